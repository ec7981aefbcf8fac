"""The workbook, filled down and recalculated by LibreOffice, against the library."""

import io
import re
import shutil
import subprocess
import warnings
import zipfile
from typing import NamedTuple

import numpy as np
import openpyxl
import pytest
from openpyxl.formula.translate import Translator

import zfactor as zf
from check_values import PUBLISHED
from tools.workbook import workbook
from tools.workbook.formula import Formula, spelt
from tools.workbook.sheets import EXAMPLES, FIRST_ROW
from zfactor.gas.gravity import inert_gravity
from zfactor.pvt import gravity_equation

METHODS = {"DAK": "dak", "Gravity equation": "gravity_equation"}
BAD = [
    (("0.7", 0, 0, 0, 2000, 150), "not a number"),
    ((0.7, "5 %", 0, 0, 2000, 150), "not a number"),
    ((0.7, 0, 0, 0, "2000 psia", 150), "not a number"),
    ((0.7, 0, 0, 0, 2000, " "), "not a number"),
    ((0.7, 0, 0, 0, "=1/0", 150), "not a number"),
    ((True, 0, 0, 0, 2000, 150), "not a number"),
    ((None, 0, 0, 0, 2000, 150), "all needed"),
    ((0.7, 0, 0, 0, None, 150), "all needed"),
    ((0.7, 0, 0, 0, 2000, None), "all needed"),
    ((0.7, 0, 0, 0, -1, 150), "pressure is negative"),
    ((0.7, 0, 0, 0, 2000, -459.67), "absolute zero"),
    ((0.7, 0, -1, 0, 2000, 150), "inert is negative"),
    ((1.2, 50, 40, 20, 2000, 150), "more than 100"),
    ((0.65, 50, 0, 0, 2000, 150), "contradicts"),
    ((1.2, 0, 0, 100, 2000, 150), "contradicts"),
    ((20.3, 0, 0, 0, 2000, 150), "molar mass"),
    ((0.5, 0, 0, 0, 2000, 150), "methane"),
    ((0, 0, 0, 0, 2000, 150), "methane"),
    ((0.7, 0, 0, 0, 1e300, 150), "no convergence"),
    ((0.7, 0, 0, 0, 600, -100), "several roots"),
]
PRINTED = [each[1:4] for each in PUBLISHED if each[0] == "dranchuk_abou_kassem"]


class Shown(NamedTuple):
    dak: float | None
    equation: float | None
    difference: float | None
    flags: str | None


def at(ppr, tpr, point=None):
    """A sweet gas at reduced conditions."""
    tpc, ppc = point or zf.Gas.from_gravity(0.7).pseudocritical()
    return 0.7, 0, 0, 0, ppr * ppc, tpr * tpc - 459.67


def seeded(count, seed):
    """Gases and conditions inside both ranges, and well beyond them."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        inerts = random.dirichlet([0.4, 0.4, 0.4, 1.5])[:3] * (random.random(3) < 0.6)
        hydrocarbons = 0.555 + 1.6 * random.random() ** 3
        gravity = hydrocarbons * (1 - inerts.sum()) + inert_gravity(*inerts)
        p = 25_000 * random.random() ** 2.5
        yield tuple(map(float, (gravity, *100 * inerts, p, random.uniform(-90, 520))))


def edges():
    for tpr in (1.000001, 1.01, 1.02, 1.022, 1.025, 1.03, 1.05, 2.999999, 3.01):
        for ppr in (0, 1e-9, 0.2, 0.9, 0.95, 0.97, 1, 1.03, 1.06, 1.09, 1.1, 1.5, 29.9999, 31):
            yield at(ppr, tpr)
    own = gravity_equation.collapse(gravity_equation.terms(0.7, co2=0, h2s=0, n2=0))[0]
    for tpr in (1.029, 1.031, 1.049, 1.051):
        for ppr in (0, 0.5, 1, 1.1, 1.2, 1.3, 1.5, 3, 29):
            yield at(ppr, tpr, own)
    for gas in [
        (0.55, 0, 0, 0),
        (1.6, 0, 0, 0),
        (1.52, 100, 0, 0),
        (0.967, 0, 0, 100),
        (4, 0, 0, 0),
    ]:
        for p, t in [(20_000, 450), (20_001, 449), (500, 451), (500, -60), (500, -61)]:
            yield (*gas, p, t)
    yield 0.7, None, None, None, 2000, 150


FIELD_CASES = [*seeded(400, 1), *edges()]
METRIC_CASES = [(*gas, p / 14.5, (t - 32) / 1.8) for *gas, p, t in seeded(60, 2)]
SHEETS = {
    "examples": ("field", EXAMPLES),
    "field": ("field", FIELD_CASES),
    "metric": ("metric", METRIC_CASES),
    "bad": ("field", [(None,) * 6, *(inputs for inputs, _ in BAD)]),
    "printed": ("field", [at(ppr, tpr) for ppr, tpr, _ in PRINTED]),
    "small": ("field", [(0.8, *y, 2000, 150) for y in [(0, None, 0.5), (2, 0, 0.5), (0, 0, 0)]]),
    "no_units": ("kPa", EXAMPLES),
}


@pytest.fixture(scope="module")
def built():
    return workbook()


@pytest.fixture(scope="module")
def recalculated(built, tmp_path_factory):
    """The rows of each of `SHEETS`. openpyxl saves no values, so every one is LibreOffice's."""
    if not (soffice := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed: soffice is not on PATH.")
    folder = tmp_path_factory.mktemp("workbook")
    book = openpyxl.load_workbook(io.BytesIO(built))
    sheet = book["Z"]
    first = [Translator(cell.value, cell.coordinate) for cell in sheet[FIRST_ROW][6:]]
    for name, (units, cases) in SHEETS.items():
        sheet.delete_rows(FIRST_ROW, sheet.max_row)
        sheet["B2"] = units
        for down, inputs in enumerate(cases):
            formulas = [each.translate_formula(row_delta=down) for each in first]
            for column, value in enumerate([*inputs, *formulas], 1):
                sheet.cell(FIRST_ROW + down, column, value)
        book.save(folder / f"{name}.xlsx")
    assert rows_of(folder / "examples.xlsx")[0][6] is None
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([soffice, profile, *convert, *folder.glob("*.xlsx")], check=True)
    return {
        name: rows_of(folder / "out" / f"{name}.xlsx")[: len(cases)]
        for name, (_, cases) in SHEETS.items()
    }


def rows_of(file):
    book = openpyxl.load_workbook(file, data_only=True, read_only=True)
    rows = book["Z"].iter_rows(min_row=FIRST_ROW, values_only=True)
    found = [[None if value == "" else value for value in row] for row in rows]
    book.close()
    return found


def shown(rows):
    return [Shown(*row[6:10]) for row in rows]


def library(inputs, method, units):
    """Z, and whether it is outside the range."""
    gravity, co2, h2s, n2, p, t = (value or 0 for value in inputs)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        z = zf.Gas.from_gravity(gravity, co2=co2 / 100, h2s=h2s / 100, n2=n2 / 100).z(
            p, t, method=method, units=units
        )
    return z, any("outside the range" in str(each.message) for each in caught)


@pytest.mark.parametrize("units", ["field", "metric"])
@pytest.mark.parametrize("title", METHODS)
def test_z_and_the_flags_are_the_librarys(recalculated, units, title):
    inside = extrapolated = 0
    for inputs, row in zip(SHEETS[units][1], shown(recalculated[units]), strict=True):
        expected, outside = library(inputs, METHODS[title], units)
        z, flags = row.dak if title == "DAK" else row.equation, row.flags or ""
        assert (title in flags) == outside, (inputs, flags)
        assert (f"{title} gives no Z" in flags) == (z is None), (inputs, flags)
        if z is not None:
            assert z == pytest.approx(expected, abs=1e-6), inputs
            inside, extrapolated = inside + (not outside), extrapolated + outside
    assert inside > 25
    assert extrapolated > 2


def test_zero_pressure_gives_one(recalculated):
    rows = zip(FIELD_CASES, shown(recalculated["field"]), strict=True)
    assert {row[:3] for inputs, row in rows if inputs[4] == 0} == {(1, 1, 0)}


def test_values_printed_by_others(recalculated):
    for (*_, printed), row in zip(PRINTED, shown(recalculated["printed"]), strict=True):
        assert row.dak == pytest.approx(float(printed), abs=1e-6)


def test_inerts_that_may_be_fractions_are_remarked_on(recalculated):
    doubted, *others = shown(recalculated["small"])
    assert "read as mol %" in doubted.flags
    assert doubted.dak == pytest.approx(library(SHEETS["small"][1][0], "dak", "field")[0])
    assert [row.flags for row in others] == [None, None]


def test_a_blank_row_stays_blank(recalculated):
    assert set(recalculated["bad"][0]) == {None}


def test_bad_input_gets_a_reason_and_no_number(recalculated):
    for (inputs, reason), row in zip(BAD, shown(recalculated["bad"])[1:], strict=True):
        assert row[:3] == (None, None, None), inputs
        assert reason in row.flags, inputs
    for row in shown(recalculated["no_units"]):
        assert row == (None, None, None, "No Z: choose field or metric units, above.")


def test_it_opens_with_the_values_that_a_recalculation_gives(built, recalculated):
    stored = rows_of(io.BytesIO(built))
    for mine, theirs in zip(stored, recalculated["examples"], strict=False):
        assert mine == pytest.approx(theirs)
    assert stored[0][6] == pytest.approx(zf.Gas.from_gravity(0.7).z(2000, 150))
    assert set(stored[-1]) == {None}


def test_every_row_is_the_first_filled_down_with_only_old_functions(built):
    first, *others = openpyxl.load_workbook(io.BytesIO(built))["Z"].iter_rows(min_row=FIRST_ROW)
    for top, bottom in zip(first[6:], others[-1][6:], strict=True):
        moved = Translator(top.value, top.coordinate).translate_formula(bottom.coordinate)
        assert moved == bottom.value
    used = set(re.findall(r"([A-Z.]+)\(", " ".join(cell.value for cell in first[6:])))
    old = {"ABS", "AND", "COUNT", "COUNTA", "EXP", "IF", "ISLOGICAL", "MAX", "MIN", "NOT", "OR"}
    assert used == old | {"TRIM"}


def test_it_is_the_same_every_time_with_no_macros_or_iteration(built):
    assert workbook() == built
    with zipfile.ZipFile(io.BytesIO(built)) as parts:
        assert all(name.endswith((".xml", ".rels")) for name in parts.namelist())
        assert b"iterate" not in parts.read("xl/workbook.xml")
        assert b"2000-01-01" in parts.read("docProps/core.xml")


def test_brackets_keep_pythons_meaning():
    x, y = Formula("x"), Formula("y")
    formulas = [-(x**2), (-x) ** 2, x - (y - 1), x / (2 * y), (x + y) * x]
    assert list(map(spelt, formulas)) == ["-(x^2)", "(-x)^2", "x-(y-1)", "x/(2*y)", "(x+y)*x"]


def test_a_page_can_offer_it_for_download(project, built):
    project.chapter("01-one", "# One\n\n{download}`Workbook <reference/z-factor.xlsx>`")
    project.build()
    assert [path.read_bytes() for path in project.site.rglob("z-factor.xlsx")] == [built]
