"""A chapter as it is stored, which reads well in JupyterLab, and as Sphinx wants it.

JupyterLab has no bibliography, sees no other chapter, shows no caption and folds no solution. So
`refresh` turns roles into links that say what Sphinx would say, writes out the captions, and moves
the solutions under a folded heading at the end. The build undoes all that.
"""

import copy
import os
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from pybtex.database import parse_file
from pybtex.richtext import Text

from tools.execute import Failure, name_of, read
from tools.sources import ROOT, notebooks

Numbers = Mapping[str, tuple[Path, str]]  # label: its notebook, and "Fig. 2.3"

_NO_NUMBERING = "---\nnumbering: {equation: false, table: false}\n---\n"  # they get the site's
_ROLE = re.compile(r"\{(cite:[tp]|numref|eq)\}`([^`<]+)`")
_LINK = re.compile(r'\[[^][]*\]\([^ ()]* "(cite:[tp]|numref|eq) ([^"]+)"\)')
_EQUATION = re.compile(r"\$\$ \((eq-[\w-]+)\)")
_TAGGED = re.compile(r"\\tag\{[\d.]+\} % (eq-[\w-]+)\n *\$\$")
_TABLE = re.compile(r"(\{table\} )(.*\n(?::\w+:.*\n)*?:name: (\S+))")
_TABLE_NUMBER = re.compile(r"(?<=\{table\} )\*\*Table [\d.]+\*\* ")
_SOLUTION = re.compile(r"```\{solution-start\} (\S+)\n:class: dropdown\n```")
_SOLUTION_END = "```{solution-end}\n```"
_FOLDED = {"hide-input", "remove-input", "hide-cell"}


def for_sphinx(stored: NotebookNode) -> NotebookNode:
    notebook = copy.deepcopy(stored)
    cells: list[NotebookNode] = []
    solutions: dict[str, list[NotebookNode]] = {}
    current = cells
    for cell in notebook.cells:
        cell.metadata.pop("jupyter", None)
        if label := cell.metadata.get("solution_to"):
            current = solutions.setdefault(label, [])
        elif not cell.metadata.get("written_by_refresh"):
            current.append(cell)
        if cell.cell_type == "markdown":
            text = _LINK.sub(r"{\1}`\2`", cell.source.removeprefix(_NO_NUMBERING))
            cell.source = _TABLE_NUMBER.sub("", _TAGGED.sub(r"$$ (\1)", text))
    notebook.cells = []
    for cell in cells:
        notebook.cells.append(cell)
        for label in re.findall(r":label: (\S+)", cell.source):
            if label in solutions:
                start = f"```{{solution-start}} {label}\n:class: dropdown\n```"
                notebook.cells += [_cell(start, f"{label}-start"), *solutions.pop(label)]
                notebook.cells.append(_cell(_SOLUTION_END, f"{label}-end"))
    if solutions:
        raise Failure(f"A solution has no exercise: {', '.join(solutions)}")
    return notebook


def for_lab(path: Path, stored: NotebookNode, numbers: Numbers) -> NotebookNode:
    notebook = for_sphinx(stored)
    cells: list[NotebookNode] = []
    solutions: list[NotebookNode] = []
    current = cells
    for cell in _with_gates_apart(notebook.cells):
        if start := _SOLUTION.fullmatch(cell.source):
            heading = f"### Solution to {numbers[start[1]][1]}"
            current = solutions
            current.append(_cell(heading, f"{start[1]}-solution", solution_to=start[1]))
        elif cell.source == _SOLUTION_END:
            current = cells
        elif cell.cell_type == "markdown":
            cell.source = _readable(cell.source, path, numbers)
            current.append(cell)
        else:
            if _FOLDED & set(cell.metadata.get("tags", ())):
                cell.metadata["jupyter"] = {"source_hidden": True}
            current += [cell, *_captions(cell, path, numbers)]
    if solutions:
        folded = {"jp-MarkdownHeadingCollapsed": True, "written_by_refresh": True}
        cells += [_cell("## Solutions to the exercises", "solutions", **folded), *solutions]
    if any(home == path and text[0] in "(T" for home, text in numbers.values()):
        cells[0].source = _NO_NUMBERING + cells[0].source
    notebook.cells = cells
    return notebook


def _with_gates_apart(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    """The start and the end of each solution in cells of their own, however they were typed."""
    for cell in cells:
        parts = re.split(r"(?s)(```\{solution-(?:start|end)\}.*?```)", cell.source)
        texts = [part.strip() for part in parts if part.strip()]
        if cell.cell_type == "markdown" and len(texts) > 1:
            yield from (_cell(text, f"{cell.id}-{n}") for n, text in enumerate(texts))
        else:
            yield cell


def numbers_in(path: Path, notebook: NotebookNode) -> Numbers:
    """What the site calls each labelled figure, table, equation and exercise of one notebook."""
    chapter = f"{int(path.name[:2])}." if path.name[0].isdigit() else ""
    labels: dict[str, list[str]] = {"Fig. {}": [], "Table {}": [], "({})": [], "Exercise {}": []}
    figures, tables, equations, exercises = labels.values()
    for cell in notebook.cells:
        text = cell.source if cell.cell_type == "markdown" else _typeset(cell)
        figure, table = cell.metadata.get("mystnb", {}).get("figure"), cell.metadata.get("table")
        figures += [figure["name"]] if figure else []
        tables += [table["name"]] if table else [found[2] for found in _TABLE.findall(text)]
        equations += _EQUATION.findall(text)
        exercises += re.findall(r"\{exercise\}.*\n:label: (\S+)", text)
    return {
        label: (path, form.format(f"{chapter}{count}"))
        for form, names in labels.items()
        for count, label in enumerate(names, start=1)
    }


def book_numbers() -> Numbers:
    each = (numbers_in(path, for_sphinx(read(path))) for path in notebooks("book"))
    return {label: number for numbers in each for label, number in numbers.items()}


def _readable(text: str, path: Path, numbers: Numbers) -> str:
    def link(role: re.Match[str]) -> str:
        kind, target = role.groups()
        try:
            if kind.startswith("cite"):
                home, shown = ROOT / "book/reference/bibliography.md", _citation(kind, target)
            else:
                home, shown = numbers[target]
        except KeyError as error:
            raise Failure(f"{name_of(path)} refers to {error}, which nothing defines") from error
        address = os.path.relpath(home, path.parent).replace(os.sep, "/")
        return f'[{shown}]({address} "{kind} {target}")'

    text = _EQUATION.sub(lambda m: f"\\tag{{{numbers[m[1]][1][1:-1]}}} % {m[1]}\n$$", text)
    text = _TABLE.sub(lambda m: f"{m[1]}**{numbers[m[3]][1]}** {m[2]}", text)
    return _ROLE.sub(link, text)


def _captions(cell: NotebookNode, path: Path, numbers: Numbers) -> Iterator[NotebookNode]:
    about = cell.metadata.get("mystnb", {}).get("figure") or cell.metadata.get("table")
    if about:
        caption = f"**{numbers[about['name']][1]}** {_readable(about['caption'], path, numbers)}"
        yield _cell(caption, f"{about['name']}-caption", written_by_refresh=True)
    if labels := _EQUATION.findall(_typeset(cell)):
        listed = ", ".join(numbers[label][1] for label in labels)
        yield _cell(f"*In the book: {listed}.*", f"{labels[0]}-number", written_by_refresh=True)


def _citation(kind: str, keys: str) -> str:
    works = [_works()[key.strip()] for key in keys.split(",")]
    if kind == "cite:t":
        return ", ".join(f"{authors} ({year})" for authors, year in works)
    return f"({'; '.join(f'{authors}, {year}' for authors, year in works)})"


@cache
def _works() -> dict[str, tuple[str, str]]:
    works = {}
    for key, entry in parse_file(ROOT / "book" / "references.bib").entries.items():
        people = entry.persons.get("author") or entry.persons["editor"]
        names = [str(Text.from_latex(" ".join(p.prelast_names + p.last_names))) for p in people]
        authors = " and ".join(names) if len(names) < 3 else f"{names[0]} et al."
        works[key] = authors, entry.fields["year"]
    return works


def _typeset(cell: NotebookNode) -> str:
    return "\n".join(output.get("data", {}).get("text/markdown", "") for output in cell.outputs)


def _cell(text: str, name: str, **metadata: object) -> NotebookNode:
    cell: NotebookNode = new_markdown_cell(text, metadata=metadata, id=name[-64:])
    return cell
