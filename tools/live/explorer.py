"""An explorer whose `draw` function runs in the page. This module runs in the build's kernels."""

import base64
import html
import json
import warnings
import zlib
from typing import Any

import numpy as np
from IPython.display import display

from tools.javascript.program import Program
from tools.live.scene import scene
from zfactor.display import Control, explorer
from zfactor.display.frames import Frames

NOTES = "application/vnd.zfactor.live+json"
_TRIALS = 6


def make_next_live(drag: str | None = None) -> None:
    """Have the next `explore` write a live figure. Dragging across it sets the control `drag`."""
    drawn_in_advance = explorer.static_page

    def once(frames: Frames) -> str:
        explorer.static_page = drawn_in_advance
        page, notes = live_page(frames, drag)
        display({NOTES: notes}, raw=True)
        return page

    explorer.static_page = once


def live_page(frames: Frames, drag: str | None = None) -> tuple[str, dict[str, Any]]:
    """The HTML. And notes: what it needs of the library, and some figures as Python draws them."""
    controls, (rows, columns) = frames.controls, frames.panels
    if drag is not None and not (drag in controls and controls[drag]._step):
        raise ValueError(f"`{drag}` cannot be dragged: it is not a control with a step.")
    program = Program(borrow=True)
    menus = {name: c._values for name, c in controls.items() if not c._is_slider}
    code = program.source(program.refer([scene, frames.draw, menus]))
    about = {"names": list(controls), "rows": rows, "columns": columns, "drag": drag}
    about |= {"alt": frames.alt, "size": frames.size}
    script = f"[document.currentScript.parentElement, {json.dumps(about)}, {code}]"
    script = script.replace("</", "<\\/").replace("<!", "<\\u0021")
    page = (
        '<div class="explorer live"><div class="explorer-controls">'
        f"{''.join(map(_field, controls.values()))}</div>"
        f"{explorer._image(frames.svg(frames.start), frames.describe(frames.start))}"
        f"<script>(window.liveExplorers ??= []).push({script})</script></div>"
    )
    needs = {"borrowed": sorted(program.borrowed), "attributes": sorted(program.attributes)}
    return page, needs | {"trials": _packed(_trials(frames))}


def _field(control: Control) -> str:
    if not control._is_slider:
        return explorer._native_control(control)
    if not control._step:
        raise ValueError(f"The slider {control._label!r} of a live figure needs a step.")
    values, (start, text) = control._values, control._stop(control._start)
    for value in (start, values[-1]):
        if abs((steps := (value - values[0]) / control._step) - round(steps)) > 1e-6:
            raise ValueError(f"The steps of {control._label!r} pass over {value}.")
    return (
        f'<label><span>{html.escape(control._label)}</span><input type="range" min="{values[0]}" '
        f'max="{values[-1]}" step="{control._step}" value="{start}"><output>{text}</output></label>'
    )


def _trials(frames: Frames) -> list[dict[str, Any]]:
    """At the start, at both ends, and at seeded settings between."""
    controls, rng = frames.controls.values(), np.random.default_rng(0)

    def field_value(c: Control, share: float) -> float:
        if not c._step:
            return round(share * (len(c._values) - 1))
        steps = round(share * (c._values[-1] - c._values[0]) / c._step)
        return round(np.asarray(c._values[0] + steps * c._step).item(), 12)  # type: ignore[no-any-return]

    shares = [[0.0] * len(controls), [1.0] * len(controls), *rng.random((_TRIALS, len(controls)))]
    settings = [[c._values[c._start] if c._step else c._start for c in controls]]
    settings += [list(map(field_value, controls, row)) for row in shares]
    trials = []
    for fields in settings:
        values = (x if c._step else c._values[x] for c, x in zip(controls, fields, strict=True))
        with warnings.catch_warnings(action="error"):  # the page would not show them
            named = dict(zip(frames.controls, values, strict=True))
            panels = scene(frames.draw, frames.panels[0] * frames.panels[1], named)
        trials.append({"fields": fields, "panels": panels})
    return trials


def _packed(data: object) -> str:
    """As text, since a notebook's JSON cannot hold NaN."""
    text = json.dumps(data, default=lambda x: np.asarray(x).tolist())
    return base64.b64encode(zlib.compress(text.encode())).decode()


def trials_of(notes: dict[str, Any]) -> Any:
    return json.loads(zlib.decompress(base64.b64decode(notes["trials"])))
