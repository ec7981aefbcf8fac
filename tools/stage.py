"""Lay out what Sphinx reads: the book's files, with each notebook's outputs filled in."""

import json
from pathlib import Path

from tools.execute import executed, name_of
from tools.sources import files, notebooks


def staged_files() -> dict[str, bytes]:
    staged = {name_of(path): path.read_bytes() for path in files("_config.yml", "_toc.yml", "book")}
    for path, notebook in executed(notebooks()):
        staged[name_of(path)] = json.dumps(notebook).encode()
    return staged


def lay_out(staged: dict[str, bytes], folder: Path) -> None:
    """Touch only what has changed, so that Sphinx reads only that again."""
    for path in folder.rglob("*"):
        if path.is_file() and path.relative_to(folder).as_posix() not in staged:
            path.unlink()
    for name, content in staged.items():
        path = folder / name
        if not path.exists() or path.read_bytes() != content:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
