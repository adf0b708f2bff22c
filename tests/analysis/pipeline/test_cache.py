from collections import Counter

import pytest

from handbook.analysis.pipeline import stages
from handbook.analysis.pipeline.cache import clear, remembered
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.largest import exceeded
from handbook.errors import NoClosedFormError
from handbook.model.scheme.values import resolve
from tests.examples.general import KING_POST
from tests.schemes import warren

SMALL = warren(('uniform = "U"\n', ""), ("n//2", "1")).text


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path))
    return tmp_path


def test_a_value_is_kept_under_its_key(cache):
    assert remembered("x", "key-1", lambda: 1) == 1
    assert remembered("x", "key-1", lambda: 2) == 1
    (cache / "mine.pickle").touch()
    clear()
    assert remembered("x", "key-1", lambda: 3) == 3 and (cache / "mine.pickle").exists()
    assert remembered("x", "key-2", lambda: 4) == 4


def test_a_damaged_or_unusable_cache_is_done_without(cache, monkeypatch):
    (cache / "x.truss-cache").write_bytes(b"key-1 and then rubbish")
    assert remembered("x", "key-1", lambda: 1) == 1
    monkeypatch.setenv("HANDBOOK_CACHE", str(cache / "x.truss-cache" / "below a file"))
    assert remembered("x", "key-1", lambda: 2) == 2


@pytest.fixture
def calls(monkeypatch):
    """Counts how often each costly stage has run."""
    counts = Counter()

    def count(name):
        stage = getattr(stages, name)
        monkeypatch.setattr(stages, name, lambda *given: counts.update([name]) or stage(*given))

    for name in ("derive", "prove", "verify", "check_with_pynite"):
        count(name)
    return counts


def test_a_scheme_is_derived_again_only_if_its_truss_has_changed(calls):
    stages.establish(warren())
    stages.establish(warren(("format = 1", 'format = 1\ntitle = "Renamed" # and a comment')))
    assert calls["derive"] == 1
    stages.establish(warren(('point = "L[n//2]"', 'point = "L[1]"')))
    assert calls["derive"] == 2


@pytest.mark.parametrize("text", [SMALL, KING_POST], ids=["in n", "in sizes"])
def test_the_commands_share_one_derivation_of_a_file(handbook, calls, cache, text):
    (cache / "my.toml").write_text(text)
    for command in ("derive", "verify", "calc", "show", "assess", "page"):
        code, _, err = handbook(command, cache / "my.toml")
        assert code == 0, err
    assert calls == {"derive": 1, "prove": 1, "verify": 1, "check_with_pynite": 1}


def test_derive_starts_from_scratch_and_calls_nothing_proved(handbook, calls, cache):
    (cache / "my.toml").write_text(SMALL)
    handbook("verify", cache / "my.toml")
    assert "exact, proved" not in handbook("derive", cache / "my.toml")[1]
    assert "exact, proved" in handbook("show", cache / "my.toml")[1]
    assert calls["derive"] == 2


def test_the_lack_of_a_closed_form_is_remembered_for_that_path(handbook, cache, monkeypatch):
    tried = []

    def fail(scheme, report):
        tried.append(scheme.origin)
        raise NoClosedFormError(f"{scheme.origin}: no closed form")

    monkeypatch.setattr(stages, "derive", fail)
    paths = [cache / folder / "my.toml" for folder in ("first", "second")]
    for path in paths:
        path.parent.mkdir()
        path.write_text(SMALL)
        assert f"{path}: no closed form" in handbook("verify", path)[2]
        assert "numbers but no formulas" in handbook("calc", path)[1]
    assert tried == list(map(str, paths))


def test_notices_where_the_reported_joint_does_not_move_most():
    scheme = warren()
    found = exceeded(Solutions(scheme), resolve(scheme), [4, 5, 6, 7])
    assert [case.n for case in found["uniform"]] == [5, 7]
    assert found["uniform"][0].position == [2.5, 1.0]
