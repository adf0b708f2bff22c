"""Typed access to a TOML table, with errors that name the key."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from handbook.errors import InputError, SchemeError, unknown
from handbook.model.scheme.synonyms import LOAD_KEYS, key_for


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
    """Return a name that the file chose, such as a load case's, in the spelling that ids use."""
    plain = folded_key(name).replace("_", "-")
    if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", plain) or len(plain) > 40:
        raise SchemeError("a name has up to 40 Latin letters, digits and hyphens, and starts with a letter")
    return plain


def folded_key(key: str) -> str:
    return re.sub(r"[\s_-]+", "_", key.strip().casefold())


def unknown_key(kind: str, name: str, allowed: Collection[str]) -> str:
    folded, message = folded_key(name), f"unknown {kind} '{name[:80]}'"
    if meant := key_for(folded, allowed):
        return f"{message}; did you mean '{meant}'?"
    load = key_for(folded, LOAD_KEYS) or folded.removesuffix("s")
    if load in LOAD_KEYS and load not in allowed:
        return f"{message}; it belongs in a load case: [loads.NAME] with {LOAD_KEYS[load]}"
    return unknown(kind, name, allowed)


def lines(value: Any) -> list[str]:
    given = listed(value)
    if not given or not all(isinstance(line, str) or is_number(line) for line in given):
        raise SchemeError("expected a line in quotes, or a list of them")
    return list(map(str, given))


def as_table(value: Any, key: str, allowed: Sequence[str]) -> "Table":
    """Bare joints are short for { at = joints }."""
    return Table(value if isinstance(value, dict) else {"at": value}, key, allowed)


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def is_number(value: Any) -> bool:
    return isinstance(value, int | Decimal) and not isinstance(value, bool)


class Table:
    """Wraps a TOML table so that its keys match in any letter case."""

    def __init__(self, data: Any, key: str, allowed: Sequence[str] | None = None) -> None:
        self.key = key
        if not isinstance(data, dict):
            raise KeyedError(f"{key}: expected a table of keys and values")
        self.written: dict[str, Any] = data
        self._values: dict[str, Any] = {}
        for name, value in data.items():
            if allowed is not None and folded_key(name) not in allowed:
                raise KeyedError((f"{key}: " if key else "") + unknown_key("key", name, allowed))
            if folded_key(name) in self._values:
                raise KeyedError(f"{self.path(name)}: given twice, in different letter case or spelling")
            self._values[folded_key(name)] = value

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

    def entries(self) -> Iterator[tuple[str, str, Any]]:
        """Yield each name in the spelling of ids, with its key and its value."""
        for written, value in self.written.items():
            with at_key(self.path(written)):
                name = slug(written)
            yield name, self.path(written), value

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

    def flag(self, name: str) -> bool | None:
        if not isinstance(self.get(name), bool | None):
            raise KeyedError(f"{self.path(name)}: expected true or false, without quotes")
        return self.get(name)

    def integer(self, name: str, default: int, highest: int) -> int:
        digits = self.text(name, str(default)).removesuffix(".0")
        if not re.fullmatch("[0-9]{1,9}", digits) or not 1 <= int(digits) <= highest:
            raise KeyedError(f"{self.path(name)}: expected a whole number from 1 to {highest}")
        return int(digits)


def _printable(text: str) -> str:
    """Make one line without control characters, so that it cannot break out of a comment or a cell."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())
