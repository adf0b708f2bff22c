"""Provides a small scheme for tests of the engine, the catalogue's entries, and a scheme for each route."""

from functools import cache

from handbook.formulas import ledger
from handbook.formulas.plan import plan
from handbook.formulas.plan.redundancy import Determinate
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme

PUBLISHED = [
    "arched-cross-lattice",
    "double-lattice-thrust",
    "equilateral-frame",
    "spatial-cantilever",
    "triple-lattice-girder",
]

# One scheme for each route from a file to its formulas, by counts, bar lengths and redundants.
ROUTES = {
    ("Single", "Repeating", "Determinate"): "fink",
    ("Single", "InRatios", "Determinate"): "gambrel",
    ("InN", "Repeating", "Determinate"): "spatial-cantilever",
    ("InN", "Repeating", "Cuts"): "warren-two-span",
    ("InN", "Repeating", "PerPanel"): "x-braced",
    ("InN", "Varying", "Determinate"): "roof-pratt",
    ("InN", "InRatios", "Determinate"): "parker",
    ("InNAndK", "Repeating", "Determinate"): "portal-any-height",
    ("InNAndK", "Repeating", "Cuts"): "pratt-unequal-spans",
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
    chosen = plan(catalogue.find(name))
    return tuple(type(part).__name__ for part in (chosen.counts, chosen.geometry, chosen.redundancy))


def is_determinate(name):
    return isinstance(plan(catalogue.find(name)).redundancy, Determinate)
