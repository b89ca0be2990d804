"""The times of calls: zones, midnights, accounting records and stray years."""

import datetime
import random
import zoneinfo

import pytest

from harness import rows


def scenario(work, text, **keys):
    traffic = {"model": "trace", "path": work.write("t.csv", text), "period_length": 86400, **keys}
    return work.scenario(colors=1, traffic=traffic | {"blocked": "stay"}, periods=None,
                         replications=1, colorers=["FF"])


def calls(work, text, **keys):
    """Each as its start and its length, in seconds from the midnight before the first."""
    work.run_file(scenario(work, text, **keys))
    times = {}
    for row in rows(work.replay("FF")):
        if row["event"] in ("arrive", "depart"):
            times.setdefault(row["user"], []).append(round(86400 * float(row["time"]), 3))
    return [(start, round(end - start, 3)) for start, end in times.values()]


BERLIN = {"time_zone": "Europe/Berlin"}
NO_HEADER = {"header": False, "columns": {"start": 1, "end": 2}}
RECORDS = "Event-Timestamp,Acct-Status-Type,Acct-Session-Time,Acct-Session-Id\n"
H = 3600


@pytest.mark.parametrize("text, keys, expected", [
    ("start,end\n2025-03-13T20:00:00-08:00,20:05:00-08:00\n", {}, [(4 * H, 300)]),
    ("start,end\n2025-03-13T00:30+09:00,00:35\n", {}, [(15.5 * H, 300)]),
    ("start,end\n2025-03-13T23:58-08:00,08:03Z\n", {}, [(8 * H - 120, 300)]),
    ("start,end\n22:00,22:30\n23:50,0:20\n", {}, [(22 * H, 1800), (24 * H - 600, 1800)]),
    ("22.00\t22.30\n23.50\t0.20\n", NO_HEADER, [(22 * H, 1800), (24 * H - 600, 1800)]),
    ("9.50\t10.10\n", NO_HEADER | {"time_format": "%H.%M"}, [(10 * H - 600, 1200)]),
    ("start,duration\n03.04.2025 21:00,60\n03.05.2025 21:00,60\n", {"date_order": "month-first"},
     [(21 * H, 60), (45 * H, 60)]),
    ("start,duration\n03.12.2025 21:00,60\n03.13.2025 21:00,60\n", {},
     [(21 * H, 60), (45 * H, 60)]),
    ("start,duration\n25/03/13 21:00,60\n25/03/14 21:00,60\n", {"date_order": "year-first"},
     [(21 * H, 60), (45 * H, 60)]),
    ("start,duration\nMon 10:00,60\nTue 10:00,60\n", {"time_format": "%a %H:%M"},
     [(10 * H, 60), (34 * H, 60)]),
    ("start,duration\nJan 31 23:59:00,60\nFeb  1 00:00:00,60\n", {"time_format": "%b %d %H:%M:%S"},
     [(24 * H - 60, 60), (24 * H, 60)]),
    ("start,end\n2025-03-30 01:58:00,2025-03-30 03:02:00\n", BERLIN, [(H - 120, 240)]),
    ("date,start,end\n30.03.2025,01:58,03:02\n", BERLIN, [(H - 120, 240)]),
    ("start,end\n2025-10-26 02:50,2025-10-26 02:05\n", BERLIN, [(H - 600, 900)]),
    ("start,duration\n2025-10-26T02:30+01:00,60\n", BERLIN, [(1.5 * H, 60)]),
    ("start,duration\n2025-10-26 02:30,60\n", BERLIN | {"repeated_hour": "first"}, [(H / 2, 60)]),
    ("start,duration\n2025-10-26 02:30,60\n", BERLIN | {"repeated_hour": "second"},
     [(1.5 * H, 60)]),
    ("start,duration\n2025-10-26 02:30,60\n2025-10-26 02:00,60\n2025-10-26 02:45,60\n",
     BERLIN | {"repeated_hour": "file-order"}, [(H / 2, 60), (H, 60), (1.75 * H, 60)]),
    ("start,duration\n0,P0DT0H1M30S\n1,P1DT0.5S\n2,P1D\n", {},
     [(0, 90), (1, 24 * H + 0.5), (2, 24 * H)]),
    (RECORDS + "2025-03-13 11:00,Stop,3600,a\n2025-03-13 10:30,Stop,1800,b\n", {},
     [(10 * H, H), (10 * H, 1800)]),
    (RECORDS + "2025-03-13 10:00,Start,,a\n2025-03-13 10:30,Interim-Update,1800,a\n"
     + "2025-03-13 11:00,Stop,3600,a\n" * 2, {}, [(10 * H, H)]),
    ("session_id,start,duration\na,0,60\na,0,90\nb,0,60\n,0,5\n,0,5\n", {},
     [(0, 90), (0, 60), (0, 5), (0, 5)]),
    ("session_id,start,duration\na,0,60\na,0,60\n", {"columns": {"session": "none"}},
     [(0, 60)] * 2),
    (RECORDS + "2025-03-13 11:00:00,Stop,3600,a\n2025-03-13 11:00:02,Stop,3600,a\n", {},
     [(10 * H, H)]),
    ("time,duration,setup_time\n2025-03-13 10:00,5,00:00:02\n", {}, [(10 * H, 5)]),
    ("end,duration\n2025-03-13 11:00,60\n", {}, [(11 * H - 60, 60)]),
    ("start,duration\n1970-01-01 00:00,5\n2025-03-13 10:00,60\n2025-03-13 11:00,60\n",
     {"skip_invalid": True}, [(10 * H, 60), (11 * H, 60)])])
def test_each_gives_the_true_calls(work, text, keys, expected):
    assert calls(work, text, **keys) == expected


@pytest.mark.parametrize("name", ["America/New_York", "Australia/Lord_Howe", "Asia/Kolkata"])
def test_a_year_of_local_times_agrees_with_python(work, name):
    zone = zoneinfo.ZoneInfo(name)
    draw = random.Random(name)
    first = datetime.datetime(2025, 1, 1, tzinfo=datetime.timezone.utc)
    starts = [0, *sorted(draw.sample(range(1, 365 * 86400), 300))]
    local = [(first + datetime.timedelta(seconds=start)).astimezone(zone) for start in starts]
    kept = [(start, time) for start, time in zip(starts, local)
            if time.replace(fold=0).utcoffset() == time.replace(fold=1).utcoffset()]
    text = "start,duration\n" + "".join(f"{time:%m/%d/%Y %I:%M:%S %p},60\n" for _, time in kept)
    assert calls(work, text, time_zone=name) == [(start, 60) for start, _ in kept]


YEAR_OF_CALLS = ("start,end\n2025-03-13 10:00,2025-03-13 10:01\n{}\n"
                 "2025-03-13 11:00,2025-03-13 11:01\n")


@pytest.mark.parametrize("text, keys, words", [
    ("connect_time,time,duration\n2025-03-01 10:00:00,5,30\n", {},
     ["`columns.start: time`", "`columns.start: connect_time`"]),
    ("timestamp,login,duration\n2025-03-01 10:05,2025-03-01 10:00,300\n", {}, ["several columns"]),
    ("start,duration\n01/02/2025 06:00,1\n", {}, ["day-first` gives dates from 2025-02-01",
                                                  "month-first` gives dates from 2025-01-02"]),
    ("start,duration\nDec 31 23:59:00,60\nJan  1 00:00:00,60\n", {"time_format": "%b %d %H:%M:%S"},
     ["t.csv:3", "end of a year"]),
    ("start,duration\nJan  1 00:00:00,60\nDec 31 23:59:00,60\n", {"time_format": "%b %d %H:%M:%S"},
     ["end of a year"]),
    ("start,duration\nSun 10:00,60\nMon 10:00,60\n", {"time_format": "%a %H:%M"},
     ["end of a week"]),
    ("start,duration\n00:02,1\n00:01,1\n23:59,1\n", {}, ["t.csv:4", "midnight"]),
    ("start,duration\n2025-10-26 02:30,60\n", BERLIN,
     ["t.csv:2", "first` gives 2025-10-26 00:30:00", "second` gives 2025-10-26 01:30:00"]),
    ("start,duration\n2025-03-30 02:30,60\n", BERLIN, ["t.csv:2", "did not skip"]),
    ("start,duration\n10:00,60\n", BERLIN, ["`time_zone` needs"]),
    ("start,duration\n2025-03-13 10:00,60\n", {"time_zone": "Mars/Olympus"}, ["traffic.time_zone"]),
    ("start,duration\n2025-03-13 10:00,60\n", {"time_zone": "localtime"}, ["traffic.time_zone"]),
    ("start,duration\n0,P1M\n", {}, ["t.csv:2", "a duration"]),
    (YEAR_OF_CALLS.format("1970-01-01 00:00,1970-01-01 00:01"), {}, ["t.csv:3", "1970-01-01"]),
    (YEAR_OF_CALLS.format("2025-03-13 10:30,9999-12-31 00:00"), {}, ["t.csv:3", "9999-12-31"]),
    ("start,duration\n1741910370,9\n0,9\n1741910415,9\n", {}, ["t.csv:3", "`skip_invalid: true`"])])
def test_a_refusal_names_the_line_and_the_choice(work, text, keys, words):
    message = work.refuse("run", scenario(work, text, **keys))
    assert all(word in message for word in words), message


@pytest.mark.parametrize("text, keys, words", [
    ("9.50\t10.10\n10.40\t10.55\n", NO_HEADER, "none passes .59"),
    (YEAR_OF_CALLS.format("2024-03-13 10:30,2024-03-13 10:31"), {}, "line 3 lasts from 2024"),
    ("start,end\n2025-03-30 01:58:00,2025-03-30 03:02:00\n", {}, "`time_zone`"),
    ("call_id,start,duration\na,0,60\na,1,60\n", {}, "lines 2 and 3 have one session")])
def test_a_doubt_is_said(work, text, keys, words):
    assert words in work.call("check", scenario(work, text, **keys)).stderr


def test_decimal_times_draw_no_doubt(work):
    assert "warning" not in work.call("check", scenario(work, "9.50\t10.75\n", **NO_HEADER)).stderr


@pytest.mark.parametrize("text, keys", [
    ("start (ms),duration\n0,1\n1000000000,1\n1001000000,1\n1002000000,1\n", {}),
    ("start,duration\nJan 05 10:00,1\nSep 20 10:00,1\nMar 01 10:00,1\nApr 01 10:00,1\n",
     {"time_format": "%b %d %H:%M"})])
def test_a_long_trace_is_no_fault(work, text, keys):
    assert "4 rows used" in work.call("check", scenario(work, text, **keys)).stdout
