"""As much of Matplotlib's Axes as a live figure may use. It only notes down what was drawn.

It is translated with each `draw` function, and `scripts/plot.js` paints the result.
"""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from zfactor.display.style import COLORS, STYLE

Mark = dict[str, Any]
_CYCLE, _WIDTH, _SIZE = list(COLORS.values()), STYLE["lines.linewidth"], STYLE["lines.markersize"]
_SHORT = {
    "ls": "linestyle",
    "lw": "linewidth",
    "ms": "markersize",
    "mec": "markeredgecolor",
    "mfc": "markerfacecolor",
}
_STYLES = (*_SHORT.values(), "color", "alpha", "label", "marker")
_SETTINGS = ("xlim", "ylim", "xlabel", "ylabel", "xscale", "yscale", "title")


def _style(given: dict[str, Any], allowed: tuple[str, ...] = _STYLES) -> Mark:
    style = {_SHORT.get(name, name): value for name, value in given.items()}
    for name in style:
        if name not in allowed:
            raise ValueError(f"A live figure has no `{name}` here, only {', '.join(allowed)}.")
    return style


class Axes:
    def __init__(self) -> None:
        self.marks: list[Mark] = []
        self.settings: dict[str, Any] = {}
        self.colours_used = 0

    def plot(self, x: Any, y: Any, form: str = "-", **given: Any) -> None:
        """`y` may have a column for each line."""
        found = re.fullmatch(r"([o*s.<>^vx]?)(--|-\.|-|:|)", form)
        if not found:
            raise ValueError(f"A live figure has no line style {form!r}.")
        style = {"marker": found[1], "linestyle": found[2], "linewidth": _WIDTH}
        for line in np.transpose(y) if np.ndim(y) == 2 else [y]:
            mark = style | {"markersize": _SIZE, "x": np.ravel(x), "y": np.ravel(line)}
            self._add("line", mark | _style(given))

    def axhline(self, y: float, **given: Any) -> None:
        self.plot([-np.inf, np.inf], [y, y], **{"color": _CYCLE[0]} | given)

    def axvline(self, x: float, **given: Any) -> None:
        self.plot([x, x], [-np.inf, np.inf], **{"color": _CYCLE[0]} | given)

    def fill_between(self, x: Any, low: Any, high: Any, where: Any = True, **given: Any) -> None:
        x, low, high = np.broadcast_arrays(x, np.where(where, low, np.nan), high)
        self._add("area", {"x": x, "y": low, "top": high} | _style(given))

    def axvspan(self, left: float, right: float, **given: Any) -> None:
        self.fill_between([left, right], -np.inf, np.inf, **given)

    def axhspan(self, low: float, high: float, **given: Any) -> None:
        self.fill_between([-np.inf, np.inf], low, high, **given)

    def text(self, x: float, y: float, words: str, **given: Any) -> None:
        mark = {"x": [x], "y": [y], "text": words, "color": COLORS["black"]}
        self._add("text", mark | _style(given, ("color", "ha", "va", "fontsize")))

    def set(self, **given: Any) -> None:
        self.settings |= _style(given, (*_SETTINGS, "xticks", "yticks"))

    def set_title(self, title: str, fontsize: float = 0) -> None:
        self.set(title=title)

    def set_xlabel(self, label: str) -> None:
        self.set(xlabel=label)

    def set_ylabel(self, label: str) -> None:
        self.set(ylabel=label)

    def set_xticks(self, ticks: Any, labels: Any = None) -> None:
        self.settings |= {"xticks": ticks, "xticklabels": labels}

    def set_yticks(self, ticks: Any, labels: Any = None) -> None:
        self.settings |= {"yticks": ticks, "yticklabels": labels}

    def legend(self, title: str = "", **placing: Any) -> None:
        """In the page it stands above the axes, where it hides nothing."""
        self.settings |= {"legend": title}

    def _add(self, kind: str, mark: Mark) -> None:
        if "color" not in mark:
            mark["color"] = _CYCLE[self.colours_used % len(_CYCLE)]
            self.colours_used += 1
        self.marks.append(mark | {"kind": kind})


def scene(draw: Callable[..., object], count: int, values: dict[str, Any]) -> list[dict[str, Any]]:
    """What `draw` puts on each of `count` axes."""
    panels = [Axes() for _ in range(count)]
    draw(panels if count > 1 else panels[0], **values)
    if not all("xlim" in ax.settings and "ylim" in ax.settings for ax in panels):
        raise ValueError("A live figure must set xlim and ylim on each of its axes.")
    return [ax.settings | {"marks": ax.marks} for ax in panels]
