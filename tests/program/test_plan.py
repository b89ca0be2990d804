"""`chromasim plan`, against brute force and a separate evaluator of COST 259."""

import itertools
import json
import random
import re
import signal
import subprocess
import time
from pathlib import Path

import pytest

from cost259 import Network, plan_in
from harness import PROGRAM, SHARED, dimacs, needs_shared, rows
from weighted import WeightedNetwork, turan_conflicts


def plan(folder, source, *options, status=0):
    return json.loads(folder.call("plan", source, "--format", "json", *options,
                                  status=status).stdout)


def channels(found):
    return tuple(user["channel"] or 0 for user in found["users"])


def today(folder, colors, pinned=()):
    """The options for a current plan of sites 1, 2, ... A site with color 0 is new."""
    lines = "".join(f"{site + 1},{color},{site in pinned}\n" for site, color in enumerate(colors)
                    if color)
    return "--current", folder.write("now.csv", "site,channel,pinned\n" + lines)


def graph_scenario(folder, size, edges, **keys):
    graph = {"model": "file", "path": folder.write("g.col", dimacs(size, edges))}
    return folder.scenario(graph=graph, **{"sharing": True} | keys)


def weighted_town(folder, noise=0):
    """Sixty sites, whose weights fall with the distance. Each is off by up to `noise` of it."""
    draw, jitter = random.Random(1), random.Random(2)
    places = [complex(draw.random(), draw.random()) for _ in range(60)]
    lines = [f"{a + 1},{b + 1},{(0.3 - abs(one - other)) * (1 + noise * jitter.uniform(-1, 1))}\n"
             for (a, one), (b, other) in itertools.combinations(enumerate(places), 2)
             if abs(one - other) < 0.3]
    path = folder.write("town.csv", "source,target,weight\n" + "".join(lines))
    return folder.scenario(graph={"model": "file", "path": path, "weights": True}, sharing=True)


@pytest.mark.parametrize("seed", range(120))
def test_the_plan_is_the_best_that_brute_force_finds(work, seed):
    draw = random.Random(seed)
    network = WeightedNetwork(draw, with_rules=seed % 2)
    current = [draw.randint(site > 0, network.colors) for site in range(network.size)]
    pinned = draw.sample(range(1, network.size), draw.randint(0, 2))
    price, limit = draw.choice([0, 0.05, 1, 50]), draw.choice([1, 2, network.size])

    def rank(colors):
        """A change that gains nothing counts against a plan."""
        changes = sum(was not in (0, now) for was, now in zip(current, colors))
        moved = {site: now for site, now in enumerate(colors) if now != current[site]}
        is_allowed = changes <= limit and not any(site in pinned or now in network.barred
                                                  for site, now in moved.items())
        return (not is_allowed, network.violations(colors),
                round(network.cost(colors) + price * changes, 9), changes)

    best = min(map(rank, network.plans()))
    found = plan(work, work.scenario(**network.keys(work)), *today(work, current, pinned),
                 "--change-price", price, "--max-changes", limit, status=int(best[1] > 0))
    assert rank(channels(found)) == best
    assert (found["violations"], found["changes"]) == (best[1], best[3])
    assert found["interference"] == pytest.approx(network.cost(channels(found)))
    assert found["before"]["interference"] == pytest.approx(network.cost(current))
    assert len(found["before"]["broken_rules"]) == network.violations(current)


@pytest.mark.parametrize("users, colors", [(13, 4), (40, 7), (5, 5)])
def test_a_clique_gets_turans_number_of_conflicts(work, users, colors):
    pairs = list(itertools.combinations(range(users), 2))
    source = graph_scenario(work, users, pairs, colors=colors)
    assert plan(work, source)["interference"] == turan_conflicts(users, colors)


@pytest.mark.parametrize("seed", range(15))
def test_without_sharing_it_serves_as_many_as_can_be(work, seed):
    draw = random.Random(seed)
    edges = [pair for pair in itertools.combinations(range(7), 2) if draw.random() < 0.6]
    apart = draw.randint(1, 2)

    def is_legal(colors):
        return all(abs(colors[a] - colors[b]) >= apart for a, b in edges if colors[a] and colors[b])

    fewest = min(own.count(0) for own in itertools.product(range(4), repeat=7) if is_legal(own))
    found = plan(work, graph_scenario(work, 7, edges, colors=3, sharing=None,
                                      spectrum={"separation": {"adjacent": apart}}))
    assert is_legal(channels(found)) and found["unserved"] == channels(found).count(0) == fewest


def gsm_network(draw):
    cells = range(1, 8)
    relations = "".join(
        f"{a} {b} {{ {draw.choice(['', '', 'H 1;'])} "
        f"DA {draw.random():.3f} {draw.random() / 5:.3f}; }}\n"
        for a, b in itertools.permutations(cells, 2) if draw.random() < 0.4)
    return ("FORMAT { TYPE SCENARIO; VERSION 1.0; }\nGENERAL_INFORMATION { SPECTRUM (61, 76); "
            "GLOBALLY_BLOCKED_CHANNELS 65; CO_SITE_SEPARATION 2; DEFAULT_CO_CELL_SEPARATION 3; "
            f"HANDOVER_SEPARATION 2 {draw.randint(0, 2)} 1 {draw.randint(0, 1)}; "
            "MINIMAL_SIGNIFICANT_INTERFERENCE 0.05; }\nCELLS {\n"
            + "".join(f"{cell} {{ M{cell // 2}; 1; {draw.randint(1, 2)}; LBC {66 + cell}; }}\n"
                      for cell in cells) + "}\nCELL_RELATIONS {\n" + relations + "}\n")


@pytest.mark.parametrize("seed", range(12))
def test_a_gsm_plan_is_judged_as_the_separate_evaluator_does(work, seed):
    draw = random.Random(seed)
    text = gsm_network(draw)
    network, source = Network(text), work.write("network.scen", text)
    given = {carrier: draw.choice(network.channels) for carrier in network.usable}
    work.write("now.csv", "site,carrier,channel\n" + "".join(
        f"{cell},{number},{channel}\n" for (cell, number), channel in given.items()))
    judged = plan(work, source, "--current", "now.csv", "--max-changes", 0)
    cost, broken = network.judge(given)
    assert judged["interference"] == pytest.approx(cost) and judged["changes"] == 0
    assert judged["violations"] == len(judged["broken_rules"]) == broken

    found = plan(work, source, "--current", "now.csv", "-o", "plan.csv")
    written = rows((work.folder / "plan.csv").read_text())
    assert network.judge(plan_in(written)) == (pytest.approx(found["interference"]), 0)
    assert sum(row["channel"] != row["was"] for row in written) == found["changes"]
    assert sum(float(row["interference"]) for row in written) == pytest.approx(
        2 * found["interference"])


@needs_shared
def test_a_public_network_gets_a_legal_plan_within_5_percent_of_the_record(work):
    source = SHARED / "data/radio/cost259/K.scen"
    found = rows(work.call("plan", source, "--format", "csv").stdout)
    cost, broken = Network(source.read_text()).judge(plan_in(found))
    assert broken == 0 and cost < 0.47


def test_a_seed_repeats_at_any_thread_count_and_the_advice_does_not_flip(work):
    source = weighted_town(work)
    first = plan(work, source, "-j", 1, "-o", "plan.csv")
    assert plan(work, source, "-j", 3) == first
    assert plan(work, weighted_town(work, noise=0.02), "--current", "plan.csv")["changes"] == 0


def test_on_a_tie_todays_channels_stay(work):
    ring = [(site, (site + 1) % 9) for site in range(9)]
    current = (2, 1, 2, 1, 1, 2, 1, 2, 1)
    found = plan(work, graph_scenario(work, 9, ring, colors=2), *today(work, current),
                 "--change-price", 0)
    assert channels(found) == current


def weighted_scenario(folder, *links):
    text = "source,target,weight\n" + "".join(f"{a},{b},{weight}\n" for a, b, weight in links)
    graph = {"model": "file", "path": folder.write("w.csv", text), "weights": True}
    return folder.scenario(graph=graph, sharing=True, colors=2)


def test_a_huge_weight_hides_no_small_one(work):
    source = weighted_scenario(work, (1, 2, 1e9), (3, 4, 1), (4, 5, 2), (5, 6, 1), (6, 7, 3))
    assert plan(work, source)["interference"] == 0
    found = plan(work, source, *today(work, [1] * 7, pinned=[0, 1]))
    assert (found["interference"], found["changes"]) == (1e9, 2)


def test_a_high_price_does_not_buy_a_broken_rule(work):
    source = graph_scenario(work, 3, [(0, 1), (1, 2), (0, 2)], colors=2, sharing=None)
    found = plan(work, source, *today(work, [1, 1, 2]), "--change-price", 1000)
    assert (found["violations"], found["unserved"], found["changes"]) == (0, 1, 1)


def test_without_sharing_a_user_who_can_use_no_channel_is_switched_off(work):
    source = graph_scenario(work, 2, [(0, 1)], colors=2, sharing=None,
                            spectrum={"allowed": {"1": [2]}},
                            traffic={"model": "poisson", "rate": 1, "classes": [{"width": 2}]})
    assert channels(plan(work, source, *today(work, [1, 1]))) == (0, 1)


def test_an_unused_column_is_named_and_a_plans_own_are_not(work):
    source = graph_scenario(work, 2, [(0, 1)], colors=2)
    work.write("now.csv", "site,channel,keep\n1,1,yes\n2,1,\n")
    assert "keep" in work.call("plan", source, "--current", "now.csv", "-o", "plan.csv").stderr
    assert "warning" not in work.call("plan", source, "--current", "plan.csv").stderr


def test_wide_users_get_aligned_blocks(work):
    source = graph_scenario(work, 3, [(0, 1), (1, 2), (0, 2)], colors=4, traffic={
        "model": "poisson", "rate": 1, "classes": [{"width": 1}, {"width": 2}]})
    work.write("now.csv", "site,channel,width\n1,2,2\n2,1,1\n3,2,1\n")
    found = plan(work, source, "--current", "now.csv")
    assert channels(found) == (3, 1, 2) and found["before"]["violations"] == 1


def test_the_rules_in_the_way_are_named(work):
    source = graph_scenario(work, 2, [(0, 1)], colors=3, spectrum={"separation": {"adjacent": 2}})
    done = work.call("plan", source, *today(work, [1, 2], pinned=[0, 1]), status=1)
    assert "the pinned users alone break 1 rule" in done.stderr
    assert "'1' (pinned) on channel 1 and '2' (pinned) on channel 2 need a separation of 2" \
        in done.stdout


@pytest.mark.parametrize("line, words", [
    ("9,1", "'9'"), ("2,4", "a channel from 1 to 3"), ("2,1.5", "a channel from 1 to 3"),
    ("1,2", "an earlier row")])
def test_a_bad_row_is_refused_with_its_line(work, line, words):
    source = graph_scenario(work, 2, [(0, 1)], colors=3)
    work.write("now.csv", f"site,channel\n1,1\n{line}\n")
    message = work.refuse("plan", source, "--current", "now.csv", "-o", "plan.csv")
    assert "now.csv:3" in message and words in message


@pytest.mark.parametrize("option, name", [("-o", "old.csv"), ("--picture", "old.svg")])
def test_no_output_replaces_a_file_without_force(work, option, name):
    source = graph_scenario(work, 3, [(0, 1), (1, 2)], colors=2)
    arguments = "plan", source, *today(work, [1, 1, 1]), option, work.write(name, "mine")
    assert "--force" in work.refuse(*arguments)
    assert (work.folder / name).read_text() == "mine"
    work.call(*arguments, "--force")
    assert "interference" in (work.folder / name).read_text()


def is_searching(process):
    """From then on it holds SIGINT back, to answer it between two steps."""
    blocked = re.search(r"SigBlk:\s*(\w+)", Path(f"/proc/{process.pid}/status").read_text())[1]
    return int(blocked, 16) >> (signal.SIGINT - 1) & 1


def test_ctrl_c_writes_the_best_plan_so_far(work):
    command = [PROGRAM, "plan", weighted_town(work), "--seconds", "600", "-o", "plan.csv"]
    with subprocess.Popen(command, cwd=work.folder, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None and not is_searching(process):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == 130
    judged = plan(work, "study.yaml", "--current", "plan.csv", "--max-changes", 0)
    assert len(judged["users"]) == 60 and judged["unserved"] == 0
