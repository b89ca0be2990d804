"""Spectrum rules on the field's public benchmarks."""

import re

import pytest

from harness import SHARED, needs_shared, rows
from recount import Recount
from rules import Rules

pytestmark = needs_shared
RADIO = SHARED / "data/radio"
# The published fewest colors: Faber, Jabrayilov and Mutzel (SAT 2024), and ZIB's FAP web.
GEOM = {"20b": 13, "30": 28, "30a": 27, "40": 28, "50": 28, "60": 33, "90": 46, "100": 50}
PHILADELPHIA = {"P1": 427, "P3": 258, "P5": 240}


def geom(name):
    return next(SHARED.glob(f"data/**/GEOM{name}.col"))


def reveal_whole(work, path, colors, colorer, demand=False):
    """The users present and colored, after a check of the coloring against the file's lines."""
    data = work.run(colors=colors, graph={"model": "file", "path": str(path), "separations": True},
                    traffic={"model": "reveal", "cluster": "n", "demand": demand}, periods=None,
                    replications=1, colorers=[colorer])
    lines = re.findall(r"^e +(\d+) +(\d+) +(\d+)", path.read_text(), flags=re.MULTILINE)
    Recount(rows(work.replay(colorer)),
            Rules(colors, separations={(a, b): int(weight) for a, b, weight in lines}),
            offline=colorer == "OPT")
    return data["present"].item(), data["colored"].item()


def test_deep_leaves_few_of_geom_uncolored(work):
    counts = [reveal_whole(work, geom(name), k, "PACK+DEEP") for name, k in GEOM.items()]
    present, colored = map(sum, zip(*counts))
    assert colored >= 0.99 * present


@pytest.mark.parametrize("name, users", [("P1", 481), ("P3", 470), ("P5", 420)])
def test_deep_leaves_few_of_philadelphia_uncolored(work, name, users):
    present, colored = reveal_whole(work, RADIO / f"philadelphia/{name}.col", PHILADELPHIA[name],
                                    "PACK+DEEP", demand=True)
    assert present == users and colored >= 0.98 * users


@pytest.mark.parametrize("name", list(GEOM)[:6])
def test_opt_finds_the_published_fewest_colors(work, name):
    present, colored = reveal_whole(work, geom(name), GEOM[name], "OPT")
    assert colored == present
    reveal_whole(work, geom(name), GEOM[name] - 1, "OPT")
    assert work.dataset("optimum_high").item() < present


@pytest.mark.parametrize("name, counts", [("Tiny", [3, 7, 12, 13, 22, 17, 0, 12]),
                                          ("Swisscom", [87, 148, 310, 52, 1238, 0, 1238, 535]),
                                          ("K", [92, 264, 267, 50, 27124, 1993, 1, 27123])])
def test_cost259_networks_have_their_published_counts(work, name, counts):
    facts = work.graph_facts(RADIO / f"cost259/{name}.scen")
    assert [facts[key] for key in ("masts", "cells", "demand", "usable", "relations", "with_h",
                                   "with_s", "with_da")] == counts
