"""`chromasim plan` and the colorers under sharing. A separate evaluator judges every GSM plan."""

import csv
import json
import math
import random
import sys

from growth import random_sites
from measure import ROOT, show, show_ratio

sys.path.append(str(ROOT / "tests/program"))
from cost259 import Network, plan_in  # noqa: E402

COST259 = ROOT.parent / "shared/data/radio/cost259"
# The best published cost; the target for a minute; and the plain annealer's first temperature, last
# temperature and penalty, which were chosen for each network.
NETWORKS = {"K": (0.45, 0.47, [0.008, 0.0007, 0.1]),
            "Swisscom": (27.36, 28.5, [1.5, 0.03, 7]),
            "siemens1": (2.20, 2.31, [0.01, 0.0007, 0.2])}


def public_networks():
    if not COST259.is_dir():
        print("The COST 259 networks are skipped: ../shared/data/radio/cost259 does not hold them")
        return []
    return [(name, Network((COST259 / f"{name}.scen").read_text())) for name in NETWORKS]


def our_plan(bench, name, *options):
    bench.once(bench.program("chromasim", "plan", COST259 / f"{name}.scen", "-j", 1, "-o",
                             "plan.csv", "--force", *options))
    with open(bench.folder / "plan.csv") as file:
        return plan_in(csv.DictReader(file))


def cost_of(network, plan):
    """That of a plan that breaks a rule is infinite."""
    cost, broken = network.judge(plan)
    return math.inf if broken else cost


def plain_annealer_cost(bench, network, seconds, settings):
    numbers = {carrier: number for number, carrier in enumerate(network.usable)}
    rows = [[len(numbers), len(network.channels), len(network.pairs)]]
    rows += [[int(channel in own) for channel in network.channels]
             for own in network.usable.values()]
    rows += [[numbers[one], numbers[other], *pair] for (one, other), pair in network.pairs.items()]
    (bench.folder / "network").write_text("\n".join(" ".join(map(str, row)) for row in rows))
    found = bench.once(bench.program("bench_annealer", "network", seconds, *settings)).numbers()
    plan = {carrier: network.channels[int(index)] for carrier, index in zip(numbers, found)}
    return cost_of(network, plan) if plan else math.inf


def repair(bench, name, network, good):
    draw = random.Random(1)
    scrambled = good | {carrier: draw.choice(sorted(network.usable[carrier] - {good[carrier]}))
                        for carrier in draw.sample(sorted(good), 25)}
    (bench.folder / "now.csv").write_text("site,carrier,channel\n" + "".join(
        f"{cell},{number},{channel}\n" for (cell, number), channel in scrambled.items()))
    plan = our_plan(bench, name, "--current", "now.csv", "--max-changes", 25, "--seconds", 5)
    changes = sum(plan[carrier] != channel for carrier, channel in scrambled.items())
    show_ratio(f"{name}, 25 scrambled, {changes} changed in 5 s: cost / the good plan's",
               cost_of(network, plan) if changes <= 25 else math.inf, cost_of(network, good),
               at_most=1.03)


def plan(bench):
    for name, network in public_networks():
        _, target, settings = NETWORKS[name]
        good = our_plan(bench, name, "--seconds", 60)
        show(f"{name}: cost in 60 s", cost_of(network, good), at_most=target,
             detail=f"{cost_of(network, good):.4f}")
        show_ratio(f"{name}: our cost in 15 s / the plain annealer's in 60 s",
                   cost_of(network, our_plan(bench, name, "--seconds", 15)),
                   plain_annealer_cost(bench, network, 60, settings), at_most=1)
        repair(bench, name, network, good)


def records(bench):
    for name, network in public_networks():
        show_ratio(f"{name}: cost in 10 minutes / the best published",
                   cost_of(network, our_plan(bench, name, "--seconds", 600)), NETWORKS[name][0],
                   at_most=1)


def large_plan(bench):
    graph = random_sites(bench, 10**5, 10**4) | {"radius": 10**4 * math.sqrt(30 / math.pi / 10**5)}
    (bench.folder / "large.yaml").write_text(json.dumps(
        {"colors": 12, "graph": graph, "sharing": {"adjacent": [0.1]}}))
    cost = bench.once(bench.program("chromasim", "plan", "large.yaml", "-j", 1, "-o", "plan.csv",
                                    "--force"))
    show("A plan for 10^5 sites of degree 30: s", cost.seconds, at_most=60)
    show("A plan for 10^5 sites of degree 30: peak MiB", cost.mebibytes, at_most=1024)


def sharing(bench):
    keys = {"colors": 4, "graph": {"model": "erdos-renyi", "density": 0.25}, "sharing": True,
            "traffic": {"model": "fixed-rate", "users": 50, "rate": 5}, "warmup": 100}
    search = {"preset": "LEAST+SEARCH", "change_price": 0.9}
    least, own = bench.compare(bench.study(keys | {"colorers": ["LEAST"], "periods": 500_000}),
                               bench.study(keys | {"colorers": [search], "periods": 10_000}),
                               rounds=3)
    conflicts, changes = (bench.dataset(name).mean() for name in ("interference", "changes"))
    show("The regime, k = 4: LEAST+SEARCH's conflicts + 0.9 x changes", conflicts + 0.9 * changes,
         at_most=22.8, detail=f"{conflicts:.2f} + 0.9 x {changes:.2f}")
    show_ratio("The regime, k = 4, us a period: LEAST+SEARCH / LEAST", 1e6 * own.seconds / 10_100,
               1e6 * least.seconds / 500_100, at_most=100)
