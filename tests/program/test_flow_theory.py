"""Flows and queues against exact results. Each estimate must lie within twice its own margin of the
exact value, and that margin must be small."""

import json
import math

import numpy
import pytest

from theory import coupled_cells, erlang_b, waiting_room

CELL = {"graph": {"model": "hex-grid", "rows": 1, "columns": 1}, "colors": 1, "colorers": ["FF"],
        "warmup": 200, "periods": 10_000, "replications": 20}
SHARED_CELL = CELL | {"sharing": True, "throughput": {"model": "fixed", "mbps": 20}}


def assert_agrees(row, measure, exact, within=0.05):
    margin = (row[f"{measure}_high"] - row[f"{measure}_low"]) / 2
    assert abs(row[measure] - exact) <= 2 * margin <= 2 * within * exact, (measure, row[measure])


def flows(rate, **size):
    return {"model": "flows", "rate": rate, "size": {"mean": 10, **size}}


def calls(erlangs, **keys):
    return {"model": "poisson", "erlangs": erlangs, "blocked": "wait", **keys}


def only_row(work, **keys):
    work.run(**keys)
    (row,) = work.summary()
    return row


@pytest.mark.parametrize("size", [{}, {"distribution": "deterministic"},
                                  {"distribution": "lognormal"}, {"distribution": "pareto"}])
@pytest.mark.parametrize("load", [0.3, 0.7])
def test_one_cell_is_processor_sharing_whatever_the_sizes(work, size, load):
    row = only_row(work, **SHARED_CELL, traffic=flows(2 * load, **size))
    assert_agrees(row, "flows", load / (1 - load))
    assert_agrees(row, "flow_time", 10 / (20 * (1 - load)))
    assert_agrees(row, "throughput", 20 * (1 - load))
    assert_agrees(row, "carried", 20 * load)
    assert row["overloaded"] == 0


def test_rates_that_depend_on_the_place_count_by_their_harmonic_mean(work):
    """Receivers lie evenly in a disc of 500 m, and the loss is 40 + 35 log10(d) dB."""
    distances = 500 * numpy.sqrt((numpy.arange(100_000) + 0.5) / 100_000)
    rates = 10 * numpy.log2(1 + 10 ** ((40 - 40 - 35 * numpy.log10(distances) + 95) / 10))
    capacity = 1 / numpy.mean(1 / rates)
    assert capacity < 0.75 * rates.mean()
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "sites", "path": work.write("site.csv", "x,y\n0,0\n"), "radius": 1},
        "radio": {"power": 40, "noise": -95, "cell_radius": 500,
                  "path_loss": {"model": "log-distance", "exponent": 3.5, "reference_loss": 40}},
        "throughput": {"model": "shannon", "bandwidth": 10}, "traffic": flows(0.06 * capacity)})
    assert_agrees(row, "flows", 0.6 / 0.4)
    assert_agrees(row, "flow_time", 10 / (0.4 * capacity))


def test_two_cells_that_slow_each_other_follow_their_markov_chain(work):
    powers = work.write("powers.csv", "from,to,power\nA,A,-70\nB,B,-73\nA,B,-80\nB,A,-75\n")
    noise = 10 ** -9.0

    def rate(signal, other=-math.inf):
        return 10 * math.log2(1 + 10 ** (signal / 10) / (noise + 10 ** (other / 10))) / 10

    expected = coupled_cells((1.5, 0.75), (rate(-70), rate(-73)), (rate(-70, -75), rate(-73, -80)))
    always_on = 1.5 / (rate(-70, -75) - 1.5) + 0.75 / (rate(-73, -80) - 0.75)
    assert expected.sum() < 0.5 * always_on
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "measured", "path": powers}, "radio": {"noise": -90},
        "throughput": {"model": "shannon", "bandwidth": 10},
        "traffic": flows(2.25) | {"weights": [2, 1]}})
    assert_agrees(row, "flows", expected.sum(), within=0.03)


def test_access_points_that_sense_each_other_follow_their_markov_chain(work):
    """Alone, one sends for θ / (1 + θ) of the time; beside the other, for θ / (1 + 2θ)."""
    peak = 25 / 3 * 234 / 13.6
    alone, together = (peak * 80 / (1 + senders * 80) / 10 for senders in (1, 2))
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "hex-grid", "rows": 1, "columns": 2}, "throughput": {"model": "csma"},
        "traffic": flows(9), "periods": 2000})
    assert_agrees(row, "flows", coupled_cells((4.5, 4.5), [alone] * 2, [together] * 2).sum(), 0.03)


def test_a_neighbor_takes_its_airtime_though_it_has_no_flows(work):
    sites = work.write("aps.csv", "site,x,y,channel,neighbor\nours,0,0,1,0\ntheirs,3,0,1,1\n")
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "sites", "path": sites}, "throughput": {"model": "csma"},
        "radio": {"signal": -40}, "traffic": flows(3), "periods": 2000})
    assert_agrees(row, "throughput", 25 / 3 * 234 / 13.6 * 80 / 161 - 30, within=0.02)
    assert work.dataset("site_arrivals")[..., 1].sum() == 0


def test_the_fifth_percentile_of_flows_that_wait_for_one_channel(work):
    """With one size, a flow gets that size over its time in an M/D/1 queue, whose waits have
    Erlang's distribution."""
    def chance_of_waiting_at_most(time):
        return 0.5 * sum((0.5 * (k - time)) ** k / math.factorial(k) * math.exp(0.5 * (time - k))
                         for k in range(int(time) + 1))

    slow_wait = next(time for time in numpy.arange(0, 9, 1e-3)
                     if chance_of_waiting_at_most(time) >= 0.95)
    keys = CELL | {"throughput": {"model": "fixed", "mbps": 10},
                   "traffic": flows(0.5, distribution="deterministic") | {"blocked": "wait"}}
    for length in ({}, {"periods": 200_000, "replications": 1}):
        row = only_row(work, **keys | length)
        assert_agrees(row, "throughput_p5", 10 / (1 + slow_wait), within=0.03)
        assert_agrees(row, "wait", 0.5)


def test_calls_that_take_turns_get_the_rate_over_their_number(work):
    """A call is with a Poisson number of others: over 6 of them for 3.4% of its time, and over 5
    for 8.4%."""
    row = only_row(work, **SHARED_CELL, traffic={"model": "poisson", "erlangs": 3})
    assert_agrees(row, "throughput", 20 * (1 - math.exp(-3)) / 3, within=0.01)
    assert row["throughput_p5"] == pytest.approx(20 / 7)


def test_flows_without_sharing_are_blocked_as_in_erlang_b(work):
    row = only_row(work, **CELL | {"colors": 3}, throughput={"model": "fixed", "mbps": 5},
                   traffic=flows(1, distribution="lognormal"))
    assert_agrees(row, "blocking", erlang_b(3, 2))
    assert row["throughput"] == pytest.approx(5) == row["throughput_p5"]


@pytest.mark.parametrize("graph", [CELL["graph"], {"model": "erdos-renyi", "density": 1}])
@pytest.mark.parametrize("colors, erlangs", [(2, 1), (10, 8)])
def test_a_queue_agrees_with_erlang_c(work, graph, colors, erlangs):
    waiting, _, _, length = waiting_room(colors, erlangs)
    assert (colors, erlangs) != (2, 1) or (waiting, length) == pytest.approx((1 / 3, 1 / 3))
    row = only_row(work, **CELL | {"colors": colors, "graph": graph}, traffic=calls(erlangs))
    assert_agrees(row, "blocking", waiting)
    assert_agrees(row, "wait", length / erlangs)


@pytest.mark.parametrize("erlangs, patience", [(3, 2), (8, 0.5)])
def test_a_queue_with_patience_agrees_with_erlang_a(work, erlangs, patience):
    waiting, giving_up, _, _ = waiting_room(4, erlangs, patience)
    row = only_row(work, **CELL | {"colors": 4},
                   traffic=calls(erlangs, patience={"mean": patience}))
    assert_agrees(row, "blocking", waiting)
    assert_agrees(row, "gave_up", giving_up)
    assert row["overloaded"] == 0


@pytest.mark.parametrize("room", [0, 3])
def test_a_full_queue_turns_users_away(work, room):
    row = only_row(work, **CELL | {"colors": 2}, traffic=calls(3, queue_limit=room))
    assert_agrees(row, "turned_away", waiting_room(2, 3, room=room)[2])


def dimension(work, *options, **keys):
    (row,) = json.loads(work.call("dimension", work.scenario(**keys), *options, "--format",
                                  "json").stdout)
    return row


def test_dimension_passes_overload_on_its_way_to_erlang_c(work):
    waits = {colors: waiting_room(colors, 5.5)[3] / 5.5 for colors in range(6, 12)}
    row = dimension(work, "--wait", 0.05, **CELL | {"periods": 2000}, traffic=calls(5.5))
    assert row["colors"] == min(colors for colors, wait in waits.items() if wait <= 0.05)
    assert row["certain"] == 1


@pytest.mark.parametrize("target, exact",
                         [(("--flow-time", 1.25), 1.2), (("--throughput", 15), 0.5)])
def test_dimension_finds_the_greatest_load_of_processor_sharing(work, target, exact):
    row = dimension(work, *target, "--load", **SHARED_CELL | {"periods": 3000}, traffic=flows(3))
    assert row["load"] == pytest.approx(exact, rel=0.03)
    assert 0.85 * exact < row["load_low"] <= exact <= row["load_high"] < 1.15 * exact


def test_the_search_for_a_load_rises_from_one_at_which_no_flow_comes(work):
    row = dimension(work, "--flow-time", 50, "--load", **SHARED_CELL | {
        "periods": 100, "warmup": 0, "replications": 1}, traffic=flows(0.0001))
    assert row["load"] == pytest.approx(0.1024, rel=0.01)


def test_dimension_finds_the_greatest_load_of_erlang_b(work):
    row = dimension(work, "--blocking", 0.02, "--load", **CELL | {"colors": 10, "periods": 2000},
                    traffic={"model": "poisson", "erlangs": 1})
    assert erlang_b(10, row["load_low"]) <= 0.02 <= erlang_b(10, row["load_high"])
    assert row["load"] == pytest.approx(5.084, rel=0.03)


@pytest.mark.parametrize("measure, keys", [
    ("flow_time", SHARED_CELL | {"traffic": flows(1)}),
    ("throughput_p5", SHARED_CELL | {"traffic": flows(1)}),
    ("wait", CELL | {"traffic": calls(0.5)}),
    ("gave_up", CELL | {"traffic": calls(1, patience={"mean": 1})}),
    ("dropping", CELL | {"graph": CELL["graph"] | {"rows": 2, "columns": 2, "reuse_distance": 1},
                         "traffic": {"model": "poisson", "erlangs": 1, "dwell": {"mean": 1}}})])
def test_precision_takes_the_measures_of_flows_and_queues(work, measure, keys):
    row = only_row(work, **keys | {"periods": 300,
                                   "replications": {"precision": 0.03, "of": measure}})
    assert row["replications"] > 10
    assert row[f"{measure}_high"] <= 1.031 * row[measure]


@pytest.mark.parametrize("load, is_overloaded", [(0.8, False), (0.93, False), (1.06, True),
                                                 (1.5, True)])
@pytest.mark.parametrize("kind", ["flows", "calls"])
def test_overload_is_said_in_place_of_a_mean(work, kind, load, is_overloaded):
    keys = (SHARED_CELL | {"traffic": flows(2 * load)} if kind == "flows"
            else CELL | {"colors": 2, "traffic": calls(2 * load)})
    said = work.warnings(**keys | {"periods": 5000, "replications": 6})
    (row,) = work.summary()
    assert ("past capacity, or too near" in said) == is_overloaded == bool(row["overloaded"])
    assert (row["flow_time" if kind == "flows" else "wait"] is None) == is_overloaded
    assert ("overloaded" in work.call("summary", "study.h5").stdout) == is_overloaded


@pytest.mark.parametrize("load, periods, is_overloaded", [(0.9, 15, False), (0.95, 150, False),
                                                          (1.08, 150, True)])
def test_a_slight_overload_of_many_sites_is_told_from_their_filling(work, load, periods,
                                                                    is_overloaded):
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "hex-grid", "rows": 10, "columns": 10}, "warmup": 0, "periods": periods,
        "traffic": flows(100 * 2 * load), "replications": 4})
    assert row["overloaded"] == is_overloaded


@pytest.mark.parametrize("mean_load, is_overloaded", [(0.8, False), (1.2, True)])
def test_a_rush_hour_is_overload_only_if_the_whole_day_is(work, mean_load, is_overloaded):
    traffic = flows(2 * mean_load) | {"profile": [0.2, 1.8], "cycle": 600}
    row = only_row(work, **SHARED_CELL | {"periods": 3000, "warmup": 0, "replications": 3},
                   traffic=traffic)
    assert row["overloaded"] == is_overloaded


@pytest.mark.parametrize("holding", [{"distribution": "lognormal", "sigma": 2},
                                     {"distribution": "pareto", "shape": 1.5}])
def test_long_calls_are_seldom_taken_for_overload(work, holding):
    """A run may end during a call that has lasted for a third of it."""
    data = work.run(**CELL | {"replications": 100}, traffic=calls(0.7, holding=holding))
    assert data["overloaded"].sum() <= 5 and work.summary()[0]["overloaded"] == 0


def test_one_overloaded_site_among_many_is_found(work):
    row = only_row(work, **SHARED_CELL | {
        "graph": {"model": "hex-grid", "rows": 6, "columns": 6}, "periods": 1500, "replications": 2,
        "traffic": flows(0.5 * 40) | {"hot_spots": [8], "hot_factor": 5}})
    assert row["overloaded"] == 1
