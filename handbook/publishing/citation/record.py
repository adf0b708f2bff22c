"""The record of what has been released, and the errata."""

import json
import tomllib
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, get_type_hints

from handbook.errors import CheckError

RECORD = Path(__file__).with_name("released.json")
ERRATA = Path(__file__).with_name("errata.toml")
WITHDRAWN = "withdrawn"


class Erratum(NamedTuple):
    id: str  # of a formula or a coefficient
    date: date
    version: str  # the first with the correction
    was: str  # the hash as released
    now: str  # the new hash; WITHDRAWN for a coefficient that the corrected formula lacks
    text: str


class Correction(NamedTuple):
    """A correction concerns results that have no id and no hash, such as those of the calculator."""

    title: str
    date: date
    version: str
    text: str


class Record(NamedTuple):
    version: str
    date: str
    errata: int  # how many there were; only later ones can excuse a change
    pages: list[str]  # files of the site
    contents: dict[str, tuple[str, str]]  # the hash and the role, by id


def read_record(path: Path = RECORD) -> Record:
    try:
        return _parsed(path.read_bytes())
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise CheckError(f"{path} is damaged ({error!r}); restore it from version control") from None


@lru_cache(maxsize=1)
def _parsed(text: bytes) -> Record:
    """Parse the record once, as the pages of every scheme ask for the edition."""
    data, contents = json.loads(text), {}
    for name, line in data["formulas"].items():
        formula_hash, *coefficients = line.split()
        contents[name] = formula_hash, ""
        for letter, content, role in (word.split(":") for word in coefficients):
            contents[f"{name}/{letter}"] = content, role
    return Record(data["version"], data["date"], data["errata"], data["pages"], contents)


def write_record(record: Record, path: Path = RECORD) -> None:
    """Write one page or formula to a line, so that a diff shows what a release adds."""
    lines: dict[str, list[str]] = {}
    for name, (content, role) in record.contents.items():
        scheme, formula, *letter = name.split("/")
        lines.setdefault(f"{scheme}/{formula}", []).append(":".join(filter(None, [*letter, content, role])))
    data = record._asdict()
    del data["contents"]
    data["formulas"] = {name: " ".join(words) for name, words in sorted(lines.items())}
    path.write_text(json.dumps(data, indent=0) + "\n", encoding="utf-8", newline="\n")


def read_errata(path: Path = ERRATA) -> list[Erratum]:
    return [Erratum(**table) for table in _tables(path, "erratum", Erratum)]


def read_corrections(path: Path = ERRATA) -> list[Correction]:
    return [Correction(**table) for table in _tables(path, "correction", Correction)]


def _tables(path: Path, name: str, shape: type) -> list[dict]:
    try:
        tables = tomllib.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise CheckError(f"{path} cannot be read: {error}") from None
    if set(tables) - {"erratum", "correction"} or not isinstance(tables.get(name, []), list):
        raise CheckError(f"{path}: expected nothing but [[erratum]] and [[correction]] tables")
    kinds = get_type_hints(shape)
    for number, table in enumerate(tables.get(name, []), 1):
        for key in (*kinds, *table):
            if key not in kinds:
                raise CheckError(f"{path}: {name} {number} has the unknown key '{key}'")
            if not (isinstance(table.get(key), kinds[key]) and str(table[key]).strip()):
                raise CheckError(f"{path}: {name} {number} needs '{key}' as a {kinds[key].__name__}")
    return tables.get(name, [])
