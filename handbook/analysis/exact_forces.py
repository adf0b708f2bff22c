"""The forces, reactions and influence lines of a determinate structure as exact numbers, such as -2√2/3."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction

import sympy
from flint import fmpq

from handbook.algebra.polynomials import fraction
from handbook.analysis.influence_line import InfluenceLine
from handbook.analysis.results import CaseResult
from handbook.errors import InputError
from handbook.mechanics.solution import Solution
from handbook.mechanics.statics import ZERO, Statics, exact
from handbook.model.scheme.elements import SUPPORTS, Measure
from handbook.model.scheme.values import Values
from handbook.model.truss.loading import LoadCase, as_typed
from handbook.model.truss.model import Link

_ROUNDED = "there are no exact values: an angle, a weight or the length of a loaded bar has been rounded"


def _exact_statics(solution: Solution) -> Statics:
    if solution.statics is None:
        raise InputError(
            "exact values are given for determinate trusses, and this one is statically indeterminate"
        )
    if any(link.direction for link in solution.truss.links):
        raise InputError(_ROUNDED)
    return solution.statics


def _typed(number: float) -> sympy.Expr:
    return sympy.Rational(Fraction(as_typed(number)))


def _metres(measure: Measure, values: Values) -> sympy.Expr:
    size = _typed(values.sizes[measure.size]) if measure.size else 1
    return sympy.Rational(measure.factor) * sympy.sqrt(measure.root) * size


def _units_and_arms(solution: Solution) -> tuple[list[sympy.Expr], list[sympy.Expr]]:
    """Returns the unit of each axis, and the length that turns each member's force density into a force."""
    truss = solution.truss
    units = [_metres(unit, solution.structure.values) for unit in truss.scheme.units]
    lengths = {
        step: sympy.sqrt(sum((sympy.Rational(x) * unit) ** 2 for x, unit in zip(step, units, strict=True)))
        for step in set(truss.steps)
    }
    return units, [*(lengths[step] for step in truss.steps), *(units[link.axis] for link in truss.links)]


def exact_members(solution: Solution, case: LoadCase) -> list[sympy.Expr]:
    """Returns the force in each bar and then in each support link, in N.

    Sizes and loads count as the decimals that they were given as.
    """
    statics = _exact_statics(solution)
    if any(isinstance(x, float) for force in case.forces.values() for x in force):
        raise InputError(_ROUNDED)
    units, arms = _units_and_arms(solution)
    members = [sympy.Integer(0)] * len(arms)
    for axis, unit in enumerate(units):
        densities = statics.densities(axis, {j: exact(force[axis]) for j, force in case.forces.items()})
        members = [
            x + sympy.Rational(fraction(q)) * arm / unit
            for x, q, arm in zip(members, densities, arms, strict=True)
        ]
    return members


def with_exact(result: CaseResult, solution: Solution, case: LoadCase) -> CaseResult:
    texts = list(map(str, exact_members(solution, case)))
    return replace(
        result,
        bars=[bar._replace(exact=x) for bar, x in zip(result.bars, texts, strict=False)],
        reactions=[
            r._replace(exact=x) for r, x in zip(result.reactions, texts[len(result.bars) :], strict=True)
        ],
    )


def exact_ordinates(solution: Solution, line: InfluenceLine) -> list[sympy.Expr]:
    """Returns the ordinates of an influence line, with one exact solution for each weight of a member."""
    statics, (axis, sign) = _exact_statics(solution), solution.truss.scheme.direction
    units, arms = _units_and_arms(solution)
    if line.effect.joint is None:
        terms = [(member, arms[member] / units[axis], exact(sign)) for member in line.effect.members]
    else:
        densities, gives = statics.densities(axis, {line.effect.joint: 1}), _flexibilities(solution, arms)
        terms = [(x, gives[x] * (arms[x] / units[axis]) ** 2, q) for x, q in enumerate(densities) if q]
    strains: dict[sympy.Expr, list[fmpq]] = defaultdict(lambda: [ZERO] * statics.size)
    for member, weight, factor in terms:
        strains[weight][member] = factor
    motions = {x: statics.motions(of_weight)[axis :: len(units)] for x, of_weight in strains.items()}
    return [
        sympy.Add(*(weight * sympy.Rational(fraction(moved[joint])) for weight, moved in motions.items()))
        for joint in line.joints
    ]


def _flexibilities(solution: Solution, arms: list[sympy.Expr]) -> list[sympy.Expr]:
    """Returns how much each member stretches under 1 N."""
    truss, values = solution.truss, solution.structure.values
    stiffness = {x: _typed(values.modulus(x)) * _typed(values.area(x)) for x in truss.scheme.groups}

    def of_link(link: Link) -> sympy.Expr:
        if values.rigid or not link.is_elastic:
            return sympy.Integer(0)
        if link.length:
            return _metres(link.length, values) / stiffness[SUPPORTS]
        return 1 / _typed(link.stiffness or 0)

    bars = (arm / stiffness[bar.group] for bar, arm in zip(truss.bars, arms, strict=False))
    return [*bars, *map(of_link, truss.links)]


def with_exact_ordinates(line: InfluenceLine, solution: Solution) -> InfluenceLine:
    texts = map(str, exact_ordinates(solution, line))
    return replace(line, ordinates=[x._replace(exact=y) for x, y in zip(line.ordinates, texts, strict=True)])
