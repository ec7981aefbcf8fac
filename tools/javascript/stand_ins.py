"""What the page runs in place of parts of the library. These are translated, and never called here.

They replace the handling of pandas and pint, the tricks that make long arrays quick, and what is
compiled. The browser tests hold the results to the library's.
"""

import copy
import difflib
import warnings
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import numpy as np

from zfactor import _inputs, _messages
from zfactor._types import Array, Mask, Numeric
from zfactor.correlations import evaluate, implicit, registry, tr_krr
from zfactor.correlations.record import Method
from zfactor.correlations.tally import Tally
from zfactor.eos import aga8, cubic
from zfactor.numerics import cubic_roots, floats, kernel_ridge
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


# What cannot cross at all.


@in_place_of(aga8.Aga8, best.Best)
class NeedsPython:
    def __init__(self, *arguments: Any) -> None:
        raise RuntimeError("GERG-2008 and AGA8 DETAIL need Python, and do not run in the page.")


@in_place_of(phase.PhaseCheck.__call__)
def phase_unchecked(self: Any, call: Any, p: Array, t: Array, stable_root: bool) -> Array:
    return p
