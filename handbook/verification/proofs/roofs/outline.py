"""The outline of a roof consists of the same bars for every w and at all sizes."""

from collections import defaultdict
from itertools import combinations

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.model.truss.choices import TopChord
from handbook.model.truss.model import Truss
from handbook.verification.proofs.roofs.stations import Station
from handbook.verification.proofs.surds import Surd


def check_outline(truss: Truss, places: dict[Rational, Station], choice: TopChord) -> None:
    """If no bar passes a station, only the bars of its panel can hide one.

    Their middles must be always level or never, so that they keep the order that they have in this truss.
    """
    xs = sorted({x for x, _ in truss.joints})
    levels: dict[Rational, list[Surd]] = defaultdict(list)
    for bar in truss.bars:
        left, right = sorted(truss.joints[joint][0] for joint in bar[:2])
        require(xs.index(right) - xs.index(left) <= 1, "a bar passes a joint, so its outline is not followed")
        if left < right and left in places:
            start, end = (places[left].point(bar.family, bar.i, side)[1] for side in (0, 1))
            levels[left].append(start + end)
    for x, middles in levels.items():
        for gap in filter(None, (one - other for one, other in combinations(middles, 2))):
            gap.inverse(places[x].region)
    require(truss.scheme.along == 0 and choice.holds_in(truss), "its outline is not its top chord")
