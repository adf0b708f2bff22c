"""Reads a scheme file."""

import re
from pathlib import Path

from handbook.algebra.tree import Tree, symbols
from handbook.errors import InputError, SchemeError
from handbook.scheme import document, encoding, limits
from handbook.scheme.arithmetic import expression
from handbook.scheme.defaults import bar_group, read_areas, read_collocation, read_defaults
from handbook.scheme.forces import direction
from handbook.scheme.measures import METRE, measure
from handbook.scheme.model import FORMAT, SUPPORTS, Families, Measure, Scheme, Source, size_names
from handbook.scheme.patterns import Patterns, in_n_and_i
from handbook.scheme.sections import Sections, joint_lines
from handbook.scheme.table import KeyedError, Table, at_key, listed
from handbook.scheme.tokens import Tokens

_KEYS = (
    *("format", "title", "family", "aliases", "description", "counts", "first_n", "units", "midspan"),
    *("direction", "web", "joints", "bars", "supports", "loads", "probes", "forces", "masses"),
    *("collocation", "defaults", "areas", "sources"),
)


def read_scheme(path: Path) -> Scheme:
    try:
        text = encoding.read_text(path)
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
    if not data:
        raise SchemeError("the file is empty; `handbook new` writes one to start from")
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
    scheme = Scheme(
        id=name,
        origin=origin,
        text=text,
        title=top.text("title") or name,
        category=top.text("family", "other").casefold(),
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
        web=tuple(bar_group(written, list(bars), "web") for written in top.texts("web")),
        collocation=read_collocation(top, sizes),
        defaults=read_defaults(top, sizes, first_n),
        areas=read_areas(top, [*bars, *[SUPPORTS] * any(support.length for support in supports)]),
        sources=tuple(
            _source(Table(data, "sources", Source._fields)) for data in listed(top.get("sources", []))
        ),
    )
    _check_use_of_n(scheme)
    return scheme


def _check_use_of_n(scheme: Scheme) -> None:
    """Formulas in n are in P and m; only a single truss can have forces and masses of its own."""
    with_units = next((name for name, load in scheme.loads.items() if load.in_units), None)
    if with_units and (scheme.first_n or scheme.defaults["P"] != 1):
        raise KeyedError(
            f"loads.{with_units}.force: with n or defaults.P, forces are multiples of P and have no unit"
        )
    if scheme.first_n and scheme.masses.own:
        raise KeyedError("masses.mass: in a scheme in n every mass is m; set it in [defaults]")
    for family in scheme.all_families() if scheme.first_n is None else ():
        if _depends_on_n((family,)):
            raise KeyedError(
                f'{family.key}: in "{family.line[:120]}": n has no value, as no joint or bar depends on it'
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


def _source(table: Table) -> Source:
    table.need("title")
    year = table.whole("year", 1, 9999) if table.get("year") else None
    if table.text("doi") and not re.fullmatch(r"10\.\d{4,9}/[\w./:;()-]+", table.text("doi"), re.ASCII):
        raise KeyedError('sources.doi: expected a bare DOI, which starts with "10."')
    texts = {name: table.text(name) for name in ("title", "journal", "volume", "article", "doi")}
    return Source(authors=table.texts("authors"), year=year, **texts)
