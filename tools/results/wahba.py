"""Wahba's cubic on the Poettmann-Carpenter table, and the 18 routes on Wichert's measurements."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

import zfactor as zf
from tools.results._wichert import C7PLUS_GRAVITY, C7PLUS_MOLAR_MASS
from zfactor.correlations.regression import kareem
from zfactor.correlations.regression import wahba as cubic
from zfactor.studies import (
    error_statistics,
    load_poettmann_carpenter,
    load_wichert,
    percent_error,
    rank_methods,
    wahba,
)
from zfactor.studies.ranking import resampled_means
from zfactor.studies.wahba_printed import SUMMARY

POWERS = [(degree - j, j) for degree in range(4) for j in range(degree + 1)]  # of Tpr and Ppr
DAK = "dranchuk_abou_kassem"


def fit(table: pd.DataFrame) -> dict[str, Any]:
    terms = np.column_stack([table.tpr**i * table.ppr**j for i, j in POWERS])
    constants = np.linalg.lstsq(terms, table.z)[0]
    return {
        "printed": error_statistics(cubic(table.ppr, table.tpr), table.z),
        "refit": error_statistics(terms @ constants, table.z),
        "constants": constants,
    }


def ranking(gases: pd.DataFrame, route: str) -> dict[str, Any]:
    point = wahba.reduced(gases, route)
    z = wahba.predictions(gases, route) | {DAK: zf.z_factor(*point), "kareem": kareem(*point)}
    burnett = z.pop("burnett")  # it would take its many failures away from the others too
    scores = rank_methods(z, gases.z, gases.gas)
    size = pd.DataFrame({name: abs(percent_error(z[name], gases.z)) for name in ("wahba", DAK)})
    gap = (size.wahba - size[DAK]).dropna()
    gaps = resampled_means(gap.to_numpy(), gases.gas.iloc[gap.index])
    return {
        "points": scores.points.iloc[0],
        "failed": scores.failed[scores.failed > 0].to_dict()
        | {"burnett": np.sum(~np.isfinite(burnett))},
        "cubic_minus_dak": np.percentile(gaps, [2.5, 97.5]),
        **{key: scores[key].to_dict() for key in ("aare", "aare_low", "aare_high")},
    }


def compute() -> dict[str, Any]:
    chart = load_poettmann_carpenter()
    gases = load_wichert().fillna({"c7plus_molar_mass": C7PLUS_MOLAR_MASS})
    gases["c7plus_gravity"] = C7PLUS_GRAVITY
    # One route chooses the points, so that every route is scored on the same ones.
    parts = {"all": gases, "above_5": gases[wahba.reduced(gases, "C-8")[0] > 5]}
    with warnings.catch_warnings(action="ignore", category=zf.RangeWarning):
        return {
            "table_2": {name: chart[name].agg(SUMMARY).to_dict() for name in ("tpr", "ppr", "z")},
            "powers": POWERS,
            "cubic": {f"above_{ppr}": fit(chart[chart.ppr > ppr]) for ppr in (5, 1)},
            "c7plus": {"molar_mass": C7PLUS_MOLAR_MASS, "gravity": C7PLUS_GRAVITY},
            "wichert": {
                name: {
                    "points": len(part),
                    "gases": part.gas.nunique(),
                    "mean_c7plus": part["C7+"].mean(),
                    "mean_acid_gas": (part.CO2 + part.H2S).mean(),
                    "routes": {route: ranking(part, route) for route in wahba.ROUTES},
                }
                for name, part in parts.items()
            },
        }
