"""For every scheme, the calculator's assessment is that of `handbook assess`."""

import pytest

from handbook.analysis.assessment import sections
from handbook.model import catalogue
from tests.assessed import assessed
from tests.js.agreement import (
    CALCULATOR,
    assert_same_assessment,
    assert_same_words,
    link_with_added_loads,
    link_with_every_input,
    link_with_every_kind,
)


def assert_agree(node, name, link, given):
    shown, expected = node.call(CALCULATOR, "assessment", name, link), assessed(name, given)
    assert_same_assessment(shown, expected)
    assert_same_words(shown, expected)


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_defaults_give_what_assess_gives(node, name):
    assert_agree(node, name, {}, {"v": 3})


@pytest.mark.parametrize("make", [link_with_every_input, link_with_every_kind, link_with_added_loads])
@pytest.mark.parametrize("name", catalogue.ids())
def test_a_link_gives_what_assess_gives(node, name, make):
    link = make(catalogue.find(name))
    assert_agree(node, name, link, link)


@pytest.mark.parametrize(
    ("name", "link"),
    [
        ("fink", {"v": 2, "w.uniform": 2000, "w.wind": -2500}),
        ("box-girder", {"v": 2, "b": 0.6}),
        ("double-lattice-thrust", {"v": 2}),
        ("baltimore", {"v": 2, "restraint": 4}),
        ("baltimore", {"v": 2, "restraint": 4, "held": "all"}),
        ("pratt-through", {"v": 2, "section.top": "CHS 114.3x5", "curve": "c"}),
        ("pratt-through", {"v": 2, "section.top": "CHS 114.3x5", "curve": "c", "series": "chs"}),
        ("pratt-through", {"v": 3, "Kout.end-posts": 1.3, "code": "aisc"}),
        ("pratt-through", {"v": 3, "n": 130, "span": 130, "depth": 9}),
        ("warren", {"v": 3, "gamma": 1.2, "w.uniform": 4000, "w.dead": 1000}),
        ("warren", {"v": 3, "combinations": "1.4 dead"}),
        ("warren", {"v": 3, "E": 11e9, "F": 0.02, "I": 3e-5, "density": 420}),
        ("fink", {"v": 3, "P.uniform": 4000, "P.wind": -9000, "P.dead": 700}),
        ("fink", {"v": 3, "q.uniform": 800, "q.uplift": 900, "spacing": 4}),
    ],
)
def test_special_links_give_what_assess_gives(node, name, link):
    assert_agree(node, name, link, link)


def test_both_read_the_same_sections(node):
    names = [x.name for listed in sections.series().values() for x in listed.sections[::7]]
    names += [
        "HSS2-1/2X2-1/2X1/4",
        "hss 2 1/2 x 2 1/2 x .188",
        "HSS 10.8x0.5",
        "shs 99×99×4,5 cold",
        "rod 3/4 in",
    ]
    for name in names:
        found, expected = (
            node.call("docs/js/assessment/sections.js", "sectionNamed", name),
            sections.find(name),
        )
        assert list(found.values()) == [
            pytest.approx(x, rel=1e-11) if isinstance(x, float) else x for x in expected
        ]


def test_another_input_does_not_agree(node):
    shown = node.call(CALCULATOR, "assessment", "warren", {"v": 2, "gamma": 1.500001})
    with pytest.raises(AssertionError):
        assert_same_assessment(shown, assessed("warren", {"v": 2, "gamma": 1.5}))
