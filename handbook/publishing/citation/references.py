"""Citations as plain text, BibTeX and CSL-JSON. All three are written from CSL items."""

import json
import os
import re
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

from handbook.errors import InputError
from handbook.model.scheme.elements import Source
from handbook.publishing.citation.record import read_record
from handbook.version import __version__

TITLE = "Truss Handbook"
AUTHOR = "The Truss Handbook contributors"

Item: TypeAlias = dict[str, Any]

_TEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_TEX |= {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"} | {c: f"\\{c}" for c in "&%$#_"}
_BIBTEX_FIELDS = {"container-title": "journal", "volume": "volume", "number": "eid", "version": "version"}


class Edition(NamedTuple):
    """An edition is what a citation says of the handbook itself.

    Whatever is not known is empty, and left out.
    """

    version: str
    year: int | None
    url: str  # of the site's root, ending in a slash
    doi: str


def edition() -> Edition:
    url, doi = (os.environ.get(name, "").strip() for name in ("HANDBOOK_SITE_URL", "HANDBOOK_DOI"))
    if url and not re.fullmatch(r"https?://[^\s{}\\#?]+", url):
        raise InputError(f"HANDBOOK_SITE_URL is '{url}'; expected the site's address, starting with https://")
    if doi and not re.fullmatch(r"10\.\d{4,9}/[^\s{}\\]+", doi):
        raise InputError(f"HANDBOOK_DOI is '{doi}'; expected a bare DOI, which starts with \"10.\"")
    record = read_record()
    year = int(record.date[:4]) if record.version == __version__ else None
    return Edition(__version__, year, url and url.rstrip("/") + "/", doi)


def source_item(source: Source) -> Item:
    names = [[part.strip() for part in author.split(",", 1)] for author in source.authors]
    words = [name[0] for name in names[:1]], [str(source.year or "")], re.findall(r"\w{4,}", source.title)[:3]
    key = "-".join(word for group in words for word in group if word).lower()
    return _known(
        {
            "id": re.sub("[^a-z0-9-]", "", unicodedata.normalize("NFKD", key)) or "source",
            "type": "article-journal" if source.journal or source.doi else "document",
            "author": [{"family": n[0], "given": n[1]} if n[1:] else {"literal": n[0]} for n in names],
            "title": source.title,
            "container-title": source.journal,
            "volume": source.volume,
            "number": source.article,
            "issued": source.year and {"date-parts": [[source.year]]},
            "DOI": source.doi,
        }
    )


def source_items(sources: Iterable[Source]) -> list[Item]:
    """Return an item for each source once, in the order of their keys. Equal keys get a number."""
    items = sorted(map(source_item, dict.fromkeys(sources)), key=lambda item: item["id"])
    for place, item in reversed(list(enumerate(items))):
        if earlier := sum(other["id"] == item["id"] for other in items[:place]):
            item["id"] += f"-{earlier + 1}"
    return items


def handbook_item(of: Edition, name: str, title: str, link: str, content_hash: str) -> Item:
    """Return the CSL item of the formula or coefficient with the permanent id `name`."""
    return _known(
        {
            "id": f"truss-handbook:{name}",
            "type": "entry",
            "author": [{"literal": AUTHOR}],
            "title": title,
            "container-title": TITLE,
            "version": of.version,
            "issued": of.year and {"date-parts": [[of.year]]},
            "note": f"Id {name}, version {of.version}, hash {content_hash}",
            "URL": link,
            "DOI": of.doi,
        }
    )


def citations(item: Item, sources: list[Item]) -> dict[str, str]:
    """Write the citation in each format, followed by the papers in which the scheme was published."""
    credit = [f"The scheme is from: {plain_text(source)}" for source in sources]
    return {
        "text": "\n".join([plain_text(item), *credit, ""]),
        "bibtex": "\n".join(map(bibtex, [item, *sources])),
        "csl": json.dumps([item, *sources], indent=2, ensure_ascii=False) + "\n",
    }


def plain_text(item: Item) -> str:
    where = [
        item.get("container-title"),
        item.get("volume"),
        item.get("number") and f"article {item['number']}",
    ]
    sentences = ["; ".join(_names(item)), item["title"], ", ".join(filter(None, [*where, _year(item)]))]
    text = [part.removesuffix(".") + "." for part in (*sentences, item.get("note")) if part]
    return " ".join(filter(None, [*text, item.get("DOI") and f"doi:{item['DOI']}", item.get("URL")]))


def bibtex(item: Item) -> str:
    in_journal = item["type"] == "article-journal" and "container-title" in item
    authors = (_tex(name) if ", " in name else f"{{{_tex(name)}}}" for name in _names(item))
    fields = {"author": " and ".join(authors), "title": f"{{{_tex(item['title'])}}}"}
    fields |= {field: _tex(item.get(key, "")) for key, field in _BIBTEX_FIELDS.items()}
    if not in_journal:
        fields["howpublished"] = fields.pop("journal")
    fields |= {"year": _year(item), "note": _tex(item.get("note", ""))}
    fields |= {"doi": item.get("DOI", ""), "url": item.get("URL", "")}
    rows = [f"  {field} = {{{text}}}," for field, text in _known(fields).items()]
    return "\n".join([f"@{'article' if in_journal else 'misc'}{{{item['id']},", *rows, "}", ""])


def _known(fields: Item) -> Item:
    return {name: content for name, content in fields.items() if content}


def _names(item: Item) -> list[str]:
    return [", ".join(author.values()) for author in item.get("author", ())]


def _year(item: Item) -> str:
    return str(item["issued"]["date-parts"][0][0]) if "issued" in item else ""


def _tex(text: str) -> str:
    return "".join(_TEX.get(character, character) for character in text)
