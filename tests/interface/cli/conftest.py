import json

import pytest


@pytest.fixture(autouse=True)
def own_folder(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path_factory.getbasetemp() / "cli-cache"))


@pytest.fixture
def scheme_file(tmp_path):
    def write(text):
        (tmp_path / "my.toml").write_text(text, encoding="utf-8")
        return "my.toml"

    return write


@pytest.fixture
def answer(handbook):
    """Gives a function that runs a command and returns the JSON that it prints."""

    def run(*words):
        flags = [] if words[0] == "export" else ["--json"]
        code, out, err = handbook(*words, *flags)
        assert code == 0, err
        return json.loads(out)

    return run


@pytest.fixture
def refusal(handbook):
    """Gives a function that returns the message of a command, which must exit 2 and print no result."""

    def run(*words):
        code, out, err = handbook(*words)
        assert (code, out) == (2, "")
        assert "error: " in err
        return err

    return run
