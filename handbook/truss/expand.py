"""Lays out a scheme for one n, and refuses what is no statically determinate truss."""

from collections.abc import Iterator
from typing import NoReturn

from handbook.algebra.exact import function
from handbook.errors import SchemeError
from handbook.scheme import limits
from handbook.scheme.model import AXES, Families, Family, Scheme, Vector
from handbook.truss.model import Bar, Link, Position, Truss


def expand(scheme: Scheme, n: int, most_joints: int = limits.JOINTS) -> Truss:
    return _Expansion(scheme, n, most_joints).truss()


def indices(family: Family, n: int) -> range:
    """The values of i at this n; a family without an index has the one member i = 0."""
    if family.parity is not None and n % 2 != family.parity:
        return range(0)
    if family.index is None:
        return range(1)
    first, last = function(family.index.first)(n, 0), function(family.index.last)(n, 0)
    if first.denominator != 1 or last.denominator != 1:
        raise SchemeError(f"the range {first}..{last} is not whole; round down with //, as in n//2")
    return range(int(first), int(last) + 1, family.index.step)


def _shown(position: Position) -> str:
    return f"({', '.join(f'{float(x):.10g}' if abs(x) < 1e300 else 'huge' for x in position)})"


class _Expansion:
    def __init__(self, scheme: Scheme, n: int, most_joints: int) -> None:
        self.scheme = scheme
        self.n = n
        self.most_joints = most_joints
        self.numbers: dict[Position, int] = {}
        self.names: list[str] = []

    def truss(self) -> Truss:
        scheme = self.scheme
        self._place_joints()
        bars = self._bars()
        links = self._links()
        self._check_count(bars, links)
        if scheme.masses.at is None:
            held = {link.joint for link in links if link.axis == scheme.masses.axis and not link.length}
            masses = [joint for joint in range(len(self.names)) if joint not in held]
        else:
            masses = sorted(self._joint_set(scheme.masses.at))
        opposed, still = (
            set(self._joint_set(scheme.masses.opposed)),
            set(self._joint_set(scheme.masses.still)),
        )
        return Truss(
            scheme=scheme,
            n=self.n,
            joints=list(self.numbers),
            names=self.names,
            bars=list(bars.values()),
            links=links,
            loads={name: self._forces(load.forces) for name, load in scheme.loads.items()},
            probes={
                name: (self._one(at, "joint")[0], direction)
                for name, (at, direction) in scheme.probes.items()
            },
            marked={name: self._marked(families, bars) for name, families in scheme.forces.items()},
            masses=masses,
            trial={joint: 0 if joint in still else -1 if joint in opposed else 1 for joint in masses},
        )

    def _fail(self, family: Family | None, cause: str) -> NoReturn:
        place = f'{family.key}: in "{family.line[:120]}": ' if family else ""
        at = f" (at n = {self.n})" if self.scheme.first_n else ""
        raise SchemeError(f"{self.scheme.origin}: {place}{cause}{at}")

    def _members(self, families: Families, most: int) -> Iterator[tuple[Family, int, list[Position]]]:
        n = self.n
        for family in families:
            try:
                counters = indices(family, n)
                most -= max(0, (counters.stop - counters.start + counters.step - 1) // counters.step)
                # Half of a mirrored line may fall on the other half.
                if most < 0:
                    raise SchemeError(f"the truss is past the limit of {self.most_joints:,} joints")
                points = [[function(tree) for tree in point] for point in family.points]
                members = [[tuple([x(n, i) for x in point]) for point in points] for i in counters]
            except ZeroDivisionError:
                self._fail(family, "division by zero")
            except SchemeError as error:
                self._fail(family, str(error))
            for i, positions in zip(counters, members, strict=True):
                yield family, i, positions

    def _place_joints(self) -> None:
        lines: list[tuple[str, str]] = []
        for name, families in self.scheme.joints.items():
            listed = sum(not family.image for family in families) > 1
            start = len(self.names)
            for family, i, (position,) in self._members(families, self.most_joints - start):
                label = f"{name}[{i}]" if family.index else name
                label = f"{name}.{len(self.names) - start + 1}" if listed else label + "'" * family.image
                twin = self.numbers.get(position)
                if twin is None:
                    self.numbers[position] = len(self.names)
                    self.names.append(label)
                    lines.append((family.key, family.line))
                elif not (family.image and lines[twin] == (family.key, family.line)):
                    self._fail(
                        family, f"joints {self.names[twin]} and {label} coincide at {_shown(position)}"
                    )

    def _joints(self, families: Families, most: int) -> Iterator[tuple[Family, int, list[int]]]:
        for family, i, positions in self._members(families, most):
            try:
                yield family, i, [self.numbers[position] for position in positions]
            except KeyError as error:
                label = family.labels[positions.index(error.args[0])]
                which = ("the mirror image of " if family.image else "") + label
                which += f" with i = {i}" if family.index else ""
                self._fail(family, f"unknown joint {which}: there is none at {_shown(error.args[0])}")

    def _joint_set(self, families: Families) -> list[int]:
        return list(dict.fromkeys(joint for _, _, (joint,) in self._joints(families, 2 * self.most_joints)))

    def _bars(self) -> dict[tuple[int, int], Bar]:
        bars: dict[tuple[int, int], Bar] = {}
        for group, families in self.scheme.bars.items():
            for family, i, (start, end) in self._joints(families, 4 * self.most_joints - len(bars)):
                ends = (start, end) if start < end else (end, start)
                if start == end:
                    self._fail(family, f"the bar from {self.names[start]} to itself has zero length")
                twin = bars.get(ends)
                if twin is None:
                    bars[ends] = Bar(start, end, group, family, i)
                elif not (family.image and (twin.family.key, twin.family.line) == (family.key, family.line)):
                    name = f"{self.names[start]}-{self.names[end]}"
                    self._fail(family, f"the bar {name} is given twice, also in {twin.family.key}")
        return bars

    def _links(self) -> list[Link]:
        links: dict[tuple[int, int], Link] = {}
        for name, at, axis, length in self.scheme.supports:
            for joint in self._joint_set(at):
                if (joint, axis) in links:
                    self._fail(None, f"supports.{name}: {self.names[joint]} is held along {AXES[axis]} twice")
                links[joint, axis] = Link(name, joint, axis, length)
        return list(links.values())

    def _check_count(self, bars: dict[tuple[int, int], Bar], links: list[Link]) -> None:
        needed = self.scheme.dimension * len(self.names) - len(links)
        if surplus := len(bars) - needed:
            verdict = (
                "too many bars, so it is statically indeterminate"
                if surplus > 0
                else "too few bars, so it is a mechanism"
            )
            self._fail(
                None,
                f"bars: the truss has {verdict}: {len(self.names)} joints on {len(links)} support links need "
                f"{needed} bars and there are {len(bars)}, {abs(surplus)} too {'many' if surplus > 0 else 'few'}",
            )

    def _forces(self, parts: tuple[tuple[Families, Vector], ...]) -> dict[int, Vector]:
        forces: dict[int, Vector] = {}
        for at, force in parts:
            for joint in self._joint_set(at):
                before = forces.get(joint)
                forces[joint] = tuple(map(sum, zip(before, force, strict=True))) if before else force  # type: ignore[arg-type]
        return forces

    def _one(self, families: Families, kind: str) -> list[int]:
        members = [joints for _, _, joints in self._joints(families, self.most_joints)]
        if len(members) != 1:
            self._fail(families[0], f"expected one {kind}, not {len(members)}")
        return members[0]

    def _marked(self, families: Families, bars: dict[tuple[int, int], Bar]) -> int:
        start, end = sorted(self._one(families, "bar"))
        if (start, end) not in bars:
            self._fail(families[0], f"there is no bar {self.names[start]}-{self.names[end]}")
        return list(bars).index((start, end))
