"""What an entry claims, and what a checker's findings make of each claim."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

from handbook.algebra.claims import Refutation, Refuted, Unproved, require
from handbook.errors import InputError
from handbook.formulas.choices import choices_behind, why_unsettled
from handbook.formulas.combined import combined_classes, partner
from handbook.formulas.definitions import definitions
from handbook.formulas.entry import Entry
from handbook.formulas.force_method import DEGREES
from handbook.formulas.formula import Formula
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.model import Degree
from handbook.formulas.plan.redundancy import redundancy_behind
from handbook.formulas.sums import Sum
from handbook.mechanics.statics import Statics
from handbook.model.scheme.model import Scheme
from handbook.model.truss.choices import Choice, LeftAbutment, OneJoint
from handbook.model.truss.expand import expand
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.redundants import is_cut_as_declared, uncut_truss
from handbook.verification.proofs.certificate import Frame

OTHER_SQUARE = Quantity("other-square")
_ZERO = Sum({}, (), (), ())

Claim: TypeAlias = Quantity | Choice | str  # a sum, a choice, or the id of a formula
C = TypeVar("C", bound=Choice)


@dataclass
class Proof:
    validity: bool = False  # rigid for every n declared valid, and a mechanism for every other
    proved: set[str] = field(default_factory=set)
    reasons: dict[str, str] = field(default_factory=dict)  # why a formula could not be proved
    refuted: dict[str, Refutation] = field(default_factory=dict)  # those that are false
    largest_n: int = 0  # that the argument needed

    def refute(self, refuted: dict[str, Refutation]) -> None:
        self.refuted |= refuted
        for name in refuted:
            self.reasons.pop(name, None)


def degree_of(quantity: Quantity) -> Degree | None:
    """Returns it as the kinds of result declare it; None if it is no sum of polynomials."""
    if quantity.kind in DEGREES or quantity.of_panels:
        return DEGREES.get(quantity.kind)
    (degree,) = {x.degree for kind in KINDS for x in kind.sums.values() if x.quantity == quantity.kind}
    return degree


def check_classes(scheme: Scheme, entry: Entry, frames: list[Frame]) -> None:
    """The frames cover every residue class of n, each from beyond the last exception."""
    validity, period = entry.validity, len(frames)
    require(period and all(frame.period == period for frame in frames), "the classes differ in period")
    require({frame.start % period for frame in frames} == set(range(period)), "a residue class is missing")
    require(validity.first == scheme.first_n, "the formulas start at another n than the scheme")
    require(period % validity.period == 0, "the mechanisms have another period")
    settled = max((validity.first, *validity.exceptions))
    require(all(frame.start > settled for frame in frames), "an exception lies beyond the start")


def solved(scheme: Scheme, entry: Entry, n: int) -> Statics:
    """The truss must exist, and be rigid or a mechanism as the entry declares."""
    try:
        statics = Statics(expand(scheme, n))
        cut = is_cut_as_declared(statics.truss)
    except InputError as error:
        raise Refuted(n, f"the file gives no determinate truss ({error})") from None
    if not cut:
        raise Refuted(n, "its redundants are others than at small n")
    if statics.is_mechanism == entry.validity.holds(n):
        raise Refuted(n, f"the truss is {'a mechanism' if statics.is_mechanism else 'rigid'}")
    return statics


class Findings:
    """Keeps the first fault of each sum and formula; one that refutes it goes before any other."""

    def __init__(self, scheme: Scheme, entry: Entry) -> None:
        self.entry = entry
        self.faults: dict[Claim, Unproved] = {}
        # A result means the same at every n (truss/invariants.py), so one truss gives the definitions.
        example = expand(scheme, entry.validity.leading(12)[-1])
        defined = definitions(uncut_truss(example), bool(entry.sums.get(OTHER_SQUARE)), entry.actions)
        self._defined = redundancy_behind(scheme).all_composed(defined)
        # To leave such a result out is to say that it is zero.
        self._zeros = {
            name: x
            for name, x in self._defined.items()
            if name not in entry.formulas
            and (x.kind.omit_zero or x.is_strain_force)
            and not why_unsettled(scheme.uncut, x)
        }
        self._scheme = scheme.uncut
        self._rests_on = {
            name: choices_behind(scheme.uncut, x) for name, x in (entry.formulas | self._zeros).items()
        }
        self._choices = list(dict.fromkeys(x for choices in self._rests_on.values() for x in choices))
        self._settled: set[Choice] = set()
        self._proved: set[str] = set()
        zeros = {
            quantity: _ZERO
            for x in self._zeros.values()
            for quantity in (
                x.stressing if x.is_strain_force and not entry.stresses(x.load) else x.result_sums
            )
        }
        self.sums = {quantity: x for quantity, x in (entry.sums | zeros).items() if degree_of(quantity)}
        self.of_panels = {quantity: x for quantity, x in (entry.sums | zeros).items() if quantity.of_panels}

    @contextmanager
    def about(self, claim: Claim) -> Iterator[None]:
        try:
            yield
        except Unproved as fault:
            if claim not in self.faults or (isinstance(fault, Refuted) and not self.is_false(claim)):
                self.faults[claim] = fault

    def is_false(self, claim: Claim) -> bool:
        return isinstance(self.faults.get(claim), Refuted)

    def is_open(self, quantity: Quantity, n: int) -> bool:
        """Whether a formula claims this sum at this n, and it has not been refuted."""
        firsts = (x.first for x in self.entry.formulas.values() if quantity in x.sums.values())
        return n >= min(firsts, default=0) and not self.is_false(quantity)

    def settle(self, kind: type[C], prove: Callable[[C], object]) -> None:
        """Runs a proof for all counts and sizes on each choice of this kind; it raises where it fails.

        A checker that splits its argument into classes calls this for each. No formula is proved while a
        choice that it rests on is left unsettled.
        """
        for choice in self._choices:
            if isinstance(choice, kind):
                with self.about(choice):
                    self._settled.add(choice)
                    prove(choice)

    def settle_supports(self) -> None:
        """For a scheme whose supports lie at an x that depends on n alone, as the caller has made sure.

        The definitions name a reaction or a thrust only if `truss.invariants` shows it to be one at every n.
        """
        self._settled.update(x for x in self._choices if isinstance(x, OneJoint | LeftAbutment))

    def check_meaning(self, statics: Statics) -> None:
        """Every choice must be right in this truss, and a frequency needs as many masses as its number."""
        truss = uncut_truss(statics.truss)
        n, free = truss.n, len(truss.free_masses())
        for choice in self._choices:
            with self.about(choice):
                if not choice.holds_in(truss):
                    raise Refuted(n, choice.fault(self._scheme))
        for name, formula in self.entry.formulas.items():
            with self.about(name):
                if n >= formula.first and formula.kind.mode > free:
                    raise Refuted(n, "too few masses can move")

    def verdict(self, largest_n: int) -> Proof:
        """A formula is proved if its sums are, and it is made of them as its definition says."""
        proof = Proof(validity=True, proved=self._proved, largest_n=largest_n)
        for name, formula in (self.entry.formulas | self._zeros).items():
            with self.about(name):
                self._judge(name, formula)
            fault = self.faults.get(name)
            if isinstance(fault, Refuted):
                proof.refuted[name] = fault.refutation
            elif name in self._zeros:
                continue
            elif fault:
                proof.reasons[name] = str(fault)
            else:
                proof.proved.add(name)
        return proof

    def _judge(self, name: str, formula: Formula) -> None:
        needed = list(formula.sums.values())
        # Only together do the two parts of a split make the whole.
        if Quantity("square") in needed and OTHER_SQUARE in self.sums:
            needed.append(OTHER_SQUARE)
        # Fitted factors stand on the terms of the flexibility.
        needed += [x._replace(kind="flexibility") for x in needed if x.kind == "collocation"]
        claims: list[Claim] = [*needed, *self._rests_on[name]]
        if failed := [claim for claim in claims if claim in self.faults]:
            raise self.faults[max(failed, key=self.is_false)]
        for choice in self._rests_on[name]:
            require(
                choice in self._settled,
                f"it is not shown that {choice.condition(self._scheme)} in every truss",
            )
        self._require_partners(formula)
        require(not formula.kind.fitted, "its factors are fitted to computed frequencies")
        require(all(x in self.sums or x in self.of_panels for x in needed), "one of its sums is missing")
        defined = self._defined.get(name)
        require(defined and _meaning(formula) == _meaning(defined), "it is not what its definition says")

    def _require_partners(self, formula: Formula) -> None:
        """A formula that rests on others about the same bars needs those to be proved."""
        kind, formulas = formula.kind, self.entry.formulas
        for other in filter(None, [*kind.made_of, kind.table and kind.table.signs_of]):
            found = partner(formula, other, formulas)
            require(found and found.id in self._proved, "a formula that it rests on is not proved")
        if kind.made_of:
            require(formula.classes == combined_classes(formula, formulas), "it is not what its parts give")


def _meaning(formula: Formula) -> tuple[object, ...]:
    return (
        formula.id,
        formula.kind,
        formula.subject,
        formula.claim,
        formula.unit,
        formula.expression,
        formula.sums,
        formula.steps,
    )
