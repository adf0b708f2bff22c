"""The sums for a redundant in each panel: the rows by induction, and the rest by solving for all n."""

from collections.abc import Collection
from functools import reduce
from itertools import pairwise

from flint import fmpq, fmpq_mpoly, fmpz_mpoly

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.decay import ONE, ZERO, I, Progression, W, by_cases
from handbook.algebra.induction.fit import UNSEEN
from handbook.algebra.induction.pieces import Bound, IndexedValues, fit_pieces
from handbook.algebra.lengths import Monomial
from handbook.algebra.quotient import Quotient
from handbook.algebra.three_term import NONE, Chain, PanelRow, Place, Run
from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.sums import Decaying, Sum
from handbook.mechanics.compatibility import Compatibility, Source, sources
from handbook.mechanics.correction import Correction, Pattern, correction_once
from handbook.mechanics.monomials import Terms
from handbook.model.truss.quantities import OWN_GAP, SHARED_GAP, Quantity

_PERIODS = (1, 2, 3, 4, 6)
_SAMPLES = 16  # in each class


class Recurrence:
    def __init__(self, samples: Samples, quantities: Collection[Quantity]) -> None:
        self.samples, self.quantities = samples, [x for x in quantities if x.is_correction]
        self._equations: dict[int, Compatibility] = {}
        self.gaps = self.equations(samples.scheme.first_n + _SAMPLES).middle
        for period in _PERIODS:
            found = [self._pattern(Progression(residue, period)) for residue in range(period)]
            self.patterns = [x for x in found if x]
            if len(self.patterns) == period:
                return
        raise NoClosedFormError(f"{samples.scheme.origin}: the gaps in its panels follow no polynomials in n")

    def equations(self, n: int) -> Compatibility:
        if n not in self._equations:
            self._equations[n] = Compatibility(self.samples.exact(n))
        return self._equations[n]

    def sums(self) -> dict[Quantity, Sum]:
        period, ns = len(self.patterns), sorted(self._equations)
        single: dict[Quantity, dict[int, Correction]] = {quantity: {} for quantity in self.quantities}
        for n in range(self.samples.scheme.first_n, ns[0] + period * _SAMPLES // 2):
            equations = self.equations(n)
            kappas = equations.ends(*self.gaps)
            for quantity in single.keys() - self.patterns[n % period].covering(single, equations, kappas):
                single[quantity][n] = correction_once(quantity, equations, kappas)
        seen = tuple(ns[: -UNSEEN * period]), tuple(ns[-UNSEEN * period :])
        found = {
            x: Sum(_constant(gap), (), *seen) for x, gap in zip((OWN_GAP, SHARED_GAP), self.gaps, strict=True)
        }
        known: dict[tuple[PanelRow, PanelRow], Quotient] = {}
        for quantity, apart in single.items():
            classes = [pattern.correction(quantity, known) for pattern in self.patterns]
            series = (
                Decaying(
                    m,
                    by_cases(
                        [x.get(m, ZERO) for x in classes], {n: x.get(m, ZERO) for n, x in apart.items()}
                    ),
                )
                for m in sorted(set().union(*classes, *apart.values()))
            )
            found[quantity] = Sum({}, tuple(x for x in series if x.value != 0), *seen)
        return found

    def _pattern(self, counts: Progression) -> Pattern | None:
        first = self.samples.scheme.first_n
        ns = [
            n
            for n in range(first, first + 2 * _SAMPLES * counts.period)
            if n % counts.period == counts.residue
        ]
        ns = ns[: max(_SAMPLES, 2 * _SAMPLES // counts.period)]
        before, last = (self.equations(n) for n in ns[-2:])
        growth = last.count - before.count
        chain = Chain.of(Place(growth, last.count - growth * counts.w(ns[-1])), last.ends(*self.gaps))
        fitted: dict[str, PanelRow | None] = {}
        rows: dict[Source, dict[Monomial, tuple[fmpq, PanelRow]]] = {}
        for source in dict.fromkeys(x for quantity in self.quantities for x in sources(quantity)):
            rows[source] = {}
            for monomial, late in last.rows(source).items():
                factor, values = next(x for x in late if x), {}
                for n in ns:
                    gaps = self.equations(n).rows(source).get(monomial, [fmpq(0)] * self.equations(n).count)
                    values[n] = {i: x / factor for i, x in enumerate(gaps, 1)}
                if (key := str([values[n] for n in ns[-UNSEEN:]])) not in fitted:
                    fitted[key] = _row(values, chain, counts)
                if (row := fitted[key]) is None:
                    return None
                rows[source][monomial] = factor, row
        return Pattern(counts, chain, rows)


def _row(values: IndexedValues, chain: Chain, counts: Progression) -> PanelRow | None:
    pieces = fit_pieces(values, polynomial=True)
    if pieces is None or any(run.step > 1 or x.denominator.degrees()[1] for run, x in pieces.runs.items()):
        return None
    firsts = [_place(run.first, counts) for run in pieces.runs]
    if None in firsts or any(x >= y for x, y in pairwise(filter(None, firsts))):
        return None
    surfaces = [[_in_w(part, counts) for part in surface] for surface in pieces.runs.values()]
    below = reduce(lambda x, y: x * y / x.gcd(y), (divisor for _, divisor in surfaces), ONE)
    runs = (
        Run.solved(first, above * below / divisor)
        for first, (above, divisor) in zip(filter(None, firsts), surfaces, strict=True)
    )
    return PanelRow(chain, tuple(runs), below)


def _place(bound: Bound, counts: Progression) -> Place | None:
    slope, offset = bound.slope * counts.period, bound.slope * counts.residue + bound.offset
    return Place(int(slope), int(offset)) if slope.denominator == offset.denominator == 1 else None


def _in_w(polynomial: fmpz_mpoly, counts: Progression) -> fmpq_mpoly:
    n = counts.residue + counts.period * W
    return sum((c * n**of_n * I**of_i for (of_n, of_i, _), c in polynomial.terms()), NONE)


def _constant(terms: Terms) -> dict[Monomial, ClosedForm]:
    return {m: ClosedForm((Ratio((int(terms[m].p),), (int(terms[m].q),)),)) for m in sorted(terms)}
