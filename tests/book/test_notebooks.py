"""nbval compares what is stored, so a notebook with nothing stored would pass unseen."""

import re

import nbformat
import pytest

from tools.execute import name_of, read
from tools.lab import book_numbers, for_lab
from tools.refresh import NOT_COMPARED
from tools.sources import notebooks

every_notebook = pytest.mark.parametrize("path", notebooks(), ids=name_of)
every_page = pytest.mark.parametrize("path", notebooks("book"), ids=name_of)


def code_cells(path):
    return [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]


def was_run_in_order(cells):
    counts = [cell.execution_count for cell in cells]
    return counts == list(range(1, len(cells) + 1)) and any(cell.outputs for cell in cells)


@every_notebook
def test_outputs_are_stored_as_text(path):
    cells = code_cells(path)
    assert was_run_in_order(cells), "run: python run.py refresh"
    for output in (output for cell in cells for output in cell.outputs):
        assert not set(output.get("data", {})) & set(NOT_COMPARED), "run: python run.py refresh"
        assert output.get("name") != "stderr"


def test_a_cleared_notebook_is_caught():
    cells = code_cells(notebooks()[0])
    for cell in cells:
        cell.outputs, cell.execution_count = [], None
    assert not was_run_in_order(cells)


@every_notebook
def test_no_cell_hides_from_nbval(path):
    for cell in code_cells(path):
        assert not re.search("nbval|raises-exception", f"{cell.source}{cell.metadata}", re.I)


@every_page
def test_every_figure_has_a_caption_and_alt_text(path):
    for cell in code_cells(path):
        shown = "".join(output.get("data", {}).get("text/plain", "") for output in cell.outputs)
        settings = cell.metadata.get("mystnb", {})
        if "<Figure" in shown or "<explorer" in shown or "Image object>" in shown:
            assert settings.get("figure", {}).get("caption"), cell.source
            assert settings.get("image", {}).get("alt") or "alt=" in cell.source, cell.source


@every_page
def test_it_is_in_the_contents(path, root):
    assert path.relative_to(root).with_suffix("").as_posix() in (root / "_toc.yml").read_text()


@pytest.fixture(scope="module")
def numbers():
    return book_numbers()


@every_page
def test_it_reads_well_in_jupyterlab(path, numbers):
    stored = read(path)
    assert for_lab(path, stored, numbers) == stored, "run: python run.py refresh"
    text = "\n".join(cell.source for cell in stored.cells if cell.cell_type == "markdown")
    assert not re.search(r"\{(cite|numref|eq\}|solution)", text)
