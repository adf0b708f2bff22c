"""From the forces under a unit force on each joint to every formula of one truss, for all sizes."""

from collections import defaultdict
from functools import partial

from handbook.algebra.claims import Refuted, require
from handbook.algebra.tree import rational, substitute
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.sums import Sum
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import redundants_of
from handbook.model.truss.choices import JointOrder, LeftAbutment, OneJoint, TopChord
from handbook.model.truss.model import Truss
from handbook.model.truss.redundants import uncut_truss
from handbook.verification.proofs import families
from handbook.verification.proofs.counting import value_at
from handbook.verification.proofs.roofs.statics import monomial_tree
from handbook.verification.proofs.single.choices import check_abutments, check_outline
from handbook.verification.proofs.single.frame import POSITIVE_SIZES, UNIT, Certificate, Frame, in_sizes
from handbook.verification.proofs.single.loads import joint_forces
from handbook.verification.proofs.single.sums import Summands, TrueSums
from handbook.verification.proofs.surds import Surd
from handbook.verification.proofs.verdict import Findings, Proof, solved


def check(scheme: Scheme, entry: Entry, certificate: Certificate) -> Proof:
    """Raises `Unproved` if the certificate fails.

    A formula that fails alone gets a reason or a refutation.
    """
    require(not scheme.counts, "it has a count, which the proof for one truss does not treat")
    statics = solved(scheme, entry, 0)
    frame = Frame(uncut_truss(statics.truss))
    cut = _cut_members(statics.truss, frame.truss)
    _check_equilibrium(frame, certificate, set(cut.values()))

    findings, sums = Findings(scheme, entry), TrueSums(frame, certificate, cut)
    findings.check_meaning(statics)
    findings.settle(OneJoint, lambda _: None)  # `Frame` has shown that no size parts the joints that meet
    findings.settle(LeftAbutment, partial(check_abutments, frame))
    findings.settle(TopChord, partial(check_outline, frame))
    findings.settle(JointOrder, lambda choice: joint_forces(frame, choice.load))
    for quantity, claimed in findings.sums.items():
        with findings.about(quantity):
            _compare(entry, claimed, sums.of(quantity))
    for name, formula in entry.indexed.items():
        with findings.about(name):
            _compare_pieces(entry, formula, sums)
    return findings.verdict(0)


def _cut_members(primary: Truss, uncut: Truss) -> dict[str, int]:
    """Finds the member of each redundant by the joints that its load case acts on."""
    bars = {frozenset(bar[:2]): member for member, bar in enumerate(uncut.bars)}
    links = {(link.joint, link.axis): member for member, link in enumerate(uncut.links, len(uncut.bars))}
    return {
        x.load: links[min(joints), x.link.axis] if x.link else bars[joints]
        for x in redundants_of(primary.scheme)
        for joints in [frozenset(primary.loads[x.load])]
    }


def _check_equilibrium(frame: Frame, certificate: Certificate, cut: set[int]) -> None:
    """Forces that are finite and balance a unit force anywhere show that the truss is rigid at all sizes."""
    for joint in range(len(frame.joints)):
        for axis in range(frame.truss.dimension):
            densities = certificate.get((joint, axis), {})
            require(not cut & densities.keys(), "a member that is cut carries a force")
            require(not frame.unbalanced(densities, {(joint, axis): UNIT}), "a joint is not in equilibrium")
    parts = (
        part for densities in certificate.values() for x in densities.values() for part in x.parts.values()
    )
    for divisor in {str(below * radicand): below * radicand for _, below, radicand in parts}.values():
        require(
            all(POSITIVE_SIZES.shown_sign(factor) for factor, _ in divisor.factor()[1]),
            "it is not shown to be rigid at every ratio of its sizes",
        )


def _compare(entry: Entry, claimed: Sum, true: Summands) -> None:
    require(not claimed.factors, "it holds fitted factors")
    rest: dict[tuple[str, ...], Surd] = defaultdict(Surd)
    for groups, summand in true:
        rest[groups] += summand
    numbers = ((monomial, rational(value_at(form, 0))) for monomial, form in claimed.terms.items())
    for monomial, tree in (*numbers, *claimed.series):
        rest[monomial.groups] -= in_sizes(("*", entry.written_out(tree), monomial_tree(monomial)))
    if any(rest.values()):
        raise Refuted(0)


def _compare_pieces(entry: Entry, formula: Formula, sums: TrueSums) -> None:
    for claim in families.claims(formula, 0):
        for piece, i, bar in families.covered(sums.truss, claim):
            if in_sizes(substitute(entry.written_out(piece.force), {"i": i})) - sums.force(claim.load, bar):
                raise Refuted(0)
