from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.factored import closed_form_tree
from handbook.algebra.flowing import BREAK, equation, flowing
from handbook.algebra.latex import latex
from handbook.algebra.lengths import product, root_of
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.plain import plain
from handbook.algebra.polynomials import total
from handbook.algebra.tree import multiply

numerators = st.lists(st.integers(-30, 30), min_size=1, max_size=5).filter(lambda c: c[-1]).map(tuple)
ratios = st.builds(Ratio, numerators, st.sampled_from([(1,), (6,), (1, 2), (1, 2, 1)]))
forms = st.builds(
    ClosedForm,
    st.lists(ratios, min_size=1, max_size=4).map(tuple) | st.tuples(ratios, st.none(), ratios, st.none()),
    st.sampled_from([(), ((2, Fraction(7, 3)),)]),
)


def defined(form):
    return [n for n in range(1, 14) if form.classes[n % form.period]]


@given(forms)
def test_a_printed_closed_form_has_the_same_values(form):
    for n in defined(form):
        with localcontext(PRECISE):
            printed = value(closed_form_tree(form), {"n": Decimal(n)})
        assert abs(Fraction(printed) - form.at(n)) < Fraction(1, 10**40)


@given(forms, forms)
def test_closed_forms_add(first, second):
    both = total([first, second])
    for n in set(defined(first)) & set(defined(second)):
        assert both.at(n) == first.at(n) + second.at(n)


def test_an_alternating_sign_is_used_where_it_is_shorter():
    form = ClosedForm((Ratio((1, 0, 1), (1,)), Ratio((-1, 0, 1), (1,))))
    assert plain(closed_form_tree(form)) == "n² + (-1)^n"


def test_cases_are_used_where_they_are_shorter():
    form = ClosedForm((Ratio((0, 0, 0, 1), (3,)), Ratio((1,), (7, 5))))
    assert plain(closed_form_tree(form)) == "{n³/3 if n mod 2 = 0; 1/(5 n + 7) if n mod 2 = 1}"


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        (("^", -1, "n"), "(-1)^{n}"),
        (("neg", ("^", "a", 2)), "-a^{2}"),
        (("+", "a", ("neg", ("+", "b", 1))), "a - (b + 1)"),
        (("*", 2, 3, ("+", "n", -1)), r"2 \cdot 3 (n - 1)"),
        (("^", ("/", "M_3", "M_2"), 2), r"\left(\frac{M_{3}}{M_{2}}\right)^{2}"),
        (("sum", 1, "n", ("+", "i", 1)), r"\sum_{i=1}^{n} \, (i + 1)"),
        ("EF_top", r"(EF)_{\text{top}}"),
    ],
)
def test_latex_keeps_precedence(tree, expected):
    assert latex(tree) == expected


def test_a_long_fraction_may_wrap_between_its_terms():
    tree = ("/", ("+", *(("*", 1000 + k, ("^", "n", k)) for k in range(2, 9))), ("*", 9, "n"))
    parts = flowing(tree).split(BREAK)
    assert len(parts) == 7
    assert parts[0].startswith(r"\frac{1}{9 n} (") and parts[-1].endswith(")")
    assert "/" not in "".join(parts)


def test_no_line_ends_at_an_equals_sign_or_a_sigma():
    long = ("+", *(("*", 1000 + k, ("^", "i", k)) for k in range(2, 12)))
    parts = equation(["C_1"], ("sum", 1, "n", ("/", long, "i"))).split(BREAK)
    assert len(parts) > 5
    assert r"\sum" in parts[0] and r"\frac{1}{i}" in parts[0]


def test_products_become_one_signed_fraction():
    assert multiply([("/", 4, "h"), ("neg", "a")], [6]) == ("neg", ("/", ("*", 2, "a"), ("*", 3, "h")))


@pytest.mark.parametrize("n", [150, 5000])
def test_short_and_long_sums_agree_with_the_telescoped_value(n):
    summand = ("/", ("^", ("*", "h", "h"), ("/", 3, 2)), ("*", "i", ("+", "i", 1)))
    with localcontext(PRECISE):
        found = value(("sum", 1, "n", summand), {"n": Decimal(n), "h": Decimal(2)})
    assert float(found) == pytest.approx(8 * n / (n + 1), rel=1e-14)


def test_parallel_bars_share_one_length():
    short, long = (
        root_of({"a": Fraction(1, 4), "h": Fraction(9, 4)}),
        root_of({"a": Fraction(4), "h": Fraction(36)}),
    )
    assert (short[0], long[0]) == (Fraction(1, 2), 2)
    assert short[1] == long[1]


def test_roots_cancel():
    height = root_of({"a": Fraction(3, 4)})
    factor, monomial = product([(height, -2)])
    assert (factor, monomial.root) == (Fraction(4, 3), 1)
