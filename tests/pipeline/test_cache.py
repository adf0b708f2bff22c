import pytest

from handbook.analysis.solving import Solutions
from handbook.pipeline import stages
from handbook.pipeline.cache import clear, remembered
from handbook.scheme.values import resolve
from handbook.surveys.largest import exceeded
from tests.schemes import warren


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


def test_a_scheme_is_derived_again_only_if_its_truss_has_changed(monkeypatch):
    derived = []
    monkeypatch.setattr(stages, "run", derived.append)
    stages.establish(warren())
    stages.establish(warren(("format = 1", 'format = 1\ntitle = "Renamed" # and a comment')))
    assert len(derived) == 1
    stages.establish(warren(('point = "L[n//2]"', 'point = "L[1]"')))
    assert len(derived) == 2


def test_notices_where_the_reported_joint_does_not_move_most():
    scheme = warren()
    found = exceeded(Solutions(scheme), resolve(scheme), [4, 5, 6, 7])
    assert [case.n for case in found["uniform"]] == [5, 7]
    assert found["uniform"][0].position == [2.5, 1.0]
