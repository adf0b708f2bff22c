"""Runs the examples of the manual, and compares what they print.

A TOML block is saved under its title. In a console block, "..." stands for any text, and spacing is free.
"""

import re
import shlex
from pathlib import Path

import pytest

from handbook.interface.cli.arguments import parse
from handbook.model.scheme import limits, reader

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r'^```(\w*)(?: title="(.*?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def page(name):
    return (DOCS / f"{name}.md").read_text(encoding="utf-8")


def matches(shown, printed):
    pattern = ".*?".join(map(re.escape, "".join(shown.split()).split("...")))
    return re.fullmatch(pattern, "".join(printed.split()))


def test_a_changed_digit_or_a_missing_line_does_not_match():
    assert matches("sag 1.5 ... end", "sag  1.5\nmore\nend")
    assert not matches("sag 1.5 ... end", "sag 1.6 end")
    assert not matches("sag 1.5", "sag 1.5\nmore")


@pytest.mark.parametrize("name", ["tutorial", "format", "cli", "exports"])
def test_examples(name, handbook, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path / "cache"))
    blocks, saved, used = BLOCK.findall(page(name)), set(), set()
    assert 2 * len(blocks) == page(name).count("```") > 0
    for language, title, body in blocks:
        assert language in ("toml", "console", "text")
        if title:
            Path(title).write_text(body, encoding="utf-8")
            saved.add(title)
        for example in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
            command, _, shown = example.partition("\n")
            program, *words = shlex.split(command)
            code, out, err = handbook(*words)
            messages = "".join(line for line in err.splitlines() if line.startswith("handbook:"))
            assert (program, code) == ("handbook", 2 if "handbook: error" in shown else 0), err
            assert matches(shown, messages + out), f"{command}\n{messages}{out}"
            used.update(words)
    assert saved <= used


def test_the_format_reference_has_every_key_and_limit():
    text = page("format")
    assert not [key for key in reader._KEYS if not re.search(rf"`\[*{key}\]*`", text)]
    stated = re.findall(r"\| ([\d,]+) \|$", text.partition("## Limits")[2], re.MULTILINE)
    enforced = [value for name, value in vars(limits).items() if name.isupper() and name != "MAGNITUDE"]
    assert sorted(int(number.replace(",", "")) for number in stated) == sorted(enforced)


def test_the_command_reference_has_every_command_and_option(capsys):
    def help_of(*words):
        with pytest.raises(SystemExit):
            parse([*words, "--help"])
        return capsys.readouterr().out

    commands = re.findall(r"^    (\w+) ", help_of(), re.MULTILINE)
    assert "calc" in commands
    for command in commands:
        assert f"`{command}" in page("cli")
        text = page("contributing" if command == "build" else "cli")
        assert not [x for x in re.findall(r"--[a-z-]+", help_of(command)) if x != "--help" and x not in text]
