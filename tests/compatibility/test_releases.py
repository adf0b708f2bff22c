"""What was written against a release, or stored with it, gives the same answers today."""

import json

import jsonschema_rs
import pytest

from handbook.model import catalogue
from tests.compatibility.calls import run_api, run_command
from tests.compatibility.record import RELEASES, broken, recorded, round_off


@pytest.fixture(autouse=True)
def separate_cache(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path_factory.getbasetemp() / "compatibility-cache"))


def test_a_lost_key_or_a_changed_number_shows_and_a_new_key_does_not():
    assert not broken({"a": [1.0, "x"]}, {"a": [1.0 + 1e-13, "x"], "b": 2})
    assert broken({"a": 1}, {"b": 1}) == ["/a is gone"]
    assert broken({"a": [1.0]}, {"a": [1.000001]})
    assert broken([1], [1, 2])
    assert broken([0.0], [1e-6], zero=1e-8) and not broken([2e-12], [-1e-11], zero=1e-8)
    assert broken([2e-9], [3e-9])
    assert broken({"aliases": ["a", "b"]}, {"aliases": ["a", "c"]}) == ["/aliases has lost b"]


@recorded("commands")
def test_commands_and_scheme_files(release, call, answer, monkeypatch):
    monkeypatch.chdir(release / "files")
    assert not broken(answer, run_command(call), zero=round_off(release))


@recorded("api")
def test_python_api(release, call, answer, monkeypatch):
    monkeypatch.chdir(release / "files")
    assert not broken(answer, run_api(call), zero=round_off(release))


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_formulas_json_fits_the_schema_as_released(release, site):
    schema = json.loads((release / "formulas-v1.schema.json").read_bytes())
    data = json.loads((site / "formulas.json").read_bytes())
    assert len(data["schemes"]) == len(catalogue.ids())
    jsonschema_rs.validate(schema, data)
