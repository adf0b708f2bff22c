"""A fault in a file is reported with the file, the key or line, and the cause."""

import pytest

from handbook.errors import SchemeError
from handbook.model.scheme import limits
from handbook.model.scheme.reader import parse_scheme, read_scheme
from tests.examples.texts import KING_POST, STARTER, edited

JOINT = '"(i, 1) for i = 0..n"'


def line(start, later=0):
    number = STARTER[: STARTER.index(start)].count("\n") + 1 + later
    return f"line {number},"


def refusal(text):
    with pytest.raises(SchemeError) as caught:
        parse_scheme(text, origin="my.toml")
    assert str(caught.value).startswith("my.toml: ")
    return str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("title =", "titel =", ["unknown key 'titel'", "did you mean 'title'"]),
        ("[supports]", "[suports]", ["did you mean 'supports'"]),
        ("holds =", "hold =", ["supports.A", "did you mean 'holds'"]),
        ('"pin" }', '"fixed" }', ["supports.A.holds", '"pin", "roller"']),
        ('point = "U[n]"', 'point = "UU[n]"', ["loads.point", "unknown joint 'UU'", "did you mean 'U'"]),
        ("deflection =", "deflexion =", ["probes", "did you mean 'deflection'"]),
        ('"posts"]', '"post"]', ["web", "did you mean 'posts'"]),
        ("format = 1", "", ["format", "missing"]),
        ("format = 1", "format = 2", ["format 2 needs a newer"]),
        ("a = 1.5", "a = 1,5", [line("a = 1.5"), "point, not a comma"]),
        ("a = 1.5", "a = 1.5 m", [line("a = 1.5"), "in quotes"]),
        ("a = 1.5", 'a = "1,500"', ["defaults.a", "ambiguous"]),
        ("a = 1.5", 'a = "3 kg"', ["defaults.a", "wrong dimension"]),
        ("a = 1.5", "a = -1", ["defaults.a", "positive"]),
        ("a = 1.5", "a = inf", ["defaults.a", "finite"]),
        ("a = 1.5", "a = 1.5\na = 2", [line("a = 1.5", 1), "given twice"]),
        ("a = 1.5", "a = 1.5\nA = 2", ["defaults.A", "given twice"]),
        ("n = 4", "n = 1", ["defaults.n", "first_n"]),
        (JOINT, "(i, 1)", [line(JOINT), "in quotes"]),
        (JOINT, '"(i*a, 1) for i = 0..n"', ["joints.U", "unknown name 'a'", "axis units"]),
        (JOINT, '"(i, 1,5) for i = 0..n"', ["joints.U", "point, not a comma"]),
        (JOINT, '"(i, 1/2n) for i = 0..n"', ["joints.U", "ambiguous"]),
        (JOINT, '"(i, sqrt(3)) for i = 0..n"', ["joints.U", "axis units"]),
        (JOINT, '"(i, 1) for i = 0..n mirrored"', ["joints.U", "midspan"]),
        (JOINT, "\"(__import__('os'), 1)\"", ["joints.U", "expected a number or a name"]),
        ('units = ["a", "h"]', "", ["units", '["a", "h"]']),
        ('point = "U[n]"', 'point = { at = "U[n]", force = "5 kN" }', ["loads", "unit"]),
        ("[defaults]", "[masses]\nmass = { U = 5 }\n[defaults]", ["masses.mass", "every mass is m"]),
    ],
)
def test_faults_of_a_scheme_in_n(old, new, words):
    message = refusal(edited(STARTER, old, new))
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("at = 4", 'at = "(n, 0)"', ["loads.weight", "n has no value"]),
        ("[loads]", '[probes]\ndeflection = "(2n, 0)"\n[loads]', ["probes.deflection", "n has no value"]),
        ("[loads]", "[defaults]\nn = 3\n[loads]", ["defaults.n", "no joint or bar depends on n"]),
        ('"3 - 4"', '"3 - 5"', ["bars.all", "unknown joint '5'"]),
        ('"3 - 4"', '"3"', ["bars.all", "gives no bar"]),
        ("[2, 2]", "[2, 2, 0]", ["joints.3", "2 coordinates"]),
        ("[2, 2]", '["2 m", "2 m"]', ["joints.3", "the key units"]),
        ("3 = [2, 2]", "Б = [2, 2]", ["line 7", "key in quotes"]),
        ("at = 4, force", "7", ["loads.weight", "unknown joint '7'"]),
        ("[0, -10]", "[0, 0]", ["loads.weight.force", "zero"]),
        ("[0, -10]", "[0, 0, -10]", ["loads.weight.force", "2 components"]),
        ("[0, -10]", '["1 kN", -10]', ["loads.weight", "some forces have a unit"]),
        ("[0, -10]", '"-10 kN"', ["loads.weight.force", "ambiguous"]),
        ("[0, -10]", '"10 kg"', ["loads.weight.force", "wrong dimension", "kgf"]),
        ("[0, -10]", '"dwon"', ["loads.weight.force", "did you mean 'down'"]),
        ("[0, -10] }", '"1 kN" }\n[defaults]\nP = 5', ["loads.weight.force", "defaults.P"]),
        ("[loads]", "[areas]\nal = 1\n[loads]", ["areas", "did you mean 'all'"]),
        ("[loads]", "[masses]\nmass = { 7 = 1 }\n[loads]", ["masses.mass.7", "unknown joint"]),
    ],
)
def test_faults_of_one_truss(old, new, words):
    message = refusal(edited(KING_POST, old, new))
    assert all(word in message for word in words), message


def joints(lines):
    return edited(STARTER, "[bars]", "\n".join([*lines, "[bars]"]))


def coordinate(text):
    return joints([f'X = "({text}, 9)"'])


PAST_LIMITS = {
    "line": "#" * (limits.LINE_CHARACTERS + 1),
    "arrays": "x = " + "[" * 5000 + "]" * 5000,
    "dotted key": "x" + ".x" * 5000 + " = 1",
    "parentheses": coordinate("(" * 5000 + "1" + ")" * 5000),
    "signs": coordinate("-" * 5000 + "1"),
    "terms": coordinate("+".join("1" * 5000)),
    "power": coordinate("9^999999999"),
    "tower of powers": coordinate("9^9^9"),
    "power of powers": coordinate("((9^16)^16)^16"),
    "exponent": coordinate("1e999999999"),
    "digits": coordinate("9" * 5000),
    "TOML digits": "format = " + "9" * 5000,
    "TOML hexadecimal": "format = 0x" + "f" * 5000,
    "TOML exponent": "format = 1e" + "9" * 30,
    "root": edited(STARTER, '"a", "h"', '"a*sqrt(999983)*sqrt(999979)", "h"'),
    "size": edited(STARTER, "a = 1.5", "a = 1e-300"),
    "degree through joints": joints(['X = "U[i^16] for i = 0..n"', 'Y = "X[i^16] for i = 0..n"']),
    "terms through joints": joints(
        ['J0 = "(i, 9) for i = 0..n"', *(f'J{k + 1} = "J{k}[i+i] for i = 0..n"' for k in range(60))]
    ),
    "images of images": "midspan = 1\n"
    + joints(['J0 = "(0, 9)"', *(f'J{k + 1} = "J{k}\'"' for k in range(2000))]),
    "sets": edited(
        joints(f"J{k} = [{k}, 9]" for k in range(500)), 'point = "U[n]"', f"point = {['all'] * 500}"
    ),
}


@pytest.mark.parametrize("name", PAST_LIMITS)
def test_limits(name):
    assert "limit" in refusal(PAST_LIMITS[name])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a plain text file"),
        (b"\xff\xfe" + "format = 1".encode("utf-16-le")[:-1], "utf-16"),
        (b"# coding: nonsense\n# \xe9", "encoding nonsense"),
        (b"\n" * (limits.FILE_BYTES + 1), "size limit"),
    ],
    ids=["empty", "picture", "cut short", "unknown encoding", "too large"],
)
def test_files_that_hold_no_scheme(tmp_path, data, cause):
    (tmp_path / "my.toml").write_bytes(data)
    with pytest.raises(SchemeError, match=f"my.toml: .*{cause}"):
        read_scheme(tmp_path / "my.toml")


def test_paths_that_are_no_file(tmp_path):
    with pytest.raises(SchemeError, match="is a directory"):
        read_scheme(tmp_path)
    with pytest.raises(SchemeError, match=r"none\.toml: cannot be read"):
        read_scheme(tmp_path / "none.toml")
