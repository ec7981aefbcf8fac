"""The calculator with no gas: a correlation, at a Ppr and a Tpr."""

import math
from typing import NamedTuple

from tools.live.calculator.case import Reader, small_number
from tools.live.calculator.form import CORRELATIONS, METHODS, NEED_PYTHON
from tools.live.calculator.numerals import plain
from tools.live.calculator.wording import with_warnings
from zfactor import z_derivatives, z_factor
from zfactor.correlations.evaluate import _reduced

COMPRESSIBILITY = "Reduced compressibility"
_NEED_A_GAS = METHODS | NEED_PYTHON


class Point(NamedTuple):
    """The arguments of `z_factor`."""

    ppr: float
    tpr: float
    method: str


def read_point(reader: Reader) -> Point | None:
    ppr, tpr = reader.field("ppr", small_number), reader.field("tpr", small_number)
    if ppr is not None:
        check_ppr(reader, "ppr", ppr)
    if tpr is not None:
        reader.library("tpr", lambda: _reduced(1.0, tpr))
    method = reader.form["correlation"]
    if method not in CORRELATIONS:
        if method in _NEED_A_GAS:
            reader.refuse("correlation", f"“{_NEED_A_GAS[method]}” needs a gas, not Ppr and Tpr.")
        else:
            reader.not_on_the_menu("correlation", [*CORRELATIONS])
    return None if reader.errors else Point(ppr, tpr, method)


def check_ppr(reader: Reader, key: str, ppr: float) -> None:
    reader.library(key, lambda: _reduced(ppr, 1.0))


def z_by(point: Point, method: str) -> tuple[float, list[str]]:
    return with_warnings(lambda: float(z_factor(point.ppr, point.tpr, method)))


def z_and_compressibility(point: Point, ppr: float) -> tuple[list[float], list[str]]:
    """At any `ppr` on the point's isotherm, and their warnings."""
    at = ppr, point.tpr, point.method
    (z, slope), said = with_warnings(lambda: (float(z_factor(*at)), float(z_derivatives(*at)[0])))
    cpr = (1 / ppr if ppr else math.inf) - slope / z
    if cpr <= 0:
        said.append("The point has a compressibility that is not positive, as no gas has.")
    return [z, cpr], said


def in_python(point: Point) -> str:
    lines = [
        "import zfactor as zf\n",
        f"ppr, tpr = {plain(point.ppr)}, {plain(point.tpr)}",
        f'z = zf.z_factor(ppr, tpr, method="{point.method}")',
        "print(z)",
    ]
    if point.ppr:
        lines.append(f'slope, _ = zf.z_derivatives(ppr, tpr, method="{point.method}")')
        lines.append("print(1 / ppr - slope / z)  # the reduced compressibility")
    return "\n".join(lines)
