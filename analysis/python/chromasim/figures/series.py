"""A series from period to period."""

import math

import numpy
from matplotlib.figure import Figure

from ..errors import InputError
from ..library import declarations
from ..study import Study
from . import style
from .style import Numbers, Options


def ratios(study: Study) -> dict[str, list[str]]:
    """The measures that are one of the study's series over another. A series keeps its own name."""
    return {name: measure[key] for name, measure in declarations()["measures"].items()
            for key in ("ratio_of", "ratio_of_flows")
            if key in measure and measure[key][0] in study.data and name not in study.data}


def step_means(study: Study, name: str, point: int, colorer: str, step: int) -> Numbers:
    """The means of each `step` periods, by finished replication. It reads a slab at a time."""
    runs = {"point": point, "colorer": study.all_colorers.index(colorer)}
    finished = numpy.isfinite(study.data["seconds"].isel(runs).values)
    periods = int(study.data["point_periods"][point])
    slab = step * max(4_000_000 // (step * len(finished)), 1)
    means = []
    for first in range(0, periods, slab):
        span = slice(first, min(first + slab, periods))
        values = study.data[name].isel(runs).isel(period=span).values[finished]
        starts = numpy.arange(0, values.shape[1], step)
        lengths = numpy.diff(starts, append=values.shape[1])
        means.append(numpy.add.reduceat(values, starts, axis=1) / lengths)
    return numpy.hstack(means)


def chosen_series(study: Study, wanted: str | None) -> str:
    known = [str(name) for name, values in study.data.data_vars.items() if "period" in values.dims]
    known += ratios(study)
    if wanted is not None and wanted not in known:
        raise InputError(f"--measure: expected one of {', '.join(known)}, found {wanted!r}")
    if wanted is None and "flow_time" in known:
        return "flow_time"
    if wanted is None and "interference" in known:
        return "interference"
    return wanted or ("blocking" if study.has_flag("point_continuous") else "colored")


def series(study: Study, options: Options) -> Figure:
    name = chosen_series(study, options.measure)
    titles = [study.point_label(point) for point in study.points]
    if options.overlay:
        style.check_overlay(study, len(titles))
    figure, panels = style.make_panels([""] if options.overlay else titles)
    banded = False
    for case, point in enumerate(study.points):
        panel = panels[0 if options.overlay else case]
        periods = int(study.data["point_periods"][point])
        step = math.ceil(periods / (300 if len(study.colorers) <= 4 else 40))
        if step > 1 and not (options.overlay and case > 0):
            panel.set_title(f"{panel.get_title()}\nmeans of {step} periods".lstrip())
        x = numpy.minimum(numpy.arange(0, periods, step) + (step + 1) / 2, periods)
        for colorer in study.colorers:
            parts = [step_means(study, part, point, colorer, step)
                     for part in ratios(study).get(name, [name])]
            if len(parts[0]) == 0:
                continue
            with numpy.errstate(invalid="ignore", divide="ignore"):
                y = parts[0].mean(axis=0) / (parts[1].mean(axis=0) if len(parts) > 1 else 1)
            look = (style.look_in_case(study, colorer, case) if options.overlay
                    else style.look(study, colorer))
            panel.plot(x, y, markevery=max(len(x) // 12, 1), **look | {"linewidth": 1})
            if len(parts) == 1 and len(parts[0]) >= 5 and len(study.colorers) <= 4:
                banded = True
                panel.fill_between(x, *numpy.quantile(parts[0], [0.25, 0.75], axis=0),
                                   color=look["color"], alpha=0.14, linewidth=0)
        style.scale_bottom(panel, [1, periods])
        if options.log:
            style.make_logarithmic(panel, "y")
    declared = declarations()["series"].get(name)
    style.label_panels(panels, "time (periods)",
                       f"{declared['label']} in a period" if declared else name)
    style.add_legend(figure, study, "with the middle half\nof the replications" * banded,
                     cases=study.short_labels(study.points) if options.overlay else ())
    return figure
