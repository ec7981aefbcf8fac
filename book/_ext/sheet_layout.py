"""One formula sheet: its prose, equations and tables, and check values that it must reproduce.

A check works through the very equations that the sheet prints. If the result is not the library's,
the build fails.
"""

import ast
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
from sheet_maths import Typesetter, aligned, default_symbol, parse, parts
from sheet_source import Equations

from zfactor.display.typeset import number

Values = Mapping[str, Any]
COMPONENT_TABLE = "{doc}`component table <components>`"
_FUNCTIONS = {"__builtins__": {}, "np": np, "sum_pairs": np.sum, "floor": math.floor} | {
    name: getattr(np, name)
    for name in ("exp", "log", "log10", "sqrt", "sin", "arcsinh", "maximum", "minimum", "sum", "pi")
}


class Symbol(NamedTuple):
    tex: str
    meaning: str = ""  # none for a mere term of a formula
    unit: str = ""


class _Working(dict[str, Any]):
    """Values, each worked out from its equation when it is first needed."""

    def __init__(self, equations: Equations, known: Values) -> None:
        super().__init__(known)
        self.equations = equations

    def evaluate(self, node: ast.expr) -> Any:
        tree = ast.fix_missing_locations(ast.Expression(node))
        return eval(compile(tree, "<sheet>", "eval"), _FUNCTIONS, self)

    def right_side(self, name: str) -> ast.expr:
        return parse(self.equations[name]).body

    def __missing__(self, name: str) -> Any:
        self[name] = self.evaluate(self.right_side(name))
        return self[name]


class Sheet:
    def __init__(self, label: str, title: str, symbols: Mapping[str, Symbol]) -> None:
        self.label, self.title, self.symbols = label, title, dict(symbols)
        self.facts: dict[str, str] = {}
        self.known: dict[str, Any] = {}  # constants, which a check need not repeat
        self._equations: Equations = {}
        self._printed: dict[str, None] = {}
        self._body: list[str] = []
        self._checks: list[str] = []

    def describe(self, record: Any, keyword: str, span: str) -> None:
        """Take the facts from a record of one of the library's registries."""
        self.facts = {
            "Range": _typeset(f"{span}."),
            "Advice": _typeset(record.advice),
            "Source": _typeset(f"{record.citation}. {record.provenance}"),
            "In the library": f'`{keyword}="{record.name}"`',
            "Derived in": f"{{ref}}`derive-{self.label}`",
        }

    def letters(self, **tex: str) -> None:
        self.symbols |= {name: Symbol(symbol) for name, symbol in tex.items()}

    def symbol(self, name: str) -> str:
        return self.symbols[name].tex if name in self.symbols else default_symbol(name)

    def maths(self, expression: str) -> str:
        return f"${Typesetter(expression, self.symbol).inline()}$"

    def say(self, text: str) -> None:
        self._body.append(text)

    def show(self, equations: Equations) -> None:
        self.use(equations)
        self.say(aligned(equations, self.symbol))
        names = re.findall(r"\w+", " ".join([*equations, *equations.values()]))
        self._printed |= dict.fromkeys(names)

    def use(self, equations: Equations) -> None:
        """Equations that the sheet links to, or gives in words."""
        self._equations |= equations

    def look_up(self, values: Values) -> None:
        """Values from another page, with which the working of a check begins."""
        self._equations = dict.fromkeys(values, "") | self._equations
        self.use({name: str(x) for name, x in values.items()})

    def constants(self, names: Sequence[str], columns: Mapping[str, Sequence[float]]) -> None:
        """A table with a row to a constant. A check must choose among several columns."""
        headings = ["Constant", *columns]
        rows = list(zip(map(self.maths, names), *columns.values(), strict=True))
        if len(columns) == 1:
            self.known |= dict(zip(names, *columns.values(), strict=True))
            if len(rows) > 4 and all(len(in_full(x)) < 13 for _, x in rows):  # room for two
                half = (len(rows) + 1) // 2
                pairs = zip_longest(rows[:half], rows[half:], fillvalue=("", ""))
                headings, rows = headings * 2, [(*left, *right) for left, right in pairs]
        self.say(table(headings, rows))

    def check(
        self,
        given: Values,
        library: Values,
        using: Values | None = None,
        case: str = "",
        components: Sequence[str] = (),
        split: Sequence[str] = (),
    ) -> None:
        """Print the inputs `given`, the working, and the results, which must be the `library`'s.

        `case` states in words any inputs that are passed in `using`. With `components`, values
        that differ between them are tabulated. The equations named in `split` are also given term
        by term, as is a result that has no working.
        """
        start = {**self.known, **(using or {}), **given, **library}
        working = _Working(self._equations, start)
        for name, expected in library.items():  # an implicit equation finds its root in `start`
            found = working.evaluate(working.right_side(name))
            if not math.isclose(found, expected, rel_tol=1e-9):
                raise ValueError(
                    f"The formula sheet {self.label} gives {name} = {found}, but the library gives "
                    f"{expected}. Bring the sheet, in book/_ext, up to date."
                )
        self._printed |= dict.fromkeys(given)
        worked = (n for n in self._equations if n in working and n not in start and n[0] != "_")
        steps = {name: working[name] for name in worked}
        scalars = {name: x for name, x in steps.items() if not np.ndim(x)}
        inputs = ", ".join(filter(None, [case, self._listed(given, 7, r"\colon")])) + ":" * (
            not given
        )
        text = [f"For {inputs} {self._listed(library, 6, '.')}"]
        text += [f"On the way: {self._listed(scalars, 7, '.')}"] * bool(scalars)
        for name in split or ([] if scalars.keys() & self._printed.keys() else library):
            kind, pieces = parts(working.right_side(name))
            values = _series([_rounded(working.evaluate(piece), 7) for piece in pieces], ".")
            text += [f"In order, the {kind} of ${self.symbol(name)}$ are {values}"] * bool(kind)
        columns = {name: x for name, x in steps.items() if np.shape(x) == (len(components),)}
        if columns:
            rows = ([self.maths(n), *(number(x, ".6f") for x in xs)] for n, xs in columns.items())
            text.append(table(["", *map(formula_of, components)], rows))
        self._checks.append("\n\n".join(text))

    def _listed(self, values: Values, figures: int, stop: str) -> str:
        def one(name: str) -> str:
            unit = self.symbols[name].unit if name in self.symbols else ""
            tex = r"\,{}^\circ\text{R}" if unit == "°R" else rf"\text{{ {unit}}}" * bool(unit)
            return f"{self.symbol(name)} = {_rounded(values[name], figures)}{tex}"

        return _series(list(map(one, values)), stop)

    def __str__(self) -> str:
        meanings = "; ".join(
            f"${tex}$, {meaning}" + f" [{unit}]" * bool(unit)
            for name, (tex, meaning, unit) in self.symbols.items()
            if meaning and name in self._printed
        )
        facts = ({"Symbols": f"{meanings}."} if meanings else {}) | self.facts
        title = "Check value" + "s" * (len(self._checks) > 1)
        blocks = [
            f"(sheet-{self.label})=\n### {self.title}",
            *self._body,
            "\n".join(f"- **{fact}:** {text}" for fact, text in facts.items()),
            f":::{{admonition}} {title}\n:class: tip\n\n" + "\n\n".join(self._checks) + "\n:::",
        ]
        return "\n\n".join(blocks) + "\n"


def _typeset(prose: str) -> str:
    """The library's plain text, with the book's symbols."""
    prose = re.sub(r"\b([PT])pr\b", r"$\1_{pr}$", prose).replace("degF", "°F")
    return re.sub(r"(?<= )-(?=\d)", "−", prose)


def _rounded(x: float, figures: int) -> str:
    """Trailing zeros are kept only where they are the result of rounding."""
    exact = math.isclose(x, float(f"{x:.{figures}g}"), rel_tol=1e-13)
    return number(float(x), f"{'' if exact else '#'}.{figures}g", in_maths=True)


def _series(items: list[str], stop: str) -> str:
    """Each comma goes inside the maths, or a line could begin with one."""
    return " ".join(f"${x}{',' if n < len(items) else stop}$" for n, x in enumerate(items, 1))


def in_full(x: Any, places: int = 0) -> str:
    """Every digit of a number, with at least so many decimals. Text is left as it is."""
    if isinstance(x, str):
        return x
    digits = np.format_float_positional(float(x), min_digits=places).removesuffix(".")
    return digits.replace("-", "−").replace("nan", "—")


def table(headings: Sequence[str], rows: Iterable[Sequence[Any]], words: int = 1) -> str:
    """Numbers in full, one to a cell, after so many columns of words."""
    rule = [":--" if n < words or h == "Constant" else "--:" for n, h in enumerate(headings)]
    return "\n".join(f"| {' | '.join(map(in_full, row))} |" for row in (headings, rule, *rows))


def link(label: str, text: str) -> str:
    return f"{{ref}}`{text} <sheet-{label}>`"


def formula_of(component: str) -> str:
    """CO₂ for CO2. A carbon number, as in C1, stays on the line."""
    return component if re.fullmatch(r"[in]?C\d+\+?", component) else component.replace("2", "₂")


def analysis(fractions: Mapping[str, float]) -> str:
    listed = ", ".join(f"{formula_of(name)}\N{NO-BREAK SPACE}{y}" for name, y in fractions.items())
    return f"a gas with the mole fractions {listed}"
