"""Search and check in one call."""

from handbook.formulas.definitions import BRACKET
from handbook.formulas.model import Entry
from handbook.proofs import checker, search
from handbook.proofs.certificate import Unproved
from handbook.proofs.checker import Proof
from handbook.proofs.roofs import checker as roof_checker
from handbook.proofs.roofs import search as roof_search
from handbook.scheme.model import Scheme


def prove(scheme: Scheme, entry: Entry) -> Proof:
    # Derivation gives the bounds in n exactly where the bar lengths do not vary.
    uniform = BRACKET[0] in entry.formulas or "frequency.dunkerley" not in entry.formulas
    try:
        if uniform:
            return checker.check(scheme, entry, search.search(scheme, entry))
        return roof_checker.check(scheme, entry, roof_search.search(scheme, entry))
    except Unproved as error:
        return Proof(reasons=dict.fromkeys(entry.formulas, str(error)))
