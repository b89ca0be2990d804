"""Intervals keep their promise where few calls are lost, and in bursts."""

import pytest

from theory import erlang_b, two_cells

SEEDS = 1000
CELL = {"model": "erdos-renyi", "density": 1}
PAIR = {"model": "hex-grid", "rows": 1, "columns": 2, "reuse_distance": 1}
METHODS = pytest.mark.parametrize("replications", [10, 1], ids=["runs", "batches"])


def check_coverage(folder, measure, exact, trials_a_period, events, replications, **keys):
    periods = round(events / exact / trials_a_period / replications)
    folder.run(**keys, warmup=8, periods=periods, replications=replications, colorers=["FF"],
               sweep={"seed": {"from": 1, "to": SEEDS}})
    covered = sum(row[measure + "_low"] is not None
                  and row[measure + "_low"] <= exact <= row[measure + "_high"]
                  for row in folder.summary()) / SEEDS
    print(f"{measure}, {events} events, {replications} x {periods} periods: {covered}")
    assert 0.92 <= covered <= (0.985 if events >= 19 else 1)


@METHODS
@pytest.mark.parametrize("events, colors", [(1, 22), (4, 21), (19, 19), (71, 17), (1000, 11)])
def test_intervals_hold_erlang_b(work, events, colors, replications):
    check_coverage(work, "blocking", erlang_b(colors, 10), 10, events, replications, graph=CELL,
                   colors=colors, traffic={"model": "poisson", "erlangs": 10})


@METHODS
@pytest.mark.parametrize("events, colors", [(1, 11), (4, 10), (19, 9), (71, 7), (1000, 3)])
def test_intervals_hold_the_dropping_of_two_cells(work, events, colors, replications):
    traffic = {"model": "poisson", "erlangs": 3, "dwell": {"mean": 0.5}}
    check_coverage(work, "dropping", *two_cells(colors, 3, 2), events, replications, graph=PAIR,
                   colors=colors, traffic=traffic)


def test_intervals_hold_in_a_large_cell_whose_bursts_are_long(work):
    check_coverage(work, "blocking", erlang_b(122, 100), 100, 19, 3, graph=CELL, colors=122,
                   traffic={"model": "poisson", "erlangs": 100})


@pytest.mark.parametrize("colors, few", [(30, True), (22, True), (12, False)])
def test_too_few_events_are_said(work, colors, few):
    keys = {"graph": CELL, "traffic": {"model": "poisson", "erlangs": 10}, "warmup": 10,
            "periods": 100, "replications": 10, "colorers": ["FF"]}
    work.run(**keys, colors=colors)
    assert ("too few calls" in work.call("summary", "study.h5").stderr) == few
    found = work.call("dimension", "study.yaml", "--blocking", 0.2, "--from", colors)
    assert ("too few calls" in found.stderr) == few
