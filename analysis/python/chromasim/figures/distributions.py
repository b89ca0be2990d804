"""The distributions of the colored users' SINR, SIR and coupling loss."""

from typing import Any, NamedTuple

import numpy
from matplotlib.figure import Figure

from ..errors import InputError
from ..study import Study
from . import style
from .style import Axes, Options

SHARE_LABEL = "share of users below (CDF)"


class Histogram(NamedTuple):
    series: str
    label: str
    # The flag of the points that have it, and what a scenario needs for that.
    flag: str
    needs: str


NEEDS_CELLS = "`radio` on `hex-sites`, or with `radio.attach`"
SINR = Histogram("sinr_histogram", "SINR (dB)", "point_radio", "the section `radio`")
SIR = Histogram("sir_histogram", "SIR (dB)", "point_cells", NEEDS_CELLS)
COUPLING_LOSS = Histogram("coupling_loss_histogram", "coupling loss (dB)", "point_cells",
                          NEEDS_CELLS)


def points_with(study: Study, histogram: Histogram) -> list[int]:
    if histogram.series not in study.data:
        raise InputError(f"this kind of figure needs {histogram.needs}")
    points = [point for point in study.points if study.data[histogram.flag].values[point]]
    if not points:
        raise InputError(f"--point: none of these has {histogram.needs}")
    return points


def draw_curve(panel: Axes, study: Study, histogram: Histogram, run: tuple[int, str],
               look: dict[str, Any]) -> None:
    point, colorer = run
    by_bin = study.data[histogram.series].isel(point=point,
                                               colorer=study.all_colorers.index(colorer))
    counts = numpy.nansum(by_bin.values, axis=0)
    if counts.sum() == 0:
        return
    upper_edges = study.data[by_bin.dims[-1]].values[1:]  # the last bin has none
    below = counts.cumsum()[:-1] / counts.sum()
    rising = (numpy.append(below[1:], 1) > 0) & (numpy.append(0, below[:-1]) < 0.999)
    panel.plot(upper_edges[rising], below[rising], markevery=8, **look)


def overlaid(study: Study, options: Options, histograms: list[Histogram]) -> Figure:
    """A panel for each histogram, with all points in it."""
    points = points_with(study, histograms[0])
    style.check_overlay(study, len(points))
    figure, panels = style.make_panels([""] * len(histograms), sharey=True)
    for panel, histogram in zip(panels, histograms):
        for case, point in enumerate(points):
            for colorer in study.colorers:
                look = (style.look_in_case(study, colorer, case) if len(points) > 1
                        else style.look(study, colorer))
                draw_curve(panel, study, histogram, (point, colorer), look)
        style.label_panels([panel], histogram.label, SHARE_LABEL)
        if options.log:
            style.make_logarithmic(panel, "y")
    if len(points) == 1:
        style.add_legend(figure, study, style.shown(study.point_label(points[0])))
    else:
        style.add_legend(figure, study, cases=study.short_labels(points))
    return figure


def one_histogram(study: Study, options: Options, histogram: Histogram) -> Figure:
    """In one panel, or in one for each point where colors and dashes would run out."""
    points = points_with(study, histogram)
    if options.overlay or len(points) <= style.most_cases(study):
        return overlaid(study, options, [histogram])
    figure, panels = style.make_panels([study.point_label(point) for point in points], sharey=True)
    for panel, point in zip(panels, points):
        for colorer in study.colorers:
            draw_curve(panel, study, histogram, (point, colorer), style.look(study, colorer))
        if options.log:
            style.make_logarithmic(panel, "y")
    style.label_panels(panels, histogram.label, SHARE_LABEL)
    style.add_legend(figure, study)
    return figure


def sinr(study: Study, options: Options) -> Figure:
    return one_histogram(study, options, SINR)


def coupling_loss(study: Study, options: Options) -> Figure:
    return one_histogram(study, options, COUPLING_LOSS)


def side_by_side(study: Study, options: Options) -> Figure:
    """The three by which 3GPP calibrates a simulator."""
    return overlaid(study, options, [COUPLING_LOSS, SINR, SIR])
