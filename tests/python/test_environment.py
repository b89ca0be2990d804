"""The Gymnasium environments."""

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import chromasim
from studies import CALLS, KINDS, agree

NAME = "chromasim:ChannelAssignment-v0"


def first_fit(observation, mask):
    return int(mask[1:].argmax()) + 1


def episode(env, policy, seed=None):
    """The steps, the total reward and the last info."""
    observation, info = env.reset(seed=seed)
    steps, total, over = [], 0, False
    while not over:
        assert observation in env.observation_space
        steps.append((observation, info["action_mask"]))
        observation, reward, terminated, over, info = env.step(policy(*steps[-1]))
        assert not terminated
        total += reward
    return steps, total, info


def totals(keys, replication=0, **changes):
    data = chromasim.run(keys, set=changes | {"replications": replication + 1}).data
    return {name: float(data[name][0, 0, replication].cumsum()[-1]) for name in data
            if "period" in data[name].dims}


@pytest.mark.parametrize("kind", KINDS)
def test_first_fit_gives_the_counts_of_ff(kind):
    env = gymnasium.make(NAME, scenario=KINDS[kind])
    check_env(env.unwrapped, skip_render_check=True)
    assert episode(env, first_fit, seed=5)[2]["counts"] == totals(KINDS[kind], seed=5)
    assert episode(env, first_fit)[2]["counts"] == totals(KINDS[kind], 1, seed=5)


@pytest.mark.parametrize("kind", KINDS)
def test_a_policy_sees_in_a_study_what_it_sees_in_the_environment(kind):
    seen = []

    def policy(observation, mask):
        seen.append((observation, mask))
        return first_fit(observation, mask)

    steps = episode(gymnasium.make(NAME, scenario=KINDS[kind]), first_fit, seed=1)[0]
    results = chromasim.run(KINDS[kind] | {"colorers": ["FF", chromasim.PolicyColorer(policy)]})
    assert agree(results) and len(seen) == len(steps)
    np.testing.assert_equal(seen, steps)


def test_the_observation_is_as_the_manual_says():
    """Two cells that interfere, and a third beside the second."""
    env = gymnasium.make(NAME, scenario={
        "colors": 2, "graph": {"model": "hex-grid", "rows": 1, "columns": 3, "reuse_distance": 2},
        "traffic": {"model": "reveal", "order": "given"}})
    env.reset()
    observation, reward, *_, info = env.step(2)
    assert reward == 1 and list(info["action_mask"]) == [1, 1, 0]
    assert list(env.unwrapped.action_masks()) == [True, True, False]
    assert list(observation["site"]) == [0, 1, 0]
    assert observation["use"].tolist() == [[0, 1], [0, 0], [0, 0]]
    np.testing.assert_allclose(observation["features"], [[1, 1, 0, 0], [0, 1 / 3, 1 / 3, 0]],
                               rtol=1e-6)
    assert env.step(2)[1] == 0
    with pytest.raises(chromasim.InputError, match="from 0 to 2"):
        env.step(3)


def test_every_offered_user_is_a_step_and_a_served_one_a_reward():
    steps, total, info = episode(gymnasium.make(NAME, scenario=CALLS, set={"warmup": 0}), first_fit)
    assert len(steps) == info["counts"]["arrivals"] == total + info["counts"]["blocked"]


@pytest.mark.parametrize("colorer", ["PACK", "NF", "RANDOM", "FCA"])
def test_our_colorers_play_as_baselines(colorer):
    env = gymnasium.make(NAME, scenario=CALLS).unwrapped
    counts = episode(env, lambda *_: env.suggest(colorer), seed=3)[2]["counts"]
    assert counts == env.play(colorer) == totals(CALLS, seed=3, colorers=[colorer])
    assert env.play("PACK+CHAIN")["changes"] > 0
    with pytest.raises(chromasim.InputError, match="offline"):
        env.suggest("OPT")


def test_the_vector_environment_equals_single_ones():
    envs = [gymnasium.make_vec(NAME, 3, mode, scenario=KINDS["rules"])
            for mode in ("vector_entry_point", "sync")]
    native, plain = (env.reset(seed=4) for env in envs)
    ends = 0
    for _ in range(1500):
        np.testing.assert_equal(native, plain)
        actions = native[-1]["action_mask"][:, 1:].argmax(axis=1) + 1
        native, plain = (env.step(actions) for env in envs)
        ends += native[3].sum()
    assert ends >= 6


class Counting(chromasim.Colorer):
    """Its choice depends on how many have left."""

    def __init__(self):
        self.left = 0

    def notice_departure(self, user, color, site):
        self.left += 1

    def decide(self, decision):
        for user in decision.offered:
            if free := decision.free_colors(user):
                decision.assign(user, free[self.left % len(free)])


def test_a_class_that_suggests_hears_the_notices():
    env = gymnasium.make(NAME, scenario=CALLS, render_mode=None).unwrapped
    counts = episode(env, lambda *seen: env.suggest(Counting), seed=3)[2]["counts"]
    assert counts == env.play(Counting) == totals(CALLS, seed=3, colorers=[Counting])
    assert counts != env.play("FF")


def test_a_baseline_raises_its_own_exception():
    class Broken(chromasim.Colorer):
        def decide(self, decision):
            raise KeyError("mine")

    env = gymnasium.make(NAME, scenario=CALLS).unwrapped
    env.reset()
    for ask in env.play, env.suggest:
        with pytest.raises(KeyError, match="mine"):
            ask(Broken)


def test_a_preset_plays_where_another_colorer_is_swept():
    swept = CALLS | {"colorers": ["LF"], "sweep": {"colorers.LF.fit": ["next", "best"]}}
    env = gymnasium.make(NAME, scenario=swept, point=1).unwrapped
    assert env.play("FF") == totals(CALLS, colorers=["FF"])


def test_the_vector_environment_resets_only_the_chosen():
    ours, untouched = (gymnasium.make_vec(NAME, 2, scenario=CALLS) for _ in range(2))
    for envs in ours, untouched:
        start = envs.reset(seed=np.array([4, 5]))[0]
        for _ in range(20):
            last = envs.step(envs.action_masks()[:, 1:].argmax(1) + 1)[0]
    seen = ours.reset(seed=4, options={"reset_mask": np.array([True, False])})[0]
    for name in seen:
        np.testing.assert_equal(seen[name], [start[name][0], last[name][1]])


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "reveal"])
def test_the_last_observation_is_what_a_longer_episode_shows_next(kind):
    short, long = (gymnasium.make(NAME, scenario=KINDS[kind], set={"periods": periods})
                   for periods in (3, 9))
    steps = episode(long, first_fit, seed=1)[0]
    observation, info = short.reset(seed=1)
    count, over = 0, False
    while not over:
        observation, _, _, over, info = short.step(first_fit(observation, info["action_mask"]))
        count += 1
    expected, mask = steps[count]
    assert all(np.array_equal(observation[name], expected[name]) for name in expected)
    assert np.array_equal(info["action_mask"], mask) and observation["features"].any()


@pytest.mark.parametrize("mode", ["sync", "vector_entry_point"])
def test_environments_without_a_seed_meet_different_traffic(mode):
    def sites_met():
        envs = gymnasium.make_vec(NAME, 3, mode, scenario=CALLS | {"seed": 5})
        envs.reset()
        met = [envs.step(np.zeros(3, int))[0]["site"].argmax(axis=1) for _ in range(30)]
        return [tuple(own) for own in np.transpose(met)]

    assert len({*sites_met(), *sites_met()}) == 6


def test_a_limit_on_the_steps_works_as_in_gymnasiums_own_vector():
    envs = [gymnasium.make_vec(NAME, 2, mode, scenario=CALLS, max_episode_steps=7)
            for mode in ("vector_entry_point", "sync")]
    for env in envs:
        env.reset(seed=3)
    ends = 0
    for step in range(30):
        ours, theirs = (env.step(np.full(2, 1 + step % 12)) for env in envs)
        assert np.array_equal(ours[0]["features"], theirs[0]["features"])
        assert np.array_equal(ours[1:4], theirs[1:4])
        ends += ours[3][0]
    assert ends == 3
