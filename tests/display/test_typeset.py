import numpy as np
import pandas as pd
import pytest

from zfactor.display import typeset
from zfactor.display.typeset import number, table_text


def test_a_number_is_set_as_maths_only_inside_maths(monkeypatch):
    shown, values = [], {"p": -2000.0}
    monkeypatch.setattr(typeset, "_display", shown.append)
    typeset.show(r"<<values['p']:,.0f>> and $\frac{<<values['p']:,.0f>>}{<<2e-6>>}$")
    assert shown == [r"−2,000 and $\frac{-2{,}000}{2\times10^{-6}}$"]
    assert values == {"p": -2000.0}


@pytest.mark.parametrize(
    ("value", "spec", "text"),
    [
        (-1e-17, "+.2f", "0.00"),
        (np.nan, ".2f", "—"),
        (np.float64(0.317842), "", "0.317842"),
        (np.int64(947), "", "947"),
        (0.256, ".0%", "26 %"),
    ],
)
def test_number(value, spec, text):
    assert number(value, spec) == text


def test_a_table_keeps_its_labels_and_its_bars():
    frame = pd.DataFrame({"|f|": [0.5], "Steps": [3]}, index=pd.Index([1.05], name="Tpr"))
    assert table_text(frame, {"|f|": ".2f"}).splitlines()[::2] == [
        "| Tpr | &#124;f&#124; | Steps |",
        "| 1.05 | 0.50 | 3 |",
    ]
