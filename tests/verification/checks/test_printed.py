"""The exact check of what is printed can fail."""

from dataclasses import replace

import pytest

from handbook.errors import CheckError
from handbook.formulas.asymptote import asymptote
from handbook.formulas.layout import layout
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.engineer import engineers_form
from handbook.verification.checks import printed
from handbook.verification.checks.printed import (
    asymptote_fault,
    check_printed,
    engineers_fault,
    layout_fault,
    sums_fault,
)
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
        check_printed(*listed("warren"))


@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("field", ["sums", "factors"])
def test_a_slip_in_the_engineers_form_shows(field, slip):
    scheme, entry = listed("pratt-through")
    form = engineers_form(scheme, entry)
    first, *rest = getattr(form.layout, field)
    wrong = replace(form.layout, **{field: [first._replace(value=slip(first.value)), *rest]})
    assert not engineers_fault(entry, form)
    assert engineers_fault(entry, replace(form, layout=wrong))


def test_a_slip_in_a_simplified_sum_shows():
    entry = listed("roof-trapezoidal")[1]
    formula = entry.formulas["shift.uniform"]
    plain, done = (by_class(entry, formula, simplify=x) for x in (False, True))
    (only,) = done.coefficients
    assert plain != done and not sums_fault(entry, formula, plain, done)
    assert sums_fault(
        entry, formula, plain, replace(done, coefficients=[only._replace(value=SLIPS[0](only.value))])
    )


def test_classes_that_are_swapped_stop_the_build(monkeypatch):
    monkeypatch.setattr(
        "handbook.formulas.printing.classes.residue_condition", lambda p, r: ("=", ("%", "n", p), 1 - r)
    )
    with pytest.raises(CheckError, match="differs"):
        check_printed(*listed("warren"))
