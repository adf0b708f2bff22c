"""Puts values for k and for the ratios of sizes into a scheme, and sets apart parts that have a section."""

from collections.abc import Mapping
from dataclasses import fields, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from handbook.algebra.tree import Tree, rational, substitute
from handbook.model.scheme.elements import Binding, Family, Index
from handbook.model.scheme.file import SchemeFile
from handbook.model.scheme.model import Scheme


def bound_to_defaults(file: SchemeFile) -> Scheme:
    unbound = Scheme(**{field.name: getattr(file, field.name) for field in fields(file)})
    return bind(unbound, binding(file, int(file.defaults.get("k", 0)), file.defaults))


def binding(scheme: SchemeFile, k: int, sizes: Mapping[str, float]) -> Binding:
    typed = {size: Fraction(f"{sizes[size]:.15g}") for pair in scheme.secondary_sizes for size in pair}
    ratios = tuple((size, typed[size] / typed[unit]) for size, unit in scheme.secondary_sizes)
    return (*((count.symbol, k) for count in scheme.counts[1:]), *ratios)


def with_k(scheme: Scheme, k: int) -> Scheme:
    return bind(scheme, _binding_with_k(scheme, k))


def family_with_k(scheme: Scheme, family: Family, k: int) -> Family:
    return _bound_family(scheme, family, _binding_with_k(scheme, k)) if scheme.k else family


def _binding_with_k(scheme: Scheme, k: int) -> Binding:
    return tuple((name, k if name == "k" else x) for name, x in scheme.bound)


def _bound_family(scheme: Scheme, old: Family, bound: Binding) -> Family:
    known: dict[str, Tree] = {unit: 1 for _, unit in scheme.secondary_sizes} | {
        x: rational(y) for x, y in bound
    }
    points, index = general = old.general or (old.points, old.index)
    return replace(
        old,
        points=tuple(tuple(substitute(x, known) for x in point) for point in points),
        index=index and Index(substitute(index.first, known), substitute(index.last, known), index.step),
        general=general,
    )


def bind(scheme: Scheme, bound: Binding) -> Scheme:
    return scheme if bound == scheme.bound else _bound_anew(scheme, bound)


@lru_cache(maxsize=64)
def _bound_anew(scheme: Scheme, bound: Binding) -> Scheme:
    made: dict[int, Family] = {}

    def within(value: Any) -> Any:
        """Binds the families within a value. One that is named twice must stay one object."""
        if isinstance(value, Family):
            return made.get(id(value)) or made.setdefault(id(value), _bound_family(scheme, value, bound))
        if isinstance(value, dict):
            return {name: within(x) for name, x in value.items()}
        if isinstance(value, tuple):
            return getattr(value, "_make", tuple)(map(within, value))
        return value

    changed = {x.name: within(getattr(scheme, x.name)) for x in fields(scheme) if x.name != "bound"}
    return replace(scheme, bound=bound, **changed)


@lru_cache(maxsize=64)
def with_parts_apart(scheme: Scheme, names: tuple[str, ...]) -> Scheme:
    """Makes bar groups of these parts. They have no patterns, as the layout moves their bars over."""
    if list(names) == scheme.apart:
        return scheme
    groups = {group: families for group, families in scheme.bars.items() if group not in scheme.parts}
    web = (*(x for x in scheme.web if x in groups), *(x for x in names if scheme.parent(x) in scheme.web))
    return replace(scheme, bars=groups | dict.fromkeys(names, ()), web=web)
