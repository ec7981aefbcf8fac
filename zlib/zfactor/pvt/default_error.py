"""Where the default method and rule are known to be poor.

Most of the default's error is that of its pseudo-critical point. So it is estimated as DAK's slopes
times the step to a better point, plus what the chart itself misses there. The better point and the
chart's error are fitted to GERG-2008 for invented gases, and the stored result `default_warning`
scores the estimate on others.
"""

from functools import cache, cached_property
from math import sqrt
from typing import Any

import numpy as np

from zfactor._types import Array, Mask, Numeric
from zfactor.correlations.evaluate import evaluate
from zfactor.correlations.registry import DEFAULT_METHOD, find_method
from zfactor.gas.call import Call
from zfactor.gas.components import AIR_MOLAR_MASS, COMPONENTS, METHANE
from zfactor.gas.composition import Composition
from zfactor.gas.makeup import Makeup
from zfactor.gas.units import UnitSystem
from zfactor.numerics.blocks import BLOCK
from zfactor.pvt.models import OnTheChart

# The estimate, in ln Z, past which a point is warned of. A gravity hides how heavy the hydrocarbons
# are, and the helium that comes with nitrogen, so with more of those it falls towards the least.
TOLERANCE, LEAST_TOLERANCE = 0.02, 0.013
# The textbook's gas, of gravity up to 0.7 at 145 degF or more, is at most about 3 % out. A warning
# on every first example would teach people to ignore it, so that is left to `Gas.explain`.
ORDINARY_GRAVITY, ORDINARY_RANKINE = 0.7001, 604.67
COMPLAINT = (
    "where the default method and rule may be about 2 % or more out in Z: "
    'method="best" is more accurate.'
)
# Both are written by: python run.py refit default_error
# For each of `gas_terms`: its share of J = Tpc/Ppc, of K = Tpc/√Ppc, and of the acentric term.
GAS_FIT = (
    (0.4888, 13.01123, 4.25244),
    (0.27619, 7.23836, 1.22371),
    (0.0037, -0.01142, 0.31323),
    (0.02957, 0.30995, 1.7595),
    (0.01056, -0.10738, 0.89424),
    (0.03142, 3.04677, 2.41446),
    (0.10389, 5.63387, 6.30081),
    (-0.0029, -2.58439, 0.87571),
    (-0.25951, -8.06858, -3.5971),
    (-0.55216, -13.39759, -16.75846),
    (0.0104, -0.20337, -0.62942),
    (-0.1062, -2.41121, -7.38564),
    (0.02884, 0.99141, 2.85457),
    (-0.12662, -0.62269, -7.70547),
    (-0.00685, -0.07046, -0.88121),
    (-0.04367, -0.61028, -0.97211),
    (-0.02326, -1.23715, 4.02775),
)
# For each of `chart_terms`: its share of ln(DAK/GERG-2008) for methane, and of the acentric term.
CHART_FIT = (
    (-0.01676, -0.02076),
    (0.08504, -0.02712),
    (0.08787, 0.03579),
    (0.09509, 0.02756),
    (-0.24664, -0.00018),
    (-0.27967, 0.02508),
    (-0.0638, -0.00482),
    (0.12519, 0.00344),
    (0.09399, -0.0179),
)

_GAS_FIT, _ONE_POINT, _NEVER = np.array(GAS_FIT).T, f"1 of 1 points {COMPLAINT}", 1e9
_CH2 = 14.027  # molar mass
_LUMPS = {"CO2": 0, "H2S": 1, "H2O": 1, "N2": 2, "CO": 2, "O2": 2, "Ar": 2, "H2": 3, "He": 4}
# The chart is cut into cells, evenly in √Ppr and 1/Tpr. The last of each is silent, and takes NaN
# and whatever is so far outside DAK's range that it has been warned of already.
_PER_ROOT, _LAST_ROW, _PER_INVERSE, _LAST_COLUMN = 14.0, 84, 100.0, 119
_COLUMNS = _LAST_COLUMN + 1


def summary(gas: Makeup | Composition) -> list[Any]:
    """The gravity, if that is all we know, or 0; two moments; and the fractions of five lumps.

    The moments are of the number of carbon atoms beyond methane's one.
    """
    number: Any = np.asarray if gas.shape else float  # floats are the quickest
    if isinstance(gas, Makeup):
        beyond = (number(gas.hydrocarbon_gravity) * AIR_MOLAR_MASS - METHANE.molar_mass) / _CH2
        x = number(gas.hydrocarbon_fraction) * beyond
        return [number(gas.gravity), x, x * beyond, *map(number, gas.inerts.values()), 0.0, 0.0]
    x, spread, lumps = 0.0, 0.0, [0.0] * 5
    for name, y in gas.fractions.items():
        if name in _LUMPS:
            lumps[_LUMPS[name]] = lumps[_LUMPS[name]] + number(y)
            continue
        if name in COMPONENTS:
            mass = COMPONENTS[name].molar_mass
        else:  # a row without C7+ may leave its molar mass blank
            mass = number(np.where(y == 0, 0.0, number(gas.c7plus_molar_mass)))
        beyond = (mass - METHANE.molar_mass) / _CH2
        x, spread = x + number(y) * beyond, spread + number(y) * beyond * beyond
    return [0.0, x, spread, *lumps]


def gas_terms(gravity: Any, x: Any, spread: Any, *lumps: Any) -> list[Numeric]:
    """What `GAS_FIT` multiplies, from the `summary`."""
    co2, h2s, n2, h2, he = lumps
    # A gravity does not say whether x is much ethane or a little C7+, so it has its own terms.
    moments = [0.0, x, spread] if _is_weighed(gravity) else [spread, 0.0, 0.0]
    pairs = [x * x, x * (co2 + h2s), co2 * co2, h2s * h2s, co2 * h2s, n2 * n2, (h2 + he) ** 2]
    return [1.0, x, *moments, *lumps, *pairs]


def _is_weighed(gravity: Numeric) -> bool:
    return bool(gravity if isinstance(gravity, float) else gravity[0])


def chart_terms(ppr: Array, tpr: Array, z: Array) -> Array:
    """What `CHART_FIT` multiplies: a virial series in the reduced density."""
    density = 0.27 * ppr / (z * tpr)
    return np.stack([density**i / tpr**j for i in (1, 2, 3) for j in (0, 1, 2)], axis=-1)


@cache
def _cells() -> Array:
    cells = _at_middle(*np.mgrid[:_LAST_ROW, :_LAST_COLUMN])
    return np.pad(cells, ((0, 1), (0, 1), (0, 0))).reshape(-1, 4)


def _at_middle(row: Numeric, column: Numeric) -> Array:
    """At the middle of a cell: ∂ln Z/∂ln Ppr, ∂ln Z/∂ln Tpr, and the chart's two errors."""
    ppr, tpr = ((row + 0.5) / _PER_ROOT) ** 2, _PER_INVERSE / (column + 0.5)
    (z, by_ppr, by_tpr), _ = evaluate(find_method(DEFAULT_METHOD), ppr, tpr, derivatives=True)
    slopes = np.stack([by_ppr * ppr / z, by_tpr * tpr / z], axis=-1)
    cells: Array = np.concatenate([slopes, chart_terms(ppr, tpr, z) @ CHART_FIT], axis=-1)
    return np.nan_to_num(cells)


class Estimate:
    """The error for one gas, or for a flat array of them. p and t are in the user's units."""

    def __init__(self, tpc: Any, ppc: Any, gravity: Any, x: Any, spread: Any, *lumps: Any) -> None:
        terms = gas_terms(gravity, x, spread, *lumps)
        if isinstance(x, float):
            j, k, acentric = (_GAS_FIT @ terms).tolist()
        else:
            j, k, acentric = _GAS_FIT @ np.array(np.broadcast_arrays(*terms))
        better_tpc, better_ppc = k * k / j, (k / j) ** 2
        # Slopes taken half way between the two points make the estimate good to second order.
        mid_tpc, mid_ppc = abs(better_tpc + tpc) / 2, (better_ppc + ppc) / 2
        self.per_psi, self.rankine = _PER_ROOT**2 / mid_ppc, _PER_INVERSE * mid_tpc
        self.weights = (better_ppc - ppc) / mid_ppc, (better_tpc - tpc) / mid_tpc, 1.0, acentric
        self.tolerance, self.warmest = TOLERANCE, _NEVER  # [degR] that can be warned of
        if _is_weighed(gravity):
            larger: Any = max if isinstance(x, float) else np.maximum
            self.tolerance = larger(TOLERANCE - 0.015 * x - 0.1 * lumps[2], LEAST_TOLERANCE)
            self.warmest = ORDINARY_RANKINE + _NEVER * (gravity > ORDINARY_GRAVITY)

    def at(self, psia: float, rankine: float) -> float:
        """ln(Z / GERG-2008's Z) at one point: 0 far outside the chart."""
        row, column = sqrt(psia * self.per_psi), self.rankine / rankine
        if not (row < _LAST_ROW and column < _LAST_COLUMN):
            return 0.0
        by_p, by_t, chart, shape = _cells()[int(row) * _COLUMNS + int(column)].tolist()
        step_p, step_t, _, acentric = self.weights
        return float(by_p * step_p + by_t * step_t + chart + shape * acentric)

    def poor(self, p: Array, t: Array, units: UnitSystem) -> Mask:
        """Which of the points are warned of."""
        parts = _cells().take(self.cell(p, t, units), axis=0).T
        error = sum(part * weight for part, weight in zip(parts, self.weights, strict=True))
        return np.asarray((abs(error) > self.tolerance) & (units.to_rankine(t) < self.warmest))

    def row(self, p: Array, units: UnitSystem) -> Any:
        return np.fmin(np.sqrt(p * (units.psi_per_unit * self.per_psi)), _LAST_ROW).astype(np.int32)

    def cell(self, p: Array, t: Array, units: UnitSystem) -> Any:
        column = self.rankine / units.rankine_per_degree / (t - units.absolute_zero)
        return self.row(p, units) * _COLUMNS + np.fmin(column, _LAST_COLUMN).astype(np.int32)

    @cached_property
    def map(self) -> tuple[Mask, Array]:
        """For one gas: the poor cells, and the warmest of them [degR] up to each row."""
        poor = abs(_cells() @ self.weights) > self.tolerance
        rows = poor.reshape(_LAST_ROW + 1, -1)
        first = np.where(rows.any(axis=1), rows.argmax(axis=1), _LAST_COLUMN)
        return poor, np.minimum(self.rankine / (np.minimum.accumulate(first) + 1e-12), self.warmest)


class DefaultCheck:
    """Adds the warning to a call. An array of gases is estimated block by block, to save memory."""

    def __init__(self, gas: Makeup | Composition, model: OnTheChart) -> None:
        self.gas = [model.tpc, model.ppc, *summary(gas)]
        self.one_gas = None if gas.shape else Estimate(*self.gas)

    def note(self, call: Call, p: Array, t: Array) -> None:
        """Note the points where Z is likely to be poor. p has a value for every point."""
        units, one = call.units, self.one_gas
        if one is not None and not call.shape:
            rankine = (float(t) - units.absolute_zero) * units.rankine_per_degree
            if rankine < one.warmest and (
                abs(one.at(float(p) * units.psi_per_unit, rankine)) > one.tolerance
            ):
                call.concerns.append(_ONE_POINT)
        elif p.size and (count := self._count(p, t, units)):
            call.concerns.append(f"{count:,} of {p.size:,} points {COMPLAINT}")

    def _count(self, p: Array, t: Array, units: UnitSystem) -> int:
        flags: Any = ["external_loop", "buffered"]
        if not (one := self.one_gas):
            blocks: Any = np.nditer([p, t, *self.gas], flags, buffersize=BLOCK // 4)
            return sum(int(Estimate(*gas).poor(p, t, units).sum()) for p, t, *gas in blocks)
        poor, warmest = one.map
        if isinstance(t, float):  # one isotherm, and so one column
            rankine = (float(t) - units.absolute_zero) * units.rankine_per_degree
            if not one.rankine / _LAST_COLUMN < rankine < warmest.item(-1):
                return 0
            column = poor[int(one.rankine / rankine) :: _COLUMNS].tobytes()
            per_unit, count, row = units.psi_per_unit * one.per_psi, 0, 0
            while (first := column.find(1, row)) >= 0:  # each run of poor cells
                row = column.find(0, first)
                count += int(np.count_nonzero((p >= first**2 / per_unit) & (p < row**2 / per_unit)))
            return count
        # Only the points that are colder than the warmest poor cell need be looked up.
        rankine = warmest[one.row(np.fmax.reduce(p, axis=None), units)]
        safe = rankine / units.rankine_per_degree + units.absolute_zero
        count, blocks = 0, np.nditer([p, t], flags, buffersize=2 * BLOCK)
        for ps, ts in blocks:
            if (cold := (ts < safe).nonzero()[0]).size:
                if cold.size < ts.size:
                    ps, ts = ps.take(cold), ts.take(cold)
                count += int(np.count_nonzero(poor.take(one.cell(ps, ts, units))))
        return count
