"""All the sums that a scheme's formulas need. `users` holds, for each, a formula to blame if it fails."""

from handbook.derivation.closed import Share, closed_sums
from handbook.derivation.samples import Samples
from handbook.derivation.series import series_sum
from handbook.errors import NoClosedFormError
from handbook.formulas.model import Formula, Sum
from handbook.scheme.model import SUPPORTS, Scheme
from handbook.truss.quantities import Quantity

_OVER_BARS = ("displacement", "web", "flexibility", "trace")


def uniform_sums(samples: Samples, users: dict[Quantity, Formula]) -> dict[Quantity, Sum]:
    sums = {}
    # The cheap sums go first: if one of them has no closed form, the costly ones are not begun.
    for costly, most_n in ((False, 96), (True, 160)):
        quantities = [quantity for quantity, user in users.items() if user.kind.over_pairs == costly]
        found = closed_sums(samples, [(quantity, None) for quantity in quantities], most_n)
        for quantity in quantities:
            if (quantity, None) not in found:
                raise _no_closed_form(samples.scheme, users[quantity])
            sums[quantity] = found[quantity, None]
    return sums


def varying_sums(
    samples: Samples, users: dict[Quantity, Formula]
) -> tuple[dict[Quantity, Sum], dict[Quantity, int]]:
    """Each group's share in closed form if it has one, else bar by bar; and the least n of each sum."""
    scheme, truss = samples.scheme, samples.statics(samples.validity.leading(12)[-1]).truss
    fanning = {name for name, bar in truss.marked.items() if truss.bars[bar].group in samples.fanning}
    shares: dict[Quantity, list[Share]] = {}
    for quantity in users:
        groups = [group for group in scheme.groups if group not in samples.fanning]
        whole = [] if quantity.kind == "force" and quantity.of in fanning else [None]
        shares[quantity] = [(quantity, group) for group in (groups if quantity.kind in _OVER_BARS else whole)]
    closed = closed_sums(samples, [share for parts in shares.values() for share in parts], 36)
    sums, firsts = {}, {}
    for quantity, user in users.items():
        parts = [closed[share] for share in shares[quantity] if share in closed]
        if (quantity, None) not in closed:
            left = {group for group in scheme.groups if (quantity, group) not in closed}
            summable = quantity.kind == "force" or (quantity.kind in _OVER_BARS and SUPPORTS not in left)
            found = series_sum(samples, quantity, left) if summable else None
            if found is None:
                raise _no_closed_form(scheme, user)
            parts.append(found[0])
            firsts[quantity] = found[1]
        sums[quantity] = _joined(parts)
    return sums, firsts


def _joined(parts: list[Sum]) -> Sum:
    terms = {monomial: form for part in parts for monomial, form in part.terms.items()}
    fitted = {n for part in parts for n in part.fitted}
    unseen = {n for part in parts for n in part.unseen} - fitted
    series = tuple(found for part in parts for found in part.series)
    return Sum(dict(sorted(terms.items())), series, tuple(sorted(fitted)), tuple(sorted(unseen)))


def _no_closed_form(scheme: Scheme, formula: Formula) -> NoClosedFormError:
    return NoClosedFormError(
        f"{scheme.origin}: {formula.id} has no closed form in n: its coefficients follow no ratio of "
        "polynomials with a period up to 12. `handbook forces` and `handbook spectrum` still give numbers."
    )
