"""An influence line, printed for people."""

from collections.abc import Iterator

from handbook.analysis.influence_line import InfluenceLine
from handbook.formulas.display import digits
from handbook.model.scheme.elements import AXES
from handbook.publishing.report.listings import Listing, surd_text

_MM_PER_KN = 1e6  # in one m/N


def _scale_and_unit(line: InfluenceLine) -> tuple[float, str]:
    """Returns the factor that gives the effect of 1 kN, and the unit of that effect."""
    return (1, "kN") if line.effect.joint is None else (_MM_PER_KN, "mm")


def influence_listing(line: InfluenceLine, along: int) -> Listing:
    scale, unit = _scale_and_unit(line)
    exact = (f"exact, {line.unit}",) if line.ordinates[0].exact else ()
    rows = [
        (str(x.j), x.joint, _shown(x.x), _shown(x.value * scale), *([surd_text(x.exact)] if x.exact else []))
        for x in line.ordinates
    ]
    return Listing([("j", "joint", f"{AXES[along]}, m", f"{unit} per kN", *exact), *rows], 2)


def extremes_lines(line: InfluenceLine) -> Iterator[str]:
    scale, unit = _scale_and_unit(line)
    for load, pair in (("1 kN on any of these joints", line.sums), ("1 kN/m on any part", line.areas)):
        if pair:
            high, low = (_shown(x * scale) for x in pair)
            yield f"With {load}, it ranges from {low} to {high} {unit}."
    if line.halves:
        first, second = (_shown(x * scale) for x in line.halves)
        yield f"With 1 kN/m on the first half it is {first} {unit}, and on the second half {second} {unit}."
    if line.effect.kind == "bar" and all(line.sums):
        yield "A moving load can reverse the force in this bar."


def _shown(number: float) -> str:
    return digits(number, 6) if number else "0"
