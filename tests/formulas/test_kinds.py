import pickle
from dataclasses import replace

import pytest

from handbook.analysis.pipeline import stages
from handbook.errors import CheckError
from handbook.formulas import kinds, ledger, serial
from handbook.formulas.definitions import definitions
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.frequencies import FLEXIBILITY
from handbook.formulas.kinds.model import ResultKind, Subject, Topic
from handbook.formulas.kinds.solver import Expected
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from tests.schemes import listed, warren

SPRING = ResultKind(
    id="spring",
    title="Stiffness at the ringed joint",
    symbol="k",
    unit="N/m",
    topic=Topic.BEAM,
    expression=("/", 1, "X"),
    sums={"X": FLEXIBILITY},
    subjects=lambda truss: [Subject()],
    check=lambda solver, _: Expected(1 / solver.probe_flexibility()),
)


@pytest.fixture
def with_kind():
    yield kinds.KINDS.append
    kinds.KINDS.pop()


def test_one_definition_is_derived_checked_proved_and_stored(with_kind):
    with_kind(SPRING)
    scheme = warren()
    entry = serial.from_json(serial.to_json(stages.run(scheme).entry))
    results = Evaluation(entry, resolve(scheme)).results()
    assert (entry.formulas["spring"].kind, entry.status("spring")) == (SPRING, "proved")
    assert results["spring"] == pytest.approx(1000 / results["deflection.point"])


def test_a_definition_that_disagrees_with_its_check_is_caught(with_kind):
    with_kind(replace(SPRING, expression=("/", 2, "X")))
    with pytest.raises(CheckError, match="test-warren/spring"):
        stages.run(warren())


@pytest.mark.parametrize("name", catalogue.ids())
def test_a_stored_formula_finds_the_kind_that_defines_it(name):
    scheme, entry = listed(name)
    defined = definitions(lay_out(scheme, entry.validity.leading(12)[-1]), actions=entry.actions)
    for formula in pickle.loads(pickle.dumps(entry)).formulas.values():
        assert (formula.kind, formula.load) == (defined[formula.id].kind, defined[formula.id].load)


def test_an_id_that_no_kind_gives_marks_the_ledger_as_damaged(tmp_path):
    text = ledger.path("warren").read_text(encoding="utf-8").replace('"share.web"', '"share.top"')
    ledger.path("warren", tmp_path).write_text(text, encoding="utf-8")
    with pytest.raises(CheckError, match=r"damaged.*share\.top"):
        ledger.read("warren", tmp_path)
