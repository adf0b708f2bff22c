"""The numbers for joint i of the loaded chord, and for P at its joint j."""

from collections.abc import Mapping
from typing import Any, NoReturn, TypeAlias

from handbook.analysis.results import Results
from handbook.errors import InputError
from handbook.formulas.definitions import defined
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Subject
from handbook.formulas.kinds.positions import NO_CHORD, POINT_CURVE, UNIFORM_CURVE
from handbook.model.scheme import limits
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values
from handbook.model.truss.chord import UNIFORM, chord_joints
from handbook.model.truss.loading import LoadCase

Joints: TypeAlias = tuple[int, ...]  # nothing, i, or i and j
_CURVES = (UNIFORM_CURVE, POINT_CURVE)  # the second needs j too


def split_joints(given: Mapping[str, Any]) -> tuple[Joints, dict[str, Any]]:
    """Splits the given values into i and j, and all others."""
    if "j" in given and "i" not in given:
        raise InputError("j is the joint that carries P; also give i, the joint whose deflection is wanted")
    joints = tuple(_joint_number(name, given[name]) for name in "ij" if name in given)
    return joints, {name: x for name, x in given.items() if name not in ("i", "j")}


def _joint_number(name: str, given: Any) -> int:
    text = str(given).strip()
    if not (text.isascii() and text.isdigit() and len(text) <= limits.DIGITS + 2):
        raise InputError(f"{name} = {text[:40]} must be the number of a joint: a whole number, 0 or more")
    return int(text)


def with_curves(
    found: Results, scheme: Scheme, entry: Entry | None, values: Values, joints: Joints
) -> Results:
    """Adds the deflections of joint i: by proved formulas where they hold, and else from the solved truss."""
    numbers, formulas, wanted = dict(found.numbers), dict(found.formulas), _CURVES[: len(joints)]
    if entry:
        evaluation = Evaluation(entry, values)
        for formula in (x for x in _proved(entry, values.n) if x.kind in wanted):
            number = evaluation.result(formula, joints[: len(formula.indices)])
            if number is None:
                counts = next(x for x in formula.classes if x.holds(values.n))
                _refuse(joints, formula.extent(counts, scheme)[0].at(values.n)[-1], scheme.where(values.n))
            numbers[formula.id] = number
    solved = _solved(scheme, values, joints) if any(x.id not in numbers for x in wanted) else []
    lacking = [(formula, number) for formula, number in solved if formula.id not in numbers]
    for formula, number in lacking:
        numbers[formula.id], formulas[formula.id] = number, formula
    computed = [*found.computed, *(formula.id for formula, _ in lacking)]
    return found._replace(numbers=numbers, formulas=formulas, computed=computed)


def _proved(entry: Entry, n: int) -> list[Formula]:
    return [x for name, x in entry.positions.items() if name in entry.proved and x.pieces(n)]


def _refuse(joints: Joints, last: int, where: str) -> NoReturn:
    name, number = next(pair for pair in zip("ij", joints, strict=False) if pair[1] > last)
    raise InputError(f"{name} = {number} is beyond the loaded chord, whose joints are 0 to {last}{where}")


def _solved(scheme: Scheme, values: Values, joints: Joints) -> list[tuple[Formula, float]]:
    from handbook.analysis.solving import solve

    solution = solve(scheme, values)
    truss, chord = solution.truss, chord_joints(solution.truss)
    if not chord:
        raise InputError(
            f"{scheme.origin}: i and j count nothing, as {NO_CHORD}; "
            "`handbook influence --joint` takes any joint"
        )
    if max(joints) >= len(chord):
        _refuse(joints, len(chord) - 1, truss.where)
    direction, (i, *loaded) = truss.scheme.direction, (chord[x] for x in joints)
    responses = [(defined(truss, UNIFORM_CURVE, Subject(UNIFORM)), solution.case(UNIFORM))]
    for joint in loaded:
        case = values.P * LoadCase({joint: direction.vector(truss.dimension)})
        responses.append((defined(truss, POINT_CURVE, Subject()), solution.under(case)))
    return [(x, direction.sign * float(y.displacements[i, direction.axis]) + 0.0) for x, y in responses]


def influence_values(entry: Entry, values: Values, joints: Joints) -> Results:
    """Evaluates the proved formulas for the reactions, and for each family that has a bar i."""
    evaluation, known = Evaluation(entry, values), dict(zip("ij", joints, strict=False))
    formulas = {
        x.id: x for x in _proved(entry, values.n) if x.kind not in _CURVES and {*x.indices} <= {*known}
    }
    numbers = {
        name: evaluation.result(x, [known[index] for index in x.indices]) for name, x in formulas.items()
    }
    return Results({name: x for name, x in numbers.items() if x is not None}, formulas, [])
