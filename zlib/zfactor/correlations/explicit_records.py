"""The registry's entries for the explicit correlations.

Where a published range holds errors of much over 10 % against the chart, ours is narrower.
"""

import numpy as np

from zfactor._types import Array, Mask
from zfactor.correlations import calculator, regression
from zfactor.correlations.explicit import ExplicitModel
from zfactor.correlations.record import Method, Range


class _UpToTheMinimum(Range):
    def contains(self, ppr: Array, tpr: Array) -> Mask:
        minimum, _ = calculator.burnett_minimum(np.clip(tpr, *self.tpr))
        before_minimum: Mask = ppr <= minimum
        return super().contains(ppr, tpr) & before_minimum

    def __str__(self) -> str:
        return f"{super().__str__()}, and not past the isotherm's minimum"


_BURNETT_RANGE = _UpToTheMinimum(ppr=(0.2, 3.78), tpr=(1.3, 1.85))

EXPLICIT = (
    Method(
        name="papay",
        title="Papay",
        kind="explicit",
        citation="Papay (1968), OGIL Műszaki Tudományos Közlemények, 267-273",
        range=Range(ppr=(0.2, 5), tpr=(1.6, 3)),
        published_range=Range(ppr=(0, 15), tpr=(1.2, 3)),
        provenance="Confirmed by three sources, Wahba et al. and pychemqt among them. The "
        "published range is Bánzer's (1996).",
        advice="A parabola in pressure: for warm gas at low pressure only.",
        _model=ExplicitModel(calculator.papay),
    ),
    Method(
        name="beggs_brill",
        title="Beggs-Brill",
        kind="explicit",
        citation="Beggs and Brill (1973), J. Petroleum Technology 25(5), 607-617",
        range=Range(ppr=(0.2, 13), tpr=(1.2, 2.4)),
        published_range=Range(ppr=(0, 13), tpr=(1.2, 2.4)),
        provenance="Confirmed by four sources, Wahba et al., zFactor (R) and pychemqt among them.",
        advice="Smooth and fair within its range. It collapses above Tpr 2.6.",
        _model=ExplicitModel(calculator.beggs_brill),
    ),
    Method(
        name="gopal",
        title="Gopal",
        kind="explicit",
        citation="Gopal (1977), Oil & Gas Journal, 8 August, 58-60",
        range=Range(ppr=(0.2, 15), tpr=(1.2, 3)),
        published_range=Range(ppr=(0.2, 15), tpr=(1.05, 3)),
        provenance="Confirmed by three transcriptions, pychemqt among them. One constant, 0.5222, "
        "rests on one of them and on the chart.",
        advice="Z jumps at the edges of its thirteen pieces. Do not differentiate it or invert it.",
        _model=ExplicitModel(calculator.gopal),
    ),
    Method(
        name="burnett",
        title="Burnett",
        kind="explicit",
        citation="Burnett (1979), Oil & Gas Journal, 11 June, 70-74",
        range=_BURNETT_RANGE,
        published_range=_BURNETT_RANGE,
        provenance="Confirmed by two sources: Wahba et al. and pychemqt.",
        advice="For pipelines: it describes an isotherm only as far as its minimum.",
        _model=ExplicitModel(calculator.burnett),
    ),
    Method(
        name="shell_kumar",
        title="Shell (Kumar)",
        kind="explicit",
        citation="Kumar (2004), MS thesis, Texas Tech University",
        range=Range(ppr=(0.2, 15), tpr=(1.2, 2)),
        provenance="Confirmed by three sources (Wahba et al., zFactor (R), pychemqt), except for "
        "one constant, which is 0.85 or 0.86.",
        advice="A more accurate relative of Beggs-Brill, up to Tpr 2.",
        _model=ExplicitModel(calculator.shell_kumar),
    ),
    Method(
        name="bahadori",
        title="Bahadori",
        kind="explicit",
        citation="Bahadori, Mokhatab and Towler (2007), J. Natural Gas Chemistry 16(4), 349-353",
        range=Range(ppr=(0.2, 16), tpr=(1.4, 2.4)),
        published_range=Range(ppr=(0.2, 16), tpr=(1.05, 2.4)),
        provenance="Confirmed by two sources: Wahba et al. and pychemqt.",
        advice="A bicubic polynomial. It cannot follow the trough, and is not ideal at low "
        "pressure.",
        _model=ExplicitModel(regression.bahadori),
    ),
    Method(
        name="al_anazi_al_quraishi",
        title="Al-Anazi-Al-Quraishi",
        kind="explicit",
        citation="Al-Anazi and Al-Quraishi (2010), SPE 128878",
        range=Range(ppr=(0.2, 8), tpr=(1.4, 2)),
        provenance="Single source: Wahba et al. The fit is too loose to exclude a small misprint.",
        advice="It has a pole between Ppr 11.9 and 14, at every temperature of the chart.",
        _model=ExplicitModel(regression.al_anazi_al_quraishi),
    ),
    Method(
        name="azizi",
        title="Azizi",
        kind="explicit",
        citation="Azizi, Behbahani and Isazadeh (2010), J. Natural Gas Chemistry 19(6), 642-645",
        range=Range(ppr=(0.2, 11), tpr=(1.1, 2)),
        published_range=Range(ppr=(0.2, 11), tpr=(1.1, 2)),
        provenance="Confirmed coefficients, from two transcriptions. The form is ambiguous in "
        "print, and our reading was settled by the chart.",
        advice="Accurate within its range, and easy to mistype.",
        _model=ExplicitModel(regression.azizi),
    ),
    Method(
        name="heidaryan_salarabadi_moghadasi",
        title="Heidaryan-Salarabadi-Moghadasi",
        kind="explicit",
        citation="Heidaryan, Salarabadi and Moghadasi (2010), J. Natural Gas Chem. 19(2), 189-192",
        range=Range(ppr=(0.2, 15), tpr=(1.2, 3)),
        published_range=Range(ppr=(0.2, 15), tpr=(1.2, 3)),
        provenance="Confirmed coefficients, from Wahba et al. and pychemqt. They differ on the "
        "form, which the chart settles.",
        advice="A smooth ratio of polynomials, of middling accuracy. Heidaryan-Moghadasi-Rahimi, "
        "of the same year, is a different formula.",
        _model=ExplicitModel(regression.heidaryan_salarabadi_moghadasi),
    ),
    Method(
        name="heidaryan_moghadasi_rahimi",
        title="Heidaryan-Moghadasi-Rahimi",
        kind="explicit",
        citation="Heidaryan, Moghadasi and Rahimi (2010), J. Pet. Science and Engineering 73, "
        "67-72",
        range=Range(ppr=(0.2, 15), tpr=(1.2, 3)),
        published_range=Range(ppr=(0.2, 15), tpr=(1.2, 3)),
        provenance="Confirmed by three sources, Wahba et al. and pychemqt among them.",
        advice="Accurate, but Z jumps at Ppr 3. Heidaryan-Salarabadi-Moghadasi, of the same year, "
        "is a different formula.",
        _model=ExplicitModel(regression.heidaryan_moghadasi_rahimi),
    ),
    Method(
        name="shokir",
        title="Shokir",
        kind="explicit",
        citation="Shokir et al. (2012), Chemical Engineering Research and Design 90(6), 785-792",
        range=Range(ppr=(0.5, 4.5), tpr=(1.4, 1.967)),
        published_range=Range(ppr=(0.17, 10.2), tpr=(0.974, 1.967)),
        provenance="Confirmed as a printing, by the original paper and two transcriptions. Its "
        "published accuracy is not confirmed.",
        advice="Given as published, for study. Over most of its published range it is far from the "
        "chart.",
        _model=ExplicitModel(regression.shokir),
    ),
    Method(
        name="sanjari_lay",
        title="Sanjari-Lay",
        kind="explicit",
        citation="Sanjari and Nemati Lay (2012), J. Natural Gas Chemistry 21(2), 184-188",
        range=Range(ppr=(0.01, 15), tpr=(1.4, 3)),
        published_range=Range(ppr=(0.01, 15), tpr=(1.01, 3)),
        provenance="Confirmed by three sources, Wahba et al. and pychemqt among them.",
        advice="Poor below Tpr 1.4, and Z jumps at Ppr 3.",
        _model=ExplicitModel(regression.sanjari_lay),
    ),
    Method(
        name="mahmoud",
        title="Mahmoud",
        kind="explicit",
        citation="Mahmoud (2013), SPE 164587",
        range=Range(ppr=(0.2, 8), tpr=(1.5, 3)),
        provenance="Confirmed by two sources, one of them Wahba et al.",
        advice="A parabola in pressure. Though offered for high pressure, at Ppr 15 it is far too "
        "high in cold gas, and too low above Tpr 2.1.",
        _model=ExplicitModel(regression.mahmoud),
    ),
    Method(
        name="obuba_niger_delta",
        title="Obuba (Niger Delta)",
        kind="explicit",
        citation="Obuba et al. (2013), IOSR J. Electrical and Electronics Engineering 6(4), 1-10",
        range=Range(ppr=(0.5, 5), tpr=(1.63, 1.65)),
        provenance="Single source: Wahba et al. The chart does not confirm it.",
        advice="A plane that only crosses the chart. It is here to replay a published comparison: "
        "do not use it.",
        _model=ExplicitModel(regression.obuba_niger_delta),
    ),
    Method(
        name="wahba",
        title="Wahba",
        kind="explicit",
        citation="Wahba, Khattab and Gawish (2018), J. Petroleum and Mining Engineering",
        range=Range(ppr=(5, 15), tpr=(1.05, 3)),
        published_range=Range(ppr=(1, 15), tpr=(1.05, 3)),
        provenance="Single source: the original paper. The chart confirms it above Ppr 5.",
        advice="A cubic surface for high pressure. Its published accuracy holds only above Ppr 5.",
        _model=ExplicitModel(regression.wahba),
    ),
    Method(
        name="kareem",
        title="Kareem",
        kind="explicit",
        citation="Kareem, Iwalewa and Al-Marhoun (2016), J. Pet. Explor. Prod. Technol. 6, 481-492",
        range=Range(ppr=(0.2, 15), tpr=(1.15, 3)),
        published_range=Range(ppr=(0.2, 15), tpr=(1.15, 3)),
        provenance="Confirmed by at least five implementations.",
        advice="The explicit formula to choose: smooth, and accurate over most of the chart. "
        "Beyond Ppr 15 it has a pole.",
        _model=ExplicitModel(regression.kareem),
    ),
)
