"""The registry's entries for the surfaces that this project fitted to the chart."""

from zfactor._types import Array, Mask
from zfactor.correlations.chart import chart
from zfactor.correlations.explicit import ExplicitModel
from zfactor.correlations.record import Method, Range
from zfactor.correlations.tr_krr import TrKrr

_MAIN_CHART = Range(ppr=(0, 15), tpr=(1.05, 3))
_HIGH_PRESSURE_CHART = Range(ppr=(15, 30), tpr=(1.4, 2.8))


class _BothCharts(Range):
    def contains(self, ppr: Array, tpr: Array) -> Mask:
        return _MAIN_CHART.contains(ppr, tpr) | _HIGH_PRESSURE_CHART.contains(ppr, tpr)

    def __str__(self) -> str:
        return f"{_MAIN_CHART}; and {_HIGH_PRESSURE_CHART}"


_BOTH_CHARTS = _BothCharts(ppr=(0, 30), tpr=(1.05, 3))

FITTED = (
    Method(
        name="chart",
        title="Smooth chart",
        kind="fitted",
        citation="This project's fit to Poettmann and Carpenter (1952) and Kamyab et al. (2010)",
        range=_BOTH_CHARTS,
        provenance="Our own. It was fitted to the tables that score it, so see also its error on "
        "isotherms left out of the fit.",
        advice="The closest method to the Standing-Katz chart, with continuous slope and "
        "curvature. It inherits the chart's own errors: up to Tpr 1.3 its compressibility is "
        "further from methane's (by GERG-2008) than DAK's is, so give a simulator DAK.",
        _model=ExplicitModel(chart),
    ),
    Method(
        name="tr_krr",
        title="TR-KRR",
        kind="fitted",
        citation="Gaganis et al. (2019), Energies 12(13), 2577",
        range=_BOTH_CHARTS,
        provenance="Reconstructed. The paper prints no weights, so the kernel model is trained on "
        "`chart`, to convergence and with a narrower kernel. From Ppr 10.5 up it is as printed.",
        advice="For studying the method: `chart` is closer, smoother and faster. It trains on "
        "first use. Its compressibility ripples, dips below zero at the knee of Tpr 1.05, and "
        "jumps at Ppr 10 and 10.5. For a simulator, use DAK or GERG-2008.",
        _model=TrKrr(),
    ),
)
