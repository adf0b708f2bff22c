"""Compares freshly derived entries with the ledger."""

from pathlib import Path
from typing import Literal, TypeAlias

from handbook.errors import CheckError
from handbook.formulas import ledger
from handbook.formulas.entry import Entry

# "frozen" allows no difference at all, "follow" lets a new or edited scheme differ, and "update" allows any.
Policy: TypeAlias = Literal["frozen", "follow", "update"]


def differences(
    entries: list[Entry], policy: Policy, folder: Path = ledger.FOLDER
) -> tuple[list[Entry], list[Path]]:
    """Return the entries to write and the files to delete. Raise where the policy allows no such change."""
    changed, refused = [], []
    for entry in entries:
        path = ledger.path(entry.scheme, folder)
        if path.exists() and path.read_text(encoding="utf-8") == ledger.text(entry):
            continue
        changed.append(entry)
        stored = None if policy == "update" else ledger.read(entry.scheme, folder)
        if policy == "frozen" or (stored and stored.digest == entry.digest):
            refused.append(f"{entry.scheme}: {_difference(stored, entry)}")
    orphans = [
        path for path in sorted(folder.glob("*.json")) if path.stem not in {entry.scheme for entry in entries}
    ]
    refused += [f"{path.stem}: no such scheme" for path in orphans if policy == "frozen"]
    if refused:
        advice = "If the change is meant, run `handbook build --update-ledger` and commit the ledger."
        raise CheckError("\n".join(["the ledger differs from what was derived", *refused, advice]))
    return changed, orphans


def _difference(stored: Entry | None, entry: Entry) -> str:
    if stored is None or stored.digest != entry.digest:
        return "the scheme is new or has changed"
    names = [
        name
        for name, formula in entry.formulas.items()
        if stored.formulas.get(name) != formula
        or any(stored.sums.get(q) != entry.sums[q] for q in formula.sums.values())
    ]
    return ", ".join(names) or "its statuses or layout"
