"""Bounds and estimates of the first two frequencies, for equal masses m. docs/method.md derives them."""

from collections.abc import Callable
from functools import partial

from handbook.algebra.tree import Tree
from handbook.formulas.kinds.model import Degree, ResultKind, Subject, SumKind, Topic
from handbook.formulas.kinds.solver import Expected, Solver
from handbook.model.truss.model import Truss

_PROBE = Subject(of="deflection")
_TRACE = SumKind("trace", ("axis",), Degree(2, 2))
_MASSES = SumKind("masses", (), Degree(0, 1))
FLEXIBILITY = SumKind("flexibility", (), Degree(2, 3), _PROBE)
_SQUARES = {"T_1": SumKind("square", (), Degree(4, 4)), "T_2": SumKind("other-square", (), Degree(4, 4))}
_MOMENTS = {"M_2": SumKind("moment2", (), Degree(4, 5)), "M_3": SumKind("moment3", (), Degree(6, 7))}
_REST = ("+", "T_1", ("neg", ("^", ("/", "M_3", "M_2"), 2)))


def _with_masses(truss: Truss) -> list[Subject]:
    return [Subject(axis=truss.scheme.masses.axis)] if truss.masses else []


def _probed(truss: Truss) -> list[Subject]:
    probe = truss.probes.get("deflection")
    return [subject for subject in _with_masses(truss) if probe and probe[1].axis == subject.axis]


def _from_flexibility(flexibility: Tree, factor: int = 1) -> Tree:
    return ("sqrt", ("/", factor, ("*", "m", flexibility)))


def _from_square(square: Tree) -> Tree:
    return ("sqrt", ("sqrt", ("/", 1, ("*", ("^", "m", 2), square))))


def _by_eigenvalue(stand_in: Callable[[Solver], float]) -> Callable[[Solver, Subject], Expected]:
    """Makes the check of a formula that puts `stand_in` for an eigenvalue of the flexibility matrix."""
    return lambda solver, _: Expected((solver.values.m * stand_in(solver)) ** -0.5)


def _rayleigh(solver: Solver) -> float:
    second, third = solver.moments()
    return third / second


def _second_eigenvalue(solver: Solver) -> float:
    symmetric, other = solver.squares()
    return max(symmetric - _rayleigh(solver) ** 2, other) ** 0.5


_frequency = partial(ResultKind, unit="rad/s", topic=Topic.FREQUENCY, mode=1, subjects=_with_masses)
DUNKERLEY = _frequency(
    id="frequency.dunkerley",
    title="First frequency, Dunkerley's lower bound",
    label="Dunkerley",
    symbol="omega_D",
    claim="lower bound",
    expression=_from_flexibility("D"),
    sums={"D": _TRACE},
    why_absent="no joint has a mass",
    check=_by_eigenvalue(lambda solver: solver.trace(solver.truss.scheme.masses.axis)),
)


def _dunkerley_along(axes: str, title: str, label: str) -> ResultKind:
    # The upward axis leads.
    sums = {f"D_{x}": _TRACE._replace(takes=(), fixed=Subject(axis=axes.index(x))) for x in reversed(axes)}
    return _frequency(
        id=f"frequency.dunkerley-{axes}",
        title=f"First frequency, Dunkerley's lower bound{title}",
        label=label,
        note="Here the masses move along every axis, which brings in sway.",
        symbol=f"omega_D{axes}",
        claim="lower bound",
        expression=_from_flexibility(("+", *sums)),
        sums=sums,
        subjects=lambda truss: _with_masses(truss) if truss.dimension == len(axes) else [],
        check=_by_eigenvalue(lambda solver: sum(map(solver.trace, range(len(axes))))),
        all_directions=True,
    )


DUNKERLEY_XY = _dunkerley_along("xy", " for motion in both directions", "Dunkerley, x and y")
DUNKERLEY_XYZ = _dunkerley_along("xyz", " for motion in space", "Dunkerley, x, y and z")
SIMPLIFIED = _frequency(
    id="frequency.simplified",
    title="First frequency, simplified Dunkerley estimate",
    label="simplified",
    note="Dunkerley's sum is replaced by half the number of masses times the flexibility of the ringed "
    "joint. The result may be above or below the true frequency.",
    symbol="omega_*",
    claim="estimate",
    expression=_from_flexibility(("*", "K", "X"), 2),
    sums={"K": _MASSES, "X": FLEXIBILITY},
    subjects=_probed,
    why_absent="the scheme reports no deflection in the direction in which its masses move",
    check=_by_eigenvalue(lambda solver: len(solver.truss.masses) * solver.probe_flexibility() / 2),
)
LOWER = _frequency(
    id="frequency.lower",
    title="First frequency, lower bound from the second-order trace",
    label="lower bound",
    symbol="omega_L",
    claim="lower bound",
    expression=_from_square(("max", "T_1", "T_2")),
    unmirrored=_from_square("T_1"),
    sums=_SQUARES,
    check=_by_eigenvalue(lambda solver: max(solver.squares()) ** 0.5),
    over_pairs=True,
)
UPPER = _frequency(
    id="frequency.upper",
    title="First frequency, Rayleigh's upper bound",
    label="upper bound",
    symbol="omega_U",
    claim="upper bound",
    expression=("sqrt", ("/", "M_2", ("*", "m", "M_3"))),
    sums=_MOMENTS,
    check=_by_eigenvalue(_rayleigh),
    over_pairs=True,
)
SECOND = _frequency(
    id="frequency2.lower",
    title="Second frequency, lower bound",
    label="second, lower bound",
    symbol="omega_2L",
    claim="lower bound",
    expression=_from_square(("max", _REST, "T_2")),
    unmirrored=_from_square(_REST),
    sums=_SQUARES | _MOMENTS,
    check=_by_eigenvalue(_second_eigenvalue),
    mode=2,
    over_pairs=True,
)
COLLOCATION = _frequency(
    id="frequency2.collocation",
    title="Second frequency, estimate by collocation",
    note="The simplified estimate, with a factor on each term.",
    symbol="omega_2*",
    claim="estimate",
    expression=SIMPLIFIED.expression,
    sums={"K": _MASSES, "X": SumKind("collocation", (), None, _PROBE)},
    subjects=lambda truss: _with_masses(truss) if truss.scheme.collocation else [],
    check=_by_eigenvalue(lambda solver: len(solver.truss.masses) * solver.collocated_flexibility() / 2),
    mode=2,
)
KINDS = [DUNKERLEY, DUNKERLEY_XY, DUNKERLEY_XYZ, SIMPLIFIED, LOWER, UPPER, SECOND, COLLOCATION]
