"""The second frequency by collocation (Kirsanov 2025, DOI 10.57728/ALF.34.1).

The simplified Dunkerley formula gets a factor on each length's term, chosen so that it gives the
computed second frequency of one truss at as many heights as there are terms.
"""

from dataclasses import replace

import numpy as np

from handbook.algebra.lengths import Length, leading_length
from handbook.errors import SchemeError
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.mechanics.solution import Solution
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, resolve
from handbook.model.truss.inertia import equal_masses
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.structure import Structure

DIGITS = 6  # few enough for every machine to round the factors alike


def collocation_points(scheme: Scheme, **sizes: float) -> list[Values]:
    assert scheme.collocation
    n, size, values = scheme.collocation
    return [resolve(scheme, {"n": n, "F": scheme.defaults["F"], **sizes, size: value}) for value in values]


def collocation_factors(scheme: Scheme, entry: Entry, **sizes: float) -> dict[Length, str]:
    """Fits the factor on each length's term, at the scheme's default sizes or at those given."""
    quantity = Quantity("flexibility", of="deflection")
    flexibility, points = entry.sums.get(quantity), collocation_points(scheme, **sizes)
    lengths = (
        sorted({leading_length(monomial) for monomial in flexibility.terms}, key=entry.length_name)
        if flexibility
        else []
    )
    if flexibility is None or flexibility.series or len(lengths) != len(set(map(repr, points))):
        raise SchemeError(
            f"{scheme.origin}: collocation: it needs a deflection probe, and one value of the size "
            f"for each length in its formula; there are {len(lengths)}"
        )
    matrix, right = [], []
    for values in points:
        alone = [
            replace(flexibility, factors={x: str(int(x == length)) for x in lengths}) for length in lengths
        ]
        matrix.append(
            [float(Evaluation(replace(entry, sums={quantity: part}), values).sum(quantity)) for part in alone]
        )
        structure = Structure.of(scheme, values)
        second = Solution(structure).modes(equal_masses(structure)).frequencies[1]
        right.append(2 / (values.m * len(structure.truss.masses) * second**2))
    return {
        length: f"{factor:.{DIGITS}g}"
        for length, factor in zip(lengths, np.linalg.solve(matrix, right), strict=True)
    }
