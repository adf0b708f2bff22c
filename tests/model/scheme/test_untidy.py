"""A file as people save and type it means the same as a clean one."""

import codecs
import re

import pytest

from handbook.model.scheme.reader import parse_scheme, read_scheme
from tests.examples.texts import KING_POST, STARTER, TOWER, edited


def meaning(scheme):
    return scheme.digest, scheme.title, scheme.defaults, scheme.properties


def saved(tmp_path, data):
    (tmp_path / "my.toml").write_bytes(data)
    return read_scheme(tmp_path / "my.toml")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
    ],
)
def test_unicode_encodings_and_line_ends(tmp_path, mark, encoding, ending):
    text = edited(STARTER, "My truss", "Ферма à 桁架")
    assert meaning(saved(tmp_path, mark + text.replace("\n", ending).encode(encoding))) == meaning(
        parse_scheme(text)
    )


@pytest.mark.parametrize(("title", "encoding"), [("Träger – 24 m", "cp1252"), ("Ферма Пратта", "cp1251")])
def test_a_guessed_code_page_comes_with_a_warning(tmp_path, title, encoding):
    text = edited(STARTER, "My truss", title)
    with pytest.warns(UserWarning, match=encoding):
        found = saved(tmp_path, text.replace(" - ", " – ").encode(encoding))
    assert meaning(found) == meaning(parse_scheme(text))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("title", "encoding"), [("Příhradový nosník", "cp1250"), ("表トラス", "cp932")])
def test_a_declared_code_page(tmp_path, title, encoding):
    text = f"# coding: {encoding}\n" + edited(STARTER, "My truss", title)
    assert saved(tmp_path, text.encode(encoding)).title == title


def test_a_stray_byte_leaves_the_rest_of_utf_8_alone(tmp_path):
    with pytest.warns(UserWarning, match="1 stray byte"):
        found = saved(tmp_path, edited(STARTER, "My truss", "Tour à étages").encode() + b"# \xe9\n")
    assert found.title == "Tour à étages"


def keys(change):
    return lambda text: re.sub(
        r"^\[[a-z]+\]|\b[a-z][a-z_-]*(?= = )", lambda m: change(m[0]), text, flags=re.M
    )


UNTIDY = {
    "upper-case keys": keys(str.upper),
    "capitalised keys": keys(str.capitalize),
    "lower-case values": lambda text: (
        text.replace("\nE =", "\ne =").replace("\nF =", "\nf =").replace("U[", "u[")
    ),
    "upper-case units": lambda text: (
        text.replace('"in"', '"IN."').replace("ksi", "KSI").replace('"pin"', '"PIN"')
    ),
    "minus": lambda text: text.replace(" - ", " − ").replace("n-1", "n–1").replace("e-4", "e−4"),
    "quotes": lambda text: re.sub(r'"([^"\n]*)"', r"“\1”", text),
    "single quotes": lambda text: re.sub(r'"([^"\n]*)"', r"‘\1’", text),
    "ellipsis": lambda text: text.replace("0..n", "0…n"),
    "spaces": lambda text: text.replace(" = ", "\t=\u00a0 ").replace('"\n', ' "  \n').replace("\n", "\n  "),
    "no spaces": lambda text: text.replace(" - ", "-").replace(", ", ",").replace(" = ", "="),
    "full width": lambda text: text.replace("(", "（").replace(")", "）").replace('"in"', '"ｉｎ"'),
    "superscript": lambda text: text.replace("in2", "in²"),
    "fenced": lambda text: f"```toml\n{text}```\n",
}


@pytest.mark.parametrize("text", [STARTER, TOWER], ids=["in n", "one truss"])
@pytest.mark.parametrize("name", UNTIDY)
def test_untidy_typing(name, text):
    assert meaning(parse_scheme(UNTIDY[name](text))) == meaning(parse_scheme(text))


def test_an_apostrophe_between_typographic_quotes_stays_in_its_string():
    text = "midspan = 3\n" + edited(KING_POST, 'at = 2, holds = "roller"', 'at = "1\'", holds = "roller"')
    text = edited(text, "format = 1", "format = 1\ntitle = \"It's #1\" # Ann's")
    assert meaning(parse_scheme(UNTIDY["quotes"](text))) == meaning(parse_scheme(text))


def test_f_is_a_length_and_capital_f_an_area():
    text = edited(STARTER, '"pin" }', '"pin", length = "f" }')
    defaults = parse_scheme(text + "f = 0.5\n").defaults
    assert (defaults["f"], defaults["F"]) == (0.5, 12e-4)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[0, -10]", "10"),
        ("[0, -10]", '"10 down"'),
        ("[0, -10]", '"0.01 kN"'),
        ("[0, -10]", '"10 N -y"'),
        ("[0, -10]", '[0, "-10 N"]'),
        ("at = 4, force = [0, -10]", '4 = "10 N", title = "weight"'),
        ('"pin"', '"Ｐｉｎ."'),
        ('"1 - 4"', "[1, 4]"),
        ("[6, 0]", '"(6; 0.0)"'),
    ],
)
def test_other_ways_to_say_the_same(old, new):
    assert parse_scheme(edited(KING_POST, old, new)).digest == parse_scheme(KING_POST).digest
