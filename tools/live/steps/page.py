"""The page on which the working is written, a step at a time."""

from typing import Any

import numpy as np

from tools.live.steps.digits import column, enough, factor, rounded, tex
from tools.live.steps.formula import (
    AFTER,
    BEFORE,
    Formula,
    Values,
    blank,
    recipes,
    term_values,
    value_of,
)
from zfactor.gas.components import HEAVY, LIGHT, Component

Step = dict[str, Any]
_GROUPS = {"light": LIGHT, "heavy": HEAVY}


def agree(worked: float, library: float) -> bool:
    return bool(abs(worked - library) <= 1e-8 * abs(library))


def label(component: str) -> str:
    return component if component == "C2" else component.replace("2", "₂")


def constants_of(y: float, component: Component) -> Values:
    """By the names that the formulas use."""
    M, tc, pc, omega, _, zc, _ = component
    names = ("y_i", "M_i", "tc_i", "pc_i", "omega_i", "zc_i")
    return {n: float(x) for n, x in zip(names, (y, M, tc, pc, omega, zc), strict=True)}


class Page:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.formulas: dict[str, Formula] = {}
        self.values: Values = {}
        self.primes = 0  # one for each correction of the pseudo-critical point

    def begin(self, title: str, sheets: str = "", sheet: str = "") -> None:
        """`sheets` names a page of formula sheets, and `sheet` the label of one there."""
        link = f"formulas-{sheets}.html#sheet-{sheet.replace('_', '-')}" if sheet else None
        self.steps.append({"title": title, "link": link, "blocks": []})

    def use(self, name: str, given: Values) -> None:
        """Take up a recipe, and forget the last."""
        recipe = recipes()[name]
        above = recipe.above if given.get("ppr", 0) > recipe.edge else {}
        self.formulas = recipe.formulas
        self.values = recipe.constants | above | {n: float(x) for n, x in given.items()}

    def say(self, text: str) -> None:
        """Here and in a table, TeX stands between dollar signs."""
        self._add({"kind": "text", "text": self._primed(text)})

    def table(self, columns: dict[str, list[str]]) -> None:
        rows = [list(row) for row in zip(*columns.values(), strict=True)]
        self._add({"kind": "table", "head": [self._primed(x) for x in columns], "rows": rows})

    def work(self, *names: str) -> None:
        """Write out these, and first whatever they need, in the recipe's order."""
        needed = self._missing(list(names))
        for name in self.formulas:
            if name in needed and name not in names:
                self._write(name)
        for name in names:
            self._write(name)

    def state(self, name: str, value: float) -> None:
        """A result with no working."""
        self.values[name] = float(value)
        self._line(name, [])

    def hold_to(self, name: str, library: float) -> None:
        """Go on with the library's value, and say so if the working has come to another."""
        if not agree(self.values[name], library):
            self.say("The formula does not hold here, and the library does not use that result:")
            self.state(name, library)
        self.values[name] = float(library)

    def add_up(self, components: dict[str, Values], shown: list[str]) -> None:
        """A row to a component: the values `shown`, then its share of each sum in the recipe."""
        columns = {"": [*map(label, components), "Sum"]}
        for name in shown:
            each = [value_of(name, self.formulas, row) for row in components.values()]
            columns[self.heading(name)] = column([*each, sum(each) if name == "y_i" else np.nan])
        for name, formula in self.formulas.items():
            if formula.over:
                members = [n for n in components if n in _GROUPS.get(formula.over, components)]
                shares = {n: value_of(name, self.formulas, dict(components[n])) for n in members}
                self.values[name] = sum(shares.values(), 0.0)
                if members:
                    group = "" if formula.over == "all" else f", {formula.over}"
                    each = [*(shares.get(n, np.nan) for n in components), self.values[name]]
                    columns[f"${''.join(formula.tex)}${group}"] = column(each)
        self.table(columns)

    def heading(self, name: str) -> str:
        formula = self.formulas[name]
        return f"${formula.symbol}$" + (f" [{formula.unit}]" if formula.unit else "")

    def _missing(self, names: list[str]) -> list[str]:
        new = [name for name in names if name not in self.values]
        return new + [x for name in new for x in self._missing(self.formulas[name].inputs)]

    def _write(self, name: str) -> None:
        if name in self.values:
            return
        formula = self.formulas[name]
        for needed in formula.inputs:
            self._write(needed)

        def work(numbers: list[float]) -> float:
            return sum(term_values(formula, dict(zip(formula.inputs, numbers, strict=True))))

        numbers = formula.blanks
        for n, x in enumerate(enough([self.values[each] for each in formula.inputs], work)):
            numbers = [piece.replace(blank(n), factor(x)) for piece in numbers]
        terms = term_values(formula, self.values)
        self.values[name] = sum(terms)
        stages = [formula.tex] if formula.inputs and formula.tex else []
        steps = [len(term.replace(" negative", "").split()) for term in formula.terms]
        if steps != [1]:
            stages.append(numbers)
        if len(terms) > 1 and max(steps) > 1 and np.isfinite(sum(terms)):
            first, *rest = enough(terms, sum)
            signed = [f"{{}} {'-' if x < 0 else '+'} {tex(abs(x))}" for x in rest]
            stages.append([tex(first), *signed])
        self._line(name, stages)

    def _line(self, name: str, stages: list[list[str]]) -> None:
        """A symbol, what it equals at each stage, and the result."""
        formula, value = self.formulas[name], self.values[name]
        self._add(
            {
                "kind": "line",
                "name": name,
                "symbol": self._primed(formula.symbol),
                "stages": [[self._primed(piece) for piece in stage] for stage in stages],
                "result": tex(rounded(value)),
                "unit": formula.unit,
                "value": value,
            }
        )

    def _primed(self, text: str) -> str:
        return text.replace(AFTER, "'" * self.primes).replace(BEFORE, "'" * (self.primes - 1))

    def _add(self, block: dict[str, Any]) -> None:
        self.steps[-1]["blocks"].append(block)
