"""The exact value of each quantity for one truss, collected by monomial in the lengths and EFs."""

from collections.abc import Collection, Iterable
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement, pairwise
from operator import sub
from typing import TYPE_CHECKING, TypeAlias

from flint import fmpq, fmpq_mat, fmpq_poly

from handbook.algebra.lengths import Monomial, Scaled, product
from handbook.mechanics.members import measured, member_classes, slant
from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.scheme.model import Redundant, Vector
from handbook.truss.mirror import find_mirror
from handbook.truss.quantities import Quantity

if TYPE_CHECKING:
    from numpy.typing import NDArray

Terms: TypeAlias = dict[Monomial, fmpq]
Powers: TypeAlias = tuple[tuple[Scaled, int], ...]
# The densities under a load, split by the axis of its components.
State: TypeAlias = dict[int, list[fmpq]]


@lru_cache(maxsize=2**16)
def _product(powers: Powers) -> tuple[fmpq, Monomial]:
    factor, monomial = product(powers)
    return exact(factor), monomial


def _collect(parts: Iterable[tuple[fmpq, Powers]]) -> Terms:
    terms: Terms = {}
    for value, powers in parts:
        if value:
            factor, monomial = _product(powers)
            terms[monomial] = terms.get(monomial, ZERO) + value * factor
    return {monomial: value for monomial, value in terms.items() if value}


def _is_force_of(quantity: Quantity, cut: Redundant) -> bool:
    if cut.link:
        return quantity._replace(load=None) == Quantity("reaction", None, cut.link.name, cut.link.axis)
    return quantity.kind == "force" and quantity.of == cut.marked


class ExactTerms:
    """The quantities of one truss, exactly, with its sizes as symbols. A `Sum` is one for all n."""

    def __init__(self, statics: Statics, groups: Collection[str] | None = None, split: bool = True) -> None:
        """Sums over the members of these bar groups, by default all. Without `split`, no mirror is sought."""
        self.split = split
        self.statics = statics
        self.truss = statics.truss
        self.units = [measured(unit) for unit in self.truss.scheme.units]
        self.classes = member_classes(self.truss, self.truss.scheme.groups if groups is None else groups)
        self._states: dict[tuple[str, str], State] = {}
        self._influences: dict[int, tuple[NDArray, int]] = {}

    def of(self, quantity: Quantity) -> Terms:
        load, of, axis = str(quantity.load), str(quantity.of), quantity.axis or 0
        if cut := next((x for x in self.truss.scheme.redundants if _is_force_of(quantity, x)), None):
            return _collect([(fmpq(int(load == cut.load)), ())])
        match quantity.kind:
            case "gap":
                return self._gap(load, of)
            case "displacement":
                return self._mohr(self.loaded(load), self.probed(of))
            case "web":
                whole = self._mohr(self.loaded(load), self.probed(of))
                return {key: value for key, value in whole.items() if key.groups[0] in self.truss.scheme.web}
            case "flexibility" | "collocation":
                return self._mohr(self.probed(of), self.probed(of))
            case "beam":
                return self._beam(load, of)
            case "force":
                bar = self.truss.marked[of]
                return self._force(load, bar, slant(self.truss.steps[bar], self.truss.scheme.units))
            case "reaction":
                link = self.truss.link_number(of, axis)
                return self._force(load, len(self.truss.bars) + link, self.units[axis])
            case "masses":
                return _collect([(fmpq(len(self.truss.masses)), ())])
            case "trace":
                return self._trace(axis)
            case "square" | "other-square":
                return self._squares[quantity.kind == "other-square"]
            case "moment2" | "moment3":
                return self._moments[quantity.kind == "moment3"]

    def release(self) -> None:
        """Drop the dense matrices, which take memory in proportion to n²."""
        self._influences.clear()

    def loaded(self, load: str) -> State:
        return self._state(("load", load), self.truss.loads[load])

    def probed(self, probe: str) -> State:
        return self._state(("probe", probe), self._unit_load(probe))

    def _unit_load(self, probe: str) -> dict[int, Vector]:
        joint, direction = self.truss.probes[probe]
        return {joint: direction.vector(self.truss.dimension)}

    def _state(self, key: tuple[str, str], forces: dict[int, Vector]) -> State:
        if key not in self._states:
            along = [
                {j: exact(f[axis]) for j, f in forces.items() if f[axis]} for axis in range(len(self.units))
            ]
            self._states[key] = {
                axis: self.statics.densities(axis, part) for axis, part in enumerate(along) if part
            }
        return self._states[key]

    def _mohr(self, first: State, second: State) -> Terms:
        return _collect(
            (
                sum([p[k] * q[k] for k in members], ZERO),
                ((weight, 1), (self.units[s], -1), (self.units[t], -1)),
            )
            for s, p in first.items()
            for t, q in second.items()
            for weight, members in self.classes
        )

    def _gap(self, load: str, of: str) -> Terms:
        terms = self._mohr(self.loaded(load), self.loaded(of))
        for cut in (x for x in self.truss.scheme.redundants if x.load == load == of):
            for monomial, own in self._stretch(cut).items():
                terms[monomial] = terms.get(monomial, ZERO) + own
        return terms

    def _stretch(self, cut: Redundant) -> Terms:
        """l/EF of the member that is cut out."""
        if cut.link and not cut.link.length:
            return {}
        if cut.link and cut.link.length:
            factor, monomial = measured(cut.link.length)
        else:
            start, end = (self.truss.joints[joint] for joint in self.truss.loads[cut.load])
            factor, monomial = slant(tuple(map(sub, end, start)), self.truss.scheme.units)
        return {monomial._replace(groups=(cut.group,)): exact(factor)}

    def _force(self, load: str, member: int, length: Scaled) -> Terms:
        state = self.loaded(load)
        return _collect((q[member], ((length, 1), (self.units[axis], -1))) for axis, q in state.items())

    def _beam(self, load: str, probe: str) -> Terms:
        """∫ M·m dx, with the bending moments from the vertical forces to the right of x."""
        truss, up = self.truss, self.truss.dimension - 1
        cases = (truss.loads[load], self.loaded(load)), (self._unit_load(probe), self.probed(probe))
        forces = {joint[0]: [ZERO, ZERO] for joint in truss.joints}
        for case, (applied, state) in enumerate(cases):
            for joint, force in applied.items():
                forces[truss.joints[joint][0]][case] += exact(force[up])
            for member, link in enumerate(truss.links, len(truss.bars)):
                if link.axis == up and up in state:
                    forces[truss.joints[link.joint][0]][case] += state[up][member]
        total, shears, (big, small) = ZERO, [ZERO, ZERO], (ZERO, ZERO)
        for right, left in pairwise(sorted(forces, reverse=True)):
            step = exact(right - left)
            shears = [shear + force for shear, force in zip(shears, forces[right], strict=True)]
            next_big, next_small = big + shears[0] * step, small + shears[1] * step
            total += step * (big * (2 * small + next_small) + next_big * (small + 2 * next_small)) / 6
            big, small = next_big, next_small
        return _collect([(total, ((self.units[0], 3),))])

    def influence(self, axis: int) -> "tuple[NDArray, int]":
        """q of each member (row) under a unit load on each mass (column), over a common denominator."""
        from handbook.mechanics.integers import integer_rows  # NumPy loads only when it is needed

        if axis not in self._influences:
            masses = self.truss.masses
            self._influences[axis] = integer_rows(self.statics.influences(axis, masses), len(masses))
        return self._influences[axis]

    def _trace(self, axis: int) -> Terms:
        from handbook.mechanics.integers import sum_of_squares

        matrix, denominator = self.influence(axis)
        return _collect(
            (fmpq(sum_of_squares(matrix[members]), denominator**2), ((weight, 1), (self.units[axis], -2)))
            for weight, members in self.classes
        )

    @cached_property
    def _squares(self) -> tuple[Terms, Terms]:
        axis = self.truss.scheme.masses.axis
        matrix, denominator = self.influence(axis)
        mirror = find_mirror(self.truss) if self.split else None
        if mirror is None:
            return self._square(matrix, denominator), {}
        columns = {joint: column for column, joint in enumerate(self.truss.masses)}
        reflected = mirror.parity * matrix[:, [columns[mirror.images[joint]] for joint in columns]]
        return self._square(matrix + reflected, 2 * denominator), self._square(
            matrix - reflected, 2 * denominator
        )

    def _square(self, matrix: "NDArray", denominator: int) -> Terms:
        """tr B² for B = Σ weight·GᵀG over the classes: tr(GᵀG HᵀH) is the sum of the squares of G Hᵀ."""
        from handbook.mechanics.integers import gram, sum_of_squares

        unit = self.units[self.truss.scheme.masses.axis]
        blocks = [(weight, matrix[members]) for weight, members in self.classes]
        return _collect(
            (
                fmpq((1 if g is h else 2) * sum_of_squares(gram(g, h)), denominator**4),
                ((v, 1), (w, 1), (unit, -4)),
            )
            for (v, g), (w, h) in combinations_with_replacement(blocks, 2)
        )

    @cached_property
    def _moments(self) -> tuple[Terms, Terms]:
        """With the shape B t split by class into u_c: tᵀB²t = Σ u_c·u_d, and tᵀB³t = Σ u_cᵀ B_e u_d."""
        truss, statics, count = self.truss, self.statics, len(self.classes)
        axis = truss.scheme.masses.axis
        densities = statics.densities(axis, truss.trial)
        strains = [fmpq_poly()] * statics.size
        for place, (_, members) in enumerate(self.classes):
            tag = fmpq_poly([1]).left_shift(place)
            for member in members:
                strains[member] = tag * densities[member]
        motions = statics.motions(strains)
        shapes = {joint: motions[truss.dimension * joint + axis] for joint in truss.masses}
        responses = statics.densities(axis, shapes, fmpq_poly())

        def form(rows: list[fmpq_poly], *powers: tuple[Scaled, int]) -> list[tuple[fmpq, Powers]]:
            matrix = fmpq_mat(len(rows), count, [row[place] for row in rows for place in range(count)])
            square = matrix.transpose() * matrix
            return [
                (
                    square[c, d] * (1 if c == d else 2),
                    ((self.classes[c][0], 1), (self.classes[d][0], 1), *powers),
                )
                for c, d in combinations_with_replacement(range(count), 2)
            ]

        unit = self.units[axis]
        third = (
            form([responses[k] for k in members], (weight, 1), (unit, -6)) for weight, members in self.classes
        )
        return _collect(form(list(shapes.values()), (unit, -4))), _collect(
            part for parts in third for part in parts
        )
