"""Critical constants for the C7+ fraction, from its molar mass M and its liquid gravity.

M is in lb/lb-mol, the gravity is relative to water, temperatures are in degR and pressures in
psia. Nothing is checked.
"""

import numpy as np
from numpy import exp, log

from zfactor._types import Numeric
from zfactor.gas.components import Component


def whitson_boiling_point(M: Numeric, gravity: Numeric) -> Numeric:
    """Whitson's normal boiling point, from a single secondary source.

    Wahba et al. (2018) cite it, but do not print it.

    >>> print(f"{whitson_boiling_point(150, 0.78):.2f}")
    826.45
    """
    return (4.5579 * M**0.15178 * gravity**0.15427) ** 3


def kesler_lee(M: Numeric, gravity: Numeric, tb: Numeric = None) -> Component:
    """Kesler and Lee (1976), Hydrocarbon Processing, March, 153. By default `tb` is Whitson's.

    This is the characterisation that the named rules and the cubic equations use.

    >>> heavy = kesler_lee(146.46, 0.79)
    >>> print(f"{heavy.tc:.2f} {heavy.pc:.2f} {heavy.omega:.4f}")
    1151.04 344.02 0.4735
    """
    g, tb = gravity, whitson_boiling_point(M, gravity) if tb is None else tb
    tc = 341.7 + 811 * g + (0.4244 + 0.1174 * g) * tb + (0.4669 - 3.2623 * g) * 1e5 / tb
    pc = exp(
        (8.3634 - 0.0566 / g)
        - (0.24244 + 2.2898 / g + 0.11857 / g**2) * 1e-3 * tb
        + (1.4685 + 3.648 / g + 0.47227 / g**2) * 1e-7 * tb**2
        - (0.42019 + 1.6977 / g**2) * 1e-10 * tb**3
    )
    x, Kw = tb / tc, tb ** (1 / 3) / g
    above = -log(pc / 14.696) - 5.92714 + 6.09648 / x + 1.28862 * log(x) - 0.169347 * x**6
    below = 15.2518 - 15.6875 / x - 13.4721 * log(x) + 0.43577 * x**6
    heavy = -7.904 + 0.1352 * Kw - 0.007465 * Kw**2 + 8.359 * x + (1.408 - 0.01063 * Kw) / x
    return _fraction(M, g, tc, pc, tb, omega=np.where(x <= 0.8, above / below, heavy)[()])


def riazi_daubert(M: Numeric, gravity: Numeric, *, tc_factor: float = 554.4) -> Component:
    """Riazi and Daubert (1987), Ind. Eng. Chem. Res. 26, 755, with Edmister's acentric factor.

    For M from 70 to 300. Wahba et al. print, and appear to have used, a `tc_factor` of 544.4.

    >>> heavy = riazi_daubert(150, 0.78)
    >>> print(f"{heavy.tc:.1f} {heavy.pc:.1f} {heavy.tb:.1f}")
    1160.7 320.3 825.3
    """

    def form(a: float, b: float, c: float, d: float, e: float, f: float) -> Numeric:
        return a * M**b * gravity**c * exp(d * M + e * gravity + f * M * gravity)

    tc = form(tc_factor, 0.2998, 1.0555, -1.3478e-4, -0.61641, 0)
    pc = form(4.5203e4, -0.8063, 1.6015, -1.8078e-3, -0.3084, 0)
    tb = form(6.77857, 0.401673, -1.58262, 3.77409e-3, 2.984036, -4.25288e-3)
    return _fraction(M, gravity, tc, pc, tb, omega=edmister(tc, pc, tb))


def edmister(tc: Numeric, pc: Numeric, tb: Numeric) -> Numeric:
    """Edmister's (1958) acentric factor, from a single transcription.

    >>> print(f"{edmister(986, 466, 657.67):.4f}")
    0.2887
    """
    return 3 / 7 * np.log10(pc / 14.696) / (tc / tb - 1) - 1


def _fraction(
    M: Numeric, gravity: Numeric, tc: Numeric, pc: Numeric, tb: Numeric, omega: Numeric
) -> Component:
    zc = 0.291 - 0.080 * omega  # Pitzer's estimate
    return Component(M, tc, pc, omega, tb, zc, gravity)
