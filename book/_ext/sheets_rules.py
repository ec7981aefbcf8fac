"""The formula sheets of the named rules, each from the gas to its pseudo-critical point."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module

import numpy as np
from sheet_layout import Sheet, Symbol, analysis, formula_of, in_full, link, table
from sheet_source import Equations, Function, equations, inlined, numbers, only, replaced
from sheets_steps import (
    C7PLUS,
    INERTS,
    LOOK_UP,
    acid_correction,
    blend,
    hydrocarbon_gravity,
    inert_gravity,
    new_sheet,
)

import zfactor as zf
from zfactor.gas import Rule, corrections, gravity, mixing
from zfactor.gas.components import COMPONENTS, HEAVY, LIGHT
from zfactor.gas.heptanes_plus import kesler_lee
from zfactor.gas.pseudocritical import from_j_and_k

fitted = import_module("zfactor.gas.fitted")

_GRAVITY = 0.8
_GAS = {"C1": 0.75, "C2": 0.08, "C3": 0.04, "N2": 0.02, "CO2": 0.05, "H2S": 0.04, "C7+": 0.02}
_FULL_GAS = _GAS | {
    "C1": 0.715,
    "iC4": 0.008,
    "nC4": 0.012,
    "iC5": 0.006,
    "nC5": 0.005,
    "C6": 0.004,
}
_TERMS = {"J": "{y} * {tc} / {pc}", "K": "{y} * {tc} / sqrt({pc})"}
_EACH = {name: term.format(y="y_i", tc="tc_i", pc="pc_i") for name, term in _TERMS.items()}
_FIND_G = f"Find $g$, the {link('hydrocarbon_gravity', 'gravity of the hydrocarbons')}. Then:"
_WICHERT_AZIZ = link("wichert_aziz", "Wichert-Aziz correction")
_NO_CORRECTION = "No correction follows."
_HEAVY = "*Heavy* is C7+, together with any of C7 to C10 that are listed singly."
_GROUPS = f"*Light* is C1 to C6. {_HEAVY}"
_KESLER_LEE = (
    f"{LOOK_UP} Those of C7+, $T_{{c,7}}$ and $p_{{c,7}}$, come from $M_7$ and $\\gamma_7$ by "
    f"{link('kesler_lee', 'Kesler-Lee')}."
)
_EVERY = "A sum over $i$ takes in every component, including N₂, CO₂, H₂S and C7+."


def _inert_terms(which: str) -> Equations:
    """The term of each non-hydrocarbon in J or in K."""
    names = {y: y.upper() for y in INERTS}
    return {y: _TERMS[which].format(y=y, tc=f"{n}_tc", pc=f"{n}_pc") for y, n in names.items()}


def _in_brackets(terms: Equations, prefix: str = "") -> Equations:
    return {prefix + name: f"({text})" for name, text in terms.items()}


def _quadratic(function: Function, sheet: Sheet) -> None:
    sheet.say(_FIND_G)
    sheet.use(hydrocarbon_gravity())
    sheet.show(equations(function, "hydrocarbons_tpc", "hydrocarbons_ppc"))
    blending = link("standing_blend", "Standing's blend")
    sheet.say(
        f"Put the non-hydrocarbons back by {blending}, which gives $T^*_{{pc}}$ and $P^*_{{pc}}$, "
        f"and apply the {_WICHERT_AZIZ}. For a gas of hydrocarbons alone, $g$ is its gravity and "
        "neither step changes anything."
    )
    sheet.use(blend() | acid_correction())


def _piper_gravity(sheet: Sheet) -> None:
    terms = inlined(equations(gravity.piper, "whole_J", "whole_K"), "J", "K", "g")
    changes = _in_brackets(_inert_terms("J"), "r_") | _in_brackets(_inert_terms("K"), "s_")
    terms = replaced(only(terms, "whole_J whole_K"), changes | {"whole_J": "J", "whole_K": "K"})
    sheet.show(terms | equations(from_j_and_k))
    sheet.say(f"{LOOK_UP} {_NO_CORRECTION}")


def _elsharkawy_elkamel(sheet: Sheet) -> None:
    sheet.symbols["n"] = Symbol("w_n", "fraction by weight of non-hydrocarbons")
    sheet.symbols["h"] = Symbol("w_h", "that of hydrocarbons")
    terms = inlined(equations(gravity.elsharkawy_elkamel), "g")
    sheet.show(inert_gravity() | replaced(terms, {"inert_gravity(co2, h2s, n2)": "inerts"}))
    sheet.say(f"{LOOK_UP} {_NO_CORRECTION}")


def _carr_kobayashi_burrows(sheet: Sheet) -> None:
    point = replaced(equations(gravity.standing_dry, "mixed_tpc", "mixed_ppc"), {"g": "gravity"})
    names = {"point_tpc": "mixed_tpc", "point_ppc": "mixed_ppc"}
    sheet.say("Standing's dry-gas curves, at the gravity of the whole gas, and then a correction:")
    sheet.show(point | replaced(equations(corrections.carr_kobayashi_burrows), names))
    sheet.say("This takes the place of both Standing's blend and Wichert-Aziz: never combine them.")


def _fitted(sheet: Sheet) -> None:
    sheet.say(_FIND_G)
    sheet.use(hydrocarbon_gravity())
    sheet.show(equations(fitted.terms) | {"tpc": "sum(a_i * f_i)", "ppc": "sum(b_i * f_i)"})
    terms = [term.replace("^", "**") for term in fitted.COEFFICIENTS]
    a, b = zip(*fitted.COEFFICIENTS.values(), strict=True)
    rows = (
        [sheet.maths(f), in_full(x, 1), in_full(y, 1)] for f, x, y in zip(terms, a, b, strict=True)
    )
    sheet.say(table(["Term $f_i$", "$a_i$ [°R]", "$b_i$ [psia]"], rows))
    sheet.say("No blend and no correction follow.")
    sheet.use({"f_i": f"np.array([{', '.join(terms)}])"})
    sheet.known |= {"a_i": a, "b_i": b}


def _corrected(sheet: Sheet, terms: Equations, note: str = "") -> None:
    sheet.show(replaced(terms, {"tpc": "mixed_tpc", "ppc": "mixed_ppc"}))
    sheet.say(
        " ".join(filter(None, [_EVERY, note, _KESLER_LEE, f"Then apply the {_WICHERT_AZIZ}."]))
    )
    sheet.use(acid_correction())


def _kay(sheet: Sheet) -> None:
    _corrected(sheet, {"tpc": "sum(y_i * tc_i)", "ppc": "sum(y_i * pc_i)"})


def _sbv() -> Equations:
    sums = {
        "_sum(y, c7plus, _size) / 3": f"1 / 3 * sum({_EACH['J']})",
        "_sum(y, c7plus, _attraction)": f"sum({_EACH['K']})",
        "_sum(y, c7plus, lambda c: sqrt(_size(c)))": "sum(y_i * sqrt(tc_i / pc_i))",
    }
    return replaced(equations(mixing._sbv, "J", "K"), sums)


def _stewart_burkhardt_voo(sheet: Sheet) -> None:
    _corrected(sheet, _sbv() | equations(from_j_and_k))


def _sutton_ssbv(sheet: Sheet) -> None:
    sheet.letters(yr="J_7", ys="K_7", J0="J_0", K0="K_0")
    heavy = {"y7": "y_i", "yr": _EACH["J"], "ys": _EACH["K"]}
    terms = replaced(_sbv(), {"J": "J0", "K": "K0"})
    terms |= {name: f"sum_heavy({term})" for name, term in heavy.items()}
    terms |= only(equations(mixing.sutton_ssbv), "F E_J E_K") | {"J": "J0 - E_J", "K": "K0 - E_K"}
    _corrected(sheet, terms | equations(from_j_and_k), _HEAVY)


def _weights(sheet: Sheet, alpha: list[float], beta: list[float]) -> None:
    rows = zip(range(len(alpha)), alpha, beta, strict=True)
    sheet.say(table(["$n$", r"$\alpha_n$", r"$\beta_n$"], rows))
    for letter, column in (("alpha", alpha), ("beta", beta)):
        sheet.known |= {f"{letter}{n}": value for n, value in enumerate(column)}


def _j_and_k(form: str, count: int) -> Equations:
    """J and K from the form that they share, with the weights a[0], a[1] and so on."""
    terms: Equations = {}
    for which, letter in (("J", "alpha"), ("K", "beta")):
        changes = {f"a[{n}]": f"{letter}{n}" for n in range(count)}
        changes |= {"light": f"L_{which}", "heavy": f"H_{which}"}
        terms |= replaced({which: form}, changes | _in_brackets(_inert_terms(which)))
    return terms | equations(from_j_and_k)


def _sums(letter: str, group: str) -> Equations:
    return {f"{letter}_{which}": f"sum_{group}({term})" for which, term in _EACH.items()}


def _weighted(function: Function, sheet: Sheet) -> None:
    alpha, beta = map(numbers, only(equations(function), "alpha beta").values())
    form = inlined(equations(mixing._weighted, "form"), "inerts")["form"]
    sheet.show(_sums("L", "light") | {"X": "sum_heavy(y_i * M_i)"} | _j_and_k(form, len(alpha)))
    _weights(sheet, alpha, beta)
    needed = "Of C7+ only the molar mass is needed: its $M_i$ is $M_7$."
    sheet.say(f"{_GROUPS} {LOOK_UP} {needed} {_NO_CORRECTION}")


def _elsharkawy_2000(sheet: Sheet) -> None:
    alpha, beta = map(numbers, only(equations(mixing.elsharkawy_2000), "J K").values())
    form = equations(mixing.elsharkawy_2000, "form", inner="total")["form"]
    sheet.show(_sums("L", "light") | _sums("H", "heavy") | _j_and_k(form, len(alpha)))
    _weights(sheet, alpha, beta)
    sheet.say(f"{_GROUPS} {_KESLER_LEE} {_NO_CORRECTION}")


def _shokir(sheet: Sheet) -> None:
    names = {name: name for name in (*LIGHT, "N2", "CO2", "H2S")} | {"C7": "C7+"}
    for variable, name in names.items():
        subscript = formula_of(name).replace("₂", "_2")
        sheet.symbols[variable] = Symbol(rf"x_{{\mathrm{{{subscript}}}}}")
        sheet.known[variable] = 100 * _FULL_GAS[name]
    sheet.say(
        "Each $x$ is a mole **percent**: 100 times the mole fraction. If C7 to C10 are listed "
        r"singly they count as C7+, and $\gamma_7$ is the mean by moles of all its parts. With no "
        rf"C7+, $\gamma_7 = 0$. {_NO_CORRECTION}"
    )
    sheet.facts["Range"] = sheet.facts["Range"].replace("fractions)", "fractions, or $x/100$)")
    sheet.show(replaced(only(equations(mixing.shokir), "tpc ppc"), {"g": "g7"}))


_WRITERS: dict[str, Callable[[Sheet], None]] = {
    "elsharkawy_gravity": partial(_quadratic, gravity.elsharkawy),
    "piper_gravity": _piper_gravity,
    "elsharkawy_elkamel": _elsharkawy_elkamel,
    "carr_kobayashi_burrows": _carr_kobayashi_burrows,
    "fitted": _fitted,
    "kay": _kay,
    "stewart_burkhardt_voo": _stewart_burkhardt_voo,
    "sutton_ssbv": _sutton_ssbv,
    "elsharkawy_2000": _elsharkawy_2000,
    "shokir": _shokir,
}


def _written(rule: Rule) -> Sheet:
    """Unless it has a writer, a rule is a quadratic in gravity or has Piper's form."""
    sheet = new_sheet(f"rule-{rule.name}", rule.title)
    names = {"hydrocarbon_gravity": "gravity of the hydrocarbons"}
    limits = (
        f"{names.get(n, formula_of(n))} {a:.3g} to {b:.3g}" for n, (a, b) in rule.limits.items()
    )
    sheet.describe(rule, "rule", "; ".join(limits) + " (amounts are mole fractions)")
    if rule.name in _WRITERS:
        _WRITERS[rule.name](sheet)
    elif rule.needs == "gravity":
        _quadratic(getattr(gravity, rule.name), sheet)
    else:
        _weighted(getattr(mixing, rule.name), sheet)
    return sheet


def from_gravity() -> Iterator[Sheet]:
    gas = zf.Gas.from_gravity(_GRAVITY, co2=INERTS["co2"], h2s=INERTS["h2s"], n2=INERTS["n2"])
    for rule in (rule for rule in zf.rules().values() if rule.needs == "gravity"):
        sheet = _written(rule)
        sheet.check({"gravity": _GRAVITY, **INERTS}, gas.pseudocritical(rule.name)._asdict())
        yield sheet


def from_composition() -> Iterator[Sheet]:
    c7plus = kesler_lee(*C7PLUS.values())
    for rule in (rule for rule in zf.rules().values() if rule.needs == "composition"):
        sheet, fractions = _written(rule), _FULL_GAS if rule.name == "shokir" else _GAS
        fractions = {name: fractions[name] for name in (*COMPONENTS, "C7+") if name in fractions}
        gas = zf.Gas.from_composition(
            fractions, c7plus_molar_mass=C7PLUS["M"], c7plus_gravity=C7PLUS["g7"]
        )
        M, tc, pc, *_ = np.array([COMPONENTS.get(name, c7plus) for name in fractions]).T
        using = {"y_i": np.array([*fractions.values()]), "M_i": M, "tc_i": tc, "pc_i": pc}
        using |= {name: fractions[name.upper()] for name in INERTS}
        for group, members in (("light", LIGHT), ("heavy", HEAVY)):
            using[f"sum_{group}"] = partial(np.dot, [name in members for name in fractions])
        needs = {"c7plus_molar_mass": "M", "c7plus_gravity": "g7"}
        given = {needs[need]: C7PLUS[needs[need]] for need in rule._c7plus_needs or needs}
        if given == C7PLUS:
            sheet.symbols["tc7"] = Symbol("T_{c,7}", "", "°R")
            sheet.symbols["pc7"] = Symbol("p_{c,7}", "", "psia")
            sheet.look_up({"tc7": c7plus.tc, "pc7": c7plus.pc})
            sheet.use({"tc_i": "np.append(_tc, tc7)", "pc_i": "np.append(_pc, pc7)"})
            using |= {"_tc": using.pop("tc_i")[:-1], "_pc": using.pop("pc_i")[:-1]}
        sheet.check(given, gas.pseudocritical(rule.name)._asdict(), using, analysis(fractions))
        yield sheet
