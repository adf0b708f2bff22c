"""The buckling lengths of the bars, in the plane of the truss and out of it."""

from collections.abc import Callable, Hashable

from handbook.analysis.assessment.basis import DesignBasis
from handbook.model.scheme.model import Scheme
from handbook.model.truss.outline import USUAL_WEB
from handbook.model.truss.structure import Structure


def web_groups(scheme: Scheme) -> list[str]:
    return [group for group in scheme.bars if scheme.parent(group) in (scheme.web or USUAL_WEB)]


def buckling_lengths(structure: Structure, basis: DesignBasis) -> tuple[list[float], list[float]]:
    rules = [basis.lengths[bar.group] for bar in structure.truss.bars]
    return (
        [rule.of(length) for (rule, _), length in zip(rules, structure.lengths, strict=True)],
        [rule.of(length) for (_, rule), length in zip(rules, _unbraced(structure, basis), strict=True)],
    )


def _unbraced(structure: Structure, basis: DesignBasis) -> list[float]:
    """A chord buckles sideways between its restraints, and a web bar along its line from chord to chord."""
    truss, restraint = structure.truss, basis.restraint
    if truss.dimension == 3 or (basis.held == "all" and not restraint):
        return structure.lengths
    web = web_groups(truss.scheme)
    on_chords = {link.joint for link in truss.links}
    on_chords |= {joint for bar in truss.bars if bar.group not in web for joint in (bar.start, bar.end)}
    free = set(range(len(truss.joints))) - on_chords if basis.held == "chords" else set()
    between_chords = _lines(structure, lambda joint, _: joint in free) if free else structure.lengths
    if not restraint:
        return between_chords
    # A line of web bars may also run on through a joint of a chord, between two restraints.
    through_chords = _lines(structure, lambda joint, group: joint in on_chords and group)
    return [
        max(length, min(restraint, line) if bar.group in web else restraint)
        for bar, length, line in zip(truss.bars, between_chords, through_chords, strict=True)
    ]


def _lines(structure: Structure, passage: Callable[[int, str], Hashable]) -> list[float]:
    """Gives the length of the straight line that each bar lies in.

    Two bars in line are joined at a joint if `passage` gives the same true value for both their groups.
    """
    truss = structure.truss
    lines = [[number] for number in range(len(truss.bars))]
    met: dict[Hashable, int] = {}
    for number, bar in enumerate(truss.bars):
        across, up = (y - x for x, y in zip(truss.joints[bar.start], truss.joints[bar.end], strict=True))
        slope = round(float(up / across), 9) if across else None
        for joint in (joint for joint in (bar.start, bar.end) if passage(joint, bar.group)):
            other = met.setdefault((joint, passage(joint, bar.group), slope), number)
            short, long = sorted((lines[number], lines[other]), key=len)
            if short is not long:
                long += short
                for member in short:
                    lines[member] = long
    totals = {
        id(line): sum(structure.lengths[k] for k in line) for line in {id(x): x for x in lines}.values()
    }
    return [totals[id(line)] for line in lines]
