"""Provides a small scheme for tests of the engine, the catalogue's entries, and a scheme for each route."""

from functools import cache

from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.expand import lay_out

PUBLISHED = [
    "arched-cross-lattice",
    "double-lattice-thrust",
    "equilateral-frame",
    "spatial-cantilever",
    "triple-lattice-girder",
]

# One scheme for each route from a file to its formulas, by counts, bar lengths and redundants.
ROUTES = {
    ("no n", "repeating", "determinate"): "fink",
    ("no n", "several sizes", "determinate"): "gambrel",
    ("n", "repeating", "determinate"): "spatial-cantilever",
    ("n", "repeating", "fixed redundants"): "warren-two-span",
    ("n", "repeating", "a redundant in each panel"): "x-braced",
    ("n", "varying", "determinate"): "roof-pratt",
    ("n", "varying", "fixed redundants"): "gable-tied",
    ("n", "several sizes", "determinate"): "parker",
    ("n and k", "repeating", "determinate"): "portal-any-height",
    ("n and k", "repeating", "fixed redundants"): "pratt-unequal-spans",
}

WARREN = """
format = 1
units = ["a/2", "h"]
first_n = 2
web = ["web"]
[joints]
L = "(2i, 0) for i = 0..n"
U = "(2i + 1, 1) for i = 0..n-1"
[bars]
bottom = "L[i] - L[i+1] for i = 0..n-1"
top = "U[i] - U[i+1] for i = 0..n-2"
web = "L[i] - U[i] - L[i+1] for i = 0..n-1"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
uniform = "U"
point = "L[n//2]"
[probes]
deflection = "L[n//2]"
"""


def warren(*replacements):
    text = WARREN
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return parse_scheme(text, "test-warren")


@cache
def listed(name):
    """Gives a scheme of the catalogue and its entry in the ledger."""
    return catalogue.find(name), ledger.read(name)


def route_of(name):
    """Gives the key of ROUTES that a scheme of the catalogue falls under."""
    scheme, entry = listed(name)
    counts = "n and k" if scheme.second else "n" if scheme.has_n else "no n"
    small, large = (set(lay_out(scheme, entry.validity.leading(count)[-1]).steps) for count in (4, 8))
    lengths = "varying" if large - small else "repeating"
    if scheme.secondary_sizes:
        lengths = "several sizes"
    if entry.is_braced:
        return counts, lengths, "a redundant in each panel"
    return counts, lengths, "determinate" if entry.is_determinate else "fixed redundants"
