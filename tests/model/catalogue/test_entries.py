"""What every entry of the catalogue must have."""

from collections import Counter

import numpy as np
import pytest

from handbook.mechanics.solution import Solution
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.expand import lay_out
from handbook.model.truss.inertia import equal_masses
from handbook.model.truss.structure import Structure

SCHEMES = catalogue.schemes()
every_scheme = pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: scheme.id)


def test_every_family_is_stocked():
    counts = Counter(scheme.category for scheme in SCHEMES)
    assert set(counts) == set(catalogue.CATEGORIES)
    assert counts.total() - counts["roofs"] >= 40
    assert counts.total() >= 90 and counts["roofs"] >= 6
    assert counts["spatial trusses"] >= 4
    assert min(counts.values()) >= 3


def test_a_name_leads_to_one_scheme():
    names = Counter(name for s in SCHEMES for name in {text.casefold() for text in catalogue.names(s)})
    assert [name for name, count in names.items() if count > 1] == []


def shapes(scheme):
    """Yields the bars and supports for several n, scaled to a unit box and either way round."""
    for n in range(4, 13):
        truss = lay_out(scheme, n)
        joints = np.array(truss.joints, dtype=float)
        joints = (joints - joints.min(axis=0)) / np.ptp(joints, axis=0)
        for xs in (joints[:, 0], 1 - joints[:, 0]):
            at = list(map(tuple, np.column_stack([xs, joints[:, 1:]]).round(6).tolist()))
            bars = frozenset(frozenset((at[bar.start], at[bar.end])) for bar in truss.bars)
            yield bars, frozenset((at[link.joint], link.axis) for link in truss.links)


def test_no_two_schemes_are_the_same_truss():
    owners = {}
    for scheme in SCHEMES:
        for shape in () if catalogue.general(scheme) else shapes(scheme):
            assert owners.setdefault(shape, scheme.id) == scheme.id


@every_scheme
def test_it_is_described(scheme):
    assert scheme.aliases
    assert scheme.description.endswith(".")
    assert all(count.meaning != "panels" for count in scheme.counts[:1])
    assert scheme.sections.keys() == scheme.bars.keys()
    assert scheme.meanings.keys() == {size for pair in scheme.secondary_sizes for size in pair}
    assert all(load.title != f"{name} load" for name, load in scheme.loads.items())


@every_scheme
def test_it_has_the_standard_loads(scheme):
    assert next(iter(scheme.loads)) == "uniform"
    named_roof = scheme.category == "roofs" and not scheme.has_n
    assert scheme.loads.keys() >= ({"uniform-bottom", "wind"} if named_roof else {"point"})
    assert {"uniform-top", "uniform-bottom", "one-span", "one-sided"} & set(scheme.loads)
    if scheme.category in ("frames", "arches", "roofs"):
        assert "one-sided" in scheme.loads


@every_scheme
def test_it_reports_the_standard_results(scheme):
    assert "deflection" in scheme.probes
    assert len(scheme.forces) >= 3
    if scheme.category not in ("frames", "arches", "roofs") and scheme.id != "rectangular-cover":
        assert scheme.web
    truss = lay_out(scheme, resolve(scheme).n)
    rollers = {link.joint for link in truss.links} - {link.joint for link in truss.links if link.axis == 0}
    assert ("shift" in scheme.probes) == bool(rollers)
    if rollers:
        joint, direction = truss.probes["shift"]
        assert joint in rollers
        assert direction.sign * (2 * truss.joints[joint][0] - sum(truss.extent(0))) > 0


@every_scheme
def test_its_defaults_are_a_realistic_steel_structure(scheme):
    structure = Structure.of(scheme, resolve(scheme))
    solution, values = Solution(structure), structure.values
    case, (joint, direction) = solution.case("uniform"), structure.truss.probes["deflection"]
    size = np.ptp(structure.joints, axis=0).max()
    assert 300 < size / (direction.sign * case.displacements[joint, direction.axis]) < 2500
    assert 25e6 < abs(case.forces).max() / values.F < 200e6
    assert 1.5 < solution.modes(equal_masses(structure)).frequencies[0] / (2 * np.pi) < 15
    assert values.m * len(structure.joints) > 7850 * values.F * sum(structure.lengths)
