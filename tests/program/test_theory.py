"""Simulation against queueing theory. Each tolerance is below 2% of the value."""

import itertools
import math

import pytest

from harness import SHARED, dimacs, needs_shared
from theory import erlang_b, guarded_cell, product_form_blocking

CELL = {"model": "erdos-renyi", "density": 1}
GRID = {"model": "hex-grid", "rows": 7, "columns": 7, "reuse_distance": 3}


def long_run(work, graph, traffic, periods, colorers=("FF",), **keys):
    work.run(graph=graph, traffic={"model": "poisson", **traffic}, warmup=100, periods=periods,
             replications=10, colorers=colorers, **keys)
    return work.summary()


def test_the_formula_gives_the_tabulated_value():
    assert erlang_b(10, 10) == pytest.approx(0.214582, abs=1e-6)


@pytest.mark.parametrize("law", ["exponential", "deterministic", "uniform", "lognormal", "pareto"])
def test_one_cell_blocks_as_erlang_b(work, law):
    traffic = {"rate": 40, "holding": {"distribution": law, "mean": 0.25}}
    (row,) = long_run(work, CELL, traffic, 10000, colors=10)
    assert row["blocking"] == pytest.approx(erlang_b(10, 10), rel=0.01)
    assert row["colored"] == pytest.approx(10 * (1 - erlang_b(10, 10)), rel=0.01)


def test_without_interference_the_population_is_rate_times_holding(work):
    graph = {"model": "erdos-renyi", "density": 0}
    (row,) = long_run(work, graph, {"rate": 12, "holding": {"mean": 2.5}}, 5000, colors=1)
    assert row["blocking"] == 0
    assert row["colored"] == pytest.approx(30, rel=0.01)


def test_one_color_gives_the_hard_core_model(work):
    edges = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)]
    graph = {"model": "file", "path": work.write("g.col", dimacs(6, edges))}
    long_run(work, graph, {"erlangs": 0.8}, 50000, colors=1)
    exact = product_form_blocking(6, 1, 0.8, lambda n: all(n[a] + n[b] < 2 for a, b in edges))
    assert work.site_blocking() == pytest.approx(exact, rel=0.01)


def test_deep_recoloring_repacks_three_sites_perfectly(work):
    line = {"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2}
    long_run(work, line, {"erlangs": 1}, 60000, colors=2, colorers=["PACK+DEEP"])
    exact = product_form_blocking(3, 2, 1, lambda n: max(n[0], n[2]) + n[1] <= 2)
    assert exact == pytest.approx([15 / 43, 23 / 43, 15 / 43])
    assert work.site_blocking() == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("erlangs, expected", [(10, [0.2146, 0.2057, 0.2028]),
                                               (7.5, [0.0995, 0.0812, 0.0744])])
def test_the_classic_grid_gives_the_independent_figures(work, erlangs, expected):
    rows = long_run(work, GRID, {"erlangs": erlangs}, 2000, ["FCA", "RANDOM", "FF"], colors=70)
    assert expected[0] == pytest.approx(erlang_b(10, erlangs), abs=1e-4)
    for row, blocking in zip(rows, expected, strict=True):
        allowed = 0.0005 + row["blocking_high"] - row["blocking"]  # their interval, and ours
        assert abs(row["blocking"] - blocking) < allowed < 0.02 * blocking


def test_a_hot_spot_blocks_by_its_own_load(work):
    graph = {"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 1}
    traffic = {"erlangs": 2, "weights": [1, 1.5, 1], "hot_spots": [3], "hot_factor": 4}
    long_run(work, graph, traffic, 50000, colors=2)
    assert work.site_blocking() == pytest.approx([erlang_b(2, a) for a in (2, 3, 8)], rel=0.01)


def test_guard_channels_follow_the_birth_and_death_chain(work):
    """Among many cells that do not interfere, hand-offs into each are nearly a Poisson stream."""
    graph = {"model": "hex-grid", "rows": 12, "columns": 12, "reuse_distance": 1, "wrap": True}
    colorers = [{"preset": "FF", "guard": 1}, {"preset": "FCA", "guard": 1}]
    rows = long_run(work, graph, {"erlangs": 4, "dwell": {"mean": 4}}, 300, colorers, colors=3)
    moving = 0
    for _ in range(50):  # a stay ends at rate 1.25, and a fifth of the stays in a hand-off
        blocking, dropping = guarded_cell(3, 1, 4 / 1.25, moving)
        moving = (4 / 1.25 * (1 - blocking) + moving * (1 - dropping)) / 5
    for row in rows:
        assert row["blocking"] == pytest.approx(blocking, rel=0.01)
        assert row["dropping"] == pytest.approx(dropping, rel=0.1)  # "nearly" shows here


def test_a_profile_scales_the_arrivals(work):
    traffic = {"model": "poisson", "rate": 1000, "profile": [1, 0, 3], "cycle": 6,
               "holding": {"mean": 0.001}}
    data = work.run(graph=CELL, traffic=traffic, periods=12, replications=200, colorers=["FF"])
    expected = [1000, 1000, 0, 0, 3000, 3000] * 2
    assert list(data["arrivals"][0, 0].mean(axis=0)) == pytest.approx(expected, rel=0.01)


def test_calls_hand_off_once_a_dwell_time(work):
    traffic = {"erlangs": 1, "holding": {"mean": 2}, "dwell": {"mean": 0.5}}
    (row,) = long_run(work, GRID, traffic, 2000, colors=200)
    assert row["handoffs"] == pytest.approx(49 * 2000 / 0.5, rel=0.01)
    assert row["dropping"] == row["changes"] == 0


def test_on_a_torus_two_users_meet_by_the_area_of_the_disc(work):
    graph = {"model": "geometric", "radius": 0.4, "width": 2, "wrap": True}
    data = work.run(graph=graph, traffic={"model": "reveal", "users": 2, "cluster": 2}, colors=1,
                    periods=None, replications=300000, colorers=["FF"])
    assert data["blocked"].mean() == pytest.approx(math.pi * 0.4**2 / 2, rel=0.01)


@needs_shared
def test_the_real_files_give_their_known_answers(work):
    folder = SHARED / "data/wireless"
    for name, radius, edges in [("nyc_wifi_hotspot_locations.csv", 100, 3239),
                                ("melbourne_cbd_optus_sites.csv", 200, 432)]:
        assert work.graph_facts(folder / name, "--radius", radius)["edges"] == edges
    data = work.run(graph=None, periods=None, replications=1, colorers=["FF", "PACK+CHAIN"],
                    traffic={"model": "trace", "path": str(folder / "ntu_highway_calls.csv")},
                    sweep={"colors": [10, 5]})
    assert list(itertools.chain(*data["blocked"].sum(axis=(2, 3)))) == [60, 60, 2053, 2053]
