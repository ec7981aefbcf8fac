import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad

import zfactor as zf
from tools.results.gravity_equation import scan
from zfactor.pvt import gravity_equation as equation
from zfactor.studies import gravity_fit, stored_result
from zfactor.studies.rule_fit import NAMES

CHAPTER = Path(__file__).parents[2] / "book/5-beyond/17-gravity-equation.ipynb"
OWN = {"method": "gravity_equation"}
SOUR = zf.Gas.from_gravity(0.75, co2=0.05, h2s=0.1, n2=0.02)
quietly = pytest.mark.filterwarnings("ignore::zfactor.RangeWarning")


@pytest.fixture(scope="module")
def unseen():
    table = gravity_fit.sample(600, seed=3)
    return table, zf.Gas.from_gravity(table.gravity, co2=table.CO2, h2s=table.H2S, n2=table.N2)


@quietly
def test_it_follows_gerg_2008_on_gases_that_it_has_not_seen(unseen):
    table, gas = unseen
    assert abs(gas.z(table.p, table.t, **OWN) / table.z - 1).mean() < 0.003
    found = gas.compressibility(table.p, table.t, **OWN)
    assert abs(found * table.p / (1 - table.slope) - 1).mean() < 0.01


def test_the_stored_scores_meet_the_aims():
    stored = stored_result("gravity_equation")
    assert stored["held_out"]["by_kind"]["pipeline"]["gravity_equation"] <= 0.10
    assert stored["wichert"]["scores"]["gravity_equation"]["aare"] <= 0.92


def errors_in_lines(analyses, **heavy):
    """Mean errors [%] against GERG-2008 in one phase: in a main, and in a colder, harder line."""
    rng, found = np.random.default_rng(1), []
    rows = analyses.index.repeat(20)
    y = {name: column.to_numpy() for name, column in analyses.loc[rows].items()}
    heavy = {name: column[rows].to_numpy() for name, column in heavy.items()}
    whole = zf.Gas.from_composition(y, normalize=True, **heavy)
    weighed = zf.Gas.from_gravity(whole.gravity, co2=y["CO2"], h2s=y["H2S"], n2=y["N2"])
    for bara, celsius in ((10, 120), (-10, 60)), ((10, 250), (-20, 40)):
        state = rng.uniform(*bara, len(rows)), rng.uniform(*celsius, len(rows))
        reference = whole.z(*state, method="gerg_2008", units="metric")
        errors = 100 * abs(weighed.z(*state, units="metric", **OWN) / reference - 1)
        found.append(errors[whole.phase(*state, units="metric") == "gas"].mean())
    return "{:.2f} and {:.2f} %".format(*found)


@quietly
def test_the_chapter_quotes_its_errors_on_real_and_invented_pipeline_gases(reference_table):
    real = reference_table("nist_aga8_compositions.csv").drop(columns="gas_id")
    real = real.query("y_c1 > 0.85 and y_co2 < 0.04 and y_n2 < 0.06")
    real = real.query("y_h2s < 0.001 and y_he + y_h2 < 0.002")
    real = real.rename(columns={"y_co2": "CO2", "y_h2s": "H2S", "y_n2": "N2"})
    invented = gravity_fit.population(4000, seed=2).query("kind == 'pipeline'")
    heavy = invented[["c7plus_molar_mass", "c7plus_gravity"]]
    text = CHAPTER.read_text(encoding="utf-8")
    assert f"{len(real)} real pipeline gases" in text
    assert f"it is {errors_in_lines(real)} from GERG-2008" in text
    assert f"give {errors_in_lines(invented[NAMES], **heavy)}" in text


def test_methane_is_close_to_its_reference_equation():
    reference = [  # CoolProp 8.1
        [0.96813, 0.6865, 0.85697, 2.06633],
        [0.9832, 0.85555, 0.91549, 1.88522],
        [0.99816, 0.99288, 1.05609, 1.61967],
    ]
    p, t = (x.ravel() for x in np.meshgrid([1e6, 1e7, 3e7, 1e8], [250.0, 300.0, 450.0]))
    z = zf.Gas.from_composition({"C1": 1}).z(p, t, units="si", **OWN)
    assert z == pytest.approx(np.ravel(reference), rel=0.003)


def test_a_refit_gives_the_same_equation(unseen):
    """By its Z, since constants that nearly cancel may differ from one processor to the next."""
    fresh = gravity_fit.fit_equation(gravity_fit.sample())
    shipped = gravity_fit.Fit(equation.POINT, equation.SERIES)
    assert fresh.z(unseen[0]) == pytest.approx(shipped.z(unseen[0]), rel=3e-4)


def test_twins_share_gravity_and_inerts_and_set_the_spread(unseen):
    table, gas = unseen
    twin = gravity_fit.twins(table)
    same = ["gravity", "CO2", "H2S", "N2", "p", "t"]
    assert np.allclose(twin[same], table.loc[twin.index, same], atol=1e-6)
    floor = 100 * abs(twin.z / table.z - 1).mean() / np.sqrt(2)
    spread = gas._plan("best", None).model.spread(table.p, table.t + 459.67, table.z)
    assert spread[twin.index].mean() == pytest.approx(floor, rel=0.25)


def test_every_isotherm_in_the_range_rises():
    assert scan(steps=7)["least_stiffness"] > 0.05


@quietly
def test_the_quick_solvers_agree_with_the_guarded_one(unseen):
    table, gas = unseen
    z = gravity_fit.Fit(equation.POINT, equation.SERIES).z(table)
    assert gas.z(table.p, table.t, **OWN).to_numpy() == pytest.approx(z, rel=1e-10)
    for row, expected in zip(table[::10].itertuples(), z[::10], strict=True):
        one = zf.Gas.from_gravity(row.gravity, co2=row.CO2, h2s=row.H2S, n2=row.N2)
        assert one.z(row.p, row.t, **OWN) == pytest.approx(expected, rel=1e-10)
        assert one.z([row.p], row.t, **OWN)[0] == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("method", ["gravity_equation", "best"])
def test_zero_pressure_and_missing_values_need_no_warning(method):
    with warnings.catch_warnings(action="error"):
        assert SOUR.z(0, 100, method=method) == 1
        z = SOUR.z([0, 1e-3, np.nan, 100], [100, 100, 100, np.nan], method=method)
        assert z == pytest.approx([1, 1, np.nan, np.nan], nan_ok=True)
        assert np.isnan(zf.Gas.from_gravity([0.7, np.nan]).z(1000, 100, method=method)[1])
        assert SOUR.z([], 100, method=method).size == 0


@quietly
def test_the_other_properties_follow_from_z():
    def z(p):
        return SOUR.z(p, 150, **OWN)

    slope = (z(3000.1) - z(2999.9)) / 0.2
    assert SOUR.compressibility(3000, 150, **OWN) == pytest.approx(1 / 3000 - slope / z(3000))
    assert SOUR.pressure_from_p_over_z(3000 / z(3000), 150, **OWN) == pytest.approx(3000)
    total = quad(lambda p: 2 * p / (z(p) * SOUR.viscosity(p, 150, **OWN)), 500, 3000)[0]
    assert SOUR.pseudopressure(3000, 150, base_pressure=500, **OWN) == pytest.approx(total)


@pytest.mark.parametrize(("p", "t"), [(22_000, 300), (5000, 500), (3000, -80)])
def test_just_beyond_the_range_it_warns_and_is_not_wild(p, t):
    gas = zf.Gas.from_composition({"C1": 0.95, "C2": 0.03, "N2": 0.02})
    with pytest.warns(zf.RangeWarning, match="outside the range of gravity_equation"):
        z = gas.z(p, t, **OWN)
    with warnings.catch_warnings(action="ignore"):
        assert z == pytest.approx(gas.z(p, t, method="gerg_2008"), rel=0.01)


def test_a_gas_beyond_the_range_warns():
    with pytest.warns(zf.RangeWarning, match="N2 up to 0.8"):
        zf.Gas.from_gravity(0.93, n2=0.9).z(1000, 100, **OWN)
    with pytest.warns(zf.RangeWarning, match="knows no He"):
        zf.Gas.from_composition({"C1": 0.8, "C2": 0.15, "He": 0.05}).z(1000, 100, **OWN)


@quietly
def test_best_fades_into_dak_without_a_step():
    gas, t = zf.Gas.from_gravity(1.0), np.linspace(60, 120, 601)
    z = gas.z(3000, t, method="best")
    assert z[0] == pytest.approx(gas.z(3000, 60, rule="fitted"))
    assert z[-1] == pytest.approx(gas.z(3000, 120, **OWN))
    assert abs(np.diff(z)).max() < 5e-4
    p = np.linspace(2000, 25_000, 2301)
    z = gas.z(p, 90, method="best")
    assert abs(np.diff(z, 2)).max() < 1e-4
    slope = 1 / p - np.gradient(z, p) / z
    assert gas.compressibility(p, 90, method="best")[1:-1] == pytest.approx(slope[1:-1], rel=1e-3)
    assert gas.explain(3000, 60, method="best").rule == "fitted"


def test_explain_gives_a_spread_that_grows_with_the_heavier_hydrocarbons():
    found = [zf.Gas.from_gravity(g).explain(2000, 200, method="best") for g in (0.55, 0.6, 0.9)]
    assert {one.method for one in found} == {"gravity_equation"}
    assert 0 == found[0].spread < found[1].spread < found[2].spread < found[2].expected_error


def test_a_rule_or_reduced_conditions_are_refused():
    with pytest.raises(ValueError, match="leave out rule="):
        SOUR.z(2000, 150, rule="fitted", **OWN)
    with pytest.raises(ValueError, match=r"Gas\.from_gravity"):
        zf.z_factor(2, 1.5, "gravity_equation")


def test_compare_ranks_it_for_a_gravity():
    table = pd.DataFrame({"p": [2000, 21_000], "t": 200, "gravity": 0.7, "z": [0.87, 2.3]})
    assert zf.compare(table).set_index("method").out_of_range["gravity_equation"] == 1
