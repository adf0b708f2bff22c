"""Plots of natural frequencies. Each function returns an SVG image."""

from collections.abc import Sequence

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

from handbook.analysis.surveys.patterns import Constant, Gap, Spectra
from handbook.publishing.figures.style import MARKERS, axes_over, axes_svg, legend_above, log_axis, plot_style

_FREQUENCY = "ω, rad/s"


@plot_style()
def spectrum_plot(along_axis: Sequence[float], every: Sequence[float], axis: str, gaps: list[Gap]) -> str:
    """Plot the spectrum of one truss, with its masses moving along one axis and along all."""
    axes = axes_over("mode", _FREQUENCY)
    _shade(axes, gaps)
    axes.plot(_modes(along_axis), along_axis, "o", label=f"motion along {axis}")
    axes.plot(_modes(every), every, "+", markersize=5, label="motion in all directions")
    axes.set_ylim(bottom=0)
    legend_above(axes, 2)
    return axes_svg(axes)


@plot_style()
def first_frequencies_plot(spectra: Spectra, how_many: int) -> str:
    """Plot the lowest frequencies over n. The spectra are given in Hz."""
    axes = axes_over("n", "frequency, Hz")
    for mode in range(min(how_many, max(map(len, spectra.values())))):
        line = {n: spectrum[mode] for n, spectrum in spectra.items() if len(spectrum) > mode}
        axes.plot(list(line), list(line.values()), marker=MARKERS[mode], label=f"mode {mode + 1}")
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 3) if high > 100 * low else (1, 2, 5)))
    log_axis(axes.yaxis)
    legend_above(axes, how_many)
    return axes_svg(axes)


@plot_style()
def successive_plot(spectra: Spectra, constants: list[Constant], gaps: list[Gap]) -> str:
    axes = axes_over("mode", _FREQUENCY)
    _shade(axes, gaps)
    for constant in constants:
        axes.axhline(constant.frequency, color="C1", linestyle="--", linewidth=0.9)
    for place, (n, spectrum) in enumerate(spectra.items()):
        named = f"n = {n}" if n in (min(spectra), max(spectra)) else None
        colour = colormaps["viridis"](0.75 * (1 - place / len(spectra)))
        axes.plot(_modes(spectrum), spectrum, color=colour, linewidth=1.2, label=named)
    axes.set_ylim(bottom=0)
    legend_above(axes, 2)
    return axes_svg(axes)


@plot_style()
def isolines_plot(isolines: list[dict[int, float]]) -> str:
    """Two isolines often coincide, so every second one is dashed."""
    axes = axes_over("n", _FREQUENCY)
    for rank, line in enumerate(isolines):
        named = ("isolines 1, 3, …", "isolines 2, 4, …")[rank] if rank < 2 else None
        axes.plot(list(line), list(line.values()), ("C0.-", "C1--")[rank % 2], linewidth=1.2, label=named)
    legend_above(axes, 2)
    return axes_svg(axes)


def _modes(spectrum: Sequence[float]) -> range:
    return range(1, len(spectrum) + 1)


def _shade(axes: Axes, gaps: list[Gap]) -> None:
    for gap in gaps:
        axes.axhspan(*gap, color="C2", alpha=0.14, linewidth=0)
