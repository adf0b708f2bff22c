"""Search and check in one call."""

from handbook.formulas.definitions import lacks_bracket
from handbook.formulas.model import Entry
from handbook.proofs import checker, search
from handbook.proofs.certificate import Unproved
from handbook.proofs.checker import Proof
from handbook.proofs.roofs import checker as roof_checker
from handbook.proofs.roofs import search as roof_search
from handbook.scheme.model import Scheme


def prove(scheme: Scheme, entry: Entry) -> Proof:
    try:
        if lacks_bracket(entry):
            return roof_checker.check(scheme, entry, roof_search.search(scheme, entry))
        return checker.check(scheme, entry, search.search(scheme, entry))
    except Unproved as error:
        return Proof(reasons=dict.fromkeys(entry.formulas, str(error)))
