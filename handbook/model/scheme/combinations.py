"""Load cases added with factors: the table `[combinations]`, and the same on the command line."""

import re
from collections import defaultdict
from collections.abc import Collection
from fractions import Fraction

from handbook.errors import InputError, unknown
from handbook.model.scheme import limits
from handbook.model.scheme.arithmetic import number
from handbook.model.scheme.cases import Case, Factors
from handbook.model.scheme.table import Table, at_key, folded_key, is_number
from handbook.model.scheme.tokens import NUMBER, PLAIN_SIGNS

# A hyphen is part of a name, so a minus needs a space before it.
_TERM = re.compile(rf"\s*([+-]?)\s*(?:({NUMBER.pattern})\s*\*?\s*)?([A-Za-z]\w*(?:-\w+)*)\s*")


def read_combinations(top: Table, cases: dict[str, Case]) -> dict[str, Case]:
    """Gives the cases, followed by the combinations."""
    cases = dict(cases)
    for name, key, value in top.table("combinations").entries():
        with at_key(key):
            if name in cases:
                raise InputError("a load case has this name already")
            if isinstance(value, dict) and value and all(map(is_number, value.values())):
                factors = tuple((_case(case, cases), number(str(x))) for case, x in value.items())
            elif isinstance(value, str):
                factors = parse_factors(value, cases)
            else:
                raise InputError(
                    'expected factors, like "1.35 dead + 1.5 snow" or { dead = 1.35, snow = 1.5 }'
                )
        cases[name] = Case(f"{name} = {factors_text(factors)}", (), on_plain_cases(factors, cases))
    return cases


def on_plain_cases(factors: Factors, cases: dict[str, Case]) -> Factors:
    totals: dict[str, Fraction] = defaultdict(Fraction)
    for name, factor in factors:
        for plain, inner in cases[name].factors or ((name, Fraction(1)),):
            totals[plain] += factor * inner
    if any(max(map(abs, x.as_integer_ratio())) > limits.MAGNITUDE**2 for x in totals.values()):
        raise InputError(f"its factors are past the limit of {2 * limits.DIGITS} digits")
    return tuple(totals.items())


def parse_factors(text: str, cases: Collection[str]) -> Factors:
    """Reads "snow", or "1.35 dead + 1.5 snow"."""
    plain, place = text.translate(PLAIN_SIGNS), 0
    factors: list[tuple[str, Fraction]] = []
    for single in (folded_key(plain).replace("_", "-"), plain.replace(" ", "").casefold()):
        if single in cases and " -" not in plain and plain.strip()[:1].isalpha():
            return ((single, Fraction(1)),)
    while place < len(plain) or not factors:
        term = _TERM.match(plain, place)
        if not term or (factors and not term[1]):
            raise InputError(
                f'expected load cases with factors, like "1.35 dead + 1.5 snow", not "{plain[:60]}"'
            )
        factors.append((_case(term[3], cases), number(term[2] or "1") * (-1 if term[1] == "-" else 1)))
        place = term.end()
    return tuple(factors)


def factors_text(factors: Factors) -> str:
    sizes = (name if abs(x) == 1 else f"{float(abs(x)):g} {name}" for name, x in factors)
    terms = (f"{'-' if x < 0 else '+'} {size}" for size, (_, x) in zip(sizes, factors, strict=True))
    return " ".join(terms).removeprefix("+ ")


def _case(written: str, cases: Collection[str]) -> str:
    name = folded_key(written).replace("_", "-")
    if name not in cases:
        raise InputError(unknown("load case", written, cases))
    return name
