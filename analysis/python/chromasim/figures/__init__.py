"""The kinds of figure, and the choice among them."""

import io
import warnings
from collections.abc import Callable

import matplotlib
from matplotlib.figure import Figure

from ..errors import InputError
from ..study import Study
from . import comparisons, coverage, distributions, finishing, places, series, style, sweeps
from .style import Options

KINDS: dict[str, Callable[[Study, Options], Figure]] = {
    "lines": sweeps.lines,
    "bars": sweeps.bars,
    "classes": sweeps.classes,
    "sinr": distributions.sinr,
    "coupling-loss": distributions.coupling_loss,
    "distributions": distributions.side_by_side,
    "series": series.series,
    "tradeoff": comparisons.tradeoff,
    "profile": comparisons.profile,
    "arpd": comparisons.arpd,
    "heatmap": sweeps.heatmap,
    "map": places.site_map,
    "coverage": coverage.coverage_map,
    "graph": places.colored_graph,
}

OVERLAID = ("auto", "lines", "series", "sinr", "coupling-loss", "distributions")

# Without a date, the same results give the same bytes.
METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def best_kind(study: Study, options: Options) -> str:
    if study.is_benchmark and options.measure is None and not options.overlay:
        axes = study.axes(study.comparison)
        if axes:
            return "profile" if axes[0].is_numeric(study.comparison) else "arpd"
        return "tradeoff" if any(row["changes"] for row in study.comparison) else "arpd"
    axes = study.axes(study.summary)
    only_records_sinr = "sinr_sum" in study.data and "impaired" not in study.data
    if options.measure is None and options.x is None and only_records_sinr \
            and not any(row["blocking"] for row in study.summary) \
            and len(study.points) <= style.most_cases(study):
        return "distributions"
    if options.overlay and axes:
        return "lines"
    if options.measure is None and len(axes) < 2 and 0 < len(study.classes) <= style.MOST_PANELS:
        return "classes"
    if not axes:
        in_time = not study.has_flag("point_steady") and study.data.sizes["period"] > 1
        return "series" if in_time and options.measure is None else "bars"
    sizes = [len(axis.values(study.summary)) for axis in axes]
    return "heatmap" if len(sizes) == 2 and min(sizes) > 4 and options.x is None else "lines"


def draw(study: Study, kind: str, options: Options) -> Figure:
    if kind != "auto" and kind not in KINDS:
        raise InputError(f"--kind: expected auto or one of {', '.join(KINDS)}, found {kind!r}")
    if options.style not in style.STYLES:
        raise InputError(f"--style: expected {' or '.join(style.STYLES)}, found {options.style!r}")
    if options.overlay and kind not in OVERLAID:
        raise InputError(f"--overlay: expected a --kind among {', '.join(OVERLAID)}")
    settings = style.SETTINGS | style.STYLES[options.style]
    if options.size is not None:  # whose width says how many panels stand side by side
        settings["figure.figsize"] = options.size
    with matplotlib.rc_context(settings):
        figure = KINDS[best_kind(study, options) if kind == "auto" else kind](study, options)
        figure.settings = settings
        if heading := " ".join(filter(None, [options.title, "(partial results)" * study.partial])):
            figure.suptitle(style.shown(heading, 45 if style.is_narrow() else 70))
        finishing.finish(figure, options)
    return figure


def render(study: Study, kind: str, options: Options, form: str) -> bytes:
    """A figure as the content of a png, svg or pdf file."""
    content = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        draw(study, kind, options).savefig(content, format=form, metadata=METADATA[form])
    if form != "svg" and any("Glyph" in str(warning.message) for warning in caught):
        study.warnings.append("warning: the font lacks some letters; try an SVG")
    return content.getvalue()
