"""Names and the order of rows are no part of a network, so they must not show in its results."""

import itertools
import random

import numpy as np
import pytest
from scipy import stats

from drawn import add_rules

RUNS = 150
# These treat all sites alike. A plan breaks its ties by the sites' order.
COLORERS = ["FF", "RANDOM", "LF", "PACK"]
FALSE_ALARM = 1e-4


def draw_sites(draw):
    return [{"x": draw.uniform(0, 900), "y": draw.uniform(0, 900), "weight": draw.choice([1, 2, 4])}
            for _ in range(draw.randint(4, 7))]


def write_graph(folder, model, sites, names, draw):
    """The same network as each kind of file, with its rows in a drawn order."""
    def table(heading, lines):
        lines = draw.sample(lines, len(lines))
        return folder.write("network.csv", "\n".join([heading, *lines]) + "\n")

    def metres(a, b):
        return np.hypot(sites[a]["x"] - sites[b]["x"], sites[a]["y"] - sites[b]["y"])

    everyone = range(len(sites))
    if model == "sites":
        lines = [f"{names[i]},{site['x']},{site['y']},{site['weight']}"
                 for i, site in enumerate(sites)]
        return {"model": model, "path": table("name,x,y,weight", lines), "radius": 450}
    if model == "measured":
        lines = [f"{names[a]},{names[b]},{-50 - metres(a, b) / 30 - (a > b)}"
                 for a, b in itertools.product(everyone, repeat=2)]
        return {"model": model, "path": table("from,to,power", lines), "threshold": -62}
    lines = [",".join(draw.sample([names[a], names[b]], 2)) + f",{1 + (a + b) % 2}"
             for a, b in itertools.combinations(everyone, 2) if metres(a, b) < 450 or b == a + 1]
    return {"model": model, "path": table("source,target,weight", lines), "separations": True}


def totals_by_run(folder, data, names):
    """For each colorer and run: each series' total, and each site's, in the order of `names`."""
    stored = [name.decode() for name in folder.dataset("site_name")[0]]
    order = [stored.index(name) for name in names]
    columns = [values[0][..., order] if series.startswith("site_")
               else values[0].sum(axis=-1, keepdims=True)
               for series, values in sorted(data.items())]
    return np.concatenate(columns, axis=-1).astype(float)


@pytest.mark.parametrize("seed", range(18))
def test_renaming_sites_and_permuting_rows_leave_the_results_alone(work, seed):
    draw = random.Random(seed)
    sites, model = draw_sites(draw), ["sites", "measured", "file"][seed % 3]
    calls = {"model": "poisson", "erlangs": 1, "dwell": draw.choice([None, {"mean": 1}]),
             "hot_factor": 3}
    keys = {"graph": {"model": "hex-grid"}, "periods": 20, "replications": RUNS,
            "colorers": COLORERS, "traffic": draw.choice(
                [calls, calls, {"model": "fixed-rate", "users": 12, "rate": 3}])}
    add_rules(draw, keys)
    allowed = keys["spectrum"].pop("allowed", {})
    if model != "file" and draw.random() < 0.6:
        keys["radio"] = {"sinr": 6, "shadowing": 4, "rule": draw.choice(["admit", "audit"])}

    def sample(names, seed):
        keys["graph"] = write_graph(work, model, sites, names, draw)
        keys["spectrum"]["allowed"] = {names[int(site)]: own for site, own in allowed.items()}
        calls["hot_spots"] = names[:1]
        return totals_by_run(work, work.run(**keys, seed=seed), names)

    one = sample([f"cell {letter}" for letter in "ABCDEFG"][:len(sites)], 1)
    other = sample([str(number) for number in draw.sample(range(1, 100), len(sites))], 2)
    gap = abs(one.mean(axis=1) - other.mean(axis=1))
    error = np.sqrt((one.var(axis=1) + other.var(axis=1)) / RUNS)
    assert (gap <= stats.norm.isf(FALSE_ALARM / gap.size) * error).all(), keys


@pytest.mark.parametrize("seed", range(10))
def test_no_cell_of_a_wrapped_grid_is_its_centre(work, seed):
    draw = random.Random(seed)
    graph = {"model": "hex-grid", "rows": draw.randint(3, 6), "columns": draw.randint(3, 7),
             "reuse_distance": draw.randint(1, 2), "wrap": True}
    traffic = {"model": "poisson", "erlangs": 2, "dwell": draw.choice([None, {"mean": 0.5}])}
    radio = draw.choice([None, {"sinr": 9}, {"sinr": 9, "shadowing": 4, "cutoff": 1500}])
    data = work.run(graph=graph, traffic=traffic, radio=radio, colors=4, colorers=COLORERS,
                    warmup=3, periods=20, replications=RUNS)
    for blocked in data["site_blocked"][0]:
        excess = blocked - blocked.mean(axis=1, keepdims=True)
        error = excess.std(axis=0) / np.sqrt(RUNS)
        assert (abs(excess.mean(axis=0)) < stats.norm.isf(FALSE_ALARM / error.size) * error).all()
