"""The equivalent beam against the solved truss."""

from dataclasses import replace

import numpy as np
import pytest

from handbook.algebra.plain import plain
from handbook.analysis.solving import Solutions, solve
from handbook.analysis.surveys.as_beam import compared, deflections, section_numbers
from handbook.formulas.derive import derive
from handbook.formulas.equivalent.section import Section, equivalent_section
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.loading import LoadCase
from handbook.publishing.explained.equivalent_beam import beam_card
from tests.schemes import listed, warren

TAPERED = {"cantilever-tapered", "fish-belly", "lenticular", "parker", "pyramid", "tower-tapered"}
WITHOUT = TAPERED | {"camelback", "pennsylvania"}
# A point load goes into one of their web systems, and a uniform load into all.
SEVERAL_SYSTEMS = ["double-lattice", "double-warren", "quadruple-lattice", "whipple"]
ALWAYS_SOFTER = ["pratt-cambered"]  # its ridge post takes the kink of the chords
BEAMS = [x.id for x in catalogue.schemes() if x.web and x.id not in WITHOUT]


def long_truss(name, n):
    """Solves a truss in which every bar group has another area."""
    scheme, entry = listed(name)
    areas = {f"F.{group}": 1e-3 * (1 + place / 3) for place, group in enumerate(scheme.bars)}
    values = resolve(scheme, {"n": next(entry.validity.onwards(n))} | areas)
    return solve(scheme, values), equivalent_section(scheme, entry)


def written(section):
    return [plain(x.value) for x in section.layout.definitions()[:4]]


def test_the_pratt_girder_has_the_section_of_the_textbooks():
    assert written(equivalent_section(*listed("pratt-through"))) == [
        "2 E A_c",
        "E A_c h²/2",
        "E A_d A_v a h²/(A_d h³ + A_v c³)",  # EN 1993-1-1's lacing with posts
        "ρ (2 A_c a + A_d c + A_v h)/a",
    ]


@pytest.mark.parametrize("name", BEAMS)
def test_a_timoshenko_beam_deflects_as_the_long_truss(name):
    solution, section = long_truss(name, 120)
    truss, beam = deflections(solution, section, next(iter(solution.truss.scheme.loads)))
    assert beam == pytest.approx(truss, rel=0.025)


@pytest.mark.parametrize("name", [x for x in BEAMS if x not in ALWAYS_SOFTER])
def test_with_stiff_chords_the_truss_deflects_as_the_shear_stiffness_says(name):
    """In a long truss bending would hide a wrong GA."""
    scheme, entry = listed(name)
    chords = {f"F.{group}": 1e4 for group in scheme.groups if group not in scheme.web}
    values = resolve(scheme, {"n": next(entry.validity.onwards(120)), "F": 1e-3} | chords)
    load = "uniform" if name in (*SEVERAL_SYSTEMS, "spatial-cantilever") else "point"
    truss, beam = deflections(solve(scheme, values), equivalent_section(scheme, entry), load)
    assert beam == pytest.approx(truss, rel=0.05)


@pytest.mark.parametrize("name", [*SEVERAL_SYSTEMS, *ALWAYS_SOFTER, "pratt-through", "x-braced", "tower-k"])
def test_the_card_warns_where_a_load_is_not_shared_by_the_whole_web(name):
    scheme, entry = listed(name)
    card = beam_card(Solutions(scheme), entry, resolve(scheme))
    assert ("too stiff" in card.accuracy) == (name in (*SEVERAL_SYSTEMS, *ALWAYS_SOFTER))
    if name == "whipple":  # the load goes into one system of two
        assert "2.0 times" in card.in_brief


@pytest.mark.parametrize(
    "name", ["cantilever-pratt", "x-braced-cantilever", "x-braced-tower", "triangular-mast"]
)
def test_a_pull_stretches_the_long_truss_as_its_axial_stiffness_says(name):
    scheme, entry = listed(name)
    solution = solve(scheme, resolve(scheme, {"n": 100, "F.diagonals": 4e-3}))
    places = np.array(solution.structure.joints)[:, scheme.along]
    tips = np.flatnonzero(places == places.max())
    pull = tuple(float(axis == scheme.along) / len(tips) for axis in range(scheme.dimension))
    moved = solution.under(LoadCase(dict.fromkeys(map(int, tips), pull))).displacements[tips, scheme.along]
    numbers = section_numbers(equivalent_section(scheme, entry), solution.structure.values)
    assert np.ptp(places) / moved.mean() == pytest.approx(numbers["EA"], rel=0.005)


@pytest.mark.parametrize("name", ["baltimore", "box-girder", "tower-k", "pratt-cambered", "whipple"])
def test_the_mass_per_length_is_what_more_panels_add(name):
    def mass_and_length(n):
        structure = long_truss(name, n)[0].structure
        places = [joint[structure.truss.scheme.along] for joint in structure.joints]
        return np.array([sum(map(structure.bar_mass, range(len(structure.lengths)))), np.ptp(places)])

    mass, length = mass_and_length(12) - mass_and_length(8)
    solution, section = long_truss(name, 8)
    assert section_numbers(section, solution.structure.values)["mu"] == pytest.approx(mass / length)


def test_a_group_of_another_material_counts_with_its_own_modulus():
    scheme, entry = listed("warren")
    values, section = resolve(scheme), equivalent_section(scheme, entry)
    softer = section_numbers(section, replace(values, properties={"E.diagonals": values.E / 3}))
    assert softer["GA"] == pytest.approx(section_numbers(section, values)["GA"] / 3)
    assert "mu" not in softer  # its density is not known


def test_the_stated_error_is_that_of_the_textbook_beam():
    scheme, entry = listed("cantilever-warren")
    values, section = resolve(scheme), equivalent_section(scheme, entry)
    numbers, length = section_numbers(section, values), values.n * values.sizes["a"]
    solution = solve(scheme, values)
    tip = np.array(solution.structure.joints)[solution.truss.probes["deflection"][0], 0]
    expected = values.P * (tip**3 / (3 * numbers["EI"]) + tip / numbers["GA"])
    assert tip <= length and -deflections(solution, section, "point")[1] == pytest.approx(expected)
    short, long = compared(Solutions(scheme), entry, section, values).errors.values()
    assert abs(long) < abs(short) / 8 < 0.2


@pytest.mark.parametrize("name", sorted(WITHOUT))
def test_a_truss_of_varying_depth_says_why_it_has_none(name):
    reason = equivalent_section(*listed(name))
    assert "sloping chords" in reason and ("change along its length" in reason) == (name in TAPERED)


@pytest.mark.parametrize(
    "name", ["portal-two-hinged", "gable-tied", "roof-howe", "fink", "rectangular-cover"]
)
def test_a_frame_or_a_roof_gets_no_card(name):
    assert equivalent_section(*listed(name)) == ""


def test_a_file_that_names_no_web_gets_its_beam_too():
    scheme = warren(('web = ["web"]\n', ""))
    section = equivalent_section(scheme, derive(scheme))
    assert isinstance(section, Section) and written(section)[2] == "4 E A_w a h²/c³"
