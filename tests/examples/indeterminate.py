"""Schemes in n with redundants."""

import math

from tests.schemes import WARREN


def _edited(text, *changes):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return text


def continuous(spans):
    """Returns a Warren girder over so many spans, with n panels in each."""
    piers = "".join(
        f'{name} = {{ at = "L[{k}n]", holds = "roller" }}\n' for k, name in enumerate("BDGJKM"[:spans], 1)
    )
    return _edited(
        WARREN,
        ("0..n", f"0..{spans}n"),
        ('B = { at = "L[n]", holds = "roller" }\n', piers),
        ('uniform = "U"', 'uniform = "L"'),
    )


TWO_PINS = _edited(WARREN, ('holds = "roller"', 'holds = "pin"')) + '[forces]\nchord = "L[0] - L[1]"\n'
ON_SPRINGS = _edited(TWO_PINS, ('L[n]", holds = "pin"', 'L[n]", holds = "xy", length = { x = "f", y = "h" }'))
FIXED_ENDS = """
format = 1
units = ["a", "h"]
first_n = 2
midspan = "n"
[joints]
L = "(i, 0) for i = 0..2n"
U = "(i, 1) for i = 0..2n"
[bars]
bottom = "L[i] - L[i+1] for i = 0..2n-1"
top = "U[i] - U[i+1] for i = 0..2n-1"
diagonals = "U[i] - L[i+1] for i = 0..n-1 mirrored"
verticals = "L[i] - U[i] for i = 1..2n-1"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "U[0]", holds = "pin" }
D = { at = "L[2n]", holds = "pin" }
G = { at = "U[2n]", holds = "pin" }
[loads]
uniform = "L[i] for i = 1..2n-1"
side = { at = "U[1]", direction = "right" }
[probes]
deflection = "L[n]"
[forces]
end-chord = "U[0] - U[1]"
"""
_LEGS = """A = "(0, -1)"
B = "(2n, -1)"
[bars]
tie = "A - B"
legs = ["L[0] - A - L[1]", "L[n] - B - L[n-1]"]
"""
TIED = _edited(WARREN, ("[bars]\n", _LEGS), ('at = "L[0]"', 'at = "A"'), ('at = "L[n]"', 'at = "B"'))
TIED += '[forces]\ntie = "A - B"\n'
# The second diagonal of the first panel: the redundant is a bar of a family.
ONE_CROSS = _edited(WARREN, ("[supports]", 'counter = "L[0] - U[1]"\n[supports]'))
ROOF = """
format = 1
units = ["a", "h"]
first_n = 2
midspan = "n"
[joints]
L = "(i, 0) for i = 0..2n"
U = "(i, i) for i = 1..n mirrored"
[bars]
bottom = "L[i] - L[i+1] for i = 0..2n-1"
top = "U[i] - U[i+1] for i = 0..n-1 mirrored"
posts = "L[i] - U[i] for i = 1..n mirrored"
diagonals = "U[i] - L[i+1] for i = 1..n-1 mirrored"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[2n]", holds = "roller" }
[loads]
uniform = "U"
[probes]
deflection = "U[n]"
"""
_BRACED = """
format = 1
units = ["a", "h"]
first_n = 2
midspan = "n/2"
[joints]
L = "(i, 0) for i = 0..n"
U = "(i, 1) for i = 0..n"
[bars]
chords = ["L[i] - L[i+1] for i = 0..n-1", "U[i] - U[i+1] for i = 0..n-1"]
web = ["L[i] - U[i+1] for i = 0..n-1 mirrored", "L[i] - U[i] for i = 0..n"]
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
uniform = "L[i] for i = 1..n-1"
side = { at = "U[1]", force = [1, -2] }
[probes]
deflection = "L[n//2]"
[forces]
post = "L[1] - U[1]"
"""
# Each has one redundant in each panel.
BRACED = {
    "mirrored": _BRACED,
    "joined crossings": _edited(
        _BRACED,
        ("[bars]", 'M = "(i + 1/2, 1/2) for i = 0..n-1"\n[bars]'),
        ('"L[i] - U[i+1] for i = 0..n-1 mirrored"', '"L[i] - M[i] - U[i+1] for i = 0..n-1 mirrored"'),
    ),
    "sloping": _edited(
        _BRACED,
        ("(i, 0)", "(i, i/2)"),
        ("(i, 1)", "(i, i/2 + 1)"),
        (' mirrored"', '", "U[i] - L[i+1] for i = 0..n-1"'),
    ),
    "a root in a unit": _edited(_BRACED, ('"h"]', '"a*sqrt(3)/2"]')),
    "plain end panels": _edited(
        _BRACED,
        ("first_n = 2", "first_n = 3"),
        ('0..n-1 mirrored"', '1..n-2 mirrored", "U[0] - L[1] mirrored"'),
    ),
}
BRACED_ON_TWO_PINS = _edited(_BRACED, ('"roller"', '"pin"'))


def x_braced_sag(n, a=3, h=4, load=1e4, stiffness=2e8):
    """Returns the sag for even n, from the three-term recurrence of the panels' redundants."""
    c = math.hypot(a, h)
    t = (a**3 + c**3 + h**3) / h**3
    root, steady = math.sqrt(t * t - 1) - t, -1 / (2 * t + 2)
    size = ((n - 3) / 4 - (2 * t + 1) * steady) / (2 * t * (root + root**n) + root**2 + root ** (n - 1))
    first, middle = (steady + size * (root**i + root ** (n + 1 - i)) for i in (1, n // 2))
    posts = (n + 1) / 8 - first / 2 + middle
    return (
        load * (n * n * (5 * n * n - 8) / 192 * a**3 + n * n / 16 * c**3 + posts * h**3) / (h * h * stiffness)
    )
