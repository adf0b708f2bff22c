import pytest

from handbook.analysis.surveys import rules
from tests.schemes import listed


def test_the_true_divisor_of_a_warren_truss():
    assert rules.true_divisor(*listed("warren"), 24, 1) == pytest.approx(1.02, abs=0.005)
    assert rules.true_divisor(*listed("warren"), 6, 0.25) == pytest.approx(2.48, abs=0.005)


def test_a_girder_follows_the_frequency_rule_and_a_portal_does_not():
    assert rules.frequency_factor(listed("warren")[0], 12) == pytest.approx(17.753, rel=0.03)
    assert rules.frequency_factor(listed("portal-frame")[0], 4) < 17


def test_the_shear_stiffness_is_exact_for_zigzag_lacing_and_a_limit_with_posts():
    assert rules.shear_ratio(*listed("warren"), 8, posts=False) == pytest.approx(1)
    assert rules.shear_ratio(*listed("pratt-through"), 4000, posts=True) == pytest.approx(1, abs=1e-3)
    assert rules.shear_ratio(*listed("pratt-through"), 4000, posts=False) == pytest.approx(
        1 + 8**-0.5, abs=1e-3
    )
