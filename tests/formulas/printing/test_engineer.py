from decimal import Decimal, localcontext

import pytest

from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.plain import plain
from handbook.analysis.solving import solve
from handbook.formulas.equivalent.section import equivalent_section
from handbook.formulas.printing.classes import decided
from handbook.formulas.printing.engineer import engineers_form
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from tests.schemes import is_determinate, listed

# Of the determinate schemes with a web, these do not act as a beam with one section and one web.
OTHERS = ("fish-belly", "pyramid")
BEAMS = [
    x.id
    for x in catalogue.schemes()
    if x.web and is_determinate(x.id) and not (x.secondary_sizes or x.second or x.id in OTHERS)
]


def written(name, n):
    return {x.symbol: plain(decided(x.value, n)) for x in engineers_form(*listed(name)).layout.definitions()}


def test_the_pratt_truss_reads_as_bending_shear_and_a_remainder():
    assert written("pratt-through", 8) == {
        "Delta": "(5 w L⁴/(384 E I)) (1 + 4/(5 n²)) + w L²/(8 GA) + Δ_r",
        "Delta_r": "-w L h (n - 2)/(n E A_v)",
        "I": "A_c h²/2",
        "GA": "E A_d A_v a h²/(A_d h³ + A_v c³)",
        "L": "n a",
        "c": "√(a² + h²)",
    }


@pytest.mark.parametrize(
    ("name", "bending", "shear", "inertia"),
    [
        ("warren", "5 w L⁴/(384 E I)", "w L²/(8 GA)", "A_c h²/2"),
        ("triple-lattice-girder", "5 w L⁴/(384 E I)", "w L²/(8 GA)", "2 A_c h²"),
        ("box-girder", "5 w L⁴/(384 E I)", "w L²/(8 GA)", "A_c h²"),
        ("cantilever-pratt", "w L⁴/(8 E I)", "w L²/(2 GA)", "A_c h²/2"),
        ("crane-jib", "w L⁴/(8 E I)", "w L²/(2 GA)", "2 A_c h²/3"),
        ("tower-k", "w L⁴/(8 E I)", "w L²/(2 GA)", "A_c a²/2"),
        # An overhang of half the span: shear adds wL²/2GA in the arm, and wL²/4GA by turning the span.
        ("warren-overhang", "w L⁴/(8 E I)", "3 w L²/(4 GA)", "A_c h²/2"),
    ],
)
def test_the_factors_are_those_of_beam_theory(name, bending, shear, inertia):
    found = written(name, 6)
    assert found["Delta"].lstrip("(").startswith(bending) and f"+ {shear}" in found["Delta"].replace(
        "+ (", "+ "
    )
    assert found["I"] == inertia


@pytest.mark.parametrize("name", BEAMS)
def test_it_gives_the_deflection_of_the_solved_truss(name):
    scheme, entry = listed(name)
    form = engineers_form(scheme, entry)
    areas = {area: 1e-3 * (1 + place / 3) for place, area in enumerate(dict.fromkeys(form.areas.values()))}
    for n in entry.validity.leading(4):
        values = resolve(scheme, {"n": n} | {f"F.{group}": areas[x] for group, x in form.areas.items()})
        given = {"n": n, "E": values.E, "w": values.P / values.sizes[form.beam.size], **values.sizes, **areas}
        known = {symbol: Decimal(x) for symbol, x in given.items()}
        with localcontext(PRECISE):
            for symbol, tree, _ in reversed(form.layout.definitions()):
                known[symbol] = value(tree, known)
        solution = solve(scheme, values)
        joint, direction = solution.truss.probes["deflection"]
        moved = solution.case(form.formula.load).displacements[joint, direction.axis] * direction.sign
        assert float(known["Delta"]) == pytest.approx(moved, rel=1e-9)


def test_a_roof_has_none():
    assert engineers_form(*listed("roof-howe")) is None


@pytest.mark.parametrize("name", BEAMS)
def test_its_shear_stiffness_is_that_of_the_equivalent_beam(name):
    scheme, entry = listed(name)
    found = written(name, next(entry.validity.onwards()))
    assert found["GA"] == plain(equivalent_section(scheme, entry).shear_stiffness)
