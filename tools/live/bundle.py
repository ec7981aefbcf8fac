"""A script for the site: Chart.js, the runtime, the translated library, and the figures."""

import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from tools.execute import Failure, code_cells
from tools.javascript.program import Program, at_address
from tools.javascript.runtime import SCRIPTS
from tools.javascript.syntax import Untranslatable
from tools.live.explorer import NOTES

BUNDLE = "book/_static/live.js"  # for the explorers
CALCULATOR_BUNDLE = "book/_static/live-calculator.js"
CALCULATOR_NEEDS = {"borrowed": ["tools.live.calculator.answer:FOR_THE_PAGE"]}
_FOLDER = Path(__file__).with_name("scripts")


def take_notes(notebook: NotebookNode) -> list[dict[str, Any]]:
    """The notes on its live explorers. They are for the build and the tests, not for the page."""
    notes = []
    for cell in code_cells(notebook):
        own = [output.data[NOTES] for output in cell.outputs if NOTES in output.get("data", {})]
        if "live" in cell.metadata and len(own) != 1:
            raise Failure(f"A cell marked `live` must show one explorer: {cell.source[:60]}")
        cell.outputs = [output for output in cell.outputs if NOTES not in output.get("data", {})]
        notes += own
    return notes


def library(needs: Iterable[Mapping[str, Any]]) -> str:
    """JavaScript that fills `$.library` with all that is `borrowed`, by "module:name"."""
    program, wanted = Program(), set()
    for each in needs:
        wanted |= {*each["borrowed"]}
        program.attributes |= {*each.get("attributes", ())}
    try:
        entries = (f"{json.dumps(n)}: {program.refer(at_address(n))}" for n in sorted(wanted))
        return f"$.library = {program.source('{' + ', '.join(entries) + '}')}($);\n"
    except Untranslatable as error:
        raise Failure(f"This cannot run in the page (see tools/javascript): {error}") from error


def bundle(needs: Iterable[Mapping[str, Any]]) -> str:
    """It defines `window.zfactor`: the runtime, with `library` and `Figure`."""

    def read(*paths: Path) -> str:
        return "".join(path.read_text(encoding="utf-8") for path in paths)

    plotter = read(_FOLDER / "chartjs/chart.umd.min.js").partition("//# sourceMappingURL")[0]
    return (
        f"/*\n{read(_FOLDER / 'chartjs/LICENSE.md')}*/\n{plotter}\n"
        f'(() => {{\n"use strict";\n{read(*SCRIPTS)}{library(needs)}'
        f"{read(_FOLDER / 'plot.js', _FOLDER / 'explorer.js')}window.zfactor = $;\n}})();\n"
    )
