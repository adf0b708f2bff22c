import runpy

import numpy as np
import pytest

from handbook.analysis.computed import all_computed
from handbook.analysis.pipeline.confirmation import checked_error
from handbook.mechanics.solution import Solution
from handbook.model.truss.inertia import stated_masses
from handbook.model.truss.loading import LoadCase, total
from handbook.publishing.exports.scripts import script
from tests.mechanics.random_trusses import random_text, sound_seeds, structure_of


@pytest.fixture(scope="module", params=sound_seeds(24))
def solution(request):
    return Solution(structure_of(random_text(request.param)))


def close(found, expected, share=1e-9, floor=0.0):
    np.testing.assert_allclose(found, expected, rtol=0, atol=share * max(np.abs(expected).max(), floor))


def test_the_trusses_are_of_every_kind():
    trusses = [structure_of(random_text(seed)).truss for seed in sound_seeds(24)]
    assert {(x.dimension, bool(x.surplus)) for x in trusses} == {(2, False), (2, True), (3, False), (3, True)}
    assert len({(bool(link.direction), link.is_elastic) for x in trusses for link in x.links}) == 4


def test_every_joint_is_in_equilibrium(solution):
    truss, joints = solution.truss, np.array(solution.structure.joints)
    for name, case in solution.cases.items():
        response, rest = solution.case(name), np.zeros_like(joints)
        for joint, force in case.float_forces().items():
            rest[joint] += force
        for bar, force in zip(truss.bars, response.forces, strict=True):
            chord = joints[bar.end] - joints[bar.start]
            rest[[bar.start, bar.end]] += np.outer([force, -force], chord / np.linalg.norm(chord))
        for link, force in zip(truss.links, response.reactions, strict=True):
            rest[link.joint] += force * np.array(link.vector(truss.dimension))
        close(rest, 0, floor=max(np.abs(response.forces).max(), 1))


def test_reciprocity(solution):
    size = solution.truss.dimension
    units = [LoadCase({joint: tuple(row)}) for joint in range(4, 8) for row in np.eye(size).tolist()]
    matrix = np.array([solution.under(case).displacements[4:8].ravel() for case in units])
    close(matrix, matrix.T)
    # Making a bar one unit longer moves a joint as far as a unit load there stresses the bar.
    moved = solution.under(LoadCase(elongations={3: 1})).displacements[4:8].ravel()
    close(moved, [solution.under(case).forces[3] for case in units], floor=1)


def test_superposition(solution):
    factors = dict(zip(solution.cases, (1.35, -0.7, 2, 0.3), strict=True))
    together = solution.under(total(x * solution.cases[name] for name, x in factors.items()))
    for field in ("forces", "reactions", "displacements"):
        close(
            getattr(together, field),
            sum(x * getattr(solution.case(name), field) for name, x in factors.items()),
        )


def test_the_stiffness_method_agrees(solution):
    assert checked_error(solution, all_computed(solution)) < 1e-9


def exported(solution, program, tmp_path):
    (path := tmp_path / "truss.py").write_text(script(solution.structure, program, []), encoding="utf-8")
    return runpy.run_path(str(path))


def test_pynite_agrees(solution, tmp_path):
    module, size = exported(solution, "pynite", tmp_path), solution.truss.dimension
    for name in solution.cases:
        model, ours = module["build"]([name]), solution.case(name)
        model.analyze_linear(check_stability=False)
        nodes = [model.nodes[f"J{joint}"] for joint in range(len(solution.truss.joints))]
        close([(x.DX[name], x.DY[name], x.DZ[name])[:size] for x in nodes], ours.displacements, 2e-5)
        forces = [
            -x.axial(0, name) - module["restrained"](name, k) for k, x in enumerate(model.members.values())
        ]
        close(forces, ours.forces, 2e-5, 1e5)


def test_opensees_agrees(solution, tmp_path, opensees):
    module, truss = exported(solution, "opensees", tmp_path), solution.truss
    for name in solution.cases:
        module["solve"](name)
        close(
            [opensees.nodeDisp(k + 1) for k in range(len(truss.joints))],
            solution.case(name).displacements,
            2e-5,
        )
        close(
            [opensees.basicForce(k + 1)[0] for k in range(len(truss.bars))],
            solution.case(name).forces,
            2e-5,
            1e5,
        )
    module["build"]()
    close(np.sqrt(opensees.eigen(3)), solution.modes(stated_masses(solution.structure), 3).frequencies, 2e-5)
