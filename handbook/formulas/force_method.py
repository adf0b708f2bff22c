"""A result of an indeterminate truss, from the sums of its released one.

With R_j for the redundants per unit of P, the gaps close: δ_j0 + Σ δ_jk R_k = 0. The result is
P (B_0 + Σ B_j R_j), where B_0 is its value in the released truss under the load, and B_j under redundant j.
"""

from collections.abc import Mapping
from itertools import combinations_with_replacement
from typing import TypeAlias

from handbook.algebra.tree import Tree, add, multiply, negate, power, substitute
from handbook.formulas.kinds.model import Degree
from handbook.model.truss.quantities import Quantity, QuantityKind
from handbook.model.truss.redundants import MOST, case_name

Steps: TypeAlias = tuple[tuple[str, Tree], ...]  # a step needs only the later ones
Parts: TypeAlias = tuple[Tree, dict[str, Quantity], Steps]

DEGREES: dict[QuantityKind, Degree] = {"gap": Degree(2, 3), "overlap": Degree(4, 5)}
MOST_FOR_DUNKERLEY = 2  # redundants; with more, the bound has too many sums to be of use


def scaled(result: Tree, scale: Tree) -> Tree:
    """P leads, as in the books. An action's symbols go last, or αT·a·n would read as a word."""
    return multiply([scale, result] if scale == "P" else [result, scale])


def parts(quantity: Quantity, scale: Tree, count: int) -> Parts:
    """For what is the scale times this quantity in a determinate truss."""
    numbers = list(range(1, count + 1))
    loads = [quantity.load, *map(case_name, numbers)]
    sums = {f"B_{j}": quantity._replace(load=load) for j, load in enumerate(loads)}
    sums |= {_gap(j, 0): Quantity("gap", quantity.load, case_name(j)) for j in numbers} | _gaps(numbers)
    head = scaled(add(["B_0", *(("*", f"B_{j}", f"R_{j}") for j in numbers)]), scale)
    below = "D" if count > 1 else _gap(1, 1)
    steps: list[tuple[str, Tree]] = [
        (f"R_{j}", negate(("/", _determinant(numbers, [0 if k == j else k for k in numbers]), below)))
        for j in numbers
    ]
    return head, sums, (*steps, *[("D", _determinant(numbers, numbers))] * (count > 1))


def stiffened(expression: Tree, traces: Mapping[str, Quantity], count: int) -> Parts:
    """Dunkerley's bound. The redundants take Σ (δ⁻¹)_jk Q_jk off the sum of the released truss."""
    numbers, sums, steps = list(range(1, count + 1)), {}, []
    for symbol, trace in traces.items():
        axis, terms = symbol.partition("_")[2], []
        sums[f"D_{axis}0"] = trace
        for j, k in combinations_with_replacement(numbers, 2):
            sums[f"Q_{axis}{j}{k}"] = Quantity("overlap", case_name(j), case_name(k), trace.axis)
            minor = _determinant([x for x in numbers if x != j], [x for x in numbers if x != k])
            terms.append(multiply([(-1) ** (j + k) * (1 + (j != k)), minor, f"Q_{axis}{j}{k}"]))
        relief = ("/", add(terms), _determinant(numbers, numbers))
        steps.append((f"D_{axis or 's'}", add([f"D_{axis}0", negate(relief)])))
    return substitute(expression, {"D": "D_s"}), sums | _gaps(numbers), tuple(steps)


def degree(sums: Mapping[str, Quantity]) -> int:
    """Of the indeterminacy of the truss that a formula with these sums is about."""
    return sum(x.kind == "gap" and x.load == x.of for x in sums.values())


def is_of_load(quantity: Quantity) -> bool:
    """Whether it is a gap under the load, and not under a redundant."""
    return quantity.kind == "gap" and quantity.load not in [case_name(j) for j in range(1, MOST + 1)]


def _gaps(numbers: list[int]) -> dict[str, Quantity]:
    return {
        _gap(j, k): Quantity("gap", case_name(k), case_name(j)) for j in numbers for k in numbers[j - 1 :]
    }


def _gap(j: int, k: int) -> str:
    """By Maxwell's theorem, δ_jk = δ_kj."""
    return f"delta_{j}0" if not k else f"delta_{min(j, k)}{max(j, k)}"


def _determinant(rows: list[int], columns: list[int]) -> Tree:
    if not rows:
        return 1
    return add(
        _times((-1) ** place, _gap(rows[0], k), _determinant(rows[1:], [x for x in columns if x != k]))
        for place, k in enumerate(columns)
    )


def _times(sign: int, entry: str, minor: Tree) -> Tree:
    return multiply([sign, power(entry, 2)] if entry == minor else [sign, entry, minor])
