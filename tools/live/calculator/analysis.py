"""Read a pasted analysis. Whatever is not understood is an error: nothing is passed over."""

import re
from typing import NamedTuple

from tools.live.calculator.numerals import DECIMAL, quoted, read_number
from zfactor.gas.components import recognise

LEEWAY = 0.5  # [mol %] how far from 100 a sum may be, and still be put down to rounding
_LONGEST = 4000  # characters
# With no plus sign, or "C6 +1" would be hexane.
_NUMBER = r"[-−]?(?:[0-9]+(?:[.,][0-9]+)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
_PAIR = rf"(.+?)(\s*[=:;]\s*|\s+|,\s*)({_NUMBER})(?: ?(?:mole? ?)?%)?(?=$|[\s;]|,(?![0-9]))(.*)"
_UNIT = r"[\s,]*[(\[]?(mole? ?)?%[)\]]?$"
_HEADING = (
    r"components?|compounds?|composition|analysis|gas|name|formula|symbol|amount|value"
    r"|molar|mole?|per ?cent|fraction|frac|yi?|[\s%()\[\],;:./]"
)
_TOTAL = "totals?|sum"
_SPACES = r"[\xa0\u2009\u202f\u200b\ufeff|…]|\.{2,}"  # and the rules and dots of a printed table
# What else a laboratory's report holds, and what to do with it. The first that fits is said.
_ADVICE = (
    (
        r"\bm\.?w\b|\bm ?=|mol\w*\.? (mass|weight|wt)|g/mol|gravity|\bsg\b|density",
        "Give only names and mol % here. The molar mass and liquid gravity of a plus fraction go "
        "in the two boxes below.",
    ),
    (
        r"wt\b|weight|mass",
        "Give only the amounts by mole. If you have them only by mass, divide each by its molar "
        "mass, and rescale to 100.",
    ),
    ("pp[mb]", "Give it in the units of the others: 100 ppm by mole is 0.01 mol %."),
    (
        r"<|\b(traces?|tr|nil|n[./]?[da])\b|\s[-–—]$",
        "For a trace, or none, type 0 or delete the line.",
    ),
    (r"gpm|\s[0-9.,]+\s+[0-9.,]+$", "Give only one column of numbers, that of mol %."),
)


class Analysis(NamedTuple):
    amounts: dict[str, float]  # as typed, by the library's names
    total: float
    whole: float  # 100 or 1
    column: str  # the heading of the amounts, if they were picked from a wider table

    def echo(self) -> str:
        listed = ", ".join(f"{name}\xa0{y:g}" for name, y in self.amounts.items())
        unit = "mol %" if self.whole == 100 else "mole fractions"
        closed = abs(self.total / self.whole - 1) < 1e-9
        rescaled = "" if closed else f", rescaled to {self.whole:g}"
        source = f", from the column {quoted(self.column)} alone" if self.column else ""
        return f"Read as {unit}{source}: {listed}. Sum {self.total:.10g}{rescaled}."


def read_analysis(text: str) -> Analysis:
    """
    >>> read_analysis("Methane=91, C2=9").amounts
    {'C1': 91.0, 'C2': 9.0}
    """
    if len(text) > _LONGEST:
        raise ValueError(f"This is over {_LONGEST:,} characters. Paste only names and amounts.")
    lines = [line for line in re.split("[\r\n]", re.sub(_SPACES, " ", text)) if line.strip()]
    column, lines = _narrowed(lines)
    in_percent = bool(re.search("%|per ?cent", " ".join([column, *lines]).lower()))
    while lines and _is_heading(lines[0]):
        lines = lines[1:]
    if not lines:
        raise ValueError("Type or paste the components and their amounts, as in C1=91, C2=9.")
    is_across = len(lines) == 2 and not re.search("[a-df-zA-DF-Z]", lines[1])
    pairs = _across(*lines) if is_across else [pair for line in lines for pair in _along(line)]
    amounts: dict[str, float] = {}
    for label, typed in pairs:
        name, amount = _name(label), read_number(typed.strip().removesuffix("%"), DECIMAL)
        if name in amounts:
            raise ValueError(f"{name} is given twice, the second time as {quoted(label)}.")
        if amount < 0:
            raise ValueError(f"The amount of {name} is negative.")
        amounts[name] = amount
    stated = amounts.pop("The total", None)
    total = sum(amounts.values())
    whole = 100 if in_percent or total > 2 else 1
    _check_sum(total, whole, stated)
    return Analysis(amounts, total, whole, column)


def _is_heading(text: str) -> bool:
    return not re.sub(_HEADING, "", text.lower())


def _narrowed(lines: list[str]) -> tuple[str, list[str]]:
    """Of a spreadsheet's table with one column by mole: its heading, and the names beside it."""
    rows = [re.split("[\t;]", line) for line in lines]
    headings = rows[0] if rows else []
    by_mole = [
        at
        for at, text in enumerate(headings)
        if at and _is_heading(text) and re.search("mol.*(%|cent|frac)|%.*mol", text.lower())
    ]
    # Under a heading that is a cell short, the amounts would come from the wrong column.
    if len(by_mole) != 1 or len(headings) < 3 or any(len(row) != len(headings) for row in rows):
        return "", lines
    at = by_mole[0]
    return headings[at].strip(), [f"{row[0]}\t{row[at]}" for row in rows[1:]]


def _advice(text: str, otherwise: str) -> str:
    return next((advice for sign, advice in _ADVICE if re.search(sign, text.lower())), otherwise)


def _along(line: str) -> list[tuple[str, str]]:
    """One line of names and amounts by turns."""
    pairs, rest = [], line.strip().strip(",;")
    while rest:
        found = re.fullmatch(_PAIR, rest)
        # In "C1,85,16" the last number might be the decimals, or another column.
        if not found or (found[2] == "," and "," in found[3]):
            usual = "Each component needs a name and one amount, by mole: 0 if there is none."
            advice = _advice(line.strip(), usual)
            raise ValueError(f"The line {quoted(line.strip())} is not understood. {advice}")
        pairs.append((found[1].strip(), found[3]))
        rest = re.sub(r"^[\s,;]+", "", found[4])
    return pairs


def _across(above: str, below: str) -> list[tuple[str, str]]:
    """A row of names over a row of amounts."""
    mark = next((mark for mark in ("\t", ";", ", ", ",") if mark in above), None)
    names, amounts = (row.rstrip().split(mark) for row in (above, below))
    if len(names) != len(amounts):
        raise ValueError(
            f"The rows differ in length: {len(names)} in the row of names, and {len(amounts)} in "
            "the row of amounts."
        )
    pairs = [(name.strip(), amount.strip()) for name, amount in zip(names, amounts, strict=True)]
    for name, amount in pairs:
        if name and not amount:
            raise ValueError(f"{quoted(name)} has no amount. If there is none of it, type 0.")
    return [(name, amount) for name, amount in pairs if name or amount]


def _name(label: str) -> str:
    bare = re.sub(_UNIT, "", label.lower())
    if re.fullmatch(_TOTAL, bare):
        return "The total"
    if name := recognise(bare):
        return name
    usual = (
        "Use English names or formulas, such as methane, C2, i-C4, C7+ and CO2, and add a trace of "
        "anything else to the component most like it."
    )
    advice = _advice(label, usual)
    raise ValueError(f"{quoted(label)} is not a component that the library knows. {advice}")


def _check_sum(total: float, whole: float, stated: float | None) -> None:
    leeway = (LEEWAY + 1e-9) * whole / 100
    if abs(total - whole) > leeway:
        raise ValueError(
            f"The amounts sum to {total:g}, not {whole:g}. Is a component missing or mistyped?"
        )
    if stated is not None and abs(stated - total) > leeway / 5:
        raise ValueError(f"The total is given as {stated:g}, but the amounts sum to {total:g}.")
