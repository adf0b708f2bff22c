"""An indeterminate truss leads with its answer, and a long formula names what repeats."""

import pytest

from handbook.algebra.plain import plain
from handbook.algebra.tree import symbols
from handbook.analysis.surveys.convergence import approaches, corrected_limit
from handbook.formulas.printing.classes import by_class, decided
from handbook.formulas.printing.reading import as_derived
from handbook.formulas.printing.resolved import resolved
from handbook.formulas.printing.table import Table
from handbook.model.scheme.values import resolve
from tests.schemes import listed


def written(layout, n=100):
    return {x.symbol: plain(decided(x.value, n)) for x in layout.definitions()}


def lead(name):
    scheme, entry = listed(name)
    return corrected_limit(scheme, entry, approaches(scheme, entry, resolve(scheme)))


def test_the_pier_of_two_spans_takes_five_quarters_of_a_span_and_a_share_for_shear():
    entry = listed("warren-two-span")[1]
    assert written(resolved(entry, entry.formulas["reaction.b-y.uniform"])) == {
        "Y_B": "P (n - 1) ((10 n² + 2 n + 1) a³ + 3 c³)/q_1",
        "q_1": "(8 n² + 1) a³ + 3 c³",
        "c": "√(a² + 4 h²)",
    }


@pytest.mark.parametrize("name", ["double-warren", "fixed-ends", "pratt-unequal-spans", "gable-tied"])
def test_no_row_of_the_table_holds_a_gap_or_a_redundant(name):
    scheme, entry = listed(name)
    table = Table(scheme, entry)
    assert table.shared is None and table.force_method.shared
    for result in (x for row in table.all_rows for x in row.results):
        used = set().union(*(symbols(x.value) for x in result.layout.definitions()))
        assert result.is_resolved and not any(x.startswith(("B_", "R_", "delta_")) for x in used)


def test_a_long_deflection_leads_with_the_beams_limit_and_a_short_one_does_not():
    found = written(lead("pratt-two-span")[1])
    # A span with one end fixed: wL⁴/192EI at midspan, with I = Fh²/2.
    assert (found["Delta"], found["L"]) == ("(w L⁴/(96 h² E F)) κ", "2 n a")
    assert found["kappa"].startswith("1 + ")
    assert lead("fixed-ends") is None


def test_the_depth_of_a_parker_truss_is_written_once():
    entry = listed("parker")[1]
    formula = entry.formulas["deflection.uniform"]
    named, in_full = written(as_derived(entry, formula)), written(by_class(entry, formula))
    assert named["y_i"] == "h + (2 n - i) (i - 2) f/(n - 1)²"
    assert named["t_i"] == "√(a² + y_i²)"
    assert "y_i² y_(i+1)²" in named["C_3"]
    assert len(named["C_3"]) < len(in_full["C_3"]) / 1.8


def test_a_lenticular_truss_names_the_lengths_of_its_chords():
    entry = listed("lenticular")[1]
    named = written(as_derived(entry, entry.formulas["deflection.uniform"]))
    assert "s_i³" in named["C_1"] and "t_i³" in named["C_1"] and "3/2" not in named["C_1"]
