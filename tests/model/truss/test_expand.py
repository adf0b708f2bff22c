import pytest

from handbook.errors import SchemeError
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import expand, joint_count
from tests.examples.texts import KING_POST, STARTER, edited


def laid_out(text, n=0):
    return expand(parse_scheme(text, origin="my.toml"), n)


def test_joints_and_bars_come_in_the_order_of_the_file():
    truss = laid_out(STARTER, 2)
    assert truss.names == ["U[0]", "U[1]", "U[2]", "L[0]", "L[1]"]
    assert truss.joints == [(0, 1), (1, 1), (2, 1), (0, 0), (1, 0)]
    assert [truss.bar_name(k) for k in (0, 2, 5)] == ["U[0]-U[1]", "L[0]-L[1]", "L[1]-U[1]"]
    assert truss.loads == {"uniform": {1: (0, -1), 2: (0, -1)}, "point": {2: (0, -1)}}
    assert truss.masses == [1, 2, 4]


def test_a_mirror_image_that_falls_on_its_own_line_counts_once():
    truss = laid_out("""
        format = 1
        midspan = 2
        joints = { L = "(2i, 0) for i = 0..1 mirrored", T = "(2, 1) mirrored" }
        bars = { all = ["L[0] - L[1] - T - L[0] mirrored"] }
        supports = { A = { at = "L[0]", holds = "pin" }, B = { at = "L[0]'", holds = "roller" } }
    """)
    assert truss.names == ["L[0]", "L[1]", "L[0]'", "T"]
    assert len(truss.bars) == 5


def test_forces_on_one_joint_add_up():
    parts = '[{ at = 4, force = [0, -10] }, { at = [3, 4], force = "2.5 right" }]'
    truss = laid_out(edited(KING_POST, "{ at = 4, force = [0, -10] }", parts))
    assert truss.loads["weight"] == {3: (2.5, -10), 2: (2.5, 0)}


def test_a_load_may_miss_some_n():
    text = edited(STARTER, 'point = "U[n]"', 'point = "U[i] for i = 4..n step 2"')
    assert [list(laid_out(text, n).loads["point"]) for n in (3, 7)] == [[], [4, 6]]


def test_masses_of_their_own_replace_m():
    truss = laid_out(KING_POST + '[masses]\nat = [2, 3]\nmass = { 3 = "2 t", 4 = 50 }')
    assert (truss.masses, truss.given_masses) == ([1, 2, 3], {2: 2000, 3: 50})


def test_joints_are_counted_without_placing_them():
    assert joint_count(parse_scheme(STARTER), 10**25) == 2 * 10**25 + 1


@pytest.mark.parametrize(
    ("old", "new", "n", "words"),
    [
        ('point = "U[n]"', 'point = "U[n+1]"', 3, ["loads.point", "unknown joint U[n+1]", "(4, 1)"]),
        ("L[i+1] for i = 0..n-2", "L[i+1] for i = 0..n-1", 3, ["bars.bottom", "L[i+1] with i = 2"]),
        ("U[i] for i = 1..n-1", "U[i] for i = 0..n-1", 5, ["too many bars", "1 too many", "L[0]-U[0]"]),
        (
            "U[i] for i = 1..n-1",
            "U[i] for i = 1..2",
            5,
            ["too few bars", "2 too few", "move: U[4], U[5], L[3], L[4]"],
        ),
        ("U[i] for i = 1..n-1", "U[i] for i = 1..2", 500, ["too few bars", "497 too few"]),
        ("U[i] for i = 1..n-1", "U[i] for i = 1..n/2", 3, ["bars.posts", "not whole", "//"]),
        ("(i, 0) for", "(i, i) for", 3, ["joints.L", "U[1] and L[1] coincide"]),
        ("(i, 0) for", "(i, 1/(n-3)) for", 3, ["joints.L", "division by zero"]),
        ("(i, 0) for", "(i, 1e-29^16) for", 3, ["joints.L", "limit"]),
        ('point = "U[n]"', 'point = "U[i] for i = n..1"', 3, ["loads.point", "no joint", "upwards"]),
        ('deflection = "U[n]"', 'deflection = "U"', 3, ["one joint, not 4"]),
        ('"U[0] - U[1]"', '"U[0] - U[2]"', 3, ["forces.top-chord", "no bar U[0]-U[2]"]),
        ('at = "U[0]"', 'at = "L[0]"', 3, ["supports.B", "held along x twice"]),
        ("[defaults]", '[masses]\nstill = "all"\n[defaults]', 3, ["masses.still", "some mass that moves"]),
        ("", "", 10**25, ["joints.U", "limit of 200,000 joints"]),
    ],
)
def test_a_fault_names_the_key_the_cause_and_the_n(old, new, n, words):
    with pytest.raises(SchemeError) as caught:
        laid_out(edited(STARTER, old, new), n)
    assert all(word in str(caught.value) for word in ["my.toml: ", f"at n = {n})", *words]), caught.value


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"3 - 4"', '"3 - 4", "4 - 3"', "bars.all: .* 4-3 is given twice"),
        ('"3 - 4"', '"3 - 3"', "bars.all: .* zero length"),
        ("[2, 2]", "[2.0, 0]", r"joints.4: .* 3 and 4 coincide at \(2, 0\)"),
        (', "3 - 4"', "", "1 too few; these joints can move: 4$"),
        ('"3 - 4"', '"3 - 4", "1 - 2"', "1 too many; the surplus is among 1-4, 2-4, 1-2$"),
        ('"roller"', '"pin"', "indeterminate.* among 1-4, 2-4, support A, support B$"),
    ],
)
def test_faults_of_one_truss(old, new, message):
    with pytest.raises(SchemeError, match=f"^my.toml: .*{message}"):
        laid_out(edited(KING_POST, old, new))
