"""The Typst source, read back as a person would read the page, must give the value of its tree."""

import math
import re
from decimal import Decimal, localcontext

import pytest

from handbook import catalogue
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import symbols
from handbook.book import equations
from handbook.formulas.layout import layout
from handbook.pipeline.lookup import entry_of

NAME = r"(?:gamma|[A-Za-z])_\([^()]*\)|[A-Za-z]"
SUM = r"limits\(sum\)_\(i ="
TOKEN = re.compile(rf"{SUM}|frac|sqrt|root|floor|max|mod|dot|\d+(?:\.\d+)?|{NAME}|[-+^/(),]")
FUNCTIONS = {
    "frac": "({})/({})",
    "sqrt": "({})**0.5",
    "root": "({1})**(1/{0})",
    "floor": "floor({})",
    "max": "max({}, {})",
}


def as_python(source):
    """Juxtaposition binds tighter than a slash, and a sum takes the product that follows it."""
    tokens = [*TOKEN.findall(source.replace("#h(0pt, weak: true)", "")), ")"][::-1]

    def listed():
        parts = [[]]
        while (token := tokens.pop()) != ")":
            if token == ",":
                parts.append([])
            elif token in ("+", "-", "/", "mod"):
                parts[-1].append(token.replace("mod", "%"))
            else:
                tokens.append(token)
                parts[-1].append(product())
        return [" ".join(part) for part in parts]

    def product():
        factors = []
        while tokens[-1] not in ("+", "-", "/", "mod", ",", ")"):
            token = tokens.pop()
            if token == "^":
                tokens.pop()
                factors[-1] = f"({factors[-1]})**({listed()[0]})"
            elif token == "(":
                factors.append(f"({listed()[0]})")
            elif token in FUNCTIONS:
                tokens.pop()
                factors.append(f"({FUNCTIONS[token].format(*listed())})")
            elif token.startswith("limits"):
                first, _, _, last = listed()[0], tokens.pop(), tokens.pop(), listed()[0]
                factors.append(f"sum({product()} for i in range(round({first}), round({last}) + 1))")
            elif token != "dot":
                factors.append(token if token[0].isdigit() or token == "i" else f"known[{token!r}]")
        return f"({'*'.join(factors)})"

    return listed()[0]


def read(lines, known):
    for line in lines:
        right, _, condition = line.partition(" = ")[2].partition(", quad ")
        words = {'n "odd"': "n mod 2 = 1", 'n "even"': "n mod 2 = 0", '"otherwise"': "", "": ""}
        sides = words.get(condition, condition).split(" = ")
        space = {"known": known, "floor": math.floor}
        if len(sides) == 1 or eval(as_python(sides[0]), space) == int(sides[1]):
            return eval(as_python(right), space)
    raise AssertionError("no case holds")


@pytest.mark.parametrize("width", [75, 12], ids=["as printed", "all wrapped"])
@pytest.mark.parametrize("name", ["double-lattice-thrust", "warren", "roof-mono-pitch", "roof-scissors"])
def test_what_is_printed_has_the_value_of_the_tree(name, width, monkeypatch):
    monkeypatch.setattr(equations, "_UNBROKEN", width)
    entry = entry_of(catalogue.find(name))
    definitions = {d[:2] for formula in entry.formulas.values() for d in layout(entry, formula).definitions()}
    for n in entry.validity.leading(6)[-2:]:
        for symbol, tree in definitions:
            known = {x: 1.5 + k / 7 for k, x in enumerate(sorted(symbols(tree)))} | {"n": n}
            with localcontext(PRECISE):
                expected = float(value(tree, {x: Decimal(number) for x, number in known.items()}))
            printed = {equations.symbol(x): number for x, number in known.items()}
            found = read(equations.equation_lines(symbol, tree), printed)
            assert found == pytest.approx(expected, rel=1e-9), symbol


def test_short_equations_share_a_line():
    by_parity = ("cases", ("if", ("=", ("%", "n", 2), 0), 1), ("if", 1, 2))
    lines = equations.rows([("C_1", "n"), ("C_2", 2), ("C_3", by_parity), ("c", "a")])
    assert [line.count(" = ") for line in lines] == [2, 1, 1, 1]
