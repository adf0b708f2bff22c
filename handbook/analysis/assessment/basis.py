"""The design basis: the code, the steel, the sections and the buckling lengths that bars are judged by."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from handbook.analysis.assessment import columns, sections
from handbook.analysis.assessment.formats import Assumed
from handbook.analysis.assessment.given import BY_GROUP, Given, Settings
from handbook.analysis.assessment.materials import groups_no_longer_steel
from handbook.analysis.assessment.sections import Section
from handbook.errors import InputError
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values

DEFAULT_CURVE = "c"


class BucklingLength(NamedTuple):
    """In one plane, a group buckles over a given length, or else over K times its unbraced length."""

    factor: float = 1.0
    length: float | None = None

    def of(self, unbraced: float) -> float:
        return self.length or self.factor * unbraced


@dataclass(frozen=True)
class DesignBasis:
    code: str
    fy: float
    restraint: float  # the distance between lateral restraints; 0 if every joint of a chord has one
    held: str  # out of the plane: the joints of the "chords", or "all"
    curve: str  # of a group without a named section
    sections: dict[str, Section]  # by group, where I is known
    lengths: dict[str, tuple[BucklingLength, BucklingLength]]  # by group, in the plane and out of it


def read_basis(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> tuple[Values, DesignBasis]:
    """Also gives the values the areas of the sections."""
    settings = given.settings
    code = settings.choice("code", columns.CODES)
    curve = settings.choice("curve", columns.IMPERFECTION, DEFAULT_CURVE)
    if "restraint" in settings and scheme.dimension == 3:
        raise InputError("restraint is for planar trusses; a spatial one holds its own joints")
    named = {*given.parameters, *settings}
    parts = [x for x in scheme.parts if any(f"{stem}.{x}" in named for stem in ("F", *BY_GROUP))]
    # Old links keep the steel tubes in any material.
    changed = groups_no_longer_steel(scheme, values) if assumed.is_newest else []
    defaults = {group: name for group, name in assumed.sections.items() if group not in changed}
    areas, known = _read_sections(scheme, values, given, defaults, parts)
    _require_sections(changed, named)
    for_all = settings.choice("curves", ("all", "other"), assumed.curves) == "all"
    for group, section in known.items():
        # Later letters are lower curves, and a named section never gets a higher one than its make allows.
        if for_all or not section.name:
            known[group] = section._replace(curve=max(section.curve, curve))
    return replace(values, areas=areas), DesignBasis(
        code=code,
        fy=_yield_strength(settings, code),
        restraint=settings.positive("restraint") or 0.0,
        held=settings.choice("held", ("chords", "all"), assumed.held),
        curve=curve,
        sections=known,
        lengths={
            group: (_length(scheme, settings, group, "in"), _length(scheme, settings, group, "out"))
            for group in (*scheme.bars, *parts)
        },
    )


def _require_sections(groups: list[str], named: set[str]) -> None:
    for group in groups:
        if not {stem + scope for stem in ("F", "A", "section") for scope in ("", f".{group}")} & named:
            raise InputError(
                f"the default sections are for steel, and the group {group} is not of steel; give it a "
                f"section, as in 'section.{group}=Flat 145x45', or an area F.{group}"
            )


def _read_sections(
    scheme: Scheme, values: Values, given: Given, defaults: Mapping[str, str], parts: list[str]
) -> tuple[dict[str, float], dict[str, Section]]:
    """Gives the areas, and the sections as far as they are known. A part follows its group."""
    settings, named = given.settings, {*given.parameters, *given.settings}
    areas, known = dict(values.areas), dict[str, Section]()
    for group in (*scheme.bars, *parts):
        parent = scheme.parent(group)
        by_hand = [name for name in (f"F.{group}", f"I.{group}", f"Iout.{group}") if name in named]
        if by_hand and f"section.{group}" in settings:
            raise InputError(f"section.{group} sets the area and I of that group; leave out {by_hand[0]}")
        inherited = known[parent].name if parent in known else settings.get("section", defaults.get(group))
        if name := settings.get(f"section.{group}", None if by_hand else inherited):
            known[group] = sections.find(str(name))
            areas[group] = known[group].area
            continue
        if group in parts:
            areas.setdefault(group, areas.get(parent, values.F))
        in_plane = settings.positive(f"I.{group}", f"I.{parent}", "I")
        out_of_plane = settings.positive(f"Iout.{group}", f"Iout.{parent}", "Iout")
        if in_plane:
            known[group] = Section("", areas.get(group, values.F), in_plane, out_of_plane or in_plane, "")
        elif f"Iout.{group}" in settings:
            raise InputError(f"Iout.{group} needs I.{group} too, the second moment in the plane of the truss")
    if "Iout" in settings and all(section.name for section in known.values()):
        raise InputError("Iout needs I too, the second moment in the plane of the truss")
    return areas, known


def _length(scheme: Scheme, settings: Settings, group: str, plane: str) -> BucklingLength:
    """What is given for the group goes before what is given for its parent, or for all bars."""
    for scope in (f".{group}", f".{scheme.parent(group)}", ""):
        by_length, by_factor = f"L{plane}{scope}", f"K{plane}{scope}"
        if by_length in settings and by_factor in settings:
            raise InputError(f"give either {by_length} or {by_factor}, not both")
        if length := settings.positive(by_length):
            return BucklingLength(length=length)
        if factor := settings.positive(by_factor, f"K{scope}"):
            return BucklingLength(factor)
    return BucklingLength()


def _yield_strength(settings: Settings, code: str) -> float:
    fy = settings.positive("fy") or columns.YIELD[code]
    if not 1e7 <= fy <= 3e9:
        raise InputError(
            f"fy = {fy:g} Pa is no yield strength of steel. A bare number is SI; write it like 355MPa"
        )
    return fy
