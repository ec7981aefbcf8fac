"""What the calculator asks of a gas, at one pressure."""

from tools.live.calculator.case import Case
from tools.live.calculator.form import LABELS
from tools.live.calculator.numerals import figures, fixed
from tools.live.calculator.wording import with_warnings
from zfactor.gas.units import find_units

NAMES = ("Z", "Bg", "Density", "Viscosity", "Compressibility")


def properties(case: Case, p: float) -> tuple[list[float], list[str]]:
    """In the order of `NAMES`, and their warnings."""
    gas = case.gas
    asked = (gas.z, gas.formation_volume_factor, gas.density, gas.viscosity, gas.compressibility)
    return with_warnings(
        lambda: [f(p, case.t, method=case.method, rule=case.rule, units=case.units) for f in asked]
    )


def shown(values: list[float]) -> list[str]:
    return [fixed(values[0], 4), *map(figures, values[1:])]


def units_of(units: str) -> list[str]:
    labels = LABELS[units]
    return ["", labels.volume_factor, labels.density, labels.viscosity, labels.compressibility]


def standard_conditions(units: str) -> str:
    system, labels = find_units(units), LABELS[units]
    pressure = f"{system.atmosphere:g} {labels.absolute}"
    return f"{pressure} and {system.standard_temperature:g} {labels.degrees}"
