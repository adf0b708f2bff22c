"""From a certificate to rigidity, mechanisms and closed forms for all n."""

from dataclasses import dataclass, field

from handbook.formulas.definitions import definitions
from handbook.formulas.model import Entry, Sum
from handbook.proofs.certificate import (
    Certificate,
    Frame,
    Inverse,
    Unproved,
    require,
)
from handbook.proofs.counting import check_terms, degree_of, terms_needed
from handbook.proofs.identity import check_identity
from handbook.proofs.periodicity import check_lever_rule, check_periodicity
from handbook.scheme.model import Scheme
from handbook.truss.expand import expand
from handbook.truss.quantities import Quantity

_ZERO = Sum({}, (), (), ())


@dataclass
class Proof:
    validity: bool = False  # rigid for every n declared valid, and a mechanism for every other
    proved: set[str] = field(default_factory=set)
    reasons: dict[str, str] = field(default_factory=dict)  # why each other formula is only checked
    largest_n: int = 0  # that the argument needed


def check(scheme: Scheme, entry: Entry, certificate: Certificate) -> Proof:
    """Raises `Unproved` if the certificate fails; a formula that fails alone gets a reason."""
    validity = entry.validity
    check_classes(scheme, entry, [part.frame for part in certificate])
    proof, faults = Proof(validity=True), {}
    sums = entry.sums | {Quantity("other-square"): entry.sums.get(Quantity("other-square"), _ZERO)}
    sums = {quantity: found for quantity, found in sums.items() if degree_of(quantity)}
    for part in certificate:
        frame = part.frame
        require(all(len(z.drift) == scheme.dimension for z in frame.zones), "the certificate is malformed")
        require(
            validity.holds(frame.start) == isinstance(part, Inverse), f"n = {frame.start} is declared wrongly"
        )
        check_periodicity(scheme, frame)
        check_lever_rule(expand(scheme, frame.start), frame)
        degree = check_identity(scheme, part)
        counts = {}
        if isinstance(part, Inverse):
            for quantity, found in sums.items():
                try:
                    counts[quantity] = terms_needed(quantity, found, part, degree)
                except Unproved as error:
                    faults[quantity] = str(error)
        proof.largest_n = max(proof.largest_n, frame.n(max(counts.values(), default=degree + 1) - 1))
        faults |= check_terms(
            scheme, entry, frame, {quantity: (sums[quantity], count) for quantity, count in counts.items()}
        )
    judge(scheme, entry, faults, proof)
    return proof


def check_classes(scheme: Scheme, entry: Entry, frames: list[Frame]) -> None:
    """The frames cover every residue class of n, each from beyond the last exception."""
    validity, period = entry.validity, len(frames)
    require(period and all(frame.period == period for frame in frames), "the classes differ in period")
    require({frame.start % period for frame in frames} == set(range(period)), "a residue class is missing")
    require(validity.first == scheme.first_n, "the formulas start at another n than the scheme")
    require(period % validity.period == 0, "the mechanisms have another period")
    settled = max((validity.first, *validity.exceptions))
    require(all(frame.start > settled for frame in frames), "an exception lies beyond the start")


def judge(scheme: Scheme, entry: Entry, faults: dict[Quantity, str], proof: Proof) -> None:
    """A formula is proved if its sums are, and it is made of them as its definition says."""
    mirrored = bool(entry.sums.get(Quantity("other-square")))
    defined = definitions(expand(scheme, entry.validity.leading(12)[-1]), mirrored)
    for name, formula in entry.formulas.items():
        needed = set(formula.sums.values())
        if Quantity("square") in needed:
            needed.add(Quantity("other-square"))
        if not all(map(degree_of, needed)):
            proof.reasons[name] = "its factors are fitted to computed frequencies"
        elif name not in defined or (formula.expression, formula.sums) != (
            defined[name].expression,
            defined[name].sums,
        ):
            proof.reasons[name] = "its expression is not its definition"
        elif failed := sorted(faults[quantity] for quantity in needed & set(faults)):
            proof.reasons[name] = failed[0]
        else:
            proof.proved.add(name)
