"""Schemes in two counts, ways to spoil their proofs, and the guards that only they trip."""

from dataclasses import replace
from functools import cache

from handbook.algebra.lengths import Monomial
from handbook.formulas.kinds.statics import FAMILY_FORCE
from handbook.formulas.plan import plan_of
from handbook.formulas.plan.redundancy import primary_of
from handbook.formulas.sums import InTwoCounts
from handbook.model.scheme.binding import with_parts_apart
from handbook.model.truss.choices import LeftAbutment, TopChord
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.two_counts import checker
from handbook.verification.proofs.two_counts.choices import check_left_abutment, check_top_chord
from handbook.verification.proofs.two_counts.layout import Layout
from handbook.verification.proofs.two_counts.loads import joint_forces
from handbook.verification.proofs.two_counts.polynomials import INDEX, ONE, PLACE, N, quotient
from handbook.verification.proofs.two_counts.regions import MOVING, Linear, Region
from handbook.verification.proofs.two_counts.search import Fit, Search, each_index
from handbook.verification.proofs.two_counts.statics import Piece, Statics
from handbook.verification.proofs.two_counts.sums import TrueSums
from tests.examples.general import parsed
from tests.schemes import listed
from tests.verification.proofs.tampering import Case, girder, ratio
from tests.verification.proofs.tracing import untraced

OVERHANG = """
format = 1
units = ["a", "h"]
counts_k = "panels in the overhang"
web = ["posts", "diagonals"]
[joints]
L = "(i, 0) for i = 0..n+k"
U = "(i, 1) for i = 0..n+k"
[bars]
lower = "L[i] - L[i+1] for i = 0..n+k-1"
upper = "U[i] - U[i+1] for i = 0..n+k-1"
posts = "L[i] - U[i] for i = 0..n+k"
diagonals = "L[i] - U[i+1] for i = 0..n+k-1"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
uniform = { at = "U", over = "U" }
[probes]
deflection = "L[n+k]"
[forces]
chord = "U[n-1] - U[n]"
"""
LARGE = Region((3, 3))
PROBE, OVER = 'deflection = "L[n+k]"', 'over = "U"'
PER_LENGTH = "uniform-per-length"


@cache
def catalogued(name="portal-any-height"):
    """The search keeps what it has found, so the cases that share it are quick."""
    scheme, entry = listed(name)
    return Case(plan_of(scheme).primary, entry, Search(entry), checker)


def plus(tree, case=None, **where):
    """Adds a tree to one coefficient."""
    return (case or catalogued()).with_sum(
        lambda x: {"series": (*x.series, InTwoCounts(x.series[0].monomial, tree))}, **where
    )


def laid_out(*changes, region=LARGE):
    return Layout(parsed(OVERHANG, *changes), region)


def with_joints(line):
    return laid_out(("[bars]", f'X = "{line}"\n[bars]'))


def with_bars(line):
    return laid_out(("[supports]", f'more = "{line}"\n[supports]'))


def statics_of(layout, denominator=None):
    """The overhang's forces divide by its span n."""
    denominator = denominator or quotient("n", layout.region, "")[0]
    return Statics(layout, untraced(Fit)(layout, denominator))


def true_sum(quantity, *changes):
    return TrueSums(statics_of(laid_out(*changes))).of(quantity)


@cache
def _fitted():
    return Fit(laid_out(), N)


class Spoilt:
    """The overhang's certificate, with one change to the pieces of its members under a load case."""

    def __init__(self, change, denominator=N):
        self.denominator, self._change = denominator, change

    def under(self, loads):
        return self._change(list(_fitted().under(loads)))


def under_uniform(certificate):
    layout = laid_out()
    Statics(layout, certificate).under(tuple(joint_forces(layout, "uniform")))


def first_row(change):
    return under_uniform(Spoilt(lambda rows: [change(rows[0]), *rows[1:]]))


def cut_at(place):
    """Cuts the first row of bars in two at this index."""
    return first_row(lambda x: [Piece(x[0].first, place, ONE), Piece(place.plus(1), x[-1].last, ONE)])


def checked(*changes):
    """Checks the overhang's geometry against the entry of another scheme, with none of its formulas."""
    case = catalogued("pratt-unequal-spans").only()
    return case._replace(scheme=primary_of(parsed(OVERHANG, *changes))).check()


def with_a_part():
    scheme = parsed(
        OVERHANG, ("[supports]", '[parts]\nend = { of = "posts", bars = "L[0] - U[0]" }\n[supports]')
    )
    return catalogued()._replace(scheme=with_parts_apart(scheme, ("end",))).check()


def without_masses():
    return (
        catalogued()
        .only("frequency.dunkerley")
        .with_text("[defaults]", '[masses]\nat = "M[0]"\n[defaults]')
        .check()
    )


def another_shape():
    return catalogued().with_sum(lambda x: {"terms": {Monomial(1, ()): ratio((1,))}}).check()


def chord_of(*groups):
    check_top_chord(laid_out(), TopChord(tuple((group, 0) for group in groups)))


def uncovered(kind):
    case = catalogued("pratt-unequal-spans")
    layout = Layout(case.scheme, LARGE)
    TrueSums(Statics(layout, case.certificate(layout))).of(Quantity(kind, axis=1))


def family_of_bars():
    formula = replace(catalogued().entry.formulas["deflection.uniform"], kind=FAMILY_FORCE)
    return catalogued().only().with_entry(formulas={formula.id: formula}).check()


GUARDS = {
    "does not have two counts": lambda: checker.check(girder().scheme, girder().entry, None),
    "two counts, and is spatial": lambda: checker.check(*listed("rectangular-cover"), None),
    "two counts, and several sizes": lambda: checker.check(
        replace(catalogued().scheme, secondary_sizes=(("f", "h"),)), catalogued().entry, None
    ),
    "section to itself": with_a_part,
    "elastic or inclined": lambda: checked(('holds = "roller"', 'holds = "roller", length = "h"')),
    "a redundant bar": lambda: checked(("[supports]", 'more = "U[0] - L[1]"\n[supports]')),
    "two counts, and is at times a mechanism": lambda: catalogued().with_validity(exceptions=(2,)).check(),
    "still changes at k = 7": lambda: checked(
        ("[loads]", '[masses]\nat = ["U[0]", "L[i] for i = 90..k"]\n[loads]')
    ),
    "pass each other": lambda: with_joints("(i, 2) for i = 12k..n"),
    "a load that does not move": lambda: cut_at(MOVING),
    "family of bars": family_of_bars,
    "too few masses can move at some": without_masses,
    "no rational function of n and k$": another_shape,
    "is no rational function": lambda: plus("i").check(),
    "no rational function of n": lambda: plus(("%", "n", 1000)).check(),
    "k = . and it differs": lambda: plus(1).check(),
    "denominator is not shown to keep": lambda: under_uniform(Spoilt(list, N - 5)),
    "not linear in i, n and k$": lambda: with_joints("(i*k, 2) for i = 0..n"),
    "pattern is not linear in i, n": lambda: with_joints("(1/(i + 1), 2) for i = 0..n"),
    "odd or even": lambda: with_joints("(0, 2) if n odd"),
    "remainder of n or k": lambda: with_joints("(i, 2) for i = 0..n step 2"),
    "changes its length": lambda: with_bars("L[0] - U[n]"),
    "the same joint or bar for every i": lambda: with_joints("(0, 2) for i = 0..n"),
    "given twice at some": lambda: with_joints("(n, 0)"),
    "has no length": lambda: with_bars("L[0] - L[0]"),
    "two supports hold one joint": lambda: laid_out(('"L[n]"', '"L[0]"')),
    "missing at some n and k": lambda: with_bars("L[n+k] - L[n+k+1]"),
    "not one joint at all": lambda: laid_out(('"L[n]"', '"L[i] for i = n..n+1"')),
    "not one bar of the truss": lambda: true_sum(
        Quantity("force", "uniform", "chord"), ('"U[n-1] - U[n]"', '"U[n-1] - L[n]"')
    ),
    "meet only at some": lambda: with_joints("(2i, 0) for i = 0..n"),
    "only at some of their joints": lambda: with_joints("(n/2, i) for i = 0..k"),
    "not evenly spaced": lambda: joint_forces(
        laid_out((OVER, 'over = ["U[0]", "U[i] for i = 2..n"]')), PER_LENGTH
    ),
    "does not always end at a joint": lambda: joint_forces(
        laid_out((OVER, OVER + ", half = true")), PER_LENGTH
    ),
    "number of redundants changes": lambda: Statics(
        with_bars("U[i] - L[i+1] for i = 0..k-3"), _fitted()
    ).check_rigidity(),
    "a member is missing": lambda: under_uniform(Spoilt(lambda rows: rows[:-1])),
    "do not cover a row": lambda: first_row(lambda x: x[:-1]),
    "certificate overlap": lambda: cut_at(Linear(-2)),
    "are not in equilibrium$": lambda: first_row(
        lambda x: [y._replace(density=y.density + INDEX) for y in x]
    ),
    "certificate are not in equilibrium": lambda: under_uniform(
        Spoilt(lambda rows: [*rows[:-1], [rows[-1][0]._replace(density=PLACE)]])
    ),
    "with two counts no proof covers this sum$": lambda: uncovered("trace"),
    "two counts no proof covers this": lambda: uncovered("square"),
    "only a beam without thrust": lambda: true_sum(
        Quantity("beam", "uniform", "deflection"), ("(i, 0)", "(2i, 0)"), ("(i, 1)", "(2i, 1)")
    ),
    "left abutment is not shown": lambda: check_left_abutment(
        laid_out(('holds = "roller"', 'holds = "pin"')), LeftAbutment("B")
    ),
    "not shown to be on top": lambda: chord_of("upper", "lower"),
    "not shown to be hidden": chord_of,
    "not piecewise rational": lambda: statics_of(laid_out(), ONE).check_rigidity(),
    "piecewise rational in i": lambda: _fitted().passages(
        laid_out().joints[0]._replace(last=Linear(0, 3)), 0
    ),
    "forces are not piecewise": lambda: each_index(Linear(), Linear(per_n=1)),
    "trusses are too large": lambda: Fit(laid_out(("n+k", "20n+k")), N),
    "not rigid and determinate": lambda: Fit(with_bars("U[0] - L[1]"), N),
}
