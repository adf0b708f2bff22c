import pytest


@pytest.mark.parametrize(
    ("words", "scheme"),
    [
        ("baltimore", "baltimore"),
        ("N truss", "pratt-"),
        ("bowstring", "roof-bowstring"),
        ("Warren truss", "warren"),
    ],
)
def test_search_leads_to_the_scheme(visit, words, scheme):
    page = visit("", ready=False, search=True, viewport={"width": 1280, "height": 800}).page
    page.click(".md-search__input")
    page.wait_for_function(
        "!document.querySelector('.md-search-result__meta').textContent.includes('Initializing')"
    )
    page.keyboard.type(words)
    page.wait_for_selector(f'.md-search-result__item:first-child a[href*="schemes/{scheme}"]', timeout=10_000)
    page.click(".md-search-result__item:first-child a")
    page.wait_for_url(f"**/schemes/{scheme}*/**")
    assert page.locator('[id="deflection.uniform"]').count() == 1
