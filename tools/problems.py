"""A chapter's problems, and their answers from the notebook of the same name in solutions/.

There each problem has its own heading, as the chapter words it, and one cell tagged `answer`.
That cell shows the short answer, and says through solutions/checks.py what the form asks for.
"""

import copy
import re
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from tools.check_form import CHECK, form, is_printed
from tools.execute import Failure, name_of

_PROBLEM = re.compile(
    r"^(`{3,})\{admonition\} (Problem \d+\.\d+\..*)\n(?::class:.*\n)?:name: (\S+)\n((?s:.*?))^\1$",
    re.MULTILINE,
)


def problems(chapter: NotebookNode) -> dict[str, tuple[str, str]]:
    """The label and the statement under each title."""
    text = "\n".join(cell.source for cell in chapter.cells if cell.cell_type == "markdown")
    return {title: (label, body.strip()) for _, title, label, body in _PROBLEM.findall(text)}


def answer_outputs(solutions: NotebookNode, mime: str) -> dict[str, list[Any]]:
    """What the answer cell under each title shows of one type."""
    title, found = "", {}
    for cell in solutions.cells:
        if cell.cell_type == "markdown" and cell.source.startswith("## Problem"):
            title = cell.source.partition("\n")[0].removeprefix("## ")
        elif "answer" in cell.metadata.get("tags", ()):
            found[title] = [out.data[mime] for out in cell.outputs if mime in out.get("data", {})]
    return found


def short_answers(solutions: NotebookNode) -> dict[str, str]:
    shown = answer_outputs(solutions, "text/markdown")
    return {title: "\n\n".join(texts) for title, texts in shown.items()}


def answers(path: Path, chapter: NotebookNode, solutions: NotebookNode) -> str:
    """The chapter's part of the Answers page."""
    asked, found = problems(chapter), short_answers(solutions)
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


def add_forms(path: Path, chapter: NotebookNode, solutions: NotebookNode) -> None:
    """End each of the chapter's problems with the form that checks its answer."""
    checks, printed = answer_outputs(solutions, CHECK), short_answers(solutions)

    def with_form(problem: re.Match[str]) -> str:
        fence, title = problem[1], problem[2]
        where = f"{name_of(path)}, {title}"
        if not checks.get(title) and not title.endswith("(open)"):
            raise Failure(f"{where}: its answer cell must call `check`, or `no_check` to say why.")
        fields = [field for field in checks.get(title, ()) if "reason" not in field]
        if len({field["label"] for field in fields}) < len(fields):
            raise Failure(f"{where}: two fields have one label, so a verdict could mean either.")
        for field in fields:
            if not is_printed(field, printed[title]):
                raise Failure(
                    f"{where}: “{field['label']}” wants {field['value']} ± {field['within']}, "
                    "and the short answer prints no such number."
                )
        if not fields:
            return problem[0]
        return f"{problem[0].removesuffix(fence)}\n{form(title.split()[1], fields)}\n{fence}"

    for cell in chapter.cells:
        if cell.cell_type == "markdown":
            cell.source = _PROBLEM.sub(with_form, cell.source)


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
        elif cell.cell_type == "code":
            cell = copy.copy(cell)
            cell.outputs = [out for out in cell.outputs if CHECK not in out.get("data", {})]
        page.cells.append(cell)
    return page
