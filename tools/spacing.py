"""Keep a number and its unit on one line, throughout the built site."""

import re
from pathlib import Path

_UNITS = (
    *("%", "°", "K", "psi[ag]?", "bar[ag]?", "[kM]?Pa", "atm", "cP", "ppm", "mol", "lb", "kg", "g"),
    *(
        "k?m",
        "ft",
        "in(?=[.,])",
        "miles?",
        "(?:[BT]|M+)?scf",
        "Sm",
        "R?B",
        "bbl",
        "STB",
        "[nµm]?s",
        "MB",
    ),
)
# What must be left alone comes first, and is put back as it was.
_PARTS = re.compile(
    r"(<(script|style|pre|code)\b.*?</\2>|<[^>]*>|\\\(.*?\\\)|\\\[.*?\\\])"
    rf"|(?<=[\d⁰¹²³⁴-⁹])\s(?=(?:{'|'.join(_UNITS)})(?:(?<=[%°])|(?![A-Za-z'’-])))",
    re.DOTALL,
)


def tie_units(page: str) -> str:
    return _PARTS.sub(lambda part: part[1] or "\N{NO-BREAK SPACE}", page)


def tie_units_in(site: Path) -> None:
    for path in site.rglob("*.html"):
        if not path.relative_to(site).parts[0].startswith("_"):
            path.write_text(tie_units(path.read_text(encoding="utf-8")), encoding="utf-8")
