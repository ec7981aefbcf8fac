"""All that the calculator says. It is translated, and book/_static/calculator.js shows it."""

import math
from typing import Any

import numpy as np

from tools.live.calculator.case import Case, Reader
from tools.live.calculator.chart import draw, reading
from tools.live.calculator.choice import EVIDENCE, evidence_for
from tools.live.calculator.comparison import comparison
from tools.live.calculator.form import (
    LABELS,
    METHODS,
    REDUCED,
    RULES,
    Form,
    captions,
    converted,
    from_address,
    menus,
    to_address,
)
from tools.live.calculator.numerals import figures, plain, signed
from tools.live.calculator.properties import NAMES, properties, shown, standard_conditions, units_of
from tools.live.calculator.reduced import (
    COMPRESSIBILITY,
    in_python,
    read_point,
    z_and_compressibility,
)
from tools.live.calculator.table import table
from tools.live.calculator.wording import reworded, with_warnings
from tools.live.scene import scene
from tools.live.steps.working import working, working_from_reduced
from zfactor.correlations.registry import BEST, DEFAULT_METHOD
from zfactor.gas.composition import Composition
from zfactor.gas.units import find_units
from zfactor.pvt.from_gravity import GRAVITY_EQUATION
from zfactor.pvt.models import BEST_RULE


def answer(form: Form) -> dict[str, Any]:
    """With any `errors`, which are by field, there are no results."""
    reader = Reader(form)
    if form["by"] == REDUCED:
        return _from_reduced(reader)
    case = reader.case()
    if not case:
        return {"errors": reader.errors, "echo": reader.echo}
    values, said = properties(case, case.p)
    rows = list(zip(NAMES, shown(values), units_of(case.units), strict=True))
    why, python_is_better = EVIDENCE["gravity"], ""
    if isinstance(case.gas._known, Composition):
        why, python_is_better = evidence_for(case.gas._known, _rankine(case))
    return {
        "errors": {},
        "echo": reader.echo,
        "values": values,
        "z": rows[0][1],
        "properties": rows[1:],
        "warnings": said,
        "doubts": reader.doubts,
        "method": _method_used(case),
        "conditions": _conditions(case, bool(form["gauge"])),
        "small_print": _small_print(case),
        "why": why if form["method"] == BEST else "",
        "python_is_better": python_is_better,
        "python": _python(case),
        "point": _point(case, values[0], said),
    }


def _from_reduced(reader: Reader) -> dict[str, Any]:
    if not (point := read_point(reader)):
        return {"errors": reader.errors, "echo": ""}
    values, said = z_and_compressibility(point, point.ppr)
    z, cpr = shown(values)
    return {
        "errors": {},
        "echo": "",
        "values": values,
        "z": z,
        "properties": [(COMPRESSIBILITY, cpr, "")],
        "warnings": said,
        "doubts": [],
        "method": METHODS[point.method],
        "conditions": f"at Ppr {plain(point.ppr)} and Tpr {plain(point.tpr)}",
        "small_print": (
            "The reduced compressibility is 1/Ppr − (∂Z/∂Ppr)/Z. Divide by Ppc for that of a gas."
        ),
        "python": in_python(point),
        "point": {
            "shown": [],
            "warnings": [],
            "chart": scene(draw, 1, {"ppr": point.ppr, "tpr": point.tpr}),
            "gap": _why_the_chart_differs(None, point.ppr, point.tpr, values[0]),
        },
    }


def steps(form: Form) -> list[Any]:
    if form["by"] == REDUCED:
        point = read_point(Reader(form))
        return working_from_reduced(point.ppr, point.tpr, point.method) if point else []
    case = Reader(form).case()
    return working(case.gas, case.p, case.t, case.method, case.rule, case.units) if case else []


def _rankine(case: Case) -> Any:
    return find_units(case.units).rankine("t", case.t)


def _method_used(case: Case) -> str:
    if case.rule:
        return _with_rule(case.method, case.rule)
    if case.method != BEST:
        return METHODS[case.method]
    model: Any = case.gas._plan(BEST, None).model
    share, ours = model.share(_rankine(case)), METHODS[GRAVITY_EQUATION.name]
    dak = _with_rule(DEFAULT_METHOD, BEST_RULE)
    return ours if share == 1 else dak if share == 0 else f"{ours}, blended with {dak}"


def _with_rule(method: str, rule: str) -> str:
    return f"{METHODS[method]}; rule: {RULES[rule]}"


def _conditions(case: Case, gauge: bool) -> str:
    labels, atmosphere = LABELS[case.units], find_units(case.units).atmosphere
    pressure = f"{plain(case.p)} {labels.absolute}"
    if gauge:
        reading = signed(plain(round(case.p - atmosphere, 7) + 0.0))
        pressure += f" ({reading} {labels.gauge} + {plain(atmosphere)})"
    return f"at {pressure} and {signed(plain(case.t))} {labels.degrees}"


def _small_print(case: Case) -> str:
    gas = f"Gravity {figures(case.gas.gravity)}, molar mass {figures(case.gas.molar_mass)}."
    text = f"{gas} Bg is for standard conditions of {standard_conditions(case.units)}."
    if isinstance(case.gas._known, Composition):
        return text
    return f"{text} A gravity cannot be checked for phase: it is taken to be all gas."


def _python(case: Case) -> str:
    """The page's own Z and, for an analysis, the library's best."""
    at = f"{plain(case.p)}, {plain(case.t)}"
    units = "" if case.units == "field" else f', units="{case.units}"'
    rule = f', rule="{case.rule}"' if case.rule else ""
    lines = [
        "import zfactor as zf\n",
        f"gas = {case.source}",
        f'print(gas.z({at}, method="{case.method}"{rule}{units}))  # as on this page',
    ]
    if isinstance(case.gas._known, Composition):
        lines.append(f'print(gas.z({at}, method="{BEST}"{units}))  # more accurate')
    return "\n".join(lines)


def _point(case: Case, z: float, said: list[str]) -> dict[str, Any]:
    """By the rule: the scales of the equation from gravity are its own, and suit no chart."""
    units, labels = find_units(case.units), LABELS[case.units]
    try:
        (tpc, ppc), more = with_warnings(lambda: case.gas.pseudocritical(case.chart_rule))
    except ValueError as error:
        tpc, ppc, more = math.nan, math.nan, [reworded(str(error))]
    ppr, tpr = case.p * units.psi_per_unit / ppc, float(_rankine(case) / tpc)
    values = [tpc / units.rankine_per_degree, ppc / units.psi_per_unit, ppr, tpr]
    names, their_units = (
        ("Tpc", "Ppc", "Ppr", "Tpr"),
        (labels.absolute_degrees, labels.absolute, "", ""),
    )
    aside = "" if case.rule == case.chart_rule else ", for the chart and the other methods only"
    return {
        "values": values,
        "shown": list(zip(names, map(figures, values), their_units, strict=True)),
        "rule": f"Rule: {RULES[case.chart_rule]}{aside}.",
        "warnings": [text for text in more if text not in said],
        "chart": None if np.isnan(tpr) else scene(draw, 1, {"ppr": ppr, "tpr": tpr}),
        "gap": _why_the_chart_differs(case, ppr, tpr, z),
    }


def _why_the_chart_differs(case: Case | None, ppr: float, tpr: float, z: float) -> str:
    gap = 100 * (reading(ppr, tpr) / z - 1)
    if math.isnan(gap) or abs(gap) < 0.05:
        return ""
    text = f"The chart reads {abs(gap):.1f} % {'above' if gap > 0 else 'below'} the answer."
    if not case or case.rule == case.chart_rule:
        return f"{text} Both are at the same point, so that is the correlation's misfit."
    text += " It has errors of its own, and is read at the rule's point, which is an estimate"
    if case.chart_rule != BEST_RULE:
        (tpc, ppc), concerns = with_warnings(lambda: case.gas.pseudocritical(BEST_RULE))
        other = reading(case.p * find_units(case.units).psi_per_unit / ppc, _rankine(case) / tpc)
        if not (concerns or math.isnan(other)):
            text += f": by the rule “{RULES[BEST_RULE]}” (chapter 17) it reads {other:.3f}"
    return f"{text}. The answer does not depend on this choice of rule."


FOR_THE_PAGE = {
    "answer": answer,
    "comparison": comparison,
    "steps": steps,
    "table": table,
    "menus": menus,
    "captions": captions,
    "converted": converted,
    "from_address": from_address,
    "to_address": to_address,
}
