"""All the sums that a scheme's formulas need. `users` holds, for each, a formula to blame if it fails."""

from collections.abc import Iterable
from typing import TypeAlias

from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.closed import Share, closed_sums
from handbook.formulas.derivation.recurrence import Recurrence
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.series import series_sum
from handbook.formulas.derivation.size_ratios import for_any_ratio, require_steady_posts
from handbook.formulas.model import Formula, Sum
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import SUPPORTS, Scheme
from handbook.model.truss.quantities import Quantity

_OVER_BARS = ("displacement", "web", "flexibility", "trace", "gap")
Found: TypeAlias = tuple[dict[Quantity, Sum], dict[Quantity, int]]


def all_sums(samples: Samples, formulas: Iterable[Formula]) -> Found:
    """With the least n of each. A sum that only an action needs is left out if it has no form in n."""
    users = users_of(formulas)
    plain = {quantity: user for quantity, user in users.items() if not quantity.of_panels}
    sums, firsts = (_uniform_sums(samples, plain), {}) if samples.uniform else _varying_sums(samples, plain)
    return sums | (Recurrence(samples, users).sums() if samples.scheme.bracing else {}), firsts


def users_of(formulas: Iterable[Formula]) -> dict[Quantity, Formula]:
    users: dict[Quantity, Formula] = {}
    for formula in formulas:
        for quantity in formula.sums.values():
            users.setdefault(quantity, formula)
    return users


def _uniform_sums(samples: Samples, users: dict[Quantity, Formula]) -> dict[Quantity, Sum]:
    sums = {}
    # The cheap sums go first: if one of them has no closed form, the costly ones are not begun.
    for costly, most_n in ((False, 96), (True, 160)):
        quantities = [quantity for quantity, user in users.items() if user.kind.over_pairs == costly]
        found = closed_sums(samples, [(quantity, None) for quantity in quantities], most_n)
        for quantity in quantities:
            if (quantity, None) in found:
                sums[quantity] = found[quantity, None]
            elif not users[quantity].action:
                raise no_closed_form(samples.scheme, users[quantity])
    return sums


def _varying_sums(samples: Samples, users: dict[Quantity, Formula]) -> Found:
    """Each group's share in closed form if it has one, else bar by bar."""
    scheme, truss = samples.scheme, samples.statics(samples.validity.leading(12)[-1]).truss
    fanning = {name for name, bar in truss.marked.items() if truss.bars[bar].group in samples.fanning}
    shares: dict[Quantity, list[Share]] = {}
    for quantity in users:
        groups = [group for group in scheme.groups if group not in samples.fanning]
        whole = [] if quantity.kind == "force" and quantity.of in fanning else [None]
        action = Action.named(quantity.load)
        is_elastic = quantity.kind in _OVER_BARS and not (action and action.is_strain)
        shares[quantity] = [(quantity, group) for group in (groups if is_elastic else whole)]
    closed = closed_sums(samples, [share for parts in shares.values() for share in parts], 36)
    closed = {share: x for share, x in closed.items() if not any(map(samples.is_tilted, x.terms))}
    if samples.ratios:
        require_steady_posts(samples)
        closed = {share: for_any_ratio(x, scheme, samples.ratios) for share, x in closed.items()}
    sums, firsts = {}, {}
    for quantity, user in users.items():
        parts = [closed[share] for share in shares[quantity] if share in closed]
        if (quantity, None) not in closed:
            left = {group for group in scheme.groups if (quantity, group) not in closed}
            summable = quantity.kind == "force" or (quantity.kind in _OVER_BARS and SUPPORTS not in left)
            found = series_sum(samples, quantity, left) if summable else None
            if found is None and user.action:
                continue
            if found is None:
                raise no_closed_form(scheme, user)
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


def no_closed_form(scheme: Scheme, formula: Formula) -> NoClosedFormError:
    counts, period = ("n and k", 2) if scheme.second else ("n", 12)
    return NoClosedFormError(
        f"{scheme.origin}: {formula.id} has no closed form in {counts}: its coefficients follow no ratio of "
        f"polynomials with a period up to {period}. `handbook forces` and `handbook spectrum` still give "
        "numbers."
    )
