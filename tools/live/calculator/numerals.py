"""Numbers as people type them, and as the calculator shows them."""

import math
import re

DECIMAL, THOUSANDS = "decimal", "thousands"
_PLAIN = r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?"
_GROUPS = r"[-+]?[1-9][0-9]{0,2}(?:MARK[0-9]{3})+"
_LOOK_ALIKES = str.maketrans("−–\xa0\u2009\u202f’", "--   '")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LARGEST, _MOST_QUOTED = 1e15, 40


def quoted(text: str) -> str:
    return f"“{text[:_MOST_QUOTED]}{'…' if len(text) > _MOST_QUOTED else ''}”"


def read_number(typed: str, comma: str = "") -> float:
    """A lone point is always the decimal mark. A lone comma is too, unless it could part thousands.

    Then `comma` says what the field's sizes make likely. Even with THOUSANDS the number must be
    round, since 14,696 psia may well be one atmosphere.

    >>> read_number("0,7"), read_number("2,000", THOUSANDS), read_number("1.013,25")
    (0.7, 2000.0, 1013.25)
    """
    text = typed.translate(_LOOK_ALIKES).strip()
    if re.fullmatch(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}", text):
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        if comma != DECIMAL and not (comma == THOUSANDS and text.endswith("0")):
            raise ValueError(f"{quoted(text)} could be {whole} or {decimal}. Type one of those.")
        text = decimal if comma == DECIMAL else whole
    for mark, ending in ((",", r"(\.[0-9]*)?"), ("[ ']", "([.,][0-9]*)?"), ("[.]", ",[0-9]+")):
        if re.fullmatch(_GROUPS.replace("MARK", mark) + ending, text):
            text = re.sub(mark, "", text)
    text = text.replace(",", ".")
    if not re.fullmatch(_PLAIN, text):
        raise ValueError(f"{quoted(typed.strip())} is not a number.")
    if abs(float(text)) > _LARGEST:
        raise ValueError(f"{quoted(text)} is too large.")
    return float(text) + 0.0  # never minus zero


def plain(x: float) -> str:
    """With no commas, so that it can be read in only one way."""
    return f"{x:.12g}"


def signed(text: str) -> str:
    return re.sub("^-", "−", text)


def fixed(x: float, decimals: int) -> str:
    return "—" if math.isnan(x) else signed(f"{x:,.{decimals}f}") if x < 1e9 else figures(x)


def figures(x: float, count: int = 4) -> str:
    """To so many significant figures, with its zeros kept.

    >>> figures(0.00718), figures(7.7e-8), figures(4573540.2)
    ('0.007180', '7.700 × 10⁻⁸', '4,573,540')
    """
    if not math.isfinite(x):
        return "—" if math.isnan(x) else "∞"
    digits, exponent = f"{x:.{count - 1}e}".split("e")
    power = int(exponent)
    if -4 <= power < 9:
        return signed(f"{x:,.{max(count - 1 - power, 0)}f}")
    return f"{signed(digits)} × 10{str(power).translate(_RAISED)}"
