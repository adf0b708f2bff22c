"""The vibration page of a scheme: spectra, modes, errors of the formulas, bar forces and mechanisms."""

from typing import Any
from xml.etree.ElementTree import fromstring

from handbook.figures.estimates import Curves, difference_plot, error_plot
from handbook.figures.force_diagram import force_diagram
from handbook.figures.motion import mode_drawing, velocity_drawing
from handbook.figures.spectra import first_frequencies_plot, isolines_plot, spectrum_plot, successive_plot
from handbook.formulas.display import digits
from handbook.mechanics import spectra
from handbook.mechanics.lumping import bar_volume
from handbook.pipeline.mechanism import mechanism_example
from handbook.pipeline.survey import BOTH_DIRECTIONS, Survey, Vibration, other_proportions
from handbook.scheme.model import AXES
from handbook.site.sheet import Files, Sheet
from handbook.site.templating import render

_TRUSSES = 10  # values of n in a survey
_MODES = 4
_ISOLINES = 10
_GAPS = 3
_COLLOCATION = "frequency2.collocation"
_LABELS = {
    "frequency.dunkerley": "Dunkerley",
    BOTH_DIRECTIONS: "Dunkerley, x and y",
    "frequency.simplified": "simplified",
    "frequency.lower": "lower bound",
    "frequency.upper": "upper bound",
    "frequency2.lower": "second, lower bound",
}


def scheme_files(sheet: Sheet) -> Files:
    truss = Vibration(sheet.scheme, sheet.entry, sheet.values)
    context = _statics(sheet, truss)
    plots: Files = {}
    if truss.spectrum:
        candidates = Survey.of(
            sheet.scheme, sheet.entry, sheet.values, sheet.entry.validity.leading(_TRUSSES)
        )
        survey = Survey({n: other for n, other in candidates.trusses.items() if other.spectrum})
        for part in (_one_truss(truss, plots), _over_n(survey, plots), _errors(sheet, survey, plots)):
            context |= part
        context["models"] = _models(sheet, survey, plots)
    page = render("vibration/index.md.j2", sheet=sheet, scheme=sheet.scheme, truss=truss, **context)
    return {"vibration.md": page, **plots}


def _statics(sheet: Sheet, truss: Vibration) -> dict[str, Any]:
    load = next(iter(sheet.scheme.loads), None)
    forces = load and truss.response.under(sheet.structure.truss.loads[load]).forces.tolist()
    diagram = forces and force_diagram(sheet.structure, forces)
    return {
        "load": load,
        "diagram": diagram,
        # Any narrower, its numbers could not be read; on a phone it scrolls instead.
        "diagram_width": diagram and round(0.85 * int(fromstring(diagram).attrib["width"])),
        "mechanism": mechanism_example(sheet.scheme, sheet.entry.validity, sheet.values),
        "velocity_drawing": velocity_drawing,
    }


def _one_truss(truss: Vibration, plots: Files) -> dict[str, Any]:
    structure, gaps = truss.response.structure, spectra.gaps([truss.spectrum], _GAPS)
    axis = AXES[truss.scheme.masses.axis]
    plots["spectrum.svg"] = spectrum_plot(truss.spectrum, truss.in_all_directions, axis, gaps)
    shapes = truss.response.modes().shapes[:_MODES].tolist()
    return {
        "modes": [mode_drawing(structure, shape, mode) for mode, shape in enumerate(shapes, 1)],
        "multiples": spectra.multiples(truss.spectrum),
        "gaps": gaps,
        "tolerance": spectra.TOLERANCE,
        "volume": bar_volume(structure),
    }


def _over_n(survey: Survey, plots: Files) -> dict[str, Any]:
    every = survey.spectra
    constants, gaps = spectra.constants(every), spectra.gaps(every.values(), _GAPS)
    plots["first-frequencies.svg"] = first_frequencies_plot(every, _MODES)
    plots["spectra.svg"] = successive_plot(every, constants, gaps)
    plots["isolines.svg"] = isolines_plot(spectra.isolines(every, _ISOLINES))
    return {"spectra": every, "constants": constants, "common_gaps": gaps}


def _errors(sheet: Sheet, survey: Survey, plots: Files) -> dict[str, Any]:
    surveys = {"the sizes above": survey}
    if changed := other_proportions(sheet.values):
        size, values = changed
        other = Survey.of(sheet.scheme, sheet.entry, values, list(survey.trusses))
        surveys = {
            f"{size} = {digits(own.sizes[size])} m": trusses
            for own, trusses in ((sheet.values, survey), (values, other))
        }
    errors = {
        case: {label: trusses.errors[name] for name, label in _LABELS.items() if name in trusses.errors}
        for case, trusses in surveys.items()
    }
    first, second, *_ = *errors.values(), {}
    plots["errors.svg"] = error_plot(first, second)
    collocation = {case: x.errors[_COLLOCATION] for case, x in surveys.items() if _COLLOCATION in x.errors}
    if collocation:
        plots["collocation.svg"] = difference_plot(collocation, "error, %")
    return {"errors": errors, "collocation": collocation}


def _models(sheet: Sheet, survey: Survey, plots: Files) -> Curves:
    """By how many per cent each other model changes the first frequency."""
    trusses = survey.trusses.items()
    changes = {
        "motion in all directions": {n: x.in_all_directions[0] / x.spectrum[0] for n, x in trusses},
        "masses from bar lengths": {n: x.with_bar_masses[0] / x.spectrum[0] for n, x in trusses},
    }
    if BOTH_DIRECTIONS in sheet.entry.formulas:
        changes["Dunkerley's bound, all directions"] = {
            n: x.estimates[BOTH_DIRECTIONS] / x.estimates["frequency.dunkerley"]
            for n, x in trusses
            if {BOTH_DIRECTIONS, "frequency.dunkerley"} <= x.estimates.keys()
        }
    curves = {label: {n: 100 * (x - 1) for n, x in ratios.items()} for label, ratios in changes.items()}
    plots["models.svg"] = difference_plot(curves, "change, %")
    return curves
