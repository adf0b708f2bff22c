"""The tables of a scheme file that give its parameters values."""

from handbook.errors import SchemeError, unknown
from handbook.scheme import limits
from handbook.scheme.model import Collocation
from handbook.scheme.table import KeyedError, Table, at_key, listed, slug
from handbook.scheme.units import positive_si

_MATERIAL = {"E": 2.1e11, "F": 1e-3, "m": 100.0}


def bar_group(written: str, groups: list[str], key: str) -> str:
    with at_key(key):
        if slug(written) not in groups:
            raise SchemeError(unknown("bar group", written, groups))
    return slug(written)


def read_defaults(top: Table, sizes: tuple[str, ...], first_n: int | None) -> dict[str, float]:
    # In a file without n, loads are in newtons unless it sets P.
    defaults = dict.fromkeys(sizes, 1.0) | _MATERIAL | {"P": 1000.0 if first_n else 1.0}
    if first_n:
        defaults = {"n": max(first_n, 4)} | defaults
    given, seen = top.get("defaults", {}), set()
    if not isinstance(given, dict):
        raise KeyedError("defaults: expected a table of keys and values")
    for written, value in given.items():
        with at_key(f"defaults.{written[:60]}"):
            # The exact spelling goes first, as f is a length and F an area.
            name = next(
                (name for name in (written.strip(), written.strip().swapcase()) if name in defaults), None
            )
            if name is None and written.strip() in ("n", "N"):
                raise SchemeError("no joint or bar depends on n")
            if name is None:
                raise SchemeError(unknown("parameter", written, defaults))
            if name in seen:
                raise SchemeError(f"{name} is given twice")
            seen.add(name)
            whole = Table({"n": value}, "defaults").whole("n", 1, limits.DENSE_JOINTS) if name == "n" else 0
            defaults[name] = whole or positive_si(name, value)
    if first_n and defaults["n"] < first_n:
        raise KeyedError(f"defaults.n: it is below first_n = {first_n}")
    return defaults


def read_areas(top: Table, groups: list[str]) -> dict[str, float]:
    areas = {}
    for written, value in top.table("areas").written.items():
        group = bar_group(written, groups, "areas")
        with at_key(f"areas.{written}"):
            areas[group] = positive_si("F", value)
    return areas


def read_collocation(top: Table, sizes: tuple[str, ...]) -> Collocation | None:
    if top.get("collocation") is None:
        return None
    table = top.table("collocation", ("n", *sizes))
    varied = [size for size in sizes if table.get(size) is not None]
    with at_key("collocation"):
        if len(varied) != 1 or table.get("n") is None:
            raise SchemeError("expected n and the values of one size, like { n = 4, h = [1, 2, 3] }")
        values = tuple(positive_si(varied[0], value) for value in listed(table.get(varied[0])))
    return Collocation(table.whole("n", 1, limits.FIRST_N), varied[0], values)
