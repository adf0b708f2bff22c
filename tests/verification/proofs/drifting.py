"""Seeded schemes whose probes, loads and supports drift, cross or appear late.

For a long run: python -m tests.verification.proofs.drifting FIRST_SEED LAST_SEED
"""

import random
import sys
from collections import Counter

from handbook.errors import InputError
from handbook.formulas.derive import derive
from handbook.formulas.entry import VALIDITY
from handbook.model.scheme.reader import parse_scheme
from handbook.model.truss.structure import Structure
from handbook.verification.checks.reference import Reference
from handbook.verification.checks.sampling import random_values, with_actions
from handbook.verification.checks.stiffness import is_mechanism
from handbook.verification.checks.verify import compare
from handbook.verification.proofs.prove import prove

TEXT = """
format = 1
first_n = 3
units = ["a", "h"]
[joints]
L = "(i, 0) for i = 0..{end}"
U = "(i, 1) for i = 0..{end}"
[bars]
chords = ["L[i] - L[i+1] for i = 0..{end}-1", "U[i] - U[i+1] for i = 0..{end}-1"]
posts = "L[i] - U[i] for i = 0..{end}"
diagonals = ["U[i] - L[i+1] for i = 0..{turn}-1", "L[i] - U[i+1] for i = {turn}..{end}-1"]
[supports]
{supports}
[loads]
first = {first}
second = {second}
[probes]
deflection = "L[{probe}]"
[forces]
post = "L[{post}] - U[{post}]"
[masses]
at = {masses}
"""


def drifting_scheme(seed):
    """With the n by which all its parts have met."""
    pick = random.Random(seed).choice
    late, slope = pick([7, 31, 38, 45]), pick([1, 2])
    end = f"{slope}n+{late}"
    places = ["0", "1", "n", "n//2", f"{late}", f"{late - 2}", f"{slope}n", end, f"{end}-1", f"n+{late // 2}"]

    def joints():
        return pick(
            [
                f'"L[{pick(places)}]"',
                f'"U[i] for i = {pick(places)}..{pick(places)}"',
                f'["U[{pick(places)}]", "L[i] for i = {late}..n"]',
                f'["L[{pick(places)}]", "U[{pick(places)}] if n odd"]',
                f'"L[i] for i = 1..{end}-1"',
            ]
        )

    one, other = pick(places), pick(places)
    supports = pick(
        [
            {"A": ("L[0]", "pin"), "B": (f"L[{end}]", "y")},
            {"A": ("L[0]", "pin"), "B": ("U[0]", "x")},
            {"A": (f"L[{one}]", "pin"), "B": (f"L[{other}]", "y")},
            {"A": (f"L[{one}]", "x"), "B": (f"U[{other}]", "x"), "C": (f"L[{pick(places)}]", "y")},
            {"A": ("L[0]", "pin"), "B": ("U[0] if n odd", "x"), "C": (f"L[{end}] if n even", "y")},
        ]
    )
    text = TEXT.format(
        end=end,
        turn=pick(["0", "n", f"n+{late // 2}", f"{late}"]),
        supports="\n".join(
            f'{name} = {{ at = "{at}", holds = "{x}" }}' for name, (at, x) in supports.items()
        ),
        first=joints(),
        second=f"{{ at = {joints()}, force = [{pick([0, 1])}, -1] }}",
        probe=pick(places),
        post=pick(places),
        masses=joints(),
    )
    return parse_scheme(text, f"drifting-{seed}"), 2 * late


def tried(seed):
    """The verdicts, counted. It fails if the independent solver contradicts what is called proved."""
    try:
        scheme, met = drifting_scheme(seed)
        entry = derive(scheme)
    except InputError:
        return Counter(["refused"])
    proof = prove(scheme, entry)
    counts = Counter(proved=len(proof.proved), refuted=len(proof.refuted))
    if not proof.validity or VALIDITY in proof.refuted:
        assert not counts["proved"]
        return counts
    entry = entry.without(proof.refuted | dict.fromkeys(proof.reasons))
    references = []
    for n in (*range(met // 2 - 2, met // 2 + 2), met, met + 1, proof.largest_n + 30, proof.largest_n + 31):
        structure = Structure.of(scheme, with_actions(random_values(scheme, n, random.Random(n)), entry))
        assert is_mechanism(structure) != entry.validity.holds(n), (scheme.text, n)
        references += [Reference(structure, entry.splits(n))] if entry.validity.holds(n) else []
    assert not compare(entry, references).failures, scheme.text
    return counts


if __name__ == "__main__":
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        print(seed, dict(tried(seed)), flush=True)
