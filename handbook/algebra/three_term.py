"""Solves the three-term recurrence of a truss with a redundant in each panel.

The system is X_(i-1) + 2t·X_i + X_(i+1) = r_i for i = 1..N, with 2t = -λ - 1/λ, X_0 = κ·X_1 and X_(N+1) =
κ'·X_N.

On each run of r a polynomial p solves it. What p leaves over, ρ, stands at the ends of the runs, so with the
inverse G of the system X = p + Gρ. For weights b, with their own g and β, Σ b·X = Σ b·p + Σ g·ρ + βᵀGρ.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_poly

from handbook.algebra.decay import ONE, RING, I, L, S, W, Z
from handbook.algebra.quotient import Quotient

NONE = 0 * ONE


class Place(NamedTuple):
    """A place is the panel slope·w + offset. Places compare as they lie for large w."""

    slope: int
    offset: int

    def at(self, w: int) -> int:
        return self.slope * w + self.offset

    def plus(self, step: int) -> "Place":
        return Place(self.slope, self.offset + step)


def value_at(polynomial: fmpq_mpoly, place: Place) -> fmpq_mpoly:
    return polynomial.compose(W, place.slope * W + place.offset, S, L, Z)


def second_difference(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    return polynomial.compose(W, I - 1, S, L, Z) - 2 * polynomial + polynomial.compose(W, I + 1, S, L, Z)


class Run(NamedTuple):
    first: Place  # it ends where the next begins
    value: fmpq_mpoly  # in i and w
    solution: fmpq_mpoly  # in i, w and s = 1/(2t + 2)

    @classmethod
    def solved(cls, first: Place, value: fmpq_mpoly) -> "Run":
        solution, term = NONE, S * value
        while not term.is_zero():
            solution, term = solution + term, -S * second_difference(term)
        return cls(first, value, solution)


class Wave(NamedTuple):
    """A wave is near·λ^-i + far·λ^i, with i counted from one end. It must meet the equation of that end."""

    near: fmpq_mpoly
    far: fmpq_mpoly

    @classmethod
    def of(cls, kappa: fmpq) -> "Wave":
        return cls(L * (1 - kappa * L), kappa - L)


@dataclass(frozen=True, eq=False)
class Chain:
    count: Place  # the number N of panels
    kappas: tuple[fmpq, fmpq]
    waves: tuple[Wave, Wave]

    @classmethod
    def of(cls, count: Place, kappas: tuple[fmpq, fmpq]) -> "Chain":
        return cls(count, kappas, (Wave.of(kappas[0]), Wave.of(kappas[1])))

    def inverse(self, one: Place, other: Place) -> list[tuple[fmpq_mpoly, Place]]:
        """Return an entry of G times `determinant`, as multiples of powers of λ: the product of the two
        waves.
        """
        (low, high), (left, right), end = sorted((one, other)), self.waves, self.count.plus(1)
        terms = []
        for of_left, first in ((left.near, -1), (left.far, 1)):
            for of_right, last in ((right.near, -1), (right.far, 1)):
                exponent = (first * i + last * (e - j) + e for i, j, e in zip(low, high, end, strict=True))
                terms.append((of_left * of_right, Place(*exponent)))
        return terms

    @cached_property
    def determinant(self) -> list[tuple[fmpq_mpoly, Place]]:
        """Return the Wronskian of the waves, which makes the equation at a load hold."""
        (left, right), end = self.waves, self.count.plus(1)
        return [
            ((L**2 - 1) * left.near * right.near, Place(0, -1)),
            ((1 - L**2) * left.far * right.far, Place(2 * end.slope, 2 * end.offset - 1)),
        ]


@dataclass(frozen=True, eq=False)
class PanelRow:
    """A row has a number for each panel: the value of its run, divided by a polynomial in w."""

    chain: Chain
    runs: tuple[Run, ...]
    below: fmpq_mpoly

    @cached_property
    def bounds(self) -> list[Place]:
        return [*(run.first for run in self.runs), self.chain.count.plus(1)]

    def at(self, w: int) -> list[fmpq] | None:
        """Return the number of each panel at this w, or None if a run is empty or the denominator is zero."""
        below, bounds = self.below(w, 0, 0, 0, 0), [x.at(w) for x in self.bounds]
        if not below or bounds[0] != 1 or any(x >= y for x, y in pairwise(bounds)):
            return None
        spans = zip(self.runs, pairwise(bounds), strict=True)
        return [run.value(w, i, 0, 0, 0) / below for run, ends in spans for i in range(*ends)]

    def run_at(self, place: Place) -> Run:
        return [run for run in self.runs if run.first <= place][-1]

    @cached_property
    def left_over(self) -> dict[Place, fmpq_mpoly]:
        """Return ρ, which is what the runs' polynomials leave over where they end."""
        residuals: dict[Place, fmpq_mpoly] = defaultdict(lambda: NONE)
        for before, after in pairwise(self.runs):
            jump, last = after.solution - before.solution, after.first.plus(-1)
            residuals[after.first] += value_at(jump, last)
            residuals[last] -= value_at(jump, after.first)
        ends = (self.runs[0], self.bounds[0], -1), (self.runs[-1], self.chain.count, 1)
        for (run, end, step), kappa in zip(ends, self.chain.kappas, strict=True):
            residuals[end] += value_at(run.solution, end.plus(step)) - kappa * value_at(run.solution, end)
        return {place: x for place, x in residuals.items() if not x.is_zero()}


def are_in_order(rows: Sequence[PanelRow], w: int) -> bool:
    """Tell whether the ends of the rows' runs lie in the same order at this w as they do for large w."""
    places = sorted({x.plus(step) for row in rows for x in row.bounds for step in (-1, 0)})
    return all(x.at(w) <= y.at(w) for x, y in pairwise(places))


def weighted(weights: PanelRow, right: PanelRow) -> Quotient:
    """Return Σ b·X, for every w at which the rows have values and are in order."""
    plain = NONE
    for first, beyond in pairwise(sorted({*weights.bounds, *right.bounds})):
        total = _running_sum(weights.run_at(first).value * right.run_at(first).solution)
        plain += value_at(total, beyond) - value_at(total, first)
    for place, rest in right.left_over.items():
        plain += value_at(weights.run_at(place).solution, place) * rest
    return _joined(right.chain, plain, weights.left_over, right.left_over, weights.below * right.below)


def weighted_once(weights: list[fmpq], right: list[fmpq], kappas: tuple[fmpq, fmpq]) -> Quotient:
    """Return Σ b·X for one number of panels, from the weights and the right side as numbers."""
    rows = ({Place(0, i): x * ONE for i, x in enumerate(row, 1) if x} for row in (weights, right))
    return _joined(Chain.of(Place(0, len(right)), kappas), NONE, next(rows), next(rows), ONE)


def _joined(
    chain: Chain,
    plain: fmpq_mpoly,
    one: dict[Place, fmpq_mpoly],
    other: dict[Place, fmpq_mpoly],
    below: fmpq_mpoly,
) -> Quotient:
    """Return (plain + oneᵀ·G·other)/below, with s written in λ."""
    terms = [(plain * factor, exponent) for factor, exponent in chain.determinant]
    for i, x in one.items():
        for j, y in other.items():
            terms += [(x * y * factor, exponent) for factor, exponent in chain.inverse(i, j)]
    lowest = min(exponent.offset for _, exponent in terms)
    above, determinant = (
        sum((factor * Z**slope * L ** (offset - lowest) for factor, (slope, offset) in part), NONE)
        for part in (terms, chain.determinant)
    )
    # Put in s = -λ/(1 - λ)², by Horner's rule.
    degree, cleared = max(int(above.degrees()[2]), 0), NONE
    for exponent in range(degree + 1):
        coefficient = above.subs({"s": 0})
        above = (above - coefficient) / S
        cleared = cleared * (1 - L) ** 2 + coefficient * (-L) ** exponent
    return Quotient(cleared, determinant * below * (1 - L) ** (2 * degree))


def _running_sum(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """Return F with F(i + 1) - F(i) equal to the polynomial, by Bernoulli's polynomials."""
    total = NONE
    for (of_w, of_i, of_s, _, _), coefficient in polynomial.terms():
        bernoulli = fmpq_poly.bernoulli_poly(int(of_i) + 1) * coefficient / (of_i + 1)
        total += RING.from_dict({(of_w, j, of_s, 0, 0): c for j, c in enumerate(bernoulli.coeffs()) if c})
    return total
