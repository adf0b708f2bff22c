"""The exact value of each quantity for one truss, collected by monomial in the lengths and EFs."""

from collections.abc import Collection
from itertools import pairwise

from flint import fmpq

from handbook.algebra.lengths import Scaled
from handbook.mechanics.actions import free_strains, weights
from handbook.mechanics.members import measured, member_classes, slant
from handbook.mechanics.modal_terms import ModalTerms
from handbook.mechanics.monomials import Parts, Powers, State, Terms, collect
from handbook.mechanics.panels import Panels
from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.mechanics.sums import Loading, SumSolver, UnitLoad
from handbook.mechanics.uncut import Uncut
from handbook.model.scheme.actions import Action, Cause
from handbook.model.scheme.elements import Load, Vector
from handbook.model.scheme.primary import PrimaryScheme, WithoutCounters, redundants_of


def _with_cut_members(statics: Statics) -> Statics | Uncut:
    scheme = statics.truss.scheme
    if isinstance(scheme, WithoutCounters):
        return Panels(statics, scheme.diagonals)
    return Uncut(statics) if isinstance(scheme, PrimaryScheme) else statics


class ExactTerms(SumSolver[Terms]):
    """The quantities of one truss, exactly, with its sizes as symbols. A `Sum` is one for all n.

    Given a primary truss, it sums over the members of the uncut one.
    """

    def __init__(self, statics: Statics, groups: Collection[str] | None = None, split: bool = True) -> None:
        """Sums over the members of these bar groups, by default all. Without `split`, no mirror is sought."""
        scheme = statics.truss.scheme
        self.statics = _with_cut_members(statics)
        self.truss = self.statics.truss
        self.units = [measured(unit) for unit in scheme.units]
        self.classes = member_classes(self.truss, self.truss.scheme.groups if groups is None else groups)
        self._redundants = {x.load: x for x in redundants_of(scheme)}
        self._states: dict[str | UnitLoad, State] = {}
        self._parts: dict[Loading, Parts] = {}
        self._strains: dict[Action, list[tuple[Powers, dict[int, fmpq]]]] = {}
        self.modal = ModalTerms(self.statics, self.classes, split)

    def work(self, real: Loading, virtual: UnitLoad | str, groups: Collection[str] | None = None) -> Terms:
        if strains := self.free_strains(real):
            return collect(
                (sum([q[member] * x for member, x in members.items()], ZERO), (*lengths, *powers))
                for lengths, members in strains
                for powers, q in self.parts(virtual).items()
            )
        terms = self._mohr(self.parts(real), self.parts(virtual))
        return terms if groups is None else {key: x for key, x in terms.items() if key.groups[0] in groups}

    def bar_force(self, load: Cause, bar: int) -> Terms:
        return self._force(load, bar)

    def reaction(self, load: Cause, link: int) -> Terms:
        return self._force(load, len(self.truss.bars) + link)

    def number(self, value: int) -> Terms:
        return collect([(fmpq(value), ())])

    def trace(self, axis: int) -> Terms:
        return self.modal.trace(axis)

    def overlap(self, first: str, second: str, axis: int) -> Terms:
        return self.modal.overlap(self.parts(first), self.parts(second), axis)

    def squares(self) -> tuple[Terms, Terms]:
        return self.modal.squares

    def moments(self) -> tuple[Terms, Terms]:
        return self.modal.moments

    def length(self, member: int) -> Scaled:
        """Returns what a member's density is multiplied with to give its force."""
        truss, link = self.truss, member - len(self.truss.bars)
        return (
            slant(truss.steps[member], truss.scheme.units) if link < 0 else self.units[truss.links[link].axis]
        )

    def _force(self, load: Cause, member: int) -> Terms:
        length = self.length(member)
        return collect((q[member], ((length, 1), *powers)) for powers, q in self.parts(load).items())

    def loaded(self, load: str | UnitLoad) -> State:
        """Returns the densities under joint forces, by the axis of their components."""
        if load not in self._states:
            forces = self._unit_load(load.probe) if isinstance(load, UnitLoad) else self.truss.loads[load]
            along = [
                {j: exact(f[axis]) for j, f in forces.items() if f[axis]} for axis in range(len(self.units))
            ]
            self._states[load] = {
                axis: self.statics.densities(axis, part) for axis, part in enumerate(along) if part
            }
        return self._states[load]

    def parts(self, load: Loading) -> Parts:
        """Returns the densities under any loading, by what they are to be multiplied with."""
        if load not in self._parts:
            self._parts[load] = self._solved(load)
        return self._parts[load]

    def _solved(self, load: Loading) -> Parts:
        if isinstance(load, Action):  # a strain alone stresses no primary truss
            up = self.truss.scheme.up
            return {
                ((length, 1), (self.units[up], -1)): self.statics.densities(up, forces)
                for length, forces in (() if load.is_strain else weights(self.truss, load))
            }
        if isinstance(load, UnitLoad):
            return self._by_unit(self.loaded(load))
        if load in self._redundants and isinstance(self.statics, Uncut):
            return self.statics.self_stress(self._redundants[load])
        return self._by_unit(self.loaded(load), self.truss.scheme.loads.get(load))

    def free_strains(self, load: Loading) -> list[tuple[Powers, dict[int, fmpq]]]:
        if not isinstance(load, Action):
            return []
        if load not in self._strains:
            self._strains[load] = list(free_strains(self.truss, load))
        return self._strains[load]

    def _by_unit(self, state: State, load: Load | None = None) -> Parts:
        powers: list[Powers] = [((unit, -1),) for unit in self.units]
        if load and load.normal:  # its forces along x grow with the slope
            across, up = ((1, monomial) for _, monomial in self.units)
            powers[0] += ((up, 1), (across, -1))
        return {powers[axis]: densities for axis, densities in state.items()}

    def _unit_load(self, probe: str) -> dict[int, Vector]:
        joint, direction = self.truss.probes[probe]
        return {joint: direction.vector(self.truss.dimension)}

    def _mohr(self, first: Parts, second: Parts) -> Terms:
        return collect(
            (sum([p[member] * q[member] for member in members], ZERO), ((weight, 1), *s, *t))
            for s, p in first.items()
            for t, q in second.items()
            for weight, members in self.classes
        )

    def beam_displacement(self, load: str, probe: str) -> Terms:
        """Returns ∫ M·m dx, with the bending moments from the vertical forces to the right of x."""
        truss, up = self.truss, self.truss.dimension - 1
        cases = (truss.loads[load], self.loaded(load)), (self._unit_load(probe), self.loaded(UnitLoad(probe)))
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
        return collect([(total, ((self.units[0], 3),))])
