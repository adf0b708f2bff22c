"""The work of drawing a large truss, and the labels that it gets."""

import re

import pytest

from handbook.model import catalogue
from handbook.publishing.drawing import scheme as drawings
from handbook.publishing.drawing.canvas import Canvas
from handbook.publishing.drawing.view import View
from tests.examples.trusses import truss
from tests.mechanics.random_trusses import structure_of


def girder(panels, force):
    joints = [(k, k % 2 * 9) for k in range(2 * panels + 1)]
    bars = " ".join(f"{k}-{k + step}" for step in (1, 2) for k in range(1, len(joints) + 1 - step))
    loads = "\n".join(f'{k} = "{force(k)} kN"' for k in range(3, len(joints), 2))
    return structure_of(
        truss(joints, {"all": bars}, {1: "pin", len(joints): "roller"}, f"[loads.dead]\n{loads}")
    )


@pytest.mark.parametrize(("force", "words"), [(lambda k: 5, "5 kN each"), (lambda k: k, "3 kN to 79 kN")])
def test_many_forces_share_one_label_and_only_the_supports_are_named(force, words):
    svg = drawings.scheme_drawing(girder(40, force)).replace("\u00a0", " ")
    texts = re.findall("<tspan[^>]*>([^<]*)", svg)
    assert [text for text in texts if "kN" in text] == [words]
    assert {"1", "81"} <= set(texts) and "2" not in texts


def test_the_obstacles_to_a_label_do_not_grow_with_the_truss():
    def obstacles(n):
        canvas, view = Canvas(""), View(structure_of(catalogue.find("warren").text, n=n))
        view.draw_bars(canvas)
        view.draw_joints(canvas)
        return len(canvas.space.strokes) + len(canvas.space.boxes)

    assert obstacles(2000) < 1.2 * obstacles(1000)


def test_the_longest_readable_truss_is_found_in_a_few_layouts(monkeypatch):
    views = []
    monkeypatch.setattr(drawings, "View", lambda structure: views.append(structure) or View(structure))
    text = catalogue.find("warren").text
    n = drawings.drawable(structure_of(text, n=200), range(199, 1, -1)).values.n
    assert len(views) < 12
    assert View(structure_of(text, n=n)).slenderness < 10.01 < View(structure_of(text, n=n + 1)).slenderness
