import pytest

from tests.algebra.samples import MALFORMED, SAMPLES
from tests.js.bridge import ScriptError

TREES = "tests/js/trees.js"
ROOMS = (1000, 30)  # in pixels; the second holds two characters, so that every line breaks


@pytest.mark.parametrize(("tree", "number"), SAMPLES)
def test_every_operator_has_the_value_that_it_has_in_python_and_is_printed(node, tree, number):
    assert node.call(TREES, "evaluated", tree) == number
    assert all(node.call(TREES, "printed", tree, room) for room in ROOMS)


def test_a_maximum_takes_all_its_operands(node):
    tree = ("max", 1, 2, 3)
    assert node.call(TREES, "evaluated", tree) == 3
    assert {node.call(TREES, "printed", tree, room) for room in ROOMS} == {"max(1,2,3)"}


@pytest.mark.parametrize("tree", MALFORMED)
def test_a_malformed_tree_is_an_error(node, tree):
    # The pattern stays on the first line, as the stack below it names the function operatorOf.
    with pytest.raises(ScriptError, match=r"\A.*operator"):
        node.call(TREES, "evaluated", tree)
    with pytest.raises(ScriptError, match=r"\A.*operator"):
        node.call(TREES, "printed", tree, ROOMS[0])
