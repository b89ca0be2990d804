"""Site and trace files as spreadsheets save them."""

import pytest

from harness import rows


@pytest.mark.parametrize("text", [
    "site,latitude,longitude\na,46.5,6.25\nb,46.5,6.25\nc,47.125,-8\n",
    "Site;Latitude;Longitude\na;46,5;6,25\nb;46,5;6,25\nc;47,125;-8\n",
    " LON (deg) \t LAT (deg) \tName\n6.25\t46.5\ta\n\t\t\n6.25\t46.5\tb\n\n-8\t47.125\tc",
    'Our masts\n\n,"site","lat","lng"\n0,"a","46,5","6,25"\n1,b,"46,5","6,25"\n2,c,"47,125",-8\n',
    "site,X,Y,lat,lon\na,1,1,46.5,6.25\nb,2,2,46.5,6.25\nc,3,3,47.125,-8\n",
], ids=range(5))
def test_site_files(work, text):
    work.run(graph={"model": "sites", "path": work.write("s.csv", text), "radius": 0})
    assert list(work.dataset("site_name")[0]) == [b"a", b"b", b"c"]
    assert list(work.dataset("site_x")[0]) == [6.25, 6.25, -8]
    assert list(work.dataset("site_y")[0]) == [46.5, 46.5, 47.125]
    assert work.graph_facts("s.csv", "--radius", 0)["edges"] == 1


def test_distances_go_along_the_great_circle(work):
    work.write("s.csv", "lat,lon\n0,179.5\n0,-179.5\n")  # a degree of the equator is 111,195.08 m
    assert [work.graph_facts("s.csv", "--radius", r)["edges"] for r in (111195, 111196)] == [0, 1]


@pytest.mark.parametrize("text, words", [
    ("lat,lon\n1,2\n,3\n", "no position"), ("lat,lon\n1,2\n95,3\n", "from -90 to 90"),
    ("x,y\n1,2\n1,5,2,5\n", "decimal comma"), ('x,y\n1,2\n"1,500",2\n', "thousands"),
    ('x,y\n1,2\n"1,2\n', "never closed")])
def test_a_doubtful_site_is_refused_with_its_line(work, text, words):
    message = work.refuse("graph", work.write("s.csv", text), "--radius", 1)
    assert "s.csv:3:" in message and words in message


def test_a_site_without_a_position_is_left_out_only_on_request(work):
    graph = {"model": "sites", "path": work.write("s.csv", "x,y\n1,2\nNA,NA\n"), "radius": 1,
             "skip_unplaced": True}
    assert "left out 1 row" in work.call("run", work.scenario(graph=graph)).stderr
    assert work.dataset("point_sites")[0] == 1


def trace(work, text, **keys):
    traffic = {"model": "trace", "path": work.write("t.csv", text), "period_length": 86400, **keys}
    return work.scenario(traffic=traffic, periods=None, colorers=["FF"])


@pytest.mark.parametrize("text, keys", [
    ("start,duration\n21600,21600\n151200,43200\n", {}),
    ("Start (s);Call duration (h)\n21600,0;6\n151200,0;12,0\n", {}),
    ("start,end\n2025-03-12T06:00:00,2025-03-12 12:00\n2025-03-13T18:00,2025-03-14T06:00\n", {}),
    ("start,duration\n2025-03-12T07:00+01:00,6:00:00\n2025-03-13T18:00Z,12:00:00\n", {}),
    ("start,duration\n3/12/2025 6:00 AM,21600\n3/13/2025 6:00 PM,43200\n", {}),
    ("start,duration\n13/03/25 18:00,43200\n12/03/25 06:00,21600\n", {}),
    ("start;duration\n01.02.2025 06:00;21600\n02.02.2025 18:00;43200\n", {}),
    ("start,duration\n28-Feb-2025 06:00,21600\n1-Mar-2025 18:00,43200\n", {}),
    ("start,duration\n01/02/2025 06:00,21600\n01/03/2025 18:00,43200\n",
     {"date_order": "month-first"}),
    ("start (s),duration (in minutes)\n21600,360\n151200,720\n", {}),
    ("start,duration\n21600,0 days 06:00:00\n151200,0 days 12:00:00\n", {}),
    ("start,duration\n13/03/25 06:00,21600\n14/03/25 18:00,43200\n", {}),
    ("start,duration\n31/12/24 06:00,21600\n01/01/25 18:00,43200\n", {}),
], ids=range(13))
def test_trace_files(work, text, keys):
    work.run_file(trace(work, text, **keys))
    times = [float(row["time"]) for row in rows(work.replay("FF"))
             if row["event"] in ("arrive", "depart")]
    assert times == [0.25, 0.5, 1.75, 2.25]


def test_a_date_that_reads_two_ways_is_refused(work):
    message = work.refuse("run", trace(work, "start,duration\n01/02/2025 06:00,1\n"))
    assert "t.csv:2:" in message and "date_order" in message


def test_dates_that_became_day_numbers_are_refused(work):
    text = "start,duration\n46083.7084,509\n46083.7086,129\n"
    assert "day numbers" in work.refuse("run", trace(work, text))


@pytest.mark.parametrize("text, words", [
    ("start,duration\n23:58,1\n23:59,1\n00:01,1\n", "midnight"),
    ("start (s),duration (ticks)\n1,1\n", "cannot be compared"),
    ("start;duration\n900;20\n1.200;20\n", "thousands"),
    ("start,duration\n25/03/13 23:00,1\n25/03/14 01:00,1\n", "begin with the year"),
    ("start,duration\n25.03.31 23:00,1\n25.04.01 01:00,1\n", "begin with the year"),
    ("start,end\n25-Mar-13 23:00,25-Mar-14 01:00\n", "begin with the year"),
    ("start,duration\n2025-02-30 00:00,1\n", "a day that exists")])
def test_a_doubtful_trace_is_refused(work, text, words):
    assert words in work.refuse("run", trace(work, text))


@pytest.mark.parametrize("header", ["x (km),y (m)", "lat (rad),lon (rad)"])
def test_positions_in_other_units_are_refused(work, header):
    assert "convert" in work.refuse("graph", work.write("s.csv", header + "\n1,1"), "--radius", 1)
