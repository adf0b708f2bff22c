"""The MkDocs plugin that makes mkdocs-jupyter's pages like the rest: no scripts, MathML, working links."""

import base64
import json
import logging
import posixpath
import re
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from bs4 import BeautifulSoup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin, get_plugin_logger
from mkdocs.structure.files import Files
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from handbook.publishing.site.mathml import TOKEN, set_aside

STYLE_SHEET = "css/notebook.css"
_LOG = get_plugin_logger(__name__)  # a warning stops a strict build
# These are dropped before parsing: they are most of the page, and hold every request to another host.
_LOADERS = re.compile(r"<(script|style)\b.*?</\1>|<!--.*?-->", re.DOTALL)
_CHROME = ".jp-Collapser, .jp-InputPrompt, .jp-OutputPrompt, .zeroclipboard-container, .clipboard-copy-txt"


class NotebookPlugin(BasePlugin):
    def on_config(self, config: MkDocsConfig) -> None:
        # nbconvert misses the descriptions of images, which are only added here.
        logging.getLogger("traitlets").addFilter(lambda record: "Alternative text" not in str(record.msg))

    def on_page_content(self, html: str, page: Page, files: Files, **_: Any) -> str:
        if not page.file.src_uri.endswith(".ipynb"):
            return html
        soup = _parsed(_LOADERS.sub("", html))
        _restyle(soup)
        _typeset(soup)
        _show_images(soup, json.loads(Path(str(page.file.abs_src_path)).read_bytes())["cells"])
        _resolve_links(soup, page, files)
        _offer_download(soup, page)
        soup.insert(0, soup.new_tag("link", rel="stylesheet", href=get_relative_url(STYLE_SHEET, page.url)))
        return str(soup)


def _parsed(html: str) -> BeautifulSoup:
    return BeautifulSoup(html, "html.parser")


def _restyle(soup: BeautifulSoup) -> None:
    """Gives the cells the theme's class names, under which code gets its colours and its copy button."""
    for element in soup.select(_CHROME):
        element.decompose()
    for element in soup.select("[tabindex]"):
        del element["tabindex"]
    for block in soup.select(".highlight-ipynb"):
        block["class"] = "highlight"
    for block in soup.select("pre"):
        code = soup.new_tag("code")
        code.extend(list(block.contents))
        block.append(code)
    for link in soup.select("a.anchor-link"):
        link.attrs |= {"class": "headerlink", "title": "Permanent link"}
    for output in soup.select(".jp-OutputArea"):
        output["data-search-exclude"] = ""


def _typeset(soup: BeautifulSoup) -> None:
    for output in soup.select(".jp-RenderedLatex"):
        # SymPy's formulas are inline, but stand alone; as equations they scroll if they are too wide.
        output.string = re.sub(
            r"^\s*\$\\displaystyle(.*)\$\s*$", r"$$\1$$", output.get_text(), flags=re.DOTALL
        )
    for part in soup.select(".jp-RenderedMarkdown, .jp-RenderedLatex"):
        for text in part.find_all(string=re.compile(r"\$")):
            if not text.find_parent("code"):
                marked, formulas = set_aside(str(text))
                pieces = TOKEN.split(marked)  # text and formula numbers in turn
                text.replace_with(*(_parsed(formulas[int(x)]) if j % 2 else x for j, x in enumerate(pieces)))


def _show_images(soup: BeautifulSoup, cells: list[dict[str, Any]]) -> None:
    """A drawing goes inline, to take the page's colours. A plot's description is its cell's `alt`."""
    for image in soup.select(".jp-RenderedSVG img"):
        drawing = _parsed(base64.b64decode(str(image["src"]).partition(",")[2]).decode())
        image.wrap(soup.new_tag("div", attrs={"class": "drawing"}))
        image.replace_with(drawing)
    for cell in cells:
        for image in soup.select(f'[id="cell-id={cell["id"]}"] .jp-RenderedImage img'):
            image.attrs |= {"class": "plot", "alt": cell["metadata"].get("alt", "The plot of the code above")}


def _resolve_links(soup: BeautifulSoup, page: Page, files: Files) -> None:
    for link in soup.select("a[href]"):
        url = urlsplit(str(link["href"]))
        if url.path and not url.scheme and not url.netloc:
            path = posixpath.normpath(posixpath.join(posixpath.dirname(page.file.src_uri), url.path))
            target = files.get_file_from_path(path)
            if target:
                link["href"] = url._replace(path=get_relative_url(target.url, page.url)).geturl()
            else:
                _LOG.warning(f"{page.file.src_uri} links to {path}, which is not found")


def _offer_download(soup: BeautifulSoup, page: Page) -> None:
    """Adds a button for the notebook, which mkdocs-jupyter copies beside its page."""
    name = posixpath.basename(page.file.src_uri)
    button = soup.new_tag("a", attrs={"class": "md-button", "href": name, "download": name})
    button.string = "Download the notebook (.ipynb)"
    paragraph = soup.new_tag("p", attrs={"class": "actions"})
    paragraph.append(button)
    if title := soup.h1:
        title.insert_after(paragraph)
    else:
        soup.insert(0, paragraph)
