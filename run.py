"""Build, test or open the book. Needs only Python: the rest is installed into .venv."""

import argparse
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "installed-from.txt"
ENCRYPTED = "--MappingKernelManager.transport_encryption=auto"

# word: (help, the arguments of each Python run). Further words on the command line go to the last.
CHORES = {
    "book": (
        "run the chapters that have changed, and build the site into _build/html",
        ["-m tools.build"],
    ),
    "lecturer": ("build the lecturer's copy, with full solutions", ["-m tools.build --lecturer"]),
    "test": ("run the tests, the doctests and the chapters under nbval", ["-m pytest -n auto"]),
    "oldest": ("test the library with the oldest dependencies it allows", ["-m tools.oldest"]),
    "lab": ("open the chapters in JupyterLab", [f"-m jupyterlab {ENCRYPTED} book"]),
    "pdf": ("print the book to _build/the-z-factor.pdf (needs Chromium)", ["-m tools.pdf"]),
    "refresh": ("run the named notebooks, or all, and store their outputs", ["-m tools.refresh"]),
    "results": ("score the methods on the published data, into book/results", ["-m tools.results"]),
    "refit": ("fit the project's own models again", ["-m tools.refit"]),
    "bench": ("install the peer libraries apart, and time them beside ours", ["-m tools.bench"]),
    "lint": ("run ruff and mypy", ["-m ruff check", "-m ruff format --check", "-m mypy"]),
}


def fingerprint() -> str:
    """Changes whenever .venv must be made again: other requirements, or a moved checkout."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    return hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()


def prepare_environment() -> None:
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == fingerprint():
        return
    print("Installing the book's tools into .venv. This takes a few minutes, once.", flush=True)
    STAMP.unlink(missing_ok=True)
    if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Could not create .venv. On Debian or Ubuntu, install python3-venv first.")
    install = [
        str(PYTHON),
        "-m",
        "pip",
        "install",
        "-q",
        "--no-deps",
        "-r",
        "requirements.txt",
        "-e",
        ".",
    ]
    if subprocess.call(install, cwd=ROOT):
        sys.exit(
            "pip could not install requirements.txt: see above. The first run needs a network."
        )
    STAMP.write_text(fingerprint())


def run_python(arguments: list[str]) -> int:
    environment = os.environ | {
        "PATH": f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}",
        "JUPYTER_PREFER_ENV_PATH": "1",  # or a personal kernel named python3 would run the chapters
        "PYTHONUTF8": "1",
    }
    with subprocess.Popen([str(PYTHON), *arguments], cwd=ROOT, env=environment) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                continue  # the child got Ctrl-C too, and JupyterLab asks before it stops


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The book needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"  {word:8} {text}" for word, (text, _) in CHORES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("chore", choices=CHORES, help="what to do: see below")
    parser.add_argument("options", nargs=argparse.REMAINDER, help="passed on to the tool")
    request = parser.parse_args(sys.argv[1:] or ["--help"])
    prepare_environment()
    runs = [run.split() for run in CHORES[request.chore][1]]
    runs[-1] += request.options
    return 1 if any([run_python(arguments) for arguments in runs]) else 0


if __name__ == "__main__":
    sys.exit(main())
