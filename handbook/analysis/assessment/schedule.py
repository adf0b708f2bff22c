"""The schedule of loads: which act, of what kind each is, and how they are combined."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from handbook.analysis.assessment import combinations
from handbook.analysis.assessment.added import Added, number_of, read_added
from handbook.analysis.assessment.combinations import Rule
from handbook.analysis.assessment.formats import Assumed
from handbook.analysis.assessment.given import Settings
from handbook.analysis.assessment.kinds import DEAD, ROOF_WINDS, default_kind, extra_loads
from handbook.analysis.assessment.loads import default_per_length, plan_area, usual_dead_load
from handbook.errors import InputError, unknown
from handbook.model.scheme.cases import KINDS, Factors, Kind
from handbook.model.scheme.combinations import factors_text, on_plain_cases, parse_factors
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import is_area, signed_si
from handbook.model.scheme.values import Values, resolve
from handbook.model.truss.expand import lay_out


@dataclass(frozen=True)
class Schedule:
    """Amounts are in SI units."""

    per_length: dict[str, float]  # by load case, or by the name of an extra load
    per_joint: dict[str, float]
    added: tuple[Added, ...]
    written: tuple[str, ...]  # cases and combinations of the file, which the plain results are for
    weight: bool
    kinds: dict[str, Kind]  # by the name of a load
    cases: Factors  # those of the file that the rules factor
    as_given: dict[str, Factors]  # combinations of the file, which no rule factors again
    rules: list[Rule]
    gamma: float | None  # the one factor of all loads; None if they are combined by their kinds
    standard: str  # whose combinations the rules are; empty for any others
    idle: tuple[str, ...]  # cases of the file that nothing applies, where the reader has named no load
    set_aside: tuple[str, ...]  # the same, where the reader has named other loads
    only_combined: tuple[str, ...]  # cases that the file's combinations hold, but the plain results do not


def read_schedule(
    scheme: Scheme, values: Values, settings: Settings, assumed: Assumed, chosen: Sequence[str], code: str
) -> Schedule:
    """`chosen` holds what --load names."""
    per_length, per_joint = _amounts(scheme, values, settings)
    rules, gamma, standard = _rules(settings, assumed, code)
    added = read_added(scheme, settings, values.properties.get("spacing"))
    is_unsaid = not (per_length or per_joint or added or chosen)
    written = list(chosen) or (_all_cases(scheme) if is_unsaid and assumed.is_newest else [])
    if assumed.first_load_acts or not (per_length or per_joint or added or written):
        per_length, written = _with_first_load(scheme, per_length, per_joint, written)
        if assumed.is_newest and (dead := usual_dead_load(scheme)):
            per_length = {name: w - dead for name, w in per_length.items()} | {DEAD: dead}
    cases, as_given = _split(scheme, written, settings, is_unsaid and not per_length)
    unused = _unused(scheme, [*per_length, *per_joint], [cases, *as_given.values()])
    return Schedule(
        per_length=per_length,
        per_joint=per_joint,
        added=added,
        written=tuple(written),
        weight=settings.choice("weight", ("on", "off"), assumed.weight) == "on",
        kinds=_kinds(scheme, settings) | {load.name: load.kind for load in added},
        cases=cases,
        as_given=as_given,
        rules=rules,
        gamma=gamma,
        standard=standard,
        idle=unused if is_unsaid else (),
        set_aside=() if is_unsaid else unused,
        only_combined=_only_combined(scheme, written, as_given),
    )


def _unused(scheme: Scheme, with_amounts: list[str], applied: list[Factors]) -> tuple[str, ...]:
    acting = {*with_amounts, *(name for factors in applied for name, _ in factors)}
    return tuple(name for name in _all_cases(scheme) if name not in acting)


def _only_combined(scheme: Scheme, written: Sequence[str], as_given: dict[str, Factors]) -> tuple[str, ...]:
    terms = tuple(term for text in written for term in parse_factors(text, scheme.cases))
    plain = {name for name, _ in on_plain_cases(terms, scheme.cases)}
    return tuple(dict.fromkeys(name for x in as_given.values() for name, _ in x if name not in plain))


def _plain(scheme: Scheme) -> list[str]:
    return [name for name, case in scheme.cases.items() if case.parts]


def _all_cases(scheme: Scheme) -> list[str]:
    """The cases of a real truss all act. Those of a scheme in sizes are a menu, unless they state kinds."""
    return [name for name in _plain(scheme) if scheme.cases[name].kind or not scheme.in_sizes]


def _split(
    scheme: Scheme, written: Sequence[str], settings: Settings, is_unsaid: bool
) -> tuple[Factors, dict[str, Factors]]:
    """Sets the file's combinations apart from its cases. If no load is named, they are all checked."""
    terms = [term for text in written for term in parse_factors(text, scheme.cases)]
    cases = tuple(term for term in terms if not scheme.cases[term[0]].factors)
    combined = tuple(term for term in terms if term not in cases)
    as_given = {factors_text(combined): on_plain_cases(combined, scheme.cases)} if combined else {}
    of_file = {name: case.factors for name, case in scheme.cases.items() if case.factors}
    if of_file and is_unsaid and not {"factors", "combinations"} & settings.keys():
        cases, as_given = (), of_file
    # Only a factor that the reader gives comes on top of the file's.
    gamma = Fraction(settings.positive("gamma") or 1)
    return cases, {name: tuple((case, gamma * x) for case, x in terms) for name, terms in as_given.items()}


def _rules(settings: Settings, assumed: Assumed, code: str) -> tuple[list[Rule], float | None, str]:
    factors = settings.choice("factors", ("code", "one"), assumed.factors)
    for name, use in (("gamma", "one"), ("combinations", "code"), ("limit.variable", "code")):
        if name in settings and factors != use:
            raise InputError(f"{name} goes with factors={use}, and this call has factors={factors}")
    if factors == "one":
        gamma = settings.positive("gamma") or combinations.LOAD_FACTOR
        return [combinations.one_factor(gamma)], gamma, ""
    of_code = combinations.read_rules(";".join(combinations.COMBINATIONS[code]))
    rules = combinations.read_rules(str(settings["combinations"])) if "combinations" in settings else of_code
    return rules, None, combinations.STANDARDS[code] if rules == of_code else ""


def _kinds(scheme: Scheme, settings: Settings) -> dict[str, Kind]:
    """`kind` alone is that of the first case."""
    kinds = {}
    for place, name in enumerate([*_plain(scheme), *extra_loads(scheme)]):
        key = "kind" if not place and "kind" in settings else f"kind.{name}"
        chosen = settings.choice(key, KINDS, default_kind(scheme, name))
        if chosen == "dead" and name in scheme.cases and scheme.cases[name].axles:
            raise InputError(f"{key}: moving axles cannot be a dead load")
        kinds[name] = next(kind for kind in KINDS if kind == chosen)
    return kinds


def _amounts(scheme: Scheme, values: Values, settings: Settings) -> tuple[dict[str, float], dict[str, float]]:
    """Reads the loads per length and those per joint. A name without a case is for the first."""
    per_length: dict[str, float] = {}
    per_joint: dict[str, float] = {}
    extra = extra_loads(scheme)
    for key, given in settings.items():
        stem, _, name = key.partition(".")
        if stem not in ("w", "q", "P") or number_of(scheme, key):
            continue
        name = name or next(iter(scheme.cases), "")
        if name not in scheme.loads and name not in extra:
            raise InputError(f"{key}: {unknown('case of joint loads', name, scheme.joint_loads)}")
        if name in per_length or name in per_joint:
            raise InputError(f"the load {name} is given twice")
        if stem == "q" and "spacing" not in values.properties and (area := _area_of(scheme, values, name)):
            per_joint[name] = signed_si(f"q.{name}", given) * area
        elif stem != "P":
            per_length[name] = _per_length(key, name, given, values)
        elif scheme.forces_in_units:
            raise InputError(f"{scheme.origin} gives its forces with units, so P does not scale them")
        elif name in extra and name in ROOF_WINDS:
            raise InputError(f"{key}: give wind per length or per area, as w.{name} or q.{name}")
        else:
            per_joint[name] = signed_si(key, given)
    return per_length, per_joint


def _area_of(scheme: Scheme, values: Values, name: str) -> float | None:
    case = name if name in scheme.loads else next(iter(scheme.cases))
    return plan_area(lay_out(scheme, values.n), values.sizes, case) if scheme.dimension == 3 else None


def _per_length(key: str, name: str, given: object, values: Values) -> float:
    if key.startswith("w") and not is_area(given):
        return signed_si(f"w.{name}", given)
    if "spacing" not in values.properties:
        raise InputError(f"{key}: a load per area needs the distance between trusses, as in spacing=5m")
    return signed_si(f"q.{name}", given) * values.properties["spacing"]


def _with_first_load(
    scheme: Scheme, per_length: dict[str, float], per_joint: dict[str, float], written: list[str]
) -> tuple[dict[str, float], list[str]]:
    first = next(iter(scheme.cases), None)
    if first is None or first in per_length or first in per_joint:
        return per_length, written
    if scheme.per_length(first):
        return {first: default_per_length(lay_out(scheme, resolve(scheme).n))} | per_length, written
    return per_length, [first, *written]
