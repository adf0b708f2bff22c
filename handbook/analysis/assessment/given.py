"""Sorts the values of a command line, and reads those that only an assessment takes."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from handbook.analysis.assessment.added import number_of
from handbook.analysis.assessment.kinds import extra_loads
from handbook.errors import InputError
from handbook.model.scheme.actions import Action
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.parameters import parameter_name
from handbook.model.scheme.table import unknown_key
from handbook.model.scheme.units import positive_si
from handbook.model.scheme.values import value_names
from handbook.model.truss.amounts import STEMS, split_strains

BY_GROUP = ("section", "I", "Iout", "K", "Kin", "Kout", "Lin", "Lout")  # alone, each is for all groups
_NAMES = (
    *("v", "units", "span", "depth", "pitch", "weight", "mu", "share", "limit", "limit.variable", "fmin"),
    *("code", "fy", "gamma", "factors", "combinations", "restraint", "held", "curve", "curves"),
    *("series", "slenderness", "w", "q", "P", "kind", *BY_GROUP),
    *("precamber", "bar", "joint", "colour"),  # these steer what a page shows, and may stand in its link
)


class Settings(dict[str, Any]):
    """The values that only an assessment takes, as they were typed."""

    def positive(self, *names: str) -> float | None:
        """Reads the first of these that is given."""
        return next((positive_si(name, self[name]) for name in names if name in self), None)

    def choice(self, name: str, options: Iterable[str], default: str = "") -> str:
        """Without a default, the first option is taken."""
        known = list(options)
        chosen = str(self.get(name, default or known[0])).strip().casefold()
        if chosen not in known:
            raise InputError(f"{name} = {chosen[:40]} is not one of {', '.join(sorted(known))}")
        return chosen


class Given(NamedTuple):
    settings: Settings
    parameters: dict[str, Any]  # those that `calc` takes too, such as n, a and F
    strains: dict[Action, float]  # the amounts of heat, camber and settlement, by action


def sort_given(scheme: Scheme, typed: Mapping[str, Any]) -> Given:
    strains, typed = split_strains(scheme, typed)
    given = Given(Settings(), {}, strains)
    setting_names = [
        *_NAMES,
        *_dotted("wqP", [*scheme.joint_loads, *extra_loads(scheme)]),
        *_dotted(["kind"], [name for name, case in scheme.cases.items() if case.parts]),
        *_dotted(BY_GROUP, [*scheme.bars, *scheme.parts]),
    ]
    parameter_names = value_names(scheme)
    for name, value in typed.items():
        if number_of(scheme, name):
            given.settings[name] = value
        elif setting := name not in scheme.sizes and parameter_name(name, value, setting_names):
            given.settings[setting] = value
        elif name in ("n", "A") or parameter_name(name, value, parameter_names):
            given.parameters[name] = value
        else:
            known = dict.fromkeys([*setting_names, *parameter_names, *STEMS])
            alike = [x for x in known if ("." in x) == ("." in name)]
            raise InputError(f"{scheme.id}: {unknown_key('parameter', name, alike)}")
    return given


def _dotted(stems: Iterable[str], names: Iterable[str]) -> list[str]:
    return [f"{stem}.{name}" for stem in stems for name in names]
