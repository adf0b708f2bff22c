import numpy as np
import pytest
from flint import fmpq, fmpq_mat
from hypothesis import given
from hypothesis import strategies as st

from handbook.errors import MechanismError
from handbook.mechanics.elimination import Elimination
from handbook.mechanics.integers import gram, sum_of_squares
from handbook.mechanics.statics import Statics, equilibrium_rows
from handbook.model.truss.expand import expand
from tests.schemes import listed

SIZE = 5
matrices = st.lists(
    st.lists(st.sampled_from([0, 0, 1, -1, 2, 3]), min_size=SIZE, max_size=SIZE), min_size=SIZE, max_size=SIZE
)


def column(vector):
    return fmpq_mat(len(vector), 1, vector)


@given(matrices)
def test_agrees_with_dense_linear_algebra(entries):
    dense = fmpq_mat(entries)
    factors = Elimination([{k: fmpq(x) for k, x in enumerate(row) if x} for row in entries], range(SIZE))
    null_space = factors.left_null_space()
    assert len(null_space) == SIZE - dense.rank()
    assert factors.singular == bool(null_space)
    for vector in null_space:
        assert any(vector) and dense.transpose() * column(vector) == column([0] * SIZE)
    if not factors.singular:
        right = [fmpq(k + 1, 3) for k in range(SIZE)]
        assert dense * column(factors.solve(right)) == column(right)
        assert dense.transpose() * column(factors.solve_transposed(right)) == column(right)


@pytest.mark.parametrize("name", ["arched-cross-lattice", "spatial-cantilever"])
def test_the_factors_grow_in_proportion_to_n(name):
    def entries(n):
        steps = Statics(expand(listed(name)[0], n))._factors._steps
        return sum(len(step.rest) + len(step.updates) for step in steps)

    assert entries(400) < 4.2 * entries(100)


def test_a_mechanism_has_velocities_that_strain_no_bar_and_gives_no_forces():
    truss = expand(listed("double-lattice-thrust")[0], 3)
    statics = Statics(truss)
    (field,) = statics.velocities()
    flat = [part for velocity in field for part in velocity]
    rows = equilibrium_rows(truss)
    assert any(flat)
    assert not any(
        sum(row.get(member, 0) * v for row, v in zip(rows, flat, strict=True)) for member in range(len(rows))
    )
    with pytest.raises(MechanismError, match="can move"):
        statics.densities(1, {0: fmpq(1)})


@pytest.mark.parametrize("bits", [10, 26, 39, 45, 62])
def test_integer_products_are_exact_at_every_magnitude(bits):
    matrix = np.random.default_rng(bits).integers(-(2**bits), 2**bits, (6, 9))
    rows = matrix.tolist()
    assert sum_of_squares(matrix) == sum(x * x for row in rows for x in row)
    assert gram(matrix, matrix).tolist() == [
        [sum(x * y for x, y in zip(p, q, strict=True)) for q in rows] for p in rows
    ]
