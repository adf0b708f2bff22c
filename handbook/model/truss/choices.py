"""Choices that a formula rests on, each with the condition under which it is right.

One truss can suggest which bars are on top or which abutment is on the left, but a formula is about all
counts and sizes. So a choice is never a bare value: it says in words what it assumes, it can be tested in
any truss, and a proof must settle it before a formula that rests on it is called proved.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from handbook.algebra.exact import Rational
from handbook.model.scheme.actions import TOP, chord_words
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.elements import INCLINED
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss
from handbook.model.truss.outline import outline
from handbook.model.truss.placement import members

SHOWN = 8  # panels more than the fewest, at which a pattern shows


@dataclass(frozen=True)
class Choice:
    def holds_in(self, truss: Truss) -> bool:
        """Tests the condition in one uncut truss."""
        raise NotImplementedError

    def condition(self, scheme: Scheme) -> str:
        """Returns the condition in words that can follow "It assumes that"."""
        raise NotImplementedError

    def fault(self, scheme: Scheme) -> str:
        """Says that the condition does not always hold, in words that can follow "as"."""
        raise NotImplementedError


@dataclass(frozen=True)
class TopChord(Choice):
    """The top chord consists of these whole families."""

    families: tuple[tuple[str, int], ...]  # by group and place

    def bars(self, truss: Truss) -> list[int]:
        return [bar for family in self.families for bar in truss.family_bars(*family).values()]

    def holds_in(self, truss: Truss) -> bool:
        return TOP in truss.scheme.bars or outline(truss) == set(self.bars(truss))

    def condition(self, scheme: Scheme) -> str:
        lines = dict.fromkeys(" – ".join(scheme.bars[group][place].labels) for group, place in self.families)
        return f"the {chord_words(scheme)} consists of the bars {', '.join(lines)}"

    def fault(self, scheme: Scheme) -> str:
        return (
            f"the {chord_words(scheme)} is taken to be the outline, which does not always consist of "
            "the same whole lines of the file (a bar group named top would settle it)"
        )


@dataclass(frozen=True)
class OneJoint(Choice):
    """This support holds exactly one joint along this axis, and so has one reaction."""

    support: str
    axis: int

    def holds_in(self, truss: Truss) -> bool:
        return sum((link.name, link.axis) == (self.support, self.axis) for link in truss.links) == 1

    def condition(self, scheme: Scheme) -> str:
        return f"support {self.support} holds one joint"

    def fault(self, scheme: Scheme) -> str:
        return f"support {self.support} does not always hold exactly one joint"


@dataclass(frozen=True)
class LeftAbutment(Choice):
    """Of the two supports that hold x, this one is on the left."""

    support: str

    def holds_in(self, truss: Truss) -> bool:
        places = sorted((truss.joints[x.joint][0], x.name) for x in truss.links if x.axis in (0, INCLINED))
        return len(places) == 2 and places[0][0] < places[1][0] and places[0][1] == self.support

    def condition(self, scheme: Scheme) -> str:
        return f"support {self.support} is the left one of two abutments"

    def fault(self, scheme: Scheme) -> str:
        return f"support {self.support} is not always the left one of two abutments"


@dataclass(frozen=True)
class JointOrder(Choice):
    """The joints under a load per length follow each other as they do at the sizes of this scheme.

    That decides their lever arms, where a load on half the span ends, and which face a wind presses on.
    """

    scheme: Scheme
    load: str

    def holds_in(self, truss: Truss) -> bool:
        usual = lay_out(with_k(self.scheme, truss.scheme.k), truss.n)
        return self._order(truss) == self._order(usual)

    def _order(self, truss: Truss) -> list[int]:
        places: list[Rational] = [
            truss.joints[joint][truss.scheme.along] for joint in row_of(truss, self.load)
        ]
        if truss.scheme.loads[self.load].half:
            places.append(Fraction(min(places) + max(places), 2))
        return list(map(sorted(set(places)).index, places))

    def condition(self, scheme: Scheme) -> str:
        return "the loaded joints follow each other as in the drawing"

    def fault(self, scheme: Scheme) -> str:
        return "the order of the loaded joints along the span changes with the sizes"


def row_of(truss: Truss, load: str) -> list[int]:
    """Returns the joints that carry a load per length, in the order of the file."""
    numbers = truss.numbers
    ((families, _),) = truss.scheme.loads[load].forces
    return list(dict.fromkeys(numbers[at] for family in families for _, (at,) in members(family, truss.n)))


@lru_cache(maxsize=128)
def top_chord(scheme: Scheme) -> TopChord:
    """Proposes the group `top`, or else the families that have a bar on the outline of a middling truss."""
    if TOP in scheme.bars:
        return TopChord(tuple((TOP, place) for place in range(len(scheme.bars[TOP]))))
    for count in scheme.counts[1:]:  # a large k would only cost time
        scheme = with_k(scheme, min(scheme.k, count.first + SHOWN))
    ns = [count.first + SHOWN + more for count in scheme.counts[:1] for more in (0, 1)] or [0]
    seen = {
        id(truss.bars[bar].family) for truss in (lay_out(scheme, n) for n in ns) for bar in outline(truss)
    }
    places = (
        (group, place, x) for group, families in scheme.bars.items() for place, x in enumerate(families)
    )
    return TopChord(tuple((group, place) for group, place, family in places if id(family) in seen))
