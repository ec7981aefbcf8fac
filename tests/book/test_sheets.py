"""The formula sheets cannot disagree with the library, or leave any of it out."""

import ast
import inspect
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import zfactor as zf
from tools.sources import ROOT
from zfactor.correlations import bwr, calculator, hard_sphere, regression, tr_krr
from zfactor.display.source import without_record
from zfactor.eos import equations_of_state, k_methods, lawal
from zfactor.eos.equilibrium import k_correlations
from zfactor.gas import corrections, gravity, heptanes_plus, mixing
from zfactor.gas.components import COMPONENTS, Component

chart, fitted = map(import_module, ("zfactor.correlations.chart", "zfactor.gas.fitted"))
LIBRARY, EXTENSIONS = Path(zf.__file__).parent, ROOT / "book" / "_ext"
FILL = """
from pathlib import Path
from sheets import filled
for page in Path("book/reference").glob("formulas-*.md"):
    print(filled(page.read_text(encoding="utf-8"), page.parent))
"""
NOT_CONSTANTS = {0, 1, 1e-300}  # the last guards a division


def fill(library):
    """Every sheet, written from the library in this folder."""
    paths = os.pathsep.join(map(str, (library.parent, EXTENSIONS)))
    return subprocess.run(
        [sys.executable, "-c", FILL],
        cwd=ROOT,
        env=os.environ | {"PYTHONPATH": paths, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )


@pytest.fixture(scope="module")
def sheets():
    done = fill(LIBRARY)
    assert not done.returncode, done.stderr
    parts = re.split(r"\(sheet-([\w-]+)\)=", done.stdout)
    assert len(set(parts[1::2])) == len(parts[1::2]), "a label is used twice"
    return dict(zip(parts[1::2], parts[2::2], strict=True))


@pytest.fixture
def extension(monkeypatch):
    monkeypatch.syspath_prepend(EXTENSIONS)
    return import_module


def printed_numbers(text):
    text = text.replace("−", "-").translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"))
    text = re.sub(r"(?<=\d)(?: × 10|\\times10\^\{)(-?\d+)", r"e\1", text)
    text = re.sub(r"10\^\{(-?\d+)\}", r"10 \1 1e\1", text)
    return {float(x) for x in re.findall(r"\d+(?:\.\d+)?(?:e-?\d+)?", text)}


def constants_of(thing):
    """The sizes of the numbers in a table, or in a function and the tables that it names."""
    if isinstance(thing, int | float):
        return {abs(thing)}
    if isinstance(thing, dict | tuple | list | np.ndarray):
        items = thing.values() if isinstance(thing, dict) else thing
        return set().union(*map(constants_of, items))
    if not inspect.isfunction(thing):
        return set()
    found = set()
    for node in ast.walk(ast.parse(without_record(thing))):
        if isinstance(node, ast.Constant):
            found |= constants_of(node.value)
        elif isinstance(node, ast.Name) and node.id.isupper():
            table = thing.__globals__.get(node.id)
            found |= set() if isinstance(table, Component) else constants_of(table)
    return found


def public_functions(module):
    return [
        function
        for name, function in vars(module).items()
        if inspect.isfunction(function) and function.__module__ == module.__name__
        if not name.startswith("_")
    ]


#: The sheet of each bare function that is not named after it.
SHEET_OF = {
    calculator.burnett_minimum: "burnett",
    gravity.inert_gravity: "hydrocarbon_gravity",
    gravity.elsharkawy: "rule-elsharkawy_gravity",
    gravity.piper: "rule-piper_gravity",
    mixing.shokir: "rule-shokir",
    mixing._sbv: "rule-stewart_burkhardt_voo",
    fitted.terms: "rule-fitted",
    heptanes_plus._fraction: "kesler_lee",
    hard_sphere.PatchedIsotherm.z: "hall_iglesias_silva",
    hard_sphere.PatchedIsotherm._patches: "hall_iglesias_silva",
    k_correlations.rzasa_convergence_pressure: "k-rzasa",
    k_correlations._standing_c7plus: "k-standing",
    chart.coordinates: "chart",
    tr_krr.high_pressure: "tr_krr",
    tr_krr._weight: "tr_krr",
    lawal.critical_state: "lawal_lake_silberberg",
    lawal.calibrated: "lawal_lake_silberberg",
}
BARE_MODULES = (
    *(bwr, hard_sphere, calculator, regression, gravity, mixing, corrections, heptanes_plus),
    *(fitted, lawal, import_module("zfactor.eos.cubic"), k_correlations),
)
BARE = dict.fromkeys([*(f for module in BARE_MODULES for f in public_functions(module)), *SHEET_OF])


def test_every_registered_method_has_a_sheet_with_a_check_value(sheets):
    labels = [*zf.methods(), *equations_of_state()]
    labels += [f"rule-{name}" for name in zf.rules()] + [f"k-{name}" for name in k_methods()]
    for label in labels:
        for part in ("**Range:**", "**Source:**", f"derive-{label}", "Check value"):
            assert part in sheets[label], label


@pytest.mark.parametrize("function", BARE, ids=lambda f: f"{f.__module__}.{f.__qualname__}")
def test_no_constant_of_a_function_is_missing_from_its_sheet(sheets, function):
    names = (prefix + function.__name__ for prefix in ("", "rule-", "k-"))
    label = SHEET_OF.get(function) or next(name for name in names if name in sheets)
    before_the_check = sheets[label].partition("{admonition} Check value")[0]
    wanted = constants_of(function) - NOT_CONSTANTS
    if function is gravity.piper:
        wanted.remove(0.5)  # printed as a square root
    assert not wanted - printed_numbers(before_the_check)


def test_the_tables_are_printed_whole(sheets):
    assert constants_of(np.loadtxt(chart.COEFFICIENTS_FILE)) <= printed_numbers(sheets["chart"])
    for name, equation in equations_of_state().items():
        pairs = dict(equation.cubic.interactions) if equation.cubic else {}
        assert constants_of(pairs) <= printed_numbers(sheets[name])


def test_the_component_table_is_the_librarys(extension):
    tables = extension("component_table")
    rows = zip(*(t.splitlines()[2:] for t in (tables.field_units(), tables.further())), strict=True)
    for component, pair in zip(COMPONENTS.values(), rows, strict=True):
        cells = [cell.strip() for row in pair for cell in row.split("|")[2:-1]]
        printed = [float(cell.replace("−", "-").replace("—", "nan")) for cell in cells]
        np.testing.assert_array_equal(printed, component)


def test_changing_the_librarys_constants_changes_the_sheets(sheets, tmp_path):
    """Every decimal of the bare equations grows by 0.01 %, and each must show."""
    copy, changed = shutil.copytree(LIBRARY, tmp_path / "zfactor"), set()

    def grow(found):
        if found[1] or float(found[0]) in (0, 0.5, 1):
            return found[0]
        changed.add(float(larger := f"{1.0001 * float(found[0]):.12g}"))
        return larger

    # Docstrings, comments, records and the limits that records share are no part of an equation.
    records = r"(?:\n@\w+|\.sharing)\(\n.*?\n\)"
    records += r"|\n_(?:method|C7PLUS|SHOKIR\w*|\w+_(?:CHART|RANGE|LIMITS))\b[^\n]*"
    decimals = rf'(?s)(""".*?"""|#[^\n]*|{records}|\nBOTH_CHARTS[^\n]*)|\d+\.\d+(?:e-?\d+)?'
    for module in BARE_MODULES:
        path = copy / Path(module.__file__).relative_to(LIBRARY)
        path.write_text(re.sub(decimals, grow, path.read_text("utf-8")), "utf-8")
    done = fill(copy)
    assert not done.returncode, done.stderr
    assert len(changed) > 600
    assert not changed - printed_numbers(done.stdout)
    assert len(changed & printed_numbers("".join(sheets.values()))) < 5  # by coincidence


def test_a_change_that_a_sheet_cannot_follow_fails_the_build(tmp_path):
    path = shutil.copytree(LIBRARY, tmp_path / "zfactor") / "gas" / "mixing.py"
    path.write_text(path.read_text("utf-8").replace("c: c.tc)", "c: 1.0001 * c.tc)"), "utf-8")
    assert "The formula sheet rule-kay gives tpc" in fill(tmp_path / "zfactor").stderr


@pytest.mark.parametrize(
    ("python", "latex"),
    [
        ("a - (b + c)", "a - (b + c)"),
        ("a + (-b + c)", "a - b + c"),
        ("a - (-b)", "a - (-b)"),
        ("-(a + b) / c", r"-\dfrac{a + b}{c}"),
        ("a * (-b)", r"a\,(-b)"),
        ("-a ** 2", "-a^{2}"),
        ("(-a) ** 2", "(-a)^{2}"),
        ("(a ** 2) ** 3", "(a^{2})^{3}"),
        ("log(a) ** 2", r"(\ln a)^{2}"),
        ("log(a) * b", r"(\ln a)\,b"),
        ("a ** (1 / (b * c))", r"a^{1/(b\,c)}"),
        ("0.7210 * 1e-3 * A10", r"0.7210 \times 10^{-3}\,A_{10}"),
    ],
)
def test_the_typesetter_keeps_the_meaning(extension, python, latex):
    maths = extension("sheet_maths")
    assert maths.Typesetter(python, maths.default_symbol).inline() == latex


def test_the_weights_to_download_are_tr_krrs(extension):
    heading, *rows = extension("sheets_fitted").weights_csv().splitlines()
    ppr, tpr, alpha = np.loadtxt(rows, delimiter=",").T
    distance = ((2.5 - ppr) / np.ptp(ppr)) ** 2 + ((1.35 - tpr) / np.ptp(tpr)) ** 2
    assert heading == "ppr,tpr,alpha"
    expected = tr_krr.TrKrr().kernel(2.5, 1.35)
    assert alpha @ np.exp(-distance / tr_krr.DEFAULT.sigma) == pytest.approx(expected)


def test_a_check_with_c7plus_says_what_it_is(sheets):
    checks = {label: text.partition("{admonition}")[2] for label, text in sheets.items()}
    heavy = {label: text for label, text in checks.items() if "C7+\N{NO-BREAK SPACE}" in text}
    assert "rule-kay" in heavy
    assert [label for label, text in heavy.items() if not re.search(r"(M|gamma)_7 =", text)] == []
