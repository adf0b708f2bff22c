"""Formulas without n, with further sizes and in two counts, against statics by hand."""

import json
from functools import cache

import pytest
import sympy
from flint import fmpq

import handbook as api
from handbook.algebra.factored import RING
from handbook.algebra.induction.ratios import Ratios
from handbook.algebra.multivariate import gathered, polynomial_sum
from handbook.analysis.pipeline.lookup import refusal_of
from handbook.analysis.pipeline.stages import run
from handbook.errors import MechanismError, NoClosedFormError
from handbook.formulas.derive import derive
from handbook.formulas.describe import validity_text
from handbook.formulas.layout import layout
from handbook.formulas.symbolic.expressions import to_sympy
from handbook.model.scheme.values import resolve
from handbook.publishing.exports.python import python
from handbook.publishing.exports.snippet import Snippets
from tests.examples.general import AT_TIMES_LEVEL, KING_POST, OVERHANG, RAISED, TAPERED, changed, parsed

a, h, f, n, k, i, P, E, F = sympy.symbols("a h f n k i P E F")


@pytest.fixture
def load(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path_factory.getbasetemp() / "variables-cache"))

    def loaded(text):
        path = tmp_path / f"s{abs(hash(text))}.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return loaded


@cache
def established(text):
    return run(parsed(text))


def same(one, other):
    at = {a: sympy.Rational(7, 3), h: 2, f: sympy.Rational(3, 5), n: 5, k: 3, P: 11, E: 13, F: 17}
    return abs((one - other).subs(at).doit().evalf(40)) < 1e-30


def test_a_king_post_has_the_formulas_of_the_method_of_joints(load):
    scheme, c = api.load(load(KING_POST)), sympy.sqrt(a**2 + h**2)
    expected = {
        "force.tie.snow": P * a / (2 * h),
        "deflection.snow": P * (a**3 + c**3) / (2 * h**2 * E * F),
        "reaction.a-x.wind": -P * h / a,
        "reaction.b-y.wind": P * c**2 / (4 * a**2),
    }
    for name, value in expected.items():
        formula = scheme.formula(name)
        assert same(formula.expression, value) and same(scheme.exact(name).subs(formula.lengths), value)
        assert (formula.status, formula.holds_for, formula.coefficients) == ("proved", "all sizes", {})
    assert scheme.valid_n(3) == []


def test_a_raised_tie_is_in_both_sizes(load):
    scheme = api.load(load(RAISED))
    formula = scheme.formula("force.tie.snow")
    assert same(formula.expression, P * sympy.sqrt(a**2 + f**2) / (2 * h)) and formula.status == "proved"
    assert same(scheme.exact(formula.id).subs(formula.lengths), formula.expression)


def test_one_truss_can_have_a_redundant():
    outcome = established(changed(KING_POST, ('B = "roller"', 'B = "pin"')))
    assert len(outcome.entry.formulas["thrust.snow"].steps) == 1 and "thrust.snow" in outcome.entry.proved
    assert outcome.entry.proved == outcome.entry.formulas.keys()


def test_a_file_without_n_keeps_its_numbers_beside_its_formulas(load, handbook):
    path = load(KING_POST)
    shown, numbers = (json.loads(handbook(command, path, "--json")[1]) for command in ("show", "calc"))
    assert shown["formulas"] and shown["results"] == numbers["results"]
    assert handbook("page", path)[0] == 0
    page = path.with_suffix(".html").read_text(encoding="utf-8")
    assert 'id="deflection.wind"' in page and "displacement of joint C" in page and "<td>A-D</td>" in page


def test_a_tapered_cantilever_has_its_reactions_in_the_whole_depth(load):
    scheme = api.load(load(TAPERED))
    formula = scheme.formula("reaction.a-x.tip")
    assert same(formula.expression, P * n * a / (h + f)) and formula.status == "proved"
    given = {"n": 7, "a": 1.5, "h": 2.0, "f": 0.3}  # less than the unit of its axis, unlike the derivation's
    sag = -scheme.truss(**given).displacements()["U[7]"][1]
    assert scheme.calc(**given)["deflection.tip"] == pytest.approx(sag, rel=1e-12)


def test_two_further_sizes_are_told_apart():
    text = changed(
        TAPERED, ('"f"]', '"f", "b"]'), ("h + f)", "h + f + b*(n - i)/n)"), ('[masses]\nat = "U[n]"', "")
    )
    entry = run(parsed(text.split("[probes]")[0] + '[masses]\nat = "U[0]"'), thorough=False).entry
    (part,) = entry.sums[entry.formulas["reaction.a-x.tip"].sums["X"]].series
    assert sympy.cancel(to_sympy(part.value) - n / (h + f + sympy.Symbol("b"))) == 0


def test_a_quotient_is_read_off_its_value_at_the_huge_ratio():
    ratios, (count, index, _) = Ratios((("f", "h"),)), RING.gens()
    ((_, ratio),) = ratios.binding
    above, below = (ratio + 1) * count**2 - 2 * index, (3 * ratio**2 - 5) * index + 4 * count
    common = above.gcd(below)
    assert common != 1
    found = to_sympy(ratios.tree(above / common, below / common))
    assert sympy.cancel(found - ((f / h + 1) * n**2 - 2 * i) / ((3 * f**2 / h**2 - 5) * i + 4 * n)) == 0
    with pytest.raises(NoClosedFormError):
        ratios.tree(count * int(fmpq(ratio, 101).floor()), index)


def test_sums_in_the_sizes_are_closed_and_gathered():
    root = ("sqrt", ("+", "a", "n"))
    closed = polynomial_sum(1, "n", ("*", root, ("+", ("*", "f", "i", "i"), "h")))
    assert same(to_sympy(closed), sympy.sqrt(a + n) * (f * n * (n + 1) * (2 * n + 1) / 6 + h * n))
    assert polynomial_sum(1, "n", ("/", 1, ("+", "h", "i"))) is None
    assert gathered([("*", "h", root), ("neg", ("*", root, "h")), "f"]) == "f"


def test_an_overhang_has_the_reactions_of_a_lever(load):
    scheme = api.load(load(OVERHANG))
    formula = scheme.formula("reaction.a-y.tip")
    assert sympy.cancel(formula.expression + P * k / n) == 0
    assert (formula.status, formula.holds_for) == ("proved", "n ≥ 1 and k ≥ 1")
    assert scheme.exact(formula.id, 4, 6) == -3 * P / 2
    sag = -scheme.truss(n=70, k=41, P=1).displacements()["L[111]"][1]
    assert scheme.calc(n=70, k=41, P=1)["deflection.tip"] == pytest.approx(sag, rel=1e-10)


def test_two_counts_are_checked_beyond_the_fit_and_proved():
    outcome = established(OVERHANG)
    fitted = max(total for found in outcome.entry.sums.values() for total in found.unseen)
    assert all(max(pair[place] for pair in outcome.verification.tried) > fitted for place in (0, 1))
    assert outcome.proof.validity and {"deflection.tip", "frequency.dunkerley"} <= outcome.proof.proved


def test_mechanisms_can_depend_on_both_counts(load):
    entry = established(AT_TIMES_LEVEL).entry
    assert [[entry.pairs.at(y).holds(x) for x in (5, 6)] for y in (3, 4)] == [[False, True], [True, False]]
    assert "n = 1, 3, 5, ... with k = 1, 3, 5, ..." in validity_text(entry)
    formula, values = entry.formulas["deflection.tip"], resolve(parsed(AT_TIMES_LEVEL), {"n": 3})
    names = {}
    exec(python(Snippets(entry, formula, values).of_formula(layout(entry, formula))), names)
    scheme, given = api.load(load(AT_TIMES_LEVEL)), {"a": 2.0, "h": 1.5, "E": 2e11, "F": 1e-3, "P": 10.0}
    for counts in ({"n": 21, "k": 8}, {"n": 8, "k": 21}):
        sag = -scheme.truss(**counts, **given).displacements()["L[29]"][1]
        assert names["deflection_tip"](**counts, **given) == pytest.approx(sag, rel=1e-10)
    with pytest.raises(ValueError, match="holds for"):
        names["deflection_tip"](n=5, k=3, **given)
    with pytest.raises(MechanismError, match="n = 5, k = 3"):
        scheme.calc(n=5, k=3)


def test_a_load_that_only_a_large_k_brings_withdraws_its_formulas():
    late = run(parsed(OVERHANG, ('tip = "L[n+k]"', 'tip = ["L[n+k]", "L[i] for i = 90..k"]')), thorough=False)
    assert "deflection.tip" in late.entry.withdrawn and "frequency.dunkerley" in late.entry.formulas


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (AT_TIMES_LEVEL, "(n+k) % 2", "(n*k) % 7 // 6", "follow no classes"),
        (OVERHANG, "(2i + 1, 1)", "(2i + 1, i + 1)", "its bar lengths vary"),
        (OVERHANG, "[supports]", 'more = "L[i] - L[i+2] for i = 0..k-3"\n[supports]', "redundants change"),
        (TAPERED, "h + f)", "h)", "no length at some ratio"),
    ],
    ids=lambda x: x[:20],
)
def test_what_has_no_form_says_why(text, old, new, cause):
    with pytest.raises(NoClosedFormError, match=cause):
        derive(parsed(changed(text, (old, new)) + "[defaults]\nh = 2"))


def test_further_sizes_need_a_determinate_truss():
    assert "statically indeterminate" in refusal_of(parsed(RAISED, ('B = "roller"', 'B = "pin"'))).reason
