"""Results kept on disk under a key that holds all they depend on, the handbook's own code included."""

import hashlib
import os
import pickle
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar

import platformdirs

PACKAGE = Path(__file__).parents[2]
_SUFFIX = ".truss-cache"  # no other program uses it, so `clear` can delete nothing else
T = TypeVar("T")


def folder() -> Path:
    return Path(os.environ.get("HANDBOOK_CACHE") or platformdirs.user_cache_dir("truss-handbook"))


def digest(parts: Iterable[object]) -> str:
    return hashlib.sha256(repr(list(parts)).encode()).hexdigest()[:24]


@cache
def code_digest(*subpackages: str) -> str:
    """Hashes the source and templates of these subpackages, or of the whole package if none is named."""
    roots = [PACKAGE / name for name in subpackages] or [PACKAGE]
    files = sorted(
        path
        for root in roots
        for path in root.rglob("*")
        # A wheel carries the manual, whose notebooks are no code of the handbook.
        if path.suffix in (".py", ".j2", ".typ") and not path.is_relative_to(PACKAGE / "manual")
    )
    return digest(hashlib.sha256(path.read_bytes()).digest() for path in files)


def clear() -> None:
    for path in [*folder().glob(f"*{_SUFFIX}"), *folder().glob(f"*/*{_SUFFIX}")]:
        path.unlink(missing_ok=True)


def remembered(name: str, key: str, compute: Callable[[], T]) -> T:
    """Returns the value that is stored under this name and key, or else computes and stores it.

    Each name has one file, so that the cache does not grow. An unusable cache is done without.
    """
    path = folder() / f"{name}{_SUFFIX}"
    with suppress(OSError, EOFError, pickle.UnpicklingError, ValueError), path.open("rb") as file:
        if file.read(len(key)) == key.encode():
            return pickle.load(file)
    return kept(name, key, compute())


def kept(name: str, key: str, value: T) -> T:
    """Stores a value in place of whatever had this name, and returns it."""
    path = folder() / f"{name}{_SUFFIX}"
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        draft = path.with_suffix(f".{os.getpid()}")
        draft.write_bytes(key.encode() + pickle.dumps(value))
        draft.replace(path)
    return value
