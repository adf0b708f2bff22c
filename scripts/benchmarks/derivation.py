"""The uniform-load deflection of the arch for n = 1..18: ours, SymPy's best, and the papers' method."""

import multiprocessing
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from benchmarks.timing import HANDBOOK, Measurement, best_of, duration, require_equal, run
from handbook.algebra.lengths import Monomial
from handbook.mechanics.monomials import Terms
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model import catalogue
from handbook.model.truss.expand import expand
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity

SCHEME = catalogue.find("arched-cross-lattice")
NS = range(1, 19)
CAP = 30  # seconds for the symbolic inverse
SIZES = dict(zip("ah", sympy.symbols("a h", positive=True), strict=True))
UNITS = list(SIZES.values())
FIELD = sympy.QQ.frac_field(*UNITS)


def ours() -> list[Terms]:
    quantity = Quantity("displacement", "uniform", "deflection")
    return [ExactTerms(Statics(expand(SCHEME, n))).of(quantity) for n in NS]


def _steps(truss: Truss) -> list[list[Any]]:
    """Return each bar's extent along the axes, in axis units."""
    ends = ((truss.joints[bar.start], truss.joints[bar.end]) for bar in truss.bars)
    return [[sympy.Rational(p - q) for p, q in zip(*pair, strict=True)] for pair in ends]


def _system(truss: Truss, entry: Callable[[list[Any], int], Any], one: Any) -> dict[int, dict[int, Any]]:
    """Return the equilibrium matrix, with the load and the unit force as two more columns."""
    size = 2 * len(truss.joints)
    rows: dict[int, dict[int, Any]] = {row: {} for row in range(size)}
    for member, (bar, step) in enumerate(zip(truss.bars, _steps(truss), strict=True)):
        for axis in (axis for axis in range(2) if step[axis]):
            rows[2 * bar.start + axis][member] = value = entry(step, axis)
            rows[2 * bar.end + axis][member] = -value
    for member, link in enumerate(truss.links, len(truss.bars)):
        rows[2 * link.joint + link.axis][member] = -one
    for joint in truss.loads["uniform"]:
        rows[2 * joint + 1][size] = -one
    rows[2 * truss.probes["deflection"][0] + 1][size + 1] = -one
    return rows


def _length(step: list[Any]) -> Any:
    return sympy.sqrt(sympy.factor_terms(sum((x * unit) ** 2 for x, unit in zip(step, UNITS, strict=True))))


def by_sympy(solve: Callable[[DomainMatrix, int], DomainMatrix]) -> list[Any]:
    """Solve for force densities over the field of a and h, so that SymPy meets no root either."""
    results = []
    for truss in (expand(SCHEME, n) for n in NS):
        size = 2 * len(truss.joints)
        rows = _system(truss, lambda step, axis: FIELD.gens[axis] * sympy.QQ.convert(step[axis]), FIELD.one)
        solution = solve(DomainMatrix(rows, (size, size + 2), FIELD), size).to_list()
        kinds = [tuple(map(abs, step)) for step in _steps(truss)] + [link.axis for link in truss.links]
        sums: dict[Any, Any] = {}
        for kind, (loaded, probed) in zip(kinds, solution, strict=True):
            sums[kind] = sums.get(kind, FIELD.zero) + loaded * probed
        weights = {kind: UNITS[kind] if isinstance(kind, int) else _length(list(kind)) ** 3 for kind in sums}
        results.append(sum(FIELD.to_sympy(total) * weights[kind] for kind, total in sums.items()))
    return results


SOLVERS: dict[str, Callable[[DomainMatrix, int], DomainMatrix]] = {
    "rref": lambda matrix, size: matrix.rref(method="GJ")[0][:, size:],
    "lu_solve": lambda matrix, size: matrix[:, :size].lu_solve(matrix[:, size:]),
}


def by_inverse(n: int) -> None:
    """Invert the matrix of direction cosines symbolically, as the papers do."""
    truss = expand(SCHEME, n)
    rows = _system(truss, lambda step, axis: step[axis] * UNITS[axis] / _length(step), sympy.Integer(1))
    sympy.Matrix(len(rows), len(rows), lambda row, column: rows[row].get(column, 0)).inv()


def _expression(monomial: Monomial) -> Any:
    lengths = (
        (sympy.sqrt(sum(w * SIZES[size] ** 2 for size, w in length)), exponent)
        for length, exponent in monomial.powers
    )
    return sympy.sqrt(monomial.root) * sympy.prod(length**exponent for length, exponent in lengths)


def measure() -> Iterator[Measurement]:
    expected = [sum(sympy.Rational(str(x)) * _expression(m) for m, x in row.items()) for row in ours()]
    times: dict[str, list[float]] = {"ours": []}
    # In turns, so that a slow spell of the machine hits both sides.
    for name, solve in [*SOLVERS.items()] * 3:
        times["ours"].append(best_of(3, ours)[0])
        seconds, by_peer = best_of(1, partial(by_sympy, solve))
        times.setdefault(name, []).append(seconds)
        differences = {sympy.expand(x - y) for x, y in zip(by_peer, expected, strict=True)}
        require_equal(differences, {0}, f"SymPy's {name}")
    our_time = min(times["ours"])
    yield "This handbook, with laying out the 18 trusses", duration(our_time)
    for name in SOLVERS:
        figure = f"{duration(min(times[name]))}, {min(times[name]) / our_time:.0f} times as long"
        yield f"SymPy, sparse `DomainMatrix.{name}` over QQ(a, h)", figure
    process = multiprocessing.Process(target=by_inverse, args=(1,))
    seconds, _ = best_of(1, lambda: (process.start(), process.join(CAP)))  # type: ignore[func-returns-value]
    yield (
        "SymPy, `Matrix.inv` on direction cosines, n = 1 alone",
        f"stopped after {CAP} s" if process.is_alive() else duration(seconds),
    )
    process.kill()
    process_time = min(run(HANDBOOK, "derive", SCHEME.id).seconds for _ in range(3))
    yield (
        f"`handbook derive {SCHEME.id}`: the whole process, all formulas, with their check",
        duration(process_time),
    )
