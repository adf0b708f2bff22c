"""Formulas against the independent solver, over n."""

from collections.abc import Sequence

from matplotlib.ticker import MaxNLocator

from handbook.analysis.results import Agreement
from handbook.publishing.figures.style import log_axis, new_figure, place_labels, plot_style, svg

_ROUNDING = 1e-16
_LABELS = {"m": ("Δ, mm", 1e3), "rad/s": ("Dunkerley's ω, rad/s", 1.0)}


def verification_plot(curves: Sequence[Agreement]) -> str | None:
    """Plot the formulas and the solver's values, and their errors. Return None if there are no curves."""
    if not curves:
        return None
    with plot_style():
        figure = new_figure(2.0 * len(curves) + 2.2)
        *panels, errors = figure.subplots(len(curves) + 1, sharex=True)
        for number, (panel, curve) in enumerate(zip(panels, curves, strict=True)):
            ns, (label, scale) = curve.ns, _LABELS[curve.unit]
            panel.plot(ns, [scale * x for x in curve.found], color=f"C{number}", label="formula")
            rings = [scale * x for x in curve.expected]
            panel.plot(ns, rings, "ko", fillstyle="none", markersize=6, label="stiffness method")
            panel.set_ylabel(label)
            panel.yaxis.set_major_locator(MaxNLocator(4, steps=(1, 2, 5, 10)))
            panel.legend(loc="upper left" if abs(rings[0]) < rings[-1] else "upper right")
            deviations = [max(x, _ROUNDING) for x in curve.errors]
            errors.plot(ns, deviations, "os"[number], color=f"C{number}", label=label.partition(",")[0])
        errors.set(yscale="log", ylim=(_ROUNDING / 2, 1e-8), xlabel="n", ylabel="relative error")
        errors.set_yticks([1e-16, 1e-14, 1e-12, 1e-10, 1e-8])
        log_axis(errors.yaxis)
        errors.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=(1, 2, 5, 10)))
        errors.legend(ncols=2, loc="upper left")
        for axes in (*panels, errors):
            place_labels(axes)
        return svg(figure)
