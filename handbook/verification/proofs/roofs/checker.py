"""From the forces of a roof under each load to its formulas for all n."""

from collections.abc import Iterator
from functools import partial

from handbook.algebra.claims import require
from handbook.algebra.exact import Rational
from handbook.algebra.tree import add, power, rational, substitute
from handbook.formulas.entry import Entry
from handbook.model.scheme.actions import ALL, Action
from handbook.model.scheme.model import Scheme
from handbook.model.scheme.primary import redundants_of
from handbook.model.truss.choices import TopChord, top_chord
from handbook.model.truss.expand import lay_out
from handbook.model.truss.model import Truss
from handbook.model.truss.quantities import Quantity
from handbook.model.truss.redundants import uncut_truss
from handbook.verification.proofs.families import claims
from handbook.verification.proofs.periodicity import check_lever_rule, check_periodicity
from handbook.verification.proofs.roofs import families
from handbook.verification.proofs.roofs.agreement import Summands, agree, compare
from handbook.verification.proofs.roofs.outline import check_outline
from handbook.verification.proofs.roofs.sections import UnitLoads
from handbook.verification.proofs.roofs.statics import (
    Case,
    Forces,
    bar_x,
    cases,
    check_equilibrium,
    check_rigidity,
    squared_length,
)
from handbook.verification.proofs.roofs.stations import (
    Station,
    check_heights,
    joint_points,
    stations,
    stations_at_one_n,
)
from handbook.verification.proofs.roofs.summation import ONCE, Stretch
from handbook.verification.proofs.roofs.turning import on_its_side, quantity_on_its_side
from handbook.verification.proofs.verdict import Findings, Proof, check_classes, solved

_KINDS = ("force", "reaction", "displacement", "web", "flexibility", "masses", "trace", "gap")


def check(scheme: Scheme, entry: Entry, certificate: list[Forces]) -> Proof:
    check_classes(scheme, entry, [forces.frame for forces in certificate])
    require(
        scheme.dimension == 2 and not entry.validity.mechanisms,
        "its heights vary, and it is spatial or at times a mechanism",
    )
    require(
        not any(link.length for link in scheme.uncut.supports),
        "its heights vary, and its supports are elastic",
    )
    require(not scheme.k, "it has a second count, which the argument for roofs does not treat")
    findings = Findings(scheme, entry)
    if not scheme.has_several_sizes(0):
        findings.settle_supports()
    for forces in certificate:
        frame, roof = forces.frame, on_its_side(scheme) if forces.is_turned else scheme
        _check_class(roof, findings, forces)
        open_sums = {quantity for quantity in findings.sums if quantity.kind in _KINDS}
        # Up to w = 1: the counts of bars and joints are linear in w, so they then match for all.
        for n in range(frame.n(1), entry.validity.first - 1, -frame.period)[::-1]:
            compare(scheme, findings, n, open_sums if n < frame.start else open_sums & findings.faults.keys())
            if n < frame.start:
                findings.settle(TopChord, partial(_check_small_outline, roof, n))
    return findings.verdict(max(forces.frame.n(1) for forces in certificate))


def _check_class(roof: Scheme, findings: Findings, forces: Forces) -> None:
    """Proves the claims for every w. The roof may be a tower on its side, whose claims are still upright."""
    entry, frame = findings.entry, forces.frame
    require(
        not roof.has_several_sizes(0), "it has several sizes along its length, so its panels are not alike"
    )
    require(
        frame.axis == 0 and all(len(zone.drift) == 1 for zone in frame.zones),
        "a roof's zones are along x alone",
    )
    check_periodicity(roof, frame)
    truss = solved(roof, entry, frame.start).truss
    check_lever_rule(truss, frame)
    places = stations(truss, frame)
    check_heights(truss, places)
    check_rigidity(truss, places)
    check_equilibrium(truss, places, forces, entry)
    findings.settle(TopChord, partial(check_outline, uncut_truss(truss), places))
    for quantity, found in findings.sums.items():
        with findings.about(quantity):
            require(quantity.kind in _KINDS, "the bar lengths vary, and no proof covers this sum")
            in_roof = quantity_on_its_side(quantity) if forces.is_turned else quantity
            truth = _true_terms(in_roof, truss, places, forces, entry)
            require(agree(entry, found, truth, frame), "it is not shown to equal the true sum")
    for name, formula in entry.indexed.items():
        with findings.about(name):
            for claim in claims(formula):
                families.check(truss, places, forces, entry, claim)


def _check_small_outline(roof: Scheme, n: int, choice: TopChord) -> None:
    truss = lay_out(roof.uncut, n)
    check_outline(truss, stations_at_one_n(truss), choice)


def _true_terms(
    quantity: Quantity, truss: Truss, places: dict[Rational, Station], forces: Forces, entry: Entry
) -> Summands:
    probe: Case = ("load" if quantity.kind == "gap" else "probe", str(quantity.of))
    load, action = ("load", quantity.load) if quantity.load else probe, quantity.action
    if action and action.is_strain:
        if quantity.kind in ("displacement", "gap"):
            yield from (((), x) for x in _work(action, probe, truss, places, forces, entry))
    elif quantity.kind == "reaction":
        yield (), _reaction(truss, forces, load, str(quantity.of), quantity.axis or 0)
    elif quantity.kind == "masses":
        for station in filter(None, (places.get(truss.joints[joint][0]) for joint in truss.masses)):
            count = (rational(station.region.growth), ("/", ("+", "n", -truss.n), forces.frame.period))
            yield (), Stretch(ONCE, ONCE, ("+", 1 + station.region.room, ("*", *count)))
    elif quantity.kind == "force":
        bar = truss.bars[truss.marked[str(quantity.of)]]
        force = ("*", forces.density(load, truss, bar), ("sqrt", squared_length(truss, bar)))
        yield (), Stretch(*places[bar_x(truss, bar)].indices(bar), force)
    else:
        units = UnitLoads(truss, places, quantity.axis or 0) if quantity.kind == "trace" else None
        for bar in truss.bars:
            if bar_x(truss, bar) in places and (quantity.kind != "web" or bar.group in truss.scheme.web):
                both = (
                    ("/", units.squares(bar), power(truss.scheme.units[units.axis].tree(), 2))
                    if units
                    else ("*", forces.density(load, truss, bar), forces.density(probe, truss, bar))
                )
                work = ("*", both, ("^", squared_length(truss, bar), ("/", 3, 2)))
                yield (bar.group,), Stretch(*places[bar_x(truss, bar)].indices(bar), work)


def _reaction(truss: Truss, forces: Forces, case: Case, support: str, axis: int) -> Stretch:
    """Returns the reaction of one support along one axis, whether its links are cut or not."""
    reactions = zip(truss.links, forces.reactions[case], strict=True)
    kept = [substitute(x, {"i": 0}) for link, x in reactions if (link.name, link.axis) == (support, axis)]
    cut = [x.link for x in redundants_of(truss.scheme) if x.link and x.load == case[1]]
    return Stretch(ONCE, ONCE, add([*kept, sum((x.name, x.axis) == (support, axis) for x in cut)]))


def _work(
    action: Action, case: Case, truss: Truss, places: dict[Rational, Station], forces: Forces, entry: Entry
) -> Iterator[Stretch]:
    """Yields the work of the forces of this case on the elongations that the action imposes."""
    scheme = truss.scheme.uncut
    if action.kind == "settlement":
        yield _reaction(truss, forces, case, action.support(scheme), scheme.up)
    elif action.target == ALL:
        # In equilibrium Σ q·l² is the sum of each outer force times its position (Maxwell).
        reactions, points = zip(truss.links, forces.reactions[case], strict=True), joint_points(truss)
        outer = [(link.joint, link.axis, substitute(x, {"i": 0})) for link, x in reactions]
        outer += [
            (j, axis, rational(x))
            for j, force in cases(truss, entry)[case].items()
            for axis, x in enumerate(force)
        ]
        for joint, axis, force in outer:
            family, i = points[joint]
            index = places[truss.joints[joint][0]].moved(family, i)
            yield Stretch(index, index, ("*", force, family.written[0][axis], scheme.units[axis].tree()))
    else:
        chord = [scheme.bars[group][place] for group, place in top_chord(scheme).families]
        for bar in (x for x in truss.bars if bar_x(truss, x) in places and x.family in chord):
            square = squared_length(truss, bar)
            strain = square if action.kind == "temperature" else ("sqrt", square)
            yield Stretch(
                *places[bar_x(truss, bar)].indices(bar), ("*", forces.density(case, truss, bar), strain)
            )
