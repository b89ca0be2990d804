"""Where moving users are, against geometry and queueing theory."""

import itertools
import json
import math

import numpy as np
import pytest
from scipy import integrate, stats

from theory import stationary

PAIR = {"model": "hex-grid", "rows": 1, "columns": 2, "reuse_distance": 1}


def is_within(row, measure, exact):
    """Twice the 95% interval, which chance passes about once in a thousand."""
    return abs(row[measure] - exact) <= row[measure + "_high"] - row[measure + "_low"]


@pytest.mark.parametrize("width, height, speed", [(1, 1, 1), (3, 1, 0.7), (1, 2, 30)])
def test_travellers_on_a_torus_stay_evenly_spread(work, width, height, speed):
    graph = {"model": "geometric", "radius": 0.1, "wrap": True, "width": width, "height": height}
    work.run(graph=graph, traffic={"model": "poisson", "erlangs": 1000, "speed": speed,
                                   "holding": {"mean": 4}, "blocked": "stay"},
             colors=1, warmup=12, periods=1, replications=1, colorers=["FF"])
    seen = json.loads(work.call("replay", "study.h5", "--snapshot", 1).stdout)
    x, y = (np.array([user[axis] for user in seen["users"]]) for axis in "xy")
    assert stats.kstest(x / width, "uniform").pvalue > 1e-3
    assert stats.kstest(y / height, "uniform").pvalue > 1e-3
    linked = len(seen["links"]) / math.comb(len(x), 2)
    assert linked == pytest.approx(math.pi * 0.1**2 / (width * height), rel=0.05)


@pytest.mark.parametrize("shadowing", [0, 6])
def test_a_call_that_returns_to_a_cell_stands_at_a_new_place(work, shadowing):
    """With no interference, a call is heard up to 400 m from its site, before shadowing. So each
    hand-off drops the same share as each arrival loses, whatever the call has survived."""
    def unheard(metres):
        circle = 2 * math.pi - 12 * math.acos(min(250 * math.sqrt(3) / metres, 1))
        margin = 40 * math.log10(400 / metres)
        chance = stats.norm.sf(margin, scale=shadowing) if shadowing else margin < 0
        return circle * metres * chance

    exact = integrate.quad(unheard, 1e-6, 500, points=[400, 433])[0] / (1.5 * math.sqrt(3) * 500**2)
    work.run(graph=PAIR | {"reuse_distance": 2}, colors=40, colorers=["FF"], warmup=10,
             traffic={"model": "poisson", "erlangs": 2, "dwell": {"mean": 0.3}},
             periods=1000, replications=10,
             radio={"sinr": 0, "noise": 30 - 40 * math.log10(400), "shadowing": shadowing})
    row = work.summary()[0]
    assert is_within(row, "blocking", exact) and is_within(row, "dropping", exact)


def guarded_pair_of_blocks():
    """The dropping of two cells with two blocks each, where a new call needs an empty cell. Calls
    arrive at rate 1.5, and end and cross over at rate 1."""
    states = list(itertools.product(range(3), repeat=2))
    rates = np.zeros((9, 9))
    for state, order in itertools.product(states, (1, -1)):
        own, other = state[::order]
        steps = [((1, other), 1.5)] if own == 0 else [((own - 1, other), own),
                                                      ((own - 1, min(other + 1, 2)), own)]
        for target, rate in steps:
            rates[states.index(state), states.index(target[::order])] += rate
    flows = {state: share * state[0] for state, share in zip(states, stationary(rates))}
    return sum(flow for state, flow in flows.items() if state[1] == 2) / sum(flows.values())


@pytest.mark.parametrize("blocks", ["aligned", "contiguous"])
def test_a_guard_leaves_a_whole_block_for_hand_offs(work, blocks):
    work.run(graph=PAIR, colors=8, spectrum={"blocks": blocks}, warmup=10, periods=3000,
             traffic={"model": "poisson", "erlangs": 1.5, "dwell": {"mean": 1},
                      "classes": [{"name": "wide", "width": 4}]}, replications=10,
             colorers=[{"preset": name, "guard": 1} for name in ("FF", "FCA")])
    for row in work.summary():
        assert is_within(row, "dropping", guarded_pair_of_blocks())
