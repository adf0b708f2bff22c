"""For one scheme of each route, the real pages show Python's numbers. tests/js compares every scheme."""

import pytest

from handbook.model import catalogue
from handbook.model.truss.expand import lay_out
from handbook.publishing.site.calculator_form import largest_count
from tests.assessed import assessed
from tests.browser.typed import fields_for
from tests.js.agreement import (
    assert_same_assessment,
    assert_same_bar_forces,
    assert_same_results,
    link_with_every_input,
    link_with_every_kind,
    unusual_values,
)
from tests.schemes import ROUTES, listed, route_of

each_route = pytest.mark.parametrize("name", ROUTES.values())


def test_every_route_of_the_catalogue_has_its_scheme():
    assert {route_of(name): name for name in ROUTES.values()} == ROUTES
    assert {name: route_of(name) for name in catalogue.ids() if route_of(name) not in ROUTES} == {}


@each_route
def test_the_defaults_and_typed_values_give_pythons_results(browse, name):
    scheme, entry = listed(name)
    tool = browse(f"schemes/{name}/")
    assert_same_assessment(tool.unfold().shown(), assessed(scheme, {"v": 3}))

    # The form refuses a load that has no joint to act on, as one on half of two panels.
    fewest = next(n for n in entry.validity.leading(2) if all(lay_out(scheme, n).loads.values()))
    values = unusual_values(scheme, fewest)
    tool.enter_at_once(fields_for(scheme, values))
    assert_same_results(tool.unfold().shown(), scheme, values)

    values = unusual_values(scheme, next(entry.validity.onwards(largest_count(scheme, 120))))
    tool.enter_at_once(fields_for(scheme, values, per_length=True))
    assert_same_results(tool.shown(), scheme, values, per_length=True)
    assert not tool.scrolls_sideways()


@each_route
@pytest.mark.parametrize("make", [link_with_every_input, link_with_every_kind])
def test_a_link_gives_pythons_assessment_and_bar_forces(browse, name, make):
    scheme = catalogue.find(name)
    link = make(scheme)
    page = "forces/" if make is link_with_every_kind else ""
    tool = browse(f"schemes/{name}/{page}", link).unfold()
    assert_same_assessment(tool.shown(), assessed(scheme, link))
    assert_same_bar_forces(tool.bar_forces(), scheme, link)
