"""Closed forms for a set of sequences that share their period and denominator."""

import random
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from flint import fmpq, fmpq_mat, fmpq_poly, nmod

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.induction.rational import PRIME, Shape, exact_denominator, find_shape, residue
from handbook.algebra.induction.validity import LONGEST_PERIOD
from handbook.algebra.polynomials import fraction, ratio_of, simplest
from handbook.algebra.validity import Validity

UNSEEN = 4  # terms that a fit must predict in each residue class

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Fit(Generic[Key]):
    forms: dict[Key, ClosedForm]
    fitted: tuple[int, ...]  # the n whose terms determine the forms
    unseen: tuple[int, ...]  # the n whose terms the forms then predicted


class Sequences(Generic[Key]):
    """Collects terms for rising n until they show a closed form. A missing key counts as zero."""

    def __init__(self, validity: Validity) -> None:
        self.validity = validity
        self.terms: dict[int, Mapping[Key, fmpq]] = {}
        # One random blend of the sequences has the denominator and the degree of them all.
        self._weights: dict[Key, int] = {}
        self._blend: dict[int, fmpq] = {}
        self._residues: dict[int, nmod] = {}
        self._random = random.Random(0)

    def append(self, n: int, terms: Mapping[Key, fmpq]) -> None:
        for key in terms:
            if key not in self._weights:
                self._weights[key] = self._random.randrange(1, 2**30)
        self.terms[n] = terms
        self._blend[n] = sum((self._weights[key] * value for key, value in terms.items()), fmpq(0))
        self._residues[n] = residue(self._blend[n]) if self._blend[n].q % PRIME else nmod(0, PRIME)

    def fit(self) -> Fit[Key] | None:
        """Return the fit with the shortest period, or None if the terms so far show no closed form."""
        for period in range(self.validity.period, LONGEST_PERIOD + 1, self.validity.period):
            classes = {
                r: [n for n in self.terms if n % period == r]
                for r in range(period)
                if r % self.validity.period not in self.validity.mechanisms
            }
            if min(map(len, classes.values())) <= UNSEEN:
                return None
            shapes = {}
            for r, members in classes.items():
                shape = find_shape({n: self._residues[n] for n in members}, UNSEEN)
                if shape is None or set(shape.outliers) & set(members[-UNSEEN:]):
                    break
                shapes[r] = shape
            else:
                if fit := self._exact_fit(period, classes, shapes):
                    return fit
        return None

    def _exact_fit(
        self, period: int, classes: dict[int, list[int]], shapes: dict[int, Shape]
    ) -> Fit[Key] | None:
        ratios: dict[int, list[Ratio]] = {}
        unseen: list[int] = []
        for r, shape in shapes.items():
            regular = [n for n in classes[r] if n not in shape.outliers]
            seen, held_back = regular[: shape.unknowns], regular[shape.unknowns :]
            of_class = self._fit_class(seen, held_back, shape) if len(held_back) >= UNSEEN else None
            if of_class is None:
                return None
            ratios[r] = of_class
            unseen += held_back
        special = [n for n in self.terms if n % period not in shapes or n in shapes[n % period].outliers]
        forms = {
            key: simplest(
                [ratios[r][place] if r in ratios else None for r in range(period)],
                [(n, fraction(self.terms[n].get(key, fmpq(0)))) for n in special],
            )
            for place, key in enumerate(self._weights)
        }
        return Fit(forms, tuple(n for n in self.terms if n not in unseen), tuple(sorted(unseen)))

    def _fit_class(self, seen: list[int], unseen: list[int], shape: Shape) -> list[Ratio] | None:
        denominator = exact_denominator({n: self._blend[n] for n in seen}, shape)
        if not all(denominator(n) for n in seen + unseen):
            return None
        width, keys = shape.numerator + 1, list(self._weights)

        def system(points: list[int]) -> tuple[fmpq_mat, fmpq_mat]:
            powers = [n**degree for n in points for degree in range(width)]
            scales = {n: denominator(n) for n in points}
            values = [self.terms[n].get(key, 0) * scales[n] for n in points for key in keys]
            return fmpq_mat(len(points), width, powers), fmpq_mat(len(points), len(keys), values)

        powers, values = system(seen[:width])
        numerators = powers.inv() * values
        powers, values = system(seen[width:] + unseen)
        if powers * numerators != values:
            return None
        return [ratio_of(fmpq_poly(column), denominator) for column in numerators.transpose().tolist()]
