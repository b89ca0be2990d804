"""Prints the steps a second of `parallel_env` and of mobile-env, on networks of each of its sizes.

For each size, there are three numbers: mobile-env's, ours with an agent for each of its stations,
and ours with one for each of its agents. Actions are random, and drawn beforehand.
"""

import itertools
import statistics
import time

import gymnasium
import mobile_env  # noqa: F401 (it registers its environments)
import networkx

import chromasim

SIZES = ("small", "medium", "large")


def steps_a_second(env, actions, is_over, seconds=1):
    env.reset(seed=1)
    start = time.perf_counter()
    for steps, action in enumerate(itertools.cycle(actions), 1):
        if is_over(env.step(action)[3]):
            env.reset()
            if (elapsed := time.perf_counter() - start) > seconds:
                return steps / elapsed


def ours(agents):
    """Wi-Fi in 2.4 GHz, where each step finds every access point's throughput."""
    env = chromasim.parallel_env({
        "band": {"name": "wifi-2.4", "widths": 20}, "sharing": True, "periods": 100,
        "graph": networkx.random_geometric_graph(agents, (2 / agents) ** 0.5, seed=1),
        "traffic": {"model": "always-on"}, "throughput": {"model": "csma"}}, reward="throughput")
    observations, _ = env.reset(seed=1)
    actions = [{agent: int(env.action_space(agent).sample(seen["action_mask"]))
                for agent, seen in observations.items()} for _ in range(97)]
    return env, actions, lambda truncated: not env.agents


def main():
    for size in SIZES:
        peer = gymnasium.make(f"mobile-{size}-ma-v0", disable_env_checker=True).unwrapped
        jobs = [(peer, [peer.action_space.sample() for _ in range(97)], bool),
                ours(len(peer.stations)), ours(len(peer.users))]
        turns = [[steps_a_second(*job) for job in jobs] for _ in range(3)]
        print(*map(statistics.median, zip(*turns)))


if __name__ == "__main__":
    main()
