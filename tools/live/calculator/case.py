"""From the text in the calculator's fields to a gas and its conditions, or to what is wrong."""

from collections.abc import Callable
from typing import Any, NamedTuple

from tools.live.calculator.analysis import read_analysis
from tools.live.calculator.choice import best_for_analysis
from tools.live.calculator.form import (
    CORRELATIONS,
    CUBICS,
    INERTS,
    LABELS,
    METHODS,
    NEED_PYTHON,
    RULES,
    Form,
    read_pressure,
)
from tools.live.calculator.numerals import DECIMAL, plain, quoted, read_number
from tools.live.calculator.wording import reworded
from zfactor import Gas
from zfactor.correlations.registry import BEST
from zfactor.gas.composition import Composition
from zfactor.gas.routes import find_rule
from zfactor.gas.units import find_units

_PLUS = ("plus_molar_mass", "plus_gravity")
_NAMES = INERTS | {
    "gravity": "Gravity",
    "of": "Gravity",
    "analysis": "Analysis",
    "plus_molar_mass": "Molar mass",
    "plus_gravity": "Liquid gravity",
    "p": "Pressure",
    "t": "Temperature",
    "units": "Units",
    "method": "Method",
    "rule": "Rule",
    "from": "From",
    "to": "To",
    "step": "Step",
    "ppr": "Ppr",
    "tpr": "Tpr",
    "correlation": "Method",
    "ppr_from": "From",
    "ppr_to": "To",
    "ppr_step": "Step",
}


class Case(NamedTuple):
    gas: Gas
    p: float  # absolute
    t: float
    method: str  # these three are the arguments of `Gas.z`
    rule: str | None
    units: str
    chart_rule: str  # for the chart and the other correlations, even if `method` takes no rule
    source: str  # the Python that makes the gas
    described: str


class Reader:
    """Reads every field that it can, and keeps a message for each that it cannot."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.errors: dict[str, str] = {}
        self.echo = ""  # of the analysis
        self.doubts: list[str] = []  # of what can be read, but may not be what was meant

    def refuse(self, key: str, message: str) -> None:
        self.errors[key] = f"{_NAMES[key]}: {message}"

    def field(self, key: str, read: Callable[[str], Any], needed: bool = True) -> Any:
        text = self.form[key]
        try:
            if text.strip():
                return read(text)
            if needed:
                self.refuse(key, "This is empty.")
        except ValueError as error:
            self.refuse(key, str(error))
        return None

    def library(self, key: str, call: Callable[[], Any]) -> Any:
        """The library's refusal is laid at `key`, unless it is of the plus fraction."""
        try:
            return call()
        except ValueError as error:
            blamed = [name for name in _PLUS if name in str(error)] or [key]
            self.refuse(blamed[0], reworded(str(error)))
        return None

    def case(self) -> Case | None:
        form = self.form
        made = self._from_analysis() if form["by"] == "analysis" else self._from_gravity()
        self._check_menus()
        if "units" in self.errors:
            return None
        p = self.field("p", lambda text: read_pressure(text, form["units"]))
        p = None if p is None else self.absolute("p", p)
        t, units = self.field("t", read_number), find_units(form["units"])
        rankine = None if t is None else self.library("t", lambda: units.rankine("t", t))
        if self.errors or p is None or rankine is None:
            return None
        gas, source, described = made
        method, rule = form["method"], form["rule"] or None
        if isinstance(gas._known, Composition):
            self.library("analysis", lambda: gas._makeup("The calculator"))
            if self.errors:
                return None
        if method == BEST and isinstance(gas._known, Composition):
            method, rule = best_for_analysis(gas._known, rankine)
        else:
            rule = find_rule(rule, gas._known).name if method in CORRELATIONS else None
        self.library("rule", lambda: gas._plan(method, rule))
        chart_rule = find_rule(form["rule"] or rule, gas._known)
        if chart_rule.needs != "gravity" and form["by"] == "gravity":
            self.refuse("rule", f"{chart_rule.title} needs an analysis.")
        if form["rule"] and chart_rule.name != rule:
            self.doubts.append(
                f"Your choice of rule does not change Z by “{METHODS[form['method']]}”. To use it, "
                "choose a correlation as the method."
            )
        if 0 < p < units.atmosphere / 2 and not form["gauge"]:
            self.doubts.append(
                f"The pressure is read as {plain(p)} {LABELS[units.name].absolute}, which is under "
                "half an atmosphere. Are the units and the decimal mark as you meant?"
            )
        case = Case(gas, p, t, method, rule, units.name, chart_rule.name, source, described)
        return None if self.errors else case

    def absolute(self, key: str, p: float) -> float:
        units = find_units(self.form["units"])
        if not self.form["gauge"]:
            self.library(key, lambda: units.checked_pressure("p", p))
            return p
        if p < -units.atmosphere:
            self.refuse(key, f"{plain(p)} {LABELS[units.name].gauge} is below a perfect vacuum.")
        return p + units.atmosphere

    def not_on_the_menu(self, key: str, known: list[str]) -> None:
        typed = self.form[key]
        like = [name for name in known if typed in name or key == "units"]
        hint = f" In an address, try {' or '.join(like)}." if like and typed else ""
        self.refuse(key, f"{quoted(typed)} is not on the menu.{hint}")

    def _check_menus(self) -> None:
        form, method = self.form, self.form["method"]
        for key, known in (("units", [*LABELS]), ("method", [*METHODS]), ("rule", ["", *RULES])):
            if form[key] not in known:
                self.not_on_the_menu(key, known)
        if method in NEED_PYTHON:
            self.refuse(
                "method", f"{NEED_PYTHON[method]} needs Python, and does not run in this page."
            )
        if method in CUBICS and form["by"] == "gravity":
            self.refuse("method", f"{CUBICS[method]} needs an analysis.")

    def _from_gravity(self) -> Any:
        gravity, of = self.field("gravity", small_number), self.form["of"]
        typed = {key: self.field(key, _percentage, needed=False) for key in INERTS}
        inerts = {key: percent / 100 for key, percent in typed.items() if percent}
        if sum(inerts.values()) > 1 + 1e-9:
            total = f"The inerts sum to {100 * sum(inerts.values()):g} mol %, which is over 100."
            self.refuse(list(inerts)[-1], total)
        if of not in ("gas", "hydrocarbons"):
            self.refuse("of", f"It is that of the gas or its hydrocarbons, not {quoted(of)}.")
        if self.errors:
            return None
        if inerts and all(typed[key] < 1 and "%" not in self.form[key] for key in inerts):
            most = max(typed[key] for key in inerts)
            self.doubts.append(
                f"The inerts are in mol %, so {plain(most)} is read as {plain(most)} %. If you "
                f"meant a mole fraction, type {plain(100 * most)}."
            )
        gas = self.library("gravity", lambda: Gas.from_gravity(gravity, of=of, **inerts))
        options = _keywords(inerts) + ([] if of == "gas" else [f'of="{of}"'])
        source = f"zf.Gas.from_gravity({', '.join([plain(gravity), *options])})"
        parts = [f"{key.upper()} {plain(typed[key])} mol %" for key in inerts]
        return gas, source, "; ".join([f"Gravity of the {of} {plain(gravity)}", *parts])

    def _from_analysis(self) -> Any:
        analysis = self.field("analysis", read_analysis)
        typed = {key: self.field(key, small_number, needed=False) for key in _PLUS}
        plus = {key: value for key, value in typed.items() if value is not None}
        self.echo = analysis.echo() if analysis else ""
        if self.errors:
            return None
        amounts = analysis.amounts
        for name in amounts:
            if name.endswith("+") and name != "C7+" and amounts[name] and not plus:
                self.echo += f" With no molar mass, {name} is split among the normal alkanes."
        gas = self.library(
            "analysis", lambda: Gas.from_composition(amounts, normalize=True, **plus)
        )
        listed = ", ".join(f'"{name}": {plain(y)}' for name, y in amounts.items())
        options = ", ".join(["normalize=True", *_keywords(plus)])
        source = f"zf.Gas.from_composition(\n    {{{listed}}},\n    {options},\n)"
        parts = [f"{name} {plain(y)}" for name, y in amounts.items()]
        return gas, source, "By mole: " + "; ".join(parts + _keywords(plus))


def small_number(text: str) -> float:
    return read_number(text, DECIMAL)


def _percentage(text: str) -> float:
    percent = small_number(text.strip().removesuffix("%"))
    if not 0 <= percent <= 100:
        raise ValueError(f"{plain(percent)} mol % is not between 0 and 100.")
    return percent


def _keywords(values: dict[str, float]) -> list[str]:
    return [f"{key}={plain(value)}" for key, value in values.items()]
