"""Formulas with their words and numbers, as the site, the book and the terminal share them."""
