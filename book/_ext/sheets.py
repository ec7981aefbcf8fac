"""Write the formula sheets and the component table, where their pages have markers.

``<!-- sheets: MODULE.FUNCTION -->`` stands for what that function of this folder gives: Markdown,
or sheets. Nothing else is imported until a page asks for it.
"""

import re
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

WEIGHTS_FILE = "tr-krr-weights.csv"
MARKER = re.compile(r"<!-- sheets: (\w+)\.(\w+) -->")
_SECTION = re.compile(rf"^## (.*)|{MARKER.pattern}", re.MULTILINE)
_CONTENTS = re.compile(r"<!-- sheets on: ([\w-]+) -->")


@cache
def _made(module: str, function: str) -> list[Any]:
    made = getattr(import_module(module), function)()
    return [made] if isinstance(made, str) else list(made)


def _contents(page: Path) -> str:
    """A line for each section of a page, with a link to each of its sheets."""
    sections: dict[str, list[str]] = {}
    links: list[str] = []
    for heading, module, function in _SECTION.findall(page.read_text(encoding="utf-8")):
        if heading:
            links = sections[heading] = []
        else:
            links += (f"{{ref}}`sheet-{sheet.label}`" for sheet in _made(module, function))
    return "\n".join(f"- **{name}:** {' · '.join(to)}" for name, to in sections.items() if to)


def filled(text: str, folder: Path) -> str:
    """A page of `folder`, with every marker replaced."""
    text = _CONTENTS.sub(lambda found: _contents(folder / f"{found[1]}.md"), text)
    return MARKER.sub(lambda found: "\n".join(map(str, _made(found[1], found[2]))), text)


def fill_in(app: Sphinx, page: str, source: list[str]) -> None:
    folder = Path(app.srcdir, page).parent
    for listed in _CONTENTS.findall(source[0]):
        app.env.note_dependency(str(folder / f"{listed}.md"))
    source[0] = filled(source[0], folder)


def write_weights(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Beside the page that offers them. It is written in every build, though not always read."""
    if f'href="{WEIGHTS_FILE}"' in context.get("body", ""):
        path = Path(app.outdir, page).with_name(WEIGHTS_FILE)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(import_module("sheets_fitted").weights_csv(), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", fill_in)
    app.connect("html-page-context", write_weights)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
