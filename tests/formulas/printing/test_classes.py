import pytest

from handbook.algebra.plain import plain
from handbook.algebra.tree import nodes
from handbook.formulas.layout import layout
from handbook.formulas.printing.classes import Cases, ResidueClass, by_class, classes_of
from handbook.formulas.printing.table import Table, results_of
from handbook.formulas.printing.text import formula_lines
from handbook.model import catalogue
from tests.schemes import listed


def test_the_pratt_truss_is_printed_by_parity():
    entry = listed("pratt-through")[1]
    printed = by_class(entry, entry.formulas["deflection.uniform"])
    assert [line.strip() for line in formula_lines(printed, entry.validity)] == [
        "Δ = P (C1 a³ + C2 c³ + C3 h³)/(h² E F)",
        "For n even:",
        "C1 = n² (5 n² + 4)/192",
        "C2 = n²/8",
        "C3 = (n - 4)²/8",
        "For n odd:",
        "C1 = (n - 1) (n + 1) (5 n² + 3)/192",
        "C2 = (n - 1) (n + 1)/8",
        "C3 = (n - 3) (n - 5)/8",
        "c = √(a² + h²)",
        "For n = 3 instead: C3 = 4/3",
    ]


def test_a_class_of_mechanisms_is_not_offered():
    entry = listed("quadruple-lattice")[1]
    classes = classes_of([by_class(entry, entry.formulas["deflection.uniform"])], entry.validity)
    assert [x.text(entry.validity) for x in classes] == ["n = 5, 9, …", "n = 3, 7, …"]


@pytest.mark.parametrize("name", catalogue.ids())
def test_no_alternating_sign_is_left_and_the_names_stay(name):
    entry = listed(name)[1]
    for formula in entry.unindexed.values():
        printed = by_class(entry, formula).definitions()
        assert [x.symbol for x in printed] == [x.symbol for x in layout(entry, formula).definitions()]
        trees = [tree for x in printed for tree in Cases.of(x.value).classes.values()]
        assert not [x for tree in trees for x in nodes(tree) if x[:2] == ("^", -1) or x[0] in ("cases", "%")]


def test_a_force_that_is_zero_in_one_class_is_printed_as_zero():
    entry = listed("warren-verticals")[1]
    found = by_class(entry, entry.formulas["deflection.uniform-per-length"]).coefficients[-1]
    assert [plain(Cases.of(found.value).on(ResidueClass(4, r))) for r in (0, 1)] == ["0", "1/2"]


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_table_holds_each_formula_of_a_load_once(name):
    scheme, entry = listed(name)
    table = Table(scheme, entry)
    rows = [*table.rows, *(row for of_kind in table.imposed.values() for row in of_kind)]
    held = [formula.id for result in results_of(rows) for formula in result.formulas]
    assert sorted(held) == sorted(x.id for x in entry.unindexed.values() if x.load)


def test_what_is_equal_is_printed_once():
    bottom, top, point, _ = Table(*listed("pratt-through")).rows
    assert [x.symbols for x in bottom.forces] == [["Y_A", "Y_B"], ["S_1"], ["S_2"], ["S_3"]]
    assert [x.symbols for x in bottom.per_length.results] == [["Y_A", "Y_B"]]
    assert [x.symbols for x in top.results] == [["Delta"]]
    assert top.repeated == {1: ["delta", "Y_A", "Y_B", "S_1", "S_2", "S_3"]}
    assert (top.per_length.results, top.per_length.repeated) == ([], {1: ["Y_A", "Y_B"]})
    # They are equal for even n only.
    assert [x.symbols for x in point.forces[:2]] == [["Y_A"], ["Y_B"]]
