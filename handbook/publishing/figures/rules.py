"""A rule of thumb against the exact values."""

from collections.abc import Mapping

from handbook.publishing.figures.style import COLOURS, MARKERS, axes_over, axes_svg, legend_above, plot_style


def rule_plot(
    curves: Mapping[str, Mapping[int, float]], rule: float, safe_below: bool, labels: tuple[str, str]
) -> str:
    """The side of the rule's line on which it is safe is shaded."""
    with plot_style():
        axes = axes_over(*labels, height=3.9, legend_rows=len(curves) // 2 + 1)
        for marker, (name, points) in zip(MARKERS, curves.items(), strict=False):
            axes.plot(list(points), list(points.values()), marker=marker, label=name)
        low, high = axes.get_ylim()
        margin = 0.12 * (high - low)
        low, high = min(low, rule - margin), max(high, rule + margin)
        axes.set_ylim(low, high)
        axes.axhline(rule, color="black", linewidth=1, linestyle="--")
        edge = low if safe_below else high
        axes.axhspan(rule, edge, color=COLOURS[2], alpha=0.13, linewidth=0, label="The rule is safe")
        legend_above(axes, 2)
        return axes_svg(axes)
