"""Turns a schedule into loads on the joints, and into the combinations of those loads."""

from fractions import Fraction
from typing import NamedTuple

from handbook.analysis.assessment import combinations, loads
from handbook.analysis.assessment.arrangements import (
    Arrangement,
    Load,
    arranged,
    as_placed,
    in_one_piece,
    moving,
)
from handbook.analysis.assessment.combinations import ABSENT, Factor, Rule
from handbook.analysis.assessment.envelope import Combination, Envelope
from handbook.analysis.assessment.kinds import (
    DEAD,
    ROOF_WINDS,
    UPLIFT,
    WIND_LEFT,
    WIND_RIGHT,
    extra_loads,
    has_roof,
    strain_kind,
)
from handbook.analysis.assessment.roof import slope_pressures
from handbook.analysis.assessment.schedule import Schedule
from handbook.analysis.cases import chosen_load
from handbook.errors import InputError
from handbook.mechanics.solution import Solution
from handbook.model.scheme.cases import KINDS, Factors, LineLoad, OwnWeight
from handbook.model.scheme.combinations import factors_text, on_plain_cases, parse_factors
from handbook.model.truss.amounts import fields
from handbook.model.truss.loading import LoadCase, crossings, per_unit_load, total

SELF_WEIGHT = "own weight"  # its key in the released JSON


class Applied(NamedTuple):
    name: str
    case: LoadCase


class Loads:
    def __init__(self, solution: Solution, schedule: Schedule) -> None:
        self._solution, self._schedule = solution, schedule
        self._structure, self._scheme = solution.structure, solution.truss.scheme
        self._given = {name: x * self._per_length(name) for name, x in schedule.per_length.items()}
        for name, amount in schedule.per_joint.items():
            self._given[name] = amount * per_unit_load(self._structure, self._case_of(name))
        self._added = {load: load.case(self._structure) for load in schedule.added}
        self._weight = loads.self_weight(self._structure) if schedule.weight else LoadCase()
        self._weight_load = in_one_piece("self-weight", "dead", self._weight)
        # The cases of the file's combinations come first among the loads.
        self._combined = list(dict.fromkeys(name for x in schedule.as_given.values() for name, _ in x))

    def applied(self) -> list[Applied]:
        """Lists the loads as they are given, without the self-weight."""
        written = self._schedule.written
        sums = [[text] for text in written] if self._schedule.gamma is None else [list(written)]
        return [
            *(Applied(name, case) for name, case in self._given.items()),
            *(Applied(load.name, case) for load, case in self._added.items()),
            *(Applied(*chosen_load(self._solution, texts)) for texts in sums if texts),
            *(Applied(x.name, self._solution.cases[x]) for x in self._structure.values.amounts),
        ]

    def weight_to_add(self) -> list[Applied]:
        return [Applied(SELF_WEIGHT, self._weight)] if self._weight and not self.include_self_weight else []

    @property
    def include_self_weight(self) -> bool:
        cases = self._scheme.cases
        terms = tuple(term for text in self._schedule.written for term in parse_factors(text, cases))
        return self._hold_weight(on_plain_cases(terms, cases))

    def by_kind(self) -> list[Load]:
        """Lists the loads that are combined, each with the positions that it may take."""
        schedule, cases = self._schedule, self._solution.cases
        given = {name: case for name, case in self._given.items() if _has_forces(case)}
        winds = {name: given.pop(name) for name in self._roof_winds(given)}
        found = [self._wind(winds)] if winds else []
        found += [self._load(name, name, case, may_reverse=True) for name, case in given.items()]
        added = ((load, case) for load, case in self._added.items() if _has_forces(case))
        found += [load.load(self._structure, case, schedule.gamma is None) for load, case in added]
        found += [self._of_file(name, factor) for name, factor in schedule.cases]
        amounts = self._structure.values.amounts
        for name, action in fields(self._scheme).items():
            if amounts.get(action):
                found.append(in_one_piece(name, strain_kind(name), cases[action]))
        if _has_forces(self._weight) or not found:
            found.append(self._weight_load)
        found.sort(key=lambda load: (KINDS.index(load.kind), load.name))
        return [*map(self._as_combined, self._combined), *found]

    def _of_file(self, name: str, factor: Fraction) -> Load:
        title = name if factor == 1 else f"({factors_text(((name, factor),))})"
        written, kind = self._scheme.cases[name], self._schedule.kinds[name]
        if written.axles:
            return moving(title, kind, [(x, factor * case) for x, case in crossings(self._structure, name)])
        case = factor * self._solution.cases[name]
        if written.is_placed and self._schedule.gamma is None:
            is_spread = any(isinstance(part, LineLoad) for part in written.parts)
            return as_placed(self._structure, title, kind, case, is_spread, may_reverse=False)
        return self._load(name, title, case, may_reverse=False)

    def _as_combined(self, name: str) -> Load:
        """A case of the file's combinations acts as it is written, except that axles move."""
        if not self._scheme.cases[name].axles:
            return in_one_piece(name, self._schedule.kinds[name], self._solution.cases[name])
        if any(case == name and x < 0 for terms in self._schedule.as_given.values() for case, x in terms):
            raise InputError(f"the moving axles {name} cannot take a negative factor in a combination")
        return self._of_file(name, Fraction(1))

    def for_strength(self, by_kind: list[Load]) -> Envelope:
        return Envelope(by_kind, self._combinations(by_kind, self._schedule.rules, factored=True))

    def for_deflection(self, by_kind: list[Load], variable_alone: bool) -> Envelope:
        rule = combinations.UNFACTORED if self._schedule.gamma is None else combinations.ALL_TOGETHER
        rules = [combinations.VARIABLE_ALONE if variable_alone else rule]
        return Envelope(by_kind, self._combinations(by_kind, rules, factored=False))

    def _combinations(self, by_kind: list[Load], rules: list[Rule], factored: bool) -> list[Combination]:
        found = []
        for name, terms in (self._schedule.as_given or {"": ()}).items():
            stated = {case: float(x) for case, x in terms if x}
            for rule in rules:
                factors = [rule[load.kind] for load in by_kind]
                for place, case in enumerate(self._combined):
                    factors[place] = _as_stated(stated.get(case, 0), factors[place], factored)
                for place in (k for k, load in enumerate(by_kind) if load is self._weight_load):
                    factors[place] = self._on_weight(terms, factors[place], factored)
                found.append(Combination(name, factors))
        return found

    def _on_weight(self, terms: Factors, by_rule: Factor, factored: bool) -> Factor:
        """A combination of the file that has no self-weight gives it the factor of its dead load."""
        if self._hold_weight((*terms, *self._schedule.cases)):
            return ABSENT
        on_dead = [float(x) for case, x in terms if self._schedule.kinds[case] == "dead" and x > 0]
        return Factor(max(on_dead), min(on_dead)) if on_dead and factored else by_rule

    def _hold_weight(self, terms: Factors) -> bool:
        return any(
            isinstance(part, OwnWeight) for name, _ in terms for part in self._scheme.cases[name].parts
        )

    def _load(self, name: str, title: str, case: LoadCase, may_reverse: bool) -> Load:
        kind = self._schedule.kinds[name]
        if self._schedule.gamma is not None:
            return in_one_piece(title, kind, case)
        return arranged(self._structure, title, kind, case, may_reverse)

    def _case_of(self, name: str) -> str:
        """The extra dead load lies where the first case does."""
        return next(iter(self._scheme.cases)) if name == DEAD and name not in self._scheme.cases else name

    def _per_length(self, name: str) -> LoadCase:
        if name in ROOF_WINDS and name in extra_loads(self._scheme):
            left, right = slope_pressures(self._structure)
            return {WIND_LEFT: left, WIND_RIGHT: right, UPLIFT: -1 * (left + right)}[name]
        return loads.per_length(self._structure, self._case_of(name))

    def _roof_winds(self, given: dict[str, LoadCase]) -> list[str]:
        scheme, kinds = self._scheme, self._schedule.kinds
        if self._schedule.gamma or not has_roof(scheme):
            return []
        names = [name for name in ROOF_WINDS if name in given and kinds[name] == "wind"]
        return [name for name in names if name not in scheme.loads or scheme.loads[name].normal]

    def _wind(self, cases: dict[str, LoadCase]) -> Load:
        """Wind blows as given, or from the other side with the slopes exchanged, or it lifts the roof."""
        schedule, size = self._schedule, self._structure.values.sizes[str(self._scheme.units[0].size)]
        slopes = [name for name in cases if name != UPLIFT]
        pressures = {x: schedule.per_length.get(x, schedule.per_joint.get(x, 0) / size) for x in slopes}
        other_side = dict(zip((WIND_RIGHT, WIND_LEFT), slope_pressures(self._structure), strict=True))
        ways = {
            "": [cases[name] for name in slopes],
            "from the other side": [pressures[name] * other_side[name] for name in slopes],
            "uplift": [cases[UPLIFT]] if UPLIFT in cases else [],
        }
        return Load("wind", "wind", [Arrangement(words, [total(x)]) for words, x in ways.items() if x])


def _has_forces(case: LoadCase) -> bool:
    return any(map(any, case.forces.values()))


def _as_stated(stated: float, by_rule: Factor, factored: bool) -> Factor:
    """Without its factor, a case of a file's combination keeps only its sign, and follows the rule."""
    if factored:
        return Factor(stated, stated)
    if stated < 0:
        return Factor(-by_rule.relieving, -by_rule.adverse)
    return by_rule if stated else ABSENT
