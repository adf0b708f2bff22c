"""A truss compared with a beam, under the load `uniform`."""

from handbook.formulas.kinds.model import Degree, ResultKind, Subject, SumKind, Topic
from handbook.formulas.kinds.solver import FLOOR, Expected, Solver
from handbook.formulas.kinds.statics import DISPLACEMENT
from handbook.model.truss.invariants import acts_along
from handbook.model.truss.model import Truss

LOAD, PROBE = "uniform", "deflection"
_NO_GIRDER = "only a girder with a named web, under a uniform vertical load, is compared with a beam"


def _with_web(truss: Truss) -> list[Subject]:
    is_compared = truss.scheme.web and LOAD in truss.loads and PROBE in truss.probes
    return [Subject(LOAD, PROBE)] if is_compared else []


def _girder(truss: Truss) -> list[Subject]:
    up = truss.dimension - 1
    return [
        subject
        for subject in _with_web(truss)
        if truss.probes[PROBE][1].axis == up and acts_along(truss, LOAD, up)
    ]


def _over_sag(solver: Solver, number: float, floor: float) -> Expected:
    return Expected(number / solver.displacement(LOAD, PROBE).value, floor)


STIFFNESS = ResultKind(
    id="stiffness.equivalent",
    title="Equivalent bending stiffness",
    symbol="EI",
    unit="N·m²",
    topic=Topic.BEAM,
    expression=("/", "B", "U"),
    sums={"B": SumKind("beam", ("load", "of"), Degree(2, 4, 3)), "U": DISPLACEMENT},
    subjects=_girder,
    why_absent=_NO_GIRDER,
    check=lambda solver, _: _over_sag(solver, solver.beam_displacement(LOAD, PROBE), 1e-9),
)
WEB_SHARE = ResultKind(
    id="share.web",
    title="Share of the deflection that the web causes",
    symbol="eta",
    unit="",
    topic=Topic.BEAM,
    expression=("/", "W", "U"),
    sums={"W": SumKind("web", ("load", "of"), Degree(2, 3)), "U": DISPLACEMENT},
    subjects=_with_web,
    why_absent=_NO_GIRDER,
    check=lambda solver, _: _over_sag(solver, solver.web_displacement(LOAD, PROBE), FLOOR),
)
KINDS = [STIFFNESS, WEB_SHARE]
