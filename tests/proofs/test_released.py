"""The proof of an indeterminate truss, through its released one, can fail."""

from dataclasses import replace

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.derivation.derive import derive
from handbook.proofs.prove import prove
from handbook.scheme.reader import parse_scheme
from tests.examples import indeterminate as examples


def derived(text):
    scheme = parse_scheme(text, "test")
    return scheme, derive(scheme)


def test_a_wrong_gap_is_refuted_in_every_formula():
    scheme, entry = derived(examples.continuous(2))
    assert prove(scheme, entry).proved == set(entry.formulas)
    gap = entry.formulas["deflection.uniform"].sums["delta_11"]
    terms = dict.fromkeys(entry.sums[gap].terms, ClosedForm((Ratio((0, 1), (8,)),)))
    proof = prove(scheme, replace(entry, sums=entry.sums | {gap: replace(entry.sums[gap], terms=terms)}))
    assert not proof.proved and entry.formulas.keys() <= proof.refuted.keys()
