import pytest
import sympy

import handbook
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.pieces import IndexRange, Piece
from handbook.model.scheme.values import resolve
from tests.schemes import listed

CHORD = "bars.top-1.uniform"


def test_a_later_index_can_start_from_an_earlier_one():
    piece = Piece((IndexRange(1, ("+", "n", -1)), IndexRange("i", "n", 2)), 0)
    assert list(piece.members(4)) == [(1, 1), (1, 3), (2, 2), (2, 4), (3, 3)]
    assert piece.covers(4, (2, 4)) and not piece.covers(4, (2, 3)) and not piece.covers(4, (4, 4))
    assert len(list(piece.members(10**6, about=3))) <= 25


def test_a_bar_force_is_the_moment_over_the_depth_at_any_n():
    scheme, entry = listed("warren")
    n, i = 10**6, 400_000
    evaluation = Evaluation(entry, resolve(scheme, {"n": n, "a": 3, "h": 2, "P": 10}))
    joint = i + 1  # the bottom joint opposite the bar
    moment = 10 * 3 * joint * (n - joint) / 2
    assert evaluation.result(entry.formulas[CHORD], (i,)) == pytest.approx(-moment / 2, rel=1e-12)
    assert evaluation.result(entry.formulas[CHORD], (n,)) is None
    assert CHORD not in evaluation.results()


def test_the_api_gives_it_as_one_piecewise_expression():
    formula = handbook.load("warren").formula(CHORD)
    at = {formula.symbols[name]: x for name, x in {"n": 6, "a": 3, "h": 2, "P": 10}.items()}
    assert formula.status == "proved"
    assert formula.expression.subs(at).subs("i", 1) == -60
    assert formula.expression.subs(at).subs("i", 5) is sympy.nan
