"""The two ways in which a claim about all n can fail."""

from typing import NamedTuple


class Unproved(Exception):
    """A hypothesis of the proof fails; the message says which. The claim may still be true."""


class Refutation(NamedTuple):
    n: int
    cause: str

    def __str__(self) -> str:
        return f"false at n = {self.n}, where {self.cause}" if self.n else f"false, as {self.cause}"


class Refuted(Unproved):
    """The claim is false: an exact solution contradicts it."""

    def __init__(self, n: int, cause: str = "it differs from the exact solution") -> None:
        self.refutation = Refutation(n, cause)
        super().__init__(str(self.refutation))


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Unproved(reason)
