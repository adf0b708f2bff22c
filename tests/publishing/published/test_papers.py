"""The comparisons of the page "Published results", one test each; and that they can fail."""

from copy import deepcopy
from dataclasses import replace

import pytest

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.errors import CheckError
from handbook.publishing.published.compare import confirm, statements
from handbook.publishing.published.model import Paper, papers
from handbook.publishing.published.notation import read

PAPERS = {paper.scheme.id: paper for paper in papers()}
NAMES = [f"{name}/{statement['id']}" for name, paper in PAPERS.items() for _, statement in statements(paper)]


def editable(name):
    """Returns a private copy of the paper, with the kind and the statement of that name."""
    scheme, _, wanted = name.partition("/")
    paper = Paper(PAPERS[scheme].scheme, deepcopy(PAPERS[scheme].data))
    vars(paper)["entry"] = deepcopy(paper.entry)  # all readers of the ledger share one
    return paper, *next(
        (kind, statement) for kind, statement in statements(paper) if statement["id"] == wanted
    )


@pytest.mark.parametrize("name", NAMES)
def test_statement_agrees_or_differs_as_listed(name):
    paper, kind, statement = editable(name)
    comparison = confirm(paper, kind, statement).comparison
    assert comparison.agrees == ("difference" not in statement)
    assert comparison.agrees or comparison.figures or comparison.corrected, "a difference needs evidence"


def test_every_scheme_of_the_papers_has_a_general_formula_and_ids_are_unique():
    assert len(PAPERS) == 5
    assert all(paper.data["formulas"] for paper in PAPERS.values())
    assert len(set(NAMES)) == len(NAMES)


@pytest.mark.parametrize(
    ("name", "symbol", "old", "new"),
    [
        ("triple-lattice-girder/vertical", "C_4", "35*(-1)^k", "34*(-1)^k"),
        ("triple-lattice-girder/both-directions", "C_8", "47*(-1)^k + 55", "46*(-1)^k + 54"),  # odd k only
        ("equilateral-frame/point", "Delta_n", "49", "48"),
        ("spatial-cantilever/dunkerley", "omega_D", "sqrt", "-sqrt"),
        ("double-lattice-thrust/collocation", "omega_2", "gamma_2", "gamma_3"),
        ("arched-cross-lattice/asymptote", "P_0", "4", "2"),
        ("arched-cross-lattice/simplified-terms", "5", "233", "232"),
        ("double-lattice-thrust/second-3", 2, "44.444", "44.446"),
    ],
)
def test_a_misprint_is_caught(name, symbol, old, new):
    paper, kind, statement = editable(name)
    statement["printed"][symbol] = statement["printed"][symbol].replace(old, new)
    with pytest.raises(CheckError, match="no longer agrees"):
        confirm(paper, kind, statement)


def test_an_error_of_ours_at_one_small_n_is_caught():
    paper, kind, statement = editable("equilateral-frame/point")
    found = paper.entry.sums[paper.entry.formula("deflection.point").sums["X"]]
    monomial, form = next(iter(found.terms.items()))
    found.terms[monomial] = replace(form, exceptions=((2, form.at(2) + 1),))
    with pytest.raises(CheckError, match="no longer agrees"):
        confirm(paper, kind, statement)


def test_an_error_of_ours_in_one_residue_class_is_caught():
    paper, kind, statement = editable("equilateral-frame/point")
    found = paper.entry.sums[paper.entry.formula("deflection.point").sums["X"]]
    monomial, form = next(iter(found.terms.items()))
    found.terms[monomial] = ClosedForm((*form.classes * 4, *[Ratio((1,), (1,))] * form.period))
    with pytest.raises(CheckError, match="no longer agrees"):
        confirm(paper, kind, statement)


def test_a_difference_that_vanishes_is_caught():
    paper, kind, statement = editable("equilateral-frame/shift")
    statement["printed"] |= statement["corrected"]
    with pytest.raises(CheckError, match="has vanished"):
        confirm(paper, kind, statement)


def test_a_wrong_correction_is_caught():
    paper, kind, statement = editable("equilateral-frame/dunkerley")
    statement["corrected"]["C_1"] = statement["corrected"]["C_1"].replace("540", "549")
    with pytest.raises(CheckError, match="corrected form"):
        confirm(paper, kind, statement)


def test_a_length_of_another_meaning_is_caught():
    paper, kind, statement = editable("arched-cross-lattice/uniform")
    paper.data["lengths"]["d"] = "sqrt(a^2 + 4*h^2)"
    with pytest.raises(CheckError, match="lengths"):
        confirm(paper, kind, statement)


def test_a_misspelt_table_is_not_skipped():
    paper, *_ = editable("arched-cross-lattice/uniform")
    paper.data["formula"] = paper.data.pop("formulas")
    with pytest.raises(CheckError, match="unknown tables formula"):
        statements(paper)


@pytest.mark.parametrize("text", ["print(1)", "a.b", "2 n", "1.5*n", "sqrt(a, b)"])
def test_only_arithmetic_is_read(text):
    with pytest.raises(CheckError, match="cannot read"):
        read(text)
