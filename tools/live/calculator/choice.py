"""Which method the page takes for an analysis, having no GERG-2008, and the evidence for it."""

from tools.live.calculator.form import CORRELATIONS, RULES
from zfactor._types import Array
from zfactor.correlations.registry import DEFAULT_METHOD
from zfactor.gas.composition import Composition
from zfactor.pvt.from_gravity import GRAVITY_EQUATION, FromGravity
from zfactor.studies import stored_result

_FALLBACK = DEFAULT_METHOD, "kay"


def _on_thermoml(method: str, light: bool) -> tuple[int, float]:
    """Points and mean error: with hydrogen or helium if `light`, or else with neither, nor H2S."""
    studies = [
        study
        for study in stored_result("thermoml")["studies"].values()
        if "h2s" not in study["components"]
        and bool({"hydrogen", "helium"} & {*study["components"]}) == light
    ]
    points = sum(study["points"] for study in studies)
    return points, sum(s["points"] * s["scores"][method]["aare"] for s in studies) / points


def _evidence() -> dict[str, str]:
    ours, on_wichert = stored_result("gravity_equation"), stored_result("rules_on_wichert")
    from_gravity = {name: score["aare"] for name, score in ours["wichert"]["scores"].items()}
    equation, kay = from_gravity[GRAVITY_EQUATION.name], on_wichert["rules"]["kay"]["aare"]
    best = stored_result("equations_on_wichert")["scores"]["best"]["sound"]["aare"]
    wichert = f"Wichert's {on_wichert['data']['points']} measurements of reservoir gas"
    sweet = ours["thermoml"]["groups"]["without_h2s"]
    (points, best_sweet), (light, best_light) = (_on_thermoml("best", x) for x in (False, True))
    assert points == sweet["points"], "the scores must be of the same measurements"
    kay_sweet, kay_light = (_on_thermoml("dak_kay", x)[1] for x in (False, True))
    sweet_gas = f"{points} of sweet methane mixtures"
    light_gas = f"{light} of methane with hydrogen or helium"
    python = "Python's “best” (GERG-2008, or AGA8 DETAIL for a few gases) would do better."
    seen = "We chose seeing these scores."
    return {
        "gravity": (
            f"From a gravity, this method has a mean error of {from_gravity['best']:.2f} % "
            f"on {wichert}. DAK with Sutton's rule has {from_gravity['default']:.2f} %; "
            "choose that to match a textbook."
        ),
        "equation": (
            "The equation from gravity uses only the gravity and inerts of the analysis. Its mean "
            f"error is {equation:.2f} % on {wichert}, and {sweet[GRAVITY_EQUATION.name]:.2f} % on "
            f"{sweet_gas}. DAK with Kay's rule, the best rule on Wichert's, has {kay:.2f} and "
            f"{kay_sweet:.2f} %. {seen}"
        ),
        "fallback": (
            "This gas is too cold or heavy for the equation from gravity, or has too much of "
            f"what is not hydrocarbon. {CORRELATIONS[_FALLBACK[0]]} with "
            f"{RULES[_FALLBACK[1]]}'s rule has a mean error of {kay:.2f} % on {wichert}, and "
            f"{kay_light:.2f} % on {light_gas}. {seen}"
        ),
        "python, equation": (
            f"{python} Its mean error is {best:.2f} % on {wichert} and {best_sweet:.2f} % on "
            f"{sweet_gas}, where this page's best has {equation:.2f} and "
            f"{sweet[GRAVITY_EQUATION.name]:.2f} %."
        ),
        "python, fallback": (
            f"{python} Its mean error is {best:.2f} % on {wichert} and {best_light:.2f} % on "
            f"{light_gas}, where this page's best for such gas has {kay:.2f} and {kay_light:.2f} %."
        ),
    }


EVIDENCE = _evidence()


def best_for_analysis(gas: Composition, rankine: Array) -> tuple[str, str | None]:
    """The method and the rule. They do not depend on pressure, so a table has no step in it."""
    equation = FromGravity(gas)
    if equation.concerns or equation.is_strained(rankine):
        return _FALLBACK
    return GRAVITY_EQUATION.name, None


def evidence_for(gas: Composition, rankine: Array) -> tuple[str, str]:
    """Why that is the page's choice, and how much better Python would do."""
    kind = "fallback" if best_for_analysis(gas, rankine)[1] else "equation"
    return EVIDENCE[kind], EVIDENCE[f"python, {kind}"]
