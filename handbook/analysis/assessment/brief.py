"""What the reader gives: the values of `calc`, and the names of a calculator link."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from handbook.analysis.assessment import columns, proportions, sections
from handbook.analysis.assessment.basis import DesignBasis, read_basis
from handbook.analysis.assessment.formats import (
    DEFLECTION_LIMIT,
    NEWEST,
    VARIABLE_LIMIT,
    Assumed,
    assumed_by,
    describes_all_bars,
    page_sections,
)
from handbook.analysis.assessment.given import Given, Settings, sort_given
from handbook.analysis.assessment.kinds import ROOF_WINDS, UPLIFT, extra_loads
from handbook.analysis.assessment.materials import groups_no_longer_steel, nearest_material
from handbook.analysis.assessment.schedule import Schedule, read_schedule
from handbook.errors import InputError
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import signed_si
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.expand import lay_out

MassSource: TypeAlias = Literal["load", "joint", "metre", "file"]


@dataclass(frozen=True)
class Brief:
    """All that an assessment is asked to do, in SI units."""

    values: Values
    schedule: Schedule
    basis: DesignBasis
    mass: MassSource
    mu: float
    share: float  # of the load that vibrates
    limit: float  # the x of L/x, under all loads
    variable_limit: float | None  # the same under the variable loads
    fmin: float | None  # Hz
    units: str
    notes: tuple[str, ...]  # on sections and loads that the reader may not expect


def read_brief(scheme: Scheme, typed: Mapping[str, Any], chosen: Sequence[str] = ()) -> Brief:
    """`chosen` holds the load cases and combinations that --load names."""
    given = sort_given(scheme, typed)
    settings, assumed = given.settings, assumed_by(scheme, given)
    values = _with_modulus(scheme, resolve(scheme, {**assumed.sizes, **given.parameters}), given, assumed)
    values, basis = read_basis(scheme, _with_density(scheme, values), given, assumed)
    values = _with_proportions(scheme, values, given, assumed)
    # These two steer the calculator's pick of sections. They are read so that any link can be typed here.
    if "series" in settings:
        settings.choice("series", sections.series_tables())
    settings.choice("slenderness", ("limited", "free"))
    schedule = read_schedule(scheme, values, settings, assumed, chosen, basis.code)
    return Brief(
        values=replace(values, amounts=given.strains),
        schedule=schedule,
        basis=basis,
        mass=_mass_source(scheme, values, given, assumed),
        mu=settings.positive("mu") or 0.0,
        share=_share(settings),
        limit=settings.positive("limit") or DEFLECTION_LIMIT,
        variable_limit=None if schedule.gamma else settings.positive("limit.variable") or VARIABLE_LIMIT,
        fmin=settings.positive("fmin"),
        units=settings.choice("units", ("si", "us")),
        notes=(*_section_notes(scheme, values, given, assumed), *_load_notes(scheme, schedule)),
    )


def _with_modulus(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> Values:
    """Steel has the modulus that the code gives it, unless the reader or the reader's file states one."""
    is_example = scheme.is_lettered and columns.MODULUS["en"] == values.E
    is_stated = "E" in given.parameters or ("E" in scheme.stated and not is_example)
    if is_stated or not assumed.modulus_follows_code or given.settings.choice("code", columns.CODES) == "en":
        return values
    return replace(values, E=columns.MODULUS["aisc"])


def _section_notes(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> Iterator[str]:
    named = {*given.parameters, *given.settings}
    if describes_all_bars(given) or "section" in named:
        return
    left = [x for x in scheme.bars if not {f"section.{x}", f"F.{x}", f"I.{x}"} & named]
    if any(assumed.sections.get(group) != page_sections(scheme).get(group) for group in left):
        kept = "the sections of release 1.1.0" if assumed.sections else "the scheme's plain areas"
        yield f"This call keeps {kept}. The scheme's page has other sections, which v={NEWEST} gives."
    if set(left) & assumed.sections.keys() & set(groups_no_longer_steel(scheme, values)):
        yield "The default sections are steel tubes. Give this material its own, as in 'section=Flat 145x45'."


def _load_notes(scheme: Scheme, schedule: Schedule) -> Iterator[str]:
    if schedule.set_aside:
        names = ", ".join(schedule.set_aside)
        yield f"Only the loads that you name act. These cases of the file do not: {names}."
    if schedule.only_combined:
        advice = "" if scheme.in_sizes else f" Give v={NEWEST} to count every case."
        yield (
            "The checks take the file's combinations, but the loads together and the vibrating mass "
            f"leave out: {', '.join(schedule.only_combined)}.{advice}"
        )
    winds = {name for name in ROOF_WINDS if schedule.per_length.get(name) or schedule.per_joint.get(name)}
    if not schedule.gamma and UPLIFT in winds and UPLIFT in extra_loads(scheme) and len(winds) > 1:
        yield "Uplift is tried in place of the wind on the slopes, and never together with it."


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


def _with_proportions(scheme: Scheme, values: Values, given: Given, assumed: Assumed) -> Values:
    """As in a link, one of span and depth keeps the other at its default."""
    settings, parameters = given.settings, given.parameters
    span_size, depth_size = proportions.governing_sizes(scheme)
    sizes = {"span": span_size, "depth": depth_size, "pitch": depth_size}
    named = {name: size for name, size in sizes.items() if name in settings}
    if not named and (not assumed.keeps_span or {span_size, depth_size} & set(parameters)):
        return values
    _require_one_way(scheme, named, parameters)
    defaults, truss = resolve(scheme, assumed.sizes), lay_out(laid_out_for(scheme, values), values.n)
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
