"""Single trusses whose joints change their order along an axis as the sizes change."""

from tests.verification.proofs.drifting.files import Drifting, scheme_text, support

# The sizes along each axis, with the places that a support and an apex can have along it.
_ALONG_X = {
    ("a",): (["2a", "3a", "4a"], ["a", "a/2", "3a/2", "-a", "5a"]),
    ("a", "b"): (["a", "2a", "a + b", "2a + b", "a - b"], ["a", "b", "a/2", "b/2", "a + b/2", "a - b", "-b"]),
}
_ALONG_Y = {
    ("h",): (["0", "0", "h/5"], ["h", "2h", "3h/2"]),
    ("h", "f"): (["0", "0", "0", "f"], ["h", "f", "h + f", "2f", "h - f"]),
}
# The rafters, the tie, the other bars, and the joints of the roof from A to B.
_SHAPES = {
    "triangle": (["A - C - B"], "A - B", [], ["A", "C", "B"]),
    "two apexes": (["A - C - B", "A - D - B"], "A - B", [], ["A", "C", "B"]),
    "gambrel": (["A - C - D - B"], "A - B", ["A - D"], ["A", "C", "D", "B"]),
    "canopy": (["A - C - B", "C - D"], "A - B", ["D - B"], ["A", "C", "D"]),
}


def single_truss(generator):
    pick = generator.choice
    is_plain = generator.random() < 0.25
    xs, ys = (
        (("a",), ("h",))
        if is_plain
        else pick([(("a", "b"), ("h",)), (("a",), ("h", "f")), (("a", "b"), ("h", "f"))])
    )
    (spans, places), (levels, heights) = _ALONG_X[xs], _ALONG_Y[ys]
    shape = pick(list(_SHAPES))
    rafters, tie, web, roof = _SHAPES[shape]
    joints = {"A": "(0, 0)", "B": f"({pick(spans)}, {pick(levels)})"}
    apexes = zip("C" if shape == "triangle" else "CD", generator.sample(places, 2), strict=False)
    joints |= {name: f"({x}, {pick(heights)})" for name, x in apexes}
    bars = {pick(["top", "rafters", "rafters"]): rafters, "tie": tie}
    if web:
        bars[pick(["web", "struts"])] = web
    supports = {"A": support("A", "pin"), "B": support("B", "roller")}
    if generator.random() < 0.3:  # two abutments take the place of the tie
        supports["B"] = support("B", "pin")
        del bars["tie"]
    # Several sizes with a redundant get a refusal, which a few seeds suffice for.
    if generator.random() < (0.7 if is_plain else 0.03):
        _add_redundant(pick, bars, supports, shape)
    text = scheme_text(
        {"sizes": {"x": xs, "y": ys}},
        joints=joints,
        bars=bars,
        supports=supports,
        loads=_loads(generator, roof),
        probes={"deflection": pick(list(joints)[2:])},
        forces={"rafter": pick(["A - C", " - ".join(roof[-2:])])},
        defaults={size: round(generator.uniform(1, 7), 2) for size in (*xs, *ys)},
    )
    return Drifting(text, [(0, 0)] * 6)


def _add_redundant(pick, bars, supports, shape):
    counter = {"two apexes": "C - D", "gambrel": "C - B", "canopy": "A - D"}.get(shape)
    kind = pick(["tied pins", "prop", "elastic prop", "counter"])
    if kind == "counter" and counter:
        bars["counter"] = counter
    elif kind == "prop":
        supports["G"] = support("C", pick(["x", "y"]))
    elif kind == "elastic prop":
        supports["G"] = support("C", "y", length="h")
    else:
        bars["tie"], supports["B"] = "A - B", support("B", "pin")


def _loads(generator, roof):
    start = generator.randrange(len(roof) - 1)
    loads = {
        "point": {"at": "C", "force": generator.choice([[0, -1], [1, -2], [1, 0]])},
        "snow": {"at": roof[1:-1], "over": roof},
        "drift": {"at": "C", "over": roof, "half": True},
        "wind": {"over": roof[start : start + generator.choice([2, 2, 3])], "direction": "normal"},
    }
    return {name: loads[name] for name in generator.sample(list(loads), generator.choice([1, 1, 2]))}
