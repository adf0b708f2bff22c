"""The SVG of every scheme, read back as a browser would get it."""

from itertools import combinations, pairwise
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from handbook import catalogue
from handbook.drawing.canvas import text_extent
from handbook.drawing.scheme import load_drawing, scheme_drawing, thumbnail
from handbook.scheme.reader import parse_scheme
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure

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
    """Each text with the low and the high corner of its box."""
    for element in root.iter(SVG + "text"):
        text, size = "".join(element.itertext()).replace("\u00a0", " "), float(element.get("font-size"))
        extent = text_extent(text, size)
        half = np.array([extent.real, extent.imag])[:: -1 if element.get("transform") else 1] / 2
        centre = np.array([float(element.get("x")), float(element.get("y")) - 0.3 * size])
        yield text, centre - half, centre + half


def ink(root):
    """Points along every line, at most a pixel apart."""
    points = []
    for shape in (*root.iter(SVG + "polyline"), *root.iter(SVG + "polygon")):
        corners = np.array([point.split(",") for point in shape.get("points").split()], dtype=float)
        points += [np.linspace(p, q, int(np.hypot(*(q - p))) + 2) for p, q in pairwise(corners)]
    return np.concatenate(points)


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
    assert [(name, fault) for name, svg in sheets.items() for fault in faults(svg)] == []


def test_the_check_sees_a_label_on_a_bar():
    root = fromstring(scheme_drawing(structure(SCHEMES[0])))
    x, y = next(root.iter(SVG + "polyline")).get("points").split()[0].split(",")
    stray = f'<text x="{x}" y="{y}" font-size="17">Q</text></g>'
    assert "Q on a line" in faults(scheme_drawing(structure(SCHEMES[0])).replace("</g>", stray))


def test_a_scheme_names_its_supports_results_and_bars():
    texts = {text for text, *_ in labels(fromstring(scheme_drawing(structure(catalogue.find("warren")))))}
    assert texts == {"A", "B", "C", "P", "Δ", "δ", "1", "2", "3", "a", "na", "h", "x", "y"}


def test_a_file_without_n_shows_numbers():
    texts = {text for text, *_ in labels(fromstring(scheme_drawing(structure(parse_scheme(KING_POST)))))}
    assert texts >= {"1", "2", "3", "4", "2.5", "3.5", "6", "12.5 kN", "Lengths in m"}


def test_markup_in_a_title_stays_text():
    drawn = structure(parse_scheme(KING_POST))
    for svg, title in (
        (scheme_drawing(drawn), '<script>alert("&")</script>'),
        (thumbnail(drawn), '<script>alert("&")</script>'),
        (load_drawing(drawn, "crane"), "<img src=x>"),
    ):
        assert "<script" not in svg and "<img" not in svg
        assert title in fromstring(svg).get("aria-label")
