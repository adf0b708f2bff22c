"""Comparisons of printed formulas, sequences, asymptotes and recurrences."""

import sympy

from handbook.algebra.lengths import length_tree
from handbook.algebra.tree import Tree
from handbook.formulas.asymptote import asymptote
from handbook.formulas.display import values_text, with_unit
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import layout
from handbook.formulas.sum_writer import Definition
from handbook.formulas.symbolic.expressions import N, to_sympy
from handbook.model.truss.structure import Structure
from handbook.publishing.published.identity import J, counters, equal, is_zero, n_at, ours_at, printed_at
from handbook.publishing.published.model import Comparison, Figure, Paper, Statement, equations
from handbook.publishing.published.notation import read
from handbook.verification.checks.reference import Reference


def same_lengths(paper: Paper) -> bool:
    """Tell whether c, d and f mean the same to the paper as they do to us."""
    return all(
        name in paper.entry.lengths
        and to_sympy(read(text)) == to_sympy(length_tree(paper.entry.lengths[name]))
        for name, text in paper.data.get("lengths", {}).items()
    )


def compare_formula(paper: Paper, statement: Statement) -> Comparison:
    formula, definitions = paper.entry.formula(statement["formula"]), paper.definitions(statement)
    corrected = equations(statement.get("corrected", {}))

    def holds(known: dict[str, Tree]) -> bool:
        return all(
            equal(
                printed_at(paper, symbol, known, counter),
                ours_at(paper, formula, read(ours), counter),
                frequency=ours == "value" and bool(formula.kind.mode),
            )
            for symbol, ours in statement["equals"].items()
            for counter in counters(paper, formula)
        )

    comparison = Comparison(holds(definitions), printed=equations(statement["printed"]), corrected=corrected)
    chosen = layout(paper.entry, formula)
    comparison.ours = [line for line in chosen.definitions() if line not in chosen.lengths]
    if corrected:
        comparison.corrected_agrees = holds(definitions | {line.symbol: line.value for line in corrected})
        comparison.figures = _in_numbers(paper, statement)
    return comparison


def _in_numbers(paper: Paper, statement: Statement) -> list[Figure]:
    """Evaluate the printed formula and ours at the paper's values, with the independent solver to judge."""
    formula, values = paper.entry.formula(statement["formula"]), paper.values()
    evaluation = Evaluation(paper.entry, values)
    counter = next(j for j in map(sympy.Integer, range(1, values.n + 1)) if n_at(paper, j) == values.n)
    printed = printed_at(paper, next(iter(statement["equals"])), paper.definitions(statement), counter)
    known = {name: float(x) for name, x in (evaluation.known | values.to_json()).items()}
    numbers = {
        f"As printed, for {values_text(values)}": float(printed.subs(known)),
        "The handbook": evaluation.result(formula) or 0.0,
        "The stiffness method": Reference(Structure.of(paper.scheme, values)).expected(formula).value,
    }
    return [Figure(label, with_unit(number, formula.unit, count=5)) for label, number in numbers.items()]


def compare_sequence(paper: Paper, statement: Statement) -> Comparison:
    formula, corrected = paper.entry.formula(statement["formula"]), statement.get("corrected", {})

    def holds(terms: dict[str, str]) -> bool:
        equals = read(statement["equals"])
        return all(
            is_zero(to_sympy(read(text)) - ours_at(paper, formula, equals, sympy.Integer(int(counter))))
            for counter, text in terms.items()
        )

    def lines(terms: dict[str, str]) -> list[Definition]:
        return equations({f"{statement['symbol']}_{counter}": text for counter, text in terms.items()})

    printed = statement["printed"]
    return Comparison(holds(printed), holds(printed | corrected), lines(printed), lines(corrected))


def compare_asymptote(paper: Paper, statement: Statement) -> Comparison:
    formula, printed = paper.entry.formula(statement["formula"]), equations(statement["printed"])
    ours = asymptote(paper.entry, formula) or 0
    theirs = printed_at(paper, printed[0].value, {line.symbol: line.value for line in printed[1:]}, N)
    limit = sympy.limit(sympy.cancel(to_sympy(ours) / theirs), N, sympy.oo)
    return Comparison(limit == 1, printed=printed, ours=[Definition(formula.symbol, ours)])


def compare_recurrence(paper: Paper, statement: Statement) -> Comparison:
    """Apply a recurrence to the paper's own coefficient, which another statement compares with ours."""
    coefficients, definitions = statement["coefficients"], paper.definitions(statement)

    def sides(text: str, counter: sympy.Expr) -> tuple[sympy.Expr, sympy.Expr]:
        last, *before = (
            printed_at(paper, read(text), definitions, counter - j) for j in range(len(coefficients) + 1)
        )
        return last, sum(c * term for c, term in zip(coefficients, before, strict=True))

    def holds(text: str) -> bool:
        return all(is_zero(left - right) for left, right in (sides(text, 2 * J + r) for r in (0, 1)))

    printed: str = statement["printed"]
    counter = len(coefficients) + 1
    terms = [
        ("*", c, f"u_k-{j}") if abs(c) > 1 else f"u_k-{j}" for j, c in enumerate(map(abs, coefficients), 1)
    ]
    rule = ("+", *(term if c > 0 else ("neg", term) for c, term in zip(coefficients, terms, strict=True)))
    value, predicted = sides(printed, sympy.Integer(counter))
    return Comparison(
        holds(printed),
        holds(statement.get("corrected", printed)),
        printed=[Definition("u_k", rule), *equations({"u_k": printed})],
        corrected=equations({"u_k": statement["corrected"]} if "corrected" in statement else {}),
        figures=[
            Figure(f"The coefficient at k = {counter}", str(value)),
            Figure("By the recurrence", str(predicted)),
        ],
    )
