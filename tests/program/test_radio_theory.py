"""Summed interference against exact values. Each tolerance is at least four standard errors."""

import itertools
import math

import numpy as np
import pytest

PLANE = {"model": "geometric", "radius": 0, "width": 60, "height": 60, "wrap": True}
CELL = {"model": "hex-grid", "rows": 1, "columns": 1}


def measured(work, powers, **keys):
    text = "from,to,power\n" + "".join(f"{a},{b},{power}\n" for (a, b), power in powers.items())
    return {"model": "measured", "path": work.write("powers.csv", text), **keys}


def blocking_of_one_color(work, graph, radio, **traffic):
    work.run(colors=1, graph=graph, radio=radio, colorers=["FF"], warmup=20, periods=40000,
             traffic={"model": "poisson", "erlangs": 1, **traffic}, replications=8)
    return work.site_blocking()


@pytest.mark.parametrize("threshold, radio, exact", [(None, {"sinr": 9, "signal": -50}, 4 / 7),
                                                     (None, None, 1 / 2), (-60, None, 3 / 4)])
def test_any_two_of_three_sites_fit(work, threshold, radio, exact):
    powers = dict.fromkeys(itertools.permutations("ABC", 2), -60)
    found = blocking_of_one_color(work, measured(work, powers, threshold=threshold), radio)
    assert found == pytest.approx([exact] * 3, rel=0.01)


@pytest.mark.parametrize("seed", range(3))
def test_the_feasible_sets_have_the_product_form(work, seed):
    draw = np.random.default_rng(seed)
    decibels = draw.uniform(-72, -57, (5, 5))
    np.fill_diagonal(decibels, draw.uniform(-52, -48, 5))
    loads, powers = draw.uniform(0.5, 1.5, 5), 10**(decibels / 10)

    def is_feasible(sites):
        return all(powers[v, v] >= 10**0.8 * (1e-7 + sum(powers[u, v] for u in sites - {v}))
                   for v in sites)

    subsets = (set(sites) for size in range(6) for sites in itertools.combinations(range(5), size))
    states = [(sites, math.prod(loads[v] for v in sites)) for sites in filter(is_feasible, subsets)]
    exact = [sum(weight for sites, weight in states if v in sites or not is_feasible(sites | {v}))
             / sum(weight for _, weight in states) for v in range(5)]
    found = blocking_of_one_color(work, measured(work, dict(np.ndenumerate(decibels))),
                                  {"sinr": 8, "noise": -70}, weights=list(loads))
    assert found == pytest.approx(exact, abs=0.008)


def audit(work, graph, users, replications=40, **radio):
    """One color for all, and a new population in each period."""
    work.run(colors=1 if graph is PLANE else users, graph=graph, colorers=["FF"], periods=10,
             traffic={"model": "fixed-rate", "users": users, "rate": users, "initial": "FF"},
             radio={"rule": "audit", **radio}, replications=replications)
    return work.summary()[0]


def share_below(work, decibels):
    counts = work.dataset("sinr_histogram").sum(axis=(0, 1, 2))
    return counts[work.dataset("sinr") < decibels].sum() / counts.sum()


def test_a_poisson_field_with_rayleigh_fading(work):
    row = audit(work, PLANE, 361, sinr=0, fading="rayleigh", link_distance=1)
    assert 1 - row["impaired"] == pytest.approx(0.610498, abs=0.006)
    assert share_below(work, 0) == pytest.approx(row["impaired"])
    for decibels in (-10, 10):
        exact = math.exp(-0.1 * math.pi**2 / 2 * 10**(decibels / 20))
        assert 1 - share_below(work, decibels) == pytest.approx(exact, abs=0.006)


def test_a_cutoff_has_the_stated_error(work):
    """The field's formula, with its integral taken to 4 m alone."""
    row = audit(work, PLANE, 361, sinr=10, fading="rayleigh", cutoff=4)
    exact = math.exp(-0.1 * math.pi * math.sqrt(10) * math.atan(16 / math.sqrt(10)))
    assert 1 - row["impaired"] == pytest.approx(exact, abs=0.006)


def test_shadowing_is_log_normal(work):
    audit(work, measured(work, {("A", "A"): -60}), 400, sinr=9, noise=-80, shadowing=8)
    for decibels in (4, 20, 28):
        exact = (1 + math.erf((decibels - 20) / 8 / math.sqrt(2))) / 2
        assert share_below(work, decibels) == pytest.approx(exact, abs=0.005)


@pytest.mark.parametrize("shape", ["hexagon", "disc"])
def test_receivers_are_uniform_in_the_cell(work, shape):
    """The SNR is 0 dB at 100 m. Higher ones lie in discs that fit into the hexagon."""
    site = {"model": "sites", "path": work.write("site.csv", "lat,lon\n48,11\n"), "radius": 0}
    audit(work, CELL if shape == "hexagon" else site, 400, sinr=0, noise=-50, cell_radius=100)
    area = 1.5 * math.sqrt(3) if shape == "hexagon" else math.pi
    assert share_below(work, 0) == 0
    for decibels in (3, 10):
        inside = math.pi * 10**(-decibels / 20) / area
        assert 1 - share_below(work, decibels) == pytest.approx(inside, abs=0.005)


@pytest.mark.parametrize("reuse, edge", [(3, 17.3), (2, 8.0)])
def test_a_fixed_plan_gives_about_the_textbook_sinr_at_the_edge(work, reuse, edge):
    groups = 7 if reuse == 3 else 3
    work.run(colors=groups, colorers=["FCA"], periods=None, replications=200,
             graph={"model": "hex-grid", "rows": 3 * groups, "columns": 3 * groups, "wrap": True,
                    "reuse_distance": reuse},
             traffic={"model": "reveal", "cluster": "n"}, radio={"sinr": 0, "rule": "audit"})
    assert share_below(work, math.floor(edge) - 1) == 0 < share_below(work, math.ceil(edge) + 1)


def test_sites_on_the_earth_are_metres_apart(work):
    """At 60° north, 0.018° east is 1,000.8 m, and the SINR is the square of that over the link."""
    sites = work.write("sites.csv", "lat,lon\n60,179.991\n60,-179.991\n")
    work.run(colors=1, graph={"model": "sites", "path": sites, "radius": 0}, colorers=["FF"],
             traffic={"model": "reveal", "cluster": "n"}, periods=None, replications=20000,
             radio={"sinr": 0, "rule": "audit", "cell_radius": 10, "path_loss": {"exponent": 2}})
    assert share_below(work, 43) == pytest.approx(1 - 10**-0.3 * 1.0008**2, abs=0.01)
