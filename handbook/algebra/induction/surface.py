"""Fits a rational function of n and a bar index i to exact values."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq, fmpz_mat, fmpz_mpoly, fmpz_poly, nmod_mat

from handbook.algebra.factored import RING, quotient_tree
from handbook.algebra.induction.rational import PRIME
from handbook.algebra.tree import Tree

Points = Mapping[tuple[int, int], fmpq]  # by (n, i)
_SPARE = 3


class Surface(NamedTuple):
    numerator: fmpz_mpoly
    denominator: fmpz_mpoly

    def gives(self, n: int, i: int, value: fmpq) -> bool:
        below = self.denominator(n, i, 0)
        return bool(below) and self.numerator(n, i, 0) * value.q == below * value.p

    def gives_all(self, n: int, values: list[tuple[int, fmpq]]) -> bool:
        """Tell whether the surface gives all these pairs of i and value.

        Putting n in once makes the rest quick.
        """
        if len(values) < 4:
            return all(self.gives(n, i, value) for i, value in values)
        above, below = (_in_i(polynomial, n) for polynomial in self)
        return all((divisor := below(i)) and value * divisor == above(i) for i, value in values)

    def tree(self) -> Tree:
        return quotient_tree(self.numerator, self.denominator)


def _in_i(polynomial: fmpz_mpoly, n: int) -> fmpz_poly:
    terms = {powers[1]: c for powers, c in polynomial.subs({0: n}).terms()}
    return fmpz_poly([terms.get(degree, 0) for degree in range(max(terms, default=0) + 1)])


def fit_surface(points: Points, highest_degree: int = 16) -> Surface | None:
    """Return the function of lowest degree through all points, if some of them are left over to
    confirm it.
    """
    if not any(points.values()):
        return Surface(RING.constant(0), RING.constant(1))
    uses_i = len({n for n, _ in points}) < len(points)
    for degree in range(highest_degree + 1):
        for above, below in dict.fromkeys([(degree, 0), (degree, max(degree - 2, 0)), (degree, degree)]):
            if _has_solution(points, above, below, uses_i):
                while above and _has_solution(points, above - 1, below, uses_i):
                    above -= 1
                while below and _has_solution(points, above, below - 1, uses_i):
                    below -= 1
                if surface := _solve(points, above, below, uses_i):
                    return surface
    return None


@lru_cache(maxsize=128)
def _exponents(degree: int, uses_i: bool) -> list[tuple[int, int]]:
    return [(total - i, i) for total in range(degree + 1) for i in range(total + 1 if uses_i else 1)]


@lru_cache(maxsize=2**14)
def _powers(n: int, i: int, degree: int, uses_i: bool) -> list[int]:
    return [n**of_n * i**of_i for of_n, of_i in _exponents(degree, uses_i)]


def _chosen(points: Points, above: int, below: int, uses_i: bool) -> list[tuple[int, int]]:
    """Choose enough points for a fit, spread over all of them. Return none if they are too few."""
    unknowns = len(_exponents(above, uses_i)) + len(_exponents(below, uses_i))
    if len(points) < unknowns - 1 + _SPARE:
        return []
    return _shuffled(tuple(points))[: unknowns + unknowns // 4 + _SPARE]


@lru_cache(maxsize=16)
def _shuffled(points: tuple[tuple[int, int], ...]) -> list[tuple[int, int]]:
    """Shuffle the points, as points along one line or one n would leave the system short of rank."""
    return sorted(points, key=lambda point: hash((point, 7)))


def _equations(points: Points, above: int, below: int, uses_i: bool, modulus: int = 0) -> list[list[int]]:
    """Return the rows of numerator - value·denominator = 0. With a modulus, the values are reduced first."""
    rows = []
    for point in _chosen(points, above, below, uses_i):
        p, q = int(points[point].p), int(points[point].q)
        p, q = (p % modulus, q % modulus) if modulus else (p, q)
        rows.append(
            [q * x for x in _powers(*point, above, uses_i)] + [-p * x for x in _powers(*point, below, uses_i)]
        )
    return rows


def _has_solution(points: Points, above: int, below: int, uses_i: bool) -> bool:
    rows = _equations(points, above, below, uses_i, PRIME)
    return bool(rows) and nmod_mat(fmpz_mat(rows), PRIME).rank() < len(rows[0])


def _solve(points: Points, above: int, below: int, uses_i: bool) -> Surface | None:
    kernel, nullity = fmpz_mat(_equations(points, above, below, uses_i)).nullspace()
    if nullity != 1:
        return None
    vector = iter(kernel.transpose().tolist()[0])
    numerator, denominator = (
        RING.from_dict({(*exponents, 0): next(vector) for exponents in _exponents(degree, uses_i)})
        for degree in (above, below)
    )
    if denominator == 0:
        return None
    common = numerator.gcd(denominator)
    surface = Surface(numerator / common, denominator / common)
    return surface if all(surface.gives_all(n, row) for n, row in _by_n(points).items()) else None


def _by_n(points: Points) -> dict[int, list[tuple[int, fmpq]]]:
    rows: dict[int, list[tuple[int, fmpq]]] = {}
    for (n, i), value in points.items():
        rows.setdefault(n, []).append((i, value))
    return rows
