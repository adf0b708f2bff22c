"""Looks for an n at which a claim that has no proof is false. Finding none shows nothing."""

from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal, localcontext

from flint import fmpq

from handbook.algebra.claims import Refutation, Refuted
from handbook.algebra.lengths import Monomial
from handbook.algebra.numeric import PRECISE
from handbook.algebra.tree import Tree
from handbook.formulas.entry import VALIDITY, Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.sums import Sum
from handbook.mechanics.compatibility import Compatibility, sources
from handbook.mechanics.statics import Statics
from handbook.mechanics.tables import ExactTables
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.binding import with_k
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.expand import joint_count
from handbook.model.truss.quantities import SHARED_GAP, Quantity
from handbook.verification.proofs import counting, families, tables
from handbook.verification.proofs.verdict import Findings, solved

# A sum over all masses takes a dense matrix; one load case does not.
MOST_JOINTS, MOST_DENSE_JOINTS = 20_000, 1_500
_DENSE = ("trace", "square", "other-square", "shared-gap")
_SEARCHED_JOINTS = 800  # with dense matrices, at an n that nobody asked for
_BOTH_LARGE_JOINTS = 1_500  # a truss that grows two ways is no narrow band, and slow to solve
_TOLERANCE = Decimal("1e-10")  # a long finite sum is added in floating point


def late_counts(scheme: Scheme, entry: Entry) -> dict[int, list[int]]:
    """Returns the values of n to try, by k."""
    ns = entry.domain.later_ns(_late(scheme, entry))
    counts = {scheme.k: ns}
    for k in entry.domain.later_ks([0, 1, *ns]):  # either count can be the large one, or both
        validity = entry.domain.at(k)
        starts = [validity.first + 1, ns[0], k + 1, ns[-1]] if k >= ns[0] else ns
        small, *large = sorted({next(validity.onwards(n)) for n in starts})
        large = [n for n in large if joint_count(with_k(scheme, k), n) <= _BOTH_LARGE_JOINTS]
        counts[k] = sorted({*counts.get(k, ()), small, *large})
    return counts


def _late(scheme: Scheme, entry: Entry) -> list[int]:
    """Lists n beyond the fit, and where the largest number in the patterns could make them meet or part."""
    patterns = [family.general or (family.points, family.index) for family in scheme.all_families()]
    trees = [x for points, index in patterns for x in (*(index or ()), *(x for at in points for x in at))]
    largest = max(number for tree in trees for number in _numbers(tree))
    reach = max((n for found in entry.sums.values() for n in found.unseen), default=24)
    ns = {3 * reach, 3 * reach + 1, largest + 1, largest + 2, 2 * largest + 1, 4 * largest + 2}
    return sorted(n for n in ns if n > reach)


def _numbers(tree: Tree) -> Iterator[int]:
    if isinstance(tree, tuple):
        yield from (number for part in tree[1:] for number in _numbers(part))
    else:
        yield abs(tree) if isinstance(tree, int) else 0


def out_of_reach(scheme: Scheme, entry: Entry, n: int) -> set[str]:
    """Names the formulas that cannot be compared with the truss at this n, as it is too large."""
    joints = joint_count(scheme, n)
    return {
        name
        for name, formula in entry.formulas.items()
        if joints
        > (MOST_DENSE_JOINTS if any(x.kind in _DENSE for x in formula.sums.values()) else MOST_JOINTS)
    }


def refutations(
    scheme: Scheme, entry: Entry, claims: Collection[str], ns: Iterable[int], asked: bool = False
) -> dict[str, Refutation]:
    """Finds those of these formulas that are false at one of these n, or else false mechanisms."""
    findings = Findings(scheme, entry)
    most = MOST_DENSE_JOINTS if findings.of_panels else MOST_JOINTS
    for n in (n for n in ns if joint_count(scheme, n) <= most):
        try:
            statics = solved(scheme, entry, n)
        except Refuted as fault:
            return {VALIDITY: fault.refutation}
        if not statics.is_mechanism:
            findings.check_meaning(statics)
            _compare_all(findings, statics, claims, MOST_DENSE_JOINTS if asked else _SEARCHED_JOINTS)
    return findings.verdict(0).refuted


def _compare_all(findings: Findings, statics: Statics, claims: Collection[str], most_dense: int) -> None:
    entry, truss = findings.entry, statics.truss
    settled = {q for name, x in entry.formulas.items() if name not in claims for q in x.sums.values()}
    exact = ExactTerms(statics, split=entry.splits(truss.n))
    evaluation = Evaluation(entry, _unrelated_values(truss.scheme, truss.n))
    for quantity, found in findings.sums.items():
        in_reach = len(truss.joints) <= most_dense or quantity.kind not in _DENSE
        if quantity not in settled and in_reach and findings.is_open(quantity, truss.n):
            with findings.about(quantity):
                _compare_sum(exact, evaluation, quantity, found)
    if corrections := [x for x in findings.of_panels if x.is_correction and x not in settled]:
        equations = Compatibility(exact)
        for quantity in corrections:
            with findings.about(quantity):
                _compare_correction(equations, evaluation, quantity)
    exact_tables = (
        {truss.n: ExactTables(statics)} if entry.positions and len(truss.joints) <= most_dense else {}
    )
    for name, formula in entry.positions.items():
        if name in claims and formula.kind.table:
            with findings.about(name):
                tables.compare(entry, formula, exact_tables)
    for name in entry.bar_forces.keys() & set(claims):
        with findings.about(name):
            _compare_family(exact, evaluation, entry.formulas[name])


def _unrelated_values(scheme: Scheme, n: int) -> Values:
    """Returns values in no simple ratio, so that errors do not cancel."""
    sizes = {size: (2 + j) ** 0.3 for j, size in enumerate(scheme.sizes)}
    sizes |= {size: sizes[unit] * dict(scheme.bound)[size] for size, unit in scheme.secondary_sizes}
    areas = {group: (2 + j) ** 0.7 for j, group in enumerate(scheme.uncut.groups)}
    return Values(n, sizes, 1, 1, 1, 1, areas, k=scheme.k)


def _compare_sum(exact: ExactTerms, evaluation: Evaluation, quantity: Quantity, found: Sum) -> None:
    if not found.series:
        return counting.compare(exact, quantity, found)
    with localcontext(PRECISE):
        terms = [evaluation.monomial(m) * int(x.p) / int(x.q) for m, x in exact.of(quantity).items()]
        if abs(evaluation.sum(quantity) - sum(terms)) > _TOLERANCE * (1 + sum(map(abs, terms))):
            raise Refuted(exact.truss.n)
    return None


def _compare_correction(equations: Compatibility, evaluation: Evaluation, quantity: Quantity) -> None:
    """Compares by elimination along the panels, whose equations are taken as they are in this truss."""

    def number(terms: Iterable[tuple[Monomial, fmpq]]) -> Decimal:
        return sum((evaluation.monomial(m) * int(x.p) / int(x.q) for m, x in terms if x), Decimal(0))

    with localcontext(PRECISE):
        rows = [equations.rows(source).items() for source in sources(quantity)]
        total = size = Decimal(0)
        weight, right, pivot = Decimal(0), Decimal(0), Decimal(1)
        for j in range(equations.count):
            beside = number(equations.gap(j - 1, j).items()) if j else Decimal(0)
            weight, right = (
                number((m, row[j]) for m, row in of_source) - beside / pivot * before
                for of_source, before in zip(rows, (weight, right), strict=True)
            )
            pivot = number(equations.gap(j, j).items()) - beside**2 / pivot
            total, size = total - weight * right / pivot, size + abs(weight * right / pivot)
        claimed = (
            evaluation.sum(quantity) / evaluation.sum(SHARED_GAP) if quantity in evaluation.entry.sums else 0
        )
        if not equations.panels.are_chained() or abs(claimed - total) > _TOLERANCE * (1 + size):
            raise Refuted(equations.exact.truss.n)


def _compare_family(exact: ExactTerms, evaluation: Evaluation, formula: Formula) -> None:
    truss, found = exact.truss, evaluation.sampled(formula, 100)
    units = [unit.metres(evaluation.values.sizes) for unit in truss.scheme.units]
    for forces in families.claims(formula, truss.n):
        for _, i, bar in (member for member in families.covered(truss, forces) if member[1:2] in found):
            length = sum(float(x * unit) ** 2 for x, unit in zip(truss.steps[bar], units, strict=True)) ** 0.5
            true = sum(float(q[bar]) * length / units[axis] for axis, q in exact.loaded(forces.load).items())
            number = found[i,]
            if number is None or abs(number - true) > float(_TOLERANCE) * (1 + abs(true)):
                raise Refuted(truss.n)
