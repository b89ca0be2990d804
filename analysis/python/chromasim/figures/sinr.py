"""The distribution of the colored users' SINR."""

import numpy
from matplotlib.figure import Figure

from ..errors import InputError
from ..study import Study
from . import style
from .style import Options


def cdf(study: Study, options: Options) -> Figure:
    if "sinr_histogram" not in study.data:
        raise InputError("this kind of figure needs the section `radio`")
    points = [point for point in study.points if study.data["point_radio"].values[point]]
    if not points:
        raise InputError("--point: none of these has the section `radio`")
    figure, panels = style.make_panels([study.point_label(point) for point in points], sharey=True)
    upper_edges = study.data["sinr"].values[1:]  # the last bin has none
    for panel, point in zip(panels, points):
        for colorer in study.colorers:
            runs = {"point": point, "colorer": study.all_colorers.index(colorer)}
            counts = numpy.nansum(study.data["sinr_histogram"].isel(runs).values, axis=0)
            if counts.sum() == 0:
                continue
            below = counts.cumsum()[:-1] / counts.sum()
            rising = (numpy.append(below[1:], 1) > 0) & (numpy.append(0, below[:-1]) < 0.999)
            panel.plot(upper_edges[rising], below[rising], markevery=8,
                       **style.look(study, colorer))
        if options.log:
            style.make_logarithmic(panel, "y")
    style.label_panels(panels, "SINR (dB)", "share of the colored users below")
    style.add_legend(figure, study)
    return figure
