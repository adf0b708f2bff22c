"""The errors that the handbook reports to people as a plain message."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any


class HandbookError(Exception):
    """Every error that the handbook raises on purpose derives from this one."""


class InputError(HandbookError):
    """A scheme, a parameter or an argument is wrong."""


class SchemeError(InputError):
    """A scheme file cannot be read, or describes no truss that can do what is asked."""


class MechanismError(InputError):
    """The truss can move without straining its bars, so it has no forces or frequencies."""


class NoClosedFormError(InputError):
    """A sequence of coefficients follows no formula in n that induction can find."""


class TooLargeError(NoClosedFormError):
    """Induction needs a truss that is past the limit of size. The message is the file, a colon and why."""


class CheckError(HandbookError):
    """A formula, a proof or the built site failed a check."""


class RefutedError(CheckError, NoClosedFormError):
    """A formula that induction found is false for a larger n."""

    def __init__(self, scheme: str, refuted: Mapping[str, Any] | None = None) -> None:
        self.refuted = refuted or {}
        lines = [f"  {name} is {refutation}" for name, refutation in self.refuted.items()]
        heading = f"{scheme}: the scheme's pattern changes at a larger n than induction saw"
        advice = "What is false is withdrawn. `handbook forces` and `handbook spectrum` still give numbers."
        more = [f"  and {len(lines) - 12} more"] if len(lines) > 12 else []
        # An error that comes back from another process is rebuilt from its message, which is then `scheme`.
        super().__init__("\n".join([heading, *lines[:12], *more, advice]) if refuted else scheme)


class ShortageError(SchemeError, MechanismError):
    """The count of bars and support links shows a mechanism, so the file is at fault whatever its sizes."""


def unknown(kind: str, name: str, known: Iterable[str]) -> str:
    """Say that `name` is not known, and suggest a name that is, if one could have been meant."""
    names, message = list(known), f"unknown {kind} '{name[:80]}'"
    if meant := _meant(name[:80].casefold(), names):
        return f"{message}; did you mean '{meant}'?"
    return f"{message}; choose from {', '.join(names)}" if 0 < len(names) <= 40 else message


def _meant(written: str, names: list[str]) -> str | None:
    """Find a name that differs from the written one only by letter case, a slip of the fingers, or a missing
    end.
    """
    folded = {name.casefold(): name for name in reversed(names)}
    if written in folded or (len(written) == 2 and written[0] == written[1] and written[0].isalpha()):
        return folded.get(written) or folded.get(written[0])
    # Short names and numbers differ in one character by design, and so do the symbols before a dot.
    if len(written) < 2 or not any(map(str.isalpha, written)):
        return None
    symbol = re.match(r"\w\.", written)
    alike = [name for name in folded if not symbol or name.startswith(symbol[0])]
    nearest = get_close_matches(written, alike, n=1, cutoff=0.75)
    begun = sorted((name for name in alike if len(written) > 2 and name.startswith(written)), key=len)
    return next((folded[name] for name in (*nearest, *begun)), None)


def few(names: list[str]) -> str:
    """Join names for a message, and cut the list short if it is long."""
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")


def plural(noun: str, count: int) -> str:
    """Add an s to the noun if there is more than one."""
    return f"{noun}s" if count > 1 else noun
