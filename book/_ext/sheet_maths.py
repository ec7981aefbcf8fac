"""Typeset Python expressions as LaTeX, in lines short enough for a phone.

A general converter would round the numbers, or respell them, and would not break a line.
"""

import ast
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

LINE = 18  # the widest right-hand side, in ems
_GREEK = ("alpha", "beta", "gamma", "epsilon", "theta", "pi", "rho", "sigma", "omega", "Omega")
_FUNCTIONS = {
    "exp": r"\exp",
    "log": r"\ln",
    "log10": r"\log_{10}",
    "sin": r"\sin",
    "arcsinh": r"\operatorname{arsinh}",
    "maximum": r"\max",
    "minimum": r"\min",
}
_SUMS = {
    "sum": r"\sum_i",
    "sum_pairs": r"\sum_i\sum_j",
    "sum_light": r"\sum_\text{light}",
    "sum_heavy": r"\sum_\text{heavy}",
}
_OPEN_LOG = re.compile(r"\\l(n|og\S*) [^(\[]*$")  # ln x, which would swallow a factor after it
_RELATIONS = {ast.LtE: r"\le", ast.Lt: "<", ast.GtE: r"\ge", ast.Gt: ">"}


class Box(NamedTuple):
    tex: str
    width: float  # roughly, in ems


def joined(*boxes: Box) -> Box:
    return Box("".join(box.tex for box in boxes), sum(box.width for box in boxes))


_PLUS, _MINUS, _NEGATIVE = Box(" + ", 1.2), Box(" - ", 1.2), Box("-", 0.8)


class _Plain(ast.NodeTransformer):
    """NumPy's spellings of a choice, a power and a real number, as plain Python."""

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        match ast.unparse(node.func), node.args:
            case "where", [test, then, otherwise]:
                return ast.IfExp(test, then, otherwise)
            case "power", [base, exponent]:
                return ast.BinOp(base, ast.Pow(), exponent)
            case "real", [value]:
                return value
        return node


def parse(text: str) -> ast.Expression:
    tree: ast.Expression = _Plain().visit(ast.parse(text, mode="eval"))
    return ast.fix_missing_locations(tree)


def parts(node: ast.expr) -> tuple[str, list[ast.expr]]:
    """The signed terms of a sum or of an exponent, or the factors of a product."""
    match node:
        case ast.Call(func=ast.Name(id="exp"), args=[exponent]) if _is_sum(exponent):
            return "terms of the logarithm", parts(exponent)[1]
        case ast.BinOp(left, ast.Add() | ast.Sub() as operator, right):
            before, after = (parts(x)[1] if _is_sum(x) else [x] for x in (left, right))
            taken: list[ast.expr] = [ast.UnaryOp(ast.USub(), right)]
            return "terms", before + (after if isinstance(operator, ast.Add) else taken)
        case ast.BinOp(left, ast.Mult(), right):
            kind, before = parts(left)
            return "factors", [*(before if kind == "factors" else [left]), right]
        case ast.BinOp(ast.BinOp(op=ast.Mult()) as base, ast.Pow()):
            return "factors in the bracket", parts(base)[1]
    return "", [node]


def default_symbol(name: str) -> str:
    """A10 is A with the subscript 10, and alpha_i is α with the subscript i."""
    parts = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    if not parts or (len(parts[1]) > 1 and parts[1] not in _GREEK):
        raise ValueError(f"A formula sheet has no symbol for {name!r}. Give it one.")
    letter = "\\" * (parts[1] in _GREEK) + parts[1]
    return f"{letter}_{{{parts[2]}}}" if parts[2] else letter


def aligned(equations: Mapping[str, str], symbol: Callable[[str], str]) -> str:
    """One display, with the equals signs in a column."""
    rows = [Typesetter(text, symbol).equation(symbol(name)) for name, text in equations.items()]
    return "$$\n\\begin{aligned}\n" + " \\\\[4pt]\n".join(rows) + "\n\\end{aligned}\n$$"


class Typesetter:
    def __init__(self, text: str, symbol: Callable[[str], str]) -> None:
        self.text, self.symbol, self.tree = text, symbol, parse(text).body
        self.raised = False  # in an exponent, a fraction is written with a slash

    def inline(self) -> str:
        return self.box(self.tree).tex

    def equation(self, left: str) -> str:
        right = self.tree
        match right:
            case ast.Call(func=ast.Name(id="exp"), args=[exponent]) if self.box(right).width > LINE:
                left, right = rf"\ln {left}", exponent
        pieces = self.pieces(right)
        fewest = len(_lines(pieces, LINE))
        narrower = (_lines(pieces, width) for width in range(LINE // 2, LINE + 1))
        lines = next(lines for lines in narrower if len(lines) == fewest)  # the most even
        return f"{left} &= " + " \\\\\n&".join(line.tex for line in lines)

    def pieces(self, node: ast.expr) -> list[Box]:
        """The terms, with their signs. One that is too long is cut at or in its last bracket."""
        found = []
        for sign, term in self.terms(node):
            whole = joined(sign, self.factor(term))
            match term:
                case ast.BinOp(left, ast.Mult(), right) if whole.width > LINE and (
                    _is_sum(right) or isinstance(right, ast.Call)
                ):
                    start, end = joined(sign, self.factor(left)), self.factor(right)
                    if end.width < LINE or not _is_sum(right):
                        found += [start, joined(Box(r"\quad{}\times ", 2.2), end)]
                    else:
                        first, *middle, last = self.pieces(right)
                        opening = joined(start, Box(r"\,\bigl(", 0.6), first)
                        found += [opening, *middle, joined(last, Box(r"\bigr)", 0.4))]
                case _:
                    found.append(whole)
        return found

    def terms(self, node: ast.expr) -> list[tuple[Box, ast.expr]]:
        match node:
            case ast.BinOp(left, ast.Add(), right):
                (sign, first), *rest = self.terms(right)
                return [*self.terms(left), (_MINUS if sign.tex else _PLUS, first), *rest]
            case ast.BinOp(left, ast.Sub(), right):
                return [*self.terms(left), (_MINUS, right)]
        positive = _without_minus(node)
        return [(_NEGATIVE, positive) if positive else (Box("", 0), node)]

    def box(self, node: ast.expr) -> Box:
        return joined(*(joined(sign, self.factor(term)) for sign, term in self.terms(node)))

    def factor(self, node: ast.expr) -> Box:
        """The expression as it must be written in a product."""
        if _is_sum(node) or _without_minus(node):
            return _bracketed(self.box(node))
        match node:
            case ast.Constant():
                return _number(self.text[node.col_offset : node.end_col_offset])
            case ast.Name(id=name):
                return _letters(self.symbol(name))
            case ast.BinOp(left, ast.Mult(), right):
                first, second = self.factor(left), self.factor(right)
                if (self.raised and _is_quotient(left)) or _OPEN_LOG.match(first.tex):
                    first = _bracketed(first)
                if second.tex[0].isdigit():
                    return joined(first, Box(r" \times ", 1.2), second)
                spaced = second.tex.startswith((r"\left", r"\exp", r"\ln", r"\log", r"\sum"))
                gap = " " if spaced and "dfrac" not in first.tex else r"\,"
                return joined(first, Box(gap, 0.2), second)
            case ast.BinOp(ast.BinOp(tall, ast.Mult(), above), ast.Div(), below) if (
                r"\dfrac" in self.box(tall).tex
            ):
                return joined(self.factor(tall), Box(r"\,", 0.2), self.fraction(above, below))
            case ast.BinOp(left, ast.Div(), right):
                return self.fraction(left, right)
            case ast.BinOp(left, ast.Pow(), right):
                return self.power(left, right)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.call(name, arguments)
            case ast.Compare(left, [relation], [right]):
                sign = Box(f" {_RELATIONS[type(relation)]} ", 1.3)
                return joined(self.box(left), sign, self.box(right))
            case ast.IfExp(test, then, otherwise):
                a, b, when = map(self.box, (then, otherwise, test))
                rows = rf"{a.tex} & \text{{if }} {when.tex} \\ {b.tex} & \text{{otherwise}}"
                width = max(a.width, b.width) + when.width + 3
                return Box(rf"\begin{{cases}} {rows} \end{{cases}}", width)
        raise ValueError(f"A formula sheet cannot typeset {ast.unparse(node)!r}.")

    def fraction(self, above: ast.expr, below: ast.expr) -> Box:
        if self.raised:
            return joined(self.factor(above), Box("/", 0.5), self.atom(below))
        a, b = self.box(above), self.box(below)
        return Box(rf"\dfrac{{{a.tex}}}{{{b.tex}}}", max(a.width, b.width) + 0.4)

    def power(self, base: ast.expr, exponent: ast.expr) -> Box:
        low, before = self.atom(base), self.raised
        if "^" in low.tex and isinstance(base, ast.Name):
            low = _bracketed(low)
        self.raised = True
        high = self.box(exponent)
        self.raised = before
        over_subscript = 0.6 * low.tex.endswith("}")
        return Box(f"{low.tex}^{{{high.tex}}}", low.width + 0.7 * high.width - over_subscript)

    def atom(self, node: ast.expr) -> Box:
        simple = isinstance(node, ast.Name | ast.Constant)
        return self.box(node) if simple else _bracketed(self.box(node))

    def call(self, name: str, arguments: list[ast.expr]) -> Box:
        boxes = list(map(self.box, arguments))
        inside = Box(", ".join(box.tex for box in boxes), sum(box.width for box in boxes))
        if name == "sqrt":
            return Box(rf"\sqrt{{{inside.tex}}}", inside.width + 0.9)
        if name == "floor":
            return Box(rf"\lfloor {inside.tex} \rfloor", inside.width + 0.9)
        if name in _SUMS:
            return joined(Box(f"{_SUMS[name]} ", 2), self.factor(arguments[0]))
        bare = name.startswith("log") and isinstance(arguments[0], ast.Name)
        head = _letters(f"{_FUNCTIONS[name]} ")._replace(width=0.45 * len(name))
        return joined(head, inside if bare else _bracketed(inside))


def _lines(pieces: list[Box], width: float) -> list[Box]:
    lines = pieces[:1]
    for piece in pieces[1:]:
        if lines[-1].width + piece.width <= width:
            lines[-1] = joined(lines[-1], piece)
        else:
            lines.append(joined(Box(r"\quad{}", 1), piece))
    return lines


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _is_quotient(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div)


def _without_minus(node: ast.expr) -> ast.expr | None:
    """What is left of a product or a quotient that begins with a minus sign."""
    match node:
        case ast.UnaryOp(ast.USub(), operand):
            return operand
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            positive = _without_minus(left)
            return ast.BinOp(positive, operator, right) if positive else None
    return None


def _bracketed(box: Box) -> Box:
    left, right = "[]" if "(" in box.tex and "[" not in box.tex else "()"
    if re.search(r"\\dfrac|\\sum|\\sqrt", box.tex):
        return Box(rf"\left{left}{box.tex}\right{right}", box.width + 1.5)
    return Box(f"{left}{box.tex}{right}", box.width + 0.8)


def _number(spelling: str) -> Box:
    digits, _, power = spelling.partition("e")
    if not power:
        return Box(digits, 0.5 * len(digits) - 0.2 * ("." in digits))
    ten = Box(f"10^{{{int(power)}}}", 1.9)
    return ten if digits == "1" else joined(_number(digits), Box(r"\times", 1.2), ten)


def _letters(tex: str) -> Box:
    marks = re.sub(r"\\[A-Za-z]+", "x", re.sub(r"\\(mathrm|text)|[{}_^]", "", tex))
    return Box(tex, 0.3 + 0.4 * len(marks))
