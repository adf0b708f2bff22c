import numpy as np
import pytest

from handbook.analysis.pipeline.confirmation import checked_error
from handbook.analysis.results import Results
from handbook.errors import CheckError, InputError
from handbook.formulas.evaluate import Evaluation
from handbook.mechanics import lowest_modes, matrices
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.truss.inertia import equal_masses, stated_masses
from tests.examples.trusses import X_BRACED, truss
from tests.mechanics.random_trusses import random_text, structure_of
from tests.schemes import listed

# Seventy equal brackets side by side, so that each frequency occurs seventy times.
BRACKETS = truss(
    [place for k in range(70) for place in ((3 * k, 0), (3 * k + 2, 0), (3 * k + 0.5, 1))],
    {"all": " ".join(f"{3 * k + 1}-{3 * k + 3}-{3 * k + 2}" for k in range(70))},
    {3 * k + end: "pin" for k in range(70) for end in (1, 2)},
)


def both(structure, wanted):
    solution, inertia = Solution(structure), stated_masses(structure, all_directions=True)
    return solution.modes(inertia, wanted), solution.modes(inertia).frequencies


@pytest.mark.parametrize(
    "structure",
    [
        lambda: structure_of(X_BRACED, n=60),
        lambda: structure_of(X_BRACED, n=60, **{"bar-mass": "consistent"}),
        lambda: structure_of(random_text(3, 60)),
        lambda: structure_of(catalogue.find("equilateral-frame").text, n=20),
        lambda: structure_of(BRACKETS),
    ],
    ids=["lumped", "consistent", "spatial", "elastic supports", "multiple"],
)
def test_the_lowest_modes_are_those_of_the_dense_method(structure):
    lowest, every = both(structure(), 7)
    assert len(every) > lowest_modes._DENSE
    assert lowest.frequencies == pytest.approx(every[:7], rel=1e-9)
    assert lowest.count.modes == np.count_nonzero(every < lowest.count.below) >= 7


@pytest.mark.parametrize("always", [False, True])
def test_the_count_notices_a_skipped_mode(monkeypatch, recwarn, always):
    sound = lowest_modes._searches

    def skipping(*given):
        for attempt, (squares, forces) in enumerate(sound(*given)):
            yield (squares[1:], forces[1:]) if always or not attempt else (squares, forces)

    monkeypatch.setattr(lowest_modes, "_searches", skipping)
    lowest, every = both(structure_of(X_BRACED, n=35), 3)
    if always:
        assert lowest.count is None
        assert "may have been skipped" in str(recwarn.pop().message)
    else:
        assert lowest.frequencies == pytest.approx(every[:3])


def test_a_truss_past_the_dense_limit_lies_between_its_proved_bounds():
    scheme, entry = listed("warren")
    structure = structure_of(scheme.text, n=4000)
    solution, bounds = Solution(structure), Evaluation(entry, structure.values).results()
    modes = solution.modes(equal_masses(structure), 2)
    assert bounds["frequency.lower"] < modes.frequencies[0] < bounds["frequency.upper"]
    assert modes.count.modes >= 2
    with pytest.raises(InputError, match="--modes"):
        solution.modes(equal_masses(structure))


def test_more_modes_than_there_are():
    lowest, every = both(structure_of(X_BRACED, n=2), 50)
    assert lowest.frequencies == pytest.approx(every)
    assert lowest.count.modes == len(every) == 8


def test_half_of_each_bar_goes_to_either_end():
    values = {"n": 1, "a": 3, "h": 2, "F": 1, "F.bottom": 2, "density": 10, "m": 7}
    structure = structure_of(catalogue.find("triple-lattice-girder").text, **values)
    inertia, corner = stated_masses(structure), structure.truss.names.index("L[0]")
    # The corner holds a bottom bar of 3 m, a post of 2 m and a brace of 5 m.
    from_bars = inertia.lumped(structure.truss)[corner] - inertia.at_joints.get(corner, 0)
    assert from_bars == pytest.approx(10 * (2 * 3 + 2 + 5) / 2)
    assert sum(inertia.of_bars) == pytest.approx(10 * (2 * 6 + 6 + 3 * 4 + 2 * 5 + 2 * 13**0.5))


@pytest.mark.parametrize("bar_mass", ["none", "lumped", "consistent"])
def test_the_check_of_the_lowest_modes_notices_a_wrong_frequency(monkeypatch, bar_mass):
    solution, nothing = Solution(structure_of(X_BRACED, n=35, **{"bar-mass": bar_mass})), Results({}, {}, [])
    assert checked_error(solution, nothing, only_lowest=True) < 1e-9
    sound = solution.modes

    def wrong(*given):
        modes = sound(*given)
        modes.frequencies[2] *= 1.001
        return modes

    monkeypatch.setattr(solution, "modes", wrong)
    with pytest.raises(CheckError, match="frequencies"):
        checked_error(solution, nothing, only_lowest=True)


def test_dense_and_sparse_matrices_give_the_same(monkeypatch):
    def solved():
        solution = Solution(structure_of(X_BRACED, n=6))
        response = solution.case(next(iter(solution.cases)))
        modes = solution.modes(stated_masses(solution.structure, all_directions=True))
        return response.forces, response.displacements, modes.frequencies

    dense = solved()
    monkeypatch.setattr(matrices, "_DENSE", 0)
    for one, other in zip(dense, solved(), strict=True):
        assert np.abs(one - other).max() < 1e-13 * np.abs(one).max()
