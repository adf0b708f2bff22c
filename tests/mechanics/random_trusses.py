"""Seeded random trusses: joints are hung on one by one, and then surplus bars and supports are added."""

import itertools
import random

import numpy as np

from handbook.errors import MechanismError
from handbook.mechanics.solution import Solution
from handbook.model.scheme.reader import parse_scheme
from handbook.model.scheme.values import resolve
from handbook.model.truss.structure import Structure
from tests.examples.trusses import truss


def structure_of(text, **values):
    scheme = parse_scheme(text)
    return Structure.of(scheme, resolve(scheme, values))


def random_text(seed, joints=9):
    """Writes a random truss with each kind of load. Every third is spatial, and every fourth determinate."""
    pick, size = random.Random(seed), 3 if seed % 3 == 0 else 2
    places = [tuple(round(pick.uniform(0, 6), 3) for _ in range(size)) for _ in range(joints)]
    bars = list(itertools.combinations(range(1, size + 1), 2))
    for joint in range(size + 1, joints + 1):
        choices = [pick.sample(range(1, joint), size) for _ in range(6)]
        bars += [(x, joint) for x in max(choices, key=lambda others: _spread(places, joint, others))]
    supports = {
        1: "pin",
        2: _support(pick, size),
        **({3: _support(pick, size), 4: _support(pick, size)} if size == 3 else {}),
    }
    if seed % 4:
        bars += pick.sample(
            sorted(set(itertools.combinations(range(1, joints + 1), 2)) - set(bars)), seed % 4
        )
        supports[joints] = pick.choice(["pin", _support(pick, size)])
    lines = [f"{start}-{end}" for start, end in bars]

    def vector(scale):
        return [round(pick.uniform(-scale, scale), 5) for _ in range(size)]

    rest = f"""[loads]
forces = {{ 5 = {vector(1e4)}, {joints - 1} = {vector(1e4)} }}
own = [{{ weight = true }}, {{ on = "soft", per_length = 900, projected = {pick.choice(["true", "false"])} }}]
strains = [{{ on = "stiff", temperature = 30 }}, {{ on = "{lines[-1]}", misfit = 0.002 }}]
sinks = {{ settlement = {{ 1 = {vector(0.01)}, 2 = {vector(0.01)} }} }}
[masses]
bars = "{pick.choice(["lumped", "consistent"])}"
mass = {{ 6 = 80 }}
[materials.soft]
E = {pick.uniform(1e10, 7e10)}
F = {pick.uniform(1e-3, 9e-3)}
density = 2700
expansion = 2.3e-5"""
    return truss(places, {"stiff": " ".join(lines[::2]), "soft": " ".join(lines[1::2])}, supports, rest)


def _spread(places, joint, others):
    chords = np.array([places[x - 1] for x in others]) - places[joint - 1]
    return abs(np.linalg.det(chords / np.linalg.norm(chords, axis=1, keepdims=True)))


def _support(pick, size):
    holds = pick.choice(
        [repr(pick.choice("xyz"[:size])), [round(pick.uniform(0.2, 1), 2) for _ in range(size)]]
    )
    return f"{{ holds = {holds}{pick.choice(['', ', stiffness = 3e7'])} }}"


def sound_seeds(count):
    """Returns the first seeds whose truss is well away from a mechanism."""

    def is_sound(seed):
        try:
            return not Solution(structure_of(random_text(seed))).nearly_moving
        except MechanismError:
            return False

    return list(itertools.islice(filter(is_sound, itertools.count()), count))
