"""Closed forms of a scheme's quantities, by induction on their exact values."""

from collections.abc import Iterable
from typing import TypeAlias

from handbook.algebra.induction.fit import Sequences
from handbook.algebra.lengths import Monomial
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.sums import Sum
from handbook.model.truss.quantities import Quantity

# A quantity, or with a bar group only that group's share in it.
Share: TypeAlias = tuple[Quantity, str | None]
# No fit is tried on fewer n: a long period could pass for a short one.
FEWEST_N = 20


def closed_sums(samples: Samples, shares: Iterable[Share], most_n: int) -> dict[Share, Sum]:
    """Fits the shares, and returns those that show a closed form within `most_n` values of n."""
    validity = samples.validity
    waiting: dict[Share, Sequences[Monomial]] = {share: Sequences(validity) for share in shares}
    found = {}
    for count, n in enumerate(validity.onwards(), 1):
        if not waiting or n >= validity.first + most_n:
            break
        exact = samples.exact(n)
        values = {quantity: exact.of(quantity) for quantity in {quantity for quantity, _ in waiting}}
        exact.modal.release()
        # Late attempts cost most and succeed least, so they are spaced out.
        due = n >= validity.first + FEWEST_N and count % (1 + count // 40) == 0
        for (quantity, group), sequences in list(waiting.items()):
            sequences.append(
                n, {m: x for m, x in values[quantity].items() if group is None or group in m.groups}
            )
            if due and (fit := sequences.fit()):
                terms = {monomial: fit.forms[monomial] for monomial in sorted(fit.forms)}
                found[quantity, group] = Sum(terms, (), fit.fitted, fit.unseen)
                del waiting[quantity, group]
    return found
