"""Downloads: beside a model in SimPy and NumPy, in a crowded cell, and over a long run."""

import numpy as np

from measure import show, show_ratio
from simpy_flows import MEAN_SIZE, SETTING, SHANNON

RATE = 300  # flows a second, at which the sectors send for 70% of the time


def among_sectors(periods, **keys):
    layout = SETTING.keys()
    return layout | {"radio": layout["radio"] | {"load": "users"}, "colors": 1, "sharing": True,
                     "throughput": SHANNON, "periods": periods, "colorers": ["LEAST"],
                     "traffic": {"model": "flows", "rate": RATE, "size": {"mean": MEAN_SIZE}},
                     **keys}


def beside_simpy(bench):
    own_seconds, peer_seconds = 2000, 200
    peer, ours = bench.compare(bench.script("simpy_flows.py", RATE, peer_seconds),
                               bench.study(among_sectors(own_seconds)), rounds=3)
    flow_time = bench.dataset("flow_time_sum").sum() / bench.dataset("finished").sum()
    peer_flow_time, busy = peer.numbers()
    show("Flows among 57 sectors: SimPy and NumPy's time / ours",
         peer.seconds / peer_seconds / (ours.seconds / own_seconds), at_least=30,
         detail=f"{busy:.0%} busy; flow times {peer_flow_time:.2f} and {flow_time:.2f} s")
    thirds = among_sectors(own_seconds, colors=3, throughput=SHANNON | {"bandwidth": 20 / 3})
    show_ratio("  our time with LEAST on three colors / with one color",
               bench.once(bench.study(thirds)).seconds, ours.seconds)


def microseconds_an_event(bench, flows, rate, keys):
    """A cell starts with that many flows, at a load that keeps about so many there."""
    random, arrivals = np.random.default_rng(1), 200_000
    starts = np.append(np.zeros(flows), random.exponential(1 / rate, arrivals).cumsum())
    sizes = random.exponential(20 / rate * flows / (flows + 1), len(starts))
    np.savetxt(bench.folder / "flows.csv", np.column_stack([starts, sizes]), delimiter=",",
               header="start (s),Mbit", comments="", fmt="%.9f")
    periods = int(starts[-1])
    bench.once(bench.study({
        "colors": 1, "graph": {"model": "hex-grid", "rows": 1, "columns": 1}, "sharing": True,
        "traffic": {"model": "trace", "path": "flows.csv"}, "periods": periods,
        "replications": 3, "colorers": ["LEAST"], **keys}))
    present = bench.dataset("flow_seconds").mean()
    return 1e6 * bench.dataset("seconds").sum() / bench.events(), present


def crowded_cell(bench):
    fixed = {"throughput": {"model": "fixed", "mbps": 20}}
    # Every user reaches the ceiling, so the cell carries 20 Mbit/s here too.
    shannon = {"throughput": {"model": "shannon", "bandwidth": 5, "ceiling": 4},
               "radio": {"noise": -200}}
    for name, rate, keys in [("fixed", 1000, fixed), ("fixed", 10, fixed),
                             ("shannon", 1000, shannon), ("shannon", 10, shannon)]:
        (many, crowd), (few, handful) = (microseconds_an_event(bench, flows, rate, keys)
                                         for flows in (10_000, 10))
        show(f"One cell, {name}, {rate} flows a second: an event at 10,000 / at 10", many / few,
             at_most=3, detail=f"{many:.2f} / {few:.2f} us, with {crowd:.0f} and {handful:.0f}")


def flows(bench):
    beside_simpy(bench)
    crowded_cell(bench)
    # The buffers of the results file grow up to 65,536 periods, so the short run has more.
    traffic = {"model": "flows", "rate": 5, "size": {"mean": 40 * MEAN_SIZE}}
    long, short = (bench.once(bench.study(among_sectors(periods, traffic=traffic))).mebibytes
                   for periods in (700_000, 70_000))
    show_ratio("Flows among 57 sectors: MiB at 3.5 million flows / at 350,000", long, short,
               at_most=1.1)
