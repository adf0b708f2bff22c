"""Trusses without n or with several sizes along an axis, and the guards that only they trip."""

from dataclasses import replace
from functools import cache

from handbook.algebra.lengths import Monomial
from handbook.formulas.derive import derive
from handbook.formulas.sums import FiniteSum
from handbook.mechanics.statics import Statics
from handbook.model.truss.expand import lay_out
from handbook.verification.proofs import checker as repeats_checker
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.roofs import agreement, checker, search
from handbook.verification.proofs.verdict import Findings
from tests.examples.general import OVERHANG, RAISED, TAPERED, changed, parsed
from tests.examples.indeterminate import TIED
from tests.schemes import listed, warren
from tests.verification.proofs.tampering import Case, roof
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


def folding_at_one_n():
    scheme, entry = derived(FOLDING)
    return agreement.compare(scheme, Findings(scheme, entry), 0, ())


def warmed(scheme, entry):
    """Keeps one formula, which rests on the outline."""
    return Case(scheme, entry, None).only("deflection.temperature.top")[:2]


def outline_upset():
    """A lantern hides the first bar of the top chord."""
    lantern = ("[bars]\n", 'T = "(2, 2)"\n[bars]\nlantern = "U[0] - T - U[1]"\n')
    scheme = warren(("top = ", "upper = "), ("first_n = 2", "first_n = 3"))
    findings = Findings(*warmed(*derived(scheme.text)))
    findings.check_meaning(Statics(lay_out(parsed(scheme.text, lantern), 5)))
    return findings.verdict(0)


def outline_under_a_tie():
    """A cut tie grows with n, so it is no neighbour of the bars that it may hide."""
    return prove(*warmed(*derived(changed(TIED, ("top = ", "upper = ")))))


_AS_THE_ROOF = [("counts_k", "first_n = 2\ncounts_k")]
GUARDS = {
    "rigid at every ratio": folding_at_one_n,
    "second count or several sizes": lambda: tapered()._replace(checker=repeats_checker).check(),
    "which the argument for roofs does not treat": lambda: (
        roof()._replace(scheme=parsed(OVERHANG, *_AS_THE_ROOF)).check()
    ),
    "in every truss": lambda: Findings(*warmed(*listed("portal-frame"))).verdict(0),
    "does not always consist": outline_upset,
    "outline is not shown to repeat": outline_under_a_tie,
    "several sizes along its length": lambda: (
        tapered().with_text('x = "a"', 'x = ["a", "b"]').only("deflection.tip").check()
    ),
}
