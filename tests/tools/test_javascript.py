"""Each function here is run twice: by Python, and in Chromium after translation."""

import functools
import json
import math
import re
import warnings
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest

import zfactor as zf
from live_checks import differences
from tools.javascript.program import Program
from tools.javascript.runtime import SCRIPTS
from tools.javascript.syntax import Untranslatable
from zfactor.eos import equations_of_state, k_methods
from zfactor.numerics.complex_step import derivative
from zfactor.numerics.textbook import bisection, newton, secant

CUBICS = [name for name, equation in equations_of_state().items() if equation.cubic]


def compare(page, function, cases=([],)):
    """Python's results, which the page must have matched."""
    program = Program()
    code = program.source(program.refer(function))
    runtime = "".join(path.read_text(encoding="utf-8") for path in SCRIPTS)
    run = f"cases => {{ {runtime}; const f = {code}($); return cases.map(c => "
    in_page = page.evaluate(f"{run} $.toPlain(f(...$.toPython(c)))); }}", list(cases))
    as_lists = json.dumps([function(*case) for case in cases], default=lambda x: x.tolist())
    assert differences(in_page, json.loads(as_lists))[:5] == []
    return json.loads(as_lists)


class Point(NamedTuple):
    x: float
    y: float = 2.0

    def total(self, *more, times=1, **named):
        return times * (self.x + self.y + sum(more) + sum(named.values()))


@dataclass
class Base:
    size: float
    parts: list = field(default_factory=list)

    @functools.cached_property
    def once(self):
        self.parts.append("called")
        return self.size

    def describe(self):
        return "base"


class Child(Base):
    def describe(self):
        return f"child of {super().describe()}"

    def __call__(self, x):
        return x * self.size


HALVE = functools.partial(Point(1.0).total, times=0.5)


def statements():
    first, *middle, (new, this) = [1, 2, 3, (4, 5)]  # two of JavaScript's own words
    held = same = [0]
    same += [1]
    fixed = other = (0,)
    other += (1,)
    count = 0

    def bump(by=2):
        nonlocal count
        count += by

    for i in range(10, 0, -3):
        if i == 7:
            continue
        bump()
        if i < 5:
            break
    try:
        float("1,5")
    except (TypeError, ValueError) as error:
        said = str(error)
    squares = {(i, j): i * j for i in range(3) for j in range(i) if (last := i + j)}
    x = [1, 2]
    return [first, middle, new, this, held, fixed, count, said, squares[2, 1], last, [x for x in x]]


def operators():
    nothing, a, b, empty = None, -7, 2, {}
    return [
        *(a // b, a % b, -(b**2), (-b) ** 2, b**-1, 1 < b <= 2 != 3, True + True, 6 & 3),
        *(empty or nothing or a, b and empty and a, not math.nan, nothing is None),
        *("ab" * 2, "x" * False, [0] * 3, (1, 2) == (1, 2), (1, 2) < (1, 3), "b" in "abc"),
        *({"a": 1} | {"a": 2, "b": 3}, sorted({1, 2, 3} - {2}), "abcdef"[-2::-2], [1, 2, 3][5:]),
        *(max([1, -3], key=abs), min([], default=9), sorted("bca", reverse=True), divmod(-7, 2)),
    ]


def classes():
    point, child = Point(1.0), Child(3.0)
    return [
        *(point.total(1, 2, times=2, extra=4), point[1], [*point._replace(y=5)], HALVE(3)),
        *(child.once, child.once, child.parts, Child(1.0).parts, child.describe(), child(2)),
        *(isinstance(child, Base), isinstance(point, Base | str), replace(child, size=9).size),
    ]


def text():
    spaced, listed = " a  b ", "a,b,,"
    found = re.fullmatch(r"(\w+)=(\d+)?(x)?", "C1=85")
    return [
        *(spaced.split(), listed.split(","), "--a-".strip("-"), "a=b=c".partition("=")),
        *("{} {name:.1f} {{}}".format("a", name=2), f"{'it'!r:>6}", "a\r\nb\n".splitlines()),
        *(found.groups(), re.sub(r"(\d)", r"<\1$>", "a1"), re.findall(r"(a)(b)?", "ab a")),
    ]


def arrays():
    grid, row = np.arange(12.0).reshape(3, 4), np.array([3.0, np.nan, -1.0, 2.0])
    changed, shared = grid.copy(), np.zeros(3)
    flat, alias = changed.ravel().copy(), shared
    changed[grid > 8], changed[0, 1:3] = -1, [7, 8]
    alias += 2
    np.minimum.at(shared, np.array([0, 0]), np.array([1.0, 0.5]))
    return [
        *(grid[1], grid[:, -1], grid[::2, None, 1:3], grid[[0, 2], [1, 3]], grid[..., 0]),
        *(grid[np.array([True, False, True])], row[row > 0], np.nonzero(grid % 5 == 0)),
        *(changed, flat, shared, grid[:, :1] * row, 2**row, ~(row > 0), grid.T @ grid, grid.T),
        *(grid.sum(axis=0), grid.mean(axis=-1, keepdims=True), row.max(), np.nanmax(row)),
        *(row.argmin(), grid.argmax(axis=1), np.fmin(row, 0), np.minimum(row, 0), np.ptp(grid)),
        *(np.where(grid > 5, row, 0), np.clip(row, 0, 2.5), np.stack([row, row], axis=-1)),
        *(np.concatenate([grid, grid], axis=1), np.diff(row), np.diff(row > 0), np.cumsum(grid)),
        *(np.interp([-1, 0.5, 9], [0, 1, 2], [5, 7, 4]), np.searchsorted([1, 2], [1, 1.5, 3])),
        *(np.linspace(0, 1, 4), np.geomspace(1, 100, 3), np.arange(1, 2, 0.3), row.take([3, 0])),
        *(np.subtract.outer(row, [1, 2]), np.polyval([1, 2, 3], row), np.round(grid / 8, 2)),
        *(np.moveaxis(grid.reshape(2, 3, 2), -1, 0), np.prod(grid + 1, axis=1), row.shape),
    ]


def slopes():
    def formula(x):
        smooth = np.exp(-x) * np.log10(x) / np.sqrt(1 + x**2) + np.arcsinh(x) * np.sin(x) + 2**x
        return np.where(np.real(x) > 1, smooth, (x - 3) ** 3 + x**x)

    return derivative(formula, np.array([0.3, 0.9, 1.5, 4.0]))


def root_finders():
    def f(x):
        return x**3 - 2 * x + 2

    searches = [newton(f, lambda x: 3 * x**2 - 2, start, max_steps=20) for start in (0.0, -3.0)]
    searches += [secant(f, -3.0, -2.9, figures=4), bisection(f, -3, 0), bisection(f, 0, 1)]
    return [[search.estimates, search.reason, search.root] for search in searches]


@pytest.mark.parametrize(
    "function", [statements, operators, classes, text, arrays, slopes, root_finders]
)
def test_the_page_does_as_python_does(page, function):
    compare(page, function)


def formats(x):
    specs = ("g", ".3g", ".0f", ".2f", "+,.1f", ".1%", ".2e", "9.3f", ",.8g")
    return [format(x, spec) for spec in specs]


def test_numbers_are_written_alike(page):
    rng = np.random.default_rng(1)
    numbers = (rng.choice([-1, 1], 300) * 10 ** rng.uniform(-8, 24, 300)).tolist()
    ties = [0.0, 0.5, 1.5, 2.5, 0.125, 0.375, 1e5, 999999.5, 0.0001, -0.001, math.inf, math.nan]
    compare(page, formats, [[x] for x in numbers + ties])


def properties(known, p, t, how):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            if "gravity" in known:
                gas = zf.Gas.from_gravity(**known)
            else:
                heavy = {"c7plus_molar_mass": 130, "c7plus_gravity": 0.78} if "C7+" in known else {}
                gas = zf.Gas.from_composition(known, normalize=True, **heavy)
            each = gas.density, gas.viscosity, gas.compressibility, gas.formation_volume_factor
            values = [find(p, t, **how) for find in (gas.z, *each)]
            values.append(gas.z(np.array([0, p / 2, p]), t, **how))
        except ValueError as error:
            return {"error": str(error)}
    return {"values": values, "warnings": [str(warning.message) for warning in heard]}


def test_every_method_and_rule_gives_the_librarys_numbers_warnings_and_errors(page):
    rng = np.random.default_rng(2)

    def by_gravity():
        inerts = rng.uniform(0, 0.15, 3) * (rng.random(3) < 0.5)
        values = [rng.uniform(0.56, 1.3), *inerts.tolist()]
        return dict(zip(["gravity", "co2", "h2s", "n2"], values, strict=True))

    def by_analysis():
        names = ["methane", "C2", "n-Butane", "CO2", "He", "H2S", rng.choice(["C7+", "C6 plus"])]
        amounts = rng.uniform(0, [150, 8, 2, 9, 1, 5, 0.5]).tolist()
        return dict(zip(map(str, names), amounts, strict=True))

    routes = [(by_gravity, {"method": m}) for m in (*zf.methods(), "best", "gravity_equation")]
    routes += [(by_analysis, {"method": method}) for method in CUBICS]
    routes += [(gas, {"rule": rule}) for rule in zf.rules() for gas in (by_gravity, by_analysis)]
    cases = [
        [gas(), rng.uniform(0, 110) ** 2, rng.uniform(-60, 400), how]
        for gas, how in routes
        for _ in range(8)
    ]
    results = compare(page, properties, cases)
    answered = [result for result in results if "values" in result]
    assert len(answered) > 0.7 * len(results) > 0.7 * len(answered)
    assert {bool(result["warnings"]) for result in answered} == {True, False}


def k_values(method, p):
    with warnings.catch_warnings(action="ignore"):
        heavy = {"c7plus_molar_mass": 200, "c7plus_gravity": 0.83}
        return zf.k_values(["C1", "C3", "C6"], p, 170, method, **heavy)


def test_k_values(page):
    compare(page, k_values, [[method, p] for method in k_methods() for p in (100, 3000)])


def near_critical(method):
    ppr, tpr = np.linspace(0.8, 1.6, 40)[:, None], np.array([0.9, 1.0, 1.01, 1.02, 1.06])
    with warnings.catch_warnings(action="ignore"):
        return zf.z_factor(ppr, tpr, method)


def test_of_several_roots_the_page_takes_the_librarys(page):
    implicit = [[name] for name, method in zf.methods().items() if method.kind == "implicit"]
    compare(page, near_critical, implicit)


TABLE = pd.Series([1.0])


def yields():
    yield 1


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (yields, "yield 1"),
        (lambda: np.fft.fft([1]), "no `fft` of numpy"),
        (lambda: TABLE.sum(), "no `Series` of pandas"),
        (lambda: print(1), "no `print` of builtins"),
    ],
)
def test_what_the_page_cannot_run_is_refused_by_name(function, said):
    program = Program()
    with pytest.raises(Untranslatable, match=said):
        program.source(program.refer(function))


def test_the_comparison_notices_a_small_difference():
    assert differences({"z": [1.0, math.nan]}, {"z": [1.0, math.nan]}) == []
    assert len(differences([1 + 1e-8, math.nan, "a", None], [1.0, 1.0, "b", 0.0])) == 4
