"""The look that all figures share."""

import io
import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy
from matplotlib import colormaps, cycler, rc_context, rcParams
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from numpy.typing import NDArray

from ..errors import InputError
from ..library import declarations
from ..study import Axis, Row, Study

Axes = Any
Numbers = NDArray[numpy.float64]

# Okabe and Ito's colorblind-safe palette without its yellow, then three of Paul Tol's. Markers and
# dashes tell the lines apart without any color.
COLORS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#882255",
          "#999933", "#332288"]
MARKERS = "os^DvPX*<>h"
DASHES: list[Any] = ["-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 2))]
MOST_PANELS = 12

SETTINGS = {
    "text.parse_math": False,  # a name with dollar signs stays text
    "text.usetex": False,
    "axes.formatter.use_mathtext": False,
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.4,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "savefig.dpi": 200,
    "savefig.bbox": "tight",
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "chromasim",
}

# For one column of a paper. Each color is clearly lighter or darker than those next to it, and dark
# enough to print.
PAPER_COLORS = ["#000000", "#D55E00", "#004488", "#6699CC", "#117733", "#DDAA33", "#882255",
                "#CC79A7", "#555555", "#44AA99"]
STYLES: dict[str, dict[str, Any]] = {
    "screen": {"figure.figsize": (5.6, 3.6), "axes.prop_cycle": cycler(color=COLORS)},
    "paper": {"figure.figsize": (3.4, 2.3), "axes.prop_cycle": cycler(color=PAPER_COLORS),
              "font.size": 8, "axes.titlesize": 8, "lines.linewidth": 1.1, "lines.markersize": 4,
              "font.family": "serif", "font.serif": ["STIXGeneral", "DejaVu Serif"]},
}

COMPARISON_LABELS = {
    "arpd": "ARPD (% short of the optimum)",
    "solved": "runs that reach the optimum (%)",
}


@dataclass
class Options:
    """What the user asked of a figure, besides its kind."""

    measure: str | None = None
    x: str | None = None
    log: bool = False
    replication: int = 0
    period: int | None = None
    plugins: list[str] = field(default_factory=list)
    overlay: bool = False
    title: str = ""
    xlabel: str | None = None
    ylabel: str | None = None
    size: tuple[float, float] | None = None  # in inches
    style: str = "screen"


class StyledFigure(Figure):  # type: ignore[misc]
    """Keeps our settings when it is saved, and shows in a notebook without pyplot."""

    settings: dict[str, Any] = SETTINGS
    # The legend's entries and its note, so that it can be laid out again.
    legend_content: tuple[list[tuple[Line2D, str]], str] = ([], "")

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with rc_context(self.settings):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png", dpi=110)
        return content.getvalue()


def shown(text: str, width: int = 40) -> str:
    """Users' text for a label: control characters spelled out, and long lines folded."""
    plain = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
    return textwrap.fill(plain, width, max_lines=4, placeholder="…")


def label_of(name: str) -> str:
    """Of a measure. Any other text stays as it is."""
    measure = declarations()["measures"].get(name)
    return str(measure["label"]) if measure else COMPARISON_LABELS.get(name, name)


def look(study: Study, colorer: str) -> dict[str, Any]:
    """A colorer looks the same in every figure of its study."""
    return look_at(study.all_colorers.index(colorer))


def look_at(position: int) -> dict[str, Any]:
    colors = rcParams["axes.prop_cycle"].by_key()["color"]
    return {"color": colors[position % len(colors)], "marker": MARKERS[position % len(MARKERS)],
            "linestyle": DASHES[position % len(DASHES)]}


def look_in_case(study: Study, colorer: str, case: int) -> dict[str, Any]:
    """Where cases share a panel, dashes tell them apart. A single colorer leaves them all else."""
    if len(study.colorers) == 1:
        return look_at(case)
    return look(study, colorer) | {"linestyle": DASHES[case]}


def most_cases(study: Study) -> int:
    return len(COLORS if len(study.colorers) == 1 else DASHES)


def check_overlay(study: Study, cases: int) -> None:
    if cases > most_cases(study):
        raise InputError(f"that would overlay {cases} cases, and {most_cases(study)} is the most; "
                         "choose with --point or --colorer")


def is_narrow() -> bool:
    """Whether the style in force is that for one column."""
    return bool(rcParams["figure.figsize"][0] < 4)


def column(rows: list[Row], name: str) -> Numbers:
    return numpy.array([row.get(name) for row in rows], dtype=float)


def error_bars(rows: list[Row], name: str) -> Numbers:
    values = column(rows, name)
    return abs(numpy.array([column(rows, name + "_low"), column(rows, name + "_high")]) - values)


def split(study: Study, rows: list[Row], axes: list[Axis]) -> dict[str, list[Row]]:
    """The rows of each combination of values, under its title."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        title = ", ".join(study.setting_text(key, row[key]) for axis in axes for key in axis.keys)
        groups.setdefault(title, []).append(row)
    return groups


def make_panels(titles: list[str], height: float = 3.6,
                **sharing: Any) -> tuple[Figure, list[Axes]]:
    if len(titles) > MOST_PANELS:
        raise InputError(f"that would take {len(titles)} panels, and {MOST_PANELS} is the most; "
                         "choose with --point or --colorer, or another --kind")
    columns = len(titles) if len(titles) <= 3 else math.ceil(math.sqrt(len(titles)))
    columns = (1 if len(titles) <= 4 else 2) if is_narrow() else columns
    lines = math.ceil(len(titles) / columns)
    width = rcParams["figure.figsize"][0]
    height *= rcParams["figure.figsize"][1] / 3.6
    size = (width, height)
    if len(titles) > 1:
        size = (width if is_narrow() else 3.3 * columns, 0.82 * height * lines)
    figure = StyledFigure(figsize=size, layout="constrained")
    panels = list(figure.subplots(lines, columns, squeeze=False, **sharing).flat)
    for panel, title in zip(panels, titles):
        panel.set_title(shown(title, round(12.5 * size[0] / columns)))
    for unused in panels[len(titles):]:
        unused.remove()
    return figure, panels[:len(titles)]


def label_panels(panels: list[Axes], x: str, y: str) -> None:
    for panel in panels:
        columns = panel.get_gridspec().ncols
        panel.set_xlabel(shown(label_of(x), 24 if is_narrow() and columns > 1 else 50))
        if panel.get_subplotspec().is_first_col():
            panel.set_ylabel(shown(label_of(y), 32 if is_narrow() else 40))


def add_legend(figure: Figure, study: Study, note: str = "", extra: Line2D | None = None,
               cases: Sequence[str] = (), **override: Any) -> None:
    """Of the colorers, and of the `cases` if several share a panel."""
    if len(cases) > 1 and len(study.colorers) == 1:
        entries = [(Line2D([], [], **look_at(case)), shown(name, 44))
                   for case, name in enumerate(cases)]
        chosen = shown(study.name_of(study.colorers[0])) * (len(study.all_colorers) > 1)
        add_entries(figure, entries, ",\n".join(filter(None, [chosen, note])))
        return
    offline = dict(zip(study.all_colorers, study.data["colorer_offline"].values))
    names = [shown(study.name_of(name), 28) + (" (offline)" if offline[name] else "")
             for name in study.colorers]
    override |= {"linestyle": "none"} if len(cases) > 1 else {}
    handles = [Line2D([], [], **look(study, name) | override) for name in study.colorers]
    for dashes, name in zip(DASHES, cases if len(cases) > 1 else []):
        handles.append(Line2D([], [], color="#555555", linestyle=dashes))
        names.append(shown(name, 44))
    if extra is not None:
        handles.append(extra)
        names.append(extra.get_label())
    add_entries(figure, list(zip(handles, names)), note)


def add_entries(figure: Figure, entries: list[tuple[Line2D, str]], note: str = "") -> None:
    """A legend beside the panels, so that it hides nothing however long it is."""
    figure.legend_content = (entries, note)
    place_legend(figure, loc="center left", bbox_to_anchor=(1, 0.53), title=note, alignment="left",
                 ncols=math.ceil(len(entries) / 20))


def place_legend(figure: Figure, **place: Any) -> Any:
    """Draws the figure's legend, in place of any earlier one."""
    handles, names = zip(*figure.legend_content[0])
    figure.legends.clear()
    legend = figure.legend(handles, ["name"] * len(names), handlelength=2.8, title_fontsize=8,
                           **place)
    for text, name in zip(legend.get_texts(), names):
        text.set_text(name)  # given at once, one that begins with _ would be dropped
    return legend


def make_logarithmic(panel: Axes, along: str) -> None:
    getattr(panel, f"set_{along}scale")("log", nonpositive="mask")
    axis = getattr(panel, f"{along}axis")
    low, high = axis.get_view_interval()
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 1000 else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())


def scale_bottom(panel: Axes, values: list[Any]) -> None:
    """Suits the bottom axis to the swept numbers."""
    if len(values) > 2 and 0 < values[0] and values[-1] >= 15 * values[0] \
            and values[len(values) // 2] <= values[-1] / 4:
        make_logarithmic(panel, "x")
    elif all(value == int(value) for value in values):
        panel.xaxis.set_major_locator(MaxNLocator(nbins=8, steps=[1, 2, 5, 10], integer=True))


def name_ticks(panel: Axes, study: Study, values: list[Any], most: int = 60) -> None:
    """For categories at 0, 1, 2 and so on."""
    names = [shown(study.name_of(value), 24) for value in values]
    step = math.ceil(len(names) / most)
    crowded = max(map(len, names)) * len(names) / step > (30 if is_narrow() else 44)
    slant = {"rotation": 90 if len(names) > 12 else 35, "ha": "right", "va": "center",
             "rotation_mode": "anchor", "fontsize": 6 if len(names) > 25 else 8} if crowded else {}
    panel.set_xticks(range(0, len(names), step), names[::step], **slant)
    panel.grid(False, axis="x")


def color_scale(values: Numbers, log: bool) -> ScalarMappable:
    """One scale for all panels. What has no value is grey."""
    known = values[values > 0] if log else values[numpy.isfinite(values)]
    low, high = (known.min(), known.max()) if known.size else (1, 1)
    norm = (LogNorm if log else Normalize)(low, high if high > low else low + 1)
    return ScalarMappable(norm, colormaps["viridis"].with_extremes(bad="#dddddd"))


def add_color_bar(figure: Figure, panels: list[Axes], scale: ScalarMappable, measure: str) -> None:
    bar = figure.colorbar(scale, ax=panels, label=label_of(measure), shrink=0.85,
                          format=FuncFormatter(lambda value, _: f"{value:g}"))
    bar.ax.yaxis.set_minor_formatter(NullFormatter())
