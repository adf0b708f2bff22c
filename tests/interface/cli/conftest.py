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
    """The JSON that a command prints."""

    def run(*words):
        code, out, err = handbook(*words, *["--json"] * (words[0] != "export"))
        assert code == 0, err
        return json.loads(out)

    return run


@pytest.fixture
def refusal(handbook):
    """The message of a command that exits 2 and prints no result."""

    def run(*words):
        code, out, err = handbook(*words)
        assert (code, out) == (2, "")
        assert "error: " in err
        return err

    return run
