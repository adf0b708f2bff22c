"""Guesses a certificate by fitting polynomials to solved trusses. Nothing here needs to be right."""

import math
import random
from collections.abc import Iterable

import numpy as np
from flint import fmpq, fmpz_mat
from numpy.typing import NDArray

from handbook.algebra.claims import Unproved
from handbook.algebra.decay import cases_of
from handbook.algebra.induction.rational import exact_denominator, find_shape, residue
from handbook.errors import NoClosedFormError
from handbook.formulas.derivation.recurrence import Recurrence
from handbook.formulas.derivation.samples import Samples
from handbook.formulas.entry import Entry
from handbook.mechanics.correction import Pattern
from handbook.mechanics.integers import integer_rows
from handbook.mechanics.statics import Statics, equilibrium_rows
from handbook.model.scheme.model import Scheme
from handbook.model.truss.model import Truss
from handbook.verification.proofs import verdict
from handbook.verification.proofs.certificate import (
    POWERS,
    Certificate,
    Frame,
    Inverse,
    Items,
    Label,
    Velocities,
)
from handbook.verification.proofs.frames import candidate_frames, periods

_DEGREE = 3
_FACTORIAL = 6  # a whole-valued polynomial of degree 3 has coefficients in sixths


def search(scheme: Scheme, entry: Entry) -> Certificate:
    forms = [form for fitted in entry.sums.values() for form in fitted.terms.values()]
    validity = entry.validity
    least = max([validity.first, *validity.exceptions, *(n for form in forms for n, _ in form.exceptions)])
    series_periods = [cases_of(tree)[0] for fitted in entry.sums.values() for _, tree in fitted.series]
    for period in periods(
        scheme, math.lcm(validity.period, *series_periods, *(form.period for form in forms))
    ):
        certificate: Certificate = []
        for rest in range(period):
            fit = _velocities if rest % validity.period in validity.mechanisms else _inverse
            parts = (
                fit(scheme, entry, frame) for frame in candidate_frames(scheme, entry, rest, period, least)
            )
            if (part := next(filter(None, parts), None)) is None:
                break
            certificate.append(part)
        else:
            return certificate
    raise Unproved(
        "no certificate was found: the forces are not polynomials of degree 3 in the panel numbers"
    )


def patterns(scheme: Scheme, entry: Entry) -> list[Pattern]:
    """Guess the rows of the recurrence of a scheme with a redundant in each panel, for each class of n."""
    try:
        return Recurrence(Samples(scheme), verdict.Findings(scheme, entry).of_panels).patterns
    except NoClosedFormError:
        raise Unproved("no certificate was found: the gaps in the panels follow no polynomials") from None


def _numbered(groups: Iterable[Items]) -> dict[Label, int]:
    labels = dict.fromkeys(label for items in groups for label in items.labels)
    return {label: number for number, label in enumerate(labels)}


def _probe(statics: Statics, frame: Frame, w: int) -> tuple[Items, list[fmpq]]:
    """Return the members and their force densities under random loads on the joints of the zones.

    The loads are the same for every w.
    """
    truss, generator = statics.truss, random.Random(0)
    freedoms = frame.freedoms(truss, w)
    loads: list[dict[int, int]] = [{} for _ in range(truss.dimension)]
    for label, number in sorted(
        (label, number) for number, label in enumerate(freedoms.labels) if _in_zone(frame, label)
    ):
        loads[label[2]][number // truss.dimension] = generator.randrange(1, 1000)  # type: ignore[call-overload]
    states = [statics.densities(axis, along) for axis, along in enumerate(loads)]
    return frame.members(truss, w), [sum(parts, fmpq(0)) for parts in zip(*states, strict=True)]


def _in_zone(frame: Frame, label: Label) -> bool:
    return label[1][frame.axis] <= frame.zones[label[0]].high  # type: ignore[index,call-overload]


def _repeats_smoothly(frame: Frame, members: Items, densities: list[fmpq]) -> bool:
    """Test the repeat length cheaply: in the middle of each stretch, the densities must follow a cubic."""
    runs: dict[Label, dict[int, fmpq]] = {}
    for label, repeat, density in zip(members.labels, members.repeats.tolist(), densities, strict=True):
        runs.setdefault(label, {})[repeat] = density
    middles = ([run[len(run) // 2 + t] for t in range(-2, 3)] for run in runs.values() if len(run) >= 5)
    return not any(a - 4 * b + 6 * c - 4 * d + e for a, b, c, d, e in middles)


def _denominator(frame: Frame, solved: list[Statics]) -> list[int] | None:
    blends = {}
    for w, statics in enumerate(solved):
        members, densities = _probe(statics, frame, w)
        generator = random.Random(1)
        inside = sorted(
            (repr(label), q)
            for label, q in zip(members.labels, densities, strict=True)
            if _in_zone(frame, label)
        )
        blends[w] = sum((generator.randrange(1, 1000) * q for _, q in inside), fmpq(0))
    shape = find_shape({w: residue(blend) for w, blend in blends.items()}, 1)
    if shape is None or shape.outliers:
        return None
    polynomial = exact_denominator(dict(list(blends.items())[: shape.unknowns]), shape).numer()
    return [int(c) for c in (polynomial // polynomial.content()).coeffs()]


def _inverse(scheme: Scheme, entry: Entry, frame: Frame) -> Inverse | None:
    solved = [verdict.solved(scheme, entry, frame.start)]
    if not _repeats_smoothly(frame, *_probe(solved[0], frame, 0)):
        return None
    solved += [verdict.solved(scheme, entry, frame.n(w)) for w in range(1, 2 * _DEGREE + 2)]
    denominator = _denominator(frame, solved)
    if denominator is None:
        return None
    solved = solved[: _DEGREE + 1]
    items = [
        (frame.members(statics.truss, w), frame.freedoms(statics.truss, w))
        for w, statics in enumerate(solved)
    ]
    members, freedoms = _numbered(rows for rows, _ in items), _numbered(columns for _, columns in items)
    shape = (len(members), len(freedoms), 2 * frame.reach + 3)
    samples, scale = [], 1
    for w, (statics, (rows, columns)) in enumerate(zip(solved, items, strict=True)):
        values, below = _exact_inverse(statics)
        factor = fmpq(sum(c * w**power for power, c in enumerate(denominator)), below)
        scale = math.lcm(scale, int(factor.q))
        numbers = (
            np.array([members[x] for x in rows.labels])[:, None],
            np.array([freedoms[x] for x in columns.labels]),
        )
        cells = np.ravel_multi_index((*numbers, frame.sides(rows, columns)), shape)
        u, v = np.broadcast_arrays(rows.repeats[:, None], columns.repeats)
        # The first repeats determine a polynomial; the last ones show whether the next zone is wide enough.
        near = np.abs(rows.positions[:, None] - columns.positions) <= frame.reach
        early = (np.maximum(u, v) <= frame.reach // frame.repeat + _DEGREE + 2) | near | (w == 0)
        samples.append(
            (cells[early], u[early], v[early], np.full(early.sum(), w), values[early] * float(factor))
        )
    cells, u, v, ws, values = map(np.concatenate, zip(*samples, strict=True))
    fitted = _fit_cells(cells, u, v, ws, np.rint(values * scale * _FACTORIAL))
    if fitted is None:
        return None
    table = np.full(shape, -1)
    polynomials, table.flat[fitted[0]] = fitted[1], np.arange(len(fitted[0]))
    return Inverse(
        frame, tuple(c * scale * _FACTORIAL for c in denominator), members, freedoms, table, polynomials
    )


def _exact_inverse(statics: Statics) -> tuple[NDArray, int]:
    """Return the inverse of the equilibrium matrix, as its numerators and their common denominator."""
    joints, dimension = list(range(len(statics.truss.joints))), statics.truss.dimension
    parts = [integer_rows(statics.influences(axis, joints), len(joints)) for axis in range(dimension)]
    common = math.lcm(*(denominator for _, denominator in parts))
    numerators = np.stack([part * float(common // denominator) for part, denominator in parts], axis=2)
    return numerators.astype(float).reshape(statics.size, -1), common


def _fit_cells(
    cells: NDArray, u: NDArray, v: NDArray, w: NDArray, values: NDArray
) -> tuple[NDArray, NDArray] | None:
    """Return the cells, and the integer coefficients of a polynomial on each; None if one does not fit."""
    order = np.lexsort((w, v, u, cells))
    points, values = np.stack([u, v, w], axis=1)[order], values[order]
    numbers, starts = np.unique(cells[order], return_index=True)
    # Cells with the same sample points share one least-squares problem.
    alike: dict[bytes, list[int]] = {}
    for place, block in enumerate(np.split(points, starts[1:])):
        alike.setdefault(block.tobytes(), []).append(place)
    coefficients = np.zeros((len(numbers), len(POWERS)), dtype=np.int64)
    for key, places in alike.items():
        block = np.frombuffer(key, dtype=points.dtype).reshape(-1, 3)
        # On a thin cell u follows from w, or v from u and w; such a variable is left out.
        ranks = [
            np.linalg.matrix_rank((block - block[0])[:, columns]) for columns in ([2], [0, 2], [0, 1, 2])
        ]
        fixed_u, fixed_v = ranks[1] == ranks[0], ranks[2] == ranks[1]
        used = [
            j for j, (of_u, of_v, _) in enumerate(POWERS) if not (of_u and fixed_u) and not (of_v and fixed_v)
        ]
        design = np.prod(block[:, None, :] ** np.array(POWERS)[used], axis=2).astype(float)
        right = values[starts[places] + np.arange(len(block))[:, None]]
        solution = np.rint(np.linalg.lstsq(design, right, rcond=None)[0])
        if np.abs(right).max() > 2**50 or not np.array_equal(design @ solution, right):
            return None
        coefficients[np.ix_(places, used)] = solution.T
    return numbers, coefficients


def _velocities(scheme: Scheme, entry: Entry, frame: Frame) -> Velocities | None:
    """Look for a motion that strains no bar, with polynomials of the lowest degree first."""
    for degree in range(3):
        if velocities := _velocities_of_degree(scheme, entry, frame, degree):
            return velocities
    return None


def _velocities_of_degree(scheme: Scheme, entry: Entry, frame: Frame, degree: int) -> Velocities | None:
    trusses = [verdict.solved(scheme, entry, frame.n(w)).truss for w in range(degree + 2)]
    items = [frame.freedoms(truss, w) for w, truss in enumerate(trusses)]
    freedoms = _numbered(items)
    powers = [j for j, (of_u, of_v, of_w) in enumerate(POWERS) if not of_u and of_v + of_w <= degree]
    # A joint in a zone is in no repeat, so its velocity has no term in v.
    pairs = [
        (label, j) for label in freedoms for j in powers if not (POWERS[j][1] and _in_zone(frame, label))
    ]
    unknowns = {pair: number for number, pair in enumerate(pairs)}
    equations: set[tuple[int, ...]] = set()
    for w, truss in enumerate(trusses):
        equations.update(map(tuple, _strain_rates(truss, items[w], frame.scale, w, unknowns).tolist()))
    kernel, nullity = fmpz_mat([list(row) for row in sorted(equations)]).nullspace()
    if not nullity:
        return None
    vector = [int(x) for x in kernel.transpose().tolist()[0]]
    common, polynomials = math.gcd(*vector), np.zeros((len(freedoms), len(POWERS)), dtype=np.int64)
    for (label, j), value in zip(pairs, vector, strict=True):
        polynomials[freedoms[label], j] = value // common
    return Velocities(frame, freedoms, polynomials)


def _strain_rates(
    truss: Truss, freedoms: Items, scale: int, w: int, unknowns: dict[tuple[Label, int], int]
) -> NDArray:
    """Return the rate of strain of each member (a row) per unit of each unknown coefficient (a column)."""
    rates = np.zeros((len(freedoms.labels), len(unknowns)), dtype=np.int64)
    rows = zip(equilibrium_rows(truss), freedoms.labels, freedoms.repeats.tolist(), strict=True)
    for row, label, repeat in rows:
        for j, (_, of_v, of_w) in enumerate(POWERS):
            if (label, j) in unknowns:
                for member, step in row.items():
                    rates[member, unknowns[label, j]] += int(step * scale) * repeat**of_v * w**of_w
    return rates
