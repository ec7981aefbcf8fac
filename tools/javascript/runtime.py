"""Which of Python's and NumPy's own functions the page has, and by what name."""

import builtins
import dataclasses
import math
import numbers
import re
import warnings
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np

from tools.javascript.stand_ins import is_heard
from zfactor.numerics.complex_step import derivative

SCRIPTS = [
    Path(__file__).with_name(f"{name}.js")
    for name in ("python", "text", "builtins", "arrays", "numpy", "linalg")
]
_TABLE = re.compile(r"(?ms)^( *)\$\.(builtins|np|linalg) = \{\n(.*?)^\1\};")
_MODULES = {"builtins": [builtins], "np": [np, math], "linalg": [np.linalg]}
_OTHERS = (
    (Ellipsis, "$.ELLIPSIS"),
    (derivative, "$.derivative"),
    (is_heard, "$.warnings.isHeard"),
    (warnings.warn, "$.warnings.warn"),
    (warnings.catch_warnings, "$.warnings.catch_warnings"),
    (warnings.simplefilter, "$.warnings.filter"),
    (warnings.filterwarnings, "$.warnings.filter"),
    (dataclasses.replace, "$.replace"),
    (SimpleNamespace, "$.namespace"),
    (dict.fromkeys, "$.Dict.fromkeys"),
    (re.search, "$.re.search"),
    (re.fullmatch, "$.re.fullmatch"),
    (re.finditer, "$.re.finditer"),
    (re.findall, "$.re.findall"),
    (re.split, "$.re.split"),
    (re.sub, "$.re.sub"),
    (np.emath.sqrt, "$.np.sqrt"),
    (np.float64, "$.builtins.float"),
    *((kind, "$.builtins.int") for kind in (numbers.Integral, np.int8, np.int32, np.int64)),
    (frozenset, "$.builtins.set"),
)


@cache
def _names() -> dict[object, str]:
    found: dict[object, str] = dict(_OTHERS)
    for indent, table, body in _TABLE.findall("".join(p.read_text("utf-8") for p in SCRIPTS)):
        for name in re.findall(rf"(?m)^{indent}  (\w+)[:(,]", body):
            for module in _MODULES[table]:
                if hasattr(module, name):
                    found[getattr(module, name)] = f"$.{table}.{name}"
    return found


def runtime_name(value: object) -> str | None:
    try:
        return _names().get(value) if callable(value) or value is Ellipsis else None
    except TypeError:  # it cannot be hashed, and so is none of them
        return None
