import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

FIGURE = """import matplotlib.pyplot as plt
from zfactor.display import COLORS
plt.plot([0, 1], color=COLORS["blue"])
plt.show()"""


def figures(project):
    return [path.read_bytes() for path in (project.site / "_images").glob("*.png")]


def test_outputs_are_reused_until_the_library_or_a_result_changes(project):
    result = "from zfactor.studies import stored_result\nprint(stored_result('trial'))"
    project.write("book/results/trial.json", '"first result"')
    project.chapter("01-one", "# One\nOld words.", FIGURE, result)
    page = project.site / "book/01-one.html"
    said = project.build()
    assert "[2/2]" in said
    assert not re.search("warn|error|encrypt", said, re.I)
    (first,) = figures(project)

    project.replace("book/01-one.ipynb", "Old words", "New words")
    assert "0 to run" in project.build()
    assert "New words" in page.read_text(encoding="utf-8")
    assert figures(project) == [first]

    project.replace("zlib/zfactor/display/style.py", "#0072B2", "#B27200")
    assert "2 to run" in project.build()
    (second,) = figures(project)
    assert second != first

    project.replace("book/results/trial.json", "first", "other")
    project.build()
    assert "other result" in page.read_text(encoding="utf-8")


def test_a_failure_says_where_and_leaves_the_last_good_site(project):
    project.chapter("index", "# Front\n{ref}`target`", "print('front')")
    project.chapter("01-one", "(target)=\n# One", "print('one')")
    project.build()
    good = project.published()
    assert {project.site / "index.html", project.site / "slides/01-deck.html"} <= set(good)

    def fails_with(*words):
        status, said = project.run("tools.build")
        assert status == 1
        assert all(word in said.splitlines()[-1] for word in words), said
        assert project.published() == good

    project.chapter(
        "01-one", "# One", "print('one')"
    )  # the fault shows on a page that is unchanged
    for _ in range(2):  # Sphinx alone would forget it
        fails_with("book/index.ipynb, cell 1", "target")
    project.chapter("01-one", "(target)=\n# One", "print('one')", "1 / 0")
    fails_with("book/01-one.ipynb, cell 3", "ZeroDivisionError")
    project.chapter("01-one", "(target)=\n# One", "print('one')")
    project.write("book/slides/01-deck.md", "# A deck\n@fig-gone\n")
    fails_with("01-deck.md", "fig-gone")


@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("import warnings; warnings.warn('beware')", "standard error"),
        ("import os; os._exit(1)", "the kernel died"),
    ],
)
def test_a_warning_or_a_crash_is_a_failure(project, code, complaint):
    project.chapter("01-one", "# One", "x = 1", code, "x = 2")
    status, said = project.run("tools.build")
    assert status == 1
    assert re.match(f"book/01-one.ipynb, cell 3 .*{complaint}", said.splitlines()[-1])
    assert not project.site.exists()


def test_only_the_lecturers_copy_has_the_solutions(project):
    title = "Problem 1.1. A sum (calculator)"
    task = "Add them up. See the {doc}`answer <../reference/answers>`."
    question = f"```{{admonition}} {title}\n:class: problem\n:name: problem-sum\n{task}\n```"
    project.chapter("part/01-one", f"# 1. One\n{question}", "print('one')")
    (project.folder / "book/01-one.ipynb").unlink()
    answer = "from zfactor.display.typeset import show\nshow('It is <<6 * 7>>.')"
    answer += "\nfrom checks import check\ncheck('The sum', 6 * 7, within=0)"
    cells = [
        new_markdown_cell("# Solutions"),
        new_markdown_cell(f"## {title}\nPemmican is the working."),
        new_code_cell(answer, metadata={"tags": ["answer"]}),
    ]
    project.notebook("solutions/01-one", cells)
    project.write("book/reference/answers.md", "# Answers\n")
    project.replace("_toc.yml", "01-one\n", "part/01-one\n  - file: book/reference/answers\n")
    project.build()
    project.build("--lecturer")
    assert b"It is 42." in project.published()[project.site / "book/reference/answers.html"]
    assert not any(b"emmican" in content for content in project.published().values())
    page = (project.site.parent / "lecturer/solutions/01-one.html").read_text(encoding="utf-8")
    assert page.index("Add them up.") < page.index("Pemmican is the working.")
    assert '<form class="check"' not in page
    chapter = project.published()[project.site / "book/part/01-one.html"].decode()
    assert chapter.index("Add them up.") < chapter.index('<form class="check"')
    assert "checks.js" in chapter and "checks.css" in chapter

    project.replace("solutions/01-one.ipynb", "A sum", "Another sum")
    status, said = project.run("tools.build")
    assert status == 1 and "disagree about" in said
