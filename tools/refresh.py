"""Run notebooks again, store the outputs that nbval compares, and set them out for JupyterLab."""

import sys
from pathlib import Path

import nbformat

from tools.execute import Failure, read, run, side_by_side
from tools.lab import book_numbers, for_lab
from tools.sources import notebooks, write_whole

NOT_COMPARED = ("image/png", "application/vnd.jupyter.widget-view+json")


def refresh(path: Path) -> None:
    before = path.read_bytes()
    notebook = run(path, static=False)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            for mime in NOT_COMPARED:
                output.get("data", {}).pop(mime, None)
    if path.read_bytes() != before:
        raise Failure(f"{path} was edited while it ran, so its outputs were not stored.")
    write_whole(path, nbformat.writes(notebook) + "\n")


def rewrite_for_lab() -> None:
    """Every chapter, since a new figure in one changes the numbers that the others quote."""
    numbers = book_numbers()
    for path in notebooks("book"):
        stored = read(path)
        if (rewritten := for_lab(path, stored, numbers)) != stored:
            write_whole(path, nbformat.writes(rewritten) + "\n")


if __name__ == "__main__":
    try:
        chosen = [Path(name).resolve() for name in sys.argv[1:]] or notebooks()
        side_by_side(chosen, refresh)
        rewrite_for_lab()
    except (Failure, FileNotFoundError) as failure:
        sys.exit(str(failure))
