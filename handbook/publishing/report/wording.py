"""The sentences around the tables of one solved truss."""

from handbook.analysis.results import CaseResult, Spectrum
from handbook.formulas.display import digits, value_parts, with_unit
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.model.scheme.cases import OwnWeight, Temperature
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import STEEL, Values


def values_in_use(scheme: Scheme, values: Values) -> str:
    """Leaves out the values that nothing uses, and adds those of steel where they stand in."""
    stated_masses = sum(len(at) for at, _ in scheme.masses.given)
    bars_alone = values.bar_mass != "none" and not values.m_stated and not scheme.masses.at
    unused = {
        "P": values.P == 1,
        "E": all(f"E.{group}" in values.properties for group in scheme.groups),
        "F": set(scheme.groups) <= set(values.areas),
        "m": bars_alone or (stated_masses and stated_masses == len(scheme.masses.at or ())),
    }
    parts = [text for name, text in value_parts(values).items() if scheme.has_n or not unused.get(name)]
    kinds = {type(part) for case in scheme.cases.values() for part in case.parts}
    needed = {"density": OwnWeight in kinds or values.bar_mass != "none", "expansion": Temperature in kinds}
    for name, unit in (("density", " kg/m³"), ("expansion", "/K")):
        if needed[name] and any(values.takes_steel(name, group) for group in scheme.bars):
            parts.append(f"{name} of steel = {STEEL[name]:g}{unit}")
    return ", ".join(parts)


def headline(formula: Formula) -> bool:
    """Tells whether the tables of a solved truss leave this result anything to say."""
    return formula.kind.topic in (Topic.DEFLECTION, Topic.SHIFT, Topic.FORCE)


def indeterminacy_text(degree: int) -> str:
    return f"Statically indeterminate to degree {degree}." if degree else "Statically determinate."


def extremes_text(case: CaseResult) -> list[str]:
    lines = [
        f"Largest {kind}: {with_unit(abs(bar.force), 'N')} in {bar.name}, {digits(bar.length)} m long"
        for kind, bar in (("compression", case.compression), ("tension", case.tension))
        if bar
    ]
    if moved := case.farthest.distance:
        lines.append(f"Largest displacement: {with_unit(moved, 'm')} at joint {case.farthest.name}")
    return lines


def spectrum_notes(spectrum: Spectrum) -> list[str]:
    """Says what a reader must know beside the frequencies."""
    notes, inertia = [], spectrum.inertia
    if inertia.of_bars:
        on_joints = sum(inertia.at_joints.values())
        notes.append(
            f"The bars have {digits(sum(inertia.of_bars))} kg "
            f"({'consistent' if inertia.consistent else 'lumped'}), "
            + (
                f"and {digits(on_joints)} kg more sit on the joints."
                if on_joints
                else "and no mass is added."
            )
        )
    if spectrum.assumed:
        notes.append(
            f"No mass is given, so these frequencies assume {spectrum.assumed}. "
            "Give m, the masses, or the density of the bars."
        )
    if spectrum.counted:
        count, below = spectrum.counted
        notes.append(
            f"An inertia count finds {count} below {with_unit(below, 'rad/s')}, so none was skipped."
        )
    return notes
