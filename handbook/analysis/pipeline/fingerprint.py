"""The cache key of work that reads a few schemes of the catalogue."""

from collections.abc import Iterable

from handbook.analysis.pipeline.cache import code_digest, digest
from handbook.formulas import ledger
from handbook.model.scheme.model import Scheme


def fingerprint(text: str, schemes: Iterable[Scheme]) -> str:
    """Changes with the text, the handbook's code, these schemes and their ledger files, and nothing else."""
    files = [(scheme.text, ledger.path(scheme.id)) for scheme in schemes]
    return digest([text, code_digest(), [(own, path.is_file() and path.read_bytes()) for own, path in files]])
