"""Reading graph files."""

import pytest

from harness import SHARED, needs_shared, rows


# Each is a path of three vertices, and a fourth that is alone.
FORMATS = [
    ("DIMACS", "p edges 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\nf 1 2\n"),
    ("binary DIMACS", b"11\np edge 4 2\n\x00\x80\x40\x00"),
    ("edge list", "# Nodes: 4 Edges: 2\n0\t1\n1\t2\n"),
    ("edge list", "% sym positive\n% 2 4 4\n1 2 0.5\n3 2 7\n"),
    ("edge list", 'Weight,Source,Target\n1,"Mill, old",Ford\n2,Ford,Hill\n3,Inn,Inn\n'),
    ("Matrix Market", "%%MatrixMarket matrix coordinate pattern general\n4 4 2\n1 2\n3 2\n"),
    ("DOT", "digraph { b -> {a c}; a -> b; {rank=same é} subgraph s {a} }"),
    ("GraphML", '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><node id="c"/>'
                '<node id="d"/><edge source="a" target="b"/><edge source="c" target="b"/>'
                "</graph></graphml>"),
]


@pytest.mark.parametrize("name, content", FORMATS)
def test_a_format_is_recognised_by_its_content(work, name, content):
    found = work.graph_facts(work.write("misnamed.gml", content))
    assert [found[key] for key in ("format", "vertices", "edges", "isolated")] == [name, 4, 2, 1]


@pytest.mark.parametrize("index, cut", [(0, 18), (1, 1), (2, 4), (3, 6), (5, 4), (6, 2), (7, 18)])
def test_a_truncated_file_is_refused(work, index, cut):
    assert "truncated" in work.refuse("graph", work.write("g", FORMATS[index][1][:-cut]))


@pytest.mark.parametrize("name, text", [("GML", "graph [\n node [ id 1 ]\n]\n"),
                                        ("METIS", "3 3\n2 3\n1 3\n1 2\n")])
def test_a_foreign_format_is_refused_by_name(work, name, text):
    message = work.refuse("graph", work.write("g", text))
    assert f"this is {name}" in message and "convert" in message


def test_repeats_and_loops_are_folded_and_said(work):
    path = work.write("g", "c hello\n\np col 5 4\nn 1 7\ne 1 2 9\n  e  2  1\ne 3 3\ne 2 3")
    found = work.graph_facts(path)
    assert [found[key] for key in ("vertices", "edges", "isolated", "components")] == [5, 2, 2, 3]
    said = work.call("graph", path).stderr
    assert all(words in said for words in ("1 repeated", "1 self-loop", "edge weights"))


@pytest.mark.parametrize("text, place, words", [
    ("p edge 3 3\ne 1 2\n", "g:2", "truncated"),
    ("p edge 3 1\ne 1 4\n", "g:2:5", "from 1 to 3"),
    ("p edge 3 1\ne 0 1\n", "g:2:3", "from 1 to 3"),
    ("p edge 3 1\ne 1\n", "g:2:4", "the line's end"),
    ("p edge 3 1\np edge 3 1\n", "g:2:1", "second 'p' line"),
    ("p edge 2147483648 0\n", "g:1:8", "number of vertices"),
])
def test_a_broken_graph_is_refused(work, text, place, words):
    message = work.refuse("graph", work.write("g", text))
    assert f"{place}: " in message and words in message


@needs_shared
def test_public_graphs_give_their_true_counts(work):
    files = rows((SHARED / "data/files.csv").read_text())
    for file in [file for file in files if file["vertices"]]:
        path = SHARED / "data" / file["file"]
        if foreign := {"lesmis.gml": "GML", "karate.graph": "METIS"}.get(path.name):
            assert f"this is {foreign}" in work.refuse("graph", path)
            continue
        found = work.graph_facts(path)
        counts = [found["vertices"], found["edges"], found["vertices"] - found["isolated"]]
        assert counts == [int(file[key]) for key in ("vertices", "edges", "non_isolated")], file


@pytest.mark.parametrize("text, key", [("id,cell_a,cell_b\n1,10,20\n", "source"),
                                       ("weight source target\n1 2 3\n", "source"),
                                       ("0 1 2\n1 0 2\n2 0 1\n", "format")])
def test_columns_that_may_not_be_the_ends_of_edges_are_refused(work, text, key):
    assert key in work.refuse("graph", work.write("g", text))


def test_row_names_without_a_heading_are_refused(work):
    message = work.refuse("graph", work.write("g", '"from" "to"\n"1" 1 2\n"2" 2 3\n'))
    assert "g:2:1: " in message and "row names" in message
