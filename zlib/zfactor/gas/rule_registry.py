"""The one list of rules. Dispatch, warnings, the catalogue and the shared tests all read it."""

from zfactor._messages import look_up
from zfactor.gas import corrections, gravity, mixing
from zfactor.gas.composition import Composition
from zfactor.gas.fitted import fitted
from zfactor.gas.makeup import LIGHTEST, Makeup
from zfactor.gas.routes import Rule, blended, corrected, whole_gas

_BLEND = "A quadratic in the hydrocarbons' gravity; Standing's blend; Wichert-Aziz"
_MOLAR_MASS = ("c7plus_molar_mass",)
_ACID = {"CO2": (0.0, 0.545), "H2S": (0.0, 0.739)}
_NEARLY_SWEET = {"CO2": (0.0, 0.05), "H2S": (0.0, 0.05)}
_PIPER = {"CO2": (0.0, 0.672), "H2S": (0.0, 0.514), "N2": (0.0, 0.157)}
_C7PLUS = {"C7+": (0.0, 0.143)}
_SHOKIR = {
    name: (0.0, percent / 100)
    for name, percent in zip(
        ("C2", "C3", "iC4", "nC4", "iC5", "nC5", "C6", "C7+", "N2"),
        (28.67, 13.16, 1.07, 1.8, 1.59, 0.79, 1.31, 6.18, 25.15),
        strict=True,
    )
}

_RULES = (
    Rule(
        name="sutton_1985",
        title="Sutton (1985)",
        citation="Sutton (1985), SPE 14265",
        steps=_BLEND,
        provenance="Confirmed by four sources. His data start at a gravity of 0.571; we allow the "
        "short step down to methane.",
        advice="The default for a gravity, and good for lean gas. Others did better on rich gas.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.68), **_ACID},
        _from_gravity=blended(gravity.sutton_1985),
    ),
    Rule(
        name="standing_dry",
        title="Standing, dry gas",
        citation="Standing (1977), Volumetric and Phase Behavior of Oil Field Hydrocarbon Systems",
        steps=_BLEND,
        provenance="Confirmed by three sources.",
        advice="Usually chosen below a gravity of 0.75, and a steady choice in our tests.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.67), **_ACID},
        _from_gravity=blended(gravity.standing_dry),
    ),
    Rule(
        name="standing_condensate",
        title="Standing, condensate",
        citation="Standing (1977), Volumetric and Phase Behavior of Oil Field Hydrocarbon Systems",
        steps=_BLEND,
        provenance="Confirmed by three sources.",
        advice="For gas whose weight comes from C7+.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.3), **_ACID},
        _from_gravity=blended(gravity.standing_condensate),
    ),
    Rule(
        name="sutton_2005_associated",
        title="Sutton (2005), associated gas",
        citation="Sutton (2005), SPE 97099",
        steps=_BLEND,
        provenance="Confirmed by two sources, except that one constant is 429 or 425. The range is "
        "ours.",
        advice="For gas whose weight comes from ethane and propane.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.68), **_ACID},
        _from_gravity=blended(gravity.sutton_2005_associated),
    ),
    Rule(
        name="sutton_2005_condensate",
        title="Sutton (2005), condensate",
        citation="Sutton (2005), SPE 97099",
        steps=_BLEND,
        provenance="Confirmed by three sources. The range is ours.",
        advice="For gas whose weight comes from C7+.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.68), **_ACID},
        _from_gravity=blended(gravity.sutton_2005_condensate),
    ),
    Rule(
        name="elsharkawy_gravity",
        title="Elsharkawy, from gravity",
        citation="Elsharkawy, Hashem and Alikhan (2000), SPE 59702",
        steps=_BLEND,
        provenance="Confirmed by two sources. Some implementations leave out the blend, which is "
        "worse.",
        advice="Fitted to condensates.",
        limits={"hydrocarbon_gravity": (0.61, 1.89), **_ACID},
        _from_gravity=blended(gravity.elsharkawy),
    ),
    Rule(
        name="piper_gravity",
        title="Piper, from gravity",
        citation="Piper, McCain and Corredor (1993), SPE 26668",
        steps="J and K from the whole gas's gravity and its inerts",
        provenance="Confirmed by two sources. The limit on gravity is ours.",
        advice="One step, with the inerts built in.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.68), **_PIPER},
        _from_gravity=whole_gas(gravity.piper),
    ),
    Rule(
        name="elsharkawy_elkamel",
        title="Elsharkawy-Elkamel",
        citation="Elsharkawy and Elkamel (2000), SPE 64284",
        steps="Quadratics in the whole gas's gravity and the inerts' share of its weight",
        provenance="Reconstructed: all twelve coefficients are recalled, and no text of them was "
        "found. The range is ours.",
        advice="It treats nitrogen as an acid gas, and so is poor where there is much.",
        limits={"hydrocarbon_gravity": (LIGHTEST, 1.68), **_ACID, "N2": (0, 0.05)},
        _from_gravity=whole_gas(gravity.elsharkawy_elkamel),
    ),
    Rule(
        name="carr_kobayashi_burrows",
        title="Carr-Kobayashi-Burrows",
        citation="Carr, Kobayashi and Burrows (1954)",
        steps="Standing's dry-gas quadratic on the whole gas's gravity; linear corrections",
        provenance="Confirmed by two sources. The range is ours.",
        advice="Of historical interest: poor for sour gas.",
        limits={"gravity": (LIGHTEST, 1.67), **_NEARLY_SWEET, "N2": (0, 0.25)},
        _from_gravity=lambda gas: corrections.carr_kobayashi_burrows(
            gravity.standing_dry(gas.gravity), **gas.inerts
        ),
    ),
    Rule(
        name="fitted",
        title="Fitted to GERG-2008",
        citation="This book, chapter 13",
        steps="Ten terms in the hydrocarbons' gravity and the inerts, with the correction built in",
        provenance="Our own: fitted so that DAK reproduces GERG-2008 for invented gases, with no "
        "measurement, though revised after seeing its score on Wichert's. The range is that of "
        "those gases.",
        advice="With DAK, the best all-round rule from a gravity in our tests. For associated gas, "
        "sutton_2005_associated is better.",
        limits={
            "hydrocarbon_gravity": (LIGHTEST, 1.6),
            "CO2": (0.0, 0.55),
            "H2S": (0.0, 0.7),
            "N2": (0.0, 0.35),
        },
        _from_gravity=lambda gas: fitted(gas.hydrocarbon_gravity, **gas.inerts),
    ),
    Rule(
        name="piper",
        title="Piper",
        citation="Piper, McCain and Corredor (1993), SPE 26668",
        steps="J and K with a weight for each inert, and C7+ by its mass",
        provenance="Confirmed by two sources, but the C7+ terms by Wahba et al. alone. The limit "
        "on C7+ is ours.",
        advice="The default for a composition. Kay's did better on measured gases, and Z can be "
        "4 % high for a condensate. Given only a gravity, it is piper_gravity.",
        limits=_PIPER | _C7PLUS,
        _mix=mixing.piper,
        _c7plus_needs=_MOLAR_MASS,
    ),
    Rule(
        name="kay",
        title="Kay",
        citation="Kay (1936), Industrial and Engineering Chemistry 28, 1014",
        steps="Mole-fraction averages; Wichert-Aziz",
        provenance="Confirmed by two sources. The limit on C7+ is ours.",
        advice="The simplest rule, and the best on Wichert's measurements, which are mostly of "
        "lean gas and probably shaped its correction.",
        limits=_ACID | _C7PLUS,
        _mix=corrected(mixing.kay),
    ),
    Rule(
        name="stewart_burkhardt_voo",
        title="Stewart-Burkhardt-Voo",
        citation="Stewart, Burkhardt and Voo (1959)",
        steps="J and K from van der Waals's mixing rules; Wichert-Aziz",
        provenance="Confirmed by two sources. The limit on C7+ is ours.",
        advice="The origin of every J-K rule.",
        limits=_ACID | _C7PLUS,
        _mix=corrected(mixing.stewart_burkhardt_voo),
    ),
    Rule(
        name="sutton_ssbv",
        title="Sutton (SSBV)",
        citation="Sutton (1985), SPE 14265",
        steps="Stewart-Burkhardt-Voo, adjusted for C7+; Wichert-Aziz",
        provenance="Confirmed by four sources.",
        advice="Made for condensates. Run stewart_burkhardt_voo beside it: either may be closer.",
        limits=_ACID | _C7PLUS,
        _mix=corrected(mixing.sutton_ssbv),
    ),
    Rule(
        name="corredor",
        title="Corredor",
        citation="Corredor, Piper and McCain (1992), SPE 24864",
        steps="J and K with a weight for each inert, and C7+ by its mass",
        provenance="Single source: Wahba et al., whose K we rebuilt by symmetry with J. The range "
        "is Piper's.",
        advice="Piper's forerunner.",
        limits=_PIPER | _C7PLUS,
        _mix=mixing.corredor,
        _c7plus_needs=_MOLAR_MASS,
    ),
    Rule(
        name="elsharkawy_2000",
        title="Elsharkawy (2000)",
        citation="Elsharkawy, Hashem and Alikhan (2000), SPE 59702",
        steps="J and K with a weight for each inert and for C7+",
        provenance="Confirmed coefficients, from three sources; the formula from a single "
        "transcription. The range is ours.",
        advice="Made for condensates, but poor on ours. Z comes out high for very sour gas.",
        limits={"CO2": (0, 0.25), "H2S": (0, 0.25)} | _C7PLUS,
        _mix=mixing.elsharkawy_2000,
    ),
    Rule(
        name="elsharkawy_2004",
        title="Elsharkawy (2004)",
        citation="Elsharkawy (2004), Fluid Phase Equilibria 218, 1",
        steps="J and K with a weight for each inert, and C7+ by its mass",
        provenance="Reconstructed: the coefficients are from Wahba et al., and the formula is "
        "recalled. The range is ours.",
        advice="Very close to Piper.",
        limits=_ACID | _C7PLUS,
        _mix=mixing.elsharkawy_2004,
        _c7plus_needs=_MOLAR_MASS,
    ),
    Rule(
        name="shokir",
        title="Shokir",
        citation="Shokir et al. (2012), Chemical Engineering Research and Design 90(6), 785-792",
        steps="Two evolved polynomials in the composition, uncorrected as in the paper",
        provenance="Single source: the original paper. The limits on acid gas are ours; the rest "
        "are the paper's.",
        advice="It follows Kay's rule with no correction, so Z comes out low for sour gas.",
        limits=_SHOKIR | _NEARLY_SWEET,
        _mix=mixing.shokir,
        _c7plus_needs=("c7plus_gravity",),
    ),
)
_BY_NAME = {rule.name: rule for rule in _RULES}


def rules() -> dict[str, Rule]:
    """Every route to a pseudo-critical point by name, with its steps, limits and provenance.

    >>> rules()["kay"].steps
    'Mole-fraction averages; Wichert-Aziz'
    """
    return dict(_BY_NAME)


def find_rule(name: str | None, gas: Makeup | Composition) -> Rule:
    analysed = isinstance(gas, Composition)
    default = "piper" if analysed else "sutton_1985"
    rule = look_up("rule", default if name is None else name, _BY_NAME)
    return _BY_NAME["piper_gravity"] if rule.name == "piper" and not analysed else rule
