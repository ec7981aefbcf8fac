"""What a problem's form on the site takes for right, and which slips it can name.

Call `check` in the cell tagged `answer`, once for each field. tools/problems.py makes the form.
"""

import math
from collections.abc import Mapping
from typing import Any

from IPython.display import display

MIME = "application/vnd.zfactor.check+json"  # nothing renders it, so it takes no room on a page

FAHRENHEIT = "Did you leave the temperature in °F? It must be in °R."
BOTH_FAHRENHEIT = "Did you leave both temperatures in °F? They must be in °R."
CELSIUS = "Did you leave the temperatures in °C? They must be in kelvin."
GAUGE = "Did you use the gauge pressure? Add the atmosphere to it."
IDEAL = "Did you leave out Z?"
Z_INVERTED = "Is Z on the wrong side of a fraction?"
TOO_FEW = "Did you stop one step too soon?"
PERCENT = "Did you put in a percentage where the formula wants a fraction?"
FRACTION = "Did you put in a fraction where the formula wants a percentage?"
NATURAL_LOG = "Did you take a natural logarithm? This one is to base 10."
COMMON_LOG = "Did you take a logarithm to base 10? This one is natural."
RECIPROCAL = "Did you use the reduced temperature where its reciprocal belongs?"
TWICE = "Did you apply Wichert-Aziz? This rule has the correction built in."
WRONG_BASE = "Did you take the percentage of the wrong one of the two values?"


def check(
    label: str,
    right: float,
    unit: str = "",
    *,
    within: float,
    slips: Mapping[str, float] | None = None,
) -> None:
    """Ask for one number. In the label, ``$T_pc$`` is a symbol with a subscript.

    `within` is how far out, in the answer's unit, a careful student may be: 0 for a count.
    `slips` has, under each hint, the result of doing the sum with that slip.
    """
    if not 0 <= within < math.inf:
        raise ValueError(f"{label}: `within` must be a size, and not {within}.")
    right = _rounded(label, right, within)
    named: list[dict[str, Any]] = []
    for hint, result in (slips or {}).items():
        value = _rounded(f"{label}, “{hint}”", result, within)
        # A slip that makes the answer larger makes its rounding errors larger too.
        grown = abs(value) * min(within / abs(right), 0.01) if right else 0
        reach = max(within, float(f"{grown:.2g}"))
        if abs(value - right) <= within + reach:
            raise ValueError(f"{label}: “{hint}” gives {value}, too like {right} ± {within}.")
        if any(value == other["value"] for other in named):
            raise ValueError(f"{label}: “{hint}” gives {value}, as another slip does.")
        named.append({"hint": hint, "value": value, "within": reach})
    field = {"label": label, "unit": unit, "value": right, "within": within, "slips": named}
    display({MIME: field}, raw=True)


def no_check(reason: str) -> None:
    """Say why a calculator or computer problem has no number to ask for."""
    display({MIME: {"reason": reason}}, raw=True)


def _rounded(name: str, value: float, within: float) -> float:
    """One place finer than the tolerance, and the same on any processor.

    >>> _rounded("Z", 0.83178123, 0.0003), _rounded("Z", -1e-17, 0.01)
    (0.83178, 0.0)
    """
    if not math.isfinite(value):
        raise ValueError(f"{name}: {value} is not a number that a reader could type.")
    if not within and value != round(value):
        raise ValueError(f"{name}: {value} is not a count, so it needs a tolerance.")
    places = 1 - math.floor(math.log10(within)) if within else 0
    settled = float(f"{value:.9g}")  # or the last bit could decide a tie
    return float(f"{round(settled, places):.6g}") + 0.0
