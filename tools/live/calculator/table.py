"""The calculator's table over a range of pressures, to show and to save."""

import math
from collections.abc import Callable
from typing import Any

from tools.live.calculator.case import Case, Reader, small_number
from tools.live.calculator.form import (
    LABELS,
    METHODS,
    PPR_RANGE,
    REDUCED,
    RULES,
    TABLE_RANGE,
    USUAL_PPR_RANGE,
    Form,
    read_pressure,
)
from tools.live.calculator.numerals import plain
from tools.live.calculator.properties import NAMES, properties, shown, standard_conditions, units_of
from tools.live.calculator.reduced import (
    COMPRESSIBILITY,
    check_ppr,
    read_point,
    z_and_compressibility,
)
from zfactor.gas.units import find_units

MOST_ROWS = 200
_SLACK = 1e-3  # of a step: converted to other units, a range must keep its last row
Line = tuple[list[float], list[float], list[str]]  # the pressures, the values and their warnings


def table(form: Form) -> dict[str, Any]:
    reader = Reader(form)
    if form["by"] == REDUCED:
        return _from_reduced(reader)
    case = reader.case()
    pressures = _pressures(reader) if case else []
    if not case or reader.errors:
        return {"errors": reader.errors}
    labels, gauge = LABELS[case.units], bool(form["gauge"])
    headings = [f"p [{labels.gauge}]"] * gauge + [f"p [{labels.absolute}]"]
    for name, unit in zip(NAMES, units_of(case.units), strict=True):
        headings.append(f"{name} [{unit}]" if unit else name)
    lines = []
    for typed in pressures:
        p = typed + find_units(case.units).atmosphere * gauge
        values, said = properties(case, p)
        lines.append(([typed] * gauge + [p], values, said))
    return _laid_out("The same gas, at the same temperature.", headings, lines, _about(case))


def _from_reduced(reader: Reader) -> dict[str, Any]:
    point = read_point(reader)
    pprs = _range(reader, PPR_RANGE, USUAL_PPR_RANGE, small_number) if point else []
    if pprs:
        check_ppr(reader, PPR_RANGE[0], pprs[0])
    if not point or reader.errors:
        return {"errors": reader.errors}
    lines = []
    for ppr in pprs:
        values, said = z_and_compressibility(point, ppr)
        lines.append(([ppr], values, said))
    about = {"Tpr": plain(point.tpr), "Method": METHODS[point.method]}
    headings = ["Ppr", "Z", COMPRESSIBILITY]
    return _laid_out("The same correlation, at the same Tpr.", headings, lines, about)


def _laid_out(
    caption: str, headings: list[str], lines: list[Line], about: dict[str, str]
) -> dict[str, Any]:
    rows, saved = [], [[*headings, *about, "Warnings"]]
    notes: list[str] = []
    for first, values, said in lines:
        notes += [text for text in said if text not in notes]
        marks = ", ".join(str(notes.index(text) + 1) for text in said)
        rows.append([*(f"{x:,.10g}" for x in first), *shown(values), marks])
        numbers = [plain(x) if math.isfinite(x) else "" for x in (*first, *values)]
        saved.append([*numbers, *about.values(), " ".join(said)])
    csv = "".join(",".join(map(_cell, row)) + "\r\n" for row in saved)
    return {
        "errors": {},
        "caption": caption,
        "headings": [*headings, "Warnings"],
        "rows": rows,
        "notes": notes,
        "csv": csv,
    }


def _pressures(reader: Reader) -> list[float]:
    """As typed, and so perhaps gauge pressures."""
    units = reader.form["units"]
    found = _range(reader, TABLE_RANGE, LABELS[units].table, lambda x: read_pressure(x, units))
    if found:
        reader.absolute("from", found[0])
    return found


def _range(
    reader: Reader, keys: tuple[str, ...], usual: tuple[float, ...], read: Callable[[str], float]
) -> list[float]:
    """`keys` and `usual` are of the first, the last and the step."""
    typed = [reader.field(key, read, False) for key in keys]
    first, last, step = (y if x is None else x for x, y in zip(typed, usual, strict=True))
    if reader.errors:
        return []
    if last < first:
        reader.refuse(keys[1], f"The last pressure is below the first, {plain(first)}.")
    elif step <= 0:
        reader.refuse(keys[2], "It must be above zero.")
    elif (last - first) / step + _SLACK >= MOST_ROWS:
        reader.refuse(keys[2], f"That makes over {MOST_ROWS} rows. Take a longer step.")
    else:
        return [first + step * i for i in range(int((last - first) / step + _SLACK) + 1)]
    return []


def _about(case: Case) -> dict[str, str]:
    """So that the file explains itself. It is all in our words, never in the reader's."""
    return {
        f"T [{LABELS[case.units].degrees}]": plain(case.t),
        "Gas": case.described,
        "Method": METHODS[case.method],
        "Rule": RULES[case.rule] if case.rule else "",
        "Standard conditions": standard_conditions(case.units),
    }


def _cell(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
