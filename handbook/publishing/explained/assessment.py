"""An assessment as text."""

import math
import textwrap
from collections.abc import Iterator

from handbook.algebra.validity import counts_text
from handbook.analysis.assessment import columns
from handbook.analysis.assessment.assess import Assessment
from handbook.analysis.assessment.checks import ReactionRange
from handbook.analysis.assessment.deflection import Deflection
from handbook.analysis.assessment.formats import NEWEST
from handbook.analysis.assessment.loading import SELF_WEIGHT
from handbook.analysis.assessment.proportions import depth, span
from handbook.analysis.assessment.screening import STRUT_SLENDERNESS, TIE_SLENDERNESS, Group
from handbook.analysis.assessment.verdict import left_out
from handbook.formulas.describe import direction_text
from handbook.formulas.display import amount_text, digits
from handbook.mechanics.buckling import FIRST_ORDER
from handbook.model.scheme.elements import AXES, Direction
from handbook.publishing.explained.assessment_data import combination_texts, resultants
from handbook.publishing.report.listings import Listing

_WIDTH = 110
_INCH, _KIP = 0.0254, 4448.2216152605
# The SI and the US unit of each kind of quantity.
_UNITS = {
    "length": (("m", 1.0), ("ft", 12 * _INCH)),
    "deflection": (("mm", 1e-3), ("in", _INCH)),
    "force": (("kN", 1e3), ("kip", _KIP)),
    "mass": (("kg", 1.0), ("lb", 0.45359237)),
    "stress": (("MPa", 1e6), ("ksi", _KIP / _INCH**2)),
    "area": (("cm²", 1e-4), ("in²", _INCH**2)),
    "inertia": (("cm⁴", 1e-8), ("in⁴", _INCH**4)),
    "ratio": (("", 1.0), ("", 1.0)),
}
_STABILITY = {
    "pass": f"at least {FIRST_ORDER}",
    "open": f"below {FIRST_ORDER}, so it NEEDS SECOND-ORDER ANALYSIS",
    "fail": "the whole truss BUCKLES",
}
# The rows of the table of groups: the label, the kind of quantity, and the field of a group or of its strut.
_GROUP_ROWS = (
    ("tension, loads together", "force", "tension"),
    ("compression, loads together", "force", "compression"),
    ("stress, loads together", "stress", "stress"),
    ("stress, factored", "stress", "factored_stress"),
    ("buckling length in the plane", "length", "strut.in_plane"),
    ("buckling length out of it", "length", "strut.out_of_plane"),
    ("largest slenderness", "ratio", "slenderness"),
    ("Euler load", "force", "strut.euler"),
    ("minimum I by Euler", "inertia", "I_euler"),
    ("minimum I by the column curve", "inertia", "I_needed"),
    ("utilisation", "ratio", "utilisation"),
)
_MASSES = {
    "load": "the bars and the load",
    "joint": "m on each mass joint",
    "metre": "mu along the truss",
    "file": "as the file gives it",
}


class Report:
    def __init__(self, found: Assessment) -> None:
        self.found, self.checks = found, found.checks
        self.structure, self.scheme = found.structure, found.structure.truss.scheme
        self._units = {kind: us if found.brief.units == "us" else si for kind, (si, us) in _UNITS.items()}

    def _number(self, number: float | None, kind: str) -> str:
        return "–" if number is None else digits(number / self._units[kind][1])

    def _text(self, number: float, kind: str) -> str:
        return f"{self._number(number, kind)} {self._units[kind][0]}"

    def _heading(self, label: str, kind: str) -> str:
        return ", ".join(filter(None, (label, self._units[kind][0])))

    def subject(self) -> list[str]:
        truss, values, schedule = self.structure.truss, self.structure.values, self.found.brief.schedule
        words = ("height", "width") if self.scheme.is_tower else ("span", "overall depth")
        sizes = zip(words, (span(truss, values.sizes), depth(truss, values.sizes)), strict=True)
        parts = list(filter(None, [counts_text(values.counts)]))
        parts += [f"{word} {self._text(size, 'length')}" for word, size in sizes if size]
        loads = []
        for name, force in resultants(self.found):
            kind = schedule.kinds.get(name, name)
            label = name if schedule.gamma or kind == name else f"{name} ({kind})"
            loads.append(
                f"{label.replace(SELF_WEIGHT, 'self-weight')} {self._text(math.hypot(*force), 'force')}"
            )
        return [
            f"{self.scheme.title}: {', '.join(parts)}",
            f"Loads in all: {', '.join(loads) or 'none'}",
            *(f"Imposed: {x.title(self.scheme)}, {amount_text(x, values)}" for x in values.amounts),
        ]

    def verdict(self) -> list[str]:
        """Gives the overall verdict, with what it assumes and what it leaves out."""
        basis = self.found.brief.basis
        lines = [f"{self.found.overall.text}.", *self.found.brief.notes]
        if idle := self.found.brief.schedule.idle:
            lines.append(
                f"These cases of the file do not act: {', '.join(idle)}. Choose loads with --load, or give "
                "factors=code to combine them all by their kinds."
            )
        if self.scheme.dimension == 2:
            chords = f"every {self._text(basis.restraint, 'length')}" if basis.restraint else "at every joint"
            if basis.held == "chords":
                chords += " along its chords" if basis.restraint else " of its chords"
            elif basis.restraint:
                chords += " along its chords, and at every joint within its web"
            lines.append(f"The truss is taken as held out of its plane {chords}.")
        lines.append(f"This screening leaves out: {'; '.join(left_out(self.found.brief))}.")
        return [textwrap.fill(line, _WIDTH) for line in lines]

    def listings(self) -> list[Listing]:
        found = [self._headlines(), self._reactions(), self._envelopes(), self._groups(), self._stability()]
        return [listing for listing in found if len(listing.rows) > 1]

    def _headlines(self) -> Listing:
        stability = self.checks.stability
        buckling = "no multiple of these loads buckles it"
        if stability:
            buckling = f"α_cr = {digits(stability[0].alpha_cr)}: {_STABILITY[stability[0].verdict]}"
        rows: list[tuple[str, ...]] = [
            *self._deflections(),
            ("Stability of the whole truss", buckling),
            ("First frequency", self._frequency()),
            ("Mass of the bars", self._text(self.found.bar_mass, "mass")),
        ]
        return Listing(rows, 2)

    def _deflections(self) -> Iterator[tuple[str, str]]:
        word = "sway" if self.scheme.is_tower else "deflection"
        if not self.checks.deflections:
            yield f"Largest {word}", f"{self._deflection(self.found.largest)}; with no span, it has no limit"
        for name, check in self.checks.deflections.items():
            if name == "total" and check.largest != check.governing:
                yield f"Largest {word}", self._deflection(check.largest)
            limit = f"{'within' if check.ratio <= 1 else 'EXCEEDS'} L/{digits(check.limit)}"
            yield f"{word.capitalize()}, {name} load", f"{self._deflection(check.governing)}: {limit}"

    def _deflection(self, deflection: Deflection) -> str:
        (joint, moved, length), (axis, sign) = deflection, self.scheme.direction
        way = direction_text(self.scheme, Direction(axis, -sign if moved < 0 else sign))
        text = f"{self._text(abs(moved), 'deflection')} {way} at {joint}"
        if not (moved and length):
            return text
        return f"{text}, L/{digits(length // abs(moved), 7)} of L = {self._text(length, 'length')}"

    def _frequency(self) -> str:
        found = self.found
        if not found.hertz:
            return "none, as no mass can move"
        mass = f"{self._text(sum(found.masses.values()), 'mass')} ({_MASSES[found.brief.mass]})"
        text = f"{digits(found.hertz[0])} Hz, {found.kinds[0]}, with {mass}"
        if not found.brief.fmin:
            return text
        relation = "not below" if found.hertz[0] >= found.brief.fmin else "BELOW"
        return f"{text}: {relation} {found.brief.fmin:g} Hz"

    def _reactions(self) -> Listing:
        result = self.found.result
        noise = 1e-11 * max(abs(x.force) for x in result.reactions)
        rows = [(self._heading("reaction", "force"), "along", "loads together", "factored from", "to", "")]
        for plain, x in zip(result.reactions, self.checks.reactions, strict=True):
            forces = (plain.force if abs(plain.force) > noise else 0, x.least, x.greatest)
            together, least, greatest = (self._number(force, "force") for force in forces)
            where = f"{x.support} ({result.joints[x.joint].name})"
            rows.append((where, AXES[x.axis], together, least, greatest, "UPLIFT" if self._lifts(x) else ""))
        return Listing(list(rows), 2)

    def _lifts(self, reaction: ReactionRange) -> bool:
        return reaction.axis == self.scheme.up and reaction.least < 0

    def _envelopes(self) -> Listing:
        rows: list[tuple[str, ...]] = [
            ("group", "largest", "in bar", "under", self._heading("force", "force"))
        ]
        for group in self.checks.groups:
            for word, sign in (("tension", 1), ("compression", -1)):
                if x := self.checks.extreme(group, sign):
                    rows.append((group, word, x.bar, x.combination, self._number(x.force, "force")))
        return Listing(rows, 4)

    def _groups(self) -> Listing:
        names, groups = list(self.checks.groups), self.checks.groups.values()
        rows = [("group", *names)]
        if any(x.section for x in groups):
            rows.append(("section", *(x.section or "–" for x in groups)))
        areas = (self._number(self.structure.values.area(name), "area") for name in names)
        rows.append((self._heading("area", "area"), *areas))
        for label, kind, field in _GROUP_ROWS:
            rows.append((self._heading(label, kind), *(self._number(_field(x, field), kind) for x in groups)))
        if any(x.curve for x in groups):
            rows.insert(-1, ("buckling curve", *(x.curve or "–" for x in groups)))
        return Listing([*rows, ("screening", *map(_verdict_text, groups))], 1)

    def _stability(self) -> Listing:
        rows = [(x.combination, digits(x.alpha_cr)) for x in self.checks.stability]
        return Listing([("stability under", "α_cr"), *rows], 1)

    def notes(self) -> list[str]:
        basis, values = self.found.brief.basis, self.structure.values
        moduli = dict.fromkeys(self._text(values.modulus(group), "stress") for group in self.checks.groups)
        lines = [*self._combination_notes()]
        if any(x.yielding is not None for x in self.checks.groups.values()):
            lines.append(
                f"Steel bars are screened by {columns.CODES[basis.code]}, with fy = "
                f"{self._text(basis.fy, 'stress')} and E = {' or '.join(moduli)}."
            )
        if slender := [name for name, group in self.checks.groups.items() if group.too_slender]:
            lines.append(
                f"The slenderness is above the usual {STRUT_SLENDERNESS} in compression or "
                f"{TIE_SLENDERNESS} in tension in: {', '.join(slender)}."
            )
        return [textwrap.fill(line, _WIDTH) for line in lines]

    def _combination_notes(self) -> Iterator[str]:
        schedule, texts = self.found.brief.schedule, combination_texts(self.found)
        if schedule.as_given:
            yield "The file's combinations are not factored again. The deflection leaves their factors out:"
        elif schedule.gamma:
            yield (
                f"The load factor is {texts[0]}. Give v={NEWEST} for the combinations of the code, with "
                "loads on part of the span."
            )
            if any(abs(factor) != 1 for _, factor in schedule.cases):
                yield "This comes on top of the factors in --load; gamma=1 leaves those alone."
            return
        else:
            source = f"of {schedule.standard}" if schedule.standard else "as given"
            yield f"Combinations {source}, each without the variable loads that relieve:"
        yield from (f"  {text}" for text in texts)


def _field(group: Group, path: str) -> float | None:
    return getattr(group.strut if path.startswith("strut.") else group, path.removeprefix("strut."), None)


def _verdict_text(group: Group) -> str:
    if group.verdict != "open":
        return "OK" if group.verdict == "pass" else "FAILS"
    return (
        "thin wall" if group.local_buckling else "not steel" if group.yielding is None else "needs a section"
    )
