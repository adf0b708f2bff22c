"""The true value of each sum all over a region, from the forces that have been checked."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from handbook.algebra.claims import Unproved, require
from handbook.algebra.lengths import Monomial
from handbook.mechanics.members import measured
from handbook.mechanics.monomials import Powers, reduced
from handbook.mechanics.sums import Loading, UnitLoad
from handbook.model.scheme.actions import ALL, Action
from handbook.model.truss.choices import top_chord
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.two_counts.layout import Bars, Link
from handbook.verification.proofs.two_counts.loads import joint_forces, length_of, loads_of
from handbook.verification.proofs.two_counts.polynomials import (
    INDEX,
    NOTHING,
    PLACE,
    Polynomial,
    exact,
    polynomial,
    total,
    total_over_places,
)
from handbook.verification.proofs.two_counts.regions import MOVING, ZERO, Linear
from handbook.verification.proofs.two_counts.rows import ALONG_X, Row
from handbook.verification.proofs.two_counts.statics import Densities, Piece, Statics

Terms: TypeAlias = Iterator[tuple[Polynomial, Powers]]


def _added(pieces: Iterable[Piece]) -> Polynomial:
    return sum((total(x.density, x.first, x.last) for x in pieces if x.density), NOTHING)


class TrueSums:
    """Each sum is Σ coefficient·monomial, and each coefficient is given times the denominator squared."""

    def __init__(self, statics: Statics) -> None:
        self.statics, self.layout, self.denominator = statics, statics.layout, statics.denominator
        self.scheme, self.region = self.layout.scheme, self.layout.region
        self.units = [measured(unit) for unit in self.scheme.units]

    def of(self, quantity: Quantity) -> dict[Monomial, Polynomial]:
        found: dict[Monomial, Polynomial] = {}
        for coefficient, powers in self._terms(quantity):
            factor, monomial = reduced(powers)
            found[monomial] = found.get(monomial, NOTHING) + coefficient * factor
        return found

    def _terms(self, quantity: Quantity) -> Terms:
        name, axis = str(quantity.of), quantity.axis or 0
        match quantity.kind:
            case "displacement":
                return self._work(quantity.cause, UnitLoad(name), self.scheme.groups)
            case "gap":
                return self._work(quantity.cause, name, self.scheme.groups)
            case "web":
                return self._work(quantity.cause, UnitLoad(name), self.scheme.web)
            case "flexibility":
                return self._work(UnitLoad(name), UnitLoad(name), self.scheme.groups)
            case "force":
                return self._force(quantity.cause, name)
            case "reaction":
                (link,) = (x for x in self.layout.all_links if (x.name, x.axis) == (name, axis))
                return self._reaction(quantity.cause, link)
            case "masses":
                count = sum((row.size for row in self.layout.masses), ZERO)
                return iter([(polynomial(count) * self.denominator**2, ())])
            case "trace":
                return self._trace(axis)
            case "beam":
                return self._beam(str(quantity.load), UnitLoad(name))
        raise Unproved("with two counts no proof covers this sum")

    def _parts(self, loading: Loading) -> list[tuple[Powers, Densities]]:
        return [(powers, self.statics.under(x)) for powers, x in loads_of(self.layout, loading).items()]

    def _products(self, one: Sequence[Piece], other: Sequence[Piece]) -> Iterator[Piece]:
        """Multiplies two functions that each cover the same row."""
        first, left, right = one[0].first, list(one), list(other)
        while left and right:
            density = left[0].density * right[0].density
            last = (left if self.region.precedes(left[0].last, right[0].last) else right).pop(0).last
            yield Piece(first, last, density)
            first = last.plus(1)

    def _flexibility(self, bars: Bars) -> Powers:
        """Returns l³/EF."""
        return (length_of(self.layout, bars), 3), ((1, Monomial(1, (), (bars.group,))), 1)

    def _work(self, real: Loading, virtual: UnitLoad | str, groups: Sequence[str]) -> Terms:
        if isinstance(real, Action) and real.is_strain:
            yield from self._work_on_strain(real, virtual)
        for powers, densities in self._parts(real):
            for more, others in self._parts(virtual):
                for bars, one, other in zip(self.layout.bars, densities, others, strict=False):
                    if bars.group in groups:
                        yield _added(self._products(one, other)), (*self._flexibility(bars), *powers, *more)

    def _work_on_strain(self, strain: Action, virtual: UnitLoad | str) -> Terms:
        if strain.kind == "settlement":
            for link in self.layout.all_links:
                if (link.name.lower(), link.axis) == (strain.target, self.scheme.up):
                    yield from self._reaction(virtual, link)
            return
        chord = top_chord(self.scheme).families
        for powers, densities in self._parts(virtual):
            for bars, pieces in zip(self.layout.bars, densities, strict=False):
                is_strained = strain.target == ALL or (bars.group, bars.place) in chord
                summed = _added(pieces) * self.denominator if is_strained else NOTHING
                if strain.kind == "camber":
                    yield summed, ((length_of(self.layout, bars), 1), *powers)
                else:
                    for step, unit in zip(bars.reach, self.units, strict=True):
                        yield summed * exact(step**2), ((unit, 2), *powers)

    def _force(self, load: Loading, name: str) -> Terms:
        number, i = self.layout.one_bar(self.scheme.forces[name])
        bars = self.layout.bars[number]
        only = [Piece(bars.row.first, i.plus(-1), NOTHING), Piece(i, i, self.denominator)]
        for powers, densities in self._parts(load):
            yield (
                _added(self._products(densities[number], only)),
                ((length_of(self.layout, bars), 1), *powers),
            )

    def _reaction(self, load: Loading, link: Link) -> Terms:
        for powers, densities in self._parts(load):
            yield self._held(load, densities, link) * self.denominator, ((self.units[link.axis], 1), *powers)

    def _held(self, load: Loading, densities: Densities, link: Link) -> Polynomial:
        """Returns the density of a link. One that is cut carries only the redundant that stands for it."""
        if link in self.layout.links:
            return _added(densities[len(self.layout.bars) + self.layout.links.index(link)])
        return self.denominator if (load, link) in self.layout.cut.items() else NOTHING

    def _trace(self, axis: int) -> Terms:
        """Adds up Σ q²l³/EF for a unit load on each mass in turn."""
        require(not self.layout.cut, "with two counts no proof covers this sum")
        for row in self.layout.masses:
            for first, last, densities in self.statics.passages(row, axis):
                squares: dict[Powers, Polynomial] = {}
                for bars, pieces in zip(self.layout.bars, densities, strict=False):
                    powers = (*self._flexibility(bars), (self.units[axis], -2))
                    square = _added(x._replace(density=x.density**2) for x in pieces)
                    squares[powers] = squares.get(powers, NOTHING) + square
                yield from ((total_over_places(x, first, last), powers) for powers, x in squares.items())

    def _beam(self, load: str, probe: UnitLoad) -> Terms:
        """Integrates M·m over each step from x = s - 1 to x = s. Both are straight there."""
        cases = self._on_beam(load), self._on_beam(probe)
        cuts = self.region.sorted(x for case in cases for y in case for x in (y.first, y.last.plus(1)))

        def moment(forces: list[Piece], cut: Linear, x: Polynomial) -> Polynomial:
            """Takes the forces from s on, for an s between this cut and the next."""
            return _added(
                Piece(first if cuts.index(first) > cuts.index(cut) else MOVING, last, force * (INDEX - x))
                for first, last, force in forces
                if cuts.index(last.plus(1)) > cuts.index(cut)
            )

        for cut, following in pairwise(cuts):
            (big, next_big), (small, next_small) = (
                [moment(forces, cut, x) for x in (PLACE - 1, PLACE)] for forces in cases
            )
            step = (big * (2 * small + next_small) + next_big * (small + 2 * next_small)) / 6
            yield total_over_places(step, cut, following.plus(-1)), ((self.units[0], 3),)

    def _on_beam(self, loading: str | UnitLoad) -> list[Piece]:
        """Returns the vertical loads and reactions by their x. No moment is left beyond them."""
        loads = tuple(x for x in joint_forces(self.layout, loading) if x.axis == 1)
        densities = self.statics.under(loads)
        forces: list[tuple[Row, Polynomial]] = [(x.row, self.denominator * exact(x.amount)) for x in loads]
        forces += [(x.row, self._held(loading, densities, x)) for x in self.layout.links if x.axis == 1]
        rows = [(row.along(ALONG_X), force) for row, force in forces]
        pieces = [Piece(row.first, row.last, force) for row, force in rows]
        require(
            all(row.step[0] == 1 and row.base[0] == ZERO for row, _ in rows)
            and not _added(x._replace(density=x.density * (INDEX - PLACE)) for x in pieces),
            "with two counts only a beam without thrust, and with panels of one unit, is covered",
        )
        return pieces
