"""From a certificate to rigidity, mechanisms and closed forms for all n."""

from collections.abc import Sequence
from functools import partial

from handbook.algebra.claims import require
from handbook.formulas.entry import Entry
from handbook.mechanics.correction import Pattern
from handbook.mechanics.tables import ExactTables
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Scheme
from handbook.model.truss.choices import TopChord
from handbook.model.truss.chord import LoadedChord
from handbook.model.truss.expand import lay_out
from handbook.model.truss.quantities import OWN_GAP, SHARED_GAP, Quantity
from handbook.verification.proofs import counting, families, panels, tables
from handbook.verification.proofs.certificate import Certificate, Frame, Inverse
from handbook.verification.proofs.identity import check_identity, shortest_stretch
from handbook.verification.proofs.periodicity import check_lever_rule, check_periodicity
from handbook.verification.proofs.verdict import OTHER_SQUARE, Findings, Proof, check_classes, solved


def check(scheme: Scheme, entry: Entry, certificate: Certificate, patterns: Sequence[Pattern] = ()) -> Proof:
    """Raises `Unproved` if the certificate fails, and `Refuted` if the mechanisms are others than declared.

    A formula that fails alone gets a reason or a refutation. A scheme with a redundant in each panel needs
    `patterns` besides, one for each residue class.
    """
    require(
        not scheme.bound,
        "it has a second count or several sizes along an axis, which this argument does not treat",
    )
    check_classes(scheme, entry, [part.frame for part in certificate])
    findings, largest = Findings(scheme, entry), 0
    findings.settle_supports()
    for part in certificate:
        frame = part.frame
        require(
            all(len(z.drift) == scheme.dimension for z in frame.zones),
            "a zone has another dimension than the truss",
        )
        check_periodicity(scheme, frame)
        truss = solved(scheme, entry, frame.start).truss
        check_lever_rule(truss, frame)
        findings.settle(TopChord, partial(_outline_repeats, scheme.uncut, frame))
        findings.settle(LoadedChord, partial(_chord_repeats, scheme, frame))
        # It passes only for the kind of part that suits the truss just solved.
        degree = check_identity(scheme, part)
        counts: dict[Quantity | str, int] = {}
        if not isinstance(part, Inverse):  # a small n of the class may still be rigid
            counts = dict.fromkeys([*findings.sums, *entry.indexed], 0)
        else:
            for quantity, found in findings.sums.items():
                with findings.about(quantity):
                    counts[quantity] = counting.terms_needed(quantity, found, part, degree)
            proof = tables.TableProof(scheme, entry, part, degree)
            for name, formula in entry.positions.items():
                with findings.about(name):
                    counts[name] = proof.terms_needed(formula) if formula.kind.table else 0
            for name, formula in entry.bar_forces.items():
                with findings.about(name):
                    claims = families.claims(formula)
                    counts[name] = max(families.terms_needed(truss, entry, x, part, degree) for x in claims)
        last = max(degree + 1, *counts.values(), 1)
        _compare(scheme, findings, frame, counts, last)
        if findings.of_panels.keys() >= {OWN_GAP, SHARED_GAP}:
            last = max(last, panels.check(scheme, findings, part, degree, patterns))
        largest = max(largest, frame.n(last - 1))
    return findings.verdict(largest)


def _outline_repeats(scheme: Scheme, frame: Frame, _: TopChord) -> None:
    """Only neighbours hide a bar, so labels decide the outline. `_compare` then tests it for w = 0."""
    first, second = (lay_out(scheme, frame.n(w)).longest_bar(frame.axis) for w in (0, 1))
    require(
        frame.axis == scheme.along and first == second and 3 * first * frame.scale <= shortest_stretch(frame),
        "its outline is not shown to repeat from panel to panel",
    )


def _chord_repeats(scheme: Scheme, frame: Frame, _: LoadedChord) -> None:
    """Labels then decide which joints share a place along the span. `_compare` tests that for w = 0."""
    require(frame.axis == scheme.along, "its loaded chord does not run along the panels")


def _compare(
    scheme: Scheme, findings: Findings, frame: Frame, counts: dict[Quantity | str, int], last: int
) -> None:
    """Compares at every n of the class below the start, and at as many more as each claim needs."""
    entry, mirrors, exact_tables = findings.entry, set(), {}
    singly = {claim: count for claim, count in counts.items() if claim not in entry.positions}
    splits = bool(counts.get(OTHER_SQUARE)) and counting.splits(entry.sums[OTHER_SQUARE], frame)
    for w in range(-((frame.start - entry.validity.first) // frame.period), last):
        statics = solved(scheme, entry, frame.n(w))
        if statics.is_mechanism:
            continue
        findings.check_meaning(statics)
        exact = ExactTerms(
            statics, split=splits if w >= 0 else OTHER_SQUARE in counts and entry.splits(frame.n(w))
        )
        exact_tables[frame.n(w)] = ExactTables(statics)
        for claim in (claim for claim, count in singly.items() if w < count and not findings.is_false(claim)):
            with findings.about(claim):
                if isinstance(claim, str):
                    families.compare(exact, entry, entry.formulas[claim])
                else:
                    counting.compare(exact, claim, findings.sums[claim])
        if splits and 0 <= w < counts[OTHER_SQUARE]:
            mirrors.add(counting.mirror_for_all_n(statics.truss, frame, w))
    for name, formula in entry.positions.items():
        with findings.about(name):
            if formula.kind.table:  # even one that cannot be proved may be found false
                end = frame.n(counts.get(name, last))
                tables.compare(entry, formula, {n: x for n, x in exact_tables.items() if n < end})
    with findings.about(OTHER_SQUARE):
        require(
            len(mirrors) < 2 and None not in mirrors, "its mirror symmetry is not shown to hold for all n"
        )
