"""Graph files that look like edge lists and are not, and formats that need a conversion."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

RING = [[0, 1, 0, 1], [1, 0, 1, 0], [0, 1, 0, 1], [1, 0, 1, 0]]


def lines(table, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in table)


NODES = [{"id": name} for name in "abcd"]
LINKS = [{"source": a, "target": b} for a, b in ("ab", "bc", "cd", "da")]
# Each is a ring of four, with as many vertices as it says.
READ = {
    "counts": ("6 4\n0 1\n1 2\n2 3\n3 0\n", 6),
    "counts, both ways": ("4 4\n1 2\n2 1\n2 3\n3 2\n3 4\n4 3\n4 1\n1 4\n", 4),
    "counts over weights": ("5 4\n1 2 7\n2 3 7\n3 4 7\n4 1 7\n", 5),
    "matrix": (lines(RING, ";"), 4),
    "matrix under a count": ("4\n" + lines(RING), 4),
    "no neighbor": ("cell,neighbor\nA,B\nB,C\nC,D\nD,A\nE,NULL\nF,NULL\n", 6),
    "labelled matrix": (lines([["", *"abcd"], *([n, *r] for n, r in zip("abcd", RING))], ","), 4),
    "matrix under names": (lines([range(4), *RING], ","), 4),
    "larger matrix": (lines([[3 * value for value in row] + [0] for row in RING] + [[0] * 5]), 5),
    "lists in a field": ('cell,neighbor\nA,"B,D"\nB,"A,C"\nC,"B,D"\nD,C\n', 4),
    "lists after colons": ("a: b d\nb: c\nc: d\ne:\n", 5),
    "header of twins": ("AP A,AP B\nhall,lab\nlab,shop\nshop,yard\nyard,hall\n", 4),
    "node-link": (json.dumps({"nodes": NODES, "links": LINKS}), 4),
    "Cytoscape": (json.dumps({"elements": {"nodes": [{"data": node} for node in NODES],
                                           "edges": [{"data": link} for link in LINKS]}}), 4),
    "D3": (json.dumps({"nodes": [{"name": name} for name in "abcd"],
                       "links": [{"source": i, "target": (i + 1) % 4} for i in range(4)]}), 4),
    "GEXF": ("<gexf><graph><nodes>" + "".join(f'<node id="{name}"/>' for name in "abcde")
             + "</nodes><edges>"
             + "".join('<edge source="{source}" target="{target}"/>'.format(**link)
                       for link in LINKS) + "</edges></graph></gexf>", 5),
}


def shape(facts):
    return facts["vertices"], facts["edges"], facts["max_degree"]


@pytest.mark.parametrize("kind", READ)
def test_each_gives_the_true_graph(work, kind):
    text, vertices = READ[kind]
    assert shape(work.graph_facts(work.write("g", text))) == (vertices, 4, 2)


@pytest.mark.parametrize("text, keys", [
    ("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", ["format=adjacency-list"]),
    ("0 1 3\n1 2\n2 3\n", ["format=adjacency-list"]),
    ("node1 node2\nnode2 node3\nnode3 node4\nnode4 node1\n", ["header=false"]),
    ("id,cell_a,cell_b\n1,1,2\n2,2,3\n3,3,4\n4,4,1\n",
     ["columns.source=cell_a", "columns.target=cell_b"])])
def test_a_doubtful_file_is_refused_with_the_key_that_reads_it(work, text, keys):
    assert f"`{keys[0].partition('=')[0]}" in work.refuse("graph", work.write("g", text))
    assert shape(work.graph_facts("g", *(f"--set={key}" for key in keys))) == (4, 4, 2)


def test_an_edge_that_looks_like_counts_can_be_said_to_be_one(work):
    work.write("g", "4 3\n1 2\n2 3\n4 1\n")
    assert "`format: edge-list`" in work.call("graph", "g").stderr
    assert shape(work.graph_facts("g", "--set", "format=edge-list")) == (4, 4, 2)


@pytest.mark.parametrize("name, text", [
    ("graph6", ">>graph6<<Cl\n"), ("graph6", "Cl\n"), ("sparse6", ":Cda_\n"),
    ("a list of RLFAP", "4\n0 1 = 10\n1 2 > 4\n2 3 > 2\n3 0 D > 2 1\n"),
    ("METIS", "4 4\n2 4\n1 3\n2 4\n1 3\n"),
    ("Pajek", '*Vertices 4\n1 "a"\n2 "b"\n3 "c"\n4 "d"\n*Edges\n1 2\n2 3\n3 4\n4 1\n'),
    ("GML", "graph [\n" + "".join(f"node [ id {i} ]\nedge [ source {i} target {(i + 1) % 4} ]\n"
                                  for i in range(4)) + "]\n")])
def test_the_conversion_that_is_advised_works(work, name, text):
    message = work.refuse("graph", work.write("FILE", text))
    assert f"this is {name}" in message
    path = f"{Path(sys.executable).parent}:{os.environ['PATH']}"
    subprocess.run(message.splitlines()[1], shell=True, check=True, cwd=work.folder,
                   env=os.environ | {"PATH": path})
    (converted,) = work.folder.glob("out.*")
    assert shape(work.graph_facts(converted)) == (4, 4, 2)


def test_a_missing_size_line_is_named(work):
    text = "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n"
    assert "size line is missing" in work.refuse("graph", work.write("g", text))


@pytest.mark.parametrize("form", [
    "graph {{ {{ {0} }} -- {{ {1} }} }}",
    "digraph {{ subgraph s {{ {0} }} subgraph t {{ {1} }} subgraph s -> subgraph t }}"])
def test_dot_may_join_only_small_sets(work, form):
    def join(size):
        return form.format(*(" ".join(f"{side}{i}" for i in range(size)) for side in "ab"))

    assert "the limit" in work.refuse("graph", work.write("g", join(20_000)))
    assert work.graph_facts(work.write("g", join(30)))["edges"] == 900
