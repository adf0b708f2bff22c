"""What the calculator's templates need of a scheme: its fields, and the table shown without a script."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise
from typing import Any

from handbook.analysis.assessment import (
    added,
    columns,
    combinations,
    formats,
    kinds,
    loads,
    materials,
    proportions,
    sections,
    verdict,
)
from handbook.analysis.assessment.basis import DEFAULT_CURVE
from handbook.formulas.display import digits
from handbook.model.scheme import cases
from handbook.model.scheme.actions import WARM_ALL, Action, chord_words
from handbook.model.scheme.elements import AXES
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import STEEL
from handbook.model.truss.amounts import fields
from handbook.model.truss.expand import lay_out
from handbook.publishing.site.sheet import Sheet
from handbook.version import __version__

VERSION = __version__
LARGEST_N = 10_000  # beyond it, solving the truss at each keystroke is too slow
_LARGEST_OF_TWO = {2: 200, 3: 8}
MATERIALS = materials.MATERIALS
CODES = columns.CODES
CURVES = {curve: f"Curve {curve}" for curve in columns.IMPERFECTION}
KINDS = {kind: kind.capitalize() for kind in cases.KINDS}
LEFT_OUT = "; ".join(verdict.LEFT_OUT)
# The defaults that no scheme sets.
SETTINGS = {
    **{
        "v": formats.NEWEST,
        "code": "en",
        "fy": columns.YIELD["en"],
        "curve": DEFAULT_CURVE,
        "curves": "other",
    },
    **{"factors": "code", "gamma": combinations.LOAD_FACTOR, "held": "chords", "slenderness": "limited"},
    **{"limit": formats.DEFLECTION_LIMIT, "limit.variable": formats.VARIABLE_LIMIT},
    **{"density": STEEL["density"], "weight": "on", "share": 1, "spacing": 5},
    **{"series": "shs", "supports": "elastic", "units": "si", "expansion": STEEL["expansion"]},
}
_SHAPES = {
    "uniform": "uniform load",
    "part": "load on part of the span",
    "triangle": "triangular load (drift)",
    "point": "point load at any position",
    "joint": "point load on a joint",
    "axles": "moving axles",
}
extra_loads = kinds.extra_loads


def settings(scheme: Scheme) -> dict[str, Any]:
    of_loads = {f"kind.{name}": kinds.default_kind(scheme, name) for name in scheme.joint_loads}
    return SETTINGS | of_loads | {"colour": "force", "precamber": 0.5}


def own_loads(scheme: Scheme) -> dict[str, str]:
    """Gives the title of each load that the scheme has a name for. The dead load follows the first."""
    first, *others = ((name, load.title) for name, load in scheme.joint_loads.items())
    extra = extra_loads(scheme)
    return dict([first]) | {name: extra[name] for name in extra if name == kinds.DEAD} | dict(others) | extra


def shapes(scheme: Scheme) -> dict[str, str]:
    """Gives the title of each shape of load that can be added. All but one need a row of joints."""
    return {shape: title for shape, title in _SHAPES.items() if added.rows(scheme) or shape == "joint"}


def added_kinds(shape: str) -> dict[str, str]:
    """Lists the kinds that a load of this shape can have, with its default first."""
    return {
        kind: KINDS[kind] for kind in ("live", "snow", "wind", "dead") if (kind, shape) != ("dead", "axles")
    }


def paths(scheme: Scheme) -> dict[str, str]:
    """Names each row of joints that a load can stand on, by the load case that lies there."""
    found: dict[str, str] = {}
    for name in added.rows(scheme):
        title = scheme.loads[name].title
        place = re.search(r" on the (?!whole)(.+)", title)
        words = place[1].capitalize() if place else _chord_under(scheme, name)
        found[name] = words if words and words not in found.values() else f"As the {title}"
    return found


def _chord_under(scheme: Scheme, name: str) -> str | None:
    """Names the top or the bottom chord, if most bars between the loaded joints belong to it."""
    truss = lay_out(scheme, int(scheme.defaults.get("n", 0)))
    loaded = truss.loads[str(scheme.per_length(name))]
    groups = Counter(bar.group for bar in truss.bars if bar.start in loaded and bar.end in loaded)
    return next((f"{x.capitalize()} chord" for x, _ in groups.most_common(1) if x in ("top", "bottom")), None)


def directions(scheme: Scheme) -> dict[str, str]:
    """Gives the words for each direction of a point load, with the scheme's own first."""
    found = {"-x": "Left", "+x": "Right", "-y": "Along −y", "+y": "Along +y"}
    found |= {"-" + AXES[scheme.up]: "Down", "+" + AXES[scheme.up]: "Up"}
    own = ("+" if scheme.direction.sign > 0 else "-") + AXES[scheme.direction.axis]
    return {own: found[own]} | found


def is_per_area(sheet: Sheet, name: str) -> bool:
    """Tells whether a load can be given per area of the plan, as on a cover."""
    truss = sheet.structure.truss
    is_row = len(truss.loads[name]) > 1
    return is_row and sheet.scheme.dimension == 3 and bool(loads.plan_area(truss, sheet.values.sizes, name))


def ways_of_loads(sheet: Sheet) -> dict[str, str]:
    if added.rows(sheet.scheme):
        return {"metre": "Per length", "area": "Per area", "joint": "Per joint"}
    per_area = is_per_area(sheet, next(iter(sheet.scheme.loads)))
    return {"joint": "Per joint"} | ({"area": "Per area"} if per_area else {})


def roof(sheet: Sheet) -> dict[str, Any] | None:
    """Gives the dead load that a roof opens with, in N/m, and the way in which its size is given."""
    dead = loads.usual_dead_load(sheet.scheme)
    by_pitch = sheet.scheme.category == "roofs" and axes(sheet)["pitched"]
    return {"dead": dead, "geometry": "pitch" if by_pitch else "span"} if dead else None


def largest_count(scheme: Scheme, largest_n: int) -> int:
    """Two counts make a truss large sooner, and a cover soonest."""
    return min(largest_n, _LARGEST_OF_TWO[scheme.dimension]) if scheme.second else largest_n


def series() -> dict[str, str]:
    return {key: table["title"] for key, table in sections.series_tables().items()}


def axes(sheet: Sheet) -> dict[str, Any]:
    """The axes along the span and across it, the sign of the loads, and the sizes that span and depth set."""
    scheme = sheet.scheme
    span_size, depth_size = proportions.governing_sizes(scheme)
    return {
        "along": scheme.along,
        "across": scheme.direction.axis,
        "sign": scheme.direction.sign,
        "spanSize": span_size,
        "depthSize": depth_size,
        "pitched": bool(depth_size and proportions.slope(sheet.structure.truss)),
    }


def strains(scheme: Scheme) -> list[tuple[str, str, str]]:
    """The name, the label and the kind of quantity of each field."""
    kinds = {"temperature": "temperature", "camber": "displacement", "settlement": "displacement"}
    return [(name, strain_label(scheme, x), kinds[x.kind]) for name, x in fields(scheme).items()]


def strain_label(scheme: Scheme, action: Action) -> str:
    if action.kind == "settlement":
        return f"Support {action.support(scheme)} settles by"
    chord = chord_words(scheme).capitalize()
    if action.kind == "camber":
        return f"{chord}: each bar longer by"
    return "All bars warmer by" if action == WARM_ALL else f"{chord} warmer by"


def words(scheme: Scheme) -> dict[str, str]:
    if scheme.is_tower:
        return {"span": "Height", "depth": "Width", "sag": "Sway", "back": "to the left"}
    span = "Total span" if _has_pier(scheme) else "Span"
    if stands_on_triangle(scheme):
        span = "Base, corner to far side"
    return {"span": span, "depth": "Overall depth", "sag": "Deflection", "back": "upwards"}


@cache
def stands_on_triangle(scheme: Scheme) -> bool:
    """Tells whether three supports stand so that the length along x is not the distance between any two."""
    truss = lay_out(scheme, int(scheme.defaults.get("n", 0)))
    held = {truss.joints[link.joint] for link in truss.links}
    is_level = len({joint[scheme.up] for joint in held}) == 1
    return not scheme.is_tower and is_level and len(held) == len({joint[1] for joint in held}) == 3


@cache
def _has_pier(scheme: Scheme) -> bool:
    """Whether its supports leave more than one bay that is longer than a bar."""
    truss = lay_out(scheme, int(scheme.defaults.get("n", 0)))
    held = sorted({truss.joints[link.joint][scheme.along] for link in truss.links})
    return sum(y - x > truss.longest_bar(scheme.along) for x, y in pairwise(held)) > 1


def default_table(sheet: Sheet) -> list[list[str]]:
    """The headings, then a row for each of the first valid n, as the calculator opens."""
    rows = [["n", f"{words(sheet.scheme)['sag']}, mm", "f₁, Hz", "Tension, kN", "Compression, kN"]]
    for n, found in sheet.over_n.items():
        tension = max(0, *found.forces)
        compression = min(0, *found.forces)
        numbers = (abs(found.largest.moved) * 1e3, found.hertz[0], tension / 1e3, compression / 1e3)
        rows.append([str(n), *(digits(x).replace("-", "−") for x in numbers)])
    return rows


def example_text(sheet: Sheet) -> str:
    """What the calculator opens with."""
    scheme, truss, values = sheet.scheme, sheet.structure.truss, sheet.values
    sizes = values.sizes | scheme.page.sizes
    name, per_length = next(iter(scheme.loads)), next(iter(sheet.over_n.values())).brief.schedule.per_length
    load = f"{digits(sum(per_length.values()) / 1e3)} kN/m" if per_length else f"{digits(values.P / 1e3)} kN"
    bars = ", ".join(dict.fromkeys(formats.page_sections(scheme).values())) or f"{digits(values.F * 1e4)} cm²"
    size = f"{words(scheme)['span']} {digits(proportions.span(truss, sizes))} m"
    if axes(sheet)["depthSize"]:
        size += f", {words(scheme)['depth'].lower()} {digits(proportions.depth(truss, sizes))} m"
    title = "dead load and snow" if kinds.DEAD in per_length else scheme.loads[name].title
    return f"{size}, steel bars of {bars}, their self-weight, and {load} of {title}"
