"""Paired differences, honest intervals, precision and dimensioning."""

import json

import pytest
from scipy import stats

from harness import rows, same_data
from theory import erlang_b

CALLS = {"model": "poisson", "rate": 8}
CELL = {"model": "erdos-renyi", "density": 1}


def test_versus_gives_the_paired_t_interval(work):
    means = work.run(replications=8)["colored"][0].mean(axis=2)
    gaps = means[1] - means[0]
    same, row = work.summary("--versus", "LF")
    expected = stats.t.interval(0.95, 7, gaps.mean(), stats.sem(gaps))
    assert (row["colored_low"], row["colored_high"]) == pytest.approx(expected)
    assert same["colored"] == same["colored_high"] == 0


def test_blocking_that_never_came_is_bounded_by_one_unseen_burst(work):
    arrivals = work.run(colors=20)["arrivals"][0, 0].sum()
    row = work.summary()[0]
    assert [row["blocking"], row["blocking_low"]] == [0, 0]
    assert row["blocking_high"] == pytest.approx(stats.expon.ppf(0.975, scale=2.25) / arrivals)


def test_one_short_run_has_no_interval(work):
    work.run(replications=1)
    assert all(row["colored"] > 0 and row["colored_low"] is None for row in work.summary())


def test_fairness_is_jains_index_even_from_few_replications(work):
    """With one color, the middle of a path of three is served in a third of the orders."""
    keys = {"traffic": {"model": "reveal"}, "periods": None, "colorers": ["FF"]}
    work.run(graph={"model": "clique-stable", "clique": 1, "stable": 2}, colors=1,
             replications=4000, **keys)
    assert work.summary()[0]["fairness"] == pytest.approx((5 / 3)**2 / 3, abs=0.02)
    torus = {"model": "hex-grid", "rows": 14, "columns": 14, "wrap": True}  # all cells are alike
    work.run(graph=torus, replications=10, **keys)
    assert work.summary()[0]["fairness"] > 0.95


def test_a_measure_that_stayed_zero_is_not_precise(work):
    work.run(colors=20, replications={"precision": 0.1, "of": "changes", "max": 30})
    assert "hit replications.max" in work.call("summary", "study.h5").stderr


def test_the_optimum_has_no_blocking_in_continuous_time(work):
    work.run(traffic=CALLS, colors=2, colorers=["FF", "OPT"])
    online, offline = work.summary()
    assert online["blocking"] > 0 and offline["blocking"] is None


def test_replications_are_added_until_the_interval_is_tight(work):
    precision = {"precision": 0.1, "of": "blocking", "max": 200}
    keys = {"traffic": CALLS, "colorers": ["FF", "NF"], "sweep": {"colors": [1, 2, 9]}}
    data = work.run(replications=precision, **keys)
    summary = work.summary()
    for row in summary[:4]:
        assert row["blocking_high"] <= 1.1 * row["blocking"] and row["replications"] < 200
    assert summary[2]["replications"] > 10 and summary[4]["replications"] == 200
    assert "point 2 hit replications.max" in work.call("summary", "study.h5").stderr
    fixed = work.run(replications=10, **keys)
    assert same_data(fixed, {key: value[:, :, :10] for key, value in data.items()})


def test_an_automatic_warmup_is_recorded_and_replayed(work):
    data = work.run(warmup="auto", traffic={**CALLS, "rate": 1, "holding": {"mean": 20}})
    (warmup,) = work.dataset("point_warmup")
    assert warmup >= 10  # the network fills at the pace of one holding time
    assert next(row["time"] for row in rows(work.replay("LF"))
                if row["event"] == "period") == str(warmup)
    assert same_data(data, work.run_file("study.yaml", "--set", f"warmup={warmup}"))


def test_dimension_does_not_assume_that_more_colors_help(work):
    keys = {"traffic": {"model": "reveal", "users": 14, "cluster": "n"}, "periods": None,
            "replications": 1, "colorers": ["NF"]}
    seeds = {"seed": {"from": 1, "to": 200}}
    served = work.run(**keys, sweep={**seeds, "colors": {"from": 1, "to": 14}})["colored"] == 14
    served = served.reshape(200, 14)
    assert (served[:, :-1] > served[:, 1:]).any()
    printed = work.call("dimension", work.scenario(**keys, sweep=seeds), "--coverage", 1,
                        "--format", "json").stdout
    assert [row["colors"] for row in json.loads(printed)] == list(1 + served.argmax(axis=1))


def test_the_optimum_asks_for_no_precision_that_it_cannot_have(work):
    keys = {"traffic": {"model": "poisson", "erlangs": 3, "holding": {"mean": 0.05}},
            "graph": CELL, "replications": {"precision": 0.05, "max": 500}}
    alone = work.run(**keys, colorers=["FF"])["blocked"]
    assert work.run(**keys, colorers=["FF", "OPT"])["blocked"].shape[2] == alone.shape[2] < 100


def comparison(folder, name="study.h5"):
    return json.loads(folder.call("compare", name, "--format", "json").stdout)


def test_compare_counts_the_calls_that_were_turned_away(work):
    work.run(graph=CELL, traffic={"model": "poisson", "erlangs": 5}, colorers=["FF"], warmup=10,
             periods=1000)
    (row,) = comparison(work)
    assert row["arpd"] == pytest.approx(100 * erlang_b(4, 5), abs=1.5) and row["solved"] == 0


def test_compare_is_the_same_whether_the_revealed_stay_or_leave(work):
    work.run(traffic={"model": "reveal", "users": 30}, periods=None, colorers=["FF"], colors=3,
             sweep={"traffic.blocked": ["stay", "leave"]})
    stay, leave = comparison(work)
    assert leave["arpd"] == pytest.approx(stay["arpd"]) and stay["arpd"] > 10


def test_compare_does_not_judge_a_trace_by_its_empty_end(work):
    path = work.write("calls.csv", "start,duration\n0.5,3\n0.5,3\n")
    work.run(graph=CELL, traffic={"model": "trace", "path": path}, periods=None, colors=1,
             colorers=["FF"], sweep={"traffic.blocked": ["retry", "leave"]})
    assert [row["arpd"] for row in comparison(work)] == [50, 50]


def test_users_of_a_file_who_come_and_go_within_a_period_do_not_stay(work):
    lines = ["0.2,arrive,1,", "0.2,arrive,2,", "1.2,arrive,3,", "1.4,depart,3,", "1.5,arrive,4,",
             "1.6,decided,,", "6,depart,4,"]
    path = work.write("e.csv", "\n".join(["time,event,user,value", *lines]))
    data = work.run(graph=None, traffic={"model": "events", "path": path}, periods=3)
    assert list(data["stayed"][0, 0, 0]) == [0, 2, 3]


def test_compare_counts_a_held_user_who_is_turned_away_once(work):
    traffic = {"model": "fixed-rate", "users": 10, "rate": 2, "blocked": "leave"}
    work.run(graph=CELL, traffic=traffic, periods=500, colorers=[{"preset": "FF", "hold": 2}])
    assert comparison(work)[0]["arpd"] == pytest.approx(100 * work.summary()[0]["blocking"])


def test_compare_refuses_a_graph_whose_first_losses_are_not_recorded(work):
    work.run(traffic={"model": "reveal", "users": 10, "blocked": "leave"}, periods=None, warmup=5)
    assert "warmup: 0" in work.call("compare", "study.h5", status=2).stderr


@pytest.mark.parametrize("blocked, coverage", [("retry", 0.4), ("leave", 1)])
def test_a_coverage_that_cannot_vary_is_exact(work, blocked, coverage):
    traffic = {"model": "fixed-rate", "users": 10, "rate": 2, "blocked": blocked}
    work.run(graph=CELL, traffic=traffic, colorers=["FF"],
             replications={"precision": 0.001, "of": "coverage"})
    (row,) = work.summary()
    assert row["coverage_low"] == row["coverage_high"] == coverage and row["replications"] == 10
