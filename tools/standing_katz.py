"""A Standing-Katz chart to read by eye, on one A4 page, drawn from the library's `chart`."""

import io
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator

import zfactor as zf

CHART_FILES = ("book/reference/standing-katz-chart.pdf", "book/reference/standing-katz-chart.svg")
ISOTHERMS = [t / 100 for t in (*range(105, 150, 5), *range(150, 200, 10), *range(200, 301, 20))]
_INKS = ("#111111", "#0072B2", "#B34700")  # in turn, to follow a curve where it crosses others
_STYLE: dict[Any, Any] = {"font.size": 8, "pdf.fonttype": 42, "svg.hashsalt": "z"}
_NOTE = (
    "Drawn from a smooth surface fitted to Poettmann and Carpenter's (1952) readings of the chart "
    "of Standing and Katz (1942).\nIt is for natural gas in one phase. Correct the pseudo-critical "
    "point of a sour gas first.    The Z Factor"
)


def draw() -> Figure:
    figure = Figure(figsize=(8.27, 11.69))
    low = figure.add_axes((0.085, 0.435, 0.81, 0.505))
    high = figure.add_axes((0.085, 0.09, 0.81, 0.295))
    _panel(low, (0, 8), (0.24, 1.14))
    _panel(high, (7, 15), (0.88, 1.78))
    for n, tpr in enumerate(ISOTHERMS):
        ppr = _where_to_label(n, tpr)
        box = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}
        z = zf.z_factor(ppr, tpr, "chart")
        low.text(ppr, z, _name(tpr), c=_INKS[n % 3], size=7, ha="center", va="center", bbox=box)
    _label_the_ends(high)
    figure.text(0.085, 0.966, "The Standing-Katz chart", fontsize=15)
    figure.text(0.895, 0.966, "Each curve is labelled with its $T_{pr}$", fontsize=9, ha="right")
    figure.text(0.085, 0.025, _NOTE, fontsize=7, color="#444444")
    return figure


def _panel(ax: Axes, ppr: tuple[float, float], z: tuple[float, float]) -> None:
    pressures = np.linspace(*ppr, 401)
    for n, tpr in enumerate(ISOTHERMS):
        ax.plot(pressures, zf.z_factor(pressures, tpr, "chart"), color=_INKS[n % 3], lw=0.7)
    ax.set(xlim=ppr, ylim=z, xlabel="Pseudo-reduced pressure $P_{pr}$", ylabel="$Z$")
    # Lines, not ticks: Matplotlib takes seconds over this many ticks.
    for step, grey in ((0.1, "#DDDDDD"), (0.5, "#AAAAAA"), (1, "#777777")):
        ax.vlines(np.arange(0, 15.01, step), *z, color=grey, lw=0.3, zorder=0)
        ax.hlines(np.arange(0, 1.8, step / 10), *ppr, color=grey, lw=0.3, zorder=0)
    ax.xaxis.set_major_locator(MultipleLocator(1))
    ax.yaxis.set_major_locator(MultipleLocator(0.1))
    ax.tick_params(top=True, labeltop=ppr[0] == 0, right=ppr[0] == 0, labelright=ppr[0] == 0)


def _where_to_label(n: int, tpr: float) -> float:
    """Near the trough, where the isotherms are furthest apart, and staggered."""
    return min(1.6 + 4.4 * (tpr - 1.05), 3.5) + 0.45 * (n % 2) * (tpr > 1.5)


def _label_the_ends(ax: Axes) -> None:
    ends = [zf.z_factor(15.0, tpr, "chart") for tpr in ISOTHERMS]
    places = np.linspace(1.77, 1.15, len(ends))
    for place, n in zip(places, np.argsort(ends)[::-1], strict=True):
        ink = _INKS[n % 3]
        ax.plot([15, 15.25], [ends[n], place], color=ink, lw=0.4, clip_on=False)
        ax.text(15.28, place, _name(ISOTHERMS[n]), color=ink, fontsize=7, va="center")


def _name(tpr: float) -> str:
    return f"{tpr:.2f}".removesuffix("0")


def chart_files() -> dict[str, bytes]:
    """The handout and the picture for the site. With no dates in them, they change only with Z."""
    made = {}
    with mpl.rc_context():
        mpl.rcdefaults()
        mpl.rcParams.update(_STYLE)
        figure = draw()
        for name, date in zip(CHART_FILES, ("CreationDate", "Date"), strict=True):
            figure.savefig(out := io.BytesIO(), format=name[-3:], metadata={date: None})
            made[name] = out.getvalue()
    return made
