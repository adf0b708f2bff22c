from handbook import catalogue

FIRST = """async words => {
  const [input, list] = ['.md-search__input', '.md-search-result__list'].map(x => document.querySelector(x));
  const changed = () => new Promise(done => new MutationObserver(done).observe(list, {childList: true}));
  for (const text of list.firstChild ? ['', words] : [words]) {
    const answered = changed();
    input.value = text;
    input.dispatchEvent(new KeyboardEvent('keyup'));
    await answered;
  }
  return list.querySelector('a').pathname;
}"""
USUAL = {
    "king post": "schemes/roof-howe",
    "space frame": "schemes/triangular-girder",
    "X-brace": "schemes/double-lattice",
    "warren truss": "schemes/warren",
    "ферма с треугольной решеткой": "schemes/warren",
    "Vierendeel": "not-covered",
    "attic truss": "not-covered",
    "raised-tie truss": "not-covered",
    "rules of thumb": "rules",
}


def test_search_puts_the_right_page_first_for_every_name(visit):
    page = visit("", ready=False, search=True, viewport={"width": 1280, "height": 800}).page
    page.click(".md-search__input")
    page.wait_for_function(
        "!document.querySelector('.md-search-result__meta').textContent.includes('Initializing')"
    )
    names = {name: f"schemes/{x.id}" for x in catalogue.schemes() for name in (x.title, *x.aliases)} | USUAL
    found = {name: page.evaluate(FIRST, name) for name in names}
    assert {name: path for name, path in found.items() if not path.endswith(f"/{names[name]}/")} == {}
