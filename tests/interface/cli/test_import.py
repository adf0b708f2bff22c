"""Tables in CSV, as people save them."""

from pathlib import Path

import pytest

JOINTS = """Joint,X (m),Y (m),Support,Fx (kN),Fy (kN)
A,0,0,pin,,
B,4.5,0,roller,,
C,2.25,1.125,,1.5,-1200
"""
BARS = """Bar,Start,End,Group,Area (mm2),E (GPa)
1,A,B,Tie,1250.5,210
2,A,C,Top chord,9000,70
3,C,B,Top chord,9000,70
"""
BY_HAND = """format = 1
joints = { A = [0, 0], B = [4.5, 0], C = [2.25, 1.125] }
bars = { tie = "A-B", top-chord = "A-C-B" }
supports = { A = "pin", B = "roller" }
loads = { main = { C = [1500, -1.2e6] } }
materials = { tie = { F = 1.2505e-3, E = 2.1e11 }, top-chord = { F = 9e-3, E = 7e10 } }
"""


def european(text):
    return text.replace(",", ";").replace(".", ",")


@pytest.fixture
def imported(handbook):
    def run(*tables, words=()):
        for number, table in enumerate(tables):
            Path(f"{number}.csv").write_bytes(table if isinstance(table, bytes) else table.encode())
        return handbook(
            "import", *(f"{number}.csv" for number in range(len(tables))), "-o", "my.toml", *words
        )

    return run


SAVED = {
    "plain": (JOINTS, BARS),
    "bars first": (BARS, JOINTS),
    "semicolons and decimal commas": (european(JOINTS).replace("1200", "1.200,0"), european(BARS)),
    "tabs in UTF-16": (
        JOINTS.replace(",", "\t").encode("utf-16"),
        BARS.replace("\n", "\r\n").encode("utf-8-sig"),
    ),
    "titles and empty rows": (f"sep=,\nShed roof, joints\n,,,\n{JOINTS},,,\n", f"Bars of the shed\n\n{BARS}"),
    "one file": (f"{JOINTS}\n{BARS}",),
    "an empty first column": ("".join(f",{line}\n" for line in JOINTS.splitlines()), BARS),
    "units in a row": (
        JOINTS.replace(" (m)", "").replace(" (kN)", "").replace("\nA", "\n,m,m,,kN,kN\nA"),
        BARS,
    ),
    "other headings": (
        'NODE ID,x [MM],"y, mm",fix x,fix y,Px_N,Py_N\nA,0,0,1,1,0,0\nb,"4,500.0",0,no,yes,,\nC,2250,1 '
        "125,0,0,1500,−1.2E6",
        "i;j;Section;A / cm²;Modulus in MPa\nA;B;tie;12,5050;210000\nA;C;top chord;90;70000\nc;B;Top "
        "Chord;90;70000",
    ),
    "x and z, and tables by joint": (
        "name,x (m),y (m),z (m)\nA,0,0,0\nB,4.5,0,0\nC,2.25,0,1.125",
        BARS,
        "joint,support\nA,xz\nB,z",
        "node,Fx (kN),Fz (kN)\nC,1.5,-200\nC,0,(1000)",
    ),
}


@pytest.mark.parametrize("name", SAVED)
def test_it_is_the_same_truss_however_it_was_saved(imported, answer, scheme_file, name):
    code, _, err = imported(*SAVED[name])
    assert (code, err) == (0, "")
    found, expected = answer("forces", "my.toml"), answer("forces", scheme_file(BY_HAND))
    assert [(x["group"], x["force"]) for x in found["bars"]] == [
        (x["group"], pytest.approx(x["force"])) for x in expected["bars"]
    ]
    assert found["joints"][2]["displacement"] == pytest.approx(expected["joints"][2]["displacement"])


def test_bare_tables_say_what_was_assumed(imported, refusal):
    code, _, err = imported("x,y,Load\n0,0,\n4,0,\n2,1,5", "from,to\n1,2\n2,3\n3.0,1\nTotal,3")
    assert code == 0
    for words in (
        "left out: Load",
        "left out: 'Total'",
        "no supports",
        "coordinates in m",
        "10 cm² and E = 210",
    ):
        assert words in err
    assert "supports: this table is empty" in refusal("calc", "my.toml")


def test_options_supply_what_the_tables_lack(imported, answer):
    words = "--support", "N 1=pin", "--support", "2a=roller", "--units", "mm", "--decimal", "comma"
    assert (
        imported(
            "node;x;y\nN 1;0;0\n2a;4.500;0\nfor;2;1.000",
            "bar;area\nN 1-2a;1\n2a-for;1\nfor-N 1;1",
            words=words,
        )[0]
        == 0
    )
    found = answer("export", "my.toml")
    assert (found["names"], found["joints"][1], len(found["supports"])) == (
        ["N_1", "J2a", "Jfor"],
        [4.5, 0],
        3,
    )


def test_text_from_a_table_stays_text(imported, answer):
    hostile = '"x""]\n[defaults]\nE = 1 #"'
    assert (
        imported(
            JOINTS.replace("C,", f"{hostile},"), BARS.replace("C,", f"{hostile},").replace("Tie", hostile)
        )[0]
        == 0
    )
    assert answer("forces", "my.toml")["values"]["E"] == 2.1e11


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        (
            ("joint;x;y\nA;0;0\nB;4.500;0", "start;end\nA;B"),
            ["0.csv, line 3", "4.500 is ambiguous", "--decimal"],
        ),
        ((JOINTS.replace("4.5", "4,5") + "D,1,2,,,,3", BARS), ["more cells than headings"]),
        ((JOINTS.replace("2.25", "#REF!"), BARS), ["line 4", "'#REF!' is not a number"]),
        ((JOINTS.replace("2.25", ""), BARS), ["line 4", "has no x"]),
        ((JOINTS + "a,1,1", BARS), ["line 5", "listed twice"]),
        ((JOINTS, BARS.replace("C,B", "C,D")), ["1.csv, line 4", "unknown joint 'D'"]),
        ((JOINTS, BARS.replace("(mm2)", "(mm)")), ["line 2", "wrong dimension"]),
        ((JOINTS, BARS.replace("1250.5", "")), ["line 2", "has no area"]),
        ((JOINTS, BARS + "4,B,A,Tie,1,1"), ["B-A is given twice"]),
        ((JOINTS.replace("roller", "slider"), BARS), ["'slider' is not understood"]),
        ((JOINTS,), ["no table lists any bars"]),
        (("0,0\n1,1", BARS), ["0.csv", "no row of headings"]),
        ((b"PK\x03\x04\x14\0\0\0\x08\0\0\0", BARS), ["0.csv", "text"]),
    ],
)
def test_a_fault_names_the_line_and_writes_nothing(imported, tables, words):
    code, _, err = imported(*tables)
    assert (code, Path("my.toml").exists()) == (2, False)
    assert all(word in err for word in words), err


def test_it_overwrites_nothing(imported):
    Path("my.toml").write_text("mine")
    assert "exists already" in imported(JOINTS, BARS)[2]
    assert Path("my.toml").read_text() == "mine"


def test_a_tower_sways_and_is_judged_by_its_height(imported, answer, handbook):
    joints, bars = ["node,x,y,support,Fx (kN)"], ["from,to"]
    for i in range(7):
        joints += [f"L{i},0,{3 * i},{'pin,' if not i else ',4'}", f"R{i},2.5,{3 * i},{'' if i else 'pin'},"]
        if i:
            bars += [*(f"{a}{i - 1},{b}{i}" for a in "LR" for b in "LR"), f"L{i},R{i}"]
    assert imported("\n".join(joints), "\n".join(bars))[0] == 0
    found, tip = answer("assess", "my.toml", "density=0", "m=100"), answer("forces", "my.toml")["largest"]
    assert found["largest"]["length"] == 18
    assert found["sag"] == pytest.approx(tip["displacement"]["displacement"][0])
    assert answer("calc", "my.toml")["hertz"][0] == pytest.approx(found["hertz"][0], rel=0.02)
    assert "in all directions" not in handbook("calc", "my.toml")[1]
    Path("my.toml").write_text(Path("my.toml").read_text().replace('"right"', '"down"'))
    assert (
        f"all directions, the first frequency is {found['hertz'][0]:.4g} Hz" in handbook("calc", "my.toml")[1]
    )
