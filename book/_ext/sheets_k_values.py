"""The formula sheets of the K-value correlations."""

from collections.abc import Callable, Iterator
from typing import Any

from sheet_layout import COMPONENT_TABLE, Sheet, Symbol, Values, formula_of, link, table
from sheet_source import Function, equations, fragment, inlined, replaced, unpacked

import zfactor as zf
from zfactor.eos import k_methods
from zfactor.eos.equilibrium import k_correlations as bare
from zfactor.gas.components import COMPONENTS
from zfactor.gas.heptanes_plus import kesler_lee

_SYMBOLS = {
    "K": Symbol("K", "the component's mole fraction in the gas over that in the liquid"),
    "p": Symbol("p", "pressure", "psia"),
    "t": Symbol("T", "temperature", "°R"),
    "pk": Symbol("p_k", "convergence pressure", "psia"),
    "c_tc": Symbol("T_c", "critical temperature", "°R"),
    "c_pc": Symbol("p_c", "critical pressure", "psia"),
    "c_omega": Symbol(r"\omega", "acentric factor"),
    "molar_mass": Symbol("M_7", "molar mass of C7+", "lb/lb-mol"),
    "gravity": Symbol(r"\gamma_7", "liquid gravity of C7+ (water = 1)"),
    "k_star": Symbol("K^*"),
} | {f"a{x}{n}": Symbol(f"a_{{{x}{n}}}") for x in "TP" for n in range(1, 7)}
_C7PLUS = {"molar_mass": 210, "gravity": 0.85}
_LOOK_UP = rf"Take $T_c$, $p_c$ and $\omega$ from the {COMPONENT_TABLE}"
_CONSTANTS = f"{_LOOK_UP}, or for C7+ from {link('kesler_lee', 'Kesler-Lee')}."
_CONVERGENCE = (
    f"If $p_k$ is not known, estimate it by {link('k-rzasa', 'the fit to Rzasa’s chart')}. "
    "Above $p_k$ there is one phase, and no K-value."
)


def _check(sheet: Sheet, name: str, given: Values, using: Values | None = None) -> None:
    options: dict[str, Any] = {"convergence_pressure": given.get("pk")}
    options |= {f"c7plus_{key}": value for key, value in _C7PLUS.items()}
    method, fahrenheit = sheet.label.removeprefix("k-"), given["t"] - 459.67
    (k,) = zf.k_values([name], given["p"], fahrenheit, method, **options)
    component = COMPONENTS.get(name) or kesler_lee(*_C7PLUS.values())
    sheet.look_up({f"c_{field}": value for field, value in component._asdict().items()})
    sheet.check(given, {"K": k}, using, formula_of(name), split=["K"] * (method == "wilson"))


def _by_component(sheet: Sheet, function: Function) -> Callable[[str], Values]:
    """Print a function's table, with the temperature's terms apart from the pressure's."""
    names, rows = unpacked(function)
    for half in (slice(3), slice(3, None)):
        cells = ([formula_of(name), *row[half]] for name, row in rows.items())
        sheet.say(table(["Component", *map(sheet.maths, names[half])], cells))
    return lambda name: dict(zip(names, rows[name], strict=True))


def _wilson(sheet: Sheet) -> None:
    sheet.show(equations(bare.wilson, "K"))
    sheet.say(_CONSTANTS)
    _check(sheet, "C3", {"p": 400, "t": 600})


def _standing(sheet: Sheet) -> None:
    sheet.symbols["b"] = Symbol("b", "the component's slope", "°R")
    sheet.symbols["tb"] = Symbol("T_b", "its boiling point in this correlation", "°R")
    sheet.symbols["n"] = Symbol("n", "the carbon number of the alkane that C7+ acts like")
    sheet.show(equations(bare.standing, "K"))
    sheet.say(
        "Take $b$ and $T_b$ from this table. In the rows from N₂ to C2 they are fitted, and true "
        "boiling points will not do."
    )
    rows = ([formula_of(name), *row] for name, row in bare.STANDING.items())
    sheet.say(table(["Component", "$b$ [°R]", "$T_b$ [°R]"], rows))
    sheet.say("For C7+:")
    sheet.show(equations(bare._standing_c7plus, "b", "tb"))
    propane = dict(zip(("b", "tb"), bare.STANDING["C3"], strict=True))
    _check(sheet, "C3", {"p": 400, "t": 600}, propane)
    _check(sheet, "C7+", {"p": 400, "t": 600})


def _whitson_torp(sheet: Sheet) -> None:
    n = fragment(zf.k_values, r"exponent: Values = ([\d.]+)")
    sheet.show(equations(bare.whitson_torp, "K"))
    sheet.say(f"The exponent $n$ is {n} unless you choose another. {_CONSTANTS} {_CONVERGENCE}")
    _check(sheet, "C3", {"p": 2000, "t": 680, "pk": 5000, "n": float(n)})


def _mcwilliams(sheet: Sheet) -> None:
    sheet.show(equations(bare.mcwilliams, "K"))
    _check(sheet, "C3", {"p": 400, "t": 600}, _by_component(sheet, bare.mcwilliams)("C3"))


def _almehaideb(sheet: Sheet) -> None:
    terms = equations(bare.almehaideb, "K")
    extra = fragment(bare.almehaideb, r"k_star \+ ([\d.]+) / c.omega")
    sheet.show(terms)
    sheet.say(
        f"Take $p_c$ from the {COMPONENT_TABLE}. For C7+ only, add ${extra}/\\omega$ to $K^*$, and "
        f"take $p_c$ and the acentric factor $\\omega$ from {link('kesler_lee', 'Kesler-Lee')}. "
        f"{_CONVERGENCE}"
    )
    row, given = _by_component(sheet, bare.almehaideb), {"p": 2000, "t": 680, "pk": 5000}
    _check(sheet, "C3", given, row("C3"))
    sheet.use({"k_star": f"{terms['k_star']} + {extra} / c_omega"})
    _check(sheet, "C7+", given | _C7PLUS, row("C7+"))


def _amiri(sheet: Sheet) -> None:
    terms = replaced(inlined(equations(bare.amiri, "K"), "w"), {"(c_omega)": "c_omega"})
    exponent = fragment(bare.amiri, r"\*\* \((.*?)\)")
    exponent = replaced({"n": exponent}, {"w": "c_omega"})["n"]
    sheet.show({"n": exponent} | replaced(terms, {exponent: "n"}))
    sheet.constants(unpacked(bare.amiri)[0], {"Value": bare.AMIRI})
    sheet.say(f"{_LOOK_UP}.")
    _check(sheet, "C3", {"p": 2000, "t": 680})


def k_values() -> Iterator[Sheet]:
    writers = (_wilson, _standing, _whitson_torp, _mcwilliams, _almehaideb, _amiri)
    for name, method in k_methods().items():
        sheet = Sheet(f"k-{name}", method.title, _SYMBOLS)
        sheet.describe(method, "method", str(method.range))
        {writer.__name__: writer for writer in writers}[f"_{name}"](sheet)
        yield sheet


def convergence_pressure() -> Iterator[Sheet]:
    function = bare.rzasa_convergence_pressure
    sheet = Sheet("k-rzasa", "Rzasa's convergence pressure", _SYMBOLS)
    sheet.show(equations(function, "pk"))
    sheet.facts = {
        "Range": "above 60 °F. There is a pole where the denominator of $x$ is zero.",
        "Source": "A fit to Rzasa's chart, confirmed by two sources. We have not seen the chart.",
        "Discussed in": "{ref}`derive-k-whitson_torp`",
    }
    given = _C7PLUS | {"t": 680}
    sheet.check(given, {"pk": function(**given)})
    yield sheet
