"""Trusses without n or with several sizes along an axis, and the guards that only they trip."""

from dataclasses import replace
from functools import cache

from handbook.algebra.lengths import Monomial
from handbook.formulas.derive import derive
from handbook.formulas.sums import FiniteSum
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.roofs import checker, search
from tests.examples.general import OVERHANG, RAISED, TAPERED, changed, parsed
from tests.verification.proofs.tampering import Case
from tests.verification.proofs.tracing import untraced

# Its post is h - f long, so it is a mechanism at f = h.
FOLDING = changed(RAISED, ("h + f)", "h)")) + "[defaults]\nh = 3"


@cache
def derived(text):
    scheme = parsed(text)
    return scheme, untraced(derive)(scheme)


@cache
def tapered():
    scheme, entry = derived(TAPERED)
    return Case(scheme, entry, search.search(scheme, entry), checker)


def spoilt(entry, name, tree):
    quantity = entry.formulas[name].sums["X"]
    found = entry.sums[quantity]
    series = (*found.series, FiniteSum(Monomial(1, ()), tree))
    return replace(entry, sums=entry.sums | {quantity: replace(found, series=series)})


GUARDS = {
    "two counts at once": lambda: prove(*derived(OVERHANG)),
    "rigid at every ratio": lambda: prove(*derived(FOLDING)),
    "several sizes along x": lambda: (
        tapered().with_text('x = "a"', 'x = ["a", "b"]').only("deflection.tip").check()
    ),
}
