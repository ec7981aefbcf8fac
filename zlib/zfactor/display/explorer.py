"""One call for an interactive figure: live under a kernel, drawn in advance in the built site."""

import html
import itertools
import json
import math
import os
import re
from collections.abc import Callable, Iterable
from importlib import resources
from numbers import Integral
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from zfactor.display.controls import Control
from zfactor.display.frames import Frames, data_url

MAX_FRAMES = 150
_PART = re.compile(r"(?=<(?:g|path|defs|image)\b)")


def explore(
    draw: Callable[..., object],
    /,
    *,
    alt: str = "Interactive figure.",
    panels: tuple[int, int] = (1, 1),
    size: tuple[float, float] = (6.4, 3.9),
    **controls: Control | Iterable[Any],
) -> None:
    """Show ``draw(ax, **values)``, with one control for each further keyword.

    Under a kernel the controls are ipywidgets. When the environment variable ``ZFACTOR_STATIC`` is
    set, as in the book's build, every combination (150 at most) is drawn in advance, and the page
    needs no kernel and no network. The axes stay where the first frame put them, so fix their
    limits in `draw`.

    Parameters
    ----------
    draw : callable
        Draws on a Matplotlib axes, or on an array of them if there are several `panels`.
    alt : str
        What the figure shows, for a reader who cannot see it.
    panels : tuple of int
        Rows and columns of axes.
    size : tuple of float
        Width and height [inch].
    **controls : Control or iterable
        The choices for each argument of `draw`.
    """
    if not controls:
        raise ValueError("explore needs a control, such as tpr=[1.2, 1.5, 2.0].")
    named = {n: c if isinstance(c, Control) else Control(n, c) for n, c in controls.items()}
    frames = Frames(draw, named, alt, panels, size)
    if os.environ.get("ZFACTOR_STATIC"):
        bundle = {"text/html": static_page(frames)}
    else:
        bundle = live_widget(frames)._repr_mimebundle_()
    display(bundle | {"text/plain": f"<explorer: {', '.join(controls)}>"}, raw=True)


def live_widget(frames: Frames) -> Any:
    inputs = list(map(_widget, frames.controls.values()))
    picture = widgets.HTML()  # an Image widget has no alt text

    def redraw() -> None:
        settings = [
            (round(widget.value, 12), f"{widget.value:g}") if c._step else c._stop(widget.index)
            for c, widget in zip(frames.controls.values(), inputs, strict=True)
        ]
        picture.value = _image(frames.svg(settings), frames.describe(settings))

    def on_change(_: object) -> None:
        try:
            redraw()
        except Exception as error:  # a callback's error goes unseen, leaving the old picture up
            picture.value = f'<pre role="alert">{html.escape(repr(error))}</pre>'

    redraw()
    for control, widget in zip(frames.controls.values(), inputs, strict=True):
        widget.observe(on_change, "value" if control._step else "index")
    return widgets.VBox([*inputs, picture])


def _widget(control: Control) -> Any:
    look: dict[str, Any] = {
        "description": control._label,
        "style": {"description_width": "initial"},
        "layout": {"width": "32em", "max_width": "95%"},
    }
    values, step = control._values, control._step
    if not step:
        kind = widgets.SelectionSlider if control._is_slider else widgets.Dropdown
        return kind(options=control._texts, index=control._start, **look)
    look |= {"min": values[0], "max": values[-1], "step": step, "value": values[control._start]}
    if all(isinstance(x, Integral) for x in (step, *values)):
        return widgets.IntSlider(**look)
    decimals = len(f"{step:.12f}".rstrip("0").partition(".")[2])
    return widgets.FloatSlider(readout_format=f".{decimals}f", **look)


def static_page(frames: Frames) -> str:
    controls = list(frames.controls.values())
    counts = [len(control._values) for control in controls]
    if math.prod(counts) > MAX_FRAMES:
        raise ValueError(
            f"These controls make {math.prod(counts)} frames, and a page holds {MAX_FRAMES} at "
            "most. Give them fewer values."
        )
    first = _image(frames.svg(frames.start), frames.describe(frames.start))
    parts: dict[str, int] = {}  # what frames have in common is stored once
    stops = ([c._stop(i) for i in range(len(c._values))] for c in controls)
    recipes = [
        [parts.setdefault(part, len(parts)) for part in _PART.split(frames.svg(settings))]
        for settings in itertools.product(*stops)
    ]
    data = {
        "alt": frames.alt,
        "controls": [{"label": c._label, "texts": c._texts} for c in controls],
        "parts": list(parts),
        "frames": recipes,
    }
    payload = (
        json.dumps(data, separators=(",", ":")).replace("</", "<\\/").replace("<!", "<\\u0021")
    )
    script = resources.files(__package__).joinpath("explorer.js").read_text(encoding="utf-8")
    return (
        f'<div class="explorer"><div class="explorer-controls">'
        f"{''.join(map(_native_control, controls))}</div>{first}"
        f'<script type="application/json">{payload}</script><script>{script}</script></div>'
    )


def _native_control(control: Control) -> str:
    texts = [html.escape(text) for text in control._texts]
    if control._is_slider:
        field = (
            f'<input type="range" min="0" max="{len(texts) - 1}" value="{control._start}">'
            f"<output>{texts[control._start]}</output>"
        )
    else:
        options = "".join(
            f'<option value="{i}"{" selected" * (i == control._start)}>{text}</option>'
            for i, text in enumerate(texts)
        )
        field = f"<select>{options}</select>"
    return f"<label><span>{html.escape(control._label)}</span>{field}</label>"


def _image(svg: str, alt: str) -> str:
    return f'<img alt="{html.escape(alt)}" style="max-width:100%" src="{data_url(svg)}">'
