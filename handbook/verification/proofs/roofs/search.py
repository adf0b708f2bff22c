"""Guesses the forces of a roof under each load case, by fitting each bar family."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

from flint import fmpq

from handbook.algebra.claims import Unproved, require
from handbook.algebra.induction.pieces import Piecewise, fit_pieces
from handbook.algebra.lengths import product
from handbook.algebra.tree import Tree, add, multiply, rational
from handbook.formulas.entry import Entry
from handbook.formulas.plan import plan_of
from handbook.mechanics.monomials import Parts, Powers
from handbook.mechanics.sums import UnitLoad
from handbook.mechanics.terms import ExactTerms
from handbook.model.scheme.model import Scheme
from handbook.model.truss.expand import expand
from handbook.verification.proofs import verdict
from handbook.verification.proofs.certificate import Frame, Zone
from handbook.verification.proofs.frames import scaled_ends
from handbook.verification.proofs.periodicity import strands
from handbook.verification.proofs.roofs.statics import Case, Forces, bar_label, cases, monomial_tree
from handbook.verification.proofs.roofs.turning import on_its_side

_SAMPLES = 24


def search(scheme: Scheme, entry: Entry) -> list[Forces]:
    """A tower whose storeys do not follow each other along x is laid on its side."""
    try:
        return along_x(scheme, entry)
    except Unproved:
        if not scheme.is_tower or scheme.dimension == 3:
            raise
    return [replace(forces, is_turned=True) for forces in along_x(on_its_side(scheme), entry)]


def along_x(scheme: Scheme, entry: Entry) -> list[Forces]:
    """Guesses the certificate of a truss whose panels follow each other along x."""
    forms = [form for fitted in entry.sums.values() for form in fitted.terms.values()]
    stride = math.lcm(*(form.period for form in forms), *entry.piece_periods)
    least = max(
        [entry.validity.first, *entry.validity.exceptions, *(n for form in forms for n, _ in form.exceptions)]
    )
    require(not entry.validity.mechanisms, "its heights vary, and it is at times a mechanism")
    try:
        frames = [_frame(scheme, least + 1 + rest, stride) for rest in range(stride)]
    except Unproved:
        frames = [_frame(scheme, least + 1 + rest, 2 * stride) for rest in range(2 * stride)]
    return [_forces(scheme, entry, frame) for frame in frames]


def _frame(scheme: Scheme, least: int, period: int) -> Frame:
    """Return a frame that starts at the first n in the class of `least` whose stretches are long enough."""
    for start in range(least + 2 * period, 100, period):
        every = [strand for family in strands(scheme, start, period, 1) for strand in family]
        scale, places = scaled_ends(every, 0)
        reach = int(scale * expand(scheme, start).longest_bar(0))
        zones = [Zone(min(xs) - reach, max(xs) + reach, drift) for drift, xs in sorted(places.items())]
        repeat = math.lcm(*(int(strand.step[0] * scale) for strand in every if strand.growth))
        require(repeat and len(zones) > 1, "its panels do not follow each other along x")
        if all(right.low - left.high > 2 * reach + 4 * repeat for left, right in pairwise(zones)):
            return Frame(start, period, 0, scale, tuple(zones), repeat, 0)
    raise Unproved("its bars change length with n, and its panels do not repeat along x as a roof's do")


def _forces(scheme: Scheme, entry: Entry, frame: Frame) -> Forces:
    field = plan_of(scheme.uncut).geometry.field(scheme)
    usual, scheme = expand(scheme, frame.start), field.bound(scheme)
    solved = {frame.n(w): verdict.solved(scheme, entry, frame.n(w)) for w in range(_SAMPLES)}
    truss, exact = solved[frame.start].truss, {n: ExactTerms(statics) for n, statics in solved.items()}

    def state(n: int, case: Case) -> Parts:
        return exact[n].parts(case[1] if case[0] == "load" else UnitLoad(str(case[1])))

    @cache
    def fitted(case: Case, powers: Powers, group: str | None, place: int) -> Piecewise:
        """Fit the force densities of one bar family or, with no group, the reaction of one link."""
        rows: dict[int, dict[int, fmpq]] = {}
        for n, sums in exact.items():
            sample, densities = sums.truss, state(n, case).get(powers)
            members = (
                sample.family_bars(group, place)
                if group
                else {0: len(sample.bars) + sample.links.index(solved[n].truss.links[place])}
            )
            rows[n] = {i: densities[member] if densities else fmpq(0) for i, member in members.items()}
        pieces = fit_pieces(rows, polynomial=False)
        if pieces is None:
            raise Unproved("no certificate was found: the forces are not rational in i and n")
        return pieces

    def tree(case: Case, group: str | None, place: int, i: int) -> Tree:
        return add(
            multiply(
                [
                    field.tree(surface),
                    rational(factor),
                    monomial_tree(monomial),
                ]
            )
            for powers in state(frame.start, case)
            for factor, monomial in [product(powers)]
            for run, surface in fitted(case, powers, group, place).runs.items()
            if i in run.indices(frame.start)
        )

    labelled = {bar_label(usual, frame, bar): bar for bar in usual.bars}
    return Forces(
        frame,
        {
            case: {
                label: tree(case, b.group, usual.scheme.bars[b.group].index(b.family), b.i)
                for label, b in labelled.items()
            }
            for case in cases(truss, entry)
        },
        {
            case: [
                multiply([tree(case, None, index, 0), scheme.units[link.axis].tree()])
                for index, link in enumerate(truss.links)
            ]
            for case in cases(truss, entry)
        },
    )
