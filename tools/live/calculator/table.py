"""The calculator's table over a range of pressures, to show and to save."""

import math
from typing import Any

from tools.live.calculator.case import Case, Reader
from tools.live.calculator.form import LABELS, METHODS, RULES, TABLE_RANGE, Form, read_pressure
from tools.live.calculator.numerals import plain
from tools.live.calculator.properties import NAMES, properties, shown, standard_conditions, units_of
from zfactor.gas.units import find_units

MOST_ROWS = 200
_SLACK = 1e-3  # of a step: converted to other units, a range must keep its last row


def table(form: Form) -> dict[str, Any]:
    reader = Reader(form)
    case = reader.case()
    pressures = _pressures(reader) if case else []
    if not case or reader.errors:
        return {"errors": reader.errors}
    labels, gauge = LABELS[case.units], bool(form["gauge"])
    headings = [f"p [{labels.gauge}]"] * gauge + [f"p [{labels.absolute}]"]
    for name, unit in zip(NAMES, units_of(case.units), strict=True):
        headings.append(f"{name} [{unit}]" if unit else name)
    about = _about(case)
    rows, saved, notes = [], [[*headings, *about, "Warnings"]], []
    for typed in pressures:
        p = typed + find_units(case.units).atmosphere * gauge
        values, said = properties(case, p)
        first = [typed] * gauge + [p]
        notes += [text for text in said if text not in notes]
        marks = ", ".join(str(notes.index(text) + 1) for text in said)
        rows.append([*(f"{x:,.10g}" for x in first), *shown(values), marks])
        numbers = [plain(x) if math.isfinite(x) else "" for x in (*first, *values)]
        saved.append([*numbers, *about.values(), " ".join(said)])
    csv = "".join(",".join(map(_cell, row)) + "\r\n" for row in saved)
    return {
        "errors": {},
        "headings": [*headings, "Warnings"],
        "rows": rows,
        "notes": notes,
        "csv": csv,
    }


def _pressures(reader: Reader) -> list[float]:
    """As typed, and so perhaps gauge pressures."""
    units = reader.form["units"]
    typed = [
        reader.field(key, lambda text: read_pressure(text, units), False) for key in TABLE_RANGE
    ]
    first, last, step = (
        usual if x is None else x for x, usual in zip(typed, LABELS[units].table, strict=True)
    )
    if reader.errors:
        return []
    reader.absolute("from", first)
    if last < first:
        reader.refuse("to", f"The last pressure is below the first, {plain(first)}.")
    elif step <= 0:
        reader.refuse("step", "It must be above zero.")
    elif (last - first) / step + _SLACK >= MOST_ROWS:
        reader.refuse("step", f"That makes over {MOST_ROWS} rows. Take a longer step.")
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
