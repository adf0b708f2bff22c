"""The two pages across schemes: the common girders side by side, and the rules of thumb."""

import json
from typing import Any

from handbook.analysis.assessment.assess import assess
from handbook.analysis.assessment.brief import read_brief
from handbook.analysis.pipeline.cache import code_digest, digest, remembered
from handbook.analysis.solving import solve
from handbook.analysis.surveys import rules
from handbook.formulas import ledger
from handbook.formulas.entry import Entry
from handbook.formulas.layout import Layout
from handbook.formulas.printing.engineer import bending_factor, engineers_form
from handbook.formulas.sum_writer import Definition
from handbook.model import catalogue
from handbook.model.scheme.model import Scheme
from handbook.publishing.figures.rules import rule_plot
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render

# All have n panels of length a in the span.
GIRDERS = (
    "warren",
    "warren-verticals",
    "pratt-through",
    "pratt-deck",
    "howe-through",
    "k-truss",
    "baltimore",
)
_SHAKEN = ("warren", "roof-howe", "cantilever-pratt", "portal-frame", "trapezoidal-arch")
TERMS = {"span": 24.0, "depth": 3.0, "n": 8, "w": 10e3, "chords": 30e-4, "web": 15e-4, "E": 210e9}
_PANELS = range(4, 31, 2)
_WEBS = {1: "equal", 0.5: "half", 0.25: "quarter"}


def site_files(sheets: list[Sheet]) -> Files:
    # A draft lacks most schemes, and takes their entries from the ledger.
    built = {sheet.scheme.id: sheet.entry for sheet in sheets}
    schemes = {name: catalogue.find(name) for name in (*GIRDERS, *_SHAKEN)}
    pairs = {
        name: (x, entry) for name, x in schemes.items() if (entry := built.get(name) or ledger.read(name))
    }
    key = digest([code_digest(), *([x.text, ledger.text(entry)] for x, entry in pairs.values())])
    return remembered("comparisons", key, lambda: _girders(pairs) | _rules(pairs))


def _girders(pairs: dict[str, tuple[Scheme, Entry]]) -> Files:
    rows = [_girder(*pairs[name]) for name in GIRDERS]
    page = render("girders.md.j2", rows=rows, terms=TERMS, validity=rows[0]["validity"])
    return {"girders.md": page, "girders.json": json.dumps({"schemes": GIRDERS, "terms": TERMS})}


def _girder(scheme: Scheme, entry: Entry) -> dict[str, Any]:
    form = engineers_form(scheme, entry)
    assert form
    span, depth, n, w, chords, web, modulus = TERMS.values()
    given = {"n": n, "a": span / n, "h": depth, "E": modulus}
    areas = {f"F.{group}": web if group in scheme.web else chords for group in scheme.bars}
    brief = read_brief(scheme, given | areas | {f"w.{next(iter(scheme.loads))}": w, "density": 0})
    stiffness = Layout(next(x for x in form.layout.factors if x.symbol == "GA"))
    stiffness.lengths = [x for x in form.layout.lengths if x.symbol in stiffness.inputs()]
    return {
        "scheme": scheme,
        "validity": entry.validity,
        "bending": Layout(Definition("k", bending_factor(form))),
        "stiffness": stiffness,
        "split": rules.split(scheme, entry, **given, w=w, chords=chords, web=web),
        "hertz": assess(solve(scheme, brief.values), brief).hertz[0],
    }


def _rules(pairs: dict[str, tuple[Scheme, Entry]]) -> Files:
    warren, pratt, howe = (pairs[name] for name in ("warren", "pratt-through", "howe-through"))
    divisors = {
        f"{name}, {words} web": {n: rules.true_divisor(*pair, n, web) for n in _PANELS if n >= 6}
        for name, pair in (("Warren", warren), ("Pratt", pratt))
        for web, words in _WEBS.items()
    }
    factors = {
        scheme.title: {n: rules.frequency_factor(scheme, n) for n in range(4, 13) if entry.validity.holds(n)}
        for scheme, entry in map(pairs.__getitem__, _SHAKEN)
    }
    laced = [("Warren", warren, False), ("Pratt", pratt, True), ("Howe", howe, True)]
    laced += [("Pratt, posts left out", pratt, False), ("Howe, posts left out", howe, False)]
    shear = {name: {n: rules.shear_ratio(*pair, n, posts) for n in _PANELS} for name, pair, posts in laced}
    return {
        "rules.md": render(
            "rules.md.j2", rules=rules, divisors=divisors, factors=factors, shear=shear, ids=_SHAKEN
        ),
        "rules-inertia.svg": rule_plot(
            divisors, rules.JOIST_DIVISOR, True, ("span over depth", "true divisor of I")
        ),
        "rules-frequency.svg": rule_plot(factors, rules.FREQUENCY_FACTOR, False, ("n", "f √δ, Hz √mm")),
        "rules-shear.svg": rule_plot(shear, 1, True, ("panels", "the web's sag, true over the rule's")),
    }
