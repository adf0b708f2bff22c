import pytest

from handbook.mechanics.sized import SizedTerms
from handbook.mechanics.solution import Solution
from handbook.mechanics.solved_sums import SolvedSums
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.structure import Structure
from tests.examples.general import KING_POST, RAISED, parsed

SOLVERS = {
    "rational": lambda: ExactTerms(Statics(lay_out(parsed(KING_POST), 0))),
    "in sizes": lambda: SizedTerms(lay_out(parsed(RAISED), 0)),
    "floating point": lambda: SolvedSums(Solution(Structure.of(scheme := parsed(RAISED), resolve(scheme)))),
}


@pytest.mark.parametrize("solver", SOLVERS)
def test_an_unknown_kind_of_sum_is_an_error(solver):
    with pytest.raises(ValueError, match="no known sum"):
        SOLVERS[solver]().of(Quantity("rotation", "snow", "deflection"))


@pytest.mark.parametrize(
    ("solver", "kind"), [("in sizes", "beam"), ("in sizes", "moment2"), ("floating point", "web")]
)
def test_so_is_a_kind_that_a_solver_cannot_work_out(solver, kind):
    with pytest.raises(ValueError, match="gives no"):
        SOLVERS[solver]().of(Quantity(kind, "snow", "deflection"))
