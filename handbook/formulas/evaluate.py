"""Numbers from formulas. Only the standard library is used, so that `calc` starts at once."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal, localcontext
from functools import cached_property

from handbook.algebra.lengths import Length, Monomial, length_tree
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.validity import counts_text
from handbook.errors import InputError, MechanismError
from handbook.formulas import braced
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula
from handbook.formulas.pieces import PIECE, Piece
from handbook.model.scheme import limits
from handbook.model.scheme.values import STEEL, Values
from handbook.model.truss.quantities import Quantity


def require_rigid(entry: Entry, values: Values) -> None:
    validity = entry.domain.at(values.k)
    if validity.holds(values.n):
        return
    if (k := entry.domain.next_k(values.k)) != values.k:
        advice = f"The next valid k is {k}."
    else:
        advice = f"The nearest valid n is {' or '.join(f'n = {n}' for n in validity.nearest(values.n))}."
    raise MechanismError(
        f"{entry.scheme} is a mechanism at {counts_text(values.counts)}, as it is for "
        f"{entry.mechanism_text()}{'' if validity.mechanisms else '.'} {advice}"
    )


def scale_inputs(formula: Formula, values: Values) -> dict[str, float]:
    """Returns P and m, or the symbols of its action, with an example for an amount that is not given."""
    if action := formula.action:
        return action.inputs(values.amounts, values.properties.get("expansion", STEEL["expansion"]))
    return {"P": values.P, "m": values.m}


def from_sums(formula: Formula, sums: Mapping[Quantity, Decimal], values: Values) -> float | None:
    """Returns None where the formula has no value, such as the share of a deflection that is zero."""
    return _number(formula, {symbol: sums[quantity] for symbol, quantity in formula.sums.items()}, values)


def _number(formula: Formula, known: dict[str, Decimal], values: Values) -> float | None:
    known |= {symbol: Decimal(x) for symbol, x in scale_inputs(formula, values).items()}
    with localcontext(PRECISE):
        try:
            for symbol, tree in reversed(formula.steps):
                known[symbol] = value(tree, known)
            exact = value(formula.expression, known)
        except ArithmeticError:
            return None
    # A force that dies away along an X-braced truss can fall below the range, and is then zero.
    number = float(exact) + 0.0
    if not math.isfinite(number):
        raise InputError(f"{formula.id} is {exact:.3e} for these values, outside the range of floating point")
    return number


class Evaluation:
    """The formulas of an entry at one set of values."""

    def __init__(self, entry: Entry, values: Values) -> None:
        require_rigid(entry, values)
        self.entry = entry
        self.values = values
        self.known = {
            name: Decimal(x) for name, x in ({"n": values.n} | values.counts | values.sizes).items()
        }
        with localcontext(PRECISE):
            self.known |= {name: value(length_tree(x), self.known) for name, x in entry.lengths.items()}
        self._sums: dict[Quantity, Decimal] = {}
        self._monomials: dict[Monomial, Decimal] = {}
        self._lengths = {length: self.known[name] for name, length in entry.lengths.items()}
        if entry.sums.keys() >= set(braced.GAPS.values()):
            with localcontext(PRECISE):
                ratio = value(braced.RATIO, {symbol: self.sum(x) for symbol, x in braced.GAPS.items()})
                self.known |= {"t": ratio, "lambda": value(braced.ROOT, {"t": ratio})}

    def sum(self, quantity: Quantity) -> Decimal:
        if quantity not in self._sums:
            found, n = self.entry.sums[quantity], self.values.n
            if n > limits.SERIES_N and any(term.runs_over_bars for term in found.series):
                raise InputError(
                    f"{self.entry.scheme} sums over its bars, up to the limit of n = {limits.SERIES_N:,}"
                )
            with localcontext(PRECISE):
                total = Decimal(0)
                for monomial, form in found.terms.items():
                    above, below = form.at(n).as_integer_ratio()
                    total += Decimal(found.factor(monomial)) * above / below * self.monomial(monomial)
                for monomial, tree in found.series:
                    total += value(tree, self.known) * self.monomial(monomial)
            self._sums[quantity] = total
        return self._sums[quantity]

    def result(self, formula: Formula, indices: Sequence[int] = ()) -> float | None:
        """Returns None where the formula does not apply: below its least n, or outside its pieces."""
        values = self.values
        if values.n < formula.first or (formula.action and formula.action not in values.amounts):
            return None
        if formula.indices:
            indices = formula.ordered(indices)
            piece = formula.piece_at(values.n, indices) if indices else None
            return piece and self._on(formula, piece, indices)
        return _number(formula, {symbol: self.sum(x) for symbol, x in formula.sums.items()}, values)

    def _on(self, formula: Formula, piece: Piece, indices: Sequence[int]) -> float | None:
        at = {name: Decimal(x) for name, x in zip(formula.indices, indices, strict=True)}
        with localcontext(PRECISE):
            number = value(piece.value, self.known | self._stiffnesses | at)
        return _number(formula, {PIECE: number}, self.values)

    @cached_property
    def _stiffnesses(self) -> dict[str, Decimal]:
        """Returns the EF of each bar group that a piece can name. That of a rigid support is infinite."""
        values, names = self.values, {x for y in self.entry.indexed.values() for x in y.stiffness_groups}
        return {
            f"EF_{x}": Decimal("inf")
            if values.is_rigid(x)
            else PRECISE.multiply(Decimal(values.modulus(x)), Decimal(values.area(x)))
            for x in names
        }

    def results(self) -> dict[str, float]:
        found = {name: self.result(formula) for name, formula in self.entry.unindexed.items()}
        return {name: number for name, number in found.items() if number is not None}

    def sampled(self, formula: Formula, about: int) -> dict[tuple[int, ...], float | None]:
        """Evaluates a formula at the last and about so many more values of its indices in each piece."""
        if not formula.indices:
            return {(): self.result(formula)}
        n = self.values.n
        return {
            x: self._on(formula, piece, x) for piece in formula.pieces(n) for x in piece.members(n, about)
        }

    def monomial(self, monomial: Monomial) -> Decimal:
        if monomial not in self._monomials:
            self._monomials[monomial] = self._evaluated(monomial)
        return self._monomials[monomial]

    def _evaluated(self, monomial: Monomial) -> Decimal:
        number = Decimal(monomial.root).sqrt()
        for length, exponent in monomial.powers:
            number *= self._length(length) ** exponent
        for group in monomial.groups:
            rigid = self.values.is_rigid(group)
            number *= (
                0 if rigid else 1 / (Decimal(self.values.modulus(group)) * Decimal(self.values.area(group)))
            )
        return number

    def _length(self, length: Length) -> Decimal:
        return self._lengths.get(length) or value(length_tree(length), self.known)
