"""The files that the book is made from, and whether they have changed."""

import hashlib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "_build"


def files(*names: str) -> list[Path]:
    """The named files and all in the named folders, less hidden files and caches."""
    found = (path for name in names for path in (ROOT / name, *(ROOT / name).rglob("*")))
    return sorted(
        path
        for path in found
        if path.is_file()
        and not any(part.startswith((".", "__pycache__")) for part in path.relative_to(ROOT).parts)
    )


def notebooks(*folders: str) -> list[Path]:
    return [path for path in files(*folders or ("book", "solutions")) if path.suffix == ".ipynb"]


def fingerprint(*names: str) -> str:
    """From names and contents, never from dates: a copy or a clock can set those to anything."""
    digest = hashlib.sha256()
    for path in files(*names):
        digest.update(path.relative_to(ROOT).as_posix().encode())
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def write_whole(path: Path, text: str) -> None:
    """An interrupted write leaves the file as it was."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.tmp")
    draft.write_text(text, encoding="utf-8", newline="\n")
    draft.replace(path)
