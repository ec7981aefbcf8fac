"""A slow machine is a fast clock: here an hour passes whenever anything looks at the time."""

import itertools
import re
from pathlib import Path

import pandas as pd

import zfactor as zf
from tools.patient_nbval import PatientKernel
from tools.sources import files

FAST_CLOCK = """import itertools, tqdm.std
tqdm.std.time = itertools.count(0, 3600).__next__"""
SLOW_WORK = """import pandas as pd, zfactor as zf
pd.DataFrame({"ppr": [1.0, 2.0], "tpr": 1.5, "z": [0.9, 0.82]}).to_csv("lab.csv", index=False)
print(zf.compare(zf.read_table("lab.csv"), methods=["dak"]).method.iloc[0])"""


def test_the_build_and_nbval_pass(project):
    project.chapter("01-one", "# One", FAST_CLOCK, SLOW_WORK)
    status, said = project.run("tools.refresh", "book/01-one.ipynb")
    assert status == 0, said
    assert "stderr" not in (project.folder / "book/01-one.ipynb").read_text(encoding="utf-8")
    status, said = project.run("pytest", "book/01-one.ipynb", "--nbval-cell-timeout=0")
    assert status == 0 and "2 passed" in said, said
    project.build()

    project.replace("book/01-one.ipynb", "dranchuk_abou_kassem", "papay")  # nbval still compares
    assert "1 failed" in project.run("pytest", "book/01-one.ipynb")[1]


def test_a_person_still_sees_the_progress_bar(monkeypatch, capsys):
    table = pd.DataFrame({"ppr": [1.0, 2.0], "tpr": 1.5, "z": [0.9, 0.82]})
    zf.compare(table, methods=["dak"])
    assert not capsys.readouterr().err
    monkeypatch.setattr("tqdm.std.time", itertools.count(0, 3600).__next__)
    zf.compare(table, methods=["dak"])
    assert "Comparing" in capsys.readouterr().err


def test_nbval_waits_past_its_time_limits(tmp_path):
    kernel = PatientKernel("python3", str(tmp_path), startup_timeout=0)
    try:
        request = kernel.execute_cell_input("import time; time.sleep(0.1)", allow_stdin=False)
        kernel.await_reply(request, timeout=0)
        kernel.await_idle(request, timeout=0)
        assert kernel.is_alive()
    finally:
        kernel.stop()


def test_no_test_or_tool_sets_a_time_limit():
    limit = re.compile(r"timeout=(?!0\b|None|\{?FOREVER)|_timeout\((?!0\))|\.wait\(\d")
    scripts = [p for p in files("tests", "tools") if p.suffix == ".py" and p != Path(__file__)]
    assert [path.name for path in scripts if limit.search(path.read_text(encoding="utf-8"))] == []
