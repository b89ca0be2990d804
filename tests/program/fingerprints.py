"""Fingerprints of every preset's data on every model.

They are pinned from a released program, and say only that nothing has changed since. To pin those
of new studies, build release N and run: CHROMASIM_BUILD=ITS/build/release python3 THIS_FILE N
"""

import hashlib
import json
import random
import sys
import tempfile
from pathlib import Path

from harness import ROOT, WorkDir, dimacs

SERIES = ("present", "colored", "changes", "arrivals", "departures", "blocked", "handoffs",
          "dropped", "served", "waiting", "profit", "optimum_low", "optimum_high", "site_arrivals",
          "site_blocked")
SERIES_OF_RELEASE = {1: SERIES, 2: (*SERIES, "stayed", "evicted", "cut_off", "class_arrivals",
                                    "class_blocked", "impaired", "disturbed", "sinr_histogram")}

PRESETS = ["FF", "NF", "RANDOM", "LF", "DSATUR", "LF+SR", "LF+SRP", "LF+10TS", "PACK", "PACK+CHAIN",
           "PACK+DEEP", "PACK+OVERLOAD", "RLF"]
VARIANTS = {
    "guard": {"preset": "PACK+CHAIN", "guard": 1},
    "repack": {"preset": "PACK", "repack": True},
    "dsatur+random+tabu": {"order": "dsatur", "fit": "random", "recolor": "tabu"},
    "arrival+best+chain": {"order": "arrival", "fit": "best", "recolor": "chain"},
    "held LF": {"preset": "LF", "hold": 1.5},
    "held PACK+CHAIN": {"preset": "PACK+CHAIN", "hold": 2},
    "held LF+SR": {"preset": "LF+SR", "hold": 2},
}

# Each with its colors, and the users or calls that load it well. The sizes reach each storage.
GRAPHS = {
    "small": ({"model": "erdos-renyi", "density": 0.3}, 4, 22),
    "wide": ({"model": "erdos-renyi", "density": 0.06}, 4, 90),
    "sparse": ({"model": "erdos-renyi", "density": 0.005}, 4, 620),
    "plane": ({"model": "geometric", "radius": 0.25, "wrap": True}, 5, 28),
    "grid": ({"model": "hex-grid", "rows": 4, "columns": 4}, 9, 24),
    "many colors": ({"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2}, 66, 100),
    "sites": ({"model": "sites", "path": "sites.csv", "radius": 2.5}, 4, 20),
    "file": ({"model": "file", "path": "graph.col"}, 3, 20),
    "clique-stable": ({"model": "clique-stable", "clique": 3, "stable": 9}, 3, 10),
}
WITHOUT_SITES = ("erdos-renyi", "geometric")
POLICIES = {"traffic.blocked": ["retry", "stay", "leave"]}


def write_inputs(folder):
    folder.write("sites.csv", "x,y,weight\n" + "".join(
        f"{i * 7 % 9},{i * 5 % 7},{1 + i % 3}\n" for i in range(18)))
    folder.write("graph.col", dimacs(24, [(a, b) for a in range(24) for b in range(a)
                                          if (a * a + 3 * b + a * b) % 7 < 2]))
    folder.write("calls.csv", "start,duration\n" + "".join(
        f"{i / 16},{0.25 + i * 11 % 13 / 4}\n" for i in range(48)))
    lines = ["time,event,user,value"]
    for user in range(1, 60):
        lines += [f"{user / 4},arrive,{user},"]
        lines += [f"{user / 4},link,{user},{other}" for other in range(max(user - 8, 1), user)
                  if (user * other + other) % 5 < 3]
        lines += [f"{user / 4},depart,{user - 9},"] * (user > 9)
    folder.write("events.csv", "\n".join(lines))
    folder.write("powers.csv", "from,to,power\n" + "".join(
        f"{a},{b},{-50 if a == b else -56 - (a * 5 + b * 3) % 17}\n"
        for a in range(1, 601) for b in range(max(a - 3, 1), min(a + 4, 601))))
    draw = random.Random(1)
    folder.write("map.csv", "x,y\n" + "".join(
        f"{draw.random():.4f},{draw.random():.4f}\n" for _ in range(120)))


def colorers(graph, holds=True, optimum=True):
    names = PRESETS + ["OPT"] * optimum
    if graph and graph["model"] not in WITHOUT_SITES:
        names.append("FCA")
    return names + [{"name": name, **keys} for name, keys in VARIANTS.items()
                    if holds or "hold" not in keys]


def traffics(graph, users):
    """Each with the periods to record, if it does not end by itself."""
    has_sites = graph["model"] not in WITHOUT_SITES
    yield "fixed-rate", {"model": "fixed-rate", "users": users, "rate": 1 + users // 8}, 8
    revealed = None if has_sites else users
    yield "reveal", {"model": "reveal", "cluster": "n/10", "users": revealed}, None
    calls = {"model": "poisson", "rate": users / 2, "holding": {"mean": 2}}
    if users < 500:
        yield "poisson", calls, 5
    if users < 50:
        yield "trace", {"model": "trace", "path": "calls.csv"}, None
    if users < 50 and has_sites:
        yield "mobile", calls | {"dwell": {"mean": 1}}, 5


def studies_of_release_1():
    for graph_name, (graph, colors, users) in GRAPHS.items():
        for name, traffic, periods in traffics(graph, users):
            yield f"{graph_name}, {name}", {
                "graph": graph, "colors": colors, "traffic": traffic, "periods": periods,
                "warmup": 2 if periods else 0, "sweep": POLICIES,
                "colorers": colorers(graph, optimum=users < 50)}
    plain = {"graph": None, "periods": None, "colors": 3}
    yield "events", plain | {"traffic": {"model": "events", "path": "events.csv"},
                             "colorers": colorers(None), "sweep": POLICIES}
    for proposition in (1, 2, 3):
        yield f"adversary {proposition}", plain | {
            "traffic": {"model": "adversary", "proposition": proposition, "users": 17},
            "colorers": colorers(None, holds=proposition == 3)}
    laws = ["deterministic", "uniform", "lognormal", "pareto"]
    yield "laws and loads", {
        "graph": GRAPHS["grid"][0], "colors": 9, "colorers": ["FF", "FCA"],
        "traffic": {"model": "poisson", "erlangs": 1.5, "profile": [1, 0, 2], "hot_spots": ["6"],
                    "hot_factor": 3}, "sweep": {"traffic.holding.distribution": laws}}


def studies_of_release_2():
    """They leave out what docs/upgrading.md lists as corrected."""
    def study(graph, colors, traffic, names, variants=(), **keys):
        budgets = [{"name": f"{name} {budget}", "preset": name, "change_budget": budget}
                   for name in names if "+" in name for budget in (0.02, 0.3)]
        return {"graph": graph, "colors": colors, "traffic": traffic, "periods": 6, "warmup": 2,
                "colorers": [*names, *budgets, *variants], "sweep": POLICIES} | keys

    grid, plane = GRAPHS["grid"][0], GRAPHS["plane"][0] | {"wrap": False}
    calls = {"model": "poisson", "rate": 22}
    moving = calls | {"dwell": {"mean": 1}}
    anywhere = ["FF", "RANDOM", "DSATUR", "RLF", "LF+SRP", "PACK", "PACK+CHAIN"]
    pairwise = [*anywhere, "LF+10TS", "PACK+DEEP"]
    on_sites = ["FCA", "BORROW", "BORROW+SHIFT"]
    variants = [{"name": "guarded", "preset": "BORROW+SHIFT", "guard": 1},
                {"name": "repacking", "preset": "PACK", "repack": True, "change_budget": 0.1}]
    classes = {"classes": [{"width": 1, "share": 3}, {"width": 2}]}
    rules = {"separations": {"separation": {"same_site": 3, "adjacent": 2}},
             "lists": {"barred": [2], "allowed": {"3": ["1-5"]}},
             "outages": {"outages": {"rate": 0.2, "scope": "site"}}}
    for name, traffic in {"calls": calls, "moving": moving,
                          "regime": {"model": "fixed-rate", "users": 24, "rate": 4}}.items():
        yield f"borrowing, {name}", study(grid, 9, traffic, on_sites + pairwise, variants,
                                          periods=30)
        for rule, spectrum in rules.items():
            yield f"{rule}, {name}", study(grid, 14, traffic, on_sites + pairwise, variants,
                                           spectrum=spectrum)
        yield f"classes, {name}", study(grid, 14, traffic | classes, on_sites + pairwise, variants)
    yield "many colors", study(grid, 140, {"model": "poisson", "erlangs": 24}, on_sites, variants,
                               sweep={})
    yield "hubs", study({"model": "clique-stable", "clique": 2, "stable": 1100}, 6,
                        calls | {"rate": 150, "hot_spots": ["1", "2"], "hot_factor": 100},
                        [*on_sites, "PACK"], sweep={})
    yield "plans", study({"model": "sites", "path": "map.csv"}, 60,
                         {"model": "poisson", "erlangs": 4}, on_sites,
                         sweep={"graph.radius": [0.1, 0.2, 0.25, 0.3]})
    yield "optimum under rules", study(
        grid, 9, {"model": "fixed-rate", "users": 12, "rate": 2} | classes, ["FF", "OPT"],
        spectrum=rules["separations"])
    yield "travel under rules", study(
        plane, 8, calls | {"speed": 0.3} | classes, pairwise,
        spectrum={"separation": {"adjacent": 2}, "blocks": "contiguous", "outages": {"rate": 0.2}})
    yield "travel", study(plane, 5, calls | {"speed": 0.3}, [*PRESETS, "OPT"])
    yield "automatic warm-up", study(grid, 9, calls, ["FF"], warmup="auto", sweep={},
                                     spectrum=rules["outages"])
    for rule in "admit", "audit":
        radio = {"sinr": 9, "rule": rule, "shadowing": 4, "fading": "rayleigh", "leakage": [-15]}
        names = ["LI", *anywhere]
        yield f"{rule}, grid", study(grid | {"reuse_distance": 1, "wrap": True}, 4, calls,
                                     names + on_sites,
                                     radio=radio | {"path_loss": {"model": "uma"}})
        yield f"{rule}, travel", study(plane | {"radius": 0}, 4, calls | {"speed": 0.3}, names,
                                       radio=radio | {"link_distance": 0.08, "cutoff": 0.3})
        yield f"{rule}, measured", study(
            {"model": "measured", "path": "powers.csv", "handoff_threshold": -70}, 3,
            moving | {"rate": 400}, ["FF", "LI", "PACK+CHAIN"], periods=2, sweep={},
            radio={"sinr": 9, "rule": rule, "leakage": [-15]})


STUDIES = {1: dict(studies_of_release_1()), 2: dict(studies_of_release_2())}


def pinned_path(release):
    return ROOT / f"tests/data/release-{release}-fingerprints.json"


def digest(pieces):
    return hashlib.sha256(b"".join(pieces)).hexdigest()[:10]


def fingerprints(folder, release, study):
    """One for each colorer's series, and one for the events of a run."""
    write_inputs(folder)
    data = folder.run(**STUDIES[release][study], replications=2, late_penalty=2, seed=7)
    found = {}
    for position, name in enumerate(folder.dataset("colorer")):
        # Times come from the C library's logarithm, whose last digit may differ.
        found[name.decode()] = digest(data[series][:, position].round(6).tobytes()
                                      for series in SERIES_OF_RELEASE[release] if series in data)
    logged = next(name for name in ("PACK+CHAIN", "FF", "BORROW") if name in found)
    # The releases that these are pinned from had no `block` rows.
    replayed = [line for line in folder.replay(logged).splitlines() if ",block," not in line]
    found["events"] = digest(line.partition(",")[2].encode() for line in replayed)
    return found


def pin(release):
    file = pinned_path(release)
    pinned = json.loads(file.read_text()) if file.exists() else {}
    for study in [study for study in STUDIES[release] if study not in pinned]:
        with tempfile.TemporaryDirectory() as path:
            pinned[study] = fingerprints(WorkDir(Path(path)), release, study)
    lines = [f"{json.dumps(study)}: {json.dumps(found)}" for study, found in pinned.items()]
    file.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    pin(int(sys.argv[1]))
