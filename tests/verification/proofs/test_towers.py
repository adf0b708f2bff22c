"""The checker for roofs, on a tower."""

import pytest

from handbook.algebra.claims import Unproved
from handbook.model.truss.choices import top_chord
from handbook.model.truss.expand import lay_out
from handbook.model.truss.outline import outline
from handbook.verification.proofs.roofs.turning import on_its_side
from tests.schemes import listed
from tests.verification.proofs.tampering import roof
from tests.verification.proofs.towers import outline_of
from tests.verification.proofs.tracing import untraced

TOWER = "tower-tapered"


def test_proves_the_tapered_tower_with_its_weight_and_its_warm_leg():
    case = untraced(roof)(TOWER)
    assert case.certificate[0].is_turned
    assert case.check().proved == set(case.entry.formulas)
    assert {"reaction.a-y.weight.struts", "deflection.temperature.top"} <= case.entry.formulas.keys()


def test_a_tower_on_its_side_has_the_same_loads_masses_and_outline():
    tower = listed(TOWER)[0]
    upright, lying = lay_out(tower, 3), lay_out(on_its_side(tower), 3)
    assert lying.joints == [point[::-1] for point in upright.joints]
    assert (lying.scheme.up, lying.scheme.along, lying.masses) == (0, 0, upright.masses)
    assert outline(lying) == outline(upright)
    for name, forces in upright.loads.items():
        assert lying.loads[name] == {joint: force[::-1] for joint, force in forces.items()}


@untraced
def test_the_reactions_along_the_two_axes_are_not_mistaken_for_each_other():
    case, names = roof(TOWER), ("reaction.a-x.point", "reaction.a-y.point")
    across, up = (case.entry.formulas[name].sums["X"] for name in names)
    kept = case.only(*names)
    proof = kept.with_entry(sums={across: kept.entry.sums[up], up: kept.entry.sums[across]}).check()
    assert set(names) <= proof.refuted.keys()


def test_legs_that_cross_at_some_sizes_have_no_proved_outline():
    tower = on_its_side(
        roof(TOWER).with_text("a + 2*b - i*b/n", "a + b - i*b/n").with_text("a = 1.5", "a = 5").scheme
    )
    with pytest.raises(Unproved, match="keep its sign"):
        outline_of(tower, *top_chord(tower).families)
