"""Version 1 of the Gymnasium environment: its return, its info, moves, and copies."""

import copy
import pickle
import random
from collections import Counter

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import chromasim
from studies import CALLS, KINDS, MOVING, agree

NAME = "chromasim:ChannelAssignment-v1"
PATH = {"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2}
SHARED = CALLS | {"colors": 4, "sharing": True, "traffic": MOVING}
VALUED = CALLS | {"traffic": MOVING | {"classes": [{"value": 1}, {"value": 4}]}}
WIFI = {"band": {"name": "wifi-2.4", "widths": 20}, "graph": CALLS["graph"], "sharing": True,
        "throughput": {"model": "csma"}, "traffic": {"model": "always-on"}, "periods": 2}
ALL_KINDS = KINDS | {"shared": SHARED, "valued": VALUED}
EVENTS = ("arrivals", "departures", "blocked", "handoffs", "dropped", "changes")


def first_fit(observation, mask):
    return int(mask[1:].argmax()) + 1


def at_random(seed):
    draw = random.Random(seed)
    return lambda observation, mask: draw.choice(mask.nonzero()[0])


def play_on(env, policy, observation, info):
    """Each later step's observation, reward and info."""
    steps, over = [], False
    while not over:
        observation, reward, _, over, info = env.step(policy(observation, info["action_mask"]))
        assert observation in env.observation_space
        steps.append((observation, reward, info))
    return steps


def episode(keys, policy, **options):
    """The return, the counts, and all infos."""
    env = gymnasium.make(NAME, scenario=keys, **options)
    observation, first = env.reset(seed=1)
    _, rewards, infos = zip(*play_on(env, policy, observation, first))
    return sum(rewards), infos[-1]["counts"], [first, *infos]


def totals(keys, colorer="FF"):
    """Of a study that records the warm-up too."""
    whole = {"warmup": 0, "periods": keys.get("warmup", 0) + keys["periods"], "colorers": [colorer]}
    data = chromasim.run(keys | whole).data
    return {name: float(data[name].sum()) for name in data if "period" in data[name].dims}


@pytest.mark.parametrize("kind", ALL_KINDS)
def test_it_passes_gymnasiums_checker(kind):
    env = gymnasium.make(NAME, scenario=ALL_KINDS[kind], move_price=0.1)
    check_env(env.unwrapped, skip_render_check=True)


@pytest.mark.parametrize("kind", ["calls", "rules", "sinr"])
def test_the_return_is_minus_the_calls_that_a_study_loses(kind):
    earned, counts, infos = episode(KINDS[kind], first_fit)
    expected = totals(KINDS[kind])
    assert counts == pytest.approx(expected)
    assert earned == -sum(expected.get(name, 0) for name in ("blocked", "dropped", "cut_off")) < 0
    times = [info["time"] for info in infos]
    assert times == sorted(times) and times[-1] >= 12
    for name in set(EVENTS) & set(expected):
        assert sum(info[name] for info in infos) == expected[name]


def test_a_lost_call_costs_its_value():
    earned, counts, infos = episode(VALUED, first_fit)
    assert earned == -totals(VALUED)["value_lost"] < -counts["blocked"] - counts["dropped"]
    assert {info["value"] for info in infos} == {1, 4}


def test_under_sharing_the_return_is_minus_the_interference():
    def cheapest(observation, mask):
        return int(observation["features"][:, 5].argmin()) + 1

    earned, counts, _ = episode(SHARED, cheapest)
    study = totals(SHARED, chromasim.PolicyColorer(cheapest, version=1))
    assert earned == pytest.approx(-study["interference"]) and counts["blocked"] == 0
    assert episode(SHARED, first_fit)[0] < earned < 0


def test_the_reward_may_be_the_throughput():
    earned, _, _ = episode(WIFI, first_fit, reward="throughput")
    study = totals(WIFI, chromasim.PolicyColorer(first_fit, version=1))
    assert earned == pytest.approx(study["throughput"]) and earned > 0


@pytest.mark.parametrize("kind", KINDS)
def test_a_policy_sees_in_a_study_what_it_sees_in_the_environment(kind):
    seen = {"study": [], "environment": []}

    def watcher(place):
        def policy(observation, mask):
            seen[place].append((observation, mask))
            return first_fit(observation, mask)
        return policy

    episode(KINDS[kind], watcher("environment"))
    learner = chromasim.PolicyColorer(watcher("study"), version=1)
    assert agree(chromasim.run(KINDS[kind] | {"colorers": ["FF", learner]}))
    np.testing.assert_equal(seen["study"], seen["environment"])


def test_a_move_serves_a_user_who_would_be_lost(work):
    """The two ends of a path hold both colors when the middle arrives."""
    calls = work.write("calls.csv", "start,duration,site\n0.1,9,1\n0.2,9,3\n0.3,9,2\n")
    keys = {"colors": 2, "graph": PATH, "periods": 1,
            "traffic": {"model": "trace", "path": work.folder / calls}}

    def outcome(actions, **options):
        steps = iter(actions)
        earned, counts, _ = episode(keys, lambda *_: next(steps), **options)
        return earned, counts["blocked"], counts["changes"]

    assert outcome([1, 2, 1]) == (-1, 1, 0)
    assert outcome([1, 2, 1, 2], move_price=0.25) == (-0.25, 0, 1)
    assert outcome([1, 2, 1, 0], move_price=0.25) == (-1, 1, 0)  # giving up undoes the move


@pytest.mark.parametrize("kind", ["calls", "rules", "sinr"])
def test_random_moves_are_each_paid_for(kind):
    earned, counts, _ = episode(KINDS[kind], at_random(1), move_price=0.125)
    lost = sum(counts.get(name, 0) for name in ("blocked", "dropped", "cut_off"))
    assert earned == -lost - 0.125 * counts["changes"] and counts["changes"] > 0


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy,
                                       lambda env: pickle.loads(pickle.dumps(env))])
@pytest.mark.parametrize("kind", ALL_KINDS)
def test_a_copy_goes_on_as_its_original_would(kind, duplicate):
    env = gymnasium.make(NAME, scenario=ALL_KINDS[kind], move_price=0.5).unwrapped
    observation, info = env.reset(seed=3)
    policy = at_random(0)
    for _ in range(7):
        observation, *_, info = env.step(policy(observation, info["action_mask"]))
    explorer, twin = duplicate(env), duplicate(env)
    play_on(explorer, at_random(1), observation, info)
    np.testing.assert_equal(play_on(twin, at_random(2), observation, info),
                            play_on(env, at_random(2), observation, info))
    np.testing.assert_equal(twin.reset(), env.reset())


def test_a_vector_steps_as_its_members_do():
    envs = gymnasium.make_vec(NAME, 3, scenario=VALUED, move_price=0.5)
    singles = [gymnasium.make(NAME, scenario=VALUED, move_price=0.5) for _ in range(3)]
    _, info = envs.reset(seed=4)
    for offset, env in enumerate(singles):
        env.reset(seed=4 + offset)
    policy, paid = at_random(0), Counter()
    for step in range(100):
        actions = [policy(None, mask) for mask in info["action_mask"]]
        envs = copy.deepcopy(envs) if step == 50 else envs
        observations, rewards, *_, info = envs.step(actions)
        for index, env in enumerate(singles):
            observation, reward, *_, own = env.step(actions[index])
            assert reward == rewards[index]
            np.testing.assert_equal(own, {name: info[name][index] for name in own})
            np.testing.assert_equal(observation["use"], observations["use"][index])
            paid[reward] += 1
    assert {0, -0.5, -1, -4} <= set(paid)


@pytest.mark.parametrize("options, words", [
    ({"reward": "throughput"}, "needs a scenario with `throughput`"),
    ({"reward": "interference"}, "needs a scenario with `sharing`"),
    ({"reward": "luck"}, "expected lost, interference or throughput"),
    ({"move_price": -1}, "move_price"), ({"move_price": True}, "move_price")])
def test_bad_options_are_refused(options, words):
    with pytest.raises(chromasim.InputError, match=words):
        gymnasium.make(NAME, scenario=CALLS, **options)


def test_with_every_handoff_an_agent_can_do_as_well_as_mdp():
    keys = CALLS | {"colors": 3, "graph": PATH, "traffic": MOVING, "periods": 200}
    env = gymnasium.make(NAME, scenario=keys, every_handoff=True).unwrapped
    _, info = env.reset(seed=1)
    while "counts" not in info:
        *_, info = env.step(env.suggest("MDP"))
    best = env.play("MDP")
    assert all(info["counts"][name] == best[name] > 0 for name in ("blocked", "dropped"))
    learner = chromasim.PolicyColorer(first_fit, version=1, every_handoff=True)
    assert episode(keys, first_fit, every_handoff=True)[1] == totals(keys, learner) != totals(keys)
