"""Over the whole catalogue: what is printed is what is evaluated."""

import json
import random
from dataclasses import replace
from decimal import Decimal, localcontext

import pytest

from handbook.algebra.numeric import PRECISE, value
from handbook.formulas import serial
from handbook.formulas.asymptote import asymptote
from handbook.formulas.display import outwards
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import layout
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.verification.checks.sampling import random_values
from tests.schemes import PUBLISHED, is_determinate, listed


def symbols_of(scheme, values):
    known = {
        "n": values.n,
        "k": values.k,
        **values.sizes,
        "E": values.E,
        "F": values.F,
        "m": values.m,
        "P": values.P,
    }
    known |= {f"EF_{group}": values.stiffness(group) for group in scheme.groups}
    return {name: Decimal(number) for name, number in known.items()}


@pytest.mark.parametrize("name", catalogue.ids())
@pytest.mark.parametrize("by_group", [False, True])
def test_the_printed_form_gives_the_checked_value(name, by_group):
    scheme, entry = listed(name)
    layouts = {formula.id: layout(entry, formula, by_group) for formula in entry.unindexed.values()}
    for n in [*entry.validity.leading(4), next(entry.validity.onwards(31))]:
        values = random_values(scheme, n, random.Random(n), variant=int(by_group))
        for formula, expected in Evaluation(entry, values).results().items():
            known = symbols_of(scheme, values)
            with localcontext(PRECISE):
                for symbol, tree, _ in reversed(layouts[formula].definitions()):
                    known[symbol] = result = value(tree, known)
            assert float(result) == pytest.approx(expected, rel=1e-11, abs=1e-30), (formula, n)


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_asymptote_is_approached(name):
    scheme, entry = listed(name)
    formula = entry.formulas["deflection.uniform"]
    tree = asymptote(entry, formula)
    assert (tree is None) == (
        not (is_determinate(entry.scheme) and bool(entry.validity.first))
        or bool(entry.sums[formula.sums["X"]].series)
    )
    for n in filter(entry.validity.holds, range(10**9, 10**9 + 4)) if tree else ():
        evaluation = Evaluation(
            replace(entry, formulas={formula.id: formula}), values := resolve(scheme, {"n": n})
        )
        with localcontext(PRECISE):
            leading = value(tree, symbols_of(scheme, values) | evaluation.known)
        assert float(leading) == pytest.approx(evaluation.result(formula), rel=1e-5)


@pytest.mark.parametrize("name", catalogue.ids())
def test_json_round_trip(name):
    entry = listed(name)[1]
    assert serial.from_json(json.loads(json.dumps(serial.to_json(entry)))) == entry


@pytest.mark.parametrize("name", PUBLISHED)
def test_the_interval_is_under_two_and_a_half_percent_wide_at_sixteen_panels(name):
    scheme, entry = listed(name)
    results = Evaluation(entry, resolve(scheme, {"n": 16})).results()
    assert 0 < results["frequency.upper"] / results["frequency.lower"] - 1 < 0.025


@pytest.mark.parametrize("name", ["arched-cross-lattice", "equilateral-frame", "triple-lattice-girder"])
def test_at_ten_thousand_panels_the_bounds_show_the_spectrum_of_a_beam(name):
    """A slender simply supported beam has ω2 = 4ω1, and Σ 1/k⁴ = π⁴/90 gives Dunkerley's error."""
    scheme, entry = listed(name)
    results = Evaluation(entry, resolve(scheme, {"n": 10_000})).results()
    lower, upper = results["frequency.lower"], results["frequency.upper"]
    assert lower < upper < 1.0001 * lower
    assert results["frequency2.lower"] / upper == pytest.approx(4, rel=2e-3)
    assert (upper / results["frequency.dunkerley"]) ** 2 == pytest.approx(1.0823232, rel=1e-3)


def test_a_printed_bound_is_rounded_outwards():
    assert outwards(1.23456, "lower bound") == "1.234"
    assert outwards(1.23412, "upper bound") == "1.235"
    assert outwards(1.23456, "exact") == "1.235"
