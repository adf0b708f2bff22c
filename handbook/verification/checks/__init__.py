"""Checks of the formulas against solvers that share no mechanics with the derivation."""
