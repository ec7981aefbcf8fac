"""The released command. The pins only detect change, and are never weakened: see pinning.py."""

import pkgutil
import re
import tomllib

import pytest

import zfactor as zf
from released import pinning
from zfactor.tables.arguments import build_parser

PINS = pinning.pins("command")


@pytest.mark.parametrize("call", PINS)
def test_result(call, among_files):
    pinning.check_pin(call, PINS[call])


def test_the_installed_script_is_the_command(root, monkeypatch, capsys):
    project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    monkeypatch.setattr("sys.argv", ["zfactor", "z", "--ppr", "2", "--tpr", "1.5"])
    assert not pkgutil.resolve_name(project["scripts"]["zfactor"])()
    assert "0.821465" in capsys.readouterr().out


def test_methods_lists_every_name():
    names = {*zf.methods(), *zf.rules(), "dak", "hy", "dpr", "gerg_2008", "peng_robinson"}
    assert names <= set(re.findall(r"\w+", pinning.output("methods")))


def words_and_flags(parser, words=()):
    for action in parser._actions:
        yield from ((words, flag) for flag in action.option_strings)
        if isinstance(action.choices, dict):
            for word, child in action.choices.items():
                yield from words_and_flags(child, (*words, word))


def test_every_word_and_flag_is_pinned():
    lines = [line.split() for call in PINS for line in re.findall(r'\("([^"]*)"', call)]
    unused = [
        " ".join([*words, flag])
        for words, flag in words_and_flags(build_parser())
        if not any(
            tuple(line[: len(words) or 1]) == (words or (flag,)) for line in lines if flag in line
        )
    ]
    assert not unused, f"Add calls to pins/command.txt that use {unused}"
