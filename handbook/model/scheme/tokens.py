"""The tokens of one line of a scheme, such as "L[i] - U[i+1] for i = 0..n-1"."""

import re
from typing import NoReturn

from handbook.errors import SchemeError

# What word processors and keyboards make of plain signs.
PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒", "-")
    | dict.fromkeys("×·⋅∗", "*")
    | dict.fromkeys("\u00a0\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\ufeff", "")
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # the full-width forms
    | {"…": "..", "²": "^2", "³": "^3"}
)
NUMBER = re.compile(r"(?:[0-9]+(?:\.[0-9]+|\.(?!\.))?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
NAME = re.compile(r"[^\W\d]\w*")
_TOKEN = re.compile(rf"\.\.\.?|{NUMBER.pattern}|{NAME.pattern}|//|\*\*|\S")


class Tokens:
    def __init__(self, text: str) -> None:
        self.text = text.translate(PLAIN_SIGNS).strip()
        self._matches = list(_TOKEN.finditer(self.text))
        self.place = 0

    def peek(self, ahead: int = 0) -> str:
        """Return a coming token as it is written, or an empty string at the end."""
        place = self.place + ahead
        return self._matches[place].group() if place < len(self._matches) else ""

    def take(self) -> str:
        token = self.peek()
        self.place += 1
        return token

    def accept(self, *words: str) -> bool:
        if self.peek().casefold() not in words:
            return False
        self.place += 1
        return True

    def expect(self, *words: str) -> None:
        if not self.accept(*words):
            self.unexpected(f"'{words[0]}'")

    def finish(self) -> None:
        if self.peek():
            self.unexpected("the end")

    def since(self, place: int) -> str:
        return self.text[self._matches[place].start() : self._matches[self.place - 1].end()]

    def unexpected(self, wanted: str) -> NoReturn:
        self.fail(f"expected {wanted} but found " + (f"'{self.peek()[:40]}'" if self.peek() else "the end"))

    def fail(self, cause: str) -> NoReturn:
        shown = self.text if len(self.text) <= 120 else self.text[:117] + "..."
        raise SchemeError(f'in "{shown}": {cause}')
