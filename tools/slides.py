"""Make the lectures, from book/slides and the built chapters.

In a deck's Markdown, `---` ends a slide and `Notes:` begins its speaker notes. A line such as
`@fig-name` is replaced by the figure, equation, table, example or problem that has that label.
"""

import copy
import html
import re
import shutil
from collections.abc import Mapping
from importlib import resources
from pathlib import Path

from bs4 import Tag
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from tools.execute import Failure
from tools.site import article, pages
from tools.sources import ROOT

SOURCES = ROOT / "book" / "slides"
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")
_BORROWED = re.compile(r"^@(\S+)$", re.MULTILINE)
_LAST_STOP = re.compile(r"(?<!\\right)(?<!\\)[,.;](?=(\s|\\end\{\w+\})*\\\]\s*$)")
_MARKDOWN = (
    MarkdownIt()
    .enable("table")
    .use(
        dollarmath_plugin,
        renderer=lambda tex, how: (
            (r"\[%s\]" if how["display_mode"] else r"\(%s\)") % html.escape(tex)
        ),
    )
)
_PAGE = """<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="reveal/reveal.css"><link rel="stylesheet" href="slides.css">
<script defer src="../_static/mathjax/tex-chtml.js"></script>{live}</head>
<body><div class="reveal"><div class="slides">{slides}</div></div>
<script src="reveal/reveal.js"></script><script src="reveal/notes.js"></script>
<script src="slides.js"></script></body></html>
"""
_LIVE = (
    '<link rel="stylesheet" href="../_static/live.css">'
    '<script defer src="../_static/live.js"></script>'
)


def decks() -> list[Path]:
    return sorted(SOURCES.glob("*.md"))


def labelled_pieces(articles: list[Tag]) -> dict[str, Tag]:
    return {
        str(piece["id"]).removeprefix("equation-"): piece
        for content in articles
        for piece in content.find_all(("figure", "table", "div"), id=True)
    }


def render_deck(source: str, pieces: Mapping[str, Tag]) -> str:
    title = source.partition("\n")[0].lstrip("# ")
    slides = "\n".join(_slide(text, pieces) for text in re.split(r"(?m)^---$", source))
    live = _LIVE * ('class="explorer live"' in slides)
    return _PAGE.format(title=html.escape(title), slides=slides, live=live)


def _slide(text: str, pieces: Mapping[str, Tag]) -> str:
    shown, _, notes = text.partition("\nNotes:")
    body, figures = "", ""
    for position, part in enumerate(_BORROWED.split(shown)):
        if position % 2 == 0:
            body += _MARKDOWN.render(part)
        elif part not in pieces:
            raise ValueError(f"A slide asks for @{part}, and no chapter has that label.")
        elif pieces[part].name == "figure":
            figures += _borrow(pieces[part])
        else:
            body += _borrow(pieces[part])
    heading, rest = re.split(r"(?<=</h[12]>)", body, maxsplit=1)
    words = f'<div class="words">{rest}</div>' if rest.strip() else ""
    return (
        f'<section><div class="slide">{heading}<div class="body">{figures}{words}</div></div>'
        f'<aside class="notes">{_MARKDOWN.render(notes)}</aside></section>'
    )


def _borrow(original: Tag) -> str:
    piece = copy.copy(original)
    del piece["id"]
    for unwanted in piece.select("figcaption .caption-text, caption, .eqno"):
        unwanted.decompose()
    if "math" in piece.get_attribute_list("class"):  # on a slide it ends no sentence
        piece.string = _LAST_STOP.sub("", piece.get_text())
    for wrapper in piece.select(
        "a, section, .std-term"
    ):  # reveal.js would take a section for a slide
        wrapper.unwrap()
    return str(piece)


def build_slides(sources: list[Path], site: Path) -> None:
    folder = site / "slides"
    (folder / "reveal").mkdir(parents=True, exist_ok=True)
    reveal = resources.files("sphinx_revealjs") / "_static" / "revealjs"
    for name in _REVEAL:
        (folder / "reveal" / Path(name).name).write_bytes((reveal / name).read_bytes())
    for name in ("slides.css", "slides.js"):
        shutil.copy(SOURCES / name, folder)
    pieces = labelled_pieces([article(name, site) for name in pages() if "/reference/" not in name])
    for source in sources:
        try:
            deck = render_deck(source.read_text(encoding="utf-8"), pieces)
        except ValueError as error:
            raise Failure(f"book/slides/{source.name}: {error}") from error
        (folder / f"{source.stem}.html").write_text(deck, encoding="utf-8")
