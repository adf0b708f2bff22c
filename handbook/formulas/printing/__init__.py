"""Formulas as a handbook prints them. The site, the book and the command line share this."""
