"""Read the built site: the slides and the PDF are made from its pages, so they cannot drift."""

import os
import shutil
from pathlib import Path

import yaml
from bs4 import BeautifulSoup, Tag

from tools.sources import BUILD, ROOT

SITE = BUILD / "html"
LECTURERS_COPY = BUILD / "lecturer"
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


def read_page(name: str, site: Path = SITE) -> BeautifulSoup:
    return BeautifulSoup((site / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def article(name: str, site: Path = SITE) -> Tag:
    """A page's own content, with its pictures addressed from any folder one below the site's."""
    (content,) = read_page(name, site).select("article.bd-article")
    for link in content.select("a.headerlink"):
        link.decompose()
    for image in content.select("img[src*='_images/']"):
        image["src"] = f"../_images/{Path(str(image['src'])).name}"
    return content


def find_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("ZFACTOR_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
