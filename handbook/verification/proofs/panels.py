"""A redundant in each panel: the rows hold for all n, and their solution satisfies the recurrence."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from handbook.algebra import decay
from handbook.algebra.claims import Refuted, require
from handbook.algebra.decay import I, L, Progression, S, W, Z
from handbook.algebra.quotient import Quotient
from handbook.algebra.three_term import PanelRow, second_difference
from handbook.formulas.gaps import constant_terms
from handbook.formulas.sums import Sum
from handbook.mechanics.compatibility import Compatibility
from handbook.mechanics.correction import Correction, Pattern, correction_once
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import OWN_GAP, SHARED_GAP, Quantity
from handbook.verification.proofs.certificate import Frame, Inverse, Velocities
from handbook.verification.proofs.identity import never_zero
from handbook.verification.proofs.verdict import Findings, solved

_MOST_TERMS = 100


def check(
    scheme: Scheme, findings: Findings, part: Inverse | Velocities, degree: int, patterns: Sequence[Pattern]
) -> int:
    """Proves the corrections for the n of one part of the certificate, and returns how many w that took."""
    frame, entry = part.frame, findings.entry
    require(
        isinstance(part, Inverse) and patterns and frame.period % len(patterns) == 0,
        "the rows have another period than the certificate",
    )
    assert isinstance(part, Inverse)
    pattern, counts = (
        patterns[frame.start % len(patterns)],
        Progression(frame.start % len(patterns), len(patterns)),
    )
    gaps = [constant_terms(findings.of_panels[x]) for x in (OWN_GAP, SHARED_GAP)]
    corrections = {
        quantity: found for quantity, found in findings.of_panels.items() if quantity.is_correction
    }
    rows = {row for quantity in corrections for row in pattern.rows_of(quantity)}
    require(
        pattern.counts == counts and all(row.chain is pattern.chain for row in rows),
        "the rows are for another class of n",
    )
    _substitute(pattern, rows, frame)

    def equations(w: int) -> Compatibility:
        return Compatibility(ExactTerms(solved(scheme, entry, frame.n(w))))

    count = _terms_needed(rows, counts, part, degree, [equations(0), equations(1)])
    single = {
        n for found in corrections.values() for _, tree in found.series for n in decay.cases_of(tree)[1]
    }
    require(all(n < frame.start for n in single), "it has an exception beyond the start")
    for w in range(-((frame.start - entry.validity.first) // frame.period), count):
        at_n, n = equations(w), frame.n(w)
        kappas = at_n.ends(*gaps)
        covered = pattern.covering(corrections, at_n, kappas)
        require(w < 0 or len(covered) == len(corrections), "the rows are not those of the truss")
        for quantity in corrections.keys() - (set() if n in single else covered):
            with findings.about(quantity):
                if not _agree(
                    corrections[quantity], correction_once(quantity, at_n, kappas), Progression(n, 0)
                ):
                    raise Refuted(n)
    _check_solutions(findings, corrections, pattern)
    return count


def _check_solutions(findings: Findings, corrections: dict[Quantity, Sum], pattern: Pattern) -> None:
    known: dict[tuple[PanelRow, PanelRow], Quotient] = {}
    for quantity, found in corrections.items():
        with findings.about(quantity):
            solution = pattern.correction(quantity, known)
            require(_agree(found, solution, pattern.counts), "it does not solve the recurrence")


def _substitute(pattern: Pattern, rows: set[PanelRow], frame: Frame) -> None:
    """Puts each run's solution into the recurrence, and each wave into the equation of its end.

    Any multiples of λ^i and λ^-i satisfy the recurrence, as 2t = -λ - 1/λ.
    """
    for (near, far), kappa in zip(pattern.chain.waves, pattern.chain.kappas, strict=True):
        require(
            L * (near + far) == kappa * (near + far * L**2)
            and near.degrees()[:3] + far.degrees()[4:] == (0,) * 4,
            "a wave does not meet the equation of its end",
        )
    w = pattern.counts.w(frame.start) + frame.period // pattern.counts.period * W
    for row in rows:
        require(
            all(S * second_difference(x.solution) + x.solution == S * x.value for x in row.runs),
            "the solution on a run does not satisfy the recurrence",
        )
        below = row.below.compose(w, I, S, L, Z)
        require(
            not any(x > 0 for run in row.runs for x in (*run.value.degrees()[2:], *below.degrees()[1:]))
            and never_zero([below[power, 0, 0, 0, 0] for power in range(below.degrees()[0] + 1)]),
            "a row is no polynomial in i over one in n that never vanishes",
        )


def _terms_needed(
    rows: set[PanelRow], counts: Progression, part: Inverse, degree: int, first: list[Compatibility]
) -> int:
    """Progression as in step 6: until every growing gap between two marks has held a grid for the degree."""
    frame, starts = part.frame, []
    for equations in first:
        panels = equations.panels
        extents = [[x * frame.scale for x in panels.extent(j)] for j in range(equations.count)]
        require(
            panels.axis == frame.axis
            and equations.exact.truss.longest_bar(frame.axis) * frame.scale <= frame.repeat
            and extents
            == [[extents[0][0] + j * frame.repeat for j in (i, i + 1)] for i in range(len(extents))],
            "its panels are not the repeats of the certificate",
        )
        starts.append(extents[0][0])
    # A mark is the number of a panel: how much that grows with w, and what it is for w = 0.
    stride, margin = frame.period // counts.period, frame.reach + 3 * frame.repeat
    marks = {
        (Fraction(x.slope * stride), Fraction(x.at(counts.w(frame.start))))
        for row in rows
        for x in row.bounds
    }
    for low, high, drift in frame.zones:
        growth = Fraction(drift[frame.axis] - starts[1] + starts[0], frame.repeat)
        marks |= {(growth, 1 + Fraction(x - starts[0], frame.repeat)) for x in (low - margin, high + margin)}
    degrees = [row.below.total_degree() + degree + 1 for row in rows]
    degrees += [x.value.total_degree() + len(part.denominator) - 1 for row in rows for x in row.runs]
    terms = 1 + int(max(degree + 1, *degrees, 0))
    waits = [(terms + 1 - y[1] + x[1]) / (y[0] - x[0]) for x, y in pairwise(sorted(marks)) if y[0] > x[0]]
    count = max([0, *map(math.ceil, waits)]) + terms
    require(count <= _MOST_TERMS, "its rows settle at too large an n")
    return count


def _agree(found: Sum, true: Correction, counts: Progression) -> bool:
    """Compares them as functions.

    The claim's denominator may vanish only where the true one does, which is nowhere.
    """
    try:
        claimed = {monomial: decay.read(tree, counts) for monomial, tree in found.series}
    except ZeroDivisionError:
        return False
    for monomial in claimed.keys() | true.keys():
        stated, other = claimed.get(monomial, decay.ZERO), true.get(monomial, decay.ZERO)
        spare = stated.below / stated.below.gcd(other.below)
        if not decay.equal(stated, other) or (counts.period and (len(spare) > 1 or spare.degrees()[0])):
            return False
    return not found.terms and len(claimed) == len(found.series)
