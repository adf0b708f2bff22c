"""Hollow sections, with their properties from their dimensions."""

import math
import re
import tomllib
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from handbook.errors import InputError, unknown

_INCH = 0.0254
_DIMENSION = re.compile(r"\d+(?:\.\d+)?")
_US_DESIGN_WALL = 0.93  # of the nominal one


class Section(NamedTuple):
    """Sizes are in m. A section that is known by A and I alone has no name, and no wall to judge."""

    name: str
    area: float
    least: float  # second moment of area
    greatest: float
    curve: str  # of EN 1993-1-1
    wall: float = 0.0  # diameter, or flat width of the wider side, over the thickness
    is_round: bool = False


class Series(NamedTuple):
    title: str
    sections: list[Section]  # lightest first


@cache
def series() -> dict[str, Series]:
    tables = tomllib.loads(
        files("handbook.analysis.assessment").joinpath("sections.toml").read_text(encoding="utf-8")
    )
    found = {}
    for key, table in tables.items():
        sections = [
            _section(table, size, wall) for size, walls in table["walls"].items() for wall in walls.split()
        ]
        found[key] = Series(table["title"], sorted(sections, key=lambda x: (x.area, -x.least)))
    return found


@cache
def _by_name() -> dict[str, Section]:
    return {_folded(x.name): x for listed in series().values() for x in listed.sections}


def find(written: str) -> Section:
    known = _by_name()
    if _folded(written) not in known:
        if nearest := _nearest(_folded(written), known):
            raise InputError(f"unknown section '{written[:80]}'; the nearest is '{known[nearest].name}'")
        raise InputError(unknown("section", written, [section.name for section in known.values()]))
    return known[_folded(written)]


def _nearest(written: str, names: Iterable[str]) -> str | None:
    """Of the same shape, by its dimensions: by spelling, 180 is as near to 101 as 100 is."""

    def distance(name: str) -> float:
        pairs = zip(_DIMENSION.findall(name), _DIMENSION.findall(written), strict=True)
        return sum(abs(float(ours) - float(theirs)) / float(ours) for ours, theirs in pairs)

    alike = [name for name in names if _DIMENSION.sub("0", name) == _DIMENSION.sub("0", written)]
    return min(alike, key=distance, default=None)


def _folded(name: str) -> str:
    """SHS 100x100x5 is SHS 100x5, and 4.500 is 4.5."""
    plain = re.sub(r"\s", "", name.casefold().replace("×", "x"))
    plain = re.sub(r"\d*\.\d+", lambda number: f"{float(number[0]):g}", plain)
    return re.sub(r"^shs(\d+)x\1x", r"shs\1x", plain)


def _section(table: dict[str, str], size: str, wall: str) -> Section:
    make, nominal = table["make"], float(Fraction(wall))
    unit = _INCH if make == "us" else 1e-3
    sides = [float(side) * unit for side in size.split("x")]
    deep, wide, t = sides[0], sides[-1], nominal * unit * (_US_DESIGN_WALL if make == "us" else 1)
    is_round = table["shape"] == "round"
    outer, inner = (deep / 2, deep / 2 - t) if is_round else (x * t for x in _corners(make, nominal))
    solid, hole = _rounded(deep, wide, outer), _rounded(deep - 2 * t, wide - 2 * t, inner)
    area, least, greatest = (x - y for x, y in zip(solid, hole, strict=True))
    name, curve = table["name"].format(f"{size}x{wall}"), "a" if make == "hot" else "c"
    return Section(name, area, least, greatest, curve, deep / t - 3 * (not is_round), is_round)


def _corners(make: str, wall: float) -> tuple[float, float]:
    """The outer and the inner radius, in walls."""
    if make == "hot":
        return 1.5, 1
    outer = 2 if make == "us" or wall <= 6 else 2.5 if wall <= 10 else 3
    return outer, outer - 1


def _rounded(deep: float, wide: float, radius: float) -> tuple[float, float, float]:
    """The area and both second moments of a solid rectangle with round corners."""
    # What rounding takes off one corner: its area, and its moments about the arc's centre.
    cut, first, second = (1 - math.pi / 4) * radius**2, radius**3 / 6, (1 / 3 - math.pi / 16) * radius**4

    def moment(across: float, along: float) -> float:
        arm = across / 2 - radius
        return along * across**3 / 12 - 4 * (cut * arm**2 + 2 * first * arm + second)

    return deep * wide - 4 * cut, moment(wide, deep), moment(deep, wide)
