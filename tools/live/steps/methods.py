"""From the conditions to Z. Each function leaves `Z` among the page's values."""

import numpy as np

from tools.live.steps import roots, rules
from tools.live.steps.digits import column, rounded, tex
from tools.live.steps.formula import value_of
from tools.live.steps.page import Page, label
from zfactor.correlations.bwr import BwrIsotherm
from zfactor.correlations.calculator import GOPAL, GOPAL_PPR_EDGES, GOPAL_TPR_EDGES
from zfactor.correlations.record import Method
from zfactor.eos.cubic import Cubic
from zfactor.gas.composition import Composition
from zfactor.gas.makeup import Makeup
from zfactor.gas.record import Rule
from zfactor.numerics.cubic_roots import outer_roots
from zfactor.pvt.from_gravity import FromGravity
from zfactor.pvt.gravity_equation import POINT, isotherm
from zfactor.pvt.models import OnTheChart

_NO_PRESSURE = "At zero pressure there is nothing to solve: the gas is ideal."


def on_the_chart(
    page: Page,
    gas: Makeup | Composition,
    rule: Rule,
    model: OnTheChart,
    p: float,
    t: float,
    z: float,
) -> None:
    """Here and below, p is in psia, t is in degR, and `z` is the library's."""
    rules.pseudocritical(page, gas, rule)
    page.hold_to("tpc", model.tpc)
    page.hold_to("ppc", model.ppc)
    page.begin("Pseudo-reduced temperature and pressure")
    page.use("reduced", {"p": p, "t": t, "tpc": model.tpc, "ppc": model.ppc})
    page.work("tpr", "ppr")
    by_correlation(page, model, page.values["ppr"], page.values["tpr"], z)


def by_correlation(page: Page, model: OnTheChart, ppr: float, tpr: float, z: float) -> None:
    method = model.method
    page.begin(
        f"{'The coefficients' if model.implicit else '$Z$'}: {method.title}",
        "correlations",
        method.name,
    )
    page.use(method.name, {"ppr": ppr, "tpr": tpr})
    if not model.implicit:
        return _directly(page, method, z)
    curve = model.implicit._isotherm(np.asarray(ppr), np.float64(tpr))
    names = ("t", "scale", "b", "c", "d", "k1", "k2", "k3", "c1", "c2", "c3", "c4", "gamma")
    page.work(*(name for name in names if name in page.formulas))
    page.begin("$Z$, by Newton's method")
    if not ppr:
        page.say(_NO_PRESSURE)
        page.state("Z", z)
    elif isinstance(curve, BwrIsotherm):
        roots.in_z(page, curve, z)
    else:
        roots.in_y(page, curve, z)


def _directly(page: Page, method: Method, z: float) -> None:
    if method.kind == "fitted":
        page.say(
            "This surface is fitted to the Standing-Katz chart, and has too many constants to work "
            "by hand. Read the chart at this point to check it."
        )
        return page.state("Z", z)
    ppr, tpr = page.values["ppr"], page.values["tpr"]
    if method.name == "gopal" and ppr > page.values["last_edge"]:
        page.say(f"Above $P_{{pr}} = {page.values['last_edge']:g}$, use the thirteenth piece.")
        page.use("gopal high", page.values)
    elif method.name == "gopal":
        tile = GOPAL[np.searchsorted(GOPAL_PPR_EDGES, ppr), np.searchsorted(GOPAL_TPR_EDGES, tpr)]
        page.values |= dict(zip("abcd", tile.tolist(), strict=True))
        page.say("Take $a$, $b$, $c$ and $d$ from the tile that holds this $P_{pr}$ and $T_{pr}$.")
    page.work("Z")
    page.hold_to("Z", z)


def from_gravity(
    page: Page, gas: Makeup | Composition, model: FromGravity, p: float, t: float, z: float
) -> None:
    makeup = rules.as_gravity(page, gas)
    g = rules.hydrocarbon_gravity(page, makeup)
    page.begin("The scales of the equation from gravity", "cubics", "gravity_equation")
    page.use("gravity_equation", {"g": g, "p": p, "t": t} | rules.inerts_of(makeup))
    rules.sum_of_terms(page, model.terms, POINT)
    page.work("tau", "ppr", "ideal")

    page.begin("The isotherm", "cubics", "gravity_equation")
    page.say("Each $a_{kj}$ depends on the gas. The first is")
    page.work("a10")
    page.say(r"and likewise the rest. Each row, as a cubic in $\tau$, then gives one $c_k$.")
    c = isotherm(model.a, page.values["tau"])
    columns = {"$k$": [f"{k + 1:.0f}" for k in range(len(c))]}
    for j, a in enumerate(zip(*model.a, strict=True)):
        columns[f"$a_{{k{j:.0f}}}$"] = column(list(a))
    page.table(columns | {"$c_k$": column(list(c))})
    page.values |= {f"c{k + 1:.0f}": x for k, x in enumerate(c)}

    page.begin("$Z$, by Newton's method")
    if p:
        roots.in_density(page, c, z)
    else:
        page.say(_NO_PRESSURE)
        page.state("Z", z)


def by_cubic(
    page: Page, gas: Composition, cubic: Cubic, title: str, p: float, t: float, z: float
) -> None:
    page.use(cubic.name, {})
    used = [name for formula in page.formulas.values() for name in formula.inputs]
    rules.heptanes_plus(page, gas, [name for name in ("omega", "zc") if f"{name}_i" in used])
    rows = {name: row | {"p": p, "t": t} for name, row in rules.rows_of(gas).items()}
    if cubic.shift:
        for name, component in zip(rows, gas.components(cubic.name), strict=True):
            rows[name]["s_i"] = float(cubic.shift(name, component))

    first = next(iter(rows))
    page.begin(f"Each component: {title}", "cubics", cubic.name)
    page.use(cubic.name, rows[first])
    page.say(f"For {label(first)}:")
    page.work(*(name for name in ("A_i", "B_i", "u_i", "w_i") if name in page.formulas))
    if len(rows) > 1:
        page.say("And likewise for the others:")
        names = ("tc_i", "pc_i", "omega_i", "zc_i", "pr", "tr", "m", "alpha", "theta", "s_i")
        columns = {"": list(map(label, rows))}
        for name in (name for name in names if name in used):
            each = [value_of(name, page.formulas, row) for row in rows.values()]
            columns[page.heading(name)] = column(each)
        page.table(columns)

    page.begin("The mixture", "cubics", cubic.name)
    page.add_up(rows, ["y_i", "A_i", "B_i"])
    if cubic.interactions:
        _unlike_pairs(page, cubic, {n: row["y_i"] * row["A_i"] ** 0.5 for n, row in rows.items()})
    page.work("A", "B", "u", "w")

    page.begin("$Z$, a root of the cubic", "cubics", cubic.name)
    page.say("The equation is $Z^3 + c_2 Z^2 + c_1 Z + c_0 = 0$, where")
    page.work("c2", "c1", "c0")
    c2, c1, c0 = (np.asarray(page.values[name]) for name in ("c2", "c1", "c0"))
    low, high = map(float, outer_roots(c2, c1, c0))
    if low < high:
        three = [f"${tex(rounded(root))}$" for root in (low, -c2 - low - high, high)]
        page.say(f"It has three real roots: {', '.join(three)}. That of the gas is the largest.")
    else:
        page.say("It has one real root.")
    page.state("Z0" if cubic.shift else "Z", high)
    page.work("Z")
    page.hold_to("Z", z)


def _unlike_pairs(page: Page, cubic: Cubic, shares: dict[str, float]) -> None:
    """`shares` holds y√A of each component."""
    names = list(shares)
    pairs = [(i, j) for n, i in enumerate(names) for j in names[n + 1 :] if cubic.k(i, j)]
    lost = [cubic.k(i, j) * shares[i] * shares[j] for i, j in pairs]
    page.values["pairs"] = sum(lost, 0.0)
    if not pairs:
        return page.say("Every $k_{ij}$ of this gas is zero.")
    page.say("These pairs have an interaction coefficient:")
    page.table(
        {
            "Pair": [*(f"{label(i)}, {label(j)}" for i, j in pairs), "Sum"],
            "$k_{ij}$": column([*(cubic.k(i, j) for i, j in pairs), np.nan]),
            r"$k_{ij}\,y_i y_j\sqrt{A_i A_j}$": column([*lost, sum(lost)]),
        }
    )
