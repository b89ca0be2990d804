"""What a user would get at each place of a network of cells."""

import math

import numpy
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ..errors import InputError
from ..study import Study
from . import style
from .style import Axes, Numbers, Options

LABELS = {"sinr": "SINR at full load (dB)", "coupling_loss": "coupling loss (dB)"}
ASSUMPTIONS = "outdoors, from the strongest site, without shadowing"


def borders_between(sites: Numbers, x: Numbers, y: Numbers) -> list[Numbers]:
    """The sides of the grid's squares at which the strongest site changes."""
    half = (x[1] - x[0] if len(x) > 1 else y[1] - y[0]) / 2
    lines = []
    for row, column in numpy.argwhere(abs(numpy.diff(sites, axis=1)) > 0):
        lines.append(numpy.array([[x[column] + half, y[row] + side] for side in (-half, half)]))
    for row, column in numpy.argwhere(abs(numpy.diff(sites, axis=0)) > 0):
        lines.append(numpy.array([[x[column] + side, y[row] + half] for side in (-half, half)]))
    return lines


def draw_masts(panel: Axes, senders: Numbers, extent: float) -> None:
    """A dot for each, and a stroke along each azimuth."""
    places, angles = senders[:, :2], numpy.radians(senders[:, 2])
    length = 0.2 * extent / math.sqrt(len(senders) + 20)
    tips = places + length * numpy.c_[numpy.sin(angles), numpy.cos(angles)]
    strokes = numpy.stack([places, tips], axis=1)[numpy.isfinite(angles)]
    panel.add_collection(LineCollection(strokes, colors="black", linewidths=0.9))
    panel.scatter(*places.T, s=min(8, 2000 / len(senders)), c="black", linewidths=0, zorder=3)


def coverage_map(study: Study, options: Options) -> Figure:
    """Of the first point chosen. It follows from the scenario, and not from the runs."""
    measure = options.measure or "sinr"
    if measure not in LABELS:
        raise InputError(f"--measure: expected one of {', '.join(LABELS)}, found {measure!r}")
    point = study.points[0]
    answer = study.ask("coverage", point=int(point), plugins=options.plugins)
    x, y, values, sites, senders = (numpy.array(answer[name], dtype=float)
                                    for name in ("x", "y", measure, "site", "senders"))
    figure, (panel,) = style.make_panels([study.point_label(point)], 4.8)
    scale = style.color_scale(values, log=False)
    panel.pcolormesh(x, y, values, norm=scale.norm, cmap=scale.cmap.with_extremes(bad="white"),
                     shading="nearest", rasterized=True)
    panel.add_collection(LineCollection(borders_between(sites, x, y), colors="white",
                                        linewidths=0.4, rasterized=True))
    draw_masts(panel, senders, max(numpy.ptp(x), numpy.ptp(y)))
    panel.set(aspect=1, xlabel="x (m)", ylabel="y (m)")
    panel.grid(False)
    style.add_color_bar(figure, [panel], scale, LABELS[measure])
    figure.supxlabel(ASSUMPTIONS, fontsize="medium")
    return figure
