"""The workbook's three sheets, as they look."""

import io
from datetime import datetime
from itertools import groupby
from typing import Any

from xlsxwriter import Workbook

from tools.workbook import working
from tools.workbook.formula import Formula, spelt, worked_out
from tools.workbook.table import Column, Table, cell
from tools.workbook.working import FIELD, FLAGS, METRIC, PROBLEM, UNITS
from zfactor.pvt import from_gravity

FIRST_ROW, ROWS = 6, 100  # as the spreadsheet counts
EXAMPLES = (  # gravity, mol % of CO2, H2S and N2, psia, degF
    (0.7, 0, 0, 0, 2000, 150),
    (0.65, 2, 0, 1, 1000, 100),
    (0.84, 10, 20, 2, 3000, 200),
    (0.9, 3, 0, 1, 6000, 250),
    (0.6, 0, 0, 0, 22000, 350),
)
_BLUE, _PALE, _GREY, _RULE = "#1F4E79", "#DDE9F5", "#595959", "#D0D0D0"
_TITLE = {"bold": True, "font_size": 16, "font_color": _BLUE}
_BAND = {"bold": True, "font_color": "#FFFFFF", "bg_color": _BLUE}
_HEADING = {"bold": True, "bg_color": _PALE, "text_wrap": True, "valign": "vcenter"}
_CELL = {"valign": "vcenter", "bottom": 1, "bottom_color": _RULE}
_INPUT = {"bg_color": "#FFF9E5", "font_color": "#0033CC"}
_WORDS = {"align": "left", "font_size": 9, "text_wrap": True, "indent": 1}
_NOTES = {
    "Inputs": "One row is one case. Give the gravity of the whole gas, inerts included. The "
    "inerts are in mol % (for 5 % type 5, with no % sign), and an empty one is none. Pressure is "
    "absolute. Changing the units does not convert what you have typed.",
    "More rows": f"{ROWS} rows are ready. For more, select the whole of the last row and fill "
    "down. Copy and paste inputs, but do not cut and paste them: the formulas would follow.",
    "DAK": "Dranchuk and Abou-Kassem's (1975) fit to the Standing-Katz chart, with Sutton's (1985) "
    "point for the hydrocarbons, Standing's blend for the inerts, and Wichert and Aziz's (1972) "
    f"correction. Range: {working.DAK_RANGE}; "
    + ", ".join(
        working.limit_in_words(name, "up to", most)
        for name, (_, most) in working.SUTTON_LIMITS.items()
    )
    + ". Just above Tpr 1 and near Ppr 1 it has three roots, and the least dense is given.",
    "Gravity equation": "It comes from the book The Z Factor. It is fitted to GERG-2008, "
    "uses no chart, and has a Tpc and Ppc of its own. Z = 1 + Σ a(k, j) ρ^k τ^j. "
    f"Range: {from_gravity.RANGE}.",
    "Flags": "Outside a range, Z is an extrapolation and the flag names the limit. With an "
    "impossible input, a gas too cold for the method, or no convergence, there is a reason and no "
    "number. Nothing here checks that the fluid is in one phase.",
    "Which to use": "Inside both ranges, the gravity equation is usually the closer to GERG-2008. "
    "DAK can be several percent out for a rich, sour or cold gas, even with no flag, so look at "
    "the difference between the two.",
    "The working": "It is to the right of the flags, one step to a column. Newton's method takes a "
    "fixed number of steps, so there are no macros and no circular references. The names in the "
    "formulas are on the sheet Constants.",
    "In Python": "zfactor.Gas.from_gravity(gravity, co2=..., h2s=..., n2=...).z(p, t) gives the "
    'first Z, and with method="gravity_equation" the second. There the inerts are mole '
    "fractions. The formulas here are made from that code.",
}


def workbook() -> bytes:
    table, out = working.table_of_cases(), io.BytesIO()
    with Workbook(out, {"in_memory": True}) as book:
        # With a fixed date, the file changes only when what it holds does.
        book.set_properties({"title": "The Z Factor", "created": datetime(2000, 1, 1)})
        _cases(book, table)
        _constants(book, table)
        _notes(book)
    return out.getvalue()


def _values(table: Table, inputs: tuple[float | None, ...]) -> dict[str, Any]:
    """What one row shows, for a viewer that does not calculate."""
    values: dict[str, Any] = {name: each.value for name, each in table.constants.items()}
    values[UNITS.head] = FIELD.name
    for place, column in table.columns.items():  # which were added in the order of their need
        formula = column.formula
        values[cell(place).head] = inputs[place] if formula is None else worked_out(formula, values)
    return values


def _look(place: int, column: Column) -> tuple[float, dict[str, Any]]:
    """A column's width and format."""
    look = _CELL | {"num_format": column.digits, "align": "center"}
    if column.formula is None:
        return 12.5 if isinstance(column.heading, Formula) else 9.5, look | _INPUT
    if place < FLAGS:
        return 11, look | {"bold": place != working.DIFFERENCE}
    if place == FLAGS:
        return 68, look | _WORDS | {"font_color": "#A33A00"}
    in_words = place == PROBLEM or column.heading in ("Why there is no Z", "Outside the range")
    return 44 if in_words else 13.5, look | {"font_color": _GREY} | (_WORDS if in_words else {})


def _cases(book: Any, table: Table) -> None:
    sheet = book.add_worksheet("Z")
    sheet.write("A1", "Z of a natural gas, from its gravity", book.add_format(_TITLE))
    sheet.write("A2", "Units", book.add_format({"bold": True, "align": "center"}))
    sheet.write("B2", FIELD.name, book.add_format(_INPUT | {"border": 1, "align": "center"}))
    sheet.data_validation("B2", {"validate": "list", "source": [FIELD.name, METRIC.name]})
    book.define_name(UNITS.head, "=Z!$B$2")
    hint = "  One row is one case: type over the examples. The working is to the right. See Notes."
    sheet.write("C2", hint, book.add_format({"font_color": _GREY}))

    columns = sorted(table.columns.items())
    for n, (title, group) in enumerate(groupby(columns, key=lambda each: each[1].group)):
        band = book.add_format(_BAND | {"bg_color": (_BLUE, "#2E6DA4")[n % 2]})
        for k, (place, _) in enumerate(group):
            sheet.write(FIRST_ROW - 3, place, None if k else f" {title}", band)

    rows = [_values(table, inputs) for inputs in EXAMPLES]
    rows += [_values(table, (None,) * len(EXAMPLES[0]))] * (ROWS - len(rows))
    for place, column in columns:
        width, look = _look(place, column)
        sheet.set_column(place, place, width)
        heading = book.add_format(
            _HEADING | {"align": look["align"], "indent": look.get("indent", 0)}
        )
        if isinstance(column.heading, Formula):
            shown = worked_out(column.heading, rows[0])
            sheet.write_formula(FIRST_ROW - 2, place, spelt(column.heading), heading, shown)
        else:
            sheet.write(FIRST_ROW - 2, place, column.heading, heading)
        style, text = book.add_format(look), "" if column.formula is None else spelt(column.formula)
        for row, values in enumerate(rows, FIRST_ROW):
            value = values[cell(place).head]
            if text:
                sheet.write_formula(row - 1, place, text.replace("#", str(row)), style, value)
            else:
                sheet.write(row - 1, place, value, style)

    for row, height in {0: 26, 2: 6, FIRST_ROW - 2: 46}.items():
        sheet.set_row(row, height)
    for row in range(FIRST_ROW - 1, FIRST_ROW - 1 + ROWS):
        sheet.set_row(row, 25)  # two lines of flags
    sheet.freeze_panes(FIRST_ROW - 1, 0)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(FIRST_ROW - 3, FIRST_ROW - 2)
    sheet.print_area(0, 0, FIRST_ROW - 2 + ROWS, FLAGS)


def _constants(book: Any, table: Table) -> None:
    sheet = _plain_sheet(book, "Constants", (32, 20, 60))
    band, plain = book.add_format(_BAND), book.add_format(_CELL | {"align": "left"})
    sheet.write_row(2, 0, ("Name in the formulas", "Value", "Meaning"), book.add_format(_HEADING))
    row = 3
    for title, group in groupby(table.constants.items(), key=lambda each: each[1].group):
        sheet.write_row(row, 0, (title, None, None), band)
        row += 1
        for name, constant in group:
            sheet.write_row(row, 0, (name, constant.value, constant.meaning), plain)
            row += 1
            book.define_name(name, f"=Constants!$B${row}")


def _notes(book: Any) -> None:
    sheet = _plain_sheet(book, "Notes", (18, 100))
    words = _CELL | {"text_wrap": True}
    for row, (topic, note) in enumerate(_NOTES.items(), 2):
        sheet.write(row, 0, topic, book.add_format(words | {"bold": True}))
        sheet.write(row, 1, note, book.add_format(words))
        sheet.set_row(row, 15 * (len(note) // 100 + 1) + 10)


def _plain_sheet(book: Any, title: str, widths: tuple[int, ...]) -> Any:
    sheet = book.add_worksheet(title)
    sheet.write("A1", title, book.add_format(_TITLE))
    for place, width in enumerate(widths):
        sheet.set_column(place, place, width)
    sheet.hide_gridlines(2)
    sheet.fit_to_pages(1, 0)
    return sheet
