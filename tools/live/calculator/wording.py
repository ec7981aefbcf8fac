"""The library's warnings and errors, reworded for someone who is filling in a form."""

import re
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from zfactor import methods, rules
from zfactor.eos import equations_of_state
from zfactor.pvt.explain import of_one_point
from zfactor.pvt.from_gravity import GRAVITY_EQUATION

Result = TypeVar("Result")
_RECORDS: list[Any] = [*methods().values(), *equations_of_state().values(), *rules().values()]
_TITLES = {record.name: record.title for record in _RECORDS} | {
    GRAVITY_EQUATION.name: "the equation from gravity",
    "fitted": "the fitted rule",
    "chart": "the smooth chart",
}
_A_NAME = r"(^|The rule |range of |where )([a-z0-9_]+)(?= (?:\(|has|knows|was|needs|finds))"
_A_LIMIT = r"\((CO2|H2S|N2|[in]?C[0-9]\+?) (up|[0-9.]+) to ([0-9.]+)\)"
_REWORDINGS = (
    (r" ?Check the units: units=.*?(degF|degC|K)\.", ""),  # the form shows them beside each field
    (r"(at|for) 1 of 1 (points|gases): NaN", "here"),
    (r": NaN\.", "."),
    ("^.* was not fitted to", "The rule was not fitted to"),
    ("^The point is where ", "Here "),
    ("the default method and rule may", "DAK with this rule may"),
    ('method="best" is more', "the method “Best available” is more"),
    (r"Prefer method='best'\.", "GERG-2008 would do better: see “In Python”."),
    (
        r'Use method="best" with a composition\.',
        "Z is not affected. In Python, an analysis gets a model with a wider range.",
    ),
    (r"See Gas\.phase, and (\S+) for each phase", r"In Python, \1 gives each phase"),
    ("for it: best turns to DAK", "for the equation from gravity, so the calculator turns to DAK"),
    ("the viscosity of 'best'", "our model of viscosity"),
    ("molar mass, pass", "molar mass, the gravity is"),
    (r"described by its gravity\.", "described by its gravity: give its analysis."),
    ("contradicts co2, h2s and n2", "contradicts the CO2, H2S and N2"),
    (", and the inerts as fractions, not percentages", ""),
    (r"pass of='hydrocarbons' to Gas\.from_gravity", "choose “hydrocarbons” beside it"),
    (r"to a gauge reading\.", "to a gauge reading, or tick “Gauge pressure”."),
    ("(c7)?plus_molar_mass and (c7)?plus_gravity", "the molar mass and the liquid gravity"),
    ("(c7)?plus_molar_mass", "the molar mass"),
    ("(c7)?plus_gravity", "the liquid gravity"),
    (r" for the C7\+, and the gas has none", " of the plus fraction"),
    (r"^.*: the analysis has no plus fraction\.", "The analysis has no plus fraction. Clear this."),
    (r"^(?:p|t|ppr|tpr|gravity|the molar mass|the liquid gravity) = ", ""),
    ("deg([FCR])", r"°\1"),
)


def _replaced(pattern: str, fresh: Callable[[re.Match[str]], str], text: str) -> str:
    for found in reversed(list(re.finditer(pattern, text))):
        text = text[: found.start()] + fresh(found) + text[found.end() :]
    return text


def _titled(found: re.Match[str]) -> str:
    lead = "" if found[1] == "The rule " else found[1]
    return lead + _TITLES[found[2]] if found[2] in _TITLES else found[0]


def _in_percent(found: re.Match[str]) -> str:
    low = "up" if found[2] == "up" else f"{100 * float(found[2]):g}"
    return f"({found[1]} {low} to {100 * float(found[3]):g} mol %)"


def reworded(message: str) -> str:
    """
    >>> reworded("1 of 1 gases outside the range of piper_gravity (N2 0 to 0.157).")
    'The gas is outside the range of Piper, from gravity (N2 0 to 15.7 mol %).'
    """
    text = _replaced(_A_LIMIT, _in_percent, _replaced(_A_NAME, _titled, of_one_point(message)))
    for pattern, fresh in _REWORDINGS:
        text = re.sub(pattern, fresh, text)
    return text[:1].upper() + text[1:]


def each_once(messages: list[str]) -> list[str]:
    """A warning holds all the concerns of its call, and every property repeats those about Z."""
    concerns = [part for text in messages for part in re.split(r"(?<=\.) (?=1 of 1|[a-z])", text)]
    return list(dict.fromkeys(map(reworded, dict.fromkeys(concerns))))


def with_warnings(compute: Callable[[], Result]) -> tuple[Result, list[str]]:
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        result = compute()
    return result, each_once([str(warning.message) for warning in heard])
