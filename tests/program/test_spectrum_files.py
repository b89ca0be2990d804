"""Separations, demands and allowed channels from files."""

import pytest

from harness import ROOT, rows

NETWORK = (ROOT / "tests/fuzz/seeds/cost259/four-cells").read_text()
FORMS = {
    "band": "p band 4 5\ne 1 1 3\ne 1 2 2\ne 2 3 1\ne 3 4 4\ne 1 4 0\n",
    "edges": "1 1 3\n1 2 1\n2 1 2\n2 3 1\n3 4 4.0\n",
    "columns": "note;Separation;target;source\nx;3;1;1\nx;2,0;2;1\nx;1;3;2\nx;4;4;3\n",
    "market": "%%MatrixMarket matrix coordinate integer symmetric\n4 4 4\n"
              "1 1 3\n2 1 2\n3 2 1\n4 3 4\n",
    "matrix": "3 2 0 0\n2 0 1 0\n0 1 1 4\n0 0 4 1\n",
    "labelled": ",1,2,3,4\n1,3,2,,\n2,,,1,\n3,,,,4\n4,,,,\n",
}


def first_colors(work, graph, sites, colors=20, **keys):
    """What First-Fit gives to calls that arrive at these sites, one after the other."""
    trace = "start,duration,site\n" + "".join(f"{i},99,{site}\n" for i, site in enumerate(sites))
    work.run(graph=graph, traffic={"model": "trace", "path": work.write("calls.csv", trace)},
             colors=colors, periods=len(sites), replications=1, colorers=["FF"], **keys)
    given = {row["user"]: int(row["value"]) for row in rows(work.replay("FF"))
             if row["event"] == "color"}
    return [given.get(str(user + 1), 0) for user in range(len(sites))]


def separated(work, text):
    return {"model": "file", "path": work.write("graph.txt", text), "separations": True}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_separations(work, form):
    graph = separated(work, FORMS[form])
    assert first_colors(work, graph, [1, 1, 2, 2, 3, 4, 4]) == [1, 4, 6, 7, 1, 5, 6]
    assert work.graph_facts("graph.txt", "--separations")["edges"] == 3


def test_the_larger_of_the_file_and_the_scenario_holds(work):
    assert first_colors(work, separated(work, FORMS["band"]), [2, 2, 3, 4, 1],
                        spectrum={"separation": {"same_site": 2, "adjacent": 3}}) == [1, 3, 6, 1, 6]


@pytest.mark.parametrize("text, cause", [("1 2 2\n2 3 0.5\n", "graph.txt:2:5: expected a separ"),
                                         ("p edge 2 1\ne 1 2 -1\n", "graph.txt:2:7: expected a"),
                                         ("p edge 2 1\ne 1 2\n", "found no separations"),
                                         ("1 2 3\n2 3 1\n3 1 2\n", "`format: matrix`")])
def test_unclear_separations_are_refused(work, text, cause):
    assert cause in work.refuse("run", work.scenario(graph=separated(work, text)))


def test_reveal_follows_the_demands_of_the_sites_that_are_kept(work):
    graph = separated(work, "p band 4 3\ne 1 1 9\ne 2 4 2\ne 4 4 3\nn 1 5\nn 2 0\nn 4 3\n")
    keys = {"traffic": {"model": "reveal", "demand": True}, "periods": None, "colors": 6}
    assert list(work.run(graph=graph, **keys)["site_arrivals"][0, 0, 0]) == [5, 0, 1, 3]
    data = work.run(graph=graph | {"drop_isolated": True}, **keys)
    assert list(data["site_arrivals"][0, 0, 0]) == [0, 3] and data["colored"][0, 0, 0, -1] == 2
    assert "with demands" in work.refuse("run", work.scenario(**keys))


def test_a_site_file_lists_channels(work):
    text = 'site,x,y,Channels\nA,0,0,6 11\nB,1,0,"3,9-10"\nC,2,0,\n'
    graph = {"model": "sites", "path": work.write("sites.csv", text), "radius": 0}
    assert first_colors(work, graph, "AAABBBC") == [6, 11, 0, 3, 9, 10, 1]
    assert first_colors(work, graph, "AB", spectrum={"allowed": {"a": ["7-20"]}}) == [11, 3]
    assert first_colors(work, graph | {"channels": False}, "AB") == [1, 1]
    assert "sites.csv:2:7: channels:" in work.refuse("run", work.scenario(graph=graph, colors=10))
    work.write("sites.csv", text.replace("6 11", "16-Sep"))
    assert "sites.csv:2:7:" in work.refuse("run", work.scenario(graph=graph, colors=20))


@pytest.mark.parametrize("threshold, cells, expected", [
    (None, [10, 10, 10, 10], [1, 5, 9, 0]),  # colors 3 and 4 are blocked
    (None, [20, 10, 10], [5, 1, 7]),  # one mast; channels 101 and 102 are barred at 20
    (None, [10, 35], [1, 5]),  # the hand-over's 3 beats the other direction's S
    (None, [20, 35, 35], [5, 1, 6]),  # S replaces the hand-over's
    (0.25, [20, 35, 35], [5, 1, 7]),
    (0.4, [10, 47], [1, 1]),
    (0.39, [10, 47], [1, 2]),
    (0.01, [10, 47], [1, 5])])
def test_a_cost259_network_brings_its_rules(work, threshold, cells, expected):
    graph = {"model": "cost259", "path": work.write("net.scen", NETWORK), "threshold": threshold}
    assert first_colors(work, graph, cells, colors=None) == expected
    assert work.dataset("point_colors")[0] == 12


def test_a_cost259_demand_weighs_the_load(work):
    work.run(graph={"model": "cost259", "path": work.write("net.scen", NETWORK)}, colors=None,
             traffic={"model": "poisson", "erlangs": 1}, periods=2500, colorers=["FF"])
    arrivals = work.dataset("site_arrivals")[0, 0].sum(axis=0)
    assert list(arrivals / 10000) == pytest.approx([2, 1, 3, 0], rel=0.04)


@pytest.mark.parametrize("old, new, cause", [("47 10 {", "48 10 {", ":20:3: expected one of the"),
                                             ("  47 { mill", "  35 { mill", ":14:3: expected the"),
                                             ("0.05; }\n}", "0.05; }", "found the file's end"),
                                             ("SPECTRUM (101, 112);", "", "lacks the field")])
def test_a_damaged_cost259_network_is_refused(work, old, new, cause):
    assert cause in work.refuse("graph", work.write("net.scen", NETWORK.replace(old, new)))


def test_barring_all_that_a_cost259_network_leaves_is_refused(work):
    graph = {"model": "cost259", "path": work.write("net.scen", NETWORK)}
    work.scenario(graph=graph, colors=None, spectrum={"barred": ["1-2", "5-12"]})
    assert "it leaves no color" in work.refuse("run", "study.yaml")
