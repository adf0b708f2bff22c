"""Typed access to a TOML table, with errors that name the key."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from handbook.errors import InputError, SchemeError, unknown


class KeyedError(SchemeError):
    """An error whose message starts with the key at fault."""


@contextmanager
def at_key(key: str) -> Iterator[None]:
    try:
        yield
    except KeyedError:
        raise
    except InputError as error:
        raise KeyedError(f"{key}: {error}") from None


def slug(name: str) -> str:
    """A name of the file's own choosing, in the spelling that ids use."""
    plain = _folded(name).replace("_", "-")
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", plain) or len(plain) > 40:
        raise SchemeError("a name has up to 40 Latin letters, digits and hyphens, and starts with a letter")
    return plain


def _folded(key: str) -> str:
    return re.sub(r"[\s_-]+", "_", key.strip().casefold())


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def is_number(value: Any) -> bool:
    return isinstance(value, int | Decimal) and not isinstance(value, bool)


class Table:
    """A table whose keys match in any letter case."""

    def __init__(self, data: Any, key: str, allowed: Sequence[str] | None = None) -> None:
        self.key = key
        if not isinstance(data, dict):
            raise KeyedError(f"{key}: expected a table of keys and values")
        self.written: dict[str, Any] = data
        self._values: dict[str, Any] = {}
        for name, value in data.items():
            if allowed is not None and _folded(name) not in allowed:
                raise KeyedError((f"{key}: " if key else "") + unknown("key", name, allowed))
            if _folded(name) in self._values:
                raise KeyedError(f"{self.path(name)}: given twice, in different letter case or spelling")
            self._values[_folded(name)] = value

    def path(self, name: str) -> str:
        return f"{self.key}.{name[:60]}" if self.key else name

    def get(self, name: str, default: Any = None) -> Any:
        return self._values.get(name, default)

    def need(self, name: str) -> Any:
        if name not in self._values:
            raise KeyedError(f"{self.path(name)}: this key is missing")
        return self._values[name]

    def table(self, name: str, allowed: Sequence[str] | None = None) -> "Table":
        return Table(self.get(name, {}), self.path(name), allowed)

    def text(self, name: str, default: str = "") -> str:
        value = self.get(name, default)
        if not isinstance(value, str) and not is_number(value):
            raise KeyedError(f"{self.path(name)}: expected text in quotes")
        return _printable(str(value))

    def texts(self, name: str) -> tuple[str, ...]:
        values = listed(self.get(name, []))
        if not all(isinstance(value, str) for value in values):
            raise KeyedError(f"{self.path(name)}: expected a list of texts in quotes")
        return tuple(map(_printable, values))

    def whole(self, name: str, default: int, highest: int) -> int:
        digits = self.text(name, str(default)).removesuffix(".0")
        if not re.fullmatch("[0-9]{1,9}", digits) or not 1 <= int(digits) <= highest:
            raise KeyedError(f"{self.path(name)}: expected a whole number from 1 to {highest}")
        return int(digits)


def _printable(text: str) -> str:
    """One line without control characters, so that it cannot break out of a comment or a cell."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())
