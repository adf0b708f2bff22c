"""Numbers from formulas. Only the standard library is used, so that `calc` starts at once."""

import math
from collections.abc import Mapping
from decimal import Decimal, localcontext

from handbook.algebra.lengths import Length, Monomial, length_tree
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.validity import counts_text
from handbook.errors import InputError, MechanismError
from handbook.formulas import braced
from handbook.formulas.families import runs
from handbook.formulas.model import Entry, FamilyForces, Formula
from handbook.model.scheme import limits
from handbook.model.scheme.values import STEEL, Values
from handbook.model.truss.quantities import Quantity


def require_rigid(entry: Entry, values: Values) -> None:
    validity = entry.pairs.at(values.k) if entry.pairs else entry.validity
    if validity.holds(values.n):
        return
    if entry.pairs and (k := next(entry.pairs.onwards(values.k))) != values.k:
        advice = f"The next valid k is {k}."
    else:
        advice = f"The nearest valid n is {' or '.join(f'n = {n}' for n in validity.nearest(values.n))}."
    raise MechanismError(
        f"{entry.scheme} is a mechanism at {counts_text(values.n, values.k)}, as it is for "
        f"{entry.mechanism_text()}{'' if validity.mechanisms else '.'} {advice}"
    )


def scale_inputs(formula: Formula, values: Values) -> dict[str, float]:
    """P and m, or the symbols of its action, with an example for an amount that is not given."""
    if action := formula.action:
        return action.inputs(values.amounts, values.properties.get("expansion", STEEL["expansion"]))
    return {"P": values.P, "m": values.m}


def from_sums(formula: Formula, sums: Mapping[Quantity, Decimal], values: Values) -> float | None:
    """None where the formula has no value, such as the share of a deflection that is zero."""
    known = {symbol: sums[quantity] for symbol, quantity in formula.sums.items()}
    known |= {symbol: Decimal(x) for symbol, x in scale_inputs(formula, values).items()}
    with localcontext(PRECISE):
        try:
            for symbol, tree in reversed(formula.steps):
                known[symbol] = value(tree, known)
            exact = value(formula.expression, known)
        except ArithmeticError:
            return None
    number = float(exact) + 0.0
    if not math.isfinite(number) or (exact and not number):
        raise InputError(f"{formula.id} is {exact:.3e} for these values, outside the range of floating point")
    return number


class Evaluation:
    """The formulas of an entry at one set of values."""

    def __init__(self, entry: Entry, values: Values) -> None:
        require_rigid(entry, values)
        self.entry = entry
        self.values = values
        counts = {"n": values.n, "k": values.k} if entry.pairs else {"n": values.n}
        self.known = {name: Decimal(x) for name, x in (counts | values.sizes).items()}
        with localcontext(PRECISE):
            self.known |= {name: value(length_tree(x), self.known) for name, x in entry.lengths.items()}
        self._sums: dict[Quantity, Decimal] = {}
        self._monomials: dict[Monomial, Decimal] = {}
        self._lengths = {length: self.known[name] for name, length in entry.lengths.items()}
        if entry.is_braced:
            with localcontext(PRECISE):
                ratio = value(braced.RATIO, {symbol: self.sum(x) for symbol, x in braced.GAPS.items()})
                self.known |= {"t": ratio, "lambda": value(braced.ROOT, {"t": ratio})}

    def sum(self, quantity: Quantity) -> Decimal:
        if quantity not in self._sums:
            found, n = self.entry.sums[quantity], self.values.n
            if found.series and n > limits.SERIES_N and not (quantity.is_correction or self.entry.pairs):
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

    def result(self, formula: Formula) -> float | None:
        if self.values.n < formula.first or (formula.action and formula.load not in self.values.amounts):
            return None
        return from_sums(
            formula, {quantity: self.sum(quantity) for quantity in formula.sums.values()}, self.values
        )

    def results(self) -> dict[str, float]:
        found = {name: self.result(formula) for name, formula in self.entry.formulas.items()}
        return {name: number for name, number in found.items() if number is not None}

    def bar_forces(self, forces: FamilyForces, samples: int) -> dict[int, float]:
        """By i, for the last and about so many more bars of each piece."""
        with localcontext(PRECISE):
            return {
                i: float(value(piece.force, self.known | {"i": Decimal(i)})) * self.values.P
                for piece, run in runs(forces, self.values.n)
                for i in (*run[:: 1 + len(run) // samples], *run[-1:])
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
