"""Draw an explorer's figure for one setting of its controls."""

import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

import matplotlib as mpl
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from zfactor.display.controls import Control, Setting
from zfactor.display.style import STYLE

_PROLOGUE_OR_COMMENT = re.compile(r"<\?xml.*?\?>|<!DOCTYPE.*?>|<!--.*?-->", re.DOTALL)
_GROUP_NAME = re.compile(r'<g id="[^"]*"')
_COORDINATES = re.compile(r' (?:d|x|y)="[^"]*"')
_EXCESS_DIGITS = re.compile(r"(\.\d\d)\d+")


@dataclass
class Frames:
    draw: Callable[..., object]
    controls: dict[str, Control]
    alt: str
    panels: tuple[int, int]
    size: tuple[float, float]
    _layout: list[Any] = field(default_factory=list)

    @property
    def start(self) -> list[Setting]:
        return [control._stop(control._start) for control in self.controls.values()]

    def svg(self, settings: Sequence[Setting]) -> str:
        values = {name: value for name, (value, _) in zip(self.controls, settings, strict=True)}
        out = io.StringIO()
        # A fixed salt gives equal parts equal ids, so that frames can share them.
        with mpl.rc_context(STYLE | {"svg.hashsalt": "z"}):
            figure = Figure(figsize=self.size)  # not pyplot, which would show it a second time
            self.draw(figure.subplots(*self.panels), **values)
            self._hold_still(figure)
            figure.set_dpi(100)
            # savefig would draw it twice, the first time for a layout that we do not want.
            FigureCanvasSVG(figure).print_svg(out, metadata={"Date": None, "Creator": None})
        return _compact(out.getvalue())

    def describe(self, settings: Sequence[Setting]) -> str:
        chosen = zip(self.controls.values(), settings, strict=True)
        return f"{self.alt} Shown for {'; '.join(f'{c._label}: {s[1]}' for c, s in chosen)}."

    def _hold_still(self, figure: Figure) -> None:
        """Lay out the first frame, and keep the axes there so that they do not jump about."""
        if len(self._layout) != len(figure.axes):
            figure.draw_without_rendering()
            self._layout = [ax.get_position(original=True).frozen() for ax in figure.axes]
        figure.set_layout_engine("none")
        for ax, position in zip(figure.axes, self._layout, strict=True):
            ax.set_position(position)


def data_url(svg: str) -> str:
    return "data:image/svg+xml," + quote(svg, safe=" /=:;,()")


def _compact(svg: str) -> str:
    svg = _GROUP_NAME.sub("<g", " ".join(_PROLOGUE_OR_COMMENT.sub("", svg).split()))
    return _COORDINATES.sub(lambda match: _EXCESS_DIGITS.sub(r"\1", match[0]), svg)
