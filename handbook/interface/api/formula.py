"""A formula as SymPy expressions."""

from functools import cached_property, partial

import sympy

from handbook.algebra.flowing import lines
from handbook.formulas import describe
from handbook.formulas.entry import Entry
from handbook.formulas.formula import Formula as Derived
from handbook.formulas.layout import layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.stiffnesses import with_one_stiffness
from handbook.formulas.sum_writer import Definition
from handbook.formulas.symbolic.expressions import pieces_expression, to_sympy
from handbook.model.scheme.model import Scheme


class Formula:
    """One formula. Get one from `Scheme.formula`.

    Attributes:
        id: Its id, such as `deflection.uniform`.
        title: What it gives, in words.
        kind: `exact`, `lower bound`, `upper bound` or `estimate`.
        unit: The SI unit of its value; empty for a ratio.
        status: `proved` or `checked`.
        holds_for: The counts for which it holds, in words. At any others its expression means nothing.
    """

    def __init__(self, scheme: Scheme, entry: Entry, formula: Derived, by_group: bool) -> None:
        formula = formula if by_group else with_one_stiffness(formula)
        self._layout = layout(entry, formula, by_group)
        self._printed = partial(by_class, entry, formula, by_group)
        self._scheme_id, self._formula = scheme.id, formula
        self.id: str = formula.id
        self.title: str = formula.title(scheme)
        self.kind: str = formula.claim
        self.unit: str = formula.unit
        self.status: str = entry.status(formula.id)
        self.holds_for: str = describe.validity_text(entry, formula)

    @cached_property
    def expression(self) -> sympy.Expr:
        """The formula written out in full, in the `symbols` alone."""
        return self._with(self._layout.definitions()[1:])

    @cached_property
    def compact(self) -> sympy.Expr:
        """The formula with its coefficients and lengths as symbols."""
        return self._with(self._layout.sums)

    @property
    def coefficients(self) -> dict[sympy.Symbol, sympy.Expr]:
        """The expressions for `C_1`, `C_2` and so on in the `compact` form, and for any `lambda` and `t`."""
        return _by_symbol([*self._layout.coefficients, *self._layout.factors])

    @property
    def lengths(self) -> dict[sympy.Symbol, sympy.Expr]:
        """The expressions for the named lengths, such as `c` and `d`."""
        return _by_symbol(self._layout.lengths)

    @property
    def symbols(self) -> dict[str, sympy.Symbol]:
        """The parameters of the `expression`, by name."""
        return {symbol.name: symbol for symbol in sorted(self.expression.free_symbols, key=str)}

    def _with(self, definitions: list[Definition]) -> sympy.Expr:
        known: dict[str, sympy.Expr] = {}
        for definition in reversed(definitions):
            known[definition.symbol] = to_sympy(definition.value, known)
        if self._formula.indices:
            return pieces_expression(self._formula, known)
        return to_sympy(self._layout.head.value, known)

    def __repr__(self) -> str:
        return f"<Formula {self._scheme_id}/{self.id}: {self.kind}, {self.status} for {self.holds_for}>"

    def _repr_latex_(self) -> str:
        if self._formula.indices:
            return f"$${sympy.latex(self.expression)}$$"
        return "\n".join(f"$${line}$$" for part in self._printed().definitions() for line in lines(*part[:2]))


def _by_symbol(definitions: list[Definition]) -> dict[sympy.Symbol, sympy.Expr]:
    return {sympy.Symbol(definition.symbol): to_sympy(definition.value) for definition in definitions}
