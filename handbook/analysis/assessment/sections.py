"""Sections, with their properties from their dimensions, and the series that the calculator picks from."""

import math
import re
import tomllib
from fractions import Fraction
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from handbook.errors import InputError

EXAMPLES = "SHS 100x5, RHS 120x60x4 cold, CHS 114.3x5, HSS 4x4x1/4, HSS 6.625x0.28, Round 20 or Flat 100x10"
_INCH = 0.0254
_US_DESIGN_WALL = 0.93  # of the nominal one
_SIZE = r"(?:\d{1,4}-)?\d{1,3}/[1-9]\d?|\d{0,5}\.?\d{1,6}"
_NAME = re.compile(rf"([a-z]+)((?:{_SIZE})(?:x(?:{_SIZE})){{1,2}}|{_SIZE})(cold|hot|in|mm)?")
_SOLIDS = {"round": "Round", "rod": "Round", "rd": "Round", "flat": "Flat", "fl": "Flat", "rect": "Flat"}
# Release 1.1.0 listed these diameters rounded, and links hold those names.
_TRUE_DIAMETERS = {2.38: 2.375, 2.88: 2.875, 5.56: 5.563, 6.63: 6.625, 6.88: 6.875, 8.63: 8.625}
_TRUE_DIAMETERS |= {9.63: 9.625, 10.8: 10.75, 11.8: 11.75, 12.8: 12.75, 13.4: 13.375}


class Section(NamedTuple):
    """Sizes are in m. A section that is known by A and I alone has no name, and no wall to judge."""

    name: str
    area: float
    in_plane: float  # the second moment against buckling in the plane of the truss; a rectangle lies flat
    out_of_plane: float
    curve: str  # of EN 1993-1-1
    wall: float = 0.0  # diameter, or flat width of the wider side, over the thickness
    is_round: bool = False


class Series(NamedTuple):
    title: str
    sections: list[Section]  # lightest first


@cache
def series_tables() -> dict[str, dict]:
    return tomllib.loads(files(__package__).joinpath("sections.toml").read_text(encoding="utf-8"))


@cache
def series() -> dict[str, Series]:
    found = {}
    for key, table in series_tables().items():
        sizes = (f"{size}x{wall}" for size, walls in table["walls"].items() for wall in walls.split())
        sections = [find(table["name"].format(size)) for size in sizes]
        found[key] = Series(table["title"], sorted(sections, key=lambda x: (x.area, -x.in_plane)))
    return found


def find(written: str) -> Section:
    """Reads the name of a tube or a solid bar of any size."""
    plain = written.casefold().replace("×", "x").replace(",", ".")
    match = _NAME.fullmatch(re.sub(r"\s", "", re.sub(r"(?<=\d)\s+(?=\d+/)", "-", plain)))
    section = None
    if match:
        sizes = [float(sum(map(Fraction, size.split("-")))) for size in match[2].split("x")]
        if min(sizes) <= 0:
            raise InputError(f"the section '{written[:80]}' has a size of zero")
        read = _solid if match[1] in _SOLIDS else _american if match[1] == "hss" else _european
        section = read(match[1], sizes, match[3])
    if not section:
        raise InputError(
            f"unknown section '{written[:80]}'; write it like {EXAMPLES}, or give its area and I instead"
        )
    return section


def _joined(sizes: list[float]) -> str:
    return "x".join(f"{size:g}" for size in sizes)


def _solid(shape: str, sizes: list[float], suffix: str | None) -> Section | None:
    is_round = _SOLIDS[shape] == "Round"
    if len(sizes) != (1 if is_round else 2) or suffix in ("cold", "hot"):
        return None
    unit, ending = (_INCH, " in") if suffix == "in" else (1e-3, "")
    deep, wide = max(sizes) * unit, min(sizes) * unit
    name = f"{_SOLIDS[shape]} {_joined(sizes)}{ending}"
    return Section(name, *_rounded(deep, wide, deep / 2 if is_round else 0), "c", 0.0, is_round)


def _european(shape: str, sizes: list[float], suffix: str | None) -> Section | None:
    *sides, wall = sizes
    sides = sorted(set(sides) if shape == "shs" else sides, reverse=True)
    if len(sides) != {"shs": 1, "rhs": 2, "chs": 1}.get(shape) or suffix == "in":
        return None
    name = f"{shape.upper()} {_joined([*sides, wall])}"
    if suffix == "cold":
        outer = 2 if wall <= 6 else 2.5 if wall <= 10 else 3
        name, curve, corners = f"{name} cold", "c", (outer, outer - 1.0)
    else:
        curve, corners = "a", (1.5, 1.0)
    return _tube(
        name, [side * 1e-3 for side in sides], wall * 1e-3, curve, None if shape == "chs" else corners
    )


def _american(_: str, sizes: list[float], suffix: str | None) -> Section | None:
    *sides, wall = sizes
    if not sides or suffix not in (None, "in"):
        return None
    is_round, wall_text = len(sides) == 1, f"{wall:g}"
    sides = [_TRUE_DIAMETERS.get(sides[0], sides[0])] if is_round else sorted(sides, reverse=True)
    # Tables write 3/16 as .188.
    if not is_round and (sixteenths := round(16 * wall)) and abs(wall - sixteenths / 16) < 6e-4:
        wall, wall_text = sixteenths / 16, str(Fraction(sixteenths, 16))
    name, thickness = f"HSS {_joined(sides)}x{wall_text}", wall * _INCH * _US_DESIGN_WALL
    return _tube(name, [side * _INCH for side in sides], thickness, "c", None if is_round else (2, 1))


def _tube(
    name: str, sides: list[float], wall: float, curve: str, corners: tuple[float, float] | None
) -> Section:
    """`corners` holds the outer and the inner radius, in walls. A round tube has none."""
    deep, wide = sides[0], sides[-1]
    outer, inner = (x * wall for x in corners) if corners else (deep / 2, deep / 2 - wall)
    if wide <= 2 * wall or wide < 2 * (wall + inner) * (1 - 1e-9):
        raise InputError(f"the wall of {name} is too thick for its size")
    solid, hole = _rounded(deep, wide, outer), _rounded(deep - 2 * wall, wide - 2 * wall, inner)
    area, least, greatest = (x - y for x, y in zip(solid, hole, strict=True))
    return Section(name, area, least, greatest, curve, deep / wall - (3 if corners else 0), not corners)


def _rounded(deep: float, wide: float, radius: float) -> tuple[float, float, float]:
    """Gives the area and both second moments of a solid rectangle with round corners."""
    # What rounding takes off one corner: its area, and its moments about the arc's centre.
    cut, first, second = (1 - math.pi / 4) * radius**2, radius**3 / 6, (1 / 3 - math.pi / 16) * radius**4

    def moment(across: float, along: float) -> float:
        arm = across / 2 - radius
        return along * across**3 / 12 - 4 * (cut * arm**2 + 2 * first * arm + second)

    return deep * wide - 4 * cut, moment(wide, deep), moment(deep, wide)
