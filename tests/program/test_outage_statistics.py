"""Warm-ups and intervals where outages are slow or rare."""

import itertools
import random

import numpy as np
import pytest
from scipy import stats

from harness import rows
from theory import erlang_b, stationary

CELL = {"model": "hex-grid", "rows": 1, "columns": 1}
SEEDS = 400


def one_cell(colors, load, rate, mean):
    """The exact measures of a cell with RANDOM, from the chain over usable and busy colors. Calls
    end at rate 1. An evicted call takes another color if one is free."""
    states = [(usable, busy) for usable in range(colors + 1) for busy in range(usable + 1)]
    rates = np.zeros((len(states), len(states)))
    for usable, busy in states:
        steps = [((usable, busy + 1), load), ((usable, busy - 1), busy),
                 ((usable + 1, busy), (colors - usable) / mean),
                 ((usable - 1, min(busy, usable - 1)), usable * rate)]
        for target, speed in steps:
            if target in states:
                rates[states.index((usable, busy)), states.index(target)] += speed
    shares = dict(zip(states, stationary(rates)))
    blocking = sum(shares[full, full] for full in range(colors + 1))
    cut_off = sum(shares[full, full] * full * rate for full in range(colors + 1))
    return {"blocking": blocking, "cut_off": cut_off / (load * (1 - blocking)),
            "colored": sum(share * busy for (_, busy), share in shares.items())}


def slow_outages(**duration):
    return {"graph": CELL, "traffic": {"model": "poisson", "erlangs": 5}, "colorers": ["FF"],
            "spectrum": {"outages": {"rate": 1e-4, "duration": {"mean": 3000, **duration}}},
            "warmup": "auto", "periods": 200, "replications": 50}


@pytest.mark.parametrize("law", ["exponential", "deterministic", "uniform", "lognormal"])
def test_the_automatic_warmup_waits_for_slow_outages(work, law):
    """They are so slow that the cell is Erlang's for each number of usable colors."""
    exact = sum(stats.binom.pmf(usable, 10, 1 / 1.3) * erlang_b(usable, 5) for usable in range(11))
    assert "long-run" not in work.warnings(**slow_outages(distribution=law), colors=10)
    row = work.summary()[0]
    assert abs(row["blocking"] - exact) < row["blocking_high"] - row["blocking_low"] < exact


def test_dimension_waits_for_slow_outages(work):
    exact = {colors: one_cell(colors, 5, 1e-4, 3000)["blocking"] for colors in (10, 13, 14)}
    assert exact[10] == pytest.approx(0.1003, abs=1e-4) and exact[14] < 0.02 < exact[13]
    work.scenario(**slow_outages() | {"replications": 400})
    found = rows(work.call("dimension", "study.yaml", "--blocking", 0.02, "--from", 12,
                           "--format", "csv").stdout)[0]
    assert found["colors"] == "14" or (found["colors"], found["certain"]) == ("15", "0")


@pytest.mark.parametrize("keys, words", [
    (slow_outages() | {"warmup": 100}, "set `warmup: 14000`"),
    (slow_outages() | {"warmup": 100, "traffic": {"model": "poisson", "erlangs": 5,
                                                  "profile": [1, 2]}}, "set `warmup: 14000`"),
    (slow_outages(mean=1e9), "no warm-up can mend that"),
    (slow_outages() | {"spectrum": None, "traffic": {
        "model": "poisson", "erlangs": 5, "holding": {"distribution": "pareto", "shape": 1.2}}},
     "a run begins without calls")])
def test_a_start_that_the_warmup_does_not_outlast_is_said(work, keys, words):
    assert words in work.warnings(**keys) and words in work.call("summary", "study.h5").stderr


def check_intervals(folder, exact, **keys):
    """Those that are given cover at their level, and the others have a reason. Returns the share
    that was given, by measure."""
    folder.run(**keys, colorers=["RANDOM"], sweep={"seed": {"from": 1, "to": SEEDS}})
    summary = folder.summary()
    said = folder.call("summary", "study.h5").stderr
    given = {}
    for measure, value in exact.items():
        covers = [row[measure + "_low"] <= value <= row[measure + "_high"] for row in summary
                  if row[measure + "_low"] is not None]
        print(f"{measure}: {sum(covers)} of {len(covers)} cover")
        given[measure] = len(covers) / SEEDS
        # Student's interval covers a skewed mean a little less often than it says.
        assert not covers or stats.binom.cdf(sum(covers), len(covers), 0.93) > 1e-3, (measure, keys)
        if keys["replications"] > 1 or not covers:
            assert len(covers) == SEEDS or "outages" in said
    return given


@pytest.mark.parametrize("strikes, replications", itertools.product([1, 5, 60], [10, 1]))
def test_intervals_allow_for_a_strike_that_cuts_off_many_calls(work, strikes, replications):
    """All cells lose the color at once. Each on its own follows the chain."""
    rate = strikes / 2 / 400
    exact = one_cell(2, 1, rate, 1)
    exact["colored"] *= 50
    given = check_intervals(
        work, exact, colors=2, warmup=8, periods=400 // replications,
        graph=CELL | {"rows": 5, "columns": 10, "reuse_distance": 1}, replications=replications,
        traffic={"model": "poisson", "erlangs": 1}, spectrum={"outages": {"rate": rate}})
    assert given["blocking"] > 0.9 and (given["cut_off"] > 0.9) == (strikes == 60)


@pytest.mark.parametrize("seed", range(12))
def test_intervals_cover_or_are_withheld_under_drawn_outages(work, seed):
    draw = random.Random(seed)
    colors, replications = draw.randint(1, 6), draw.choice([1, 5, 20])
    load, mean = colors * draw.choice([0.1, 0.3, 1]), draw.choice([0.5, 10, 50])
    rate = draw.choice([0.5, 2, 8, 40, 100]) / colors / 4000
    given = check_intervals(
        work, one_cell(colors, load, rate, mean), colors=colors, graph=CELL, warmup=300,
        periods=4000 // replications, replications=replications,
        traffic={"model": "poisson", "erlangs": load},
        spectrum={"outages": {"rate": rate, "duration": {"mean": mean}}})
    assert replications == 1 or given["blocking"] == 1


def test_precision_adds_runs_until_there_are_enough_outages(work):
    work.run(graph=CELL, traffic={"model": "poisson", "erlangs": 2}, colorers=["FF"], periods=100,
             warmup=10, spectrum={"outages": {"rate": 0.001}},
             replications={"precision": 0.5, "of": "colored"})
    row = work.summary()[0]
    assert row["replications"] * 4 * 0.001 * 101 >= 30 and row["colored_low"] is not None


@pytest.mark.parametrize("colorer", ["FCA", {"preset": "FF", "guard": 6}])
def test_intervals_allow_for_an_outage_of_the_only_color_that_a_colorer_would_take(work, colorer):
    """Seven cells that all interfere share seven colors, and nearly all calls are at one. They are
    so short that a call is blocked just while its color, or for the guard any, is out."""
    traffic = {"model": "poisson", "rate": 5, "holding": {"mean": 1e-5}, "weights": [1] + [0] * 6}
    outages = {"rate": 0.002, "colors": [1], "duration": {"mean": 50, "distribution": "uniform"}}
    work.run(graph={"model": "clique-stable", "clique": 7, "stable": 0}, colors=7, traffic=traffic,
             spectrum={"outages": outages}, colorers=[colorer], warmup=200, periods=100,
             replications=5, sweep={"seed": {"from": 1, "to": SEEDS}})
    covered = sum(row["blocking_low"] <= 1 / 11 <= row["blocking_high"] for row in work.summary())
    assert covered >= 0.93 * SEEDS
