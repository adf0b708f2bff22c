"""The load combinations of the design codes, and those that the reader writes in their place."""

import re
from typing import NamedTuple, TypeAlias

from handbook.errors import InputError
from handbook.model.scheme.cases import KINDS
from handbook.model.scheme.combinations import parse_factors

LOAD_FACTOR = 1.5  # where all loads have one
MOST_COMBINATIONS = 30
STANDARDS = {"en": "EN 1990:2002, 6.10", "aisc": "ASCE 7-16, 2.3.1"}
# EN 1990 has its recommended values, with ψ0 = 0.7 for live load, 0.5 for snow and 0.6 for wind.
COMBINATIONS = {
    "en": (
        "1.35 dead + 1.5 live + 0.75 snow + 0.9 wind",
        "1.35 dead + 1.05 live + 1.5 snow + 0.9 wind",
        "1.35 dead + 1.05 live + 0.75 snow + 1.5 wind",
        "1 dead + 1.5 live + 0.75 snow + 0.9 wind",
        "1 dead + 1.05 live + 1.5 snow + 0.9 wind",
        "1 dead + 1.05 live + 0.75 snow + 1.5 wind",
    ),
    "aisc": (
        "1.4 dead",
        "1.2 dead + 1.6 live + 0.5 snow",
        "1.2 dead + 1 live + 1.6 snow",
        "1.2 dead + 1.6 snow + 0.5 wind",
        "1.2 dead + 1 live + 0.5 snow + 1 wind",
        "0.9 dead + 1 wind",
    ),
}


class Factor(NamedTuple):
    """A load takes one factor where it adds to an effect, and another where it relieves."""

    adverse: float
    relieving: float


Rule: TypeAlias = dict[str, Factor]  # by kind of load
ABSENT, ALWAYS, IF_ADVERSE = Factor(0, 0), Factor(1, 1), Factor(1, 0)
# These give the deflections.
ALL_TOGETHER: Rule = dict.fromkeys(KINDS, ALWAYS)
UNFACTORED: Rule = dict.fromkeys(KINDS, IF_ADVERSE) | {"dead": ALWAYS}
VARIABLE_ALONE: Rule = UNFACTORED | {"dead": ABSENT}


def one_factor(gamma: float) -> Rule:
    """Loads without kinds all act, and one that relieves is not increased."""
    return dict.fromkeys(KINDS, Factor(gamma, min(gamma, 1)))


def read_rules(text: str) -> list[Rule]:
    """Reads lines such as "1.2 dead + 1.6 live", or the same between semicolons."""
    lines = [line for line in re.split("[;\n]", text) if line.strip()]
    if not 0 < len(lines) <= MOST_COMBINATIONS:
        raise InputError(f'combinations: give 1 to {MOST_COMBINATIONS}, like "1.2 dead + 1.6 live; 1.4 dead"')
    return list(map(_rule, lines))


def _rule(line: str) -> Rule:
    try:
        factors = parse_factors(line, KINDS)
    except InputError as error:
        raise InputError(f"combinations: {error}".replace("load case", "load kind")) from None
    if len(dict(factors)) < len(factors) or any(not 0 <= x < 100 for _, x in factors):
        raise InputError(f'combinations: in "{line.strip()[:60]}", give each kind one factor from 0 to 99')
    given = {kind: Factor(float(x), float(x) if kind == "dead" else 0) for kind, x in factors}
    return dict.fromkeys(KINDS, ABSENT) | given
