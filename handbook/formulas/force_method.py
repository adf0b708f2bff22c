"""A result of an indeterminate truss, from the sums of its released one.

With R_j for the redundants per unit of P, the gaps close: δ_j0 + Σ δ_jk R_k = 0. The result is
P (B_0 + Σ B_j R_j), where B_0 is its value in the released truss under the load, and B_j under redundant j.
"""

from collections.abc import Mapping

from handbook.algebra.tree import Tree, add, multiply, negate, power, substitute
from handbook.formulas.kinds.model import Degree
from handbook.truss.quantities import Quantity
from handbook.truss.redundants import case_name

GAP_DEGREE = Degree(2, 3)


def parts(quantity: Quantity, count: int) -> tuple[Tree, dict[str, Quantity]]:
    """The expression and its sums, for what is P times this quantity in a determinate truss."""
    loads = [quantity.load, *map(case_name, range(1, count + 1))]
    sums = {f"B_{j}": quantity._replace(load=load) for j, load in enumerate(loads)}
    for j in range(1, count + 1):
        sums |= {_gap(j, k): Quantity("gap", loads[k], loads[j]) for k in (0, *range(j, count + 1))}
    head, steps = working(count)
    for name, tree in steps.items():
        head = substitute(head, {name: tree})
    return head, sums


def degree(sums: Mapping[str, Quantity]) -> int:
    """Of the indeterminacy of the truss that a formula with these sums is about."""
    return sum(x.kind == "gap" and x.load == x.of for x in sums.values())


def working(count: int) -> tuple[Tree, dict[str, Tree]]:
    """The result in the R_j, and those by Cramer's rule. A step needs only the later ones."""
    numbers = list(range(1, count + 1))
    head = multiply(["P", add(["B_0", *(("*", f"B_{j}", f"R_{j}") for j in numbers)])])
    below = "D" if count > 1 else _gap(1, 1)
    steps = {
        f"R_{j}": negate(("/", _determinant(numbers, [0 if k == j else k for k in numbers]), below))
        for j in numbers
    }
    return head, steps | ({"D": _determinant(numbers, numbers)} if count > 1 else {})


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
