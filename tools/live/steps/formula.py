"""Formulas as data, which the page can both print and work out."""

import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from tools.sources import ROOT

Values = dict[str, float]
# Marks in TeX, for the primes of the pseudo-critical point before and after its latest correction.
BEFORE, AFTER = "<before>", "<after>"


class Formula(NamedTuple):
    """TeX comes in pieces, between which a line may break. Arithmetic is in reverse Polish."""

    symbol: str
    unit: str
    tex: list[str]
    blanks: list[str]  # the same, with `blank(n)` in place of `inputs[n]`
    inputs: list[str]
    terms: list[str]  # the arithmetic of each, to be added up
    over: str  # if it is a sum, of which components: "all", "light" or "heavy"


class Recipe(NamedTuple):
    """The formulas of one method or rule."""

    formulas: dict[str, Formula]
    constants: Values
    edge: float  # the Ppr above which other constants hold
    above: Values


@cache
def recipes() -> dict[str, Recipe]:
    """Read from the library's source by the formula sheets. The page gets a copy of the result."""
    sys.path.append(str(ROOT / "book" / "_ext"))
    found: dict[str, Recipe] = import_module("working_recipes").recipes()
    return found


def blank(n: int) -> str:
    """It begins with a digit and is as wide as a number, so that it is typeset as one."""
    return f"0@{n}@@@@"


_UNARY: dict[str, Callable[[Any], Any]] = {
    "negative": lambda a: -a,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "sin": np.sin,
    "sqrt": np.sqrt,
}
_BINARY: dict[str, Callable[[Any, Any], Any]] = {
    "Add": np.add,
    "Sub": np.subtract,
    "Mult": np.multiply,
    "Div": lambda a, b: np.float64(a) / b,
    "Pow": np.power,
}


def term_values(formula: Formula, values: Values) -> list[float]:
    return [_run(term, values) for term in formula.terms]


def value_of(name: str, formulas: dict[str, Formula], values: Values) -> float:
    """Whatever has to be worked out on the way is added to `values`."""
    if name not in values:
        for needed in formulas[name].inputs:
            value_of(needed, formulas, values)
        values[name] = sum(term_values(formulas[name], values))
    return values[name]


def _run(arithmetic: str, values: Values) -> float:
    stack: list[float] = []
    for word in arithmetic.split():
        if word in _BINARY:
            last = stack.pop()
            stack.append(_BINARY[word](stack.pop(), last))
        elif word in _UNARY:
            stack.append(_UNARY[word](stack.pop()))
        else:
            stack.append(values[word] if word in values else float(word))
    return float(stack[0])
