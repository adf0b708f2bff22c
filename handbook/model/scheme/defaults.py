"""The tables of a scheme file that give its parameters values."""

from collections.abc import Iterator
from typing import Any

from handbook.errors import SchemeError, unknown
from handbook.model.scheme import limits
from handbook.model.scheme.elements import Collocation, Page
from handbook.model.scheme.parameters import BY_GROUP, parameter_name, parameter_value, property_names
from handbook.model.scheme.table import KeyedError, Table, at_key, folded_key, listed, slug, unknown_key
from handbook.model.scheme.units import positive_si

_MATERIAL = {"E": 2.1e11, "F": 1e-3, "m": 100.0}
_COUNTS = {"n": 4, "k": 2}


def bar_group(written: str, groups: list[str], key: str) -> str:
    with at_key(key):
        if slug(written) not in groups:
            raise SchemeError(unknown("bar group", written, groups))
    return slug(written)


def read_values(
    top: Table, sizes: tuple[str, ...], firsts: dict[str, int], groups: list[str]
) -> tuple[dict[str, float], frozenset[str], dict[str, float]]:
    """The defaults, those of them that the file states, and the properties. `firsts` has the counts."""
    # In a file without n, loads are in newtons unless it sets P.
    defaults = dict.fromkeys(sizes, 1.0) | _MATERIAL | {"P": 1000.0 if firsts else 1.0}
    defaults = {count: max(first, _COUNTS[count]) for count, first in firsts.items()} | defaults
    names, given = [*defaults, *property_names(groups)], {}
    for key, written, value in _settings(top, groups):
        with at_key(key):
            name = parameter_name(written, value, names, any_case=True)
            if name is None and written.strip() in ("n", "N"):
                raise SchemeError("no joint or bar depends on n")
            if name is None:
                raise SchemeError(unknown_key("parameter", written, names))
            if name in given:
                raise SchemeError(f"{name} is given twice")
            whole = name in firsts and Table({name: value}, "defaults").integer(name, 1, limits.DENSE_JOINTS)
            given[name] = whole or parameter_value(name, value)
    for count, first in firsts.items():
        if given.get(count, first) < first:
            raise KeyedError(f"defaults.{count}: it is below first_{count} = {first}")
    stated = {name: x for name, x in given.items() if name in defaults}
    return defaults | stated, frozenset(stated), {name: x for name, x in given.items() if name not in stated}


def _settings(top: Table, groups: list[str]) -> Iterator[tuple[str, str, Any]]:
    """The key, the parameter as written, and its value, from all three tables."""
    given = top.get("defaults", {})
    if not isinstance(given, dict):
        raise KeyedError("defaults: expected a table of keys and values")
    for written, value in given.items():
        # TOML makes a table of E.tie = ...
        dotted = {f"{written}.{x}": value[x] for x in value} if isinstance(value, dict) else {written: value}
        yield from ((f"defaults.{name[:60]}", name, x) for name, x in dotted.items())
    for written, value in top.table("areas").written.items():
        yield f"areas.{written}", f"F.{bar_group(written, groups, 'areas')}", value
    for written, values in top.table("materials").written.items():
        group = bar_group(written, groups, "materials")
        for name, value in Table(values, f"materials.{written}").written.items():
            with at_key(f"materials.{written}"):
                if parameter_name(name, value, BY_GROUP, any_case=True) is None:
                    raise SchemeError(unknown_key("key", name, BY_GROUP))
            yield f"materials.{written}.{name}", f"{name}.{group}", value


def read_page(top: Table, sizes: tuple[str, ...], groups: list[str]) -> Page:
    table = top.table("page", ("sections", *sizes))
    with at_key("page"):
        given = {size: positive_si(size, table.get(size)) for size in sizes if table.get(size) is not None}
    return Page(given, read_sections(table, groups))


def read_sections(top: Table, groups: list[str]) -> dict[str, str]:
    table = top.table("sections")
    return {bar_group(name, groups, table.key): table.text(folded_key(name)) for name in table.written}


def read_collocation(top: Table, sizes: tuple[str, ...]) -> Collocation | None:
    if top.get("collocation") is None:
        return None
    table = top.table("collocation", ("n", *sizes))
    varied = [size for size in sizes if table.get(size) is not None]
    with at_key("collocation"):
        if len(varied) != 1 or table.get("n") is None:
            raise SchemeError("expected n and the values of one size, like { n = 4, h = [1, 2, 3] }")
        values = tuple(positive_si(varied[0], value) for value in listed(table.get(varied[0])))
    return Collocation(table.integer("n", 1, limits.FIRST_N), varied[0], values)
