import doctest
import pkgutil
import subprocess
import sys
from fractions import Fraction
from xml.etree.ElementTree import fromstring

import pytest
import sympy

import handbook
from handbook.formulas.symbolic.expressions import to_sympy
from handbook.model import catalogue
from handbook.publishing.site import manual

KINDS = ["triple-lattice-girder", "double-lattice-thrust", "equilateral-frame", "roof-pratt"]
n = sympy.Symbol("n")


def at(expression, values):
    return float(expression.xreplace({sympy.Symbol(k): sympy.S(x) for k, x in values.items()}).doit())


def test_the_example_of_the_manual_runs():
    outcome = doctest.testfile(str(manual.DOCS / "api.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted
    assert not outcome.failed


def test_importing_the_package_loads_nothing_else():
    code = "import sys, handbook; print([m for m in sys.modules if m.startswith(('handbook.', 'sympy'))])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_every_public_name_is_there_documented_and_no_subpackage():
    page = (manual.DOCS / "api.md").read_text(encoding="utf-8")
    for name in handbook.__all__:
        assert getattr(handbook, name).__name__ == name
        assert f"::: handbook.{name}\n" in page or f"- `{name}`" in page
    assert not set(handbook.__all__) & {module.name for module in pkgutil.iter_modules(handbook.__path__)}
    assert not hasattr(handbook, "lode")


@pytest.mark.parametrize("name", KINDS)
def test_expressions_give_the_numbers_of_calc_and_of_the_exact_solution(name):
    scheme = handbook.load(name)
    values = scheme.truss(n=scheme.valid_n(3)[-1], F=1e-3).values
    numbers = scheme.calc(**values)
    lengths = {}
    for formula_id in (x for x in scheme.formula_ids() if not x.endswith(("-top", "-bottom", "one-sided"))):
        formula, expected = scheme.formula(formula_id), pytest.approx(numbers[formula_id], rel=1e-9, abs=1e-9)
        assert at(formula.expression, {name: values[name] for name in formula.symbols}) == expected, (
            formula_id
        )
        lengths |= formula.lengths
        if formula_id in ("deflection.uniform", "frequency.dunkerley", "frequency.lower"):
            rebuilt = formula.compact.xreplace(formula.coefficients).xreplace(lengths)
            assert at(rebuilt, values) == expected
            assert at(scheme.exact(formula_id, values["n"]).xreplace(lengths), values) == expected


def test_a_formula_per_group_takes_one_stiffness_for_each():
    scheme = handbook.load("triple-lattice-girder")
    given = {"n": 4, "a": 3, "h": 1, "P": 1e3}
    stiffnesses = {"EF_top": 4e8, "EF_bottom": 2e8, "EF_braces": 2e8, "EF_posts": 2e8}
    expected = scheme.calc(**given, E=2e11, F=1e-3, F_top="20 cm2")["deflection.point"]
    formula = scheme.formula("deflection.point", by_group=True)
    assert at(formula.expression, given | stiffnesses) == pytest.approx(expected)


def test_a_sum_over_a_reversed_range_is_empty():
    total = to_sympy(("sum", 5, "n", "i"))
    assert [total.subs(n, k).doit() for k in (1, 4, 6)] == [0, 0, 11]


def test_a_scheme_loads_from_a_path():
    assert handbook.schemes() == catalogue.ids()
    assert handbook.load(catalogue.FOLDER / "warren.toml").title == handbook.load("warren").title


def test_forces_and_spectrum_agree_with_the_formulas():
    scheme = handbook.load("triple-lattice-girder")
    truss, numbers = scheme.truss(n=4), scheme.calc(n=4)
    assert truss.forces("point")["U[3]-U[4]"] == pytest.approx(numbers["force.top-chord.point"])
    assert sum(truss.spectrum() ** -2) ** -0.5 == pytest.approx(numbers["frequency.dunkerley"])
    assert sum(truss.spectrum(all_directions=True) ** -2) ** -0.5 == pytest.approx(
        numbers["frequency.dunkerley-xy"]
    )


def test_objects_show_themselves_in_jupyter():
    scheme = handbook.load("equilateral-frame")
    truss = scheme.truss(n=1)
    for shown in (scheme, truss, truss.drawing(), truss.force_diagram("point"), truss.mode_shape(2)):
        assert fromstring(shown._repr_svg_()).tag.endswith("svg")
    assert scheme.formula("deflection.point")._repr_latex_().startswith(r"$$\Delta =")


def test_fit_finds_periods_denominators_and_left_out_classes():
    def term(k):
        return Fraction(k * k + (-1) ** k, k + 1)

    for ns in (range(1, 25), [k for k in range(1, 70) if k % 3 != 2]):
        rule = handbook.fit({k: term(k) for k in ns})
        assert [rule.subs(n, k) for k in (300, 301)] == [term(300), term(301)]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda s: handbook.load("waren"), "InputError", "did you mean 'warren'"),
        (lambda s: handbook.load(3), "InputError", "id or path"),
        (lambda s: s.formula("deflection.unifrom"), "InputError", "did you mean"),
        (lambda s: s.calc(n=3), "MechanismError", "nearest valid n"),
        (lambda s: s.truss(n=3), "MechanismError", "nearest valid n"),
        (lambda s: s.exact("deflection.point", 3), "MechanismError", "nearest valid n"),
        (lambda s: s.exact("deflection.point", 2.5), "InputError", "whole number"),
        (lambda s: s.exact("frequency2.collocation", 2), "InputError", "no exact value"),
        (lambda s: s.calc(a="3 kg"), "InputError", "wrong dimension"),
        (lambda s: s.valid_n(-1), "InputError", "zero or more"),
        (lambda s: s.truss().forces("wind"), "InputError", "unknown load case"),
        (lambda s: s.truss().mode_shape(0), "InputError", "counted from 1"),
        (lambda s: handbook.fit([1, 2, 3]), "InputError", "expected terms"),
        (lambda s: handbook.fit({1: 0.5}), "InputError", "integer or a fraction"),
        (lambda s: handbook.fit({1: 1, 2: 2, 50: 3}), "InputError", "gaps"),
        (lambda s: handbook.fit({k: 2**k for k in range(30)}), "NoClosedFormError", "no closed form"),
    ],
)
def test_bad_input_names_its_cause(call, error, message):
    with pytest.raises(getattr(handbook, error), match=message):
        call(handbook.load("double-lattice-thrust"))


def test_a_file_without_n_is_solved_but_has_no_formulas(tmp_path):
    path = tmp_path / "triangle.toml"
    path.write_text(
        """
        format = 1
        title = "Triangle"
        joints = { A = "(0, 0)", B = "(8, 0)", C = "(4, 3)" }
        bars = { all = "A - B - C - A" }
        supports = { A = { at = "A", holds = "pin" }, B = { at = "B", holds = "roller" } }
        loads = { point = { at = "C" } }
        """
    )
    scheme = handbook.load(path)
    assert scheme.truss(P=6).forces() == pytest.approx({"A-B": 4, "B-C": -5, "C-A": -5})
    with pytest.raises(handbook.InputError, match="has no n"):
        scheme.formula_ids()
