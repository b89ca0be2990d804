"""The picture of a channel plan, from what `chromasim plan --format json` prints."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from . import style
from .floors import Floors

Facts = dict[str, Any]
MOST_LABELS = 60


def floors_of(users: list[Facts]) -> Floors:
    """Sites without positions stand in rows, in the order of their file."""
    if users[0]["x"] is None:
        numbers = np.cumsum([user["carrier"] == 1 for user in users]) - 1
        across = int(np.ceil(np.sqrt(numbers[-1] + 1)))
        places = np.column_stack([numbers % across, -(numbers // across)]).astype(float)
    else:
        places = np.array([[user["x"], user["y"]] for user in users], dtype=float)
    return Floors(places, np.array([user["floor"] or 0 for user in users]))


def in_rings(places: Any) -> Any:
    """A site's carriers, and a mast's cells, stand in a small ring."""
    distinct, place, counts = np.unique(places, axis=0, return_inverse=True, return_counts=True)
    place = place.ravel()
    rank = np.empty(len(places))
    rank[np.argsort(place, kind="stable")] = (np.arange(len(places))
                                              - np.repeat(np.cumsum(counts) - counts, counts))
    radius = 0.17 * max(np.ptp(places, axis=0).max(), 1e-9) / np.sqrt(len(distinct))
    angle = 2 * np.pi * rank / counts[place]
    return places + radius * (counts[place] > 1)[:, None] * np.c_[np.cos(angle), np.sin(angle)]


def setting_of(user: Facts, is_new: bool) -> tuple[Any, Any, Any]:
    """The channel, the width and the power."""
    if is_new:
        return user["channel"], user["width"], user.get("power")
    return user["was"], user.get("width_before", user["width"]), user.get("power_before")


def title_of(facts: Facts, is_new: bool) -> str:
    score = facts if is_new else facts["before"]
    if "throughput" in score:
        verdict = f"geometric mean {score['throughput_geomean'] or 0:.0f} Mbit/s"
    else:
        verdict = f"interference {score['interference']:.4g}"
    details = [f"{name}: {score[name]}" for name in ("changes", "violations", "unserved")
               if score[name]]
    return f"{'New plan' if is_new else 'Today'}: {verdict}\n{', '.join(details)}"


def write_site_names(panel: Axes, users: list[Facts], places: Any, size: float) -> None:
    """Above the highest of each site's dots, whose area is `size` in square points."""
    for site in dict.fromkeys(user["site"] for user in users):
        own = places[[user["site"] == site for user in users]]
        panel.annotate(style.shown(site, 12), (own[:, 0].mean(), own[:, 1].max()),
                       (0, size ** 0.5 / 2 + 1), textcoords="offset points", ha="center",
                       fontsize=5.5, color="#444444")


def draw_map(panel: Axes, facts: Facts, is_new: bool) -> Any:
    """The darker a user, the worse off it is. Changed and new users have a ring."""
    users = facts["users"]
    has_throughput = "throughput" in facts
    measure = "throughput" if has_throughput else "interference"
    floors = floors_of(users)
    places = in_rings(floors.places)
    values = [user[measure if is_new else measure + "_before"] for user in users]
    most = max(max(user[measure], user[measure + "_before"]) for user in users) or 1
    shows_changes = is_new and facts["before"]["unserved"] < len(users)
    has_ring = [shows_changes and setting_of(user, True) != setting_of(user, False)
                for user in users]
    size = float(np.clip(7000 / len(users), 2, 230)) * (2 if has_throughput else 1)
    dots = panel.scatter(*places.T, c=values, cmap="YlOrRd_r" if has_throughput else "YlOrRd",
                         vmin=0, vmax=most, s=size, rasterized=len(users) > 5000,
                         edgecolors=["#0072B2" if ring else "#999999" for ring in has_ring],
                         linewidths=[1.8 if ring else 0.3 for ring in has_ring])
    for user, place, value in zip(users if len(users) <= MOST_LABELS else [], places, values):
        channel, width, _ = setting_of(user, is_new)
        label = f"{channel}\n/{width}" if has_throughput else str(channel)
        darkness = 1 - value / most if has_throughput else value / most
        panel.text(*place, "–" if channel is None else label, ha="center", va="center",
                   fontsize=6 if has_throughput else 7, linespacing=0.9,
                   color="white" if darkness > 0.6 else "black")
    write_site_names(panel, users if len(users) <= MOST_LABELS else [], places, size)
    panel.set_title(title_of(facts, is_new))
    panel.set(aspect="equal", adjustable="datalim", xticks=[], yticks=[])
    panel.margins(0.03 if len(floors.numbers) else 0.1)
    floors.outline(panel)
    remarks = ["sites in the order of their file"] * (users[0]["x"] is None)
    remarks += ["channel/width"] * (has_throughput and len(users) <= MOST_LABELS)
    panel.set_xlabel("; ".join(remarks + ["a ring marks a new channel"] * any(has_ring)))
    return dots


def draw_tradeoff(panel: Axes, facts: Facts) -> None:
    points = facts["tradeoff"]
    measure = "interference" if any(point["interference"] for point in points) else "unserved"
    ylabel = measure
    if "throughput" in facts:
        measure, ylabel = "throughput_geomean", "geometric mean of the throughputs (Mbit/s)"

    def mark(chosen: list[Facts], form: str, label: str, **look: Any) -> None:
        if chosen:
            panel.plot([point["changes"] for point in chosen], [point[measure] for point in chosen],
                       form, label=label, **look)

    mark([point for point in points if not point["violations"]], "o-", "best found")
    mark([point for point in points if point["violations"]], "x", "breaks rules", color="#D55E00")
    mark([facts], "*", "this plan", color="black", markersize=13)
    panel.set(xlabel="changes", ylabel=ylabel, title="What more changes gain", ylim=(0, None))
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    panel.legend()


def plan_figure(facts: Facts) -> Figure:
    has_current = facts["before"]["unserved"] < len(facts["users"])
    maps = [False, True] if has_current else [True]
    count = len(maps) + bool(facts["tradeoff"])
    with matplotlib.rc_context(style.SETTINGS):
        height = 5.6 if len(floors_of(facts["users"]).numbers) else 4.2
        figure = Figure(figsize=(4.2 * count + 0.8, height), layout="constrained")
        panels = [figure.add_subplot(1, count, i + 1) for i in range(count)]
        dots = [draw_map(panel, facts, is_new) for panel, is_new in zip(panels, maps)]
        label = "throughput (Mbit/s)" if "throughput" in facts else "a user's interference"
        figure.colorbar(dots[-1], ax=panels[:len(maps)], label=label, shrink=0.8)
        if facts["tradeoff"]:
            draw_tradeoff(panels[-1], facts)
    return figure
