"""What is done to a figure of any kind once it is drawn: the user's labels, and its size."""

import math

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from ..errors import InputError
from . import style
from .style import Options

LEAST_INCHES, MOST_INCHES = 1, 50
LEGEND_GAP = 0.05  # inches


def checked_size(size: object) -> tuple[float, float] | None:
    """From a pair of numbers, or from a text such as "7x2.5"."""
    if size is None:
        return None
    try:
        parts = size.lower().replace("×", "x").split("x") if isinstance(size, str) else size
        width, height = map(float, parts)  # type: ignore[call-overload]
    except (TypeError, ValueError):
        width = height = math.nan
    if not all(LEAST_INCHES <= length <= MOST_INCHES for length in (width, height)):
        raise InputError(f"--size: expected a width and a height of {LEAST_INCHES} to {MOST_INCHES}"
                         f" inches, such as 7x2.5, found {size!r}")
    return width, height


def relabel(figure: Figure, options: Options) -> None:
    panels = [panel for panel in figure.axes if panel.get_label() != "<colorbar>"]
    for panel in panels:
        if options.xlabel is not None:
            panel.set_xlabel(style.shown(options.xlabel, 80))
        if options.ylabel is not None and panel.get_subplotspec().is_first_col():
            panel.set_ylabel(style.shown(options.ylabel, 80))


def move_legend_below(figure: Figure) -> float:
    """Gives the legend as many columns as fit, and returns the inches that it needs in height."""
    entries, note = figure.legend_content
    if not entries:
        return 0
    renderer = FigureCanvasAgg(figure).get_renderer()
    for columns in range(min(len(entries), 6), 0, -1):
        legend = style.place_legend(figure, loc="lower center", ncols=columns, borderaxespad=0,
                                    columnspacing=1.2, title=note.replace("\n", " "))
        extent = legend.get_window_extent(renderer)
        if extent.width <= figure.bbox.width:
            break
    return float(extent.height / figure.dpi) + LEGEND_GAP


def finish(figure: Figure, options: Options) -> None:
    """With a size, or in the style for papers, the saved file has exactly the figure's size."""
    relabel(figure, options)
    if options.size is None and not style.is_narrow():
        return
    if options.size is not None:
        figure.set_size_inches(options.size)
    legend_height = move_legend_below(figure)
    if options.size is None:
        figure.set_figheight(figure.get_figheight() + legend_height)
    share = legend_height / figure.get_figheight()
    if share > 0.7:
        raise InputError("--size: the legend leaves no room for the figure; make it larger, or "
                         "choose with --colorer")
    figure.get_layout_engine().set(rect=(0, share, 1, 1 - share))
    if any(panel.get_aspect() != "auto" for panel in figure.axes):
        for _ in range(2):  # the layout of a map settles only after a few passes
            figure.draw_without_rendering()
    figure.settings = figure.settings | {"savefig.bbox": "standard"}
