import os
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook


class Project:
    """A copy of the library and the tools, around a book of two short chapters."""

    def __init__(self, root, folder):
        self.folder, self.site = folder, folder / "_build" / "html"
        unwanted = shutil.ignore_patterns("__pycache__")
        for name in ("tools", "zlib", "book/_ext", "book/_static", "book/results"):
            shutil.copytree(root / name, folder / name, ignore=unwanted)
        shutil.copytree(
            root / "book/slides",
            folder / "book/slides",
            ignore=lambda _, names: [n for n in names if n.endswith(".md")],
        )
        for name in ("_config.yml", "conftest.py", "pyproject.toml", "book/references.bib"):
            shutil.copy(root / name, folder / name)
        self.write("solutions/checks.py", (root / "solutions/checks.py").read_text("utf-8"))
        self.write(
            "_toc.yml",
            "format: jb-book\nroot: book/index\n"
            "parts:\n- caption: Part\n  chapters:\n  - file: book/01-one\n",
        )
        self.write("book/slides/01-deck.md", "# A deck\n")
        self.chapter("index", "# Front", "print('front')")
        self.chapter("01-one", "# One", "print('one')")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def replace(self, name, old, new):
        """An edit that leaves the file's date as it was."""
        path = self.folder / name
        text, before = path.read_text(encoding="utf-8"), path.stat()
        assert old in text
        self.write(name, text.replace(old, new))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def chapter(self, name, text, *code):
        self.notebook(f"book/{name}", [new_markdown_cell(text), *map(new_code_cell, code)])

    def notebook(self, name, cells):
        notebook = new_notebook(cells=cells)
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        notebook.metadata.language_info = {"name": "python"}
        self.write(f"{name}.ipynb", nbformat.writes(notebook))

    def run(self, module, *words):
        path = os.pathsep.join([str(self.folder / "zlib"), os.environ.get("PYTHONPATH", "")])
        done = subprocess.run(
            [sys.executable, "-B", "-m", module, *words],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": path, "PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        return done.returncode, done.stdout

    def build(self, *words):
        status, said = self.run("tools.build", *words)
        assert status == 0, said
        return said

    def published(self):
        return {path: path.read_bytes() for path in self.site.rglob("*") if path.is_file()}


@pytest.fixture
def project(root, tmp_path):
    return Project(root, tmp_path)
