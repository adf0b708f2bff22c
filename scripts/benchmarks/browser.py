"""The weight of a scheme's page, and the time of one update of its calculator."""

import gzip
import os
import shutil
import statistics
import threading
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.timing import Measurement
from handbook.model import catalogue
from handbook.publishing.site.manual import ROOT

SITE = ROOT / "site"
# An update is synchronous; reading the height makes the browser lay the page out too.
_UPDATE = """factor => {
    const field = document.querySelector('.tool form').elements.span, start = performance.now();
    field.value = (Number(field.value) * factor).toFixed(2);
    field.dispatchEvent(new Event('input', {bubbles: true}));
    document.body.offsetHeight;
    return performance.now() - start;
}"""


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_: Any) -> None:
        pass


def measure() -> Iterator[Measurement]:
    weights, times = {}, {}
    with (
        ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=SITE)) as server,
        sync_playwright() as tool,
    ):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        installed = map(shutil.which, ("chromium-headless-shell", "chromium"))
        path = os.environ.get("HANDBOOK_CHROMIUM") or next(filter(None, installed), None)
        browser = tool.chromium.launch(
            executable_path=path, args=["--disable-background-networking", "--disable-quic"]
        )
        for name in catalogue.ids():
            page = browser.new_page(viewport={"width": 375, "height": 740})
            weights[name], times[name] = _visit(page, f"http://127.0.0.1:{server.server_port}/", name)
            page.close()
        server.shutdown()
    for what, figures, unit in (
        ("First load of a scheme's page, gzipped", weights, "KB"),
        ("One update, with layout", times, "ms"),
    ):
        worst = max(figures, key=figures.__getitem__)
        median = statistics.median(figures.values())
        yield what, f"median {median:.0f} {unit}; most {figures[worst]:.0f} {unit}, for `{worst}`"


def _visit(page: Page, root: str, name: str) -> tuple[float, float]:
    requested: set[str] = set()
    page.on("request", lambda request: requested.add(request.url.removeprefix(root)))
    page.goto(f"{root}schemes/{name}/", wait_until="networkidle")
    page.wait_for_selector(".tool[data-ready]")
    files = [
        SITE / url / "index.html" if url.endswith("/") else SITE / url for url in requested if ":" not in url
    ]
    weight = sum(len(gzip.compress(file.read_bytes())) for file in files) / 1000
    return weight, statistics.median(page.evaluate(_UPDATE, 1.01) for _ in range(9))
