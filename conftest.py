"""Settings for every test: the --no-skips option, and kernels that no machine can upset."""

import os

import pytest

from tools.machine import ONE_THREAD, find_fonts

os.environ.update(ONE_THREAD)  # before anything imports NumPy


def pytest_configure(config):
    if config.pluginmanager.hasplugin("nbval"):  # the library's own tests can run without it
        from tools import patient_nbval

        find_fonts()
        patient_nbval.install()


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
        report.longrepr = f"Skipped under --no-skips: {report.longrepr}"
    return report
