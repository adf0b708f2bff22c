"""Plots of how far formulas and models are from the true frequency, over n. Each returns an SVG image."""

from collections.abc import Mapping
from typing import TypeAlias

from matplotlib.ticker import LogLocator

from handbook.publishing.figures.style import MARKERS, axes_over, axes_svg, legend_above, log_axis, plot_style

Curves: TypeAlias = Mapping[str, Mapping[int, float]]  # per cent, by label and n

_SMALLEST = 1e-4  # per cent; an exact bound would otherwise stretch the scale to rounding noise


@plot_style()
def error_plot(errors: Curves, others: Curves) -> str:
    """Plot the magnitudes of errors on a log scale. The `others` belong to a second truss, and are dashed."""
    axes = axes_over("n", "error, %", 4.4, legend_rows=(len(errors) + 1) // 2)
    for place, (label, curve) in enumerate(errors.items()):
        sizes = [[max(abs(x), _SMALLEST) for x in part.values()] for part in (curve, others.get(label, {}))]
        axes.plot(list(curve), sizes[0], color=f"C{place}", marker=MARKERS[place], label=label)
        axes.plot(list(others.get(label, {})), sizes[1], f"C{place}--", linewidth=1)
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1,) if high > 100 * low else (1, 2, 5), numticks=8))
    log_axis(axes.yaxis)
    legend_above(axes, 2)
    return axes_svg(axes)


@plot_style()
def difference_plot(curves: Curves, label: str) -> str:
    """Plot differences with their signs, on a linear scale."""
    axes = axes_over("n", label, 2.8 + 0.2 * len(curves), legend_rows=len(curves))
    axes.axhline(0, color="black", linewidth=0.8)
    for marker, (name, curve) in zip(MARKERS, curves.items(), strict=False):
        axes.plot(list(curve), list(curve.values()), marker=marker, label=name)
    legend_above(axes, 1)
    return axes_svg(axes)
