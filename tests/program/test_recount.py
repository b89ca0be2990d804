"""Random whole scenarios: every series and measure equals a recount of the replayed events."""

import math
import random

import pytest

from fingerprints import PRESETS
from harness import BUILD, rows
from recount import Recount, measures
from rules import Rules

LATE_PENALTY = 1.5
SERIES = ("present", "colored", "changes", "arrivals", "departures", "blocked", "handoffs",
          "dropped", "served", "waiting", "profit", "stayed", "evicted", "cut_off")


def draw_graph(draw):
    return draw.choice([
        {"model": "erdos-renyi", "density": draw.choice([0.2, 0.5, 1])},
        {"model": "geometric", "radius": draw.uniform(0.2, 0.5), "wrap": draw.random() < 0.5},
        {"model": "hex-grid", "rows": draw.randint(1, 4), "columns": 4,
         "reuse_distance": draw.randint(1, 3)},
        {"model": "clique-stable", "clique": draw.randint(1, 4), "stable": draw.randint(3, 9)}])


def draw_traffic(draw, graph, folder):
    has_sites = graph["model"] in ("hex-grid", "clique-stable")
    calls = "".join(f"{0.01 + i / 7},{draw.expovariate(0.5) + 0.01}\n" for i in range(30))
    traffic = draw.choice([
        {"model": "fixed-rate", "users": draw.randint(6, 18), "rate": draw.randint(1, 5)},
        {"model": "reveal", "cluster": draw.randint(1, 2), "users": None if has_sites else 13},
        {"model": "poisson", "rate": draw.uniform(2, 8), "holding": {"mean": draw.uniform(0.3, 2)},
         "profile": draw.choice([None, [2, 0, 1]])},
        {"model": "trace", "path": folder.write("calls.csv", "start,duration\n" + calls)}])
    if traffic["model"] in ("poisson", "trace") and draw.random() < 0.7:
        if has_sites:
            traffic["dwell"] = {"mean": 0.7}
        elif graph["model"] == "geometric":
            traffic["speed"] = 0.5
    return traffic | {"blocked": draw.choice(["retry", "stay", "leave"])}, has_sites


def draw_scenario(draw, folder):
    graph = draw_graph(draw)
    traffic, has_sites = draw_traffic(draw, graph, folder)
    colorers = [{"name": name, "preset": name, "hold": draw.choice([0, 0, 0.5, 1, 2])}
                for name in draw.sample(PRESETS + ["FCA"] * has_sites, 2)]
    colorers += [{"name": "OPT", "preset": "OPT", "hold": 0}] * (draw.random() < 0.3)
    ends_by_itself = traffic["model"] in ("reveal", "trace")
    return {"graph": graph, "traffic": traffic, "colorers": colorers, "colors": draw.randint(1, 4),
            "periods": None if ends_by_itself else 6, "warmup": draw.choice([0, 1]),
            "replications": 2, "late_penalty": LATE_PENALTY, "seed": draw.randrange(10**6)}


def add_rules(draw, keys):
    """Each kind of rule comes or not, on its own. Colors 1 to 3 stay open, for the widest block."""
    colors = keys["colors"] = draw.randint(5, 10)
    has_sites = keys["graph"]["model"] in ("hex-grid", "clique-stable")
    rules = {
        "separation": {"same_site": draw.randint(1, 3), "adjacent": draw.randint(1, 2)},
        "barred": draw.sample(range(4, colors + 1), 2),
        "allowed": {site: [1, *draw.sample(range(2, colors + 1), 2)] for site in "13" * has_sites},
        "outages": {"rate": 0.3, "duration": {"mean": draw.uniform(0.2, 2)},
                    "colors": draw.choice([None, [1, 2, 5]]),
                    "scope": draw.choice(["network", "site" if has_sites else "network"])},
        "blocks": "contiguous"}
    keys["spectrum"] = {name: rule for name, rule in rules.items() if draw.random() < 0.6}
    if draw.random() < 0.6:
        keys["traffic"]["classes"] = [{"name": "voice", "share": 2, "width": 1},
                                      {"name": "video", "share": 1, "width": draw.randint(1, 3)}]


def recount(folder, keys, colorer, replication):
    length = keys["warmup"] + folder.dataset("point_periods")[0]
    return Recount(rows(folder.replay(colorer["name"], replication=replication)),
                   Rules(keys["colors"], keys.get("spectrum"), keys["traffic"].get("classes")),
                   colorer["hold"], colorer["name"] == "OPT", LATE_PENALTY,
                   holds_end_at=length if keys["traffic"]["model"] == "reveal" else math.inf)


def undefined_measures(keys, colorer):
    offline = colorer["name"] == "OPT"
    if keys["traffic"]["model"] not in ("poisson", "trace"):
        return ["cut_off"] * offline
    by_call = ["blocking", "blocking_voice", "blocking_video", "dropping", "fairness", "cut_off"]
    return ["change_share"] + by_call * offline


@pytest.mark.parametrize("seed", range(50 if BUILD.name == "sanitize" else 140))
def test_every_series_and_measure_equals_a_recount(work, seed):
    draw = random.Random(seed)
    keys = draw_scenario(draw, work)
    if seed >= 60:
        add_rules(draw, keys)
    data = work.run(**keys)
    runs = {colorer["name"]: [recount(work, keys, colorer, number) for number in range(2)]
            for colorer in keys["colorers"]}
    for position, (colorer, row) in enumerate(zip(keys["colorers"], work.summary())):
        for number, run in enumerate(runs[colorer["name"]]):
            stored = {name: list(values[0, position, number]) for name, values in data.items()}
            for name in SERIES:
                if name in stored:
                    assert stored[name] == pytest.approx(run.series(name)), (name, keys)
            for name in {"site_arrivals", "site_blocked"} & set(stored):
                counts = getattr(run, name)
                assert stored[name] == [counts[str(i + 1)] for i in range(len(stored[name]))]
            for name in {"class_arrivals", "class_blocked"} & set(stored):
                assert stored[name] == [getattr(run, name)[kind] for kind in ("voice", "video")]
            if colorer["name"] == "OPT":
                assert stored["optimum_low"] == stored["optimum_high"] == run.series("colored")
        expected = measures(runs[colorer["name"]], runs.get("OPT", []))
        expected |= dict.fromkeys(undefined_measures(keys, colorer))
        for name in expected.keys() & row.keys():
            assert row[name] == pytest.approx(expected[name]), (name, keys)
