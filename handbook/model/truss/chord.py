"""The chord along which a load moves, and the numbers that formulas give its joints."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain

from handbook.model.scheme.elements import Families
from handbook.model.scheme.model import Scheme
from handbook.model.truss.choices import SHOWN, Choice
from handbook.model.truss.model import Position, Truss
from handbook.model.truss.placement import indices

UNIFORM = "uniform"  # the load case whose chord it is


@dataclass(frozen=True)
class LoadedChord(Choice):
    """The joints of these families follow each other along the span, so they can be counted from 0."""

    families: Families

    def positions(self, scheme: Scheme, n: int) -> list[Position]:
        return sorted(positions_of(self.families, n), key=lambda at: (at[scheme.along], at))

    def joints(self, truss: Truss) -> list[int]:
        return [truss.numbers[at] for at in self.positions(truss.scheme, truss.n)]

    def is_row(self, scheme: Scheme, n: int) -> bool:
        places = [at[scheme.along] for at in positions_of(self.families, n)]
        return len(set(places)) == len(places)

    def holds_in(self, truss: Truss) -> bool:
        return self.is_row(truss.scheme, truss.n)

    def condition(self, scheme: Scheme) -> str:
        return "no two joints of the loaded chord lie at the same place along the span"

    def fault(self, scheme: Scheme) -> str:
        return "two joints of the loaded chord can lie at the same place along the span"


def positions_of(families: Families, n: int) -> set[Position]:
    return {
        at
        for family in families
        for at in zip(*(axis(n, indices(family, n)) for axis in family.compiled[0]), strict=True)
    }


@lru_cache(maxsize=128)
def loaded_chord(scheme: Scheme) -> LoadedChord | None:
    """Proposes the chord of the case `uniform`: the first candidate that is one row in middling trusses."""
    if UNIFORM not in scheme.loads:
        return None
    ns = [scheme.first_n + SHOWN + more for more in (0, 1)] if scheme.has_n else [0]
    chords = (LoadedChord(families) for families in _candidates(scheme, ns))
    return next(
        (x for x in chords if all(x.is_row(scheme, n) and len(x.positions(scheme, n)) > 1 for n in ns)), None
    )


def _candidates(scheme: Scheme, ns: list[int]) -> Iterator[Families]:
    """Yields the joints under `over`, then all the lines of the file that hold a loaded joint, then each."""
    if spread := scheme.per_length(UNIFORM):
        yield scheme.loads[spread].forces[0][0]
    loaded = tuple(family for families, _ in scheme.loads[UNIFORM].forces for family in families)
    lines: dict[tuple[str, str], Families] = {}
    for family in chain(*scheme.joints.values()):
        lines[family.key, family.line] = (*lines.get((family.key, family.line), ()), family)
    places = {n: positions_of(loaded, n) for n in ns}
    holding = [line for line in lines.values() if any(positions_of(line, n) & places[n] for n in ns)]
    yield tuple(chain(*holding))
    yield from holding


def chord_joints(truss: Truss) -> list[int]:
    """Returns the joints that i and j count, or none if the scheme has no such chord."""
    chord = loaded_chord(truss.scheme.uncut)
    return chord.joints(truss) if chord else []
