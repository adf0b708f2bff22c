"""Every command serves a file from outside the catalogue, whichever route its plan takes."""

import html
import json
from pathlib import Path

import pytest

from handbook.formulas.plan import plan
from handbook.model import catalogue
from handbook.model.scheme.reader import parse_scheme
from tests.examples.general import changed
from tests.examples.routes import PLANNED, QUADRILATERAL, REFUSED
from tests.schemes import ROUTES, WARREN


def run_commands_that_need_no_formula(answer, path):
    assert answer("forces", path)["bars"]
    assert answer("spectrum", path)["frequencies"]
    assert answer("assess", path)["scheme"] == "my"
    assert answer("export", path)["joints"]


def page_of(handbook, path):
    assert handbook("page", path)[0] == 0
    return html.unescape(Path("my.html").read_text(encoding="utf-8"))


def test_the_files_cover_every_route_of_the_catalogue():
    assert {" ".join(route) for route in ROUTES} <= PLANNED.keys()


@pytest.mark.parametrize("route", PLANNED)
def test_every_command_serves_a_file_that_has_a_plan(route, handbook, answer, scheme_file):
    chosen, path = plan(parse_scheme(PLANNED[route])), scheme_file(PLANNED[route])
    assert [type(x).__name__ for x in (chosen.counts, chosen.geometry, chosen.redundancy)] == route.split()
    derived, verified, shown, calculated = (answer(x, path) for x in ("derive", "verify", "show", "calc"))
    ids = {formula["id"] for formula in shown["formulas"]}
    assert ids and ids == {formula["id"] for formula in derived["formulas"]}
    assert ids <= {*verified["proved"], *verified["unproved"]} and not verified["withdrawn"]
    assert (
        ids <= calculated["results"].keys() - set(calculated["computed"]) and "no_formulas" not in calculated
    )
    run_commands_that_need_no_formula(answer, path)

    omitted = shown["omitted"]
    assert omitted == calculated["omitted"] and all(omitted.values())
    assert not omitted.keys() & {*ids, *shown["imposed"], *shown["bar_forces"]}
    assert set(calculated["computed"]) <= omitted.keys()
    text, page = handbook("show", path)[1], page_of(handbook, path)
    for reason in set(omitted.values()) - {"the value is always zero"}:
        assert reason in text and reason in page
    # Each bar has a formula, or else its number in a table.
    assert bool(shown["bar_forces"]) != any(name.startswith("bars.") for name in omitted)
    assert shown["bar_forces"] or all(bar["name"] in page for bar in answer("forces", path)["bars"])


@pytest.mark.parametrize("reason", REFUSED)
def test_every_command_gives_numbers_and_one_reason_for_a_file_without_formulas(
    reason, handbook, answer, scheme_file
):
    path = scheme_file(REFUSED[reason])
    for command in ("show", "calc", "derive", "verify"):
        assert reason in answer(command, path)["no_formulas"]
    shown = answer("show", path)
    assert shown["results"] and shown["omitted"].keys() == shown["results"].keys()
    assert all(reason in given for given in shown["omitted"].values())
    assert reason in handbook("show", path)[1]
    if reason != "it has no n":  # nobody expects formulas of a truss that is given in metres
        assert reason in handbook("calc", path)[1] and reason in page_of(handbook, path)
    run_commands_that_need_no_formula(answer, path)


@pytest.mark.parametrize("name", ["fink", "gambrel", "cantilever-warren"])
def test_a_copy_of_a_catalogue_scheme_behaves_as_the_original(name, handbook, answer, scheme_file):
    scheme = catalogue.find(name)
    path = scheme_file(changed(scheme.text, (f'title = "{scheme.title}"', 'title = "A copy"')))

    def as_the_original(text):
        return text.replace("A copy", scheme.title).replace('"my"', f'"{name}"').replace("(my)", f"({name})")

    for command in ("calc", "show", "assess"):
        assert json.loads(as_the_original(json.dumps(answer(command, path)))) == answer(command, name)
        assert as_the_original(handbook(command, path)[1]) == handbook(command, name)[1]
    assert (
        as_the_original(handbook("export", path, "--format", "svg")[1])
        == handbook("export", name, "--format", "svg")[1]
    )


def test_a_slanting_bar_can_be_the_redundant(answer, scheme_file):
    path = scheme_file(QUADRILATERAL)
    assert "deflection.point" in answer("verify", path)["proved"]
    sizes = "a=1.7", "h=0.6", "F.cross=3cm2"
    (joint,) = (x for x in answer("forces", path, *sizes)["joints"] if x["name"] == "C")
    assert answer("calc", path, *sizes)["results"]["deflection.point"] == pytest.approx(
        -joint["displacement"][1]
    )


def test_a_slanting_bar_can_be_the_redundant_of_a_scheme_in_n(answer, scheme_file):
    # Two more joints stand over the first panel, on five slanting bars.
    joints = 'P = "(1/2, 2)"\nQ = "(5/2, 3)"\n[bars]'
    crown = 'crown = ["U[0] - P - Q - U[1] - P", "U[0] - Q"]\n[supports]'
    path = scheme_file(changed(WARREN, ("[bars]", joints), ("[supports]", crown)))
    verified = answer("verify", path)
    assert "deflection.uniform" in verified["proved"] and not verified["unproved"]


def test_asking_for_an_omitted_formula_gives_the_reason(refusal):
    assert "redundant in each panel" in refusal("show", "x-braced", "frequency.dunkerley")
