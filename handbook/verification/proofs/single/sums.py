"""The true value of each sum of one truss, from forces that have been shown to be in equilibrium."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from handbook.algebra.claims import Unproved
from handbook.algebra.exact import Rational
from handbook.model.scheme.actions import ALL, Action, Cause
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.truss.choices import top_chord
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.single.frame import (
    POSITIVE_SIZES,
    UNIT,
    Certificate,
    Densities,
    Frame,
    JointForces,
    in_sizes,
    product,
)
from handbook.verification.proofs.single.loads import HALF, joint_forces
from handbook.verification.proofs.surds import Surd

# Each with the bar groups whose EF divides it.
Summands: TypeAlias = Iterator[tuple[tuple[str, ...], Surd]]


class State(NamedTuple):
    """Member forces in equilibrium: the densities times the lengths in `roots`."""

    densities: Densities
    roots: tuple[Surd, ...] = ()


class TrueSums:
    def __init__(self, frame: Frame, certificate: Certificate, cut: dict[str, int]) -> None:
        """`cut` holds the member of each redundant, by the name of its load case."""
        self.frame, self.truss = frame, frame.truss
        self._certificate, self._cut = certificate, cut
        self.states = cache(self._states)

    def of(self, quantity: Quantity) -> Summands:
        truss, name = self.truss, str(quantity.of)
        match quantity.kind:
            case "masses":
                yield (), in_sizes(len(truss.masses))
            case "force":
                yield (), self.force(quantity.cause, truss.marked[name])
            case "reaction":
                yield (
                    (),
                    self.force(quantity.cause, len(truss.bars) + truss.link_number(name, quantity.axis or 0)),
                )
            case "displacement" | "web":
                work = self._work(quantity.cause, self._probed(name))
                yield from (x for x in work if quantity.kind != "web" or x[0][0] in truss.scheme.web)
            case "gap":
                yield from self._work(quantity.cause, *self.states(name))
            case "flexibility":
                yield from self._elastic_work(self._probed(name), self._probed(name))
            case "trace":
                for state in (State(self._certificate[joint, quantity.axis or 0]) for joint in truss.masses):
                    yield from self._elastic_work(state, state)
            case "beam":
                yield (), self._beam(str(quantity.load), name)
            case _:
                raise Unproved("the proof for one truss does not cover this sum")

    def force(self, cause: Cause, member: int) -> Surd:
        length = [self.frame.length(member)] if member < len(self.truss.bars) else []
        parts = (product([q[member], *roots, *length]) for q, roots in self.states(cause) if member in q)
        return sum(parts, Surd())

    def _superposed(self, forces: JointForces) -> Densities:
        total: Densities = defaultdict(Surd)
        for freedom, force in forces.items():
            for member, density in self._certificate[freedom].items() if force else ():
                total[member] += force * density
        return dict(total)

    def _unit_force(self, probe: str) -> JointForces:
        joint, (axis, way) = self.truss.probes[probe]
        return {(joint, axis): in_sizes(way)}

    def _probed(self, probe: str) -> State:
        return State(self._superposed(self._unit_force(probe)))

    def _states(self, cause: Cause) -> list[State]:
        """Returns the parts of the forces under a load, a weight or a redundant. A strain causes none."""
        if isinstance(cause, Action):
            bars = () if cause.is_strain else enumerate(self.truss.bars)
            return [self._weight(number) for number, bar in bars if bar.group == cause.target]
        if cause in self._cut:
            return [self._self_stress(self._cut[cause])]
        return [State(self._superposed(joint_forces(self.frame, cause)))]

    def _weight(self, bar: int) -> State:
        halves = {(joint, self.truss.scheme.up): Surd() - HALF for joint in self.truss.bars[bar][:2]}
        return State(self._superposed(halves), (self.frame.length(bar),))

    def _self_stress(self, member: int) -> State:
        """A force of 1 in the cut member, and the forces that hold its joints in equilibrium."""
        if member >= len(self.truss.bars):
            density, roots = UNIT, tuple[Surd, ...]()
        else:
            density, roots = self.frame.squares[member].inverse(POSITIVE_SIZES), (self.frame.length(member),)
        pulls = self.frame.unbalanced({member: density}, {})
        return State(self._superposed(pulls) | {member: density}, roots)

    def _work(self, cause: Cause, virtual: State) -> Summands:
        """By virtual work, this is the displacement that is compatible with the real elongations."""
        if isinstance(cause, Action) and cause.is_strain:
            for member, lengths in self._free_elongations(cause):
                yield (), product([virtual.densities.get(member, Surd()), *virtual.roots, *lengths])
        for real in self.states(cause):
            yield from self._elastic_work(real, virtual)

    def _free_elongations(self, action: Action) -> Iterator[tuple[int, list[Surd]]]:
        """Yields each strained member, with its elongation times what turns its density into a force."""
        truss, scheme = self.truss, self.truss.scheme
        if action.kind == "settlement":
            links = enumerate(truss.links, len(truss.bars))
            yield from (
                (member, []) for member, x in links if (x.name.lower(), x.axis) == (action.target, scheme.up)
            )
            return
        for bar in range(len(truss.bars)) if action.target == ALL else top_chord(scheme).bars(truss):
            yield bar, [self.frame.squares[bar] if action.kind == "temperature" else self.frame.length(bar)]

    def _elastic_work(self, real: State, virtual: State) -> Summands:
        bars, roots = self.truss.bars, [*real.roots, *virtual.roots]
        for member in real.densities.keys() & virtual.densities.keys():
            both = real.densities[member] * virtual.densities[member]
            if member < len(bars):
                lengths = self.frame.squares[member], self.frame.length(member)
                yield (bars[member].group,), product([both, *lengths, *roots])
            elif length := self.truss.links[member - len(bars)].length:
                yield (SUPPORTS,), product([both, in_sizes(length.tree()), *roots])

    def _beam(self, load: str, probe: str) -> Surd:
        """Returns ∫ M·m dx. Both moments are linear between two stations, whose order no size changes."""
        truss = self.truss
        if truss.scheme.has_several_sizes(0):
            raise Unproved("the order of its joints along the beam may change with the sizes")
        places = {truss.joints[joint][0]: at[0] for joint, at in enumerate(self.frame.joints)}
        cases = [self._vertical(x) for x in (joint_forces(self.frame, load), self._unit_force(probe))]

        def moment(forces: list[tuple[int, Surd]], x: Rational) -> Surd:
            right = ((self.frame.joints[j][0], force) for j, force in forces if truss.joints[j][0] > x)
            return sum((force * (at - places[x]) for at, force in right), Surd())

        total = Surd()
        for left, right in pairwise(sorted(places)):
            (a, b), (c, d) = ([moment(forces, x) for x in (left, right)] for forces in cases)
            total += (places[right] - places[left]) * (a * (c + c + d) + b * (c + d + d))
        return total * in_sizes(("/", 1, 6))

    def _vertical(self, loads: JointForces) -> list[tuple[int, Surd]]:
        """Lists the vertical loads and reactions, each with its joint."""
        truss, up, densities = self.truss, self.truss.dimension - 1, self._superposed(loads)
        links = enumerate(truss.links, len(truss.bars))
        reactions = [(link.joint, densities.get(member, Surd())) for member, link in links if link.axis == up]
        return [*reactions, *((joint, force) for (joint, axis), force in loads.items() if axis == up)]
