"""What the reader gives: the values of `calc`, and the names of a calculator link."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from handbook.analysis.assessment import columns, proportions, sections
from handbook.analysis.assessment.loads import default_per_length
from handbook.analysis.assessment.materials import nearest_material
from handbook.analysis.assessment.screening import LOAD_FACTOR, Terms
from handbook.errors import InputError, unknown
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.parameters import parameter_name
from handbook.model.scheme.table import unknown_key
from handbook.model.scheme.units import is_area, positive_si, signed_si
from handbook.model.scheme.values import Values, laid_out_for, resolve, value_names
from handbook.model.truss.amounts import STEMS, split_strains
from handbook.model.truss.expand import lay_out

SAG_LIMIT = 250
_NAMES = (
    *("v", "units", "span", "depth", "pitch", "weight", "mu", "share", "limit", "fmin"),
    *("code", "fy", "gamma", "restraint", "curve", "series", "section", "I", "w", "q", "P"),
)


@dataclass(frozen=True)
class Brief:
    """In SI units."""

    values: Values
    per_length: dict[str, float]  # by load case
    per_joint: dict[str, float]
    written: tuple[str, ...]  # load cases and combinations that act as the file gives them
    weight: bool
    mass: Literal["load", "joint", "metre", "file"]  # where it comes from
    mu: float
    share: float  # of the load that vibrates
    limit: float  # the x of L/x
    fmin: float | None  # Hz
    terms: Terms
    units: str


def read_brief(scheme: Scheme, given: Mapping[str, Any], written: Sequence[str] = ()) -> Brief:
    own, rest = _Given(), {}
    amounts, given = split_strains(scheme, given)
    names = [
        *_NAMES,
        *_dotted("wqP", scheme.joint_loads),
        *_dotted(("section", "I"), [*scheme.bars, *scheme.parts]),
    ]
    others = value_names(scheme)
    for name, value in given.items():
        if found := name not in scheme.sizes and parameter_name(name, value, names):
            own[found] = value
        elif name in ("n", "A") or parameter_name(name, value, others):
            rest[name] = value
        else:
            alike = [x for x in dict.fromkeys([*names, *others, *STEMS]) if ("." in x) == ("." in name)]
            raise InputError(f"{scheme.id}: {unknown_key('parameter', name, alike)}")
    is_format_1 = own.choice("v", ("2", "1")) == "1"
    # Values as `calc` takes them mean the structure that `calc` has.
    as_it_opens = not (given or amounts) or ("v" in own and not is_format_1)
    has_bars = "I" in own or any(parameter_name(x, y, ["a", "F"]) == "F" for x, y in rest.items())
    usual = scheme.sections if as_it_opens and not has_bars else {}
    values, terms = _with_sections(scheme, _with_density(scheme, resolve(scheme, rest)), own, rest, usual)
    values = _with_proportions(scheme, values, own, rest)
    if "mu" in own and "m" in rest and "v" not in own:
        raise InputError("give the mass either per joint, as m, or per length, as mu")
    is_plain = not (scheme.has_n or catalogue.contains(scheme))
    has_own_masses = is_plain and (values.m_stated or scheme.masses.own or scheme.masses.bars)
    per_length, per_joint = _loads(scheme, values, own)
    if not (per_length or per_joint or written) or is_format_1:
        per_length, written = _with_first_load(scheme, per_length, per_joint, written)
    own.choice("series", sections.series())
    return Brief(
        values=replace(values, amounts=amounts),
        per_length=per_length,
        per_joint=per_joint,
        written=tuple(written),
        weight=own.choice("weight", ("off", "on") if is_format_1 else ("on", "off")) == "on",
        mass="metre"
        if "mu" in own
        else "joint"
        if "m" in rest or is_format_1
        else "file"
        if has_own_masses
        else "load",
        mu=own.positive("mu") or 0.0,
        share=_share(own),
        limit=own.positive("limit") or SAG_LIMIT,
        fmin=own.positive("fmin"),
        terms=terms,
        units=own.choice("units", ("si", "us")),
    )


class _Given(dict[str, Any]):
    def positive(self, name: str) -> float | None:
        return positive_si(name, self[name]) if name in self else None

    def choice(self, name: str, options: Iterable[str]) -> str:
        """The first is the default."""
        known = list(options)
        chosen = str(self.get(name, known[0])).strip().casefold()
        if chosen not in known:
            raise InputError(f"{name} = {chosen[:40]} is not one of {', '.join(sorted(known))}")
        return chosen


def _dotted(stems: Iterable[str], names: Iterable[str]) -> list[str]:
    return [f"{stem}.{name}" for stem in stems for name in names]


def _share(own: _Given) -> float:
    share = signed_si("share", own.get("share", 1))
    if not 0 <= share <= 1:
        raise InputError(f"share = {share:g} must lie between 0 and 1, or 0% and 100%")
    return share


def _with_density(scheme: Scheme, values: Values) -> Values:
    """A group whose density nobody gave takes that of the material with the nearest modulus."""
    properties = dict(values.properties)
    for group in scheme.bars:
        if not values.takes_steel("density", group) and not {"density", f"density.{group}"} & set(properties):
            name, _, properties[f"density.{group}"], _ = nearest_material(values.modulus(group))
            warnings.warn(
                f"no density is given, so that of {name.partition(',')[0].lower()} stands in for it; "
                "density=0 leaves the bars' weight out.",
                stacklevel=1,
            )
    return replace(values, properties=properties, bar_mass=scheme.masses.bars or values.bar_mass)


def _with_sections(
    scheme: Scheme, values: Values, own: _Given, rest: Mapping[str, Any], usual: Mapping[str, str]
) -> tuple[Values, Terms]:
    code, curve = own.choice("code", columns.CODES), own.choice("curve", ("c", "a", "b", "d"))
    areas, known = dict(values.areas), {}
    parts = [x for x in scheme.parts if {f"F.{x}", f"I.{x}", f"section.{x}"} & {*rest, *own}]
    for group in (*scheme.bars, *parts):
        by_hand = [name for name in (f"F.{group}", f"I.{group}") if name in rest or name in own]
        if by_hand and f"section.{group}" in own:
            raise InputError(f"section.{group} sets the area and I of that group; leave out {by_hand[0]}")
        if name := own.get(f"section.{group}", None if by_hand else own.get("section", usual.get(group))):
            known[group] = sections.find(str(name))
            areas[group] = known[group].area
            continue
        if group in parts:  # what is not given for it is its group's
            areas.setdefault(group, areas.get(scheme.parent(group), values.F))
        inertia = own.positive(f"I.{group}") or own.positive(f"I.{scheme.parent(group)}") or own.positive("I")
        if inertia:
            known[group] = sections.Section("", areas.get(group, values.F), inertia, inertia, curve)
    if "restraint" in own and scheme.dimension == 3:
        raise InputError("restraint is for planar trusses; a spatial one holds its own joints")
    fy, gamma = own.positive("fy") or columns.YIELD[code], own.positive("gamma") or LOAD_FACTOR
    if not 1e7 <= fy <= 3e9:
        raise InputError(
            f"fy = {fy:g} Pa is no yield strength of steel. A bare number is SI; write it like 355MPa"
        )
    return replace(values, areas=areas), Terms(
        code, fy, gamma, own.positive("restraint") or 0.0, curve, known
    )


def _with_proportions(scheme: Scheme, values: Values, own: _Given, rest: Mapping[str, Any]) -> Values:
    """As in a link, one of span and depth keeps the other at its default."""
    span_size, depth_size = proportions.governing_sizes(scheme)
    setting = {"span": span_size, "depth": depth_size, "pitch": depth_size}
    named = [name for name in setting if name in own]
    if not named and ("v" not in own or {span_size, depth_size} & set(rest)):
        return values
    advice = f"; give {' and '.join(reversed(scheme.secondary_sizes[0]))}" if scheme.secondary_sizes else ""
    for name in named:
        if setting[name] is None:
            raise InputError(f"{scheme.id} has no size of its own that the {name} could set{advice}")
        if setting[name] in rest or (name == "pitch" and "depth" in own):
            raise InputError(
                f"give either {name} or {setting[name] if setting[name] in rest else 'depth'}, not both"
            )
    usual, truss = resolve(scheme), lay_out(laid_out_for(scheme, values), values.n)
    drawn = lay_out(scheme, usual.n), usual.sizes
    span = None if span_size in rest else own.positive("span") or proportions.span(*drawn)
    depth = None if depth_size in rest else own.positive("depth") or proportions.depth(*drawn)
    if pitch := own.positive("pitch"):
        if not proportions.slope(truss) or pitch >= 90:
            raise InputError(
                "pitch must be below 90°" if pitch >= 90 else f"{scheme.id} has no pitch; give depth"
            )
        depth = proportions.depth_for_pitch(truss, proportions.fitted(truss, values.sizes, span, None), pitch)
    return replace(values, sizes=proportions.fitted(truss, values.sizes, span, depth))


def _loads(scheme: Scheme, values: Values, own: _Given) -> tuple[dict[str, float], dict[str, float]]:
    """Per length and per joint. A name without a case is for the first."""
    per_length: dict[str, float] = {}
    per_joint: dict[str, float] = {}
    for key, given in own.items():
        stem, _, name = key.partition(".")
        if stem not in ("w", "q", "P"):
            continue
        name = name or next(iter(scheme.cases), "")
        if name not in scheme.loads:
            raise InputError(f"{key}: {unknown('case of joint loads', name, scheme.joint_loads)}")
        if name in per_length or name in per_joint:
            raise InputError(f"the load {name} is given twice")
        if stem == "P" and scheme.forces_in_units:
            raise InputError(f"{scheme.origin} gives its forces with units, so P does not scale them")
        if stem == "P":
            per_joint[name] = signed_si(key, given)
        elif stem == "w" and not is_area(given):
            per_length[name] = signed_si(f"w.{name}", given)
        elif "spacing" in values.properties:
            per_length[name] = signed_si(f"q.{name}", given) * values.properties["spacing"]
        else:
            raise InputError(f"{key}: a load per area needs the distance between trusses, as in spacing=5m")
    return per_length, per_joint


def _with_first_load(
    scheme: Scheme, per_length: dict[str, float], per_joint: dict[str, float], written: Sequence[str]
) -> tuple[dict[str, float], Sequence[str]]:
    first = next(iter(scheme.cases), None)
    if first is None or first in per_length or first in per_joint:
        return per_length, written
    if scheme.per_length(first):
        return {first: default_per_length(lay_out(scheme, resolve(scheme).n))} | per_length, written
    return per_length, [first, *written]
