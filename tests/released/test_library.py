"""The released library. The pins only detect change, and are never weakened: see pinning.py."""

import matplotlib.pyplot as plt
import pytest

import zfactor as zf
from released import pinning
from zfactor.studies import DataError, load_wichert

PINS = pinning.pins("correlations", "gas", "equilibrium", "lawal_lake_silberberg", "studies")
TABLES, DATA = pinning.pins("tables"), pinning.pins("published_data")
SIGNATURES = pinning.signatures(display=False)


@pytest.mark.parametrize("call", PINS)
def test_result(call):
    pinning.check_pin(call, PINS[call])


@pytest.mark.parametrize("call", TABLES)
def test_result_from_a_file(call, among_files):
    pinning.check_pin(call, TABLES[call])


@pytest.mark.parametrize("call", DATA)
def test_loader(call, published_data):
    def summary(table):
        numbers = table.select_dtypes("number")
        return len(table), {c: v.mean() if c in numbers else v.nunique() for c, v in table.items()}

    pinning.check_pin(call, DATA[call], summary=summary)


@pytest.mark.parametrize("path", SIGNATURES)
def test_signature(path):
    pinning.check_signature(path, SIGNATURES[path])


def test_compare_draws_on_a_new_figure_or_into_a_file(among_files):
    table, before = zf.read_table(source="reduced.tsv"), set(plt.get_fignums())
    zf.compare(table=table, methods=["dak"], plot=True)
    (new,) = set(plt.get_fignums()) - before
    plt.close(new)
    zf.compare(table=table, methods=["dak"], plot="errors.svg")
    assert b"<svg" in (among_files / "errors.svg").read_bytes()


def test_a_missing_data_file_is_a_data_error(tmp_path, monkeypatch):
    monkeypatch.setenv("ZFACTOR_DATA", str(tmp_path))
    with pytest.raises(DataError):
        load_wichert()


def test_every_name_on_the_api_page_is_pinned(root):
    pinning.check_completeness(root, PINS | TABLES | DATA, display=False)
