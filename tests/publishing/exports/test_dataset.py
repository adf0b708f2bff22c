import json
import random
import re
from dataclasses import replace
from types import SimpleNamespace

import jsonschema_rs
import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.derive import derive
from handbook.formulas.evaluate import Evaluation
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.publishing.exports import dataset
from handbook.publishing.site.manual import DOCS
from handbook.verification.checks.sampling import random_values, with_actions
from tests.publishing.exports.from_ledger import text_of


@pytest.fixture(scope="module")
def text():
    return text_of(map(entry_of, catalogue.schemes()))


@pytest.fixture(scope="module")
def reader(text, tmp_path_factory):
    """Runs the program that docs/data.md prints, beside the file."""
    folder = tmp_path_factory.mktemp("outsider")
    (folder / "formulas.json").write_text(text, encoding="utf-8")
    code = re.search("```python\n(.*?)```", (DOCS / "data.md").read_text(encoding="utf-8"), re.S)[1]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        exec(code, space := {})
    return SimpleNamespace(**space)


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_documented_reader_gives_every_formula(name, reader):
    scheme, data, generator = catalogue.find(name), reader.schemes[name], random.Random(name)
    entry = entry_of(scheme)
    assert [formula["id"] for formula in data["formulas"]] == list(entry.usual)
    assert [formula["id"] for formula in data["imposed"]] == list(entry.imposed)
    for n in [*entry.validity.leading(2), next(entry.validity.onwards(23))]:
        values = with_actions(random_values(scheme, n, generator), entry)
        stiffnesses = {group: values.stiffness(group) for group in data["groups"]}
        inputs = {"n": n, **values.sizes, "P": values.P, "m": values.m, "EF": stiffnesses}
        expected = Evaluation(entry, values).results()
        found = {f["id"]: reader.evaluate(data, f, inputs) for f in data["formulas"] if f["id"] in expected}
        inputs = data["example"] | inputs
        found |= {f["id"]: reader.evaluate(data, f, inputs) for f in data["imposed"] if f["id"] in expected}
        for key, number in expected.items():
            noise = 1e-6 if entry.formulas[key].unit == "N" else 1e-15
            assert found[key] == pytest.approx(number, rel=1e-9, abs=noise), key
    for n in entry.validity.mechanism_examples():
        with pytest.raises(ValueError, match="no value"):
            reader.evaluate(data, data["formulas"][0], data["example"] | {"n": n})


def test_a_second_count_reads_as_documented(reader):
    data = reader.schemes["pratt-unequal-spans"]
    scheme, second = catalogue.find(data["id"]), data["second_count"]
    assert f"with {second['example']} {second['counts']}" in data["counts"]
    general = data | {"sums": second["sums"], "validity": second["classes"][7 % len(second["classes"])]}
    expected = Evaluation(entry_of(scheme), resolve(scheme, {"n": 5, "k": 7})).results()
    for formula in data["formulas"]:
        found = reader.evaluate(general, formula, data["example"] | {"n": 5, "k": 7})
        assert found == pytest.approx(expected[formula["id"]], rel=1e-9)


@pytest.mark.parametrize("name", ["roof-pratt", "pratt-through"])
def test_bar_forces_read_as_documented(name, reader):
    scheme, data = catalogue.find(name), reader.schemes[name]
    values = resolve(scheme, {"n": 10})
    solution, seen = Solution(Structure.of(scheme, values)), set()
    forces = solution.case("uniform").forces
    bars = {(bar.family.labels, bar.family.image, bar.i): k for k, bar in enumerate(solution.truss.bars)}
    known = reader.with_lengths(data, {"n": 10, **values.sizes})
    for family in data["bar_forces"]:
        if family["load"] == "uniform" and 10 in range(family["start"], 11, family["period"]):
            for piece in family["pieces"]:
                first, last = (int(reader.value(piece[limit], known)) for limit in ("first", "last"))
                for i in range(first, last + 1, piece["step"]):
                    seen.add(bar := bars[tuple(family["ends"]), family["image"], i])
                    force = values.P * reader.value(piece["force"], known | {"i": i})
                    assert force == pytest.approx(forces[bar], abs=1e-5)
    assert len(seen) == len(forces)


def test_the_schema_accepts_every_scheme_and_rejects_damage(text):
    schema = json.loads(dataset.schema())
    jsonschema_rs.meta.validate(schema)
    validator, data = jsonschema_rs.Draft202012Validator(schema), json.loads(text)
    validator.validate(data)
    formulas = data["schemes"][-1]["formulas"]
    sound = formulas[0]
    for key, wrong in [("expression", ["sqrt", 1, 2]), ("expression", ["+", 2**60]), ("hash", "")]:
        formulas[0] = sound | {key: wrong}
        assert not validator.is_valid(data)


def test_the_bytes_depend_on_neither_order_nor_a_new_derivation():
    roof, frame = (entry_of(catalogue.find(name)) for name in ("roof-pratt", "equilateral-frame"))
    again = replace(derive(catalogue.find("roof-pratt")), proved=roof.proved)
    assert text_of([roof, frame]) == text_of([frame, again])


@pytest.mark.parametrize("name", ["pratt-through", "equilateral-frame"])
def test_formulas_for_any_joint_read_as_documented(name, reader):
    scheme, data = catalogue.find(name), reader.schemes[name]
    entry = entry_of(scheme)
    evaluation = Evaluation(entry, resolve(scheme))
    assert [formula["id"] for formula in data["positions"]] == list(entry.positions)
    for formula in data["positions"]:
        for indices, expected in evaluation.sampled(entry.formulas[formula["id"]], 1).items():
            found = reader.at_joints(data, formula, data["example"], *indices)
            assert found == pytest.approx(expected, rel=1e-9, abs=1e-12)
