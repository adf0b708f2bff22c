"""The critical load factor of a whole truss, against closed forms and against OpenSees."""

import math

import numpy as np
import pytest

from handbook.analysis.solving import solve
from handbook.mechanics import buckling
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve

ARCH = """
format = 1
[joints]
A = [0, 0]
C = [5, {rise}]
B = [10, 0]
[bars]
legs = "A - C - B"
[supports]
A = "pin"
B = "pin"
[loads.main]
C = "1 kN"
"""
# A pin-ended laced column, lying along x, with 1 N at each end of each chord.
COLUMN = """
format = 1
units = ["a", "h"]
[joints]
L = "(i, 0) for i = 0..n"
U = "(i, 1) for i = 0..n"
[bars]
chords = ["L[i] - L[i+1] for i = 0..n-1", "U[i] - U[i+1] for i = 0..n-1"]
diagonals = "L[i] - U[i+1] for i = 0..n-1"
posts = "L[i] - U[i] for i = 0..n"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
ends = [{ at = ["L[n]", "U[n]"], force = [-1, 0] }, { at = "U[0]", force = [1, 0] }]
"""
STIFFNESS = 2.1e11 * 1e-3


def solved(scheme, **given):
    solution = solve(scheme, resolve(scheme, given))
    return solution, solution.case(next(iter(scheme.cases))).forces


@pytest.mark.parametrize("rise", [0.15, 1, 4, 12])
def test_a_two_bar_arch_snaps_down_if_shallow_and_sways_if_steep(rise):
    solution, forces = solved(parse_scheme(ARCH.format(rise=rise)))
    sine, cosine = rise / math.hypot(5, rise), 5 / math.hypot(5, rise)
    load = 2 * STIFFNESS * min(sine**3 / cosine**2, cosine**2 / sine)
    assert 1e3 * solution.critical_factor(forces) == pytest.approx(load, rel=1e-9)
    assert solution.critical_factor(-forces) is None


@pytest.mark.parametrize(("n", "tolerance"), [(30, 5e-3), (200, 1e-4), (2000, 1e-5)])
def test_a_long_laced_column_buckles_at_engessers_load(n, tolerance):
    solution, forces = solved(parse_scheme(COLUMN), n=n, a=1, h=1, P=1)
    euler = math.pi**2 * STIFFNESS / 2 / n**2
    shear = STIFFNESS / (2 * math.sqrt(2) + 1)
    assert 2 * solution.critical_factor(forces) == pytest.approx(1 / (1 / euler + 1 / shear), rel=tolerance)


@pytest.mark.parametrize("name", ["box-girder", "x-braced", "three-hinged-arch", "double-lattice-thrust"])
def test_the_method_for_large_trusses_gives_what_the_dense_one_does(name, monkeypatch):
    solution, forces = solved(catalogue.find(name))
    dense = solution.critical_factor(forces)
    monkeypatch.setattr(buckling, "_DENSE", 0)
    assert solution.critical_factor(forces) == pytest.approx(dense, rel=1e-8)


def tangent_in_opensees(ops, structure, forces, case):
    """Gives the stiffness matrix of corotational bars whose initial forces balance the load case."""
    truss, size = structure.truss, structure.truss.dimension
    ops.wipe()
    ops.model("basic", "-ndm", size, "-ndf", size)
    for joint, position in enumerate(structure.joints):
        ops.node(joint + 1, *position)
        held = {link.axis for link in truss.links if link.joint == joint}
        ops.fix(joint + 1, *(int(axis in held) for axis in range(size)))
    for k, (bar, stiffness, force) in enumerate(
        zip(truss.bars, structure.stiffnesses, forces, strict=True), 1
    ):
        ops.uniaxialMaterial("Elastic", 2 * k, stiffness)
        ops.uniaxialMaterial("InitStrainMaterial", 2 * k + 1, 2 * k, force / stiffness)
        ops.element("corotTruss", k, bar.start + 1, bar.end + 1, 1.0, 2 * k + 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for joint, force in case.float_forces().items():
        ops.load(joint + 1, *force)
    ops.system("FullGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 0.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    return np.reshape(ops.printA("-ret"), (ops.systemSize(), -1))


@pytest.mark.parametrize(
    "name", ["box-girder", "portal-fixed", "three-hinged-arch", "pratt-through", "pyramid"]
)
def test_opensees_finds_the_same_factor(opensees, name):
    solution, forces = solved(catalogue.find(name))
    case = next(iter(solution.cases.values()))
    elastic, loaded = (
        tangent_in_opensees(opensees, solution.structure, x * forces, x * case) for x in (0, 1)
    )
    inverse_factors = np.linalg.eigvals(np.linalg.solve(elastic, elastic - loaded)).real
    assert solution.critical_factor(forces) == pytest.approx(1 / inverse_factors.max(), rel=1e-6)
