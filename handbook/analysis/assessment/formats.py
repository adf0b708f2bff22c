"""What each format of a calculator link assumes where it is silent. Saved links depend on this."""

from collections.abc import Mapping
from typing import NamedTuple

from handbook.analysis.assessment.given import Given
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.parameters import parameter_name


class Assumed(NamedTuple):
    weight: str  # "on" or "off"
    mass_per_joint: bool  # the scheme's m vibrates, in place of the bars and the load
    first_load_acts: bool  # even beside the loads that are named
    keeps_span: bool  # another n divides the default span, and does not add panels to it
    sections: Mapping[str, str]  # by bar group


def assumed_by(scheme: Scheme, given: Given) -> Assumed:
    is_link = "v" in given.settings
    is_format_1 = given.settings.choice("v", ("2", "1")) == "1"
    # Values as `calc` takes them mean the structure that `calc` has.
    as_page_opens = not any(given) or (is_link and not is_format_1)
    return Assumed(
        weight="off" if is_format_1 else "on",
        mass_per_joint=is_format_1,
        first_load_acts=is_format_1,
        keeps_span=is_link,
        sections=scheme.sections if as_page_opens and not _describes_all_bars(given) else {},
    )


def _describes_all_bars(given: Given) -> bool:
    names = (parameter_name(name, value, ["a", "F"]) for name, value in given.parameters.items())
    return "I" in given.settings or "F" in names
