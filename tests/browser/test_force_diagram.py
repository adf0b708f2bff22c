"""The force diagram shows every bar's force. tests/js/test_solver.py checks the numbers for every scheme."""

import re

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
    joint, number = re.search(
        r"Joint (\S+) moves furthest, by (\S+)", tool.unfold().part("shape").inner_text()
    ).groups()
    assert number == digits(moved.max() * 1e3)
    assert moved[truss.names.index(joint)] == pytest.approx(moved.max())
    assert tool.part("diagram").locator(".tension").count() == sum(solution.forces > 1e-3)
    assert not tool.scrolls_sideways()


@pytest.mark.parametrize("name", ["pratt-through", "warren-square-ends", "tower-k", "portal-frame"])
def test_the_diagram_is_on_the_first_screen_of_a_phone(visit, name):
    box = visit(f"schemes/{name}/forces/").part("diagram").bounding_box()
    assert box["height"] > 160
    assert box["y"] + box["height"] < 740


def test_a_tap_marks_a_bar_or_a_joint_and_adds_no_load(visit):
    tool, reference = visit(PRATT, {"v": 1}, has_touch=True), reference_of("pratt-through")
    uniform = reference.loaded("uniform").forces
    bar = [reference.truss.bar_name(k) for k in range(len(uniform))].index("U[2]-L[3]")
    tap(tool, bar, 0.5)
    expect(tool.card("bar")).to_contain_text(f"U[2]-L[3] (diagonals){digits(uniform[bar] / 1e3)} kN")
    expect(tool.card("bar")).to_contain_text("tension under all loads, unfactored; 4.243 m long")
    tap(tool, bar, 0)
    expect(tool.part("diagram").locator("text:is(.probe, .bar)")).to_have_text(
        ["U[2]", f"U[2]-L[3]: {digits(uniform[bar] / 1e3)} kN"]
    )
    assert_forces(tool, uniform)
    restored = visit(tool.address_with("joint="))
    expect(restored.part("bar-list")).to_have_value("U[2]-L[3]")
    expect(restored.card("joint")).to_contain_text("Joint U[2]")


def test_further_taps_reach_a_bar_behind_others(visit):
    tool = visit("schemes/rectangular-cover/", has_touch=True)
    name = reference_of("rectangular-cover").truss.bar_name(70)
    for _ in range(15):
        tap(tool, 70, 0.5)
        if f"Bar {name} " in tool.part("marked").text_content():
            return
    pytest.fail(f"no tap reaches {name}")


def test_a_marked_bar_is_scrolled_into_view(visit):
    tool = visit(PRATT, {"v": 3, "n": 30, "span": 60, "bar": "L[27]-L[28]"})
    expect(tool.part("diagram").locator("text.bar")).to_be_in_viewport(ratio=1)
    tool.part("bar-table").get_by_role("button", name="U[2]-U[3]").click()
    expect(tool.part("diagram").locator("text.bar")).to_contain_text("U[2]-U[3]")
    expect(tool.part("diagram").locator("text.bar")).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("name", ["pratt-through", "pyramid", "rectangular-cover"])
def test_every_name_in_the_results_is_on_the_drawing(visit, name):
    tool, truss = visit(f"schemes/{name}/").unfold(), reference_of(name).truss
    parts = ("summary", "groups", "utilisations", "stability", "extremes", "shape")
    text = " ".join(tool.part(part).inner_text() for part in parts)
    named = set(re.findall(r"[A-Z]\[\d+\]", text)) | {link.name for link in truss.links} | {"C"}
    assert named - set(tool.part("diagram").locator("text").all_text_contents()) == set()


def test_the_influence_line_is_the_force_under_a_travelling_load(visit):
    tool, reference = visit(PRATT), reference_of("pratt-through")
    tool.part("bar-list").select_option("U[2]-L[3]")
    bar = tool.part("bar-list").evaluate("list => list.selectedIndex - 1")
    expected = np.array([under_point_load(reference, f"L[{i}]", 1, -1)[bar] for i in range(9)])
    dots = tool.part("influence").locator(".series-0 circle")
    heights = np.array(dots.evaluate_all("dots => dots.map(dot => -dot.cy.baseVal.value)"))
    drawn = heights - heights[0]
    np.testing.assert_allclose(drawn / drawn.max(), expected / expected.max(), atol=1e-4)
    np.testing.assert_allclose(tool.column("influence-table", 3)[:9], expected, atol=1e-9)
    expect(tool.part("influence")).to_contain_text("Influence line of bar U[2]-L[3]")
    # The shear in the panel is 5/8 or -2/8, and the diagonal lies at 45°.
    expect(tool.part("influence").locator(".peak")).to_have_text(["0.8839 at L[3]", "−0.3536 at L[2]"])


def test_the_deflected_shape_is_drawn_to_its_stated_scale(visit):
    tool = visit(PRATT, {"v": 1}).unfold()
    moved = reference_of("pratt-through").loaded("uniform").displacements
    box = "path => { const { y, width, height } = path.getBBox(); return [y + height, width] }"
    (before, width), (after, _) = (
        tool.part("shape").locator(x).evaluate(box) for x in (".unloaded", ".deflected")
    )
    factor = float(tool.part("shape").locator("data").inner_text())
    assert (after - before) * 24 / width / factor == pytest.approx(-moved[1::2].min(), rel=0.02)


def test_a_mechanism_or_bad_input_gives_no_diagram(visit):
    tool = visit("schemes/triple-lattice-girder/forces/", {"v": 2, "n": 5, "joint": "<i id=planted>"})
    expect(tool.part("summary")).to_contain_text("A mechanism at n = 5")
    assert tool.page.locator(".tool :is(svg, .card), #planted").count() == 0
    tool.enter({"n": 4, "precamber": "x"})
    assert tool.page.locator(".tool :is(svg, .card)").count() == 0
    tool.enter({"precamber": 30})
    expect(tool.card("tension")).to_be_visible()
    expect(visit(PRATT, {"v": 3, "joint": "<i>L[99]"}).part("notices")).to_have_text(
        "This truss has no joint <i>L[99]."
    )


def test_bars_can_be_coloured_by_utilisation(visit):
    tool = visit(PRATT, {"v": 2, "I": 5e-7, "bar": "U[3]-U[4]"})
    tool.enter({"colour": "utilisation"})
    expect(tool.part("diagram").locator(".used-3")).to_have_count(1)
    used = assessment("pratt-through", {"I": 5e-7}).checks.groups["top"].utilisation
    expect(tool.card("bar")).to_contain_text(f"Utilisation {np.ceil(100 * used):.0f} %")


def test_it_warns_when_the_whole_truss_buckles(visit):
    tool = visit("schemes/box-girder/forces/", {"v": 2, "b": 0.6})
    expect(tool.card("verdict")).to_contain_text("0.718, so it buckles")
    tool.enter({"b": 4})
    expect(tool.card("verdict")).to_contain_text("at least 10")
    tool.part("bar-list").select_option(index=1)
    expect(tool.part("influence")).to_contain_text("shared equally")


@pytest.mark.parametrize(
    ("link", "with_others"),
    [({"v": 1}, False), ({"v": 2, "acts": "alone"}, False), ({"v": 2, "acts": "together"}, True)],
)
def test_the_point_load_of_an_older_link_still_acts(visit, link, with_others):
    given = one_area() | {"weight": "off", "joint": "U[2]", "Q": 12e3, "along": "+x"} | link
    reference = reference_of("pratt-through")
    others = reference.loaded("uniform").forces if with_others else 0
    assert_forces(visit(PRATT, given), others + under_point_load(reference, "U[2]", 0, 12e3))
