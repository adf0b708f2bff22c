"""Results for any joint of the loaded chord, and for any position of a load on that chord."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations_with_replacement, product
from typing import TYPE_CHECKING

from handbook.algebra.tree import Tree, add, negate
from handbook.formulas.kinds.model import BarFamily, Degree, ResultKind, Subject, TableKind, Topic
from handbook.formulas.kinds.solver import Expected, Solver, Tables
from handbook.formulas.kinds.statics import family_bars
from handbook.formulas.pieces import sum_of_terms, terms_of
from handbook.model.truss.chord import UNIFORM, chord_joints, loaded_chord
from handbook.model.truss.invariants import acts_along, supports_of
from handbook.model.truss.model import Truss

if TYPE_CHECKING:
    from handbook.algebra.grid import Table

NO_CHORD = "the scheme file has no load case named uniform on one row of joints"
_NO_FORCE = 1e-9  # of the largest force that the load could cause; less is round-off
_anywhere = partial(ResultKind, topic=Topic.ANY_JOINT, expression=("*", "P", "X"), sums={})


def _has_chord(truss: Truss) -> bool:
    scheme = truss.scheme.uncut
    return (scheme.has_n or scheme.is_symbolic) and loaded_chord(scheme) is not None


def _joints(truss: Truss) -> range:
    return range(len(chord_joints(truss)))


def _uniform(truss: Truss) -> list[Subject]:
    is_along = _has_chord(truss) and acts_along(truss, UNIFORM, truss.scheme.direction.axis)
    return [Subject(UNIFORM)] if is_along else []


UNIFORM_CURVE = _anywhere(
    id="curve.uniform",
    title="Deflection of joint i under the uniform load",
    symbol="Delta",
    unit="m",
    indices=("i",),
    subjects=_uniform,
    why_absent=f"{NO_CHORD}, acting in the scheme's direction",
    members=lambda truss, _: product(_joints(truss)),
    table=TableKind(lambda tables, _: tables.deflected_shape(UNIFORM), Degree(2, 2), order=4),
    check=lambda solver, subject: solver.chord_deflection(UNIFORM, *subject.indices),
)
POINT_CURVE = _anywhere(
    id="curve.point",
    title="Deflection of joint i under P at joint j",
    symbol="Delta",
    unit="m",
    indices=("i", "j"),
    is_symmetric=True,
    subjects=lambda truss: [Subject()] if _has_chord(truss) else [],
    why_absent=NO_CHORD,
    members=lambda truss, _: combinations_with_replacement(_joints(truss), 2),
    table=TableKind(lambda tables, _: tables.flexibility(), Degree(2, 1), order=3),
    check=lambda solver, subject: solver.deflection_line(subject.indices[0]).at(subject.indices[1]),
)


def _link(truss: Truss, subject: Subject) -> int:
    return truss.link_number(str(subject.of), subject.axis or 0)


def _reactions(truss: Truss) -> list[Subject]:
    return [Subject(None, *support) for support in supports_of(truss).single] if _has_chord(truss) else []


REACTION_LINE = _anywhere(
    id="influence.reaction.{slug}-{axis}",
    title="Reaction at {name} along {axis} under P at joint j",
    symbol="{AXIS}_{name}",
    unit="N",
    indices=("j",),
    subjects=_reactions,
    members=lambda truss, _: product(_joints(truss)),
    table=TableKind(lambda tables, x: tables.reaction_line(_link(tables.truss, x)), Degree(1, 0), order=1),
    check=lambda solver, x: solver.reaction_line(_link(solver.truss, x)).at(x.indices[0]),
)


def _families(truss: Truss, groups: Iterable[str]) -> Iterator[Subject]:
    for group in groups if _has_chord(truss) else ():
        yield from (Subject(family=BarFamily(group, x)) for x in range(len(truss.scheme.bars[group])))


def _solved_bar(solver: Solver, subject: Subject) -> int:
    return family_bars(solver.truss, subject)[subject.indices[0]]


BAR_LINE = _anywhere(
    id="influence.{group}-{place}",
    title="Force in {bars} ({group}) under P at joint j",
    symbol="S",
    unit="N",
    indices=("i", "j"),
    subjects=lambda truss: _families(truss, truss.scheme.bars),
    members=lambda truss, subject: product(family_bars(truss, subject), _joints(truss)),
    table=TableKind(lambda tables, x: tables.bar_lines(family_bars(tables.truss, x)), Degree(1, 0), order=1),
    check=lambda solver, x: solver.force_line(_solved_bar(solver, x)).at(x.indices[1]),
)


def _web_of_girder(truss: Truss) -> Iterable[Subject]:
    """A girder is planar, and rests on two supports or more of which only one resists spreading."""
    scheme, axes = truss.scheme, [link.axis for link in truss.links]
    is_girder = scheme.dimension == 2 and not scheme.is_tower and axes.count(0) == 1
    return _families(truss, scheme.web if is_girder else ())


def _extreme(sign: int, tables: Tables, subject: Subject) -> "Table":
    return tables.extreme(family_bars(tables.truss, subject), sign)


_of_web = partial(
    _anywhere,
    indices=("i",),
    subjects=_web_of_girder,
    members=lambda truss, subject: product(family_bars(truss, subject)),
)


def _largest(name: str, symbol: str, sign: int) -> ResultKind:
    both = partial(_extreme, 1), partial(_extreme, -1)
    return _of_web(
        id="envelope.{group}-{place}." + name,
        title=f"Largest {name} in {{bars}} ({{group}}) under P on any of the joints",
        symbol=symbol,
        unit="N",
        table=TableKind(partial(_extreme, sign), Degree(1, 1), order=2, signs_of=BAR_LINE, cut_with=both),
        check=lambda solver, x: solver.force_line(_solved_bar(solver, x)).extreme(sign),
    )


TENSION, COMPRESSION = _largest("tension", "S_max", 1), _largest("compression", "S_min", -1)


def _reversal(tension: Tree, compression: Tree) -> Tree | None:
    """Returns the smaller of the two extremes over the larger, in which the bar's length cancels."""
    if not (tension and compression):
        return 0
    if len(terms_of(tension)) > 1 or [x for _, x in terms_of(tension)] != [
        x for _, x in terms_of(compression)
    ]:
        return None
    high, low = terms_of(tension)[0][0], negate(terms_of(compression)[0][0])
    return sum_of_terms([(("+", ("/", add([high, low]), ("max", high, low)), -1), 1)])


def _solved_reversal(solver: Solver, subject: Subject) -> Expected:
    line = solver.force_line(_solved_bar(solver, subject))
    smaller, larger = sorted(abs(line.extreme(sign).value) for sign in (1, -1))
    floor = line.extreme(1).floor
    return Expected(smaller / larger, floor / larger) if larger > _NO_FORCE * floor else Expected(0.0)


REVERSAL = _of_web(
    id="envelope.{group}-{place}.reversal",
    title="Share of dead load below which the force in {bars} ({group}) can reverse",
    symbol="beta",
    unit="",
    expression="X",
    made_of=(TENSION, COMPRESSION),
    combine=_reversal,
    check=_solved_reversal,
)
KINDS = [UNIFORM_CURVE, POINT_CURVE, REACTION_LINE, BAR_LINE, TENSION, COMPRESSION, REVERSAL]
