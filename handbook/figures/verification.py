"""Formulas against the independent solver, over n."""

from dataclasses import replace

from matplotlib.ticker import MaxNLocator

from handbook.checks.reference import Reference
from handbook.figures.style import log_axis, new_figure, plot_style, svg
from handbook.formulas.evaluate import Evaluation
from handbook.formulas.kinds.model import Topic
from handbook.formulas.model import Entry
from handbook.scheme.model import Scheme
from handbook.scheme.values import resolve
from handbook.truss.structure import Structure

_ROUNDING = 1e-16


def verification_plot(scheme: Scheme, entry: Entry) -> str | None:
    """The first deflection and Dunkerley's frequency at the default sizes; None if there is neither."""
    leading = next((name for name, x in entry.formulas.items() if x.kind.topic == Topic.DEFLECTION), "")
    labels = {leading: ("Δ, mm", 1e3), "frequency.dunkerley": ("Dunkerley's ω, rad/s", 1.0)}
    labels = {name: label for name, label in labels.items() if name in entry.formulas}
    if not labels:
        return None
    ns = [n for n in entry.validity.leading(16) if n >= max(entry.formulas[name].first for name in labels)]
    samples = [replace(resolve(scheme), n=n) for n in ns]
    references = [Reference(Structure.of(scheme, values)) for values in samples]
    with plot_style():
        figure = new_figure(2.0 * len(labels) + 2.2)
        *panels, errors = figure.subplots(len(labels) + 1, sharex=True)
        for number, (panel, (name, (label, scale))) in enumerate(zip(panels, labels.items(), strict=True)):
            found = [Evaluation(entry, values).result(entry.formulas[name]) or 0.0 for values in samples]
            expected = [reference.expected(entry.formulas[name]) for reference in references]
            panel.plot(ns, [scale * x for x in found], color=f"C{number}", label="formula")
            panel.plot(
                ns,
                [scale * x.value for x in expected],
                "ko",
                fillstyle="none",
                markersize=6,
                label="stiffness method",
            )
            panel.set_ylabel(label)
            panel.legend()
            deviations = [max(x.error(y), _ROUNDING) for x, y in zip(expected, found, strict=True)]
            errors.plot(ns, deviations, "os"[number], color=f"C{number}", label=label.partition(",")[0])
        errors.set(yscale="log", ylim=(_ROUNDING / 2, 1e-8), xlabel="n", ylabel="relative error")
        errors.set_yticks([1e-16, 1e-14, 1e-12, 1e-10, 1e-8])
        log_axis(errors.yaxis)
        errors.xaxis.set_major_locator(MaxNLocator(integer=True))
        errors.legend(ncols=2, loc="upper left")
        return svg(figure)
