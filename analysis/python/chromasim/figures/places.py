"""Figures in the plane: blocking or throughput site by site, and the colored graph."""

import json
import math
from typing import Any

import networkx
import numpy
from matplotlib import colormaps
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from scipy.spatial import KDTree

from ..errors import InputError
from ..study import Row, Study
from . import style
from .floors import Floors
from .style import Axes, Numbers, Options

MOST_LINKS = 5000
MOST_NUMBERED = 150
MOST_NAMED = 60
MOST_LAID_OUT = 2000


class Sites:
    """The sites of one point."""

    def __init__(self, study: Study, point: int) -> None:
        self.count = int(study.data["point_sites"][point])
        own = {"site_set": int(study.data["point_site_set"][point]), "site": slice(self.count)}
        self.on_earth = self.count > 0 and bool(study.data["site_on_earth"][own["site_set"]])
        self.places = numpy.full((self.count, 2), numpy.nan)
        if self.count > 0 and "site_x" in study.data:
            self.places = numpy.stack([study.data[name].isel(own).values
                                       for name in ("site_x", "site_y")], axis=1)
        self.floors = numpy.zeros(self.count)
        if self.count > 0 and "site_floor" in study.data:
            self.floors = numpy.nan_to_num(study.data["site_floor"].isel(own).values)
        self.azimuths = numpy.full(self.count, numpy.nan)
        if self.count > 0 and "site_azimuth" in study.data:
            self.azimuths = study.data["site_azimuth"].isel(own).values
        self.names = study.site_names(point)
        self.placed = self.count > 0 and bool(numpy.isfinite(self.places).all())

    @property
    def are_cells(self) -> bool:
        """Whether they are a hexagonal grid's, whose neighboring centres are 1 apart."""
        row = self.places[:, 1] / (math.sqrt(3) / 2)
        axial = numpy.stack([row, self.places[:, 0] - row / 2])
        first_step = math.dist(*self.places[:2]) if self.count > 1 else 1
        return self.placed and bool(numpy.allclose(axial, axial.round())
                                    and math.isclose(first_step, 1))

    @property
    def are_sectors(self) -> bool:
        return self.placed and bool(numpy.isfinite(self.azimuths).any())

    def wedges(self) -> list[Numbers]:
        """The outline of each site: a wedge around its azimuth, or a disc if it has none."""
        masts, mast_of, sharing = numpy.unique(self.places, axis=0, return_inverse=True,
                                               return_counts=True)
        unit = numpy.array([1 / self.width_of_a_degree, 1])
        gaps = KDTree(masts / unit).query(masts / unit, k=2)[0][:, 1]
        radius = 0.46 * numpy.median(gaps) if len(masts) > 1 else 1e-3 if self.on_earth else 1
        outlines = []
        for place, azimuth, count in zip(self.places, self.azimuths, sharing[mast_of.ravel()]):
            half = 180 if math.isnan(azimuth) else 180 / max(count, 3)
            angles = numpy.radians(numpy.nan_to_num(azimuth) + numpy.linspace(-half, half, 25))
            arc = place + radius * unit * numpy.c_[numpy.sin(angles), numpy.cos(angles)]
            outlines.append(arc if math.isnan(azimuth) else numpy.vstack([place, arc]))
        return outlines

    @property
    def width_of_a_degree(self) -> float:
        """The length of a unit of x, in units of y."""
        latitude = math.radians(self.places[:, 1].mean()) if self.on_earth else 0
        return max(math.cos(latitude), 0.05)

    def hexagons(self, **look: Any) -> PolyCollection:
        corners = ring(6, math.pi / 6) / math.sqrt(3)
        return PolyCollection(self.places[:, None] + corners, **look)

    def write_names(self, panel: Axes, places: Numbers, shades: Numbers | None = None) -> None:
        """Above each place; or within it, on a background of these colors."""
        for position, name in enumerate(self.names if self.count <= MOST_NAMED else []):
            is_dark = shades is not None and shades[position, :3].mean() < 0.5
            panel.annotate(style.shown(name, 12), places[position], (0, 7 * (shades is None)),
                           textcoords="offset points", ha="center", va="center", fontsize=5.5,
                           color="white" if is_dark else "black")

    def frame(self, panel: Axes) -> None:
        panel.set_aspect(1 / self.width_of_a_degree)
        panel.autoscale_view()
        if self.placed and not self.are_cells:
            panel.locator_params(nbins=4)
            unit = " (m)" * self.are_sectors  # other maps may be in any unit
            panel.set_xlabel("longitude (degrees)" if self.on_earth else "x" + unit)
            panel.set_ylabel("latitude (degrees)" if self.on_earth else "y" + unit)
        else:
            panel.set_axis_off()


def ring(count: int, turn: float = 0) -> Numbers:
    angles = turn + numpy.arange(count) * 2 * math.pi / count
    return numpy.stack([numpy.cos(angles), numpy.sin(angles)], axis=1)


def site_values(study: Study, point: int, sites: int, measure: str) -> Numbers:
    """By colorer and site, over the finished replications."""
    chosen = {"point": point, "site": slice(sites),
              "colorer": [study.all_colorers.index(name) for name in study.colorers]}
    arrivals, blocked = (study.data[name].isel(chosen).mean("replication")
                         for name in ("site_arrivals", "site_blocked"))
    known = {"blocking": blocked / arrivals, "arrivals": arrivals, "blocked": blocked}
    if "site_throughput" in study.data:
        known["throughput"] = study.data["site_throughput"].isel(chosen).mean("replication")
    if measure not in known:
        raise InputError(f"--measure: expected one of {', '.join(known)}, found {measure!r}")
    return numpy.asarray(known[measure].values, dtype=float)


def site_map(study: Study, options: Options) -> Figure:
    """Of the last point chosen, which in a sweep of the load is the busiest."""
    point = study.points[-1]
    sites = Sites(study, point)
    if sites.count == 0:
        raise InputError("a map needs a graph with sites")
    measure = options.measure or ("throughput" if "site_throughput" in study.data else "blocking")
    values = site_values(study, point, sites.count, measure)
    scale = style.color_scale(values, options.log)
    figure, panels = style.make_panels(list(map(study.name_of, study.colorers)),
                                       2.9 if sites.are_cells else 4.4, sharey=True)
    stack = Floors(sites.places, sites.floors) if sites.placed else None
    for panel, own in zip(panels, values):
        colors = scale.to_rgba(own)
        if sites.are_cells:
            panel.add_collection(sites.hexagons(facecolors=colors, edgecolors="white"))
            sites.write_names(panel, sites.places, colors)
        elif sites.are_sectors:
            wedges = sites.wedges()
            panel.add_collection(PolyCollection(wedges, facecolors=colors, edgecolors="white",
                                                linewidths=0.5))
            sites.write_names(panel, numpy.array([own.mean(axis=0) for own in wedges]), colors)
        else:
            places = stack.places if stack else numpy.c_[0:sites.count, own]
            order = numpy.argsort(numpy.nan_to_num(own))  # the worst on top
            panel.scatter(*places[order].T, c=colors[order], edgecolors="#555555", linewidths=0.2,
                          s=numpy.clip(3000 / sites.count, 4, 70))
            if stack:
                sites.write_names(panel, places)
                panel.margins(0.08)
            else:
                style.name_ticks(panel, study, sites.names, most=25)
        if stack:
            sites.frame(panel)
            stack.outline(panel)
    if not sites.placed:
        style.label_panels(panels, "site", measure)
    style.add_color_bar(figure, panels, scale,
                        "throughput (Mbit/s)" if measure == "throughput" else measure)
    figure.supxlabel(style.shown(study.point_label(point), 80), fontsize="medium")
    return figure


def lay_out(users: list[Row], links: list[list[int]], sites: Sites) -> dict[int, Numbers]:
    """At their own positions, around their sites, or else by springs."""
    if users and users[0]["x"] is not None:
        return {user["id"]: numpy.array([user["x"], user["y"]]) for user in users}
    if sites.placed:
        extent = float(numpy.ptp(sites.places, axis=0).max()) or 1
        radius = 0.34 if sites.are_cells else 0.2 * extent / math.sqrt(sites.count)
        centres = sites.places
        if sites.are_sectors:
            centres = numpy.array([outline.mean(axis=0) for outline in sites.wedges()])
            radius /= 2
        at_site: dict[int, list[int]] = {}
        for user in users:
            at_site.setdefault(user["site"], []).append(user["id"])
        return {user: centres[site - 1] + radius * offset * (len(group) > 1)
                for site, group in at_site.items() for user, offset in zip(group, ring(len(group)))}
    if len(users) > MOST_LAID_OUT:
        raise InputError(f"a graph without positions is drawn up to {MOST_LAID_OUT} users, and "
                         f"this one has {len(users)}")
    graph = networkx.Graph()
    graph.add_nodes_from(user["id"] for user in users)
    graph.add_edges_from(links)
    return dict(networkx.spring_layout(graph, k=2.5 / math.sqrt(len(users) + 1), seed=1))


def draw_users(panel: Axes, users: list[Row], places: dict[int, Numbers],
               channels: list[int]) -> None:
    """`channels` has the number that stands for each color."""
    colors = len(channels)
    palette = style.COLORS if colors <= len(style.COLORS) else colormaps["viridis"](
        numpy.linspace(0, 0.85, colors))
    numbered = len(users) <= MOST_NUMBERED
    size = (130 if max(channels) < 100 else 260) if numbered else max(12000 / len(users), 1)
    served = [user for user in users if user["color"] > 0]
    waiting = [user for user in users if user["color"] == 0]
    if served:
        panel.scatter(*numpy.transpose([places[user["id"]] for user in served]), s=size, zorder=2,
                      c=[palette[channels.index(user["color"])] for user in served], linewidths=0)
    if waiting:
        panel.scatter(*numpy.transpose([places[user["id"]] for user in waiting]), s=size, zorder=3,
                      marker="X", facecolors="white", edgecolors="black", label="no color")
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1))
    for user in served if numbered else []:
        panel.text(*places[user["id"]], user["color"], color="white", fontsize=7, weight="bold",
                   ha="center", va="center_baseline")


def colored_graph(study: Study, options: Options) -> Figure:
    """Of the first point and colorer chosen. The run is simulated again."""
    point, colorer = study.points[0], study.colorers[0]
    periods = int(study.data["point_periods"][point])
    period = periods if options.period is None else options.period
    if period not in range(1, periods + 1):
        raise InputError(f"--period: expected 1 to {periods}, found {period}")
    replications = int(study.data["point_replications"][point])
    if options.replication not in range(replications):
        raise InputError(f"--replication: expected 0 to {replications - 1}, "
                         f"found {options.replication}")
    if study.snapshot is not None:
        state = json.loads(study.snapshot(colorer, point, options.replication, period))
    else:
        state = study.ask("snapshot", point=int(point), colorer=colorer, period=int(period),
                          replication=int(options.replication), plugins=options.plugins)
    users, links, sites = state["users"], state["links"], Sites(study, point)
    places = lay_out(users, links, sites)

    served = sum(user["color"] > 0 for user in users)
    title = f"{study.name_of(colorer)}, period {period}: {served} of {len(users)} users"
    title += "" if "channels" in state else f", {state['colors']} colors"
    figure, (panel,) = style.make_panels([title], 4.8)
    if sites.are_cells:
        panel.add_collection(sites.hexagons(facecolors="none", edgecolors="#bbbbbb"))
    elif sites.are_sectors:
        panel.add_collection(PolyCollection(sites.wedges(), facecolors="none",
                                            edgecolors="#bbbbbb"))
    if len(links) <= MOST_LINKS:
        panel.add_collection(LineCollection([(places[a], places[b]) for a, b in links], zorder=1,
                                            colors="#777777", linewidths=0.4, alpha=0.5))
    draw_users(panel, users, places, state.get("channels", list(range(1, state["colors"] + 1))))
    sites.frame(panel)
    hidden = f"its {len(links):,} links are not drawn" if len(links) > MOST_LINKS else ""
    caption = "; ".join(filter(None, [study.point_label(point), hidden]))
    figure.supxlabel(style.shown(caption, 80), fontsize="medium")
    return figure
