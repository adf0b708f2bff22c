"""One formula as its page shows it."""

from fractions import Fraction
from functools import cached_property

from handbook.algebra import latex
from handbook.algebra.factored import polynomial, quotient_tree
from handbook.algebra.flowing import BREAK, equation
from handbook.algebra.induction.recurrence import recurrence
from handbook.algebra.tree import Tree, add, multiply, rational, substitute
from handbook.formulas.asymptote import asymptote
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import Layout, layout
from handbook.formulas.printing.coefficients import coefficient_at, over_n, sized
from handbook.formulas.printing.table import Result
from handbook.formulas.sum_writer import Definition
from handbook.publishing.site.sheet import Sheet


class FormulaView:
    def __init__(self, sheet: Sheet, name: str) -> None:
        self.sheet = sheet
        self.entry = sheet.entry
        self.id = name
        self.formula = sheet.entry.formulas[name]
        self.kind = self.formula.kind
        self.title = self.formula.title(sheet.scheme)
        self.load = self.formula.load
        self.number = sheet.results.numbers.get(name)

    @cached_property
    def layout(self) -> Layout:
        return layout(self.entry, self.formula)

    @cached_property
    def result(self) -> Result:
        return Result.of(self.entry, self.formula)

    def asymptote(self) -> Layout | None:
        tree = asymptote(self.entry, self.formula)
        return None if tree is None else Layout(Definition(self.formula.symbol, tree))

    @cached_property
    def _example(self) -> Evaluation:
        return Evaluation(self.entry, self.sheet.values)

    @property
    def is_sequence(self) -> bool:
        """Tells whether it is one sum whose coefficients can be listed over n."""
        return len(self.formula.sums) == 1 and bool(self.layout.coefficients) and self.sheet.scheme.has_n

    def table(self) -> dict[int, list[Fraction | float]]:
        return over_n(self.layout, self._example, self.formula.first)

    def sized_coefficients(self) -> list[str]:
        return sized(self.layout)

    def recurrences(self) -> list[tuple[str, str, int]]:
        """Lists for each coefficient what u stands for, its recurrence, and the n from which j counts."""
        rows = []
        for symbol, _, form in self.layout.coefficients:
            if form is not None:
                found = recurrence(form, self.entry.validity)
                scaled = multiply([quotient_tree(polynomial(found.multiplier), polynomial((1,))), symbol])
                earlier = add(multiply([c, f"u_j-{back}"]) for back, c in enumerate(found.coefficients, 1))
                rows.append((f"u = {latex.latex(scaled)}", equation(["u_j"], earlier), found.start))
        return rows

    def worked_example(self) -> list[str]:
        """Writes the lengths and coefficients as numbers, and then the head with them, in SI units."""
        values = self.sheet.values
        stiffnesses = {f"EF_{group}": values.stiffness(group) for group in self.sheet.scheme.groups}
        differ = set(stiffnesses.values()) != {values.E * values.F}
        parts = layout(self.entry, self.formula, by_group=differ)
        numbers = {name: _decimal(float(x)) for name, x in (self._example.known | stiffnesses).items()}
        numbers |= {"n": values.n} | {name: _decimal(getattr(values, name)) for name in "EFmP"}
        lines = [
            f"{equation([name], substitute(tree, numbers))} = {latex.latex(numbers[name])}"
            for name, tree, _ in parts.lengths
        ]
        for coefficient in parts.coefficients:
            exact = coefficient_at(coefficient, self._example, values.n)
            numbers[coefficient.symbol] = rational(exact) if isinstance(exact, Fraction) else _decimal(exact)
        gap = rf",\quad {BREAK}"
        lines.append(
            gap.join(
                f"{latex.symbol(c.symbol)} = {latex.latex(numbers[c.symbol])}" for c in parts.coefficients
            )
        )
        head = substitute(parts.head.value, {symbol: tree for symbol, tree, _ in parts.sums})
        number, unit = latex.latex(_decimal(self.number or 0.0, 4)), self.formula.unit
        result = rf"{BREAK}{{}}= {number} \text{{ {unit}}}"
        return [*filter(None, lines), equation([parts.head.symbol], substitute(head, numbers)) + result]


def _decimal(number: float, count: int = 6) -> Tree:
    if number < 0:
        return ("neg", _decimal(-number, count))
    digits, _, exponent = f"{number:.{count}g}".partition("e")
    return ("*", ("decimal", digits), ("^", 10, int(exponent))) if exponent else ("decimal", digits)
