import io
import re
import unicodedata

import pytest
from pypdf import PdfReader

from tools.pdf import print_book
from tools.site import article, pages


def squeezed(text):
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))


@pytest.fixture(scope="module")
def book(site, browser):
    return PdfReader(io.BytesIO(print_book(browser)))


@pytest.fixture(scope="module")
def starts(book):
    chapters = (item for item in book.outline if not isinstance(item, list))
    return {squeezed(item.title): book.get_destination_page_number(item) + 1 for item in chapters}


def text_of(book, first, last=None):
    return squeezed("".join(page.extract_text() for page in book.pages[first - 1 : last or first]))


def test_the_contents_give_each_chapters_page(book, starts):
    titles = ["Contents", *(article(name).h1.get_text() for name in pages())]
    titles.insert(titles.index("Answers"), "Solutions to the exercises")
    assert list(starts) == [squeezed(title) for title in titles]
    contents = text_of(book, 2, list(starts.values())[1] - 1)
    for title, number in list(starts.items())[1:]:
        assert f"{title}{number}" in contents


def test_solutions_are_at_the_back_where_their_exercises_say(book, starts):
    first, second = list(starts.values())[2:4]
    chapter = text_of(book, first, second - 1)
    assert "SolutiontoExercise" not in chapter
    pointers = re.findall(r"Solution:page(\d{3})", chapter)
    assert len(pointers) >= 3
    for exercise, number in enumerate(pointers, start=1):
        assert starts["Solutionstotheexercises"] <= int(number) < starts["Answers"]
        assert f"SolutiontoExercise1.{exercise}" in text_of(book, int(number))


def test_the_index_gives_pages(book, starts):
    number = re.search(r"Papay:(\d+)", text_of(book, starts["Index"], len(book.pages)))[1]
    assert "Papay" in text_of(book, int(number))
