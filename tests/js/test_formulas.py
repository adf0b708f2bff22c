"""For every scheme, the calculator's results and its working are those of Python's formulas."""

from dataclasses import replace

import pytest

from handbook.analysis.pipeline import calculation
from handbook.analysis.pipeline.lookup import entry_of
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.publishing.site.calculator_form import largest_count
from tests.js.agreement import CALCULATOR, LOAD, assert_same_results, link_to, small_counts, unusual_values


def compare(node, scheme, values, per_length=False):
    shown = node.call(CALCULATOR, "results", scheme.id, link_to(scheme, values, per_length))
    assert_same_results(shown, scheme, values, per_length)


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_results_are_pythons_from_the_first_n_to_a_thousand(node, name):
    scheme = catalogue.find(name)
    small = small_counts(scheme)
    large = next(entry_of(scheme).validity.onwards(largest_count(scheme, 1000)))
    for n in dict.fromkeys([small[0], *small[-2:], large]):
        compare(node, scheme, unusual_values(scheme, n))

    values = unusual_values(scheme, small[-1])
    compare(node, scheme, values, per_length=True)
    if "supports" in scheme.groups:
        compare(node, scheme, replace(values, rigid=True), per_length=True)


def test_another_input_does_not_agree(node):
    scheme = catalogue.find("warren")
    values = unusual_values(scheme, 5)
    shown = node.call(CALCULATOR, "results", scheme.id, link_to(scheme, values))
    with pytest.raises(AssertionError):
        assert_same_results(shown, scheme, replace(values, E=values.E * (1 + 1e-8)))


@pytest.mark.parametrize("name", ["pratt-through", "warren-two-span"])
def test_end_posts_with_an_area_of_their_own_get_computed_results(node, name):
    scheme = catalogue.find(name)
    given = {"n": 60, "a": 0.5, "h": 3, "F": 2e-3, "F.end-posts": 7e-3}
    found = node.call(CALCULATOR, "results", name, {"v": 2, **given, "P.uniform": LOAD})["results"]
    expected = calculation.calculate(scheme, resolve(scheme, given | {"P": LOAD})).results
    names = [x for x in expected.numbers if expected.formulas[x].load == "uniform" and "-x." not in x]
    assert {x: found[x] for x in names} == pytest.approx({x: expected.numbers[x] for x in names}, rel=1e-7)
