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
from handbook.mechanics.uncut import Uncut
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Load, Vector
from handbook.model.truss.quantities import Quantity


class ExactTerms:
    """The quantities of one truss, exactly, with its sizes as symbols. A `Sum` is one for all n.

    Given a released truss, it sums over the members of the whole one.
    """

    def __init__(self, statics: Statics, groups: Collection[str] | None = None, split: bool = True) -> None:
        """Sums over the members of these bar groups, by default all. Without `split`, no mirror is sought."""
        scheme = statics.truss.scheme
        self.statics = Panels(statics) if scheme.bracing else Uncut(statics) if scheme.whole else statics
        self.truss = self.statics.truss
        self.units = [measured(unit) for unit in scheme.units]
        self.classes = member_classes(self.truss, self.truss.scheme.groups if groups is None else groups)
        self._redundants = {x.load: x for x in scheme.redundants}
        self._states: dict[tuple[str, str], State] = {}
        self._weighed: dict[str, Parts] = {}
        self._strains: dict[str, list[tuple[Powers, dict[int, fmpq]]]] = {}
        self.modal = ModalTerms(self.statics, self.classes, split)

    def of(self, quantity: Quantity) -> Terms:
        load, of, axis = str(quantity.load), str(quantity.of), quantity.axis or 0
        match quantity.kind:
            case "gap":
                return self._work(load, self.parts(of))
            case "overlap":
                return self.modal.overlap(self.parts(load), self.parts(of), axis)
            case "displacement":
                return self._work(load, self.probe_parts(of))
            case "web":
                whole = self._work(load, self.probe_parts(of))
                return {key: value for key, value in whole.items() if key.groups[0] in self.truss.scheme.web}
            case "flexibility" | "collocation":
                return self._mohr(self.probe_parts(of), self.probe_parts(of))
            case "beam":
                return self._beam(load, of)
            case "force" | "reaction":
                member, length = self.member(quantity)
                return collect((q[member], ((length, 1), *powers)) for powers, q in self.parts(load).items())
            case "masses":
                return collect([(fmpq(len(self.truss.masses)), ())])
            case "trace":
                return self.modal.trace(axis)
            case "square" | "other-square":
                return self.modal.squares[quantity.kind == "other-square"]
            case "moment2" | "moment3":
                return self.modal.moments[quantity.kind == "moment3"]
        raise ValueError(f"{quantity.key} is no sum over one released truss")

    def member(self, quantity: Quantity) -> tuple[int, Scaled]:
        """The bar or the link that a force or a reaction is of, and the length that its density has."""
        truss, of = self.truss, str(quantity.of)
        if quantity.axis is None:
            return truss.marked[of], slant(truss.steps[truss.marked[of]], truss.scheme.units)
        return len(truss.bars) + truss.link_number(of, quantity.axis), self.units[quantity.axis]

    def loaded(self, load: str) -> State:
        if (
            load in self._redundants
            and isinstance(self.statics, Uncut)
            and ("load", load) not in self._states
        ):
            self._states["load", load] = self.statics.self_stress(self._redundants[load])
        return self._states.get(("load", load)) or self._state(("load", load), self.truss.loads[load])

    def parts(self, load: str) -> Parts:
        """Under a load case, a redundant or an action. A strain alone stresses no released truss."""
        action, up = Action.named(load), self.truss.scheme.up
        if action is None:
            return self._by_unit(self.loaded(load), self.truss.scheme.loads.get(load))
        if load not in self._weighed:
            self._weighed[load] = {
                ((length, 1), (self.units[up], -1)): self.statics.densities(up, forces)
                for length, forces in (() if action.is_strain else weights(self.truss, action))
            }
        return self._weighed[load]

    def probe_parts(self, probe: str) -> Parts:
        return self._by_unit(self.probed(probe))

    def free_strains(self, load: str) -> list[tuple[Powers, dict[int, fmpq]]]:
        if load not in self._strains:
            action = Action.named(load)
            self._strains[load] = list(free_strains(self.truss, action)) if action else []
        return self._strains[load]

    def _by_unit(self, state: State, load: Load | None = None) -> Parts:
        powers: list[Powers] = [((unit, -1),) for unit in self.units]
        if load and load.normal:  # its forces along x grow with the slope
            across, up = ((1, monomial) for _, monomial in self.units)
            powers[0] += ((up, 1), (across, -1))
        return {powers[axis]: densities for axis, densities in state.items()}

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

    def _work(self, load: str, virtual: Parts) -> Terms:
        """Of these forces, on the elongations that the load or the action brings about."""
        if not (strains := self.free_strains(load)):
            return self._mohr(self.parts(load), virtual)
        return collect(
            (sum([q[k] * x for k, x in members.items()], ZERO), (*own, *powers))
            for own, members in strains
            for powers, q in virtual.items()
        )

    def _mohr(self, first: Parts, second: Parts) -> Terms:
        return collect(
            (sum([p[k] * q[k] for k in members], ZERO), ((weight, 1), *s, *t))
            for s, p in first.items()
            for t, q in second.items()
            for weight, members in self.classes
        )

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
        return collect([(total, ((self.units[0], 3),))])
