"""The text of the scheme file for an imported truss."""

import json
import re
import textwrap
import unicodedata
import warnings
from collections.abc import Callable, Iterable, Iterator

from handbook.errors import InputError
from handbook.model.importing.truss import Imported
from handbook.model.scheme import limits
from handbook.model.scheme.elements import AXES, FORMAT, SUPPORTS
from handbook.model.scheme.parameters import BY_GROUP
from handbook.model.scheme.plausibility import implausible
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.sections import is_joint_name
from handbook.model.scheme.units import si_unit, signed_si
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure

_NO_SUPPORTS = '# Add them here, as in:\n# {0} = "pin"\n# {1} = "roller"'
_STANDING_IN = {"F": "an area of 10 cm²", "E": "E = 210 GPa"}


def scheme_text(truss: Imported, up: str | None = None) -> str:
    """Write the scheme file, check that it reads back, and warn of all that was assumed or looks wrong."""
    names = _renamed(truss.joints, _joint_name, "_")
    axes = _axes(truss)
    supports = list(_supports(truss, names, axes))
    first, last = (_key(list(names.values())[place]) for place in (0, -1))
    before = "\n".join(
        [*_head(truss, axes, up), *_joints(truss, names, axes), *_bars(truss, names), "", "[supports]"]
    )
    after = "\n".join([*_loads(truss, names, axes), *_masses(truss, names)])
    text = "\n".join([before, *(supports or [_NO_SUPPORTS.format(first, last)]), after]).rstrip() + "\n"
    if len(text.encode()) > limits.FILE_BYTES:
        raise InputError(f"the scheme file would be past the size limit of {limits.FILE_BYTES:,} bytes")
    # A file without supports cannot be read, so it is checked with one that stands in.
    _read_back(
        text
        if supports
        else "\n".join([before, f'S = {{ at = "{first.strip(chr(34))}", holds = "x" }}', after])
    )
    for note in _assumptions(truss, bool(supports), len(axes) == 3 and not up):
        warnings.warn(note, stacklevel=1)
    return text


def _read_back(text: str) -> None:
    scheme = parse_scheme(text, origin="the tables")
    structure = Structure.of(scheme, resolve(scheme))
    for caution in implausible(scheme, structure.values, max(structure.lengths)):
        warnings.warn(caution, stacklevel=1)


def _assumptions(truss: Imported, has_supports: bool, z_is_up: bool) -> Iterator[str]:
    if not has_supports:
        yield (
            "the tables give no supports; add them to the file, or repeat this with --support JOINT=pin "
            "and the like"
        )
    if z_is_up:
        yield "z is taken as the upward axis; --up y or --up z says which is"
    kinds = {"x": "coordinates", "y": "coordinates", "z": "coordinates", "F": "areas", "mass": "masses"}
    parameters = {
        role: "P" if role.startswith("force") else "m" if role == "mass" else role for role in truss.unitless
    }
    if taken := sorted(
        {
            f"{'forces' if x == 'P' else kinds.get(role, role)} in {si_unit(x)}"
            for role, x in parameters.items()
        }
    ):
        yield f"some headings name no unit, so these are taken as SI: {', '.join(taken)}"
    given = {name for bar in truss.bars for name, _ in bar.values}
    if missing := [text for name, text in _STANDING_IN.items() if name not in given]:
        yield (
            f"the bars are given {' and '.join(missing)}, for want of any in the tables; set yours in "
            "[defaults]"
        )


def _axes(truss: Imported) -> list[str]:
    """Return the axes that the file keeps. A truss that lies in a plane, with its loads, is a plane truss."""
    joints = list(truss.joints.values())
    axes = list(joints[0].position)
    loaded = {axis for forces in truss.loads.values() for _, force in forces for axis in force}
    if stray := loaded - set(axes):
        raise InputError(f"there is a force along {stray.pop()}, but the joints have no such coordinate")
    if len(axes) == 3:
        for axis in "zy":
            if axis not in loaded and len({joint.position[axis] for joint in joints}) == 1:
                return [other for other in axes if other != axis]
    return axes


def _head(truss: Imported, axes: list[str], up: str | None) -> Iterator[str]:
    yield f"format = {FORMAT}"
    if truss.length_unit not in ("", "m"):
        yield f"units = {_quoted(truss.length_unit)}"
    if len(axes) == 3 and up == "y":
        yield 'up = "y"'
    if _is_tower(truss, axes, up):
        yield 'direction = "right"  # a tower: sag and vibration are sideways'
    if axes == ["x", "z"]:
        yield "# The z of the tables is y here."


def _is_tower(truss: Imported, axes: list[str], up: str | None) -> bool:
    """A tower is held at its foot alone, and is at least twice as high as it is wide."""
    upward = up if up and len(axes) == 3 else axes[-1]
    places = {axis: [joint.position[axis] for joint in truss.joints.values()] for axis in axes}
    feet = {joint.position[upward] for joint in truss.joints.values() if joint.holds}
    lowest, extents = min(places[upward]), {axis: max(xs) - min(xs) for axis, xs in places.items()}
    return feet == {lowest} and extents.pop(upward) >= 2 * max(extents.values())


def _joints(truss: Imported, names: dict[str, str], axes: list[str]) -> Iterator[str]:
    metres = signed_si("x", f"1 {truss.length_unit}")
    yield "\n[joints]"
    for name, joint in truss.joints.items():
        yield f"{_key(names[name])} = [{', '.join(f'{joint.position[x] / metres + 0.0:.14g}' for x in axes)}]"


def _bars(truss: Imported, names: dict[str, str]) -> Iterator[str]:
    """Bars of one group that differ in area or material get groups of their own."""
    groups: dict[tuple[str, tuple[tuple[str, str], ...]], list[str]] = {}
    for bar in truss.bars:
        start, end, group = bar.start, bar.end, _words(bar.group)
        groups.setdefault((group, bar.values), []).append(_quoted(f"{names[start]}-{names[end]}"))
    slugs = _unique((_slug(group, "bars") for group, _ in groups), "-")
    yield "\n[bars]"
    for slug, bars in zip(slugs, groups.values(), strict=True):
        lines = textwrap.wrap(", ".join(bars), 100, break_on_hyphens=False, break_long_words=False)
        yield f"{slug} = [{lines[0]}]" if len(lines) == 1 else "\n    ".join([f"{slug} = [", *lines]) + ",\n]"
    values = {slug: dict(given) for slug, (_, given) in zip(slugs, groups, strict=True)}
    yield from _areas_and_materials(values)


def _areas_and_materials(values: dict[str, dict[str, str]]) -> Iterator[str]:
    """Write the values that all bar groups share as defaults, and the others by group."""
    first, *others = values.values()
    common = {name: x for name, x in first.items() if all(other.get(name) == x for other in others)}
    if common:
        yield "\n[defaults]"
        yield from (f"{name} = {_value(x)}" for name, x in common.items())
    for section, wanted in (("areas", BY_GROUP[:1]), ("materials", BY_GROUP[1:])):
        lines = []
        for slug, given in values.items():
            if pairs := [(name, given[name]) for name in wanted if name in given and name not in common]:
                inline = f"{{ {', '.join(f'{name} = {_value(x)}' for name, x in pairs)} }}"
                lines.append(f"{slug} = {_value(pairs[0][1]) if section == 'areas' else inline}")
        if lines:
            yield from (f"\n[{section}]", *lines)


def _supports(truss: Imported, names: dict[str, str], axes: list[str]) -> Iterator[str]:
    held = {}
    for name, joint in truss.joints.items():
        letters = "".join(new for old, new in zip(axes, AXES, strict=False) if old in joint.holds)
        if "pin" in joint.holds or len(letters) == len(axes):
            held[names[name]] = "pin"
        elif letters or "roller" in joint.holds:
            held[names[name]] = letters or "roller"
    labels = _unique((re.sub("[^A-Za-z0-9]", "", name)[:14] or "S" for name in held), "S")
    for label, (name, holds) in zip(labels, held.items(), strict=True):
        yield (
            f'{label} = "{holds}"'
            if label == name
            else f'{label} = {{ at = {_quoted(name)}, holds = "{holds}" }}'
        )


def _loads(truss: Imported, names: dict[str, str], axes: list[str]) -> Iterator[str]:
    slugs = _unique((_slug(case, "case") for case in truss.loads), "-")
    for slug, forces in zip(slugs, truss.loads.values(), strict=True):
        vectors = [
            (
                names[name],
                ", ".join(
                    _quoted(x if " " in x else f"{x} N") for x in (force.get(axis, "0") for axis in axes)
                ),
            )
            for name, force in forces
        ]
        if len(dict(vectors)) == len(vectors):
            yield from (f"\n[loads.{slug}]", *(f"{_key(name)} = [{vector}]" for name, vector in vectors))
        else:
            yield from (
                f"\n[[loads.{slug}]]\nat = {_quoted(name)}\nforce = [{vector}]" for name, vector in vectors
            )


def _masses(truss: Imported, names: dict[str, str]) -> Iterator[str]:
    lines = [
        f"{_key(names[name])} = {_value(joint.mass)}" for name, joint in truss.joints.items() if joint.mass
    ]
    if lines:
        yield from ("\n[masses.mass]", *lines)


def _joint_name(written: str) -> str:
    name = re.sub(r"\W+", "_", written).strip("_")
    return name if is_joint_name(name) and name.casefold() not in ("at", "force", "title") else f"J{name}"


def _words(written: str) -> str:
    """Return the words in lower case, without accents and punctuation."""
    letters = (x for x in unicodedata.normalize("NFKD", written.casefold()) if not unicodedata.combining(x))
    return " ".join(re.findall(r"\w+", "".join(letters)))


def _slug(written: str, fallback: str) -> str:
    slug = re.sub(r"[^a-z0-9]+", "-", _words(written))[:28].strip("-")
    return slug if slug[:1].isalpha() and slug != SUPPORTS else f"{fallback}-{slug}".strip("-")


def _renamed(written: Iterable[str], rename: Callable[[str], str], gap: str) -> dict[str, str]:
    return dict(zip(written, _unique(map(rename, written), gap), strict=True))


def _unique(names: Iterable[str], gap: str) -> list[str]:
    """A name that is taken, in any letter case, gets a number."""
    taken: dict[str, str] = {}
    counts: dict[str, int] = {}
    for name in names:
        # A joint's name may be a number, or else must start with a letter.
        stem = f"J{name}" if gap == "_" and name.isdigit() else name
        unique = name
        while unique.casefold() in taken:
            counts[name] = counts.get(name, 1) + 1
            unique = f"{stem}{gap}{counts[name]}"
        taken[unique.casefold()] = unique
    return list(taken.values())


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _key(name: str) -> str:
    return name if re.fullmatch("[A-Za-z0-9_]+", name) else _quoted(name)


def _value(text: str) -> str:
    return _quoted(text) if " " in text else text
