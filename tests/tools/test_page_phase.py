"""The page finds the phase that the library finds, and gives the same warnings."""

import warnings
from collections import Counter

import numpy as np

from live_checks import differences, page_with
from tools.javascript.program import Program
from tools.live.bundle import bundle
from zfactor import Gas

HYDROCARBONS = {"C1": 90, "C2": 8, "C3": 4, "iC4": 1, "nC4": 2, "iC5": 0.6, "nC5": 0.6, "C6": 0.5}
KINDS = {  # the most moles of each component, and the range of temperature in degF
    "lean": ({"C1": 95, "C2": 5, "C3": 1, "N2": 4, "He": 0.3}, (-220, -20)),
    "condensate": (HYDROCARBONS | {"N2": 2, "CO2": 3, "C7+": 12}, (-100, 400)),
    "sour": (HYDROCARBONS | {"H2S": 50, "CO2": 10, "C7+": 2}, (-100, 200)),
    "CO2-rich": ({"CO2": 95, "C1": 15, "N2": 4, "C2": 2}, (-60, 100)),
    "wet": (HYDROCARBONS | {"CO2": 3, "H2O": 2}, (-100, 250)),
    "pure": ({"C1": 1, "C2": 1, "C3": 1, "nC4": 1, "CO2": 1, "H2S": 1, "H2O": 1}, (-150, 250)),
}
METHODS = ("dranchuk_abou_kassem", "hall_yarborough", "peng_robinson")
UNITS = {"field": (1, 1, 0), "metric": (14.5, 1.8, 32), "si": (1.45e-4, 1.8, -459.67)}


def outcome(run):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            result = run()
        except ValueError as error:
            result = str(error)
    return [result, [str(warning.message) for warning in heard]]


def ask(analysis, heavy, p, t, method, units):
    """The phase, then Z twice, so that the second comes from what the gas has remembered."""
    analysis = {name: np.asarray(y) for name, y in analysis.items()}
    gas, p, t = Gas.from_composition(analysis, normalize=True, **heavy), np.array(p), np.array(t)

    def z():
        return np.ravel(gas.z(p, t, method=method, units=units)).tolist()

    phase = outcome(lambda: np.ravel(gas.phase(p, t, units=units)).tolist())
    return {"phase": phase, "z": outcome(z), "again": outcome(z)}


def seeded_case(rng, kind, shape=()):
    most, temperatures = KINDS[kind]
    names = [str(rng.choice(list(most)))] if kind == "pure" else most
    analysis = {name: most[name] * rng.uniform(0.1, 1) for name in names}
    heavy = {"c7plus_molar_mass": rng.uniform(100, 220), "c7plus_gravity": rng.uniform(0.74, 0.84)}
    heavy = dict(list(heavy.items())[: rng.choice([0, 1, 2, 2]) * ("C7+" in analysis)])
    units = str(rng.choice(list(UNITS)))
    psi, degrees, zero = UNITS[units]
    p = np.asarray(rng.uniform(3, 75, shape) ** 2 / psi)
    t = (rng.uniform(*temperatures) - zero) / degrees
    return [analysis, heavy, p.tolist(), t, str(rng.choice(METHODS)), units]


def in_page(page, folder, function, cases):
    program = Program()
    source = program.source(program.refer(function))
    page.goto(page_with(f"{bundle([])}window.run = {source}(zfactor);", folder).as_uri())
    each = "cases => cases.map(given => zfactor.toPlain(run(...zfactor.toPython(given))))"
    return page.evaluate(each, cases)


def compare(page, folder, cases):
    """Fails on any difference, and counts the phases."""
    expected = [ask(*case) for case in cases]
    assert differences(in_page(page, folder, ask, cases), expected) == []
    phases = [answer["phase"][0] for answer in expected]
    counts = Counter(name for names in phases if isinstance(names, list) for name in names)
    return counts, str(expected)


def test_single_points(page, tmp_path):
    rng = np.random.default_rng(1)
    cases = [seeded_case(rng, kind) for kind in KINDS for _ in range(100)]
    counts, said = compare(page, tmp_path, cases)
    assert min(counts[name] for name in ("gas", "liquid", "two-phase")) > 100
    for words in ("envelope, where", "typical C7+", "is a liquid.", "condenses", "needs c7plus"):
        assert said.count(words) > 10, words


def test_either_side_of_a_boundary(page, tmp_path):
    """Within a millionth of the pressure at which the phase changes."""
    rng, cases = np.random.default_rng(2), []
    for kind in [*KINDS] * 15:
        analysis, heavy, p, t, method, units = seeded_case(rng, kind, 12)
        if "C7+" in analysis and not heavy:
            continue
        gas, p = Gas.from_composition(analysis, normalize=True, **heavy), np.sort(p)
        while p[-1] / p[0] > 1 + 1e-6:
            with warnings.catch_warnings(action="ignore"):
                names = gas.phase(p, t, units=units)
            if not (changes := np.flatnonzero(names[1:] != names[:-1])).size:
                break
            p = np.linspace(p[changes[-1]], p[changes[-1] + 1], 12)
        else:
            cases += [[analysis, heavy, float(end), t, method, units] for end in (p[0], p[-1])]
    counts, _ = compare(page, tmp_path, cases)
    assert min(counts[name] for name in ("gas", "liquid", "two-phase")) > 15


def test_tables_of_pressures(page, tmp_path):
    """The longest is enough for the library to tabulate the envelope, which the page never does."""
    rng = np.random.default_rng(3)
    cases = [seeded_case(rng, kind, 40) for kind in [*KINDS] * 3]
    cases.append([{"C1": 9, "nC4": 1}, {}, [*range(0, 3200, 2)], 20, "peng_robinson", "field"])
    counts, _ = compare(page, tmp_path, cases)
    assert min(counts[name] for name in ("gas", "liquid", "two-phase")) > 100


def test_tables_of_gases_grids_and_blanks(page, tmp_path):
    several = {"C1": [99, 80, 5], "nC5": [0, 20, 95]}
    cases = [
        [several, {}, 1000, 100, "peng_robinson", "field"],
        [several, {}, [[10], [1000]], [[50], [100]], "peng_robinson", "field"],
        [{"C1": 9, "C3": 2}, {}, [[100], [800], [3000]], [-150, 0, 200], "peng_robinson", "field"],
        [{"C1": 9, "C3": 2}, {}, [np.nan, 0, 800, 800], [0, 0, np.nan, 0], "pr", "field"],
        [{"C1": 9, "C3": 2}, {}, np.nan, 0, "pr", "field"],
    ]
    counts, _ = compare(page, tmp_path, cases)
    assert counts.keys() == {"gas", "liquid", "two-phase", "unknown"}


def test_a_point_is_tested_once_and_only_if_someone_listens(page, tmp_path):
    def made(molar_mass):
        return Gas.from_composition({"C1": 0.9, "C7+": 0.1}, c7plus_molar_mass=molar_mass)

    def run():
        gas = made(120)
        verdicts = gas._phase_check._map.verdicts
        gas.z(1000, 120)
        counts = [len(verdicts)]
        outcome(lambda: gas.z(1000, 120))
        counts.append(len(verdicts))
        for point in verdicts:
            verdicts[point] = 2  # a liquid, which a second test would put right
        p = np.array([1000, 1100])
        remembered = made(120).phase(p, 120)
        others = {made(molar_mass).phase(1000, 120) for molar_mass in range(121, 131)}
        return [counts, remembered, list(others), made(120).phase(p, 120)]

    [(counts, remembered, others, forgotten)] = in_page(page, tmp_path, run, [[]])
    assert counts == [0, 1]
    assert remembered == ["liquid", "two-phase"]
    assert others == ["two-phase"]
    assert forgotten == ["two-phase", "two-phase"]


def test_linear_algebra(page, tmp_path):
    def run(matrices, columns):
        a, b = np.array(matrices), np.array(columns)
        found = [np.linalg.det(a), np.linalg.solve(a, b), np.linalg.solve(a[0], b[0, :, 0])]
        found += [np.linalg.eigvalsh(a), a @ b, a[0] @ b, b[0, :, 0] @ a, a @ b[0, :, 0]]
        found += [np.vecdot(a, a[0]), b.swapaxes(0, -1), np.linalg.eigvalsh(np.eye(len(a[0])))]
        return [x.tolist() for x in found]

    rng = np.random.default_rng(4)
    cases = [[rng.normal(size=(3, n, m)).tolist() for m in (n, 2)] for n in (1, 2, 5, 14)]
    cases.append([[[[0, 1], [1, 0]]], [[[2], [3]]]])  # the first pivot is zero
    assert differences(in_page(page, tmp_path, run, cases), [run(*case) for case in cases]) == []
