"""Derives the entry of a scheme from scratch."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from handbook.algebra.lengths import name_lengths
from handbook.derivation.bar_forces import bar_forces
from handbook.derivation.closed import Share, closed_sums
from handbook.derivation.collocation import collocation_factors
from handbook.derivation.samples import Samples
from handbook.derivation.series import series_sum
from handbook.errors import InputError, NoClosedFormError
from handbook.formulas.definitions import BRACKET, bracket, collocation, definitions
from handbook.formulas.layout import monomial_tree
from handbook.formulas.model import Entry, Formula, Sum
from handbook.mechanics.members import bar_step, slant
from handbook.scheme.model import SUPPORTS, Scheme
from handbook.truss.model import Truss
from handbook.truss.quantities import Quantity

_OVER_BARS = ("displacement", "web", "flexibility", "trace")


def derive(scheme: Scheme, report: Callable[[str], object] = lambda stage: None) -> Entry:
    """`report` is told each stage as it begins."""
    if scheme.first_n is None:
        raise InputError(f"{scheme.origin} has no n, so it has numbers but no formulas in n")
    report("mechanisms")
    samples = Samples(scheme)
    validity = samples.validity
    trusses = [samples.statics(n).truss for n in validity.leading(12)]
    formulas = definitions(trusses[-1])
    if not samples.uniform:
        formulas = {name: formula for name, formula in formulas.items() if name not in BRACKET}
    report("closed forms")
    users: dict[Quantity, str] = {}
    for name, formula in formulas.items():
        for quantity in formula.sums.values():
            users.setdefault(quantity, name)
    sums, firsts = (_uniform_sums(samples, users), {}) if samples.uniform else _varying_sums(samples, users)
    if BRACKET[0] in formulas and not sums[Quantity("other-square")]:
        formulas |= {formula.id: formula for formula in bracket(mirrored=False)}
    formulas = {
        name: replace(formula, first=_first(formula, firsts, trusses))
        for name, formula in formulas.items()
        if not name.startswith(("reaction.", "thrust.")) or sums[formula.sums["X"]]
    }
    used = {quantity: sums[quantity] for formula in formulas.values() for quantity in formula.sums.values()}
    entry = Entry(scheme.id, scheme.digest, validity, _lengths(samples, used), used, formulas)
    if scheme.collocation:
        entry = _with_collocation(scheme, entry)
    report("bar forces")
    return replace(entry, bar_forces=tuple(bar_forces(samples, partial(monomial_tree, entry))))


def _uniform_sums(samples: Samples, users: dict[Quantity, str]) -> dict[Quantity, Sum]:
    sums = {}
    # The cheap sums go first: if one of them has no closed form, the costly ones are not begun.
    for costly, most_n in ((False, 96), (True, 160)):
        quantities = [quantity for quantity, name in users.items() if (name in BRACKET) == costly]
        found = closed_sums(samples, [(quantity, None) for quantity in quantities], most_n)
        for quantity in quantities:
            _require(samples.scheme, (quantity, None) in found, users[quantity])
            sums[quantity] = found[quantity, None]
    return sums


def _varying_sums(
    samples: Samples, users: dict[Quantity, str]
) -> tuple[dict[Quantity, Sum], dict[Quantity, int]]:
    """Each group's share in closed form where it has one, and else bar by bar; and the least n of each sum."""
    scheme, truss = samples.scheme, samples.statics(samples.validity.leading(12)[-1]).truss
    fanning = {name for name, bar in truss.marked.items() if truss.bars[bar].group in samples.fanning}
    shares: dict[Quantity, list[Share]] = {}
    for quantity in users:
        groups = [group for group in scheme.groups if group not in samples.fanning]
        whole = [] if quantity.kind == "force" and quantity.of in fanning else [None]
        shares[quantity] = [(quantity, group) for group in (groups if quantity.kind in _OVER_BARS else whole)]
    closed = closed_sums(samples, [share for parts in shares.values() for share in parts], 36)
    sums, firsts = {}, {}
    for quantity, name in users.items():
        parts = [closed[share] for share in shares[quantity] if share in closed]
        if (quantity, None) not in closed:
            left = {group for group in scheme.groups if (quantity, group) not in closed}
            summable = quantity.kind == "force" or (quantity.kind in _OVER_BARS and SUPPORTS not in left)
            found = series_sum(samples, quantity, left) if summable else None
            _require(scheme, found is not None, name)
            assert found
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


def _require(scheme: Scheme, found: bool, formula: str) -> None:
    if not found:
        raise NoClosedFormError(
            f"{scheme.origin}: {formula} has no closed form in n: its coefficients follow no ratio of "
            "polynomials with a period up to 12. `handbook forces` and `handbook spectrum` still give numbers."
        )


def _first(formula: Formula, firsts: dict[Quantity, int], trusses: list[Truss]) -> int:
    """The least n; a frequency needs as many masses off the supports as its number."""
    short = [truss.n for truss in trusses if len(truss.free_masses()) < formula.mode]
    first = max(max(short, default=0) + 1, *(firsts.get(quantity, 0) for quantity in formula.sums.values()))
    return max(first, trusses[0].scheme.first_n or 1)


def _lengths(samples: Samples, sums: dict[Quantity, Sum]) -> dict:
    """Names for the lengths in the sums, and for the direction of any family that keeps one."""
    monomials = [
        m for found in sums.values() for m in (*found.terms, *(part.monomial for part in found.series))
    ]
    directions: dict[int, set] = {}
    for n in samples.validity.leading(24):
        truss = samples.statics(n).truss
        for k, bar in enumerate(truss.bars):
            directions.setdefault(id(bar.family), set()).add(
                slant(bar_step(truss, k), samples.scheme.units)[1]
            )
    monomials += [monomial for kept in directions.values() if len(kept) == 1 for monomial in kept]
    return name_lengths(
        {length for monomial in monomials for length, _ in monomial.powers}, samples.scheme.sizes
    )


def _with_collocation(scheme: Scheme, entry: Entry) -> Entry:
    formula = collocation()
    factors = collocation_factors(scheme, entry)
    fitted = replace(entry.sums[Quantity("flexibility", of="deflection")], factors=factors)
    formula = replace(formula, first=entry.formulas[BRACKET[2]].first)
    return replace(
        entry, sums=entry.sums | {formula.sums["X"]: fitted}, formulas=entry.formulas | {formula.id: formula}
    )
