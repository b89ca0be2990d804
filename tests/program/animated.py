"""Studies of each kind of network, to be animated."""

from harness import ROOT, dimacs

CALLS = {"model": "poisson", "erlangs": 3}
WIDE = [{"name": "narrow", "share": 2, "width": 1}, {"name": "wide", "share": 1, "width": 2}]
OUTAGES = {"rate": 0.2, "duration": {"mean": 1}}
GRID = {"model": "hex-grid", "rows": 4, "columns": 4}
TOWN = {"model": "sites", "path": str(ROOT / "scenarios/town-sites.csv"), "radius": 600}
PAIR = ["FF", "PACK+CHAIN"]
KINDS = {
    "grid": {"colors": 12, "graph": GRID | {"reuse_distance": 2},
             "traffic": CALLS | {"dwell": {"mean": 1}, "classes": WIDE},
             "spectrum": {"outages": OUTAGES | {"scope": "site"}}, "warmup": 3, "colorers": PAIR},
    "map": {"colors": 9, "traffic": CALLS, "warmup": 2, "graph": TOWN,
            "colorers": ["FCA", "BORROW+SHIFT", {"name": "late", "preset": "FF", "hold": 0.3}]},
    "plane": {"colors": 4, "graph": {"model": "geometric", "radius": 0.25, "wrap": True},
              "traffic": CALLS | {"erlangs": 30, "speed": 0.3, "blocked": "retry"},
              "spectrum": {"outages": OUTAGES}, "warmup": 2, "colorers": PAIR},
    "random graph": {"colorers": ["LF", "LF+SR", "LF+10TS", "OPT"]},
    "graph file": {"colors": 3, "graph": {"model": "file", "path": "wheel.col"}, "periods": None,
                   "traffic": {"model": "reveal", "cluster": 3}, "colorers": PAIR},
    "wifi": {"colors": None, "band": {"name": "wifi-5", "channels": ["36-64"]}, "sharing": True,
             "graph": {"model": "sites", "path": str(ROOT / "scenarios/office-aps.csv")},
             "throughput": {"model": "csma"}, "traffic": {"model": "always-on"},
             "spectrum": {"outages": {"rate": 0.05}}, "colorers": ["LEAST", "HOSTAPD"]},
    "sectors": {"colors": 4, "graph": {"model": "hex-sites", "rings": 1}, "colorers": PAIR,
                "traffic": CALLS | {"erlangs": 1, "speed": 400}, "warmup": 2,
                "radio": {"sinr": 3, "path_loss": {"model": "uma"}, "shadowing": "standard",
                          "antenna": {"model": "parabolic", "tilt": 102}}},
    "flows": {"colors": 2, "graph": GRID, "sharing": True, "colorers": ["FF", "LEAST"],
              "throughput": {"model": "shannon", "bandwidth": 5}, "radio": {"noise": -100},
              "traffic": {"model": "flows", "rate": 10, "size": {"mean": 5}, "dwell": {"mean": 1}}},
    "queue": {"colors": 9, "graph": GRID | {"reuse_distance": 2}, "colorers": PAIR, "warmup": 2,
              "traffic": CALLS | {"blocked": "wait", "patience": {"mean": 1}, "queue_limit": 2}},
    "sinr": {"colors": 4, "graph": GRID | {"reuse_distance": 1},
             "traffic": CALLS | {"erlangs": 1, "dwell": {"mean": 1}}, "warmup": 2, "colorers": PAIR,
             "radio": {"sinr": 9, "rule": "admit"}},
}


def run_kind(work, kind, **keys):
    """Writes study.h5, and returns its data."""
    rim = [(i, (i + 1) % 13) for i in range(13)]
    work.write("wheel.col", dimacs(14, rim + [(i, 13) for i in range(13)]))
    return work.run(**{"periods": 8, "replications": 2, **KINDS[kind], **keys})


def animate(work, *options):
    """The path of the page."""
    work.call("animate", "study.h5", "-o", "page.html", *options)
    return work.folder / "page.html"
