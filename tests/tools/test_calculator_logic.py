"""The calculator's Python. tests/book/test_calculator.py holds its translation to the same."""

import csv
import doctest
import io
import re
import warnings
from urllib.parse import parse_qsl

import pytest

import zfactor as zf
from calculator_cases import ANALYSES, BAD_ANALYSES, BAD_INPUTS, WARNED
from tools.live.calculator import analysis, numerals, wording
from tools.live.calculator.analysis import LEEWAY, read_analysis
from tools.live.calculator.answer import answer
from tools.live.calculator.comparison import comparison
from tools.live.calculator.form import KEYS, converted, from_address, to_address
from tools.live.calculator.numerals import DECIMAL, THOUSANDS, read_number
from tools.live.calculator.table import MOST_ROWS, table
from zfactor.studies import stored_result

PYTHON_TALK = r"1 of 1|NaN|\w=['\"T]|\bpass\b|Gas\.|deg[FCR]|[a-z]_[a-z0-9]|Check the units"


def form_of(query, **changes):
    form, problems = from_address(parse_qsl(query, keep_blank_values=True))
    assert problems == []
    return form | changes


@pytest.mark.parametrize("module", [analysis, numerals, wording])
def test_the_examples_in_the_docstrings(module):
    failed, tried = doctest.testmod(module)
    assert tried and not failed


@pytest.mark.parametrize(
    ("text", "comma", "value"),
    [
        *((text, "", 0.7) for text in ("0.7", "0,7", ".7", ",7", " 0,700 ", "7e-1", "+0.7")),
        *((text, "", 2000.5) for text in ("2,000.5", "2.000,5", "2 000,5", "2'000.5", "2000,500")),
        ("2,000", THOUSANDS, 2000),
        ("2.000", THOUSANDS, 2),
        ("1,050", DECIMAL, 1.05),
        ("13,789,514", "", 13_789_514),
        ("2\N{NARROW NO-BREAK SPACE}000", "", 2000),
        ("−40", "", -40),
    ],
)
def test_numbers_as_people_type_them(text, comma, value):
    assert read_number(text, comma) == value


@pytest.mark.parametrize(
    "text",
    [
        "14,696",
        "1,2,3",
        "20 00",
        "1.2.3",
        "1,00.5",
        "nan",
        "inf",
        "1e999",
        "0x10",
        "1_000",
        "5 bar",
    ],
)
def test_a_doubtful_number_is_refused(text):
    with pytest.raises(ValueError, match=re.escape(text)):
        read_number(text, THOUSANDS)


@pytest.mark.parametrize("text", ANALYSES)
def test_each_layout_of_an_analysis(text):
    found = read_analysis(text)
    percent = {name: 100 * y / found.whole for name, y in found.amounts.items()}
    assert percent == pytest.approx({"C1": 85.5, "C2": 9, "CO2": 5, "C6+": 0.5})


@pytest.mark.parametrize(("text", "complaint"), BAD_ANALYSES)
def test_a_bad_analysis_is_refused(text, complaint):
    found = answer(form_of("", by="analysis", analysis=text))
    assert complaint in found["errors"]["analysis"]
    assert "z" not in found


def test_rescaling_is_owned_up_to():
    assert read_analysis("C1 90\nC2 9.7").echo().endswith("Sum 99.7, rescaled to 100.")
    assert read_analysis("C1 .9\nC2 .1").echo().endswith("C2\xa00.1. Sum 1.")


@pytest.mark.parametrize(("query", "field", "complaint"), BAD_INPUTS)
def test_a_bad_input_is_laid_at_its_field(query, field, complaint):
    found = answer(form_of(query))
    assert list(found["errors"]) == [field]
    assert complaint in found["errors"][field]
    assert not re.search(PYTHON_TALK, found["errors"][field])
    assert "z" not in found


@pytest.mark.parametrize(("query", "words"), WARNED)
def test_a_warning_comes_once_and_in_the_words_of_the_form(query, words):
    form = form_of(query)
    said = answer(form)["warnings"]
    assert " ".join(said).count(words) == 1
    assert not re.search(PYTHON_TALK, " ".join(said + comparison(form)["reasons"]))


@pytest.mark.parametrize(
    ("analysis", "t", "method", "rule"),
    [
        ("C1=90,C2=6,CO2=4", 100, "gravity_equation", None),
        ("C1=90,C2=9.5,He=0.5", 100, "gravity_equation", None),
        ("C1=90,H2=10", 100, "dak", "kay"),
        ("C1=95,He=5", 100, "dak", "kay"),
        ("C1=5,CO2=95", 200, "dak", "kay"),
        ("C1=50,C3=50", 60, "dak", "kay"),
    ],
)
def test_the_best_for_an_analysis(analysis, t, method, rule):
    found = answer(form_of(f"analysis={analysis}&p=100&t={t}"))
    gas = zf.Gas.from_composition(read_analysis(analysis).amounts, normalize=True)
    with warnings.catch_warnings(action="ignore"):
        assert found["values"][0] == gas.z(100, t, method=method, rule=rule)
    assert "GERG-2008" in found["python_is_better"]


def test_kay_is_still_the_best_rule_on_wichert_as_the_page_says():
    scores = stored_result("rules_on_wichert")["rules"]
    assert min(scores, key=lambda name: scores[name]["aare"]) == "kay"


@pytest.mark.parametrize(
    "query",
    [
        "gravity=0.65&co2=5&of=hydrocarbons&p=100&t=60&units=metric&gauge=1&method=hy&rule=fitted",
        "analysis=C1=90,C2=9,C7%2B=1&plus_molar_mass=120&plus_gravity=0.77&p=5000&t=250",
    ],
)
def test_the_lines_of_python_give_the_same_z(query, capsys):
    found = answer(form_of(query))
    exec(found["python"], {})
    same, *better = map(float, capsys.readouterr().out.split())
    assert same == pytest.approx(found["values"][0], rel=1e-10)
    assert better == pytest.approx([same] * ("analysis" in query), rel=0.02)


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        (
            {"co2": "0.1", "n2": "0.05"},
            "0.1 is read as 0.1 %. If you meant a mole fraction, type 10.",
        ),
        ({"n2": "0.5 %"}, ""),
        ({"co2": "2", "n2": "0.5"}, ""),
        ({"rule": "standing_dry"}, "rule does not change Z"),
        ({"rule": "standing_dry", "method": "papay"}, ""),
        ({"p": "2.000"}, "read as 2 psia"),
        ({"p": "13790", "t": "340", "units": "si"}, "read as 13790 Pa"),
        ({"p": "-10", "gauge": "1"}, ""),
    ],
)
def test_a_likely_slip_is_remarked_on(changes, doubt):
    doubts = answer(form_of("", **changes))["doubts"]
    assert [doubt in text for text in doubts] == [True] * bool(doubt)


def test_a_column_picked_from_a_table_is_named():
    assert "column “Mol %” alone" in read_analysis("Name;Wt %;Mol %\nC1;80;90\nC2;20;10").echo()


def test_the_gap_between_the_chart_and_the_answer_is_explained():
    def gap(query):
        return answer(form_of(query))["point"]["gap"]

    gas = zf.Gas.from_gravity(0.7)
    sutton, fitted = (gas.z(2000, 150, method="chart", rule=rule) for rule in (None, "fitted"))
    assert f"{100 * (sutton / gas.z(2000, 150, method='best') - 1):.1f} % above" in gap("")
    assert f"it reads {fitted:.3f}" in gap("")
    assert "correlation's misfit" in gap("method=papay")
    assert gap("method=chart") == gap("gravity=0.7&p=2000&t=900") == ""


def test_units_convert():
    assert converted("p", "2,000", "field", "metric") == "137.8951"
    assert converted("p", "1,5", "metric", "si") == "150000"
    assert converted("t", "32", "field", "metric") == "0"
    assert converted("t", "-40", "metric", "si") == "233.15"
    assert converted("t", "warm", "field", "si") == "warm"
    assert converted("gravity", "0,7", "field", "si") == "0,7"


def test_an_address_comes_back_as_it_went():
    pairs = [("gravity", "0,8"), ("n2", "5"), ("p", "90"), ("t", "20"), ("units", "metric")]
    assert to_address(from_address([*pairs, ("highlight", "gas")])[0]) == pairs


def test_so_does_one_with_ppr_and_it_leaves_the_fields_of_a_gas_alone():
    pairs = [("ppr", "3"), ("tpr", "1,2"), ("method", "papay"), ("table", "1"), ("step", "2")]
    form = from_address(pairs)[0]
    assert to_address(form) == pairs
    assert to_address(form | {"by": "gravity"}) == to_address(form_of("table=1"))


@pytest.mark.parametrize("ppr", ["0", "2,5"])
def test_the_lines_of_python_give_the_same_from_ppr(ppr, capsys):
    found = answer(form_of(f"ppr={ppr}&tpr=1.5&method=hy"))
    exec(found["python"], {})
    finite = [x for x in found["values"] if x != float("inf")]
    assert list(map(float, capsys.readouterr().out.split())) == pytest.approx(finite, rel=1e-10)


def test_the_example_is_only_for_an_address_with_no_case():
    assert form_of("units=metric")["p"] == "137.8951"
    assert list(answer(form_of("gravity=0.8&p=100"))["errors"]) == ["t"]


@pytest.mark.parametrize(
    ("query", "complaint"),
    [
        ("He=5", "unknown key, “He”"),
        ("p=1&P=2", "p twice"),
        ("gauge=yes", "0 or 1"),
        ("analysis=C1=100&co2=5", "co2, which does not go with an analysis"),
        ("gravity=0.7&plus_gravity=0.8", "does not go with a gravity"),
        *(
            (f"ppr=2&tpr=1.5&{key}=1", f"{key}, which does not go with Ppr and Tpr")
            for key in ("gravity", "co2", "analysis", "p", "t", "units", "gauge", "rule")
        ),
        ("ppr=2&tpr=1.5&correlation=hy", "unknown key"),
    ],
)
def test_a_bad_address_is_reported(query, complaint):
    (problem,) = from_address(parse_qsl(query))[1]
    assert complaint in problem


def test_half_a_name_in_an_address_brings_the_whole_ones():
    assert "try sutton_1985 or sutton_2005" in answer(form_of("rule=Sutton"))["errors"]["rule"]


def test_the_page_documents_every_key(root):
    text = (root / "book/reference/calculator.md").read_text(encoding="utf-8")
    first_cells = "".join(re.findall(r"(?m)^\| (`.*?) \|", text))
    assert sorted(re.findall(r"`(\w+)`", first_cells)) == sorted(KEYS)
    assert f"within {LEEWAY} of 100" in text


def test_the_table_holds_the_librarys_numbers_and_each_rows_warnings():
    found = table(form_of("gravity=0.7&p=1&t=150&gauge=1&from=0&to=9000&step=3000"))
    rows = list(csv.DictReader(io.StringIO(found["csv"])))
    assert [float(row["p [psig]"]) for row in rows] == [0, 3000, 6000, 9000]
    for row in rows:
        z = zf.Gas.from_gravity(0.7).z(float(row["p [psig]"]) + 14.696, 150, method="best")
        assert float(row["Z"]) == pytest.approx(z, rel=1e-10)
    assert ["viscosity" in row["Warnings"] for row in rows] == [False, False, False, True]
    assert [row[-1] for row in found["rows"]] == ["", "", "", "1"]


def test_a_converted_range_keeps_its_last_row():
    typed = {"from": "100", "to": "20000", "step": "100"}
    metric = {key: converted(key, text, "field", "metric") for key, text in typed.items()}
    assert len(table(form_of("units=metric&method=papay") | metric)["rows"]) == MOST_ROWS


@pytest.mark.parametrize(
    ("query", "field"),
    [("step=0", "step"), ("step=1", "step"), ("to=5", "to"), ("from=-1", "from"), ("to=x", "to")],
)
def test_a_bad_range_gives_no_table(query, field):
    found = table(form_of(query))
    assert (list(found), list(found["errors"])) == (["errors"], [field])


@pytest.mark.parametrize("query", ["step=0", "step=0.01", "to=0.1", "from=-1", "to=x"])
def test_nor_does_a_bad_range_of_ppr(query):
    found = table(form_of(f"ppr=2&tpr=1.5&{query}"))
    assert (list(found), list(found["errors"])) == (["errors"], [f"ppr_{query.split('=')[0]}"])
