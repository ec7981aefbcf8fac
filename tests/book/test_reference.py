"""The glossary, the index, the answers and the chart, as built."""

import re

import pytest
from pypdf import PdfReader

from tools.execute import read
from tools.lab import book_numbers
from tools.problems import problems
from tools.site import article, pages
from tools.sources import notebooks
from tools.spacing import tie_units

CHAPTERS = [name for name in pages() if re.search(r"/\d\d-", name)]


@pytest.mark.parametrize("name", CHAPTERS)
def test_terms_are_linked_once_and_numbers_are_those_of_jupyterlab(site, name, numbers):
    content = article(name)
    targets = [link["href"] for link in content.select("a:has(> .std-term)")]
    assert len(set(targets)) == len(targets) > 3
    shown = {
        piece["id"].removeprefix("equation-"): piece.select_one(".caption-number, .eqno").get_text()
        for piece in content.select("figure[id], table[id], div.math[id], div.exercise[id]")
    }
    assert {label: text.strip() for label, text in shown.items()} == {
        label.replace("_", "-"): text
        for label, (path, text) in numbers.items()
        if name.endswith(path.stem)
    }


@pytest.fixture(scope="module")
def numbers():
    return book_numbers()


def test_every_entry_of_the_index_leads_to_a_chapter(site):
    entries = article("book/reference/subjects").select(".subjects p:not(.rubric)")
    assert len(entries) > 100
    assert [entry.get_text() for entry in entries if "chapter" not in entry.get_text()] == []


def test_the_site_has_every_answer_and_no_solution(site):
    asked = [title for path in notebooks("book") for title in problems(read(path))]
    answered = [term.get_text() for term in article("book/reference/answers").select("dt")]
    assert answered == [title.split()[1].rstrip(".") for title in asked]
    assert not [path for path in site.rglob("*") if "solutions" in path.relative_to(site).parts]
    assert "Solutions to chapter" not in (site / "searchindex.js").read_text(encoding="utf-8")


def test_the_handout_is_one_page_with_every_isotherm_labelled_twice(site):
    (sheet,) = PdfReader(next(site.rglob("standing-katz-chart.pdf"))).pages
    words = sheet.extract_text().split()
    assert all(words.count(tpr) == 2 for tpr in ("1.05", "1.25", "1.45", "1.9", "2.2", "3.0"))


def test_a_unit_stays_with_its_number():
    text = '<p title="5 psia">At 2,000 psia and 150\n°F, 3 % of 2 gases</p><pre>5 psia</pre>'
    tied = '<p title="5 psia">At 2,000~psia and 150~°F, 3~% of 2 gases</p><pre>5 psia</pre>'
    assert tie_units(text).replace("\N{NO-BREAK SPACE}", "~") == tied
