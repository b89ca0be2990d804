"""Under `sharing` everyone is served, and the interference is that of theory and brute force."""

import itertools
import json
import random

import numpy as np
import pytest

from harness import BUILD, dimacs, rows
from weighted import WeightedNetwork, turan_conflicts

AT_ONCE = {"model": "reveal", "cluster": "n"}
CELL = {"model": "hex-grid", "rows": 1, "columns": 1}
REGIME = {"colors": 4, "graph": {"model": "erdos-renyi", "density": 0.25}, "sharing": True,
          "traffic": {"model": "fixed-rate", "users": 50, "rate": 5}, "warmup": 50}
optimised = pytest.mark.skipif(BUILD.name == "sanitize", reason="it takes many periods")


def final_interference(data):
    return data["interference"][0, :, 0, -1]


@pytest.mark.parametrize("seed", range(10 if BUILD.name == "sanitize" else 60))
def test_the_optimum_is_that_of_brute_force_and_its_bounds_hold(work, seed):
    network = WeightedNetwork(random.Random(seed), with_rules=seed % 2)
    unserved, least = min((plan.count(0), network.cost(plan)) for plan in network.plans(lowest=0)
                          if not network.violations(plan))
    data = work.run(**network.keys(work), traffic=AT_ONCE, replications=1,
                    colorers=["OPT", {"name": "hasty", "preset": "OPT", "work_limit": 0}])
    served, low, high, found, bound = (data[name][0, :, 0, -1] for name in (
        "colored", "optimum_low", "optimum_high", "interference", "interference_bound"))
    assert served[0] == low[0] == high[0] == network.size - unserved
    assert [found[0], bound[0]] == pytest.approx([least, least], abs=1e-9)
    assert low[1] <= network.size - unserved <= high[1] and bound[1] <= least + 1e-9


@pytest.mark.parametrize("users, colors", [(7, 3), (9, 2), (10, 4), (3, 5)])
def test_a_clique_has_turans_number_of_conflicts(work, users, colors):
    path = work.write("clique.col", dimacs(users, list(itertools.combinations(range(users), 2))))
    data = work.run(graph={"model": "file", "path": path}, traffic={"model": "reveal"},
                    periods=None, colors=colors, sharing=True,
                    colorers=["LEAST", "LEAST+SEARCH", "FF", "OPT"])
    assert (data["interference"][..., -1] == turan_conflicts(users, colors)).all()
    assert (data["interference_bound"][0, 3, :, -1] == turan_conflicts(users, colors)).all()
    assert data["blocked"].sum() == 0 == data["changes"].sum()


def test_an_optimum_that_is_not_proved_says_so(work):
    keys = REGIME | {"warmup": 0, "periods": 2, "replications": 1,
                     "colorers": [{"name": "OPT", "preset": "OPT", "work_limit": 1000}]}
    assert "interference_bound" in work.warnings(**keys)
    assert (work.data()["interference_bound"] < work.data()["interference"]).all()
    assert work.summary()[0]["proved"] == 0


@pytest.mark.parametrize("holding", ["exponential", "deterministic"])
def test_one_color_in_one_cell_has_the_pairs_of_a_poisson_number(work, holding):
    """With N calls at A Erlangs, E[N (N - 1) / 2] = A² / 2, whatever their lengths."""
    work.run(colors=1, graph=CELL, sharing=True, colorers=["LEAST"], warmup=20, periods=500,
             replications=10,
             traffic={"model": "poisson", "erlangs": 3, "holding": {"distribution": holding}})
    row = work.summary()[0]
    assert abs(row["interference"] - 4.5) < row["interference_high"] - row["interference_low"] < 0.6


def test_in_continuous_time_it_is_the_mean_over_the_period(work):
    calls = work.write("calls.csv", "start,duration,site\n0.25,1.5,A\n0.5,0.25,A\n0.5,1,A\n")
    data = work.run(colors=1, graph=None, traffic={"model": "trace", "path": calls}, periods=2,
                    sharing=True, colorers=["LEAST"], replications=1)
    assert list(data["interference"][0, 0, 0]) == [3 * 0.25 + 0.25, 0.5]


def test_the_least_cost_is_never_worse_than_random_colors_are_in_the_mean(work):
    draw = random.Random(1)
    edges = [pair for pair in itertools.combinations(range(40), 2) if draw.random() < 0.5]
    data = work.run(graph={"model": "file", "path": work.write("g.col", dimacs(40, edges))},
                    traffic={"model": "reveal"}, periods=None, colors=3, sharing=True,
                    colorers=["LEAST"], replications=20)
    assert (data["interference"][..., -1] <= len(edges) / 3).all()


@optimised
def test_the_regime_meets_the_independent_figures(work):
    """Another program found 36.9 conflicts without changes. With long annealing at a price of 0.9,
    it found 19.5 conflicts and 2.94 changes, which is 22.15 in all."""
    search = {"name": "search", "preset": "LEAST+SEARCH", "change_price": 0.9}
    data = work.run(**REGIME, periods=1500, replications=4, colorers=["LEAST", search])
    least, found = data["interference"][0].mean(axis=(1, 2))
    assert least == pytest.approx(36.9, abs=0.5)
    assert 21.5 < found + 0.9 * data["changes"][0, 1].mean() < 22.8


def test_a_higher_price_and_a_budget_buy_fewer_changes(work):
    colorers = [{"name": f"c{i}", "preset": "LEAST+SEARCH", **keys} for i, keys in enumerate([
        {"change_price": 0.4}, {"change_price": 1.5}, {"change_price": 1000},
        {"change_price": 0, "change_budget": 0.2}])]
    data = work.run(**REGIME | {"warmup": 0}, periods=40, replications=1, colorers=colorers)
    changes, conflicts = (data[name][0, :, 0].sum(axis=1) for name in ("changes", "interference"))
    assert changes[0] > changes[1] > changes[2] == 0 and conflicts[0] < conflicts[1] < conflicts[2]
    assert 0 < changes[3] <= 0.2 * (50 + 40 * 5) and conflicts[3] < conflicts[2]


def test_under_a_radio_a_pair_costs_what_each_hears_of_the_other(work):
    powers = "from,to,power\nA,A,-50\nB,B,-60\nA,B,-70\nB,A,-80\n"
    keys = {"graph": {"model": "measured", "path": work.write("powers.csv", powers)},
            "traffic": AT_ONCE, "periods": None, "sharing": True, "colorers": ["LEAST", "OPT"],
            "radio": {"sinr": 5, "leakage": [-20]}, "replications": 1}
    for colors, share in (1, 1), (2, 0.01), (3, 0):
        assert final_interference(work.run(**keys, colors=colors)) == pytest.approx(
            [share * (0.1 + 0.001)] * 2, rel=1e-6)


def test_a_pairs_cost_is_capped_after_the_leakage(work):
    powers = work.write("powers.csv", "from,to,power\nA,A,-70\nB,B,-70\nA,B,-10\n")
    keys = {"graph": {"model": "measured", "path": powers}, "traffic": AT_ONCE, "periods": None,
            "sharing": True, "colorers": ["LEAST"], "radio": {"sinr": 5, "leakage": [-40]}}
    for colors, cost in (1, 1000), (2, 100):
        assert final_interference(work.run(**keys, colors=colors)) == pytest.approx([cost])


def test_only_the_hard_rules_block(work):
    data = work.run(colors=3, graph=CELL, sharing=True, colorers=["LEAST", "FCA", "RLF"],
                    traffic={"model": "fixed-rate", "users": 5, "rate": 1},
                    sweep={"spectrum.separation.same_site": [0, 1]})
    assert (data["colored"][0] == 5).all() and (data["colored"][1] == 3).all()


def test_a_pair_with_two_weights_needs_a_key(work):
    graph = {"model": "file", "weights": True,
             "path": work.write("links.csv", "source,target,weight\na,b,1\nb,a,3\nb,c,0.5\n")}
    keys = {"traffic": AT_ONCE, "periods": None, "sharing": True, "colors": 1, "colorers": ["FF"]}
    assert "repeated: sum" in work.refuse("run", work.scenario(graph=graph, **keys))
    for repeated, total in ("sum", 4.5), ("max", 3.5), ("mean", 2.5):
        assert final_interference(work.run(graph=graph | {"repeated": repeated}, **keys)) == [total]


def test_a_weight_under_another_heading_draws_a_warning(work):
    graph = {"model": "file", "weights": True,
             "path": work.write("links.csv", "source,target,distance\na,b,500\n")}
    assert "took 'distance' as what sharing" in work.warnings(graph=graph, sharing=True)
    graph["columns"] = {"weight": "distance"}
    assert "took" not in work.warnings(graph=graph, sharing=True)


def test_the_tables_and_the_log_have_the_interference(work):
    data = work.run(sharing=True, colors=2, colorers=["LEAST", "LEAST+SEARCH"])
    means = data["interference"][0].mean(axis=(1, 2))
    assert [row["interference"] for row in work.summary()] == pytest.approx(means)
    assert work.summary("--versus", "LEAST")[-1]["interference"] == pytest.approx(np.diff(means)[0])
    compared = json.loads(work.call("compare", "study.h5", "--format", "json").stdout)
    assert [row["interference"] for row in compared] == pytest.approx(means)
    logged = [row for row in rows(work.replay("LEAST")) if row["event"] == "interference"]
    assert float(logged[-1]["value"]) == data["interference"][0, 0, 0, -1]


@optimised
@pytest.mark.parametrize("kind", ["auto", "series", "tradeoff"])
def test_the_figures_show_the_interference(work, kind):
    work.run(sharing=True, colors=2, colorers=["LEAST", "LEAST+SEARCH"])
    work.call("plot", "study.h5", "--kind", kind, "-o", "figure.svg")
    assert "interference" in (work.folder / "figure.svg").read_text()


def test_dimension_finds_the_fewest_colors_for_an_interference(work):
    work.scenario(graph=CELL, traffic={"model": "fixed-rate", "users": 12, "rate": 1}, sharing=True,
                  colorers=["LEAST"])
    found = work.call("dimension", "study.yaml", "--interference", 10, "--format", "json").stdout
    assert turan_conflicts(12, 5) <= 10 < turan_conflicts(12, 4)
    assert json.loads(found)[0]["colors"] == 5


@pytest.mark.parametrize("keys, words", [
    ({"colorers": [{"preset": "FF", "guard": 1}]}, "everyone is served"),
    ({"graph": CELL, "radio": {"sinr": 9, "rule": "admit"}}, "use `audit`"),
    ({"graph": CELL, "radio": {"sinr": 9}, "sharing": {"adjacent": [0.5]}}, "radio.leakage"),
    ({"graph": None, "periods": None,
      "traffic": {"model": "adversary", "proposition": 1, "users": 9}}, "adversary"),
    ({"sharing": {"adjacent": [2]}}, "sharing.adjacent"),
    ({"sharing": None, "spectrum": {"separation": {"adjacent": 0}}}, "separation.adjacent")])
def test_what_cannot_go_with_sharing_is_refused(work, keys, words):
    assert words in work.refuse("run", work.scenario(**{"sharing": True} | keys))
