"""The column curves of EN 1993-1-1, 6.3.1 and AISC 360, E3, over λ = √(A fy / N_cr)."""

import math

from handbook.analysis.assessment.sections import Section

CODES = {"en": "EN 1993-1-1:2005", "aisc": "AISC 360-16"}
YIELD = {"en": 355e6, "aisc": 50 * 6894757.293168361}  # Pa, unless the reader gives it
MODULUS = {"en": 210e9, "aisc": 29000 * 6894757.293168361}
RESISTANCE_FACTOR = {"en": 1.0, "aisc": 0.9}
IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}


def reduction(code: str, curve: str, slenderness: float) -> float:
    """Gives χ, the share of A fy that a strut carries."""
    square = slenderness**2
    if code == "aisc":
        return 0.658**square if square <= 2.25 else 0.877 / square
    phi = (1 + IMPERFECTION[curve] * (slenderness - 0.2) + square) / 2
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - square)))


def greatest_slenderness(code: str, curve: str, needed: float) -> float:
    """Gives the λ at which χ has fallen to `needed`, which lies between 0 and 1."""
    if code == "aisc":
        square = math.log(needed, 0.658)
        return math.sqrt(square if square <= 2.25 else max(2.25, 0.877 / needed))
    # The curve is (1 - χ)(1 - χλ²) = χα(λ - 0.2).
    linear = needed * IMPERFECTION[curve]
    constant = 1 - needed + 0.2 * linear
    return 2 * constant / (linear + math.sqrt(linear**2 + 4 * needed * (1 - needed) * constant))


def buckles_locally(code: str, section: Section, modulus: float, fy: float) -> bool:
    """Tells whether a compressed wall is in class 4 of EN 1993-1-1, or a slender element of AISC 360."""
    if code == "aisc":
        return section.wall > (0.11 * modulus / fy if section.is_round else 1.4 * math.sqrt(modulus / fy))
    square = 235e6 / fy
    return section.wall > (90 * square if section.is_round else 42 * math.sqrt(square))
