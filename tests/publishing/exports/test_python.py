import math

import numpy as np
import pytest

from handbook.algebra.validity import Validity
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.formula import Formula
from handbook.formulas.kinds.model import Subject
from handbook.formulas.kinds.statics import DEFLECTION
from handbook.formulas.layout import Layout
from handbook.formulas.sum_writer import Definition
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from handbook.model.truss.quantities import Quantity
from handbook.publishing.exports.infix import identifier
from handbook.publishing.exports.languages import LANGUAGES, latex_display
from handbook.publishing.exports.python import python
from handbook.publishing.exports.snippet import Snippets
from handbook.publishing.site.mathml import mathml


def function_of(snippet):
    space = {}
    exec(python(snippet), space)
    return space[identifier(snippet.name)]


def arguments(snippet):
    return {identifier(name): number for name, number in snippet.inputs.items()}


def snippets_of(laid_out, scheme, formula, **given):
    entry, layouts = laid_out(scheme)
    values = resolve(catalogue.find(scheme), given)
    return Snippets(entry, entry.formulas[formula], values), layouts[formula]


@pytest.mark.parametrize("scheme", catalogue.ids())
def test_every_formula_runs_and_gives_its_value(scheme, trials, agrees):
    functions = {}
    for trial in [*trials(scheme, 0, 4), *trials(scheme, 41)]:
        key = trial.snippet.name, *trial.snippet.inputs
        function = functions[key] = functions.get(key) or function_of(trial.snippet)
        agrees(function(**arguments(trial.snippet)), trial)
    assert functions


@pytest.mark.parametrize("scheme", ["double-lattice-thrust", "roof-pratt"])
def test_latex_is_complete_and_typesets(scheme, trials):
    for trial in trials(scheme, 4):
        text = latex_display(trial.snippet)
        assert text.count("&=") == 1 + len(trial.snippet.steps)
        assert "<mtable" in mathml(text[text.index(r"\begin") :].replace("align*", "aligned"), True)


@pytest.mark.parametrize("scheme", ["pratt-through", "triple-lattice-girder", "roof-scissors", "box-girder"])
def test_the_force_in_a_bar_family_runs_and_refuses_other_bars(scheme, family_trials, agrees):
    for trial in [*family_trials(scheme, 9), *family_trials(scheme, 10)]:
        function = function_of(trial.snippet)
        agrees(function(**arguments(trial.snippet)), trial)
        for wrong in ({"i": -9}, {"i": 99}, {"i": 0.5}, {"n": 0}):
            with pytest.raises(ValueError, match="holds for"):
                function(**arguments(trial.snippet) | wrong)
    text = latex_display(trial.snippet)
    assert "<mtable" in mathml(text[text.index(r"\begin") :].replace("align*", "aligned"), True)


def test_a_coefficient_runs_alone(laid_out):
    snippets, (layout, _) = snippets_of(laid_out, "arched-cross-lattice", "deflection.uniform")
    for coefficient in layout.coefficients:
        function = function_of(snippets.coefficient(layout, coefficient))
        for n in laid_out("arched-cross-lattice")[0].validity.leading(5):
            assert function(n) == pytest.approx(coefficient.form.at(n), rel=1e-13)


def test_a_coefficient_that_sums_over_lengths_asks_for_the_sizes(laid_out):
    snippets, (layout, _) = snippets_of(laid_out, "roof-pratt", "frequency.dunkerley")
    inputs = {tuple(snippets.coefficient(layout, c).inputs) for c in layout.coefficients}
    assert inputs == {("n",), ("n", "a", "h")}


@pytest.mark.parametrize(
    "validity", [Validity(2, 3, (2,), ()), Validity(1, 2, (1,), (1, 4)), Validity(3, 1, (), (5,))]
)
def test_the_code_refuses_exactly_the_n_that_have_no_value(validity):
    formula = Formula("x", DEFLECTION, Subject(), "x", "exact", "", "n", {"X": Quantity("masses")})
    snippet = Snippets(
        Entry("x", "", validity, {}, {}, {}), formula, resolve(catalogue.find("roof-pratt"))
    ).of_formula(Layout(Definition("x", "n")))
    function = function_of(snippet)
    for n in [*range(-1, 12), 6.5]:
        if n % 1 == 0 and validity.holds(n):
            assert function(n) == n
        else:
            with pytest.raises(ValueError, match="holds for"):
                function(n)


def test_a_large_numpy_count_and_rigid_supports(laid_out):
    given = {"n": 10_000, "supports": "rigid"}
    snippets, (_, layout) = snippets_of(laid_out, "equilateral-frame", "frequency.upper", **given)
    snippet = snippets.of_formula(layout)
    assert snippet.inputs["EF_supports"] == math.inf
    expected = Evaluation(laid_out("equilateral-frame")[0], snippets.example).result(snippets.formula)
    assert function_of(snippet)(**arguments(snippet) | {"n": np.int64(10_000)}) == pytest.approx(
        expected, 1e-12
    )


def test_a_title_stays_a_comment(laid_out):
    snippets, (layout, _) = snippets_of(laid_out, "roof-pratt", "deflection.uniform")
    snippet = snippets.of_formula(layout, ['=1+1 """ MARK'])
    starts = {
        name: next(x for x in write(snippet).splitlines() if "MARK" in x) for name, write in LANGUAGES.items()
    }
    assert [line.strip()[:8] for line in starts.values()] == [
        '% =1+1 "',
        '# =1+1 "',
        '% =1+1 "',
        "Note\t\t1+",
    ]
