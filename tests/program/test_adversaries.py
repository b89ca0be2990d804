"""Propositions 1, 2, 3 and 5, late coloring, and the measures that need the optimum."""

import json
import math

import pytest

from harness import rows

ONLINE = ["FF", "NF", "RANDOM", "LF", "DSATUR", "RLF", "LF+SR", "LF+SRP", "LF+10TS", "PACK",
          "PACK+CHAIN", "PACK+DEEP", "PACK+OVERLOAD"]


def play(work, proposition, colorers, **keys):
    work.run(graph=None, traffic={"model": "adversary", "proposition": proposition}, periods=None,
             replications=1, colorers=colorers, **keys)
    return work.summary()


@pytest.mark.parametrize("proposition, size", [(1, lambda n: n), (2, math.sqrt)])
def test_no_online_colorer_passes_the_proved_ratio(work, proposition, size):
    for row in play(work, proposition, ONLINE, sweep={"colors": [1, 3], "traffic.users": [16, 49]}):
        bound = row["colors"] / (size(row["traffic.users"]) - 1)
        assert row["ratio_bound"] == pytest.approx(bound)
        assert row["proved"] == 1
        assert row["ratio"] <= bound + 1e-12
        if row["colorer"] == "FF" and proposition == 1:
            assert row["ratio"] == pytest.approx(bound)


def test_waiting_does_not_pass_the_ratio_of_proposition_3(work):
    patient = [{"preset": name, "hold": hold} for name in ("FF", "PACK+CHAIN") for hold in (1, 3)]
    for row in play(work, 3, ONLINE + patient, colors=3, sweep={"late_penalty": [1, 2, 30],
                                                                "traffic.users": [20]}):
        bound = (3 + 16 / row["late_penalty"]) / 19
        assert row["ratio_bound"] == pytest.approx(bound)
        assert row["ratio"] <= bound + 1e-12, row["colorer"]


def test_a_user_colored_j_periods_late_earns_p_to_the_minus_j(work):
    work.run(graph={"model": "erdos-renyi", "density": 0}, late_penalty=2, periods=None,
             traffic={"model": "reveal", "users": 5}, colorers=["FF", {"preset": "FF", "hold": 2}])
    at_once, late = work.summary()
    assert (at_once["profit"], at_once["wait"]) == (5, 0)
    waits = [2, 2, 2, 1, 0]  # at the last cluster, nothing is left to wait for
    assert late["profit"] == sum(2**-wait for wait in waits)
    assert late["wait"] == sum(waits) / 5


def test_on_the_hard_graph_the_heuristics_color_k_and_the_optimum_all_but_one(work):
    work.run(graph={"model": "clique-stable"}, traffic={"model": "reveal", "cluster": "n"},
             periods=None, colorers=["LF", "DSATUR", "RLF", "OPT"], sweep={"graph.stable": [2, 9]},
             cases=[{"colors": k, "graph.clique": k} for k in (1, 2, 5)])
    for row in work.summary():
        optimum = row["colors"] + row["graph.stable"] - 1
        assert row["final"] == (optimum if row["colorer"] == "OPT" else row["colors"])
        assert row["ratio"] == row["ratio_worst"] == pytest.approx(row["final"] / optimum)
    assert "OPT (offline)" in work.call("summary", "study.h5").stdout


def test_the_ratio_is_taken_period_by_period(work):
    data = work.run(colors=3, colorers=["LF", "OPT"])
    ratios = data["colored"][0, 0] / data["colored"][0, 1]
    row = work.summary()[0]
    assert (row["ratio"], row["ratio_worst"]) == pytest.approx((ratios.mean(), ratios.min()))
    assert ratios.max() <= 1 and row["proved"] == 1


def test_a_bound_is_not_passed_off_as_the_optimum(work):
    data = work.run(colors=3, colorers=["OPT", {"preset": "OPT", "work_limit": 0}])
    exact, (low, high) = data["colored"][0, 0], (data[f"optimum_{end}"][0, 1]
                                                 for end in ("low", "high"))
    assert (low <= exact).all() and (exact <= high).all() and (low < high).any()
    assert "not proved" in work.call("summary", "study.h5").stderr


def test_arpd_profile_and_share_of_changes_follow_their_definitions(work):
    data = work.run(traffic={"model": "reveal", "cluster": 2}, periods=None, replications=9,
                    cases=[{"traffic.users": 10}, {"traffic.users": 16}])
    short = 100 * (1 - data["colored"].max(axis=3) / data["present"].max(axis=3))
    found = json.loads(work.call("compare", "study.h5", "--format", "json").stdout)
    for row, own in zip(found, short.swapaxes(0, 1), strict=True):
        assert [row["arpd"], row["arpd_best"], row["arpd_worst"], row["solved"]] == pytest.approx(
            [own.mean(), own.min(axis=1).mean(), own.max(axis=1).mean(), 100 * (own == 0).mean()])
    work.run()
    row = rows(work.call("summary", "study.h5", "--format", "csv").stdout)[1]
    assert float(row["change_share"]) == pytest.approx(float(row["changes"]) / (12 * (20 - 3)))


def test_missing_dimacs_files_are_said_with_their_source(work):
    work.call("init", "table-3")
    assert "published at https://" in work.refuse("run", "table-3.yaml")


def test_in_continuous_time_a_hold_ends_on_time(work):
    work.run(colors=30, traffic={"model": "poisson", "erlangs": 2}, late_penalty=2, periods=3000,
             colorers=[{"preset": "FF", "hold": 0.25}])
    (row,) = work.summary()
    assert row["wait"] == pytest.approx(0.25)
    assert row["blocking"] == pytest.approx(1 - math.exp(-0.25), rel=0.05)  # the shorter calls
