"""From the forces of a truss in two counts to its formulas for all n and k."""

from collections.abc import Callable
from functools import partial
from itertools import product

from handbook.algebra.claims import Refuted, require
from handbook.algebra.lengths import Monomial
from handbook.algebra.validity import Pairs, Validity
from handbook.formulas.entry import Entry
from handbook.formulas.sums import Sum
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import WithoutCounters, redundants_of
from handbook.model.truss.choices import LeftAbutment, OneJoint, TopChord
from handbook.verification.proofs.two_counts.choices import check_left_abutment, check_top_chord
from handbook.verification.proofs.two_counts.layout import Layout
from handbook.verification.proofs.two_counts.polynomials import NOTHING, Polynomial, from_corner, quotient
from handbook.verification.proofs.two_counts.regions import ZERO, Linear, Region, Undecided
from handbook.verification.proofs.two_counts.statics import Certificate, Statics
from handbook.verification.proofs.two_counts.sums import TrueSums
from handbook.verification.proofs.verdict import Findings, Proof

_MOST_STRIPS = 6  # small values of either count that may each need a proof to themselves


def check(scheme: Scheme, entry: Entry, certificate_for: Callable[[Layout], Certificate]) -> Proof:
    """Raises `Unproved` unless the truss is shown to be rigid for all n and k.

    It starts with all pairs as one region, and splits a region wherever a sign changes within it.
    """
    first = _least_counts(scheme, entry)
    findings, waiting, largest = Findings(scheme, entry), [Region(first)], 0
    while waiting:
        region = waiting.pop()
        try:
            layout = Layout(scheme, region)
            _check_region(Statics(layout, certificate_for(layout)), findings)
            largest = max(largest, region.corner[0])
        except Undecided as undecided:
            count = undecided.count
            require(
                region.corner[count] < first[count] + _MOST_STRIPS,
                f"a pattern still changes at {'nk'[count]} = {region.corner[count]} or later",
            )
            waiting += region.split(count)
    return findings.verdict(largest)


def _least_counts(scheme: Scheme, entry: Entry) -> tuple[int, int]:
    """Returns the least n and k, and refuses whatever the argument does not treat."""
    uncut = scheme.uncut
    require(len(scheme.counts) == 2, "it does not have two counts")
    require(scheme.dimension == 2, "it has two counts, and is spatial")
    require(not scheme.secondary_sizes, "it has two counts, and several sizes along an axis")
    require(not uncut.apart, "it has two counts, and a part of a bar group has a section to itself")
    require(
        not any(x.length or x.stiffness or x.direction for x in uncut.supports),
        "it has two counts, and an elastic or inclined support",
    )
    require(
        not isinstance(scheme, WithoutCounters) and all(x.link for x in redundants_of(scheme)),
        "it has two counts, and a redundant bar",
    )
    n, k = (count.first for count in scheme.counts)
    always = Validity(n, 1, (), ())
    require(
        (entry.validity, entry.pairs) == (always, Pairs(k, (always,))),
        "it has two counts, and is at times a mechanism",
    )
    return n, k


def _check_region(statics: Statics, findings: Findings) -> None:
    layout, sums = statics.layout, TrueSums(statics)
    region = layout.region
    # A formula that starts later than the scheme must hold all over a region, or be claimed nowhere in it.
    for name, formula in findings.entry.formulas.items():
        if region.at_most(Linear(formula.first), Linear(per_n=1)):
            with findings.about(name):
                require(not formula.indices, "with two counts no proof covers a family of bars")
                _check_masses(layout, formula.kind.mode)
    statics.check_rigidity()
    findings.settle(OneJoint, lambda _: None)  # the layout takes no other support
    findings.settle(LeftAbutment, partial(check_left_abutment, layout))
    findings.settle(TopChord, partial(check_top_chord, layout))
    for quantity, found in findings.sums.items():
        if findings.is_open(quantity, region.corner[0]):
            with findings.about(quantity):
                _compare(found, sums.of(quantity), statics.denominator**2, region)


def _check_masses(layout: Layout, mode: int) -> None:
    """A frequency needs as many masses that can move as its number."""
    if mode:
        free = sum((row.size for row in layout.free(layout.masses, layout.scheme.masses.axis)), ZERO)
        require(layout.region.at_most(Linear(mode), free), "too few masses can move at some n and k")


def _compare(found: Sum, truth: dict[Monomial, Polynomial], below: Polynomial, region: Region) -> None:
    """Each coefficient must equal the true one as a rational function. If not, some pair refutes it."""
    other_shape = "it is no rational function of n and k"
    require(not found.terms and not found.factors, other_shape)
    for monomial in {*truth, *(term.monomial for term in found.series)}:
        tree = ("+", *(term.value for term in found.series if term.monomial == monomial))
        above, under = quotient(tree, region, other_shape)
        error = from_corner(above * below - truth.get(monomial, NOTHING) * under, region)
        if error:
            require(not any(error.degrees()[:2]), other_shape)
            grid = product(*(range(degree + 1) for degree in error.degrees()[2:]))
            n, k = next((n, k) for n, k in grid if error(0, 0, n, k))
            cause = f"k = {region.corner[1] + k} and it differs from the exact solution"
            raise Refuted(region.corner[0] + n, cause)
