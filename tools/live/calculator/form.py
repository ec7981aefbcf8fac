"""The calculator's fields: their menus, their units, and the address that carries them."""

from typing import NamedTuple

from tools.live.calculator.numerals import THOUSANDS, plain, quoted, read_number
from zfactor import methods, rules
from zfactor.correlations.registry import BEST, DEFAULT_METHOD
from zfactor.eos import equations_of_state
from zfactor.gas.units import find_units
from zfactor.pvt.from_gravity import GRAVITY_EQUATION
from zfactor.pvt.models import METHODS_BY_NAME

# The text of each field. A box that is ticked, or a fold that is open, is "1".
Form = dict[str, str]


class Labels(NamedTuple):
    title: str
    absolute: str
    gauge: str
    degrees: str
    absolute_degrees: str
    volume_factor: str
    density: str
    viscosity: str
    compressibility: str
    table: tuple[float, float, float]  # from, to and step, where they are left empty


LABELS = {
    "field": Labels(
        "Field", "psia", "psig", "°F", "°R", "ft³/scf", "lb/ft³", "cP", "1/psi", (500, 5000, 500)
    ),
    "metric": Labels(
        "Metric", "bara", "barg", "°C", "K", "m³/Sm³", "kg/m³", "cP", "1/bar", (25, 350, 25)
    ),
    "si": Labels(
        "SI", "Pa", "Pa gauge", "K", "K", "m³/Sm³", "kg/m³", "Pa s", "1/Pa", (2e6, 3e7, 2e6)
    ),
}
CORRELATIONS = {name: method.title for name, method in methods().items()}
CUBICS = {name: equation.title for name, equation in equations_of_state().items() if equation.cubic}
OUR_OWN = {BEST: "Best available", GRAVITY_EQUATION.name: "Our equation from gravity"}
METHODS = OUR_OWN | CORRELATIONS | CUBICS
NEED_PYTHON = {name: x.title for name, x in equations_of_state().items() if not x.cubic}
GRAVITY_RULES = {name: rule.title for name, rule in rules().items() if rule.needs == "gravity"}
MIXING_RULES = {name: rule.title for name, rule in rules().items() if rule.needs != "gravity"}
RULES = GRAVITY_RULES | MIXING_RULES
_FULL_NAMES = {alias: method.name for alias, method in METHODS_BY_NAME.items()}

INERTS = {"co2": "CO₂", "h2s": "H₂S", "n2": "N₂"}
TABLE_RANGE = ("from", "to", "step")
_OF_A_GRAVITY = ("gravity", *INERTS, "of")
_OF_AN_ANALYSIS = ("analysis", "plus_molar_mass", "plus_gravity")
_MENUS, _SWITCHES = ("units", "method", "rule"), ("gauge", "working", "table")
_OF_A_GAS = (*_OF_A_GRAVITY, *_OF_AN_ANALYSIS, "p", "t", "units", "rule", "gauge")
KEYS = (*_OF_A_GRAVITY, *_OF_AN_ANALYSIS, "p", "t", "ppr", "tpr", *_MENUS, *_SWITCHES, *TABLE_RANGE)

# Each way in is named for the key that chooses it. It has a title, and keys that it refuses.
REDUCED = "ppr"
_WAYS = {
    "gravity": ("a gravity", (*_OF_AN_ANALYSIS, "ppr", "tpr")),
    "analysis": ("an analysis", (*_OF_A_GRAVITY, "ppr", "tpr")),
    REDUCED: ("Ppr and Tpr", _OF_A_GAS),
}
# With Ppr these keys have fields of their own, so that 500 psia never becomes a Ppr of 500.
PPR_RANGE, USUAL_PPR_RANGE = ("ppr_from", "ppr_to", "ppr_step"), (0.5, 15, 0.5)
_REDUCED_FIELDS = dict(zip(TABLE_RANGE, PPR_RANGE, strict=True)) | {"method": "correlation"}

_UNLESS_GIVEN = dict.fromkeys((*KEYS, *PPR_RANGE), "")
_UNLESS_GIVEN |= {"of": "gas", "units": "field", "method": BEST, "correlation": DEFAULT_METHOD}
_EXAMPLE = {"gravity": "0.7", "analysis": "C1 85\nC2 7\nC3 3\nCO2 2\nN2 3", "p": "2000", "t": "150"}
_EXAMPLE |= {"ppr": "2", "tpr": "1.5"}
_SPHINX_KEY = "highlight"


def menus() -> dict[str, list[tuple[str, dict[str, str], bool]]]:
    """For each menu, its groups: a heading, the titles by value, and if they need an analysis."""
    return {
        "units": [
            (
                "",
                {name: f"{x.title}: {x.absolute}, {x.degrees}" for name, x in LABELS.items()},
                False,
            )
        ],
        "method": [
            ("", OUR_OWN, False),
            ("Correlations for the chart", CORRELATIONS, False),
            ("Cubic equations, for an analysis", CUBICS, True),
        ],
        "correlation": [("", CORRELATIONS, False)],
        "rule": [
            ("", {"": "Automatic"}, False),
            ("From the gravity", GRAVITY_RULES, False),
            ("From an analysis", MIXING_RULES, True),
        ],
    }


def captions(form: Form) -> dict[str, str]:
    """The units to show beside the fields, and what the table takes where its fields are empty."""
    usual = dict(zip(PPR_RANGE, map(plain, USUAL_PPR_RANGE), strict=True))
    if form["units"] not in LABELS:
        return dict.fromkeys(("pressure", "temperature", *TABLE_RANGE), "") | usual
    labels = LABELS[form["units"]]
    pressure = labels.gauge if form["gauge"] else labels.absolute
    usual |= dict(zip(TABLE_RANGE, map(plain, labels.table), strict=True))
    return {"pressure": pressure, "temperature": labels.degrees} | usual


def read_pressure(text: str, units: str) -> float:
    """In bar, 1,500 is as likely to be one and a half."""
    return read_number(text, "" if units == "metric" else THOUSANDS)


def converted(key: str, text: str, before: str, after: str) -> str:
    """A field's text in other units. What has none, or cannot be read, stays as it is."""
    if key not in ("p", "t", *TABLE_RANGE) or before == after:
        return text
    try:
        old, new = find_units(before), find_units(after)
        if key == "t":
            degrees = old.rankine_per_degree / new.rankine_per_degree
            value = (read_number(text) - old.absolute_zero) * degrees + new.absolute_zero
            return plain(round(value, 4) + 0.0)
        value = read_pressure(text, before) * old.psi_per_unit / new.psi_per_unit
        return plain(float(f"{value:.7g}"))
    except ValueError:
        return text


def from_address(pairs: list[tuple[str, str]]) -> tuple[Form, list[str]]:
    """The form, and what is wrong with the address that no field could show."""
    given: Form = {}
    problems = []
    for typed, value in pairs:
        key = typed.lower()
        if key in given:
            problems.append(f"The address gives {key} twice.")
        elif key in _SWITCHES and value not in ("0", "1"):
            problems.append(f"In the address, {key} must be 0 or 1, not {quoted(value)}.")
        elif key in KEYS:
            given[key] = value.lower() if key in (*_MENUS, "of") else value
        elif key != _SPHINX_KEY:
            problems.append(f"The address has an unknown key, {quoted(typed)}.")
    by = "analysis" if "analysis" in given else "gravity"
    by = REDUCED if "ppr" in given or "tpr" in given else by
    title, unused = _WAYS[by]
    problems += [
        f"The address gives {key}, which does not go with {title}."
        for key in unused
        if key in given
    ]
    form = _UNLESS_GIVEN | {_field(key, by): text for key, text in given.items()} | {"by": by}
    method = _field("method", by)
    form[method] = _FULL_NAMES.get(form[method], form[method])
    for key in _SWITCHES:
        form[key] = "1" if form[key] == "1" else ""
    # Half a case is not made up with the example's numbers: the form asks for the rest.
    has_a_case = any(key in given for key in _EXAMPLE)
    for key in _EXAMPLE:
        if key not in given and (key in unused or not has_a_case):
            form[key] = converted(key, _EXAMPLE[key], "field", form["units"])
    return form, list(dict.fromkeys(problems))


def to_address(form: Form) -> list[tuple[str, str]]:
    by = form["by"]
    fields = {key: _field(key, by) for key in KEYS if key not in _WAYS[by][1]}
    return [
        (key, form[field])
        for key, field in fields.items()
        if key == by or form[field] != _UNLESS_GIVEN[field]
    ]


def _field(key: str, by: str) -> str:
    return _REDUCED_FIELDS.get(key, key) if by == REDUCED else key
