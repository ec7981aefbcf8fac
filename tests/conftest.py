import os
from pathlib import Path
from urllib.parse import urlsplit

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


@pytest.fixture(scope="module")
def browser():
    # Imported here, since the library's own tests run without the book's tools.
    from playwright.sync_api import expect, sync_playwright

    from tools.machine import FOREVER
    from tools.site import NO_CHROMIUM, find_chromium

    expect.set_options(timeout=FOREVER * 1000)  # here 0 would mean five seconds
    found = find_chromium() or pytest.skip(NO_CHROMIUM)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, timeout=0)


@pytest.fixture
def page(browser):
    """A page that can reach only this machine, and notes in `problems` what went wrong."""
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.set_default_timeout(0)  # no limit: a slow machine must reach the same verdict
    page.problems = []

    def is_outside(url):
        return url.startswith("http") and urlsplit(url).hostname != "127.0.0.1"

    def block(route):
        page.problems.append(f"outside request: {route.request.url}")
        route.abort()

    def note_if_missing(request):
        # From file://, Chromium also refuses to preload fonts that are there, and then loads them.
        if "NOT_FOUND" in request.failure:
            page.problems.append(f"missing: {request.url}")

    page.route(is_outside, block)
    page.on("pageerror", lambda error: page.problems.append(f"script error: {error}"))
    page.on("requestfailed", note_if_missing)
    yield page
    page.close()
