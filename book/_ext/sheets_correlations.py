"""The formula sheets of the published correlations for Z."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from sheet_layout import Sheet, Symbol, Values, in_full, table
from sheet_source import equations, fragment, inlined, only, unpacked

import zfactor as zf
from zfactor.correlations import Method, bwr, calculator, hard_sphere, regression

SYMBOLS = {
    "Z": Symbol("Z", "compressibility factor"),
    "ppr": Symbol("P_{pr}", "pseudo-reduced pressure"),
    "tpr": Symbol("T_{pr}", "pseudo-reduced temperature"),
    "rho": Symbol(r"\rho_r", "reduced density"),
    "y": Symbol("y", "reduced density, as a packing fraction"),
    "scale": Symbol("a"),
    "numerator": Symbol("N"),
    "denominator": Symbol("D"),
}
_POINTS = ((2.5, 1.35), (2.5, 1.65), (6.5, 1.35))  # a check is at the first that is in range
_SOLVE = (
    "$Z$ stands on both sides. Solve the last two equations together, by "
    "{ref}`Newton's method <ch-newton-secant>` or by bisection. If there are several roots, take "
    "the one of lowest density."
)
_BWR_CONSTANTS = {
    "dranchuk_abou_kassem": bwr.DAK,
    "londono_dak": bwr.LONDONO,
    "londono_dak_combined": bwr.LONDONO_COMBINED,
    "dranchuk_purvis_robinson": bwr.DPR,
}


def begin(method: Method) -> Sheet:
    sheet = Sheet(method.name, method.title, SYMBOLS)
    sheet.describe(method, "method", str(method.range))
    return sheet


def check(
    sheet: Sheet,
    point: Sequence[float] = (),
    using: Values | None = None,
    split: Sequence[str] = (),
) -> None:
    inside = zf.methods()[sheet.label].range.contains
    ppr, tpr = point or next(p for p in _POINTS if inside(*np.array(p)))
    z = zf.z_factor(ppr, tpr, sheet.label)
    sheet.check({"ppr": ppr, "tpr": tpr}, {"Z": z}, using, split=split)


def _constants_and_checks(sheet: Sheet, names: list[str], values: Any, edge: str = "") -> None:
    """For one set of constants, or for two that change above the pressure `edge`."""
    if not edge:
        sheet.constants(names, {"Value": values})
        return check(sheet)
    low, high = values
    sheet.constants(names, {rf"$P_{{pr}} \le {edge}$": low, f"$P_{{pr}} > {edge}$": high})
    for ppr, column in ((float(edge) - 0.5, low), (float(edge) + 1.5, high)):
        check(sheet, (ppr, 1.65), dict(zip(names, column, strict=True)))


def _bwr(sheet: Sheet, function: Any) -> None:
    terms = equations(function)
    factor = terms.pop("scale").removesuffix(" / tpr")
    density = {"rho": f"{factor} * ppr / (Z * tpr)".removeprefix("1 * ")}
    sheet.show(inlined(terms | density | equations(bwr.BwrIsotherm.z, "Z"), "u", "gamma"))
    sheet.say(_SOLVE)
    names, _ = unpacked(function)
    if function is bwr.hankinson_thomas_phillips:
        edge = fragment(function, r"ppr <= ([\d.]+)")
        _constants_and_checks(sheet, names, (bwr.HTP_LOW, bwr.HTP_HIGH), edge)
    else:
        _constants_and_checks(sheet, names, _BWR_CONSTANTS[sheet.label])


def _hard_sphere(sheet: Sheet, function: Any) -> None:
    terms = equations(hard_sphere.hall_yarborough) | equations(function)
    z = equations(hard_sphere.HardSphereIsotherm.z, "Z")
    terms |= {"y": "scale * ppr / Z"} | z
    patched = function is hard_sphere.hall_iglesias_silva
    if patched:
        isotherm = hard_sphere.PatchedIsotherm
        terms["Z"] += fragment(isotherm.z, r"\.z\(y\)( \+ .*)")
        patches = equations(isotherm._patches, "bump", "dent")
        for name, text in patches.items():
            terms[name] = text.replace("self_", "").replace(" ** 2) ** 2", " ** 4)")
        terms = inlined(terms, *patches)
    sheet.show(terms)
    sheet.say(f"{_SOLVE} Keep $y$ between 0 and 1.")
    check(sheet, (3.5, 1.1) if patched else ())  # the last two terms matter only in a cold gas


def _gopal(sheet: Sheet) -> None:
    sheet.letters(low=r"Z_\text{low}", high=r"Z_\text{high}")
    sheet.show(only(equations(calculator.gopal, "Z"), "low high Z"))
    span, top = zf.methods()["gopal"].published_range, fragment(calculator.gopal, r"<= ([\d.]+)")
    assert span
    pressures = pairwise((span.ppr[0], *calculator.GOPAL_PPR_EDGES, float(top)))
    temperatures = list(pairwise((span.tpr[0], *calculator.GOPAL_TPR_EDGES, span.tpr[1])))
    rows = (
        ["{:g}–{:g}".format(*p), "{:g}–{:g}".format(*t), *(in_full(x, 4) for x in constants)]
        for p, block in zip(pressures, calculator.GOPAL, strict=True)
        for t, constants in zip(temperatures, block, strict=True)
    )
    sheet.say(
        "Take $a$, $b$, $c$ and $d$ from the row whose bands hold $P_{pr}$ and $T_{pr}$. Each band "
        "includes its upper edge."
    )
    sheet.say(table(["$P_{pr}$", "$T_{pr}$", "$a$", "$b$", "$c$", "$d$"], rows, words=2))
    check(sheet, using=dict(zip("abcd", calculator.GOPAL[1, 1], strict=True)), split=["low"])
    check(sheet, (6.5, 1.35), split=["high"])


def _burnett(sheet: Sheet) -> None:
    sheet.symbols["Zm"] = Symbol("Z_m", "the lowest $Z$ of the isotherm")
    sheet.symbols["Pm"] = Symbol("P_m", "the $P_{pr}$ at which it lies")
    minimum = equations(calculator.burnett_minimum, "Pm", "Zm")
    sheet.show(minimum | equations(calculator.burnett, "Z"))
    sheet.say("The angle is in radians. The isotherm's minimum is at $U = 1$: do not go past it.")
    check(sheet)


def _explicit(sheet: Sheet, function: Any) -> None:
    terms = equations(function, "Z")
    shorthand = (name for name in ("P", "T", "linear", "quadratic", "cubic") if name in terms)
    sheet.show(inlined(terms, *shorthand))
    names, values = unpacked(function)
    if not names:
        return check(sheet)
    edge = fragment(regression._split_at_3, r"<= ([\d.]+)") if np.ndim(values) == 2 else ""
    _constants_and_checks(sheet, names, values, edge)


def implicit() -> Iterator[Sheet]:
    for method in (m for m in zf.methods().values() if m.kind == "implicit"):
        sheet, function = begin(method), vars(method._model)["equation"]
        if function.__module__ == hard_sphere.__name__:
            _hard_sphere(sheet, function)
        else:
            _bwr(sheet, bwr.dranchuk_abou_kassem if "londono" in method.name else function)
        yield sheet


def explicit() -> Iterator[Sheet]:
    for method in (m for m in zf.methods().values() if m.kind == "explicit"):
        sheet = begin(method)
        if special := {"gopal": _gopal, "burnett": _burnett}.get(method.name):
            special(sheet)
        else:
            _explicit(sheet, vars(method._model)["formula"])
        yield sheet
