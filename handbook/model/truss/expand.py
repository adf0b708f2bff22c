"""Lays out a scheme for one n."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from itertools import chain

from handbook.algebra.exact import Rational
from handbook.model.scheme import limits
from handbook.model.scheme.binding import family_with_k
from handbook.model.scheme.cases import JointForces, Part, Settlement
from handbook.model.scheme.elements import AXES, Families, Family, Load, Vector
from handbook.model.scheme.model import Scheme
from handbook.model.truss.count import require_determinate
from handbook.model.truss.joint_loads import Forces, JointLoads
from handbook.model.truss.lever import halves, shares
from handbook.model.truss.model import Bar, Link, Position, Truss
from handbook.model.truss.placement import Placement, position_text

_LONGEST = limits.MAGNITUDE**2


def lay_out(scheme: Scheme, n: int, most_joints: int = limits.JOINTS) -> Truss:
    """Lays out the truss for this n, however many bars it has."""
    return _Expansion(scheme, n, most_joints).truss()


def expand(scheme: Scheme, n: int, most_joints: int = limits.JOINTS) -> Truss:
    """Lays out the truss for a formula or a proof, and refuses any count of bars but a determinate one."""
    truss = lay_out(scheme, n, most_joints)
    require_determinate(truss)
    return truss


def joint_count(scheme: Scheme, n: int) -> int:
    """Returns an upper bound on the number of joints, at no cost for any n."""
    return Placement(scheme, n, limits.JOINTS).count(*scheme.joints.values())


def has_more_joints(scheme: Scheme, n: int, most: int) -> bool:
    """Tells whether the truss has more than `most` joints, without laying it out.

    Only near `most` must it find the joints that are their own mirror image.
    """
    placed, families = Placement(scheme, n, most), tuple(chain(*scheme.joints.values()))
    if placed.count(families) <= most:
        return False
    if placed.count(_originals(families)) > most:
        return True
    return len({at for _, _, (column,) in placed.columns(families, 2 * most) for at in column}) > most


def _originals(families: Iterable[Family]) -> Families:
    return tuple(family for family in families if not family.image)


def _height(x: Rational) -> int:
    return abs(x) if isinstance(x, int) else max(abs(x.numerator), x.denominator)


def _plain(x: Rational) -> Rational:
    return x.numerator if x.denominator == 1 else x


def _by_lever_rule(positions: list[Position], row: list[int], axis: int, half: bool, force: Vector) -> Forces:
    lengths = shares(positions, row, axis, half)
    scaled = {x: tuple(_plain(part * x) for part in force) for x in set(lengths.values())}
    return {joint: scaled[x] for joint, x in lengths.items()}


def _independent(vectors: list[tuple[float, ...]]) -> bool:
    """Tells whether these unit vectors are linearly independent, by Gram and Schmidt."""
    basis: list[list[float]] = []
    for vector in vectors:
        rest = list(vector)
        for other in basis:
            along = sum(x * y for x, y in zip(rest, other, strict=True))
            rest = [x - along * y for x, y in zip(rest, other, strict=True)]
        if (size := math.hypot(*rest)) < 1e-6:
            return False
        basis.append([x / size for x in rest])
    return True


class _Expansion(Placement):
    def truss(self) -> Truss:
        scheme = self.scheme
        self._require_within_limits()
        self._place_joints()
        if not self.names:
            self.fail(None, "joints: there are none, as every range is empty")
        bars = self._bars()
        links = self._links()
        masses = self._mass_joints(links)
        trial = self._trial_load(masses)
        return Truss(
            scheme=scheme,
            n=self.n,
            joints=list(self.numbers),
            names=self.names,
            bars=list(bars.values()),
            links=links,
            loads=JointLoads({name: self._load(load) for name, load in scheme.loads.items()}),
            parts={
                name: [(part, self._members(part, bars, links)) for part in case.parts]
                for name, case in scheme.cases.items()
                if name not in scheme.loads
            },
            probes={
                name: (self._one(at, "joint")[0], direction)
                for name, (at, direction) in scheme.probes.items()
            },
            marked={name: self._marked(families, bars) for name, families in scheme.forces.items()},
            masses=masses,
            given_masses={joint: mass for at, mass in scheme.masses.given for joint in self.joint_set(at)},
            trial=trial,
        )

    def _mass_joints(self, links: list[Link]) -> list[int]:
        masses = self.scheme.masses
        if masses.at is not None:
            self._require_some(masses.at)
            return sorted(self.joint_set(masses.at))
        rigid = {(link.joint, link.axis) for link in links if not link.is_elastic}
        axes = masses.axes or (masses.axis,)
        held = {joint for joint, _ in rigid if all((joint, axis) in rigid for axis in axes)}
        return [joint for joint in range(len(self.names)) if joint not in held]

    def _trial_load(self, masses: list[int]) -> dict[int, int]:
        opposed = set(self.joint_set(self.scheme.masses.opposed))
        still = set(self.joint_set(self.scheme.masses.still))
        if masses and still.issuperset(masses):
            self.fail(None, "masses.still: it must leave some mass that moves")
        signs = dict.fromkeys(opposed, -1) | dict.fromkeys(still, 0)
        return {joint: signs.get(joint, 1) for joint in masses}

    def _require_within_limits(self) -> None:
        most, bars = self.most_joints, _originals(chain(*self.scheme.bars.values()))
        if has_more_joints(self.scheme, self.n, most):
            joints = chain(*self.scheme.joints.values())
            self.fail(self._largest(joints), f"the truss is past the limit of {most:,} joints")
        if self.count(bars) > 4 * most:
            self.fail(self._largest(bars), f"the truss is past the limit of {4 * most:,} bars")

    def _largest(self, families: Iterable[Family]) -> Family:
        return max(families, key=lambda family: self.count((family,)))

    def _place_joints(self) -> None:
        lines: list[tuple[str, str]] = []
        for name, families in self.scheme.joints.items():
            listed = sum(not family.image for family in families) > 1
            start = len(self.names)
            columns = self.columns(families, 2 * self.most_joints)
            members = (
                (f, i, at) for f, indices, (column,) in columns for i, at in zip(indices, column, strict=True)
            )
            for family, i, position in members:
                label = f"{name}[{i}]" if family.index else name
                if listed:
                    label = f"{name}.{len(self.names) - start + 1}"
                elif family.image:
                    label += "'"
                twin = self.numbers.get(position)
                if twin is None:
                    if max(map(_height, position)) > _LONGEST and not self.scheme.secondary_sizes:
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
        for name, part in self.scheme.parts.items():
            for family, _, (start, end) in self.joints(part.bars, 4 * self.most_joints):
                bar = bars.get(ends := (min(start, end), max(start, end)))
                if bar is None or bar.group not in (part.group, name):
                    self.fail(
                        family, f"there is no bar {self.names[start]}-{self.names[end]} in {part.group}"
                    )
                bars[ends] = bar._replace(group=name) if name in self.scheme.bars else bar
        return bars

    def _links(self) -> list[Link]:
        links: list[Link] = []
        held: dict[int, list[tuple[float, ...]]] = defaultdict(list)
        for name, at, *how in self.scheme.supports:
            for joint in self.joint_set(at):
                links.append(link := Link(name, joint, *how))  # type: ignore[arg-type]
                held[joint].append(link.vector(self.scheme.dimension))
                if len(held[joint]) > 1 and not _independent(held[joint]):
                    along = "one direction" if link.direction else AXES[link.axis]
                    self.fail(None, f"supports.{name}: {self.names[joint]} is held along {along} twice")
        return links

    def _members(self, part: Part, bars: dict[tuple[int, int], Bar], links: list[Link]) -> list[int]:
        """Returns the joints or the bars that a part of a load case acts on."""
        key, families, groups = part[0]
        if families:
            self._require_some(families)
        if isinstance(part, JointForces | Settlement):
            joints = self.joint_set(families)
            for joint in set(joints) - {x.joint for x in links} if isinstance(part, Settlement) else ():
                self.fail(None, f"{key}: only a support can settle, and none holds {self.names[joint]}")
            return joints
        numbers = {ends: number for number, ends in enumerate(bars)} if families else {}
        chosen = [
            number
            for number, bar in enumerate(bars.values() if groups else ())
            if self.scheme.parent(bar.group) in groups
        ]
        for family, _, (start, end) in self.joints(families, 4 * self.most_joints):
            if (ends := (min(start, end), max(start, end))) not in numbers:
                self.fail(family, f"there is no bar {self.names[start]}-{self.names[end]}")
            chosen.append(numbers[ends])
        return list(dict.fromkeys(chosen))

    def _load(self, load: Load) -> Forces | Callable[[], Forces]:
        if load.normal:
            return self._normal(load.forces[0][0])
        return self._spread(load) if load.spreads else self._forces(load.forces)

    def _normal(self, over: Families) -> Forces:
        positions = list(self.numbers)
        row = sorted(self.joint_set(over), key=positions.__getitem__)
        if len({positions[joint][0] for joint in row}) < max(len(row), 2):
            self.fail(over[0], "a normal load needs two joints or more, and none of them above another")
        across, up = (unit.factor for unit in self.scheme.units)
        return {
            joint: (_plain(rise * up), _plain(-run * across))
            for joint, (run, rise) in halves(positions, row).items()
        }

    def _forces(self, parts: tuple[tuple[Families, Vector], ...]) -> Forces:
        forces: Forces = {}
        for at, force in parts:
            self._require_some(at)
            for joint in self.joint_set(at):
                before = forces.get(joint)
                forces[joint] = tuple(map(sum, zip(before, force, strict=True))) if before else force
        return forces

    def _spread(self, load: Load) -> Callable[[], Forces]:
        ((over, force),), along = load.forces, self.scheme.along
        self._require_some(over)
        positions, row = list(self.numbers), self.joint_set(over)
        if all(positions[joint][along] == positions[row[0]][along] for joint in row):
            self.fail(over[0], "a load per length needs joints at two places along the span")
        per_unit = tuple(part * self.scheme.units[along].factor for part in force)
        return partial(_by_lever_rule, positions, row, along, load.half, per_unit)

    def _require_some(self, families: Families) -> None:
        """Raises if the patterns give no joint at any n. A load may miss some n, but not all."""
        if self.count(families):
            return
        first = self.scheme.first_n
        tried = (*range(first, first + 12), *range(limits.MAGNITUDE, limits.MAGNITUDE + 12)) if first else ()
        ks = (self.scheme.k, limits.MAGNITUDE, limits.MAGNITUDE + 1)
        variants = [tuple(family_with_k(self.scheme, x, k) for x in families) for k in ks]
        if not any(Placement(self.scheme, n, 0).count(variant) for variant in variants for n in tried):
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
