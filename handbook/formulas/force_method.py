"""A result of an indeterminate truss, from the sums of its primary one.

With R_j for the redundants per unit of P, the gaps close: δ_j0 + Σ δ_jk R_k = 0. The result is
P (B_0 + Σ B_j R_j), where B_0 is its value in the primary truss under the load, and B_j under redundant j.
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
    """Multiplies by the scale. P leads, as in the books; αT goes last, or αT·a·n would read as a word."""
    return multiply([scale, result] if scale == "P" else [result, scale])


def with_redundants(expression: Tree, results: Mapping[str, Quantity], count: int) -> Parts:
    """Puts B_0 + Σ B_j R_j in the place of each of these sums, which must share one load.

    A second sum gets the names B2_j, and so on.
    """
    numbers = list(range(1, count + 1))
    (load,) = {quantity.load for quantity in results.values()}
    sums: dict[str, Quantity] = {}
    composed: dict[str, Tree] = {}
    for place, (symbol, quantity) in enumerate(results.items(), 1):
        letter = "B" if place == 1 else f"B{place}"
        causes = [load, *map(case_name, numbers)]
        sums |= {f"{letter}_{j}": quantity._replace(load=cause) for j, cause in enumerate(causes)}
        composed[symbol] = add([f"{letter}_0", *(("*", f"{letter}_{j}", f"R_{j}") for j in numbers)])
    sums |= {_gap(j, 0): Quantity("gap", load, case_name(j)) for j in numbers} | _gaps(numbers)
    return substitute(expression, composed), sums, _by_cramers_rule(numbers)


def _by_cramers_rule(numbers: list[int]) -> Steps:
    def redundant(j: int, below: Tree) -> tuple[str, Tree]:
        columns = [0 if column == j else column for column in numbers]
        return f"R_{j}", negate(("/", _determinant(numbers, columns), below))

    if len(numbers) == 1:
        return (redundant(1, _gap(1, 1)),)
    return (*(redundant(j, "D") for j in numbers), ("D", _determinant(numbers, numbers)))


def stiffened(expression: Tree, traces: Mapping[str, Quantity], count: int) -> Parts:
    """Composes Dunkerley's bound. The redundants take Σ (δ⁻¹)_jk Q_jk off the sum of the primary truss."""
    numbers, sums, steps = list(range(1, count + 1)), {}, []
    for symbol, trace in traces.items():
        axis, terms = symbol.partition("_")[2], []
        sums[f"D_{axis}0"] = trace
        for j, k in combinations_with_replacement(numbers, 2):
            sums[f"Q_{axis}{j}{k}"] = Quantity("overlap", case_name(j), case_name(k), trace.axis)
            minor = _determinant([x for x in numbers if x != j], [x for x in numbers if x != k])
            twins = 1 if j == k else 2  # the term for k, j equals that for j, k
            terms.append(multiply([(-1) ** (j + k) * twins, minor, f"Q_{axis}{j}{k}"]))
        relief = ("/", add(terms), _determinant(numbers, numbers))
        steps.append((f"D_{axis or 's'}", add([f"D_{axis}0", negate(relief)])))
    return substitute(expression, {"D": "D_s"}), sums | _gaps(numbers), tuple(steps)


def is_of_load(quantity: Quantity) -> bool:
    """Tells whether it is a gap under the load, and not under a redundant."""
    return quantity.kind == "gap" and quantity.load not in [case_name(j) for j in range(1, MOST + 1)]


def _gaps(numbers: list[int]) -> dict[str, Quantity]:
    return {
        _gap(j, k): Quantity("gap", case_name(k), case_name(j)) for j in numbers for k in numbers[j - 1 :]
    }


def _gap(j: int, k: int) -> str:
    """Names a gap. By Maxwell's theorem δ_jk = δ_kj, so the smaller number comes first."""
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
