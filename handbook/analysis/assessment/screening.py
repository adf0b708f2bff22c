"""Will the bars hold? Yield and flexural buckling, by bar group. docs/calculator.md says what is left out."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from handbook.analysis.assessment import columns
from handbook.analysis.assessment.sections import Section
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import STEEL_MODULI
from handbook.model.truss.structure import Structure

# "open": nothing fails, but something that could is not known.
Verdict: TypeAlias = Literal["pass", "fail", "open"]
LOAD_FACTOR = 1.5
_WEB = ("web", "diagonals", "verticals", "posts", "struts", "bracing")


@dataclass(frozen=True)
class DesignBasis:
    """The code, the steel and the restraints that the bars are judged by."""

    code: str = "en"
    fy: float = columns.YIELD["en"]
    gamma: float = LOAD_FACTOR
    restraint: float = 0.0  # the distance between lateral restraints; 0 if every joint has one
    curve: str = "c"  # of a group without a listed section
    sections: dict[str, Section] = field(default_factory=dict)  # by group, where I is known


class Strut(NamedTuple):
    """The compressed bar of a group that is nearest to its Euler load."""

    bar: str
    force: float
    length: float  # the longer of its buckling lengths
    slenderness: float | None  # length over radius of gyration
    euler: float | None


class Group(NamedTuple):
    """Forces and stress are without the load factor; the rest is with it. None stands for not known."""

    tension: float  # the largest, or 0
    compression: float  # negative, or 0
    stress: float  # the largest magnitude
    section: str | None
    strut: Strut | None
    I_euler: float  # the least with which no bar passes its Euler load
    I_needed: float | None  # the least with which this area passes the column curve
    yielding: float | None  # the utilisation if nothing buckled
    utilisation: float | None
    local_buckling: bool
    verdict: Verdict


def web_groups(scheme: Scheme) -> list[str]:
    return [group for group in scheme.bars if scheme.parent(group) in (scheme.web or _WEB)]


def worst(verdicts: Sequence[Verdict]) -> Verdict:
    return "fail" if "fail" in verdicts else "open" if "open" in verdicts else "pass"


def screen(structure: Structure, forces: Sequence[float], basis: DesignBasis) -> dict[str, Group]:
    members: dict[str, list[int]] = defaultdict(list)
    for number, bar in enumerate(structure.truss.bars):
        members[bar.group].append(number)
    lateral = lateral_lengths(structure, basis.restraint)
    return {
        group: _group(structure, group, {bar: (forces[bar], lateral[bar]) for bar in bars}, basis)
        for group, bars in members.items()
    }


def lateral_lengths(structure: Structure, restraint: float) -> list[float]:
    """A chord buckles between the restraints. So does a web bar, but within the line that it is part of."""
    truss, lengths = structure.truss, structure.lengths
    if not restraint or truss.dimension == 3:
        return lengths
    web, lines = web_groups(truss.scheme), _line_lengths(structure)
    return [
        max(length, min(restraint, line) if bar.group in web else restraint)
        for bar, length, line in zip(truss.bars, lengths, lines, strict=True)
    ]


def _line_lengths(structure: Structure) -> list[float]:
    """Gives the length of the straight run of bars of one group that each bar lies in."""
    truss = structure.truss
    runs = [[number] for number in range(len(truss.bars))]
    met: dict[object, int] = {}
    for number, bar in enumerate(truss.bars):
        across, up = (y - x for x, y in zip(truss.joints[bar.start], truss.joints[bar.end], strict=True))
        for joint in (bar.start, bar.end):
            other = met.setdefault((joint, bar.group, round(up / across, 9) if across else None), number)
            short, long = sorted((runs[number], runs[other]), key=len)
            if short is not long:
                long += short
                for member in short:
                    runs[member] = long
    totals = {id(run): sum(structure.lengths[k] for k in run) for run in {id(x): x for x in runs}.values()}
    return [totals[id(run)] for run in runs]


def _group(
    structure: Structure, group: str, bars: dict[int, tuple[float, float]], basis: DesignBasis
) -> Group:
    """`bars` holds the force and the lateral buckling length of each."""
    area, modulus = structure.values.area(group), structure.values.modulus(group)
    section, forces = basis.sections.get(group), [0.0, *(force for force, _ in bars.values())]
    largest, stiffness = max(map(abs, forces)), math.pi**2 * modulus
    struts = []
    for bar, (force, length) in bars.items():
        if force < 0:
            # The stiffer axis takes the longer length.
            ratio = section and min(section.least / structure.lengths[bar] ** 2, section.greatest / length**2)
            known = (math.sqrt(area / ratio), stiffness * ratio) if ratio else (None, None)
            struts.append(Strut(structure.truss.bar_name(bar), force, length, *known))
    nearest = max(struts, key=lambda x: -x.force / (x.euler or x.length**-2), default=None)
    found = Group(
        tension=max(forces),
        compression=min(forces),
        stress=largest / area,
        section=(section and section.name) or None,
        strut=nearest,
        I_euler=max((-basis.gamma * x.force * x.length**2 / stiffness for x in struts), default=0.0),
        I_needed=None,
        yielding=None,
        utilisation=None,
        local_buckling=False,
        verdict="fail"
        if nearest and nearest.euler and -basis.gamma * nearest.force > nearest.euler
        else "open",
    )
    is_steel = STEEL_MODULI[0] <= modulus <= STEEL_MODULI[1]
    return _as_steel(found, struts, area, modulus, section, basis) if is_steel else found


def _as_steel(
    found: Group,
    struts: list[Strut],
    area: float,
    modulus: float,
    section: Section | None,
    basis: DesignBasis,
) -> Group:
    code, curve, squash = basis.code, section.curve if section else basis.curve, area * basis.fy
    per_force = basis.gamma / (columns.RESISTANCE_FACTOR[code] * squash)
    yielding = per_force * found.stress * area

    def needed(strut: Strut) -> float:
        slenderness = columns.greatest_slenderness(code, curve, -per_force * strut.force)
        return squash * (strut.length / (math.pi * slenderness)) ** 2 / modulus

    def used(strut: Strut) -> float:
        return (
            -per_force * strut.force / columns.reduction(code, curve, math.sqrt(squash / (strut.euler or 0)))
        )

    utilisation = max([yielding, *map(used, struts)]) if section or not struts else None
    local = bool(section and struts and columns.buckles_locally(code, section, modulus, basis.fy))
    is_open = utilisation is None or local
    return found._replace(
        I_needed=max(map(needed, struts), default=0.0) if -per_force * found.compression < 1 else None,
        yielding=yielding,
        utilisation=utilisation,
        local_buckling=local,
        verdict="fail" if (utilisation or yielding) > 1 else "open" if is_open else "pass",
    )
