import numpy as np
import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.mechanism import mechanism_example
from handbook.analysis.surveys.vibration import Survey, other_proportions, vibration, with_bar_masses
from handbook.model import catalogue
from handbook.model.scheme.values import resolve


def first_frequency(structure, masses, axes):
    """Finds the first frequency by the stiffness method, with the massless freedoms condensed out."""
    size, joints = structure.truss.dimension, np.array(structure.joints)
    stiffness = np.zeros((joints.size, joints.size))
    for bar, length, ef in zip(structure.truss.bars, structure.lengths, structure.stiffnesses, strict=True):
        strain = np.zeros_like(joints)
        strain[bar.end] = (joints[bar.end] - joints[bar.start]) / length
        strain[bar.start] = -strain[bar.end]
        stiffness += ef / length * np.outer(strain, strain)
    for link, give in zip(structure.truss.links, structure.link_flexibilities, strict=True):
        stiffness[size * link.joint + link.axis, size * link.joint + link.axis] += 1 / give
    inertia = [masses[joint] if axis in axes else 0 for joint in range(len(joints)) for axis in range(size)]
    return np.linalg.eigvals(np.linalg.solve(stiffness, np.diag(inertia))).real.max() ** -0.5


def test_other_models_agree_with_the_stiffness_method():
    scheme = catalogue.find("equilateral-frame")
    solved, values = Solutions(scheme), resolve(scheme, {"n": 2, "m": 300, "F": 1e-3})
    truss, structure = vibration(solved, entry_of(scheme), values), solved(values).structure
    # All bars are alike, so a joint's share is that of the bar ends that meet in it.
    ends = np.bincount([joint for bar in structure.truss.bars for joint in bar[:2]])
    equal = [300] * len(ends)
    assert truss.spectrum[0] == pytest.approx(first_frequency(structure, equal, [1]))
    assert truss.in_all_directions[0] == pytest.approx(first_frequency(structure, equal, [0, 1]))
    assert with_bar_masses(solved, values) == pytest.approx(
        first_frequency(structure, 300 * ends / ends.mean(), [1])
    )


@pytest.mark.parametrize("name", ["double-lattice-thrust", "spatial-cantilever", "roof-pratt"])
def test_each_bound_errs_on_its_own_side(name):
    scheme = catalogue.find(name)
    entry = entry_of(scheme)
    ns = entry.validity.leading(4)
    errors = Survey.of(Solutions(scheme), entry, resolve(scheme), ns).errors
    assert list(errors["frequency.upper"]) == ns
    assert min(errors["frequency.upper"].values()) > -1e-9
    for bound in errors.keys() - {"frequency.upper", "frequency.simplified", "frequency2.collocation"}:
        assert -50 < min(errors[bound].values()) <= max(errors[bound].values()) < 1e-9, bound


@pytest.mark.parametrize(("name", "size", "ratio"), [("warren", "h", 2), ("equilateral-frame", "f", 0.25)])
def test_the_second_truss_differs_in_one_size(name, size, ratio):
    values = resolve(catalogue.find(name))
    changed, other = other_proportions(values)
    assert (changed, other.sizes) == (size, values.sizes | {size: ratio * values.sizes[size]})


@pytest.mark.parametrize(("name", "motions"), [("triple-lattice-girder", 2), ("double-lattice-thrust", 1)])
def test_the_velocities_of_a_mechanism_strain_no_bar(name, motions):
    scheme = catalogue.find(name)
    mechanism = mechanism_example(scheme, entry_of(scheme).validity, resolve(scheme, {"a": 3, "h": 1.7}))
    truss, joints = mechanism.structure.truss, np.array(mechanism.structure.joints)
    assert len(mechanism.fields) == motions
    for motion in range(motions):
        v = np.array(mechanism.velocities(motion))
        assert v.any()
        assert not any(v[link.joint, link.axis] for link in truss.links)
        rates = [(v[bar.end] - v[bar.start]) @ (joints[bar.end] - joints[bar.start]) for bar in truss.bars]
        assert rates == pytest.approx([0] * len(rates), abs=1e-12)


def test_a_scheme_that_is_always_rigid_has_no_mechanism():
    scheme = catalogue.find("equilateral-frame")
    assert mechanism_example(scheme, entry_of(scheme).validity, resolve(scheme)) is None
