"""Small scenarios of every kind, and First-Fit as a Python user writes it."""

import chromasim

GRID = {"model": "hex-grid", "rows": 3, "columns": 4}
CALLS = {"colors": 12, "graph": GRID, "traffic": {"model": "poisson", "erlangs": 2}, "warmup": 2,
         "periods": 10, "colorers": ["FF"]}
MOVING = {"model": "poisson", "erlangs": 2, "dwell": {"mean": 1}}
KINDS = {
    "calls": CALLS,
    "clusters": CALLS | {"colors": 4, "graph": {"model": "erdos-renyi", "density": 0.3},
                         "traffic": {"model": "fixed-rate", "users": 20, "rate": 5}},
    "reveal": {"colors": 5, "graph": GRID, "traffic": {"model": "reveal", "cluster": 3},
               "colorers": ["FF"]},
    "rules": CALLS | {"traffic": MOVING | {"classes": [{"width": 1}, {"width": 2}]},
                      "spectrum": {"separation": {"same_site": 2}, "outages": {"rate": 0.2}}},
    "sinr": CALLS | {"colors": 3, "graph": GRID | {"reuse_distance": 1}, "traffic": MOVING,
                     "radio": {"sinr": 12, "shadowing": 6}},
    "flows": CALLS | {"throughput": {"model": "fixed", "mbps": 5},
                      "traffic": {"model": "flows", "rate": 20, "size": {"mean": 4}}},
    "queue": CALLS | {"traffic": CALLS["traffic"] | {"blocked": "wait", "patience": {"mean": 1}}},
    "travel": CALLS | {"colors": 3, "graph": {"model": "geometric", "radius": 0.3},
                       "traffic": {"model": "poisson", "rate": 12, "speed": 1, "blocked": "retry"}},
}


class FirstFit(chromasim.Colorer):
    def decide(self, decision):
        for user in decision.offered:
            if free := decision.free_colors(user):
                decision.assign(user, free[0])


def agree(results, one=0, other=1):
    """Whether two colorers have the same data."""
    data = results.data
    return all(data[name][:, one].drop_vars("colorer").equals(
        data[name][:, other].drop_vars("colorer")) for name in data if data[name].ndim == 4)
