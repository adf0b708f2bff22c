"""A small file from outside the catalogue for each route, and one for each way of having no formulas."""

from tests.examples import general, indeterminate
from tests.examples.general import changed
from tests.examples.texts import EXAMPLES
from tests.schemes import WARREN


def _file(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


QUADRILATERAL = _file("plan/braced-quadrilateral.toml")
CROSSED = next(iter(indeterminate.BRACED.values()))
_SECOND_PIN = ('holds = "roller"', 'holds = "pin"')

# By the plan's counts, geometry and redundancy.
PLANNED = {
    "Single Repeating Determinate": general.KING_POST,
    "Single Repeating Cuts": QUADRILATERAL,
    "Single InRatios Determinate": general.RAISED,
    "InN Repeating Determinate": WARREN,
    "InN Repeating Cuts": indeterminate.TWO_PINS,
    "InN Repeating PerPanel": CROSSED,
    "InN Varying Determinate": indeterminate.ROOF,
    "InN Varying Cuts": changed(indeterminate.ROOF, _SECOND_PIN),
    "InN InRatios Determinate": general.TAPERED,
    "InNAndK Repeating Determinate": general.OVERHANG,
    "InNAndK Repeating Cuts": changed(general.OVERHANG, _SECOND_PIN),
}

# By words of the reason.
REFUSED = {
    "it has no n": _file("king-post.toml"),
    "several sizes along an axis, and is statically indeterminate": _file("plan/gambrel-two-pins.toml"),
    "its joints grow faster than n": _file("plan/n-squared.toml"),
    "k = 4 must be solved, and is past the limit": changed(
        general.OVERHANG, ("n+k", "70n+k"), ("[joints]", "[defaults]\nn = 1\nk = 4\n[joints]")
    ),
    "an inclined roller": changed(WARREN, ('holds = "roller"', "holds = [1, 2]")),
    "to degree 5, and formulas go up to 4": indeterminate.continuous(6),
}
