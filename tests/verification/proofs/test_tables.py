"""Step 7: the formulas for any joint are proved, and a changed one is found false."""

import pytest

from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.verify import compare
from handbook.verification.proofs.counterexamples import refutations
from tests.verification.proofs.any_joint import (
    LINE,
    POINT,
    REVERSAL,
    TENSION,
    UNIFORM,
    WEB,
    beside,
    changed,
    first_term,
    in_steps,
    plus,
    with_ranges,
)
from tests.verification.proofs.tampering import catalogued


@pytest.mark.parametrize("name", ["pratt-through", "wichert"])
def test_the_ledger_is_proved(name):
    case = catalogued(name)
    assert case.only(*case.entry.positions).check().proved == set(case.entry.positions)


@pytest.mark.parametrize("name", [UNIFORM, LINE, TENSION, "influence.reaction.b-y"])
def test_a_changed_coefficient_is_false(name):
    assert name in changed(name, plus(("/", 1, 1000)), WEB).check().refuted


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (first_term(lambda *term: []), "differs"),
        (first_term(lambda x, factor: [(x, ("*", 2, factor))]), "differs"),
        (with_ranges((0, "n"), (("+", "i", 1), "n")), "cover"),
        (with_ranges((0, "n"), ("i", ("+", "n", 1))), "cover"),
    ],
)
def test_a_wrong_term_or_range_is_false(change, cause):
    assert cause in changed(POINT, change).check().refuted[POINT].cause


def test_a_piece_that_begins_late_is_not_proved_and_is_found_false_there():
    case = changed(UNIFORM, beside((0, ("+", "n", -160))))
    assert UNIFORM in case.check().reasons
    assert refutations(case.scheme, case.entry, [UNIFORM], [161])[UNIFORM].n == 161


def test_pieces_with_a_step_are_proved_in_strides():
    plain, stepped = (changed(UNIFORM, in_steps(step)).check() for step in (1, 2))
    assert plain.proved == stepped.proved == {UNIFORM}
    assert stepped.largest_n > plain.largest_n


def test_a_reversal_is_withdrawn_with_its_parts():
    false = changed(TENSION, plus(1), WEB)
    assert {TENSION, REVERSAL} <= false.entry.without(false.check().refuted).withdrawn.keys()


@pytest.mark.parametrize(
    ("change", "fault"),
    [(plus(1), "stiffness method"), (beside((("+", "n", 1), ("+", "n", 1)), (0, 1)), "cover")],
)
def test_the_independent_solver_objects_too(change, fault):
    case = changed(LINE, change)
    solved = Reference(Structure.of(case.scheme, resolve(case.scheme, {"n": 20})))
    assert fault in compare(case.entry, [solved]).failures[LINE]
