"""What a workbook holds, apart from its looks: named constants, and columns that fill down."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from tools.workbook.formula import Formula, call, coefficients, replaced


class Constant(NamedTuple):
    group: str
    value: float
    meaning: str


class Column(NamedTuple):
    group: str
    heading: str | Formula
    formula: Formula | None  # none for an input
    digits: str


@dataclass
class Table:
    """Cells are typed `Any`, so that the library's functions take them for numbers."""

    group: str = ""  # the title over what is added next
    constants: dict[str, Constant] = field(default_factory=dict)
    columns: dict[int, Column] = field(default_factory=dict)
    _cells: dict[Any, Formula] = field(default_factory=dict)  # by what they hold

    def constant(self, name: str, value: float, meaning: str) -> Any:
        self.constants[name] = Constant(self.group, value, meaning)
        return Formula(name)

    def with_names(self, formula: Any, *constants: Formula) -> Any:
        """With these constants wherever the library's code has put their values."""
        return replaced(formula, {self.constants[each.head].value: each for each in constants})

    def name_coefficients(self, formula: Any, stem: str, of: str) -> Any:
        """With the numbers that are written in the library's code moved to the constants."""
        named = [
            self.constant(f"{stem}_{n}", value, f"Coefficient {n} of {of}")
            for n, value in enumerate(coefficients(formula), 1)
        ]
        return self.with_names(formula, *named)

    def put(self, place: int, heading: Any, formula: Any = None, digits: str = "General") -> Any:
        self.columns[place] = Column(self.group, heading, formula, digits)
        return cell(place)

    def step(self, heading: str, formula: Any, when: Formula, digits: str = "0.000000") -> Any:
        """A column of working at the right. Later columns refer to it and do not repeat it."""
        formula = replaced(formula, self._cells)
        made = self.put(max(self.columns) + 1, heading, call("IF", when, formula, ""), digits)
        self._cells[formula] = made
        return made


def cell(place: int) -> Formula:
    return Formula(f"{xl_col_to_name(place)}#")
