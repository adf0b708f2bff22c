"""Displacements, reactions and bar forces, each under every load case."""

from collections.abc import Iterator
from functools import partial

from handbook.formulas.kinds.model import BarFamily, Degree, ResultKind, Subject, SumKind, Topic
from handbook.formulas.kinds.solver import Expected, Solver
from handbook.model.truss.invariants import acts_along, supports_of
from handbook.model.truss.model import Truss

DISPLACEMENT = SumKind("displacement", ("load", "of"), Degree(2, 3))
_REACTION = SumKind("reaction", ("load", "of", "axis"), Degree(1, 2))
_per_load = partial(ResultKind, expression=("*", "P", "X"))


def _displacement(probe: str, title: str, symbol: str, topic: Topic, why_absent: str = "") -> ResultKind:
    return _per_load(
        id=probe + ".{load}",
        title=title,
        symbol=symbol,
        unit="m",
        topic=topic,
        why_absent=why_absent,
        sums={"X": DISPLACEMENT},
        subjects=lambda truss: [Subject(load, probe) for load in truss.loads if probe in truss.probes],
        check=lambda solver, subject: solver.displacement(subject.cause, probe),
    )


def _left_abutment(truss: Truss, load: str) -> str | None:
    """Names the left support, if this load is vertical and two supports resist its spreading."""
    return supports_of(truss).left if acts_along(truss, load, truss.scheme.up) else None


def _reactions(truss: Truss) -> Iterator[Subject]:
    for load in truss.loads:
        thrust = _left_abutment(truss, load)
        yield from (
            Subject(load, name, axis) for name, axis in supports_of(truss).single if axis or not thrust
        )


def _solved_reaction(solver: Solver, subject: Subject) -> Expected:
    return solver.reaction(subject.cause, solver.truss.link_number(str(subject.of), subject.axis or 0))


def _solved_thrust(solver: Solver, subject: Subject) -> Expected:
    """Returns the reaction of the left abutment, which it finds anew in the truss at hand."""
    truss = solver.truss
    links = [
        (truss.joints[link.joint][0], number) for number, link in enumerate(truss.links) if link.axis == 0
    ]
    return solver.reaction(subject.cause, min(links)[1])


DEFLECTION = _displacement(
    "deflection", "Deflection", "Delta", Topic.DEFLECTION, "the scheme file has no probe named deflection"
)
SHIFT = _displacement("shift", "Support shift", "delta", Topic.SHIFT)
REACTION = _per_load(
    id="reaction.{slug}-{axis}.{load}",
    title="Reaction at {name} along {axis}",
    symbol="{AXIS}_{name}",
    unit="N",
    topic=Topic.REACTION,
    sums={"X": _REACTION},
    subjects=_reactions,
    check=_solved_reaction,
    omit_zero=True,
)
THRUST = _per_load(
    id="thrust.{load}",
    title="Thrust",
    symbol="H",
    unit="N",
    topic=Topic.REACTION,
    sums={"X": _REACTION},
    subjects=lambda truss: [Subject(x, left, 0) for x in truss.loads if (left := _left_abutment(truss, x))],
    check=_solved_thrust,
    omit_zero=True,
)
FORCE = _per_load(
    id="force.{name}.{load}",
    title="Force in the {spaced}",
    symbol="S_{number}",
    unit="N",
    topic=Topic.FORCE,
    sums={"X": SumKind("force", ("load", "of"), Degree(1, 2))},
    subjects=lambda truss: [Subject(load, bar) for load in truss.loads for bar in truss.marked],
    check=lambda solver, subject: solver.force(subject.cause, solver.truss.marked[str(subject.of)]),
)


def _families(truss: Truss) -> Iterator[Subject]:
    scheme = truss.scheme
    for load in scheme.joint_loads:
        for group, families in scheme.bars.items():
            yield from (Subject(load, family=BarFamily(group, place)) for place in range(len(families)))


def family_bars(truss: Truss, subject: Subject) -> dict[int, int]:
    """Returns the bars that a result of `FAMILY_FORCE` is about, by their index i."""
    assert subject.family
    return truss.family_bars(*subject.family)


def _solved_family_force(solver: Solver, subject: Subject) -> Expected:
    """Returns the force in one bar, whose error is measured against the largest force in the truss."""
    return solver.force(subject.cause, family_bars(solver.truss, subject)[subject.indices[0]], floor=1)


FAMILY_FORCE = _per_load(
    id="bars.{group}-{place}.{load}",
    title="Force in {bars} ({group})",
    symbol="S",
    unit="N",
    topic=Topic.EVERY_BAR,
    sums={},
    indices=("i",),
    subjects=_families,
    members=lambda truss, subject: [(i,) for i in family_bars(truss, subject)],
    check=_solved_family_force,
)
KINDS = [DEFLECTION, SHIFT, REACTION, THRUST, FORCE, FAMILY_FORCE]
