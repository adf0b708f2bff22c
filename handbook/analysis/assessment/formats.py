"""What each format of a calculator link assumes where it is silent. Saved links depend on this.

A command without `v` is read as release 1.1.0 read it, unless it or its file speaks of kinds of load.
"""

from collections.abc import Mapping
from typing import NamedTuple

from handbook.analysis.assessment.added import number_of
from handbook.analysis.assessment.given import Given
from handbook.analysis.assessment.kinds import extra_loads
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.parameters import parameter_name

NEWEST = "3"
DEFLECTION_LIMIT, VARIABLE_LIMIT = 250, 360  # the x of L/x, under all loads and under the variable ones


class Assumed(NamedTuple):
    is_newest: bool
    weight: str  # "on" or "off"
    mass_per_joint: bool  # the scheme's m vibrates, in place of the bars and the load
    first_load_acts: bool  # even beside the loads that are named
    keeps_span: bool  # another n divides the default span, and does not add panels to it
    sizes: Mapping[str, float]  # where they differ from the defaults of the scheme
    sections: Mapping[str, str]  # by bar group
    factors: str  # "code" for its combinations, or "one" for one factor on all loads
    held: str  # out of the plane: the joints of the "chords", or "all"
    curves: str  # `curve` holds for "all" bars, or for the "other" ones, which have no named section
    modulus_follows_code: bool


def assumed_by(scheme: Scheme, given: Given) -> Assumed:
    settings = given.settings
    is_link = "v" in settings
    version = settings.choice("v", ("1", "2", NEWEST), NEWEST if _speaks_of_kinds(scheme, given) else "2")
    is_newest = version == NEWEST
    # The pages of release 1.1.0 wrote `curve` and `series` into every link, whatever the reader had chosen.
    is_saved_by_old_page = is_link and not is_newest and "series" in settings
    return Assumed(
        is_newest=is_newest,
        weight="off" if version == "1" else "on",
        mass_per_joint=version == "1",
        first_load_acts=version == "1",
        keeps_span=is_link,
        sizes=scheme.page.sizes if is_newest else {},
        sections=_sections(scheme, given, version),
        factors="code" if "combinations" in settings or (is_newest and "gamma" not in settings) else "one",
        held="chords" if is_newest or "restraint" in settings else "all",
        curves="all" if "curve" in settings and not is_saved_by_old_page else "other",
        modulus_follows_code=is_newest or not is_link,
    )


def page_sections(scheme: Scheme) -> dict[str, str]:
    """Gives the sections that the calculator opens with."""
    return scheme.sections | scheme.page.sections


def describes_all_bars(given: Given) -> bool:
    names = (parameter_name(name, value, ["a", "F"]) for name, value in given.parameters.items())
    return "I" in given.settings or "F" in names


def _speaks_of_kinds(scheme: Scheme, given: Given) -> bool:
    names = {"factors", "combinations", "limit.variable"}
    names |= {f"{stem}.{load}" for stem in "wqP" for load in extra_loads(scheme)}
    is_given = any(name in names or name.partition(".")[0] == "kind" for name in given.settings)
    is_added = any(number_of(scheme, name) for name in given.settings)
    return is_given or is_added or any(case.kind or case.is_placed for case in scheme.cases.values())


def _sections(scheme: Scheme, given: Given, version: str) -> Mapping[str, str]:
    if version == "1" or describes_all_bars(given):
        return {}
    if version == NEWEST:
        return page_sections(scheme)
    # For a scheme of the catalogue, values as `calc` takes them mean the structure that `calc` has.
    is_as_in_calc = catalogue.contains(scheme) and any(given) and "v" not in given.settings
    return {} if is_as_in_calc else scheme.sections
