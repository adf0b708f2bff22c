"""The errors that the handbook reports to people as a plain message."""

from collections.abc import Iterable
from difflib import get_close_matches


class HandbookError(Exception):
    """Base of every error that the handbook raises on purpose."""


class InputError(HandbookError):
    """A scheme, a parameter or an argument is wrong."""


class SchemeError(InputError):
    """A scheme file cannot be read, or describes no statically determinate truss."""


class MechanismError(InputError):
    """The truss can move without straining its bars, so it has no forces or frequencies."""


class NoClosedFormError(InputError):
    """A sequence of coefficients follows no formula in n that induction can find."""


class CheckError(HandbookError):
    """A formula, a proof or the built site failed a check."""


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that `name` is not known, and suggest the nearest name that is."""
    names = list(known)
    folded = {other.casefold(): other for other in reversed(names)}
    nearest = get_close_matches(name[:80].casefold(), folded, n=1, cutoff=0.5)
    message = f"unknown {kind} '{name[:80]}'"
    if nearest:
        return f"{message}; did you mean '{folded[nearest[0]]}'?"
    return f"{message}; choose from {', '.join(names)}" if 0 < len(names) <= 24 else message


def few(names: list[str]) -> str:
    """A list for a message, cut short if it is long."""
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
