"""The committed exact coefficients: one JSON file for each scheme of the catalogue."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Any

from handbook.errors import CheckError
from handbook.formulas import serial
from handbook.formulas.entry import Entry
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme

FOLDER = Path(__file__).parent


def path(scheme: str, folder: Path = FOLDER) -> Path:
    return folder / f"{scheme}.json"


def read(scheme: str, folder: Path = FOLDER) -> Entry | None:
    try:
        return _parsed(path(scheme, folder).read_bytes())
    except FileNotFoundError:
        return None
    except (ValueError, TypeError, AttributeError, LookupError, StopIteration) as error:
        raise CheckError(f"{path(scheme, folder)} is damaged ({error!r}); restore or delete it") from None


@lru_cache(maxsize=256)
def _parsed(content: bytes) -> Entry:
    """Parses an entry once, as it keeps its layouts and all readers should share them."""
    return serial.from_json(json.loads(content))


def is_home_of(scheme: Scheme) -> bool:
    """Tells whether the scheme's entry is stored here. That of any other file is stored in the cache."""
    return catalogue.contains(scheme)


def current(scheme: Scheme) -> Entry | None:
    """Returns the stored entry, if it is that of this very scheme."""
    entry = read(scheme.id) if is_home_of(scheme) else None
    return entry if entry and entry.digest == scheme.digest else None


def write(entry: Entry, folder: Path = FOLDER) -> None:
    """Replaces the file in one step, so that it is never seen half written."""
    target = path(entry.scheme, folder)
    draft = target.with_suffix(".part")
    draft.write_text(text(entry), encoding="utf-8", newline="\n")
    draft.replace(target)


def text(entry: Entry) -> str:
    return _lines(serial.to_json(entry), "") + "\n"


def _lines(data: Any, indent: str) -> str:
    """Writes JSON with one formula or term to a line, so that a diff shows what changed."""
    inner = indent + " "
    if isinstance(data, list) and data:
        return "[\n" + ",\n".join(inner + _compact(item) for item in data) + f"\n{indent}]"
    if isinstance(data, dict) and any(isinstance(item, list | dict) for item in data.values()):
        rows = (f"{inner}{json.dumps(key)}: {_lines(item, inner)}" for key, item in data.items())
        return "{\n" + ",\n".join(rows) + f"\n{indent}}}"
    return _compact(data)


def _compact(data: Any) -> str:
    return json.dumps(data, separators=(",", ":"), ensure_ascii=False)
