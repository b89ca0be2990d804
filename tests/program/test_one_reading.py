"""A file has one reading or is refused, and nothing that matters is dropped in silence."""

import math
import random
import re

import pytest

from harness import rows


def settings(keys):
    return [f"--set={key}" for key in keys]


def shape(work, text, *keys):
    facts = work.graph_facts(work.write("g", text), *settings(keys))
    return facts["vertices"], facts["edges"]


def said(work, text, *keys):
    return work.call("graph", work.write("g", text), *settings(keys)).stderr


def refusal(work, text, *keys):
    return work.refuse("graph", work.write("g", text), *settings(keys))


def offered_keys(message):
    return [f"{key}={value}" for key,
            value in re.findall(r"^  `(.+?): (.+?)` gives", message, re.M)]


@pytest.mark.parametrize("text, readings", [
    ("7 2\n1 2\n3 4\n", {"edge-list": (5, 3), "counted-edge-list": (7, 2)}),
    ("5,1\n0,1\n", {"edge-list": (3, 2), "counted-edge-list": (5, 1)}),
    ("4 1 2 0\n1 4 1 2\n2 1 4 1\n0 2 1 4\n", {"edge-list": (4, 3), "matrix": (4, 5)}),
    ("3 1 0\n1 3 2\n0 2 3\n", {"edge-list": (4, 2), "matrix": (3, 2)}),
    ("0 5 0 3\n4 0 2 0\n0 2 0 7\n3 0 6 0\n", {"edge-list": (5, 4), "matrix": (4, 4)}),
    ("0 1 3\n1 0 2\n2 1 3\n3 0 2\n", {"edge-list": (4, 3), "adjacency-list": (4, 4)})])
def test_two_readings_of_a_graph_are_shown_and_each_key_works(work, text, readings):
    message = refusal(work, text)
    assert offered_keys(message) == [f"format={name}" for name in readings]
    for name, (vertices, edges) in readings.items():
        assert f"`format: {name}` gives {vertices} vertices and {edges} edge" in message
        assert shape(work, text, f"format={name}") == (vertices, edges)


@pytest.mark.parametrize("text, expected", [
    ("2 1\n1 2\n", (2, 1)),  # both readings agree
    ("a b\nb c\n", (3, 2)),
    ('# From the map in "Old quay", second sheet\n1 2\n2 3\n', (3, 2)),
    ('# an "open quote\n1 2\n2 3\n# and its end"\n', (3, 2)),
    ('% ports, "north\n1,2\n2,3\n', (3, 2)),
    ('1 2 # the "long" one, "twice\n2 3\n', (3, 2)),
    ('# links, "draft\nsource,target\na,b\nb,c\n', (3, 2)),
    ("4\n3\n1 2 120\n2 3 80\n3 4 200\n", (4, 3)),
    ("9\n1\n0 1\n", (9, 1)),
    ("0 1 2 3\n1 0 2\n2 0 1 3\n3 0 2\n", (4, 5))])
def test_a_graph_with_one_reading_is_read(work, text, expected):
    assert shape(work, text) == expected


@pytest.mark.parametrize("text, words", [
    ("Case: T\nCells: 3\nDemands:\n2,1,2\n\nSeparations:\n3,1,0\n1,3,2\n0,2,3\n", "line 6 has 1"),
    ("CO,2,2,101,102,103\nADJ+1,2,3,101,102\nCO,3,3,102,103\n", "line 2 has 5"),
    ("1 2 7\n2 3 7\n1 3\n", "line 3 has 2"),
    ("4\n5\n1 2 120\n2 3 80\n3 4 200\n", "should have 5 edges, but it has 3")])
def test_an_unknown_layout_is_refused_without_a_guess(work, text, words):
    message = refusal(work, text)
    assert words in message and "truncated" not in message and "format:" not in message


STACKED = "name,x,y,{}\na,5,5,{}\nb,5,5,{}\n"


@pytest.mark.parametrize("text, keys, distance", [
    ("name,floor,x,y,z\na,0,5,5,0\nb,9,5,5,30\n", [], 30),
    (STACKED.format("Floor", -1, 3), [], 12),
    (STACKED.format("floor", 1, 3), ["floor_height=4.5"], 9),
    (STACKED.format("level", 1, 3), ["columns.floor=level"], 6),
    (STACKED.format("height", 2, 9), ["columns.z=height"], 7),
    (STACKED.format("z (ft)", 0, 100), [], 30.48),
    ("x (m),y (m),z (ft)\n0,0,0\n0,0,100\n", [], 30.48),
    ("x (km),y (km),floor\n0,0,0\n0,0,10\n", [], 0.03),
    ("x,y,z,floor\n0,0,2.5,0\n0,4,2.5,1\n", [], 5),
    ("x,y,z,floor\n0,0,2.5,1\n0,0,2.7,5\n", ["columns.floor=floor"], 12.2),
    ("x_ft,y_ft,floor\n0,0,0\n0,0,1\n", [], 3 / 0.3048),
    ("x;y;z\n0;0;0,5\n3;4;12,5\n", [], 13),
    ("lat,lon,z\n48.1,11.5,520\n48.1,11.5,560\n", [], 40)])
def test_distances_have_three_dimensions(work, text, keys, distance):
    edges = [shape(work, text, f"radius={factor * distance}", *keys)[1] for factor in (0.999, 1)]
    assert edges == [0, 1]


@pytest.mark.parametrize("rule", ["audit", "admit"])
@pytest.mark.parametrize("cutoff", [None, 1000])
def test_the_sinr_follows_the_heights(work, rule, cutoff):
    """Receivers are 1 m away at most. In free space, a sender 100 m up is 40 dB or more weaker."""
    def satisfied(rise):
        sites = work.write("s.csv", f"x,y,z\n0,0,0\n0,0,{rise}\n")
        data = work.run(colors=1, graph={"model": "sites", "path": sites, "radius": 0},
                        traffic={"model": "reveal", "order": "given"}, periods=None,
                        radio={"sinr": 39.9, "rule": rule, "cell_radius": 1, "cutoff": cutoff,
                               "path_loss": {"model": "free-space"}},
                        colorers=["FF"], replications=50)
        return (data["colored"] - data["impaired"])[..., -1].ravel()

    assert all(satisfied(100) == 2) and satisfied(10).mean() < 1.5


@pytest.mark.parametrize("heading, kind", [
    ("tx_power", "a power"), ("EIRP (dBm)", "a power"), ("min_channel_allowed", "a channel"),
    ("Frequency", "a channel"), ("Azimuth", "a direction"), ("antenna_height_m", "a height"),
    ("Höhe", "a height"), ("level", "a floor")])
def test_an_unused_column_that_could_matter_draws_a_warning(work, heading, kind):
    text = f"name,x,y,owner,{heading}\na,0,0,me,1\nb,30,0,you,2\n"
    assert f"did not use '{heading}', which may hold {kind}" in said(work, text, "radius=5")
    assert work.graph_facts("g", "--radius", 5)["unused"] == f"'owner', '{heading}'"
    assert said(work, text, "radius=5", f"ignore_columns={heading}") == ""
    graph = {"model": "sites", "path": "g", "radius": 5}
    assert f"#   unused: 'owner', '{heading}'" in work.call("check",
                                                            work.scenario(graph=graph)).stdout


@pytest.mark.parametrize("text, keys", [
    ("start,duration,channel\n0,1,6\n", []), ("source,target,channel\na,b,6\n", []),
    ("src,dst,rssi,channel\na,b,-60,6\n", ["model=measured"])])
def test_every_kind_of_table_warns(work, text, keys):
    assert "did not use 'channel'" in said(work, text, *keys)
    assert "did not use" not in said(work, text, *keys, "ignore_columns=channel")


@pytest.mark.parametrize("text", ["source,target\nhall,lab\nHall,yard\n",
                                  "start,duration,site\n0,1,hall\n0,1,Hall\n"])
def test_names_that_differ_only_in_case_draw_a_warning(work, text):
    assert "'hall' and 'Hall' differ only in letter case" in said(work, text)


def test_heights_that_cannot_be_used_are_not_dropped_in_silence(work):
    text = STACKED.format("floor", "ground", 9)
    assert "no number on line 2" in said(work, text, "radius=1")
    assert "g:2:" in refusal(work, text, "radius=1", "columns.floor=floor")
    assert shape(work, STACKED.format("z", 0, 9), "radius=1", "columns.z=none") == (2, 1)
    assert "third coordinate" in said(work, "WKT\nPOINT Z (11.5 48.1 30)\n", "radius=1")


@pytest.mark.parametrize("text, words", [
    ("x,y,z,floor\n0,0,2.5,1\n0,0,2.7,5\n", "`columns.floor: floor` gives"),
    ("x,y,z\n0,0,12\n0,0,-9999\n", "g:3:5"), ("x_km,y_km,z\n0,0,30\n0,1,45\n", "`z (m)`")])
def test_doubtful_heights_are_refused(work, text, words):
    assert words in refusal(work, text, "radius=1")


def test_the_order_of_a_pair_is_known_or_asked_for(work):
    """0.01° are 1,112 m to the north, and 314 m to the east at a latitude of 73.6°."""
    text = 'name,geometry\na,"{0}(-73.60, 45.50)"\nb,"{0}(-73.60, 45.51)"\n'
    assert shape(work, text.format("c"), "radius=500") == (2, 0)
    keys = offered_keys(refusal(work, text.format(""), "radius=500"))
    assert [shape(work, text.format(""), "radius=500", key)[1] for key in keys] == [1, 0]
    assert "other way round" in said(work, 'position\n"48.1, 11.5"\n', "radius=1")


MEASURED = "model=measured", "threshold=-82"
SURVEY = "src,dst,rssi\nA,B,-92\nA,B,{}\nA,B,-90\nB,C,-60\n"


@pytest.mark.parametrize("text, keys, edges", [
    (SURVEY.format(0), [], 1), (SURVEY.format("0.0"), [], 1), (SURVEY.format("NaN"), [], 1),
    (SURVEY.format(0), ["placeholders=none"], 2),
    (SURVEY.format(127), ["placeholders=127"], 1),
    (SURVEY.format("127\nA,B,0"), ["placeholders=127"], 1), (SURVEY.format("0\nA,B,-1"), [], 1),
    ("src,dst,rssi\nA,B,-80\nA,B,-256\nB,C,-90\n", [], 1),
    ("src,dst,rssi\nA,B,-80\nA,B,-128\nB,C,-90\n", [], 1),
    ("src,dst,rssi\nA,B,0\nB,C,-60\n", [], 1),
    ("src,dst,rssi\nA,B,-70\nA,B,-200\nB,C,-1\n", [], 1),
    ("src,dst,rssi\nA,B,0\nB,C,-6\n", [], 2),
    ("src,dst,rssi\nA,B,-92\na,b,-80\nB,C,-60\n", ["ignore_case=true"], 1),
    (",A,B,C\nA,0,-60,-95\nB,-61,0,-70\nC,-94,-71,0\n", [], 2),
    ("Survey;of May\nAP;A;B;C\nC;-94,5;-71;\nA;;-60;-95\nB;-61;;-70\n", [], 2),
    (",A,B,C\nA,-,-60,0\nB,-61,-,-70\nC,0,-71,-\n", [], 2),
    ('{"node_count": 3}\ndatetime,src,dst,mean_rssi\n1,0,1,-53\n1,,,-74\n1,2,,-70\n1,1,2,-90\n',
     [], 1)])
def test_powers(work, text, keys, edges):
    assert shape(work, text, *MEASURED, *keys) == (3, edges)


@pytest.mark.parametrize("text, words", [
    ("src,dst,signal\nA,B,9\nB,C,35\n", "no received power in dBm"),
    (SURVEY.format(99), "g:3: 99 is no"),
    ("src,dst,rssi\naa:01,B,-60\nAA:01,B,-70\n", "`ignore_case: true`"),
    ("src,dst,rssi\n\u00c9cole,B,-60\n\u00e9cole,B,-70\n", "`ignore_case: true`"),
    ("src,dst,rssi\nCaf\u00e9,B,-60\nCafe\u0301,B,-70\n", "`ignore_case: true`"),
    ("src,dst,rssi\nA,,-60\n", "a site's name"),
    (",A,B,C\nA,0,-60,-95\nB,-61,0,-70\n", "'C' has no row"),
    (",A,B,C\nA,0,-60,-95\nB,-61,0,-70\nD,-94,-71,0\n", "g:4:1:")])
def test_doubtful_powers_are_refused(work, text, words):
    assert words in refusal(work, text, *MEASURED)


def test_a_listed_placeholder_does_not_make_the_other_values_right(work):
    text = "src,dst,signal\nA,B,9\nB,C,35\n"
    assert "9 is no" in refusal(work, text, *MEASURED, "placeholders=35")


@pytest.mark.parametrize("twin", ["Cafe\u0301", "\uff23af\u00e9", "CAF\u00c9"])
def test_names_that_look_alike_draw_a_warning(work, twin):
    assert "taken as two sites" in said(work, f"source,target\nCaf\u00e9,B\n{twin},C\n")


@pytest.mark.parametrize("corner, keys, victim", [
    ("", {}, "B"), ("", {"senders": "columns"}, "A"), ("rx\\tx", {}, "A")])
def test_a_square_table_keeps_its_directions(work, corner, keys, victim):
    """The one strong value is in row A and column B."""
    powers = work.write("p.csv", f"{corner},A,B\nA,-40,-42\nB,-90,-40\n")
    calls = work.write("t.csv", "start,end,site\n0,1.5,A\n0,1.5,B\n")
    data = work.run(graph={"model": "measured", "path": powers, **keys}, colors=1, periods=None,
                    traffic={"model": "trace", "path": calls}, colorers=["FF"], replications=1,
                    radio={"sinr": 9, "rule": "audit"})
    assert data["impaired"].sum() == 1
    work.write("p.csv", f"{corner},A,B\nA,-40,-42\nB,-90,-20\n")  # now B stands that interferer
    assert work.run_file("study.yaml")["impaired"].sum() == (victim == "A")


def arrivals_by_site(work, sites, calls, **keys):
    work.run(graph={"model": "sites", "path": work.write("s.csv", sites), "radius": 0}, colors=1,
             traffic={"model": "trace", "path": work.write("t.csv", calls), **keys},
             periods=None, colorers=["FF"], replications=1)
    return list(work.dataset("site_arrivals")[0, 0, 0])


def great_circle(a, b):
    (lat_a, lon_a), (lat_b, lon_b) = (map(math.radians, place) for place in (a, b))
    return (math.sin((lat_a - lat_b) / 2)**2
            + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_a - lon_b) / 2)**2)


@pytest.mark.parametrize("header, distance", [("lat,lon", great_circle), ("x,y", math.dist)])
def test_calls_with_positions_go_to_the_nearest_site(work, header, distance):
    draw = random.Random(1)
    sites, calls = ([(draw.uniform(-80, 80), draw.uniform(-180, 180)) for _ in range(count)]
                    for count in (40, 300))
    nearest = [min(sites, key=lambda site: distance(site, call)) for call in calls]
    found = arrivals_by_site(
        work, header + "\n" + "".join(f"{a},{b}\n" for a, b in sites),
        f"start,duration,{header}\n" + "".join(f"{draw.random()},1,{a},{b}\n" for a, b in calls))
    assert found == [nearest.count(site) for site in sites]


def test_calls_and_sites_may_have_different_units(work):
    calls = "start,end,x (km),y (km)\n0,1,0.9,0\n"
    assert arrivals_by_site(work, "x (m),y (m)\n0,0\n1000,0\n", calls) == [0, 1]


def test_a_call_s_position_gives_way_to_its_site_and_is_checked(work):
    sites = "name,lat,lon\na,48.1,11.5\nb,48.2,11.6\n"
    calls = "start,end,latitude,longitude{}\n" + "0,9,48.1,11.5{}\n" * 4
    assert arrivals_by_site(work, sites, calls.format(*[""] * 5)) == [4, 0]
    assert work.data()["blocked"].sum() == 3
    assert arrivals_by_site(work, sites, calls.format(",site", *[",b"] * 4)) == [0, 4]
    for text, words in [("start,end,lat,lon\n0,9,11.5,48.1\n", "far outside the map"),
                        ("start,end,x,y\n0,9,1,2\n", "positions were not used")]:
        work.write("t.csv", text)
        assert words in work.call("check", "study.yaml").stderr
    work.write("t.csv", "start,end,lat,lon\n0,9,48.1,11.5\n1,9,,\n")
    assert "t.csv:3" in work.refuse("check", "study.yaml")


def revealed(work, graph):
    return work.scenario(graph=graph, colors=6, colorers=["FF"], periods=None, replications=1,
                         traffic={"model": "reveal", "order": "given", "demand": True})


def colors_in_order(work, graph):
    work.run_file(revealed(work, graph))
    return [int(row["value"]) for row in rows(work.replay("FF")) if row["event"] == "color"]


def test_a_side_table_gives_demands_and_channels_by_name(work):
    table = work.write("v.csv", "Cell;TRX;Channels\nc;1;\nb;1;2-3\na;2;2 5\n")
    graph = {"model": "file", "path": work.write("g", "a b\nb c\n"), "site_table": table}
    assert colors_in_order(work, graph) == [2, 5, 3, 1]
    sites = work.write("s.csv", "name,x,y,demand\na,0,0,2\nb,1,0,1\n")
    graph = {"model": "sites", "path": sites, "radius": 5}
    assert colors_in_order(work, graph) == [1, 2, 3]
    work.write("v.csv", "site,demand\nb,3\n")
    assert colors_in_order(work, graph | {"site_table": table}) == [1, 2, 3, 4, 5]
    work.write("s.csv", "name,x,y,demand,channels\na,0,0,1,4\nb,1,0,1,4\n")
    work.write("v.csv", "site,channels\nb,all\n")
    assert colors_in_order(work, graph | {"site_table": table}) == [4, 1]


@pytest.mark.parametrize("text, words", [
    ("site,demand\na,1\nz,1\n", "v.csv:3:1: site: expected one of the graph's sites"),
    ("site,demand\na,1\na,1\n", "no earlier row"), ("site,demand\na,1\n", "no row for site 'b'"),
    ("site,demand\na,1.5\nb,1\n", "whole number"), ("site,size\na,1\n", "its demand, channels"),
    ("site,demand,channels\na,1,9\nb,1,\n", "v.csv:2:5: channels"), (None, "graph.site_table")])
def test_a_wrong_side_table_is_refused(work, text, words):
    graph = {"model": "file", "path": work.write("g", "a b\n"), "site_table": "v.csv"}
    if text:
        work.write("v.csv", text)
    assert words in work.refuse("run", revealed(work, graph))


NETWORK = """GENERAL_INFORMATION {{ SPECTRUM (1, 9); DEFAULT_CO_CELL_SEPARATION 3; }}
CELLS {{ 1 {{ A; 1; 2; {} }} 2 {{ B; 1; 2; }} }} CELL_RELATIONS {{ 1 2 {{ {} }} }}"""


@pytest.mark.parametrize("own, rating, colors", [
    ("CCS 2;", "DA 0.3 0.1;", [1, 3, 1, 4]), ("CCS 5;", "UA 0.2 0.1; DT 3; UT 1 0;", [1, 6, 1, 4])])
def test_a_cell_may_have_its_own_separation_and_other_ratings(work, own, rating, colors):
    graph = {"model": "cost259", "path": work.write("n.scen", NETWORK.format(own, rating))}
    assert colors_in_order(work, graph) == colors


def test_a_limit_is_named_with_its_key(work):
    classes = [{"width": 1}] * 1000
    traffic = {"model": "poisson", "rate": 1, "classes": classes}
    assert "1000 classes, and the limit is 100" in work.refuse("check",
                                                               work.scenario(traffic=traffic))
    message = work.refuse("check", work.scenario(colors=60_000, extra_colors=60_000))
    assert "extra_colors" in message and "limit is 100000" in message
