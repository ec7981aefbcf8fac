"""Z formulas evolved on the smooth chart with Table 5 of Shokir et al., and scored on the table.

The search and the choice of a winner see only `chart`. The published table is used to score.
"""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from zfactor._types import Array
from zfactor.correlations.chart import chart
from zfactor.numerics.expression_tree import parse
from zfactor.numerics.gp_ols import TABLE_5, evolve
from zfactor.studies import error_statistics, load_poettmann_carpenter

EQUATION_8 = (
    "2.679562 * (2 * T - P - 1) * P / (P**2 + T**3)"
    " - 7.686825 * (P * T + P**2) / (T * P + 2 * T**2 + T**3)"
    " - 0.000624 * (T**2 * P - T * P**2 + T * P**3 + 2 * T * P - 2 * P**2 + 2 * P**3)"
    " + 3.067747 * (T - P) / (P**2 + T + P)"
    " + 0.068059 / (T * P) + 0.139489 * T**2 + 0.081873 * P**2 - 0.041098 * T / P"
    " + 8.152325 * P / T - 1.63028 * P + 0.24287 * T - 2.64988"
)
PPR, TPR = (0.2, 10.2), (1.05, 1.967)  # the paper's range, as far as the chart covers it
CAPPED = replace(TABLE_5, max_length=parse(EQUATION_8).size)
SEARCHES = {"table_5": (CAPPED, 12), "deeper": (replace(CAPPED, max_depth=8), 6)}  # and seeds


def sample(pressures: int, temperatures: int) -> tuple[dict[str, Array], Array]:
    """A grid on the smooth chart, with isotherms that crowd towards the cold edge."""
    isotherms = 0.9 + np.geomspace(TPR[0] - 0.9, TPR[1] - 0.9, temperatures)
    p, t = (a.ravel().round(3) for a in np.meshgrid(np.linspace(*PPR, pressures), isotherms))
    return {"P": p, "T": t}, chart(p, t)


def references() -> dict[str, tuple[dict[str, Array], Array]]:
    table = load_poettmann_carpenter()
    table = table[table.ppr.between(*PPR) & table.tpr.between(*TPR)]
    readings = {"P": table.ppr.to_numpy(), "T": table.tpr.to_numpy()}, table.z.to_numpy()
    return {"training": sample(26, 14), "fine_grid": sample(400, 150), "table": readings}


def score(formula: str, sets: dict[str, tuple[dict[str, Array], Array]]) -> dict[str, Any]:
    tree = parse(formula)
    scores: dict[str, Any] = {"formula": formula, "length": tree.size}
    for name, (inputs, z) in sets.items():
        with np.errstate(all="ignore"):
            found = error_statistics(tree(inputs), z)
        scores[name] = {key: getattr(found, key) for key in ("points", "failed", "aare", "worst")}
    return scores


def refitted(inputs: dict[str, Array], z: Array) -> str:
    """Equation 8 with its weights fitted to the training points: the fair rival to a search."""
    template, count = re.subn(r"\d+\.\d+", "{:.7g}", EQUATION_8)
    design = np.column_stack([parse(template.format(*one))(inputs) / z for one in np.eye(count)])
    return template.format(*np.linalg.lstsq(design, np.ones_like(z))[0])


def winner(runs: list[dict[str, Any]]) -> int:
    """The seed with the least mean error on the fine grid, among those finite all over it."""
    grids = [run["fine_grid"] for run in runs]
    return min(range(len(runs)), key=lambda seed: (grids[seed]["failed"], grids[seed]["aare"]))


def compute() -> dict[str, Any]:
    sets = references()
    result = {
        "equation_8": score(EQUATION_8, sets),
        "equation_8_refitted": score(refitted(*sets["training"]), sets),
    }
    for name, (settings, seeds) in SEARCHES.items():
        models = [evolve(*sets["training"], settings, seed=seed).best for seed in range(seeds)]
        runs = [score(model.formula(7).text, sets) for model in models]  # as many as equation 8
        result[name] = {"winner": winner(runs), "runs": runs}
    return result


def check(stored: Any) -> None:
    """Score the stored formulas afresh, without repeating the search."""
    sets, entries = references(), [stored["equation_8"], stored["equation_8_refitted"]]
    assert stored["equation_8"]["formula"] == EQUATION_8
    inputs, z = sets["training"]
    again = parse(refitted(inputs, z))(inputs)
    assert np.allclose(parse(entries[1]["formula"])(inputs), again, atol=1e-4)
    for name, (settings, seeds) in SEARCHES.items():
        runs = stored[name]["runs"]
        assert len(runs) == seeds, name
        assert stored[name]["winner"] == winner(runs), name
        assert max(run["length"] for run in runs) <= settings.max_length, name
        entries += runs
    for old in entries:
        new = score(old["formula"], sets)
        assert old["length"] == new["length"], old["formula"]
        for name in sets:
            for key, value in new[name].items():
                assert np.isclose(old[name][key], value, rtol=1e-4), (old["formula"], name, key)
