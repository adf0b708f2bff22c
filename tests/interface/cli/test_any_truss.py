"""Trusses that are indeterminate, heated, settled or heavy, against the answers of their sources."""

import math
from pathlib import Path

import pytest

import handbook as api
from tests.examples import indeterminate, trusses
from tests.examples.indeterminate import x_braced_sag
from tests.examples.texts import STARTER, edited
from tests.examples.trusses import roof


@pytest.fixture
def solved(answer, scheme_file):
    """Gives a function that returns a file's forces and reactions in kN, and its displacements in m."""

    def run(text, *words):
        found = answer("forces", scheme_file(text), *words)
        return (
            {bar["name"]: bar["force"] / 1e3 for bar in found["bars"]},
            {x["support"] + "xyz"[x["axis"]]: x["force"] / 1e3 for x in found["reactions"]},
            {joint["name"]: joint["displacement"] for joint in found["joints"]},
        )

    return run


def some(found, expected, **tolerance):
    assert {name: found[name] for name in expected} == pytest.approx(expected, **tolerance)


def test_three_bars_to_one_joint(solved):
    assert [x / 0.0254 for x in solved(trusses.THREE_BARS)[2]["4"]] == pytest.approx(
        [0.530093, -0.177894], abs=1e-6
    )


def test_a_crossed_cantilever_under_a_force_at_an_angle(solved):
    forces, _, moved = solved(trusses.CROSSED)
    published = {"1-3": 625.94, "2-4": -423.10, "3-5": 170.64, "4-6": -12.37, "4-3": -69.45, "2-3": -272.84}
    some(forces, published, abs=0.005)
    assert moved["6"][1] == pytest.approx(-0.0113, abs=5e-5)


def test_a_modulus_for_one_group(solved):
    forces, _, moved = solved(trusses.TEN_BARS)
    some(forces, {"6-4": -1349.677, "5-3": 429.611, "6-3": 21.511}, abs=5e-4)
    assert moved["2"][1] == pytest.approx(-2.293697, abs=1e-6)
    assert solved(trusses.TEN_BARS, "E=10000ksi", "E.soft=1000ksi")[0] == forces
    assert solved(trusses.TEN_BARS, "E=10000ksi")[0] != forces


def test_a_king_post_on_two_pins(solved):
    forces, reactions, _ = solved(trusses.TWO_PINS)
    some(forces, {"1-3": -16.008, "3-4": -16.008, "1-2": 0, "3-2": 0}, abs=5e-4)
    some(reactions, {"1x": 12.5, "4x": -12.5})


def test_heat(solved):
    some(solved(trusses.HEATED)[0], {"1-2": 22.1427, "1-4": 22.1427, "1-3": -31.3145}, abs=5e-5)


def test_an_inclined_roller_with_settlement_and_heat(solved):
    assert solved(trusses.SETTLED)[2]["7"][1] == pytest.approx(-0.01618, abs=5e-6)


@pytest.mark.parametrize("words", [(), ("--modes", 6)])
def test_the_bars_own_mass(answer, scheme_file, words):
    found = answer("spectrum", scheme_file(trusses.OWN_MASS), *words)
    published = [0.03428, 0.05810, 0.08901, 0.1215, 0.1947, 0.2342]
    assert [x / 5000 for x in found["hertz"][:6]] == pytest.approx(published, rel=4e-4)
    assert (found["motion"], found["assumed_mass"]) == ("xy", False)
    lumped = answer("spectrum", "my.toml", "bar-mass=lumped", *words)
    assert lumped["hertz"][0] / 5000 == pytest.approx(0.032609, abs=1e-6)


def test_masses_add_to_those_of_the_bars(answer, scheme_file):
    # 8 kg/m on three bars that meet at C, and on three at D.
    lumped = roof("[masses]\nalong = 'y'\nmass = { C = 50 }\n[defaults]\ndensity = 8000")
    by_hand = roof("[masses]\nmass = { C = 106, D = 40 }")
    first, second = (answer("spectrum", scheme_file(text))["frequencies"] for text in (lumped, by_hand))
    assert first == pytest.approx(second)


def test_y_can_be_up(solved):
    assert solved('up = "y"\n' + trusses.Y_UP)[0]["2-3"] == pytest.approx(55)


@pytest.mark.parametrize(
    ("load", "reactions"),
    [
        ('on = "tie", per_length = "2 kN/m"', (0, 6, 6)),
        ('on = "rafters", per_length = "2 kN/m", projected = true', (0, 6, 6)),
        ('on = "rafters", per_length = "2 kN/m", projected = false', (0, 10, 10)),
        ('on = "A - C", per_area = "0.5 kN/m2", spacing = "4 m", projected = true', (0, 4.5, 1.5)),
        # 10 kN at the middle of the left rafter, with the components (8, -6).
        ('on = "C - A", per_length = 2000, direction = "normal"', (-8, 6 - 25 / 6, 25 / 6)),
        ('on = "C - B", per_length = -2000, direction = "normal"', (-8, -25 / 6, 25 / 6 - 6)),
        ('on = "A - C", per_length = 2000, direction = "right", projected = true', (-8, -8 / 3, 8 / 3)),
        ("weight = true", (0, 0.0785 * 9.80665, 0.0785 * 9.80665)),
        ('weight = 1.1, on = "post"', (0, 0.01727 * 9.80665, 0.01727 * 9.80665)),
        ('at = "C", force = "10 kN", angle = 180', (10, 20 / 3, -20 / 3)),
        ('at = "C", force = "10 kN", direction = [3, -4]', (-6, 0, 8)),
    ],
)
def test_the_reactions_carry_the_whole_load(solved, load, reactions):
    assert list(solved(roof(f"[loads]\ncase = {{ {load} }}"))[1].values()) == pytest.approx(
        reactions, abs=1e-9
    )


def test_a_determinate_truss_moves_under_strains_without_force(solved):
    text = roof(
        '[loads]\nheat = { temperature = "90 °F" }\nlong = { misfit = { post = "3 mm" } }\n'
        'sink = { at = "B", settlement = "12 mm" }'
    )
    expected = {
        "heat": ("C", [3 * 6e-4, 4 * 6e-4]),
        "long": ("D", [0, -0.003]),
        "sink": ("C", [0.008, -0.006]),
    }
    for load, (joint, movement) in expected.items():
        forces, reactions, moved = solved(text, "--load", load)
        assert not any([*forces.values(), *reactions.values()])
        assert moved[joint] == pytest.approx(movement)


def test_a_sloping_roller_pushes_at_right_angles_to_its_plane(solved, answer):
    text = roof('[loads]\nC = "10 kN"', {"A": "pin", "B": '{ holds = "roller", slope = "30°" }'})
    _, reactions, moved = solved(text)
    some(reactions, {"By": 5, "Bx": -5 * math.tan(math.pi / 6), "Ax": 5 * math.tan(math.pi / 6)})
    assert moved["B"][1] / moved["B"][0] == pytest.approx(math.tan(math.pi / 6))
    assert answer("forces", "my.toml")["reactions"][-1]["resultant"] == pytest.approx(1e4 / math.sqrt(3))


def test_a_spring_gives_way_by_its_stiffness(solved):
    text = roof('[loads]\nC = "10 kN"', {"A": "pin", "B": '{ holds = "y", stiffness = "2 kN/mm" }'})
    assert solved(text)[2]["B"][1] == pytest.approx(-0.0025)
    assert solved(text, "supports=rigid")[2]["B"][1] == 0


def test_cases_add_with_factors(solved, answer):
    parts = {"dead": 1.35, "wind": 1.5, "heat": 1, "short": 1, "sink": -0.5}
    alone = {name: solved(trusses.EVERYTHING, "--load", name)[0] for name in parts}
    expected = {bar: sum(x * alone[name][bar] for name, x in parts.items()) for bar in alone["dead"]}
    assert all(any(forces.values()) for forces in alone.values())
    assert solved(trusses.EVERYTHING, "--load", "every")[0] == pytest.approx(expected)
    several = "--load", "1.35*dead + 1.5 WIND", "--load", "heat", "--load", "short - 0.5 sink"
    assert solved(trusses.EVERYTHING, *several)[0] == pytest.approx(expected)
    assert answer("forces", "my.toml", "--load", "dead", "--load", "wind")["load"] == "dead + wind"


@pytest.mark.parametrize(
    "name", ["EVERYTHING", "SETTLED", "HEATED", "OWN_MASS", "X_BRACED", "TEN_BARS", "Y_UP"]
)
def test_every_command_takes_it_and_the_independent_solver_agrees(handbook, scheme_file, name):
    path = scheme_file(getattr(trusses, name))
    exports = [("export", "--format", form) for form in ("json", "csv", "svg", "dxf")]
    for command, *words in (["verify"], ["calc"], ["show"], ["derive"], ["spectrum"], ["page"], *exports):
        code, out, err = handbook(command, path, *words)
        assert (code, bool(out)) == (0, True), (command, err)


def test_the_degree_is_reported(answer, handbook, scheme_file):
    path = scheme_file(trusses.X_BRACED)
    assert [answer(x, path)["indeterminacy"] for x in ("forces", "spectrum", "calc", "export")] == [6] * 4
    assert "indeterminate to degree 40" in handbook("forces", path, "n=40")[1]
    assert handbook("page", path)[0] == 0
    assert "one in each panel" in Path("my.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("n", [2, 6, 40, 5000])
def test_a_long_indeterminate_girder_keeps_its_digits(solved, n):
    assert -solved(trusses.X_BRACED, f"n={n}")[2][f"L[{n // 2}]"][1] == pytest.approx(
        x_braced_sag(n), rel=1e-11
    )


def test_calc_says_why_there_is_no_formula(answer, handbook, refusal, scheme_file):
    found = answer("calc", scheme_file(trusses.X_BRACED.replace('"roller"', '"pin"')))
    assert 2e-3 < found["results"]["deflection.uniform"] < x_braced_sag(6)
    assert "deflection.uniform" in found["computed"]
    assert "no formulas, as it is statically indeterminate" in handbook("calc", "my.toml")[1]
    assert "statically indeterminate" in refusal("show", "my.toml", "deflection.uniform")


def test_a_scheme_in_n_keeps_its_formulas_beside_other_loads(answer, handbook, scheme_file):
    text = edited(STARTER, "\n[loads]", '\n[loads]\nwarm = { on = "top", temperature = 10 }')
    found = answer("calc", scheme_file(text + "[materials]\ntop = { E = 2e11 }"))
    assert found["computed"] == [name for name in found["results"] if name.endswith(".warm")]
    # The top chord's forces under a unit load at the tip are 4, 3, 2, 1 times a/h.
    assert found["results"]["deflection.warm"] == pytest.approx(10 * 1.5 / 1.2 * 1.2e-4 * 1.5)
    tip = answer("forces", "my.toml", "--load", "point")["joints"][4]["displacement"][1]
    assert found["results"]["deflection.point"] == pytest.approx(-tip)
    assert handbook("page", "my.toml")[0] == 0
    assert "This load case has numbers but no formulas" in Path("my.html").read_text(encoding="utf-8")


def test_exact_forces_on_request(answer, handbook, refusal, scheme_file):
    bars = {x["name"]: x["exact"] for x in answer("forces", scheme_file(trusses.SURDS), "--exact")["bars"]}
    assert (bars["A-E"], bars["B-F"]) == ("-2*sqrt(2)/3", "sqrt(2)/3")
    assert "-2√2/3" in handbook("forces", "my.toml", "--exact")[1]
    assert "-2*sqrt(2)/3" in handbook("forces", "my.toml", "--exact", "--csv")[1]
    assert "indeterminate" in refusal("forces", scheme_file(trusses.TWO_PINS), "--exact")
    assert "rounded" in refusal("forces", scheme_file(roof("[loads.own]\nweight = true")), "--exact")


@pytest.mark.parametrize("name", ["equilateral-frame", "spatial-cantilever"])
def test_exact_forces_are_the_decimal_ones(name):
    truss = api.load(name).truss(n=2, a=1.3)
    assert {bar: float(x) for bar, x in truss.exact_forces().items()} == pytest.approx(truss.forces())


def test_the_api_gives_reactions_and_displacements(solved, scheme_file):
    forces, reactions, moved = solved(trusses.EVERYTHING, "--load", "dead + 2 heat", "E.tie=2e11")
    truss = api.load("my.toml").truss(E_tie=2e11)
    assert (truss.indeterminacy, truss.loads[-1], truss.warnings) == (1, "every", [])
    assert truss.forces("dead + 2 heat") == pytest.approx({bar: 1e3 * x for bar, x in forces.items()})
    assert truss.reactions("dead + 2 heat")["B"] == pytest.approx(
        (1e3 * reactions["Bx"], 1e3 * reactions["By"])
    )
    assert truss.displacements("dead + 2 heat")["C"] == pytest.approx(moved["C"])
    assert truss.spectrum(modes=2) == pytest.approx(truss.spectrum()[:2])
    assert truss.mode_shape(1).svg != truss.mode_shape(2).svg


def test_a_continuous_girder_has_formulas_and_computed_frequencies(answer, handbook, scheme_file):
    path = scheme_file(indeterminate.continuous(2))
    found = answer("calc", path, "n=5")
    assert found["indeterminacy"] == 1 and "no_formulas" not in found
    assert "frequency.lower" in found["computed"] and "frequency.dunkerley" not in found["computed"]
    assert answer("calc", path, "n=1000000")["indeterminacy"] == 1
    shown = handbook("show", path, "reaction.b-y.uniform", "--force-method")[1]
    assert "P R_1 is the reaction at B along y" in shown and "R_1 = -δ_10/δ_11" in shown
    assert handbook("page", path)[0] == 0
    page = Path("my.html").read_text(encoding="utf-8")
    assert 'id="reaction.b-y.uniform"' in page and "These are computed" in page
    assert 'id="deflection.uniform-G1"' in page and 'id="reaction.b-y.uniform-G1"' not in page
