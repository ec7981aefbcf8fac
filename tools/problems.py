"""A chapter's problems, and their answers from the notebook of the same name in solutions/.

There each problem has its own heading, as the chapter words it, and one cell tagged `answer`.
"""

import copy
import re
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from tools.execute import Failure, name_of

_PROBLEM = re.compile(
    r"^(`{3,})\{admonition\} (Problem \d+\.\d+\..*)\n(?::class:.*\n)?:name: (\S+)\n((?s:.*?))^\1$",
    re.MULTILINE,
)


def problems(chapter: NotebookNode) -> dict[str, tuple[str, str]]:
    """The label and the statement under each title."""
    text = "\n".join(cell.source for cell in chapter.cells if cell.cell_type == "markdown")
    return {title: (label, body.strip()) for _, title, label, body in _PROBLEM.findall(text)}


def answers(path: Path, chapter: NotebookNode, solutions: NotebookNode) -> str:
    """The chapter's part of the Answers page."""
    title, found = "", {}
    for cell in solutions.cells:
        if cell.cell_type == "markdown" and cell.source.startswith("## Problem"):
            title = cell.source.partition("\n")[0].removeprefix("## ")
        elif "answer" in cell.metadata.get("tags", ()):
            shown = (output.get("data", {}).get("text/markdown", "") for output in cell.outputs)
            found[title] = "\n\n".join(shown)
    asked = problems(chapter)
    if odd := set(asked) ^ {title for title, answer in found.items() if answer.strip()}:
        raise Failure(f"{name_of(path)} and its chapter disagree about: {'; '.join(sorted(odd))}")
    heading = re.findall(r"(?m)^# (.*)", chapter.cells[0].source)[0]
    entries = (
        f"{{ref}}`{title.split()[1].rstrip('.')} <{label}>`\n: {found[title]}".replace(
            "\n", "\n  "
        ).replace("\n  : ", "\n: ", 1)
        for title, (label, _) in asked.items()
    )
    return "\n\n".join([f"(answers-{path.stem})=\n## Chapter {heading}", *entries])


def with_statements(chapter: NotebookNode, solutions: NotebookNode) -> NotebookNode:
    """The solutions, each under its question, for the lecturer's copy."""
    asked, page = problems(chapter), copy.copy(solutions)
    page.cells = []
    for cell in solutions.cells:
        heading, _, rest = cell.source.partition("\n")
        if cell.cell_type == "markdown" and heading.removeprefix("## ") in asked:
            # A chapter's links to other pages start from its own folder.
            statement = asked[heading.removeprefix("## ")][1].replace("<../", "</book/")
            question = f"`````{{admonition}} Question\n:class: problem\n{statement}\n`````"
            cell = new_markdown_cell(f"{heading}\n\n{question}\n\n{rest}")
        page.cells.append(cell)
    return page
