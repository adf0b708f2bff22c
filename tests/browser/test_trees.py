from tests.algebra.samples import MALFORMED, SAMPLES

TRY = """async ([root, trees]) => {
  const { value, decided } = await import(`${root}js/formulas/tree.js`);
  const { equation } = await import(`${root}js/ui/mathml.js`);
  const tried = (call) => { try { return call() } catch (error) { return error.message } };
  return trees.map(tree => [
    tried(() => value(tree, { n: 7 })),
    ...[1000, 1].map(room => tried(() => equation(room, decided(tree, { n: 7 })).textContent)),
  ]);
}"""


def tried(visit, address, trees):
    return visit("notation/", ready=False).page.evaluate(TRY, [address, trees])


def test_every_operator_has_the_value_that_it_has_in_python(visit, address):
    found = tried(visit, address, [tree for tree, _ in SAMPLES])
    assert [number for number, *_ in found] == [number for _, number in SAMPLES]


def test_a_maximum_takes_all_its_operands(visit, address):
    assert tried(visit, address, [("max", 1, 2, 3)]) == [[3, "max(1,2,3)", "max(1,2,3)"]]


def test_a_malformed_tree_is_an_error(visit, address):
    assert all(
        "operator" in number and "operator" in text for number, text, _ in tried(visit, address, MALFORMED)
    )
