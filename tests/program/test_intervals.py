"""Over many seeds, 95% intervals hold the exact value about 95% of the time."""

import json
import math

import pytest

from theory import erlang_b

CELL = {"graph": {"model": "erdos-renyi", "density": 1}, "colorers": ["FF"], "warmup": 20,
        "traffic": {"model": "poisson", "erlangs": 10}}


@pytest.mark.parametrize("replications, periods", [(5, 150), (1, 1600)], ids=["runs", "batches"])
def test_intervals_cover_erlang_b(work, replications, periods):
    seeds = 1000
    work.run(**CELL, colors=10, replications=replications, periods=periods,
             sweep={"seed": {"from": 1, "to": seeds}})
    rows = work.summary()
    for measure, exact in [("blocking", erlang_b(10, 10)), ("colored", 10 - 10 * erlang_b(10, 10))]:
        covered = sum(row[measure + "_low"] <= exact <= row[measure + "_high"] for row in rows)
        assert covered / seeds == pytest.approx(0.95, abs=3 * math.sqrt(0.95 * 0.05 / seeds))


def test_dimension_gives_erlang_bs_answer_with_its_evidence(work):
    scenario = work.scenario(**CELL, periods=8000, replications=10)
    printed = work.call("dimension", scenario, "--blocking", 0.02, "--format", "json").stdout
    (row,) = json.loads(printed)
    assert erlang_b(17, 10) < 0.02 < erlang_b(16, 10)
    assert (row["colors"], row["certain"]) == (17, 1)
    assert row["blocking"] == pytest.approx(erlang_b(17, 10), rel=0.05)
    assert row["fewer_blocking"] == pytest.approx(erlang_b(16, 10), rel=0.05)


def test_the_papers_fifteen_periods_drift_and_an_automatic_warmup_ends_that(work):
    keys = {"colors": 9, "graph": {"model": "erdos-renyi", "density": 0.25}, "periods": 15,
            "traffic": {"model": "fixed-rate", "users": 50, "rate": 5}, "replications": 4000,
            "colorers": ["LF"]}
    work.run(**keys)
    assert "still drift" in work.call("summary", "study.h5").stderr
    work.run(**keys, warmup="auto")
    assert work.call("summary", "study.h5").stderr == ""
    assert work.dataset("point_warmup")[0] >= 15
    assert work.summary()[0]["colored"] == pytest.approx(49.44, abs=0.05)  # independent


SLOW = {"graph": {"model": "erdos-renyi", "density": 1}, "periods": 100, "replications": 30,
        "colorers": ["FF"], "colors": 5,
        "traffic": {"model": "poisson", "erlangs": 40, "holding": {"mean": 50}, "blocked": "retry"}}


def test_a_population_that_settles_after_the_colors_is_waited_for(work):
    work.run(**SLOW, warmup=25)  # by then all five colors are taken
    assert "still drift" in work.call("summary", "study.h5").stderr
    work.run(**SLOW | {"replications": 300}, warmup="auto")
    assert work.summary()[0]["coverage"] == pytest.approx(5 / 40, rel=0.03)
    assert "drift" not in work.call("summary", "study.h5").stderr


def test_dimension_waits_for_the_population_too(work):
    scenario = work.scenario(**SLOW, warmup="auto")
    command = ["dimension", scenario, "--coverage", 0.1375, "--from", 4, "--format", "json"]
    assert json.loads(work.call(*command).stdout)[0]["colors"] == 6  # 5.5 of 40
    assert "still drift" in work.call(*command, "--set", "warmup=25").stderr


def test_the_optimums_population_is_waited_for(work):
    """Calls that FF turns away are still there for OPT."""
    traffic = SLOW["traffic"] | {"blocked": "leave"}
    work.run(**SLOW | {"traffic": traffic, "colorers": ["FF", "OPT"], "periods": 1,
                       "replications": 2}, warmup="auto")
    assert work.dataset("point_warmup")[0] >= 200  # then all but e^-4 of it have come


@pytest.mark.parametrize("replications, periods", [(2, 40), (10, 40), (1, 400)])
def test_steady_runs_with_rare_blocking_seldom_seem_to_drift(work, replications, periods):
    keys = CELL | {"colors": 19, "replications": replications, "periods": periods}
    alarms = 0
    for seed in range(40):
        done = work.call("run", work.scenario(**keys, seed=seed), "--force")
        alarms += "drift" in done.stderr
    assert alarms <= 3  # the risk is 2% a study
