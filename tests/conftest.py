import os
from pathlib import Path

import pandas as pd
import pytest

from zfactor.studies.datasets import FILES


@pytest.fixture(autouse=True)
def stopped_clock(monkeypatch):
    """Progress bars that wait two seconds never appear, unless a test moves the clock itself."""
    monkeypatch.setattr("tqdm.std.time", lambda: 0.0)


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def published_data():
    """For tests that need the published tables. They never download them."""
    if not all(file.is_on_disk() for file in FILES):
        pytest.skip("the published data are not on disk: `python run.py results` downloads them")


@pytest.fixture(scope="session")
def reference_table():
    """Reads a third party's table that has no loader, from a folder that the tester supplies."""

    def read(name):
        folder = os.environ.get("ZFACTOR_TEST_DATA")
        if not folder:
            pytest.skip(f"set ZFACTOR_TEST_DATA to a folder with {name}: see the data sources page")
        return pd.read_csv(Path(folder) / name)

    return read
