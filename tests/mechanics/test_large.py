"""The short cuts that a large determinate truss takes."""

import numpy as np
import pytest

from handbook.errors import MechanismError
from handbook.mechanics import determinate, solution, statics
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.truss.inertia import stated_masses
from tests.mechanics.random_trusses import structure_of


def structure(name, n):
    return structure_of(catalogue.find(name).text, n=n)


@pytest.mark.parametrize("name", ["roof-pratt", "parker", "pyramid"])
@pytest.mark.parametrize("digits", [76, 6], ids=["enough digits", "too few"])
def test_rounded_displacements_are_the_exact_ones_to_the_last_digit(monkeypatch, name, digits):
    def displacements():
        solved = Solution(structure(name, 60))
        return solved.case(next(iter(solved.cases))).displacements

    exact = displacements()
    monkeypatch.setattr(determinate, "_MOST_STEPS", 0)
    monkeypatch.setattr(determinate, "_DIGITS", digits)
    assert np.array_equal(displacements(), exact)


def test_its_modes_and_their_shapes_need_no_elimination(monkeypatch):
    def shape():
        solved = Solution(structure("warren", 20))
        return solved.shape(solved.modes(stated_masses(solved.structure), 2), 0)

    exact = shape()
    monkeypatch.setattr(solution, "_LARGE", 0)
    monkeypatch.delattr(statics, "Statics")
    assert shape() == pytest.approx(exact, abs=1e-12)


def test_a_large_mechanism_is_still_refused_at_once():
    with pytest.raises(MechanismError, match="can move"):
        Solution(structure("triple-lattice-girder", 149))
