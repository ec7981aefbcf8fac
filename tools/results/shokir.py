"""Table 7 of Shokir et al. (2012) rerun on Wichert's measurements, and the signs of their use."""

import warnings
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.polynomial.chebyshev import chebvander2d

import zfactor as zf
from tools.results._wichert import C7PLUS_GRAVITY, C7PLUS_MOLAR_MASS, analysed
from zfactor.correlations import regression
from zfactor.studies import error_statistics, load_wichert, percent_error, rank_methods, shokir

RULES = ("shokir", "piper")
DEGREE = 6  # in each of Ppr and Tpr, for a surface far more pliable than equation 8
SPLITS, TEST_POINTS = 2000, 350


def measured() -> pd.DataFrame:
    table = load_wichert().fillna({"c7plus_molar_mass": C7PLUS_MOLAR_MASS})
    return table.assign(c7plus_gravity=C7PLUS_GRAVITY)


def reduced(table: pd.DataFrame, rule: str = "Shokir") -> tuple[pd.Series, pd.Series]:
    tpc, ppc = shokir.pseudocriticals(table)[rule]
    return table.p / ppc, (table.t + 459.67) / tpc


def extremes(table: pd.DataFrame) -> dict[str, Any]:
    """The least and most of each quantity that the paper gives a range for."""
    columns = {name: 100 * table[name] for name in shokir.COMPONENTS}
    columns |= {name: table[name] for name in ("t", "p", "z")}
    for rule in ("Kay", "Piper"):
        values = *shokir.pseudocriticals(table)[rule], *reduced(table, rule)
        names = (f"{name}_{rule}" for name in ("tpc", "ppc", "ppr", "tpr"))
        columns |= dict(zip(names, values, strict=True))
    return {name: (np.min(x), np.max(x)) for name, x in columns.items()}


def distances(table: pd.DataFrame) -> dict[str, Any]:
    """The AARE of equations 6 and 7 from two other rules, a gas at a time."""
    gases = table.drop_duplicates("gas")
    found = {}
    for label, group in gases.groupby(np.where(gases["C7+"] > 1e-6, "with", "without")):
        points = shokir.pseudocriticals(group)
        found[label] = {"gases": len(group)} | {
            rule: abs(percent_error(points["Shokir"], points[rule])).mean(axis=1)
            for rule in ("Kay", "Piper")
        }
    return found


def refits(table: pd.DataFrame) -> dict[str, Any]:
    """Least squares on the very points that are scored, which can only flatter."""
    P, T = reduced(table)
    terms = [
        (2 * T - P - 1) * P / (P**2 + T**3),
        (P * T + P**2) / (T * P + 2 * T**2 + T**3),
        T**2 * P - T * P**2 + T * P**3 + 2 * T * P - 2 * P**2 + 2 * P**3,
        (T - P) / (P**2 + T + P),
        *(1 / (T * P), T**2, P**2, T / P, P / T, P, T, T**0),
    ]
    u, v = (2 * (x - x.min()) / (x.max() - x.min()) - 1 for x in (np.sqrt(P), 1 / T))
    designs = {"terms": np.column_stack(terms), "pliable": chebvander2d(u, v, [DEGREE] * 2)}
    z, found = table.z.to_numpy(), {}
    for name, design in designs.items():
        weights = np.linalg.lstsq(design / z[:, None], np.ones_like(z))[0]
        found[name] = {"weights": len(weights), "aare": error_statistics(design @ weights, z).aare}
    # A misprint would lie in one weight: set each in turn to its best value, and keep the best.
    errors, shifts = regression.shokir(P, T) / z - 1, [term / z for term in terms]
    mended = (errors - shift * (shift @ errors) / (shift @ shift) for shift in shifts)
    found["one_weight"] = {"weights": 1, "aare": min(100 * abs(e).mean() for e in mended)}
    return found


def luckiest_split(errors: np.ndarray) -> float:
    rng = np.random.default_rng(0)
    draws = (rng.choice(abs(errors), TEST_POINTS, replace=False) for _ in range(SPLITS))
    return float(min(draw.mean() for draw in draws))


def compute() -> dict[str, Any]:
    table = measured()
    gas, p, t = analysed(table), table.p, table.t
    z = {rule: shokir.predictions(gas, p, t, rule) for rule in RULES}
    with warnings.catch_warnings(action="ignore", category=zf.RangeWarning):
        others = {
            "equation_8_piper": gas.z(p, t, method="shokir", rule="piper"),
            "gerg_2008": gas.z(p, t, method="gerg_2008"),
        }
    complete, lean = z["shokir"]["Shokir"], (table["C7+"] <= 1e-6).to_numpy()
    return {
        "data": {
            "points": len(table),
            "gases": table.gas.nunique(),
            "left_out": len(load_wichert(doubtful=True)) - len(table),
            "c7plus_molar_mass": C7PLUS_MOLAR_MASS,
            "c7plus_gravity": C7PLUS_GRAVITY,
        },
        "extremes": extremes(table),
        "distances": distances(table),
        "table_7": {
            rule: rank_methods(z[rule], table.z, table.gas).to_dict("index") for rule in RULES
        },
        "others": rank_methods(others, table.z, table.gas).to_dict("index"),
        "without_c7plus": error_statistics(complete[lean], table.z[lean]),
        "splits": {"count": SPLITS, "best": luckiest_split(percent_error(complete, table.z))},
        "refits": refits(table),
        "dak_to_dpr": error_statistics(z["shokir"]["DPR"], z["shokir"]["DAK"]).aare,
        "shokir_to_elsharkawy": error_statistics(complete, z["shokir"]["Elsharkawy"]).aare,
        "predicted_z": (complete.min(), complete.max()),
    }


def figures() -> dict[str, Figure]:
    table = measured()
    z, ppr = shokir.predictions(analysed(table), table.p, table.t, "piper"), reduced(table)[0]
    figure, axes = plt.subplots(1, 2, figsize=(7.2, 3.5), sharey=True)
    for ax, row, title in zip(axes, ("Shokir", "DAK"), ("Shokir", "Piper + DAK"), strict=True):
        dots = ax.scatter(table.z, z[row], c=ppr, s=5, linewidths=0, vmin=0, vmax=10.2)
        ax.axline((1, 1), slope=1, color="black", linewidth=0.8)
        ax.set(xlim=(0.3, 1.5), ylim=(0.3, 1.5), xlabel="Measured $Z$")
        ax.set_title(f"{title}: AARE {error_statistics(z[row], table.z).aare:.2f} %")
    axes[0].set_ylabel("Predicted $Z$")
    figure.colorbar(dots, label="$P_{pr}$ by Shokir's formula")
    return {"shokir_cross_plot": figure}
