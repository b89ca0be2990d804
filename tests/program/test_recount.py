"""Random whole scenarios: every series and measure equals a recount of the replayed events."""

import math
import random

import pytest

from drawn import LATE_PENALTY, add_rules, add_sharing, draw_scenario
from harness import BUILD, rows
from recount import Recount, measures
from rules import Rules

SERIES = ("present", "colored", "changes", "arrivals", "departures", "blocked", "handoffs",
          "dropped", "served", "waiting", "profit", "stayed", "evicted", "cut_off")


def recount(folder, keys, colorer, replication):
    length = keys["warmup"] + folder.dataset("point_periods")[0]
    return Recount(rows(folder.replay(colorer["name"], replication=replication)),
                   Rules(keys["colors"], keys.get("spectrum"), keys["traffic"].get("classes"),
                         sharing=keys.get("sharing")),
                   colorer["hold"], colorer["name"] == "OPT", LATE_PENALTY,
                   holds_end_at=length if keys["traffic"]["model"] == "reveal" else math.inf)


def undefined_measures(keys, colorer):
    offline = colorer["name"] == "OPT"
    if keys["traffic"]["model"] not in ("poisson", "trace"):
        return ["cut_off"] * offline
    by_call = ["blocking", "blocking_voice", "blocking_video", "dropping", "fairness", "cut_off"]
    return ["change_share"] + by_call * offline


@pytest.mark.parametrize("seed", [*range(50), *range(140, 160)] if BUILD.name == "sanitize"
                         else range(220))
def test_every_series_and_measure_equals_a_recount(work, seed):
    draw = random.Random(seed)
    keys = draw_scenario(draw, work)
    if 60 <= seed < 200:
        add_rules(draw, keys)
    if seed >= 140:
        add_sharing(draw, keys)
    is_continuous = keys["traffic"]["model"] in ("poisson", "trace")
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
            if "sharing" in keys:
                is_mean = is_continuous and colorer["name"] != "OPT"
                expected = run.series("mean_interference" if is_mean else "interference")
                assert stored["interference"] == pytest.approx(expected, abs=1e-9), keys
            if colorer["name"] == "OPT" and "sharing" in keys:
                assert stored["optimum_low"] == run.series("colored")
                assert all(bound <= found + 1e-9 for bound, found
                           in zip(stored["interference_bound"], stored["interference"]))
            elif colorer["name"] == "OPT":
                assert stored["optimum_low"] == stored["optimum_high"] == run.series("colored")
        expected = measures(runs[colorer["name"]], runs.get("OPT", []))
        expected |= dict.fromkeys(undefined_measures(keys, colorer))
        for name in expected.keys() & row.keys():
            assert row[name] == pytest.approx(expected[name]), (name, keys)
