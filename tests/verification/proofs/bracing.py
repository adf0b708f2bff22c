"""Ways to spoil the proof of a scheme with a redundant in each panel, by the fault that each must give."""

from dataclasses import replace
from functools import cache
from types import SimpleNamespace

from handbook.algebra.closed_form import ClosedForm, Ratio
from handbook.algebra.decay import ONE, I, L, Progression, W
from handbook.algebra.three_term import Place, Run, Wave
from handbook.formulas.plan.redundancy import primary_of
from handbook.model.scheme.reader import parse_scheme
from handbook.verification.proofs import checker, panels, search
from handbook.verification.proofs.prove import prove
from handbook.verification.proofs.verdict import Findings
from tests.schemes import listed
from tests.verification.proofs.tampering import FORMULA, Case


@cache
def sound():
    scheme, entry = listed("x-braced-tower")
    case = Case(primary_of(scheme), entry, None)
    reactions = [x for x in entry.usual if x.startswith(("reaction", "thrust"))]
    entry = case.only(FORMULA, *reactions).entry
    return case._replace(entry=entry, certificate=search.search(case.scheme, entry)), search.patterns(
        case.scheme, entry
    )


def braced(patterns=None):
    case, own = sound()
    chosen = own if patterns is None else patterns
    return case._replace(checker=SimpleNamespace(check=lambda *given: checker.check(*given, chosen)))


def with_rows(change, chain=None):
    (pattern,) = sound()[1]
    chain = chain or pattern.chain
    rows = {
        source: {m: (factor, replace(row, chain=chain, **change(row))) for m, (factor, row) in own.items()}
        for source, own in pattern.rows.items()
    }
    return braced([pattern._replace(chain=chain, rows=rows)])


def with_added(change):
    def changed(found):
        first, *others = found.series
        return {"series": (first._replace(value=change(first.value)), *others)}

    return braced().with_sum(changed, symbol="V")


def with_waves(wave):
    return with_rows(lambda row: {}, replace(sound()[1][0].chain, waves=(wave, wave)))


GUARDS = {
    "rows have another period": lambda: braced([]).check(),
    "rows are for another class": lambda: braced([sound()[1][0]._replace(counts=Progression(1, 1))]).check(),
    "^it has an exception beyond the start$": lambda: with_added(
        lambda x: ("cases", ("if", ("=", "n", 500), 0), ("if", 1, x))
    ).check(),
    "rows are not those of the truss": lambda: with_rows(lambda row: {"below": 2 * row.below}).check(),
    "^false at n = 3,": lambda: with_added(
        lambda x: ("cases", ("if", ("=", "n", 3), 0), ("if", 1, x))
    ).check(),
    "does not solve the recurrence": lambda: with_added(lambda x: ("+", x, ("^", "lambda", "n"))).check(),
    "gaps of a panel change": lambda: (
        braced().plus(ClosedForm((Ratio((0, 1), (1,)),)), symbol="delta_11").check()
    ),
    "a wave does not meet": lambda: with_waves(Wave(ONE, L)).check(),
    "solution on a run": lambda: with_rows(
        lambda row: {"runs": tuple(x._replace(solution=x.solution + I) for x in row.runs)}
    ).check(),
    "a row is no polynomial": lambda: with_rows(lambda row: {"below": row.below * (W - 1000)}).check(),
    "panels are not the repeats": lambda: not_repeats(),
    "rows settle at too large": lambda: with_rows(
        lambda row: {"runs": (*row.runs, Run.solved(Place(0, 500), ONE))}
    ).check(),
    "^false at n = 91,": lambda: changing_late(),
    "gaps in the panels follow no": lambda: without_patterns(),
}


def not_repeats():
    case, patterns = sound()
    part = case.with_frame(repeat=2 * case.frame.repeat).certificate[0]
    return panels.check(case.scheme, Findings(case.scheme, case.entry), part, 1, patterns)


def without_patterns():
    """A load on every seventh joint has a longer period than the search tries."""
    case = sound()[0]
    text = case.scheme.original.text.replace('at = "L[i] for i = 1..n"', 'at = "L[i] for i = 1..n step 7"')
    return search.patterns(primary_of(parse_scheme(text, "test")), case.entry)


def changing_late():
    """Forces that pull the legs apart from the ninetieth storey on change only what the redundants add."""
    scheme, entry = listed("x-braced-tower")
    case = Case(scheme, entry, None).only(
        "deflection.point", *(x for x in entry.usual if "reaction" in x or "thrust" in x)
    )
    pulled = '[{ at = "L[n]" }, { at = "L[i] for i = 90..n", force = "left" }, { at = "R[i] for i = 90..n" }]'
    return prove(case.with_text('{ at = "L[n]", title = "side load at the top" }', pulled).scheme, case.entry)
