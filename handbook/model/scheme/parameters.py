"""The names that values go by, in a file and on the command line."""

from collections.abc import Collection, Iterable
from typing import Any

from handbook.errors import InputError
from handbook.model.scheme.table import folded_key
from handbook.model.scheme.units import is_area, positive_si, signed_si

BY_GROUP = ("F", "E", "density", "expansion")  # each bar group can have its own, as in E.tie


def property_names(groups: Iterable[str]) -> list[str]:
    """Return the names of the values that count only where they are given."""
    return ["density", "expansion", "spacing", *(f"{name}.{group}" for group in groups for name in BY_GROUP)]


def parameter_name(written: str, value: Any, names: Collection[str], any_case: bool = False) -> str | None:
    """Return the one of `names` that is meant, if any.

    The exact spelling goes first, as f is a length and F an area. A is the area too, unless it means a.
    """
    stem, dot, group = written.strip().partition(".")
    spellings = [stem, stem.swapcase(), stem.casefold()] if any_case else [stem]
    if stem == "A" or stem.casefold() == "area":
        means_size = stem == "A" and not dot and "a" in names and not is_area(value)
        spellings += [] if means_size else ["F"]
        spellings.sort(key=lambda spelling: spelling != "F")
    rest = dot + folded_key(group).replace("_", "-")
    return next((spelling + rest for spelling in spellings if spelling + rest in names), None)


def parameter_value(name: str, given: Any) -> float:
    """Return a value in SI units.

    A density may be zero, to leave the bars' mass out, and an expansion may be negative.
    """
    stem = name.partition(".")[0]
    if stem not in ("density", "expansion"):
        return positive_si(name, given)
    value = signed_si(name, given)
    if stem == "density" and value < 0:
        raise InputError(f"{name} must not be negative")
    return value
