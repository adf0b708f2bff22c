"""The exact check of what is printed can fail."""

from dataclasses import replace

import pytest

from handbook.errors import CheckError
from handbook.formulas.asymptote import asymptote
from handbook.formulas.layout import layout
from handbook.formulas.printing.beam import Beam
from handbook.formulas.printing.classes import by_class
from handbook.formulas.printing.engineer import engineers_form
from handbook.formulas.printing.limits import corrected, limits
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import resolved
from handbook.verification.checks import printed
from handbook.verification.checks.printed import (
    asymptote_fault,
    check_printed,
    corrected_fault,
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


def with_slip(layout, field, slip):
    first, *rest = getattr(layout, field)
    return replace(layout, **{field: [first._replace(value=slip(first.value)), *rest]})


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_in_a_resolved_form_or_in_a_correction_shows(slip):
    scheme, entry = listed("pratt-two-span")
    beam = Beam(scheme, entry.validity)
    limit = limits(scheme, entry, beam)[0]
    formula, answer, form = limit.formula, resolved(entry, limit.formula), corrected(entry, limit, beam)
    assert not layout_fault(entry, formula, answer, False) and not corrected_fault(entry, formula, form, "a")
    assert layout_fault(entry, formula, with_slip(answer, "factors", slip), False)
    assert corrected_fault(entry, formula, with_slip(form, "sums", slip), "a")


@pytest.mark.parametrize(
    ("scheme", "name", "function", "fault"),
    [
        ("warren-two-span", "resolved", resolved, "its resolved form"),
        ("warren-two-span", "corrected", corrected, "its limit times κ"),
        ("fish-belly", "as_derived", as_derived, "its printed form"),
    ],
)
def test_a_wrong_named_part_stops_the_build(scheme, name, function, fault, monkeypatch):
    def slipped(*arguments):
        found = function(*arguments)
        return with_slip(found, "factors", lambda x: ("+", x, 1)) if found and found.factors else found

    monkeypatch.setattr(printed, name, slipped)
    with pytest.raises(CheckError, match=fault):
        check_printed(*listed(scheme))
