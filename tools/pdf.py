"""Print the whole book to _build/the-z-factor.pdf, building the site first if it is stale."""

import io
import posixpath
import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Browser, Page, sync_playwright
from pypdf import PdfReader

from tools.build import build_site
from tools.site import NO_CHROMIUM, SITE, article, find_chromium, pages, parts, read_page

OUTPUT = SITE.parent / "the-z-factor.pdf"
TEXT_WIDTH = 672  # pixels: A4 less the margins of print.css
ANSWERS, INDEX, SOLUTIONS = "book/reference/answers", "book/reference/subjects", "solutions"
_PAGE = 'data-page=""'  # marks a link that is to end with the number of the page it leads to
_FILL_IN_PAGES = """(links, numbers) => links.forEach(link => {
  link.dataset.page = numbers[link.getAttribute("href")];
  if (link.dataset.page === "undefined") throw new Error(`No page has ${link.hash}`);
})"""
_HERE = Path(__file__).parent
_COVER = """<header class="cover"><p class="title">The Z Factor</p>
<p>The compressibility factor of natural gas: every correlation derived, run and shown failing</p>
<p class="small">The zfactor developers. In print, each interactive figure shows its first setting,
and the code that the site folds away is left out.</p></header>"""
_SHRINK_TO_FIT = """() => {
  const tooWide = [];
  for (const item of document.querySelectorAll("table, mjx-container[display] > mjx-math, pre")) {
    const forNumber = item.matches("mjx-math") ? 50 : 0;
    const room = item.parentElement.closest("div, section").clientWidth - forNumber;
    const wanted = Math.max(item.scrollWidth, item.offsetWidth);
    if (wanted <= room + 1) continue;
    item.style.zoom = room / wanted;
    if (room / wanted < 0.6) tooWide.push(item.textContent.slice(0, 60));
  }
  return tooWide;
}"""


def anchor(page: str, target: str = "") -> str:
    return "--".join(filter(None, (posixpath.basename(page), target)))


def for_print(name: str) -> Tag:
    content, known = article(name), pages()
    for script in content.select("script"):
        script.decompose()
    for fold in content.select("details.hide"):  # folded code goes; folded output is printed
        outputs = fold.select(".cell_output:not(:has(.highlight-python))")
        fold.replace_with(*outputs or [""])
    for fold in content.select("details"):
        fold["open"] = ""
    for term in content.select("a:has(> .std-term)"):
        term.unwrap()
    for link in content.select("a.download, a[href*='/slides/']"):
        link.replace_with(f"{link.get_text()} (in the web edition)")
    for controls in content.select(".explorer-controls"):
        labels = (
            ": ".join(part.get_text() for part in label.select("span, output, option[selected]"))
            for label in controls.select("label")
        )
        controls.string = f"Shown for {'; '.join(labels)}. The web edition has the other settings."
    for section in content.find_all("section"):  # one can begin a page before its heading does
        if heading := section.find(("h2", "h3", "h4"), recursive=False):
            heading["id"] = section.attrs.pop("id")
            for label in section.find_all("span", id=True, recursive=False):
                label.extend(list(heading.contents))  # an empty one has no place on the page
                label["style"] = "display: block"  # or its top can poke into the page before
                heading.append(label)
    for shown in content.select("p + div.math, p + div.problem, p + div.cell"):
        if not shown.figure:  # keep it with its lead-in, unless that would leave a large gap
            shown["style"] = "break-before: avoid"
    for element in content.select("[id]"):  # each page has its own "exercises", and so on
        element["id"] = anchor(name, str(element["id"]))
    for link in content.select("a[href]:not([href^=http])"):
        path, _, target = str(link["href"]).partition("#")
        path = path.partition("?")[0]  # a case for the calculator leads to its page
        page = (
            posixpath.normpath(posixpath.join(name, "..", path)).removesuffix(".html")
            if path
            else name
        )
        if page in known:
            link["href"] = f"#{anchor(page, target)}"
        else:
            link.unwrap()
    content["id"] = anchor(name)
    return content


def printed_parts() -> dict[str, list[str]]:
    """The site's contents, with the solutions gathered just before the answers."""
    listed = parts()
    for names in listed.values():
        if ANSWERS in names:
            names.insert(names.index(ANSWERS), SOLUTIONS)
    return listed


def printed_articles() -> dict[str, Tag]:
    articles = {name: for_print(name) for name in pages()}
    back = f'<article class="bd-article" id="{SOLUTIONS}"><h1>Solutions to the exercises</h1>'
    solutions = _parsed(back)
    for content in articles.values():
        for solution in content.select("div.solution"):
            pointer = f'<p class="to-solution">Solution: page <a href="#{solution["id"]}" {_PAGE}>'
            solution.find_previous_siblings("div", class_="exercise")[0].append(_parsed(pointer))
            solutions.append(solution.extract())
    for link in articles[INDEX].select(".subjects a"):
        link.string = "" if link.get_text().startswith("chapter") else f"{link.get_text()} "
        link["data-page"] = ""
    articles[SOLUTIONS] = solutions
    return {name: articles[name] for names in printed_parts().values() for name in names}


def _parsed(markup: str) -> Tag:
    return BeautifulSoup(markup, "html.parser").select("*")[0]


def contents(articles: dict[str, Tag]) -> Iterator[str]:
    for caption, names in printed_parts().items():
        yield f'<p class="part">{escape(caption)}</p>'
        for name in names:
            title = escape(articles[name].select("h1")[0].get_text())
            yield f'<a href="#{anchor(name)}" {_PAGE}><span>{title}</span></a>'


def lay_out(page: Page) -> None:
    articles = printed_articles()
    styles = "".join(map(str, read_page(pages()[0]).select("link[rel=stylesheet]")))
    draft = SITE / "book" / "print.html"  # beside the front page, whose styles it borrows
    draft.write_text(
        f'<!DOCTYPE html><html lang="en" data-theme="light"><meta charset="utf-8">'
        f"<title>The Z Factor</title>{styles}"
        f"<style>{(_HERE / 'print.css').read_text(encoding='utf-8')}</style>"
        '<script>MathJax = {options: {processHtmlClass: "math"}}</script>'
        f'<script src="../_static/mathjax/tex-chtml.js"></script><body class="bd-content">{_COVER}'
        f'<nav class="printed-contents"><h1>Contents</h1>{"".join(contents(articles))}</nav>'
        f"{''.join(map(str, articles.values()))}",
        encoding="utf-8",
    )
    try:
        page.set_viewport_size({"width": TEXT_WIDTH, "height": 1000})
        page.goto(draft.as_uri())
        page.evaluate("MathJax.startup.promise.then(() => document.fonts.ready).then(() => 0)")
    finally:
        draft.unlink()
    if page.locator(".math:not(:has(mjx-container))").count():
        raise ValueError("Some of the maths was not typeset.")
    if too_wide := page.evaluate(_SHRINK_TO_FIT):
        raise ValueError(f"Too wide to print legibly: {too_wide}")


def print_book(browser: Browser) -> bytes:
    with browser.new_page() as page:
        page.set_default_timeout(0)
        page.emulate_media(media="screen")  # the theme's own print styles expect its whole frame
        lay_out(page)
        # A first printing says on which page everything falls. The numbers will move nothing.
        first = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
        sheets: dict[object, int] = {
            sheet.indirect_reference: n for n, sheet in enumerate(first.pages, start=1)
        }
        numbers = {f"#{name[1:]}": sheets[to.page] for name, to in first.named_destinations.items()}
        page.locator("[data-page]").evaluate_all(_FILL_IN_PAGES, numbers)
        return page.pdf(prefer_css_page_size=True, print_background=True, outline=True, tagged=True)


if __name__ == "__main__":
    chromium = find_chromium() or sys.exit(f"Cannot print: {NO_CHROMIUM}.")
    if build_site():
        sys.exit(1)
    print("Printing", flush=True)
    with sync_playwright() as playwright:
        OUTPUT.write_bytes(
            print_book(playwright.chromium.launch(executable_path=chromium, timeout=0))
        )
    print(f"Wrote {OUTPUT}")
