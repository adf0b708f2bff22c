"""The other names of the schemes, and how the search finds them."""

import html
import re
from typing import NamedTuple

from handbook.scheme.model import Scheme

SEARCHED = "names.json"
_BOOST = 30  # over a scheme's page, which has 3


class Names(NamedTuple):
    """By their anchors on the scheme's page."""

    latin: dict[str, str]
    russian: dict[str, str]


def names_of(scheme: Scheme) -> Names:
    names = Names({}, {})
    for place, alias in enumerate(scheme.aliases, 1):
        names[bool(re.search("[\u0400-\u04ff]", alias))][f"name-{place}"] = alias
    return names


def search_entries(schemes: list[Scheme]) -> list[dict[str, object]]:
    """Each name is an entry of its own, since the search ranks a short title that matches in full first."""
    return [
        {
            "location": f"schemes/{scheme.id}/#{anchor}",
            "title": html.escape(name),
            # Most Russian writers leave the dots off the letter yo, and some do not.
            "text": html.escape(name.replace("\u0451", "\u0435")) * ("\u0451" in name),
            "boost": _BOOST,
        }
        for scheme in schemes
        for part in names_of(scheme)
        for anchor, name in part.items()
    ]
