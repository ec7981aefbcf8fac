"""The reader's point on the Standing-Katz chart, on whichever of three sheets holds it."""

from typing import Any, NamedTuple

import numpy as np

from zfactor import methods, z_factor
from zfactor._types import Array
from zfactor.display.style import COLORS

_RANGE, _POINTS = methods()["chart"].range, 81
_LABEL_HEIGHT = 0.06  # in Z: a label moves above its curve if the reader's isotherm would cross it
_FAINT = "#9aa0a6"


class Sheet(NamedTuple):
    ppr: Array
    xlim: tuple[float, float]
    ylim: tuple[float, float]
    isotherms: list[tuple[float, Array, int]]  # Tpr, Z, and the place of its label


def _sheet(low: float, high: float, ylim: tuple[float, float], *tprs: float) -> Sheet:
    """From zero pressure, an isotherm is labelled in its trough, and otherwise at its end."""
    ppr, isotherms = np.linspace(low, high, _POINTS), []
    for tpr in tprs:
        z = z_factor(ppr, tpr, "chart")
        isotherms.append((tpr, z, -1 if low else int(np.argmin(z)) or _POINTS // 2))
    return Sheet(ppr, (low, high + 0.09 * (high - low) * bool(low)), ylim, isotherms)


_SHEETS = (
    _sheet(0, 8, (0.15, 1.2), 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.7, 2, 3),
    _sheet(7, 15, (0.85, 1.8), 1.05, 1.2, 1.4, 1.7, 2, 3),
    _sheet(15, 30, (1.3, 2.7), 1.4, 1.6, 1.8, 2, 2.4, 2.8),
)


def reading(ppr: float, tpr: float) -> float:
    return float(z_factor(ppr, tpr, "chart")) if _RANGE.contains(ppr, tpr) else np.nan


def draw(ax: Any, ppr: float, tpr: float) -> None:
    z = reading(ppr, tpr)
    on_chart = not np.isnan(z)
    sheet = _SHEETS[sum(ppr > each.ppr[-1] for each in _SHEETS[:-1]) if on_chart else 0]
    own = z_factor(sheet.ppr, tpr, "chart") if on_chart else sheet.ppr * np.nan
    for label, curve, at in sheet.isotherms:
        ax.plot(sheet.ppr, curve, color=_FAINT, lw=0.8)
        side = "bottom" if 0 < curve[at] - own[at] < _LABEL_HEIGHT else "top"
        ha, va = ("left", "center") if at < 0 else ("center", side)
        ax.text(sheet.ppr[at], curve[at] - 0.005, f" {label:g}", ha=ha, va=va, fontsize=8.5)
    ax.set(xlim=sheet.xlim, ylim=sheet.ylim, ylabel="$Z$")
    ax.set_xlabel("$P_{pr}$, with $T_{pr}$ on each curve")
    if not on_chart:
        ax.set_title(f"The point is off the Standing-Katz chart, which covers {_RANGE}.")
        return
    ax.plot(sheet.ppr, own, color=COLORS["blue"], lw=1.6)
    ax.plot([ppr], [z], "o", color=COLORS["blue"], ms=6)
    ax.set_title(f"On your isotherm, $T_{{pr}}$ {tpr:.3f}, the Standing-Katz chart reads {z:.3f}")
