"""Trusses with known answers. Each names the source of its figures."""


def truss(joints, bars, supports, rest="", head=""):
    """Writes a scheme file. Joints count from 1 unless they are a dict, and bars read like "1-2 2-3"."""
    named = joints if isinstance(joints, dict) else dict(enumerate(joints, 1))
    return "\n".join(
        [
            f"format = 1\n{head}\n[joints]",
            *(f"{name} = {list(place)}" for name, place in named.items()),
            "[bars]",
            *(f"{group} = {members.split()}" for group, members in bars.items()),
            "[supports]",
            *(f"{name} = {how if how.startswith('{') else repr(how)}" for name, how in supports.items()),
            rest,
            "",
        ]
    )


# The OpenSeesPy manual, "Elastic truss analysis".
THREE_BARS = truss(
    [(0, 0), (144, 0), (168, 0), (72, 96)],
    {"heavy": "1-4", "light": "2-4 3-4"},
    dict.fromkeys((1, 2, 3), "pin"),
    '[loads.main]\n4 = ["100 kip", "-50 kip"]\n[defaults]\nE = "3000 ksi"\n[areas]\nheavy = "10 '
    'in2"\nlight = "5 in2"',
    'units = "in"',
)
# The CALFEM manual, exs_bar2_l.
CROSSED = truss(
    [(0, 2), (0, 0), (2, 2), (2, 0), (4, 2), (4, 0)],
    {"bars": "1-3 2-4 3-5 4-6 4-3 6-5 2-3 4-5 1-4 3-6"},
    {1: "pin", 2: "pin"},
    '[loads.tip]\n6 = "500 kN at -60 deg"\n[defaults]\nA = "25 cm2"',
)
# slientruss3d, bar-10.
TEN_BARS = truss(
    [(720, 360), (720, 0), (360, 360), (360, 0), (0, 360), (0, 0)],
    {"bars": "6-4 4-2 3-1 4-3 6-3 5-4 4-1 3-2", "soft": "2-1 5-3"},
    {5: "pin", 6: "pin"},
    '[loads]\nmain = { at = [2, 4], force = "100 kip" }\n[defaults]\nE = "10000 ksi"\nF = "1 in2"\n'
    '[materials]\nsoft = { E = "1000 ksi" }',
    'units = "in"',
)
# anaStruct, issue 36.
_KING = [(0, 0), (2.5, 0), (2.5, 2), (5, 0)]
TWO_PINS = truss(_KING, {"bars": "1-2 1-3 2-4 3-2 3-4"}, {1: "pin", 4: "pin"}, '[loads.ridge]\n3 = "20 kN"')
# The same, with a joint typed 5 mm off its rafter.
OFF_RAFTER = truss(
    [*_KING, (0.83, 0.67)],
    {"bars": "1-2 1-3 1-5 5-3 2-4 3-2 3-4"},
    {1: "pin", 4: "y"},
    '[loads.ridge]\n3 = "20 kN"\n[defaults]\nF = "68.3 cm2"',
)
# STAAD.Pro's verification manual, as pystran quotes it.
HEATED = truss(
    [(0, 0), (-2.12132, 2.12132), (0, 2.12132), (2.12132, 2.12132)],
    {"outer": "1-2 1-4", "middle": "1-3"},
    dict.fromkeys((2, 3, 4), "pin"),
    '[loads.heat]\ntemperature = { outer = 20, middle = "70 K" }\n'
    '[defaults]\nE = "200 GPa"\nF = "9 cm2"\nexpansion = "1.4e-5/K"',
)
# The AFNOR validation guide of 1990, as pystran quotes it.
SETTLED = truss(
    [(0, 0), (0, 4), (5, 0), (10, 4), (15, 0), (20, 4), (25, 0), (30, 4), (35, 0), (20, -4)],
    {"web": "1-2-3-4-5-6-7-8-9", "chords": "2-4-6-8 1-3-5-10-7-9 10-6"},
    {1: "pin", 10: "y", 9: "{ holds = [0.5, -0.8660254] }"},
    '[loads.all]\n4 = "150 kN"\n8 = "100 kN"\ntemperature = 150\n'
    'settlement = { 1 = 0.02, 10 = "30 mm", 9 = "15 mm at -60 deg" }\n'
    '[defaults]\nexpansion = 1e-5\n[areas]\nweb = "14.1 cm2"\nchords = "28.2 cm2"',
)
# Geradin and Rixen, Mechanical Vibrations, 3rd ed., table 5.4, with L = 1 m and E/ρ = (5000 m/s)².
OWN_MASS = truss(
    [(0, 0), (1, 0), (2, 0), (3, 0), (1, 1), (2, 1)],
    {"bars": "1-2-3-4 1-5-6-4 2-5 2-6 3-6"},
    {1: "pin", 4: "roller"},
    '[masses]\nbars = "consistent"\n[defaults]\nE = 2e11\ndensity = 8000',
)
# TrussMe's example: a plane girder in three coordinates, with y up.
Y_UP = truss(
    dict(enumerate([*((x, 0, 0) for x in range(6)), *((x + 0.5, 1, 0) for x in range(5))])),
    {"pipes": "0-1-2-3-4-5 6-7-8-9-10 0-6-1-7-2-8-3-9-4-10-5"},
    dict.fromkeys(range(11), "z") | {0: "pin", 5: "yz"},
    '[loads]\nmain = { at = [7, 8, 9], force = "20 kN down" }',
)
# SymPy, issue 24038.
SURDS = truss(
    dict(zip("ABCDEF", [(0, 0), (4, 0), (8, 0), (12, 0), (4, 4), (8, 4)], strict=True)),
    {"bars": "A-B-C-D A-E B-F D-F B-E C-F E-F"},
    {"A": "pin", "D": "y"},
    '[loads.unit]\nB = "1 N"',
)


def roof(rest, supports=None):
    """Writes a roof truss of 6 m by 4 m, whose rafters are 5 m long."""
    joints = {"A": (0, 0), "B": (6, 0), "D": (3, 0), "C": (3, 4)}
    bars = {"tie": "A-D-B", "rafters": "A-C-B", "post": "C-D"}
    return truss(joints, bars, supports or {"A": "pin", "B": "roller"}, rest)


# Each panel has both diagonals.
X_BRACED = """format = 1
units = ["a", "h"]
[joints]
L = "(i, 0) for i = 0..n"
U = "(i, 1) for i = 0..n"
[bars]
chords = ["L[i] - L[i+1] for i = 0..n-1", "U[i] - U[i+1] for i = 0..n-1"]
diagonals = ["L[i] - U[i+1] for i = 0..n-1", "U[i] - L[i+1] for i = 0..n-1"]
posts = "L[i] - U[i] for i = 0..n"
[supports]
A = { at = "L[0]", holds = "pin" }
B = { at = "L[n]", holds = "roller" }
[loads]
uniform = "L[i] for i = 1..n-1"
[probes]
deflection = "L[n//2]"
[defaults]
n = 6
a = 3
h = 4
E = 2e11
m = 100
P = 1e4
"""
# Every kind of load, support and material at once.
EVERYTHING = roof(
    """[loads]
dead = [{ weight = true }, { on = "tie", per_length = "2 kN/m" }]
wind = { on = "A - C", per_area = "0.5 kPa", spacing = 4, direction = "normal" }
heat = { on = "tie", temperature = 40 }
short = { on = "C - D", misfit = "-3 mm" }
sink = { settlement = { A = ["2 mm", "-5 mm"], B = "8 mm", D = "1 mm" } }
[combinations]
every = "1.35 dead + 1.5 wind + heat + short - 0.5 sink"
[probes]
deflection = "C"
[masses]
bars = "consistent"
mass = { C = 300 }
[materials]
rafters = { E = "11 GPa", density = 420, expansion = 5e-6, F = "200 cm2" }""",
    {"A": "pin", "B": '{ holds = "roller", slope = 30 }', "D": '{ holds = "y", stiffness = "8000 kN/m" }'},
)
