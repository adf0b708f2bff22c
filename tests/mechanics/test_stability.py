"""A mechanism gets no numbers, a near one is flagged, and a sound truss is left in peace however slender."""

import itertools
from dataclasses import replace

import pytest

from handbook.analysis.cases import case_result
from handbook.analysis.pipeline.calculation import SAFE_DISTORTION
from handbook.errors import InputError, MechanismError
from handbook.formulas import ledger
from handbook.mechanics import sparse
from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from tests.examples.texts import edited
from tests.examples.trusses import TWO_PINS, X_BRACED, roof, truss
from tests.mechanics.random_trusses import structure_of


def flagged(text, **values):
    solution = Solution(structure_of(text, **values))
    return [solution.truss.names[joint] for joint in solution.nearly_moving]


@pytest.mark.parametrize("n", [6, 300, 4000])
def test_surplus_bars_do_not_hide_an_unbraced_panel(n):
    braced = '["L[i] - U[i+1] for i = 1..n-1", "U[i] - L[i+1] for i = 1..n-1"]'
    text = edited(X_BRACED, braced.replace("1..", "0.."), braced)
    assert structure_of(text, n=n).truss.surplus > 0
    with pytest.raises(MechanismError, match="these joints can move"):
        Solution(structure_of(text, n=n))


@pytest.mark.parametrize("n", [6, 2000])
def test_a_joint_in_the_middle_of_a_chord_is_named(n):
    text = edited(X_BRACED, "[bars]", 'K = "(5/2, 1)"\n[bars]\nextra = "U[2] - K - U[3]"')
    with pytest.raises(MechanismError, match=r"without straining a bar: K$"):
        Solution(structure_of(text, n=n))
    assert flagged(edited(text, "(5/2, 1)", "(5/2, 1.001)"), n=n) == ["K"]
    assert flagged(edited(text, "(5/2, 1)", "(5/2, 1.1)"), n=n) == []


def test_a_plane_truss_in_space_is_a_mechanism_whatever_its_bars():
    joints = [(0, 0, 0), (3, 0, 3), (0, 3, 0), (3, 3, 3), (1, 2, 1), (2, 1, 2)]
    bars = " ".join(f"{x}-{y}" for x, y in itertools.combinations(range(1, 7), 2))
    with pytest.raises(MechanismError, match=r"bar: 5, 6$"):
        Solution(structure_of(truss(joints, {"all": bars}, dict.fromkeys(range(1, 5), "pin"))))


@pytest.mark.parametrize(("rise", "expected"), [(0.01, True), (0.8, False)])
def test_three_hinges_almost_in_line(rise, expected):
    joints = [(0, 0), (2, 2), (4, rise), (6, 2), (8, 0)]
    text = truss(joints, {"all": "1-2-3-1 3-4-5-3"}, {1: "pin", 5: "pin"})
    assert ("3" in flagged(text)) == expected


@pytest.mark.parametrize(("slope", "expected"), [(89.8, True), (70, False)])
def test_a_roller_whose_line_almost_meets_the_pin(slope, expected):
    assert bool(flagged(roof("", {"A": "pin", "B": f'{{ holds = "roller", slope = {slope} }}'}))) == expected


@pytest.mark.parametrize("n", [2, 50, 3000])
def test_a_slender_girder_is_sound(n):
    assert flagged(X_BRACED, n=n) == flagged(catalogue.find("warren").text, n=n) == []


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_catalogue_is_sound_where_calc_takes_it_to_be(name):
    scheme, validity = catalogue.find(name), ledger.read(name).validity
    for n in (validity.leading(1)[0], next(validity.onwards(resolve(scheme).n))):
        for size, factor in itertools.product(scheme.sizes, (SAFE_DISTORTION, 1 / SAFE_DISTORTION)):
            values = replace(resolve(scheme, {size: factor * scheme.defaults[size]}), n=n)
            assert not Solution(Structure.of(scheme, values)).nearly_moving, values


def test_stiffnesses_far_apart_lose_nothing():
    text = edited(TWO_PINS, "bars = ['1-2', '1-3',", "tie = '1-2'\nbars = ['1-3',")
    response = Solution(structure_of(text, **{"E.tie": 1e-3})).case("ridge")
    assert (response.forces[1], response.error) == pytest.approx((-16007.8106, 0), rel=1e-8, abs=1e-12)


@pytest.mark.parametrize(("error", "words"), [(3e-7, "only about 6 digits"), (0.1, "cannot solve")])
def test_lost_digits_are_reported(monkeypatch, error, words):
    sound = sparse.SparseSolver._refined
    monkeypatch.setattr(sparse.SparseSolver, "_refined", lambda *given: (sound(*given)[0], error))
    solution = Solution(structure_of(TWO_PINS))
    try:
        (message,) = case_result(solution, "ridge", solution.cases["ridge"]).cautions
    except InputError as refusal:
        message = str(refusal)
    assert words in message
