"""Where a variable load may stand: a live load anywhere, snow on one side, and wind from either side."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

from handbook.analysis.assessment.roof import ridge
from handbook.model.scheme.cases import Kind
from handbook.model.truss.loading import LoadCase
from handbook.model.truss.structure import Structure

MOST_STRIPS, FEWEST_STRIPS = 100, 10
STRIP_WORK = 500_000  # strips times joints
OFF_THE_SPAN = "off the span"  # the words for a moving load that does not act


class Arrangement(NamedTuple):
    """One way in which a load can act. Each of its pieces acts or not, whichever does more harm."""

    words: str
    pieces: list[LoadCase]
    ends: tuple[tuple[str, str], ...] = ()  # the first and the last joint of each piece, if there are several


class Load(NamedTuple):
    name: str
    kind: Kind
    arrangements: list[Arrangement]  # of which one acts at a time


def in_one_piece(name: str, kind: Kind, case: LoadCase) -> Load:
    return Load(name, kind, [Arrangement("", [case])])


def arranged(structure: Structure, name: str, kind: Kind, case: LoadCase, may_reverse: bool) -> Load:
    stations = _stations(structure, case)
    is_row = len(stations) > 1 and not (case.elongations or case.settlements)
    if kind == "live" and is_row:
        return Load(name, kind, [_in_strips(structure, case, stations)])
    load = in_one_piece(name, kind, case)
    if kind == "snow" and is_row:
        load.arrangements.extend(_on_each_side(structure, case, stations))
    is_level = not any(force[structure.truss.scheme.up] for force in case.forces.values())
    if kind == "wind" and is_level and may_reverse:
        load.arrangements.append(Arrangement("reversed", [-1 * case]))
    return load


def as_placed(
    structure: Structure, name: str, kind: Kind, case: LoadCase, is_spread: bool, may_reverse: bool
) -> Load:
    """A load whose place is given stays there. If it is live and spread, any part of it may be absent."""
    if kind == "wind" or (kind == "live" and is_spread):
        return arranged(structure, name, kind, case, may_reverse)
    return in_one_piece(name, kind, case)


def moving(name: str, kind: Kind, stops: list[tuple[str, LoadCase]]) -> Load:
    """The first arrangement is the one that counts where a load relieves, so there the group is absent."""
    ways = [(OFF_THE_SPAN, LoadCase()), *stops]
    return Load(name, kind, [Arrangement(words, [case]) for words, case in ways])


def _stations(structure: Structure, case: LoadCase) -> list[list[int]]:
    """Groups the loaded joints by their place along the span."""
    truss, found = structure.truss, defaultdict(list)
    for joint in sorted(joint for joint, force in case.forces.items() if any(force)):
        found[truss.joints[joint][truss.scheme.along]].append(joint)
    return [found[place] for place in sorted(found)]


def _in_strips(structure: Structure, case: LoadCase, stations: list[list[int]]) -> Arrangement:
    """Each station is a strip. On a very long truss, neighbouring stations share one."""
    names = structure.truss.names
    count = min(len(stations), MOST_STRIPS, max(STRIP_WORK // len(names), FEWEST_STRIPS))
    strips = [stations[k * len(stations) // count : (k + 1) * len(stations) // count] for k in range(count)]
    pieces = [LoadCase({joint: case.forces[joint] for at in strip for joint in at}) for strip in strips]
    return Arrangement("", pieces, tuple((names[strip[0][0]], names[strip[-1][0]]) for strip in strips))


def _on_each_side(structure: Structure, case: LoadCase, stations: list[list[int]]) -> list[Arrangement]:
    """The sides meet at the ridge, or else in the middle. Each joint carries halfway to its neighbours."""
    scheme, joints = structure.truss.scheme, structure.joints
    places = [joints[at[0]][scheme.along] for at in stations]
    split = ridge([(joints[k][scheme.along], joints[k][scheme.up]) for at in stations for k in at])
    if not places[0] < split < places[-1]:
        split = (places[0] + places[-1]) / 2
    borders = [places[0], *((x + y) / 2 for x, y in pairwise(places)), places[-1]]
    left, right = LoadCase(), LoadCase()
    for at, (low, high) in zip(stations, pairwise(borders), strict=True):
        share = min(max((split - low) / (high - low), 0), 1)
        for joint in at:
            left.forces[joint] = tuple(share * x for x in case.forces[joint])
            right.forces[joint] = tuple((1 - share) * x for x in case.forces[joint])
    return [Arrangement("on the left", [left]), Arrangement("on the right", [right])]
