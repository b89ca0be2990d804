"""Estimates on a logarithmic axis, which has no place for 0."""

from collections.abc import Sequence
from typing import Any

import numpy

from ..study import Row, Study
from . import style
from .style import Axes, Numbers

BOUND_MARKERS = {"y": "v", "x": "<"}


def places(rows: list[Row], measure: str) -> Numbers:
    """Where the rows are drawn: at their value, or at the end of its interval if that is 0."""
    values = style.column(rows, measure)
    return numpy.where(values == 0, style.column(rows, measure + "_high"), values)


def floor_of(rows: list[Row], *measures: str) -> float:
    """Where the axis ends: a little below all that is drawn, however far an interval reaches."""
    drawn = numpy.concatenate([places(rows, measure) for measure in measures])
    lows = numpy.concatenate([style.column(rows, measure + "_low") for measure in measures])
    if not (drawn > 0).any():
        return 0.1
    least = drawn[drawn > 0].min()
    return float(max(numpy.nanmin([least, *lows]), least / 5) / 1.2)


def without_zeros(rows: list[Row], measure: str, floor: float) -> list[Row]:
    """For the lines and their intervals, which are cut at the floor."""
    def shown(row: Row) -> Row:
        if not row[measure]:
            return row | dict.fromkeys([measure, measure + "_low", measure + "_high"])
        low = row.get(measure + "_low")
        return row if low is None else row | {measure + "_low": max(low, floor)}

    return [shown(row) for row in rows]


def mark_zeros(panel: Axes, along: str, study: Study, rows: list[Row], measure: str,
               across: Sequence[Any], floor: float) -> None:
    """For one colorer's rows: an open triangle at the upper limit of each 0, or on the floor if it
    has none. Colorers often have the same limit, so their triangles differ in size."""
    is_zero = style.column(rows, measure) == 0
    if is_zero.any():
        at = numpy.fmax(places(rows, measure), floor)[is_zero], numpy.array(across)[is_zero]
        colorer = rows[0]["colorer"]
        panel.plot(*(at if along == "x" else at[::-1]), linestyle="none", clip_on=False,
                   color=style.look(study, colorer)["color"], marker=BOUND_MARKERS[along],
                   markersize=5 + 3 * (study.colorers.index(colorer) % 4), markerfacecolor="none")


def finish(panel: Axes, along: str, floor: float) -> None:
    getattr(panel, f"set_{along}scale")("log", nonpositive="mask")
    highest = getattr(panel, f"get_{along}lim")()[1]
    getattr(panel, f"set_{along}lim")(floor, max(highest, 1.5 * floor))
    style.make_logarithmic(panel, along)


def note(rows: list[Row], *measures: str) -> str:
    """For the legend."""
    has_zero = any(row[measure] == 0 for row in rows for measure in measures)
    return "open triangle: none seen,\nat its upper bound" * has_zero
