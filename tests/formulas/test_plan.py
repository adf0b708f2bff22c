import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.definitions import definitions
from handbook.formulas.omissions import ZERO, sentences
from handbook.formulas.plan import Refusal, plan
from handbook.formulas.plan.checkers import Checker
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out
from tests.examples import general, indeterminate
from tests.schemes import warren


@pytest.mark.parametrize("name", catalogue.ids())
def test_each_result_has_a_formula_or_a_reason(name):
    scheme = catalogue.find(name)
    entry = entry_of(scheme)
    truss = lay_out(scheme, entry.validity.leading(12)[-1])
    results = {x.id for x in definitions(truss).values() if list(x.kind.members(truss, x.subject))}
    assert results <= entry.formulas.keys() | entry.omitted.keys()
    assert not entry.formulas.keys() & entry.omitted.keys()
    # The last resorts would mean that the plan expected a formula which the derivation did not find.
    assert not [x for x in entry.omitted.values() if "no closed form" in x.reason or "no pattern" in x.reason]


def test_a_reaction_that_is_always_zero_is_listed_but_gets_no_sentence():
    omitted = entry_of(catalogue.find("warren")).omitted
    assert omitted["reaction.a-x.uniform"].reason == ZERO
    assert sentences(omitted.values()) == [
        "There is no formula for a settlement of support A or a settlement of support B, "
        "as a settlement strains no bar of a determinate truss."
    ]


def test_a_tie_that_is_cut_does_not_make_the_bar_lengths_vary():
    assert plan(parse_scheme(indeterminate.TIED)).checker is Checker.REPEATS


def test_the_checker_follows_the_geometry_and_not_the_formulas_that_were_found():
    without_masses = general.changed(general.TAPERED, ('[masses]\nat = "U[n]"', '[masses]\nat = "U[0]"'))
    assert plan(parse_scheme(without_masses)).checker is Checker.ROOF


def test_a_truss_too_large_for_induction_is_refused_before_any_is_solved():
    refusal = plan(warren(("0..n", "0..200n"), ('"L[n]"', '"L[200n]"')))
    assert isinstance(refusal, Refusal) and "past the limit of 3,000 joints" in refusal.reason
