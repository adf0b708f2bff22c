"""Property tests of the parser."""

import re
import warnings
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from handbook.algebra.exact import function
from handbook.errors import InputError
from handbook.model.scheme.arithmetic import expression
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.reader import parse_scheme, read_scheme
from handbook.model.scheme.tokens import Tokens
from handbook.model.scheme.units import positive_si
from handbook.model.truss.expand import expand
from tests.examples.texts import EXAMPLES, STARTER, edited

SAMPLES = [STARTER, *(path.read_text(encoding="utf-8") for path in sorted(EXAMPLES.glob("*.toml")))]
SAMPLES = [re.sub(r" *#.*", "", text) for text in SAMPLES]
SAMPLES.append(
    'midspan = "n/2"\ndirection = "down"\naliases = ["x"]\ncollocation = { n = 4, h = [1, 2] }\n'
    + edited(SAMPLES[0], '"pin" }', '"xy", length = { y = "f/2" } }')
    + '[masses]\nat = "U"\nstill = "U[0]"\n[areas]\ntop = 1\n[[sources]]\ntitle = "t"\nyear = 2000\n'
)
WORDS = [*"()[]{}+-*/%^,;.'\"=\n ²−0129nihaLU", "//", "..", "1e29", "1e-29", "1/0", "sqrt(", "kN", "all"]
WORDS += [" for i = ", " step ", " if n odd", " mirrored"]
VALUES = ["[]", "{}", '""', "true", "0", "-1", "nan", "inf", "1e400", "1979-05-27", "[[]]", "[{}]", "[[1]]"]
VALUES += ["[1, 2]", '["a"]', "{ at = [] }", "{ x = 1 }", '"all"', '"n"', '"(n, 1/0)"', '"1 m"', "[true, 1]"]
noise = st.lists(st.sampled_from(WORDS), max_size=6).map("".join) | st.text(max_size=4)


def read_or_refused(text):
    """Any other exception than InputError fails the test."""
    with suppress(InputError):
        scheme = parse_scheme(text)
        assert isinstance(scheme, Scheme)
        assert len(scheme.digest) == 16
        assert expand(scheme, scheme.first_n or 0, 500).joints


@given(st.text())
def test_any_text(text):
    read_or_refused(text)


@settings(max_examples=600)
@given(st.sampled_from(SAMPLES), st.randoms(use_true_random=True), st.integers(0, 3), noise)
def test_any_slip_in_a_valid_file(text, random, dropped, typed):
    place = random.randrange(len(text))
    read_or_refused(text[:place] + typed + text[place + dropped :])


@pytest.mark.parametrize("text", SAMPLES[-2:], ids=["one truss", "in n"])
def test_any_type_of_value_under_any_key(text):
    for match in re.finditer(r'(?<== )(\[[^\]\n"]*\]|"[^"\n]*"|[\d.e+-]+(?![\d.]))|(?<== )[\[{].*', text):
        for value in VALUES:
            read_or_refused(text[: match.start()] + value + text[match.end() :])


@given(st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"# coding: unicode_escape\n"]), st.binary())
def test_any_bytes(tmp_path_factory, start, data):
    path = tmp_path_factory.getbasetemp() / "bytes.toml"
    path.write_bytes(start + data)
    with warnings.catch_warnings(action="ignore"), pytest.raises(InputError):
        read_scheme(path)


@given(
    st.sampled_from("aEFmP"), st.sampled_from(["", "3", "1e29"]), st.text("mkNPacint23^*/ .e-", max_size=8)
)
def test_any_quantity(parameter, number, unit):
    with suppress(InputError):
        assert 1e-30 <= positive_si(parameter, number + unit) <= 1e30


def joined(parts):
    binary = st.tuples(parts, st.sampled_from([" + ", " - ", "*", "/", "//", "%"]), parts).map("".join)
    return binary | parts.map("({})".format) | parts.map("-{}".format) | parts.map("({})^2".format)


formulas = st.recursive(
    st.sampled_from(["n", "i", "n^3", "1", "2", "7", "0.25", "1.5e1"]), joined, max_leaves=5
)


@settings(max_examples=300)
@given(formulas, st.integers(1, 50), st.integers(-9, 9))
def test_arithmetic_is_that_of_python(text, n, i):
    python = re.sub(r"[\d.]+(e1)?", r"F('\g<0>')", text).replace("^", "**")
    try:
        expected = eval(python, {"F": Fraction, "n": Fraction(n), "i": Fraction(i)})
        tokens = Tokens(text)
        tree = expression(tokens)
    except (ZeroDivisionError, InputError) as error:
        assert isinstance(error, ZeroDivisionError) or "limit" in str(error)
        assume(False)
    tokens.finish()
    # Python's // gives an int, and the quotient of two of those is a float.
    assert function(tree)(n, i) == (pytest.approx(expected) if isinstance(expected, float) else expected)


LINE = ["(", "2", "*", "i", "-", "1", ",", "3", "*", "n", "^", "2", ")", "for ", "i", "=", "0", "..", "n"]
SPELLINGS = {
    "*": ["*", "", "×", "·"],
    "-": ["-", "−", "–"],
    "^": ["^", "**"],
    ",": [",", ";"],
    "..": ["..", "...", "…"],
    "for ": ["for ", "FOR ", ", for "],
    "n": ["n", "N"],
    "i": ["i", "I"],
    "1": ["1", "1.0", "10e-1"],
}


@given(st.data())
def test_untidy_spellings_give_the_same_digest(data):
    spaces = st.sampled_from(["", " ", "\t", "\u00a0"])
    untidy = "".join(data.draw(st.sampled_from(SPELLINGS.get(x, [x]))) + data.draw(spaces) for x in LINE)
    digests = {
        parse_scheme(edited(STARTER, "(i, 1) for i = 0..n", line)).digest for line in ("".join(LINE), untidy)
    }
    assert len(digests) == 1
