"""Build the site and the slides, with warnings as errors. The last good site stays until then."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from filelock import FileLock

from tools.execute import Failure, place, read, uncoloured
from tools.redirects import write_redirects
from tools.site import LECTURERS_COPY, SITE
from tools.slides import build_slides, decks
from tools.sources import BUILD, ROOT, fingerprint, notebooks
from tools.spacing import tie_units_in
from tools.stage import lay_out, staged_files
from tools.standing_katz import CHART_FILES, chart_files
from tools.workbook import WORKBOOK_FILE, workbook

# A change to one of these can show on any page, and Sphinx would not notice.
_SETTINGS = (
    *("_config.yml", "_toc.yml", "requirements.txt", "tools", "zlib"),
    *("book/_ext", "book/results", "book/references.bib", "book/reference/glossary.md"),
)
_STAMP = ".built-from"
_CELL = re.compile(r"^(\S+\.ipynb)(?:\.rst)?:(\d+)\d{4}:", re.MULTILINE)  # how MyST-NB counts lines


def build_site(*words: str) -> int:
    """Bring the site up to date, or with `--lecturer` the copy that has the solutions.

    Other words go to `jupyter-book build`.
    """
    options = tuple(word for word in words if word != "--lecturer")
    site = LECTURERS_COPY if "--lecturer" in words else SITE
    BUILD.mkdir(exist_ok=True)
    with FileLock(BUILD / "lock"):  # tests side by side may each ask for the site
        wanted = fingerprint(*_SETTINGS, "book", "solutions")
        if options or not (_is_stamped(site, wanted) and (site / "index.html").exists()):
            try:
                draft = _draft(BUILD / "work" / site.name, site == LECTURERS_COPY, options)
            except Failure as failure:
                kept = " The last good site is as it was." * site.exists()
                print(f"\nThe build failed.{kept}\n\n{failure}", file=sys.stderr, flush=True)
                return 1
            (draft / _STAMP).write_text(wanted)
            _put_in_place(draft, site)
    print(f"The book is ready: open {site / 'index.html'}", flush=True)
    return 0


def _is_stamped(folder: Path, stamp: str) -> bool:
    return (folder / _STAMP).exists() and (folder / _STAMP).read_text() == stamp


def _draft(work: Path, for_lecturer: bool, options: tuple[str, ...]) -> Path:
    settings, staged = fingerprint(*_SETTINGS), staged_files(for_lecturer)
    source, draft = work / "source", work / "_build" / "html"
    if _is_stamped(work, settings):
        staged |= {name: (source / name).read_bytes() for name in (*CHART_FILES, WORKBOOK_FILE)}
    else:
        shutil.rmtree(work, ignore_errors=True)
        staged |= chart_files() | {WORKBOOK_FILE: workbook()}
    # Sphinx forgets old warnings, so only what it read in a good build may be used again.
    (work / _STAMP).unlink(missing_ok=True)
    for name in lay_out(staged, source):  # Sphinx goes by dates, which a wrong clock would upset
        (work / "_build" / ".doctrees" / name).with_suffix(".doctree").unlink(missing_ok=True)
    shutil.rmtree(draft, ignore_errors=True)  # every page is written, so every link is checked
    print("Making the pages", flush=True)
    _run_sphinx(source, work, options)
    for path in notebooks("book"):  # a page's download is the notebook that its author wrote
        shutil.copy(path, draft / "_sources" / path.relative_to(ROOT))
    print("Making the slides", flush=True)
    build_slides(decks(), draft)
    tie_units_in(draft)
    write_redirects(draft)
    (work / _STAMP).write_text(settings)
    return draft


def _run_sphinx(source: Path, work: Path, options: tuple[str, ...]) -> None:
    build = ["build", str(source), "--path-output", str(work), "-q", "-W", "--keep-going"]
    done = subprocess.run(
        [sys.executable, "-m", "tools.make_pages", *build, *options],
        cwd=ROOT,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if not done.returncode:
        return

    def name_the_cell(line: re.Match[str]) -> str:
        cell = read(source / line[1]).cells[int(line[2]) - 1]
        stored = [each.id for each in read(ROOT / line[1]).cells]  # which are in another order
        return (place(line[1], stored.index(cell.id), cell) if cell.id in stored else line[1]) + ":"

    report = uncoloured(done.stderr).replace(f"{source}{os.sep}", "")
    # After a crash Jupyter Book adds a traceback of its own, which would hide the cause.
    report = report.partition("The above exception was the direct cause")[0].strip()
    raise Failure(_CELL.sub(name_the_cell, report) or done.stdout)


def _put_in_place(draft: Path, site: Path) -> None:
    old = site.with_name("old")
    shutil.rmtree(old, ignore_errors=True)
    if site.exists():
        site.rename(old)
    draft.rename(site)
    shutil.rmtree(old, ignore_errors=True)


if __name__ == "__main__":
    try:
        sys.exit(build_site(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. The notebooks that finished will not be run again.")
