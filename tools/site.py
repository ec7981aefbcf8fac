"""Read the built site: the slides and the PDF are made from its pages, so they cannot drift."""

import os
import re
import shutil
from pathlib import Path

import yaml
from bs4 import BeautifulSoup, Tag

from tools.sources import BUILD, ROOT

SITE = BUILD / "html"
LECTURERS_COPY = BUILD / "lecturer"
_FOLDED_CODE = re.compile(
    r'(?s)(</summary>\s*<div class="cell_input[^>]*>(?:\s*<div[^>]*>)*)<pre>.*?</pre>'
)
NO_CHROMIUM = (
    "no Chromium: put it on PATH, or set ZFACTOR_CHROMIUM to Chrome's or Edge's executable"
)


def parts() -> dict[str, list[str]]:
    """The names of the pages under each caption of the contents. The front page has none."""
    contents = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    chapters = {p["caption"]: [c["file"] for c in p["chapters"]] for p in contents["parts"]}
    return {"": [contents["root"]], **chapters}


def pages() -> list[str]:
    return [name for names in parts().values() for name in names]


def read_page(name: str) -> BeautifulSoup:
    return BeautifulSoup((SITE / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def article(name: str, site: Path = SITE) -> Tag:
    """A page's own content less its folded code, with pictures addressed from one folder down."""
    page = (site / f"{name}.html").read_text(encoding="utf-8")
    # Cut before parsing, which is slow: the menus and the code are most of a page's tags.
    own = page[page.index('<article class="bd-article"') : page.rindex("</article>")]
    content = BeautifulSoup(_FOLDED_CODE.sub(r"\1", own), "html.parser").article
    assert content
    for link in content.find_all("a", class_="headerlink"):
        link.decompose()
    for form in content.find_all("form", class_="check"):  # of no use on paper or on a slide
        form.decompose()
    for image in content.find_all("img", src=re.compile("^[./]*_images/")):
        image["src"] = f"../_images/{Path(str(image['src'])).name}"
    return content


def find_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("ZFACTOR_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
