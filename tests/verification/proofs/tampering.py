"""Sound proofs, and ways to spoil one part of them."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.polynomials import total
from handbook.formulas.derive import derive
from handbook.formulas.pieces import Piece
from handbook.formulas.sums import FiniteSum
from handbook.model.scheme.reader import parse_scheme
from handbook.verification.proofs import checker, search
from handbook.verification.proofs.roofs import checker as roof_checker
from handbook.verification.proofs.roofs import search as roof_search
from tests.schemes import listed, warren

FORMULA = "deflection.uniform"


class Case(NamedTuple):
    scheme: Any
    entry: Any
    certificate: Any
    checker: Any = checker

    def check(self):
        return self.checker.check(self.scheme, self.entry, self.certificate)

    @property
    def frame(self):
        return self.certificate[0].frame

    def only(self, *names):
        """These formulas and bar families."""
        others = dict.fromkeys(set(self.entry.formulas) - set(names))
        return self._replace(entry=replace(self.entry.without(others), withdrawn={}))

    def with_entry(self, **changes):
        return self._replace(entry=replace(self.entry, **changes))

    def with_validity(self, **changes):
        return self.with_entry(validity=self.entry.validity._replace(**changes))

    def with_part(self, place=0, **changes):
        parts = [replace(x, **changes) if k == place else x for k, x in enumerate(self.certificate)]
        return self._replace(certificate=parts)

    def with_frame(self, **changes):
        return self.with_part(frame=replace(self.frame, **changes))

    def with_text(self, old, new):
        assert old in self.scheme.text
        return self._replace(scheme=parse_scheme(self.scheme.text.replace(old, new)))

    def with_formula(self, name=FORMULA, **changes):
        return self.only(name).with_entry(formulas={name: replace(self.entry.formulas[name], **changes)})

    def with_sum(self, change, name=FORMULA, symbol="X"):
        kept, quantity = self.only(name), self.entry.formulas[name].sums[symbol]
        found = kept.entry.sums[quantity]
        return kept.with_entry(sums=kept.entry.sums | {quantity: replace(found, **change(found))})

    def plus(self, form, **where):
        """With a closed form added to one coefficient."""
        return self.with_sum(
            lambda x: {"terms": x.terms | {min(x.terms): total([x.terms[min(x.terms)], form])}}, **where
        )

    def plus_series(self, tree):
        return self.with_sum(lambda x: {"series": (*x.series, FiniteSum(min(x.terms), tree))})

    def with_family(self, name, **changes):
        """Changes what a formula with an index is about, or each of its residue classes."""
        formula = self.entry.formulas[name]
        about = {key: changes.pop(key) for key in ("group", "place") if key in changes}
        load = changes.pop("load", formula.load)
        subject = formula.subject._replace(load=load, family=formula.subject.family._replace(**about))
        classes = tuple(x._replace(**changes) for x in formula.classes)
        return self.with_formula(name, subject=subject, classes=classes)

    def with_piece(self, name, force=None, **changes):
        first, *others = self.entry.formulas[name].classes[0].pieces
        piece = Piece((first.ranges[0]._replace(**changes),), first.value if force is None else force)
        return self.with_family(name, pieces=(piece, *others))


def ratio(above, below=(1,)):
    return ClosedForm((Ratio(above, below),))


def searched(scheme, entry=None):
    entry = entry or derive(scheme)
    return Case(scheme, entry, search.search(scheme, entry))


@cache
def girder():
    return searched(warren())


@cache
def catalogued(name):
    return searched(*listed(name))


@cache
def roof(name="roof-pratt"):
    scheme, entry = listed(name)
    return Case(scheme, entry, roof_search.search(scheme, entry), roof_checker)
