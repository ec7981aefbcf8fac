"""Read columns of cells as numbers, whichever mark is the decimal one."""

import math
import re
from typing import Any

import numpy as np

from zfactor._types import Array, Mask
from zfactor.tables.files import Percentage
from zfactor.tables.sheet import TEXT, Column

_MISSING = ("", "nan", "NaN", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "-")
_SPACES = " \u00a0\u202f\u2009'’"
_OTHER = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{group}{_SPACES}]\d{{3}})+([{mark}]\d*)?")
    for mark, group in _OTHER.items()
}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_PROOF = {  # a number that can be read with this decimal mark
    mark: re.compile(rf"[-+]?\d*[{mark}]\d+([eE][-+]?\d+)?\s*%?|{_GROUPED[mark].pattern}")
    for mark in _OTHER
}


def decimal_mark(columns: list[Column], delimiter: str) -> str:
    """The mark that the numbers themselves prove. It is an error if it matters and they do not."""
    proofs: dict[str, str] = {}
    doubt = ""
    for column in columns:
        texts = _texts(column.cells)
        # Nothing but a pressure or a temperature runs to thousands.
        large = bool(column.meaning and column.meaning.role in ("p", "t"))
        for mark in _OTHER:
            for i in np.flatnonzero(np.strings.find(texts, mark) >= 0):
                text = texts[i].strip()
                fits = [m for m in _OTHER if _PROOF[m].fullmatch(text)]
                where = f"{text!r} in column {column.heading!r}, row {column.rows[i]}"
                if len(fits) == 1 or (fits and not large):
                    proofs.setdefault(fits[0] if len(fits) == 1 else mark, where)
                    break
                if fits and not (mark == "." and delimiter == ","):
                    doubt = doubt or where
    option = "Set decimal (--decimal) to '.' or ','."
    if len(proofs) > 1:
        raise ValueError(f"The decimal marks are mixed: {' and '.join(proofs.values())}.")
    if doubt and not proofs:
        raise ValueError(f"{doubt} could have a decimal mark or a thousands separator. {option}")
    return next(iter(proofs), ".")


def read_numbers(column: Column, mark: str) -> tuple[Array, Mask]:
    """The numbers, with NaN for an empty cell; and which were written with a percent sign."""
    is_simple = mark == "." and column.cells.dtype == TEXT
    if is_simple and (values := _plain_numbers(column.cells)) is not None:
        return values, np.zeros(values.shape, bool)
    # Not np.strings.rstrip: in NumPy 2.0.0 it makes "5%" empty, and can corrupt memory.
    cells = [text.strip().replace("−", "-") for text in _texts(column.cells).tolist()]
    percent = np.array([text.endswith("%") for text in cells], bool)
    texts: Any = np.array([text.rstrip("% \u00a0\u202f") for text in cells], TEXT)
    missing = np.isin(texts, np.array(_MISSING, TEXT))
    grouped = np.zeros(texts.shape, bool)
    for separator in _OTHER[mark] + _SPACES:
        grouped |= np.strings.find(texts, separator) >= 0
    for i in np.flatnonzero(grouped):
        fits = _GROUPED[mark].fullmatch(texts[i])
        texts[i] = re.sub(f"[{_OTHER[mark]}{_SPACES}]", "", texts[i]) if fits else "?"
    texts = np.where(missing, "0", np.strings.replace(texts, mark, "."))
    if (values := _plain_numbers(texts)) is None:
        bad = [
            i for i, t in enumerate(texts) if not (_NUMBER.fullmatch(t) and math.isfinite(float(t)))
        ]
        more = f" Nor are the cells in {rows_text(column.rows[bad[1:]])}." if bad[1:] else ""
        raise ValueError(
            f"Row {column.rows[bad[0]]}, column {column.heading!r}: "
            f"{str(column.cells[bad[0]])[:40]!r} is not a number.{more}"
        )
    values[missing] = np.nan
    if column.cells.dtype == object:
        for row, cell in enumerate(column.cells):
            if _is_number(cell):
                percent[row] = isinstance(cell, Percentage)
                values[row] = 100 * cell if percent[row] else cell
    return values, percent


def _plain_numbers(texts: Any) -> Array | None:
    try:
        values: Array = texts.astype(float)
    except ValueError:
        return None
    # Python reads "inf" and "1_0" too, and no spreadsheet does.
    return values if np.isfinite(values).all() and "_" not in "".join(texts.tolist()) else None


def rows_text(rows: Any) -> str:
    more = f" and {len(rows) - 5:,} more" if len(rows) > 5 else ""
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:5]))}{more}"


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def _texts(cells: Any) -> Any:
    if cells.dtype == object:  # a workbook's true numbers need no reading
        cells = np.array(["" if _is_number(cell) else str(cell) for cell in cells], TEXT)
    return cells
