"""Sites, traces, and the pairings of graphs with traffic."""

import itertools

import numpy as np
import pytest

from harness import ROOT, rows

GRAPHS = [{"model": "erdos-renyi", "density": 0.5}, {"model": "geometric", "radius": 0.5},
          {"model": "hex-grid", "rows": 2, "columns": 3},
          {"model": "clique-stable", "clique": 2, "stable": 4},
          {"model": "file", "path": "g.txt"}, {"model": "sites", "path": "s.csv", "radius": 1}]
TRAFFICS = [{"model": "fixed-rate", "users": 9, "rate": 2}, {"model": "poisson", "rate": 9},
            {"model": "reveal", "users": 6}, {"model": "trace", "path": "t.csv"}]


@pytest.mark.parametrize("graph, traffic", itertools.product(GRAPHS, TRAFFICS))
def test_every_pairing_runs_and_its_books_balance(work, graph, traffic):
    work.write("g.txt", "1 2\n2 3\n3 1\n4 5\n5 6\n")
    work.write("s.csv", "x,y\n" + "".join(f"{x / 2},0\n" for x in range(6)))
    work.write("t.csv", "start,duration,site\n" + "".join(f"{t / 4},3,{t % 6 + 1}\n"
                                                          for t in range(20)))
    data = work.run(graph=graph, traffic=traffic, periods=6, colors=1, colorers=["FF", "PACK+DEEP"],
                    sweep={"traffic.blocked": ["retry", "stay", "leave"]})
    assert (np.diff(data["present"]) == (data["arrivals"] - data["departures"])[..., 1:]).all()
    assert (data["arrivals"] == data["arrivals"][0, 0]).all()
    assert (data["colored"] == data["present"])[2].all() and data["blocked"].sum() > 0
    if "site_blocked" in data:
        assert (data["site_blocked"].sum(axis=3) == data["blocked"].sum(axis=3)).all()


@pytest.mark.parametrize("keys, words", [
    ({"colorers": ["FCA"]}, "needs a graph with sites"),
    ({"traffic": {"model": "poisson", "rate": 1, "dwell": {"mean": 1}}}, "a graph with sites"),
    ({"traffic": {"model": "poisson", "rate": 1, "speed": 1}}, "it needs a geometric graph"),
    ({"traffic": {"model": "poisson", "rate": 1, "erlangs": 1}}, "not both"),
    ({"traffic": {"model": "adversary", "users": 5}}, "builds its own graph"),
])
def test_a_pairing_without_meaning_is_refused_with_the_reason(work, keys, words):
    assert words in work.refuse("run", work.scenario(**keys))


@pytest.mark.parametrize("reuse", [1, 2, 3, 4])
def test_cells_interfere_when_nearer_than_the_reuse_distance(work, reuse):
    work.run(graph={"model": "hex-grid", "rows": 4, "columns": 5, "reuse_distance": reuse},
             traffic={"model": "reveal", "cluster": "n"}, periods=None)
    links = {frozenset((int(row["user"]) - 1, int(row["value"]) - 1))
             for row in rows(work.replay("LF")) if row["event"] == "link"}

    def steps(a, b):
        down, right = a // 5 - b // 5, a % 5 - b % 5
        return max(abs(down), abs(right), abs(down + right))

    assert links == {frozenset(pair) for pair in itertools.combinations(range(20), 2)
                     if steps(*pair) < reuse}


@pytest.mark.parametrize("side, wrap", [(7, False), (7, True), (12, False)])
def test_the_fixed_plan_of_a_grid_has_seven_groups(work, side, wrap):
    data = work.run(graph={"model": "hex-grid", "rows": side, "columns": side, "wrap": wrap},
                    traffic={"model": "reveal", "cluster": "n"}, periods=None, colors=7,
                    colorers=["FCA"], replications=1)
    assert data["colored"].item() == side * side


def trace(work, text, **keys):
    traffic = {"model": "trace", "path": work.write("t.csv", text), **keys}
    return work.scenario(graph=GRAPHS[2], traffic=traffic, periods=None, colors=1, colorers=["FF"])


def test_a_trace_may_be_unsorted_and_name_its_columns(work):
    text = "when,until,mast\n25,29,1\n0,10,1\n10,26,2\n"  # the first makes room for the second
    columns = {"start": "when", "end": "until", "site": "mast"}
    data = work.run_file(trace(work, text, columns=columns, period_length=10))
    assert list(data["arrivals"][0, 0, 0]) == [1, 1, 1]
    assert list(data["blocked"][0, 0, 0]) == [0, 0, 1]


@pytest.mark.parametrize("row, words", [("1,1,7", "unknown site '7'"), ("1,-1,1", "not negative"),
                                        ("soon,1,1", "'soon'"), ("1,,1", "found nothing")])
def test_a_bad_trace_row_is_refused_with_its_line(work, row, words):
    message = work.refuse("run", trace(work, f"start,duration,site\n0,1,1\n{row}\n"))
    assert "t.csv:3:" in message and words in message


@pytest.mark.parametrize("path", sorted((ROOT / "scenarios").glob("*.yaml")), ids=lambda p: p.stem)
def test_every_example_runs_from_init(work, path):
    work.call("init", path.stem)
    short = [] if "reveal" in path.read_text() else ["--set=periods=3", "--set=warmup=0"]
    assert work.run_file(path.name, "--set=replications=1", *short)["arrivals"].sum() > 0
