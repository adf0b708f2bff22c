"""The checks can fail: every formula of the catalogue is changed in turn, and each change is caught."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.lengths import Monomial
from handbook.algebra.polynomials import total
from handbook.algebra.tree import add
from handbook.errors import CheckError
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.pieces import IndexRange
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.structure import Structure
from handbook.verification.checks.peer import check_with_pynite
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.sampling import sample_values
from handbook.verification.checks.verify import compare, references, verify
from handbook.verification.proofs.prove import prove
from tests.schemes import PUBLISHED, listed

ONE = ClosedForm((Ratio((1,), (1,)),))


def with_changed_sum(entry, quantity, choose=min, change=ONE):
    """Returns the entry with one coefficient of a sum raised, by 1 unless another change is given."""
    found = entry.sums[quantity]
    if found.terms or not found.series:
        monomial = choose(list(found.terms) or [Monomial(1, ())])
        found = replace(
            found, terms=found.terms | {monomial: total([found.terms.get(monomial, change), change])}
        )
    else:
        first, *rest = found.series
        found = replace(found, series=(first._replace(value=add([first.value, 1])), *rest))
    return replace(entry, sums=entry.sums | {quantity: found})


@pytest.mark.parametrize("name", catalogue.ids())
def test_every_changed_formula_is_caught(name):
    scheme, entry = listed(name)
    sampled, choose = sample_values(scheme, entry), random.Random(name).choice
    small = [x for x in sampled if max(x.n, x.k) <= 16]  # the large ones would only add time
    solved = [Reference(Structure.of(scheme, x), entry.splits(x.n)) for x in small]
    assert not compare(replace(entry, formulas=entry.unindexed), solved).failures

    def is_caught(changed, formula):
        alone = replace(changed, formulas={formula.id: formula})
        return any(compare(alone, [reference]).failures for reference in solved)

    for quantity in entry.sums:
        changed = with_changed_sum(entry, quantity, choose)
        users = [x for x in entry.formulas.values() if quantity in x.sums.values()]
        # A term can weigh less than floating point shows; then the proof must object.
        if not any(is_caught(changed, formula) for formula in users):
            assert users[0].id in entry.proved and users[0].id in prove(scheme, changed).refuted
    results = Evaluation(entry, solved[min(4, len(solved) - 1)].values).results()
    for formula in (entry.formulas[name] for name, number in results.items() if abs(number) > 1e-30):
        assert is_caught(
            entry, replace(formula, expression=("*", ("/", 100001, 100000), formula.expression))
        ), formula.id


def test_a_failed_check_names_the_formula():
    scheme, entry = listed("equilateral-frame")
    changed = with_changed_sum(entry, entry.formulas["shift.uniform"].sums["X"])
    with pytest.raises(CheckError, match=r"equilateral-frame/shift\.uniform: at n = 1"):
        verify(scheme, changed)
    with pytest.raises(CheckError, match="PyNite"):
        check_with_pynite(scheme, changed)


def test_a_formula_that_is_right_only_where_it_was_fitted_is_caught():
    scheme, entry = listed("equilateral-frame")
    quantity = entry.formulas["deflection.point"].sums["X"]
    seen = entry.sums[quantity].fitted + entry.sums[quantity].unseen
    one_only_later = ClosedForm(ONE.classes, tuple((n, Fraction(0)) for n in seen))
    changed = with_changed_sum(entry, quantity, change=one_only_later)
    assert "deflection.point" in compare(changed, references(scheme, entry)).failures


def test_a_moved_bar_is_caught():
    scheme, entry = listed("pratt-through")
    moved = scheme.text.replace("U[i] - L[i+1] for i = 1..n//2-1", "L[i] - U[i+1] for i = 1..n//2-1")
    assert moved != scheme.text
    with pytest.raises(CheckError, match=r"deflection\.uniform"):
        verify(parse_scheme(moved, scheme.id), entry)


def test_a_mechanism_that_is_not_declared_is_caught():
    scheme, entry = listed("triple-lattice-girder")
    with pytest.raises(CheckError, match="n = 2 is a mechanism"):
        verify(scheme, replace(entry, validity=entry.validity._replace(mechanisms=())))


@pytest.mark.parametrize("change", [{"value": 1}, {"ranges": (IndexRange(2, 3),)}])
def test_a_changed_bar_force_formula_is_caught(change):
    scheme, entry = listed("pratt-through")
    formula = entry.formulas["bars.top-1.uniform"]
    counts, *others = formula.classes
    changed = counts._replace(pieces=(counts.pieces[0]._replace(**change), *counts.pieces[1:]))
    wrong = replace(formula, classes=(changed, *others))
    assert compare(replace(entry, formulas={wrong.id: wrong}), references(scheme, entry)).failures


@pytest.mark.parametrize(
    "name",
    sorted(
        {*PUBLISHED, *[x for x in catalogue.ids() if "frequency.dunkerley" in listed(x)[1].formulas][::4]}
    ),
)
@settings(max_examples=12)
@given(data=st.data())
def test_each_bound_holds_against_the_eigenvalues(name, data):
    scheme, entry = listed(name)
    first = max(formula.first for formula in entry.formulas.values())
    n = next(entry.validity.onwards(data.draw(st.integers(first, 6 if entry.pairs else 20))))
    sizes = {size: data.draw(st.floats(0.3, 6)) for size in scheme.sizes}
    areas = {group: data.draw(st.floats(1e-4, 1e-2)) for group in scheme.groups}
    values = Values(n, sizes, 2e11, 1e-3, data.draw(st.floats(1, 1e3)), 1.0, areas, data.draw(st.booleans()))
    values = replace(values, k=scheme.k)
    true = Reference(Structure.of(scheme, values)).frequencies
    results = Evaluation(entry, values).results()
    bounds = [formula for formula in entry.formulas.values() if formula.claim.endswith("bound")]
    assert bounds
    for formula in bounds:
        ratio = results[formula.id] / true[formula.kind.mode - 1]
        assert ratio <= 1 + 1e-7 if formula.claim == "lower bound" else ratio >= 1 - 1e-7, formula.id
