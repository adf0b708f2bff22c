"""What the reader gives: the values of `calc`, and the names of a calculator link."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from handbook.analysis.assessment import columns, proportions, sections
from handbook.analysis.assessment.formats import Assumed, assumed_by
from handbook.analysis.assessment.given import Given, Settings, sort_given
from handbook.analysis.assessment.loads import default_per_length
from handbook.analysis.assessment.materials import nearest_material
from handbook.analysis.assessment.screening import LOAD_FACTOR, DesignBasis
from handbook.errors import InputError, unknown
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import is_area, signed_si
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.expand import lay_out

SAG_LIMIT = 250
MassSource: TypeAlias = Literal["load", "joint", "metre", "file"]


@dataclass(frozen=True)
class Brief:
    """All that an assessment is asked to do, in SI units."""

    values: Values
    per_length: dict[str, float]  # by load case
    per_joint: dict[str, float]
    written: tuple[str, ...]  # load cases and combinations that act as the file gives them
    weight: bool
    mass: MassSource
    mu: float
    share: float  # of the load that vibrates
    limit: float  # the x of L/x
    fmin: float | None  # Hz
    basis: DesignBasis
    units: str


def read_brief(scheme: Scheme, typed: Mapping[str, Any], written: Sequence[str] = ()) -> Brief:
    given = sort_given(scheme, typed)
    settings, assumed = given.settings, assumed_by(scheme, given)
    values = _with_density(scheme, resolve(scheme, given.parameters))
    values, basis = _with_sections(scheme, values, settings, given.parameters, assumed.sections)
    values = _with_proportions(scheme, values, given, assumed)
    mass = _mass_source(scheme, values, given, assumed)
    per_length, per_joint = _loads(scheme, values, settings)
    if assumed.first_load_acts or not (per_length or per_joint or written):
        per_length, written = _with_first_load(scheme, per_length, per_joint, written)
    settings.choice("series", sections.series())
    return Brief(
        values=replace(values, amounts=given.strains),
        per_length=per_length,
        per_joint=per_joint,
        written=tuple(written),
        weight=settings.choice("weight", ("on", "off"), assumed.weight) == "on",
        mass=mass,
        mu=settings.positive("mu") or 0.0,
        share=_share(settings),
        limit=settings.positive("limit") or SAG_LIMIT,
        fmin=settings.positive("fmin"),
        basis=basis,
        units=settings.choice("units", ("si", "us")),
    )


def _mass_source(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> MassSource:
    if "mu" in given.settings:
        if "m" in given.parameters and "v" not in given.settings:
            raise InputError("give the mass either per joint, as m, or per length, as mu")
        return "metre"
    if "m" in given.parameters or assumed.mass_per_joint:
        return "joint"
    # In a lettered scheme, m is only the example for the frequency formulas.
    states_masses = scheme.masses.given or scheme.masses.bars or (values.m_stated and not scheme.is_lettered)
    return "file" if states_masses and not scheme.has_n else "load"


def _share(settings: Settings) -> float:
    share = signed_si("share", settings.get("share", 1))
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
    scheme: Scheme,
    values: Values,
    settings: Settings,
    parameters: Mapping[str, Any],
    usual: Mapping[str, str],
) -> tuple[Values, DesignBasis]:
    code, curve = settings.choice("code", columns.CODES), settings.choice("curve", ("c", "a", "b", "d"))
    areas, known = dict(values.areas), {}
    parts = [x for x in scheme.parts if {f"F.{x}", f"I.{x}", f"section.{x}"} & {*parameters, *settings}]
    for group in (*scheme.bars, *parts):
        by_hand = [name for name in (f"F.{group}", f"I.{group}") if name in parameters or name in settings]
        if by_hand and f"section.{group}" in settings:
            raise InputError(f"section.{group} sets the area and I of that group; leave out {by_hand[0]}")
        if name := settings.get(
            f"section.{group}", None if by_hand else settings.get("section", usual.get(group))
        ):
            known[group] = sections.find(str(name))
            areas[group] = known[group].area
            continue
        if group in parts:  # what is not given for it is its group's
            areas.setdefault(group, areas.get(scheme.parent(group), values.F))
        inertia = (
            settings.positive(f"I.{group}")
            or settings.positive(f"I.{scheme.parent(group)}")
            or settings.positive("I")
        )
        if inertia:
            known[group] = sections.Section("", areas.get(group, values.F), inertia, inertia, curve)
    if "restraint" in settings and scheme.dimension == 3:
        raise InputError("restraint is for planar trusses; a spatial one holds its own joints")
    fy, gamma = _yield_strength(settings, code), settings.positive("gamma") or LOAD_FACTOR
    return replace(values, areas=areas), DesignBasis(
        code, fy, gamma, settings.positive("restraint") or 0.0, curve, known
    )


def _yield_strength(settings: Settings, code: str) -> float:
    fy = settings.positive("fy") or columns.YIELD[code]
    if not 1e7 <= fy <= 3e9:
        raise InputError(
            f"fy = {fy:g} Pa is no yield strength of steel. A bare number is SI; write it like 355MPa"
        )
    return fy


def _with_proportions(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> Values:
    """As in a link, one of span and depth keeps the other at its default."""
    settings, parameters = given.settings, given.parameters
    span_size, depth_size = proportions.governing_sizes(scheme)
    sizes = {"span": span_size, "depth": depth_size, "pitch": depth_size}
    named = {name: size for name, size in sizes.items() if name in settings}
    if not named and (not assumed.keeps_span or {span_size, depth_size} & set(parameters)):
        return values
    _require_one_way(scheme, named, parameters)
    defaults, truss = resolve(scheme), lay_out(laid_out_for(scheme, values), values.n)
    drawn = lay_out(scheme, defaults.n), defaults.sizes
    span = None if span_size in parameters else settings.positive("span") or proportions.span(*drawn)
    depth = None if depth_size in parameters else settings.positive("depth") or proportions.depth(*drawn)
    if pitch := settings.positive("pitch"):
        if pitch >= 90:
            raise InputError("pitch must be below 90°")
        if not proportions.slope(truss):
            raise InputError(f"{scheme.id} has no pitch; give depth")
        depth = proportions.depth_for_pitch(truss, proportions.fitted(truss, values.sizes, span, None), pitch)
    return replace(values, sizes=proportions.fitted(truss, values.sizes, span, depth))


def _require_one_way(scheme: Scheme, named: Mapping[str, str | None], parameters: Mapping[str, Any]) -> None:
    """`named` holds those of span, depth and pitch that are given, each with the size that it sets."""
    advice = f"; give {' and '.join(reversed(scheme.secondary_sizes[0]))}" if scheme.secondary_sizes else ""
    for name, size in named.items():
        if size is None:
            raise InputError(f"{scheme.id} has no size of its own that the {name} could set{advice}")
        if size in parameters:
            raise InputError(f"give either {name} or {size}, not both")
    if "pitch" in named and "depth" in named:
        raise InputError("give either pitch or depth, not both")


def _loads(scheme: Scheme, values: Values, settings: Settings) -> tuple[dict[str, float], dict[str, float]]:
    """Per length and per joint. A name without a case is for the first."""
    per_length: dict[str, float] = {}
    per_joint: dict[str, float] = {}
    for key, given in settings.items():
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
