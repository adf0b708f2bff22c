"""An action in exact terms: what it strains or loads, by the monomial in the lengths that goes with it."""

from collections import defaultdict
from collections.abc import Iterator

from flint import fmpq

from handbook.algebra.lengths import Monomial, Scaled
from handbook.mechanics.members import measured, slant
from handbook.mechanics.monomials import Powers
from handbook.mechanics.statics import ZERO, exact
from handbook.model.scheme.actions import Action
from handbook.model.truss.imposed import bars_of, links_of
from handbook.model.truss.model import Truss


def free_strains(truss: Truss, action: Action) -> Iterator[tuple[Powers, dict[int, fmpq]]]:
    """Yields each member's free elongation times the length that turns its density into a force."""
    units, bars = [measured(unit) for unit in truss.scheme.units], bars_of(truss, action)
    if action.kind == "settlement":
        links = {len(truss.bars) + link: fmpq(1) for link in links_of(truss, action)}
        yield ((units[truss.scheme.up], 1),), links
    elif action.kind == "temperature":
        for axis, unit in enumerate(units):
            yield ((unit, 2),), {bar: exact(step) ** 2 for bar in bars if (step := truss.steps[bar][axis])}
    elif action.kind == "camber":
        yield from ((((scaled, 1),), members) for scaled, members in _by_direction(truss, bars).items())


def weights(truss: Truss, action: Action) -> Iterator[tuple[Scaled, dict[int, fmpq]]]:
    """Yields, for the bars of each direction, the forces that their weight puts on the joints."""
    for scaled, lengths in _by_direction(truss, bars_of(truss, action)).items():
        forces: dict[int, fmpq] = {}
        for bar, length in lengths.items():
            for joint in truss.bars[bar][:2]:
                forces[joint] = forces.get(joint, ZERO) - length / 2
        yield scaled, forces


def _by_direction(truss: Truss, bars: list[int]) -> dict[Scaled, dict[int, fmpq]]:
    by_step = defaultdict(list)
    for bar in bars:
        by_step[truss.steps[bar]].append(bar)
    found: dict[Monomial, dict[int, fmpq]] = defaultdict(dict)
    for step, alike in by_step.items():
        factor, direction = slant(step, truss.scheme.units)
        found[direction] |= dict.fromkeys(alike, exact(factor))
    return {(1, direction): lengths for direction, lengths in found.items()}
