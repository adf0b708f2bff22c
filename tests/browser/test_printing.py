"""The calculator prints as a calculation sheet."""

import pytest
from playwright.sync_api import expect

A4 = {"width": 680, "height": 1000}  # within the margins, in pixels


def printed(tool):
    tool.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    tool.page.emulate_media(media="print")
    tool.page.set_viewport_size(A4)
    return tool.page.locator("article").inner_text().replace("\u00a0", " ")


def test_the_sheet_has_the_inputs_the_drawing_and_the_working(visit):
    tool = visit("schemes/pratt-through/", {"v": 1, "span": 30}, color_scheme="dark")
    sheet = printed(tool)
    for text in ("Pratt truss", "Span\n30 m", "pratt-through/force.top-chord.uniform", "?v=2&span=30"):
        assert text in sheet
    assert "Working for joint C, in N, m, Pa and kg" in sheet
    expect(tool.card("deflection")).to_have_css("background-color", "rgba(0, 0, 0, 0)")
    expect(
        tool.page.locator("article :is(input, select, button:not([data-marks]), h2):visible")
    ).to_have_count(0)
    expect(tool.part("printed-drawing").locator("text", has_text="U[4]")).to_be_visible()


def test_both_pages_print_the_same_sheet_with_each_step_of_a_check(visit):
    link = {"v": 3, "w.dead": 2e3, "shape.1": "part", "w.1": 8e3, "to.1": 12}
    sheet, other = (printed(visit(f"schemes/pratt-through/{page}", link)) for page in ("", "forces/"))
    body = [
        text[text.index("Calculation sheet") : text.index("This link restores")] for text in (sheet, other)
    ]
    assert body[0] == body[1]
    for text in (
        "Load 1: load on part of the span. Load: 8 kN/m; Ends at: 12 m; Kind: Live",
        "1.35 dead + 1.5 live + 0.75 snow + 0.9 wind",
        # By hand for the top chord: r = 46.79 mm, and curve a gives 0.7726 at λ = 0.8391.
        "SHS 120x5: A = 22.73 cm², I = 497.7 cm⁴",
        "3 m / 46.79 mm = 64.11",
        "0.7726 × 22.73 cm² × 355 MPa / 1 = 623.5 kN",
    ):
        assert text in sheet


@pytest.mark.parametrize("more", [{}, {"camber": 0.001, "temperature": 9, "w.uniform": 4e3, "P.point": 2e4}])
def test_no_column_runs_off_the_paper(visit, more):
    tool = visit("schemes/pratt-two-span/", {"v": 2, "settlement.B": 0.01, "temperature.top": 20} | more)
    printed(tool)
    assert tool.clipped_numbers() == []
    assert not tool.scrolls_sideways()
