"""The calculator's "Show the working": each step, laid out as the book's examples lay it out.

The result is plain data, which book/_static/working.js draws. A step has a `title`, a `link` to its
formula sheet (from book/reference) or None, and `blocks`, each of one `kind`:

    text    `text`
    table   `head` and `rows`
    line    `symbol`, then the `stages` that it equals (the formula, the numbers put in, the terms),
            then `result` and `unit`. `name` and `value` are for programs.

No text in it is the reader's.
"""

import warnings
from typing import Any

import numpy as np

from tools.live.steps import methods, properties
from tools.live.steps.page import Page, Step
from zfactor import Gas, z_factor
from zfactor.correlations.registry import find_method
from zfactor.eos.registry import EQUATIONS_AND_ALIASES
from zfactor.gas.pseudocritical import Pseudocritical
from zfactor.gas.routes import find_rule
from zfactor.gas.units import UnitSystem, find_units
from zfactor.pvt.from_gravity import BestFromGravity, FromGravity
from zfactor.pvt.models import BEST_RULE, ByEquation, OnTheChart, ZModel


def working(gas: Gas, p: float, t: float, method: str, rule: str | None, units: str) -> list[Step]:
    """For one gas at one point. It raises what `Gas.z` raises, and leaves the warnings to that."""
    with warnings.catch_warnings(action="ignore"):
        z = gas.z(p, t, method=method, rule=rule, units=units)
        if np.ndim(z):
            raise ValueError("The working is for one gas, at one pressure and temperature.")
        page, system, model = Page(), find_units(units), gas._plan(method, rule).model
        psia, rankine = _absolute(page, p, t, system)
        _find_z(page, gas, model, rule, psia, rankine, z)
        if not z > 0:
            page.say("With no $Z$, there are no properties to work out.")
        elif not psia:
            page.say("The other properties need a pressure above zero.")
        else:
            _properties(page, gas, model, system, {"p": psia, "t": rankine, "Z": z})
    return page.steps


def working_from_reduced(ppr: float, tpr: float, method: str) -> list[Step]:
    """From the coefficients on. It is to `z_factor` as `working` is to `Gas.z`."""
    with warnings.catch_warnings(action="ignore"):
        page, z = Page(), float(z_factor(ppr, tpr, method))
        model = OnTheChart(find_method(method), Pseudocritical(1.0, 1.0), [])  # so p is Ppr
        methods.by_correlation(page, model, ppr, tpr, z)
        if z > 0 and ppr:
            page.use("reduced compressibility", {"p": ppr, "t": tpr, "Z": z} | _slopes(page))
            properties.compressibility(page, model)
    return page.steps


def _slopes(page: Page) -> dict[str, float]:
    """Newton's at the root, if it was used."""
    return {name: x for name, x in page.values.items() if name.startswith("slope_")}


def _absolute(page: Page, p: float, t: float, units: UnitSystem) -> tuple[float, float]:
    page.begin("Absolute pressure and temperature")
    page.use(f"conditions {units.name}", {"given_p": p, "given_t": t})
    page.say("The formulas take psia and °R. A gauge pressure needs the atmosphere added first.")
    if units.pressure == "psia":
        page.state("p", p)
    page.work("p", "t")
    return float(units.to_psia(np.asarray(p))), float(units.to_rankine(np.asarray(t)))


def _find_z(
    page: Page, gas: Gas, model: ZModel, rule: str | None, p: float, t: float, z: float
) -> None:
    known: Any = gas._known
    if isinstance(model, OnTheChart):
        methods.on_the_chart(page, known, find_rule(rule, known), model, p, t, z)
    elif isinstance(model, BestFromGravity) and model.share(t) < 1:
        _fade(page, gas, model, p, t, z)
    elif isinstance(model, FromGravity):
        methods.from_gravity(page, known, model, p, t, z)
    elif isinstance(model, ByEquation) and model.fluid.cubic:
        title = EQUATIONS_AND_ALIASES[model.fluid.name].title
        methods.by_cubic(page, known, model.fluid.cubic, title, p, t, z)
    else:
        raise ValueError("GERG-2008 and AGA8 DETAIL are too long to work by hand.")


def _fade(page: Page, gas: Gas, model: BestFromGravity, p: float, t: float, z: float) -> None:
    """Where `best` turns from the equation to DAK."""
    share, at = float(model.share(t)), (np.asarray(p), np.asarray(t))
    page.begin("The choice of method")
    page.say(
        "The gas is too cold or too heavy for the equation from gravity, so DAK with the fitted "
        f"rule has {1 - share:.1%} of the say."
    )
    given = {"share": share}
    if share:
        given["own"] = float(FromGravity.state(model, *at)[0])
        methods.from_gravity(page, gas._known, model, p, t, given["own"])
    given["dak"] = float(model.chart.state(*at)[0])
    _find_z(page, gas, model.chart, BEST_RULE, p, t, given["dak"])
    if share:
        page.begin("$Z$, between the two")
        page.use("fade", given)
        page.work("Z")
        page.hold_to("Z", z)


def _properties(
    page: Page, gas: Gas, model: ZModel, units: UnitSystem, given: dict[str, float]
) -> None:
    page.use(f"properties {units.name}", given | _slopes(page))
    properties.formation_volume_factor(page, units)
    properties.density_and_viscosity(page, gas._known, model.best)
    properties.compressibility(page, model)
