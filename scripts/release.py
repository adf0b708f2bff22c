"""Records the ledger and the built site as released. From then on, the build keeps their ids and links."""

import argparse
import sys
from datetime import date
from pathlib import Path

from handbook.errors import CheckError, HandbookError
from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.publishing.citation.record import RECORD
from handbook.publishing.citation.releases import release


def record(site: Path) -> None:
    entries = {scheme.id: ledger.current(scheme) for scheme in catalogue.schemes()}
    if stale := [name for name, entry in entries.items() if entry is None]:
        raise CheckError(f"the ledger is out of date for {', '.join(stale)}; run `handbook build` first")
    if not (site / "index.html").is_file():
        raise CheckError(f"{site} holds no built site; run `handbook build` first")
    released = release([entry for entry in entries.values() if entry], site, date.today())
    counts = f"{len(released.contents)} ids and {len(released.pages)} pages"
    print(f"Version {released.version}: {counts}. Commit {RECORD}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--site", type=Path, default=Path(__file__).parent.parent / "site", help="default: site"
    )
    try:
        record(parser.parse_args().site)
    except HandbookError as error:
        sys.exit(f"release: error: {error}")
