"""Schemes in n whose probes, loads, supports and named bars drift, cross or appear late."""

from tests.verification.proofs.drifting.files import Drifting, scheme_text, support

_UNITS = {"first_n": 3, "units": ["a", "h"]}
_AT_REST = {"at": "L[0]"}  # a mass on the pin spares the frequencies, which take most of the time


def _chords(end):
    return [f"L[i] - L[i+1] for i = 0..{end}-1", f"U[i] - U[i+1] for i = 0..{end}-1"]


def _rows(end):
    return {"L": f"(i, 0) for i = 0..{end}", "U": f"(i, 1) for i = 0..{end}"}


def _simply_supported(end="n"):
    return {"A": support("L[0]", "pin"), "B": support(f"L[{end}]", "roller")}


class _Drift:
    """Lets one part of a scheme change at a late n. With more, the first to show would hide the rest."""

    def __init__(self, generator):
        self.pick = generator.choice
        self.late = self.pick([31, 130])
        self.part = self.pick(["named bar", "named bar", "probe", "load", "layout", "layout", None, None])
        self.counts = [(n, 0) for n in (8, self.late + 2, self.late + 3)]

    def choose(self, part, steady, drifting):
        return self.pick(drifting if part == self.part else steady)

    def place(self, part):
        """Picks an index from 1 to n - 1."""
        return self.choose(part, ["1", "n-1", "n//2"], [f"1+n//{self.late}", f"n-1-n//{self.late}"])

    def load(self):
        steady = [
            "U",
            "U[1]",
            {"at": "U", "over": "U"},
            {"at": "U[1]", "over": "U", "half": True},
            {"at": "U[1]", "force": [1, -2]},
        ]
        return self.choose(
            "load", steady, [f"U[{self.place('load')}]", ["U[1]", f"L[i] for i = {self.late}..n"]]
        )


def long_girder(generator):
    """Returns a girder that is long even at its least n, so that places in n pass fixed ones."""
    pick = generator.choice
    late, slope = pick([7, 31]), pick([1, 1, 2])
    end = f"{slope}n+{late}"
    places = ["0", "1", "n", "n//2", f"{late}", f"{late - 2}", f"{slope}n", end, f"{end}-1", f"n+{late // 2}"]

    def joints():
        return pick(
            [
                f"L[{pick(places)}]",
                f"U[i] for i = {pick(places)}..{pick(places)}",
                [f"U[{pick(places)}]", f"L[i] for i = {late}..n"],
                [f"L[{pick(places)}]", f"U[{pick(places)}] if n odd"],
                f"L[i] for i = 1..{end}-1",
            ]
        )

    one, other, post = pick(places), pick(places), pick(places)
    supports = pick(
        [
            [("L[0]", "pin"), (f"L[{end}]", "y")],
            [("L[0]", "pin"), ("U[0]", "x")],
            [(f"L[{one}]", "pin"), (f"L[{other}]", "y")],
            [(f"L[{one}]", "x"), (f"U[{other}]", "x"), (f"L[{pick(places)}]", "y")],
            [("L[0]", "pin"), ("U[0] if n odd", "x"), (f"L[{end}] if n even", "y")],
        ]
    )
    turn = pick(["0", "n", f"n+{late // 2}", f"{late}"])
    text = scheme_text(
        _UNITS,
        joints=_rows(end),
        bars={
            "chords": _chords(end),
            "posts": f"L[i] - U[i] for i = 0..{end}",
            "diagonals": [f"U[i] - L[i+1] for i = 0..{turn}-1", f"L[i] - U[i+1] for i = {turn}..{end}-1"],
        },
        supports={name: support(*held) for name, held in zip("ABC", supports, strict=False)},
        loads={"uniform": joints(), "second": {"at": joints(), "force": [pick([0, 1]), -1]}},
        probes={"deflection": f"L[{pick(places)}]"},
        forces={"post": f"L[{post}] - U[{post}]"},
        masses={"at": joints()},
    )
    return Drifting(text, [(n, 0) for n in (late - 2, late - 1, late, late + 1, 2 * late, 2 * late + 1)])


def _girder(drift, supports, web=(), lantern=None):
    joints = _rows("n")
    bars = {
        "chords": _chords("n"),
        "web": ["L[i] - U[i] for i = 0..n", "L[i] - U[i+1] for i = 0..n-1", *web],
    }
    if lantern:
        joints["T"], bars["lantern"] = lantern
    named = drift.place("named bar")
    text = scheme_text(
        _UNITS,
        joints=joints,
        bars=bars,
        supports=supports,
        loads={"p": drift.load()},
        probes={"deflection": f"L[{drift.place('probe')}]"},
        forces={"named": drift.pick([f"U[{named}] - U[{named}+1]", f"L[{named}] - U[{named}]"])},
        masses=_AT_REST,
    )
    return Drifting(text, drift.counts)


def lantern_girder(generator):
    """Returns a girder with a lantern or a hanger, which may hide a bar of the top chord."""
    drift = _Drift(generator)
    at, late = drift.place("layout"), f"for i = {drift.late}..n-1"
    lanterns = [(f"({at} + {x}, 2)", f"U[{at}] - T - U[{at}+1]") for x in ("1/3", "1/2", "7/4")]
    hanger = f"({at} + 1/2, -1)", f"L[{at}] - T - L[{at}+1]"
    row = f"(i + 1/3, 2) {late}", f"U[i] - T[i] - U[i+1] {late}"
    lantern = drift.choose("layout", [*lanterns, hanger], [*lanterns, row, row])
    return _girder(drift, _simply_supported(), lantern=lantern)


def redundant_girder(generator):
    """Returns a girder with a second pin, a rigid or an elastic pier, or a bar to spare."""
    drift = _Drift(generator)
    at, supports, web = drift.place("layout"), _simply_supported(), []
    for kind in generator.sample(["pin", "pier", "elastic pier", "counter"], drift.pick([1, 1, 2])):
        if kind == "pin":
            supports["B"] = support(drift.pick(["L[n]", "U[n]"]), "pin")
        elif kind == "pier":
            supports["C"] = support(f"L[{at}]", "roller")
        elif kind == "elastic pier":
            supports["C"] = support(f"L[{at}]", "roller", length="f")
        else:
            late = f"U[i] - L[i+1] for i = {drift.late}..n-1"  # redundants that no sample truss has
            counter = f"U[{at}] - L[{at}+1]"
            web += drift.choose("layout", [[counter]], [[counter], ["U[0] - L[1]", late]])
    return _girder(drift, supports, web)


def x_braced_girder(generator):
    drift = _Drift(generator)
    supports = drift.pick([_simply_supported(), {"A": support("L[0]", "pin"), "B": support("U[0]", "x")}])
    panels = drift.choose("layout", ["0..n-1", "0..n-1", "1..n-1"], [f"n//{drift.late}..n-1"])
    return _girder(drift, supports, [f"U[i] - L[i+1] for i = {panels}"])


def roof(generator):
    """Returns a mono-pitch roof, on a roller or between two abutments."""
    drift = _Drift(generator)
    named = drift.place("named bar")
    joints = {"L": "(i, 0) for i = 0..n", "U": "(i, i) for i = 1..n"}
    bars = {
        drift.pick(["top", "rafters"]): ["L[0] - U[1]", "U[i] - U[i+1] for i = 1..n-1"],
        "tie": "L[i] - L[i+1] for i = 0..n-1",
        "web": ["L[i] - U[i] for i = 1..n", "U[i] - L[i+1] for i = 1..n-1"],
    }
    if drift.part == "layout":
        at = drift.pick(["1", drift.place("layout")])
        joints["T"], bars["lantern"] = f"({at} + 1/3, {at} + 2)", f"U[{at}] - T - U[{at}+1]"
    text = scheme_text(
        _UNITS,
        joints=joints,
        bars=bars,
        supports={"A": support("L[0]", "pin"), "B": support("L[n]", drift.pick(["roller", "pin"]))},
        loads={"p": drift.load()},
        probes={"deflection": f"L[{drift.place('probe')}]"},
        forces={"post": f"L[{named}] - U[{named}]"},
        masses=_AT_REST,
    )
    return Drifting(text, drift.counts)


def girder_in_sizes(generator):
    """Returns a girder with a nose or a lantern, whose shape turns over with the ratio of two sizes."""
    pick = generator.choice
    sizes, joints, bars = pick(
        [
            ({"x": "a", "y": ["h", "f"]}, {"K": "(-a, f)"}, ["L[0] - K - U[0]"]),
            ({"x": "a", "y": ["h", "f"]}, {"K": "(a/3, f)"}, ["U[0] - K - U[1]"]),
            ({"x": "a", "y": ["h", "f"]}, {"K": "(-a, f)", "M": "(-2a, h)"}, ["U[0] - K - L[0] - M - K"]),
            ({"x": ["a", "b"], "y": "h"}, {"K": "(b, 2h)"}, ["U[0] - K - U[1]"]),
            ({"x": ["a", "b"], "y": "h"}, {"K": "(-b, h)"}, ["L[0] - K - U[0]"]),
        ]
    )
    secondary = "b" if "b" in sizes["x"] else "f"
    text = scheme_text(
        {"first_n": 3, "sizes": sizes},
        joints={"L": "(i*a, 0) for i = 0..n", "U": "(i*a, h) for i = 0..n", **joints},
        bars={
            "chords": _chords("n"),
            "web": ["L[i] - U[i] for i = 0..n", "L[i] - U[i+1] for i = 0..n-1"],
            "nose": bars,
        },
        supports=_simply_supported(),
        loads={"p": pick(["U", "U", "K", {"at": "U", "over": ["U", "K"]}])},
        probes=pick([{}, {"deflection": "L[1]"}, {"deflection": "K"}]),
        masses=pick([_AT_REST, _AT_REST, {"at": "K"}]),
        defaults={"a": 2, "h": 2, secondary: pick([0.7, 3.1, 9])},
    )
    return Drifting(text, [(n, 0) for n in (3, 4, 5, 8, 13, 41)])
