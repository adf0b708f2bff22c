"""An assessment as JSON, and as text."""

import math
from collections.abc import Iterator
from typing import Any

from handbook.algebra.validity import counts_text
from handbook.analysis.assessment import columns
from handbook.analysis.assessment.proportions import depth, span
from handbook.analysis.assessment.result import Assessment, Sag
from handbook.analysis.assessment.screening import Group, worst
from handbook.formulas.describe import direction_text
from handbook.formulas.display import amount_text, digits
from handbook.model.scheme.elements import AXES, Direction
from handbook.publishing.report.listings import Listing

_INCH, _KIP = 0.0254, 4448.2216152605
# The SI and the US unit of each kind of quantity.
_UNITS = {
    "length": (("m", 1.0), ("ft", 12 * _INCH)),
    "sag": (("mm", 1e-3), ("in", _INCH)),
    "force": (("kN", 1e3), ("kip", _KIP)),
    "mass": (("kg", 1.0), ("lb", 0.45359237)),
    "stress": (("MPa", 1e6), ("ksi", _KIP / _INCH**2)),
    "area": (("cm²", 1e-4), ("in²", _INCH**2)),
    "inertia": (("cm⁴", 1e-8), ("in⁴", _INCH**4)),
    "ratio": (("", 1.0),) * 2,
}
_VERDICTS = {"pass": "passes", "fail": "FAILS", "open": "not settled"}
_MASSES = {
    "load": "the bars and the load",
    "joint": "m on each mass joint",
    "metre": "mu along the truss",
    "file": "as the file gives it",
}


def assessment_json(found: Assessment) -> dict[str, Any]:
    structure = found.structure
    sizes, basis = structure.values.sizes, found.brief.basis
    return {
        "sag": abs(found.largest.moved),
        "hertz": found.hertz,
        "mass": found.bar_mass,
        "reactions": found.result.to_json()["reactions"],
        "groups": {
            name: x._asdict() | {"strut": x.strut and x.strut._asdict()} for name, x in found.groups.items()
        },
        "span": span(structure.truss, sizes),
        "depth": depth(structure.truss, sizes),
        "loads": dict(_totals(found)),
        "amounts": structure.values.amounts_json(),
        "largest": found.largest._asdict(),
        "governing": found.governing._asdict() | {"limit": found.brief.limit},
        "modes": found.kinds,
        "vibrating_mass": sum(found.masses.values()),
        "screening": {name: getattr(basis, name) for name in ("code", "fy", "gamma", "restraint")},
        "verdicts": verdicts(found),
    }


def verdicts(found: Assessment) -> dict[str, str]:
    judged: dict[str, str] = {
        "sag": "pass" if found.sag_passes else "fail",
        "bars": worst([group.verdict for group in found.groups.values()]),
    }
    if found.brief.fmin and found.hertz:
        judged["frequency"] = "pass" if found.hertz[0] >= found.brief.fmin else "fail"
    return judged


def _totals(found: Assessment) -> Iterator[tuple[str, list[float]]]:
    for name, case in (x for x in found.applied if x.name not in found.brief.values.amounts_json()):
        yield name, [math.fsum(along) + 0.0 for along in zip(*case.forces.values(), strict=True)]


class Report:
    def __init__(self, found: Assessment) -> None:
        self.structure = found.structure
        self.scheme = found.structure.truss.scheme
        self.found = found
        self._units = {kind: pair[found.brief.units == "us"] for kind, pair in _UNITS.items()}

    def _number(self, number: float | None, kind: str) -> str:
        return "–" if number is None else digits(number / self._units[kind][1])

    def _text(self, number: float, kind: str) -> str:
        return f"{self._number(number, kind)} {self._units[kind][0]}"

    def subject(self) -> list[str]:
        truss, values = self.structure.truss, self.structure.values
        words = ("height", "width") if self.scheme.is_tower else ("span", "overall depth")
        sizes = (self._text(measure(truss, values.sizes), "length") for measure in (span, depth))
        parts = [
            *filter(None, [counts_text(values.counts)]),
            *map(" ".join, zip(words, sizes, strict=True)),
        ]
        loads = [f"{name} {self._text(math.hypot(*force), 'force')}" for name, force in _totals(self.found)]
        actions = list(values.amounts)
        return [
            f"{self.scheme.title}: {', '.join(parts)}",
            f"Loads in all: {', '.join(loads) or 'none'}",
            *(f"Imposed: {x.title(self.scheme)}, {amount_text(x, values)}" for x in actions),
        ]

    def headlines(self) -> Listing:
        found, judged = self.found, verdicts(self.found)
        word = "sway" if self.scheme.is_tower else "sag"
        limit = f"{'within' if found.sag_passes else 'EXCEEDS'} L/{digits(found.brief.limit)}"
        sags = {f"Largest {word}": found.largest}
        sags |= {f"Governing {word}": found.governing} if found.governing != found.largest else {}
        rows = [
            (name, f"{self._sag(x)}: {limit}" if x == found.governing else self._sag(x))
            for name, x in sags.items()
        ]
        rows.append(("First frequency", self._frequency(judged.get("frequency"))))
        for x in found.result.reactions:
            where = f"{x.support} ({found.result.joints[x.joint].name})"
            force = x.force if abs(x.force) > 1e-11 * max(abs(y.force) for y in found.result.reactions) else 0
            rows.append((f"Reaction {where} along {AXES[x.axis]}", self._text(force, "force")))
        rows.append(("Mass of the bars", self._text(found.bar_mass, "mass")))
        rows.append(("Screening of the bars", _VERDICTS[judged["bars"]]))
        return Listing(list(rows), 2)

    def _sag(self, sag: Sag) -> str:
        axis, sign = self.scheme.direction
        way = direction_text(self.scheme, Direction(axis, -sign if sag.moved < 0 else sign))
        ratio = f"L/{digits(sag.length // abs(sag.moved), 7)}" if sag.moved else "none"
        size, length = self._text(abs(sag.moved), "sag"), self._text(sag.length, "length")
        return f"{size} {way} at {sag.joint}, {ratio} of L = {length}"

    def _frequency(self, verdict: str | None) -> str:
        found = self.found
        if not found.hertz:
            return "none, as no mass can move"
        mass = f"{self._text(sum(found.masses.values()), 'mass')} ({_MASSES[found.brief.mass]})"
        judged = (
            f": {'not below' if verdict == 'pass' else 'BELOW'} {found.brief.fmin:g} Hz" if verdict else ""
        )
        return f"{digits(found.hertz[0])} Hz, {found.kinds[0]}, with {mass}{judged}"

    def groups(self) -> Listing:
        groups = self.found.groups

        def row(label: str, kind: str, numbers: list[float | None]) -> tuple[str, ...]:
            return ", ".join(filter(None, (label, self._units[kind][0]))), *(
                self._number(x, kind) for x in numbers
            )

        def of(label: str, kind: str, field: str, in_strut: bool = False) -> tuple[str, ...]:
            return row(
                label, kind, [getattr(x.strut if in_strut else x, field, None) for x in groups.values()]
            )

        sections = ("section", *(x.section or "–" for x in groups.values()))
        rows = [
            ("group", *groups),
            *([sections] if any(x.section for x in groups.values()) else []),
            row("area", "area", [self.structure.values.area(name) for name in groups]),
            of("largest tension", "force", "tension"),
            of("largest compression", "force", "compression"),
            of("stress", "stress", "stress"),
            of("buckling length", "length", "length", True),
            of("slenderness", "ratio", "slenderness", True),
            of("Euler load", "force", "euler", True),
            of("least I by Euler", "inertia", "I_euler"),
            of("least I by the column curve", "inertia", "I_needed"),
            of("utilisation", "ratio", "utilisation"),
            ("screening", *map(_verdict_text, groups.values())),
        ]
        return Listing(rows, 1)

    def notes(self) -> list[str]:
        basis = self.found.brief.basis
        held = f"every {self._text(basis.restraint, 'length')}" if basis.restraint else "at every joint"
        return [
            f"Screening by {columns.CODES[basis.code]}, with fy = {self._text(basis.fy, 'stress')} and a "
            f"load factor of {basis.gamma:g} on the least I and the utilisation.",
            *([f"The truss is taken as held out of its plane {held}."] if self.scheme.dimension == 2 else []),
            "Screening leaves out joints, bending between joints, fatigue and fire.",
        ]


def _verdict_text(group: Group) -> str:
    if group.verdict != "open":
        return _VERDICTS[group.verdict]
    return "thin wall" if group.local_buckling else "not steel" if group.yielding is None else "needs I"
