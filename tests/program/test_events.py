"""A run that is replayed and fed back as `events`."""

import numpy as np
import pytest

from harness import COUNTS, rows

CELLS = {"model": "hex-grid", "rows": 3, "columns": 3, "reuse_distance": 2}
PLANE = {"model": "geometric", "radius": 0.35}
CALLS = {"model": "poisson", "rate": 14}


@pytest.mark.parametrize("blocked", ["retry", "stay", "leave"])
@pytest.mark.parametrize("colorer, graph, traffic", [
    ("LF+10TS", PLANE, {"model": "fixed-rate", "users": 20, "rate": 3}),
    ("PACK+CHAIN", {"model": "erdos-renyi", "density": 0.4}, CALLS),
    ("PACK+CHAIN", CELLS, {**CALLS, "dwell": {"mean": 0.5}}),
    ("FCA", CELLS, {**CALLS, "dwell": {"mean": 0.5}}),
    ("NF", PLANE, {**CALLS, "speed": 0.5}),
])
def test_a_replay_fed_back_gives_the_same_counts(work, colorer, graph, traffic, blocked):
    keys = {"colors": 3, "colorers": [colorer], "replications": 1}
    first = work.run(graph=graph, traffic={**traffic, "blocked": blocked}, warmup=2, **keys)
    events = {"model": "events", "path": work.write("e.csv", work.replay(colorer)),
              "blocked": blocked}
    again = work.run(graph=graph if graph == CELLS else None, traffic=events, periods=None, **keys)
    assert first["blocked"].sum() > 0
    for key in first:
        assert np.array_equal(first[key], again[key]), key


def test_the_links_alone_are_enough_for_a_colorer_that_needs_no_sites(work):
    keys = {"colors": 3, "colorers": ["FF"], "replications": 1}
    first = work.run(graph=CELLS, traffic={**CALLS, "dwell": {"mean": 1}}, **keys)
    events = {"model": "events", "path": work.write("e.csv", work.replay("FF")), "blocked": "leave"}
    again = work.run(graph=None, traffic=events, periods=None, **keys)
    for key in (*COUNTS, "handoffs", "dropped"):
        assert np.array_equal(first[key], again[key]), key


def test_a_moved_user_keeps_its_color_or_finds_another_or_is_dropped(work):
    lines = ["0,arrive,1,", "0,arrive,2,", "0,arrive,3,", "0,link,3,2",
             "1,move,1,", "1,link,1,3",  # colors 1, 1 and 2: it keeps its own
             "2,move,1,", "2,unlink,1,3", "2,link,1,2",  # it takes color 2
             "3,move,1,", "3,link,1,3"]  # none is left
    path = work.write("e.csv", "\n".join(["time,event,user,value", *lines]))
    data = work.run(graph=None, traffic={"model": "events", "path": path}, periods=None, colors=2,
                    colorers=["FF"], replications=1)
    found = {key: list(data[key][0, 0, 0]) for key in data}
    assert (found["handoffs"], found["dropped"]) == ([0, 1, 1, 1], [0, 0, 0, 1])
    assert found["blocked"] == found["changes"] == [0, 0, 0, 0]
    assert [row["value"] for row in rows(work.replay("FF"))
            if (row["event"], row["user"]) == ("color", "1")] == ["1", "0", "2", "0"]


@pytest.mark.parametrize("line, words", [
    ("2,depart,9,", "who has arrived"), ("2,arrive,1,", "never reused"),
    ("0,depart,1,", "stand in order"), ("2,leave,1,", "expected one of"),
    ("2,link,1,1", "another user")])
def test_a_broken_event_is_refused_with_its_line(work, line, words):
    path = work.write("e.csv", f"time,event,user,value\n1,arrive,1,\n{line}\n")
    message = work.refuse("run", work.scenario(traffic={"model": "events", "path": path}))
    assert "e.csv:3:" in message and words in message
