"""The cache key of work that reads a few schemes of the catalogue."""

from collections.abc import Iterable

from handbook.analysis.pipeline.cache import code_digest, digest
from handbook.formulas import ledger
from handbook.model.scheme.model import Scheme


def fingerprint(text: str, schemes: Iterable[Scheme]) -> str:
    """Returns a key that changes only with the text, the code, these schemes or their ledger files."""
    files = [(scheme.text, ledger.path(scheme.id)) for scheme in schemes]
    contents = [(source, path.is_file() and path.read_bytes()) for source, path in files]
    return digest([text, code_digest(), contents])
