"""`blocked: wait`: whose turn it is, and when a call's time begins."""

import random

import pytest

from harness import rows

CELL = {"graph": {"model": "hex-grid", "rows": 1, "columns": 1}, "colors": 1, "colorers": ["FF"],
        "periods": None, "replications": 1}


def times_of(log, event):
    return {int(row["user"]): float(row["time"]) for row in rows(log) if row["event"] == event}


def run_calls(work, calls, keys=None, **traffic):
    path = work.write("calls.csv", "start,duration,site\n" + calls)
    data = work.run(**CELL | (keys or {}),
                    traffic={"model": "trace", "path": path, "blocked": "wait"} | traffic)
    return data, work.replay("FF")


def test_a_call_that_waits_keeps_its_length_and_one_that_retries_does_not(work):
    calls = "0,3,1\n1,4,1\n2,0.5,1\n"
    _, log = run_calls(work, calls)
    assert times_of(log, "color") == {1: 0, 2: 3, 3: 7}
    assert times_of(log, "depart") == {1: 3, 2: 7, 3: 7.5}
    assert work.summary()[0]["wait"] == pytest.approx((0 + 2 + 5) / 3)
    _, log = run_calls(work, calls, blocked="retry")
    assert times_of(log, "depart") == {1: 3, 2: 5, 3: 2.5}


def test_a_user_who_cannot_be_served_holds_up_nobody_else(work):
    """Site 2 is next to 1 and 3, which are not next to each other."""
    line = {"graph": {"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2}}
    _, log = run_calls(work, "0,9,1\n0,2,3\n1,1,2\n1.5,1,3\n8,1,1\n", line)
    assert times_of(log, "color") == {1: 0, 2: 0, 4: 2, 3: 9, 5: 10}


def test_patience_and_the_limit_of_the_queue(work):
    patience = {"mean": 2, "distribution": "deterministic"}
    data, log = run_calls(work, "0,3,1\n0.5,1,1\n1.5,1,1\n2,1,1\n", patience=patience,
                          queue_limit=2)
    assert times_of(log, "depart") == {1: 3, 2: 2.5, 3: 4, 4: 2}
    assert [data[name].sum() for name in ("blocked", "gave_up", "turned_away")] == [3, 1, 1]


@pytest.mark.parametrize("colorer", ["LF", "RLF", "DSATUR", "PACK+CHAIN", "LF+10TS", "LF+SR"])
def test_a_site_serves_in_order_of_arrival_whatever_the_colorer(work, colorer):
    work.run(graph={"model": "hex-grid", "rows": 2, "columns": 3}, colors=4, colorers=[colorer],
             traffic={"model": "poisson", "erlangs": 1.1, "blocked": "wait"}, periods=60)
    log = rows(work.replay(colorer))
    sites = {row["user"]: row["value"] for row in log if row["event"] == "arrive"}
    served = list(dict.fromkeys(row["user"] for row in log if row["event"] == "color"))
    assert work.data()["blocked"].sum() > 50
    for site in set(sites.values()):
        own = [int(user) for user in served if sites[user] == site]
        assert own == sorted(own)


@pytest.mark.parametrize("seed", range(8))
def test_nobody_waits_while_a_color_is_free_for_it(work, seed):
    draw = random.Random(seed)
    graph, moves = draw.choice([({"model": "geometric", "radius": 0.4}, {"speed": 0.3}),
                                ({"model": "hex-grid", "rows": 2, "columns": 3},
                                 {"dwell": {"mean": 2}})])
    work.run(graph=graph, colors=2, colorers=["FF"], periods=30, seed=seed,
             traffic={"model": "poisson", "rate": 5, "blocked": "wait", "patience": {"mean": 2},
                      **moves})
    colors, links, now, waits = {}, {}, "0", 0
    for row in rows(work.replay("FF")):
        user, value = row["user"], row["value"]
        for waiting in [own for own, color in colors.items() if not color and row["time"] != now]:
            assert {colors.get(other) for other in links[waiting]} >= {1, 2}
            waits += 1
        now = row["time"]
        if row["event"] == "arrive":
            colors[user], links[user] = 0, set()
        elif row["event"] in ("link", "unlink"):
            links[user] ^= {value}
            links[value] ^= {user}
        elif row["event"] == "color":
            colors[user] = int(value)
        elif row["event"] == "depart":
            del colors[user]
    assert waits > 20


def test_a_queue_that_is_not_done_at_the_end_is_warned_of(work):
    path = work.write("calls.csv", "start,duration\n" + "0,50\n" * 4)
    said = work.warnings(**CELL, traffic={"model": "trace", "path": path, "blocked": "wait"})
    assert "still waiting or sending at the end" in said


@pytest.mark.parametrize("keys, traffic, reason", [
    ({"colorers": ["OPT"]}, {}, "calls that wait"),
    ({"colorers": [{"preset": "FF", "hold": 1}]}, {}, "the queue says whose turn it is"),
    ({}, {"patience": {"distribution": "uniform"}}, "it needs traffic.patience.mean"),
    ({}, {"queue_limit": -1}, "traffic.queue_limit"),
    ({}, {"model": "fixed-rate", "users": 3, "rate": 1}, "traffic.blocked")])
def test_what_cannot_wait_is_refused(work, keys, traffic, reason):
    traffic = {"model": "poisson", "rate": 1, "blocked": "wait"} | traffic
    assert reason in work.refuse("check", work.scenario(**CELL | {"periods": 5} | keys,
                                                        traffic=traffic))


def test_patience_without_a_queue_is_warned_of(work):
    traffic = {"model": "poisson", "rate": 1, "patience": {"mean": 1}}
    assert "no effect without `blocked: wait`" in work.warnings(**CELL | {"periods": 5},
                                                                traffic=traffic)
