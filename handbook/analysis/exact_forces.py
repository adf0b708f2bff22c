"""The forces and reactions of a determinate structure as exact numbers, such as -2√2/3."""

from dataclasses import replace
from fractions import Fraction

import sympy

from handbook.algebra.polynomials import fraction
from handbook.analysis.results import CaseResult
from handbook.errors import InputError
from handbook.mechanics.solution import Solution
from handbook.mechanics.statics import exact
from handbook.model.truss.loading import LoadCase, as_typed


def exact_members(solution: Solution, case: LoadCase) -> list[sympy.Expr]:
    """Returns the force in each bar and then in each support link, in N.

    Sizes and loads count as the decimals that they were given as.
    """
    truss, sizes = solution.truss, solution.structure.values.sizes
    if solution.statics is None:
        raise InputError(
            "exact values are given for determinate trusses, and this one is statically indeterminate"
        )
    if any(link.direction for link in truss.links) or any(
        isinstance(x, float) for f in case.forces.values() for x in f
    ):
        raise InputError(
            "there are no exact values: an angle, a weight or the length of a loaded bar has been rounded"
        )
    units = [
        sympy.Rational(unit.factor * Fraction(as_typed(sizes[unit.size]) if unit.size else 1))
        * sympy.sqrt(unit.root)
        for unit in truss.scheme.units
    ]
    lengths = {
        step: sympy.sqrt(sum((sympy.Rational(x) * unit) ** 2 for x, unit in zip(step, units, strict=True)))
        for step in set(truss.steps)
    }
    arms = [*(lengths[step] for step in truss.steps), *(units[link.axis] for link in truss.links)]
    members = [sympy.Integer(0)] * len(arms)
    for axis, unit in enumerate(units):
        densities = solution.statics.densities(
            axis, {j: exact(force[axis]) for j, force in case.forces.items()}
        )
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
