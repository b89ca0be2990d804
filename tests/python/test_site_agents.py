"""The PettingZoo environments."""

import copy
import pickle

import gymnasium
import networkx
import numpy as np
import pytest
from pettingzoo.test import parallel_api_test, parallel_seed_test

import chromasim
from harness import ROOT
from studies import KINDS

PATH = {"colors": 2, "graph": networkx.path_graph("abcd"), "sharing": True,
        "traffic": {"model": "always-on"}, "periods": 6}
CASES = {
    "path": (PATH, {}),
    "office": (ROOT / "scenarios/office.yaml", {"set": {"periods": 6}, "reward": "throughput"}),
    "radar": (ROOT / "scenarios/office-radar.yaml", {"set": {"periods": 30}}),
    "calls": (KINDS["rules"], {})}


def make(case):
    scenario, options = CASES[case]
    return chromasim.parallel_env(scenario, **options)


@pytest.mark.parametrize("case", CASES)
def test_it_passes_pettingzoos_own_tests(case):
    parallel_api_test(make(case), num_cycles=1000)
    parallel_seed_test(lambda: make(case))


def test_an_agent_sees_and_pays_for_its_neighbors_alone():
    env = chromasim.parallel_env(PATH, change_price=0.25)
    env.reset(seed=1)
    env.step(dict(a=1, b=2, c=1, d=2))
    before, rewards, *_ = env.step({})
    assert rewards == dict.fromkeys("abcd", 0)
    after, rewards, *_ = env.step(dict(d=1))
    assert rewards == dict(a=0, b=0, c=-1, d=-1.25)
    np.testing.assert_equal([after["a"], after["b"]], [before["a"], before["b"]])
    assert after["c"]["observation"].tolist() == [[1, 0.5, 0.5], [0, 0.5, 0.5]]


def test_a_plans_channels_earn_the_plans_throughputs():
    office, narrow = ROOT / "scenarios/office.yaml", {"band.widths": 40}
    plan = chromasim.plan(office, set=narrow, max_changes=5,
                          current=chromasim.plan(office, set=narrow | {"band.radar": False})).table
    env = chromasim.parallel_env(office, narrow | {"periods": 2}, reward="throughput")
    observations, _ = env.reset(seed=1)
    assert len(env.agents) == 36
    plan = plan.set_index("site").loc[env.agents]
    actions = {}
    for agent, channel in plan.channel.items():
        color = env.channels.index(channel)  # the primary may be either half of the block
        actions[agent] = color if observations[agent]["action_mask"][color] else color - 1
    env.step(actions)
    _, rewards, _, truncated, _ = env.step({})
    assert rewards == pytest.approx(dict(plan.throughput), rel=1e-4)
    assert all(truncated.values()) and env.agents == []


def test_agents_for_calls_lose_what_one_agent_loses():
    env = make("calls")
    observations, _ = env.reset(seed=2)
    earned = 0
    while env.agents:
        masks = {agent: seen["action_mask"] for agent, seen in observations.items()}
        assert sum(mask[1:].any() for mask in masks.values()) <= 1
        observations, rewards, *_, infos = env.step(
            {agent: mask[1:].argmax() + 1 for agent, mask in masks.items()})
        earned += sum(rewards.values())
    single = gymnasium.make("chromasim:ChannelAssignment-v1", scenario=KINDS["rules"])
    single.reset(seed=2)
    counts = single.unwrapped.play("FF")
    assert infos["1"]["counts"] == counts
    assert earned == -counts["blocked"] - counts["dropped"] - counts["cut_off"]


@pytest.mark.parametrize("duplicate", [copy.copy, lambda env: pickle.loads(pickle.dumps(env))])
@pytest.mark.parametrize("case", CASES)
def test_a_copy_goes_on_as_its_original_would(case, duplicate):
    env = make(case)
    env.reset(seed=1)
    random = np.random.default_rng(0)
    plans = [{agent: random.integers(env.action_space(agent).n) for agent in env.agents}
             for _ in range(5)]
    for actions in plans[:2]:
        env.step(actions)
    twin = duplicate(env)
    np.testing.assert_equal([twin.step(actions) for actions in plans[2:]],
                            [env.step(actions) for actions in plans[2:]])


def test_mistakes_are_named():
    env = make("path")
    with pytest.raises(RuntimeError, match="reset"):
        env.step({})
    env.reset()
    with pytest.raises(chromasim.InputError, match="no agent 'z'"):
        env.step({"z": 1})
    with pytest.raises(chromasim.InputError, match="from 0 to 2, found 3"):
        env.step({"a": 3})
    with pytest.raises(chromasim.InputError, match="sharing"):
        chromasim.parallel_env(PATH | {"sharing": False})
    with pytest.raises(chromasim.InputError, match="a graph with sites"):
        chromasim.parallel_env(KINDS["clusters"])


def test_an_agent_pays_only_for_the_calls_of_its_own_site():
    traffic = {"model": "poisson", "erlangs": 0.5, "blocked": "wait", "patience": {"mean": 1}}
    env = chromasim.parallel_env({"colors": 9, "graph": networkx.empty_graph(["lazy", "keen"]),
                                  "traffic": traffic, "periods": 100})
    observations, _ = env.reset(seed=1)
    returns = np.zeros(2)
    while env.agents:
        action = observations["keen"]["action_mask"][1:].argmax() + 1
        observations, rewards, *_ = env.step({"keen": action})
        returns += list(rewards.values())
    assert returns[0] < -20 and returns[1] == 0
