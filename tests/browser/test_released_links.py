from tests.compatibility.calls import read_page
from tests.compatibility.record import broken, recorded, round_off


@recorded("links")
def test_a_stored_link_opens_with_the_same_inputs_and_results(browse, release, call, answer):
    assert answer["results"] or answer["forces"]
    found = read_page(browse(call).page)
    assert found["fields"]["weight"] == ("off" if "v=1" in call else "on")
    if "v=1" in call and answer["fields"]["load"] == "metre":
        # The errata page corrects these: a load per length has formulas of its own.
        corrected = {name for name in answer["results"] if name.endswith(".uniform")}
        assert all(f"{name}-per-length" in found["results"] for name in corrected)
        answer = answer | {"results": {x: y for x, y in answer["results"].items() if x not in corrected}}
    if answer["fields"].get("acts") == "together":
        # The point load of the page of forces is now the first in the list of added loads.
        renamed = {"Q": "P.1", "along": "along.1"}
        fields = {renamed.get(name, name): x for name, x in answer["fields"].items() if name != "acts"}
        answer = answer | {"fields": fields | {"shape.1": "joint"}}
    assert not broken(answer, found, zero=round_off(release))
