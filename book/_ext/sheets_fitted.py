"""The formula sheets of the two surfaces that this book fits to the chart."""

from collections.abc import Iterable, Iterator
from importlib import import_module

import numpy as np
from sheet_layout import Sheet, Symbol, in_full, link, table
from sheet_maths import aligned
from sheet_source import equations, fragment, inlined, numbers, only, polynomial, replaced
from sheets import WEIGHTS_FILE
from sheets_correlations import begin, check

import zfactor as zf
from zfactor._types import Array
from zfactor.correlations import tr_krr, tr_krr_grid
from zfactor.numerics import bicubic

_COLUMNS_AT_A_TIME = 5
chart = import_module("zfactor.correlations.chart")


def _chart() -> Sheet:
    sheet, coefficients = begin(zf.methods()["chart"]), np.loadtxt(chart.COEFFICIENTS_FILE)
    sheet.symbols["knee"] = Symbol("P_k", "the $P_{pr}$ round which the knots crowd")
    sheet.say("A bicubic B-spline $S$, in two stretched coordinates $U$ and $V$:")
    cells = {"U_CELLS": str(chart.U_CELLS), "V_CELLS": str(chart.V_CELLS)}
    in_range = {"where(real(tpr) > 1, tpr, 1)": "tpr"}
    sheet.show(replaced(equations(chart.coordinates, "U", "V"), cells | in_range))
    sheet.say(
        r"Here $\operatorname{arsinh} x = \ln(x + \sqrt{x^2 + 1})$. The knots are evenly spaced, "
        f"at $U = 0, 1, \\ldots, {chart.U_CELLS}$ and $V = 0, 1, \\ldots, {chart.V_CELLS}$. Round "
        "down to find the cell $(i, j)$, and the position $(s, t)$ within it:"
    )
    sheet.show({"i": "floor(U)", "s": "U - i", "j": "floor(V)", "t": "V - j"})
    sheet.say("Four cubics give the weights of the four nearest coefficients in each direction:")
    sixths = np.rint(6 * bicubic._POWERS.T).astype(int).tolist()
    for x in "xst":
        sheet.letters(**{f"b{x}{k}": f"b_{k}({x})" for k in range(4)})
        cubics = {f"b{x}{k}": f"({polynomial(row, x)}) / 6" for k, row in enumerate(sixths)}
        (sheet.show if x == "x" else sheet.use)(cubics)
    sheet.say(r"$$" "\n" r"S = \sum_{k=0}^{3}\sum_{l=0}^{3} b_k(s)\,b_l(t)\,C_{i+k,\,j+l}" "\n$$")
    sheet.use({"S": "[bs0, bs1, bs2, bs3] @ C[i : i + 4, j : j + 4] @ [bt0, bt1, bt2, bt3]"})
    sheet.show(replaced(equations(chart.chart, "Z"), {"_spline()(*coordinates(ppr, tpr))": "S"}))
    blocks = []
    for first in range(0, coefficients.shape[1], _COLUMNS_AT_A_TIME):
        block = coefficients[:, first : first + _COLUMNS_AT_A_TIME]
        headings = [f"*n* = {first + n}" for n in range(block.shape[1])]
        blocks.append(table(["*m*", *headings], ([m, *_padded(r)] for m, r in enumerate(block))))
    title = f"All {coefficients.size} coefficients $C_{{m,n}}$"
    sheet.say("\n\n".join([f":::{{admonition}} {title}\n:class: dropdown", *blocks, ":::"]))
    check(sheet, using={"C": coefficients})
    return sheet


def _padded(row: Iterable[float]) -> list[str]:
    return [in_full(x, 7) for x in row]


def _weights() -> tuple[Array, Array, Array]:
    kernel = tr_krr.TrKrr().kernel
    ppr, tpr = np.meshgrid(kernel.u, kernel.v, indexing="ij")
    return ppr.ravel(), tpr.ravel(), kernel.alpha.ravel()


def weights_csv() -> str:
    rows = np.column_stack(_weights()).tolist()
    return "ppr,tpr,alpha\n" + "".join(f"{p!r},{t!r},{alpha!r}\n" for p, t, alpha in rows)


def _tr_krr() -> Sheet:
    sheet, (ppr, tpr, alpha) = begin(zf.methods()["tr_krr"]), _weights()
    sheet.letters(low=r"Z_\text{low}", high=r"Z_\text{high}", line=r"Z_\text{line}")
    sheet.letters(z10="Z_{10}", z15="Z_{15}", z30="Z_{30}", dp="L_P", dt="L_T")
    sheet.say(
        f"At low pressure, $Z$ is a sum of {alpha.size:,} Gaussian kernels, each with a centre "
        r"$(P_i, T_i)$ and a weight $\alpha_i$. They are too many to print: "
        f'<a href="{WEIGHTS_FILE}" download>download {WEIGHTS_FILE}</a> from the '
        r"web edition (its columns are $P_i$, $T_i$ and $\alpha_i$), or compute them by the recipe "
        "below. The term in $f_0$ makes $Z$ exactly 1 at zero pressure, $L_P$ and $L_T$ are the "
        r"spans of the centres, and $\sigma$ sets the width of the kernels."
    )
    sheet.show(
        {
            "q_i": "(tpr - T_i) ** 2 / (sigma * dt**2)",
            "r_i": "(ppr - P_i) ** 2 / (sigma * dp**2)",
            "f": "sum(alpha_i * exp(-q_i - r_i))",
            "f0": "sum(alpha_i * exp(-q_i - P_i**2 / (sigma * dp**2)))",
            "low": "f + (1 - f0) * exp(-ppr**2 / (sigma * dp**2))",
        }
    )
    spans = [round(float(np.ptp(x)), 12) for x in (ppr, tpr)]
    sheet.constants(["sigma", "dp", "dt"], {"Value": [tr_krr.DEFAULT.sigma, *spans]})
    sheet.say("At high pressure it is a straight line, which bends into a parabola:")
    ends = zip(("z10", "z15", "z30"), tr_krr._ENDS, strict=True)
    high = equations(tr_krr.high_pressure, "high")
    sheet.letters(bend=r"\delta")
    high["high"], _, bend = high["high"].partition(" + ")
    terms = {name: polynomial(row[::-1], "tpr") for name, row in ends} | only(high, "line a")
    sheet.show(terms | {"bend": bend, "high": f"{high['high']} + bend"})
    sheet.say("A weight $w$, held between 0 and 1, passes from the one to the other:")
    ramp = fragment(tr_krr._weight, r"clip\((.*), 0, 1\)")
    blend = "w * low + (1 - w) * high"
    sheet.show({"w": f"minimum(1, maximum(0, {ramp}))", "Z": blend})
    sheet.say(_recipe())
    sheet.use({"Z": f"low if w == 1 else {blend} if w else high"})  # work only the parts that count
    for point in ((0.2, 1.35), (2.5, 1.35), (10.2, 1.35), (20.0, 1.65)):
        check(sheet, point, {"P_i": ppr, "T_i": tpr, "alpha_i": alpha})
    return sheet


def _recipe() -> str:
    def listed(values: Iterable[float]) -> str:
        return ", ".join(f"{x:g}" for x in values)

    def grid(values: Array) -> str:
        step = np.median(np.diff(values))
        regular = abs(values / step - np.rint(values / step)) < 1e-6
        span = f"{values[regular][0]:g} to {values[regular][-1]:g} in steps of {step:g}"
        return f"{span}, and also {listed(values[~regular])}"

    symbols = {"below": "Z_1", "above": "Z_2", "low": "H_1", "middle": "H", "high": "H_2"}
    symbols |= {"gap": r"\Delta Z", "guide_gap": r"\Delta H", "share": "s", "bow": "h"}
    symbols |= {"scale": "c", "Z": "Z", "tpr": "T_{pr}", "t1": "T_1", "t2": "T_2"}
    (guard,) = numbers(fragment(tr_krr_grid.training_set, r"guard: float = (\S+)"))
    between = equations(tr_krr_grid.between, "Z") | {"guard": str(guard)}
    between = {"share": "(tpr - t1) / (t2 - t1)"} | inlined(between, "guard")
    ppr, tpr, alpha = (column[0] for column in _weights())
    steps = (
        ":::{admonition} The recipe for the weights\n:class: dropdown",
        f"**The centres** are every pairing of $P_i$ = {grid(tr_krr_grid.PPR)}, with $T_i$ = "
        f"{grid(tr_krr_grid.TPR)}.",
        f"**The targets.** On the isotherms {listed(tr_krr_grid.DRAWN)}, take $Z$ from the "
        f"{link('chart', 'smooth chart')}. Any other isotherm lies between two of these, $T_1$ and "
        "$T_2$, where the smooth chart gives $Z_1$ and $Z_2$ at the same pressure. With $H_1$, $H$ "
        f"and $H_2$ the $Z$ of {link('hall_yarborough', 'Hall-Yarborough')} on the lower, the "
        "wanted and the upper isotherm:",
        aligned(between, symbols.__getitem__),
        r"**The weights** solve $(K + \lambda I)\,\alpha = Z$, where $Z$ lists the targets, $I$ is "
        rf"the identity matrix, $\lambda = {tr_krr.DEFAULT.ridge}$, and $K_{{ki}} = "
        r"\exp(-q_i - r_i)$ with $q_i$ and $r_i$ taken at centre $k$. As a check, the weight at "
        f"$({ppr:g}, {tpr:g})$ is ${alpha:.4f}$.",
        ":::",
    )
    return "\n\n".join(steps)


def fitted() -> Iterator[Sheet]:
    yield _chart()
    yield _tr_krr()
