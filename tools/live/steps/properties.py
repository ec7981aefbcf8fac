"""From Z to the properties, in field units and then in the reader's."""

import numpy as np

from tools.live.steps import rules
from tools.live.steps.page import Page
from zfactor.gas.composition import Composition
from zfactor.gas.makeup import Makeup
from zfactor.gas.units import UnitSystem
from zfactor.pvt.models import ZModel
from zfactor.pvt.viscosity import ByInerts, viscosity_model


def formation_volume_factor(page: Page, units: UnitSystem) -> None:
    page.begin("Formation volume factor")
    temperature = units.temperature.replace("deg", "°")
    page.say(
        f"Standard conditions are {units.atmosphere:g} {units.pressure} and "
        f"{units.standard_temperature:g}\N{NO-BREAK SPACE}{temperature}:"
    )
    page.state("psc", float(units.to_psia(np.asarray(units.atmosphere))))
    page.state("tsc", float(units.to_rankine(np.asarray(units.standard_temperature))))
    page.work("Bg")


def density_and_viscosity(page: Page, gas: Makeup | Composition, best: bool) -> None:
    page.begin("Density")
    if isinstance(gas, Composition):
        if "C7+" in gas.fractions and gas.c7plus_molar_mass is None:
            return page.say("Density and viscosity need the molar mass of the C7+.")
        page.add_up(rules.rows_of(gas), ["y_i", "M_i"])
        page.work("mean")
        page.values["M"] = page.values["mean"]
    makeup = gas.makeup("Density") if isinstance(gas, Composition) else gas
    page.values["gravity"] = float(makeup.gravity)
    page.work("rho")
    _convert(page, "rho")

    model = viscosity_model(gas, makeup, best, "long")
    if isinstance(model, ByInerts):
        page.begin("Viscosity", "laboratory-meter", "viscosity")
        page.say(
            "This gas has too much of the inerts for Lee-Gonzalez-Eakin. The book's own model "
            "takes its place, with a sum over every pair of components."
        )
        page.state("mu", model(page.values["rho"], page.values["t"]))
    else:
        page.begin("Viscosity, by Lee-Gonzalez-Eakin")
        page.work("mu")
    _convert(page, "mu")


def compressibility(page: Page, model: ZModel) -> None:
    from_newton = next((f"cg_{x}" for x in ("Z", "y", "rho") if f"slope_{x}" in page.values), "")
    page.begin("Compressibility")
    if from_newton:
        page.say("The slope in Newton's method, taken at the root, gives it.")
    else:
        p, t, z = (page.values[name] for name in ("p", "t", "Z"))
        log_slope = model.state(np.asarray(p), np.asarray(t), slope=True)[1]
        page.say(
            "The library differentiates the method exactly. To check it, find $Z$ a little above "
            "and a little below this pressure."
        )
        page.state("dz", float(z * log_slope / p))
    page.work(from_newton or "cg")
    page.values["cg"] = page.values[from_newton or "cg"]
    _convert(page, "cg")


def _convert(page: Page, name: str) -> None:
    if f"{name}_converted" in page.formulas:
        page.work(f"{name}_converted")
