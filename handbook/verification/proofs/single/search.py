"""Finds the forces under a unit force on each joint, by the solvers of the derivation. Nothing trusts it."""

from collections.abc import Iterable, Iterator

from handbook.algebra.multivariate import Function
from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import Tree, multiply, power, rational
from handbook.formulas.entry import Entry
from handbook.mechanics.one_truss import exact_solver
from handbook.mechanics.sized import SizedTerms
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Scheme
from handbook.verification.proofs.single.frame import Certificate, in_sizes
from handbook.verification.proofs.surds import ONE, RING, Surd
from handbook.verification.proofs.verdict import solved


def search(scheme: Scheme, entry: Entry) -> Certificate:
    statics = solved(scheme, entry, 0)
    solver = exact_solver(statics)
    freedoms = [
        (joint, axis) for joint in range(len(statics.truss.joints)) for axis in range(scheme.dimension)
    ]
    if isinstance(solver, SizedTerms):
        return {x: _nonzero(map(_surd, solver.under_unit_force(*x))) for x in freedoms}
    return {x: _nonzero(map(in_sizes, _in_units(solver, *x))) for x in freedoms}


def _nonzero(forces: Iterable[Surd]) -> dict[int, Surd]:
    return {member: x for member, x in enumerate(forces) if x}


def _in_units(solver: ExactTerms, joint: int, axis: int) -> Iterator[Tree]:
    """The rational solver measures in axis units, which may hold a root."""
    truss, units = solver.truss, [unit.tree() for unit in solver.truss.scheme.units]
    scales = [*[1] * len(truss.bars), *(units[link.axis] for link in truss.links)]
    for density, scale in zip(solver.statics.densities(axis, {joint: 1}), scales, strict=True):
        yield multiply([rational(fraction(density)), scale, units[axis]], [power(units[axis], 2)])


def _surd(function: Function) -> Surd:
    places = [RING.names().index(size) for size in function.field.variables]
    above, below = (
        part.compose(*(RING.gen(x) for x in places), ctx=RING) for part in (function.above, function.below)
    )
    return Surd((above, below, ONE))
