"""The list of equations of state, and the input rules as they apply to them."""

from dataclasses import dataclass, field

import numpy as np

from zfactor._messages import count_of
from zfactor._types import Array, Mask
from zfactor.eos.cubic import PENG_ROBINSON, REDLICH_KWONG, SOAVE_REDLICH_KWONG, Cubic
from zfactor.eos.equilibrium.k_correlations import wilson
from zfactor.eos.gerg import gerg_2008
from zfactor.eos.lawal import LAWAL_LAKE_SILBERBERG
from zfactor.gas.components import COMPONENTS
from zfactor.gas.composition import Composition


@dataclass(frozen=True, kw_only=True)
class EquationOfState:
    """A method that `Gas.z` accepts for a composition. It returns the root of lowest density.

    Fields
    ------
    name, title, citation, provenance, advice : str
        As in `zfactor.correlations.Method`.
    cubic : Cubic or None
        The bare equation, if it is a cubic.
    """

    name: str
    title: str
    citation: str
    provenance: str
    advice: str
    cubic: Cubic | None = field(default=None, repr=False)


_EQUATIONS = (
    EquationOfState(
        name="gerg_2008",
        title="GERG-2008",
        citation="Kunz and Wagner (2012), J. Chemical and Engineering Data 57, 3032-3091",
        provenance="Confirmed against NIST's 60 reference values. It is computed by pyaga8.",
        advice="The choice when there is an analysis. C7+ becomes the two n-alkanes on either "
        "side of its molar mass; past decane, Z is extrapolated from nonane and decane.",
    ),
    EquationOfState(
        name="redlich_kwong",
        title="Redlich-Kwong",
        citation="Redlich and Kwong (1949), Chemical Reviews 44, 233-244",
        provenance="Confirmed numerically: we recalled the formula, and it agrees with thermo.",
        advice="No use for liquids, but often the best published cubic for the Z of a lean gas.",
        cubic=REDLICH_KWONG,
    ),
    EquationOfState(
        name="soave_redlich_kwong",
        title="Soave-Redlich-Kwong",
        citation="Soave (1972), Chemical Engineering Science 27, 1197-1203",
        provenance="Confirmed numerically: we recalled the formula, and it agrees with thermo. "
        "The interaction coefficients are reconstructed from memory of Whitson and Brulé's table.",
        advice="Z tends to come out high.",
        cubic=SOAVE_REDLICH_KWONG,
    ),
    EquationOfState(
        name="peng_robinson",
        title="Peng-Robinson",
        citation="Peng and Robinson (1976), Ind. Eng. Chem. Fundamentals 15, 59-64",
        provenance="Confirmed by two sources. The interaction coefficients are from a single "
        "transcription of Whitson and Brulé's table.",
        advice="Made for phase equilibrium. With no volume shift, Z tends to come out low.",
        cubic=PENG_ROBINSON,
    ),
    EquationOfState(
        name="lawal_lake_silberberg",
        title="Lawal-Lake-Silberberg (our calibration)",
        citation="The form of Lawal, van der Laan and Thambynayagam (1985), SPE 14269",
        provenance="Reconstructed. The form is recalled, and proved from the critical conditions. "
        "The published parameters could not be recovered: these, and the mixing rules, are ours. "
        "Five constants are fitted to GERG-2008 on synthetic gases, and to no measurement.",
        advice="For comparison: about 1 % from GERG-2008 on natural gases up to 7,000 psia, for "
        "which we calibrated it. Not for liquids or K-values. It is not the equation that its "
        "authors, or Shokir et al., ran.",
        cubic=LAWAL_LAKE_SILBERBERG,
    ),
)
# GERG-2008's extended range. The cubics state none, and we hold them to the same.
RANGE = "60 to 700 K, up to 70 MPa"
_COLDEST, _HOTTEST, _HIGHEST = 108.0, 1260.0, 10152.7  # degR, psia
_HEAVIEST_C7PLUS = 185  # three carbons past decane


def equations_of_state() -> dict[str, EquationOfState]:
    """Every equation of state by name.

    >>> equations_of_state()["peng_robinson"].cubic.k("C1", "CO2")
    0.105
    """
    return {equation.name: equation for equation in _EQUATIONS}


def evaluate_equation(
    equation: EquationOfState | Cubic, gas: Composition, psia: Array, rankine: Array
) -> tuple[Array, Array, list[str]]:
    """Z, ∂ln Z/∂ln p, and what to warn of."""
    name = equation.name
    bare = equation if isinstance(equation, Cubic) else equation.cubic
    with np.errstate(all="ignore"):
        if bare:
            state = bare.mixture(gas.fractions, gas.components(name), psia, rankine)
            z = state.roots()[1]
            log_slope = state.log_slope(z)
        else:
            z, log_slope = gerg_2008(gas, psia, rankine)
        z = np.where((z > 0) & (z < np.inf), z, np.nan)
        c7plus = gas.c7plus(name, needs=())
        heavy = (c7plus.tc if bare else c7plus.molar_mass) if c7plus else 0
        known = ~np.isnan(psia + rankine + gas.fraction(*gas.fractions) + heavy) & (psia > 0)
        complaints = (
            (outside_range(psia, rankine), f"outside the range of {name} ({RANGE})."),
            (_may_be_liquid(gas, psia, rankine), "where the fluid may not be a gas."),
            (np.isnan(z), f"where {name} finds no Z: NaN."),
        )
    concerns = [
        f"{count_of(known & bad)} {text}" for bad, text in complaints if np.any(known & bad)
    ]
    return z, log_slope, concerns


def concerns_of_gas(equation: EquationOfState | Cubic, gas: Composition) -> list[str]:
    c7plus = gas.c7plus(equation.name, needs=()) if equation.name == "gerg_2008" else None
    if c7plus and np.any(c7plus.molar_mass > _HEAVIEST_C7PLUS):
        return [f"gerg_2008 is extrapolated far for C7+ over {_HEAVIEST_C7PLUS} g/mol."]
    return []


def outside_range(psia: Array, rankine: Array) -> Mask:
    return (rankine < _COLDEST) | (rankine > _HOTTEST) | (psia > _HIGHEST)


def _may_be_liquid(gas: Composition, psia: Array, rankine: Array) -> Mask:
    """Below Kay's pseudo-critical temperature, and above the dew point by Raoult's law."""
    tpc = saturation = np.zeros(())
    for name, y in gas.fractions.items():
        c = COMPONENTS.get(name, COMPONENTS["C10"])
        tpc = tpc + y * c.tc
        saturation = saturation + y / wilson(c, psia, rankine)
    return (rankine < tpc) & (saturation > 1)
