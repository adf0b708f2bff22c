import pickle
from dataclasses import replace

import pytest

from handbook.analysis.pipeline import stages
from handbook.errors import CheckError
from handbook.formulas import kinds, ledger, serial
from handbook.formulas.definitions import definitions
from handbook.formulas.derive import derive
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.frequencies import FLEXIBILITY
from handbook.formulas.kinds.model import ResultKind, Subject, Topic
from handbook.formulas.kinds.solver import Expected
from handbook.formulas.kinds.statics import DISPLACEMENT
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from tests.examples.routes import CROSSED
from tests.schemes import listed, warren

SHIFT_PROBE = '[probes]\nshift = { at = "L[n]", direction = "right" }'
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


SOFTNESS = ResultKind(
    id="softness.{load}",
    title="Load per deflection",
    symbol="k",
    unit="N/m",
    topic=Topic.BEAM,
    expression=("/", 1, "X"),
    sums={"X": DISPLACEMENT},
    subjects=lambda truss: [Subject("uniform", "deflection")],
    check=lambda solver, _: Expected(solver.values.P / solver.displacement("uniform", "deflection").value),
)
RATIO = replace(
    SOFTNESS,
    id="ratio.{load}",
    unit="",
    expression=("/", "X", "Y"),
    sums={"X": DISPLACEMENT._replace(takes=("load",), fixed=Subject(of="shift")), "Y": DISPLACEMENT},
    check=lambda solver, _: Expected(
        solver.displacement("uniform", "shift").value / solver.displacement("uniform", "deflection").value
    ),
)


def propped():
    pier = 'C = { at = "L[1]", holds = "roller" }\n[loads]'
    return warren(("[loads]", pier), ("first_n = 2", "first_n = 4"), ("[probes]", SHIFT_PROBE))


@pytest.mark.parametrize(
    ("scheme", "kind"), [(propped, SOFTNESS), (propped, RATIO), (lambda: parse_scheme(CROSSED), SOFTNESS)]
)
def test_a_definition_keeps_its_own_expression_in_an_indeterminate_truss(with_kind, scheme, kind):
    with_kind(kind)
    outcome, name = stages.run(scheme()), kind.id.format(load="uniform")
    assert outcome.entry.status(name) == "proved" and 0 <= outcome.verification.errors[name] < 1e-8


@pytest.mark.parametrize("scheme", [propped, lambda: parse_scheme(CROSSED)])
def test_a_definition_that_cannot_be_composed_is_listed_with_the_reason(with_kind, scheme):
    with_kind(SPRING)
    entry = derive(scheme())
    assert "spring" not in entry.formulas and "determinate" in entry.omitted["spring"].reason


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
