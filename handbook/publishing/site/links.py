"""Checks a built site: every internal link and anchor resolves, and nothing loads from another host."""

import html
import re
from collections.abc import Container, Iterator
from pathlib import Path
from posixpath import dirname, join, normpath
from urllib.parse import unquote, urlsplit

from handbook.errors import CheckError

# Regular expressions do the reading, as an HTML parser needs most of a minute for the site's MathML.
_ID = re.compile(r"""<[a-z][^<>]*?\sid=["']([^"']+)["']""")
_REFERENCE = re.compile(r"""<(a|link|script|img|iframe|source)\s([^<>]*?)\b(?:href|src)=["']([^"']*)["']""")


def check_links(site: Path) -> None:
    files = {path.relative_to(site).as_posix(): path for path in site.rglob("*") if path.is_file()}
    # The error page is served at any depth, so its links are absolute and depend on the site's URL.
    pages = {
        name: path.read_text(encoding="utf-8")
        for name, path in files.items()
        if name.endswith(".html") and name != "404.html"
    }
    anchors = {name: set(map(html.unescape, _ID.findall(text))) for name, text in pages.items()}
    faults = [
        f"{name}: {fault}" for name, text in pages.items() for fault in _faults(name, text, files, anchors)
    ]
    if faults:
        raise CheckError("\n".join([f"the site has {len(faults)} broken links", *sorted(faults)[:20]]))


def _faults(name: str, text: str, files: Container[str], anchors: dict[str, set[str]]) -> Iterator[str]:
    """Say what is wrong with each reference of one page."""
    for tag, before, reference in set(_REFERENCE.findall(text)):
        url = urlsplit(html.unescape(reference))
        if url.scheme or url.netloc:
            if tag != "a" and url.scheme != "data" and "canonical" not in before:
                yield f"loads {reference} from another host"
            continue
        target = normpath(join(dirname(name), unquote(url.path))) if url.path else name
        target = target if target in files else normpath(join(target, "index.html"))
        if target not in files:
            yield f"{reference} does not exist"
        elif url.fragment and target in anchors and unquote(url.fragment) not in anchors[target]:
            yield f"{reference} has no such anchor"
