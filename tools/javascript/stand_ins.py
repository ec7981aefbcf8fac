"""What the page runs in place of parts of the library. These are translated, and never called here.

They replace the handling of pandas and pint, the tricks that make long arrays quick, and what is
compiled. The browser tests hold the results to the library's.
"""

import copy
import difflib
import warnings
from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any, TypeVar

import numpy as np

from zfactor import _inputs, _messages
from zfactor._types import Array, Mask, Numeric
from zfactor.correlations import evaluate, implicit, registry, tr_krr
from zfactor.correlations.record import Method
from zfactor.correlations.tally import Tally
from zfactor.eos import aga8, cubic
from zfactor.eos.equilibrium import k_evaluate, phase_map
from zfactor.numerics import cubic_roots, descent, floats, kernel_ridge
from zfactor.pvt import best, default_error, gravity_equation, phase

Thing = TypeVar("Thing")
STAND_INS: dict[int, tuple[object, object]] = {}  # by the id of the original, which is kept


def in_place_of(*originals: object) -> Callable[[Thing], Thing]:
    def file(stand_in: Thing) -> Thing:
        STAND_INS.update({id(original): (original, stand_in) for original in originals})
        return stand_in

    return file


def is_heard() -> bool:
    """Whether anything is collecting warnings. The runtime knows."""
    return True


# The page has only numbers and arrays of them, with no labels and no units.


@in_place_of(copy.deepcopy, floats.for_floats, _inputs.shaped_like)
def unchanged(value: Any, **labels: Any) -> Any:
    return value


@in_place_of(_inputs.by_component)
def without_headings(result: Array, labels: Any, inputs: Any) -> Array:
    return result


@in_place_of(k_evaluate._covered)
def covered(components: list[str], method: Any) -> tuple[list[str], list[str]]:
    """The page takes a list of the library's own names, and no other spelling."""
    if absent := [name for name in components if name not in method.components]:
        raise ValueError(f"{method.name} has no K-value for {', '.join(absent)}.")
    return components, components


@in_place_of(_inputs.first_labelled)
def no_labels(inputs: Any) -> None:
    return None


@in_place_of(_inputs.as_array)
def as_array(name: str, value: Any, unit: str = "") -> Array:
    if value is None or isinstance(value, str):
        raise TypeError(f"{name} must be a number, not {value!r}.")
    array = np.asarray(value)
    _messages.refuse(name, array, np.isinf(array), "is not finite. Was something divided by zero?")
    return array


@in_place_of(_messages.refuse)
def refuse(name: str, values: Array, bad: Mask, complaint: str, **derived: Array) -> None:
    if np.any(bad):
        fields = {
            key: np.broadcast_to(array, bad.shape).item(np.argmax(bad))
            for key, array in {"value": values, **derived}.items()
        }
        raise ValueError(f"{name} = {fields['value']:g} {complaint.format(**fields)}")


@in_place_of(_messages.warn_user)
def warn_user(message: str, category: Any = None) -> None:
    warnings.warn(message, stacklevel=1)


@in_place_of(difflib.get_close_matches)
def no_suggestions(word: str, possibilities: Any) -> list[str]:
    return []


@in_place_of(registry.find_method)
def find_method(name: str) -> Method:
    return _messages.look_up("method", name, registry.METHODS_AND_ALIASES)


# The page has few points, so it takes the plain way round each shortcut.


@in_place_of(evaluate.evaluate)
def evaluate_at_once(
    method: Method, p: Array, t: Array, *, derivatives: bool = False, scales: Any = None
) -> tuple[list[Array], list[str]]:
    a, b, c = scales or (1.0, 0.0, 1.0)
    ppr, tpr = np.broadcast_arrays(a * p, c * (t - b))
    tally = Tally(method, ppr.size)
    found = evaluate._chunk(tally, ppr.ravel(), tpr.ravel(), derivatives)
    return [values.reshape(ppr.shape) for values in found], tally.concerns()


in_place_of(vars(implicit.ImplicitModel)["shortcut"])(property(lambda self: None))
in_place_of(cubic_roots.outer_roots)(cubic_roots._outer_roots)


@in_place_of(gravity_equation.z_of_floats)
def leave_it_to_arrays(a: Any, ideal: float, tau: float) -> float:
    return 0.0


@in_place_of(gravity_equation.z_of_arrays)
def z_of_arrays(a: Any, ideal: Array, tau: Numeric) -> Array:
    *c, ideal, tau = np.broadcast_arrays(*gravity_equation.isotherm(a, tau), ideal, tau)
    return gravity_equation.guarded_z(c, ideal, tau)


@in_place_of(default_error._cells)
class CellsOnDemand:
    def __getitem__(self, cell: int) -> Array:
        return default_error._at_middle(*divmod(cell, default_error._COLUMNS))


@in_place_of(default_error.DefaultCheck._count)
def count_one_by_one(self: Any, p: Array, t: Array, units: Any) -> int:
    if not is_heard():  # a slider must not wait for a warning that nobody sees
        return 0
    arrays = np.broadcast_arrays(units.to_psia(p), units.to_rankine(t), *self.gas)
    count = 0
    for psia, rankine, *gas in zip(*(x.ravel() for x in arrays), strict=True):
        one = default_error.Estimate(*gas)
        count += rankine < one.warmest and abs(one.at(psia, rankine)) > one.tolerance
    return count


@cache
def _trained() -> kernel_ridge.Surface:
    return tr_krr.TrKrr().kernel


in_place_of(vars(tr_krr.TrKrr)["kernel"])(property(lambda self: _trained()))


@in_place_of(kernel_ridge.Surface._sum)
def sum_of_bumps(self: Any, in_u: Array, in_v: Array) -> Numeric:
    return np.sum((in_u @ self.alpha) * in_v, axis=-1)


@in_place_of(cubic.CubicState.log_fugacity_coefficient)
def log_fugacity_coefficient(self: Any, z: Numeric) -> Numeric:
    """The page has no complex numbers: where the library takes their logarithm, this has arctan."""
    A, B, u, w = self
    d, middle = np.sqrt(abs(u**2 - 4 * w)), 2 * z + B * u
    ratio = np.log((middle + B * d) / (middle - B * d))
    integral = np.where(u**2 > 4 * w, ratio, 2 * np.arctan2(B * d, middle))
    return z - 1 - np.log(z - B) - A / (B * d) * integral


# The phase is found by the library's own stability test, one point at a time or many at once.

_check_phase = FunctionType(phase.PhaseCheck.__call__.__code__, vars(phase))  # has no stand-in
_VERDICTS: dict[Any, dict[Any, float]] = {}  # by analysis, then by point
_GASES_KEPT = 8


@in_place_of(phase.PhaseCheck.__call__)
def check_phase_if_heard(self: Any, call: Any, p: Array, t: Array, stable_root: bool) -> Any:
    return _check_phase(self, call, p, t, stable_root) if is_heard() else p


def _verdicts_on(gas: Any) -> dict[Any, float]:
    """The calculator makes its gas afresh at each keystroke, so the latest few keep theirs."""
    key = (*gas.fractions, *gas.fractions.values(), gas.c7plus_molar_mass, gas.c7plus_gravity)
    _VERDICTS[key] = _VERDICTS.pop(key, {})
    if len(_VERDICTS) > _GASES_KEPT:
        _VERDICTS.pop(next(iter(_VERDICTS)))
    return _VERDICTS[key]


@in_place_of(phase_map.PhaseMap)
class RememberedPhases:
    """Where the library tabulates the envelope, this tests each doubtful point, once."""

    def __init__(self, gas: Any) -> None:
        self.gas, self.warm = gas, np.inf
        self.verdicts = {} if gas.shape else _verdicts_on(gas)

    def codes(self, p: Array, t: Array, units: Any, may_condense: phase_map.Screen) -> Numeric:
        p, t = np.broadcast_arrays(units.to_psia(p), units.to_rankine(t))
        doubtful, codes = np.flatnonzero(may_condense(p, t)), np.ones(p.size)
        if self.gas.shape:  # each point has a gas of its own
            self.verdicts = {}
        places = doubtful if self.gas.shape else np.zeros(doubtful.size)
        points = list(zip(p.flat[doubtful], t.flat[doubtful], places, strict=True))
        if new := [i for i, point in enumerate(points) if point not in self.verdicts]:
            at = doubtful[new]
            found = phase_map._tested(
                phase_map._rows_of(self.gas, p.shape, at), p.flat[at], t.flat[at]
            )
            for i, code in zip(new, found, strict=True):
                self.verdicts[points[i]] = code
        codes[doubtful] = [self.verdicts[point] for point in points]
        return codes.reshape(p.shape)


@in_place_of(descent.newton_step)
def newton_step(slopes: Array, residual: Array, damping: Array) -> Numeric:
    """The page finds the eigenvalues of symmetric matrices only.

    The stability test's is one with its columns scaled, so it has those of √(Jij Jji), signed.
    """
    slopes, shift = np.where(np.isfinite(slopes), slopes, 0), damping + descent._ROUNDING
    if np.any(doubtful := (np.linalg.det(slopes) <= 0) | (damping > 0)):
        J = slopes[doubtful]
        lowest = np.linalg.eigvalsh(np.sign(J) * np.sqrt(abs(J * J.swapaxes(-1, -2))))[:, 0]
        shift[doubtful] -= 2 * np.minimum(lowest, 0)
    shifted = slopes + shift[:, None, None] * np.eye(slopes.shape[-1])
    return np.linalg.solve(shifted, residual[..., None])[..., 0]


# What cannot cross at all.


@in_place_of(aga8.Aga8, best.Best)
class NeedsPython:
    def __init__(self, *arguments: Any) -> None:
        raise RuntimeError("GERG-2008 and AGA8 DETAIL need Python, and do not run in the page.")
