"""Makes formulas.json from entries, with no build. As a program, it writes that of the ledger to a file."""

import sys
from pathlib import Path
from types import SimpleNamespace

from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.publishing.citation.identifiers import identifiers
from handbook.publishing.exports import dataset
from handbook.publishing.site.sheet import Sheet


def text_of(entries):
    def data(entry):
        scheme = catalogue.find(entry.scheme)
        example = Sheet(scheme, SimpleNamespace(entry=entry)).values
        hashes = {name: found.hash for name, found in identifiers(entry).items()}
        return dataset.scheme_data(scheme, entry, example, hashes)

    return dataset.dataset(list(map(data, entries)))


if __name__ == "__main__":
    Path(sys.argv[1]).write_bytes(text_of(map(ledger.read, catalogue.ids())).encode())
