"""What is on a sheet so far, so that labels and extension lines can keep clear of it."""

import math
from itertools import groupby
from typing import NamedTuple


class Box(NamedTuple):
    centre: complex
    half: complex  # half the width and half the height

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, self.half + margin * (1 + 1j))

    def meets(self, other: "Box") -> bool:
        apart, reach = self.centre - other.centre, self.half + other.half
        return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


class Stroke(NamedTuple):
    start: complex
    end: complex
    weight: float  # how bad it is to write across it

    def meets(self, box: Box) -> bool:
        """Test for overlap by separating axes: the two of the box, and the normal of the stroke."""
        run, apart = self.end - self.start, box.centre - (self.start + self.end) / 2
        return (
            abs(apart.real) < box.half.real + abs(run.real) / 2
            and abs(apart.imag) < box.half.imag + abs(run.imag) / 2
            and abs((apart * run.conjugate()).imag)
            <= box.half.real * abs(run.imag) + box.half.imag * abs(run.real)
        )


class Space(NamedTuple):
    strokes: list[Stroke]
    boxes: list[Box]  # labels and joints

    def near(self, box: Box) -> "Space":
        return Space([x for x in self.strokes if x.meets(box)], [x for x in self.boxes if x.meets(box)])

    def clash(self, box: Box) -> float:
        """Return how bad it is to write in the box, which is zero if it is free."""
        strokes, boxes = self.near(box)
        return sum(stroke.weight for stroke in strokes) + 3 * len(boxes)

    def best(self, spots: list[tuple[float, complex]], half: complex) -> complex:
        """Choose the centre for a box from pairs of cost and centre, with a charge for clashes and tight
        fits.
        """
        least, chosen = math.inf, spots[0][1]
        space = self.near(Box(chosen, half).grown(max(abs(centre - chosen) for _, centre in spots) + 5))
        for cost, centre in sorted(spots, key=lambda spot: spot[0]):
            if cost >= least:
                break
            tight = Box(centre, half).grown(5)
            close = space.near(tight)
            cost += 60 * close.clash(Box(centre, half).grown(2.5)) + 2 * min(close.clash(tight), 2)
            if cost < least:
                least, chosen = cost, centre
        return chosen

    def free_run(self, start: complex, end: complex) -> complex:
        """Return how far a thin line gets from `start` towards `end`. It may cross other lines squarely."""
        run = end - start
        strokes, boxes = self.near(Box((start + end) / 2, complex(abs(run.real), abs(run.imag)) / 2).grown(3))
        slanting = [
            x
            for x in strokes
            if abs(((x.end - x.start) * run.conjugate()).real) > 0.2 * abs(x.end - x.start) * abs(run)
        ]
        obstacles, steps = Space(slanting, boxes), max(1, int(abs(run) / 3))
        points = (start + run * step / steps for step in range(steps + 1))
        return next((point for point in points if obstacles.clash(Box(point, 3 + 3j))), end)

    def free_runs(self, start: complex, end: complex) -> list[tuple[complex, complex]]:
        """Return the pieces of a thin line that crosses any other line, and breaks off at labels
        and joints.
        """
        obstacles, steps = Space([], self.boxes), max(1, int(abs(end - start) / 3))
        points = (start + (end - start) * step / steps for step in range(steps + 1))
        runs = groupby(points, lambda point: obstacles.clash(Box(point, 3 + 3j)) > 0)
        pieces = (list(run) for blocked, run in runs if not blocked)
        return [(piece[0], piece[-1]) for piece in pieces if len(piece) > 1]
