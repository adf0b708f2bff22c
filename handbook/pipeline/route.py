"""Whether a scheme gets formulas or numbers alone. Every command asks here."""

from functools import lru_cache

from handbook import catalogue
from handbook.errors import NoClosedFormError
from handbook.scheme.model import Scheme


@lru_cache(maxsize=16)
def why_no_formulas(scheme: Scheme) -> str:
    """As the end of a sentence about the scheme; empty if formulas in n are to be sought."""
    if not scheme.has_n:
        return "it has no n"
    if catalogue.contains(scheme):
        return ""
    if any(support.direction or support.stiffness for support in scheme.supports):
        return "it has an inclined roller, or a spring that is given by its stiffness"
    from handbook.mechanics.releases import released  # loads FLINT, which the catalogue does without

    try:
        released(scheme)
    except NoClosedFormError as error:
        return str(error)
    return ""
