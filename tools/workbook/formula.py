"""A symbol that turns Python's arithmetic into a spreadsheet's, and can work it out as one does."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

# How tightly each sign binds, and what it does.
_SIGNS: dict[str, tuple[int, Callable[[Any, Any], Any]]] = {
    "=": (0, operator.eq),
    "<": (0, operator.lt),
    ">": (0, operator.gt),
    "<=": (0, operator.le),
    "&": (1, operator.add),
    "+": (2, operator.add),
    "-": (2, operator.sub),
    "*": (3, operator.mul),
    "/": (3, operator.truediv),
    "^": (4, operator.pow),
}
# With IF, these are all that is used. Excel, LibreOffice and Google Sheets have every one.
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ABS": abs,
    "AND": lambda *tests: all(tests),
    "COUNT": lambda *cells: sum(isinstance(cell, int | float) for cell in cells),
    "COUNTA": lambda *cells: sum(cell is not None for cell in cells),
    "EXP": math.exp,
    "ISLOGICAL": lambda cell: isinstance(cell, bool),
    "MAX": max,
    "MIN": min,
    "NOT": operator.not_,
    "OR": lambda *tests: any(tests),
    "TRIM": str.strip,
}


@dataclass(frozen=True)
class Formula:
    """A sign or a function, and its operands. With none, it is a name or a cell such as "B#"."""

    head: str
    operands: tuple[Any, ...] = ()

    def __add__(self, other: Any) -> "Formula":
        return self if other == 0 else Formula("+", (self, other))

    def __radd__(self, other: Any) -> "Formula":
        return self if other == 0 else Formula("+", (other, self))

    def __sub__(self, other: Any) -> "Formula":
        return Formula("-", (self, other))

    def __rsub__(self, other: Any) -> "Formula":
        return Formula("-", (other, self))

    def __mul__(self, other: Any) -> "Formula":
        return self if other == 1 else Formula("*", (self, other))

    def __rmul__(self, other: Any) -> "Formula":
        return Formula("*", (other, self))

    def __truediv__(self, other: Any) -> "Formula":
        return self if other == 1 else Formula("/", (self, other))

    def __rtruediv__(self, other: Any) -> "Formula":
        return Formula("/", (other, self))

    def __pow__(self, other: Any) -> "Formula":
        return Formula("^", (self, other))

    def __neg__(self) -> "Formula":
        return Formula("-", (self,))

    def __lt__(self, other: Any) -> "Formula":
        return Formula("<", (self, other))

    def __gt__(self, other: Any) -> "Formula":
        return Formula(">", (self, other))

    def __le__(self, other: Any) -> "Formula":
        return Formula("<=", (self, other))

    def __and__(self, other: Any) -> "Formula":
        return Formula("&", (self, other))

    def __bool__(self) -> bool:
        raise TypeError("A function that branches on a cell's value cannot become a formula.")

    def __array_ufunc__(self, function: np.ufunc, method: str, *inputs: Any) -> "Formula":
        return call(function.__name__.upper(), *inputs)

    def equals(self, other: Any) -> "Formula":
        return Formula("=", (self, other))

    def clip(self, low: Any, high: Any) -> "Formula":
        return call("MIN", call("MAX", self, low), high)


def call(function: str, *operands: Any) -> Formula:
    if function not in ("IF", *FUNCTIONS):
        raise ValueError(f"The workbook has no function {function}: add it to FUNCTIONS.")
    return Formula(function, operands)


def first_of(*cases: tuple[Any, Any], otherwise: Any = "") -> Formula:
    """Nested IFs, from pairs of a test and its result."""
    (test, result), *rest = cases
    return call("IF", test, result, first_of(*rest, otherwise=otherwise) if rest else otherwise)


def replaced(part: Any, by: Mapping[Any, Formula]) -> Any:
    """With something else for the parts that are keys of `by`, from the inside out."""
    if isinstance(part, Formula) and part.operands:
        part = Formula(part.head, tuple(replaced(each, by) for each in part.operands))
    return by.get(part, part)


def coefficients(part: Any) -> Iterator[float]:
    """The numbers in a formula, from the left, except for powers."""
    if not isinstance(part, Formula):
        yield part
        return
    for each in part.operands[: 1 if part.head == "^" else None]:
        yield from coefficients(each)


def spelt(part: Any, binding: int = 0) -> str:
    """As it is typed in a cell, in brackets if it binds less tightly than `binding`."""
    if isinstance(part, str):
        return '"' + part.replace('"', '""') + '"'
    if isinstance(part, bool):
        return str(part).upper()
    if not isinstance(part, Formula):
        return repr(float(part)).removesuffix(".0").upper()
    if not part.operands:
        return part.head
    if part.head not in _SIGNS:
        return f"{part.head}({','.join(map(spelt, part.operands))})"
    own, (*left, right) = _SIGNS[part.head][0], part.operands
    if left:
        text = spelt(left[0], own) + part.head + spelt(right, own + 1)
    else:  # a spreadsheet reads -x^2 as (-x)^2
        text = "-" + spelt(right, _SIGNS["^"][0] + 1)
    return f"({text})" if own < binding else text


def worked_out(part: Any, cells: Mapping[str, Any]) -> Any:
    """The value, from those of the names and cells. An empty cell is None."""
    if not isinstance(part, Formula):
        return part
    if not part.operands:
        return cells[part.head]
    if part.head == "IF":
        test, yes, no = part.operands
        return worked_out(yes if worked_out(test, cells) else no, cells)
    values = [worked_out(each, cells) for each in part.operands]
    if part.head in FUNCTIONS:
        return FUNCTIONS[part.head](*values)
    return _SIGNS[part.head][1](*[0, *values][-2:])
