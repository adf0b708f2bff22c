"""Whether a scheme gets formulas or numbers alone. Every command asks here."""

from functools import lru_cache

from handbook import catalogue
from handbook.scheme import limits
from handbook.scheme.model import Scheme
from handbook.truss.expand import lay_out

_SURVEYED = 12  # values of n


@lru_cache(maxsize=16)
def why_no_formulas(scheme: Scheme) -> str:
    """As the end of a sentence about the scheme; empty if formulas in n are to be sought."""
    if not scheme.has_n:
        return "it has no n"
    if catalogue.contains(scheme):
        return ""
    if any(support.direction or support.stiffness for support in scheme.supports):
        return "it has an inclined roller, or a spring that is given by its stiffness"
    for n in range(scheme.first_n, scheme.first_n + _SURVEYED):
        if lay_out(scheme, n, limits.JOINTS).surplus > 0:
            return f"it is statically indeterminate at n = {n}"
    return ""
