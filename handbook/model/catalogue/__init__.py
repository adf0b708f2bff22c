"""The schemes of the handbook: every TOML file in this folder is one."""

from functools import cache
from pathlib import Path

from handbook.errors import InputError, unknown
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.reader import read_scheme

FOLDER = Path(__file__).parent
# The order of the navigation; any other category follows these.
CATEGORIES = (
    "girders",
    "roofs",
    "continuous girders",
    "compound girders",
    "cantilevers",
    "towers",
    "frames",
    "arches",
    "spatial trusses",
)
# What most readers come for; the gallery opens with these.
COMMON = ("pratt-through", "warren", "howe-through", "warren-verticals", "fink", "roof-howe")
# What an X-braced truss becomes if its diagonals take tension only.
_WITH_SLACK_DIAGONALS = {
    "x-braced": "pratt-square-ends",
    "x-braced-cantilever": "cantilever-pratt",
    "x-braced-tower": "tower-diagonal",
}
# Schemes with fixed proportions, and those that leave them free.
_GENERAL = {
    "portal-frame": "portal-any-height",
    "three-hinged-portal": "three-hinged-portal-any-height",
    "three-hinged-gable": "gable-any-height",
    "pratt-overhangs": "pratt-any-overhang",
    "pratt-two-span": "pratt-unequal-spans",
    "pratt-cambered": "roof-parallel-chord",
    "roof-trapezoidal": "roof-trapezoidal-free",
    "roof-scissors": "roof-scissors-free",
}
# Released aliases that a later scheme answers to better. They stay in the data, and leave the search.
_YIELDED = {
    "cantilever-cross-lattice": ("X-braced cantilever",),
    "double-lattice": ("double Warren truss", "double-intersection Warren", "X truss"),
    "gerber-two-span": ("two-span truss",),
    "roof-howe": ("king post", "king post truss"),
    "warren": ("open-web joist",),
    "wichert": ("two-span continuous truss",),
}


def names(scheme: Scheme) -> list[str]:
    """Returns the title of a scheme, and the aliases that lead to it."""
    yielded = _YIELDED.get(_listed_id(scheme), ())
    return [scheme.title, *(name for name in scheme.aliases if name not in yielded)]


def general(scheme: Scheme) -> Scheme | None:
    """Returns the scheme of which this one is a special case, if there is one."""
    return _related(_GENERAL, scheme)


def with_slack_diagonals(scheme: Scheme) -> Scheme | None:
    return _related(_WITH_SLACK_DIAGONALS, scheme)


def _related(relation: dict[str, str], scheme: Scheme) -> Scheme | None:
    name = relation.get(_listed_id(scheme))
    return _entry(name) if name else None


def _listed_id(scheme: Scheme) -> str:
    """Returns the id of a catalogue scheme, and "" for a user's file, which may have the same name."""
    return scheme.id if contains(scheme) else ""


def ids() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.toml"))


def schemes() -> list[Scheme]:
    """Returns the whole catalogue, by category and title."""
    rank = {category: place for place, category in enumerate(CATEGORIES)}
    return sorted(map(_entry, ids()), key=lambda s: (rank.get(s.category, len(rank)), s.category, s.title))


def contains(scheme: Scheme) -> bool:
    return Path(scheme.origin).parent == FOLDER


def find(name: str | Path) -> Scheme:
    """Returns the scheme with this catalogue id, or the one in the file at this path."""
    if name in ids():
        return _entry(str(name))
    path = Path(name)
    if isinstance(name, Path) or path.suffix or len(path.parts) > 1 or (name and _exists(name)):
        return read_scheme(path)
    if _exists(f"{name}.toml"):
        raise InputError(f"unknown scheme '{name}'; did you mean the file '{name}.toml'?")
    for scheme in schemes():
        if name.casefold().replace("-", " ") in map(str.casefold, names(scheme)):
            raise InputError(f"unknown scheme '{name}'; did you mean '{scheme.id}'?")
    raise InputError(unknown("scheme", name, ids()) + " (`handbook list` shows the catalogue)")


def _exists(name: str) -> bool:
    """Tells whether a file has this name, without raising for a name that is too long."""
    return len(name.encode(errors="replace")) < 250 and Path(name).exists()


@cache
def _entry(name: str) -> Scheme:
    return read_scheme(FOLDER / f"{name}.toml")
