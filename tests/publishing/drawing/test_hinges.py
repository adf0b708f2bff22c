import pytest

from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from handbook.publishing.drawing.hinges import hinges
from handbook.publishing.drawing.scheme import drawable, scheme_drawing
from handbook.publishing.drawing.view import View


def structure(name, **given):
    scheme = catalogue.find(name)
    return Structure.of(scheme, resolve(scheme, given))


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("gerber-three-span", 2),
        ("gerber-two-span", 1),
        ("hinged-cantilever", 1),
        ("three-hinged-portal", 1),
        ("three-hinged-arch", 1),
        ("portal-frame", 0),
        ("diamond", 0),
        ("cantilever-warren", 0),
        ("box-girder", 0),
    ],
)
def test_hinges_are_found_and_marked(name, count):
    drawn = structure(name)
    assert len(hinges(drawn.truss)) == scheme_drawing(drawn).count('class="hinge"') == count


def test_a_long_truss_is_drawn_with_fewer_panels_and_none_is_taller_than_long():
    drawn = drawable(structure("warren", n=40, a=3, h=2), range(39, 1, -1))
    assert drawn.values.n == 10
    assert View(drawn).stretch == [1, 1.5]
