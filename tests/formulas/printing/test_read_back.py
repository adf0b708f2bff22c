"""The Typst and the LaTeX, read back as a person would read the page, must give the value of their tree."""

import math
import re
from decimal import Decimal, localcontext

import pytest

from handbook.algebra import flowing
from handbook.algebra.numeric import PRECISE, value
from handbook.algebra.tree import substitute, symbols
from handbook.algebra.wrapping import Brackets
from handbook.formulas.printing.classes import by_class, decided
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import resolved
from handbook.publishing.book import equations
from tests.schemes import listed

NAME = r"(?:gamma|[A-Za-z])_\([^()]*\)|alpha|lambda|[A-Za-z]"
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
    """Turns Typst into Python. Juxtaposition binds tighter than a slash, and a sum takes what follows it."""
    tokens = [*TOKEN.findall(source), ")"][::-1]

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


def typst(tree, room, _):
    source = equations.equation(["x"], tree, room)
    source = source.replace("#box($display(", "<").replace(")$)", ">")
    return re.sub("[<>]|times", " ", source).partition("=")[2]


def latex(tree, room, monkeypatch):
    """Prints a tree as LaTeX and respells that as Typst, so that one reader serves both."""
    monkeypatch.setattr(flowing, "_LINE", room)
    source = flowing.equation(["x"], tree).partition("=")[2]
    for old, new in [
        (r"\\allowbreak|\\times|\\left|\\right|\\bigg[lr]|\{\}|\\[, ]", " "),
        (r"\\sum_\{i=", "limits(sum)_(i ="),
        (r"\\sqrt\[4\]\{", "root(4, "),
        (r"\}\{", ", "),
        (r"\\cdot", "dot"),
        (r"\\", " "),
    ]:
        source = re.sub(old, new, source)
    return source.replace("{", "(").replace("}", ")")


@pytest.mark.parametrize("write", [typst, latex])
@pytest.mark.parametrize("room", [55, 16.5, 7])
@pytest.mark.parametrize(
    "name", ["double-lattice-thrust", "wichert", "roof-mono-pitch", "roof-bowstring", "x-braced"]
)
def test_what_is_printed_has_the_value_of_the_tree(name, room, write, monkeypatch):
    entry = listed(name)[1]
    definitions = {
        x[:2] for formula in entry.unindexed.values() for x in by_class(entry, formula).definitions()
    }
    for n in entry.validity.leading(6)[-2:]:
        for symbol, cases in definitions:
            tree = decided(cases, n)
            known = {x: 1.5 + k / 7 for k, x in enumerate(sorted(symbols(tree)))} | {"n": n}
            with localcontext(PRECISE):
                expected = float(value(tree, {x: Decimal(number) for x, number in known.items()}))
            space = {
                "known": {equations.symbol(x): number for x, number in known.items()},
                "floor": math.floor,
            }
            found = eval(as_python(write(tree, room, monkeypatch)), space)
            assert found == pytest.approx(expected, rel=1e-9), symbol


def breaks_inside_brackets(source):
    parts = source.split(flowing.BREAK)
    return any(part.count("(") != part.count(")") for part in parts)


@pytest.mark.parametrize("name", ["wichert", "parker", "x-braced", "portal-fixed", "pratt-unequal-spans"])
def test_wide_brackets_get_names_so_that_no_line_breaks_inside_one(name):
    entry = listed(name)[1]
    layouts = [as_derived(entry, x, True) for x in entry.usual.values()]
    layouts += filter(None, (resolved(entry, x) for x in entry.usual.values()))
    trees = {decided(x.value, 101) for layout in layouts for x in layout.definitions()}
    assert any(breaks_inside_brackets(flowing.equation(["x"], tree)) for tree in trees)
    for tree in trees:
        (_, named), *parts = Brackets().named(["x"], tree, 16.5)
        for (symbol,), part in parts:
            named = substitute(named, {symbol: part})
        assert named == tree
        assert not any(map(breaks_inside_brackets, flowing.equations(["x"], tree, Brackets())))
