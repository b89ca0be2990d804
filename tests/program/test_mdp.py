"""MDP against theory, against a linear program, and against the other colorers."""

import random

import pytest

from best_policy import Network, least_loss, reservation_losses
from harness import dimacs
from rules import Rules
from theory import erlang_b, product_form_blocking

PATH = {"colors": 3, "graph": {"model": "hex-grid", "rows": 1, "columns": 4, "reuse_distance": 2},
        "traffic": {"model": "poisson", "erlangs": 1.5}, "warmup": 10, "periods": 2000,
        "replications": 20, "colorers": ["MDP"]}
ONE_SITE = {"model": "hex-grid", "rows": 1, "columns": 1}
MOVING = {"name": "moving", "preset": "MDP", "changes": True}
WITHOUT_CHANGES = ["FF", "LF", "PACK", "FCA", {"name": "random", "fit": "random"}]
DIGITS = 1e-6  # of the exact value in the summary


def error_of(row, measure):
    """Two half-widths of the 95% interval are four standard errors."""
    return row[f"{measure}_high"] - row[f"{measure}_low"]


def assert_exact(row, expected, measure="blocking"):
    assert row[f"exact_{measure}"] == pytest.approx(expected, abs=DIGITS)
    assert row[measure] == pytest.approx(expected, abs=error_of(row, measure))


def test_the_path_of_four(work):
    work.run(**PATH | {"colorers": ["MDP", "PACK"]})
    best, pack = work.summary()
    assert_exact(best, 0.376337)
    assert best["changes"] == 0 and pack["exact_blocking"] is None


@pytest.mark.parametrize("graph", [ONE_SITE, {"model": "erdos-renyi", "density": 1}])
@pytest.mark.parametrize("colors, load", [(1, 0.5), (10, 7), (60, 50)])
def test_one_site_has_erlang_b(work, graph, colors, load):
    work.run(**PATH | {"graph": graph, "colors": colors, "periods": 500,
                       "colorers": ["MDP", MOVING],
                       "traffic": {"model": "poisson", "rate": load / 2, "holding": {"mean": 2}}})
    for row in work.summary():
        assert_exact(row, erlang_b(colors, load))


def test_two_classes_of_unequal_value_get_trunk_reservation(work):
    classes = [{"name": "cheap", "share": 2, "value": 1}, {"name": "dear", "share": 1, "value": 5}]
    work.run(**PATH | {"graph": ONE_SITE, "colors": 10, "colorers": ["MDP", "FF"],
                       "traffic": {"model": "poisson", "erlangs": 12, "classes": classes}})
    policies = list(reservation_losses(10, (8, 4), (1, 5)))
    loss, cheap_blocking = min(policies)
    assert policies.index(min(policies)) < 10
    best, first_fit = work.summary()
    assert_exact(best, loss, "loss")
    assert best["blocking_cheap"] == pytest.approx(cheap_blocking,
                                                   abs=error_of(best, "blocking_cheap"))
    assert first_fit["loss"] == pytest.approx(policies[-1][0], abs=error_of(first_fit, "loss"))


def test_at_a_light_load_changes_give_maximum_packing(work):
    work.run(**PATH | {"colorers": [MOVING], "traffic": {"model": "poisson", "erlangs": 0.4}})
    blocking = product_form_blocking(4, 3, 0.4, lambda calls: all(
        one + other <= 3 for one, other in zip(calls, calls[1:])))
    assert_exact(work.summary()[0], sum(blocking) / 4)


def draw_network(draw, work, plain=False):
    """A scenario's keys, and the same as a `Network`. A `plain` one has no rules and no classes."""
    has_classes = not plain and draw.random() < 0.5
    count, colors = (draw.randint(2, 3), 3) if has_classes else (draw.randint(3, 5), 2)
    colors += plain
    edges = {(draw.randrange(site), site) for site in range(1, count) for _ in range(2)}
    sites = [str(site + 1) for site in range(count)]
    neighbors = {name: [sites[sum(edge) - site] for edge in edges if site in edge]
                 for site, name in enumerate(sites)}
    classes = [{"name": "voice", "share": 3, "width": 1, "value": draw.choice([1, 2])},
               {"name": "video", "share": 1, "width": draw.randint(1, 2),
                "value": draw.choice([0.5, 4])}] if has_classes else None
    rules = {"separation": {"same_site": 2}, "allowed": {"1": [1, 2]}, "blocks": "contiguous"}
    spectrum = {name: rule for name, rule in rules.items() if not plain and draw.random() < 0.4}
    weights = {site: draw.randint(1, 3) for site in sites}
    worth = {site: 1 if plain else draw.choice([1, 1, 3]) for site in sites}
    rate, handoff_rate = draw.uniform(1, 6), draw.choice([0, 0, 2])
    if handoff_rate:
        worth = dict.fromkeys(sites, 1)  # the reference does not remember where a call began
    table = "".join(f"{site},{weights[site]},{worth[site]}\n" for site in sites)
    keys = PATH | {
        "colors": colors, "spectrum": spectrum, "periods": 500,
        "graph": {"model": "file", "path": work.write("sites.col", dimacs(count, sorted(edges))),
                  "site_table": work.write("sites.csv", "site,weight,value\n" + table)},
        "traffic": {"model": "poisson", "rate": rate, "classes": classes,
                    "dwell": {"mean": 1 / handoff_rate} if handoff_rate else None}}
    rates, values = {}, {}
    for site in sites:
        for own in classes or [{"name": "", "share": 4, "value": 1}]:
            share = weights[site] / sum(weights.values()) * own["share"] / 4
            rates[site, own["name"]] = rate * share
            values[site, own["name"]] = worth[site] * own["value"]
    return keys, Network(Rules(colors, spectrum, classes), neighbors, rates, values, handoff_rate)


@pytest.mark.parametrize("seed", range(40))
def test_random_networks_agree_with_a_linear_program(work, seed):
    keys, network = draw_network(random.Random(seed), work)
    work.run(**keys | {"colorers": ["MDP", MOVING]})
    for row, changes in zip(work.summary(), (False, True)):
        assert_exact(row, least_loss(network, changes), "loss")


@pytest.mark.parametrize("seed", range(20))
def test_no_colorer_without_changes_beats_it(work, seed):
    keys, _ = draw_network(random.Random(seed), work, plain=seed < 10)
    work.run(**keys | {"colorers": ["MDP", MOVING, "PACK+CHAIN", *WITHOUT_CHANGES]})
    best, moving, chain, *others = work.summary()
    assert moving["exact_loss"] <= best["exact_loss"] + DIGITS
    assert chain["loss"] >= moving["exact_loss"] - error_of(chain, "loss")
    for row in others:
        assert row["changes"] == 0
        assert row["loss"] >= best["exact_loss"] - error_of(row, "loss"), row["colorer"]


def test_each_point_of_a_sweep_has_its_own_policy_at_any_thread_count(work):
    keys = PATH | {"graph": ONE_SITE, "periods": 50, "sweep": {"traffic.erlangs": [1, 2, 4]}}
    alone, together = work.run("--threads", 1, **keys), work.run("--threads", 3, **keys)
    assert (alone["blocked"] == together["blocked"]).all()
    assert [row["exact_blocking"] for row in work.summary()] == pytest.approx(
        [erlang_b(3, load) for load in (1, 2, 4)], abs=DIGITS)
    assert ",color," in work.replay("MDP", point=2)


@pytest.mark.parametrize("change, words", [
    ({"graph": {"model": "hex-grid", "rows": 7, "columns": 7}, "colors": 70}, "states here"),
    # Each color is held by one of the path's 8 stable sets: C(30 + 7, 7) states.
    ({"colors": 30}, "10,295,472 states here, and the limit is 2,000,000"),
    ({"traffic": {"model": "fixed-rate", "users": 4, "rate": 1}}, "needs Markovian traffic"),
    ({"traffic": PATH["traffic"] | {"holding": {"distribution": "deterministic"}}},
     "`traffic.holding` must be exponential"),
    ({"traffic": PATH["traffic"] | {"profile": [1, 2]}}, "`profile`"),
    ({"traffic": PATH["traffic"] | {"blocked": "retry"}}, "`traffic.blocked: leave`"),
    ({"spectrum": {"outages": {"rate": 0.1}}}, "outages"),
    ({"sharing": True}, "`sharing`"),
    ({"radio": {"sinr": 9}}, "MDP"),
    ({"colorers": [{"preset": "MDP", "hold": 1}]}, "`hold`"),
    ({"graph": {"model": "geometric", "radius": 0.2}, "traffic": {"model": "poisson", "rate": 2}},
     "needs a graph with sites")])
def test_what_it_cannot_solve_is_refused_with_the_reason(work, change, words):
    assert words in work.refuse("run", work.scenario(**PATH | change))
