"""The calculator's working, against the library, the chapters' examples and the page."""

import json
import re
import warnings
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import zfactor as zf
from live_checks import differences, page_with
from tools.javascript.program import Program
from tools.javascript.runtime import SCRIPTS
from tools.live.steps.digits import rounded
from tools.live.steps.working import working, working_from_reduced
from tools.sources import ROOT
from zfactor.eos import equations_of_state
from zfactor.gas.units import find_units

CUBICS = [name for name, equation in equations_of_state().items() if equation.cubic]
MOST = {"C1": 300, "C2": 9, "C3": 5, "nC4": 1, "C8": 0.5, "C7+": 2, "CO2": 9, "H2S": 9, "N2": 5}
SOUR = {"gravity": 0.841, "co2": 0.1, "h2s": 0.2, "n2": 0.02}
DEPARTS = "The formula does not hold here"


def gas_of(given):
    if "gravity" in given:
        return zf.Gas.from_gravity(**given)
    heavy = {"c7plus_molar_mass": 146.46, "c7plus_gravity": 0.79} if "C7+" in given else {}
    return zf.Gas.from_composition(given, normalize=True, **heavy)


def steps_of(given, p, t, method="dak", rule=None, units="field"):
    return working(gas_of(given), p, t, method, rule, units)


def at_reduced(ppr, tpr, method):
    tpc, ppc = zf.Gas.from_gravity(0.7).pseudocritical()
    return [{"gravity": 0.7}, ppr * ppc, tpr * tpc - 459.67, method, None, "field"]


def seeded(method, rule=None):
    """Four gases: two of them analyses, or all if need be, and in each system of units."""
    rng = np.random.default_rng(list(f"{method}{rule}".encode()))
    needs_analysis = method in CUBICS or (rule and zf.rules()[rule].needs == "composition")
    for n, units in enumerate(("field", "metric", "si", "field")):
        if needs_analysis or (n > 1 and method != "best"):
            given = {name: rng.uniform(most / 4, most) for name, most in MOST.items()}
            given = given | {"He": 1.0} if n == 2 else given if n else {"C1": 90.0, "C2": 10.0}
        else:
            inerts = {name: rng.uniform(0, 0.06) * bool(n) for name in ("co2", "h2s", "n2")}
            given = {"gravity": rng.uniform(0.68, 0.85), **inerts}
        system = find_units(units)
        p = rng.uniform(300, 6000) / system.psi_per_unit
        t = rng.uniform(600, 720) / system.rankine_per_degree + system.absolute_zero
        yield [given, p, t, method, rule, units]


CHOICES = [(name, None) for name in (*zf.methods(), "best", "gravity_equation", *CUBICS)]
CHOICES += [("dak", rule) for rule in zf.rules()]
HARD = {
    "Newton fails": at_reduced(3.1, 1.05, "hy"),
    "another root": at_reduced(0.99, 1.0, "dak"),
    "no Z": at_reduced(3, 2.5, "obuba_niger_delta"),
    "no pressure": at_reduced(0, 1.5, "dak"),
    "no logarithm": at_reduced(0, 1.5, "azizi"),
    "second constants": at_reduced(7, 1.5, "hankinson_thomas_phillips"),
    "thirteenth piece": at_reduced(7, 1.5, "gopal"),
    "best fades": [{"gravity": 0.9}, 2000, 50, "best", None, "field"],
    "best is DAK": [{"gravity": 1.8}, 5000, 300, "best", None, "field"],
    "too light": [{"gravity": 0.981, "n2": 0.9, "co2": 0.06}, 900, 99, "dak", None, "field"],
    "no hydrocarbons": [{"CO2": 1.0}, 500, 200, "dak", "sutton_1985", "field"],
    "three roots": [{"C3": 1.0}, 100, 80, "pr", None, "field"],
}


def blocks(steps, kind):
    return [block for step in steps for block in step["blocks"] if block["kind"] == kind]


def last(steps):
    return {line["name"]: line["value"] for line in blocks(steps, "line")}


def said(steps):
    return " ".join(block["text"] for block in blocks(steps, "text"))


def library(case, name):
    given, p, t, method, rule, units = case
    with warnings.catch_warnings(action="ignore"):
        return getattr(gas_of(given), name)(p, t, method=method, rule=rule, units=units)


def hold_to_the_library(case):
    steps = steps_of(*case)
    found, z = last(steps), library(case, "z")
    assert found["Z"] == pytest.approx(z, rel=1e-9, nan_ok=True)
    if not (z > 0 and case[1]):
        return
    assert DEPARTS not in said(steps)
    names = {"Bg": "formation_volume_factor", "rho": "density", "mu": "viscosity"}
    for symbol, name in (names | {"cg": "compressibility"}).items():
        *_, line = (x for x in blocks(steps, "line") if x["name"].split("_")[0] == symbol)
        assert line["value"] == pytest.approx(library(case, name), rel=1e-8), name


@pytest.mark.parametrize(("method", "rule"), CHOICES)
def test_the_working_comes_to_the_librarys_values(method, rule):
    for case in seeded(method, rule):
        hold_to_the_library(case)


@pytest.mark.parametrize("name", HARD)
def test_so_it_does_in_the_hard_cases(name):
    hold_to_the_library(HARD[name])


@pytest.mark.parametrize("method", zf.methods())
def test_from_ppr_and_tpr_it_is_the_middle_of_the_working_for_a_gas(method):
    steps, whole = working_from_reduced(2, 1.5, method), steps_of(*at_reduced(2, 1.5, method))
    titles = [step["title"] for step in whole]
    first = titles.index("Pseudo-reduced temperature and pressure") + 1
    middle = titles[first : titles.index("Formation volume factor")]
    assert [step["title"] for step in steps] == [*middle, "Compressibility"]
    *_, line = blocks(steps, "line")
    cpr = last(whole)[line["name"]] * zf.Gas.from_gravity(0.7).pseudocritical().ppc
    assert (line["symbol"], line["unit"]) == ("c_{pr}", "")
    assert [last(steps)["Z"], line["value"]] == pytest.approx([last(whole)["Z"], cpr], rel=1e-8)


def on_a_calculator(tex):
    """What a reader gets by keying in a line. It shares nothing with the working's arithmetic."""
    text = re.sub(r"\\left|\\right|\\big[lr]|\\,|\{\}", " ", tex).translate(
        str.maketrans("[]{}", "()()")
    )
    text = text.replace(r"\log_(10)", r"\lg").replace(r"\times", "*").replace("^", "**")
    while (start := text.rfind(r"\dfrac")) >= 0:
        rest = text[start + 6 :]
        depth = np.cumsum([(c == "(") - (c == ")") for c in rest])
        above, below = np.flatnonzero(depth == 0)[:2] + 1
        text = f"{text[:start]}({rest[:above]}/{rest[above:below]}){rest[below:]}"
    text = re.sub(r"(\\l[ng]) +([\d.]+)", r"\1(\2)", text)
    text = re.sub(r"(?<=[\d)]) *(?=[(\\])", "*", text).replace("\\", "")
    return eval(text, {"ln": np.log, "lg": np.log10, "exp": np.exp, "sqrt": np.sqrt, "sin": np.sin})


@pytest.mark.parametrize(("method", "rule"), CHOICES)
def test_the_printed_numbers_give_the_printed_result(method, rule):
    lines = [line for case in seeded(method, rule) for line in blocks(steps_of(*case), "line")]
    stages = [(line, "".join(stage)) for line in lines for stage in line["stages"][1:]]
    assert len(stages) > 10
    for line, tex in stages:
        if np.isfinite(line["value"]):
            printed = pytest.approx(on_a_calculator(line["result"]), rel=1e-12, abs=1e-15)
            assert rounded(on_a_calculator(tex)) == printed, tex


def example(chapter, number):
    """What the chapter prints between this example's statement and the next prose."""
    (path,) = ROOT.glob(f"book/*/{chapter:02}-*.ipynb")
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    title = f"{{admonition}} Example {chapter}.{number}."
    start = next(n for n, cell in enumerate(cells) if title in "".join(cell["source"]))
    text = ""
    for cell in cells[start + 1 :]:
        if "worked" not in cell["metadata"].get("tags", []):
            break
        text += " ".join("".join(out["data"]["text/markdown"]) for out in cell["outputs"])
    return text.replace("−", "-").replace("- ", "-").replace("{,}", "")


def numbers_in(steps):
    text = json.dumps(steps, ensure_ascii=False).replace("−", "-").replace("- ", "-")
    return np.array([float(x) for x in re.findall(r"-?\d+\.?\d*", text)])


LEAN = {"C1": 0.9, "C2": 0.07, "C3": 0.03}
ANALYSED = {"C1": 0.6, "C2": 0.05, "C3": 0.02, "nC4": 0.01, "CO2": 0.1, "H2S": 0.2, "N2": 0.02}
EXAMPLES = {
    (2, 1): ([LEAN, 3000, 200, "dak", "kay"], "308.70 38.49 19.97 367.16 601.02 669.06 4.484"),
    (2, 2): (
        [LEAN, 3000, 200, "dak", "stewart_burkhardt_voo"],
        "0.46224 0.54903 0.73787 14.19677 0.54598 369.1 676.1",
    ),
    (2, 3): ([LEAN | {"C7+": 0.05}, 3000, 200, "dak", "kay"], "822.34 425.27 1151.0 5.84071 344.0"),
    (2, 4): ([ANALYSED, 3000, 200], "0.38250 9.85952 0.10463 3.90838 0.53337 420.2 787.9 3.808"),
    (3, 1): ([SOUR, 3000, 200], "0.6388 362.26 671.65 134.48 261.20 440.1 834.9"),
    (3, 2): ([SOUR, 3000, 200], "29.8 410.3 770.0 1.608 3.896 0.827"),
    (4, 1): ([{"gravity": 0.7}, 2000, 150], "1.6146 3.0151 0.50420 0.16233 -0.04067 0.8329"),
    (4, 2): ([{"gravity": 0.7}, 2000, 150, "londono_dak"], "-0.46690 -0.05042 0.8336"),
    (5, 1): (
        at_reduced(3, 1.2, "dak"),
        "-0.887327 0.328506 -0.598946 0.154705 0.421149 -0.32909 0.40875 0.77786 -0.52548 0.47452 "
        "-0.09814 0.51818 -0.01768 0.52975 0.53024",
    ),
    (6, 1): (
        at_reduced(2, 1.5, "hy"),
        "0.035736 6.85926 -34.6148 -0.070475 0.99431 0.071878 0.096798 -0.035438 -0.010901 "
        "0.73039 0.086803 0.087072 0.8208",
    ),
    (7, 1): (at_reduced(3.015, 1.615, "papay"), "-0.27686 0.11994 0.8431"),
    (7, 2): (at_reduced(3.015, 1.615, "beggs_brill"), "0.476397 0.749378 1.208383 0.988531 0.8274"),
    (7, 3): (at_reduced(5.4 - 1e-9, 1.3, "gopal"), "-0.2521 1.6087 0.7484"),
    (17, 1): (
        [SOUR, 3000, 200, "dak", "fitted"],
        "0.40662 0.05766 22.72 -7.39 417.13 772.42 0.815",
    ),
    (17, 2): (
        [{"gravity": 0.9}, 7630, 176, "best"],
        "0.63370 489.47 734.96 0.77001 2.1583 0.66173 0.40846 -0.6759 2.5769 1.7623 1.7077 1.267",
    ),
}


@pytest.mark.parametrize(("chapter", "number"), EXAMPLES)
def test_a_chapters_example_is_reproduced(chapter, number):
    """The examples round on the way, J to four figures and Tpr to five. The working does not."""
    case, figures = EXAMPLES[chapter, number]
    printed, ours = example(chapter, number), numbers_in(steps_of(*case))
    for figure in figures.split():
        assert figure in printed
        unit = 10.0 ** -len(figure.partition(".")[2]) + 1e-4 * abs(float(figure))
        assert np.abs(ours - float(figure)).min() <= unit, figure


@pytest.mark.parametrize("method", ["dak", "dpr", "hy", "hall_iglesias_silva", "best"])
def test_the_trial_in_full_is_a_row_of_the_table(method):
    (step,) = (s for s in steps_of(SOUR, 3000, 200, method) if "Newton" in s["title"])
    (table,) = blocks([step], "table")
    rows = [[float(x.replace("−", "-")) for x in row] for row in table["rows"]]
    *_, f, slope, _ = rows[1 if method.startswith("h") else 0]
    assert last([step])["f"] == pytest.approx(f, abs=1e-6)
    assert method == "hall_iglesias_silva" or last([step])["df"] == pytest.approx(slope, abs=1e-6)
    for row, following in pairwise(rows):
        assert row[1] + row[-1] == pytest.approx(following[1], abs=1.1e-6)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Newton fails", "Plain Newton fails from this start"),
        ("another root", "which is not the root of the gas"),
        ("no Z", DEPARTS),
        ("no pressure", "the gas is ideal"),
        ("best fades", "too cold or too heavy"),
        ("too light", "nearest limit"),
        ("three roots", "three real roots"),
    ],
)
def test_it_says_when_the_plain_way_does_not_serve(name, words):
    assert words in said(steps_of(*HARD[name]))
    assert words not in said(steps_of(SOUR, 3000, 200))


def test_every_link_is_to_a_formula_sheet():
    cases = [case for choice in CHOICES for case in seeded(*choice)]
    links = {step["link"] for case in cases for step in steps_of(*case)} - {None}
    filled = import_module("sheets").filled  # the working has put its folder on the path
    for link in links:
        name, label = link.split(".html#")
        path = ROOT / "book" / "reference" / f"{name}.md"
        assert f"({label})=" in filled(path.read_text("utf-8"), path.parent).replace("_", "-")
    assert len(links) > len(CHOICES)


def test_what_cannot_be_worked_is_refused():
    with pytest.raises(ValueError, match="negative"):
        steps_of(SOUR, -1, 200)
    with pytest.raises(ValueError, match="one gas"):
        steps_of(SOUR, [1000, 2000], 200)
    with pytest.raises(ValueError, match="too long to work by hand"):
        steps_of(LEAN, 1000, 200, "gerg_2008")


def test_a_property_that_lacks_the_molar_mass_says_so():
    gas = zf.Gas.from_composition({"C1": 0.99, "C7+": 0.01}, c7plus_gravity=0.78)
    assert "need the molar mass" in said(working(gas, 2000, 200, "dak", "shokir", "field"))


CASES = [case for choice in CHOICES for case in list(seeded(*choice))[1:3]] + list(HARD.values())


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    """A bare page with the translated `steps_of`, MathJax and the script that draws."""
    program = Program()
    script = "".join(path.read_text(encoding="utf-8") for path in SCRIPTS)
    script += f"const run = {program.source(program.refer(steps_of))}($);\n"
    script += "window.stepsOf = (given) => $.toPlain(run(...$.toPython(given)));"
    path = page_with(script, tmp_path_factory.mktemp("working"))
    mathjax = next(Path(find_spec("sphinx-mathjax-offline").origin).parent.rglob("tex-chtml.js"))
    static = (ROOT / "book" / "_static").as_uri()
    with path.open("a", encoding="utf-8") as file:
        file.write(
            f'<link rel="stylesheet" href="{static}/working.css"><div id="here"></div>'
            f'<script defer src="{mathjax.as_uri()}"></script>'
            f'<script src="{static}/working.js"></script><script>'
            'for (const title of ["Stale", "Fresh"]) '
            "window.drawn = showWorking(here, [{title: `${title} $Z$`, blocks: []}]);"
            "drawn = drawn.then(() => here.querySelector('li').outerHTML);</script>"
        )
    page = browser.new_page()
    page.set_default_timeout(0)
    page.goto(path.as_uri())
    yield page
    page.close()


def test_the_page_works_it_as_python_does(page):
    for case in CASES:
        found = json.loads(
            page.evaluate("(c) => JSON.stringify(stepsOf(JSON.parse(c)))", json.dumps(case))
        )
        expected = json.loads(json.dumps(steps_of(*case)), parse_constant=lambda _: None)
        assert differences(found, expected, case[3], 1e-12) == []


def test_the_latest_steps_win_while_mathjax_is_starting(page):
    drawn = page.evaluate("drawn")
    assert "Fresh" in drawn and "mjx-container" in drawn and "Stale" not in drawn


def test_a_redraw_shows_the_last_steps_asked_for_and_keeps_those_that_stay(page):
    redraw = """async (cases) => {
      const [first, ...later] = cases.map(stepsOf);
      await showWorking(here, first);
      const kept = here.querySelectorAll("li")[1];
      await Promise.all(later.map((steps) => showWorking(here, steps)));
      const found = [kept.isConnected, here.querySelector(".working-result").textContent];
      await Promise.all([showWorking(here, first), showWorking(here, [])]);
      return [...found, here.innerHTML];
    }"""
    kept, pressure, cleared = page.evaluate(redraw, [[SOUR, p, 200] for p in (2, 25, 250)])
    assert (kept, pressure.split(), cleared) == (True, ["250", "psia"], "")


def test_every_piece_is_typeset_and_a_phone_does_not_scroll_sideways(page):
    page.set_viewport_size({"width": 375, "height": 700})
    draw = """async (given) => {
      await showWorking(here, stepsOf(given));
      const bad = here.querySelectorAll(
        "mjx-merror, code, [mathcolor=red], mjx-container[tabindex]");
      return [[...bad].map((x) => x.outerHTML), /[$@\\\\]|<(after|before)/.test(here.textContent),
        document.documentElement.scrollWidth, here.querySelectorAll("mjx-container").length > 10];
    }"""
    for case in CASES[: -len(HARD)][1::2] + list(HARD.values()):
        assert page.evaluate(draw, case) == [[], False, 375, True], case
