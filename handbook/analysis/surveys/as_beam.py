"""The equivalent beam in numbers, and how far its deflection is from that of the truss."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal, localcontext
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import Tree
from handbook.analysis.solving import Solutions
from handbook.errors import InputError
from handbook.formulas.entry import Entry
from handbook.formulas.equivalent.section import CHORDS, Section
from handbook.mechanics.solution import Solution
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.values import Values
from handbook.model.truss.loading import LoadCase

_LONGER = 4  # the factor on n for the second comparison
_LONG = 32  # an n at which the ends of the web count for little
_RIGID = 1e6  # the factor on the area of the chords, to leave the strain of the web alone
_CLEARLY = 1.25


class Comparison(NamedTuple):
    """The beam's deflection differs from the truss's by so many per cent."""

    load: str
    errors: dict[int, float]  # by n


def section_numbers(section: Section, values: Values) -> dict[str, float]:
    """Returns EA, EI, GA and mu in SI units. The mass is left out if a density is not known."""
    *stiffnesses, mass = (section.by_group.head, *section.by_group.sums)
    groups = {bar.group for bar in section.panel.bars}

    def number(tree: Tree, areas: Mapping[str, float]) -> float:
        given = {**values.sizes, "E": 1.0, "rho": 1.0} | {f"F_{group}": x for group, x in areas.items()}
        known = {name: Decimal(x) for name, x in given.items()}
        with localcontext(PRECISE):
            known |= {name: value(length, known) for name, length, _ in section.by_group.lengths}
            return float(value(tree, known))

    # Each group may have a material of its own, which therefore goes with its area.
    numbers = {
        x.symbol: number(x.value, {group: values.stiffness(group) for group in groups}) for x in stiffnesses
    }
    try:
        masses = {group: values.area(group) * values.material("density", group) for group in groups}
    except InputError:
        return numbers
    return numbers | {mass.symbol: number(mass.value, masses)}


def compared(solved: Solutions, entry: Entry, section: Section, values: Values) -> Comparison | None:
    """Measures the beam under the first load, at the n of these values and at a larger one, with one EF."""
    load = next(iter(solved.scheme.loads), None)
    if load is None:
        return None
    alike = replace(values, areas={}, properties={})
    errors = {}
    for n in (values.n, next(entry.validity.onwards(_LONGER * values.n))):
        truss, beam = deflections(solved(replace(alike, n=n)), section, load)
        if not truss:
            return None
        errors[n] = 100 * (beam / truss - 1)
    return Comparison(load, errors)


def softer_web(solved: Solutions, entry: Entry, section: Section, values: Values) -> dict[str, float]:
    """Gives the factor for each load under which a long truss's web deflects clearly more than GA says.

    That happens where a load goes into one of several web systems, or distorts the cross-section.
    """
    if not (section.panel.has_several_web_systems or section.is_sloping):
        return {}
    rigid = [group for group, area in section.areas.items() if area == CHORDS or group == SUPPORTS]
    if not all(bar.group in rigid for bar in section.panel.bars if section.panel.is_chord(bar)):
        return {}
    n = next(entry.validity.onwards(_LONG))
    solution = solved(replace(values, n=n, areas=dict.fromkeys(rigid, _RIGID * values.F), properties={}))
    pairs = {load: deflections(solution, section, load) for load in solved.scheme.joint_loads}
    return {load: truss / beam for load, (truss, beam) in pairs.items() if beam and truss / beam > _CLEARLY}


def deflections(solution: Solution, section: Section, load: str) -> tuple[float, float]:
    """Returns the deflection of the truss, and of the Timoshenko beam under its loads and reactions.

    Both are taken at the ringed joint, or else at the joint that moves most.
    """
    structure, truss = solution.structure, solution.truss
    across, moved = truss.scheme.direction.axis, solution.case(load).displacements
    joint, direction = truss.probes.get("deflection", (0, None))
    if not direction or direction.axis != across:
        joint = int(np.argmax(np.abs(moved[:, across])))
    unit = LoadCase({joint: tuple(int(axis == across) for axis in range(truss.dimension))})
    cases = solution.cases[load], unit
    reactions = solution.case(load).reactions, solution.under(unit).reactions
    real, virtual = (_inner_forces(solution, section, *pair) for pair in zip(cases, reactions, strict=True))
    numbers = section_numbers(section, structure.values)
    flexibilities = 1 / np.array([numbers[name] for name in ("EA", "GA", "EI")])
    # Simpson's rule is exact here, as the moments are linear between the joints.
    weights = np.outer(np.diff(_stations(solution)), [1 / 6, 4 / 6, 1 / 6])
    work = np.einsum("kij,kij,k,ij", real, virtual, flexibilities, weights)
    return float(moved[joint, across]), float(
        work + reactions[0] * reactions[1] @ structure.link_flexibilities
    )


def _stations(solution: Solution) -> list[float]:
    return sorted({joint[solution.truss.scheme.along] for joint in solution.structure.joints})


def _inner_forces(solution: Solution, section: Section, case: LoadCase, reactions: NDArray) -> NDArray:
    """Returns the axial force, the shear and the moment at the start, middle and end of each stretch."""
    truss, structure = solution.truss, solution.structure
    along, across = truss.scheme.along, truss.scheme.direction.axis
    forces, joints = np.zeros((len(truss.joints), truss.dimension)), np.array(structure.joints)
    for joint, force in case.float_forces().items():
        forces[joint] += force
    for link, reaction in zip(truss.links, reactions, strict=True):
        forces[link.joint] += reaction * np.array(link.vector(truss.dimension))
    level = _centroid(solution, section)
    stretches = np.array([(x, (x + y) / 2, y) for x, y in pairwise(_stations(solution))])
    before = (joints[:, along] <= stretches[:, :1]).astype(float)
    axial, shear = before @ forces[:, along], before @ forces[:, across]
    about_origin = forces[:, across] * joints[:, along] - forces[:, along] * (joints[:, across] - level)
    moments = shear[:, None] * stretches - (before @ about_origin)[:, None]
    return np.stack(np.broadcast_arrays(axial[:, None], shear[:, None], moments))


def _centroid(solution: Solution, section: Section) -> float:
    panel, structure = section.panel, solution.structure
    across = solution.truss.scheme.direction.axis
    chords = [bar for bar in panel.bars if panel.is_chord(bar)]
    weights = [structure.values.stiffness(bar.group) * float(bar.step[panel.along]) for bar in chords]
    return (
        float(np.average([float(bar.start[across]) for bar in chords], weights=weights))
        * structure.units[across]
    )
