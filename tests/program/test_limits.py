"""Monstrous input is refused by its limit, under a memory cap of 1 GiB."""

import gzip
import resource

import pytest

from harness import BASE

ALIASES = "x-0: &a0 [x, x]\n" + "".join(f"x-{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n"
                                        for i in range(12))
DEEP = 100_000
SET = " ".join(f"a{i}" for i in range(20_000))
RANGE = {"from": 1, "to": 10**4}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


MONSTERS = {
    "sweep": ("check", str({**BASE, "sweep": dict.fromkeys(["seed", "colors", "periods"], RANGE)}),
              "1000000 points"),
    "runs": ("check", str({**BASE, "replications": 10**8}), "100000000 runs"),
    "aliases": ("check", ALIASES, "aliases expand"),
    "brackets": ("check", "a: " + "[" * DEEP, "nested"),
    "dashes": ("check", "- " * DEEP + "a", "nested"),
    "dimacs": ("graph", f"p edge {2**31} 1\ne 1 2\n", "number of vertices"),
    "binary dimacs": ("graph", "20\np edge 19000000 1000\n", "truncated"),
    "matrix": ("graph", f"%%MatrixMarket matrix coordinate\n{2**31} {2**31} 1\n1 2\n", "rows"),
    "snap": ("graph", f"# Nodes: {2**31} Edges: 1\n1 2\n", "claims"),
    "dot": ("graph", "graph " + "{" * DEEP + "}" * DEEP, "nested"),
    "dot sets": ("graph", f"graph {{ {{{SET}}} -- {{{SET.replace('a', 'b')}}} }}", "2000000 edges"),
    "json": ("graph", '{"nodes": ' + "[" * DEEP, "nested"),
    "graphml": ("graph", "<graphml>" + "<a>" * DEEP, "nested"),
}


@pytest.mark.parametrize("name", MONSTERS)
def test_a_monster_is_refused(work, name):
    command, text, words = MONSTERS[name]
    path = work.write("input", text)
    assert words in work.call(command, path, status=2, preexec_fn=cap_memory).stderr


@pytest.mark.parametrize("command", ["check", "graph"])
def test_a_gzip_bomb_is_refused(work, command):
    path = work.write("bomb.gz", gzip.compress(b" " * 2**24) * 200)
    assert "256 MiB" in work.call(command, path, status=2, preexec_fn=cap_memory).stderr


@pytest.mark.parametrize("key", ["radius", "handoff_radius"])
def test_too_many_edges_are_laid_to_their_key(work, key):
    sites = work.write("s.csv", "x,y\n" + "".join(f"{i},0\n" for i in range(15_000)))
    graph = {"model": "sites", "path": sites, "radius": 0.5, key: 10**5}
    assert f"graph.{key}: " in work.refuse("check", work.scenario(graph=graph))
