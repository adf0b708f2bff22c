"""The vibration page of a scheme: spectra, modes, errors of the formulas, bar forces and mechanisms."""

from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import fromstring

from handbook.analysis.surveys import patterns
from handbook.analysis.surveys.mechanism import mechanism_example
from handbook.analysis.surveys.vibration import (
    Survey,
    Vibration,
    other_proportions,
    vibration,
    with_bar_masses,
)
from handbook.formulas.display import digits
from handbook.formulas.kinds import KINDS
from handbook.formulas.kinds.frequencies import COLLOCATION, DUNKERLEY
from handbook.model.scheme.elements import AXES
from handbook.publishing.figures.estimates import Curves, difference_plot, error_plot
from handbook.publishing.figures.force_diagram import force_diagram
from handbook.publishing.figures.motion import mode_drawing, velocity_drawing
from handbook.publishing.figures.spectra import (
    first_frequencies_plot,
    isolines_plot,
    spectrum_plot,
    successive_plot,
)
from handbook.publishing.site.sheet import Files, Sheet
from handbook.publishing.site.templating import render

_TRUSSES = 10  # values of n in a survey
_MODES = 4
_ISOLINES = 10
_GAPS = 3


def scheme_files(sheet: Sheet) -> Files:
    truss = vibration(sheet.solved, sheet.entry, sheet.values)
    plots: Files = {}
    context = _real_truss(sheet, plots)
    if truss.spectrum:
        context |= _one_truss(sheet, truss, plots)
    ns = sheet.surveyed(_TRUSSES)
    context["is_surveyed"] = len(ns) > 1
    if truss.spectrum and context["is_surveyed"]:
        survey = Survey.of(sheet.solved, sheet.entry, sheet.values, ns)
        context |= _over_n(survey, plots) | _errors(sheet, survey, plots)
        context["models"] = _models(sheet, survey, plots)
    page = render("vibration/index.md.j2", sheet=sheet, scheme=sheet.scheme, truss=truss, **context)
    return {"vibration.md": page, **plots}


def _real_truss(sheet: Sheet, plots: Files) -> dict[str, Any]:
    real = sheet.assessed(sheet.values.n)
    structure, shapes = real.structure, [shape.tolist() for shape in real.shapes[:_MODES]]
    diagram = force_diagram(structure, [bar.force / 1e3 for bar in real.result.bars], "kN")
    if len(sheet.over_n) > 1:
        hertz = {n: found.hertz for n, found in sheet.over_n.items()}
        plots["first-frequencies.svg"] = first_frequencies_plot(hertz, _MODES)
    return {
        "real": real,
        "modes": [mode_drawing(structure, shape, mode) for mode, shape in enumerate(shapes, 1)],
        "diagram": diagram,
        # Any narrower, its numbers could not be read; on a phone it scrolls instead.
        "diagram_width": round(0.85 * int(fromstring(diagram).attrib["width"])),
        "mechanism": mechanism_example(sheet.scheme, sheet.entry.validity, sheet.values),
        "velocity_drawing": velocity_drawing,
    }


def _one_truss(sheet: Sheet, truss: Vibration, plots: Files) -> dict[str, Any]:
    gaps = patterns.gaps([truss.spectrum], _GAPS)
    axis = AXES[sheet.scheme.masses.axis]
    plots["spectrum.svg"] = spectrum_plot(truss.spectrum, truss.in_all_directions, axis, gaps)
    return {
        "multiples": patterns.multiples(truss.spectrum),
        "gaps": gaps,
        "tolerance": patterns.TOLERANCE,
    }


def _over_n(survey: Survey, plots: Files) -> dict[str, Any]:
    every = survey.spectra
    constants, gaps = patterns.constants(every), patterns.gaps(every.values(), _GAPS)
    plots["spectra.svg"] = successive_plot(every, constants, gaps)
    plots["isolines.svg"] = isolines_plot(patterns.isolines(every, _ISOLINES))
    return {"spectra": every, "constants": constants, "common_gaps": gaps}


def _errors(sheet: Sheet, survey: Survey, plots: Files) -> dict[str, Any]:
    surveys = {"the sizes above": survey}
    if changed := other_proportions(sheet.values):
        size, values = changed
        other = Survey.of(sheet.solved, sheet.entry, values, list(survey.trusses))
        surveys = {
            f"{size} = {digits(given.sizes[size])} m": trusses
            for given, trusses in ((sheet.values, survey), (values, other))
        }
    errors = {
        case: {x.label: trusses.errors[x.id] for x in KINDS if x.label and x.id in trusses.errors}
        for case, trusses in surveys.items()
    }
    first, second = [*errors.values(), {}][:2]
    if first:
        plots["errors.svg"] = error_plot(first, second)
    collocation = {
        case: x.errors[COLLOCATION.id] for case, x in surveys.items() if COLLOCATION.id in x.errors
    }
    if collocation:
        plots["collocation.svg"] = difference_plot(collocation, "error, %")
    return {"errors": errors, "collocation": collocation}


def _models(sheet: Sheet, survey: Survey, plots: Files) -> Curves:
    """Returns by how many per cent each other model changes the first frequency."""
    trusses = survey.trusses.items()
    changes = {
        "motion in all directions": {n: x.in_all_directions[0] / x.spectrum[0] for n, x in trusses},
        "masses from bar lengths": {
            n: with_bar_masses(sheet.solved, replace(sheet.values, n=n)) / x.spectrum[0] for n, x in trusses
        },
    }
    for name in (name for name, formula in sheet.entry.formulas.items() if formula.kind.all_directions):
        changes["Dunkerley's bound, all directions"] = {
            n: x.estimates[name] / x.estimates[DUNKERLEY.id]
            for n, x in trusses
            if {name, DUNKERLEY.id} <= x.estimates.keys()
        }
    curves = {label: {n: 100 * (x - 1) for n, x in ratios.items()} for label, ratios in changes.items()}
    plots["models.svg"] = difference_plot(curves, "change, %")
    return curves
