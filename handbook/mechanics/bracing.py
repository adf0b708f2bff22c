"""Cuts one diagonal out of each panel of a scheme whose redundants grow in number with n."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations
from operator import sub

from handbook.algebra.claims import Unproved
from handbook.errors import NoClosedFormError
from handbook.mechanics.compatibility import Compatibility
from handbook.mechanics.cuts import surveyed
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import WithoutCounters
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Position, Truss

_MOST_FAMILIES = 4  # that are cut
_MOST_CANDIDATES = 16
_GROWING = "it is statically indeterminate to a degree that changes with n"


@lru_cache(maxsize=32)
def without_counters(scheme: Scheme) -> WithoutCounters:
    """Returns the primary scheme. An error says why there is none, in words that end a sentence."""
    trusses = surveyed(scheme)
    diagonals = _diagonals(trusses[-2:])
    fault = "its redundants are not one diagonal in each panel"
    for cut in _choices(trusses, diagonals[:_MOST_CANDIDATES]):
        bars = {
            group: tuple(family for place, family in enumerate(families) if (group, place) not in cut)
            for group, families in scheme.bars.items()
        }
        primary = WithoutCounters.cut_from(scheme, bars=bars, forces={}, diagonals=diagonals)
        remaining = [lay_out(primary, truss.n) for truss in trusses]
        if any(truss.surplus for truss in remaining):
            continue
        solved = list(map(Statics, remaining))
        if not any(statics.is_mechanism for statics in solved) and trusses[-1].surplus > 3:
            try:
                equations = [Compatibility(ExactTerms(statics)) for statics in solved]
                for of_truss in equations:
                    of_truss.ends(*equations[-1].middle)
            except Unproved as error:
                fault = str(error)
            else:
                return primary
    raise NoClosedFormError(f"{_GROWING}, and {fault}")


def _choices(
    trusses: list[Truss], families: tuple[tuple[str, int], ...]
) -> Iterator[tuple[tuple[str, int], ...]]:
    """Yields the sets of families that have as many bars as there are redundants, at every n."""
    for count in range(1, _MOST_FAMILIES + 1):
        for cut in combinations(reversed(families), count):
            if all(sum(len(truss.family_bars(*x)) for x in cut) == truss.surplus for truss in trusses):
                yield cut


def _diagonals(trusses: list[Truss]) -> tuple[tuple[str, int], ...]:
    """Finds the families whose bars advance along the span, but not as the panels follow each other."""
    last, along = trusses[-1], trusses[-1].scheme.along
    families = [
        (group, place) for group, of_group in last.scheme.bars.items() for place in range(len(of_group))
    ]
    longest = list(max((last.family_bars(*x) for x in families), key=len).values())
    advance = _between(last, last.bars[longest[0]].start, last.bars[longest[-1]].start)

    def slants(truss: Truss, bar: int) -> bool:
        chord = _between(truss, *truss.bars[bar][:2])
        return bool(chord[along]) and any(
            x * advance[along] != y * chord[along] for x, y in zip(chord, advance, strict=True)
        )

    return tuple(
        x for x in families if any(slants(t, bar) for t in trusses for bar in t.family_bars(*x).values())
    )


def _between(truss: Truss, start: int, end: int) -> Position:
    return tuple(map(sub, truss.joints[end], truss.joints[start]))
