"""What every chapter gives a student to work from."""

import re

import pytest

from tools.execute import read
from tools.lab import for_sphinx
from tools.problems import answers, problems
from tools.sources import ROOT, notebooks

CHAPTERS = [path for path in notebooks("book") if path.name[0].isdigit()]
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


def text_of(path):
    cells = for_sphinx(read(path)).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def numbered(kind, path):
    numbers = re.findall(rf"\{{admonition\}} {kind} (\d+\.\d+)\. ", text_of(path))
    assert numbers == [f"{int(path.name[:2])}.{n + 1}" for n in range(len(numbers))]
    return numbers


@every_chapter
def test_it_has_the_parts_of_a_textbook_in_order(path):
    parts = ["{admonition} In this chapter", "first course", "{admonition} Example"]
    parts += ["## Key equations", "{admonition} Sources and doubts", "## Exercises", "## Problems"]
    rest = text_of(path)
    assert rest.count("{admonition} Sources and doubts\n:class: dropdown") == 1
    for part in parts:
        assert part in rest, part
        rest = rest.partition(part)[2]


@every_chapter
def test_an_example_is_worked_by_the_build(path):
    assert numbered("Example", path)
    assert any(
        "worked" in c.metadata.get("tags", ()) and c.get("outputs") for c in read(path).cells
    )


@every_chapter
def test_its_problems_are_graded_and_answered(path):
    titles = list(problems(read(path)))
    assert len(titles) == len(numbered("Problem", path)) >= 6
    kinds = [re.search(r"\((calculator|computer|open)\)$", title)[1] for title in titles]
    assert kinds.count("calculator") >= 3
    assert "open" in kinds
    solutions = ROOT / "solutions" / path.name
    assert answers(solutions, read(path), read(solutions))


@every_chapter
def test_no_table_is_a_dump(path):
    for cell in read(path).cells:
        for output in cell.get("outputs", ()):
            assert "dataframe" not in output.get("data", {}).get("text/html", ""), cell.source
            if "verbatim" not in cell.metadata.get("tags", ()):  # a file, or a program's own words
                assert output.get("text", "").count("\n") <= 3, cell.source


def test_a_link_to_an_example_or_a_problem_gives_its_number():
    box = r"\{admonition\} (?:Example|Problem) (\d+\.\d+)\. .*\n:class:.*\n:name: (\S+)"
    numbers = {label: n for each in CHAPTERS for n, label in re.findall(box, text_of(each))}
    texts = [*map(text_of, notebooks()), (ROOT / "book/reference/lecturers.md").read_text("utf-8")]
    for number, label in re.findall(r"(\d+\.\d+) <((?:example|problem)-\S+)>", " ".join(texts)):
        assert numbers.get(label) == number, label
