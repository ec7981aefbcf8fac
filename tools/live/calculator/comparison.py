"""Every other method's Z, and every rule's, beside the calculator's answer."""

import math
from typing import Any

import numpy as np

from tools.live.calculator.case import Case, Reader
from tools.live.calculator.form import (
    CORRELATIONS,
    CUBICS,
    GRAVITY_RULES,
    LABELS,
    METHODS,
    REDUCED,
    RULES,
    Form,
)
from tools.live.calculator.numerals import figures, fixed, signed
from tools.live.calculator.reduced import read_point, z_by
from tools.live.calculator.wording import each_once, reworded
from zfactor.correlations.registry import DEFAULT_METHOD
from zfactor.gas.composition import Composition
from zfactor.gas.units import find_units
from zfactor.pvt.from_gravity import GRAVITY_EQUATION
from zfactor.pvt.models import z_model

_FULL_BAR = 4  # [%]


def comparison(form: Form) -> dict[str, Any] | None:
    if form["by"] == REDUCED:
        return _from_reduced(Reader(form))
    if not (case := Reader(form).case()):
        return None
    answer = _row(case, math.nan, case.method, case.rule)["z"]
    analysed = isinstance(case.gas._known, Composition)
    methods: list[dict[str, Any]] = [
        _row(case, answer, name, case.chart_rule if name in CORRELATIONS else None)
        | {"name": name, "title": METHODS[name], "chosen": _is_chosen(case, name, case.chart_rule)}
        for name in (GRAVITY_EQUATION.name, *CORRELATIONS, *(CUBICS if analysed else ()))
    ]
    method = case.method if case.method in CORRELATIONS else DEFAULT_METHOD
    rules: list[dict[str, Any]] = [
        _row(case, answer, method, name)
        | {"name": name, "title": title, "chosen": _is_chosen(case, method, name)}
        for name, title in (RULES if analysed else GRAVITY_RULES).items()
    ]
    labels = LABELS[case.units]
    return {
        "reasons": _reasons(methods + rules),
        "methods": methods,
        "methods_caption": f"Each method. The correlations' rule: {RULES[case.chart_rule]}.",
        "rules": rules,
        "rules_caption": (
            f"Each rule, with {METHODS[method]}. Tpc is in {labels.absolute_degrees}, and Ppc in "
            f"{labels.absolute}."
        ),
    }


def _from_reduced(reader: Reader) -> dict[str, Any] | None:
    if not (point := read_point(reader)):
        return None
    found = {name: z_by(point, name) for name in CORRELATIONS}
    methods: list[dict[str, Any]] = [
        _compared(z, said, found[point.method][0])
        | {"name": name, "title": METHODS[name], "chosen": name == point.method}
        for name, (z, said) in found.items()
    ]
    return {
        "reasons": _reasons(methods),
        "methods": methods,
        "methods_caption": "Each correlation, at the same Ppr and Tpr.",
        "rules": [],
    }


def _reasons(rows: list[dict[str, Any]]) -> list[str]:
    return list(dict.fromkeys(text for row in rows for text in row["why"]))


def _is_chosen(case: Case, method: str, rule: str) -> bool:
    return method == case.method and case.rule in (None, rule)


def _row(case: Case, answer: float, method: str, rule: str | None) -> dict[str, Any]:
    """From the model alone. The phase is the same for all, and is warned of with the answer."""
    units, point = find_units(case.units), [math.nan, math.nan]
    try:
        model: Any = z_model(case.gas._known, method, rule)
        z, _, concerns = model.state(np.float64(case.p), np.float64(case.t), units)
        row = _compared(float(z), each_once([*model.concerns, *concerns]), answer)
        if rule:
            point = [model.tpc / units.rankine_per_degree, model.ppc / units.psi_per_unit]
    except ValueError as error:
        row = _compared(math.nan, [reworded(str(error))], answer) | {"flag": "needs liquid gravity"}
    return row | {"point": point, "point_shown": [figures(x) for x in point]}


def _compared(z: float, said: list[str], answer: float) -> dict[str, Any]:
    gap = 100 * (z / answer - 1)
    return {
        "z": z,
        "shown": [fixed(z, 4), _percentage(gap)],
        "bar": 0.0 if math.isnan(gap) else max(-1.0, min(gap / _FULL_BAR, 1.0)),
        "flag": "" if not said else "no answer" if math.isnan(z) else "out of range",
        "why": said,
    }


def _percentage(gap: float) -> str:
    if abs(gap) < 0.005:
        return "0.00"
    return signed(f"{gap:+.2f}") if abs(gap) < 1e3 else figures(gap)
