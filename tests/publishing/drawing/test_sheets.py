"""The SVG of every scheme, read back as a browser would get it."""

import re
from itertools import combinations, pairwise
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.canvas import GREY, RED, text_extent
from handbook.publishing.drawing.scheme import load_drawing, scheme_drawing, sketch, thumbnail

SVG = "{http://www.w3.org/2000/svg}"
KING_POST = """
format = 1
title = '<script>alert("&")</script>'
joints = { 1 = [0, 0], 2 = [6, 0], 3 = [2.5, 2], 4 = [2.5, 0] }
bars = { all = ["1 - 4 - 2 - 3 - 1", "3 - 4"] }
supports = { A = { at = "1", holds = "pin" }, B = { at = "2", holds = "roller" } }
loads = { crane = { at = "4", force = [0, -12500], title = "<img src=x>" } }
probes = { deflection = "4" }
"""
TRIPOD = """
format = 1
joints = { A = [0, 0, 0], B = [3, 0, 0], D = [1, 2.5, 0], T = [1.5, 1, 2] }
bars = { legs = ["A - T - B", "D - T"] }
supports = { S = { at = ["A", "B", "D"], holds = "pin" } }
loads = { pull = { at = "T", force = [300, 0, -400] } }
"""
SCHEMES = [*catalogue.schemes(), parse_scheme(KING_POST, "king-post"), parse_scheme(TRIPOD, "tripod")]


def structure(scheme, **given):
    return Structure.of(scheme, resolve(scheme, given))


def labels(root):
    """Yields each text with the low and the high corner of its box."""
    for element in root.iter(SVG + "text"):
        text, size = "".join(element.itertext()).replace("\u00a0", " "), float(element.get("font-size"))
        extent = text_extent(text, size)
        half = np.array([extent.real, extent.imag])[:: -1 if element.get("transform") else 1] / 2
        centre = np.array([float(element.get("x")), float(element.get("y")) - 0.3 * size])
        yield text, centre - half, centre + half


def ink(root):
    """Returns points along every line, at most a pixel apart."""
    points = []
    for shape in (*root.iter(SVG + "polyline"), *root.iter(SVG + "polygon")):
        corners = np.array([point.split(",") for point in shape.get("points").split()], dtype=float)
        points += [np.linspace(p, q, int(np.hypot(*(q - p))) + 2) for p, q in pairwise(corners)]
    return np.concatenate(points)


def texts(svg):
    return {text for text, *_ in labels(fromstring(svg))}


def runs(svg, colour):
    """Returns the vector from the start of each line of this colour to its end."""
    lines = (x.get("points") for x in fromstring(svg).iter(SVG + "polyline") if x.get("stroke") == colour)
    ends = ([complex(*map(float, point.split(","))) for point in line.split()] for line in lines)
    return [points[-1] - points[0] for points in ends]


def faults(svg):
    root = fromstring(svg)
    boxes, points = list(labels(root)), ink(root)
    view = np.array(root.get("viewBox").split(), dtype=float)
    drawn = np.vstack([points, *(corner for _, *corners in boxes for corner in corners)])
    if (drawn < view[:2]).any() or (drawn > view[:2] + view[2:]).any():
        yield "cut off"
    for (text, low, high), (other, other_low, other_high) in combinations(boxes, 2):
        if (low < other_high).all() and (other_low < high).all():
            yield f"{text} on {other}"
    for text, low, high in boxes:
        if ((low < points) & (points < high)).all(axis=1).any():
            yield f"{text} on a line"


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme.id)
def test_nothing_is_cut_off_or_written_over(scheme):
    drawn = structure(scheme)
    sheets = {"scheme": scheme_drawing(drawn), "thumbnail": thumbnail(drawn)}
    sheets |= {load: load_drawing(drawn, load) for load in scheme.loads}
    sheets |= {f"sketch of {load}": sketch(drawn, load) for load in scheme.joint_loads}
    assert [(name, fault) for name, svg in sheets.items() for fault in faults(svg)] == []


def test_the_check_sees_a_label_on_a_bar():
    root = fromstring(scheme_drawing(structure(SCHEMES[0])))
    x, y = next(root.iter(SVG + "polyline")).get("points").split()[0].split(",")
    stray = f'<text x="{x}" y="{y}" font-size="17">Q</text></g>'
    assert "Q on a line" in faults(scheme_drawing(structure(SCHEMES[0])).replace("</g>", stray))


def test_a_scheme_names_its_supports_results_and_bars():
    found = texts(scheme_drawing(structure(catalogue.find("warren"))))
    assert found == {"A", "B", "C", "P", "Δ", "δ", "1", "2", "3", "a", "na", "h", "x", "y"}


def test_a_named_truss_is_lettered_like_a_scheme_in_n():
    drawn = structure(catalogue.find("fink"))
    expected = {"A", "B", "C", "P", "Δ", "δ", "1", "2", "3", "4", "a", "4a", "h", "x", "y"}
    assert texts(scheme_drawing(drawn)) == expected
    assert texts(load_drawing(drawn, "uniform")) == {"C", "P", "Δ"}


def test_a_truss_that_names_no_joint_for_the_formulas_keeps_its_joint_names_and_newtons():
    text = re.sub(r"\ndeflection = .*", "", catalogue.find("fink").text)
    assert texts(scheme_drawing(structure(parse_scheme(text)))) >= {"U[1]", "24.75 kN"}


@pytest.mark.parametrize("h", [1, 4.5, 9])
def test_wind_is_square_to_the_slope_as_drawn(h):
    svg = sketch(structure(catalogue.find("fink"), h=h), "wind")
    *arrows, tails = runs(svg, RED)
    rafter = runs(svg, GREY)[3]
    assert texts(svg) == {"w"}
    assert np.angle(tails / rafter) == pytest.approx(0, abs=0.01)
    assert np.angle(np.array(arrows) / rafter) == pytest.approx(np.pi / 2, abs=0.02)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("pyramid", {"a", "na", "h", "nh", "a√3/3", "na√3/3", "na√3/6"}),
        ("rectangular-cover", {"a", "2na", "b", "2kb", "h", "G", "δ", "4"}),
    ],
)
def test_a_cover_is_measured_along_its_edges_and_names_single_supports(name, expected):
    common = {"A", "B", "C", "D", "P", "Δ", "1", "2", "3", "x", "y", "z"}
    assert texts(scheme_drawing(structure(catalogue.find(name)))) == common | expected


def test_a_file_without_n_shows_numbers():
    found = texts(scheme_drawing(structure(parse_scheme(KING_POST))))
    assert found >= {"1", "2", "3", "4", "2.5", "3.5", "6", "12.5 kN", "Lengths in m"}


def test_markup_in_a_title_stays_text():
    drawn = structure(parse_scheme(KING_POST))
    for svg, title in (
        (scheme_drawing(drawn), '<script>alert("&")</script>'),
        (thumbnail(drawn), '<script>alert("&")</script>'),
        (load_drawing(drawn, "crane"), "<img src=x>"),
    ):
        assert "<script" not in svg and "<img" not in svg
        assert title in fromstring(svg).get("aria-label")
