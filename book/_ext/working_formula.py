"""A formula sheet's equations as data for the calculator's working (tools/live/steps)."""

import ast
import math
from collections.abc import Mapping

from sheet_layout import Symbol
from sheet_maths import Typesetter, default_symbol, parse
from sheet_source import Equations

from tools.live.steps.formula import Formula, Recipe, blank

_GROUPS = {"sum": "all", "sum_light": "light", "sum_heavy": "heavy"}


def recipe(
    equations: Equations,
    symbols: Mapping[str, Symbol],
    constants: Mapping[str, float] | None = None,
) -> Recipe:
    """An empty equation is for a value that is stated or tabulated, and not worked out."""

    def symbol(name: str) -> str:
        return symbols[name].tex if name in symbols else default_symbol(name)

    def formula(left: str, unit: str, text: str, plain: str, over: str = "") -> Formula:
        if not text:
            return Formula(left, unit, [], [], [], [], over)
        typeset = Typesetter(plain, symbol)
        terms = [
            _arithmetic(node) + " negative" * ("-" in sign.tex)
            for sign, node in typeset.terms(typeset.tree)
        ]
        called = {node.func for node in ast.walk(typeset.tree) if isinstance(node, ast.Call)}
        names = (n for n in ast.walk(typeset.tree) if isinstance(n, ast.Name) and n not in called)
        inputs = list(dict.fromkeys(n.id for n in sorted(names, key=lambda n: n.col_offset)))
        blanks = _pieces(Typesetter(plain, lambda name: blank(inputs.index(name))))
        blanks = [piece.replace(r"\,\dfrac", r"\times\dfrac") for piece in blanks]
        return Formula(left, unit, _pieces(Typesetter(text, symbol)), blanks, inputs, terms, over)

    sums: dict[tuple[str, str], str] = {}
    formulas = {
        name: formula(
            symbol(name), symbols[name].unit if name in symbols else "", text, _lifted(text, sums)
        )
        for name, text in equations.items()
    }
    formulas |= {name: formula("", "", text, text, over) for (over, text), name in sums.items()}
    used = {name for each in formulas.values() for name in each.inputs}
    known = {n: float(x) for n, x in {"pi": math.pi, **(constants or {})}.items() if n in used}
    return Recipe(formulas, known, math.inf, {})


def _lifted(text: str, sums: dict[tuple[str, str], str]) -> str:
    """With a name in place of each sum over the components, which is noted in `sums`."""
    plain = text
    for node in ast.walk(parse(text)) if text else ():
        match node:
            case ast.Call(func=ast.Name(id=group), args=[each]) if group in _GROUPS:
                key = _GROUPS[group], text[each.col_offset : each.end_col_offset]
                name = sums.setdefault(key, f"sum{len(sums)}")
                plain = plain.replace(text[node.col_offset : node.end_col_offset], name)
    return plain


def _pieces(typeset: Typesetter) -> list[str]:
    """Each is typeset alone, and a sign is spaced as a sign only if something comes before it."""
    first, *rest = (box.tex for box in typeset.pieces(typeset.tree))
    return [first, *("{}" + tex.removeprefix(r"\quad{}") for tex in rest)]


def _arithmetic(node: ast.expr) -> str:
    match node:
        case ast.Constant() | ast.Name():
            return ast.unparse(node)
        case ast.UnaryOp(ast.USub(), operand):
            return f"{_arithmetic(operand)} negative"
        case ast.BinOp(left, operator, right):
            return f"{_arithmetic(left)} {_arithmetic(right)} {type(operator).__name__}"
        case ast.Call(func=ast.Name(id=name), args=[argument]):
            return f"{_arithmetic(argument)} {name}"
    raise ValueError(f"The calculator's working cannot work out {ast.unparse(node)!r}.")
