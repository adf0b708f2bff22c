"""Search and check in one call."""

from handbook.formulas.model import Entry
from handbook.proofs.certificate import Unproved
from handbook.proofs.checker import Proof, check
from handbook.proofs.search import search
from handbook.scheme.model import Scheme


def prove(scheme: Scheme, entry: Entry) -> Proof:
    try:
        return check(scheme, entry, search(scheme, entry))
    except Unproved as error:
        return Proof(reasons=dict.fromkeys(entry.formulas, str(error)))
