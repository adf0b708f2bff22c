"""Will the bars hold? Yield and flexural buckling, by bar group."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from handbook.analysis.assessment import columns
from handbook.analysis.assessment.basis import DesignBasis
from handbook.analysis.assessment.envelope import first_greatest
from handbook.analysis.assessment.lengths import buckling_lengths
from handbook.analysis.assessment.materials import is_steel
from handbook.analysis.assessment.sections import Section
from handbook.model.truss.structure import Structure

# "open": nothing fails, but something that could is not known.
Verdict: TypeAlias = Literal["pass", "fail", "open"]
STRUT_SLENDERNESS, TIE_SLENDERNESS = 200, 300  # the limits that AISC 360 recommends


class Member(NamedTuple):
    bar: int
    force: float  # under all loads together, without factors
    greatest: float  # of its factored forces
    least: float
    in_plane: float  # its buckling length
    out_of_plane: float

    @property
    def length(self) -> float:
        return max(self.in_plane, self.out_of_plane)

    def slenderness(self, section: Section) -> float:
        squares = self.in_plane**2 / section.in_plane, self.out_of_plane**2 / section.out_of_plane
        return math.sqrt(section.area * max(squares))

    def euler(self, section: Section, modulus: float) -> float:
        return math.pi**2 * modulus * section.area / self.slenderness(section) ** 2


class Strut(NamedTuple):
    """The compressed bar of a group that is nearest to its Euler load."""

    bar: str
    force: float  # under all loads together, without factors
    length: float  # the longer of its buckling lengths
    slenderness: float | None  # length over radius of gyration
    euler: float | None
    factored: float  # its largest compression
    in_plane: float
    out_of_plane: float


class Group(NamedTuple):
    """The first three are under all loads together, without factors. None stands for not known."""

    tension: float  # the largest, or 0
    compression: float  # negative, or 0
    stress: float  # the largest magnitude
    factored_stress: float
    section: str | None
    strut: Strut | None
    slenderness: float | None  # the largest, of struts and ties alike
    too_slender: bool
    I_euler: float  # the least with which no bar passes its Euler load
    I_needed: float | None = None  # the least with which this area passes the column curve
    curve: str | None = None  # of EN 1993-1-1, if one was used
    yielding: float | None = None  # the utilisation if nothing buckled
    utilisation: float | None = None
    local_buckling: bool = False
    verdict: Verdict = "open"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    return "fail" if "fail" in found else "open" if "open" in found else "pass"


def members_by_group(
    structure: Structure, basis: DesignBasis, *forces: Sequence[float]
) -> dict[str, list[Member]]:
    """`forces` holds three lists by bar, in the order of the fields of a member."""
    members, bars = defaultdict(list), structure.truss.bars
    for member in map(Member, range(len(bars)), *forces, *buckling_lengths(structure, basis)):
        members[bars[member.bar].group].append(member)
    return members


def screen(structure: Structure, group: str, members: list[Member], basis: DesignBasis) -> Group:
    area, modulus = structure.values.area(group), structure.values.modulus(group)
    section, forces = basis.sections.get(group), [0.0, *(member.force for member in members)]
    struts = [member for member in members if member.least < 0]
    slenderness, too_slender = _slenderness(members, section) if section else (None, False)
    strut = _nearest_to_euler(structure, struts, section, modulus) if struts else None
    found = Group(
        tension=max(forces),
        compression=min(forces),
        stress=max(map(abs, forces)) / area,
        factored_stress=max(max(x.greatest, -x.least) for x in members) / area,
        section=(section and section.name) or None,
        strut=strut,
        slenderness=slenderness,
        too_slender=too_slender,
        I_euler=max((-x.least * x.length**2 for x in struts), default=0.0) / (math.pi**2 * modulus),
    )
    if is_steel(modulus):
        return _as_steel(found, struts, area, modulus, section, basis)
    return found._replace(verdict="fail") if strut and -strut.factored > (strut.euler or math.inf) else found


def _slenderness(members: list[Member], section: Section) -> tuple[float, bool]:
    pairs = [(x.slenderness(section), STRUT_SLENDERNESS if x.least < 0 else TIE_SLENDERNESS) for x in members]
    return max(pairs)[0], any(slenderness > limit for slenderness, limit in pairs)


def _nearest_to_euler(
    structure: Structure, struts: list[Member], section: Section | None, modulus: float
) -> Strut:
    nearness = [-x.least * (x.slenderness(section) if section else x.length) ** 2 for x in struts]
    x = struts[first_greatest(nearness)]
    name = structure.truss.bar_name(x.bar)
    slenderness, euler = (x.slenderness(section), x.euler(section, modulus)) if section else (None, None)
    return Strut(name, x.force, x.length, slenderness, euler, x.least, x.in_plane, x.out_of_plane)


def _as_steel(
    found: Group,
    struts: list[Member],
    area: float,
    modulus: float,
    section: Section | None,
    basis: DesignBasis,
) -> Group:
    code, curve, squash = basis.code, section.curve if section else basis.curve, area * basis.fy
    resistance = columns.RESISTANCE_FACTOR[code] * squash
    yielding = found.factored_stress * area / resistance

    def needed(strut: Member) -> float:
        slenderness = columns.greatest_slenderness(code, curve, -strut.least / resistance)
        return squash * (strut.length / (math.pi * slenderness)) ** 2 / modulus

    def used(strut: Member, known: Section) -> float:
        slenderness = math.sqrt(squash / strut.euler(known, modulus))
        return -strut.least / (resistance * columns.reduction(code, curve, slenderness))

    utilisation = max([yielding, *(used(x, section) for x in struts)]) if section else yielding
    is_known = bool(section) or not struts
    local = bool(section and struts and columns.buckles_locally(code, section, modulus, basis.fy))
    is_crushed = any(-x.least >= resistance for x in struts)
    return found._replace(
        I_needed=None if is_crushed else max(map(needed, struts), default=0.0),
        curve=curve if struts and code == "en" else None,
        yielding=yielding,
        utilisation=utilisation if is_known else None,
        local_buckling=local,
        verdict="fail" if utilisation > 1 else "pass" if is_known and not local else "open",
    )
