"""Small schemes for tests of the engine, and the catalogue's entries."""

from functools import cache

from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme

PUBLISHED = [
    "arched-cross-lattice",
    "double-lattice-thrust",
    "equilateral-frame",
    "spatial-cantilever",
    "triple-lattice-girder",
]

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
    """A scheme of the catalogue and its entry in the ledger."""
    return catalogue.find(name), ledger.read(name)
