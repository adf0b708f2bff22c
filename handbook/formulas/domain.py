"""The counts for which an entry's truss is rigid, and so for which its formulas hold."""

from dataclasses import dataclass
from typing import Any

from handbook.algebra.tree import Tree, operands
from handbook.algebra.validity import Pairs, Validity

ANY_SIZES = "all sizes"


@dataclass(frozen=True)
class Domain:
    """The valid n of a scheme in n alone. The subclasses have no count, or two."""

    validity: Validity

    def at(self, k: int) -> Validity:
        """Returns the valid n for this second count."""
        return self.validity

    def next_k(self, k: int) -> int:
        """Returns the least second count from k on for which some n is valid."""
        return k

    def leading_counts(self, k: int) -> list[tuple[int, int]]:
        """Lists pairs of small n and of k from this one on, which show each class of mechanisms twice."""
        first = self.validity.first
        return [(n, k) for n in range(first, first + max(8, 2 * self.validity.period))]

    def later_ns(self, ns: list[int]) -> list[int]:
        """Returns those of these large n that the scheme has a truss for."""
        return ns

    def later_ks(self, starts: list[int]) -> list[int]:
        """Returns a valid second count from each of these on; none if there is no second count."""
        return []

    def mechanism_text(self) -> str:
        return self.validity.mechanism_text()

    def text(self, least: int = 0) -> str:
        """Returns words such as "n ≥ 1, except n = 2, 5, 8, ...", for a formula that starts at `least`."""
        first = next(self.validity.onwards(least))
        if self.validity.period == 2 and not self.validity.exceptions:
            return f"{'odd' if first % 2 else 'even'} n ≥ {first}"
        mechanisms = self.validity._replace(first=first).mechanism_text()
        return f"n ≥ {first}, except {mechanisms}" if mechanisms else f"n ≥ {first}"

    def refusal(self, least: int) -> Tree:
        """Returns the condition under which exported code must refuse the counts."""
        return _refused_n(self.validity, next(self.validity.onwards(least)))

    def content(self, least: int) -> list[Any]:
        """Returns what a formula's hash takes from it. Every released hash depends on this shape."""
        first, (_, period, mechanisms, exceptions) = next(self.validity.onwards(least)), self.validity
        return [first, period, sorted(mechanisms), sorted(n for n in exceptions if n > first)]

    def pairs_json(self) -> dict[str, Any]:
        """Returns the key that JSON has for a second count, if there is one."""
        return {}


@dataclass(frozen=True)
class AnySizes(Domain):
    """A single truss, whose one valid n is 0."""

    def leading_counts(self, k: int) -> list[tuple[int, int]]:
        return [(0, 0)]

    def later_ns(self, ns: list[int]) -> list[int]:
        return []

    def text(self, least: int = 0) -> str:
        return ANY_SIZES

    def refusal(self, least: int) -> Tree:
        return 0


@dataclass(frozen=True)
class TwoCounts(Domain):
    """The valid pairs of n and k. `validity` is that at one k."""

    pairs: Pairs

    def at(self, k: int) -> Validity:
        return self.pairs.at(k)

    def next_k(self, k: int) -> int:
        return next(self.pairs.onwards(k))

    def leading_counts(self, k: int) -> list[tuple[int, int]]:
        ns = [n for n, _ in super().leading_counts(k)]
        return [(n, k + more) for n in ns for more in range(len(self.pairs.classes))]

    def later_ks(self, starts: list[int]) -> list[int]:
        return list(map(self.next_k, starts))

    def mechanism_text(self) -> str:
        return self.pairs.mechanism_text()

    def text(self, least: int = 0) -> str:
        counts = f"n ≥ {max(self.validity.first, least)} and k ≥ {self.pairs.first}"
        return ", except ".join(filter(None, [counts, self.mechanism_text()]))

    def refusal(self, least: int) -> Tree:
        classes, first = self.pairs.classes, max(self.validity.first, least)
        by_k = (
            ("and", ("=", ("%", "k", len(classes)), residue), ("and", _refused_n(validity, first)))
            for residue, validity in enumerate(classes)
        )
        of_n = by_k if len(classes) > 1 else operands(_refused_n(classes[0], first), "or")
        return ("or", ("<", "k", self.pairs.first), ("!=", ("%", "k", 1), 0), *of_n)

    def content(self, least: int) -> list[Any]:
        return [max(self.validity.first, least), self.pairs]

    def pairs_json(self) -> dict[str, Any]:
        return {"pairs": {"first": self.pairs.first, "classes": [x._asdict() for x in self.pairs.classes]}}


def domain_of(validity: Validity, pairs: Pairs | None) -> Domain:
    if pairs:
        return TwoCounts(validity, pairs)
    return Domain(validity) if validity.first else AnySizes(validity)


def _refused_n(validity: Validity, first: int) -> Tree:
    later = [n for n in validity.exceptions if n >= first]
    cases: list[Tree] = [("<", "n", first), ("!=", ("%", "n", 1), 0)]
    for residue in validity.mechanisms:
        spared = [("!=", "n", n) for n in later if n % validity.period == residue]
        in_class = ("=", ("%", "n", validity.period), residue)
        cases.append(("and", in_class, *spared) if spared else in_class)
    return ("or", *cases, *(("=", "n", n) for n in later if not validity.holds(n)))
