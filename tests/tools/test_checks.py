"""From `check` in a solutions notebook to the form in the chapter's problem."""

import json
import math
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from solutions import checks
from tools.check_form import CHECK, form, is_printed
from tools.execute import Failure
from tools.problems import add_forms, answers, with_statements
from tools.site import article

PATH = Path("solutions/01-one.ipynb")


@pytest.fixture
def shown(monkeypatch):
    """What a call displays."""

    def shown(call, *arguments, **named):
        bundles = []
        monkeypatch.setattr(checks, "display", lambda bundle, raw: bundles.append(bundle))
        call(*arguments, **named)
        (bundle,) = bundles
        return bundle

    return shown


@pytest.fixture
def field(shown):
    return lambda *arguments, **named: shown(checks.check, *arguments, **named)[CHECK]


def problem(kind, answer, *bundles):
    title = f"Problem 1.1. A sum ({kind})"
    box = f"```{{admonition}} {title}\n:class: problem\n:name: problem-sum\nAdd them.\n```"
    outputs = [new_output("display_data", data) for data in ({"text/markdown": answer}, *bundles)]
    cell = new_code_cell("", metadata={"tags": ["answer"]}, outputs=outputs)
    return (
        new_notebook(cells=[new_markdown_cell(f"# 1. One\n{box}\nAfterwards.")]),
        new_notebook(cells=[new_markdown_cell(f"## {title}"), cell]),
    )


def test_the_last_bit_does_not_change_what_is_stored(field):
    tie = 0.84625
    either_side = (math.nextafter(tie, towards) for towards in (0, 1))
    low, high = (field("Z", z, within=0.001, slips={"Slip": 1e9 * z}) for z in either_side)
    assert low == high
    assert json.dumps(field("Z", -1e-17, within=0.01)) == json.dumps(field("Z", 0, within=0.01))


def test_a_slip_that_magnifies_the_answer_is_given_more_room(field):
    slips = field("p", 100, within=0.5, slips={"Larger": 1000, "Smaller": 10})["slips"]
    assert [slip["within"] for slip in slips] == [5, 0.5]


@pytest.mark.parametrize(
    ("right", "within", "slips", "complaint"),
    [
        (0.8, 0.01, {"Gauge": 0.815}, "“Gauge” gives 0.815, too like 0.8"),
        (3, 0, {"Rounded down": 3}, "too like 3"),
        (0.8, 0.01, {"One": 0.5, "Two": 0.5}, "as another slip does"),
        (0.8, 0.01, {"Diverged": math.nan}, "“Diverged”: nan is not a number"),
        (math.inf, 0.01, {}, "inf is not a number"),
        (0.8, 0, {}, "needs a tolerance"),
        (0.8, -0.01, {}, "must be a size"),
    ],
)
def test_a_check_that_could_mislead_is_refused(field, right, within, slips, complaint):
    with pytest.raises(ValueError, match=complaint):
        field("Z", right, within=within, slips=slips)


@pytest.mark.parametrize(
    ("value", "answer", "expected"),
    [
        (2520.5, r"$p = 2{,}521$ psia", True),
        (161_000.4, "161,000 scf; 8,000 lb", True),
        (-115.3, "and −115 °F", True),
        (115.3, "and −115 °F", False),
        (53_100, r"$5.31\times10^{4}$", True),
        (5.31, r"$5.31\times10^{4}$", False),
    ],
)
def test_printed_numbers_are_found(value, answer, expected):
    assert is_printed({"value": value, "within": 0.5}, answer) is expected


def test_the_form_labels_its_fields_and_escapes_its_text(field):
    hint = 'Is "p" <b>gauge</b> & wrong?'
    asked = field("$T_pc$ <low>", 364.2, "°R", within=0.2, slips={hint: 500})
    made = BeautifulSoup(form("1.1.", [asked]), "html.parser").form
    assert made["aria-label"].endswith("problem 1.1")
    assert made.label.get_text().split() == ["Tpc", "<low>", "°R"]
    assert (made.var.string, made.sub.string) == ("T", "pc")
    assert json.loads(made.label.input["data-check"])["slips"][0]["hint"] == hint


def test_the_form_goes_inside_the_problem_and_nowhere_else(shown):
    chapter, solutions = problem("calculator", "It is 42.", shown(checks.check, "n", 42, within=0))
    assert answers(PATH, chapter, solutions).endswith(": It is 42.")
    assert CHECK not in json.dumps(with_statements(chapter, solutions))
    add_forms(PATH, chapter, solutions)
    assert "Add them.\n\n<form" in chapter.cells[0].source
    assert chapter.cells[0].source.endswith("</form>\n```\nAfterwards.")


@pytest.mark.parametrize("kind", ["calculator", "computer"])
def test_a_problem_needs_a_check_or_a_reason(shown, kind):
    with pytest.raises(Failure, match=r"01-one.ipynb, Problem 1.1. .* must call `check`"):
        add_forms(PATH, *problem(kind, "It is 42."))
    chapter, solutions = problem(kind, "Yes.", shown(checks.no_check, "It is a proof."))
    add_forms(PATH, chapter, solutions)
    assert "<form" not in chapter.cells[0].source


def test_an_open_problem_needs_neither():
    chapter, solutions = problem("open", "It depends.")
    add_forms(PATH, chapter, solutions)
    assert "<form" not in chapter.cells[0].source


def test_the_form_must_accept_the_printed_answer(shown):
    bundle = shown(checks.check, "Z", 0.8318, within=0.0003)
    with pytest.raises(Failure, match=r"“Z” wants 0.8318 .* prints no such number"):
        add_forms(PATH, *problem("calculator", "$Z$ = 0.83.", bundle))


def test_each_field_needs_a_label_of_its_own(shown):
    bundles = [shown(checks.check, "Z", z, within=0.01) for z in (0.8, 0.9)]
    with pytest.raises(Failure, match="two fields have one label"):
        add_forms(PATH, *problem("calculator", "0.8 and 0.9.", *bundles))


def test_the_pdf_and_the_slides_read_a_page_without_its_forms(field, tmp_path):
    asked = form("1.1", [field("Z", 0.8, within=0.01)])
    page = f'<article class="bd-article"><div class="problem"><p>Add.</p>{asked}</div></article>'
    (tmp_path / "page.html").write_text(page, encoding="utf-8")
    assert str(article("page", tmp_path).div) == '<div class="problem"><p>Add.</p></div>'
