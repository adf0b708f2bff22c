"""The force diagram shows every bar's force. tests/js/test_solver.py checks the numbers for every scheme."""

import numpy as np
import pytest
from playwright.sync_api import expect

from handbook.formulas.display import digits
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.loading import total
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from tests.assessed import assessment, one_area

PRATT = "schemes/pratt-through/forces/"


def reference_of(name, **given):
    scheme = catalogue.find(name)
    return Reference(Structure.of(scheme, resolve(scheme, given)))


def under_point_load(reference, joint, axis, force):
    truss = reference.truss
    loads = np.zeros(len(truss.joints) * truss.dimension)
    loads[truss.names.index(joint) * truss.dimension + axis] = force
    return reference.model.forces(reference.model.displacements(loads))


def assert_forces(tool, expected):
    np.testing.assert_allclose(tool.bar_forces(), expected, atol=1e-8 * np.abs(expected).max())


def tap(tool, bar, share):
    """Taps at this share of the way along a bar."""
    tool.part("diagram").scroll_into_view_if_needed()
    point = tool.page.locator(f'[data-bar="{bar}"]').evaluate(
        """(path, share) => {
          const { x, y } = path.getPointAtLength(share * path.getTotalLength());
          return new DOMPoint(x, y).matrixTransform(path.getScreenCTM()).toJSON();
        }""",
        share,
    )
    tool.page.touchscreen.tap(point["x"], point["y"])


@pytest.mark.parametrize("name", ["pratt-through", "roof-pratt", "spatial-cantilever", "tower-k"])
def test_the_extremes_are_named(visit, name):
    tool, reference = visit(f"schemes/{name}/forces/", one_area(name)), reference_of(name)
    applied = total(case for _, case in assessment(name, one_area(name)).applied)
    solution, truss = reference.under(applied), reference.truss
    assert_forces(tool, solution.forces)
    bars = [truss.bar_name(bar) for bar in range(len(truss.bars))]
    for kind, force in (("compression", solution.forces.min()), ("tension", solution.forces.max())):
        _, number, where = tool.card(kind).inner_text().splitlines()
        assert number.split()[0].replace("−", "-") == digits(force / 1e3)
        assert solution.forces[bars.index(where.split()[1].rstrip(","))] == pytest.approx(force)
    moved = np.linalg.norm(solution.displacements.reshape(-1, truss.dimension), axis=1)
    _, number, where = tool.card("displacement").inner_text().splitlines()
    assert number.split()[0] == digits(moved.max() * 1e3)
    assert moved[truss.names.index(where.split()[1])] == pytest.approx(moved.max())
    assert tool.part("diagram").locator(".tension").count() == sum(solution.forces > 1e-3)
    assert not tool.scrolls_sideways()


@pytest.mark.parametrize("name", ["pratt-through", "warren-square-ends", "tower-k", "portal-frame"])
def test_the_diagram_is_on_the_first_screen_of_a_phone(visit, name):
    box = visit(f"schemes/{name}/forces/").part("diagram").bounding_box()
    assert box["height"] > 160
    assert box["y"] + box["height"] < 740


def test_a_tap_names_a_bar_or_a_joint_and_only_a_choice_adds_a_load(visit):
    tool, reference = visit(PRATT, {"v": 1}, has_touch=True), reference_of("pratt-through")
    uniform = reference.loaded("uniform").forces
    bar = [reference.truss.bar_name(k) for k in range(len(uniform))].index("U[2]-L[3]")
    tap(tool, bar, 0.5)
    expect(tool.card("bar")).to_contain_text(f"U[2]-L[3] (diagonals){digits(uniform[bar] / 1e3)} kN")
    expect(tool.card("bar")).to_contain_text("tension, 4.243 m long")
    tap(tool, bar, 0)
    expect(tool.part("diagram").locator("text")).to_have_text(
        ["U[2]", f"U[2]-L[3]: {digits(uniform[bar] / 1e3)} kN"]
    )
    assert_forces(tool, uniform)
    tool.enter({"acts": "alone"})
    expect(tool.part("acting")).to_have_text("Under 30 kN on U[2] alone.")
    assert_forces(tool, under_point_load(reference, "U[2]", 1, -30e3))
    tool.enter({"acts": "together", "along": "+x", "Q": 12})
    together = uniform + under_point_load(reference, "U[2]", 0, 12e3)
    assert_forces(tool, together)
    restored = visit(tool.address_with("Q=12000"))
    assert_forces(restored, together)
    expect(restored.part("bars")).to_have_value("U[2]-L[3]")
    tap(tool, bar, 0)
    assert_forces(tool, uniform)


def test_the_influence_line_is_the_force_under_a_travelling_load(visit):
    tool, reference = visit(PRATT), reference_of("pratt-through")
    tool.part("bars").select_option("U[2]-L[3]")
    bar = tool.part("bars").evaluate("list => list.selectedIndex")
    expected = np.array([under_point_load(reference, f"L[{i}]", 1, -1)[bar] for i in range(9)])
    dots = tool.part("influence").locator(".series-0 circle")
    heights = np.array(dots.evaluate_all("dots => dots.map(dot => -dot.cy.baseVal.value)"))
    drawn = heights - heights[0]
    np.testing.assert_allclose(drawn / drawn.max(), expected / expected.max(), atol=1e-4)


def test_the_deflected_shape_is_drawn_to_its_stated_scale(visit):
    tool = visit(PRATT, {"v": 1})
    moved = reference_of("pratt-through").loaded("uniform").displacements
    box = "path => { const { y, width, height } = path.getBBox(); return [y + height, width] }"
    (before, width), (after, _) = (
        tool.part("shape").locator(x).evaluate(box) for x in (".unloaded", ".deflected")
    )
    factor = float(tool.part("factor").inner_text())
    assert (after - before) * 24 / width / factor == pytest.approx(-moved[1::2].min(), rel=0.02)


def test_inputs_carry_over_from_the_calculator_and_back(visit):
    tool = visit("schemes/pratt-through/", {"n": 20, "span": 40, "m": 77})
    before = tool.results()
    tool.part("forces-link").click()
    tool.page.wait_for_selector("[data-tool=force-diagram][data-ready]")
    assert_forces(tool, reference_of("pratt-through", n=20, a=2, P=20e3).loaded("uniform").forces)
    assert not tool.scrolls_sideways()
    tool.part("calculate").click()
    tool.page.wait_for_selector("[data-tool=calculator][data-ready]")
    assert tool.results() == pytest.approx(before)


def test_a_mechanism_or_bad_input_gives_no_diagram(visit):
    tool = visit("schemes/triple-lattice-girder/forces/", {"n": 5, "joint": "<i id=planted>"})
    expect(tool.part("notices")).to_contain_text("A mechanism at n = 5")
    assert tool.page.locator(".tool :is(svg, .card), #planted").count() == 0
    tool.enter({"n": 4, "acts": "together", "Q": "x"})
    assert tool.page.locator(".tool :is(svg, .card)").count() == 0
    tool.enter({"Q": 1})
    expect(tool.card("bar")).to_be_visible()
    expect(visit(PRATT, {"joint": "<i>L[99]"}).part("notices")).to_have_text(
        "This truss has no joint <i>L[99]."
    )


def test_bars_can_be_coloured_by_utilisation(visit):
    tool = visit(PRATT, {"v": 2, "I": 5e-7, "bar": "U[3]-U[4]"})
    tool.enter({"colour": "utilisation"})
    expect(tool.part("diagram").locator(".used-3")).to_have_count(1)
    used = assessment("pratt-through", {"I": 5e-7}).checks.groups["top"].utilisation
    expect(tool.card("bar")).to_contain_text(f"utilisation {np.ceil(100 * used):.0f} %")


def test_it_warns_when_the_whole_truss_buckles(visit):
    tool = visit("schemes/box-girder/forces/", {"v": 2, "b": 0.6})
    expect(tool.part("acting")).to_contain_text("0.718 under the factored loads, so it buckles")
    tool.enter({"b": 4})
    expect(tool.part("acting")).to_be_empty()
