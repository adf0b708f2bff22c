"""Reads a scheme file."""

import re
from pathlib import Path
from typing import Any

from handbook.algebra.tree import Tree, symbols
from handbook.errors import InputError, SchemeError
from handbook.model.scheme import document, encoding, limits
from handbook.model.scheme.arithmetic import expression
from handbook.model.scheme.binding import bound_to_defaults
from handbook.model.scheme.cases import JointForces
from handbook.model.scheme.combinations import read_combinations
from handbook.model.scheme.defaults import bar_group, read_collocation, read_page, read_sections, read_values
from handbook.model.scheme.elements import AXES, FORMAT, SUPPORTS, Count, Families, Measure, Source
from handbook.model.scheme.file import SchemeFile, size_names
from handbook.model.scheme.forces import Axes
from handbook.model.scheme.loads import LoadReader, joint_loads
from handbook.model.scheme.measures import METRE, measure
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.patterns import Patterns, checked
from handbook.model.scheme.per_length import with_loads_per_length
from handbook.model.scheme.sections import Sections, joint_lines
from handbook.model.scheme.supports import read_supports
from handbook.model.scheme.table import KeyedError, Table, at_key, folded_key, listed
from handbook.model.scheme.tokens import Tokens
from handbook.model.scheme.variables import Variables, read_meanings, read_variables

_SINGLE_KEYS = (
    *("format", "title", "family", "aliases", "description", "counts", "first_n", "units", "midspan"),
    *("up", "direction", "web", "collocation", "sizes", "means", "counts_k", "first_k"),
)
_KEYS = (
    *_SINGLE_KEYS,
    *("joints", "bars", "parts", "supports", "loads", "combinations", "probes", "forces", "masses"),
    *("defaults", "areas", "materials", "sections", "page", "sources"),
)


def read_scheme(path: Path) -> Scheme:
    try:
        text, guess = encoding.read_text(path)
    except SchemeError as error:
        raise SchemeError(f"{path}: {error}") from None
    if guess:
        _blame_encoding(path, text, guess)
    name = re.sub(r"[^a-z0-9]+", "-", path.stem.casefold()).strip("-") or "scheme"
    return parse_scheme(text, name, str(path))


def _blame_encoding(path: Path, text: str, guess: encoding.Guess) -> None:
    """Raises if the encoding is what breaks the TOML, and otherwise warns that it was guessed.

    In East Asian code pages half a character can be a backslash, which TOML takes for an escape.
    """
    if not _is_toml(text):
        for name, other in guess.others():
            if _is_toml(other):
                raise SchemeError(
                    f"{path}: is not UTF-8, and its encoding is the likely cause of an error in its TOML; "
                    f"it reads as {name}. Save it as UTF-8, or start it with a line like '# coding: {name}'"
                )
    guess.warn(path, " or start it with a line like '# coding: cp1250'")


def _is_toml(text: str) -> bool:
    try:
        document.tables(text)
    except SchemeError:
        return False
    return True


def parse_scheme(text: str, name: str = "scheme", origin: str = "scheme") -> Scheme:
    data: dict[str, Any] = {}
    try:
        data = document.tables(text)
        return _scheme(data, text, name, origin)
    except InputError as error:
        raise SchemeError(f"{origin}: {_misplaced(data, str(error)) or error}") from None


def _misplaced(data: dict[str, Any], error: str) -> str:
    """Adds advice to an error if a key for the whole file stands below a heading, and else returns ""."""
    tables = [(name, x) for name, x in data.items() if isinstance(x, dict)]
    tables += [
        (f"{name}.{inner}", x) for name, table in tables for inner, x in table.items() if isinstance(x, dict)
    ]
    absent = set(_SINGLE_KEYS) - set(map(folded_key, data))
    for name, table in tables:
        for key in (key for key in table if folded_key(key) in absent):
            blamed = error.startswith((f"{name}.{key}:", f"{folded_key(key)}:")) or (
                error.startswith(f"{name}:") and f" '{key}'" in error.partition(";")[0]
            )
            is_at_home = name.casefold().startswith("loads.") and folded_key(key) in ("title", "direction")
            if blamed and not is_at_home:
                return (
                    f"{error}. If {key} is meant for the whole file, move it above the first [heading]: "
                    f"below [{name}] it is part of that table"
                )
    return ""


def _scheme(data: dict[str, Any], text: str, name: str, origin: str) -> Scheme:
    if not data:
        raise SchemeError("the file is empty; `handbook new` writes one to start from")
    _check_format(Table(data, ""))
    top = Table(data, "", _KEYS)
    for section in ("joints", "bars", "supports"):
        if not top.need(section):
            raise KeyedError(f"{section}: this table is empty")
    variables = read_variables(top)
    units = variables.units or _units(top)
    axes, patterns = _axes(top, len(units)), Patterns(len(units), _midspan(top, variables), {}, [], variables)
    with at_key("direction"):
        main = axes.direction(top.text("direction", "down"))
    sections = Sections(top, patterns, axes, main)
    joints, bars, supports = (
        sections.joints(),
        sections.bars("bars"),
        tuple(read_supports(top, patterns, axes)),
    )
    regular = any(map(_depends_on_n, [*joints.values(), *bars.values()]))
    measures = [*units, *(support.length for support in supports if support.length)]
    if regular and not all(length.size for length in measures):
        raise KeyedError('units: a scheme in n measures its axes and supports in sizes, like ["a", "h"]')
    counts = _counts(top, variables, regular)
    sizes = size_names(units, supports, variables.secondary_sizes)
    cases = LoadReader(patterns, axes, main, tuple(bars), supports).cases(top.table("loads"))
    groups = [*bars, SUPPORTS] if any(support.length for support in supports) else list(bars)
    defaults, stated, properties = read_values(top, sizes, {x.symbol: x.first for x in counts}, groups)
    file = SchemeFile(
        id=name,
        origin=origin,
        text=text,
        title=top.text("title") or name,
        category=top.text("family", "other").casefold(),
        aliases=top.texts("aliases"),
        description=top.text("description"),
        counts=counts,
        units=units,
        up=axes.up,
        direction=main,
        joints=joints,
        bars=bars,
        supports=supports,
        cases=read_combinations(top, cases),
        loads=joint_loads(cases),
        probes=sections.probes(),
        forces=sections.bars("forces"),
        masses=sections.masses(),
        web=tuple(bar_group(written, list(bars), "web") for written in top.texts("web")),
        collocation=read_collocation(top, sizes),
        defaults=defaults,
        stated=stated,
        properties=properties,
        sources=tuple(
            _source(Table(data, "sources", Source._fields)) for data in listed(top.get("sources", []))
        ),
        parts=sections.parts(list(bars)),
        sections=read_sections(top, list(bars)),
        page=read_page(top, sizes, list(bars)),
        secondary_sizes=variables.secondary_sizes,
        meanings=read_meanings(top, sizes),
    )
    _check_use_of_n(file)
    return bound_to_defaults(with_loads_per_length(file))


def _counts(top: Table, variables: Variables, depends_on_n: bool) -> tuple[Count, ...]:
    meaning, second = top.text("counts", "panels"), variables.second
    if depends_on_n:
        n = Count("n", meaning, top.integer("first_n", 1, limits.FIRST_N))
        return (n, second) if second else (n,)
    if second:
        raise KeyedError("counts_k: k is the second count, and no joint or bar depends on the first, n")
    return ()


def _check_use_of_n(scheme: SchemeFile) -> None:
    """Refuses forces and masses with units in a scheme in n, and any use of n in a single truss."""
    parts = [part for case in scheme.cases.values() for part in case.parts]
    if scheme.forces_in_units and (scheme.has_n or scheme.defaults["P"] != 1):
        key = next(part.at.key for part in parts if isinstance(part, JointForces))
        raise KeyedError(f"{key}.force: with n or defaults.P, forces are multiples of P and have no unit")
    if scheme.has_n and scheme.masses.given:
        raise KeyedError("masses.mass: in a scheme in n every mass is m; set it in [defaults]")
    placed = [family for part in parts for family in part[0].families]
    placed += [family for part in scheme.parts.values() for family in part.bars]
    for family in () if scheme.has_n else (*scheme.all_families(), *placed):
        if _depends_on_n((family,)):
            raise KeyedError(
                f'{family.key}: in "{family.line[:120]}": n has no value, as no joint or bar depends on it'
            )


def _check_format(top: Table) -> None:
    if top.get("format") is None:
        raise KeyedError(f"format: this key is missing; start the file with format = {FORMAT}")
    if (version := top.integer("format", FORMAT, 9999)) > FORMAT:
        raise KeyedError(f"format: this handbook reads format {FORMAT}; format {version} needs a newer one")


def _units(top: Table) -> tuple[Measure, ...]:
    given = listed(top.get("units", []))
    with at_key("units"):
        units = tuple(map(measure, given))
        if len(units) > 3:
            raise SchemeError("expected one unit for each of two or three axes")
    return units if len(units) > 1 else (units or (METRE,)) * _dimension(top)


def _axes(top: Table, dimension: int) -> Axes:
    choices = list(AXES[1:dimension])
    written = top.text("up", choices[-1]).casefold().removeprefix("+")
    if written not in choices:
        raise KeyedError(f"up: expected {' or '.join(map(repr, choices))}, the axis that points upwards")
    return Axes(dimension, AXES.index(written))


def _dimension(top: Table) -> int:
    """Reads the number of axes off the first joint, for a file whose units do not tell it."""
    name, value = next(iter(top.table("joints").written.items()))
    with at_key(f"joints.{name}"):
        line = joint_lines(value)[0]
    decimal_comma = re.search(r"\d,\d", line) and re.search(r"[,;]\s", line)
    return 3 if len(re.findall("[,;]", line.rpartition(")")[0])) == 2 and not decimal_comma else 2


def _midspan(top: Table, variables: Variables) -> Tree | None:
    if top.get("midspan") is None:
        return None
    with at_key("midspan"):
        tokens = Tokens(top.text("midspan"))
        tree = checked(tokens, variables.in_units(tokens, expression(tokens), 0), variables.names)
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
    year = table.integer("year", 1, 9999) if table.get("year") else None
    if table.text("doi") and not re.fullmatch(r"10\.\d{4,9}/[\w./:;()-]+", table.text("doi"), re.ASCII):
        raise KeyedError('sources.doi: expected a bare DOI, which starts with "10."')
    texts = {name: table.text(name) for name in ("title", "journal", "volume", "article", "doi")}
    return Source(authors=table.texts("authors"), year=year, **texts)
