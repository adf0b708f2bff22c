"""What any truss can undergo besides its own load cases: heat, camber, settlement and its own weight."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeAlias, cast

from handbook.algebra.tree import Tree
from handbook.model.scheme.model import Scheme

ActionKind = Literal["temperature", "camber", "settlement", "weight"]
TOP, ALL = "top", "all"

_SCALES: dict[ActionKind, Tree] = {
    "temperature": ("*", "alpha", "T"),
    "camber": "e",
    "settlement": "s_0",
    "weight": "w_0",
}
UNITS = {"alpha": "1/K", "T": "K", "e": "m", "s_0": "m", "w_0": "N/m"}
EXAMPLE = {"alpha": 1.2e-5, "T": 20.0, "e": 0.002, "s_0": 0.01, "w_0": 200.0}


class Action(NamedTuple):
    kind: ActionKind
    target: str  # TOP or ALL; the support that settles, in lower case; or the bar group that weighs

    @property
    def name(self) -> str:
        """Returns its name in ids and in JSON. That holds a dot, which the name of no load case does."""
        return f"{self.kind}.{self.target}"

    def __str__(self) -> str:
        return self.name

    @property
    def scale(self) -> Tree:
        """Returns what its results are proportional to, as those of a load are to P."""
        return _SCALES[self.kind]

    @property
    def amount(self) -> str:
        """Returns the symbol of its amount, such as T."""
        return str(self.scale[-1] if isinstance(self.scale, tuple) else self.scale)

    @property
    def is_strain(self) -> bool:
        return self.kind != "weight"

    def support(self, scheme: Scheme) -> str:
        return next(x.name for x in scheme.supports if x.name.lower() == self.target)

    def title(self, scheme: Scheme) -> str:
        match self.kind:
            case "temperature":
                return f"{'all bars' if self.target == ALL else chord_words(scheme)} warmer by T"
            case "camber":
                return f"each bar of the {chord_words(scheme)} longer by e"
            case "settlement":
                return f"support {self.support(scheme)} settled by s₀"
        return f"own weight of the group {self.target}, w₀ per length of bar"

    def noun(self, scheme: Scheme) -> str:
        """Names it as a part of a sentence."""
        match self.kind:
            case "temperature":
                return f"a warming of {'all bars' if self.target == ALL else f'the {chord_words(scheme)}'}"
            case "camber":
                return "camber"
            case "settlement":
                return f"a settlement of support {self.support(scheme)}"
        return f"the self-weight of the bar group “{self.target}”"

    def inputs(self, amounts: Mapping["Action", float], expansion: float) -> dict[str, float]:
        """Returns the value of each symbol in its scale."""
        amount = {self.amount: amounts.get(self, EXAMPLE[self.amount])}
        return {"alpha": expansion, **amount} if self.kind == "temperature" else amount


# What a result is caused by: a load case of the scheme, given by its name, or an action.
Cause: TypeAlias = str | Action

WARM_CHORD, WARM_ALL, CAMBER = Action("temperature", TOP), Action("temperature", ALL), Action("camber", TOP)


def chord_words(scheme: Scheme) -> str:
    """Names the chord or leg on the side that the loads come from."""
    if scheme.is_tower:
        return "left leg" if scheme.direction.sign > 0 else "right leg"
    return "top chord"


def settling(scheme: Scheme) -> list[Action]:
    """Returns a settlement for each support that holds the vertical axis."""
    names = (x.name.lower() for x in scheme.supports if x.axis == scheme.up)
    return [Action("settlement", name) for name in dict.fromkeys(names)]


def case_title(scheme: Scheme, load: Cause) -> str:
    return load.title(scheme) if isinstance(load, Action) else scheme.cases[load].title


def stored_cause(name: str) -> Cause:
    """Returns the load case or the action that JSON holds under this name."""
    kind, dot, target = name.partition(".")
    return Action(cast(ActionKind, kind), target) if dot else name
