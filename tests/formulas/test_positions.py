"""The formulas for any joint: known values, the short forms in print, and every way to their numbers."""

from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
import sympy

import handbook as api
from handbook.algebra.exact import function
from handbook.algebra.tree import substitute
from handbook.formulas import ledger
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.printing.curves import short_curve
from handbook.formulas.printing.influence import stated
from handbook.formulas.symbolic.expressions import to_sympy
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from tests.schemes import listed

pytestmark = pytest.mark.filterwarnings("ignore:.*:UserWarning")  # the sizes are simple, not real
AREAS = {"bottom": 1, "top": 1, "diagonals": 3, "verticals": 7}
SIZES = {"a": 6, "h": 4, "E": 1, "P": 1}


def evaluation(name, n, **areas):
    scheme, entry = listed(name)
    given = {f"F.{group}": x for group, x in (AREAS | areas).items() if group in scheme.bars}
    return entry.formulas, Evaluation(entry, resolve(scheme, {"n": n, **SIZES, **given}))


def beam(n, i, j):
    """Returns g, B, p, Q and e, as they were worked out apart from this code."""
    g, p = Fraction(i * (n - j), n), i * (n - i)
    springs = Fraction(i * j + (n - i) * (n - j), n * n)
    return g, g * (2 * n * j - i * i - j * j + 1) / 6, p, Fraction(p * (n * n + p + 1), 24), springs


def pairs(n):
    return combinations_with_replacement(sorted({1, 2, n // 3, n // 2, n - 2, n - 1}), 2)


@pytest.mark.parametrize("n", [4, 5, 9, 16, 10**6])
def test_the_warren_truss_has_the_known_curves(n):
    formulas, at = evaluation("warren", n, top=2)
    for i, j in pairs(n):
        g, bending, p, uniform, _ = beam(n, i, j)
        point = (6**3 * (bending / 2 + bending - g / 4) + 5**3 * 2 * g / 3) / 16
        shape = (6**3 * (uniform / 2 + uniform - Fraction(p, 8)) + Fraction(5**3 * p, 3)) / 16
        assert at.result(formulas["curve.point"], (j, i)) == pytest.approx(point, rel=1e-13)
        assert at.result(formulas["curve.uniform"], (i,)) == pytest.approx(shape, rel=1e-13)


@pytest.mark.parametrize("n", [4, 5, 9, 16, 10**6])
def test_the_through_pratt_truss_has_the_known_curves(n):
    formulas, at = evaluation("pratt-through", n)
    for i, j in pairs(n):
        g, bending, p, uniform, e = beam(n, i, j)
        posts = (1 + sum(x in (1, n - 1) for x in (i, j))) * g - 2 * e
        point = (6**3 * 2 * bending + 52**1.5 * g / 3 + 4**3 * posts / 7) / 16
        posts = 1 if i in (1, n - 1) else (i - 2) * (n - i - 2) / 2
        shape = (6**3 * 2 * uniform + 52**1.5 * p / 6 + 4**3 * posts / 7) / 16
        assert at.result(formulas["curve.point"], (i, j)) == pytest.approx(point, rel=1e-13)
        assert at.result(formulas["curve.uniform"], (i,)) == pytest.approx(shape, rel=1e-13)


def test_a_pratt_diagonal_has_the_extremes_of_the_shear():
    formulas, at = evaluation("pratt-through", 10)
    high, low, kappa = (
        at.result(formulas[f"envelope.diagonals-3.{x}"], (3,)) for x in ("tension", "compression", "reversal")
    )
    # The diagonal U[3]-L[4] has three loaded joints to its left, and six to its right.
    assert (high, low) == pytest.approx((2.1 * 52**0.5 / 4, -0.6 * 52**0.5 / 4))
    assert kappa == pytest.approx(6 / 21)
    assert at.result(formulas["envelope.diagonals-1.reversal"], (0,)) == 0


def test_most_of_the_catalogue_has_them_all_proved():
    entries = [x for x in map(ledger.read, catalogue.ids()) if x.positions]
    assert len(entries) >= 45
    for entry in entries:
        assert {"curve.uniform", "curve.point"} <= entry.positions.keys() <= entry.proved
        families = {x.subject.family for x in entry.bar_forces.values()}
        assert families <= {x.subject.family for x in entry.positions.values()}


def test_every_girder_has_a_load_on_half_its_span():
    for scheme in (x for x in catalogue.schemes() if x.category == "girders"):
        assert scheme.loads["one-sided-per-length"].half
        for n in (8, 9) if scheme.has_n else (0,):
            truss = lay_out(scheme, n)
            left = {x for x in truss.loads["uniform"] if 2 * truss.joints[x][0] < sum(truss.extent(0))}
            assert set(truss.loads["one-sided"]) == left, scheme.id


@pytest.mark.parametrize("name", ["quadruple-lattice", "k-truss", "gerber-three-span", "tower-zigzag"])
def test_the_extent_of_each_index_is_that_of_the_truss(name):
    scheme, entry = listed(name)
    for formula in entry.positions.values():
        for counts in formula.classes:
            for n in (counts.start, counts.start + counts.period):
                members = list(formula.kind.members(lay_out(scheme, n), formula.subject))
                for place, span in enumerate(formula.extent(counts, scheme) if members else ()):
                    assert set(span.at(n)) == {x[place] for x in members}, formula.id


def is_met(condition, known):
    """Reads a printed condition, such as "else if n is odd and i ≤ n/2"."""
    text = condition.removeprefix("else ").removeprefix("if ").replace("otherwise", "")
    for words, code in {" = ": "==", "≤": "<=", "≥": ">=", "is odd": "%2==1", "is even": "%2==0"}.items():
        text = text.replace(words, code)
    return eval(text.replace("2 n", "2*n") or "True", dict(known))


@pytest.mark.parametrize("name", ["pratt-through", "howe-through", "warren-verticals"])
@pytest.mark.parametrize("n", [44, 47])
def test_the_short_form_as_printed_holds_beyond_the_n_that_chose_its_conditions(name, n):
    (scheme, entry), (formulas, at) = listed(name), evaluation(name, n)
    for formula in (formulas["curve.point"], formulas["curve.uniform"]):
        short = short_curve(scheme, entry, formula)
        assert len(short.lines) <= 12
        areas = {area: AREAS[groups[0]] for area, groups in short.areas.items()}
        for indices in combinations_with_replacement((1, 2, 22, 23, 24, n - 1), len(formula.indices)):
            known = {"n": n, **dict(zip("ij", indices, strict=False)), **SIZES, **areas}
            cases = [x for x in short.coefficients if is_met(x.condition, known)]
            for line in (*short.lengths, *short.named, *reversed(cases), short.head):
                known[line.symbol] = to_sympy(line.value, {x: sympy.sympify(y) for x, y in known.items()})
            assert float(known["Delta"]) == pytest.approx(at.result(formula, indices), rel=1e-12)


def test_an_influence_line_is_printed_as_the_beams_moment_or_shear():
    (scheme, _), (formulas, at), n = listed("warren"), evaluation("warren", 7), 7
    for name, expected in (("influence.bottom-1", "x"), ("influence.diagonals-2", "m")):
        (line,) = stated(scheme, formulas[name], formulas[name].classes[0])
        assert line.at[0] == expected
        for i, j in ((2, 2), (2, 3), (5, 1), (0, 6)):
            x = function(line.at[1])(n, i)
            known = {"M": min(j, x) * (n - max(j, x)) / n, "V": (n - j) / n if j > x else -j / n}
            value = to_sympy(substitute(line.value, {"c": 10, **SIZES})).subs(known)
            assert float(value) == pytest.approx(at.result(formulas[name], (i, j)))


@pytest.mark.parametrize("by_group", [False, True])
def test_the_api_gives_the_same_numbers_by_every_way(by_group):
    scheme = api.load("warren")
    assert {"curve.point", "influence.top-1"} <= set(scheme.formula_ids(positions=True))
    numbers = scheme.calc(n=9, i=7, j=2, **SIZES, F=2)
    given = {"n": 9, "i": 7, "j": 2, **SIZES, "F": 2, "EF_top": 2, "EF_bottom": 2, "EF_diagonals": 2}
    for name in ("curve.point", "curve.uniform"):
        formula = scheme.formula(name, by_group)
        assert ("EF_top" in formula.symbols) == by_group
        assert float(formula.expression.subs(given)) == pytest.approx(numbers[name])
    line = scheme.truss(n=9, **SIZES, F=2).influence(joint="L[7]")
    assert line["L[2]"] == pytest.approx(numbers["curve.point"])
