"""What is printed of a formula equals what was checked and proved, exactly and for every n."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal, localcontext
from itertools import islice

from handbook.algebra.affine import Affine
from handbook.algebra.closed_form import ClosedForm
from handbook.algebra.decay import LAMBDA
from handbook.algebra.lengths import Monomial, length_tree
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import Tree, nodes, rational, substitute, symbols
from handbook.errors import CheckError
from handbook.formulas import braced
from handbook.formulas.asymptote import asymptote
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Topic
from handbook.formulas.layout import Layout, layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.engineer import EngineersForm, engineers_form
from handbook.formulas.printing.limits import corrected, has_limits, limits
from handbook.formulas.printing.naming import written_out
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import resolved
from handbook.formulas.sums import Sum
from handbook.model.scheme.model import Scheme
from handbook.verification.checks.quotients import Quotient, Quotients

_SUMS_TRIED = 16  # valid n, at which a simplified finite sum is compared


def check_printed(scheme: Scheme, entry: Entry) -> None:
    if (form := engineers_form(scheme, entry)) and (fault := engineers_fault(entry, form)):
        raise CheckError(f"{entry.scheme}/{form.formula.id}: the engineer's form differs from it {fault}")
    _check_limits(scheme, entry)
    passed: set[object] = set()
    for name, formula in entry.unindexed.items():
        is_lead = formula.kind.topic == Topic.DEFLECTION and not formula.action
        for by_group in formula.stiffnesses:
            if fault := _fault(entry, formula, by_group, passed):
                raise CheckError(
                    f"{entry.scheme}/{name}: its printed form differs from the derived one {fault}"
                )
        if (answer := resolved(entry, formula)) and (fault := layout_fault(entry, formula, answer, False)):
            raise CheckError(f"{entry.scheme}/{name}: its resolved form differs from the derived one {fault}")
        if (
            is_lead
            and formula.is_corrected
            and (fault := _fault(entry, braced.short_form(formula), False, passed))
        ):
            raise CheckError(f"{entry.scheme}/{name}: its short form differs from its part without λ {fault}")
        leading = asymptote(entry, formula) if is_lead else None
        if leading is not None and (fault := asymptote_fault(entry, formula, leading)):
            raise CheckError(f"{entry.scheme}/{name}: its form for large n is not its leading term {fault}")


def _check_limits(scheme: Scheme, entry: Entry) -> None:
    if not has_limits(scheme, entry):
        return
    beam = Beam(scheme, entry.validity)
    for limit in (x for x in limits(scheme, entry, beam) if x.formula.kind.topic == Topic.DEFLECTION):
        form = corrected(entry, limit, beam)
        if form and (fault := corrected_fault(entry, limit.formula, form, beam.size)):
            raise CheckError(f"{entry.scheme}/{limit.formula.id}: its limit times κ differs from it {fault}")


def corrected_fault(entry: Entry, formula: Formula, form: Layout, size: str) -> str:
    """Says for which n a limit times its correction differs from the formula, with P = w·size."""
    head = form.head._replace(value=substitute(form.head.value, {"w": ("/", "P", size)}))
    return layout_fault(entry, formula, replace(form, head=head), False)


def _fault(entry: Entry, formula: Formula, by_group: bool, passed: set[object]) -> str:
    """Compares each printed layout with the derived formula, and says where they differ.

    Many formulas are equal, as the two reactions of a girder are; `passed` spares a second comparison.
    """
    for_all_n, classes = layout(entry, formula, by_group), by_class(entry, formula, by_group, simplify=False)
    sums = {symbol: entry.sums[x] for symbol, x in formula.sums.items()}
    truth = tuple((x, tuple(y.terms.items()), y.series, repr(y.factors)) for x, y in sums.items())
    fault = ""
    for printed in (for_all_n, classes):
        steps = (printed.lengths, printed.factors, printed.coefficients, printed.sums)
        shown = printed.head.value, *(tuple(x[:2] for x in step) for step in steps)
        if (key := (formula.expanded, formula.first, truth, by_group, shown)) not in passed:
            fault = fault or layout_fault(entry, formula, printed, by_group)
            passed.add(key)
    if any(entry.sums[x].series for x in formula.sums.values() if not x.is_correction):
        as_read = written_out(as_derived(entry, formula, by_group), classes)
        fault = fault or sums_fault(entry, formula, classes, as_read, passed)
    return fault


def sums_fault(
    entry: Entry, formula: Formula, plain: Layout, simplified: Layout, passed: set[object] | None = None
) -> str:
    """Says at which n a simplified sum differs from the plain one, in 60 digits.

    Each step that simplifies a sum is an identity, so this guards only their bookkeeping.
    """
    pairs = zip(plain.definitions(), simplified.definitions(), strict=True)
    with localcontext(PRECISE):
        for trees in ((x.value, y.value) for x, y in pairs if x != y):
            if passed is not None:
                if (trees, formula.first) in passed:
                    continue
                passed.add((trees, formula.first))
            names = sorted(set().union(*map(symbols, trees)))
            known = {name: Decimal(place).sqrt() for place, name in enumerate(names, 2)}
            for n in islice(entry.validity.onwards(formula.first), _SUMS_TRIED):
                one, other = (value(tree, known | {"n": Decimal(n)}) for tree in trees)
                if abs(one - other) > Decimal("1e-45") * (1 + abs(one)):
                    return f"for n = {n}"
    return ""


def engineers_fault(entry: Entry, form: EngineersForm) -> str:
    """Says for which n the engineer's form differs from the formula per bar group.

    The two are compared with P = w·size, and with E times its area for the EF of each group.
    """
    parts = form.layout
    meanings: dict[str, Tree] = {f"EF_{group}": ("*", "E", area) for group, area in form.areas.items()}
    meanings["P"] = ("*", "w", form.beam.size)
    printed = substitute(parts.head.value, {x.symbol: x.value for x in parts.sums})
    printed = substitute(printed, {x.symbol: x.value for x in parts.factors})
    for n in _cases(entry, form.formula, [printed]):
        derived = _sum(entry, entry.sums[form.formula.sums["X"]], n, True)
        true = substitute(substitute(form.formula.expression, {"X": derived}), meanings)
        field = Quotients([printed, true], n)
        if field.of(true, {}).minus(field.of(printed, {})).above:
            return _where(n)
    return ""


def layout_fault(entry: Entry, formula: Formula, printed: Layout, by_group: bool) -> str:
    """Says for which n a layout differs from the derived formula, or returns "" if for none."""
    if fault := _constants_fault(entry, printed):
        return fault
    steps = [
        x for x in (*printed.factors, *printed.coefficients, *reversed(printed.sums)) if x.symbol != LAMBDA
    ]
    shown = {step.symbol for step in printed.sums}
    trees = [printed.head.value, formula.expanded, *(step.value for step in steps)]
    for n in _cases(entry, formula, trees):
        sums = {symbol: _sum(entry, entry.sums[x], n, by_group) for symbol, x in formula.sums.items()}
        field = Quotients([*trees, *sums.values()], n)
        known: dict[str, Quotient] = {}
        true = {symbol: field.of(tree, {}) for symbol, tree in sums.items()}
        differences: list[Quotient] = []
        for symbol, tree, _ in steps:
            known[symbol] = field.of(tree, known)
            # A long sum is compared by itself, and from then on stands as a symbol.
            if symbol in shown and symbol in true:
                differences.append(known.pop(symbol).minus(true.pop(symbol)))
        if "t" in known:
            differences.append(known["t"].minus(field.of(braced.RATIO, true)))
        try:
            differences.append(field.of(formula.expanded, true).minus(field.of(printed.head.value, known)))
        except ZeroDivisionError:
            if all(x.above for x in true.values()):
                raise
        if not all(map(field.vanishes, differences)):
            return _where(n)
    return ""


def _constants_fault(entry: Entry, printed: Layout) -> str:
    if any(tree != length_tree(entry.lengths[name]) for name, tree, _ in printed.lengths):
        return "in a length"
    return "in λ" if any(tree != braced.ROOT for name, tree, _ in printed.factors if name == LAMBDA) else ""


def asymptote_fault(entry: Entry, formula: Formula, leading: Tree) -> str:
    """Says for which n the formula less its leading term fails to grow more slowly than the formula."""
    for n in (n for n in _cases(entry, formula, [leading]) if n.per_w):
        sums = {symbol: _sum(entry, entry.sums[x], n, False) for symbol, x in formula.sums.items()}
        field = Quotients([leading, *sums.values(), formula.expanded], n)
        true = field.of(formula.expanded, {symbol: field.of(tree, {}) for symbol, tree in sums.items()})
        rest = true.minus(field.of(leading, {}))
        if rest.above and rest.degree() >= true.degree():
            return _where(n)
    return ""


def _where(n: Affine) -> str:
    return f"for n = {n.fixed}, {n.fixed + n.per_w}, ..." if n.per_w else f"for n = {n.fixed}"


def _cases(entry: Entry, formula: Formula, trees: list[Tree]) -> Iterator[Affine]:
    """Yields each valid residue class, and each n that either side sets apart."""
    validity, sums = entry.validity, [entry.sums[quantity] for quantity in formula.sums.values()]
    forms = [form for found in sums for form in found.terms.values()]
    parts = [x for tree in (*trees, *(x.value for found in sums for x in found.series)) for x in nodes(tree)]
    period = math.lcm(validity.period, *(form.period for form in forms), *map(_period, parts))
    apart = {n for form in forms for n, _ in form.exceptions} | set(validity.exceptions)
    apart |= {node[2] for node in parts if node[:2] == ("=", "n")}
    yield from (Affine.of(n) for n in sorted(apart) if validity.holds(n) and n >= formula.first)
    start = max([validity.first, *(n + 1 for n in apart)])
    yield from (Affine.of(n, period) for n in range(start, start + period) if validity.holds(n))


def _period(node: tuple) -> int:
    match node:
        case ("//" | "%", _, int(divisor)) | ("^", -1, ("/", _, int(divisor))):
            return divisor * (2 if node[0] == "^" else 1)
        case ("^", -1, _):
            return 2
        case ("^", "lambda", ("/", _, int(divisor))):
            return divisor
    return 1


def _sum(entry: Entry, found: Sum, n: Affine, by_group: bool) -> Tree:
    """Writes a sum straight from the entry, with none of the code that lays it out."""

    def monomial(of: Monomial) -> Tree:
        lengths = (("^", entry.length_name(length), exponent) for length, exponent in of.powers)
        stiffnesses = (("^", f"EF_{group}" if by_group else ("*", "E", "F"), -1) for group in of.groups)
        return ("*", ("sqrt", of.root), *lengths, *stiffnesses)

    terms = (("*", ("decimal", found.factor(of)), _form(x, n), monomial(of)) for of, x in found.terms.items())
    return ("+", 0, *terms, *(("*", tree, monomial(of)) for of, tree in found.series))


def _form(form: ClosedForm, n: Affine) -> Tree:
    if not n.per_w:
        return rational(form.at(int(n.fixed)))
    ratio = form.classes[int(n.fixed) % form.period]
    assert ratio
    return ("/", *(("+", 0, *(("*", c, ("^", "n", j)) for j, c in enumerate(part) if c)) for part in ratio))
