"""The form in which a reader checks an answer. book/_static/checks.js gives the verdicts."""

import json
import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

CHECK = "application/vnd.zfactor.check+json"  # as solutions/checks.py displays it
Field = Mapping[str, Any]

_SYMBOL = re.compile(r"\$([^$_]+)(?:_([^$]+))?\$")
_PRINTED = re.compile(r"(-?\d+(?:,\d{3})*(?:\.\d+)?)(?:\\times10\^\{(-?\d+)\})?")


def form(number: str, fields: Sequence[Field]) -> str:
    """One line of HTML, which Markdown leaves alone. It is hidden until its script has run."""
    name = f"Check your answer to problem {number.rstrip('.')}"
    return (
        f'<form class="check" aria-label="{name}" autocomplete="off" hidden>'
        f"{''.join(map(_field, fields))}<button>Check</button>"
        '<div class="check-verdicts" aria-live="polite"></div></form>'
    )


def _field(field: Field) -> str:
    wanted = {key: field[key] for key in ("unit", "value", "within", "slips")}
    label = _SYMBOL.sub(
        lambda symbol: f"<var>{symbol[1]}</var>" + f"<sub>{symbol[2]}</sub>" * bool(symbol[2]),
        escape(field["label"]),
    )
    return (
        f'<label><span class="check-name">{label}</span> <input type="text" spellcheck="false" '
        f'autocapitalize="off" data-check="{escape(json.dumps(wanted, ensure_ascii=False))}"> '
        f'<span class="check-unit">{escape(field["unit"])}</span></label>'
    )


def is_printed(field: Field, answer: str) -> bool:
    """Whether the short answer has a number that the field takes for right."""
    text = answer.replace("−", "-").replace("{,}", ",")
    numbers = (
        float(f"{digits.replace(',', '')}e{power or 0}") for digits, power in _PRINTED.findall(text)
    )
    return any(abs(number - field["value"]) <= field["within"] * (1 + 1e-9) for number in numbers)
