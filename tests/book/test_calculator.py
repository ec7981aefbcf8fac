"""The calculator's page, in Chromium, from file://."""

import csv
import json
import re
import warnings
from urllib.parse import parse_qsl, quote, urlencode

import numpy as np
import pytest
from playwright.sync_api import expect

import zfactor as zf
from calculator_cases import ANALYSES, BAD_ANALYSES, BAD_INPUTS, WARNED
from check_values import PUBLISHED
from live_checks import differences
from page_checks import faults, too_wide_for_a_phone
from tools.live.calculator.answer import FOR_THE_PAGE
from tools.live.calculator.form import from_address
from tools.live.calculator.wording import each_once
from zfactor.eos import equations_of_state

CUBICS = [name for name, equation in equations_of_state().items() if equation.cubic]
RESULTS = ("headline", "results", "gap", "evidence", "working", "table", "python", "comparison")
# Set every field, and read what the page made of it, without waiting for the slower parts.
ENTER = """values => {
  const {elements} = document.getElementById("calc-form");
  for (const [name, value] of Object.entries(values)) elements[name].value = value;
  elements.p.dispatchEvent(new Event("input", {bubbles: true}));
  const texts = selector => [...document.querySelectorAll(selector)].map(x => x.textContent);
  const {answer} = document.getElementById("calc");
  return answer ? {...answer, shown: texts(".calc-z, #calc-results .calc-warning")}
    : texts("#calc-errors");
}"""
CALL = """([name, ...given]) => zfactor.toPlain(
  zfactor.library["tools.live.calculator.answer:FOR_THE_PAGE"].get(name)(...zfactor.toPython(given)))"""


@pytest.fixture
def visit(site, page):
    def go(query=""):
        page.goto(f"{(site / 'book/reference/calculator.html').as_uri()}?{query}")
        settle(page)

    yield go
    assert page.problems == []


def settle(page):
    page.wait_for_selector("#calc:not(.calc-busy)", state="attached")


def field(page, name):
    return page.locator(f"#calc [name='{name}']")


def offered(page, name):
    return field(page, name).evaluate("menu => [...menu.options].map(option => option.value)")


def z_shown(page):
    return page.locator(".calc-z").inner_text().removeprefix("Z = ")


def has_no_results(page):
    empty = not any(page.locator(f"#calc-{name}").text_content() for name in RESULTS)
    return empty and page.locator("#calc-chart").is_hidden()


def seeded_gas(rng, analysed):
    """As the form takes it, and as the library does."""
    if not analysed:
        gravity, of = rng.uniform(0.75, 1.1), str(rng.choice(["gas", "hydrocarbons"]))
        inerts = {name: rng.uniform(0, 8) * (rng.random() < 0.6) for name in ("co2", "h2s", "n2")}
        gas = zf.Gas.from_gravity(gravity, of=of, **{name: y / 100 for name, y in inerts.items()})
        return {"by": "gravity", "gravity": gravity, "of": of, **inerts}, gas
    most = {"C2": 9, "C3": 4, "iC4": 1, "CO2": 9, "H2S": 9, "N2": 5, "He": 1.5, "C7+": 1.5}
    amounts = {name: rng.uniform(0, y) for name, y in most.items()}
    amounts["C1"] = 100 - sum(amounts.values())
    plus = {"plus_molar_mass": rng.uniform(105, 150), "plus_gravity": rng.uniform(0.74, 0.8)}
    text = "\n".join(f"{name}\t{y}" for name, y in amounts.items())
    gas = zf.Gas.from_composition(amounts, normalize=True, **plus)
    return {"by": "analysis", "analysis": text, **plus}, gas


@pytest.mark.parametrize("units", ["field", "metric", "si"])
def test_every_method_and_rule_gives_what_the_library_gives(visit, page, units):
    visit(f"units={units}")
    methods, rules = offered(page, "method"), offered(page, "rule")
    assert methods == ["best", "gravity_equation", *zf.methods(), *CUBICS]
    assert sorted(rules) == sorted(["", *zf.rules()])
    rng, warned = np.random.default_rng(len(units)), 0
    pairs = [(method, "") for method in methods]
    pairs += [(str(rng.choice(list(zf.methods()))), rule) for rule in rules]
    for method, rule in pairs:
        needs_analysis = method in CUBICS or (rule and zf.rules()[rule].needs != "gravity")
        for analysed in (
            [True] if needs_analysis else [False] if method == "best" else [False, True]
        ):
            typed, gas = seeded_gas(rng, analysed)
            psia, rankine = rng.uniform(10, 100) ** 2, rng.uniform(480, 820)
            p, t = {
                "field": (psia, rankine - 460),
                "metric": (psia / 14.5, rankine / 1.8 - 273),
                "si": (psia * 6895, rankine / 1.8),
            }[units]
            typed |= {"p": p, "t": t, "method": method, "rule": rule}
            found = page.evaluate(ENTER, {name: str(value) for name, value in typed.items()})
            names = ("z", "formation_volume_factor", "density", "viscosity", "compressibility")
            with warnings.catch_warnings(record=True) as heard:
                warnings.simplefilter("always")
                how = {"method": method, "rule": rule or None, "units": units}
                values = [getattr(gas, name)(p, t, **how) for name in names]
                said = each_once([str(warning.message) for warning in heard])
                tpc, ppc = gas.pseudocritical(rule or None)
            assert differences(found["values"], values, typed) == []
            assert found["warnings"] == said
            z = "—" if np.isnan(values[0]) else f"{values[0]:,.4f}"
            assert found["shown"][: 1 + len(said)] == [f"Z = {z}", *said]
            per_psi = {"field": 1, "metric": 0.06894757293168361, "si": 6894.757293168361}[units]
            point = [tpc / (1 if units == "field" else 1.8), ppc * per_psi, p / (ppc * per_psi)]
            assert differences(found["point"]["values"][:3], point, typed) == []
            warned += bool(said)
    assert warned > 10


def test_from_ppr_and_tpr_every_correlation_gives_what_the_library_gives(visit, page):
    visit("ppr=2&tpr=1.5")
    assert z_shown(page) == f"{zf.z_factor(2, 1.5, 'dak'):.4f}"
    assert offered(page, "correlation") == [*zf.methods()]
    rng = np.random.default_rng(0)
    for method in zf.methods():
        for ppr, tpr in [(2, 1.5), *rng.uniform([0.1, 1], [16, 3.1], (4, 2)).tolist()]:
            typed = {"ppr": str(ppr), "tpr": str(tpr), "correlation": method}
            found = page.evaluate(ENTER, typed)
            with warnings.catch_warnings(record=True) as heard:
                warnings.simplefilter("always")
                z, (slope, _) = zf.z_factor(ppr, tpr, method), zf.z_derivatives(ppr, tpr, method)
            said = each_once([str(warning.message) for warning in heard])
            cpr = 1 / ppr - slope / z
            assert differences(found["values"], [z, cpr], typed, 1e-9) == []
            assert found["shown"][1 : 1 + len(said)] == said
            assert len(found["warnings"]) == len(said) + (cpr <= 0)


def test_from_ppr_and_tpr_the_rest_of_the_page_follows(visit, page):
    visit("ppr=2&tpr=1.5&method=hy&working=1&table=1&from=1&to=3&step=1")
    expect(page.locator("#calc-working")).to_contain_text(f"{zf.z_factor(2, 1.5, 'hy'):.6f}")
    assert faults(page) == []
    assert f"reads {zf.z_factor(2, 1.5, 'chart'):.3f}" in page.locator("#calc-chart").inner_text()
    with warnings.catch_warnings(action="ignore"):
        others = [f"{zf.z_factor(2, 1.5, name):.4f}" for name in zf.methods()]
    assert page.locator("#calc-comparison td:nth-child(2)").all_inner_texts() == others
    assert page.locator("#calc-comparison [aria-current] th").inner_text() == "Hall-Yarborough"
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        rows = [[float(row[key]) for key in ("Ppr", "Tpr", "Z")] for row in csv.DictReader(file)]
    assert differences(rows, [[p, 1.5, zf.z_factor(p, 1.5, "hy")] for p in (1, 2, 3)], "CSV") == []
    visible = page.locator("#calc [name]:not([name=by]):visible")
    assert visible.evaluate_all("fields => fields.map(field => field.name).join(' ')") == (
        "ppr tpr correlation ppr_from ppr_to ppr_step"
    )


def test_each_way_in_keeps_its_own_case(visit, page):
    def choose(way):
        page.get_by_label(way).check()
        settle(page)
        return page.locator("#calc").inner_text()

    visit("gravity=0.8&p=90&t=60&units=metric&gauge=1&rule=fitted&table=1&step=50")
    gases = {way: choose(way) for way in ("From an analysis", "From a gravity")}
    choose("From Ppr and Tpr")
    field(page, "correlation").select_option("gopal")
    field(page, "ppr_step").fill("2")
    page.wait_for_url(re.compile(r"\?ppr=2&tpr=1.5&method=gopal&table=1&step=2$"))
    assert z_shown(page) == f"{zf.z_factor(2, 1.5, 'gopal'):.4f}"
    reduced = choose("From Ppr and Tpr")
    assert {way: choose(way) for way in gases} == gases
    field(page, "units").select_option("si")
    field(page, "p").fill("x")
    assert choose("From Ppr and Tpr") == reduced
    choose("From a gravity")
    assert has_no_results(page)


def test_units_are_refused_in_an_address_with_ppr(visit, page):
    visit("ppr=2&tpr=1.5&units=metric")
    assert "units, which does not go with Ppr" in page.locator("#calc-errors").inner_text()
    assert has_no_results(page)
    page.get_by_role("button", name="Go on").click()
    expect(field(page, "ppr")).to_be_focused()
    page.wait_for_url(re.compile(r"\?ppr=2&tpr=1.5$"))


def test_the_translation_says_just_what_the_python_says(visit, page):
    """Of good input and bad: answers, errors, charts, comparisons and tables."""
    visit()
    queries = [query for query, *_ in BAD_INPUTS + WARNED]
    queries += ["gravity=0,7&p=2,000&t=150", "gravity=.6&p=0&t=60", "gravity=.6&p=15000&t=300"]
    queries += ["ppr=0&tpr=1.5", "ppr=0&tpr=1.5&method=azizi", "ppr=40&tpr=150"]
    texts = ANALYSES + [text for text, _ in BAD_ANALYSES]
    forms = [from_address(parse_qsl(query, keep_blank_values=True))[0] for query in queries]
    calls = [(name, form) for form in forms for name in ("answer", "comparison")]
    calls += [("answer", from_address([])[0] | {"by": "analysis", "analysis": x}) for x in texts]
    for name, form in calls:
        as_json = json.dumps(FOR_THE_PAGE[name](form), default=lambda x: x.tolist())
        found, expected = page.evaluate(CALL, [name, form]), json.loads(as_json)
        assert differences(as_lists(found), as_lists(expected), f"{name} {form}", 1e-9) == []


def as_lists(found):
    """A named tuple arrives from the page as a dictionary, and from JSON as a list."""
    if isinstance(found, dict):
        return [as_lists(value) for value in found.values()]
    return [as_lists(item) for item in found] if isinstance(found, list) else found


def test_the_other_answers_are_the_librarys(visit, page):
    visit("analysis=C1=85,C2=7,CO2=8&p=4000&t=200&method=hy&rule=kay")
    gas = zf.Gas.from_composition({"C1": 0.85, "C2": 0.07, "CO2": 0.08})
    answer = gas.z(4000, 200, method="hy", rule="kay")
    asked = [("gravity_equation", None), *((name, "kay") for name in zf.methods())]
    asked += [(name, None) for name in CUBICS] + [("hy", name) for name in zf.rules()]
    rows = page.locator("#calc-comparison tbody tr").all_inner_texts()
    for (method, rule), row in zip(asked, rows, strict=True):
        with warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            z = gas.z(4000, 200, method=method, rule=rule)
        title, *_, shown, gap = row.replace("−", "-").strip().split("\t")
        assert shown == f"{z:.4f}"
        assert float(gap) == pytest.approx(100 * (z / answer - 1), abs=0.0051)
        assert ("out of range" in title) == any("outside" in str(w.message) for w in heard)
    assert page.locator("#calc-comparison [aria-current] th").all_inner_texts() == [
        "Hall-Yarborough",
        "Kay",
    ]


def test_published_values(visit, page):
    visit()
    tpc, ppc = zf.Gas.from_gravity(0.7).pseudocritical()
    for method, ppr, tpr, z, _ in PUBLISHED:
        typed = {"p": str(ppr * ppc), "t": str(tpr * tpc - 459.67), "method": method}
        found = page.evaluate(ENTER, typed)["values"][0]
        assert found == pytest.approx(float(z), abs=10.0 ** (2 - len(z)))


def test_units_convert_and_come_back_with_no_drift(visit, page):
    visit("gravity=0.7&p=2,000&t=151.3&step=250")
    z = z_shown(page)
    for _ in range(2):
        for units, *texts in (
            ("metric", "137.8951", "66.2778", "17.23689"),
            ("si", "13789510", "339.4278", "1723689"),
            ("field", "2,000", "151.3", "250"),
        ):
            field(page, "units").select_option(units)
            assert [field(page, name).input_value() for name in ("p", "t", "step")] == texts
            assert z_shown(page) == z


def test_a_gauge_pressure_is_unmistakable(visit, page):
    visit("gravity=0.7&p=100&t=150")
    page.get_by_label("Gauge pressure").check()
    assert page.get_by_label("Pressure [psig]").input_value() == "100"
    assert "114.696 psia (100 psig + 14.696)" in page.locator("#calc-headline").inner_text()
    assert z_shown(page) == f"{zf.Gas.from_gravity(0.7).z(114.696, 150, method='best'):.4f}"


def test_the_address_follows_the_form_and_brings_it_back(visit, page):
    visit()
    page.get_by_label("From an analysis").check()
    field(page, "analysis").fill("C1\t97,5\nC6+ = 0.5\nCO2 2")
    field(page, "method").select_option("peng_robinson")
    page.get_by_text("A table over a range").first.click()
    page.wait_for_url(re.compile(r"\?analysis=.*&p=2000&t=150&method=peng_robinson&table=1$"))
    settle(page)
    before = page.locator("#calc").inner_text()
    page.reload()
    settle(page)
    assert page.locator("#calc").inner_text() == before
    assert field(page, "analysis").input_value() == "C1\t97,5\nC6+ = 0.5\nCO2 2"


def test_back_within_the_page_brings_back_the_case(visit, page):
    visit("gravity=0.7&p=2000&t=150")
    z = z_shown(page)
    page.evaluate("location.hash = 'a-workbook'")
    field(page, "p").fill("3000")
    page.wait_for_url(re.compile("p=3000"))
    page.go_back()
    expect(field(page, "p")).to_have_value("2000")
    assert z_shown(page) == z


def test_a_doubt_and_the_charts_gap_are_shown(visit, page):
    visit("Gravity=0.7&CO2=0.1&P=2000&T=150")
    assert "mole fraction, type 10" in page.locator(".calc-warning").inner_text()
    assert "the rule's point" in page.locator("#calc-gap").inner_text()


@pytest.mark.parametrize("plus", ["C6+=1", "C6+ 1"])
def test_a_plus_sign_in_a_link_written_by_hand(visit, page, plus):
    visit(f"analysis=C1=99,{plus}&p=5e+2&t=200&highlight=gas")
    for _ in range(2):
        assert "C6+" in page.locator("#calc-echo").inner_text()
        assert page.locator("#calc-errors").inner_text() == ""
        page.reload()


def test_an_unknown_key_stops_the_calculation_until_it_is_seen(visit, page):
    visit("gravity=0.7&p=100&t=50&unit=metric")
    assert "unknown key, “unit”" in page.locator("#calc-errors").inner_text()
    assert has_no_results(page)
    page.get_by_role("button", name="Go on").click()
    assert "100 psia" in page.locator("#calc-headline").inner_text()


def test_a_bad_value_for_a_menu_is_not_replaced(visit, page):
    visit("gravity=0.7&p=100&t=50&units=metrc")
    field(page, "t").fill("60")
    assert has_no_results(page)
    assert field(page, "units").get_attribute("aria-invalid") == "true"
    for units in ("metric", "si"):
        field(page, "units").select_option(units)
    assert "10000000 Pa and 333.15 K" in page.locator("#calc-headline").inner_text()


def test_a_bad_input_clears_every_result(visit, page):
    visit("table=1&working=1")
    z = z_shown(page)
    field(page, "p").fill("2000x")
    settle(page)
    assert has_no_results(page)
    assert page.locator("#calc-save").is_disabled()
    assert z not in page.locator("#calc").text_content()
    assert page.locator("[aria-invalid]").get_attribute("name") == "p"
    field(page, "p").fill("2000")
    assert (z_shown(page), page.locator("[aria-invalid]").count()) == (z, 0)


@pytest.mark.parametrize("key", ["gravity", "analysis", "method", "of", "step", None])
def test_text_stays_text(visit, page, key):
    text = r"<b id=made>\(x^2\) $y$</b>"
    visit(
        urlencode({"table": 1, "p": 1, "t": 150, key or text: text}, quote_via=quote)
        + "&gravity=.7" * (key == "step")
    )
    page.evaluate("MathJax.startup.promise.then(() => MathJax.typesetPromise())")
    assert text in "".join(page.locator(".calc-errors").all_text_contents())
    assert page.locator("#made, #calc mjx-container").count() == 0


def test_the_table_is_saved_as_csv(visit, page):
    visit("analysis=methane=90,C2=10&p=1&t=-5&units=metric&table=1&from=50&to=150&step=50")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    gas, how = zf.Gas.from_composition({"C1": 0.9, "C2": 0.1}), {"method": "gravity_equation"}
    density = gas.density([50, 100, 150], -5, units="metric", **how)
    assert [float(row["Density [kg/m³]"]) for row in rows] == pytest.approx(density, rel=1e-9)
    assert all("viscosity" in row["Warnings"] for row in rows)
    assert [cell for row in rows for cell in row.values() if re.match(r"[=+@-]\D", cell)] == []
    shown = page.locator("#calc-table tbody td:nth-child(2)").all_inner_texts()
    assert shown == [f"{float(row['Z']):.4f}" for row in rows]


def test_the_working_is_of_the_case_and_only_while_its_fold_is_open(visit, page):
    visit("gravity=0.7&p=2000&t=150&method=dak&working=1")
    working, gas = page.locator("#calc-working"), zf.Gas.from_gravity(0.7)
    expect(working).to_contain_text("Newton")
    expect(working).to_contain_text(f"{gas.z(2000, 150):.6f}")
    field(page, "p").fill("3000")
    expect(working).to_contain_text(f"{gas.z(3000, 150):.6f}")
    assert faults(page) == []
    page.locator("summary", has_text="Show the working").click()
    page.wait_for_url(re.compile("method=dranchuk_abou_kassem$"))
    settle(page)
    assert working.text_content() == ""


def test_the_chart_shows_the_rules_point_or_says_why_not(visit, page):
    visit()
    (panel,) = page.evaluate(ENTER, {})["point"]["chart"]
    (dot,) = (mark for mark in panel["marks"] if mark.get("marker") == "o")
    tpc, ppc = zf.Gas.from_gravity(0.7).pseudocritical()
    ppr, tpr = 2000 / ppc, 609.67 / tpc
    assert dot["x"] + dot["y"] == pytest.approx([ppr, zf.z_factor(ppr, tpr, "chart")])
    field(page, "t").fill("900")
    assert "off the Standing-Katz chart" in page.locator("#calc-chart").inner_text()


def test_by_keyboard_alone(visit, page):
    visit()
    page.get_by_label("From a gravity").focus()
    for keys in ("0.8", "", "5", "", "", "3000", "200", "", ""):
        page.keyboard.press("Tab")
        page.keyboard.type(keys)
    for name, value in (("method", "hall_yarborough"), ("rule", "standing_dry")):
        for key in ["Tab"] + ["ArrowDown"] * offered(page, name).index(value):
            page.keyboard.press(key)
    z = zf.Gas.from_gravity(0.8, co2=0.05).z(3000, 200, method="hy", rule="standing_dry")
    assert z_shown(page) == f"{z:.4f}"
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#calc-save")).to_be_enabled()
    for _ in range(4):
        page.keyboard.press("Tab")
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename == "z-factor.csv"


def test_the_answer_needs_no_scrolling_on_a_laptop(visit, page):
    page.set_viewport_size({"width": 1280, "height": 650})
    visit()
    for selector in (".calc-z", ".calc-properties", ".calc-point", "#calc-form"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)


def test_on_a_phone(visit, page):
    page.set_viewport_size({"width": 375, "height": 600})
    visit("analysis=C1=90,C2=10&p=2e7&t=350&units=si&gauge=1&table=1&working=1&method=dak")
    expect(page.locator("#calc-working")).to_contain_text("Newton")
    assert not too_wide_for_a_phone(page)
    expect(page.locator("#calc-glance")).to_be_in_viewport(ratio=0.9)
    assert z_shown(page) in page.locator("#calc-glance").inner_text()
    tabs = [tab.bounding_box() for tab in page.locator(".calc-tabs label").all()]
    assert [tab["y"] for tab in tabs] == [tabs[0]["y"]] * 3
    page.get_by_label("From Ppr and Tpr").check()
    expect(page.locator("#calc-working")).to_contain_text("Newton")
    assert not too_wide_for_a_phone(page)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_all_its_text_can_be_read_in_either_theme(visit, page, theme):
    page.emulate_media(color_scheme=theme)
    visit("gravity=0.7&p=9000&t=150&table=1&step=0")
    page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
    faint = page.evaluate("""() => {
      const light = colour => {
        const [r, g, b] = colour.match(/[\\d.]+/g).map(x => ((x / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
      };
      const behind = node => {
        const colour = node ? getComputedStyle(node).backgroundColor : "rgb(255, 255, 255)";
        return colour.startsWith("rgba") ? behind(node.parentElement) : colour;
      };
      return [...document.querySelectorAll("#calc :is(p, label, input, select, dt, dd, td, small)")]
        .filter(node => {
          const ratio = light(getComputedStyle(node).color) / light(behind(node));
          return node.checkVisibility() && Math.max(ratio, 1 / ratio) < 4.5;
        }).map(node => node.outerHTML);
    }""")
    assert faint == []


def test_in_print_the_form_gives_way_to_a_sentence(visit, page):
    visit()
    assert page.locator("#calc-absent").is_hidden()
    page.emulate_media(media="print")
    assert page.locator("#calc").is_hidden()
    assert "web edition" in page.locator("#calc-absent").inner_text()


def test_with_scripts_off_it_says_so(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((site / "book/reference/calculator.html").as_uri(), timeout=0)
        assert "they are off" in page.locator("#calc-absent").inner_text(timeout=0)
        assert page.locator("#calc").is_hidden()
