"""Colorers against each other: the paper's profiles, ARPDs, and users against changes."""

import numpy
from matplotlib.figure import Figure

from ..study import Axis, Study
from . import logarithmic, style, sweeps
from .style import Options


def profile(study: Study, options: Options) -> Figure:
    rows = [row | {"solved_low": row["solved_worst"], "solved_high": row["solved_best"]}
            for row in study.comparison]
    bottom, others = sweeps.pick_axis(study, rows, options.x)
    groups = style.split(study, rows, others)
    figure, panels = style.make_panels(list(groups), sharey=True)
    for panel, own in zip(panels, groups.values()):
        sweeps.draw_curves(panel, study, own, bottom, "solved")
        panel.set_ylim(-2, 102)
    style.label_panels(panels, study.axis_label(bottom), "solved")
    differ = any(row["solved_low"] != row["solved_high"] for row in rows)
    style.add_legend(figure, study, "with the best and the\nworst replication" * differ)
    return figure


def arpd(study: Study, options: Options) -> Figure:
    rows = [row | {"arpd_low": row["arpd_best"], "arpd_high": row["arpd_worst"]}
            for row in study.comparison]
    swept = bool(study.axes(rows))
    bottom, others = sweeps.pick_axis(study, rows, options.x) if swept else (Axis(("colorer",)), [])
    values = bottom.values(rows)
    width = 0.8 / len(study.colorers) if swept else 0.6
    groups = style.split(study, rows, others)
    figure, panels = style.make_panels(list(groups), sharey=True)
    for panel, own in zip(panels, groups.values()):
        for row in own:
            shift = width * (study.colorers.index(row["colorer"]) + 0.5) - 0.4 if swept else 0
            x = values.index(bottom.value(row)) + shift
            look = style.look(study, row["colorer"])
            height = style.column([row], "arpd")
            panel.bar(x, height, 0.92 * width, color=look["color"], alpha=0.55)
            panel.errorbar(x, height, style.error_bars([row], "arpd"), elinewidth=1, **look)
        style.name_ticks(panel, study, values)
    style.label_panels(panels, study.axis_label(bottom) if swept else "", "arpd")
    style.add_legend(figure, study, "with the best and the\nworst replication", linestyle="none")
    return figure


def tradeoff(study: Study, options: Options) -> Figure:
    """A line joins a colorer's points along one swept key."""
    if study.is_benchmark and options.measure is None:
        rows, cost, gain = study.comparison, "changes", "arpd"
    else:
        rows, gain = study.summary, study.measure(options.measure)
        cost = "changes_per_arrival" if study.has_flag("point_continuous") else "changes"
    along, others = sweeps.pick_axis(study, rows, options.x) if study.axes(rows) else (None, [])
    groups = style.split(study, rows, others)
    figure, panels = style.make_panels(list(groups))
    for panel, group in zip(panels, groups.values()):
        floor = logarithmic.floor_of(group, gain)
        for colorer in study.colorers:
            own = [row for row in group if row["colorer"] == colorer]
            look = style.look(study, colorer) | ({} if along else {"linestyle": "none"})
            if options.log:
                logarithmic.mark_zeros(panel, "y", study, own, gain, [row[cost] for row in own],
                                       floor)
                own = logarithmic.without_zeros(own, gain, floor)
            x, y = style.column(own, cost), style.column(own, gain)
            panel.errorbar(x, y, style.error_bars(own, gain), style.error_bars(own, cost),
                           elinewidth=0.7, markersize=6, **look)
            if along and len(study.colorers) <= 12 and numpy.ptp(x) > 0:
                for end in (0, -1):
                    panel.annotate(style.shown(study.name_of(along.value(own[end]))),
                                   (x[end], y[end]), (5, -9), textcoords="offset points",
                                   fontsize=7)
        if options.log:
            logarithmic.finish(panel, "y", floor)
    style.label_panels(panels, "color changes, over all points" if gain == "arpd" else cost, gain)
    zeros = logarithmic.note(rows, gain) * options.log
    if along:
        numbers = style.shown(f"numbers: {study.axis_label(along)}", 28)
        style.add_legend(figure, study, f"{numbers}\n{zeros}".strip())
    else:
        style.add_legend(figure, study, zeros, linestyle="none")
    return figure
