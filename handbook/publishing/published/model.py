"""A paper's statements, and the outcome of comparing one with the handbook."""

import tomllib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from handbook.algebra.tree import Tree
from handbook.analysis.pipeline.lookup import entry_of
from handbook.formulas.entry import Entry
from handbook.formulas.sum_writer import Definition
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.values import Values, resolve
from handbook.publishing.published.notation import read

DATA = Path(__file__).parent / "papers.toml"

Statement: TypeAlias = dict[str, Any]  # one table of the data file


@dataclass(frozen=True)
class Paper:
    scheme: Scheme
    data: dict[str, Any]

    @cached_property
    def entry(self) -> Entry:
        return entry_of(self.scheme)

    @property
    def counter(self) -> str:
        """Return the symbol by which the paper numbers its trusses."""
        return "k" if "order" in self.data else "n"

    @property
    def order(self) -> Tree:
        """Return our n in terms of the paper's counter."""
        return read(self.data.get("order", "n"))

    def values(self, **changes: Any) -> Values:
        return resolve(self.scheme, self.data["values"] | changes)

    def definitions(self, statement: Statement) -> dict[str, Tree]:
        """Return the symbols of the paper's formulas, as they stand once this statement is reached."""
        texts: dict[str, str] = {}
        for formula in self.data["formulas"]:
            texts |= formula["printed"]
            if formula is statement:
                break
        return {symbol: read(text) for symbol, text in texts.items()}


class Figure(NamedTuple):
    """A figure is one labelled number that the page shows as evidence."""

    label: str
    value: str


@dataclass
class Comparison:
    agrees: bool
    corrected_agrees: bool = True  # also true where there is no correction
    printed: list[Definition] = field(default_factory=list)
    corrected: list[Definition] = field(default_factory=list)
    ours: list[Definition] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)


def papers() -> list[Paper]:
    data = tomllib.loads(DATA.read_text(encoding="utf-8"))
    return [Paper(catalogue.find(name), tables) for name, tables in data.items()]


def equations(texts: dict[str, str]) -> list[Definition]:
    return [Definition(symbol, read(text)) for symbol, text in texts.items()]
