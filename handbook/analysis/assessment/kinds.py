"""The kind of each load, and the loads that an assessment offers beside a scheme's cases."""

from handbook.analysis.assessment.roof import has_slopes
from handbook.model.scheme.cases import Kind, Misfit, OwnWeight, Settlement
from handbook.model.scheme.model import Scheme

DEAD = "dead"  # a dead load on the joints of the first case
WIND_LEFT, WIND_RIGHT, UPLIFT = ROOF_WINDS = ("wind", "wind-right", "uplift")
_ROOF_TITLES = ("wind normal to the left slope", "wind normal to the right slope", "uplift on the whole roof")
_ROOFED = ("roofs", "frames", "arches")
_BY_WORD: dict[str, Kind] = {
    **dict.fromkeys(("dead", "permanent"), "dead"),
    **dict.fromkeys(("live", "imposed"), "live"),
    **dict.fromkeys(("wind", "uplift"), "wind"),
    "snow": "snow",
}


def has_roof(scheme: Scheme) -> bool:
    """Tells whether the first load case lies on a roof, which then takes snow and wind."""
    first = next(iter(scheme.cases), "")
    is_plane_span = scheme.dimension == 2 and not scheme.is_tower
    return scheme.category in _ROOFED and is_plane_span and bool(scheme.per_length(first))


def extra_loads(scheme: Scheme) -> dict[str, str]:
    """Gives their titles by name. They have no formulas of their own, and a scheme's own names go first."""
    has_deck = next(iter(scheme.cases), "") in scheme.loads and not scheme.is_tower
    offered = {DEAD: "dead load"} if has_deck else {}
    if has_roof(scheme):
        winds = zip(ROOF_WINDS, _ROOF_TITLES, (*has_slopes(scheme), True), strict=True)
        offered |= {name: title for name, title, has_face in winds if has_face}
    return {name: title for name, title in offered.items() if name not in scheme.cases}


def _evident_kind(scheme: Scheme, name: str) -> Kind | None:
    """Gives the kind that the file states, or that the name or the parts of the load leave no doubt of."""
    case = scheme.cases.get(name)
    if case and case.kind:
        return case.kind
    if case and case.axles:
        return "live"
    if case and case.parts and all(isinstance(x, OwnWeight | Misfit | Settlement) for x in case.parts):
        return "dead"
    kinds = {_BY_WORD[word] for word in name.split("-") if word in _BY_WORD}
    return kinds.pop() if len(kinds) == 1 else None


def default_kind(scheme: Scheme, name: str) -> Kind:
    """Where nothing tells, a load is live, which is the most severe kind."""
    if kind := _evident_kind(scheme, name):
        return kind
    if scheme.is_tower or name == "side":
        return "wind"
    return "snow" if has_roof(scheme) and name in (next(iter(scheme.cases)), "one-sided") else "live"


def strain_kind(action: str) -> Kind:
    """Heat comes and goes. Camber and settlement stay."""
    return "live" if action.startswith("temperature") else "dead"
