"""The amounts of the actions, under the names that `calc`, `assess` and a calculator link give them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from handbook.errors import InputError, unknown
from handbook.model.scheme.actions import CAMBER, WARM_ALL, WARM_CHORD, Action, chord_words, settling
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.units import signed_si
from handbook.model.scheme.values import Values, laid_out_for, resolve
from handbook.model.truss.choices import top_chord
from handbook.model.truss.loading import GRAVITY

STEMS = ("temperature", "camber", "settlement")


def fields(scheme: Scheme) -> dict[str, Action]:
    """Returns the strains that can be imposed on a scheme, by the name of their amount."""
    chord = {"temperature.top": WARM_CHORD, "camber": CAMBER} if top_chord(scheme).families else {}
    return {"temperature": WARM_ALL, **chord} | {
        f"settlement.{x.support(scheme)}": x for x in settling(scheme)
    }


def split_strains(scheme: Scheme, given: Mapping[str, Any]) -> tuple[dict[Action, float], dict[str, Any]]:
    """Splits the given values into the amounts of imposed strains, by action, and all others."""
    rest = {name: x for name, x in given.items() if name.partition(".")[0].casefold() not in STEMS}
    amounts: dict[Action, float] = {}
    for written in (name for name in given if name not in rest):
        known = fields(scheme)
        name = next((x for x in known if x.casefold() == written.casefold()), None)
        if name is None and written.casefold() in ("temperature.top", "camber"):
            raise InputError(f"{written}: {scheme.id} has no {chord_words(scheme)}; name a bar group `top`")
        if name is None:
            raise InputError(f"{scheme.id}: {unknown('parameter', written, known)}")
        if known[name] in amounts:
            raise InputError(f"{name} is given twice")
        amounts[known[name]] = signed_si(name, given[written])
    return amounts, rest


def resolve_with_actions(scheme: Scheme, given: Mapping[str, Any]) -> Values:
    """Resolves the values together with the strains. `weight=on` asks for the weight of each bar group."""
    amounts, rest = split_strains(scheme, given)
    weight = str(rest.pop("weight", "off")).casefold()
    if weight not in ("on", "off"):
        raise InputError(f"weight = {weight[:40]} is not one of off, on")
    values = resolve(scheme, rest)
    for group in laid_out_for(scheme, values).bars if weight == "on" else ():
        amounts[Action("weight", group)] = GRAVITY * values.material("density", group) * values.area(group)
    return replace(values, amounts=amounts)
