"""Puts a finished folder in the place of another."""

import time
from contextlib import suppress
from pathlib import Path

from handbook.errors import InputError

_PAUSES = (0.1, 0.2, 0.5, 1, 2, 4)  # seconds


def replace_folder(new: Path, target: Path, aside: Path) -> None:
    """Move `new` to `target`. What was there goes to `aside`, and comes back if the move fails."""
    try:
        if target.exists():
            _rename(target, aside)
        try:
            _rename(new, target)
        except BaseException:
            if aside.exists():
                _rename(aside, target)
            raise
    except PermissionError as error:
        raise InputError(
            f"{target} cannot be replaced ({error.strerror}); close any program that has it or one of its "
            "files open, or choose another folder"
        ) from None


def _rename(source: Path, target: Path) -> None:
    """Windows refuses while any file inside is open, as new ones are for a moment in a virus scanner."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.rename(target)
            return
        time.sleep(pause)
    source.rename(target)
