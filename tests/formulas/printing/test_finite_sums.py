from decimal import Decimal, localcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.plain import plain
from handbook.algebra.tree import nodes
from handbook.formulas.printing.finite_sums import simplified

ROOT = ("^", ("+", ("^", "a", 2), ("^", ("+", "i", 3), 2)), ("/", 3, 2))
poles = st.sampled_from(
    ["i", ("+", "i", 1), ("+", "i", 8), ("+", ("*", 2, "i"), 1), ("+", ("*", 3, "n"), ("neg", "i")), "n"]
)
polynomials = st.lists(st.sampled_from(["i", "n", -2, ("+", "n", "i", 5)]), min_size=1, max_size=4)
sums = st.builds(
    lambda low, high, above, below, root: ("sum", low, high, ("/", ("*", *above, *root), ("*", 3, *below))),
    st.sampled_from([1, 2, ("/", "n", 2)]),
    st.sampled_from(["n", ("+", "n", -1), ("*", 2, "n")]),
    polynomials,
    st.lists(poles, max_size=3),
    st.sampled_from([[], [], [ROOT]]),
)


def at(tree, n):
    with localcontext(PRECISE):
        return value(tree, {"n": Decimal(n), "a": Decimal(2)})


@given(sums, sums)
def test_a_simplified_sum_has_the_same_values(first, second):
    tree = ("+", ("/", 1, "n"), first, ("neg", second))
    done = simplified(tree, 2)
    assert all(abs(at(done, n) - at(tree, n)) < Decimal("1e-40") for n in (2, 4, 6, 20))


@pytest.mark.parametrize(
    ("summand", "expected"),
    [
        (("^", "i", 2), "n (n + 1) (2 n + 1)/6"),
        (("/", 1, ("*", "i", ("+", "i", 1))), "n/(n + 1)"),
        (("/", ("+", "i", "n"), "i"), "n + n (Σ[i = 1..n] 1/i)"),
        (("/", ("*", "n", ROOT), ("*", 2, ("+", "i", 3))), "(n/2) (Σ[i = 4..n + 3] (a² + i²)^(3/2)/i)"),
    ],
)
def test_a_sum_is_done_as_far_as_it_goes(summand, expected):
    assert plain(simplified(("sum", 1, "n", summand), 1)) == expected


def test_ranges_that_meet_become_one():
    halves = (
        ("sum", 1, "n", ("/", 1, "i")),
        ("sum", 0, ("+", "n", -1), ("/", 1, ("+", ("*", 2, "n"), ("neg", "i")))),
    )
    assert plain(simplified(("+", *halves), 1)) == "Σ[i = 1..2 n] 1/i"


@pytest.mark.parametrize(
    "tree", [("sum", 5, "n", ("/", 1, "i")), ("sum", 1, "n", ("/", 1, ("+", ("^", "i", 2), 1)))]
)
def test_a_sum_that_would_not_telescope_is_kept(tree):
    done = simplified(tree, 1)
    assert [x[0] for x in nodes(done)].count("sum") == 1
    assert all(at(done, n) == at(tree, n) for n in range(1, 8))
