"""Link each term of the glossary where a chapter first uses it, and make the index of them."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

GLOSSARY, INDEX = "book/reference/glossary", "book/reference/subjects"
_CHAPTER = re.compile(r"^book/.*/(\d+)-[^/]*$")
_NOT_PROSE = (nodes.literal, nodes.math, nodes.reference, pending_xref, nodes.table)
_FOLDED = {"dropdown", "tag_hide-cell", "tag_hide-output"}
_PRACTICE = {"key-equations", "exercises", "problems"}
_MOST_PLACES = 4
_FILED_UNDER = {  # methods that the glossary has by another name
    "AGA8 DETAIL": "AGA8 DETAIL (DETAIL)",
    "An equation from gravity": "Gravity equation (equation from gravity)",
}


@cache
def spellings(source: Path) -> dict[str, re.Pattern[str]]:
    """An entry headed "Mean error (AARE)" is found by either name, singular or plural."""
    path = source / f"{GLOSSARY}.md"
    entries = re.findall(r"(?m)^(\w.*)\n  \S", path.read_text("utf-8")) if path.exists() else []
    patterns = {}
    for entry in entries:
        names = (re.escape(name) for name in re.split(r" \(|, |\)", entry) if name)
        words = (n if n[:2].isupper() else f"(?i:{n})".replace("\\ ", r"\s") for n in names)
        either = "|".join(words).replace("'", "['’]")
        patterns[entry] = re.compile(rf"(?<![\w-])(?:{either})(?:e?s)?(?![\w-])")
    return patterns


def ancestors(node: nodes.Node) -> Iterator[nodes.Element]:
    while node.parent:
        yield node.parent
        node = node.parent


def link_first_uses(app: Sphinx, tree: nodes.document) -> None:
    page = app.env.docname
    if not _CHAPTER.match(page):
        return
    terms = spellings(Path(app.srcdir))
    uses: dict[str, Counter[str]] = {term: Counter() for term in terms}
    waiting = dict(terms)
    for text in list(tree.findall(nodes.Text)):
        around = list(ancestors(text))
        if any(isinstance(node, _NOT_PROSE) for node in around):
            continue
        if any(_FOLDED.intersection(node["classes"]) for node in around[:-1]):
            continue
        in_heading = isinstance(text.parent, nodes.title)
        if not (in_heading or any(isinstance(node, nodes.paragraph) for node in around)):
            continue
        section = next(node for node in around if isinstance(node, nodes.section))
        defined_here = in_heading or isinstance(text.parent, nodes.strong)
        weight = 1 if section["ids"][0] in _PRACTICE else 100 if defined_here else 20
        for term, pattern in terms.items():
            if count := len(pattern.findall(text)):
                uses[term][section["ids"][0]] += count * weight
        if not in_heading:
            text.parent.replace(text, list(with_links(str(text), waiting, page)))
    app.env.metadata[page]["terms"] = {
        t: found.most_common(1)[0] for t, found in uses.items() if found
    }


def with_links(text: str, waiting: dict[str, re.Pattern[str]], page: str) -> Iterator[nodes.Node]:
    while found := [(m, term) for term, pattern in waiting.items() if (m := pattern.search(text))]:
        use, term = min(found, key=lambda each: (each[0].start(), -each[0].end()))
        del waiting[term]
        where = {"refdomain": "std", "reftype": "term", "reftarget": term, "refdoc": page}
        words = nodes.inline("", use[0], classes=["std-term"])
        yield nodes.Text(text[: use.start()])
        yield pending_xref("", words, refexplicit=True, refwarn=True, **where)
        text = text[use.end() :]
    yield nodes.Text(text)


def places(app: Sphinx) -> dict[str, list[tuple[str, ...]]]:
    """For each subject, the text, the page and the anchor of each link."""
    standard: Any = app.env.get_domain("std")
    index: dict[str, list[tuple[str, ...]]] = {}

    def chapter(page: str, anchor: str) -> tuple[str, str, str]:
        return f"chapter {int(_CHAPTER.findall(page)[0])}", page, anchor

    for term in spellings(Path(app.srcdir)):
        used = {
            p: m["terms"][term] for p, m in app.env.metadata.items() if term in m.get("terms", ())
        }
        most = sorted(used, key=lambda page: (-used[page][1], page))[:_MOST_PLACES]
        index[term] = [chapter(page, used[page][0]) for page in sorted(most)]
        index[term].append(("glossary", *standard.objects["term", term]))
    for label, (page, anchor, title) in standard.labels.items():
        name = label.removeprefix("method-")
        if name != label and f"derive-{name}" in standard.anonlabels:
            kind = {"rule": ", pseudo-critical rule", "k": ", K-values"}.get(name.split("-")[0], "")
            links = index.setdefault(_FILED_UNDER.get(title, title + kind), [])
            if not links:  # or it is a term of the glossary too
                links.append(chapter(*standard.anonlabels[f"derive-{name}"]))
            if f"sheet-{name}" in standard.anonlabels:
                links.append(("formula sheet", *standard.anonlabels[f"sheet-{name}"]))
            links.append(("catalogue", page, anchor))
    return index


def write_index(app: Sphinx, tree: nodes.document, page: str) -> None:
    if page != INDEX:
        return
    listing, letter = nodes.container(classes=["subjects"]), ""
    for subject, links in sorted(places(app).items(), key=lambda entry: entry[0].casefold()):
        if subject[0].upper() != letter:
            letter = subject[0].upper()
            listing += nodes.rubric("", letter)
        line = nodes.paragraph("", f"{subject}: ")
        for text, target, anchor in links:
            line += [
                make_refnode(app.builder, page, target, anchor, nodes.Text(text)),
                nodes.Text(", "),
            ]
        line.pop()
        listing += line
    next(tree.findall(nodes.section)).append(listing)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", link_first_uses, priority=900)
    app.connect("doctree-resolved", write_index)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
