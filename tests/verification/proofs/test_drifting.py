"""Whatever is called proved holds far beyond the fit, in schemes that are made to mislead induction."""

from collections import Counter

import pytest

from tests.verification.proofs.drifting import tried
from tests.verification.proofs.tracing import untraced


@pytest.mark.parametrize("seeds", [(0, 1, 2, 4), (3, 5, 13)])
@untraced
def test_the_independent_solver_agrees_with_what_is_proved(seeds):
    counts = sum(map(tried, seeds), Counter())
    assert counts["proved"] > 20 and counts["refuted"]
