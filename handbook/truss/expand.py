"""Lays out a scheme for one n, and refuses what is no statically determinate truss."""

from handbook.algebra.exact import Rational
from handbook.scheme import limits
from handbook.scheme.model import AXES, Families, Scheme, Vector
from handbook.truss.count import miscount
from handbook.truss.model import Bar, Link, Truss
from handbook.truss.placement import Placement, position_text

_LONGEST = limits.MAGNITUDE**2


def expand(scheme: Scheme, n: int, most_joints: int = limits.JOINTS) -> Truss:
    return _Expansion(scheme, n, most_joints).truss()


def joint_count(scheme: Scheme, n: int) -> int:
    """At most; it costs nothing at any n."""
    return Placement(scheme, n, limits.JOINTS).count(*scheme.joints.values())


def _height(x: Rational) -> int:
    return abs(x) if isinstance(x, int) else max(abs(x.numerator), x.denominator)


class _Expansion(Placement):
    def truss(self) -> Truss:
        scheme = self.scheme
        self._place_joints()
        if not self.names:
            self.fail(None, "joints: there are none, as every range is empty")
        bars = self._bars()
        links = self._links()
        if cause := miscount(list(self.numbers), self.names, list(bars.values()), links):
            self.fail(None, f"bars: {cause}")
        if scheme.masses.at is None:
            held = {link.joint for link in links if link.axis == scheme.masses.axis and not link.length}
            masses = [joint for joint in range(len(self.names)) if joint not in held]
        else:
            self._require_some(scheme.masses.at)
            masses = sorted(self.joint_set(scheme.masses.at))
        opposed, still = (
            set(self.joint_set(scheme.masses.opposed)),
            set(self.joint_set(scheme.masses.still)),
        )
        if masses and still.issuperset(masses):
            self.fail(None, "masses.still: it must leave some mass that moves")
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
            own_masses={joint: mass for at, mass in scheme.masses.own for joint in self.joint_set(at)},
            trial={joint: 0 if joint in still else -1 if joint in opposed else 1 for joint in masses},
        )

    def _place_joints(self) -> None:
        lines: list[tuple[str, str]] = []
        for name, families in self.scheme.joints.items():
            listed = sum(not family.image for family in families) > 1
            start = len(self.names)
            columns = self.columns(families, self.most_joints - start)
            members = (
                (f, i, at) for f, indices, (column,) in columns for i, at in zip(indices, column, strict=True)
            )
            for family, i, position in members:
                label = f"{name}[{i}]" if family.index else name
                label = f"{name}.{len(self.names) - start + 1}" if listed else label + "'" * family.image
                twin = self.numbers.get(position)
                if twin is None:
                    if max(map(_height, position)) > _LONGEST:
                        self.fail(
                            family, f"a coordinate of {label} is past the limit of {2 * limits.DIGITS} digits"
                        )
                    self.numbers[position] = len(self.names)
                    self.names.append(label)
                    lines.append((family.key, family.line))
                elif not (family.image and lines[twin] == (family.key, family.line)):
                    self.fail(
                        family, f"joints {self.names[twin]} and {label} coincide at {position_text(position)}"
                    )

    def _bars(self) -> dict[tuple[int, int], Bar]:
        bars: dict[tuple[int, int], Bar] = {}
        for group, families in self.scheme.bars.items():
            for family, i, (start, end) in self.joints(families, 4 * self.most_joints - len(bars)):
                ends = (start, end) if start < end else (end, start)
                if start == end:
                    self.fail(family, f"the bar from {self.names[start]} to itself has zero length")
                twin = bars.get(ends)
                if twin is None:
                    bars[ends] = Bar(start, end, group, family, i)
                elif not (family.image and (twin.family.key, twin.family.line) == (family.key, family.line)):
                    name = f"{self.names[start]}-{self.names[end]}"
                    self.fail(family, f"the bar {name} is given twice, also in {twin.family.key}")
        return bars

    def _links(self) -> list[Link]:
        links: dict[tuple[int, int], Link] = {}
        for name, at, axis, length in self.scheme.supports:
            for joint in self.joint_set(at):
                if (joint, axis) in links:
                    self.fail(None, f"supports.{name}: {self.names[joint]} is held along {AXES[axis]} twice")
                links[joint, axis] = Link(name, joint, axis, length)
        return list(links.values())

    def _forces(self, parts: tuple[tuple[Families, Vector], ...]) -> dict[int, Vector]:
        forces: dict[int, Vector] = {}
        for at, force in parts:
            self._require_some(at)
            for joint in self.joint_set(at):
                before = forces.get(joint)
                forces[joint] = tuple(map(sum, zip(before, force, strict=True))) if before else force
        return forces

    def _require_some(self, families: Families) -> None:
        """A load may miss some n, but one that misses them all is a slip."""
        if self.count(families):
            return
        first = self.scheme.first_n
        tried = (*range(first, first + 12), *range(limits.MAGNITUDE, limits.MAGNITUDE + 12)) if first else ()
        if not any(Placement(self.scheme, n, 0).count(families) for n in tried):
            self.fail(families[0], "this gives no joint; a range counts upwards")

    def _one(self, families: Families, kind: str) -> tuple[int, ...]:
        members = [joints for _, _, joints in self.joints(families, self.most_joints)]
        if len(members) != 1:
            self.fail(families[0], f"expected one {kind}, not {len(members)}")
        return members[0]

    def _marked(self, families: Families, bars: dict[tuple[int, int], Bar]) -> int:
        start, end = sorted(self._one(families, "bar"))
        if (start, end) not in bars:
            self.fail(families[0], f"there is no bar {self.names[start]}-{self.names[end]}")
        return list(bars).index((start, end))
