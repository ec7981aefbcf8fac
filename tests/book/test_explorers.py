"""The explorers of the built site, and their sliders in the notebooks."""

import ast

import pytest
from playwright.sync_api import expect

from live_checks import explorer_differences
from page_checks import open_page
from tools.execute import code_cells, executed, name_of, read
from tools.live.bundle import take_notes
from tools.live.explorer import trials_of
from tools.slides import decks
from tools.sources import notebooks

LIVE = [p for p in notebooks("book") if any("live" in cell.metadata for cell in read(p).cells)]
HAS_INK = """canvas => {
  const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const isOf = (i, shade) => [0, 1, 2].every(k => Math.abs(data[i + k] - shade) < 30);
  const isMark = i => data[i + 3] > 99 && !isOf(i, 34) && !isOf(i, 230);
  return data.filter((_, i) => i % 4 === 0 && isMark(i)).length > 100;
}"""  # in a colour other than the axes' and the grid's


def page_of(site, path):
    return site / name_of(path.with_suffix(".html"))


@pytest.mark.parametrize("path", LIVE, ids=lambda path: path.stem)
def test_a_live_figure_is_the_one_that_python_draws(site, page, path):
    ((_, notebook),) = executed([path])
    open_page(page, page_of(site, path))
    explorers = page.locator(".explorer.live").all()
    for explorer, notes in zip(explorers, take_notes(notebook), strict=True):
        assert all(canvas.evaluate(HAS_INK) for canvas in explorer.locator("canvas").all())
        assert explorer_differences(explorer, trials_of(notes))[:5] == []
    assert page.problems == []


def test_bare_axes_have_no_ink(site, page):
    open_page(page, site / "book/index.html")
    page.evaluate("""() => {
      const figure = new zfactor.Figure();
      document.querySelector("article").append(figure.root);
      figure.show([{xlim: [0, 1], ylim: [0, 1], marks: []}], "Nothing.");
    }""")
    assert [canvas.evaluate(HAS_INK) for canvas in page.locator("canvas").all()] == [True, False]


def drag_across(page, explorer):
    """The values of the dragged slider, as the pointer crosses the first panel."""
    canvas = explorer.locator(".live-drag").first
    canvas.scroll_into_view_if_needed()
    box, seen = canvas.bounding_box(), []
    page.mouse.move(box["x"] + 0.3 * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    for share in (0.35, 0.45, 0.55):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
        seen.append(explorer.locator(".live-figure").get_attribute("aria-label"))
    page.mouse.up()
    return seen


@pytest.mark.parametrize("chapter", ["05-newton-secant", "06-hall-yarborough"])
def test_the_start_of_a_search_can_be_dragged(site, page, chapter):
    open_page(page, site / f"book/2-implicit/{chapter}.html")
    explorer = page.locator(".explorer:has(.live-drag)").first
    seen = drag_across(page, explorer)
    assert len(set(seen)) == 3
    assert "Newton" in seen[0] and "Secant" in seen[0]


@pytest.mark.parametrize("deck", decks(), ids=lambda path: path.stem)
def test_live_figures_are_drawn_on_their_slides(site, page, deck):
    open_page(page, site / "slides" / f"{deck.stem}.html")
    page.wait_for_function("Reveal.isReady()")
    for number, slide in enumerate(page.locator(".slides > section").all()):
        if slide.locator(".explorer.live").count():
            page.evaluate(f"Reveal.slide({number})")
            page.evaluate("new Promise(r => requestAnimationFrame(() => requestAnimationFrame(r)))")
            for canvas in slide.locator("canvas").all():
                assert canvas.evaluate(HAS_INK) and canvas.bounding_box()["height"] > 150
            if slide.locator(".live-drag").count():
                assert len(set(drag_across(page, slide))) == 3
                assert page.evaluate("Reveal.getIndices().h") == number
    assert page.problems == []


def test_a_slider_answers_the_keyboard(site, page):
    open_page(page, site / "book/index.html")
    page.get_by_label("Gas gravity").first.press("ArrowRight")
    assert "(air = 1): 0.705;" in page.locator(".live-figure").get_attribute("aria-label")


def test_print_shows_the_still_figure(site, page):
    open_page(page, site / "book/index.html")
    still, live = page.locator(".explorer img"), page.locator(".live-figure")
    assert live.is_visible() and not still.is_visible()
    page.emulate_media(media="print")
    assert still.is_visible() and not live.is_visible()


def test_without_scripts_the_still_figure_stays(site, browser):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / "book/index.html").as_uri(), timeout=0)
    expect(page.locator(".explorer img")).to_be_visible()
    page.close()


def is_a_slider(values):
    """Whether a control's choices are written as numbers."""
    if isinstance(values, ast.List | ast.Tuple):
        return not any(isinstance(getattr(item, "value", None), str) for item in values.elts)
    return ast.unparse(values).startswith(("range(", "np."))


@pytest.mark.parametrize("path", notebooks("book"), ids=lambda path: path.stem)
def test_every_slider_is_continuous_under_a_kernel(path):
    cells = [cell.source for cell in code_cells(read(path)) if "Control(" in cell.source]
    for call in ast.walk(ast.parse("\n".join(cells))):
        if isinstance(call, ast.Call) and ast.unparse(call.func) == "Control":
            stepped = any(keyword.arg == "step" for keyword in call.keywords)
            assert stepped or not is_a_slider(call.args[1]), ast.unparse(call)
