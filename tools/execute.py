"""Run notebooks side by side, and keep their outputs for as long as nothing could change them.

jupyter-cache does not serve here: it knows nothing of the library, and it runs a chapter again
when a caption changes.
"""

import hashlib
import json
import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.pool import ThreadPool
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode

from tools.kernel import AsyncKernel
from tools.machine import FOREVER, find_fonts
from tools.sources import BUILD, ROOT, fingerprint, write_whole

CACHE = BUILD / "outputs"
_INPUTS = (
    "zlib",
    "book/results",
    "requirements.txt",
    "solutions/checks.py",
    "tools/execute.py",
    "tools/kernel.py",
)
_LIVE_INPUTS = ("tools/javascript", "tools/live/explorer.py", "tools/live/scene.py")
_MAKE_LIVE = (
    "__import__('sys').path.append({!r}); "
    "__import__('tools.live.explorer').live.explorer.make_next_live(**{!r})"
)


class Failure(Exception):
    """What stopped the work. Its last lines say where."""


def read(path: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise Failure(f"{name_of(path)} is not a readable notebook: {error}") from error
    return notebook


def name_of(path: Path) -> str:
    return os.path.relpath(path, ROOT).replace(os.sep, "/")


def uncoloured(text: str) -> str:
    return re.sub(r"\x1b\[[\d;]*m", "", text)


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def place(name: str, position: int, cell: NotebookNode) -> str:
    opening = cell.source.strip().partition("\n")[0][:60]
    return f"{name}, cell {position + 1} (which begins `{opening}`)"


class CellFailure(Failure):
    def __init__(self, where: str, complaint: str, detail: str = "") -> None:
        super().__init__(f"{where}: {complaint}")
        self.detail = uncoloured(detail)


def run(path: Path, *, static: bool) -> NotebookNode:
    """The notebook with new outputs. If `static`, each explorer draws all of its frames."""
    notebook, started = read(path), [0]

    def fail(complaint: str, detail: str = "") -> CellFailure:
        position = started[-1]
        where = place(name_of(path), position, notebook.cells[position])
        return CellFailure(where, complaint, detail)

    def begin(cell: NotebookNode, cell_index: int) -> None:
        started.append(cell_index)
        if static and "live" in cell.metadata and client.kc:
            client.kc.execute(_MAKE_LIVE.format(str(ROOT), dict(cell.metadata.live)), silent=True)

    def refuse_stderr(cell: NotebookNode, **_: object) -> None:
        text = "".join(output.text for output in cell.outputs if output.get("name") == "stderr")
        if text and not any(output.output_type == "error" for output in cell.outputs):
            raise fail("it wrote to standard error", text)

    client = NotebookClient(
        notebook,
        kernel_manager_class=AsyncKernel,
        kernel_name="python3",
        timeout=None,
        startup_timeout=FOREVER,
        iopub_timeout=FOREVER,
        shutdown_kernel="immediate",
        record_timing=False,
        coalesce_streams=True,
        on_cell_execute=begin,
        on_cell_executed=refuse_stderr,
    )
    try:
        client.execute(cwd=path.parent, env=os.environ | {"ZFACTOR_STATIC": "1" * static})
    except CellExecutionError as error:
        summary = error.evalue.strip().partition("\n")[0]
        raise fail(f"{error.ename}: {summary}", error.traceback) from error
    except DeadKernelError as error:
        raise fail("the kernel died") from error
    return notebook


def side_by_side(paths: Sequence[Path], work: Callable[[Path], None]) -> None:
    """Do the work on every notebook, one to a core, and then raise one Failure for all of them."""

    def attempt(path: Path) -> tuple[Path, Failure | None]:
        try:
            work(path)
        except Failure as failure:
            return path, failure
        return path, None

    find_fonts()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    largest_first = sorted(paths, key=lambda path: -path.stat().st_size)
    failures = []
    with ThreadPool(cores) as pool:
        for done, (path, failure) in enumerate(pool.imap_unordered(attempt, largest_first), 1):
            print(f"[{done}/{len(paths)}] {name_of(path)}{' FAILED' * bool(failure)}", flush=True)
            failures += [failure] if failure else []
    if failures:
        details = (failure.detail for failure in failures if isinstance(failure, CellFailure))
        raise Failure("\n".join(filter(None, [*details, *sorted(map(str, failures))])))


def executed(paths: Sequence[Path]) -> Iterator[tuple[Path, NotebookNode]]:
    """Each notebook as the site shows it. Only those whose code or inputs have changed are run."""
    inputs, translator = fingerprint(*_INPUTS), fingerprint(*_LIVE_INPUTS)
    notebooks = {path: read(path) for path in paths}

    def key(notebook: NotebookNode) -> str:
        code = [
            (c.source, "skip-execution" in c.metadata.get("tags", ())) for c in code_cells(notebook)
        ]
        code += [(translator, c.metadata.live) for c in notebook.cells if "live" in c.metadata]
        return hashlib.sha256(json.dumps([sys.version, inputs, code]).encode()).hexdigest()

    def kept(path: Path) -> Path:
        return CACHE / name_of(path) / f"{key(notebooks[path])}.json"

    def run_and_keep(path: Path) -> None:
        notebook = run(path, static=True)
        if fingerprint(*_INPUTS) != inputs or key(notebook) != key(notebooks[path]):
            raise Failure(f"{name_of(path)} or the library changed while it ran. Build again.")
        for old in kept(path).parent.glob("*"):
            old.unlink()
        write_whole(kept(path), json.dumps([cell.outputs for cell in code_cells(notebook)]))

    changed = [path for path in paths if not kept(path).exists()]
    print(f"Notebooks: {len(changed)} to run, {len(paths) - len(changed)} unchanged", flush=True)
    if changed:
        side_by_side(changed, run_and_keep)
    for path, notebook in notebooks.items():
        outputs = json.loads(kept(path).read_text(encoding="utf-8"))
        for cell, shown in zip(code_cells(notebook), outputs, strict=True):
            cell.outputs = nbformat.from_dict(shown)
        yield path, notebook
