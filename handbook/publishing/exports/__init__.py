"""Formulas and trusses in the languages and file formats of other tools."""
