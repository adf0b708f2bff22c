"""Checks a built site: every internal link and anchor resolves, and nothing loads from another host."""

import html
import re
from pathlib import Path
from posixpath import dirname, join, normpath
from urllib.parse import unquote, urlsplit

from handbook.errors import CheckError

# Patterns, as an HTML parser needs most of a minute for the MathML of the whole site.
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
    faults = []
    for name, text in pages.items():
        for tag, before, reference in set(_REFERENCE.findall(text)):
            url = urlsplit(html.unescape(reference))
            if url.scheme or url.netloc:
                if tag != "a" and url.scheme != "data" and "canonical" not in before:
                    faults.append(f"{name}: loads {reference} from another host")
                continue
            target = normpath(join(dirname(name), unquote(url.path))) if url.path else name
            target = target if target in files else normpath(join(target, "index.html"))
            if target not in files:
                faults.append(f"{name}: {reference} does not exist")
            elif url.fragment and target in anchors and unquote(url.fragment) not in anchors[target]:
                faults.append(f"{name}: {reference} has no such anchor")
    if faults:
        raise CheckError("\n".join([f"the site has {len(faults)} broken links", *sorted(faults)[:20]]))
