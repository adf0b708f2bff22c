"""Comparisons of printed numbers, of claims about numbers, and of the trusses that the texts describe."""

import math
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from handbook.algebra.numeric import value
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys import patterns
from handbook.analysis.surveys.vibration import Survey, vibration
from handbook.formulas.derivation.collocation import collocation_factors
from handbook.formulas.display import digits, values_text, with_unit
from handbook.formulas.evaluate import Evaluation, from_sums
from handbook.mechanics.solution import Solution
from handbook.mechanics.solved_sums import SolvedSums
from handbook.mechanics.statics import Statics
from handbook.model.scheme.values import Values
from handbook.model.truss.expand import expand
from handbook.model.truss.inertia import Inertia, equal_masses
from handbook.model.truss.structure import Structure
from handbook.publishing.published.model import Comparison, Figure, Paper, Statement
from handbook.publishing.published.notation import read

_SURVEYED = 10  # trusses in which spectral constants are sought


def _spectrum(paper: Paper, statement: Statement, values: Values) -> list[float]:
    structure, per_metre = Structure.of(paper.scheme, values), statement.get("per_metre")
    inertia = equal_masses(structure)
    if per_metre:
        inertia = Inertia(inertia.axes, {}, tuple(per_metre * length for length in structure.lengths))
    return Solution(structure).modes(inertia).frequencies.tolist()


def _index(statement: Statement) -> int:
    """Modes count from 1 at the lowest, and from -1 at the highest."""
    return statement["mode"] - (statement["mode"] > 0)


def _step(paper: Paper, statement: Statement, values: Values) -> float:
    spectrum, index = _spectrum(paper, statement, values), _index(statement)
    return 100 * (spectrum[index + 1] / spectrum[index] - 1)


def _mass(paper: Paper, statement: Statement, values: Values) -> float:
    structure = Structure.of(paper.scheme, values)
    length = sum(structure.lengths)
    if "length" in statement:
        length = float(value(read(statement["length"]), Evaluation(paper.entry, values).known))
    return statement["per_metre"] * length / len(structure.truss.masses)


def _error(paper: Paper, statement: Statement, values: Values) -> float:
    return vibration(Solutions(paper.scheme), paper.entry, values).errors[statement["formula"]]


def _constant(paper: Paper, statement: Statement, values: Values) -> float:
    survey = Survey.of(Solutions(paper.scheme), paper.entry, values, paper.entry.validity.leading(_SURVEYED))
    return patterns.constants(survey.spectra)[statement["rank"] - 1].frequency


def _factor(paper: Paper, statement: Statement, values: Values) -> float:
    factors = collocation_factors(paper.scheme, paper.entry, **values.sizes)
    return float(list(factors.values())[statement["rank"] - 1])


_MEASURES: dict[str, Callable[[Paper, Statement, Values], float]] = {
    "frequency": lambda paper, statement, values: _spectrum(paper, statement, values)[_index(statement)],
    "step": _step,
    "mass": _mass,
    "signed-error": _error,
    "error": lambda *given: abs(_error(*given)),
    "constant": _constant,
    "factor": _factor,
    "motions": lambda paper, _, values: len(Statics(expand(paper.scheme, values.n)).velocities()),
}
_TRENDS: dict[str, Callable[[float, float], bool]] = {
    "rising": lambda before, after: after > before,
    "falling": lambda before, after: after < before,
    "level": lambda before, after: math.isclose(before, after, rel_tol=patterns.TOLERANCE),
}


def compare_numbers(paper: Paper, statement: Statement) -> Comparison:
    cases = [{name: x} for name, varied in statement.get("vary", {}).items() for x in varied] or [{}]
    numbers, figures = [], []
    for case in cases:
        changes = {name: x for name, x in case.items() if name != "rank"}
        values = paper.values(**statement.get("values", {}) | changes)
        numbers.append(_MEASURES[statement["measure"]](paper, statement | case, values))
        label = "".join(f"n = {x}" if name == "n" else f"{name} = {x} m" for name, x in changes.items())
        percent = statement["measure"] in ("step", "error", "signed-error")
        figures.append(Figure(label, digits(round(numbers[-1], 2) if percent else numbers[-1], 6)))
    if "within" in statement:
        low, high = statement["within"]
        return Comparison(all(low <= x <= high for x in numbers), figures=figures)
    if "trend" in statement:
        return Comparison(
            all(_TRENDS[statement["trend"]](*pair) for pair in pairwise(numbers)), figures=figures
        )

    def holds(texts: list[str]) -> bool:
        return all(_matches(*pair, statement.get("tolerance")) for pair in zip(texts, numbers, strict=True))

    printed = statement["printed"]
    return Comparison(
        holds(printed), "corrected" not in statement or holds(statement["corrected"]), figures=figures
    )


def _matches(text: str, number: float, tolerance: float | None) -> bool:
    """The papers round some numbers and cut others short, so a whole unit of the last digit is allowed."""
    allowed = tolerance * number if tolerance else 10.0 ** -len(text.partition(".")[2])
    return abs(float(text) - number) < allowed


def compare_reading(paper: Paper, statement: Statement) -> Comparison:
    """Solve the truss as the text describes it. The paper's formula is compared with ours elsewhere."""
    formula, values = paper.entry.formula(statement["formula"]), paper.values(**statement.get("values", {}))
    truss, moved = expand(paper.scheme, values.n), statement.get("moved", {})
    bare = {link.joint for link in truss.links if statement.get("bare_supports")}
    joints = [
        tuple(map(Fraction, moved.get(name, at))) for name, at in zip(truss.names, truss.joints, strict=True)
    ]
    described = replace(truss, joints=list(joints), masses=[j for j in truss.masses if j not in bare])
    sums = SolvedSums(Solution(Structure(described, values)))
    solved = from_sums(formula, {x: Decimal(float(sums.of(x))) for x in formula.sums.values()}, values) or 0.0
    expected = Evaluation(paper.entry, paper.values()).result(formula) or 0.0
    figures = {
        f"The paper's formula and ours, for {values_text(paper.values())}": expected,
        f"With {statement['says']}": solved,
    }
    return Comparison(
        math.isclose(solved, expected, rel_tol=1e-9),
        figures=[Figure(label, with_unit(x, formula.unit, count=5)) for label, x in figures.items()],
    )
