import pytest

import handbook as api


def column(page, place):
    return [
        float(x.replace("−", "-"))
        for x in page.locator(f"#live-table td:nth-child({place})").all_inner_texts()
    ]


def test_the_live_table_gives_the_numbers_of_the_solved_truss(visit):
    tool = visit("schemes/pratt-through/any-joint/")
    page, truss = tool.page, api.load("pratt-through").truss(n=9, F_top="45 cm2")
    for name, text in {"n": "9", "j": "3", "F.top": "45"}.items():
        page.fill(f"#live-table [name='{name}']", text)
    load = truss.values["P"]
    shape = [1e3 * load * x for x in truss.influence(joint="L[3]").values()]
    assert column(page, 2) == pytest.approx(shape, rel=1e-3)

    page.select_option("#in-result", "influence.verticals-1")
    lines = [truss.influence(bar=f"L[{i}]-U[{i}]") for i in range(1, 9)]
    assert column(page, 2) == pytest.approx([load / 1e3 * x["L[3]"] for x in lines], rel=1e-3)
    tensions = [load / 1e3 * sum(max(y, 0) for y in x.values()) for x in lines]
    assert column(page, 3) == pytest.approx(tensions, rel=1e-3)
    assert not tool.scrolls_sideways()
    assert tool.clipped() == []

    page.fill("#in-j", "10")
    assert "no joint 10" in page.inner_text("#live-table [data-part=notices]")
    assert column(page, 2) == []
