"""The loads that a reader adds anywhere on the truss. Each has a number, as in shape.1=point P.1=20kN."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from handbook.analysis.assessment.arrangements import Load, arranged, as_placed, in_one_piece, moving
from handbook.analysis.cases import joint_named
from handbook.errors import InputError
from handbook.model.scheme.cases import KINDS, Kind, Number, require_gaps
from handbook.model.scheme.elements import AXES, Direction
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import positive_si, signed_si
from handbook.model.truss.loading import LoadCase, along_vector
from handbook.model.truss.row import Row
from handbook.model.truss.structure import Structure

MOST_ADDED = 20
# The names that each shape takes, beside `shape` and `kind`.
SHAPES = {
    "uniform": ("w", "q", "on"),
    "part": ("w", "q", "from", "to", "on"),
    "triangle": ("w", "q", "from", "to", "on"),
    "point": ("P", "position", "on"),
    "joint": ("P", "at", "along"),
    "axles": ("axles", "gaps", "position", "on"),
}
_STEMS = {"shape", "kind", *(stem for stems in SHAPES.values() for stem in stems)}


def number_of(scheme: Scheme, name: str) -> int | None:
    """Gives the number of the added load that a name such as P.1 is for. A scheme's own names go first."""
    stem, _, suffix = name.partition(".")
    is_numbered = stem in _STEMS and re.fullmatch("[1-9][0-9]{0,5}", suffix) and suffix not in scheme.cases
    return int(suffix) if is_numbered else None


def rows(scheme: Scheme) -> list[str]:
    """Names the load cases that lie along the whole span, on whose joints an added load can stand."""
    twins = {name: scheme.per_length(name) for name in scheme.joint_loads}
    return [name for name, twin in twins.items() if twin and not scheme.loads[twin].half]


@dataclass(frozen=True)
class Added:
    """Amounts are in SI units."""

    name: str
    shape: str
    kind: Kind
    amounts: tuple[float, ...]  # the load per length, the point load, or the load of each axle
    gaps: tuple[float, ...]
    start: float | None
    end: float | None
    position: float | None
    on: str  # a load case or a bar group
    at: str  # a joint
    along: Direction

    def case(self, structure: Structure) -> LoadCase:
        """A moving group stands at one position here."""
        with self._named_errors():
            if self.shape == "joint":
                force = {joint_named(structure.truss, self.at): self.amounts[0]}
                return along_vector(force, self.along.vector(structure.truss.dimension))
            row, vector = self._row(structure)
            if self.shape == "axles":
                return along_vector(row.axles(self.amounts, self.gaps, self.position), vector)
            if self.position is not None:
                return self.amounts[0] * along_vector(row.point(self.position), vector)
            lengths = row.spread(self.start, self.end, self.shape == "triangle")
            return self.amounts[0] * along_vector(lengths, vector)

    def load(self, structure: Structure, case: LoadCase, by_kind: bool) -> Load:
        """Gives it with the positions that it may take. Axles move even where all loads have one factor."""
        if self.shape == "axles":
            with self._named_errors():
                row, vector = self._row(structure)
                stops = [(x, along_vector(y, vector)) for x, y in row.crossings(self.amounts, self.gaps)]
            return moving(self.name, self.kind, stops)
        if not by_kind:
            return in_one_piece(self.name, self.kind, case)
        if self.shape == "uniform":
            return arranged(structure, self.name, self.kind, case, may_reverse=True)
        is_spread = self.shape in ("part", "triangle")
        return as_placed(structure, self.name, self.kind, case, is_spread, may_reverse=True)

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def _row(self, structure: Structure) -> tuple[Row, Sequence[Number]]:
        truss, scheme = structure.truss, structure.truss.scheme
        if self.on in rows(scheme):
            forces = truss.loads[str(scheme.per_length(self.on))]
            return Row(structure, forces), [(x > 0) - (x < 0) for x in next(iter(forces.values()))]
        if self.on not in scheme.bars:
            known = ", ".join([*rows(scheme), *scheme.bars])
            raise InputError(f"say what it stands on, with on.{self.name.split()[1]} = one of {known}")
        bars = [k for k, bar in enumerate(truss.bars) if self.on in (bar.group, scheme.parent(bar.group))]
        return Row.of_bars(structure, bars), scheme.direction.vector(truss.dimension)


def read_added(scheme: Scheme, settings: Mapping[str, Any], spacing: float | None) -> tuple[Added, ...]:
    by_number: dict[int, dict[str, Any]] = {}
    for name, value in settings.items():
        if number := number_of(scheme, name):
            by_number.setdefault(number, {})[name.partition(".")[0]] = value
    if max(by_number, default=0) > MOST_ADDED:
        raise InputError(f"added loads have the numbers 1 to {MOST_ADDED}")
    return tuple(_Reader(scheme, number, by_number[number]).read(spacing) for number in sorted(by_number))


@dataclass(frozen=True)
class _Reader:
    scheme: Scheme
    number: int
    given: dict[str, Any]  # by stem

    def read(self, spacing: float | None) -> Added:
        shape = self._choice("shape", list(SHAPES), "")
        for stem in sorted(self.given.keys() - {"shape", "kind", *SHAPES[shape]}):
            takes = ", ".join(map(self._name, SHAPES[shape]))
            raise InputError(f"{self._name(stem)} does not go with the shape {shape}, which takes {takes}")
        kinds = [kind for kind in KINDS if kind != "dead" or shape != "axles"]
        kind = self._choice("kind", kinds, "live")
        amounts = self._amounts(shape, spacing)
        gaps = tuple(positive_si(self._name("gaps"), x) for x in self._listed("gaps"))
        if shape == "axles":
            require_gaps(amounts, gaps, self._name("gaps"))
        for stem in {"point": ["position"], "joint": ["at"]}.get(shape, []):
            self._needed(stem)
        return Added(
            f"load {self.number}",
            shape,
            next(x for x in KINDS if x == kind),
            amounts,
            gaps,
            start=self._length("from"),
            end=self._length("to"),
            position=self._length("position"),
            on=str(self.given.get("on", next(iter(rows(self.scheme)), ""))),
            at=str(self.given.get("at", "")),
            along=self._direction(),
        )

    def _name(self, stem: str) -> str:
        return f"{stem}.{self.number}"

    def _needed(self, stem: str) -> Any:
        if stem not in self.given:
            raise InputError(f"load {self.number} needs {self._name(stem)}")
        return self.given[stem]

    def _choice(self, stem: str, options: Sequence[str], default: str) -> str:
        chosen = str(self.given.get(stem, default)).strip().casefold()
        if chosen not in options:
            raise InputError(f"load {self.number} needs {self._name(stem)} = one of {', '.join(options)}")
        return chosen

    def _length(self, stem: str) -> float | None:
        return signed_si(self._name(stem), self.given[stem]) if stem in self.given else None

    def _listed(self, stem: str) -> list[str]:
        return str(self.given[stem]).split(",") if stem in self.given else []

    def _amounts(self, shape: str, spacing: float | None) -> tuple[float, ...]:
        if shape == "axles":
            self._needed("axles")
            return tuple(positive_si(self._name("axles"), x) for x in self._listed("axles"))
        if "q" not in self.given:
            stem = SHAPES[shape][0]
            return (signed_si(self._name(stem), self._needed(stem)),)
        if "w" in self.given:
            raise InputError(f"give either {self._name('w')} or {self._name('q')}, not both")
        if not spacing:
            raise InputError(
                f"{self._name('q')}: a load per area needs the distance between trusses, as in spacing=5m"
            )
        return (signed_si(self._name("q"), self.given["q"]) * spacing,)

    def _direction(self) -> Direction:
        if "along" not in self.given:
            return self.scheme.direction
        ways = [sign + axis for axis in AXES[: self.scheme.dimension] for sign in "-+"]
        way = self._choice("along", ways, "")
        return Direction(AXES.index(way[1]), 1 if way[0] == "+" else -1)
