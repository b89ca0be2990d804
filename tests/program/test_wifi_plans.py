"""`chromasim plan` for Wi-Fi, against brute force, the baselines and packet-level runs."""

import itertools
import json
import math
import random

import numpy as np
import pytest

import wifi
from harness import SHARED, needs_shared, rows
from wifi import geometric_mean


def plan(work, keys, *options):
    return json.loads(work.call("plan", work.scenario(**keys), "--format", "json", *options).stdout)


def blocks_in(found):
    return [wifi.block_of(user["channel"], user["width"]) for user in found["users"]]


def blocks_up_to(last):
    return [block for width in wifi.BLOCKS_5.values() for block in width if block[-1] <= last]


def office(work, seed, **band):
    table = work.write("office.csv", wifi.office_table(random.Random(seed)))
    graph = {"model": "sites", "path": table}
    return wifi.graph_network(1, []).keys(work, **band) | {"graph": graph}


@pytest.mark.parametrize("size, last, seed", [(6, 40, 1), (6, 40, 2), (5, 48, 3), (5, 48, 4),
                                              (4, 52, 5), (3, 64, 6), (3, 64, 7)])
def test_a_small_network_gets_the_best_plan_of_all(work, size, last, seed):
    network = wifi.drawn_network(random.Random(seed), size, 0.8)
    best = max(geometric_mean(network.throughputs(blocks))
               for blocks in itertools.product(blocks_up_to(last), repeat=size))
    found = plan(work, network.keys(work, channels=[f"36-{last}"]))
    assert geometric_mean(network.throughputs(blocks_in(found))) == pytest.approx(best)
    assert found["throughput_geomean"] == pytest.approx(best)


@pytest.mark.parametrize("seed", range(4))
def test_it_is_the_best_within_a_limit_and_at_a_price(work, seed):
    draw = random.Random(seed)
    network = wifi.drawn_network(draw, 4, 1)
    today = [draw.choice(blocks_up_to(48)) for _ in range(4)]
    current = work.write("now.csv", wifi.plan_table(today))

    def utility(blocks, price):
        return (sum(math.log(max(own, 1e-6)) for own in network.throughputs(blocks))
                - price * changes(blocks))

    def changes(blocks):
        return sum(new != old for new, old in zip(blocks, today))

    plans = list(itertools.product(blocks_up_to(48), repeat=4))
    for limit, price in (1, 0), (2, 0), (4, 0), (4, 0.5):
        found = plan(work, network.keys(work, channels=["36-48"]), "--current", current,
                     "--max-changes", limit, "--change-price", price)
        best = max((round(utility(own, price), 8), -changes(own))
                   for own in plans if changes(own) <= limit)
        assert (utility(blocks_in(found), price), -found["changes"]) == pytest.approx(best)


def test_it_beats_the_baselines_and_does_not_flip(work):
    keys = office(work, 1, widths=[20, 40, 80])
    data = work.run(**keys | {"colorers": ["HOSTAPD", "OPENWIFI"],
                              "sweep": {"band.widths": [20, 40, 80]}})
    theirs = np.exp(np.log(data["site_throughput"]).mean(axis=-1)).max()
    found = plan(work, keys, "-o", "plan.csv", "-j", 2)
    assert found["throughput_geomean"] > 1.05 * theirs
    throughputs = [user["throughput"] for user in found["users"]]
    assert found["throughput_p5"] == pytest.approx(np.percentile(throughputs, 5))
    again = plan(work, keys | {"seed": 2}, "--current", "plan.csv")
    assert again["changes"] == 0
    assert again["throughput_geomean"] == pytest.approx(found["throughput_geomean"])


def test_it_beats_the_baselines_where_hundreds_contend(work):
    keys = office(work, 1) | {"band": {"name": "wifi-2.4", "channels": [1, 6, 11]}, "periods": 1}
    work.write("office.csv", wifi.office_table(random.Random(1), 300, 5))
    data = work.run(**keys | {"colorers": ["HOSTAPD", "OPENWIFI"]})
    theirs = np.exp(np.log(data["site_throughput"]).mean(axis=-1)).max()
    assert plan(work, keys)["throughput_geomean"] > theirs


def test_a_seed_gives_one_plan_at_any_thread_count(work):
    keys = wifi.drawn_network(random.Random(1), 9, 0.5).keys(work, channels=["36-64"])
    assert plan(work, keys, "-j", 1) == plan(work, keys, "-j", 3)


def test_pins_and_primary_channels_stay(work):
    keys = wifi.graph_network(3, [(0, 1)]).keys(work, widths=[20, 80], channels=["36-48", 165])
    current = work.write("now.csv", "site,channel,width,pinned\n1,48,80,yes\n2,40,80,\n3,44,20,\n")
    found = plan(work, keys, "--current", current)
    assert [(user["channel"], user["width"]) for user in found["users"]] == [(48, 80), (40, 80),
                                                                             (44, 80)]


def test_a_width_that_the_band_forbids_is_named_and_mended(work):
    keys = wifi.graph_network(1, []).keys(work, widths=[20, 40])
    current = work.write("now.csv", "site,channel,width\n1,36,160\n")
    found = plan(work, keys, "--current", current)
    assert found["before"]["broken_rules"] == ["'1' has the width 160, which it may not use"]
    assert (found["violations"], found["users"][0]["width"]) == (0, 40)


def test_without_sharing_it_narrows_blocks_to_serve_all(work):
    clique = wifi.graph_network(5, itertools.combinations(range(5), 2))
    found = plan(work, clique.keys(work, channels=["36-64"]) | {"sharing": None})
    assert sorted(user["width"] for user in found["users"]) == [20, 20, 40, 40, 40]
    found = plan(work, clique.keys(work, channels=["36-48"]) | {"sharing": None})
    assert (found["unserved"], found["violations"]) == (1, 0)


@pytest.mark.parametrize("least, power, airtime", [(-60, 13, 80 / 81), (-46, 20, 80 / 161)])
def test_powers_fall_as_far_as_helps_and_is_allowed(work, least, power, airtime):
    network = wifi.Network(2, {(0, 0): -40, (1, 1): -40, (0, 1): -75.5, (1, 0): -75.5})
    keys = network.keys(work, channels=[36])
    plan(work, keys, "--min-signal", least, "-o", "plan.csv")
    for user in plan(work, keys, "--current", "plan.csv", "--max-changes", 0)["users"]:
        assert (user["power"], user["airtime"]) == pytest.approx((power, airtime))


def test_a_power_below_the_least_signal_is_raised(work):
    keys = wifi.graph_network(1, []).keys(work, channels=[36])
    current = work.write("now.csv", "site,channel,power\n1,36,10\n")
    found = plan(work, keys, "--current", current, "--min-signal", -45)
    assert (found["before"]["violations"], found["violations"]) == (1, 0)
    assert found["users"][0]["power"] == 20


def test_a_band_alone_plans_real_channels_for_the_least_interference(work):
    clique = wifi.graph_network(3, itertools.combinations(range(3), 2))
    keys = clique.keys(work) | {"band": {"name": "wifi-2.4"}, "throughput": None}
    table = rows(work.call("plan", work.scenario(**keys), "--format", "csv").stdout)
    assert sorted((int(row["channel"]), row["width"]) for row in table) == [
        (1, "20"), (6, "20"), (11, "20")]
    assert "airtime" not in table[0]


@needs_shared
def test_the_error_against_packet_level_runs_is_as_stated(work):
    errors, means = {False: [], True: []}, {False: [], True: []}
    for own, network, blocks in wifi.packet_level_offices(SHARED / "data/wifi/packet_level.csv"):
        found = plan(work, network.keys(work), "--max-changes", 0,
                     "--current", work.write("now.csv", wifi.plan_table(blocks)))
        is_mixed = any(len(block) > 1 for block in blocks)
        for row, user in zip(own, found["users"]):
            errors[is_mixed].append(abs(user["airtime"] * row["alone_mbps"] - row["mbps"]))
            means[is_mixed].append(row["mbps"])
    assert sum(errors[False]) / sum(means[False]) <= 0.20
    assert sum(errors[True]) / sum(means[True]) <= 0.31
