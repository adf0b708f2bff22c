"""The proof of an indeterminate truss, through its primary one, can fail."""

from dataclasses import replace

import pytest

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.formulas.derive import derive
from handbook.formulas.plan import plan
from handbook.formulas.plan.redundancy import Cuts
from handbook.model.scheme.reader import parse_scheme
from handbook.verification.proofs.prove import prove
from tests.examples import indeterminate as examples
from tests.schemes import listed
from tests.verification.proofs import bracing
from tests.verification.proofs.tampering import FORMULA
from tests.verification.proofs.tracing import untraced


def derived(text):
    scheme = parse_scheme(text, "test")
    return scheme, derive(scheme)


@untraced
def test_a_wrong_gap_is_refuted_in_every_formula():
    scheme, entry = derived(examples.continuous(2))
    assert prove(scheme, entry).proved == set(entry.formulas)
    gap = entry.formulas["deflection.uniform"].sums["delta_11"]
    terms = dict.fromkeys(entry.sums[gap].terms, ClosedForm((Ratio((0, 1), (8,)),)))
    proof = prove(scheme, replace(entry, sums=entry.sums | {gap: replace(entry.sums[gap], terms=terms)}))
    assert not proof.proved and entry.formulas.keys() <= proof.refuted.keys()


def test_a_redundant_in_each_panel_is_proved_with_its_exceptions():
    scheme, entry = listed("x-braced-cantilever")
    proof = prove(scheme, entry)
    assert proof.validity and proof.proved == set(entry.formulas)


@pytest.mark.parametrize(
    "change",
    [
        lambda x: ("/", ("*", x, ("+", "n", -77)), ("+", "n", -77)),
        lambda x: ("/", x, 0),
        lambda x: ("*", x, ("+", 1, ("^", "lambda", ("*", 40, "n")))),
    ],
    ids=["a hole", "no value", "a change that no float shows"],
)
def test_a_changed_term_in_lambda_is_not_proved(change):
    assert FORMULA in bracing.braced().check().proved
    assert FORMULA not in bracing.with_added(change).check().proved


def test_a_late_change_of_a_load_is_found_false():
    assert list(bracing.changing_late().refuted) == ["deflection.point"]


@pytest.mark.parametrize(
    "supports",
    ['"L[2n]", holds = "pin" }', '"L[2n]", holds = "roller" }\nD = { at = "L[n]", holds = "roller" }'],
)
def test_a_roof_with_a_redundant_support_is_proved(supports):
    scheme, entry = derived(examples.ROOF.replace('"L[2n]", holds = "roller" }', supports))
    assert plan(scheme).redundancy == Cuts(1) and prove(scheme, entry).proved == set(entry.formulas)
    assert ("deflection.settlement.d" in entry.formulas) == ("D" in supports)
