"""The workbook's columns, found by running the library's own functions on cells."""

import re
from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import Any, NamedTuple

from tools.workbook.formula import Formula, call, first_of, replaced
from tools.workbook.table import Table, cell
from zfactor.correlations import bwr
from zfactor.correlations.registry import find_method
from zfactor.gas.components import AIR_MOLAR_MASS, CO2, H2S, N2
from zfactor.gas.corrections import wichert_aziz
from zfactor.gas.gravity import standing_blend, sutton_1985
from zfactor.gas.makeup import HEAVIEST, Makeup
from zfactor.gas.pseudocritical import Pseudocritical
from zfactor.gas.record import LIGHTEST, METHANE_GRAVITY, ROUNDING
from zfactor.gas.routes import rules
from zfactor.gas.units import find_units
from zfactor.pvt import from_gravity
from zfactor.pvt import gravity_equation as equation

UNITS = Formula("Units")
FIELD, METRIC = find_units("field"), find_units("metric")
DAK_RANGE, SUTTON_LIMITS = find_method("dak").range, rules()["sutton_1985"].limits
Z_DAK, Z_EQUATION, DIFFERENCE, FLAGS, PROBLEM, USABLE = range(6, 12)
_USABLE = cell(USABLE).equals("yes")
_INERTS = {"CO2": CO2, "H2S": H2S, "N2": N2}
_DAK_STEPS, _EQUATION_STEPS = 20, 12


class Case(NamedTuple):
    """The cells that both methods start from."""

    gas: Any
    psia: Any
    rankine: Any


class Answer(NamedTuple):
    z: Any
    flags: Any


def table_of_cases() -> Table:
    table = Table("Type here")
    gravity = table.put(0, "Gravity\n(air = 1)")
    percents = [table.put(n, f"{name},\nmol %") for n, name in enumerate(_INERTS, 1)]
    p = table.put(4, _by_units(f"Pressure, {FIELD.pressure}", f"Pressure, {METRIC.pressure}"))
    t = table.put(5, _by_units(*(f"Temperature, {u.temperature}" for u in (FIELD, METRIC))))
    case = _checked(table, gravity, percents, p, t)
    newton = _Newton(table)
    dak, ours = _dak(table, case, newton), _gravity_equation(table, case, newton)

    table.group = "Results"
    z_dak = table.put(Z_DAK, "Z by DAK", dak.z, "0.0000")
    z_ours = table.put(Z_EQUATION, "Z by the gravity equation", ours.z, "0.0000")
    difference = first_of((call("COUNT", z_dak, z_ours).equals(2), z_dak / z_ours - 1))
    table.put(DIFFERENCE, "DAK differs by", difference, "+0.0%;-0.0%;0.0%")
    like_fractions = call("AND", sum(percents) > 0, *(y < 1 for y in percents))
    doubt = first_of(
        (like_fractions, "The inerts are read as mol %: for a mole fraction of 0.1, type 10.")
    )
    flags = call("IF", _USABLE, call("TRIM", dak.flags & ours.flags & doubt), cell(PROBLEM))
    table.put(FLAGS, "Flags", flags)
    return table


def _by_units(field: Any, metric: Any) -> Formula:
    return call("IF", UNITS.equals(METRIC.name), metric, field)


def _checked(table: Table, g: Any, percents: list[Any], p: Any, t: Any) -> Case:
    table.group = "Units"
    psi, degree, zero = (
        table.constant("psi_per_bar", METRIC.psi_per_unit, "psi in one bar"),
        table.constant("degR_per_degC", METRIC.rankine_per_degree, "degR in one degC"),
        [
            table.constant(f"zero_{u.temperature}", u.absolute_zero, "Absolute zero")
            for u in (FIELD, METRIC)
        ],
    )
    table.group = "The gas"
    masses = [
        table.constant(f"M_{name}", mass, f"Molar mass of {name}")
        for name, mass in [
            *((n, c.molar_mass) for n, c in _INERTS.items()),
            ("air", AIR_MOLAR_MASS),
        ]
    ]
    methane = table.constant("g_methane", METHANE_GRAVITY, "Gravity of methane")
    rounding = table.constant("g_rounding", ROUNDING, "Allowed for the rounding of a gravity")
    lightest = table.constant("g_lightest", LIGHTEST, "The least gravity of the hydrocarbons")
    heaviest = table.constant("g_heaviest", HEAVIEST, "The greatest gravity of a gas")

    typed: Any = Makeup(g, *(y / 100 for y in percents))
    inputs, rest = [g, *percents, p, t], typed.hydrocarbon_fraction
    share = table.with_names(typed.inert_gravity, *masses)
    filled = call("COUNTA", *inputs)
    logical = (call("ISLOGICAL", each) for each in inputs)
    known_units = call("OR", UNITS.equals(FIELD.name), UNITS.equals(METRIC.name))
    impossible = call(
        "OR", g < share + rest * methane - rounding, g > share + rest * heaviest + rounding
    )
    problems = {
        "choose field or metric units, above": call("NOT", known_units),
        "an input is not a number": call("OR", filled > call("COUNT", *inputs), *logical),
        "gravity, pressure and temperature are all needed": call("COUNT", g, p, t) < 3,
        "the pressure is negative. It must be absolute, not gauge": p < 0,
        "the temperature is at or below absolute zero": t <= _by_units(*zero),
        "an inert is negative": call("OR", *(y < 0 for y in percents)),
        "the inerts come to more than 100 mol %": sum(percents) > 100 + 1e-7,
        "the gravity is too high for a gas (air = 1). Is it a molar mass?": g > heaviest,
        "the gravity is below that of methane": g < lightest,
        "the gravity contradicts the inerts. Give that of the whole gas": impossible,
    }
    reasons = (
        (test, f"No Z: {why}{'' if why.endswith('?') else '.'}") for why, test in problems.items()
    )
    table.group = "The inputs, checked"
    problem = table.put(PROBLEM, "What is wrong", first_of((filled.equals(0), ""), *reasons))
    usable = first_of((filled.equals(0), ""), (problem.equals(""), "yes"), otherwise="no")
    table.put(USABLE, "Usable?", usable)
    step = partial(table.step, when=_USABLE)
    psia = step("p, psia", _by_units(p, p * psi), digits="0.00")
    rankine = step("T, degR", _by_units(t - zero[0], (t - zero[1]) * degree), digits="0.00")
    inerts = {name: step(f"Fraction of {name.upper()}", y) for name, y in typed.inerts.items()}
    step("Fraction of hydrocarbons", rest)
    step("Inerts' share of the gravity", share)
    traced = table.with_names(typed.hydrocarbon_gravity, *masses, lightest, heaviest)
    gas = SimpleNamespace(hydrocarbon_gravity=step("Hydrocarbon gravity", traced), **inerts)
    return Case(gas, psia, rankine)


class _Newton:
    """Newton's method on ρZ(ρ) = the ideal density, in a fixed number of columns.

    An isotherm bends down and then up. So steps from the ideal density close on the lowest root
    from below, and where there is none before a loop, the longest step carries them across it.
    """

    def __init__(self, table: Table) -> None:
        self.table, table.group = table, "Newton's method"
        self.start = table.constant("highest_start", 1.5, "The highest first guess at ρ")
        self.longest = table.constant("longest_step", 0.5, "The most that one step adds to ρ")
        self.flattest = table.constant("least_slope", 1e-9, "Stands for a slope that is less")
        self.tolerance = table.constant("tolerance", 1e-9, "On the last step, relative to ρ")

    def solve(
        self,
        title: str,
        ideal: Any,
        z_at: Callable[[Any], Any],
        slope_at: Callable[[Any], Any],
        steps: int,
    ) -> tuple[Any, Any, Any]:
        """The density, Z, and whether they have settled."""
        self.table.group = f"{title}: Newton's method for the reduced density ρ"
        step = partial(self.table.step, when=_USABLE)
        rho = step("ρ 0", call("MIN", ideal, self.start))
        for n in range(steps):
            z, slope = step(f"Z {n}", z_at(rho)), step(f"d(ρZ)/dρ {n}", slope_at(rho))
            move = (ideal - rho * z) / call("MAX", slope, self.flattest)
            before, rho = rho, step(f"ρ {n + 1}", rho + move.clip(-(rho / 2), self.longest))
        z = step(f"Z {steps}", z_at(rho))
        close = call("ABS", rho - before) <= self.tolerance * rho
        # COUNT passes over the error that an absurd input leaves.
        return rho, z, call("IF", call("COUNT", z).equals(1), close, False)


def _dak(table: Table, case: Case, newton: _Newton) -> Answer:
    gas, step = case.gas, partial(table.step, when=_USABLE)
    table.group = "DAK: the pseudo-critical point (Sutton, Standing, Wichert-Aziz)"

    def point(formulas: list[Any], of: str) -> Pseudocritical:
        tpc = step(f"Tpc {of}, degR", formulas[0], digits="0.00")
        return Pseudocritical(tpc, step(f"Ppc {of}, psia", formulas[1], digits="0.00"))

    sutton = [
        table.name_coefficients(formula, f"Sutton_{name}", f"Sutton's (1985) {name}")
        for name, formula in zip(("Tpc", "Ppc"), sutton_1985(gas.hydrocarbon_gravity), strict=True)
    ]
    critical = [
        table.constant(f"{symbol}_{name}", value, f"Critical {what} of {name}, {unit}")
        for name, c in _INERTS.items()
        for symbol, value, what, unit in (
            ("Tc", c.tc, "temperature", "degR"),
            ("Pc", c.pc, "pressure", "psia"),
        )
    ]
    blend = standing_blend(point(sutton, "of hydrocarbons"), co2=gas.co2, h2s=gas.h2s, n2=gas.n2)
    mixed = point([table.with_names(formula, *critical) for formula in blend], "with inerts")
    corrected: Any = wichert_aziz(mixed, co2=gas.co2, h2s=gas.h2s)
    epsilon = corrected.tpc.operands[1]
    named = table.name_coefficients(epsilon, "Wichert_Aziz", "Wichert and Aziz's (1972) ε")
    held = {epsilon: step("ε, degR", named, digits="0.00")}
    tpc, ppc = point([replaced(formula, held) for formula in corrected], "corrected")

    table.group = "DAK: the isotherm"
    ppr, tpr = step("Ppr", case.psia / ppc), step("Tpr", case.rankine / tpc)
    constants = [
        table.constant(f"DAK_A{n}", value, f"A{n} of Dranchuk and Abou-Kassem (1975)")
        for n, value in enumerate(bwr.DAK, 1)
    ]
    scale, *terms, gamma = bwr.dranchuk_abou_kassem(tpr, constants)
    scale = table.name_coefficients(scale, "DAK_scale", "the reduced density")
    ideal = step("Ideal density, ρZ", scale * ppr)
    c1, c2, c3, c4 = (step(f"c{n}", term) for n, term in enumerate(terms, 1))
    isotherm = bwr.BwrIsotherm(scale, c1, c2, c3, c4, gamma)
    _, z, settled = newton.solve(
        "DAK",
        ideal,
        isotherm.z,
        lambda rho: isotherm.z(rho) + rho * isotherm.dz(rho),
        _DAK_STEPS,
    )

    table.group = "DAK: the range"
    settled = step("Converged?", settled, digits="General")
    coldest, hottest, highest = (
        table.constant("DAK_least_Tpr", DAK_RANGE.tpr[0], "No Z is given below this"),
        table.constant("DAK_most_Tpr", DAK_RANGE.tpr[1], "Flagged above this"),
        table.constant("DAK_most_Ppr", DAK_RANGE.ppr[1], "Flagged above this"),
    )
    # The least of each limit is met by every gas that passes the checks.
    limits = {name.lower(): most for name, (_, most) in SUTTON_LIMITS.items()}
    beyond = _gas_beyond(table, gas, limits, "DAK")
    beyond[f"Tpr above {DAK_RANGE.tpr[1]:g}"] = call("AND", ppr > 0, tpr > hottest)
    beyond[f"Ppr above {DAK_RANGE.ppr[1]:g}"] = ppr > highest
    refusals = {
        f"below Tpr {DAK_RANGE.tpr[0]:g} it may not be a gas": call("AND", ppr > 0, tpr < coldest),
        "no convergence": call("NOT", settled),
    }
    return _answer(table, "DAK", z, refusals, beyond)


def _gravity_equation(table: Table, case: Case, newton: _Newton) -> Answer:
    gas, step = case.gas, partial(table.step, when=_USABLE)
    table.group = "Gravity equation: the gas and its isotherm"
    terms = equation.terms(gas.hydrocarbon_gravity, co2=gas.co2, h2s=gas.h2s, n2=gas.n2)
    x: Any = terms["x"]
    step("d, gravity beyond methane's", x.operands[1])
    step("x, what d adds to the gas", x)

    def share(of: str, term: str, value: float) -> Any:
        name = "_".join([of, *re.findall(r"\w+", term)])
        return table.constant(name, value, f"Multiplies {term} in {of}")

    point = {
        term: (share("Tpc", term, tpc), share("Ppc", term, ppc))
        for term, (tpc, ppc) in equation.POINT.items()
    }
    series = {
        (k, j): [share(f"a_{k}_{j}", *pair) for pair in zip(terms, shares, strict=False)]
        for (k, j), shares in equation.SERIES.items()
    }
    scales, a = equation.collapse(terms, point, series)
    tpc = step("Its own Tpc, degR", scales.tpc, digits="0.00")
    ppc = step("Its own Ppc, psia", scales.ppc, digits="0.00")
    for (k, j), shares in series.items():
        if len(shares) > 1:
            step(f"a({k}, {j})", a[k - 1][j])
    tau = step("τ = Tpc/T", tpc / case.rankine)
    own: Any = SimpleNamespace(tpc=tpc, ppc=ppc, a=a)
    isotherm, ideal = from_gravity.FromGravity.reduced(own, case.psia, case.rankine, 1)
    ideal = step("Ideal density, ρZ", table.name_coefficients(ideal, "Eq_scale", "the density"))
    c = [step(f"c{k}", term) for k, term in enumerate(isotherm, 1)]
    z_at, slope_at = partial(equation.z_at, c), partial(equation.stiffness, c)
    rho, z, settled = newton.solve("Gravity equation", ideal, z_at, slope_at, _EQUATION_STEPS)

    table.group = "Gravity equation: the range"
    densest = table.constant("Eq_most_density", equation.DENSEST, "No Z is given above this ρ")
    settled = step("Converged?", call("IF", settled, rho < densest, False), digits="General")
    one_root = table.constant("Eq_one_root_Tpr", equation.ONE_ROOT_TPR, "No Z is given below this")
    least_tpr, coldest, hottest, highest = (
        table.constant("Eq_least_Tpr", equation.COLDEST_TPR, "Flagged below this"),
        table.constant("Eq_least_degR", from_gravity.COLDEST, "Flagged below this"),
        table.constant("Eq_most_degR", from_gravity.HOTTEST, "Flagged above this"),
        table.constant("Eq_most_psia", from_gravity.HIGHEST, "Flagged above this"),
    )
    limits = {name: most + 1e-9 for name, most in from_gravity.MOST.items()}
    beyond = _gas_beyond(table, gas, limits, "Eq") | {
        f"its Tpr below {equation.COLDEST_TPR:g}": tau * least_tpr > 1,
        f"below {_degrees(from_gravity.COLDEST)}": case.rankine < coldest,
        f"above {_degrees(from_gravity.HOTTEST)}": case.rankine > hottest,
        f"above {from_gravity.HIGHEST:,.0f} psia": case.psia > highest,
    }
    refusals = {
        f"below its Tpr {equation.ONE_ROOT_TPR:g} there may be several roots": call(
            "AND", case.psia > 0, tau * one_root > 1
        ),
        "no convergence": call("NOT", settled),
    }
    return _answer(table, "Gravity equation", z, refusals, beyond)


def _degrees(rankine: float) -> str:
    return f"{rankine + FIELD.absolute_zero:.0f} {FIELD.temperature}"


def _gas_beyond(table: Table, gas: Any, limits: dict[str, float], stem: str) -> dict[str, Any]:
    beyond = {}
    for name, most in limits.items():
        limit = table.constant(f"{stem}_most_{name}", most, "Flagged above this")
        beyond[limit_in_words(name, "above", most)] = getattr(gas, name) > limit
    return beyond


def limit_in_words(name: str, relation: str, most: float) -> str:
    if name.upper() in _INERTS:
        return f"{name.upper()} {relation} {100 * most:g} mol %"
    return f"{name.replace('_', ' ')} {relation} {most:g}"


def _answer(
    table: Table, title: str, z: Any, refusals: dict[str, Any], beyond: dict[str, Any]
) -> Answer:
    step = partial(table.step, when=_USABLE, digits="General")
    why = step("Why there is no Z", first_of(*((test, text) for text, test in refusals.items())))
    outside, *others = (first_of((test, f"{text}. ")) for text, test in beyond.items())
    for other in others:
        outside &= other
    outside = step("Outside the range", outside)
    flags = first_of(
        (call("NOT", why.equals("")), Formula("&", (f"{title} gives no Z: ", why)) & ". "),
        (call("NOT", outside.equals("")), Formula("&", (f"{title} is out of range: ", outside))),
    )
    return Answer(first_of((_USABLE, first_of((why.equals(""), z)))), flags)
