"""The exact check of what is printed can fail."""

from dataclasses import replace

import pytest

from handbook.checks import printed
from handbook.checks.printed import asymptote_fault, check_printed, layout_fault
from handbook.errors import CheckError
from handbook.formulas.asymptote import asymptote
from handbook.formulas.layout import layout
from tests.schemes import listed

SLIPS = [
    lambda x: ("+", x, ("/", 1, 10**40)),
    lambda x: ("*", x, ("^", -1, "n")),
    lambda x: ("cases", ("if", ("=", "n", 700), 1), ("if", 1, x)),
    lambda x: ("cases", ("if", ("=", ("%", "n", 7), 3), 1), ("if", 1, x)),
]


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("by_group", [False, True])
@pytest.mark.parametrize(
    ("scheme", "name"),
    [("warren", "deflection.uniform"), ("warren", "frequency.upper"), ("roof-pratt", "frequency.dunkerley")],
)
def test_a_slip_in_any_definition_shows(scheme, name, by_group, slip):
    entry = listed(scheme)[1]
    formula = entry.formulas[name]
    sound = layout(entry, formula, by_group)
    assert not layout_fault(entry, formula, sound, by_group)
    wrong = [replace(sound, head=sound.head._replace(value=slip(sound.head.value)))]
    for field in ("sums", "coefficients", "lengths"):
        for *rest, last in filter(None, [getattr(sound, field)]):
            wrong.append(replace(sound, **{field: [*rest, last._replace(value=slip(last.value))]}))
    assert all(layout_fault(entry, formula, x, by_group) for x in wrong)


@pytest.mark.parametrize("slip", [lambda x: ("*", 2, x), lambda x: ("*", x, "n"), lambda x: ("/", x, "n")])
def test_a_wrong_leading_term_shows(slip):
    entry = listed("pratt-through")[1]
    formula = entry.formulas["deflection.uniform"]
    assert asymptote_fault(entry, formula, slip(asymptote(entry, formula)))


def test_a_fault_stops_the_build(monkeypatch):
    monkeypatch.setattr(printed, "asymptote", lambda *_: "P")
    with pytest.raises(CheckError, match=r"warren/deflection\.uniform: its form for large n"):
        check_printed(listed("warren")[1])
