"""Call logs as switches and controllers write them."""

import pytest

from harness import rows


def scenario(work, text, sites=None, **keys):
    traffic = {"model": "trace", "path": work.write("t.csv", text), "period_length": 60, **keys}
    graph = sites and {"model": "sites", "path": work.write("s.csv", sites), "radius": 200}
    return work.scenario(colors=1, traffic=traffic, periods=None, replications=1, colorers=["FF"],
                         graph=graph or {"model": "hex-grid", "rows": 1, "columns": 1})


# A call of 90 s from 23:59:30, and one of 15 s from 00:00:15.
TIMES = [0.5, 1.25, 1.5, 2]
DAYS = "2025-03-13", "2025-03-14"
READ = {
    "Asterisk": ("calldate,duration\n{0} 23:59:30,90\n{1} 00:00:15,15\n", {}),
    "affixes": ("START_DATETIME,END_DATETIME\n{0} 23:59:30,{1} 00:01:00\n"
                "{1} 00:00:15,{1} 00:00:30\n", {}),
    "unit among the words": ("datestamp,SessionDurationMinutes\n{0} 23:59:30,1.5\n"
                             "{1} 00:00:15,0.25\n", {}),
    "date apart": ("date,time,duration\n{0},23:59:30,90\n{1},00:00:15,15\n", {}),
    "German": ("Datum;Uhrzeit;Dauer\n13.03.2025;23:59:30;1:30\n14.03.2025;00:00:15;0:15\n", {}),
    "one date for both": ("Tag,start,end\n{0},23:59:30,00:01:00\n{1},00:00:15,00:00:30\n", {}),
    "two dates": ("Start Date,Start Time,End Date,End Time\n{0},23:59:30,{1},00:01:00\n"
                  "{1},00:00:15,{1},00:00:30\n", {}),
    "dates at midnight": ("Start Date,Start Time,End Date,End Time\n"
                          "{0} 00:00:00,23:59:30,{1} 00:00:00,00:01:00\n"
                          "{1} 00:00:00,00:00:15,{1} 00:00:00,00:00:30\n", {}),
    "times on no date": ("Date,Time,Duration\n{0},1899-12-30 23:59:30,90\n"
                         "{1},1899-12-30 00:00:15,15\n", {}),
    "unit first": ("Beginn;Minuten Dauer\n{0} 23:59:30;1,5\n{1} 00:00:15;0,25\n", {}),
    "durations in words": ("start,duration\n{0} 23:59:30,1 min 30 sec\n{1} 00:00:15,PT15S\n", {}),
    "compact": ("start,duration\n20250313235930,90\n20250314000015,15\n", {}),
    "stray quote": ('clid,start,duration\n""Desk" <1>",{0} 23:59:30,90\n'
                    '"Hall,{1} 00:00:15,15\n', {}),
    "no header": ('"7","{0} 23:59:30","",90\n"8","{1} 00:00:15","x",15\n',
                  {"header": False, "columns": {"start": 2, "duration": 4}}),
    "Unix ms": ("timestamp,duration\n1741910370000,90\n1741910415000,15\n", {"start_unit": "ms"}),
    "minutes": ("start,end,duration\n{0} 23:59:30,{1} 00:01:00,1.5\n"
                "{1} 00:00:15,{1} 00:00:30,0.25\n", {"duration_unit": "min"}),
    "pattern": ("start,duration\n13 Mar 25 23h59m30.0,90\n14 Mar 25 00h00m15.000,15\n",
                {"time_format": "%d %b %y %Hh%Mm%S.%f"}),
    "digits by a pattern": ("day,time,duration\n20250313,235930,90\n20250314,000015,15\n",
                            {"columns": {"date": "day"}, "time_format": "%H%M%S"}),
    "seconds of the day": ("date,start,duration\n{0},86370,90\n{1},15,15\n",
                           {"columns": {"date": "date"}, "start_unit": "s"}),
    "skipped": ("datetime,call_duration\n{0} 09:00:00,\n{0} 23:59:30,90\nNULL,3\n"
                "{0} 09:02:00,-1\n{1} 00:00:15,15\n", {"skip_invalid": True}),
}


@pytest.mark.parametrize("kind", READ)
def test_each_gives_the_true_times(work, kind):
    text, keys = READ[kind]
    work.run_file(scenario(work, text.format(*DAYS), blocked="stay", **keys))
    events = rows(work.replay("FF"))
    assert [float(row["time"]) for row in events if row["event"] in ("arrive", "depart")] == TIMES


@pytest.mark.parametrize("kind, key", [
    ("no header", "`header: false`"), ("minutes", "`duration_unit`"), ("pattern", "`time_format`"),
    ("seconds of the day", "`columns.date`"), ("digits by a pattern", "`columns.date`"),
    ("skipped", "`skip_invalid: true`")])
def test_without_its_key_a_file_is_refused_with_that_key(work, kind, key):
    text = READ[kind][0].format(*DAYS).replace(",1.5\n", ",1\n") + {
        "minutes": "2025-03-14 09:00:00,2025-03-14 09:45:00,45\n" * 3}.get(kind, "")
    assert key in work.refuse("run", scenario(work, text))


@pytest.mark.parametrize("text, words", [
    (READ["Unix ms"][0], "look like Unix milliseconds"),
    (READ["German"][0], "as m:ss"),
    ("start,end,duration\n0,60,50\n70,80,10\n", "disagree in 1 row"),
    ("date,time,duration\n20250313,095950,60\n20250313,100010,9\n", "'date' was not used"),
    ("date,time,half,duration\n2025-03-13,09:00,PM,60\n", "'half' was not used"),
    ("year,month,day,time,duration\n2025,3,31,10:00,60\n", "'month' was not used"),
    ("weekday,time,duration\nMon,09:00,60\n", "'weekday' was not used"),
    ("start,end\n2025-03-13T10:00+01:00,2025-03-13 10:05\n", "time zone"),
    ("time,type,duration\n0,Start,0\n9,Stop,9\n", "other than Stop"),
    ("start,duration,where\n0,60,x\n", "'where', or `none`")])
def test_a_doubt_is_said(work, text, words):
    assert words in work.call("check", scenario(work, text)).stderr


def test_skipping_is_not_advised_for_a_call_that_has_its_times(work):
    for row in "2025-03-13 09:00:00 60", "2025-03-13 9h00,60", "2025-03-13 09:00:00,one minute":
        text = f"start,duration\n2025-03-13 08:00:00,60\n{row}\n"
        message = work.refuse("run", scenario(work, text))
        assert "t.csv:3" in message and "skip_invalid" not in message


FAR_APART = "\n{},{},40,-70\n{},{},41,-70\n{},{},42,-70\n"


@pytest.mark.parametrize("heading, header, labels, arrivals", [
    ("tower_id", "tower_id,kind", ["t1", "x", "t2", "x", "t3", "x"], [0, 2, 1]),
    ("served by", "mast,kind", ["t2", "x", "t1", "x", "t3", "x"], [2, 0, 1]),
    ("cell", "id,cell", [1, 3, 2, 1, 3, 2], [1, 0, 2]),
    ("antenna", "id,antenna_id", [1, 3, 2, 1, 3, 2], [1, 0, 2])])
def test_calls_find_their_sites(work, heading, header, labels, arrivals):
    prefix = "t" if labels[-1] == "x" else ""
    text = f"start,duration,{heading}\n" + "".join(f"0,9,{prefix}{site}\n" for site in (2, 2, 3))
    work.run_file(scenario(work, text, header + ",lat,lon" + FAR_APART.format(*labels)))
    assert list(work.dataset("site_arrivals")[0, 0, 0]) == arrivals


def test_sectors_that_repeat_a_name_are_not_matched_to_row_numbers(work):
    sites = "site,sector,lat,lon\n1,a,40,-70\n1,b,40,-70\n2,a,41,-70\n"
    text = "start,duration,site\n0,9,1\n1,9,2\n"
    assert work.run_file(scenario(work, text, sites))["blocked"].sum() == 0
    message = work.refuse("run", scenario(work, text, sites + "2,b,42,-70\n"))
    assert "different positions" in message and "`graph.columns.name`" in message
    assert "lacks it" in work.refuse("run", scenario(work, text + "2,9,3\n", sites))


def test_graph_describes_a_trace(work):
    work.write("t.csv", READ["date apart"][0].format(*DAYS))
    facts = work.graph_facts("t.csv", "--set", "duration_unit=s")
    assert facts["columns"] == ("start = 'time' (timestamps), date = 'date', "
                                "duration = 'duration' (s)")
    assert facts["span"] == "90 s from 2025-03-13 23:59:30"
    assert facts["load"].startswith(f"{105 / 90:.4g} Erlangs")


@pytest.mark.parametrize("text, kind", [
    ("Beginn;Dauer\n0;5\n1;7\n3;4\n", "trace"),
    ("acctstarttime,acctstoptime\n2025-03-13 10:00,2025-03-13 10:05\n", "trace"),
    ("from,to,length\n0,5,1\n1,7,1\n", "edge list"),
    ("from,to,time\n0,5,1\n1,7,1\n", "edge list"),
    ("source,target,start_time,end_time\n0,5,1,2\n1,7,1,2\n", "edge list")])
def test_graph_tells_a_trace_from_edges(work, text, kind):
    assert work.graph_facts(work.write("t.csv", text))["format"] == kind


def test_a_spreadsheet_s_day_numbers_are_dates(work):
    work.write("t.csv", "date,time,duration\n45729,23:59:30,90\n45730,00:00:15,15\n")
    assert work.graph_facts("t.csv")["span"] == "90 s from 2025-03-13 23:59:30"


def test_gaps_are_not_taken_for_starts(work):
    text = "inter_arrival_time,duration\n3,5\n1,4\n"
    assert "no column holds starts" in work.refuse("run", scenario(work, text))
