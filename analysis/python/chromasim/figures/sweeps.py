"""A measure of the summary across the swept keys."""

import numpy
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..errors import InputError
from ..study import Axis, Row, Study
from . import logarithmic, style
from .style import Axes, Options


def pick_axis(study: Study, rows: list[Row], wanted: str | None) -> tuple[Axis, list[Axis]]:
    """The axis along the bottom, and the others."""
    axes = study.axes(rows)
    if not axes:
        raise InputError("this kind of figure needs a swept key; try --kind bars or series")
    if wanted is None:
        bottom = max(axes, key=lambda axis: (axis.is_numeric(rows), len(axis.values(rows))))
        return bottom, [axis for axis in axes if axis != bottom]
    owner = next((axis for axis in axes if wanted in axis.keys), None)
    if owner is None:
        known = ", ".join(axis.label for axis in axes)
        raise InputError(f"--x: expected one of {known}, found {wanted!r}")
    bottom = Axis((wanted,))
    others = [axis for axis in axes if axis != owner]
    if len(bottom.values(rows)) < len(owner.values(rows)):
        others.append(Axis(tuple(key for key in owner.keys if key != wanted)))
    return bottom, others


def draw_curves(panel: Axes, study: Study, rows: list[Row], bottom: Axis, measure: str,
                floor: float | None = None, case: int | None = None) -> None:
    """`floor` is given for a logarithmic axis, and `case` where several share the panel."""
    values = bottom.values(rows if case is None else study.summary)
    is_numeric = bottom.is_numeric(rows)
    for turn, colorer in enumerate(study.colorers):
        own = [row for row in rows if row["colorer"] == colorer]
        look = (style.look(study, colorer) if case is None
                else style.look_in_case(study, colorer, case))
        if is_numeric:
            own.sort(key=bottom.value)
            x = [bottom.value(row) for row in own]
        else:
            shift = 0.6 * ((turn + 0.5) / len(study.colorers) - 0.5)
            x = [values.index(bottom.value(row)) + shift for row in own]
        if floor is not None:
            logarithmic.mark_zeros(panel, "y", study, own, measure, x, floor)
            own = logarithmic.without_zeros(own, measure, floor)
        if is_numeric:
            panel.plot(x, style.column(own, measure), markevery=max(len(x) // 20, 1), **look)
            panel.fill_between(x, style.column(own, measure + "_low"),
                               style.column(own, measure + "_high"), color=look["color"],
                               alpha=0.16, linewidth=0)
        else:
            panel.errorbar(x, style.column(own, measure), style.error_bars(own, measure),
                           **look | ({"linestyle": "none"} if case is None else {}))
    if is_numeric:
        style.scale_bottom(panel, values)
    else:
        style.name_ticks(panel, study, values)


def draw_bound(panel: Axes, rows: list[Row], bottom: Axis) -> Line2D:
    bounds = {bottom.value(row): row["ratio_bound"] for row in rows if row["ratio_bound"]}
    x = sorted(bounds)
    return panel.plot(x, [bounds[value] for value in x], color="#999999", linewidth=4, alpha=0.5,
                      zorder=1, label="proved bound")[0]


def legend_note(study: Study, options: Options, *measures: str) -> str:
    has_intervals = any(row.get(measures[0] + "_low") is not None for row in study.summary)
    notes = ["with 95% intervals" * has_intervals,
             logarithmic.note(study.summary, *measures) * options.log]
    return ";\n".join(filter(None, notes))


def lines(study: Study, options: Options) -> Figure:
    measure = study.measure(options.measure)
    bottom, others = pick_axis(study, study.summary, options.x)
    groups = style.split(study, study.summary, others)
    overlays = len(groups) > 1 and (options.overlay or (
        len(study.colorers) == 1 and len(groups) <= style.most_cases(study)))
    if overlays:
        style.check_overlay(study, len(groups))
    figure, panels = style.make_panels([""] if overlays else list(groups))
    bound = None
    for panel, rows in zip(panels, [study.summary] if overlays else groups.values()):
        floor = logarithmic.floor_of(rows, measure) if options.log else None
        for case, own in enumerate(groups.values() if overlays else [rows]):
            draw_curves(panel, study, own, bottom, measure, floor, case if overlays else None)
            if measure == "ratio" and "ratio_bound" in own[0] and bottom.is_numeric(own):
                bound = draw_bound(panel, own, bottom)
        if floor is not None:
            logarithmic.finish(panel, "y", floor)
    style.label_panels(panels, study.axis_label(bottom), measure)
    style.add_legend(figure, study, legend_note(study, options, measure), bound,
                     list(groups) if overlays else ())
    return figure


def draw_dots(panel: Axes, study: Study, rows: list[Row], measure: str, log: bool) -> None:
    """A row for each colorer. Dots stand for bars, whose zero would hide the differences."""
    floor = logarithmic.floor_of(rows, measure)
    for row in rows:
        own, y = [row], [study.colorers.index(row["colorer"])]
        look = style.look(study, row["colorer"])
        if log:
            logarithmic.mark_zeros(panel, "x", study, own, measure, y, floor)
            own = logarithmic.without_zeros(own, measure, floor)
        panel.errorbar(style.column(own, measure), y, xerr=style.error_bars(own, measure),
                       capsize=3, **look)
    panel.set_yticks(range(len(study.colorers)),
                     [style.shown(study.name_of(name)) for name in study.colorers])
    panel.set_ylim(len(study.colorers) - 0.5, -0.5)
    if log:
        logarithmic.finish(panel, "x", floor)
        panel.text(1, 0, logarithmic.note(rows, measure), transform=panel.transAxes, ha="right",
                   va="bottom", fontsize=7)


def dot_panels(study: Study, titles: list[str]) -> tuple[Figure, list[Axes]]:
    return style.make_panels(titles, 1.3 + 0.28 * len(study.colorers), sharey=True)


def bars(study: Study, options: Options) -> Figure:
    measure = study.measure(options.measure)
    groups = style.split(study, study.summary, study.axes(study.summary))
    figure, panels = dot_panels(study, list(groups))
    for panel, rows in zip(panels, groups.values()):
        draw_dots(panel, study, rows, measure, options.log)
    style.label_panels(panels, measure, "")
    return figure


def classes(study: Study, options: Options) -> Figure:
    """The blocking of each class in its own panel: as lines if a key is swept, else as dots."""
    if not study.classes:
        raise InputError("this kind of figure needs traffic.classes")
    study.drawn.update(study.classes.values())
    if not study.axes(study.summary):
        figure, panels = dot_panels(study, list(study.classes))
        for panel, measure in zip(panels, study.classes.values()):
            draw_dots(panel, study, study.summary, measure, options.log)
        style.label_panels(panels, "blocking", "")
        return figure
    bottom, others = pick_axis(study, study.summary, options.x)
    groups = {", ".join(filter(None, [name, title])): (rows, measure)
              for title, rows in style.split(study, study.summary, others).items()
              for name, measure in study.classes.items()}
    figure, panels = style.make_panels(list(groups), sharey=True)
    measures = study.classes.values()
    floor = logarithmic.floor_of(study.summary, *measures) if options.log else None
    for panel, (rows, measure) in zip(panels, groups.values()):
        draw_curves(panel, study, rows, bottom, measure, floor)
    if floor is not None:
        logarithmic.finish(panels[0], "y", floor)
    style.label_panels(panels, study.axis_label(bottom), "blocking")
    style.add_legend(figure, study, legend_note(study, options, *measures))
    return figure


def heatmap(study: Study, options: Options) -> Figure:
    measure = study.measure(options.measure)
    rows = study.summary
    if len(study.axes(rows)) != 2:
        raise InputError(f"a heat map needs two swept keys, not {len(study.axes(rows))}")
    bottom, (side, *_) = pick_axis(study, rows, options.x)
    across = {value: position for position, value in enumerate(bottom.values(rows))}
    up = {value: position for position, value in enumerate(side.values(rows))}
    cells = numpy.full((len(study.colorers), len(up), len(across)), numpy.nan)
    for row, value in zip(rows, style.column(rows, measure)):
        cells[study.colorers.index(row["colorer"]), up[side.value(row)],
              across[bottom.value(row)]] = value

    figure, panels = style.make_panels(list(map(study.name_of, study.colorers)), sharey=True)
    scale = style.color_scale(cells, options.log)
    step = len(up) // 16 + 1
    for panel, own in zip(panels, cells):
        panel.imshow(own, origin="lower", aspect="auto", norm=scale.norm, cmap=scale.cmap,
                     interpolation="none")
        style.name_ticks(panel, study, list(across), most=16)
        panel.set_yticks(range(0, len(up), step),
                         [style.shown(study.name_of(value), 24) for value in up][::step])
        panel.grid(False)
    style.label_panels(panels, study.axis_label(bottom), study.axis_label(side))
    style.add_color_bar(figure, panels, scale, measure)
    return figure
