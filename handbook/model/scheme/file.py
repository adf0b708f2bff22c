"""A scheme file as read, before any value is put in."""

import hashlib
import json
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from handbook.model.scheme.cases import Case
from handbook.model.scheme.elements import (
    SUPPORTS,
    Collocation,
    Count,
    Direction,
    Families,
    Family,
    GroupPart,
    Load,
    Masses,
    Measure,
    Page,
    Probe,
    Source,
    Support,
)


@dataclass(frozen=True, eq=False)
class SchemeFile:
    """A scheme file as read: patterns in its counts and sizes, with no value put in yet."""

    id: str
    origin: str  # the file, for messages
    text: str = field(repr=False)
    title: str
    category: str  # its part of the catalogue; `family` in files and JSON
    aliases: tuple[str, ...]
    description: str
    counts: tuple[Count, ...]  # n and then k; a file that describes one truss has neither
    units: tuple[Measure, ...]
    up: int  # the axis that points upwards
    direction: Direction  # of loads and motion, unless they name their own
    joints: dict[str, Families]
    bars: dict[str, Families]  # by bar group
    supports: tuple[Support, ...]
    cases: dict[str, Case]  # every load case and combination
    loads: dict[str, Load]  # those of the cases that are joint forces alone
    probes: dict[str, Probe]
    forces: dict[str, Families]  # the characteristic bars
    masses: Masses
    web: tuple[str, ...]  # the bar groups of a girder's web
    collocation: Collocation | None
    defaults: dict[str, float]
    stated: frozenset[str]  # those of the defaults that the file gives itself
    properties: dict[str, float]  # values that have no default, such as F.top, E.tie and density
    sources: tuple[Source, ...]
    secondary_sizes: tuple[tuple[str, str], ...] = ()  # each size beside the unit of an axis, with that unit
    meanings: dict[str, str] = field(default_factory=dict)  # of the sizes, in words
    parts: dict[str, GroupPart] = field(default_factory=dict)  # one that `bars` names too stands apart
    sections: dict[str, str] = field(default_factory=dict)  # by group, for an assessment that names no area
    page: Page = field(default_factory=lambda: Page({}, {}))

    @property
    def has_n(self) -> bool:
        return bool(self.counts)

    @cached_property
    def first_n(self) -> int:
        """Returns the least n, or 0 for a file that describes one truss."""
        return next((count.first for count in self.counts), 0)

    @property
    def second(self) -> Count | None:
        """Returns the count k, if there is one."""
        return next(iter(self.counts[1:]), None)

    @property
    def is_symbolic(self) -> bool:
        """Tells whether its lengths are sizes and its forces are multiples of P, as formulas need."""
        return self.in_sizes and not self.forces_in_units

    @cached_property
    def is_lettered(self) -> bool:
        """Tells whether it is presented by its formulas, with C for the probed joint.

        Any other truss is read joint by joint, under the names that its file gives them.
        """
        return self.has_n or (self.is_symbolic and "deflection" in self.probes)

    @property
    def in_sizes(self) -> bool:
        """Tells whether all its lengths are parameters, as formulas need."""
        measures = [*self.units, *(support.length for support in self.supports if support.length)]
        return all(measure.size for measure in measures)

    @property
    def dimension(self) -> int:
        return len(self.units)

    @property
    def is_tower(self) -> bool:
        return self.direction.axis == 0

    @property
    def along(self) -> int:
        """Returns the axis of the span, or of a tower's height."""
        return self.up if self.is_tower else 0

    @property
    def joint_loads(self) -> dict[str, Load]:
        """Returns the loads as the file writes them, without their forms per length."""
        return {name: load for name, load in self.loads.items() if not load.spreads}

    @property
    def minor_loads(self) -> list[str]:
        """Names a load on half the span that follows three other cases. Pages fold it away."""
        halves = {load.spreads for load in self.loads.values() if load.half}
        return [name for name in list(self.joint_loads)[3:][-1:] if name in halves]

    def has_several_sizes(self, axis: int) -> bool:
        return any(unit == self.units[axis].size for _, unit in self.secondary_sizes)

    def per_length(self, name: str) -> str | None:
        """Names the case that is this one as a load per length, if the file says what it covers."""
        return next((other for other, load in self.loads.items() if load.spreads == name), None)

    def case_per_length(self, name: str) -> str | None:
        """Names the twin per length of a case, or the case itself if it is given per length."""
        return name if self.loads[name].normal else self.per_length(name)

    def load_model(self, name: str) -> str:
        """Says whether a row of joints has equal loads or a load per length. Any other load gives ""."""
        load = self.loads.get(name)
        if load and (load.spreads or load.normal):
            return f"w per length, P = w{self.units[self.along].size}"
        is_row = load and len(load.forces) == 1 and (load.is_row if self.has_n else self.per_length(name))
        return "P on each loaded joint" if is_row else ""

    def load_title(self, name: str) -> str:
        title, model = self.cases[name].title, self.load_model(name)
        return f"{title} ({model})" if model else title

    @property
    def sizes(self) -> tuple[str, ...]:
        """Returns the names of the lengths that are parameters, such as a and h."""
        return size_names(self.units, self.supports, self.secondary_sizes)

    @property
    def forces_in_units(self) -> bool:
        """Tells whether the file writes its joint forces with units, so that P does not scale them."""
        return any(getattr(part, "in_units", False) for case in self.cases.values() for part in case.parts)

    @property
    def groups(self) -> tuple[str, ...]:
        elastic = any(support.length for support in self.supports)
        return (*self.bars, SUPPORTS) if elastic else tuple(self.bars)

    def parent(self, group: str) -> str:
        return self.parts[group].group if group in self.parts else group

    def all_families(self) -> list[Family]:
        """Returns every pattern in the file that places something which formulas depend on."""
        sets = [*self.joints.values(), *self.bars.values(), *self.forces.values()]
        sets += [*(support.at for support in self.supports), *(probe.at for probe in self.probes.values())]
        sets += [at for load in self.loads.values() for at, _ in load.forces]
        sets += [self.masses.at or (), self.masses.opposed, self.masses.still]
        return [family for families in sets for family in families]

    def patterns_json(self) -> dict[str, Any]:
        """Returns all that decides the truss and its loads at any n, ready for JSON."""
        masses = self.masses
        return {
            "first_n": self.first_n or None,
            "units": [_measure(unit) for unit in self.units],
            "joints": {name: families_json(families) for name, families in self.joints.items()},
            "bars": {group: families_json(families) for group, families in self.bars.items()},
            "supports": [
                {"name": name, "at": families_json(at), "axis": axis, "length": length and _measure(length)}
                for name, at, axis, length, *_ in self.supports
            ],
            "loads": {
                name: [
                    {"at": families_json(at), "force": list(map(float, force))}
                    | ({"along": self.along, "half": load.half} if load.spreads else {})
                    | ({"normal": True} if load.normal else {})
                    for at, force in load.forces
                ]
                for name, load in self.loads.items()
            },
            "probes": {
                name: {"at": families_json(probe.at), **probe.direction._asdict()}
                for name, probe in self.probes.items()
            },
            "forces": {name: families_json(families) for name, families in self.forces.items()},
            "masses": {
                "at": masses.at and families_json(masses.at),
                "axis": masses.axis,
                "opposed": families_json(masses.opposed),
                "still": families_json(masses.still),
            },
            "web": self.web,
        } | {f"first_{count.symbol}": count.first for count in self.counts[1:]}

    @cached_property
    def digest(self) -> str:
        """Returns a hash that changes whenever the formulas could, and not with titles or comments."""
        fitted = self.collocation and (self.collocation, [self.defaults[size] for size in self.sizes])
        return hashlib.sha256(json.dumps([self.patterns_json(), fitted]).encode()).hexdigest()[:16]


def size_names(
    units: tuple[Measure, ...], supports: tuple[Support, ...], secondary_sizes: tuple[tuple[str, str], ...]
) -> tuple[str, ...]:
    lengths = (support.length.size for support in supports if support.length)
    return tuple(
        filter(None, dict.fromkeys([*(unit.size for unit in units), *dict(secondary_sizes), *lengths]))
    )


def _measure(measure: Measure) -> dict[str, Any]:
    return {"factor": measure.factor.as_integer_ratio(), "root": measure.root, "size": measure.size}


def families_json(families: Families) -> list[dict[str, Any]]:
    return [
        {"points": points, "index": index, "parity": family.parity, "image": family.image}
        for family in families
        for points, index in [family.general or (family.points, family.index)]
    ]
