"""The folds that follow the calculator."""

from playwright.sync_api import expect

FETCHED = (
    "performance.getEntriesByType('resource').filter(x => /js\\/working\\/|working.json/.test(x.name)).length"
)


def test_the_worked_table_loads_on_demand_and_follows_the_calculator(visit):
    tool = visit("schemes/warren/?v=1&a=4&h=2&n=4")
    assert tool.page.evaluate(FETCHED) == 0
    tool.page.click("#worked-example > summary")
    coefficients = tool.page.locator("#maxwell-mohr .coefficient .answer")
    # For even n, C1 = n²(5n² − 2)/192 and C2 = n²/32.
    expect(coefficients).to_have_text(["6.5", "0.5"])
    tool.field("n").fill("6")
    expect(coefficients).to_have_text(["33.375", "1.125"])
    expect(tool.page.locator("#maxwell-mohr tbody tr:not([class])")).to_have_count(23)
    tool.part("workedLoad").select_option("deflection.point")
    expect(coefficients.last).to_have_text("0.375")
    assert not tool.scrolls_sideways()
    tool.field("n").fill("1")
    expect(tool.part("workedTable")).to_contain_text("no result")


def test_the_equivalent_beam_has_the_calculators_numbers(visit):
    tool = visit("schemes/warren/?v=1&a=4&h=3&n=4&E=2e11&F=0.001")
    tool.page.click("#compared-with-a-beam > summary")
    expect(tool.part("EA")).to_have_text("400 MN")
    expect(tool.part("EI")).to_have_text("900 MN·m²")
    tool.field("h").fill("2")
    expect(tool.part("EI")).to_have_text("400 MN·m²")


def test_a_link_to_a_coefficient_opens_the_force_method(visit):
    tool = visit("schemes/double-warren/#deflection.uniform-C4")
    expect(tool.page.locator('#redundants [id="deflection.uniform-C4"]')).to_be_visible()
