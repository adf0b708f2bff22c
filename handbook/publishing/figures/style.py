"""One look for all plots. They are drawn for a light page; the style sheet inverts them on a dark one."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

COLOURS = ("#1f63b8", "#c4420f", "#11805f", "#8a4fb5", "#9a7400", "#5c6066")
MARKERS = "os^Dv<"
_STYLE: Any = {
    "svg.fonttype": "none",  # text stays text, which keeps the files small
    "svg.hashsalt": "handbook",
    "font.family": "sans-serif",
    "font.size": 11,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titley": 1,  # there are no titles, and to place them measures every tick
    "axes.grid": True,
    "grid.color": "#e2e2e2",
    "legend.frameon": False,
    "legend.fontsize": 10,
    "lines.markersize": 4,
    "text.parse_math": False,  # a title from a scheme file stays text
}


@contextmanager
def plot_style() -> Iterator[None]:
    """Make the figure and call `svg` inside it."""
    with matplotlib.rc_context(_STYLE):
        yield


def new_figure(height: float = 3.0) -> Figure:
    """Make a figure that is narrow enough for a phone.

    The margins are fixed, as a layout engine doubles the time.
    """
    figure = Figure(figsize=(5.2, height))
    figure.subplots_adjust(left=0.175, right=0.97, bottom=0.55 / height, top=1 - 0.15 / height)
    return figure


def log_axis(axis: Any) -> None:
    """Give a log axis plain labels and no minor ticks, which are slow to draw.

    Call this after `set_yscale`.
    """
    axis.set_major_formatter("{x:g}")
    axis.set_minor_locator(NullLocator())


def svg(figure: Figure) -> str:
    stream = io.StringIO()
    figure.savefig(
        stream, format="svg", transparent=True, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    return stream.getvalue()


def axes_over(count: str, label: str, height: float = 3.2, legend_rows: int = 1) -> Axes:
    """Return the axes of a new figure, with a whole number along x.

    Ticks are few, as they are slow to draw.
    """
    figure = new_figure(height)
    figure.subplots_adjust(top=1 - (0.12 + 0.24 * legend_rows) / height)
    axes = figure.add_subplot(xlabel=count, ylabel=label)
    place_labels(axes)
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=(1, 2, 5, 10)))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=(1, 2, 5, 10)))
    return axes


def place_labels(axes: Axes) -> None:
    """Put the axis labels in the fixed margins.

    Left to itself, Matplotlib lays out all ticks once more for each.
    """
    box, inch = axes.bbox, axes.figure.dpi
    axes.xaxis.set_label_coords(0.5, -0.3 * inch / box.height)
    axes.yaxis.set_label_coords(-0.7 * inch / box.width, 0.5)


def legend_above(axes: Axes, columns: int) -> None:
    """Put the legend above the axes, where it hides no curve and needs no search for a free corner."""
    axes.legend(
        ncols=columns, loc="lower center", bbox_to_anchor=(0.45, 1), columnspacing=1, borderaxespad=0.1
    )


def axes_svg(axes: Axes) -> str:
    assert isinstance(axes.figure, Figure)
    return svg(axes.figure)
