"""Lays a tower on its side, so that its storeys follow each other along x as the panels of a roof do."""

from dataclasses import fields, replace
from functools import lru_cache
from typing import Any

from handbook.algebra.claims import require
from handbook.model.scheme.elements import Direction, Family, Load, Masses, Point, Support
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import Quantity


@lru_cache(maxsize=8)
def on_its_side(scheme: Scheme) -> Scheme:
    """Swaps x and y in all that has an axis. The bars and their forces stay the same.

    Weight then acts along x, and what ran up the tower, the lever rule and the outline, runs along x too.
    """
    require(scheme.is_tower and scheme.dimension == 2, "only a planar tower can be laid on its side")
    families: dict[int, Family] = {}

    def swapped(value: Any) -> Any:
        match value:
            case Scheme():
                changes: dict[str, Any] = {x.name: swapped(getattr(value, x.name)) for x in fields(value)}
                # Formulas take their load cases from `loads`, so the others are left behind.
                changes.update(units=value.units[::-1], up=1 - value.up, cases={})
                return replace(value, **changes)
            case Family():  # one that is named twice must stay one object
                return families.setdefault(id(value), _swapped_family(value))
            case dict():
                return {name: swapped(x) for name, x in value.items()}
            case tuple():
                return _with_axes_swapped(getattr(value, "_make", tuple)(map(swapped, value)))
        return value

    return swapped(scheme)


def _swapped_family(family: Family) -> Family:
    def swapped(points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple(point[::-1] for point in points)

    general = family.general and (swapped(family.general[0]), family.general[1])
    return replace(family, points=swapped(family.points), general=general)


def _with_axes_swapped(value: tuple[Any, ...]) -> tuple[Any, ...]:
    match value:
        case Support() | Direction():
            return value._replace(axis=1 - value.axis)
        case Masses():
            return value._replace(axis=1 - value.axis, axes=tuple(1 - axis for axis in value.axes))
        case Load():
            return value._replace(forces=tuple((at, force[::-1]) for at, force in value.forces))
    return value


def quantity_on_its_side(quantity: Quantity) -> Quantity:
    return quantity if quantity.axis is None else quantity._replace(axis=1 - quantity.axis)
