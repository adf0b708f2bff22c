"""From the forces of a roof under each load to its formulas for all n."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from handbook.algebra.exact import Rational
from handbook.algebra.lengths import Monomial, length_tree
from handbook.algebra.polynomials import fraction
from handbook.algebra.tree import Tree, add, multiply, power, rational, substitute
from handbook.formulas.model import Entry, Sum
from handbook.mechanics.statics import Statics
from handbook.mechanics.terms import ExactTerms
from handbook.proofs.certificate import Frame, Unproved, require
from handbook.proofs.checker import Proof, check_classes, judge
from handbook.proofs.periodicity import Affine, check_lever_rule, check_periodicity
from handbook.proofs.roofs.statics import Forces, bar_x, check_equilibrium, check_rigidity, extent
from handbook.proofs.roofs.stations import Station, check_heights, stations
from handbook.proofs.roofs.summation import Stretch, stretches, total
from handbook.scheme.model import Scheme
from handbook.truss.expand import expand
from handbook.truss.model import Bar, Truss
from handbook.truss.quantities import Quantity

_KINDS = ("force", "reaction", "displacement", "web", "flexibility", "masses")
# Terms by the bar groups whose EF divides them.
Terms = Iterator[tuple[tuple[str, ...], Stretch]]
_ONCE = Affine(Fraction(0))


def check(scheme: Scheme, entry: Entry, certificate: list[Forces]) -> Proof:
    check_classes(scheme, entry, [forces.frame for forces in certificate])
    require(
        scheme.dimension == 2 and not entry.validity.mechanisms,
        "its heights vary, and it is spatial or at times a mechanism",
    )
    require(
        not any(link.length for link in scheme.supports), "its heights vary, and its supports are elastic"
    )
    reason = (
        "the bar lengths vary along the span, and the proof for such trusses covers single load cases only"
    )
    faults = {quantity: reason for quantity in entry.sums if quantity.kind not in _KINDS}
    for forces in certificate:
        frame = forces.frame
        require(
            frame.axis == 0 and all(len(zone.drift) == 1 for zone in frame.zones),
            "the certificate is malformed",
        )
        check_periodicity(scheme, frame)
        truss = expand(scheme, frame.start)
        expand(scheme, frame.n(1))  # the counts of bars and joints match for two k, and so for all
        check_lever_rule(truss, frame)
        places = stations(truss, frame)
        check_heights(truss, places)
        check_rigidity(truss, places)
        check_equilibrium(truss, places, forces)
        small = {
            n: Statics(expand(scheme, n)) for n in range(frame.n(-1), entry.validity.first - 1, -frame.period)
        }
        require(
            all(s.is_mechanism != entry.validity.holds(n) for n, s in small.items()),
            "a small n is declared wrongly",
        )
        solved = {n: ExactTerms(statics) for n, statics in small.items() if not statics.is_mechanism}
        for quantity in (quantity for quantity in entry.sums if quantity not in faults):
            found, first = (
                entry.sums[quantity],
                min(f.first for f in entry.formulas.values() if quantity in f.sums.values()),
            )
            try:
                _require_equal(found, _true_terms(quantity, truss, places, forces), frame)
                for n in (n for n in solved if n >= first):
                    exact = (
                        (m.groups, Stretch(_ONCE, _ONCE, ("*", rational(fraction(x)), _monomial(m))))
                        for m, x in solved[n].of(quantity).items()
                    )
                    _require_equal(found, exact, replace(frame, start=n, period=0))
            except Unproved as error:
                faults[quantity] = str(error)
    proof = Proof(validity=True, largest_n=max(forces.frame.start for forces in certificate))
    judge(scheme, entry, faults, proof)
    return proof


def _require_equal(found: Sum, truth: Terms, frame: Frame) -> None:
    """For every k; a frame with period 0 stands for its start alone."""
    n = Affine(Fraction(frame.start), Fraction(frame.period))
    by_groups: dict[tuple[str, ...], list[Stretch]] = {}
    for groups, stretch in truth:
        by_groups.setdefault(groups, []).append(stretch._replace(summand=("neg", stretch.summand)))
    for monomial, tree in (*_closed_trees(found, frame), *found.series):
        by_groups.setdefault(monomial.groups, []).extend(stretches(tree, _monomial(monomial), n))
    require(
        not any(total(parts, frame) for parts in by_groups.values()), "it differs from the exact solution"
    )


def _closed_trees(found: Sum, frame: Frame) -> Iterator[tuple[Monomial, Tree]]:
    require(not found.factors, "it is not a closed form in n")
    for monomial, form in found.terms.items():
        ratio = form.classes[frame.start % form.period]
        if not frame.period:
            yield monomial, rational(form.at(frame.start))
            continue
        require(
            ratio and frame.period % form.period == 0, "its period does not divide that of the certificate"
        )
        require(all(n < frame.start for n, _ in form.exceptions), "it has an exception beyond the start")
        yield (
            monomial,
            ("/", *(add(multiply([c, power("n", k)]) for k, c in enumerate(part)) for part in ratio or ())),
        )


def _monomial(monomial: Monomial) -> Tree:
    above, below = (
        [power(length_tree(x), sign * k) for x, k in monomial.powers if sign * k > 0] for sign in (1, -1)
    )
    return multiply([("sqrt", monomial.root), *above], below)


def _true_terms(quantity: Quantity, truss: Truss, places: dict[Rational, Station], forces: Forces) -> Terms:
    probe = ("probe", str(quantity.of))
    load = ("load", quantity.load) if quantity.load else probe
    if quantity.kind == "reaction":
        link = truss.link_number(str(quantity.of), quantity.axis or 0)
        yield (), Stretch(_ONCE, _ONCE, substitute(forces.reactions[load][link], {"i": 0}))
    elif quantity.kind == "masses":
        for station in filter(None, (places.get(truss.joints[joint][0]) for joint in truss.masses)):
            count = (rational(station.region.growth), ("/", ("+", "n", -truss.n), forces.frame.period))
            yield (), Stretch(_ONCE, _ONCE, ("+", 1 + station.region.room, ("*", *count)))
    elif quantity.kind == "force":
        bar = truss.bars[truss.marked[str(quantity.of)]]
        force = ("*", forces.density(load, truss, bar), ("sqrt", _squared_length(truss, bar)))
        yield (), _along(places[bar_x(truss, bar)], bar, force)
    else:
        for bar in truss.bars:
            if bar_x(truss, bar) in places and (quantity.kind != "web" or bar.group in truss.scheme.web):
                both = forces.density(load, truss, bar), forces.density(probe, truss, bar)
                work = ("*", *both, ("^", _squared_length(truss, bar), ("/", 3, 2)))
                yield (bar.group,), _along(places[bar_x(truss, bar)], bar, work)


def _squared_length(truss: Truss, bar: Bar) -> Tree:
    return ("+", *(("^", extent(truss, bar, axis), 2) for axis in (0, 1)))


def _along(station: Station, bar: Bar, summand: Tree) -> Stretch:
    """Over all the bars that this one stands for."""
    fixed, per_k, step = station.moved(bar.family, bar.i)
    require(abs(step) <= 1, "a repeat holds several bars of one family")
    far = Affine(fixed + step * station.region.room, per_k + step * station.region.growth)
    ends = (Affine(fixed, per_k), far)
    return Stretch(*(ends[::-1] if step < 0 else ends), summand)
