"""Newton's method, in the variable and from the start of Examples 5.1, 6.1 and 17.2."""

import numpy as np

from tools.live.steps.digits import FIGURES, cell, rounded, tex
from tools.live.steps.page import Page, agree
from zfactor.correlations.bwr import BwrIsotherm
from zfactor.correlations.hard_sphere import HardSphereIsotherm, PatchedIsotherm
from zfactor.numerics.textbook import Function, Iteration, newton
from zfactor.pvt.gravity_equation import Isotherm, stiffness, z_at

FIRST_Z, FIRST_Y, FIRST_DENSITY = 1.0, 0.001, 1.5
_MOST_STEPS, _MOST_ROWS = 50, 12
_FAILURES = {
    "step limit": f"it has not settled after {_MOST_STEPS} steps",
    "zero slope": "it meets a level tangent",
    "not finite": "it steps to where the equation has no value",
}
_GUARDED = (
    "The library keeps the root inside a bracket, as in chapter 6, and takes the one of lowest "
    "density."
)


def in_z(page: Page, isotherm: BwrIsotherm, z: float) -> None:
    """DAK and its family. `z` is the library's."""
    ideal = isotherm.scale * page.values["ppr"]

    def f(z: float) -> float:
        return float(z - isotherm.z(ideal / z))

    def slope(z: float) -> float:
        return float(1 + ideal / z / z * isotherm.dz(ideal / z))

    page.say(
        rf"The density is $\rho_r = {tex(rounded(ideal))}/Z$. Solve $f(Z) = Z - g(\rho_r) = 0$, "
        f"starting from the ideal gas, $Z_0 = {FIRST_Z:g}$. The first trial, in full:"
    )
    page.values["trial"] = FIRST_Z
    page.work("rho", "u", "G", "dG", "f", "df", "next")
    root = _search(page, f, slope, FIRST_Z, z, "Z", lambda z: ideal / z)
    page.state("Z", root)


def in_y(page: Page, isotherm: HardSphereIsotherm | PatchedIsotherm, z: float) -> None:
    """Hall-Yarborough and its successor."""
    ideal = isotherm.scale * page.values["ppr"]

    def f(y: float) -> float:
        return float(y * isotherm.z(y) - ideal)

    def slope(y: float) -> float:
        return float(isotherm.z(y) + y * isotherm.dz(y))

    second = float(FIRST_Y - f(FIRST_Y) / np.float64(slope(FIRST_Y)))
    page.say(f"Solve $f(y) = 0$, starting from $y_0 = {FIRST_Y:g}$.")
    if 0 < second < 1:
        page.say(f"The first step leads to $y = {tex(rounded(second))}$. There, in full:")
        page.values["y"] = second
        page.work(*(name for name in ("f", "df") if name in page.formulas))
    page.values["y"] = _search(page, f, slope, FIRST_Y, ideal / z, "y")
    page.work("Z")


def in_density(page: Page, c: Isotherm, z: float) -> None:
    """The equation from gravity."""
    ideal = page.values["ideal"]

    def f(rho: float) -> float:
        return float(rho * z_at(c, rho) - ideal)

    def slope(rho: float) -> float:
        return float(stiffness(c, rho))

    page.say(rf"Solve $F = 0$, starting from $\rho_r = {FIRST_DENSITY:g}$. The first trial:")
    page.values["rho"] = FIRST_DENSITY
    page.work("f", "df")
    page.values["rho"] = _search(page, f, slope, FIRST_DENSITY, ideal / z, "rho")
    page.work("Z")


def _search(
    page: Page,
    f: Function,
    slope: Function,
    start: float,
    wanted: float,
    name: str,
    density: Function | None = None,
) -> float:
    """The root: Newton's if that is the one `wanted`."""
    x, letter = (r"\rho_r", "F") if name == "rho" else (name, "f")
    search = newton(f, slope, start, figures=FIGURES, max_steps=_MOST_STEPS)
    count = min(len(search.estimates) - search.converged, _MOST_ROWS) or 1
    trials, residuals = np.array(search.estimates[:count]), search.residuals[:count]
    slopes = np.array([slope(trial) for trial in trials])
    columns = {"$i$": np.arange(float(count)), f"${x}$": trials}
    if density:
        columns[r"$\rho_r$"] = np.array([density(trial) for trial in trials])
    columns[f"${letter}$"], columns[f"${letter}'$"] = np.array(residuals), slopes
    columns[f"Step, $-{letter}/{letter}'$"] = -np.array(residuals) / slopes
    page.table({h: [cell(v, 0 if h == "$i$" else 6) for v in xs] for h, xs in columns.items()})
    if search.steps > _MOST_ROWS:
        page.say(f"Those are the first {_MOST_ROWS} of {search.steps:.0f} steps.")
    page.say(_verdict(search, wanted, x))
    root = search.root if agree(search.root, wanted) else wanted
    page.values[f"slope_{name}"] = slope(root)  # for the compressibility
    return root


def _verdict(search: Iteration, wanted: float, x: str) -> str:
    if agree(search.root, wanted):
        return f"Newton's method has settled at ${x} = {tex(rounded(search.root))}$."
    if search.converged:
        outcome = f"stops at ${x} = {tex(rounded(search.root))}$, which is not the root of the gas"
    else:
        outcome = f"fails from this start: {_FAILURES[search.reason]}"
    found = f"It finds ${x} = {tex(rounded(wanted))}$." if wanted > 0 else "It finds none either."
    return f"Plain Newton {outcome}. {_GUARDED} {found}"
