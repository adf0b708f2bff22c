"""What has been released stays: its ids, its links and, short of an erratum, its content."""

import re
from collections.abc import Iterator
from datetime import date
from functools import cache
from pathlib import Path

from handbook.errors import CheckError
from handbook.formulas.entry import Entry
from handbook.publishing.citation.identifiers import Identifier, identifiers
from handbook.publishing.citation.record import (
    ERRATA,
    RECORD,
    WITHDRAWN,
    Erratum,
    Record,
    read_errata,
    read_record,
    write_record,
)
from handbook.version import __version__

_SHOWN_FAULTS = 30


def check_released(entries: list[Entry], site: Path, record: Path = RECORD, errata: Path = ERRATA) -> None:
    released, corrections, current = read_record(record), read_errata(errata), _current(entries)
    faults = [f"the page {page} has disappeared" for page in released.pages if not (site / page).is_file()]
    if len(corrections) < released.errata:
        faults.append(f"a released erratum has disappeared from {errata.name}")
    fresh = corrections[released.errata :]
    faults += [f"the erratum for {e.id} names no released id" for e in fresh if e.id not in released.contents]
    faults += _changes(released, current, fresh)
    faults += _dead_links(current, site)
    if faults:
        more = [f"and {len(faults) - _SHOWN_FAULTS} more"] if len(faults) > _SHOWN_FAULTS else []
        advice = f"Restore what was released, or describe the correction in {errata}."
        raise CheckError(
            "\n".join(["released ids and links must last", *faults[:_SHOWN_FAULTS], *more, advice])
        )


def release(
    entries: list[Entry], site: Path, day: date, record: Path = RECORD, errata: Path = ERRATA
) -> Record:
    """Record these entries and this site as released, if they keep all that was released before."""
    check_released(entries, site, record, errata)
    before = read_record(record)
    files = [
        *site.rglob("index.html"),
        *site.glob("*.pdf"),
        *site.glob("*.bib"),
        *site.glob("formulas*.json"),
    ]
    after = Record(
        version=__version__,
        date=before.date if before.version == __version__ else day.isoformat(),
        errata=len(read_errata(errata)),
        pages=sorted(path.relative_to(site).as_posix() for path in files),
        contents={name: (identifier.hash, identifier.role) for name, identifier in _current(entries).items()},
    )
    write_record(after, record)
    return after


def _current(entries: list[Entry]) -> dict[str, Identifier]:
    return {name: identifier for entry in entries for name, identifier in identifiers(entry).items()}


def _changes(released: Record, current: dict[str, Identifier], errata: list[Erratum]) -> Iterator[str]:
    excused = {(erratum.id, erratum.was, erratum.now) for erratum in errata}
    for name, (was, role) in released.contents.items():
        formula, now = "/".join(name.split("/")[:2]), current.get(name)
        if name == formula:
            if now is None:
                yield f"{name} has disappeared"
            elif now.hash != was and (name, was, now.hash) not in excused:
                yield f'{name} has changed with no erratum: was = "{was}", now = "{now.hash}"'
        elif formula in current and (name, was, now.hash if now else WITHDRAWN) not in excused:
            # A change of the formula is reported or excused as a whole, with the coefficients that it keeps.
            corrected = current[formula].hash != released.contents[formula][0]
            if now is None:
                yield f'{name} has disappeared: was = "{was}", now = "{WITHDRAWN}"'
            elif (now.hash, now.role) != (was, role) and not corrected:
                yield f'{name} has changed its meaning with no erratum: was = "{was}", now = "{now.hash}"'


def _dead_links(current: dict[str, Identifier], site: Path) -> Iterator[str]:
    @cache
    def anchors(page: str) -> set[str]:
        path = site / page / "index.html"
        return (
            set(re.findall(r' id="([^"]+)"', path.read_text(encoding="utf-8"))) if path.is_file() else set()
        )

    for name, identifier in current.items():
        page, _, anchor = identifier.link.partition("#")
        if anchor not in anchors(page):
            yield f"the link of {name}, {identifier.link}, leads nowhere"
