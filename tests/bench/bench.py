"""Prints each speed and memory figure beside its target.  Usage: ./task bench [WORD...]"""

import math
import statistics
import sys
import tempfile
from pathlib import Path

from flows import flows
from growth import growth, startup
from learning import distance_from_mdp, mdp, site_agents
from measure import ROOT, Bench, Job, show, show_ratio
from page import measure_page
from plans import large_plan, plan, records, sharing
from presets import presets
from sectors import sectors
from wifi_plans import large_wifi, offices, packet_level, radar

REGIME = {
    "colors": 9,
    "graph": {"model": "erdos-renyi", "density": 0.25},
    "traffic": {"model": "fixed-rate", "users": 50, "rate": 5},
    "periods": 10**6,
    "colorers": ["LF"],
}
GRID = {"colors": 70, "graph": {"model": "hex-grid", "rows": 7, "columns": 7},
        "traffic": {"model": "poisson", "erlangs": 10}, "periods": 5000, "colorers": ["FF"]}
SHORT_RUNS = {**REGIME, "periods": 15, "replications": 10**5}


def regime(bench):
    ours, floor = bench.compare(bench.study(REGIME), bench.program("bench_floor", 9, 5, 10**6),
                                rounds=9)
    show_ratio("LF, 50 users: our time / the floor's", ours.seconds, floor.seconds, at_most=1.8)
    simpy = bench.once(bench.script("simpy_regime.py", 9, 5, 10**6))
    show_ratio("LF, 50 users: SimPy's time / ours", simpy.seconds, ours.seconds, at_least=80)


def recoloring(bench):
    names = ["LF", "LF+10TS", "PACK+CHAIN"]
    plain, *others = bench.compare(*(bench.study({**REGIME, "colors": 7, "colorers": [name]})
                                     for name in names))
    for name, cost in zip(names[1:], others):
        show_ratio(f"k = 7: {name}'s time / LF's", cost.seconds, plain.seconds, at_most=2.5)


def grid(bench):
    ours, simpy = bench.compare(bench.study(GRID), bench.script("simpy_grid.py", 70, 10, 5000),
                                rounds=3)
    show_ratio("FF, 7 x 7 grid: SimPy's time / ours", simpy.seconds, ours.seconds, at_least=40)


def cliffs(bench):
    def each_period(*studies):
        costs = bench.compare(*map(bench.study, studies))
        return [1e3 * cost.seconds / keys["periods"] for cost, keys in zip(costs, studies)]

    colorers = [("BORROW", 2000, None), ("BORROW+SHIFT", 1000, 6), ("PACK+CHAIN", 300, 20),
                ("PACK+DEEP", 50, 200)]
    first, *others = each_period(GRID, *(GRID | {"colorers": [name], "periods": periods}
                                         for name, periods, _ in colorers))
    for (name, _, target), cost in zip(colorers, others):
        show_ratio(f"Grid, ms a period: {name} / FF", cost, first, at_most=target)
    for name, periods in ("LF", 5 * 10**5), ("PACK+CHAIN", 2 * 10**5):
        keys = REGIME | {"colors": 8, "colorers": [name], "periods": periods}
        more, fewer = each_period(*(keys | {"traffic": REGIME["traffic"] | {"users": users}}
                                    for users in (65, 64)))
        show_ratio(f"{name}, k = 8, ms a period: 65 users / 64", more, fewer, at_most=1.8)
    plane = {"colors": 12, "graph": {"model": "geometric", "radius": 0.08, "wrap": True},
             "colorers": ["LF"], "periods": 300}
    retry, leave = each_period(*(
        plane | {"traffic": {"model": "poisson", "rate": 1000, "blocked": policy}}
        for policy in ("retry", "leave")))
    show_ratio("LF, 1,000 Erlangs in the plane: retry / leave", retry, leave, at_most=4)


def constraints(bench):
    """The searches under rules and under SINR, each against FF on the same calls."""
    separations = GRID | {"spectrum": {"separation": {"same_site": 3, "adjacent": 2}}}
    dense = GRID | {"graph": GRID["graph"] | {"reuse_distance": 1}, "radio": {"sinr": 12},
                    "traffic": {"model": "poisson", "erlangs": 30}}
    for name, keys, colorer, periods in [
            ("Separations 3 and 2", separations, "BORROW+SHIFT", 200),
            ("SINR, reuse 3", GRID | {"radio": {"sinr": 18}}, "PACK+CHAIN", 150),
            ("SINR, reuse 1", dense, "PACK+CHAIN", 20)]:
        first, own = bench.compare(
            bench.study(keys | {"periods": 20 * periods}),
            bench.study(keys | {"colorers": [colorer], "periods": periods}))
        show_ratio(f"{name}, ms a period: {colorer} / FF", 1e3 * own.seconds / periods,
                   1e3 * first.seconds / (20 * periods), at_most=40)


def spectrum(bench):
    """All meet the same calls, so the ratio of their times is that of an event's."""
    classes = [{"share": 4, "width": 1}, {"share": 2, "width": 2}, {"share": 1, "width": 4}]
    rules = {"separations": {"spectrum": {"separation": {"same_site": 3, "adjacent": 2}}},
             "separation within a site": {"spectrum": {"separation": {"same_site": 3}}},
             "three classes": {"traffic": GRID["traffic"] | {"classes": classes}}}
    for colorer, periods, target in [("FF", 5000, 2), ("PACK+CHAIN", 20, None)]:
        keys = GRID | {"colorers": [colorer], "periods": periods}
        plain, *costs = bench.compare(*(bench.study(keys | own) for own in [{}, *rules.values()]))
        for name, cost in zip(rules, costs):
            show_ratio(f"{colorer}, grid: time with {name} / without", cost.seconds, plain.seconds,
                       at_most=target)


def sinr(bench):
    """Both sides print their blocking, which shows that they model the same."""
    for reuse, erlangs, decibels in [(3, 10, 18), (1, 10, 18), (1, 30, 12)]:
        keys = GRID | {"graph": GRID["graph"] | {"reuse_distance": reuse},
                       "traffic": {"model": "poisson", "erlangs": erlangs},
                       "radio": {"sinr": decibels}, "periods": 6000 // erlangs}
        ours = bench.compare(bench.study(keys))[0]
        blocking = bench.dataset("blocked").sum() / bench.dataset("arrivals").sum()
        simpy = bench.once(bench.script("simpy_sinr.py", 70, erlangs, reuse, decibels,
                                        keys["periods"]))
        show(f"FF, reuse {reuse}, {erlangs} Erlangs, {decibels} dB: SimPy's time / ours",
             simpy.seconds / ours.seconds, at_least=30,
             detail=f"{simpy.seconds:.3g} / {ours.seconds:.3g}; blocking {simpy.numbers()[0]:.4f} "
                    f"and {blocking:.4f}")


def pairs(users, **radio):
    """One pair in 2 m², with links of 1 m: about as many as ten colors can carry."""
    side = math.sqrt(2 * users)
    return {"colors": 10, "colorers": ["FF"], "periods": 6 * 10**5 // users,
            "graph": {"model": "geometric", "radius": 0, "width": side, "height": side,
                      "wrap": True},
            "traffic": {"model": "poisson", "rate": users}, "radio": {"sinr": 9, **radio}}


def sinr_scale(bench):
    times = {}
    for users, cutoff in [(10**3, None), (10**3, 10), (10**5, 10)]:
        cost = bench.once(bench.study(pairs(users, cutoff=cutoff)))
        times[users, cutoff] = 1e6 * cost.seconds / bench.events()
    for name, cutoff in [("with", 10), ("without", None)]:
        show_ratio(f"SINR: us an event, 10^5 users / 10^3 {name} the cut", times[10**5, 10],
                   times[10**3, cutoff], at_most=4)
    show("SINR: peak MiB at 10^5 users", cost.mebibytes, at_most=1024)


def python(bench):
    """Python's side is timed from within, without its imports."""
    program = bench.study(GRID, "--quiet")
    short = bench.study(GRID | {"periods": 500}).command[2]
    turns = [(bench.once(bench.script("python_api.py", "run", program.command[2])).numbers()[0],
              bench.once(program).seconds) for _ in range(7)]
    show_ratio("Grid: run()'s time / the program's", *map(statistics.median, zip(*turns)),
               at_most=1.05)
    ours, simpy = bench.compare(bench.script("python_api.py", "colorer", short),
                                bench.script("simpy_grid.py", 70, 10, 500), rounds=1)
    show_ratio("First-Fit in Python: SimPy's time / ours", simpy.seconds, ours.numbers()[0],
               at_least=2)
    steps = bench.once(bench.script("python_api.py", "environments", short))
    cart, single, vector = steps.numbers()
    show_ratio("us a step: the environment's / CartPole's", single, cart, at_most=1)
    show_ratio("us a step: the environment's / the vector one's", single, vector, at_least=5)
    early, late = bench.once(bench.script("python_api.py", "memory", short)).numbers()
    show_ratio("Peak memory at 10^7 steps / at 10^6", late, early, at_most=1.1)


def queue(bench):
    for power in range(2, 7):
        ours, standard, *ns3 = bench.once(bench.program("bench_queue", 10**power)).numbers()
        show_ratio(f"Queue of 10^{power}: ns-3's best / ours, ns", min(ns3), ours, at_least=2)
        show_ratio(f"Queue of 10^{power}: std's / ours, ns", standard, ours, at_least=1)


def offline(bench):
    ours, boost = bench.once(bench.program("bench_offline")).numbers()
    show_ratio("Offline FF, 10^6 vertices: our time / Boost's", ours, boost, at_most=1)


def crowd(model, users, colorer):
    """Mean degree 20, and 5 x 10^6 arrivals, which bring a million users to within 1%."""
    graph = {"model": model, "density": 20 / users}
    if model == "geometric":
        graph = {"model": model, "radius": math.sqrt(20 / users / math.pi), "wrap": True}
    return {"colors": 20 if model == "geometric" else 10, "graph": graph, "colorers": [colorer],
            "traffic": {"model": "poisson", "rate": users}, "periods": 5 * 10**6 // users}


def scale(bench):
    for model in ("geometric", "erdos-renyi"):
        for colorer in ("FF", "PACK+CHAIN"):
            costs = []
            for users in (10**4, 10**6):
                cost = bench.compare(bench.study(crowd(model, users, colorer)), rounds=1)[0]
                costs.append(1e6 * cost.seconds / bench.events())
            show_ratio(f"{model}, {colorer}: us an event, 10^6 users / 10^4", costs[1], costs[0],
                       at_most=4)
            show(f"{model}, {colorer}: peak MiB at 10^6 users", cost.mebibytes, at_most=1024)


def parallel(bench):
    keys = {**REGIME, "colors": 7, "periods": 10**5, "replications": 8,
            "colorers": ["LF", "LF+10TS"], "sweep": {"traffic.rate": [1, 15, 2, 10, 5]}}
    single = bench.study(keys)
    ranks = Job(["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "--mca",
                 "btl", "self,vader", "--mca", "pml", "ob1", "-n", 2, *single.command], cores=2)
    one, threads, mpi = bench.compare(single, bench.study(keys, threads=2), ranks, rounds=3)
    show_ratio("Uneven sweep: one thread's time / two threads'", one.seconds, threads.seconds,
               at_least=1.9)
    show_ratio("Uneven sweep: one thread's time / two ranks'", one.seconds, mpi.seconds,
               at_least=1.8)


def checkpoints(bench):
    for name, keys in [("long", {**REGIME, "replications": 3}), ("short", SHORT_RUNS)]:
        guarded = bench.study(keys, "--quiet")
        kept, bare = bench.compare(
            guarded, bench.program("bench_unguarded", guarded.command[2], "out.h5"), rounds=7)
        show_ratio(f"Time with a checkpoint / without, {name} runs", kept.seconds, bare.seconds,
                   at_most=1.05)


def memory(bench):
    short, long = bench.compare(bench.study(REGIME), bench.study({**REGIME, "periods": 10**7}),
                                rounds=1)
    show("Peak MiB at 10^6 periods", short.mebibytes, at_most=100)
    show_ratio("Peak memory at 10^7 periods / at 10^6", long.mebibytes, short.mebibytes,
               at_most=1.1)
    many = bench.once(bench.study({**SHORT_RUNS, "replications": 10**6}, threads=2))
    show("Peak MiB for 10^6 short runs", many.mebibytes, at_most=300)


def summary(bench):
    bench.once(bench.study({**REGIME, "replications": 100}, "--quiet", threads=2))
    ours, h5py = bench.compare(bench.program("chromasim", "summary", "out.h5"),
                               bench.script("h5py_read.py", "out.h5"), rounds=3)
    show_ratio("Summary of 10^8 periods: our time / h5py's", ours.seconds, h5py.seconds, at_most=1)
    show("Summary of 10^8 periods: peak MiB", ours.mebibytes, at_most=200)


def optimum(bench):
    keys = {**REGIME, "colors": 6, "colorers": ["OPT"], "periods": 1, "replications": 2000}
    bench.once(bench.study(keys))
    show("OPT, 50 users, k = 6: the slowest of 2,000 periods, s", bench.dataset("seconds").max(),
         at_most=1)


def paper(bench):
    folders = [ROOT / "scenarios/paper/dimacs", ROOT.parent / "shared/data/dimacs"]
    folder = next((folder for folder in folders if folder.is_dir()), None)
    if folder is None:
        print("Table 3 is skipped: scenarios/paper/dimacs does not hold the graphs")
        return
    options = [ROOT / "scenarios/paper/table-3.yaml", "--set", f"graph.folder={folder}",
               "--set", "replications=1"]
    table, deep = bench.compare(bench.scenario(*options),
                                bench.scenario(*options, "--set", "colorers=[PACK+DEEP]"))
    show("Table 3, one order, s", table.seconds, at_most=1)
    show("PACK+DEEP on its 50 graphs, s", deep.seconds, at_most=10)


def cluster(bench):
    """The costs from which the estimate for a large cluster is made. They have no target."""
    shards = [f"{index}.h5" for index in range(10)]
    keys = bench.study({**SHORT_RUNS, "replications": 10**6}).command[2]
    for index, shard in enumerate(shards):
        bench.once(bench.program("chromasim", "run", keys, "--shard", f"{index}/10", "-o", shard,
                                 cores=2))
    merge = bench.once(bench.program("chromasim", "merge", *shards, "-o", "all.h5", "-q"))
    print(f"Merging 10 shards of 10^6 short runs: {merge.seconds:.2f} s, {merge.mebibytes:.0f} MiB")
    dispatch, publish = bench.once(bench.program("bench_dispatch", keys)).numbers()
    print(f"Rank 0's work for a run: {dispatch:.2f} us to hand it out and keep it, "
          f"{publish:.2f} us to publish it")


def animation(bench):
    bench.once(bench.study(GRID | {"warmup": 5, "periods": 21, "colorers": ["FF", "BORROW+SHIFT"]}))
    bench.once(bench.program("chromasim", "animate", "out.h5", "--to", 21, "-o", "page.html"))
    measure_page(bench.folder / "page.html")


GROUPS = [regime, recoloring, grid, cliffs, presets, constraints, spectrum, sinr, sinr_scale,
          sectors, python, queue, offline, scale, startup, growth, parallel, checkpoints, memory,
          summary, optimum, paper, cluster, animation, sharing, plan, large_plan, records,
          packet_level, offices, radar, large_wifi, flows, mdp, distance_from_mdp, site_agents]


def main():
    programs, *words = sys.argv[1:]
    names = [group.__name__ for group in GROUPS]
    if unknown := set(words) - set(names):
        sys.exit(f"no benchmark is named {', '.join(unknown)}; there are {', '.join(names)}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(programs), Path(folder))
        for group in GROUPS:
            if not words or group.__name__ in words:
                group(bench)


if __name__ == "__main__":
    main()
