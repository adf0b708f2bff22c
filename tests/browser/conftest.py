"""Opens the built site in Chromium, served under a sub-path as on GitHub Pages."""

import os
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlencode

import pytest
from playwright.sync_api import Error, sync_playwright

SUB_PATH = "/some/where/"
NO_SEARCH = "X-No-Search"
PHONE = {"width": 375, "height": 740}
# A selector of Playwright's would search all the MathML for shadow roots, each time it is tried.
READY = "document.querySelector('.tool[data-ready]')?.checkVisibility()"
UNPAINTED = """const sheet = new CSSStyleSheet();
sheet.replaceSync('html { visibility: hidden }');
document.adoptedStyleSheets = [sheet]"""
UNFOLD = """Promise.all([...document.querySelectorAll('.tool details:not([open])')].map(fold =>
  new Promise(done => { fold.addEventListener('toggle', () => done()); fold.open = true })))"""
UNLISTED = "fields => fields.flatMap(x => x.closest('.load[hidden]')?.dataset.load ?? [])"
# Sets fields as typing would. The results are not laid out meanwhile, which takes longer than computing them.
# The working is written for the last field alone, as it is left out while its fold is closed.
ENTER_AT_ONCE = """fields => {
  const [entries, results] = [Object.entries(fields), document.querySelectorAll('.needs-result')];
  const folds = document.querySelectorAll('.needs-result details[open]');
  for (const part of results) part.style.display = 'none';
  for (const [name, text] of entries) {
    for (const fold of folds) fold.open = name === entries.at(-1)[0];
    const field = document.querySelector('.tool form').elements[name];
    field.value = text;
    const changed = field instanceof RadioNodeList ? [...field].find(x => x.checked) : field;
    changed.dispatchEvent(new Event('input', { bubbles: true }));
  }
  for (const part of results) part.style.display = '';
}"""
WORKING = """Object.fromEntries([...document.querySelectorAll('[data-working]')]
  .map(box => [box.dataset.working, box.querySelector('.answer').textContent]))"""
VERDICTS = """Object.fromEntries([...document.querySelectorAll('[data-card]')].map(card =>
  [card.dataset.card, [...card.querySelectorAll('.pass, .fail, .open')].map(x => x.className)]))"""
# Opens every fold, and measures the residue classes one at a time and then side by side.
CLIPPED = """(document.querySelector('.variant') ? [true, false] : [true]).flatMap(one => {
  for (const fold of document.querySelectorAll('details:not(.tool *)')) fold.open = true;
  document.body.classList.toggle('one-class', one);
  return [...document.querySelectorAll('.equation')]
    .filter(x => x.scrollWidth > x.clientWidth + 1 || x.getBoundingClientRect().right > innerWidth
      || /[=∑]$/.test(x.firstChild.textContent))
    .map(x => x.textContent);
})"""
CLIPPED_NUMBERS = """[
  ...[...document.querySelectorAll('.tool :is(td, .card > *)')].filter(x => x.checkVisibility())
    .filter(x => x.scrollWidth > x.clientWidth + 1 || x.getBoundingClientRect().right > innerWidth)
    .map(x => x.textContent),
  ...[...document.querySelectorAll('.tool input[data-kind]')].filter(x =>
    x.checkVisibility() && x.scrollWidth > x.clientWidth + 1).map(x => `${x.name} = ${x.value}`),
]"""


class Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def translate_path(self, path):
        return super().translate_path(path[len(SUB_PATH) - 1 :] if path.startswith(SUB_PATH) else "/outside")

    def end_headers(self):
        self.send_header("Cache-Control", "max-age=3600")
        super().end_headers()

    def do_GET(self):
        if not (self.path.endswith("search_index.json") and self.headers[NO_SEARCH]):
            return super().do_GET()
        index = b'{"config": {"lang": ["en"]}, "docs": []}'
        self.send_response(200)
        self.send_header("Content-Length", str(len(index)))
        self.end_headers()
        self.wfile.write(index)

    def log_message(self, *_):
        pass


@contextmanager
def served(site):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()


@contextmanager
def launched():
    found = map(shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser"))
    path = os.environ.get("HANDBOOK_CHROMIUM") or next(filter(None, found), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(
                executable_path=path, args=["--disable-background-networking", "--disable-quic"]
            )
        except Error as error:
            pytest.fail(f"no Chromium: install it, or name it in HANDBOOK_CHROMIUM\n{error}", pytrace=False)
        yield browser
        browser.close()


@pytest.fixture(scope="session")
def address(site):
    with served(site) as found:
        yield found


# Playwright's event loop must end with these tests, or no other test could start one.
@pytest.fixture(scope="module")
def chromium():
    with launched() as browser:
        yield browser


class Tool:
    """Works a page as its reader would."""

    def __init__(self, page):
        self.page = page

    def field(self, name):
        return self.page.locator(f'.tool [name="{name}"]')

    def part(self, name):
        return self.page.locator(f'[data-part="{name}"]')

    def card(self, name):
        return self.page.locator(f'[data-card="{name}"]')

    def unfold(self):
        self.page.evaluate(UNFOLD)
        return self

    def enter(self, fields):
        """Types into text fields, and chooses in lists and switches."""
        self.unfold()
        for name, text in fields.items():
            for load in self.field(name).evaluate_all(UNLISTED):
                self.add_load(f'[data-adds="{load}"]')
            if self.field(name).count() > 1:
                self.page.check(f'.tool [name="{name}"][value="{text}"]')
            elif self.page.locator(f'select[name="{name}"]').count():
                self.field(name).select_option(text)
            else:
                self.field(name).fill(str(text))

    def add_load(self, entry):
        """Chooses in the menu of loads, by a selector."""
        self.part("add").click()
        self.part("menu").locator(entry).click()

    def enter_at_once(self, fields):
        """Does what `enter` does in one call to the browser, and leaves the folds as they are."""
        self.page.evaluate(ENTER_AT_ONCE, fields)

    def results(self):
        """Reads the results in SI by formula id. The loads together go by the id without its load."""
        return self.page.evaluate(
            "Object.fromEntries([...document.querySelectorAll('[data-result]')]"
            ".map(cell => [cell.dataset.result, Number(cell.value)]))"
        )

    def data(self):
        """Reads the headline numbers and those of the screening in SI, by name."""
        pairs = self.page.evaluate(
            "[...document.querySelectorAll('data[data-name]')].map(x => [x.dataset.name, x.value])"
        )
        return {name: text if name == "mode" else float(text) for name, text in pairs}

    def shown(self):
        """Reads the page in the form that tests/js/agreement.py compares with Python."""
        return {
            "data": self.data(),
            "verdicts": self.page.evaluate(VERDICTS),
            "results": self.results(),
            "working": self.page.evaluate(WORKING),
        }

    def bar_forces(self):
        return self.column("bar-table", 1)

    def column(self, part, place):
        """Reads a column of a table in SI."""
        cells = self.part(part).locator(f"tbody tr > :nth-child({place + 1}) data")
        return cells.evaluate_all("cells => cells.map(x => Number(x.value))")

    def pick(self):
        self.part("pick").click()
        self.page.wait_for_selector("[data-part=clear]:not([hidden]), .tool .notice")

    def sections(self):
        """Reads the sections that are chosen. A part without one follows its group."""
        lists = self.page.locator("[name^='section.']")
        return dict(lists.evaluate_all("x => x.filter(y => y.value).map(y => [y.name, y.value])"))

    def address_with(self, text):
        self.page.wait_for_function("text => location.search.includes(text)", arg=text)
        return self.page.url

    def screens(self):
        return self.page.evaluate("document.fonts.ready.then(() => document.body.scrollHeight / innerHeight)")

    def clipped(self):
        """Lists the formulas that are cut off, or whose first line ends at = or Σ."""
        return self.page.evaluate(CLIPPED)

    def clipped_numbers(self):
        """Lists the numbers in view that reach beyond the screen, their cell, their card or their field."""
        return self.page.evaluate(CLIPPED_NUMBERS)

    def scrolls_sideways(self):
        return self.page.evaluate("document.documentElement.scrollWidth > innerWidth")


class Tab:
    """A tab has a phone's size and nothing stored. It notes console errors and requests beyond the site."""

    def __init__(self, chromium, address, search=False, **options):
        self.address, self.faults = address, []
        self.page = chromium.new_context(**{"viewport": PHONE, "locale": "en-GB"} | options).new_page()
        self.page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on("request", self._check_request)
        if not search:  # the theme would read and index the whole site for each page
            self.page.set_extra_http_headers({NO_SEARCH: "1"})
            self.page.add_init_script("window.Worker = class extends EventTarget { postMessage() {} }")

    def _check_request(self, request):
        if not request.url.startswith((self.address, "data:", "blob:")):
            self.faults.append(f"request to {request.url}")

    def open(self, path, inputs=None, ready=True):
        query = f"?{urlencode(inputs)}" if inputs else ""
        self.page.goto(self.address + path.removeprefix(self.address) + query)
        if ready:
            self.page.wait_for_function(READY, polling=10)
        return Tool(self.page)

    def reset(self):
        """Makes the tab as new, except that it keeps the scripts and styles that it has compiled."""
        self.page.unroute_all()
        self.page.emulate_media(media="null")
        self.page.mouse.move(0, 0)
        self.page.goto(f"{self.address}favicon.svg")
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")


@pytest.fixture(scope="module")
def spare_tabs(chromium):
    """A used tab opens a page in half the time of a new one."""
    return []


@pytest.fixture
def visit(chromium, address, spare_tabs):
    """Opens a page in a tab of its own with nothing stored, whose faults fail the test."""
    plain, special = [], []

    def open_page(path, inputs=None, ready=True, viewport=PHONE, **options):
        if options:
            special.append(tab := Tab(chromium, address, viewport=viewport, **options))
        else:
            plain.append(tab := spare_tabs.pop() if spare_tabs else Tab(chromium, address))
            tab.page.set_viewport_size(viewport)
        return tab.open(path, inputs, ready)

    yield open_page
    for tab in special:
        tab.page.context.close()
    for tab in plain:
        tab.reset()
    assert not [fault for tab in plain + special for fault in tab.faults]
    spare_tabs += plain


@pytest.fixture(scope="module")
def kept_tab(chromium, address):
    tab = Tab(chromium, address)
    # Inputs carry over from page to page, and must not from test to test.
    tab.page.add_init_script("localStorage.clear()")
    tab.page.add_init_script(UNPAINTED)
    return tab


@pytest.fixture
def browse(kept_tab):
    """Opens pages quickly in one tab. They are laid out but not painted, so nothing can be clicked."""
    kept_tab.faults.clear()
    yield kept_tab.open
    assert not kept_tab.faults
