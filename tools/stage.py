"""Lay out what Sphinx reads: the book's files, with each notebook's outputs filled in."""

import json
from pathlib import Path

import yaml
from nbformat import NotebookNode

from tools.execute import Failure, code_cells, executed, name_of, place
from tools.lab import for_sphinx
from tools.live.bundle import BUNDLE, CALCULATOR_BUNDLE, CALCULATOR_NEEDS, bundle, take_notes
from tools.problems import add_forms, answers, with_statements
from tools.sources import files, notebooks

_ANSWERS = "book/reference/answers.md"
_CALCULATOR = "book/reference/calculator.md"


def staged_files(for_lecturer: bool) -> dict[str, bytes]:
    staged = {name_of(path): path.read_bytes() for path in files("_config.yml", "_toc.yml", "book")}
    run = {path: for_sphinx(notebook) for path, notebook in executed(notebooks())}
    pages = {path: run[path] for path in notebooks("book")}
    chapters = {path.name: notebook for path, notebook in pages.items()}
    solved = [(path, chapters[path.name], run[path]) for path in notebooks("solutions")]
    if solved:
        staged[_ANSWERS] += "".join(f"\n{answers(*each)}\n" for each in solved).encode()
    if for_lecturer:
        pages |= {path: with_statements(chapter, solutions) for path, chapter, solutions in solved}
        contents = yaml.safe_load(staged["_toc.yml"])
        listed = [{"file": name_of(path.with_suffix(""))} for path in notebooks("solutions")]
        contents["parts"].append({"caption": "Solutions, for lecturers", "chapters": listed})
        staged["_toc.yml"] = yaml.safe_dump(contents).encode()
    for each in solved:  # only now, so that the lecturer's questions are without them
        add_forms(*each)
    if needs := [notes for notebook in pages.values() for notes in take_notes(notebook)]:
        staged[BUNDLE] = bundle(needs).encode()
    if _CALCULATOR in staged:
        staged[CALCULATOR_BUNDLE] = bundle([CALCULATOR_NEEDS]).encode()
    for path, notebook in pages.items():
        caption_tables(path, notebook)
        staged[name_of(path)] = json.dumps(notebook).encode()
    return staged


def caption_tables(path: Path, notebook: NotebookNode) -> None:
    """MyST-NB numbers a figure from its cell's metadata, and has nothing like it for a table."""
    for cell in code_cells(notebook):
        if about := cell.metadata.get("table"):
            tables = [
                output.data
                for output in cell.outputs
                if output.get("data", {}).get("text/markdown", "").startswith("|")
            ]
            if len(tables) != 1:
                where = place(name_of(path), notebook.cells.index(cell), cell)
                raise Failure(f"{where}: a cell with a table's caption must show one table")
            caption, rows = " ".join(about.caption.split()), tables[0]["text/markdown"]
            tables[0]["text/markdown"] = (
                f":::{{table}} {caption}\n:name: {about.name}\n\n{rows}\n:::"
            )


def lay_out(staged: dict[str, bytes], folder: Path) -> list[str]:
    """Touch only what has changed, so that Sphinx reads only that again, and say what it was."""
    changed = []
    for path in folder.rglob("*"):
        if path.is_file() and path.relative_to(folder).as_posix() not in staged:
            path.unlink()
    for name, content in staged.items():
        path = folder / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            changed.append(name)
    return changed
