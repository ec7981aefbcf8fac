from urllib.parse import unquote, urlsplit

import pytest

from page_checks import faults, open_page, too_wide_for_a_phone
from tools.site import pages, read_page


@pytest.mark.parametrize("name", [*pages(), "search", "genindex"])
def test_page(site, page, name):
    open_page(page, site / f"{name}.html")
    assert faults(page) == []
    assert not too_wide_for_a_phone(page)


@pytest.mark.parametrize("name", pages())
def test_a_page_weighs_under_2_mb_of_its_own(site, name):
    path = site / f"{name}.html"
    images = {path.parent / image["src"] for image in read_page(name).select("img[src*=_images]")}
    assert sum(file.stat().st_size for file in (path, *images)) < 2_000_000


def test_every_link_within_the_book_resolves(site):
    parsed = {site / f"{name}.html": read_page(name) for name in pages()}
    ids = {path: {"", *(tag["id"] for tag in soup.select("[id]"))} for path, soup in parsed.items()}
    for path, soup in parsed.items():
        for link in soup.select("article a[href]:not([href^=http])"):
            url = urlsplit(link["href"])
            target = (path.parent / url.path).resolve() if url.path else path
            assert target.is_file(), (path.name, link)
            assert target not in ids or unquote(url.fragment) in ids[target], (path.name, link)


def test_stored_frames_answer_the_keyboard(site, page):
    open_page(page, site / "book/4-learned/10-genetic-programming.html")
    explorer = page.locator(".explorer:not(.live)").first
    before = explorer.locator("img").get_attribute("alt")
    explorer.get_by_label("Generation").first.press("Home")
    assert "Generation: 0." in explorer.locator("img").get_attribute("alt") != before


def test_the_menu_opens_on_a_phone(site, page):
    page.set_viewport_size({"width": 375, "height": 700})
    open_page(page, site / "book/index.html")
    page.locator(".bd-header-article .primary-toggle").click()
    page.locator(".bd-sidebar-primary").get_by_text("Bibliography").click()
    page.wait_for_url("**/bibliography.html")


def test_the_checks_notice_each_fault(page, tmp_path):
    broken = tmp_path / "broken.html"
    broken.write_text(
        """<p style="width: 500px">$x^2$</p><script src="gone.js"></script><script>oops()</script>
        <div class="explorer"><label>Tpr<input type="range" value="0" max="3"></label>
        <img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>"></div>"""
    )
    open_page(page, broken)
    kinds = {fault.partition(":")[0] for fault in faults(page)}
    assert kinds == {"missing", "script error", "unrendered maths", "dead control"}
    assert too_wide_for_a_phone(page)
