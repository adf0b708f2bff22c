"""Catalogue schemes against results from the method of sections and from a published benchmark."""

from functools import cache
from math import hypot, sqrt

import pytest
from pytest import approx

from handbook.formulas.derive import derive
from handbook.formulas.evaluate import Evaluation
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure


@cache
def entry(name):
    return derive(catalogue.find(name))


def formulas(name, **given):
    return Evaluation(entry(name), resolve(catalogue.find(name), given)).results()


def solved(name, load="uniform", **given):
    """Returns the bar forces by name and by group, and the reactions by support and axis, for P = 1."""
    scheme = catalogue.find(name)
    solution = Solution(Structure.of(scheme, resolve(scheme, given | {"P": 1})))
    truss, case = solution.truss, solution.case(load)
    results = {name: case.forces[bar] for name, bar in truss.marked.items()}
    results |= {group: case.forces[[bar.group == group for bar in truss.bars]] for group in scheme.bars}
    return results | {x.name + "xyz"[x.axis]: r for x, r in zip(truss.links, case.reactions, strict=True)}


def test_warren_formula_gives_the_benchmark_of_blatman_and_sudret():
    results = formulas("warren", n=6, a=4, h=2, E=210e9, F=20e-4, P=50e3, **{"F.diagonals": 10e-4})
    expected = 50e3 / 210e9 * (2 * (36 + 100 + 140) / 20e-4 + sqrt(2) * 2 * (2 + 6 + 10) / 10e-4)
    assert results["deflection.uniform-top"] == approx(expected, rel=1e-12)
    assert results["deflection.uniform-top"] == approx(77.836e-3, abs=1e-6)


@pytest.mark.parametrize("n", [1, 4, 50])
def test_cantilever_formula_is_the_sum_over_its_bars(n):
    a, h = 4, 3
    chords = sum(k**2 + (k - 1) ** 2 for k in range(1, n + 1)) * a**3 / h**2
    web = n * (5**3 / h**2 + h)
    assert formulas("cantilever-pratt", n=n, a=a, h=h, E=1, F=1, P=1)["deflection.point"] == approx(
        chords + web
    )


def test_a_long_girder_is_as_stiff_as_its_chords():
    results = formulas("warren", n=2000, h=2, E=2e11, F=1e-3)
    assert results["stiffness.equivalent"] == approx(2e11 * 1e-3 * 2**2 / 2, rel=1e-5)


@pytest.mark.parametrize("form", ["through", "deck", "square-ends"])
@pytest.mark.parametrize(("kind", "sign"), [("pratt", 1), ("howe", -1)])
def test_pratt_diagonals_pull_and_howe_diagonals_push(kind, sign, form):
    forces = solved(f"{kind}-{form}", n=8, a=4, h=3)["diagonals"]
    inner = [force for force in forces if abs(force) < 3 * 5 / 3]
    assert sorted(inner) == approx(sorted(2 * [sign * shear * 5 / 3 for shear in (0.5, 1.5, 2.5)]))


def test_a_k_diagonal_takes_half_the_shear():
    assert solved("k-truss", n=7, a=4, h=6)["end-diagonal"] == approx(-3 / 2 * 5 / 3)


def test_a_baltimore_end_post_takes_the_whole_shear():
    assert solved("baltimore", n=5, a=8, h=6)["end-diagonal"] == approx(-4.5 * 10 / 6)


def test_a_gerber_span_hangs_on_its_hinge():
    # The suspended span has two loaded inner joints; the hinge is one panel past the pier.
    results = solved("gerber-two-span", n=3)
    assert results["Dy"] == approx(1)
    assert results["Ay"] == approx(5 / 2 - 2 / 6)


@pytest.mark.parametrize(
    ("name", "span", "rise"),
    [("three-hinged-arch", 8, 3), ("three-hinged-portal", 10, 3), ("three-hinged-gable", 10, 5.5)],
)
def test_thrust_is_the_beam_moment_over_the_rise(name, span, rise):
    assert solved(name, "point", n=4, a=1, h=1)["Ax"] == approx(span / 4 / rise)


def test_a_tower_leg_takes_the_overturning_moment():
    assert solved("tower-diagonal", n=5, a=2, h=3)["leeward-leg"] == approx(-15 * 3 / 2)


def test_a_triangular_girder_bends_without_twisting():
    results = solved("triangular-girder", n=6, a=2, h=1.5)
    assert results["top-chord"] == approx(-(3 * 6 - 1 - 3 - 5) / 1.5)
    assert [results[name] for name in ("Az", "Bz", "Dz", "Gz")] == approx([1.5] * 4)


def test_a_bowstring_follows_its_line_of_thrust():
    results = solved("roof-bowstring", n=5, a=2, h=3)
    assert results["diagonals"] == approx(0)
    assert results["bottom"] == approx(20**2 / 2 / 8 / 3)


@pytest.mark.parametrize(("name", "sign"), [("roof-pratt", 1), ("roof-howe", -1)])
def test_a_pitched_roof(name, sign):
    results = solved(name, n=4, a=2, h=1)
    assert results["rafter"] == approx(-3.5 * hypot(2, 1))
    assert (sign * results["diagonals"] > 0).all()
