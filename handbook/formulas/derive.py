"""Derives the entry of a scheme from scratch."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from handbook.algebra.claims import Unproved, require
from handbook.algebra.lengths import Length, Monomial, name_lengths
from handbook.algebra.tree import Tree, operands
from handbook.errors import NoClosedFormError
from handbook.formulas.combined import combined_classes
from handbook.formulas.definitions import definitions
from handbook.formulas.derivation.actions import actions_of
from handbook.formulas.derivation.collocation import collocation_factors
from handbook.formulas.derivation.sampler import FoundSums, Sampler, users_of
from handbook.formulas.domain import domain_of
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.frequencies import COLLOCATION, SECOND
from handbook.formulas.omissions import with_omissions
from handbook.formulas.plan import Plan, plan_of
from handbook.formulas.sum_writer import equal_stiffness, monomial_tree
from handbook.formulas.sums import Sum
from handbook.mechanics.members import slant
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.redundants import uncut_truss


def derive(scheme: Scheme, report: Callable[[str], object] = lambda stage: None) -> Entry:
    """Follows the scheme's plan from its trusses to its entry. `report` is told each stage as it begins."""
    plan = plan_of(scheme)
    report("mechanisms")
    sampler = plan.counts.sampler(scheme, plan.geometry, plan.redundancy)
    validity = sampler.samples.validity
    mechanisms = domain_of(validity, sampler.pairs).mechanism_text()
    if mechanisms and plan.primary is not scheme:
        raise NoClosedFormError(f"{scheme.origin}: without its redundants it is a mechanism for {mechanisms}")
    trusses = [uncut_truss(sampler.samples.statics(n).truss) for n in validity.leading(12)]
    actions = actions_of(sampler.samples, trusses[-1].n, plan.redundancy.is_stressed)
    wanted = _wanted(plan, trusses[-1], actions)
    indexed = [formula for formula in wanted if formula.indices]

    report("closed forms")
    found = sampler.sums(users_of(formula for formula in wanted if not formula.kind.fitted))
    # Only now is it known whether the frequency bounds can use a mirror.
    wanted = _wanted(plan, trusses[-1], actions, bool(found.sums.get(Quantity("other-square"))))
    formulas = _kept([x for x in wanted if not (x.indices or x.kind.fitted)], found, trusses)
    sums = {quantity: found.sums[quantity] for quantity in users_of(formulas.values())}
    lengths = _lengths(scheme, sums, sampler.bar_lengths(indexed))
    lengths |= _other_lengths(scheme, lengths, trusses, indexed)
    entry = Entry(scheme.id, scheme.digest, validity, lengths, sums, formulas)
    entry = replace(entry, pairs=sampler.pairs, in_ratios=plan.geometry.has_ratios)
    for formula in wanted:
        if formula.kind is COLLOCATION and SECOND.id in formulas:
            entry = _with_collocation(scheme, entry, formula)

    if indexed:
        report("bar forces")
        entry = _with_pieces(entry, indexed, sampler)
    return with_omissions(plan, entry)


def _wanted(plan: Plan, truss: Truss, actions: list[Action], mirrored: bool = True) -> list[Formula]:
    """Lists the formulas that the plan covers."""
    composed = map(plan.composed, definitions(truss, mirrored, actions).values())
    masses = len(truss.free_masses())
    return [x for x in composed if isinstance(x, Formula) and x.kind.mode <= masses]


def _kept(wanted: list[Formula], found: FoundSums, trusses: list[Truss]) -> dict[str, Formula]:
    """Leaves out what is zero, and every formula of an action for which one sum was not found."""
    sums = found.sums
    lacking = {x.load for x in wanted if not sums.keys() >= set(x.sums.values())}
    complete = [x for x in wanted if x.load not in lacking]
    stressing = {x.load for x in complete if any(sums[quantity] for quantity in x.stressing)}
    return {
        x.id: replace(x, first=_first(x, found.firsts, trusses))
        for x in complete
        if (x.load in stressing or not x.is_strain_force) and _says_something(x, sums)
    }


def _with_pieces(entry: Entry, indexed: Iterable[Formula], sampler: Sampler) -> Entry:
    def written(monomial: Monomial) -> Tree:
        slanting = {length for length, _ in monomial.powers if len(length) > 1}
        require(slanting <= set(entry.lengths.values()), "a bar has a length that the first trusses lack")
        return monomial_tree(entry, monomial)

    formulas = dict(entry.formulas)
    for formula in indexed:
        with suppress(Unproved):
            is_made = formula.kind.made_of
            classes = combined_classes(formula, formulas) if is_made else sampler.pieces(formula, written)
            if classes:
                formulas[formula.id] = replace(formula, classes=classes)
    return replace(entry, formulas=formulas)


def _says_something(formula: Formula, sums: dict[Quantity, Sum]) -> bool:
    """Tells whether a formula is worth printing.

    A reaction that is always zero is not, nor is a quotient over the movement of a joint at rest.
    """
    if formula.kind.omit_zero:
        return any(sums[quantity] for quantity in formula.result_sums)
    divisors = [sums[formula.sums[symbol]] for symbol in _divisors(formula.expression) & formula.sums.keys()]
    return formula.kind.over_pairs or all(found.series or equal_stiffness(found) for found in divisors)


def _divisors(tree: Tree) -> set[str]:
    """Returns the symbols that are factors of its denominator."""
    match tree:
        case ("sqrt", inner):
            return _divisors(inner)
        case ("/", _, below):
            return {x for factor in operands(below, "*") for x in operands(factor, "*") if isinstance(x, str)}
    return set()


def _first(formula: Formula, firsts: dict[Quantity, int], trusses: list[Truss]) -> int:
    """Returns its least n; a frequency needs as many masses off the supports as its number."""
    short = [truss.n for truss in trusses if len(truss.free_masses()) < formula.kind.mode]
    first = max(max(short, default=-1) + 1, *(firsts.get(quantity, 0) for quantity in formula.sums.values()))
    return max(first, trusses[0].scheme.first_n)


def _lengths(scheme: Scheme, sums: dict[Quantity, Sum], of_bars: list[Monomial]) -> dict[str, Length]:
    """Names the lengths in the sums, and in the forces of bars."""
    monomials, later = list(of_bars), list[Monomial]()
    for quantity, found in sums.items():
        (later if quantity.action else monomials).extend([*found.terms, *(x.monomial for x in found.series)])
    taken = list(scheme.sizes)
    if any(quantity.of_panels for quantity in sums):
        taken.append("t")  # it is the ratio of a panel's gaps
    names = name_lengths({length for monomial in monomials for length, _ in monomial.powers}, taken)
    # A length that only an action needs must not shift the letters of the others.
    more = {length for monomial in later for length, _ in monomial.powers} - set(names.values())
    return names | name_lengths(more, [*taken, *names])


def _other_lengths(
    scheme: Scheme, named: dict[str, Length], trusses: list[Truss], indexed: list[Formula]
) -> dict[str, Length]:
    """Names the lengths of all other bars if a load may stand anywhere, as it can then strain any of them."""
    if not any(formula.kind.table for formula in indexed):
        return {}
    steps = {step for truss in trusses for step in truss.steps}
    lengths = {length for step in steps for length, _ in slant(step, scheme.units)[1].powers}
    return name_lengths(lengths - set(named.values()), [*scheme.sizes, *named])


def _with_collocation(scheme: Scheme, entry: Entry, formula: Formula) -> Entry:
    factors = collocation_factors(scheme, entry)
    fitted = replace(entry.sums[Quantity("flexibility", of="deflection")], factors=factors)
    formula = replace(formula, first=entry.formulas[SECOND.id].first)
    return replace(
        entry, sums=entry.sums | {formula.sums["X"]: fitted}, formulas=entry.formulas | {formula.id: formula}
    )
