"""Derives the entry of a scheme from scratch."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from handbook.algebra.lengths import Length, Monomial, name_lengths
from handbook.algebra.tree import Tree, operands
from handbook.errors import NoClosedFormError
from handbook.formulas.definitions import definitions
from handbook.formulas.derivation.actions import actions_of
from handbook.formulas.derivation.bar_forces import bar_forces
from handbook.formulas.derivation.collocation import collocation_factors
from handbook.formulas.derivation.one_truss import OneTruss
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.derivation.sums import all_sums
from handbook.formulas.derivation.two_counts import Grid
from handbook.formulas.kinds.frequencies import COLLOCATION, SECOND
from handbook.formulas.model import Entry, Formula, Sum
from handbook.formulas.sum_writer import equal_stiffness, monomial_tree
from handbook.mechanics.members import slant
from handbook.mechanics.primary import released
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.redundants import uncut_truss


def derive(scheme: Scheme, report: Callable[[str], object] = lambda stage: None) -> Entry:
    """`report` is told each stage as it begins."""
    report("mechanisms")
    grid = Grid(scheme) if scheme.second else None
    if grid and next(grid.pairs.onwards(scheme.k)) != scheme.k:
        grid.statics(scheme.first_n, scheme.k).require_rigid()
    samples = Samples(released(scheme), grid.pairs.at(scheme.k) if grid else None)
    validity = samples.validity
    if samples.scheme.whole and (mechanisms := (grid.pairs if grid else validity).mechanism_text()):
        raise NoClosedFormError(f"{scheme.origin}: without its redundants it is a mechanism for {mechanisms}")
    if grid and not samples.uniform:
        raise NoClosedFormError(f"{scheme.origin}: it has two counts, and its bar lengths vary")
    one = None if scheme.has_n else OneTruss(samples)
    trusses = [samples.statics(n).truss for n in validity.leading(12)]
    actions = actions_of(samples, trusses[-1].n)
    formulas = {
        name: formula
        for name, formula in definitions(trusses[-1], actions=actions).items()
        if formula.kind.mode <= len(uncut_truss(trusses[-1]).free_masses()) and _is_usable(formula, samples)
    }
    fitted = formulas.pop(COLLOCATION.id, None)
    report("closed forms")
    source = one or grid
    sums, firsts = source.sums(formulas.values()) if source else all_sums(samples, formulas.values())
    defined = definitions(trusses[-1], bool(sums.get(Quantity("other-square"))), actions)
    kept = [x for name, x in defined.items() if name in formulas]
    # An action has all its formulas, or none.
    lacking = {x.load for x in kept if not sums.keys() >= set(x.sums.values())}
    stressing = {x.load for x in kept if x.load not in lacking and any(sums[y] for y in x.stressing)}
    wholes = list(map(uncut_truss, trusses))
    formulas = {
        x.id: replace(x, first=_first(x, firsts, wholes))
        for x in kept
        if x.load not in lacking
        and (x.load in stressing or not x.is_strain_force)
        and _says_something(x, sums)
    }
    used = {quantity: sums[quantity] for formula in formulas.values() for quantity in formula.sums.values()}
    lengths = _lengths(samples, used, one.lengths() if one else _directions(samples))
    entry = Entry(scheme.id, scheme.digest, validity, lengths, used, formulas)
    entry = replace(entry, pairs=grid.pairs if grid else None, secondary_sizes=bool(scheme.secondary_sizes))
    if fitted and SECOND.id in formulas:
        entry = _with_collocation(scheme, entry, fitted)
    if grid or not entry.is_determinate:
        return entry
    report("bar forces")
    written = partial(monomial_tree, entry)
    return replace(entry, bar_forces=tuple(one.bar_forces(written) if one else bar_forces(samples, written)))


def _is_usable(formula: Formula, samples: Samples) -> bool:
    """Sums over pairs of bars are short only with few bar lengths and one count."""
    scheme = samples.scheme
    if scheme.secondary_sizes and "beam" in (x.kind for x in formula.sums.values()):
        return False
    is_long = formula.kind.over_pairs or (formula.kind.mode and formula.steps)
    return not is_long or (samples.uniform and scheme.has_n and not scheme.second)


def _says_something(formula: Formula, sums: dict[Quantity, Sum]) -> bool:
    """Not so a reaction that is always zero, or a quotient over the movement of a joint that stands still."""
    if formula.kind.omit_zero:
        return any(sums[quantity] for quantity in formula.result_sums)
    divisors = [sums[formula.sums[symbol]] for symbol in _divisors(formula.expression) & formula.sums.keys()]
    return formula.kind.over_pairs or all(found.series or equal_stiffness(found) for found in divisors)


def _divisors(tree: Tree) -> set[str]:
    """The symbols that are factors of its denominator."""
    match tree:
        case ("sqrt", inner):
            return _divisors(inner)
        case ("/", _, below):
            return {x for factor in operands(below, "*") for x in operands(factor, "*") if isinstance(x, str)}
    return set()


def _first(formula: Formula, firsts: dict[Quantity, int], trusses: list[Truss]) -> int:
    """The least n; a frequency needs as many masses off the supports as its number."""
    short = [truss.n for truss in trusses if len(truss.free_masses()) < formula.kind.mode]
    first = max(max(short, default=-1) + 1, *(firsts.get(quantity, 0) for quantity in formula.sums.values()))
    return max(first, trusses[0].scheme.first_n)


def _directions(samples: Samples) -> list[Monomial]:
    """Of the families that keep one."""
    directions: dict[int, set] = {}
    for n in samples.validity.leading(24):
        truss = samples.statics(n).truss
        for k, bar in enumerate(truss.bars):
            directions.setdefault(id(bar.family), set()).add(slant(truss.steps[k], samples.scheme.units)[1])
    return [x for kept in directions.values() if len(kept) == 1 for x in kept if not samples.is_tilted(x)]


def _lengths(samples: Samples, sums: dict[Quantity, Sum], of_bars: list[Monomial]) -> dict[str, Length]:
    """Names for the lengths in the sums, and in the forces of bars."""
    found: tuple[list[Monomial], list[Monomial]] = [], []
    for quantity, own in sums.items():
        found[bool(Action.named(quantity.load))].extend([*own.terms, *(x.monomial for x in own.series)])
    monomials, later = found
    monomials += of_bars
    taken = [*(samples.scheme.whole or samples.scheme).sizes, *"t" * bool(samples.scheme.bracing)]
    names = name_lengths({length for monomial in monomials for length, _ in monomial.powers}, taken)
    # A length that only an action needs must not shift the letters of the others.
    more = {length for monomial in later for length, _ in monomial.powers} - set(names.values())
    return names | name_lengths(more, [*taken, *names])


def _with_collocation(scheme: Scheme, entry: Entry, formula: Formula) -> Entry:
    factors = collocation_factors(scheme, entry)
    fitted = replace(entry.sums[Quantity("flexibility", of="deflection")], factors=factors)
    formula = replace(formula, first=entry.formulas[SECOND.id].first)
    return replace(
        entry, sums=entry.sums | {formula.sums["X"]: fitted}, formulas=entry.formulas | {formula.id: formula}
    )
