"""Reads a scheme file."""

import re
from pathlib import Path

from handbook.algebra.tree import Tree, symbols
from handbook.errors import InputError, SchemeError, unknown
from handbook.scheme import document, limits
from handbook.scheme.arithmetic import expression
from handbook.scheme.measures import METRE, measure
from handbook.scheme.model import FORMAT, SUPPORTS, Collocation, Families, Measure, Scheme, Source, size_names
from handbook.scheme.patterns import Patterns, in_n_and_i
from handbook.scheme.quantities import positive_quantity
from handbook.scheme.sections import Sections, direction, joint_lines
from handbook.scheme.table import KeyedError, Table, at_key, listed, slug
from handbook.scheme.tokens import Tokens

_KEYS = (
    *("format", "title", "family", "aliases", "description", "counts", "first_n", "units", "midspan"),
    *("direction", "web", "joints", "bars", "supports", "loads", "probes", "forces", "masses"),
    *("collocation", "defaults", "areas", "sources"),
)
_MATERIAL = {"E": 2.1e11, "F": 1e-3, "m": 100.0}


def read_scheme(path: Path) -> Scheme:
    try:
        text = document.read_text(path)
    except SchemeError as error:
        raise SchemeError(f"{path}: {error}") from None
    name = re.sub(r"[^a-z0-9]+", "-", path.stem.casefold()).strip("-") or "scheme"
    return parse_scheme(text, name, str(path))


def parse_scheme(text: str, name: str = "scheme", origin: str = "scheme") -> Scheme:
    try:
        return _scheme(text, name, origin)
    except InputError as error:
        raise SchemeError(f"{origin}: {error}") from None


def _scheme(text: str, name: str, origin: str) -> Scheme:
    data = document.tables(text)
    _check_format(Table(data, ""))
    top = Table(data, "", _KEYS)
    for section in ("joints", "bars", "supports"):
        if not top.need(section):
            raise KeyedError(f"{section}: this table is empty")
    units = _units(top)
    with at_key("direction"):
        main = direction(top.text("direction", "down"), len(units))
    sections = Sections(top, Patterns(len(units), _midspan(top), {}, []), main)
    joints, bars, supports = sections.joints(), sections.bars("bars"), sections.supports()
    regular = any(map(_depends_on_n, [*joints.values(), *bars.values()]))
    measures = [*units, *(support.length for support in supports if support.length)]
    if regular and not all(length.size for length in measures):
        raise KeyedError('units: a scheme in n measures its axes and supports in sizes, like ["a", "h"]')
    first_n = top.whole("first_n", 1, limits.FIRST_N) if regular else None
    sizes = size_names(units, supports)
    return Scheme(
        id=name,
        origin=origin,
        text=text,
        title=top.text("title") or name,
        family=top.text("family", "other").casefold(),
        aliases=top.texts("aliases"),
        description=top.text("description"),
        counts=top.text("counts", "panels"),
        first_n=first_n,
        units=units,
        direction=main,
        joints=joints,
        bars=bars,
        supports=supports,
        loads=sections.loads(),
        probes=sections.probes(),
        forces=sections.bars("forces"),
        masses=sections.masses(),
        web=tuple(_group(written, list(bars), "web") for written in top.texts("web")),
        collocation=_collocation(top, sizes),
        defaults=_defaults(top, sizes, first_n),
        areas=_areas(top, [*bars, SUPPORTS]),
        sources=tuple(
            _source(Table(data, "sources", Source._fields)) for data in listed(top.get("sources", []))
        ),
    )


def _check_format(top: Table) -> None:
    if top.get("format") is None:
        raise KeyedError(f"format: this key is missing; start the file with format = {FORMAT}")
    if (version := top.whole("format", FORMAT, 9999)) > FORMAT:
        raise KeyedError(f"format: this handbook reads format {FORMAT}; format {version} needs a newer one")


def _units(top: Table) -> tuple[Measure, ...]:
    given = listed(top.get("units", []))
    with at_key("units"):
        units = tuple(map(measure, given))
        if len(units) > 3:
            raise SchemeError("expected one unit for each of two or three axes")
    return units if len(units) > 1 else (units or (METRE,)) * _dimension(top)


def _dimension(top: Table) -> int:
    """Told by the first joint, where the units do not tell it."""
    name, value = next(iter(top.table("joints").written.items()))
    with at_key(f"joints.{name}"):
        line = joint_lines(value)[0]
    decimal_comma = re.search(r"\d,\d", line) and re.search(r"[,;]\s", line)
    return 3 if len(re.findall("[,;]", line.rpartition(")")[0])) == 2 and not decimal_comma else 2


def _midspan(top: Table) -> Tree | None:
    if top.get("midspan") is None:
        return None
    with at_key("midspan"):
        tokens = Tokens(top.text("midspan"))
        tree = in_n_and_i(tokens, expression(tokens), None)
        tokens.finish()
    return tree


def _depends_on_n(families: Families) -> bool:
    for family in families:
        trees = [*(tree for point in family.points for tree in point), *(family.index or ())]
        if family.parity is not None or any("n" in symbols(tree) for tree in trees):
            return True
    return False


def _group(written: str, groups: list[str], key: str) -> str:
    with at_key(key):
        if slug(written) not in groups:
            raise SchemeError(unknown("bar group", written, groups))
    return slug(written)


def _defaults(top: Table, sizes: tuple[str, ...], first_n: int | None) -> dict[str, float]:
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
            if name is None:
                raise SchemeError(unknown("parameter", written, defaults))
            if name in seen:
                raise SchemeError(f"{name} is given twice")
            seen.add(name)
            whole = Table({"n": value}, "defaults").whole("n", 1, limits.DENSE_JOINTS) if name == "n" else 0
            defaults[name] = whole or positive_quantity(name, value)
    if first_n and defaults["n"] < first_n:
        raise KeyedError(f"defaults.n: it is below first_n = {first_n}")
    return defaults


def _areas(top: Table, groups: list[str]) -> dict[str, float]:
    areas = {}
    for written, value in top.table("areas").written.items():
        group = _group(written, groups, "areas")
        with at_key(f"areas.{written}"):
            areas[group] = positive_quantity("F", value)
    return areas


def _collocation(top: Table, sizes: tuple[str, ...]) -> Collocation | None:
    if top.get("collocation") is None:
        return None
    table = top.table("collocation", ("n", *sizes))
    varied = [size for size in sizes if table.get(size) is not None]
    with at_key("collocation"):
        if len(varied) != 1 or table.get("n") is None:
            raise SchemeError("expected n and the values of one size, like { n = 4, h = [1, 2, 3] }")
        values = tuple(positive_quantity(varied[0], value) for value in listed(table.get(varied[0])))
    return Collocation(table.whole("n", 1, limits.FIRST_N), varied[0], values)


def _source(table: Table) -> Source:
    table.need("title")
    year = table.whole("year", 1, 9999) if table.get("year") else None
    if table.text("doi") and not re.fullmatch(r"10\.\d{4,9}/[\w./:;()-]+", table.text("doi"), re.ASCII):
        raise KeyedError('sources.doi: expected a bare DOI, which starts with "10."')
    texts = {name: table.text(name) for name in ("title", "journal", "volume", "article", "doi")}
    return Source(authors=table.texts("authors"), year=year, **texts)
