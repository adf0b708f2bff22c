from tests.compatibility.calls import read_page
from tests.compatibility.record import broken, recorded


@recorded("links")
def test_a_stored_link_opens_with_the_same_inputs_and_results(visit, release, call, answer):
    assert answer["results"] or answer["forces"]
    assert not broken(answer, read_page(visit(call).page))
