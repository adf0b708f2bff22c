"""`show` and `page` give results, and the machinery on request."""

from pathlib import Path

import pytest
from bs4 import BeautifulSoup

HANGERS = Path(__file__).parents[2] / "examples" / "numbers" / "three-hangers.toml"


def test_three_hangers_are_resolved(handbook):
    code, shown, _ = handbook("show", HANGERS)
    assert code == 0 and "S_1 = P c³/(c³ + 2 h³)" in shown and "R_1" not in shown
    assert "R_1 = -δ_10/δ_11" in handbook("show", HANGERS, "force.middle.point", "--force-method")[1]


def test_the_square_of_a_root_is_a_number(handbook, scheme_file):
    square = scheme_file(HANGERS.read_text().replace('["a", "h"]', '["a", "a"]'))
    shown = handbook("show", square, "force.middle.point")[1]
    assert "S_1 = √2 P/(√2 + 1)" in shown


def test_a_page_has_the_answer_first_and_the_working_in_folds(handbook, tmp_path):
    assert handbook("page", HANGERS, "-o", tmp_path / "page.html")[0] == 0
    page = BeautifulSoup((tmp_path / "page.html").read_text(encoding="utf-8"), "html.parser")
    answer = page.find(id="force.middle.point")
    assert answer.math.text == "S1=Pc3c3+2h3" and not answer.find_parent("details")
    assert "δ10" in page.select_one("details#redundants").text
    assert [x.text for x in page.select("table.worked tbody tr:not([class]) th")] == ["A-D", "C-D", "B-D"]


def test_the_worked_table_ends_in_the_coefficients(handbook):
    shown = handbook("show", "warren", "--worked", "n=4")[1]
    assert "= 6.5 × a³/h², so C1 = 6.5" in shown and "= 0.5 × c³/h², so C2 = 0.5" in shown


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["warren", "frequency.dunkerley", "--worked"], "needs a deflection"),
        (["warren", "--json", "--worked"], "neither --json"),
        (["triple-lattice-girder", "--worked", "n=2"], "mechanism"),
    ],
)
def test_a_table_that_cannot_be_worked_is_refused(handbook, words, cause):
    code, _, error = handbook("show", *words)
    assert code and cause in error


def test_a_girder_ends_with_its_equivalent_beam(handbook):
    shown = handbook("show", "pratt-through")[1]
    assert shown.count("GA = E A_d A_v a h²/(A_d h³ + A_v c³)") == 2  # and in the engineer's form
    assert "EI = 2835 MN·m²" in shown and "It includes the shear of the web" in shown
