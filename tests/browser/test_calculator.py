import csv
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from handbook.analysis.pipeline.lookup import results
from handbook.model import catalogue
from handbook.model.scheme.values import resolve
from tests.assessed import assessed, one_area
from tests.compatibility.calls import read_page

PRATT = "schemes/pratt-through/"
FOOT, INCH, KIP, POUND = 0.3048, 0.0254, 4448.2216152605, 0.45359237


def python(name="pratt-through", **given):
    scheme = catalogue.find(name)
    return results(scheme, resolve(scheme, given)).numbers


def assert_shows(tool, expected, names=("deflection.uniform-per-length",)):
    found = tool.results()
    assert [found[name] for name in names] == pytest.approx([expected[name] for name in names], rel=1e-9)


def rows(table):
    return table.locator("tr").evaluate_all("rows => rows.map(r => [...r.cells].map(c => c.textContent))")


def test_span_depth_and_values_per_metre_become_sizes_and_joint_values(visit):
    tool = visit(PRATT, one_area())
    tool.enter({"span": 30, "depth": "2,5", "n": 12, "w.uniform": 8, "mass": "metre", "mu": 400})
    expected = python(n=12, a=2.5, h=2.5, P=20e3, m=500)
    assert_shows(tool, expected, ["deflection.uniform-per-length", "frequency.dunkerley"])
    expect(tool.part("conversions")).to_contain_text("8 kN/m × 30 m = 240 kN")
    sag = assessed("pratt-through", {"span": 30, "depth": 2.5, "n": 12, "w": 8000})["sag"]
    expect(tool.card("deflection")).to_contain_text(
        f"{sag * 1e3:.4g} mmat U[6], L = 30 mL/{int(30 / sag)}, within L/250"
    )
    tool.enter({"limit": int(30 / sag) + 1})
    expect(tool.card("deflection")).to_contain_text("exceeds")


@pytest.mark.parametrize(
    ("name", "inputs", "sizes", "length"),
    [
        ("tower-k", {"n": 6, "span": 30, "depth": 4}, {"a": 4, "h": 5, "P": 5e3}, 30),
        ("roof-pratt", {"n": 5, "span": 20, "depth": 4}, {"a": 2, "h": 0.8, "P": 2e3}, 20),
        ("equilateral-frame", {"n": 3, "span": 24}, {"a": 3, "P": 3e3}, 24),
        (
            "spatial-cantilever",
            {"n": 4, "span": 12, "depth": 2, "b": 3},
            {"a": 3, "h": 2, "b": 3, "P": 3e3},
            12,
        ),
        ("gerber-three-span", {"n": 3, "span": 28, "depth": 2}, {"a": 2, "h": 2, "P": 2e3}, 16),
    ],
)
def test_span_and_depth_suit_every_kind_of_scheme(visit, name, inputs, sizes, length):
    tool = visit(f"schemes/{name}/", inputs | {"w.uniform": 1000})
    assert_shows(tool, python(name, n=inputs["n"], **sizes))
    expect(tool.card("deflection")).to_contain_text(f"L = {length} m")


def test_another_way_of_entering_keeps_the_structure(visit):
    tool = visit(PRATT, {"span": 35, "n": 7, "w.uniform-top": 300})
    before = tool.results()
    for choices in (
        {"geometry": "sizes", "load": "area", "mass": "metre"},
        {"mass": "joint", "load": "metre"},
    ):
        tool.enter(choices)
        assert tool.results() == pytest.approx(before, rel=1e-12)
    expect(tool.field("a")).to_have_value("5")
    tool.enter({"load": "joint"})
    expect(tool.field("P.uniform")).to_have_value("50")


def test_a_roof_opens_with_its_pitch_and_with_dead_load_and_snow_per_area(visit):
    tool = visit("schemes/roof-pratt/")
    for name in ("pitch", "q.uniform", "q.dead", "spacing"):
        expect(tool.field(name)).to_be_visible()
    expect(tool.field("kind.uniform")).to_have_value("snow")
    tool.enter({"span": 20, "pitch": 45, "q.uniform": 1, "q.dead": 0.5, "spacing": 4, "weight": "off"})
    expect(tool.part("conversions")).to_contain_text("overall depth 10 m")
    assert tool.data()["reaction 1"] == pytest.approx(60e3)
    assert visit(tool.address_with("weight=off")).unfold().data() == pytest.approx(tool.data())


def test_load_cases_show_singly_and_together(visit):
    tool = visit(PRATT, one_area())
    tool.enter({"P.point": "−50"})
    found, point = tool.results(), python(P=50e3)
    for subject in ("deflection", "force.top-chord"):
        assert found[f"{subject}.point"] == pytest.approx(-point[f"{subject}.point"])
        loads = python()[f"{subject}.uniform-per-length"] - point[f"{subject}.point"]
        assert found[subject] == pytest.approx(loads + found[f"{subject}.own-weight"])
    assert found["reaction.a-y.own-weight"] == pytest.approx(tool.data()["mass"] * 9.80665 / 2)
    assert found["reaction.a-y"] == pytest.approx(tool.data()["reaction 1"])
    expect(tool.part("loads")).to_contain_text("bar 3, 4.243 m long")


def test_the_working_has_the_numbers_in_it(visit):
    working = (
        visit(PRATT, one_area(), viewport={"width": 1280, "height": 800})
        .unfold()
        .page.locator('[data-working="deflection.uniform-per-length"]')
    )
    expect(working).to_contain_text("P=wa=10000·3=30000")
    expect(working).to_contain_text("Δ=P(C1a3+C2c3+C3h3)h2EF=30000(108·33+8·4.242643+2·33)")
    expect(working).to_contain_text("=0.01895 m=18.95 mm")


def test_us_units_convert_both_ways(visit):
    tool = visit(PRATT, {"n": 8})
    before = tool.results()
    tool.enter({"units": "us"})
    assert tool.results() == before
    expect(tool.field("span")).to_have_value("78.7402")
    tool.enter({"span": 80, "depth": 10, "w.uniform": 1500, "F": 5, "m": 2000})
    tool.page.get_by_label("Material").select_option("Steel, 29000 ksi")
    expect(tool.field("E")).to_have_value("29000")
    sizes = {"a": 10 * FOOT, "h": 10 * FOOT, "F": 5 * INCH**2}
    expected = python(**sizes, P=15 * KIP, E=29000 * KIP / INCH**2, m=2000 * POUND)
    assert_shows(tool, expected)
    inches = f"{expected['deflection.uniform'] / INCH:.4g} in"
    expect(tool.card("deflection")).to_contain_text(f"{tool.data()['sag'] / INCH:.4g} in")
    expect(tool.page.locator('[data-working="deflection.uniform-per-length"] .answer')).to_have_text([inches])
    expect(tool.page.locator('[data-working="frequency.dunkerley"] .answer').first).to_contain_text(
        f"{expected['frequency.dunkerley']:.6g}"[:4]
    )
    tool.enter({"units": "si"})
    expect(tool.field("span")).to_have_value("24.384")


def test_the_headline_is_the_real_frequency_and_each_bound_names_its_motion(visit):
    tool = visit("schemes/portal-frame/", {"v": 1, "fmin": 4})
    expect(tool.card("frequency")).to_contain_text("2.438 Hzsway mode")
    expect(tool.card("frequency").locator(".fail")).to_have_text("below 4 Hz")
    row = tool.part("others").locator("tr", has=tool.page.locator('[data-result="frequency.lower"]'))
    expect(row).to_contain_text("vertical motion only")
    expect(row).to_contain_text("4.586 Hz")


def test_the_table_over_n_keeps_the_total_load_and_mass(visit):
    table = rows(visit(PRATT, {"m": 500, "P.uniform": 30e3}).unfold().part("table"))
    assert {row[table[0].index("Mass, kg")] for row in table[1:]} == {"7000"}
    # The bottom chord carries about W L / (8 h) at every n.
    assert all(190 < float(row[table[0].index("Tension, kN")]) < 285 for row in table[1:])


def test_us_units_open_with_round_numbers_and_take_feet_with_inches(visit):
    switched, linked = visit(PRATT), visit(PRATT, {"units": "us"})
    switched.enter({"units": "us"})
    for tool in (switched, linked):
        shown = [tool.field(name).input_value() for name in ("span", "depth", "w.uniform", "E", "fy", "code")]
        assert shown == ["80", "10", "700", "29000", "50", "aisc"]
    for text in ("80' 6\"", "80'-6\"", "80 ft 6 in", "80-6", "80.5'", '966"', "80' 5 2/2\"", "80′6″"):
        linked.enter({"span": text})
        expect(linked.part("conversions")).to_contain_text("700 plf × 80.5 ft")
    linked.enter({"span": "80' 13"})
    expect(linked.page.locator("#error-span")).to_contain_text("below 12")
    switched.enter({"units": "si"})
    expect(switched.field("span")).to_have_value("24")


def test_a_link_restores_the_calculation(visit):
    tool = visit("schemes/spatial-cantilever/")
    tool.enter({"F.top": 25, "units": "us", "geometry": "sizes", "load": "joint", "mass": "metre"})
    tool.enter({"supports": "rigid", "a": 7, "P.point": 2, "mu": 100, "limit": 400, "n": 9})
    restored = visit(tool.address_with("n=9"))
    assert restored.results() == pytest.approx(tool.results(), rel=1e-12)
    assert read_page(restored.page)["fields"] == read_page(tool.page)["fields"]
    expect(restored.page.locator(".notice.warning", has_text="link")).to_have_count(0)


def test_a_link_of_format_1_keeps_its_meaning(visit):
    link = (
        "v=1&span=30&depth=2.5&n=12&w.uniform=8000&F=0.004&m=500&P.point=10000"
        "&F.top=0.006&E=200000000000&limit=300&units=us"
    )
    tool = visit(f"{PRATT}?{link}")
    given = {"n": 12, "a": 2.5, "h": 2.5, "F": 0.004, "F.top": 0.006, "E": 2e11, "m": 500}
    assert_shows(tool, python(**given, P=20e3), ["deflection.uniform-per-length", "frequency.dunkerley"])
    assert_shows(tool, python(**given, P=10e3), ["deflection.point"])
    assert tool.data()["reaction 1"] == pytest.approx(125e3)
    stored = dict(parse_qsl(urlsplit(tool.part("address").text_content()).query))
    assert stored.items() >= (dict(parse_qsl(link)) | {"v": "2", "weight": "off"}).items()


@pytest.mark.parametrize("name", ["span", "units", "v", "<b id=planted>"])
def test_markup_in_a_link_stays_text(visit, name):
    tool = visit(PRATT, {"n": 6, name: "<i id=planted>"})
    assert tool.page.locator("#planted").count() == 0
    if name == "span":
        expect(tool.field("span")).to_have_value("<i id=planted>")
        assert not tool.results()
    else:
        expect(tool.part("notices")).to_contain_text("<i id=planted>")


def test_bad_input_is_marked_at_its_field_and_clears_the_results(visit):
    tool = visit(PRATT)
    before = tool.results()
    for name, text, message in [
        ("span", "", "Enter a number"),
        ("span", "2..4", "Enter a number"),
        ("span", "1e999", "Too large"),
        ("depth", "0", "above zero"),
        ("F.top", "-3", "above zero"),
        ("E", "29,000", "write 29000 or 29.000"),
        ("n", "4,5", "whole number"),
        ("n", "2", "starts at n = 3"),
        ("n", "10001", "At most 10000"),
    ]:
        good = tool.field(name).input_value()
        tool.enter({name: text})
        expect(tool.field(name)).to_have_attribute("aria-invalid", "true")
        expect(tool.page.locator(f'[id="error-{name}"]')).to_contain_text(message)
        assert not tool.results()
        assert tool.page.locator(".tool :is(.card, table, svg, math)").count() == 0
        tool.enter({name: good})
        assert tool.results() == pytest.approx(before)


def test_a_mechanism_gives_the_nearest_valid_n_and_no_number(visit):
    tool = visit("schemes/triple-lattice-girder/", {"n": 5})
    expect(tool.part("summary")).to_contain_text("A mechanism at n = 5")
    expect(tool.part("summary").get_by_role("button")).to_have_text(["n = 4", "n = 6"])
    assert tool.page.locator(".tool :is(.card, table, svg, math)").count() == 0
    tool.page.get_by_role("button", name="n = 6").click()
    assert "deflection.uniform-per-length" in tool.results()
    assert "5" not in [row[0] for row in rows(tool.unfold().part("table"))]


def test_warnings_about_the_sag(visit):
    tool = visit(PRATT)
    expect(tool.page.locator(".tool .notice")).to_have_count(0)
    tool.enter({"depth": 0.3})
    expect(tool.part("summary")).to_contain_text("Too large for linear theory")
    lattice = visit("schemes/double-lattice-thrust/", {"n": 4, "P.uniform": 52000 / 9})
    assert abs(lattice.results()["deflection.uniform"]) < 0.01
    expect(lattice.card("deflection")).to_contain_text("164.7 mm")
    expect(lattice.card("deflection")).to_contain_text("exceeds L/250")
    overhangs = visit("schemes/pratt-overhangs/", {"limit": 400})
    expect(overhangs.card("deflection")).to_contain_text("Governing: 16.77 mm upwards at U[-2], L = 6 m")
    expect(overhangs.card("deflection")).to_contain_text("exceeds")


def test_the_drawing_follows_n_and_the_proportions(visit):
    tool = visit(PRATT, {"n": 5, "span": 20, "depth": 5})
    bars = tool.part("diagram").locator(".bars")
    assert bars.inner_html().count("M") == 17
    assert bars.evaluate("path => path.getBBox().width / path.getBBox().height") == pytest.approx(4, rel=0.01)


@pytest.mark.parametrize(("locale", "point"), [("en-GB", "."), ("de-DE", ",")])
def test_the_table_goes_into_a_spreadsheet(visit, locale, point):
    tool = visit(PRATT, {"span": 36}, locale=locale, permissions=["clipboard-read", "clipboard-write"])
    tool.unfold()
    with tool.page.expect_download() as download:
        tool.page.click("[data-download=over-n]")
    table = list(csv.reader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert table[0][:3] == ["n", "a, m", "Deflection, mm"]
    assert len(table) == 13 == tool.part("plot").locator(".series circle").count() + 1
    for n, a, sag, *_ in table[1:]:
        expected = assessed("pratt-through", {"v": 1, "n": n, "span": 36})["sag"]
        assert (float(a), float(sag)) == pytest.approx((36 / int(n), expected * 1e3), rel=1e-8)
    tool.page.click("[data-copy=over-n]")
    expect(tool.page.locator("[data-copy=over-n]")).to_have_text("Copied")
    copied = [line.split("\t") for line in tool.page.evaluate("navigator.clipboard.readText()").splitlines()]
    assert copied[1:] == [[cell.replace(".", point) for cell in row] for row in table[1:]]


def test_without_javascript_the_default_table_is_there(visit):
    plain = visit(PRATT, ready=False, java_script_enabled=False).page
    expect(plain.locator(".tool form")).to_be_hidden()
    expect(plain.locator(".tool button:visible")).to_have_count(0)
    for selector in (".drawing svg", ".formula math", ".fallback table"):
        expect(plain.locator(selector).first).to_be_visible()
    live = rows(visit(PRATT).unfold().part("table"))
    assert rows(plain.locator(".fallback")) == [
        [n, sag, hertz, *rest] for n, _, sag, _, hertz, _, *rest in live
    ]


def test_the_keyboard_is_enough(visit):
    tool = visit(PRATT, one_area())
    keyboard = tool.page.keyboard
    tool.field("span").focus()
    for text in ("4", "10", "5"):
        keyboard.press("Tab")
        keyboard.type(text)
    keyboard.press("Enter")
    assert_shows(tool, python(n=10, a=2.4, h=4, P=12e3))
    # These keys pass the button that removes the load, and add one on part of the span.
    for key in ["Tab", "Tab", "Enter", "Tab", "Tab", "Enter", "7"]:
        keyboard.press(key)
    stored = dict(parse_qsl(urlsplit(tool.address_with("w.1=7000")).query))
    assert (stored["shape.1"], stored["to.1"]) == ("part", "12")


def test_feet_and_inches_wait_for_us_units_which_bring_aisc_and_hss(visit):
    tool = visit(PRATT)
    assert tool.page.locator(".tool [name]:visible").first.get_attribute("name") == "units"
    tool.enter({"span": "60'6"})
    expect(tool.page.locator("#error-span")).to_contain_text("US units")
    tool.enter({"units": "us"})
    expect(tool.part("notices")).to_contain_text("AISC 360")
    expect(tool.field("span")).to_have_value("60.5")
    expect(tool.part("groups")).to_contain_text("ASCE 7")
    expect(tool.card("verdict")).to_contain_text("OK; ")
    assert {name.split()[0] for name in tool.sections().values()} == {"HSS"}
    tool.enter({"units": "si"})
    expect(tool.part("groups")).to_contain_text("EN 1990")
    assert (tool.sections(), tool.field("E").input_value()) == ({}, "210")


def test_a_field_that_takes_a_sign_asks_for_a_keyboard_that_has_one(visit):
    signed = visit(PRATT).page.locator(".tool [data-rule*=signed]")
    assert set(signed.evaluate_all("fields => fields.map(x => x.inputMode)")) == {"text"}


def test_the_best_depth_is_marked_and_can_be_used(visit):
    tool = visit("schemes/king-post/").unfold()
    before = tool.data()["mass"]
    tool.part("study").click()
    expect(tool.part("depths").locator("svg .least")).to_have_count(3)
    lightest = min(tool.column("depths", 1))
    tool.page.get_by_role("button", name="Use it").click()
    assert tool.data()["mass"] == pytest.approx(lightest) and lightest < before
    expect(tool.card("verdict")).to_contain_text("OK; ")
