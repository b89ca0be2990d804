"""Bands, buildings and throughput in runs, against closed forms and a plain model."""

import itertools
import json
import math
import random

import numpy as np
import pytest

import wifi
from harness import rows, same_data
from wifi import THETA, graph_network

ALONE = THETA / (1 + THETA)
HOUR = 3600


def judged(work, keys, current=None):
    """The rows of today's plan."""
    options = ["--current", work.write("now.csv", current)] if current else []
    return rows(work.call("plan", work.scenario(**keys), "--max-changes", 0, "--format", "csv",
                          *options).stdout)


def column(table, name):
    return [float(row[name]) for row in table]


def airtimes(work, network, blocks=None, **throughput):
    keys = network.keys(work) | {"throughput": {"model": "csma", **throughput}}
    blocks = blocks or [(36,)] * network.size
    return column(judged(work, keys, wifi.plan_table(blocks)), "airtime")


def building(work, table, **keys):
    return {"colors": None, "band": {"name": "wifi-5"}, "sharing": True, "periods": 2,
            "graph": {"model": "sites", "path": work.write("aps.csv", table)}, "replications": 1,
            "throughput": {"model": "csma"}, "traffic": {"model": "always-on"},
            "colorers": ["LEAST"]} | keys


def held_blocks(log):
    """The channel and the width of each `color` row that gives one."""
    widths = {}
    for row in rows(log):
        if row["event"] == "width":
            widths[row["user"]] = int(row["value"])
        elif row["event"] == "color" and row["value"] != "0":
            yield int(row["value"]), widths[row["user"]]


@pytest.mark.parametrize("theta", [80, 103])
def test_the_airtime_has_its_closed_forms(work, theta):
    for size in 1, 3, 40:
        clique = graph_network(size, itertools.combinations(range(size), 2))
        assert airtimes(work, clique, theta=theta) == pytest.approx(
            [theta / (1 + size * theta)] * size)
    total = 1 + 3 * theta + theta**2
    end = (theta + theta**2) / total
    assert airtimes(work, graph_network(3, [(0, 1), (1, 2)]), theta=theta) == pytest.approx(
        [end, theta / total, end])


@pytest.mark.parametrize("seed", range(12))
def test_throughputs_equal_brute_force(work, seed):
    draw = random.Random(seed)
    network = wifi.drawn_network(draw, draw.randint(5, 12), draw.choice([0.3, 0.6, 1]))
    choices = [block for width in wifi.BLOCKS_5.values() for block in width if block[0] <= 48]
    blocks = [draw.choice(choices) for _ in range(network.size)]
    table = judged(work, network.keys(work), wifi.plan_table(blocks))
    assert column(table, "airtime") == pytest.approx(network.airtimes(blocks), rel=1e-9)
    assert column(table, "throughput") == pytest.approx(network.throughputs(blocks), rel=1e-9)


def test_faint_powers_add_up_unless_pairs_are_asked_for(work):
    network = wifi.Network(3, {(0, 1): -84, (0, 2): -84} | {(i, i): -40 for i in range(3)})
    total = 1 + 3 * THETA + 3 * THETA**2
    assert airtimes(work, network) == pytest.approx([(THETA + 2 * THETA**2) / total] * 3)
    assert airtimes(work, network, sensing="pairs") == pytest.approx([ALONE] * 3)


def test_a_long_ring_is_estimated_near_its_transfer_matrix(work):
    size = 200
    ring = graph_network(size, [(i, (i + 1) % size) for i in range(size)])
    power = np.linalg.matrix_power(np.array([[1, THETA], [1, 0]]) / 9.5, size)
    errors = np.array(airtimes(work, ring)) - power[1, 1] / power.trace()
    assert abs(errors.mean()) < 0.005 and np.abs(errors).mean() < 0.03


@pytest.mark.parametrize("busy, own", [(0, ALONE), (0.3, 0.7 * ALONE), (0.9, THETA / 161)])
def test_a_neighbor_takes_its_busy_share_up_to_a_fair_one(work, busy, own):
    table = f"site,x,y,channel,neighbor,busy\nours,0,0,36,,\ntheirs,5,0,36,yes,{busy}\n"
    keys = building(work, table)
    assert column(judged(work, keys), "airtime") == pytest.approx([own])
    data = work.run(**keys)
    assert data["throughput"].ravel() == pytest.approx([own * wifi.rate(-40, 20)] * 2)
    assert np.isnan(data["site_throughput"].ravel()[1])


@pytest.mark.parametrize("apart, airtime", [(0, THETA / 161), (4, THETA / 161), (5, ALONE)])
def test_channels_overlap_in_part_in_2_4_ghz(work, apart, airtime):
    keys = building(work, f"x,y,channel\n0,0,1\n5,0,{1 + apart}\n", band={"name": "wifi-2.4"})
    table = judged(work, keys)
    assert column(table, "airtime") == pytest.approx([airtime] * 2)
    assert column(table, "interference") == pytest.approx([1 - apart / 5] * 2)


@pytest.mark.parametrize("model, breakpoint, wall, spacing",
                         [("tgax-office", 10, 7, 20), ("tgax-residential", 5, 5, 10)])
@pytest.mark.parametrize("metres, floors", [(4, 0), (25, 0), (8, 1), (3, 2)])
def test_the_tgax_losses_decide_who_senses_whom(work, model, breakpoint, wall, spacing, metres,
                                                floors):
    distance = math.hypot(metres, 3 * floors)
    loss = (40.05 + 20 * math.log10(5.5 / 2.4) + 20 * math.log10(min(distance, breakpoint))
            + 35 * math.log10(max(distance / breakpoint, 1)) + wall * (distance // spacing)
            + 18.3 * floors ** ((floors + 2) / (floors + 1) - 0.46))
    table = f"x,y,floor,channel,power\n0,0,0,36,17\n{metres},0,{floors},36,-10\n"
    for margin, airtime in (-0.01, THETA / 161), (0.01, ALONE):
        keys = building(work, table, radio={"path_loss": {"model": model}},
                        throughput={"model": "csma", "carrier_sense": 17 - loss + margin})
        assert column(judged(work, keys), "airtime") == pytest.approx([airtime] * 2)


@pytest.mark.parametrize("band, blocks", [
    *[({"name": "wifi-5", "widths": width}, [block[0] for block in blocks])
      for width, blocks in wifi.BLOCKS_5.items()],
    ({"name": "wifi-5", "region": "EU", "widths": 80}, [36, 52, 100, 116]),
    ({"name": "wifi-5", "radar": False, "widths": 40}, [36, 44, 149, 157]),
    ({"name": "wifi-5", "channels": ["40-60", 165], "widths": 40}, [44, 52]),
    ({"name": "wifi-6", "widths": 160}, list(range(1, 194, 32))),
    ({"name": "wifi-6", "region": "EU", "widths": 20}, list(range(1, 94, 4))),
    ({"name": "wifi-2.4"}, [1, 6, 11]), ({"name": "wifi-2.4", "widths": 40}, [1])])
def test_a_crowd_fills_just_the_real_blocks(work, band, blocks):
    work.run(colors=None, band=band, graph={"model": "erdos-renyi", "density": 1}, periods=1,
             traffic={"model": "always-on", "users": 30}, colorers=["FF"], replications=1)
    assert sorted(held_blocks(work.replay("FF"))) == [(first, band.get("widths", 20))
                                                      for first in sorted(blocks)]


@pytest.mark.parametrize("keys, words", [
    ({"spectrum": {"barred": ["36-50"]}}, "5 GHz has no channel 50"),
    ({"band": {"name": "wifi-5", "region": "EU", "channels": [149]}}, "does not allow channel 149"),
    ({"band": {"name": "wifi-5", "channels": [165], "widths": 40}}, "no block of 40 MHz"),
    ({"band": {"name": "wifi-5", "widths": 60}}, "found 60"),
    ({"colors": 4}, "`band` gives the channels"),
    ({"band": None, "colors": 25, "spectrum": {"barred": ["36-48"]}}, "band: {name: wifi-5}"),
    ({"band": None, "colors": "36-48"}, "band: {name: wifi-5}"),
    ({"traffic": {"model": "always-on", "blocked": "leave"}}, "found 'leave'"),
    ({"colorers": ["OPT"]}, "cannot choose widths"),
    ({"colorers": ["THROUGHPUT"], "throughput": None}, "needs the section `throughput`"),
    ({"graph": {"model": "erdos-renyi", "density": 1},
      "traffic": {"model": "always-on", "users": 2}}, "needs a graph with sites")])
def test_a_scenario_that_makes_no_sense_is_refused(work, keys, words):
    assert words in work.refuse("check", work.scenario(**building(work, "x,y\n0,0\n", **keys)))


@pytest.mark.parametrize("row, words", [
    ("38,20,,", "aps.csv:3: 5 GHz has no channel 38"), ("144,160,,", "no block of 160 MHz"),
    (",,yes,", "needs a channel"), ("36,30,,", "found 30"),
    ("36,20,,100", "a power from -30 to 50 dBm"),
    ("44,80,,", "`sharing: true` lets them share")])
def test_a_bad_access_point_is_refused(work, row, words):
    table = f"x,y,channel,width,pinned,power\n0,0,36,20,,\n1,0,{row}\n"
    assert words in work.refuse("check", work.scenario(**building(work, table, sharing=None)))


def test_wifi_numbers_without_a_band_draw_a_hint(work):
    assert "band: {name: wifi-5}" in work.warnings(colors=165, spectrum={"barred": ["36-48"]})
    assert "wifi" not in work.warnings(colors=165, spectrum={"barred": ["36-50"]})


def struck(work, row, outage, region="US", **band):
    """One access point, whose channel is struck from hour 0.25 to 0.75 of two."""
    log = (f"time,event,user,value\n0,arrive,1,ap\n0,color,1,{row[0]}\n0.25,outage,,{outage} ap\n"
           f"0.75,restore,,{outage} ap\n")
    keys = building(work, f"site,x,y,channel,width\nap,0,0,{row[0]},{row[1]}\n",
                    band={"name": "wifi-5", "region": region, **band}, periods=1,
                    traffic={"model": "events", "path": work.write("log.csv", log),
                             "blocked": "return"})
    work.run(**keys)
    return work.summary()[0]


@pytest.mark.parametrize("channel, region, listening", [(52, "US", 60), (120, "US", 60),
                                                        (120, "EU", 600), (36, "US", 0)])
def test_an_evicted_access_point_comes_back_after_listening(work, channel, region, listening):
    found = struck(work, (channel, 20), channel, region, channels=[channel])
    assert found["downtime"] == pytest.approx(0.5 + listening / HOUR)
    assert found["throughput"] == pytest.approx((0.5 - listening / HOUR) * ALONE * wifi.rate(0, 20))
    assert (found["evicted"], found["final"]) == (1, 1)


def test_it_falls_back_to_a_narrower_block_and_widens_again(work):
    found = struck(work, (52, 80), 60, channels=["52-64"])
    assert list(held_blocks(work.replay("LEAST"))) == [(52, 80), (52, 40), (52, 80)]
    wide, narrow = (ALONE * wifi.rate(-41.2, width) for width in (80, 40))
    assert found["downtime"] == pytest.approx(60 / HOUR) and found["changes"] == 1
    assert found["throughput"] == pytest.approx(0.5 * narrow + (0.5 - 60 / HOUR) * wide)


def test_a_site_with_few_channels_is_narrowed_before_others_take_them(work):
    table = "x,y,channels\n0,0,36 40\n1,0,\n"
    work.run(**building(work, table, sharing=None, colorers=["FF"]))
    assert list(held_blocks(work.replay("FF"))) == [(36, 40), (100, 160)]


def test_bands_are_swept_and_compared(work):
    keys = building(work, "AP Name,x,y,Tx power (mW)\nhall,0,0,10\n", radio={"link_distance": 9},
                    band={"name": "wifi-5", "widths": 20},
                    sweep={"band.name": ["wifi-2.4", "wifi-6"]})
    work.run(**keys)
    expected = [ALONE * wifi.rate(10 - 40.05 - 20 * math.log10(9 * gigahertz / 2.4), 20)
                for gigahertz in (2.44, 6.5)]
    compared = json.loads(work.call("compare", "study.h5", "--format", "json").stdout)
    assert [row["throughput"] for row in compared] == pytest.approx(expected)
    assert expected[0] > expected[1] and work.dataset("site_name")[0, 0] == b"hall"


def test_radar_has_its_defaults_and_costs_what_renewal_theory_says(work):
    keys = building(work, "x,y\n0,0\n", band={"name": "wifi-5", "channels": [52]}, periods=4000,
                    replications=20, warmup=3, spectrum={"outages": {"rate": 0.25}})
    work.run(**keys)
    found = work.summary()[0]
    # A strike may come while it listens, and then cuts that short.
    listening = (1 - math.exp(-0.25 * 60 / HOUR)) / 0.25
    downtime = (0.5 + listening) / (4 + 0.5)
    assert found["downtime_low"] < downtime < found["downtime_high"] < 1.05 * downtime
    assert found["throughput_lost"] == pytest.approx(found["downtime"] * ALONE * wifi.rate(0, 20),
                                                     rel=1e-9)


def test_plain_colors_come_back_and_narrow_too(work):
    keys = {"colors": 2, "graph": {"model": "erdos-renyi", "density": 0}, "periods": 4000,
            "colorers": ["FF"], "warmup": 3, "spectrum": {"outages": {
                "rate": 0.1, "colors": [2], "duration": {"distribution": "deterministic",
                                                         "mean": 0.5}}}}
    traffic = {"model": "always-on", "users": 1, "classes": [{"width": 2}]}
    work.run(**keys, traffic=traffic)
    found = work.summary()[0]
    assert found["downtime_low"] < 0.5 / 10.5 < found["downtime_high"] < 0.055
    traffic["classes"][0]["min_width"] = 1
    data = work.run(**keys, traffic=traffic)
    assert (data["colored"] == 1).all() and data["downtime"].sum() == 0
    assert abs(data["changes"].sum() - data["evicted"].sum()) <= 4 < data["evicted"].sum()


def recounted_throughputs(network, log, periods):
    """Each period's mean and fifth percentile over time, and each site's mean."""
    sites, blocks, widths = {}, {}, {}
    levels, by_site, time = np.zeros((periods, 2)), np.zeros(network.size), 0
    for row in rows(log):
        length, time = float(row["time"]) - time, float(row["time"])
        if length > 0 and sites:
            senders = [user for user in sites if user in blocks]
            powers = {(i, j): -20 if sites[a] == sites[b] and a != b
                      else network.powers.get((sites[a], sites[b]), -300)
                      for (i, a), (j, b) in itertools.product(enumerate(senders), repeat=2)}
            own = wifi.Network(len(senders), powers).throughputs([blocks[user] for user in senders])
            np.add.at(by_site, [sites[user] for user in senders], length * np.array(own) / periods)
            own += [0] * (len(sites) - len(senders))
            level = np.array([np.mean(own), np.percentile(own, 5)])
            levels[int(time - length / 2)] += length * level
        user, event = row["user"], row["event"]
        if event in ("arrive", "move"):
            sites[user] = int(row["value"]) - 1
        elif event == "width":
            widths[user] = row["value"]
        elif event == "color" and row["value"] != "0":
            blocks[user] = wifi.block_of(row["value"], widths[user])
        elif event in ("color", "depart"):
            blocks.pop(user, None)
        if event == "depart":
            del sites[user]
    return levels, by_site


@pytest.mark.parametrize("seed", range(10))
def test_the_throughputs_of_a_run_equal_a_recount_from_its_log(work, seed):
    draw = random.Random(seed)
    network = wifi.drawn_network(draw, 6, 0.7)
    calls = {"model": "poisson", "erlangs": 1, "dwell": draw.choice([None, {"mean": 1}]),
             "blocked": draw.choice(["leave", "retry", "return"])}
    colorers = ["THROUGHPUT", *draw.sample(["FF", "HOSTAPD", "OPENWIFI", "PACK+CHAIN", "LEAST",
                                            "BORROW+SHIFT", "LEAST+SEARCH", "LF+SR"], 3)]
    data = work.run(**network.keys(work, channels=["36-48"]) | {
        "traffic": draw.choice([calls, calls, {"model": "always-on"}]), "periods": 6,
        "sharing": draw.random() < 0.5, "colorers": colorers, "seed": seed,
        "spectrum": {"outages": {"rate": 0.1, "colors": [36, 44]}}})
    for number, colorer in enumerate(colorers):
        levels, by_site = recounted_throughputs(network, work.replay(colorer), 6)
        assert data["throughput"][0, number, 0] == pytest.approx(levels[:, 0], abs=1e-6)
        assert data["throughput_p5"][0, number, 0] == pytest.approx(levels[:, 1], abs=1e-6)
        assert data["site_throughput"][0, number, 0] == pytest.approx(by_site, abs=1e-6)


@pytest.mark.parametrize("colorer", ["LEAST", "HOSTAPD", "OPENWIFI", "THROUGHPUT"])
@pytest.mark.parametrize("warmup", [0, 2])
def test_the_log_of_an_office_runs_again(work, colorer, warmup):
    keys = building(work, wifi.office_table(random.Random(1), 12), periods=20, colorers=[colorer],
                    band={"name": "wifi-5", "channels": ["36-64"]},
                    spectrum={"outages": {"rate": 0.05}}, warmup=warmup)
    first = work.run(**keys)
    traffic = {"model": "events", "path": work.write("log.csv", work.replay(colorer)),
               "blocked": "return"}
    again = work.run(**keys | {"traffic": traffic, "periods": None})
    assert first["evicted"].sum() > 0
    for name in "colored", "changes", "evicted", "downtime", "throughput":
        assert again[name] == pytest.approx(first[name]), name


def test_points_with_and_without_a_throughput_share_a_file(work):
    keys = building(work, "x,y\n0,0\n9,0\n", replications=2, cases=[{}, {"throughput": None}],
                    spectrum={"outages": {"rate": 0.5}})
    whole = work.run(**keys)
    assert whole["site_throughput"][0].min() > 0 and np.isnan(whole["site_throughput"][1]).all()
    for shard in 0, 1:
        work.call("run", "study.yaml", "--shard", f"{shard}/2", "-o", f"{shard}.h5", "--quiet")
    work.call("merge", "0.h5", "1.h5", "-o", "merged.h5", "--quiet")
    assert same_data(work.data("merged.h5"), whole)
    assert same_data(work.run_file(work.write("again.yaml", work.attribute("scenario"))), whole)


def test_the_sinr_has_the_power_spread_over_the_block(work):
    network = wifi.Network(2, {(0, 0): -40, (1, 1): -40, (0, 1): -60.5, (1, 0): -60.5})
    table = work.write("today.csv", "site,channel,width\n1,36,80\n2,36,20\n")
    keys = network.keys(work) | {"radio": {"sinr": 0}, "colorers": ["LEAST"], "periods": 1}
    keys["graph"]["site_table"] = table
    bins = work.run(**keys)["sinr_histogram"].ravel()
    # The wide one has a quarter of its power on each channel, and is disturbed on one of four.
    assert list(np.flatnonzero(bins) - 31) == [20, 26]


def channels_at_the_end(work, colorer):
    done = work.call("replay", "study.h5", "--colorer", colorer, "--snapshot", 1)
    return [user["color"] for user in json.loads(done.stdout)["users"]]


def test_hostapd_weighs_the_channels_nearby(work):
    # Channel 1 has 0.55 of a full neighbor, 2 has 0.85, and 11 has one that is busy by half.
    table = "x,y,channel,neighbor,busy\n0,0,,,\n1,0,3,x,1\n2,0,11,x,{}\n"
    for busy, expected in (0.5, 11), (0.6, 1):
        work.run(**building(work, table.format(busy), colorers=["HOSTAPD"],
                            band={"name": "wifi-2.4", "channels": [1, 2, 11]}))
        assert channels_at_the_end(work, "HOSTAPD") == [expected, 3, 11]


def test_openwifi_moves_the_best_connected_first_and_keeps_what_is_unshared(work):
    network = graph_network(4, [(0, 1), (1, 2)])
    keys = network.keys(work, widths=20) | {"colorers": ["OPENWIFI"]}
    keys["graph"]["site_table"] = work.write("today.csv", "site,channel\n1,44\n2,44\n3,44\n4,48\n")
    assert work.run(**keys)["changes"].sum() == 1
    assert channels_at_the_end(work, "OPENWIFI") == [44, 36, 44, 48]
