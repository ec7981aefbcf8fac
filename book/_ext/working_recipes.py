"""The formulas of the calculator's working: those of the sheets, in the chapters' symbols."""

from collections.abc import Iterator, Mapping

import numpy as np
import sheets_correlations
import sheets_cubics
import sheets_gravity
import sheets_rules
import sheets_steps
from sheet_layout import Sheet, Symbol
from sheet_maths import Typesetter
from sheet_source import Equations, equations, fragment, only, replaced, unpacked
from working_formula import recipe

import zfactor as zf
from tools.live.steps.formula import AFTER, BEFORE, Recipe
from zfactor.correlations import bwr, calculator, hard_sphere, regression
from zfactor.gas import heptanes_plus
from zfactor.gas.components import AIR_MOLAR_MASS, GAS_CONSTANT
from zfactor.gas.fitted import COEFFICIENTS
from zfactor.gas.units import find_units
from zfactor.pvt import gravity_equation, properties, viscosity

Named = Iterator[tuple[str, Recipe]]


def _letters(unit: str = "", **tex: str) -> dict[str, Symbol]:
    return {name: Symbol(symbol, unit=unit) for name, symbol in tex.items()}


_STATE = _letters(ppr="P_{pr}", tpr="T_{pr}") | _letters("psia", p="p") | _letters("°R", t="T")
_CHAPTERS = (
    _letters(co2="y_C", h2s="y_S", n2="y_N", rest="y_H", inerts=r"\gamma_I", g="g")
    | _letters("°R", tpc=f"T{AFTER}_{{pc}}", mixed_tpc=f"T{BEFORE}_{{pc}}")
    | _letters("psia", ppc=f"P{AFTER}_{{pc}}", mixed_ppc=f"P{BEFORE}_{{pc}}")
    | _letters(M_i="M_i")
)
_GAS = sheets_steps.SYMBOLS | _CHAPTERS
_COLUMNS = dict.fromkeys(("y_i", "M_i", "tc_i", "pc_i"), "")
_HYDROCARBONS = {"1 - co2 - h2s - n2": "rest"}


def recipes() -> dict[str, Recipe]:
    parts = (_units, _gas, _rules, _implicit, _explicit, _gravity_equation, _cubics)
    return {name: made for part in parts for name, made in part()}


def _numbers_only(made: Recipe, *names: str) -> Recipe:
    """For lines whose formula would only repeat their symbol."""
    return made._replace(
        formulas=made.formulas | {n: made.formulas[n]._replace(tex=[]) for n in names}
    )


def _units() -> Named:
    lee = equations(viscosity.lee_gonzalez_eakin, "mu")
    names, _ = unpacked(viscosity.lee_gonzalez_eakin)
    lee = replaced(
        lee, dict(zip(names, map(str, viscosity.LEE_GONZALEZ_EAKIN["long"]), strict=True))
    )
    density = equations(properties.density, "rho")
    by_slope = {"cg": "1 / p - dz / Z", "cg_Z": "1 / (p * slope_Z)"}
    by_slope |= {"cg_y": "Z / (p * slope_y)", "cg_rho": "Z / (p * slope_rho)"}
    compressibility = {"dz": ""} | by_slope
    shared = (
        dict.fromkeys(("y_i", "M_i", "psc", "tsc"), "")
        | {"Bg": "Z * t * psc / (p * tsc)", "mean": "sum(y_i * M_i)"}
        | {"M": f"{AIR_MOLAR_MASS} * gravity"}
        | replaced(density, {"molar_mass": "M", "z": "Z", "GAS_CONSTANT": "R"})
        | lee
        | compressibility
    )
    slopes = _letters(slope_Z="f'", slope_y="f'", slope_rho="F'")
    reduced = _letters(p="P_{pr}", dz="dZ/dP_{pr}", **dict.fromkeys(by_slope, "c_{pr}"))
    yield "reduced compressibility", recipe(compressibility, _STATE | slopes | reduced)
    for name, pressure in (("field", ""), ("metric", "bar"), ("si", "Pa")):
        units = find_units(name)
        degrees = f"given_t + {-units.absolute_zero}" if units.absolute_zero else "given_t"
        scale = "" if units.rankine_per_degree == 1 else f"{units.rankine_per_degree} * "
        conditions = {"p": "per_unit * given_p", "t": f"{scale}({degrees})"}
        scale_of = units.temperature.replace("deg", "°")
        symbols = _STATE | _letters(
            given_p=rf"p_\text{{{units.pressure}}}",
            given_t=rf"T_\text{{{scale_of[-1]}}}",
            per_unit=rf"(\text{{psi per {pressure}}})",
        )
        yield f"conditions {name}", recipe(conditions, symbols, {"per_unit": units.psi_per_unit})

        converted: Equations = {}
        if pressure:
            converted = {"rho_converted": "per_density * rho", "cg_converted": "per_unit * cg"}
        if units.viscosity_per_cp != 1:
            converted["mu_converted"] = f"{units.viscosity_per_cp} * mu"
        symbols |= (
            _letters(gravity=r"\gamma_g", per_density="k")
            | _letters("psia", psc="p_{sc}")
            | _letters("°R", tsc="T_{sc}")
            | slopes
            | _letters("m³/Sm³" if pressure else "ft³/scf", Bg="B_g")
            | _letters("lb/lb-mol", M="M", mean="M")
            | _letters("lb/ft³", rho=r"\rho")
            | _letters("cP", mu=r"\mu")
            | _letters("1/psi", dz="dZ/dp", cg="c_g", cg_Z="c_g", cg_y="c_g", cg_rho="c_g")
            | _letters("kg/m³", rho_converted=r"\rho")
            | _letters("Pa s", mu_converted=r"\mu")
            | _letters(f"1/{pressure}", cg_converted="c_g")
        )
        constants = {"per_unit": units.psi_per_unit, "per_density": units.density_per_lb_ft3}
        made = recipe(shared | converted, symbols, constants | {"R": GAS_CONSTANT})
        yield f"properties {name}", _numbers_only(made, *converted)


def _gas() -> Named:
    known = sheets_steps.new_sheet("", "").known
    analysis = _COLUMNS | {"gravity": f"sum(y_i * M_i) / {AIR_MOLAR_MASS}"}
    yield "analysis", recipe(analysis, _GAS)
    taken_out = replaced(sheets_steps.hydrocarbon_gravity(), _HYDROCARBONS)
    yield "hydrocarbon_gravity", recipe(only(sheets_steps.blend(), "rest") | taken_out, _GAS, known)
    minor = only(sheets_steps._minor()._equations, "r tpc ppc")
    minor = replaced(minor, {"t": "mixed_tpc", "p": "mixed_ppc"})
    yield "minor", recipe(_COLUMNS | minor, _GAS)
    yield "reduced", recipe({"tpr": "t / tpc", "ppr": "p / ppc"}, _GAS | _STATE)

    (sheet,) = (s for s in sheets_steps.heptanes_plus_steps() if s.label == "kesler_lee")
    terms = only(sheet._equations, "tb tc") | {"ln_pc": sheet._equations["pc"].removeprefix("exp")}
    terms |= {"pc": "exp(ln_pc)"} | only(sheet._equations, "x Kw above below")
    terms |= {"omega_light": "above / below", "omega_heavy": sheet._equations["heavy"]}
    letters = _letters(ln_pc=r"\ln p_c", omega_light=r"\omega", omega_heavy=r"\omega")
    made = recipe(terms | only(sheet._equations, "zc"), sheet.symbols | letters)
    made.constants["most_x"] = float(fragment(heptanes_plus.kesler_lee, r"x <= ([\d.]+)"))
    yield "kesler_lee", made


def _terms(names: Mapping[str, object], sheet: Sheet) -> tuple[Equations, dict[str, Symbol]]:
    """The headings of the rows of chapter 17's tables, and the sums of their columns."""
    symbols = sheet.symbols | _CHAPTERS
    for name in names:
        typeset = Typesetter(name.replace("^", "**"), lambda x: symbols.get(x, Symbol(x)).tex)
        symbols[f"term {name}"] = Symbol(typeset.inline())
    stated = dict.fromkeys(["tpc", "ppc", *(f"term {name}" for name in names)], "")
    return only(sheet._equations, "d x") | stated, symbols


def _rules() -> Named:
    for rule in zf.rules().values():
        sheet = sheets_rules._written(rule)
        if rule.name == "fitted":
            made = recipe(*_terms(COEFFICIENTS, sheet))
        else:
            columns = _COLUMNS if rule.needs == "composition" else {}
            made = recipe(columns | sheet._equations, sheet.symbols | _CHAPTERS, sheet.known)
        yield f"rule {rule.name}", made


def _with_two_sets(made: Recipe, names: list[str], sets: object, edge: str) -> Recipe:
    low, high = (dict(zip(names, row, strict=True)) for row in np.array(sets).tolist())
    return made._replace(constants=low, edge=float(edge), above=high)


def _implicit() -> Named:
    for sheet in sheets_correlations.implicit():
        make = _hard_spheres if "y" in sheet._equations else _benedict_webb_rubin
        yield sheet.label, make(sheet)


def _benedict_webb_rubin(sheet: Sheet) -> Recipe:
    function = getattr(bwr, "dranchuk_abou_kassem" if "londono" in sheet.label else sheet.label)
    terms = only(equations(function), "c1 c2 c3 c4 gamma")
    terms |= replaced(only(sheet._equations, "rho"), {"Z": "trial"})
    terms |= equations(bwr.BwrIsotherm.z, "G") | equations(bwr.BwrIsotherm.dz, "dG")
    terms |= {"f": "trial - G", "df": "1 + rho / trial * dG", "next": "trial - f / df", "Z": ""}
    letters = _letters(trial="Z_0", next="Z_1", G="g", dG="g'", df="f'")
    made = recipe(terms, sheet.symbols | letters, sheet.known)
    if function is not bwr.hankinson_thomas_phillips:
        return made
    edge = fragment(function, r"ppr <= ([\d.]+)")
    return _with_two_sets(made, unpacked(function)[0], (bwr.HTP_LOW, bwr.HTP_HIGH), edge)


def _hard_spheres(sheet: Sheet) -> Recipe:
    terms = {name: text for name, text in sheet._equations.items() if name not in ("y", "Z")}
    if sheet.label == hard_sphere.hall_yarborough.__name__:  # as chapter 6 multiplies them out
        terms["f"] = (
            "(y + y**2 + y**3 - y**4) / (1 - y)**3 - b * y**2 + c * y**(d + 1) - scale * ppr"
        )
        terms["df"] = (
            "(1 + 4 * y + 4 * y**2 - 4 * y**3 + y**4) / (1 - y)**4 - 2 * b * y + c * (d + 1) * y**d"
        )
    else:
        terms |= {"G": sheet._equations["Z"], "f": "y * G - scale * ppr"}
    return recipe(terms | {"Z": "scale * ppr / y"}, sheet.symbols | _letters(G="Z(y)", df="f'"))


def _explicit() -> Named:
    for sheet in sheets_correlations.explicit():
        if sheet.label == "gopal":
            made = recipe({"Z": sheet._equations["low"]}, sheet.symbols)
            made.constants["last_edge"] = float(fragment(calculator.gopal, r"<= ([\d.]+)"))
            yield "gopal high", recipe({"Z": sheet._equations["high"]}, sheet.symbols)
        else:
            made = recipe(sheet._equations, sheet.symbols, sheet.known)
            names, values = unpacked(vars(zf.methods()[sheet.label]._model)["formula"])
            if np.ndim(values) == 2:
                edge = fragment(regression._split_at_3, r"<= ([\d.]+)")
                made = _with_two_sets(made, names, values, edge)
        yield sheet.label, made
    for method in zf.methods().values():
        if method.kind == "fitted":
            yield method.name, recipe({"Z": ""}, {})


def _gravity_equation() -> Named:
    (sheet,) = sheets_gravity.gravity_equation()
    terms, symbols = _terms(gravity_equation.POINT, sheet)
    factor = sheet._equations["rho"].partition(" *")[0]
    powers = range(1, 1 + max(k for k, _ in gravity_equation.SERIES))
    terms |= replaced(only(sheet._equations, "tau a10"), {"T": "t"})
    terms["a10"] = terms["a10"].replace(" * (1)", "")
    terms |= {"ppr": "p / ppc", "ideal": f"{factor} * ppr * tau", "Z": "ideal / rho"}
    terms["f"] = f"rho + {' + '.join(f'c{k} * rho**{k + 1}' for k in powers)} - ideal"
    terms["df"] = f"1 + {' + '.join(f'{k + 1} * c{k} * rho**{k}' for k in powers)}"
    letters = _letters(f="F", df="F'", ideal=rf"{factor}\,P_{{pr}}\,\tau")
    made = recipe(replaced(terms, {"rho**1": "rho"}), symbols | _STATE | letters)
    yield sheet.label, _numbers_only(made, "ideal")
    letters = _letters(share="s", own=r"Z_\text{equation}", dak=r"Z_\text{DAK}")
    yield "fade", recipe({"Z": "share * own + (1 - share) * dak"}, letters)


def _cubics() -> Named:
    columns = {f"component_{field}": f"{field}_i" for field in ("tc", "pc", "omega", "zc")}
    for sheet in sheets_cubics.cubics():
        terms = {n: x for n, x in replaced(sheet._equations, columns).items() if n[0] != "_"}
        if "sum_pairs" in terms["A"]:  # the same, with far fewer terms to add up
            terms["A"] = "sum(y_i * sqrt(A_i)) ** 2 - 2 * pairs"
        terms |= {"Z0": ""} if "Z0" in terms else {"Z": ""}
        stated = dict.fromkeys(["y_i", "s_i", *columns.values()], "")
        symbols = sheet.symbols | {new: sheet.symbols[old] for old, new in columns.items()}
        symbols |= _letters(pairs=r"\sum_{i<j} k_{ij}\,y_i y_j\sqrt{A_i A_j}")
        yield sheet.label, recipe(stated | terms, symbols)
