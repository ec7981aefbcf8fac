"""The workbook that a reader downloads: Z from a gravity, in formulas, with no macros.

`working` runs the library's functions on the symbols of `formula`, and so fills a `table` with
columns and constants. `sheets` lays that out, with the values of a few examples already in place.
"""

from tools.workbook.sheets import workbook

WORKBOOK_FILE = "book/reference/z-factor.xlsx"

__all__ = ["WORKBOOK_FILE", "workbook"]
