"""The calculator takes temperature, camber and settlement."""

import re

import pytest

import handbook as api
from tests.assessed import one_area


def test_each_strain_has_a_column_that_equals_its_formulas(visit):
    tool = visit("schemes/warren-two-span/", one_area("warren-two-span"))
    tool.enter({"temperature.top": 25, "camber": 2, "settlement.B": 10})
    expected = api.load("warren-two-span").calc(temperature_top=25, camber=0.002, settlement_B=0.01)
    found = tool.results()
    for result in ("deflection", "reaction.b-y", "force.pier-chord"):
        for field, action in (
            ("temperature.top", "temperature.top"),
            ("camber", "camber.top"),
            ("settlement.B", "settlement.b"),
        ):
            assert found[f"{result}.{field}"] == pytest.approx(expected[f"{result}.{action}"], rel=1e-9)
    assert visit(tool.address_with("settlement.B=0.01")).unfold().data() == pytest.approx(tool.data())


def test_the_camber_that_it_names_cancels_the_sag(visit):
    tool = visit("schemes/pratt-through/")
    tool.enter({"camber": 1})
    needed = re.search(r"A camber of ([\d.]+)\smm", tool.part("conversions").text_content())[1]
    tool.enter({"camber": needed})
    found = tool.results()
    assert abs(found["deflection"]) < 1e-3 * found["deflection.uniform-per-length"]
