"""Whether claimed sums equal true ones as identities in the sizes, and the comparison with one truss."""

from collections.abc import Collection, Iterable, Iterator

from handbook.algebra.claims import Refuted, require
from handbook.algebra.lengths import Monomial
from handbook.algebra.tree import Tree, add, multiply, power, rational
from handbook.formulas.entry import Entry
from handbook.formulas.sums import Sum
from handbook.mechanics.one_truss import SolvedOnce
from handbook.model.scheme.model import Scheme
from handbook.model.truss.quantities import Quantity
from handbook.verification.proofs.certificate import Frame
from handbook.verification.proofs.counting import class_ratio, value_at
from handbook.verification.proofs.families import claims
from handbook.verification.proofs.roofs import families
from handbook.verification.proofs.roofs.statics import monomial_tree
from handbook.verification.proofs.roofs.summation import ONCE, Stretch, stretches, total
from handbook.verification.proofs.verdict import Findings, solved

# Terms by the bar groups whose EF divides them.
Summands = Iterable[tuple[tuple[str, ...], Stretch]]


def compare(scheme: Scheme, findings: Findings, n: int, sums: Collection[Quantity]) -> None:
    """Compares these sums and the bar forces with the exact solution at one n."""
    entry, alone = findings.entry, Frame(n, 0, 0, 1, (), 0, 0)
    statics = solved(scheme, entry, n)
    if statics.is_mechanism:
        return
    findings.check_meaning(statics)
    exact = SolvedOnce(statics)
    require(exact.is_always_rigid, "it is not shown to be rigid at every ratio of its sizes")
    for quantity, found in findings.sums.items():
        with findings.about(quantity):
            if quantity in sums and findings.is_open(quantity, n):
                true = exact.of(quantity).items()
                terms = ((x.groups, Stretch(ONCE, ONCE, ("*", tree, monomial_tree(x)))) for x, tree in true)
                if not agree(entry, found, terms, alone):
                    raise Refuted(n)
    for name, formula in entry.indexed.items():
        with findings.about(name):
            for claim in claims(formula, n):
                families.compare(exact, entry, claim)


def agree(entry: Entry, found: Sum, truth: Summands, frame: Frame) -> bool:
    """Tells whether they are equal for every w."""
    by_groups: dict[tuple[str, ...], list[Stretch]] = {}
    for groups, stretch in truth:
        by_groups.setdefault(groups, []).append(stretch._replace(summand=("neg", stretch.summand)))
    for monomial, tree in (*_closed_trees(found, frame), *found.series):
        parts = stretches(entry.written_out(tree), monomial_tree(monomial), frame.count)
        by_groups.setdefault(monomial.groups, []).extend(parts)
    return not any(total(parts, frame) for parts in by_groups.values())


def _closed_trees(found: Sum, frame: Frame) -> Iterator[tuple[Monomial, Tree]]:
    require(not found.factors, "it holds fitted factors")
    for monomial, form in found.terms.items():
        if frame.period:
            parts = (
                add(multiply([c, power("n", degree)]) for degree, c in enumerate(x))
                for x in class_ratio(form, frame)
            )
            yield monomial, ("/", *parts)
        else:
            yield monomial, rational(value_at(form, frame.start))
