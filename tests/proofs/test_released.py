"""The proof of an indeterminate truss, through its released one, can fail."""

from dataclasses import replace

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.derivation.derive import derive
from handbook.formulas.model import VALIDITY
from handbook.mechanics.releases import released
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


def test_a_cut_bar_that_does_not_pull_along_itself_spoils_the_proof():
    scheme, entry = derived(examples.TIED)
    cut = released(scheme)
    load = cut.loads["redundant 1"]
    reversed_pair = load._replace(forces=tuple((at, tuple(-x for x in force)) for at, force in load.forces))
    proof = prove(replace(cut, loads=cut.loads | {"redundant 1": reversed_pair}), entry)
    assert "redundants" in str(proof.refuted[VALIDITY]) and not proof.proved
