"""From the gas to its pseudo-critical point, as in chapters 2, 3 and 17."""

from collections.abc import Mapping, Sequence

import numpy as np

from tools.live.steps.digits import column, rounded, tex
from tools.live.steps.formula import Values
from tools.live.steps.page import Page, agree, constants_of, label
from zfactor.gas import mixing
from zfactor.gas.components import HEAVY, LIGHT, MINOR
from zfactor.gas.composition import C7PLUS_PROPERTIES, Composition
from zfactor.gas.fitted import COEFFICIENTS
from zfactor.gas.fitted import terms as fitted_terms
from zfactor.gas.makeup import Makeup
from zfactor.gas.record import Rule

_SHEETS = "pseudocriticals"


def rows_of(gas: Composition) -> dict[str, Values]:
    parts = zip(gas.fractions.items(), gas.components("The working", ()), strict=True)
    return {name: constants_of(float(y), component) for (name, y), component in parts}


def inerts_of(gas: Makeup) -> Values:
    return {name: float(y) for name, y in gas.inerts.items()}


def as_gravity(page: Page, gas: Makeup | Composition) -> Makeup:
    if isinstance(gas, Makeup):
        return gas
    makeup = gas.makeup("The gravity")
    page.begin("The gravity, from the analysis")
    page.use("analysis", {})
    page.add_up(rows_of(gas), ["y_i", "M_i"])
    page.work("gravity")
    return makeup


def hydrocarbon_gravity(page: Page, gas: Makeup) -> float:
    g = float(gas.hydrocarbon_gravity)
    page.begin("The gravity of the hydrocarbons", _SHEETS, "hydrocarbon_gravity")
    page.use("hydrocarbon_gravity", {"gravity": float(gas.gravity)} | inerts_of(gas))
    if gas.hydrocarbon_fraction == 1:
        page.say(r"There is no CO₂, H₂S or N₂ to take out, so $g = \gamma_g$.")
        page.state("g", float(gas.gravity))
    else:
        page.say("The mole fractions of CO₂, H₂S and N₂ are $y_C$, $y_S$ and $y_N$.")
        page.work("g")
    if not agree(page.values["g"], g):
        page.say("No hydrocarbon gas has that gravity, so the library takes its nearest limit:")
        page.state("g", g)
    return g


def heptanes_plus(page: Page, gas: Composition, wanted: list[str]) -> None:
    if heavy := gas.c7plus("The working"):
        page.begin("The constants of C7+, by Kesler-Lee", _SHEETS, "kesler_lee")
        page.use("kesler_lee", {"M": heavy.molar_mass, "g7": heavy.liquid_gravity})
        page.work("tc")
        page.work("pc")
        if wanted:  # the acentric factor has two forms
            light = page.values["tb"] / page.values["tc"] <= page.values["most_x"]
            page.work("omega_light" if light else "omega_heavy")
            page.values["omega"] = page.values["omega_light" if light else "omega_heavy"]
            page.work(*wanted)


def sum_of_terms(page: Page, terms: Values, constants: Mapping[str, Sequence[float]]) -> None:
    """Chapter 17's table, whose columns add up to the point."""
    page.work("x")
    names = [name for name in constants if terms[name]]
    columns = {
        "Term": [*(page.heading(f"term {name}") for name in names), "Sum"],
        "Value": [*column([terms[name] for name in names]), "—"],
    }
    sums = []
    for i, (letter, unit) in enumerate((("a", "°R"), ("b", "psia"))):
        shares = [constants[name][i] * terms[name] for name in names]
        sums.append(sum(shares))
        columns[f"${letter}_i$"] = [*column([constants[name][i] for name in names]), "—"]
        columns[f"Times ${letter}_i$ [{unit}]"] = column([*shares, sums[-1]])
    page.say("Multiply each term by its constants, and add up. Terms that are zero are left out.")
    page.table(columns)
    page.state("tpc", sums[0])
    page.state("ppc", sums[1])


def pseudocritical(page: Page, gas: Makeup | Composition, rule: Rule) -> None:
    """It leaves `tpc` and `ppc` among the page's values."""
    if isinstance(gas, Makeup) or not any(name in gas.fractions for name in MINOR):
        return _by_rule(page, gas, rule)
    minor = {name: row for name, row in rows_of(gas).items() if name in MINOR}
    page.begin("Set the minor components aside", _SHEETS, "minor_components")
    page.say(
        f"No rule was fitted with {' or '.join(map(label, minor))}. Apply the rule to the rest of "
        "the gas, scaled to a sum of 1."
    )
    _by_rule(page, gas.without(MINOR), rule)
    page.begin("Mix the minor components back in", _SHEETS, "minor_components")
    page.primes += 1
    page.use("minor", {"mixed_tpc": page.values["tpc"], "mixed_ppc": page.values["ppc"]})
    page.add_up(minor, ["y_i", "tc_i", "pc_i"])
    page.work("tpc", "ppc")


def _by_rule(page: Page, gas: Makeup | Composition, rule: Rule) -> None:
    if isinstance(gas, Composition) and rule.needs == "composition":
        _from_analysis(page, gas, rule)
    else:
        _from_gravity(page, as_gravity(page, gas), rule)


def _begin(page: Page, rule: Rule, given: Values) -> None:
    page.begin(f"The pseudo-critical point: {rule.title}", _SHEETS, f"rule-{rule.name}")
    page.use(f"rule {rule.name}", given)


def _from_gravity(page: Page, gas: Makeup, rule: Rule) -> None:
    inerts = inerts_of(gas)
    given = {"gravity": float(gas.gravity)} | inerts
    if rule._route in ("blended", "hydrocarbons"):
        given["g"] = hydrocarbon_gravity(page, gas)
    _begin(page, rule, given)
    if rule._route == "hydrocarbons":
        sum_of_terms(page, fitted_terms(given["g"], **inerts), COEFFICIENTS)
    elif rule._route == "dry_gas":
        page.work("mixed_tpc", "mixed_ppc")
        page.primes += 1
        page.work("tpc", "ppc")
    elif rule._route == "whole_gas":
        page.work("tpc", "ppc")
    else:
        page.work("hydrocarbons_tpc", "hydrocarbons_ppc")
        if any(inerts.values()):
            page.begin("Blend the inerts back in", _SHEETS, "standing_blend")
            page.values["rest"] = float(gas.hydrocarbon_fraction)
            page.work("mixed_tpc", "mixed_ppc")
        else:
            page.say("With no inerts to blend in, these are $T_{pc}$ and $P_{pc}$.")
            page.values["mixed_tpc"] = page.values["hydrocarbons_tpc"]
            page.values["mixed_ppc"] = page.values["hydrocarbons_ppc"]
        _wichert_aziz(page)


def _from_analysis(page: Page, gas: Composition, rule: Rule) -> None:
    if not rule._c7plus_needs:
        heptanes_plus(page, gas, [])
    _begin(page, rule, {name.lower(): float(gas.fraction(name)) for name in ("CO2", "H2S", "N2")})
    if rule.name == "shokir":
        _percentages(page, gas)
    else:
        by_mass = ["M_i"] if rule._c7plus_needs == C7PLUS_PROPERTIES[:1] else []
        rows = rows_of(gas)
        if by_mass and "C7+" in rows:  # its critical point is not used
            rows["C7+"] |= dict.fromkeys(("tc_i", "pc_i"), np.nan)
        page.add_up(rows, ["y_i", "tc_i", "pc_i", *by_mass])
    if rule._route == "corrected":
        page.work("mixed_tpc", "mixed_ppc")
        _wichert_aziz(page)
    else:
        page.work("tpc", "ppc")


def _percentages(page: Page, gas: Composition) -> None:
    percent = {name: 100 * float(gas.fraction(name)) for name in (*LIGHT, "N2", "CO2", "H2S")}
    percent["C7"] = 100 * float(gas.fraction(*HEAVY))
    c7plus = gas.c7plus("The working", ())
    heavy = mixing._sum(gas.fractions, c7plus, lambda c: c.liquid_gravity, HEAVY)
    g7 = 100 * float(heavy) / percent["C7"] if percent["C7"] else 0.0
    page.values |= percent | {"g7": g7}
    page.say(rf"Each $x$ is a mole percent, and $\gamma_7 = {tex(rounded(g7))}$.")
    names = [label(name).replace("C7", "C7+") for name in percent]
    page.table({"": names, "$x$": column(list(percent.values()))})


def _wichert_aziz(page: Page) -> None:
    values = page.values
    if values["co2"] + values["h2s"]:
        page.begin("The Wichert-Aziz correction", _SHEETS, "wichert_aziz")
        page.primes += 1
        page.work("tpc", "ppc")
    else:
        page.say("There is no CO₂ or H₂S, so the Wichert-Aziz correction is zero.")
        values["tpc"], values["ppc"] = values["mixed_tpc"], values["mixed_ppc"]
