"""Derivation, checks and proof of one scheme, with the evidence that they leave."""

from dataclasses import dataclass, replace

from handbook import catalogue
from handbook.checks.peer import check_with_pynite
from handbook.checks.verify import Verification, verify
from handbook.derivation.derive import derive
from handbook.formulas.model import Entry
from handbook.pipeline.cache import code_digest, digest, remembered
from handbook.proofs.checker import Proof
from handbook.proofs.prove import prove
from handbook.scheme.model import Scheme

_STAGES = (
    "algebra",
    "scheme",
    "truss",
    "mechanics",
    "induction",
    "formulas",
    "derivation",
    "checks",
    "proofs",
)


@dataclass(frozen=True)
class Outcome:
    entry: Entry
    verification: Verification
    peer_errors: dict[str, float]  # against PyNite, for the displacements
    proof: Proof


def examine(scheme: Scheme, entry: Entry) -> Outcome:
    """Raises if a check fails. What cannot be proved stays "checked"."""
    verification, peer_errors, proof = (
        verify(scheme, entry),
        check_with_pynite(scheme, entry),
        prove(scheme, entry),
    )
    return Outcome(replace(entry, proved=frozenset(proof.proved)), verification, peer_errors, proof)


def establish(scheme: Scheme) -> Outcome:
    """Derived and examined anew, unless this code has done so for this scheme before."""
    key = digest([scheme.id, scheme.digest, scheme.defaults, code_digest(*_STAGES)])
    shelf = "outcomes" if catalogue.contains(scheme) else "own"  # a file may share its name with a scheme
    return remembered(f"{shelf}/{scheme.id}", key, lambda: examine(scheme, derive(scheme)))
