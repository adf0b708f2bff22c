"""Whether a scheme gets formulas or numbers alone. Every command asks here."""

from functools import lru_cache

from handbook.errors import CheckError, NoClosedFormError
from handbook.model import catalogue
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import joint_count

NO_N = "it has no n"
_SEVERAL = "it has several sizes along an axis"


@lru_cache(maxsize=16)
def why_no_formulas(scheme: Scheme) -> str:
    """As the end of a sentence about the scheme; empty if formulas are to be sought."""
    if catalogue.contains(scheme):
        return ""
    if not (scheme.has_n or (scheme.in_sizes and not scheme.forces_in_units)):
        return NO_N
    if not scheme.has_n and joint_count(scheme, 0) > limits.SIZED_JOINTS:
        return f"it has no n and over {limits.SIZED_JOINTS} joints"
    if any(support.direction or support.stiffness for support in scheme.supports):
        return "it has an inclined roller, or a spring that is given by its stiffness"
    from handbook.mechanics.primary import released  # loads FLINT, which the catalogue does without

    if scheme.secondary_sizes and (scheme.second or any(support.length for support in scheme.supports)):
        return f"{_SEVERAL}, and {'a second count' if scheme.second else 'elastic supports'}"
    try:
        if released(scheme).whole and scheme.secondary_sizes:
            return f"{_SEVERAL}, and is statically indeterminate"
    except NoClosedFormError as error:
        return str(error)
    return "" if scheme.has_n else _fault_of_one_truss(scheme)


def _fault_of_one_truss(scheme: Scheme) -> str:
    """Its numbers need no formulas, so whatever keeps it from those must not cost it the numbers."""
    from handbook.analysis.pipeline.stages import establish

    try:
        establish(scheme)
    except (CheckError, NoClosedFormError) as error:
        return f"no formulas in its sizes could be confirmed ({str(error).splitlines()[0]})"
    return ""
