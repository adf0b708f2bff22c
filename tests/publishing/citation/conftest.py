from dataclasses import replace

import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.model import catalogue


@pytest.fixture
def roof():
    return entry_of(catalogue.find("roof-pratt"))


@pytest.fixture
def with_sum():
    """Gives a function that replaces some fields of one formula's first sum by `change(sum)`."""

    def changed(entry, formula, change):
        quantity = next(iter(entry.formulas[formula].sums.values()))
        found = entry.sums[quantity]
        return replace(entry, sums=entry.sums | {quantity: replace(found, **change(found))})

    return changed


@pytest.fixture
def corrected(roof, with_sum):
    """Gives the roof's entry with a different first coefficient in deflection.point."""

    def change(found):
        first, form = next(iter(found.terms.items()))
        ratio = form.classes[0]._replace(numerator=(5, *form.classes[0].numerator[1:]))
        return {"terms": found.terms | {first: replace(form, classes=(ratio,))}}

    return with_sum(roof, "deflection.point", change)
