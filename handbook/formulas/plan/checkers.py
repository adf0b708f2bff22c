"""The proof checkers that a plan can name. `verification.proofs` holds them."""

from enum import Enum


class Checker(Enum):
    ONE_SOLUTION = "the exact solution of the one truss"
    REPEATS = "the inverse of the equilibrium matrix, for repeating panels"
    RECURRENCE = "that inverse, and the recurrence of a redundant in each panel"
    ROOF = "the equilibrium of every joint, for bars whose lengths vary"
    TWO_COUNTS = "the equilibrium of every row of joints, for all n and k"
