"""Input that is easily misread gets a warning, or a message that points the right way."""

from pathlib import Path

import pytest

import handbook as api
from tests.examples import trusses
from tests.examples.texts import STARTER, edited
from tests.examples.trusses import roof, truss

LOADED = roof('[loads.snow]\nC = "10 kN"\n[loads.wind]\nC = "2 kN right"')
RUNS = [
    *(["forces", *form] for form in ([], ["--json"], ["--csv"], ["--at", "3"])),
    *([command, *form] for command in ("spectrum", "calc", "show") for form in ([], ["--json"])),
    *(["export", "--format", form] for form in ("json", "csv", "svg", "dxf", "pynite", "opensees")),
    ["verify"],
    ["page"],
]


@pytest.mark.parametrize("words", RUNS, ids=" ".join)
def test_a_near_mechanism_is_flagged_in_every_output(handbook, scheme_file, words):
    # The load is on the ridge, and does not stir the joint.
    code, out, err = handbook(words[0], scheme_file(trusses.OFF_RAFTER), *words[1:])
    flag = "nearly a mechanism: joint 5 can move"
    assert (code, flag in err) == (0, True)
    if words[-1] not in ("--csv", "csv", "svg", "dxf", "verify"):
        assert flag in (Path("my.html").read_text(encoding="utf-8") if words == ["page"] else out)


def test_the_api_and_the_formulas_flag_it_too(answer, scheme_file):
    with pytest.warns(UserWarning, match="nearly a mechanism"):
        assert api.load(scheme_file(trusses.OFF_RAFTER)).truss().warnings
    assert "nearly a mechanism" in answer("calc", "warren", "h=5mm")["warnings"][0]
    assert "nearly a mechanism" in answer("calc", scheme_file(STARTER), "h=5mm")["warnings"][0]
    assert not answer("calc", "warren", "h=0.5")["warnings"]


def test_a_load_that_the_supports_take_whole(answer, scheme_file):
    (warning,) = answer("forces", scheme_file(trusses.Y_UP))["warnings"]
    assert "supports take the whole load" in warning
    assert 'up = "y"' in warning
    (warning,) = answer("forces", scheme_file(trusses.TWO_PINS), "--at", "4")["warnings"]
    assert warning.endswith("no bar has a force.")


@pytest.mark.parametrize(
    ("rest", "words"),
    [
        ("[defaults]\nF = 6000", ["F = 6000 m^2 is implausible", '"6000 mm2"']),
        ("[areas]\ntie = 30", ["F.tie = 30", '"30 cm2"']),
        ("[defaults]\nE = 11000", ["E = 11000 Pa is implausible", '"11000 MPa"']),
        ("[defaults]\nE = 210", ['"210 GPa"']),
        ("[materials]\ntie = { E = 29e6 }", ["E.tie", "psi"]),
        ("[defaults]\ndensity = 7.85", ['"7.85 t/m3"']),
        ("[defaults]\nexpansion = 12", ['"12e-6/K"']),
    ],
)
def test_a_missing_unit_is_named(answer, scheme_file, rest, words):
    warnings = " ".join(answer("calc", scheme_file(LOADED + rest))["warnings"])
    assert all(word in warnings for word in words), warnings
    assert "mechanism" not in warnings


def test_lengths_in_millimetres_are_noticed(answer, scheme_file):
    text = truss([(0, 0), (6000, 0), (3000, 2000)], {"bars": "1-2-3-1"}, {1: "pin", 2: "roller"})
    assert 'units = "mm"' in answer("spectrum", scheme_file(text))["warnings"][0]
    assert not answer("spectrum", scheme_file('units = "mm"\n' + text))["warnings"]
    assert "is it in mm" in answer("calc", "warren", "a=4000", "h=2000")["warnings"][0]
    assert not answer("calc", "warren", "a=1", "h=1", "E=1", "F=1")["warnings"]


def test_the_other_load_cases_are_named(answer, handbook, scheme_file):
    assert "others: wind" in handbook("forces", scheme_file(LOADED))[1]
    assert "others: wind" in handbook("forces", "my.toml", "--csv")[2]
    assert answer("forces", "my.toml")["other_loads"] == ["wind"]


def test_an_assumed_mass_is_stated_beside_the_frequencies(answer, handbook, scheme_file):
    for command in ("spectrum", "calc"):
        assert (
            "assume 100 kg on each of 2 joints"
            in handbook(command, scheme_file(LOADED))[1].partition("Natural")[2]
        )
        assert answer(command, "my.toml")["assumed_mass"]
        assert "assume" not in handbook(command, "my.toml", "m=100")[1]
    assert "no mass is given" in handbook("calc", scheme_file(edited(STARTER, "m = 150", "")))[1]


def test_a_point_load_takes_a_force_and_states_it(answer, handbook, scheme_file):
    assert "P = 1 N downwards" in handbook("forces", scheme_file(LOADED), "--at", "D")[1]
    assert "P = 5 kN downwards" in handbook("forces", "my.toml", "--at", "D", "P=5kN")[1]
    assert answer("forces", "my.toml", "--at", "D", "P=5kN")["bars"][-1]["force"] == 5000


@pytest.mark.parametrize(
    ("supports", "motion"),
    [
        ({"A": "roller", "B": "roller"}, "slide along x,"),
        ({"A": "y", "B": "y", "D": "y"}, "slide along x,"),
        ({"A": "y", "B": "y", "D": "y", "C": "y"}, "slide along x,"),
        ({"A": "pin"}, "turn about joint A"),
        ({"A": "pin", "B": "x"}, "turn about joint A"),
        ({"A": "x"}, "slide along y and to turn in its plane"),
        (dict.fromkeys("ABC", '{ holds = "roller", slope = 30 }'), "slide along (0.866, 0.5)"),
        # Three lines that meet in a point, as far as rounded angles can.
        (
            {"A": '{ holds = "roller", slope = -45 }', "B": '{ holds = "roller", slope = 45 }', "D": "y"},
            "turn about the point (3, 3) m",
        ),
    ],
)
def test_loose_supports_are_blamed_and_the_motion_named(refusal, scheme_file, supports, motion):
    message = refusal("calc", scheme_file(roof("", supports)))
    assert "my.toml: supports: " in message
    assert motion in message
    assert "too few" not in message


def test_a_plane_truss_that_is_held_only_across_its_plane(refusal, scheme_file):
    text = edited(edited(trusses.Y_UP, "0 = 'pin'", "0 = 'z'"), "'yz'", "'z'")
    assert "slide along x and y and to turn about an axis along z" in refusal("forces", scheme_file(text))


@pytest.mark.parametrize(
    ("old", "new", "said", "unsaid"),
    [
        ("[joints]", "[nodes]", "did you mean 'joints'", "loads"),
        ("[bars]", "[members]", "did you mean 'bars'", "masses"),
        ("[bars]", "[Elements]", "did you mean 'bars'", "loads"),
        ("[supports]", "[restraints]", "did you mean 'supports'", "joints"),
        ("'roller'", "{ holds = 'y', settlement = 0.01 }", "belongs in a load case", "length"),
        ("[loads.wind]", "[settlements]", "belongs in a load case", "did you mean"),
        ("[loads.wind]", "[analysis]", "choose from", "did you mean"),
        ("[loads.wind]", "[defaults]\nI.tie = 5\n[loads.wind]", "unknown parameter 'I.tie'", "did you mean"),
        ("[loads.wind]", "[defaults]\nE = 2e11\nE.tie = 1e11\n[loads.wind]", '"E.tie" in quotes', "twice"),
        ("format = 1", "format = 1\ndirection = 'xy'", "choose from", "did you mean"),
        ("'C-D'", "'CD'", '"C - D"', "did you mean"),
        ("'C-D'", "'C-E'", "choose from A, B, D, C", "did you mean"),
        ("'C-D'", "'C-D, A-B mirrored'", "quotes of its own", "expected"),
        (
            '"10 kN"',
            '"-12.5 kN"',
            'snow.C: "-12.5 kN" on C is ambiguous; write "12.5 kN down" or "12.5 kN up"',
            "2 up",
        ),
        ("[bars]", "units = 'mm'\n[bars]", "move it above the first", None),
        ("[loads.wind]", "units = 'mm'\n[loads.wind]", "move it above the first", None),
        ("[loads.snow]", "units = 'mm'\n[loads.snow]", "move it above the first", None),
        ("[loads.wind]", "[defaults]\ntitle = 'Shed'\n[loads.wind]", "move it above the first", None),
        ('C = "10 kN"', "on = 'rafters'\nper_length = 5", "projected = true for the plan", None),
        ('C = "10 kN"', "on = 'tie'\nper_area = 5", "needs the distance between trusses", None),
        ('C = "10 kN"', "on = 'tie'\nper_length = '5 kN'", "a force per length", None),
        ('C = "10 kN"', "on = 'tie'\nper_length = -5", "ambiguous", None),
        ('C = "10 kN"', "on = 'tie'\nudl = 5", "did you mean 'per_length'", None),
        ('C = "10 kN"', "on = 'rafter'\nper_length = 5", "did you mean 'rafters'", None),
        ('C = "10 kN"', "on = 'A - B'\nmisfit = 0.01", "there is no bar A-B", None),
        ('C = "10 kN"', "on = 'post'\nper_length = 5\ndirection = 'normal'", "no upper face", None),
        ('C = "10 kN"', "on = 'tie'", "on: it goes with per_length", None),
        ('C = "10 kN"', "settlement = { C = 0.01 }", "only a support can settle", None),
        ('C = "10 kN"', "settlement = { B = '5 mm left' }", "does not hold that direction", None),
        ('C = "10 kN"', "temperature = '5 m'", "a change of temperature", None),
        ('C = "10 kN"', "at = 'C'\nforce = '1 kN up'\nangle = 30", "direction is given twice", None),
        ('C = "10 kN"', "weight = true\n[defaults]\nE = '11 GPa'", "needs its density", None),
        ("[loads.wind]", "[combinations]\nuls = '1.5 snwo'\n[loads.wind]", "did you mean 'snow'", None),
        (
            "[loads.wind]",
            "[combinations]\nuls = '1.5 snow wind'\n[loads.wind]",
            "load cases with factors",
            None,
        ),
        ("'roller'", "{ holds = 'y', stiffness = { x = 5 } }", "does not hold x", None),
        ("'pin'", "'pin'\nS = { at = 'A', holds = [1, 1] }", "held along one direction twice", None),
    ],
)
def test_a_message_points_the_right_way(refusal, scheme_file, old, new, said, unsaid):
    message = refusal("calc", scheme_file(edited(LOADED, old, new)))
    assert said in message
    assert not unsaid or unsaid not in message


@pytest.mark.parametrize(
    ("old", "typed", "plain"),
    [
        ("[loads.wind]", '[defaults]\nA = "60 cm2"\n[loads.wind]', '[defaults]\nF = "60 cm2"\n[loads.wind]'),
        ("[loads.wind]", "[defaults]\nE.tie = 1e11\n[loads.wind]", "[materials.tie]\nE = 1e11\n[loads.wind]"),
        ("[loads.snow]", "[loads]", "[loads.main]"),
        ("['A-D-B']", "'A-D, D-B'", "['A-D-B']"),
        ("[3, 4]", "[3., .75]", "[3, 0.75]"),
    ],
)
def test_what_can_mean_only_one_thing_is_read(answer, scheme_file, old, typed, plain):
    first, second = (answer("calc", scheme_file(edited(LOADED, old, new))) for new in (typed, plain))
    assert first == second


def test_masses_can_move_along_several_axes(answer, scheme_file):
    found = answer("spectrum", scheme_file(LOADED + "[masses]\nalong = 'xy'"))
    assert (found["motion"], len(found["frequencies"])) == ("xy", 5)


def test_a_is_the_area_on_the_command_line_if_it_has_that_unit(answer, refusal):
    assert answer("calc", "warren", "A=60cm2")["values"]["F"] == pytest.approx(0.006)
    assert "a for the size, or F for the area" in refusal("calc", "warren", "A=3")


@pytest.mark.parametrize(("encoding", "title"), [("cp932", "屋根の表"), ("cp950", "成功")])
def test_an_east_asian_code_page_is_named_as_the_cause(handbook, refusal, encoding, title):
    Path("my.toml").write_bytes(f'title = "{title}"\n{LOADED}'.encode(encoding))
    assert "its encoding is the likely cause" in refusal("calc", "my.toml")
    Path("my.toml").write_bytes(f'# coding: {encoding}\ntitle = "{title}"\n{LOADED}'.encode(encoding))
    assert handbook("calc", "my.toml")[1].startswith(title)
