"""The time of every preset on every kind of network."""

import subprocess

from measure import ROOT

PRESETS = ["FF", "NF", "RANDOM", "LI", "LF", "DSATUR", "LF+SR", "LF+SRP", "LF+10TS", "RLF", "FCA",
           "PACK", "PACK+CHAIN", "PACK+DEEP", "PACK+OVERLOAD", "BORROW", "BORROW+SHIFT", "LEAST",
           "LEAST+SEARCH", "OPT"]
GRID = {"model": "hex-grid", "rows": 7, "columns": 7}
PLANE = {"model": "geometric", "radius": 0.08, "wrap": True}


def calls(**keys):
    return {"model": "poisson", **keys}


def dense(users, colors):
    return {"colors": colors, "graph": {"model": "erdos-renyi", "density": 0.25},
            "traffic": {"model": "fixed-rate", "users": users, "rate": 5}}


# Each has too few colors, so that the recolorings have work.
NETWORKS = {
    "50 users": dense(50, 6),
    "300 users": dense(300, 22),
    "Sparse": {"colors": 5, "graph": {"model": "erdos-renyi", "density": 0.01},
               "traffic": calls(rate=1000)},
    "Plane": {"colors": 18, "graph": PLANE, "traffic": calls(rate=1000)},
    "Plane, retry": {"colors": 18, "graph": PLANE, "traffic": calls(rate=1000, blocked="retry")},
    "Grid": {"colors": 70, "graph": GRID, "traffic": calls(erlangs=10)},
    "Sites": {"colors": 12, "traffic": calls(erlangs=3),
              "graph": {"model": "sites", "path": str(ROOT / "scenarios/town-sites.csv"),
                        "radius": 450}},
    "Rules": {"colors": 70, "graph": GRID, "traffic": calls(erlangs=10),
              "spectrum": {"separation": {"same_site": 3}}},
    "SINR": {"colors": 70, "graph": GRID, "traffic": calls(erlangs=10), "radio": {"sinr": 18}},
    "Sharing": {"colors": 70, "graph": GRID, "traffic": calls(erlangs=10), "sharing": True},
}
ENOUGH_SECONDS = 0.1
PATIENCE_SECONDS = 5


def microseconds(bench, keys):
    """For an arrival, as the results file times the run. It is lengthened until that is telling."""
    periods = 3
    while True:
        job = bench.study(keys | {"periods": periods, "warmup": 0}, "--quiet")
        try:
            done = subprocess.run(list(map(str, job.command)), cwd=bench.folder,
                                  capture_output=True, timeout=PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            return "slow"
        if done.returncode == 2:
            return ""
        done.check_returncode()
        seconds = bench.dataset("seconds").sum()
        if seconds >= ENOUGH_SECONDS:
            return f"{float(f'{1e6 * seconds / bench.arrivals():.2g}'):g}"
        periods *= min(max(int(2 * ENOUGH_SECONDS / seconds), 2), 20)


def presets(bench):
    """A cell is empty where the preset is refused, and `slow` where three periods take over 5 s."""
    print("| µs an arrival | " + " | ".join(NETWORKS) + " |\n" + "|---" * (len(NETWORKS) + 1) + "|")
    for name in PRESETS:
        cells = [microseconds(bench, keys | {"colorers": [name]}) for keys in NETWORKS.values()]
        print(f"| `{name}` | " + " | ".join(cells) + " |", flush=True)
