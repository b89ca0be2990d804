"""Flows: their bits, their ends, and their meetings with the other features."""

import itertools
import random

import numpy
import pytest

from drawn import draw_with_demands
from flow_recount import FlowRecount, fixed_peak, shannon_peak
from harness import BUILD, rows, same_data

SUMS = ("offered", "sent", "abandoned", "backlog", "flow_seconds", "finished", "flow_time_sum",
        "flow_throughput_sum")
GRID = {"graph": {"model": "hex-grid", "rows": 2, "columns": 3}, "colors": 2, "sharing": True,
        "throughput": {"model": "fixed", "mbps": 10}, "colorers": ["LEAST", "FF"], "periods": 20,
        "traffic": {"model": "flows", "rate": 8, "size": {"mean": 4}}, "replications": 2}


def assert_equals_recount(data, recount, colorer=0):
    for name in SUMS:
        expected = [period[name] for period in recount.periods]
        assert list(data[name][0, colorer, 0]) == pytest.approx(expected, rel=1e-6, abs=1e-7), name


def without_timing(log):
    """What every colorer must meet. A traveller's later places depend on how long it stays."""
    first_rows = {}
    for row in rows(log):
        if row["event"] in ("arrive", "size", "length", "patience", "class", "place"):
            first_rows.setdefault((row["event"], row["user"]), row)
    return first_rows


@pytest.mark.parametrize("seed", range(25 if BUILD.name == "sanitize" else 150))
def test_drawn_scenarios_conserve_bits_and_play_back(work, seed):
    keys = draw_with_demands(random.Random(seed), work) | {"warmup": 0}
    data = work.run(**keys)
    names = [colorer["name"] for colorer in keys["colorers"]]
    logs = [work.replay(name) for name in names]
    assert without_timing(logs[0]) == without_timing(logs[1])
    assert (data["arrivals"] - data["departures"]).cumsum(axis=-1).tolist() == \
        data["present"].tolist()
    if "sent" in data:
        assert data["sent"].sum() > 0
        gone = (data["sent"] + data["abandoned"]).cumsum(axis=-1)
        assert gone + data["backlog"] == pytest.approx(data["offered"].cumsum(axis=-1), rel=1e-9)
    if keys.get("throughput", {}).get("model") == "fixed":
        widths = {own["name"]: own["width"] for own in keys["traffic"].get("classes", [])}
        peak = fixed_peak(keys["throughput"]["mbps"])
        assert_equals_recount(data, FlowRecount(rows(logs[0]), peak, widths))

    if keys.get("radio") and keys["graph"]["model"] == "geometric":
        return  # a log has no places in the plane
    rules = {key: keys["traffic"].get(key) for key in ("blocked", "queue_limit", "classes")}
    again = work.run(**keys | {
        "traffic": rules | {"model": "events", "path": work.write("log.csv", logs[0])},
        "periods": None, "replications": 1})
    for name in again.keys() & {*SUMS, "present", "colored", "blocked", "waiting", "gave_up"}:
        assert again[name][0, 0, 0] == pytest.approx(data[name][0, 0, 0], rel=1e-9), name


@pytest.mark.parametrize("seed", range(12))
def test_shannon_rates_follow_the_sites_that_send(work, seed):
    draw = random.Random(seed)
    decibels = {(one, other): draw.uniform(-65, -60) if one == other else draw.uniform(-85, -62)
                for one, other in itertools.product("ABCD", repeat=2)
                if one == other or draw.random() < 0.8}
    table = "".join(f"{one},{other},{power}\n" for (one, other), power in decibels.items())
    leakage = [-12] * (seed % 2)
    classes = [{"name": "narrow", "width": 1}, {"name": "wide", "width": 1 + seed // 2 % 2}]
    data = work.run(**GRID | {
        "graph": {"model": "measured", "path": work.write("powers.csv", "from,to,power\n" + table),
                  "handoff_threshold": -90},
        "radio": {"noise": -90, "leakage": leakage or None}, "colors": 3, "warmup": 3,
        "spectrum": {"blocks": "contiguous"}, "colorers": [draw.choice(["LEAST", "LEAST+SEARCH"])],
        "throughput": {"model": "shannon", "bandwidth": 2},
        "traffic": GRID["traffic"] | {"classes": classes, "dwell": {"mean": 1}}})
    peak = shannon_peak({pair: 10 ** (power / 10) for pair, power in decibels.items()}, 1e-9, 2,
                        leakage)
    (summary,) = work.summary()
    log = rows(work.replay(summary["colorer"]))
    assert_equals_recount(data, FlowRecount(log, peak, {own["name"]: own["width"]
                                                        for own in classes}))


def test_the_measures_are_those_of_the_flows_that_finished(work):
    work.run(**GRID | {"colorers": ["FF"], "periods": 150, "warmup": 5, "replications": 1})
    ended = FlowRecount(rows(work.replay("FF")), fixed_peak(10)).ended
    throughputs = [flow.size / time for flow, time in ended]
    (row,) = work.summary()
    assert row["flow_time"] == pytest.approx(numpy.mean([time for _, time in ended]))
    assert row["perceived_throughput"] == pytest.approx(numpy.mean(throughputs))
    exact = numpy.percentile(throughputs, 5, method="weibull")
    assert row["throughput_p5"] == pytest.approx(exact, rel=0.008)
    assert row["throughput_p5_low"] < exact < row["throughput_p5_high"]


@pytest.mark.parametrize("radio", [None, {"noise": -100}])
def test_sums_by_site_give_the_interference_of_the_pairs(work, radio):
    """Without `throughput`, the same calls are priced pair by pair."""
    keys = GRID | {"radio": radio, "colorers": ["LEAST"], "colors": 3,
                   "traffic": {"model": "poisson", "erlangs": 4, "dwell": {"mean": 1}}}
    by_site, by_pair = work.run(**keys), work.run(**keys | {"throughput": None})
    assert by_site["interference"] == pytest.approx(by_pair["interference"], rel=1e-6)


def test_an_idle_site_does_not_interfere_unless_the_load_is_full(work):
    powers = work.write("powers.csv", "from,to,power\nA,A,-60\nB,B,-60\nB,A,-70\n")
    keys = GRID | {"graph": {"model": "measured", "path": powers}, "colors": 1, "replications": 1,
                   "throughput": {"model": "shannon", "bandwidth": 10, "efficiency": 0.5},
                   "traffic": {"model": "trace",
                               "path": work.write("a.csv", "start,site,Mbit\n0,A,9\n")}}
    for load, sinr in [("users", 1000), ("full", 1 / 0.101)]:
        work.run(**keys, radio={"noise": -90, "load": load})
        assert work.summary()[0]["throughput"] == pytest.approx(5 * numpy.log2(1 + sinr))


@pytest.mark.parametrize("traffic", [{"model": "always-on"}, {"model": "reveal"},
                                     {"model": "fixed-rate", "users": 1, "rate": 1}])
def test_any_traffic_reports_throughput(work, traffic):
    work.run(**GRID | {"traffic": traffic, "sharing": None, "colors": 6,
                       "periods": None if traffic["model"] == "reveal" else 4})
    assert {(row["throughput"], row["throughput_p5"]) for row in work.summary()} == {(10, 10)}


def test_threads_and_shards_give_the_same_data(work):
    whole = work.run("-j", 1, **GRID)
    assert same_data(whole, work.run("-j", 3, **GRID))
    for shard in (0, 1):
        work.call("run", "study.yaml", "-o", f"part{shard}.h5", "--shard", f"{shard}/2")
    work.call("merge", "part0.h5", "part1.h5", "-o", "merged.h5")
    assert same_data(whole, work.data("merged.h5"))


def test_a_run_stops_at_the_limit_of_its_backlog(work):
    traffic = GRID["traffic"] | {"rate": 60, "max_backlog": 200}
    said = work.warnings(**GRID | {"traffic": traffic, "warmup": 1})
    assert "stopped when their backlog passed its limit" in said
    data = work.data()
    has_stopped = data["overloaded"] == 1
    assert has_stopped[..., -1].all() and not has_stopped[..., 0].any()
    assert ((data["present"] == -1) == has_stopped).all() and 100 < data["present"].max() <= 200
    assert {(row["overloaded"], row["flow_time"]) for row in work.summary()} == {(1, None)}
    assert work.summary("--versus", "FF")[0]["flow_time"] is None
    assert "-1" not in work.call("export", "study.h5").stdout.replace("e-1", "")
    assert "nan" not in work.call("compare", "study.h5").stdout
    for command in (["replay", "--colorer", "FF"], ["animate", "-o", "page.html"]):
        assert "has stopped at the limit" in work.call(command[0], "study.h5", *command[1:]).stderr


def test_an_automatic_warm_up_ends_under_overload(work):
    work.run(**GRID | {"traffic": GRID["traffic"] | {"rate": 60, "max_backlog": 200},
                       "warmup": "auto"})
    assert work.summary()[0]["overloaded"] == 1


def test_flows_under_wifi_keep_the_channels_of_their_access_points(work):
    keys = GRID | {"band": {"name": "wifi-5", "channels": ["36-48"]}, "colors": None,
                   "throughput": {"model": "csma"}, "colorers": ["THROUGHPUT"]}

    def blocks(**changes):
        work.run(**keys | changes)
        latest = {(row["user"], row["event"]): row["value"]
                  for row in rows(work.replay("THROUGHPUT"))}
        return {tuple(latest[user, fact] for fact in ("arrive", "width", "color"))
                for user, event in latest if event == "color"}

    assert blocks() == blocks(traffic={"model": "always-on"}, periods=1)


WIFI = {"throughput": {"model": "csma"}}


@pytest.mark.parametrize("keys, traffic, reason", [
    ({"throughput": None}, {}, "flows need a rate"),
    ({}, {"size": None}, "traffic.size: it is missing"),
    ({}, {"blocked": "stay"}, "would never leave"),
    ({"colorers": ["OPT"]}, {}, "decides only at the periods' ends"),
    ({"colorers": ["THROUGHPUT"]}, {}, "model: csma"),
    ({"throughput": {"model": "shannon", "bandwidth": 10}}, {}, "needs the section `radio`"),
    ({"throughput": {"model": "shannon", "bandwidth": 10}, "radio": {"power": 30}}, {},
     "an endless rate"),
    ({"throughput": {"model": "fixed", "mbps": 0}}, {}, "throughput.mbps"),
    ({"band": {"name": "wifi-5"}, "colors": None}, {}, "must be csma"),
    (WIFI | {"sharing": None}, {}, "need `sharing: true`"),
    (WIFI, {"dwell": {"mean": 1}}, "hand-offs"),
    (WIFI | {"spectrum": {"outages": {"rate": 1, "duration": {"mean": 1}}}}, {}, "outages")])
def test_what_cannot_work_is_refused_with_the_reason(work, keys, traffic, reason):
    scenario = work.scenario(**GRID | keys | {"traffic": GRID["traffic"] | traffic})
    assert reason in work.refuse("check", scenario)


@pytest.mark.parametrize("options, reason", [
    (["--gave-up", 0.1], "it needs a scenario with `blocked: wait` and `patience`"),
    (["--dropping", 2], "expected a share from 0 to 1"),
    (["--flow-time", 1, "--throughput", 1], "give one target"),
    (["--flow-time", 1, "--load", "--to", 4], "no range")])
def test_dimension_refuses_a_target_without_meaning(work, options, reason):
    assert reason in work.refuse("dimension", work.scenario(**GRID), *options)


def test_dimension_gives_up_on_a_rate_that_no_colors_reach(work):
    done = work.call("dimension", work.scenario(**GRID), "--throughput", 11)
    assert "stopped making a difference" in done.stderr
