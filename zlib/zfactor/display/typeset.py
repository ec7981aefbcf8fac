"""Prose, equations and tables whose numbers a chapter computes. For the book, and not public."""

import math
import re
import sys
import textwrap
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any

import pandas as pd
from IPython.display import display

_GAP = re.compile(r"<<(.+?)(?::([+,]*(?:\.\d+)?[defg%]?))?>>")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def show(text: str) -> None:
    """Typeset Markdown in which ``<<z:.3f>>`` stands for the caller's `z`, as in an f-string.

    An f-string would need every brace of the LaTeX doubled.
    """
    caller, text = sys._getframe(1), textwrap.dedent(text).strip()
    names = {**caller.f_globals, **caller.f_locals}

    def fill(gap: re.Match[str]) -> str:
        in_maths = len(re.findall(r"(?<!\\)\$\$?", text[: gap.start()])) % 2 == 1
        return number(eval(gap[1], names), gap[2] or "", in_maths)

    _display(_GAP.sub(fill, text))


def table(data: Any, formats: str | Mapping[str, str] = "") -> None:
    """Typeset a DataFrame, with one format for all its numbers or one for each column."""
    _display(table_text(data, formats))


def table_text(data: Any, formats: str | Mapping[str, str] = "") -> str:
    """The Markdown of a table. The index is the first column, unless it only counts the rows.

    >>> print(table_text({"Gas": ["Sweet"], "Error [%]": [-0.26]}, ".1f"))
    | Gas | Error [%] |
    |:--|--:|
    | Sweet | −0.3 |
    """
    frame = pd.DataFrame(data)
    columns = [(str(name), list(column)) for name, column in frame.items()]
    if frame.index.name or not isinstance(frame.index, pd.RangeIndex):
        labels = [f"{x:g}" if isinstance(x, float) else str(x) for x in frame.index]
        columns.insert(0, (str(frame.index.name or ""), labels))

    def written(heading: str, cells: list[Any]) -> list[str]:
        spec = formats if isinstance(formats, str) else formats.get(heading, "")
        rule = "--:" if any(isinstance(cell, Real) for cell in cells) else ":--"
        return [heading, rule, *(number(cell, spec) for cell in cells)]

    heading, rule, *rows = zip(*(written(*column) for column in columns), strict=True)
    lines = [f"| {' | '.join(c.replace('|', '&#124;') for c in row)} |" for row in (heading, *rows)]
    return "\n".join([lines[0], f"|{'|'.join(rule)}|", *lines[1:]])


def number(value: Any, spec: str = "", in_maths: bool = False) -> str:
    """A number as a book prints it. Text is left as it is, and a missing value is a dash.

    >>> number(-0.00004, ".3f"), number(-0.00004, ".1e"), number(2000, ",.0f", in_maths=True)
    ('0.000', '−4.0 × 10⁻⁵', '2{,}000')
    """
    if value is None or (isinstance(value, Real) and math.isnan(value)):
        return "—"
    if not isinstance(value, Real):
        return str(value)
    text = format(value, spec) if spec or isinstance(value, Integral) else repr(float(value))
    digits, _, power = text.partition("e")
    if not digits.strip("+-0.%"):  # the sign of a rounded zero differs between processors
        digits, power = digits.lstrip("+-"), ""
    if in_maths:
        digits = digits.replace(",", "{,}").replace("%", r"\,\%").replace("inf", r"\infty")
        return digits + (rf"\times10^{{{int(power)}}}" if power else "")
    digits = digits.replace("-", "−").replace("%", " %").replace("inf", "∞")
    return digits + (f" × 10{str(int(power)).translate(_RAISED)}" if power else "")


def _display(markdown: str) -> None:
    display({"text/markdown": markdown, "text/plain": "<typeset>"}, raw=True)
