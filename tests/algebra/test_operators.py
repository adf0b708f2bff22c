import math
from decimal import Decimal, localcontext

import pytest

from handbook.algebra.exact import function
from handbook.algebra.latex import latex
from handbook.algebra.long_sums import long_sum
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.operators import OPERATORS, TreeError
from handbook.algebra.plain import plain
from handbook.algebra.tree import from_json
from handbook.formulas.symbolic.expressions import to_sympy
from handbook.publishing.book.equations import equation
from handbook.publishing.exports import matlab, python, spreadsheet
from scripts import operators
from tests.algebra.samples import MALFORMED, SAMPLES


def decimal(tree):
    with localcontext(PRECISE):
        return float(value(tree, {"n": Decimal(7)}))


EVALUATORS = {
    "decimal": decimal,
    "sympy": lambda tree: float(to_sympy(tree).subs("n", 7).doit()),
    "python": lambda tree: eval(python._text(tree), {"n": 7, "sqrt": math.sqrt}),
}
PRINTERS = {
    "plain": plain,
    "latex": latex,
    "typst": lambda tree: equation(["x"], tree, 50),
    "matlab": matlab._text,
    "spreadsheet": spreadsheet._text,
}
OTHERS = {"exact": function, "arrays": lambda tree: long_sum(tree, {"n": 7}, range(1)), "json": from_json}


def test_the_samples_hold_every_operator_of_a_formula():
    assert {name for name in OPERATORS if f"('{name}'," not in repr(SAMPLES)} == {"!=", "<", "and", "or"}


@pytest.mark.parametrize("name", EVALUATORS)
def test_the_evaluators_agree(name):
    assert [EVALUATORS[name](tree) for tree, _ in SAMPLES] == [number for _, number in SAMPLES]


def test_arrays_agree_on_whatever_a_summand_can_hold():
    for tree, number in SAMPLES[:-2]:
        assert long_sum(tree, {"n": 7}, range(3)) == 3 * number


@pytest.mark.parametrize("name", PRINTERS)
def test_no_printer_drops_an_operand(name):
    text = PRINTERS[name](("+", *(tree for tree, _ in SAMPLES), ("max", 101, 102, 103)))
    assert all(digits in text for digits in ("101", "102", "103", "0.25", "14"))


@pytest.mark.parametrize("tree", MALFORMED, ids=str)
@pytest.mark.parametrize("name", [*EVALUATORS, *PRINTERS, *OTHERS])
def test_an_unknown_operator_or_a_wrong_count_is_an_error(name, tree):
    with pytest.raises(TreeError, match="operator"):
        (EVALUATORS | PRINTERS | OTHERS)[name](tree)


def test_the_browser_has_the_same_table():
    assert operators.TARGET.read_text(encoding="utf-8") == operators.module(), "run scripts/operators.py"
