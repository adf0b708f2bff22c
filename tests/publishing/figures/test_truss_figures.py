from xml.etree.ElementTree import fromstring

import pytest

from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import BLUE, GREY, RED
from handbook.publishing.figures.force_diagram import force_diagram
from handbook.publishing.figures.motion import mode_drawing, velocity_drawing


@pytest.fixture(scope="module")
def structure():
    scheme = catalogue.find("triple-lattice-girder")
    return Structure.of(scheme, resolve(scheme, {"n": 1}))


def shapes(svg, tag, **attributes):
    found = fromstring(svg).iterfind(f".//{{*}}{tag}")
    return [shape for shape in found if attributes.items() <= shape.attrib.items()]


def test_a_force_shows_in_colour_sign_and_width(structure):
    forces = [4, -2, 1e-15, *[1] * (len(structure.truss.bars) - 3)]
    svg = force_diagram(structure, forces)
    bars = shapes(svg, "polyline")[:3]
    assert [bar.get("stroke") for bar in bars] == [RED, BLUE, GREY]
    widths = [float(bar.get("stroke-width")) for bar in bars]
    assert widths[0] > widths[1] > widths[2]
    labels = [text.text for text in shapes(svg, "text")]
    assert sorted(labels) == sorted(["+4", "−2", "0", *["+1"] * (len(forces) - 3)])


def test_only_moving_joints_get_an_arrow_and_up_is_up(structure):
    velocities = [[0, 0] for _ in structure.joints]
    velocities[1] = [0, 2]
    (arrow,) = shapes(velocity_drawing(structure, velocities), "polyline", stroke=RED)
    (x, y), (tip_x, tip_y) = (map(float, point.split(",")) for point in arrow.get("points").split())
    assert tip_x == x
    assert tip_y < y


def test_a_mode_moves_just_the_bars_at_a_displaced_joint(structure):
    shape = [[0, joint == 1] for joint in range(len(structure.joints))]
    svg = mode_drawing(structure, shape, 1)
    resting, moved = ({x.get("points") for x in shapes(svg, "polyline", stroke=c)} for c in (GREY, BLUE))
    assert len(moved - resting) == sum(1 in bar[:2] for bar in structure.truss.bars)
