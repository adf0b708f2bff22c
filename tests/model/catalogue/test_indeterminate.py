"""The indeterminate schemes against beams, frames and a formula that was worked out apart."""

from dataclasses import replace

import pytest
import sympy

import handbook
from handbook.algebra.plain import plain
from handbook.analysis.surveys.convergence import ratio, short_error
from handbook.formulas.braced import short_form
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.limits import limits
from handbook.model.scheme.values import resolve
from tests.examples.indeterminate import x_braced_sag
from tests.schemes import listed

# Those of the textbooks, with I = F·h²/2. A portal's legs do not grow, so they end up rigid beside its
# crossbar: H = wL²/12 · e/(e² + r²), with its axis e = 5h/2 above the pins and r = h/2.
# A gable's rise is L·h/4a, and its thrust 5wL²/32 over that.
BEAMS = {
    "warren-two-span": {"Y_A": "3 w L/8", "Y_B": "5 w L/4", "Delta": "w L⁴/(96 h² E F)"},
    "pratt-two-span": {"Y_A": "3 w L/8", "Y_B": "5 w L/4", "Delta": "w L⁴/(96 h² E F)"},
    "warren-three-span": {"Y_A": "2 w L/5", "Y_B": "11 w L/10"},
    "propped-cantilever": {"Y_D": "3 w L/8", "X_A": "w L²/(8 h)", "Delta": "w L⁴/(96 h² E F)"},
    "fixed-ends": {"X_A": "w L²/(12 h)", "Delta": "w L⁴/(192 h² E F)"},
    "pratt-two-pins": {"H": "w L²/(12 h)"},
    "double-warren": {"Delta": "5 w L⁴/(192 h² E F)"},
    "portal-two-hinged": {"H": "5 w L²/(156 h)"},
    "portal-fixed": {"Delta": "w L⁴/(192 h² E F)"},
    "gable-tied": {"S_3": "5 w L a/(8 h)"},
    "gable-two-hinged": {"H": "5 w L a/(8 h)"},
}


@pytest.mark.parametrize("name", BEAMS)
def test_it_tends_to_the_beam_at_the_stated_rate(name):
    scheme, entry = listed(name)
    beam = Beam(scheme, entry.validity)
    found = {limit.formula.symbol: limit for limit in limits(scheme, entry, beam)}
    assert {symbol: plain(found[symbol].tree) for symbol in BEAMS[name]} == BEAMS[name]
    for limit in found.values():
        near, far = (ratio(entry, limit, beam, resolve(scheme, {"n": n})) - 1 for n in (10**4, 10**5))
        assert 0 < abs(far) < 0.01 and near / far == pytest.approx(10**limit.order, rel=0.05)


@pytest.mark.parametrize("n", [2, 4, 6, 40, 10**6])
def test_the_x_braced_girder_has_the_formula_from_its_recurrence(n):
    found = handbook.load("x-braced").calc(n=n, a=3, h=4, P=100, E=2e11, F=1e-3)["deflection.uniform"]
    assert found == pytest.approx(x_braced_sag(n, load=100), rel=1e-12)


def test_the_short_form_is_the_exact_one_without_lambda():
    scheme, entry = listed("x-braced")
    formula, values = entry.formulas["deflection.uniform"], resolve(scheme)
    printed = handbook.load("x-braced").formula(formula.id)
    known = {x: y for x, y in printed.coefficients.items() if x.name.startswith("C")}
    numbers = {"n": 8, "a": 3, "h": 3, "c": 18**0.5, "E": values.E, "F": values.F, "P": values.P, "lambda": 0}
    dropped = printed.compact.subs(known).subs({sympy.Symbol(x): y for x, y in numbers.items()})
    assert float(dropped) == pytest.approx(Evaluation(entry, values).result(short_form(formula)))
    error = short_error(scheme, entry, formula, replace(values, n=8))
    assert 0 < abs(error.at_example) < 0.2 < error.worst < 10


def test_the_api_solves_one_braced_truss_exactly():
    scheme = handbook.load("x-braced")
    formula, sizes = scheme.formula("force.end-diagonal.point"), {"a": 3, "h": 4, "c": 5, "P": 1, "n": 5}
    solved = scheme.exact(formula.id, 5).subs(sizes)
    # `simplify` would take most of a minute over the powers of a root.
    above, below = sympy.together(formula.expression.subs(sizes) - solved).as_numer_denom()
    assert above.expand() == 0 != below.expand()
