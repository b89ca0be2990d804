"""Graph models written in Python, and the values of a networkx graph's nodes."""

import random

import gymnasium
import networkx
import numpy as np
import pytest

import chromasim
from studies import FirstFit, agree

REVEAL = {"colors": 1, "traffic": {"model": "reveal"}, "replications": 400, "colorers": ["FF"]}
CHURN = {"colors": 2, "traffic": {"model": "fixed-rate", "users": 15, "rate": 3}, "periods": 8,
         "replications": 6, "colorers": ["FF", FirstFit]}


def pair(seed, chance: float = 0.5):
    return networkx.gnp_random_graph(2, chance, seed)


def small_world(seed):
    return networkx.watts_strogatz_graph(15, 4, 0.3, seed)


def two_at_random(user, graph, draw):
    return draw.sample(list(graph), min(2, len(graph)))


MODELS = [chromasim.DrawnGraph(small_world), chromasim.EvolvingGraph(two_at_random)]


def test_the_summary_pools_over_the_drawn_graphs():
    """One color serves both of two users, unless they are linked."""
    summary = chromasim.run(REVEAL | {"graph": chromasim.DrawnGraph(pair),
                                      "sweep": {"graph.chance": [0.2, 0.7]}}).summary()
    chances = np.array([0.2, 0.7])
    errors = np.sqrt(chances * (1 - chances) / 400)
    assert (abs(summary.final - (2 - chances)) < 4 * errors).all()
    assert list(summary.final_high - summary.final) == pytest.approx(1.96 * errors, rel=0.2)


def test_a_newcomer_gets_the_links_that_the_function_returns():
    def chain(user, graph, draw):
        return [user - 1] if user - 1 in graph else []

    results = chromasim.run(REVEAL | {"graph": chromasim.EvolvingGraph(chain), "replications": 1,
                                      "traffic": {"model": "reveal", "users": 9}})
    assert results.data.colored.values.ravel().tolist() == [1, 1, 2, 2, 3, 3, 4, 4, 5]


def test_linking_everyone_gives_the_complete_graph():
    calls = {"colors": 4, "traffic": {"model": "poisson", "rate": 4}, "periods": 40,
             "replications": 2, "colorers": ["FF"]}
    everyone = chromasim.EvolvingGraph(lambda user, graph, draw: graph)
    own, built_in = (chromasim.run(calls | {"graph": graph}).data
                     for graph in (everyone, {"model": "erdos-renyi", "density": 1}))
    assert own.blocked.equals(built_in.blocked) and own.blocked.sum() > 0


@pytest.mark.parametrize("model", MODELS)
def test_a_study_repeats_from_its_seed_and_can_be_replayed(model, tmp_path):
    keys = CHURN | {"graph": model}
    results = chromasim.run(keys, output=tmp_path / "study.h5")
    assert agree(results)
    assert results.data.colored.equals(chromasim.run(keys, threads=3).data.colored)
    assert not results.data.colored.equals(chromasim.run(keys | {"seed": 2}).data.colored)
    opened = chromasim.Results(tmp_path / "study.h5", parts=[model, FirstFit])
    assert opened.replay("FF", replication=4).equals(results.replay("FF", replication=4))
    assert "of 15 users" in opened.plot("graph").axes[0].get_title()
    with pytest.raises(chromasim.InputError, match="parts="):
        chromasim.Results(tmp_path / "study.h5").replay("FF")


@pytest.mark.parametrize("model", MODELS)
def test_an_episode_meets_the_graph_of_its_replication(model):
    keys = CHURN | {"graph": model, "colorers": ["FF"]}
    colored = chromasim.run(keys | {"seed": 7}).data.colored[0, 0].sum("period")
    env = gymnasium.make("chromasim:ChannelAssignment-v0", scenario=keys)
    for replication in range(3):
        _, info = env.reset(seed=None if replication else 7)
        while "counts" not in info:
            *_, info = env.step(info["action_mask"][1:].argmax() + 1)
        assert info["counts"]["colored"] == colored[replication]


def test_a_node_may_have_a_value():
    star = networkx.star_graph(3)
    star.nodes[0]["value"] = 10
    for graph in star, chromasim.DrawnGraph(lambda seed: star):
        summary = chromasim.run(REVEAL | {"graph": graph, "colorers": ["OPT"],
                                          "replications": 2}).summary()
        assert (summary.final[0], summary.final_value[0]) == (1, 10)


@pytest.mark.parametrize("graph, words", [
    (small_world, "wrap the function"),
    (chromasim.DrawnGraph(lambda seed: [1, 2]), "return a networkx graph"),
    (chromasim.DrawnGraph(lambda seed: networkx.gnp_random_graph(15, 0.5)), "different results"),
    (chromasim.EvolvingGraph(lambda user, graph, draw: [999]), "not in the graph"),
    (chromasim.EvolvingGraph(lambda user, graph, draw: two_at_random(user, graph, random)),
     "different results")])
def test_a_faulty_model_is_named(graph, words):
    with pytest.raises(chromasim.InputError, match=words):
        chromasim.run(CHURN | {"graph": graph})


def test_draws_of_unequal_size_stop_the_study():
    growing = chromasim.DrawnGraph(lambda seed: networkx.path_graph(15 + seed % 9))
    with pytest.raises(chromasim.InputError, match="every draw must have the same nodes"):
        chromasim.run(CHURN | {"graph": growing})


def test_a_site_keeps_its_name_whatever_the_order_of_the_nodes():
    def star(seed):
        graph = networkx.Graph()
        graph.add_nodes_from(random.Random(seed).sample("abcd", 4))
        graph.add_edges_from(("a", leaf) for leaf in "bcd")
        return graph

    env = chromasim.parallel_env({"colors": 1, "graph": chromasim.DrawnGraph(star), "periods": 1,
                                  "sharing": True, "traffic": {"model": "always-on"}})
    for seed in range(8):
        env.reset(seed=seed)
        assert env.step({})[1] == dict(a=-3, b=-1, c=-1, d=-1)


def test_one_replication_warns_that_it_has_one_graph():
    with pytest.warns(UserWarning, match="that graph alone"):
        chromasim.run(CHURN | {"graph": MODELS[0], "replications": 1}).summary()
