"""A run that is replayed and fed back as `events`."""

import json
import random

import numpy as np
import pytest

from drawn import WITH_SITES, admits, draw_with_features
from harness import BUILD, COUNTS, rows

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


def compared(folder):
    """None where `compare` refuses."""
    done = folder.call("compare", "study.h5", "--format", "json", status=None)
    return [row[name] for row in json.loads(done.stdout or "[]") for name in ("arpd", "solved")]


@pytest.mark.parametrize("seed", range(30 if BUILD.name == "sanitize" else 200))
def test_the_log_of_any_replication_gives_its_counts_again(work, seed):
    draw = random.Random(seed)
    keys = draw_with_features(draw, work)
    has_sites = keys["graph"]["model"] in WITH_SITES
    if not has_sites:
        keys.pop("radio", None)  # a log has no positions
    colorer = draw.choice(keys["colorers"])
    if admits(keys) and colorer["name"] in ("PACK+DEEP", "OPT"):
        colorer = {"name": "LI", "preset": "LI"}
    replication = draw.randrange(3)
    first = work.run(**keys | {"colorers": [colorer], "replications": replication + 1})
    verdict = compared(work)
    events = {"model": "events", "blocked": keys["traffic"]["blocked"],
              "classes": keys["traffic"].get("classes"),
              "path": work.write("log.csv", work.replay(colorer["name"], 0, replication))}
    again = work.run(**keys | {"colorers": [colorer], "replications": 1, "traffic": events,
                               "graph": keys["graph"] if has_sites else None, "warmup": None,
                               "periods": None})
    for name in first:
        expected = first[name][0, 0, replication]
        found = again[name][0, 0, 0] if name in again else 0 * expected
        assert found == pytest.approx(expected, nan_ok=True), (name, colorer, keys)
    assert replication > 0 or compared(work) == pytest.approx(verdict)


def play(folder, *lines, **keys):
    path = folder.write("e.csv", "\n".join(["time,event,user,value", *lines]))
    return {"graph": None, "traffic": {"model": "events", "path": path}, "periods": None,
            "colors": 3, "colorers": ["FF"], "replications": 1} | keys


def colors_given(folder, colorer="FF"):
    return [(int(row["user"]), int(row["value"])) for row in rows(folder.replay(colorer))
            if row["event"] == "color"]


START = ["0,arrive,1,", "0,arrive,2,", "0,link,1,2", "0,color,1,3", "0,color,2,2"]


@pytest.mark.parametrize("end", [[], ["0,decided,,"], ["0,decided,,", "0,period,,0"]])
@pytest.mark.parametrize("decided", [True, False])
def test_a_starting_plan_is_the_start(work, end, decided):
    later = ["1,arrive,3,", "1,link,1,3"] + ["1,decided,,"] * (decided or bool(end))
    work.run(**play(work, *START, *end, *later))
    assert colors_given(work) == [(1, 3), (2, 2), (3, 1)]


@pytest.mark.parametrize("lines", [
    ["0,arrive,1,", "0,color,1,3", "0,decided,,", "0,arrive,2,", "0,color,2,2", "0,decided,,"],
    ["0,arrive,1,", "0,arrive,2,", "0,decided,,", "0,color,1,3", "0,color,2,2", "0,period,,0"],
    [*START, "0,decided,,", "0.5,color,1,1"]])
def test_a_starting_plan_is_the_start_wherever_its_decisions_stand(work, lines):
    work.run(**play(work, *lines, "1,arrive,3,", "1,link,1,3", "1,decided,,"))
    assert colors_given(work) == [(1, 3), (2, 2), (3, 1)]


def test_each_move_from_a_starting_plan_is_a_change(work):
    lines = ["0,arrive,1,", "0,arrive,2,", "0,color,1,1", "0,color,2,2", "1,arrive,3,",
             "1,link,3,1", "1,link,3,2"]
    data = work.run(**play(work, *lines, colors=2, colorers=["PACK+CHAIN"]))
    assert data["changes"].sum() == 1 and data["colored"].ravel()[-1] == 3


@pytest.mark.parametrize("lines, keys, words", [
    (["0,color,2,3"], {}, "e.csv:7:11: user 2 cannot start with color 3, since it is in conflict "
                          "with user 1"),
    (["0,color,2,3", "0,decided,,", "0,period,,0", "1,color,1,1"], {}, "conflict with user 1"),
    ([], {"colors": 2}, "user 1 cannot start with color 3, since k is 2"),
    ([], {"spectrum": {"barred": [2]}}, "user 2 cannot start with color 2, since the spectrum"),
    ([], {"spectrum": {"separation": {"adjacent": 2}}}, "conflict with user 1, who has color 3")])
def test_a_plan_that_cannot_be_the_start_is_refused(work, lines, keys, words):
    assert words in work.refuse("run", work.scenario(**play(work, *START, *lines, **keys)))


def test_a_log_may_be_tried_with_fewer_colors_than_it_starts_with(work):
    """Its start is then LF's, as that of the permanent regime is."""
    keys = {"colorers": ["FF"], "replications": 1}
    expected = work.run(**keys, colors=2)
    work.run(**keys, colors=6)
    events = {"model": "events", "path": work.write("log.csv", work.replay("FF"))}
    said = work.warnings(**keys, colors=2, graph=None, traffic=events, periods=None)
    assert "LF colors the log's first users instead" in said
    assert np.array_equal(work.data()["colored"], expected["colored"])


@pytest.mark.parametrize("lines", [["0,period,,0", *START], [line.replace("0,", "1,", 1)
                                                             for line in START]])
def test_colors_that_are_no_start_are_not_ignored_in_silence(work, lines):
    assert "warning: e.csv: ignored" in work.warnings(**play(work, *lines))


@pytest.mark.parametrize("where, graph", [("", None), (" 1", CELLS)])
def test_a_color_is_barred_until_the_last_of_its_outages_ends(work, where, graph):
    site = where.strip()
    lines = [f"0.1,outage,,1{where}", f"0.2,outage,,1{where}", f"0.3,restore,,1{where}",
             f"0.4,arrive,1,{site}", f"1.5,restore,,1{where}"]
    data = work.run(**play(work, *lines, colors=1, graph=graph))
    assert list(data["blocked"].ravel()) == [1, 0] and list(data["colored"].ravel()) == [0, 1]
