"""The forms in which a reader checks an answer, in a browser."""

import pytest

from tools.check_form import CHECK, form
from tools.execute import read
from tools.problems import answer_outputs
from tools.sources import ROOT, notebooks

# Types each text into a field alone, and gives the verdicts.
TRY = """(form, [position, texts]) => texts.map(text => {
  form.reset();
  form.querySelectorAll("input")[position].value = text;
  form.requestSubmit();
  return form.querySelector("[aria-live]").textContent;
})"""
GAUGE = {"hint": "Gauge?", "value": 1219.8, "within": 1}
FIELDS = {
    "p": {"unit": "psia", "value": 1234.5, "within": 1, "slips": [GAUGE]},
    "Z": {"unit": "", "value": 0.8512, "within": 0.002, "slips": []},
    "high": {"unit": "", "value": 1.142, "within": 0.0005, "slips": []},
    "c": {"unit": "per psi", "value": 0.0012, "within": 1e-5, "slips": []},
    "error": {"unit": "%", "value": -6.4, "within": 0.1, "slips": []},
    "t": {"unit": "°F", "value": -115.3, "within": 1, "slips": []},
    "density": {"unit": "lb/ft³", "value": 3.63, "within": 0.01, "slips": []},
    "loss": {"unit": "dollars", "value": 945_000, "within": 9000, "slips": []},
    "steps": {"unit": "", "value": 3, "within": 0, "slips": []},
}
RIGHT = {
    "p": ["1234.5", "1,234.5", "1.234,5", "1 234,5", " +1234. ", "1234psia", "1.2345E3 PSI"],
    "Z": ["0.85", ".85", "0,85", "0,851", "85e-2"],
    "c": ["1.2e-3", "1.2e−3 /psi", "1.2 × 10⁻³", "1.2x10^-3 1/psi", "1,2*10^-3 psi⁻¹"],
    "error": ["-6.4", "−6.4 %", "– 6,4%", "-6.4 per cent"],
    "t": ["−115 °F", "-115 degF", "-115F"],
    "density": ["3.63 lb/ft³", "3.63 lbm/ft^3", "3.63 lb per ft3"],
    "loss": ["$945,000.00", "945 000 dollars", "9.5e5"],
    "steps": ["3", "3.0"],
}
OTHERS = [
    ("p", "1,234", "Right, read as 1234."),
    ("high", "1,142", "Right, read as 1.142."),
    ("p", "1,220", "Not right, whether it means 1220 or 1.22. Gauge?"),
    ("p", "1220", "Not right. Gauge?"),
    ("p", "1237", "It is close."),
    ("p", "1.2345", "1,000 times too small"),
    ("p", "1234.5 psig", "Give it in psia, without “psig”."),
    ("t", "-115 °C", "Give it in °F"),
    ("loss", "945k", "Give it in dollars"),
    ("Z", "0.85 %", "as a plain number"),
    ("Z", "85.1", "Is it a percentage?"),
    ("error", "-0.064", "Give a percentage, not a fraction."),
    ("error", "6.4", "Check the sign."),
    ("high", "1.14", "give more digits"),
    *(("p", text, "Cannot read") for text in ("lots", "1,23,4", "1.2.3", "1/3", "12 34", "1e999")),
    ("p", "<b>1</b>", "Cannot read “<b>1</b>”"),
]


@pytest.fixture
def sample(page, tmp_path):
    """A page with one form, and nothing else."""
    fields = [{"label": label, **field} for label, field in FIELDS.items()]
    static = (ROOT / "book" / "_static").as_uri()
    (tmp_path / "sample.html").write_text(
        f'<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="{static}/checks.css">'
        f'<body class="bd-content">{form("1.1", fields)}<script src="{static}/checks.js"></script>',
        encoding="utf-8",
    )
    page.goto((tmp_path / "sample.html").as_uri())
    yield page.locator("form")
    assert not page.problems


def verdicts(sample, label, texts):
    return sample.evaluate(TRY, [list(FIELDS).index(label), texts])


def test_numbers_are_read_as_people_type_them(sample):
    for label, texts in RIGHT.items():
        said = dict(zip(texts, verdicts(sample, label, texts), strict=True))
        assert said == dict.fromkeys(texts, f"{label}: Right.")


def test_anything_else_is_told_what_is_amiss(sample):
    for label, text, expected in OTHERS:
        assert expected in verdicts(sample, label, [text])[0], text
    assert not sample.locator("b").count()
    assert verdicts(sample, "p", ["500", "0", "1e300"]) == ["p: Not right."] * 3
    assert verdicts(sample, "steps", ["4", "30", "3.4"]) == ["steps: Not right."] * 3


def test_it_works_by_keyboard_and_no_verdict_outlives_its_number(sample, page):
    said = sample.locator("[aria-live=polite]")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert said.text_content() == "Type a number first."
    page.keyboard.type("1234.5")
    page.keyboard.press("Tab")
    page.keyboard.type("0.7\n")
    assert said.locator("p").all_text_contents() == ["p: Right.", "Z: Not right."]
    assert sample.get_by_label("Z", exact=True).get_attribute("aria-invalid") == "true"
    page.keyboard.type("1")
    assert said.text_content() == "p: Right."
    assert not sample.locator("[aria-invalid=true]").count()


def test_it_is_not_printed(sample, page):
    assert sample.is_visible()
    page.emulate_media(media="print")
    assert not sample.is_visible()


@pytest.mark.parametrize("path", notebooks("solutions"), ids=lambda path: path.stem)
def test_every_form_knows_the_right_answer_each_slip_and_a_wrong_one(site, page, path):
    page.goto(next(site.glob(f"book/*/{path.stem}.html")).as_uri())
    asked = {
        title: fields
        for title, shown in answer_outputs(read(path), CHECK).items()
        if (fields := [field for field in shown if "reason" not in field])
    }
    assert page.locator("div.problem form.check:visible").count() == len(asked) >= 3
    for title, fields in asked.items():
        number = title.split()[1].rstrip(".")
        box = page.locator(f'form[aria-label$="problem {number}"]')
        for position, field in enumerate(fields):
            right, within, slips = field["value"], field["within"], field["slips"]
            values = [right - within, right + within, right + (1.1 * within or 0.5)]
            texts = [f"{right} {field['unit']}", *map(str, values + [s["value"] for s in slips])]
            said = box.evaluate(TRY, [position, texts])
            assert all(words.endswith(": Right.") for words in said[:3]), (title, said)
            assert ": Not right." in said[3], (title, said)
            for slip, words in zip(slips, said[4:], strict=True):
                assert words.endswith(f": Not right. {slip['hint']}"), title
    assert not page.problems
