"""For every scheme, the calculator's assessment is that of `handbook assess`."""

import pytest

from handbook.model import catalogue
from tests.assessed import assessed
from tests.js.agreement import CALCULATOR, assert_same_assessment, link_with_every_input


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_defaults_give_what_assess_gives(node, name):
    assert_same_assessment(node.call(CALCULATOR, "assessment", name, {}), assessed(name))


@pytest.mark.parametrize("name", catalogue.ids())
def test_a_link_gives_what_assess_gives(node, name):
    link = link_with_every_input(catalogue.find(name))
    assert_same_assessment(node.call(CALCULATOR, "assessment", name, link), assessed(name, link))


def test_another_input_does_not_agree(node):
    shown = node.call(CALCULATOR, "assessment", "warren", {"v": 2, "gamma": 1.500001})
    with pytest.raises(AssertionError):
        assert_same_assessment(shown, assessed("warren", {"v": 2, "gamma": 1.5}))
