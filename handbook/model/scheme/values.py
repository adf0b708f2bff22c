"""The numbers that turn a scheme into one structure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from typing import Any

from handbook.errors import InputError, unknown
from handbook.model.scheme import limits
from handbook.model.scheme.actions import Action
from handbook.model.scheme.binding import bind, binding, with_parts_apart
from handbook.model.scheme.elements import SUPPORTS
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.parameters import parameter_name, parameter_value, property_names
from handbook.model.scheme.sections import bar_mass
from handbook.model.scheme.table import unknown_key
from handbook.model.scheme.tokens import PLAIN_SIGNS

BAR_MASS = "bar-mass"
# What a group is given if it names none, and its modulus shows it to be steel.
STEEL = {"density": 7850.0, "expansion": 1.2e-5}
STEEL_MODULI = (190e9, 215e9)


@dataclass(frozen=True)
class Values:
    """The counts, sizes, sections, materials and loads of one structure, in SI units."""

    n: int  # 0 for a file without n
    sizes: dict[str, float]
    E: float
    F: float
    m: float
    P: float
    areas: dict[str, float] = field(default_factory=dict)  # of the bar groups that differ from F
    rigid: bool = False  # treat elastic supports as rigid
    properties: dict[str, float] = field(default_factory=dict)  # such as E.tie, density and spacing
    bar_mass: str = "none"  # or "lumped" or "consistent"
    m_stated: bool = True  # if False, m is only the handbook's fallback
    amounts: dict[Action, float] = field(default_factory=dict)  # of the actions that are asked for
    k: int = 0  # the second count, if there is one
    parents: dict[str, str] = field(default_factory=dict)  # the group of each part

    @property
    def counts(self) -> dict[str, int]:
        """Returns the values of n and k, as far as the scheme has them."""
        return {name: x for name, x in (("n", self.n), ("k", self.k)) if x}

    def amounts_json(self) -> dict[str, float]:
        return {action.name: amount for action, amount in self.amounts.items()}

    def to_json(self) -> dict[str, Any]:
        """Returns the values under the names that `resolve` takes."""
        given: dict[str, Any] = {
            **self.counts,
            **self.sizes,
            "E": self.E,
            "F": self.F,
            "m": self.m,
            "P": self.P,
        }
        given |= {f"F.{group}": area for group, area in self.areas.items()} | self.properties
        given |= {} if self.bar_mass == "none" else {BAR_MASS: self.bar_mass}
        return given | ({SUPPORTS: "rigid"} if self.rigid else {})

    def area(self, group: str) -> float:
        return self.areas.get(group, self.areas.get(self.parents.get(group, group), self.F))

    def modulus(self, group: str) -> float:
        return self.properties.get(f"E.{self.parents.get(group, group)}", self.E)

    def material(self, name: str, group: str) -> float:
        """Returns the density or the expansion of a bar group."""
        group = self.parents.get(group, group)
        given = self.properties.get(f"{name}.{group}", self.properties.get(name))
        if given is None and not self.takes_steel(name, group):
            raise InputError(
                f"the bar group {group} needs its {name}, as its E is not that of steel; "
                f"give {name} in [defaults], or for this group in [materials]"
            )
        return STEEL[name] if given is None else given

    def takes_steel(self, name: str, group: str) -> bool:
        """Tells whether the value for steel stands in for the density or the expansion of a bar group."""
        is_steel = STEEL_MODULI[0] <= self.modulus(group) <= STEEL_MODULI[1]
        return is_steel and not {name, f"{name}.{self.parents.get(group, group)}"} & self.properties.keys()

    def is_rigid(self, group: str) -> bool:
        return self.rigid and group == SUPPORTS

    def stiffness(self, group: str) -> float:
        """Returns the EF of a bar group."""
        return math.inf if self.is_rigid(group) else self.modulus(group) * self.area(group)


def resolve(scheme: Scheme, given: Mapping[str, Any] | None = None, point_load: bool = False) -> Values:
    """Check parameters such as n=4, a="3m", F.top=2e-3 or supports="rigid", and fill in the defaults.

    With `point_load`, P is the load on one joint, and so has a use whatever the file's forces are.
    """
    given = _by_name(scheme, given or {})
    numbers = {x: parameter_value(x, given[x]) for x in given if x not in ("n", "k", SUPPORTS, BAR_MASS)}
    if numbers.get("P", 1) != 1 and scheme.forces_in_units and not point_load:
        raise InputError(f"{scheme.origin} gives its forces with units, so P does not scale them")
    # A value for all bars replaces those that the file gives to single groups.
    known = scheme.defaults | {x: y for x, y in scheme.properties.items() if x.partition(".")[0] not in given}
    known |= numbers
    properties = {name: x for name, x in known.items() if name not in scheme.defaults}
    areas = {group: properties.pop(name) for name in list(properties) if (group := _area_of(name))}
    counts = {x: _panel_count(x, given.get(x, known[x]), first) for x, _, first in scheme.counts}
    return Values(
        n=counts.get("n", 0),
        k=counts.get("k", 0),
        sizes={size: known[size] for size in scheme.sizes},
        E=known["E"],
        F=known["F"],
        m=known["m"],
        P=known["P"],
        areas=areas,
        rigid=_is_rigid(scheme, given),
        properties=properties,
        parents={name: part.group for name, part in scheme.parts.items()},
        bar_mass=bar_mass(str(given.get(BAR_MASS, _usual_bar_mass(scheme, properties)))),
        m_stated="m" in given or "m" in scheme.stated,
    )


def _usual_bar_mass(scheme: Scheme, properties: Mapping[str, float]) -> str:
    """The mass of the bars counts if the file says so, or if they are given a density."""
    has_density = any(x for name, x in properties.items() if name.partition(".")[0] == "density")
    return scheme.masses.bars or ("lumped" if has_density else "none")


def laid_out_for(scheme: Scheme, values: Values) -> Scheme:
    """Binds the scheme to the k and the ratios of these values, and sets apart the parts with an area."""
    apart = tuple(name for name in scheme.parts if name in values.areas)
    return with_parts_apart(bind(scheme, binding(scheme, values.k, values.sizes)), apart)


def _area_of(name: str) -> str:
    stem, _, group = name.partition(".")
    return group if stem == "F" else ""


def value_names(scheme: Scheme) -> list[str]:
    return [*scheme.defaults, *property_names(scheme.groups), *(f"F.{x}" for x in scheme.parts), SUPPORTS]


def _by_name(scheme: Scheme, given: Mapping[str, Any]) -> dict[str, Any]:
    names, found = [*value_names(scheme), BAR_MASS], {}
    for written, value in given.items():
        if written == "n" and not scheme.has_n:
            raise InputError(f"{scheme.origin} describes one truss and has no parameter n")
        name = parameter_name(written, value, names)
        if name is None and written == "A":
            raise InputError(f"A = {str(value)[:40]} is ambiguous; write a for the size, or F for the area")
        if name is None:
            # The names by group are many, so they are offered only for one that looks like them.
            alike = [x for x in names if ("." in x) == ("." in written)]
            raise InputError(f"{scheme.id}: {unknown_key('parameter', written, alike)}")
        if name in found:
            raise InputError(f"{name} is given twice")
        found[name] = value
    return found


def _is_rigid(scheme: Scheme, given: Mapping[str, Any]) -> bool:
    supports = str(given.get(SUPPORTS, "elastic")).casefold()
    if supports not in ("rigid", "elastic"):
        raise InputError(unknown("kind of supports", supports, ["rigid", "elastic"]))
    if (
        SUPPORTS in given
        and supports == "elastic"
        and not any(x.length or x.stiffness for x in scheme.supports)
    ):
        raise InputError(f"{scheme.id} has rigid supports only")
    return supports == "rigid"


def _panel_count(name: str, given: Any, first: int) -> int:
    text = str(given).translate(PLAIN_SIGNS).strip()
    try:
        number = Decimal(text)
    except InvalidOperation:
        number = Decimal("NaN")
    if not number.is_finite() or number != number.to_integral_value():
        raise InputError(
            f"{name} = {text[:40]} is not a whole number; {name} counts panels, so it must be an integer"
        )
    if number < first:
        raise InputError(f"{name} = {text[:40]} is too small; this scheme starts at {name} = {first}")
    if number.adjusted() >= limits.DIGITS:
        raise InputError(f"{name} = {text[:40]} is past the limit of {limits.DIGITS} digits")
    return int(number)
