"""Schemes in n and k whose pattern changes if both are large, or if one passes a multiple of the other."""

from tests.verification.proofs.drifting.files import Drifting, scheme_text, support


def overhanging_girder(generator):
    pick = generator.choice
    late, times = pick([9, 17]), pick([5, 12])
    load = pick(
        [
            "U[n+k]",
            ["U[1]", f"U[i+j] for i = {late}..n for j = {late}..k"],
            ["U[1]", f"U[i] for i = {times}k..n"],
            ["U[1]", f"U[i] for i = {times}n..k"],
            {"at": "U", "over": "U"},
        ]
    )
    named = pick(["0", "n", f"(n+k)//{3 * late}"])
    text = scheme_text(
        {"first_n": 2, "units": ["a", "h"], "counts_k": "panels in the overhang"},
        joints={"L": "(i, 0) for i = 0..n+k", "U": "(i, 1) for i = 0..n+k"},
        bars={
            "chords": ["L[i] - L[i+1] for i = 0..n+k-1", "U[i] - U[i+1] for i = 0..n+k-1"],
            "web": ["L[i] - U[i] for i = 0..n+k", "L[i] - U[i+1] for i = 0..n+k-1"],
        },
        supports={"A": support("L[0]", "pin"), "B": support("L[n]", pick(["roller", "roller", "pin"]))},
        loads={"p": load},
        probes={"deflection": pick(["L[1]", "L[n+k]"])},
        forces={"chord": f"U[{named}] - U[{named}+1]"},
        masses={"at": "L[0]"},
        defaults={"k": pick([2, 6])},
    )
    return Drifting(
        text, [(late + 1, late), (2 * late, 2 * late + 1), (6 * times + 1, 6), (4, 4 * times + 1)]
    )
