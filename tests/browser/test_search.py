from handbook.model import catalogue

FIRST = """async words => {
  const input = document.querySelector('.md-search__input');
  const results = document.querySelector('.md-search-result__meta');
  for (const text of input.value ? ['', words] : [words]) {
    const answered = new Promise(done => new MutationObserver(done).observe(results, {childList: true}));
    input.value = text;
    input.dispatchEvent(new KeyboardEvent('keyup'));
    await answered;
    await new Promise(done => setTimeout(done));
  }
  return document.querySelector('.md-search-result__list a').pathname;
}"""
USUAL = {
    "king post": "schemes/king-post",
    "Fink": "schemes/fink",
    "space frame": "schemes/triangular-girder",
    "X-brace": "schemes/x-braced",
    "warren truss": "schemes/warren",
    "ферма с треугольной решеткой": "schemes/warren",
    "pratt truss deflection": "schemes/pratt-through",
    "bowstr": "schemes/roof-bowstring",
    "Vierendeel girder": "not-covered",
    "attic truss": "not-covered",
    "raised-tie truss": "not-covered",
    "rules of thumb": "rules",
}


def test_search_puts_the_right_page_first_for_every_name(visit):
    page = visit("", ready=False, search=True, viewport={"width": 1280, "height": 800}).page
    with page.expect_response("**/names.json"):
        page.click(".md-search__input")
    page.wait_for_function(
        "!document.querySelector('.md-search-result__meta').textContent.includes('Initializing')"
    )
    names = {name: f"schemes/{x.id}" for x in catalogue.schemes() for name in catalogue.names(x)} | USUAL
    found = {name: page.evaluate(FIRST, name) for name in names}
    assert {name: path for name, path in found.items() if not path.endswith(f"/{names[name]}/")} == {}
    page.fill(".md-search__input", "")
    page.keyboard.type("king post")
    page.wait_for_selector('[data-named="king post"]')
    page.keyboard.press("Enter")
    page.wait_for_url("**/schemes/king-post/")
