"""Times the Python package from within.  Usage: python_api.py WHAT SCENARIO. Prints numbers.

For `graph`, a number of edges stands in place of the scenario.
"""

import itertools
import resource
import sys
import time

import gymnasium
import networkx
import numpy as np

import chromasim

NAME = "chromasim:ChannelAssignment-v0"


class FirstFit(chromasim.Colorer):
    def decide(self, decision):
        for user in decision.offered:
            if free := decision.free_colors(user):
                decision.assign(user, free[0])


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def step_through(env, actions, steps):
    env.reset(seed=1)
    for action in itertools.islice(itertools.cycle(actions), steps):
        _, _, terminated, truncated, _ = env.step(action)
        if terminated is True or truncated is True:
            env.reset()


def environments(scenario):
    """Microseconds a step: CartPole's, ours, and ours in a vector of 64. Actions are random."""
    random = np.random.default_rng(1)
    jobs = [(gymnasium.make("CartPole-v1"), random.integers(2, size=9973).tolist(), 10**5, 1),
            (gymnasium.make(NAME, scenario=scenario), random.integers(1, 71, 9973).tolist(),
             10**5, 1),
            (gymnasium.make_vec(NAME, 64, scenario=scenario), random.integers(1, 71, (997, 64)),
             5000, 64)]
    turns = [[1e6 * seconds(lambda: step_through(env, actions, steps)) / steps / count
              for env, actions, steps, count in jobs] for _ in range(5)]
    return np.median(turns, axis=0)


def memory(scenario):
    """Peak MiB after 10^6 steps, and after 10^7."""
    env = gymnasium.make(NAME, scenario=scenario)
    for steps in (10**6, 9 * 10**6):
        step_through(env, range(1, 71), steps)
        yield resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def large_graph(edges):
    """The seconds and the MiB that a study takes, beyond those of its networkx graph."""
    ends = np.random.default_rng(1).integers(edges // 10, size=(edges, 2))
    graph = networkx.Graph()
    graph.add_edges_from(map(np.ndarray.tolist, ends))
    keys = {"colors": 10, "graph": graph, "traffic": {"model": "poisson", "rate": 10},
            "periods": 1, "colorers": ["FF"]}
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    yield seconds(lambda: chromasim.run(keys, threads=1))
    yield (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024


def main():
    what, scenario = sys.argv[1:]
    jobs = {"run": lambda: [seconds(lambda: chromasim.run(scenario, threads=1))],
            "colorer": lambda: [seconds(lambda: chromasim.run(scenario, {"colorers": [FirstFit]}))],
            "environments": lambda: environments(scenario),
            "graph": lambda: large_graph(int(scenario)),
            "memory": lambda: memory(scenario)}
    print(*jobs[what]())


if __name__ == "__main__":
    main()
