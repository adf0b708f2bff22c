"""What the site, the book and the terminal say of the equivalent beam."""

from collections.abc import Iterator
from dataclasses import dataclass

from handbook.algebra.plain import plain
from handbook.analysis.solving import Solutions
from handbook.analysis.surveys.as_beam import compared, section_numbers, softer_web
from handbook.formulas import display
from handbook.formulas.entry import Entry
from handbook.formulas.equivalent.section import Section, equivalent_section, legend
from handbook.formulas.printing.text import formula_lines
from handbook.model.scheme.values import Values

_UNITS = {"EA": (1e-6, "MN"), "EI": (1e-6, "MN·m²"), "GA": (1e-6, "MN"), "mu": (1, "kg/m")}


@dataclass(frozen=True)
class BeamCard:
    section: Section
    legend: dict[str, str]  # the bars that each area belongs to
    numbers: dict[str, str]  # with their units, by symbol
    example: str  # the values that the numbers are for
    use: str
    accuracy: str
    in_brief: str  # the same, for the book


def beam_card(solved: Solutions, entry: Entry, values: Values) -> BeamCard | str:
    """Returns the card, or else a sentence on why there is none, which is empty for a roof or a frame."""
    return entry.remembered(None, ("beam card", repr(values)), lambda: _card(solved, entry, values))


def _card(solved: Solutions, entry: Entry, values: Values) -> BeamCard | str:
    scheme = solved.scheme
    section = equivalent_section(scheme, entry)
    if isinstance(section, str):
        return section and f"This truss has no equivalent beam of one section, as {section}."
    use = (
        "EI is for bending alone and GA for the web alone, so a beam element that takes both counts shear "
        "once. GA is the effective shear stiffness: apply no shear factor to it. "
        "The mass per length μ is that of the bars alone."
    )
    if section.is_sloping:
        use += " The chords slope; the values are those of a level beam of the same span."
    numbers = {
        name: f"{display.digits(x * _UNITS[name][0])} {_UNITS[name][1]}"
        for name, x in section_numbers(section, values).items()
    }
    given = display.value_parts(values)
    example = ", ".join(x for name, x in given.items() if name.partition(".")[0] in (*values.sizes, *"EF"))
    found = compared(solved, entry, section, values)
    errors = " and ".join(f"{_signed(x)} % at n = {n}" for n, x in (found.errors if found else {}).items())
    accuracy = "The values are worked out from one repeating panel, so the beam is an estimate of the truss."
    if found:
        accuracy += (
            " With the default panel, one area, and the loads and reactions of the "
            f"{scheme.loads[found.load].title}, its deflection is off by {errors}."
        )
    in_brief = f"An estimate: its deflection in case 1 is off by {errors}." if found else "An estimate."
    if softer := softer_web(solved, entry, section, values):
        load = max(softer, key=softer.__getitem__)
        caution = (
            f" GA is too stiff for some loads: under the {scheme.loads[load].title}, the web of a long truss "
            f"deflects {softer[load]:.1f} times as much as GA says."
        )
        accuracy, in_brief = accuracy + caution, in_brief + caution
    return BeamCard(section, legend(section.areas, section.layout), numbers, example, use, accuracy, in_brief)


def _signed(percent: float) -> str:
    return (
        f"{'+' if percent > 0 else ''}{display.digits(percent, 2)}".replace("-", "−")
        if abs(percent) >= 0.01
        else "under 0.01"
    )


def card_lines(card: BeamCard | str, entry: Entry, by_group: bool) -> Iterator[str]:
    """Yields the card for a terminal."""
    if isinstance(card, str):
        yield card
        return
    areas = ", ".join(f"{symbol} {bars}" for symbol, bars in card.legend.items())
    yield f"Equivalent beam, with the density ρ; areas: {'F for each bar group' if by_group else areas}"
    yield from formula_lines(card.section.by_group if by_group else card.section.layout, entry.validity)
    yield f"  For {card.example}: {', '.join(f'{plain(name)} = {x}' for name, x in card.numbers.items())}"
    yield f"  {card.use}"
    yield f"  {card.accuracy}"
