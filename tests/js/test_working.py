"""For every scheme, the worked table adds up to the formula, in the browser as in Python."""

from dataclasses import replace

import pytest

from handbook.analysis.maxwell_mohr import blocks
from handbook.analysis.surveys.as_beam import section_numbers
from handbook.formulas.equivalent.section import Section, equivalent_section
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.layout import layout
from handbook.formulas.printing.coefficients import coefficient_at
from handbook.formulas.printing.shares import worked_formulas
from handbook.model import catalogue
from tests.js.agreement import small_counts, unusual_values
from tests.schemes import is_determinate, listed


@pytest.mark.parametrize("name", catalogue.ids())
def test_the_subtotals_are_the_coefficients_and_the_total_is_the_deflection(node, name):
    scheme, entry = listed(name)
    values = unusual_values(scheme, small_counts(scheme)[-1])
    shown = node.call("tests/js/working.js", "worked", name, vars(values))
    exact = Evaluation(entry, replace(values, E=1.0, F=1.0, P=1.0, areas={}, rigid=False))
    for formula in worked_formulas(entry):
        found = shown["blocks"][formula.id]
        assert sum(x["subtotal"] for x in found) == pytest.approx(exact.result(formula), abs=1e-9)
        if is_determinate(name):
            printed = {
                x.symbol: coefficient_at(x, exact, values.n) for x in layout(entry, formula).coefficients
            }
            named = {x["shares"][0]["symbol"]: x["coefficient"] for x in found if "coefficient" in x}
            assert {x: named.get(x, 0) for x in printed} == pytest.approx(printed, abs=1e-9)

    first = worked_formulas(entry)[0]
    for own, other in zip(blocks(scheme, entry, first, values), shown["blocks"][first.id], strict=True):
        assert [x.name for x in own.members] == [x["name"] for x in other["members"]]
        assert [x.product for x in own.members] == pytest.approx(
            [x["product"] for x in other["members"]], abs=1e-9
        )
        assert own.coefficient == pytest.approx(other.get("coefficient"), abs=1e-9)

    if isinstance(section := equivalent_section(scheme, entry), Section):
        steel = replace(values, properties={"density": 7850.0})
        assert shown["section"] == pytest.approx(section_numbers(section, steel))
