"""For every scheme, the site's solver agrees with the stiffness method."""

import numpy as np
import pytest

from handbook.model import catalogue
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from tests.js.agreement import (
    CALCULATOR,
    assert_same_bar_forces,
    link_with_every_input,
    small_counts,
    unusual_values,
)


def assert_close(found, expected):
    np.testing.assert_allclose(found, expected, atol=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_truss_its_response_and_an_influence_line(node, name):
    scheme = catalogue.find(name)
    values = unusual_values(scheme, small_counts(scheme)[-1])
    structure = Structure.of(scheme, values)
    reference, truss = Reference(structure), structure.truss
    bar = len(truss.bars) // 3
    found = node.call("tests/js/solver.js", "solved", name, vars(values), bar)

    assert found["names"] == truss.names
    assert found["bars"] == [truss.bar_name(k) for k in range(len(truss.bars))]
    np.testing.assert_allclose(found["joints"], structure.joints, atol=1e-9)
    for load in scheme.loads:
        solution, case = reference.loaded(load), found["cases"][load]
        assert_close(case["forces"], np.concatenate([solution.forces, solution.reactions]))
        assert_close(case["displacements"], solution.displacements)
    model, unit_loads = reference.model, np.eye(len(truss.joints) * truss.dimension)
    assert_close(found["influence"], [model.forces(model.displacements(x))[bar] for x in unit_loads])


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_force_diagram_under_all_loads_and_strains(node, name):
    scheme = catalogue.find(name)
    link = link_with_every_input(scheme)
    assert_same_bar_forces(node.call(CALCULATOR, "barForces", name, link), scheme, link)
