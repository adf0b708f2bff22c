"""A scheme: its formulas, and its truss for any n."""

import os
from functools import cached_property
from pathlib import Path
from typing import Any

import sympy

from handbook.analysis.pipeline.any_joint import split_joints
from handbook.analysis.pipeline.calculation import calculate
from handbook.analysis.pipeline.lookup import entry_of
from handbook.analysis.results import warn_of
from handbook.analysis.solving import solve
from handbook.errors import InputError
from handbook.formulas.entry import Entry
from handbook.formulas.evaluate import require_rigid
from handbook.formulas.plan.redundancy import primary_of
from handbook.formulas.symbolic.expressions import solved_sum, to_sympy
from handbook.interface.api.formula import Formula
from handbook.interface.api.truss import Truss
from handbook.mechanics.one_truss import exact_solver
from handbook.mechanics.statics import Statics
from handbook.model import catalogue
from handbook.model.scheme import limits, model
from handbook.model.scheme.parameters import BY_GROUP
from handbook.model.scheme.values import BAR_MASS, Values, laid_out_for, resolve
from handbook.model.truss.amounts import STEMS, resolve_with_actions
from handbook.model.truss.expand import expand


def schemes() -> list[str]:
    """Returns the ids of the catalogue, in alphabetical order."""
    return catalogue.ids()


def load(scheme: str | os.PathLike[str]) -> "Scheme":
    """Returns the scheme with this catalogue id, or the one in the file at this path."""
    if not isinstance(scheme, str | os.PathLike):
        raise InputError(f"expected a scheme's id or path, not {type(scheme).__name__}")
    return Scheme(catalogue.find(scheme if isinstance(scheme, str) else Path(scheme)))


class Scheme:
    """A pattern of joints and bars that gives one truss for each n. Get one from `load`.

    The formulas of your own file are derived and checked when they are first needed, and then cached.

    Attributes:
        id: The catalogue id, or the name of the file.
        title: Its name in words.
    """

    def __init__(self, scheme: model.Scheme) -> None:
        self._scheme = scheme
        self.id: str = scheme.id
        self.title: str = scheme.title

    def formula_ids(self, imposed: bool = False, positions: bool = False) -> list[str]:
        """Returns the ids of its formulas.

        With `imposed`, it returns those for temperature, camber, settlement and own weight instead.
        With `positions`, it returns those for any joint and any position of a load, which hold `i` or `j`.
        """
        if positions:
            return list(self._entry.positions)
        return list(self._entry.imposed if imposed else self._entry.usual)

    def formula(self, formula_id: str, by_group: bool = False) -> Formula:
        """Returns a formula with one stiffness `E*F`, or with a symbol such as `EF_top` for each
        bar group.
        """
        return Formula(self._scheme, self._entry, self._entry.formula(formula_id), by_group)

    def valid_n(self, count: int) -> list[int]:
        """Returns the first `count` values of n for which the truss is no mechanism, at the default k.

        The list is empty for a file without n.
        """
        if not isinstance(count, int) or count < 0:
            raise InputError(f"count = {count!r} must be a whole number, zero or more")
        return self._entry.domain.later_ns(self._entry.validity.leading(count))

    def calc(self, **values: float | str) -> dict[str, float]:
        """Returns the number that each formula gives, by id and in SI units.

        It also takes `temperature`, `temperature_top`, `camber`, `settlement_B` and `weight="on"`.
        `i` adds the deflection of that joint of the loaded chord, and `j` its deflection under P at joint j.
        """
        joints, given = split_joints({_parameter(keyword): x for keyword, x in values.items()})
        calculation = calculate(self._scheme, resolve_with_actions(self._scheme, given), joints)
        warn_of(calculation.cautions)
        return calculation.results.numbers

    def exact(self, formula_id: str, n: int | None = None, k: int | None = None) -> sympy.Expr:
        """Returns a result for one n, from the equilibrium of that truss and not from the closed form.

        All bars have the stiffness `E*F`, and the named lengths, such as `c`, stay symbols.
        A count that is left out has its default.
        """
        entry, values = self._entry, self._values({x: y for x, y in (("n", n), ("k", k)) if y is not None})
        formula = entry.formula(formula_id)
        if formula.kind.fitted:
            raise InputError(f"{formula_id} is fitted to numbers, so it has no exact value")
        if formula.indices:
            what, method = ("joints", "influence") if formula_id in entry.positions else ("bars", "forces")
            raise InputError(f"{formula_id} is about many {what}; `Truss.{method}` gives their exact values")
        require_rigid(entry, values)
        n = values.n
        if n < formula.first:
            raise InputError(f"n = {n} is too small; {formula_id} starts at n = {formula.first}")
        most = limits.DENSE_JOINTS if formula.kind.mode or entry.in_ratios else limits.JOINTS
        truss = expand(primary_of(laid_out_for(self._scheme, values)), n, most)
        sums = exact_solver(Statics(truss), entry.splits(n))
        known = {symbol: solved_sum(entry, sums, quantity) for symbol, quantity in formula.sums.items()}
        return sympy.expand_mul(to_sympy(formula.expanded, known), deep=False)

    def truss(self, **values: float | str) -> Truss:
        """Solves the truss of the scheme that has these values."""
        return Truss(solve(self._scheme, self._values(values)))

    @cached_property
    def _entry(self) -> Entry:
        return entry_of(self._scheme)

    def _values(self, given: dict[str, Any]) -> Values:
        return resolve(self._scheme, {_parameter(keyword): x for keyword, x in given.items()})

    def __repr__(self) -> str:
        return f"<Scheme {self.id}: {self.title}>"

    def _repr_svg_(self) -> str:
        return self.truss()._repr_svg_()


def _parameter(keyword: str) -> str:
    """Turns a keyword into a parameter's name, as it can hold neither the dot of F.top nor a hyphen."""
    stem, _, group = keyword.partition("_")
    if group and stem in (*BY_GROUP, *STEMS, "A"):
        return f"{stem}.{group}"
    return BAR_MASS if keyword == "bar_mass" else keyword
