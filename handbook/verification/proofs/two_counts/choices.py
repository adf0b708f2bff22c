"""The choices that formulas rest on are right all over a region."""

from handbook.algebra.claims import require
from handbook.model.truss.choices import LeftAbutment, TopChord
from handbook.model.truss.outline import is_web_line
from handbook.verification.proofs.two_counts.layout import Bars, Layout
from handbook.verification.proofs.two_counts.regions import ZERO
from handbook.verification.proofs.two_counts.rows import Row, cross, difference, row_from, without


def check_left_abutment(layout: Layout, choice: LeftAbutment) -> None:
    places = {link.name: link.row.ends[0][0] for link in layout.all_links if link.axis == 0}
    left = places.pop(choice.support, None)
    require(
        left is not None and len(places) == 1 and layout.region.is_positive(places.popitem()[1] - left),
        "its left abutment is not shown to be the same at all n and k",
    )


def check_top_chord(layout: Layout, choice: TopChord) -> None:
    """No joint lies above the line of a bar of the chord, so nothing hides that bar.

    Any other bar outside the web must have the span of one of the chord. It is then lower at one end at
    least, and so hidden.
    """
    scheme, region = layout.scheme, layout.region
    along = scheme.along
    spanning = [
        x
        for x in layout.bars
        if x.reach[along] and not is_web_line(scheme, x.group, scheme.bars[x.group][x.place])
    ]
    chord = [x for x in layout.bars if (x.group, x.place) in choice.families]
    require(
        all(bars in spanning and _is_above_all(layout, bars) for bars in chord),
        "its top chord is not shown to be on top at all n and k",
    )
    for bars in (x for x in spanning if x not in chord):
        alike = (_shadow(x, along) for x in chord if abs(x.reach[along]) == abs(bars.reach[along]))
        require(
            not without(_shadow(bars, along), alike, region),
            "a bar outside its top chord is not shown to be hidden at all n and k",
        )


def _is_above_all(layout: Layout, bars: Bars) -> bool:
    """A height above a line is linear along both rows, so their ends decide."""
    across, sign = layout.scheme.direction
    loaded = (sign * (1 - across), sign * across)
    side = loaded[0] * bars.reach[1] - loaded[1] * bars.reach[0]
    return all(
        layout.region.is_never_negative(cross(difference(joint, start), bars.reach).times(side))
        for start in bars.row.ends
        for row in layout.joints
        for joint in row.ends
    )


def _shadow(bars: Bars, along: int) -> Row:
    """Returns where the bars begin along the span, as a row on the x axis."""
    row = bars.row
    start = (row.ends[0][along].plus(min(bars.reach[along], 0)), ZERO)
    return row_from(start, (row.step[along], 0), row.last - row.first) if row.step[along] else row_from(start)
