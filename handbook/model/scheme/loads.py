"""The table `[loads]`. A new kind of load needs a type in `cases`, a reader here, and its effect in
`truss.loading`."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from handbook.errors import SchemeError, unknown
from handbook.model.scheme.arithmetic import number
from handbook.model.scheme.cases import (
    KINDS,
    Axles,
    Case,
    JointForces,
    Kind,
    LineLoad,
    Misfit,
    Number,
    OwnWeight,
    Part,
    Place,
    PointLoad,
    Settlement,
    Stretch,
    Temperature,
    require_gaps,
)
from handbook.model.scheme.elements import Direction, Families, Load, Support
from handbook.model.scheme.forces import Axes, names_direction
from handbook.model.scheme.patterns import Patterns
from handbook.model.scheme.synonyms import key_for
from handbook.model.scheme.table import KeyedError, Table, at_key, folded_key, is_number, listed, slug
from handbook.model.scheme.units import exact_si, positive_si, signed_si

UNNAMED = "main"  # the case of the forces that stand in [loads] itself
_AIMS = ("direction", "angle")
_STRETCH = ("from", "to", "shape")


class LoadReader(NamedTuple):
    patterns: Patterns
    axes: Axes
    main: Direction
    groups: tuple[str, ...]
    supports: tuple[Support, ...]

    def cases(self, section: Table) -> dict[str, Case]:
        loose = {name: x for name, x in section.written.items() if self._is_force_on_joint(name, x)}
        named = Table({name: x for name, x in section.written.items() if name not in loose}, section.key)
        if loose and named.get(UNNAMED) is not None:
            raise KeyedError(f"{section.path(next(iter(loose)))}: put this force below [loads.{UNNAMED}]")
        entries = [*([(UNNAMED, section.key, loose)] if loose else []), *named.entries()]
        cases: dict[str, Case] = {}
        in_units: set[bool] = set()
        for name, key, value in entries:
            with at_key(key):
                written = [part for given in listed(value) for part in self._tables(given, key)]
                if not written:
                    raise SchemeError("a load needs at least one joint")
                parts = tuple(self._part(*part) for part in written)
                in_units |= {part.in_units for part in parts if isinstance(part, JointForces)}
                if len(in_units) > 1:
                    raise _mixed_units()
            titles = (table.text("title") for table, _ in written)
            cases[name] = Case(
                next(filter(None, titles), f"{name} load"), parts, kind=_stated_kind(key, written)
            )
            if cases[name].axles and (len(parts) > 1 or cases[name].kind == "dead"):
                raise KeyedError(f"{key}: moving axles must be a load case of their own, which is not dead")
        return cases

    def _is_force_on_joint(self, name: str, value: Any) -> bool:
        """D = "12.5 kN" is; D = "E" is a case named d, whatever the joints are called."""
        if not self.patterns.is_joint(name) or any(isinstance(part, dict) for part in listed(value)):
            return False
        try:
            slug(name)
            self.patterns.joint_sets(value, name)
        except SchemeError:
            return not any(isinstance(x, str) and self._names_joints(x) for x in listed(value))
        return False

    def _names_joints(self, line: str) -> bool:
        return not line.strip()[:1].isdigit() and (self.patterns.is_joint(line) or "(" in line)

    def _tables(self, given: Any, key: str) -> Iterator[tuple[Table, str]]:
        """A table for each part, and the key that its amount stands under in the file."""
        if not isinstance(given, dict):
            yield Table({"at": given}, key), f"{key}.force"
            return
        keys = {name: folded_key(name) for name in given}
        labels = {name: given[name] for name in given if self._is_label(name)}
        # Without `at` or `force`, keys may be joints; a joint that is named like a key stays a joint.
        by_joint = not {"at", "force"} & set(keys.values())
        rest = {}
        for name, value in given.items():
            is_key = keys[name] in _KEYS or key_for(keys[name], _KEYS)
            if name in labels:
                continue
            if by_joint and (self.patterns.is_joint(name) or not is_key):
                yield Table({"at": name, "force": value, **labels}, key), f"{key}.{name[:60]}"
            else:
                rest[name] = value
        yield from self._by_keys(rest, labels, key)

    def _by_keys(self, rest: dict[str, Any], labels: dict[str, Any], key: str) -> Iterator[tuple[Table, str]]:
        """Yields the parts that are given by keys such as `force` and `per_length`, and not by joint."""
        table = Table(rest, key, _KEYS)
        kinds = [kind for kind in _KINDS if table.get(kind) is not None] or (["force"] if rest else [])
        self._require_used(table, kinds)
        for kind in kinds:
            place, others, _ = _KINDS[kind]
            keyed = {name: table.get(name) for name in (kind, place, *others) if table.get(name) is not None}
            if not isinstance(table.get(kind), dict):
                yield Table(keyed | labels, key), table.path(kind)
                continue
            if place in keyed:
                raise KeyedError(f"{table.path(place)}: {kind} is a table, and names its places itself")
            for where, amount in table.get(kind).items():
                yield Table(keyed | {place: where, kind: amount} | labels, key), f"{key}.{kind}.{where[:60]}"

    def _is_label(self, name: str) -> bool:
        """The title and the kind go with each part of a case. A joint that is named "kind" stays a joint."""
        return folded_key(name) == "title" or (
            folded_key(name) == "kind" and not self.patterns.is_joint(name)
        )

    def _require_used(self, table: Table, kinds: list[str]) -> None:
        used = {name for kind in kinds for name in (kind, _KINDS[kind].place, *_KINDS[kind].others)}
        for name in (name for name in _KEYS if table.get(name) is not None and name not in used):
            takers = [kind for kind, (place, others, _) in _KINDS.items() if name in (place, *others)]
            raise KeyedError(f"{table.path(name)}: it goes with {' or '.join(takers)}")

    def _part(self, table: Table, amount_key: str) -> Part:
        name = next((name for name in _KINDS if table.get(name) is not None), "force")
        kind = _KINDS[name]
        where = self._joints(table, name) if kind.place == "at" else self._bars(table, name)
        with at_key(amount_key):
            return kind.read(self, table, where)

    def _joints(self, table: Table, kind: str) -> Place:
        given = table.need("over" if _is_normal(table) and table.get("over") is not None else "at")
        if kind == "settlement" and not self.patterns.is_joint(str(given)):
            for support in self.supports:
                if support.name.casefold() == str(given).strip().casefold():
                    return Place(table.key, support.at)
        return Place(table.key, self.patterns.joint_sets(given, table.key))

    def _bars(self, table: Table, kind: str) -> Place:
        groups: list[str] = []
        families: Families = ()
        for given in listed(
            table.get("on", "all") if kind in ("weight", "temperature") else table.need("on")
        ):
            name = folded_key(given).replace("_", "-") if isinstance(given, str) else ""
            if name in self.groups or name == "all":
                groups += [name] if name in self.groups and table.get("on") else self.groups
            elif (
                name
                and not self.patterns.is_joint(given)
                and given.replace("-", "").isalpha()
                and len(name) > 2
            ):
                raise KeyedError(f"{table.key}: {unknown('bar group', given, self.groups)}")
            else:
                families += self.patterns.bar_sets([given], table.key)
        if not groups and not families:
            raise KeyedError(f"{table.path('on')}: expected bar groups or bars")
        return Place(table.key, families, tuple(groups))

    def _aim(self, table: Table, usual: Direction, amount: Any = 1) -> tuple[Number, ...]:
        aims = [name for name in _AIMS if table.get(name) is not None]
        if len(aims) + names_direction(amount) > 1:
            raise KeyedError(f"{table.path(aims[0])}: the direction is given twice")
        if not aims:
            return usual.vector(self.axes.dimension)
        with at_key(table.path(aims[0])):
            if aims == ["angle"]:
                return self.axes.at_angle(signed_si("angle", table.get("angle")))
            return self.axes.unit_vector(table.get("direction"))

    def joint_forces(self, table: Table, at: Place) -> JointForces:
        if _is_normal(table):
            for key in (key for key in ("at", "force", "half", "angle") if table.get(key) is not None):
                raise KeyedError(f'{table.path(key)}: a "normal" load on joints takes the key over alone')
            return JointForces(
                at, Direction(self.axes.up, -1).vector(self.axes.dimension), False, normal=True
            )
        given = table.get("force", 1)
        joints = ", ".join(map(str, listed(table.get("at"))))
        vector, has_units = self.axes.aimed(given, self._aim(table, self.main, given), "P", joints)
        if len(has_units) > 1:
            raise _mixed_units()
        over = table.get("over")
        path = () if over is None else self.patterns.joint_sets(over, table.path("over"))
        if table.flag("half") and not path:
            raise KeyedError(f"{table.path('half')}: it goes with over")
        return JointForces(at, vector, True in has_units, path, bool(table.flag("half")))

    def settlement(self, table: Table, at: Place) -> Settlement:
        given = table.get("settlement")
        along = self._aim(table, Direction(self.axes.up, -1), given)
        return Settlement(at, self.axes.aimed(given, along, "settlement", str(table.get("at")))[0])

    def line_load(self, table: Table, on: Place) -> LineLoad:
        name = "per_length" if table.get("per_area") is None else "per_area"
        intensity, spacing = exact_si(name, table.get(name)), table.get("spacing")
        normal = _is_normal(table)
        if normal and (self.axes.dimension == 3 or table.flag("projected") or table.get("angle") is not None):
            raise SchemeError('"normal" is for plane trusses, per length of bar and with no angle')
        if intensity < 0 and not normal and all(table.get(aim) is None for aim in _AIMS):
            raise SchemeError(
                f'"{table.text(name)[:40]}" is ambiguous; give a positive size, and direction = "down" or '
                '"up"'
            )
        if spacing is not None:
            positive_si("spacing", spacing)
        return LineLoad(
            on,
            intensity,
            name == "per_area",
            None if spacing is None else exact_si("spacing", spacing),
            None if normal else self._aim(table, self.main),
            table.flag("projected"),
            _stretch(table),
        )

    def point_load(self, table: Table, on: Place) -> PointLoad:
        position = signed_si("position", table.need("position"))
        return PointLoad(on, positive_si("point", table.get("point")), self._aim(table, self.main), position)

    def axles(self, table: Table, on: Place) -> Axles:
        forces = tuple(positive_si("axles", x) for x in listed(table.get("axles")))
        if not forces:
            raise SchemeError('expected the load of each axle, such as ["40 kN", "80 kN"]')
        gaps = tuple(positive_si("gaps", x) for x in listed(table.get("gaps", [])))
        require_gaps(forces, gaps, "gaps")
        return Axles(on, forces, self._aim(table, self.main), gaps, _length(table, "position"))

    def own_weight(self, table: Table, on: Place) -> OwnWeight:
        given = table.get("weight")
        if not isinstance(given, bool) and not (is_number(given) and given > 0):
            raise SchemeError("expected true, or a factor such as 1.1 to allow for the joints")
        return OwnWeight(on, int(given) if isinstance(given, bool) else number(str(given)))

    def temperature(self, table: Table, on: Place) -> Temperature:
        return Temperature(on, exact_si("temperature", table.get("temperature")))

    def misfit(self, table: Table, on: Place) -> Misfit:
        return Misfit(on, exact_si("misfit", table.get("misfit")))


class _Kind(NamedTuple):
    place: str  # the key of its joints or bars
    others: tuple[str, ...]
    read: Callable[[LoadReader, Table, Place], Part]


# By the key that holds the amount.
_KINDS = {
    "force": _Kind("at", (*_AIMS, "over", "half"), LoadReader.joint_forces),
    "per_length": _Kind("on", (*_AIMS, "projected", *_STRETCH), LoadReader.line_load),
    "per_area": _Kind("on", (*_AIMS, "projected", "spacing", *_STRETCH), LoadReader.line_load),
    "point": _Kind("on", (*_AIMS, "position"), LoadReader.point_load),
    "axles": _Kind("on", (*_AIMS, "gaps", "position"), LoadReader.axles),
    "weight": _Kind("on", (), LoadReader.own_weight),
    "temperature": _Kind("on", (), LoadReader.temperature),
    "misfit": _Kind("on", (), LoadReader.misfit),
    "settlement": _Kind("at", _AIMS, LoadReader.settlement),
}
_KEYS = ("at", "on", *_KINDS, *_AIMS, "projected", "spacing", "over", "half", "title", "kind")
_KEYS += (*_STRETCH, "position", "gaps")


def _length(table: Table, key: str) -> float | None:
    return None if table.get(key) is None else signed_si(key, table.get(key))


def _stretch(table: Table) -> Stretch | None:
    if all(table.get(key) is None for key in _STRETCH):
        return None
    shape = table.text("shape").casefold() or "uniform"
    if shape not in ("uniform", "triangle"):
        raise KeyedError(f"{table.path('shape')}: {unknown('shape', shape, ('uniform', 'triangle'))}")
    return Stretch(_length(table, "from"), _length(table, "to"), shape == "triangle")


def _stated_kind(key: str, written: list[tuple[Table, str]]) -> Kind | None:
    stated = {table.text("kind").casefold() for table, _ in written} - {""}
    for text in stated.difference(KINDS):
        raise KeyedError(f"{key}.kind: {unknown('kind of load', text, KINDS)}")
    if len(stated) > 1:
        raise KeyedError(f"{key}.kind: a load case has one kind; make a case for each")
    return next((kind for kind in KINDS if kind in stated), None)


def _is_normal(table: Table) -> bool:
    return isinstance(table.get("direction"), str) and table.text("direction").casefold() == "normal"


def _mixed_units() -> SchemeError:
    return SchemeError("some forces have a unit and some have none; give one to all or to none")


def joint_loads(cases: dict[str, Case]) -> dict[str, Load]:
    """The cases that consist of exact joint forces."""
    loads = {}
    for name, case in cases.items():
        parts: list[Any] = [part for part in case.parts if isinstance(part, JointForces)]
        rounded = any(isinstance(x, float) for part in parts for x in part.force)
        if parts and len(parts) == len(case.parts) and not rounded:
            forces = tuple((x.at.families, x.force) for x in parts)
            loads[name] = Load(case.title, forces, parts[0].in_units, normal=parts[0].normal)
    return loads
