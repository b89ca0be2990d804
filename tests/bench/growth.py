"""Start-up on large maps, and the cost of work that is ten times as large."""

import math
import random

from measure import show_ratio

FEW_CALLS = {"colors": 70, "traffic": {"model": "poisson", "rate": 10}, "periods": 1}


def random_sites(bench, count, side):
    draw = random.Random(1)
    path = bench.folder / f"sites-{count}-{side:.0f}.csv"
    path.write_text("x,y\n" + "".join(f"{draw.uniform(0, side):.1f},{draw.uniform(0, side):.1f}\n"
                                      for _ in range(count)))
    return {"model": "sites", "path": str(path)}


def startup(bench):
    """Ten calls, so nearly all the time is that before the first."""
    graph = random_sites(bench, 10**4, 10**4)
    for radius in 50, 100, 150, 200, 280, 400, 700, 1500, 4000, 15000:
        jobs = (bench.study(FEW_CALLS | {"graph": graph | {"radius": radius}, "colorers": [name]})
                for name in ("FF", "FCA", "BORROW"))
        first, *others = bench.compare(*jobs, rounds=5 if radius < 1000 else 1)
        for name, cost in zip(("FCA", "BORROW"), others):
            show_ratio(f"10^4 sites in 10 km, radius {radius} m: {name} / FF", cost.seconds,
                       first.seconds, at_most=25)


def show_growth(what, small, large):
    """Linear growth is 10, and the target is twice that."""
    show_ratio(f"{what}: time", large[0], small[0], at_most=20)
    show_ratio(f"{what}: MiB", large[1], small[1], at_most=20)


def studies(bench, what, keys_for):
    costs = bench.compare(bench.study(keys_for(1)), bench.study(keys_for(10)), rounds=3)
    show_growth(what, *((cost.seconds, cost.mebibytes) for cost in costs))


def plans(bench):
    for count, side, radius in (1000, 3160, 500), (10**4, 10**4, 200):
        studies(bench, f"FCA and BORROW, {count} sites, radius {radius}, x10", lambda times: (
            FEW_CALLS | {"colorers": ["FCA", "BORROW"], "graph": {"radius": radius}
                         | random_sites(bench, count * times, side * math.sqrt(times))}))
    studies(bench, "BORROW, a call a site on a star of 10^5, x10", lambda times: {
        "colors": 70, "graph": {"model": "clique-stable", "clique": 1, "stable": 10**5 * times},
        "traffic": {"model": "poisson", "erlangs": 1}, "periods": 1, "colorers": ["BORROW"]})


def many_colors(bench):
    """At 1 Erlang for each of a cell's own colors. The time is that of a call."""
    costs = []
    for colors in 2800, 28000:
        cost = bench.once(bench.study({
            "colors": colors, "graph": {"model": "hex-grid", "rows": 7, "columns": 7},
            "traffic": {"model": "poisson", "erlangs": colors / 7}, "periods": 4,
            "colorers": ["BORROW+SHIFT"]}))
        costs.append((1e6 * cost.seconds / bench.arrivals(), cost.mebibytes))
    show_growth("BORROW+SHIFT, us a call with 2,800 colors, x10", *costs)


def networkx_graph(bench):
    """Timed from within, and without the memory of the graph itself."""
    show_growth("A networkx graph of 10^6 edges, x10",
                *(bench.once(bench.script("python_api.py", "graph", edges)).numbers()
                  for edges in (10**6, 10**7)))


def survey(bench):
    def keys_for(times):
        count = 3 * 10**4 * times
        path = bench.folder / f"powers-{count}.csv"
        path.write_text("from,to,power\n" + "".join(
            f"{(site + step) % count + 1},{site + 1},{-50 - 4 * abs(step)}\n"
            for site in range(count) for step in range(-5, 6)))
        return {"colors": 10, "graph": {"model": "measured", "path": str(path)},
                "traffic": {"model": "poisson", "erlangs": 1}, "radio": {"sinr": 9}, "periods": 2,
                "colorers": ["FF"]}

    studies(bench, "measured with radio, 3 x 10^4 sites, x10", keys_for)


def radii(bench):
    def keys_for(sites, count):
        swept = [200 + 200 * i / count for i in range(count)]
        return FEW_CALLS | {"graph": random_sites(bench, sites, 100 * math.sqrt(sites)),
                            "colorers": ["FF"], "sweep": {"graph.radius": swept}}

    studies(bench, "100 radii on 10^4 sites, radii x10", lambda times: keys_for(10**4, 100 * times))
    studies(bench, "100 radii on 10^4 sites, sites x10", lambda times: keys_for(10**4 * times, 100))


def quiet_trace(bench):
    costs = []
    for years in 1, 10:
        path = bench.folder / "calls.csv"
        path.write_text(f"start,duration,site\n0,60,A\n{years * 365 * 86400},60,A\n")
        bench.once(bench.study({"colors": 1, "traffic": {"model": "trace", "path": str(path)},
                                "colorers": ["FF"]}, "--quiet"))
        cost = bench.compare(bench.program("chromasim", "animate", "out.h5"))[0]
        costs.append((cost.seconds, cost.mebibytes))
    show_growth("animate, two calls a year apart, x10", *costs)


def growth(bench):
    for part in plans, many_colors, networkx_graph, survey, radii, quiet_trace:
        part(bench)
