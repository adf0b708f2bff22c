"""Small schemes without n, with several sizes along an axis, and with a second count."""

from handbook.model.scheme.reader import parse_scheme

KING_POST = """
format = 1
units = ["a", "h"]
[joints]
A = [0, 0]
D = [1, 0]
B = [2, 0]
R = [1, 1]
[bars]
tie = "A - D - B"
rafters = "A - R - B"
post = "D - R"
[supports]
A = "pin"
B = "roller"
[loads]
snow = { at = "R", over = ["A", "R", "B"] }
wind = { over = ["A", "R"], direction = "normal" }
[probes]
deflection = "D"
[forces]
tie = "A - D"
"""

# The tie rises by f, and the post is h long.
RAISED = (
    KING_POST.replace('units = ["a", "h"]', 'sizes = { x = "a", y = ["h", "f"] }')
    .replace("[1, 0]", '"(a, f)"')
    .replace("[2, 0]", '"(2a, 0)"')
    .replace("[1, 1]", '"(a, h + f)"')
)

TAPERED = """
format = 1
sizes = { x = "a", y = ["h", "f"] }
[joints]
L = "(i*a, i*f/n) for i = 0..n"
U = "(i*a, h + f) for i = 0..n"
[bars]
chords = ["L[i] - L[i+1] for i = 0..n-1", "U[i] - U[i+1] for i = 0..n-1"]
web = ["L[i] - U[i+1] for i = 0..n-1", "L[i] - U[i] for i = 1..n"]
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "U[0]", holds = "pin" }
[loads]
tip = "U[n]"
[probes]
deflection = "U[n]"
[masses]
at = "U[n]"
"""

OVERHANG = """
format = 1
units = ["a/2", "h"]
counts_k = "panels in the overhang"
[joints]
L = "(2i, 0) for i = 0..n+k"
U = "(2i + 1, 1) for i = 0..n+k-1"
[bars]
chords = ["L[i] - L[i+1] for i = 0..n+k-1", "U[i] - U[i+1] for i = 0..n+k-2"]
web = "L[i] - U[i] - L[i+1] for i = 0..n+k-1"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
tip = "L[n+k]"
[probes]
deflection = "L[n+k]"
[masses]
at = "L[n+k]"
"""

# The second support holds x. It is level with the pin, and so lets the truss turn, if n + k is even.
AT_TIMES_LEVEL = OVERHANG.replace(
    'B = { at = "L[n]", holds = "roller" }', 'B = { at = "(2n - (n+k) % 2, (n+k) % 2)", holds = "x" }'
)


def changed(text, *replacements):
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return text


def parsed(text, *replacements):
    return parse_scheme(changed(text, *replacements))
