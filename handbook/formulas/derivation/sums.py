"""The sums over the members of a primary truss, for all n. `users` holds a formula to blame for each."""

from handbook.formulas.derivation.closed import Share, closed_sums
from handbook.formulas.derivation.sampler import FoundSums, no_closed_form
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.series import series_sum
from handbook.formulas.formula import Formula
from handbook.formulas.sums import Sum
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.truss.quantities import Quantity

_OVER_BARS = ("displacement", "web", "flexibility", "trace", "gap")


def repeating_sums(samples: Samples, users: dict[Quantity, Formula]) -> FoundSums:
    sums = {}
    # The cheap sums go first: if one of them has no closed form, the costly ones are not begun.
    for costly, most_n in ((False, 96), (True, 160)):
        quantities = [quantity for quantity, user in users.items() if user.kind.over_pairs == costly]
        found = closed_sums(samples, [(quantity, None) for quantity in quantities], most_n)
        for quantity in quantities:
            if (quantity, None) in found:
                sums[quantity] = found[quantity, None]
            elif not users[quantity].action:
                raise no_closed_form(samples.scheme.origin, users[quantity])
    return FoundSums(sums, {})


def varying_sums(samples: Samples, users: dict[Quantity, Formula]) -> FoundSums:
    """Derives each group's share in closed form if it has one, and otherwise as a sum over its bars."""
    scheme, found = samples.scheme, FoundSums({}, {})
    shares = {quantity: _shares(samples, quantity) for quantity in users}
    closed = _closed_shares(samples, [share for parts in shares.values() for share in parts])
    for quantity, user in users.items():
        parts = [closed[share] for share in shares[quantity] if share in closed]
        if (quantity, None) not in closed:
            left = {group for group in scheme.uncut.groups if (quantity, group) not in closed}
            is_summable = quantity.kind == "force" or (quantity.kind in _OVER_BARS and SUPPORTS not in left)
            rest = series_sum(samples, quantity, left) if is_summable else None
            if rest is None and user.action:
                continue
            if rest is None:
                raise no_closed_form(scheme.origin, user)
            parts.append(rest[0])
            found.firsts[quantity] = rest[1]
        found.sums[quantity] = _joined(parts)
    return found


def _shares(samples: Samples, quantity: Quantity) -> list[Share]:
    """Lists the parts of a quantity that may have a closed form."""
    if quantity.kind in _OVER_BARS and not (quantity.action and quantity.action.is_strain):
        return [(quantity, group) for group in samples.scheme.uncut.groups if group not in samples.fanning]
    if quantity.kind == "force":
        truss = samples.statics(samples.validity.leading(12)[-1]).truss
        bar = truss.marked.get(str(quantity.of))
        if bar is not None and truss.bars[bar].group in samples.fanning:
            return []
    return [(quantity, None)]


def _closed_shares(samples: Samples, shares: list[Share]) -> dict[Share, Sum]:
    field, closed = samples.field, closed_sums(samples, shares, 36)
    field.require_steady([samples.statics(n).truss for n in samples.validity.leading(12)])
    return {
        share: field.generalised(x) for share, x in closed.items() if not any(map(field.is_tilted, x.terms))
    }


def _joined(parts: list[Sum]) -> Sum:
    terms = {monomial: form for part in parts for monomial, form in part.terms.items()}
    fitted = {n for part in parts for n in part.fitted}
    unseen = {n for part in parts for n in part.unseen} - fitted
    series = tuple(found for part in parts for found in part.series)
    return Sum(dict(sorted(terms.items())), series, tuple(sorted(fitted)), tuple(sorted(unseen)))
