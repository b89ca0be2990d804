"""Fingerprints of every preset's data on every model.

They are pinned from a released program, and say only that nothing has changed since. To pin those
of new studies, build that release and run: CHROMASIM_BUILD=ITS/build/release python3 THIS_FILE
"""

import hashlib
import json
import tempfile
from pathlib import Path

from harness import ROOT, WorkDir, dimacs

PINNED = ROOT / "tests/data/release-1-fingerprints.json"
SERIES = ("present", "colored", "changes", "arrivals", "departures", "blocked", "handoffs",
          "dropped", "served", "waiting", "profit", "optimum_low", "optimum_high", "site_arrivals",
          "site_blocked")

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
    if users < 50 and graph["model"] != "erdos-renyi":
        yield "mobile", calls | ({"dwell": {"mean": 1}} if has_sites else {"speed": 0.3}), 5


def studies():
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


def digest(pieces):
    return hashlib.sha256(b"".join(pieces)).hexdigest()[:10]


def fingerprints(folder, keys):
    """One for each colorer's series, and one for the events of a run."""
    write_inputs(folder)
    data = folder.run(**keys, replications=2, late_penalty=2, seed=7)
    found = {}
    for position, name in enumerate(folder.dataset("colorer")):
        # Times come from the C library's logarithm, whose last digit may differ.
        found[name.decode()] = digest(data[series][:, position].round(6).tobytes()
                                      for series in SERIES if series in data)
    replayed = folder.replay("PACK+CHAIN" if "PACK+CHAIN" in found else "FF").splitlines()
    found["events"] = digest(line.partition(",")[2].encode() for line in replayed)
    return found


if __name__ == "__main__":
    pinned = json.loads(PINNED.read_text()) if PINNED.exists() else {}
    for study, study_keys in studies():
        with tempfile.TemporaryDirectory() as path:
            pinned.setdefault(study, fingerprints(WorkDir(Path(path)), study_keys))
    lines = [f"{json.dumps(study)}: {json.dumps(found)}" for study, found in pinned.items()]
    PINNED.write_text("{\n" + ",\n".join(lines) + "\n}\n")
