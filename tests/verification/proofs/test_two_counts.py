"""The checker for trusses in two counts."""

import random
from itertools import product

import pytest

from handbook.algebra.claims import Unproved
from handbook.formulas.definitions import definitions
from handbook.formulas.plan.redundancy import primary_of
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.actions import CAMBER, WARM_ALL, Action
from handbook.model.scheme.binding import with_k
from handbook.model.truss.expand import expand
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.two_counts.layout import Layout
from handbook.verification.proofs.two_counts.polynomials import N
from handbook.verification.proofs.two_counts.regions import Linear, Region, Undecided
from handbook.verification.proofs.two_counts.rows import Row, row_from, without
from handbook.verification.proofs.two_counts.sums import TrueSums
from tests.examples.general import parsed
from tests.schemes import listed
from tests.verification.proofs.tracing import untraced
from tests.verification.proofs.two_counts import OVERHANG, PROBE, catalogued, laid_out, plus, statics_of

PLANAR = [
    "gable-any-height",
    "portal-any-height",
    "pratt-any-overhang",
    "pratt-unequal-spans",
    "three-hinged-portal-any-height",
]
FORMULA = "deflection.uniform"


@pytest.mark.parametrize("name", PLANAR)
def test_proves_every_formula_of_the_planar_schemes(name):
    scheme, entry = listed(name)
    proof = prove(scheme, entry)
    assert proof.validity and proof.proved == set(entry.formulas)


def vanishing(count, last=40):
    return ("*", *(("+", count, -x) for x in range(1, last + 1)))


@pytest.mark.parametrize(
    ("extra", "where"),
    [
        (vanishing("n"), "n = 41, where k = "),
        (vanishing("k"), "k = 41 "),
        (("*", vanishing("n"), vanishing("k")), "n = 41, where k = 41 "),
    ],
    ids=["small n", "small k", "either small"],
)
@untraced
def test_refutes_a_formula_that_is_right_only_while_a_count_is_small(extra, where):
    assert where in str(plus(extra).check().refuted[FORMULA])


@pytest.mark.parametrize("symbol", ["D_x", "D_y"])
@untraced
def test_refutes_a_dunkerley_sum_that_is_wrong_late(symbol):
    name = "frequency.dunkerley-xy"
    assert name in plus(vanishing("k"), name=name, symbol=symbol).check().refuted


@untraced
def test_a_formula_must_have_a_value_at_every_pair():
    hole = ("+", "n", ("neg", "k"), 50)
    assert "keep its sign" in plus(("+", ("/", hole, hole), -1)).check().reasons[FORMULA]


def test_a_formula_that_starts_later_is_not_compared_before():
    hole = ("+", "n", -1)
    case = plus(("+", ("/", hole, hole), -1))
    assert not case.check().proved
    assert case.with_formula(first=2).check().proved == {FORMULA}


@pytest.mark.parametrize(
    ("load", "reason"),
    [
        ("U[i] for i = 12k..n", "pass each other"),
        ("U[i+j] for i = 9..n for j = 9..k", "not linear"),
        ("U[i] for i = 90..k", "still changes"),
    ],
)
@untraced
def test_a_load_that_comes_late_gets_no_proof(load, reason):
    case = catalogued("pratt-unequal-spans").only("deflection.point")
    late = parsed(case.scheme.text, ('at = "L[n]", title', f'at = ["L[n]", "{load}"], title'))
    try:
        given = case._replace(scheme=primary_of(late)).check().reasons["deflection.point"]
    except Unproved as fault:
        given = str(fault)
    assert reason in given


def test_a_support_that_passes_another_gets_no_proof():
    with pytest.raises(Unproved, match="pass each other"):
        laid_out(('"L[0]", holds', '"L[k]", holds'))


def points(row, n, k):
    def value(form):
        return form.fixed + form.per_n * n + form.per_k * k

    indices = range(value(row.first), value(row.last) + 1)
    return [tuple(map(value, row.point(Linear(i)))) for i in indices]


def random_row(chance) -> Row:
    def form(low):
        return Linear(chance.randint(low, 3), chance.choice([0, 0, 1]), chance.choice([0, 0, 0, 1]))

    step = chance.choice([(1, 0), (-1, 0), (0, 1), (1, 1), (-1, 1), (2, 0), (2, 0), (0, -2)])
    return row_from((form(-2), form(-2)), step, chance.choice([Linear(), form(0), form(0)]))


@untraced
def test_what_is_left_of_a_row_is_right_for_every_pair_or_is_refused():
    chance, region, shortened = random.Random(25), Region((2, 2)), 0
    for _ in range(3000):
        row, other = random_row(chance), random_row(chance)
        try:
            rest = without(row, [other], region)
        except (Unproved, Undecided):
            continue
        shortened += rest != [row]
        for pair in ((2, 2), (2, 9), (9, 2), (5, 6)):
            left = [point for part in rest for point in points(part, *pair)]
            assert sorted(left) == sorted(set(points(row, *pair)) - set(points(other, *pair)))
    assert shortened > 25


def drifting(chance):
    """The overhang, with a probe, loads and masses whose places drift with the counts."""

    def joints():
        first, last = sorted(chance.sample(range(7), 2))
        places = ["0", "1", "2", "n-1", "n", "n+1", "n+k"]
        return f"{chance.choice('LU')}[i] for i = {places[first]}..{places[last]}"

    return parsed(
        OVERHANG,
        (PROBE, f'deflection = "{chance.choice(["U[1]", "L[n-1]", "U[n+1]", "L[n+k-1]"])}"'),
        ('at = "U", over = "U" }', f'at = ["L[1]", "{joints()}"], over = "U[i] for i = 0..n" }}'),
        ("[probes]", f'wind = {{ at = ["U[0]", "{joints()}"], direction = "right" }}\n[probes]'),
        ("[forces]", f'[masses]\nat = ["U[1]", "{joints()}", "{joints()}"]\n[forces]'),
    )


def true_sums(scheme, quantities):
    """Yields each region of a split, with the sums that the checker finds there."""
    waiting = [Region((1, 1))]
    while waiting:
        region = waiting.pop()
        try:
            statics = statics_of(Layout(scheme, region))
            statics.check_rigidity()
            yield region, {quantity: TrueSums(statics).of(quantity) for quantity in quantities}
        except Undecided as undecided:
            waiting += region.split(undecided.count)


def compare_with_exact_solutions(seed):
    """Returns how many pairs were compared."""
    scheme = drifting(random.Random(seed))
    actions = [WARM_ALL, CAMBER, Action("weight", "diagonals")]
    formulas = definitions(expand(with_k(scheme, 5), 5), actions=actions).values()
    quantities = {x for formula in formulas if not formula.kind.over_pairs for x in formula.sums.values()}
    compared = 0
    for region, sums in true_sums(scheme, quantities):
        counts = ([least, least + 7] if grows else [least] for least, grows in zip(*region, strict=True))
        for n, k in product(*counts):
            exact = ExactTerms(Statics(expand(with_k(scheme, k), n)))
            for quantity, terms in sums.items():
                found = {monomial: x(0, 0, n, k) / N(0, 0, n, k) ** 2 for monomial, x in terms.items()}
                assert {monomial: x for monomial, x in found.items() if x} == exact.of(quantity)
            compared += 1
    return compared


@pytest.mark.parametrize("seed", range(3))
@untraced
def test_the_true_sums_are_those_of_exact_solutions_in_every_region(seed):
    assert compare_with_exact_solutions(seed) >= 4
