"""Traces with a column of bytes, and logs with sizes."""

import pytest

CELL = {"graph": {"model": "hex-grid", "rows": 1, "columns": 1}, "colors": 1, "sharing": True,
        "throughput": {"model": "fixed", "mbps": 8}, "colorers": ["FF"], "periods": None,
        "replications": 1}


def scenario(work, text, model="trace", keys=None, **traffic):
    path = work.write("flows.csv", text)
    return work.scenario(**CELL | (keys or {}), traffic={"model": model, "path": path, **traffic})


@pytest.mark.parametrize("text, traffic", [
    ("start,bytes\n0,2000000\n1,500000\n", {}),
    ("start;size (MB)\n0;2\n1;0,5\n", {}),
    ("time_ms,kBytes\n0,2000\n1000,500\n", {}),
    ("start (min),Mbit\n0,16\n0.0166666666667,4\n", {}),
    ("start,SizeKiB\n0,1953.125\n1,488.28125\n", {}),
    ("timestamp,octets\n2026-03-01 10:00:01,500000\n2026-03-01 10:00:00,2000000\n", {}),
    ("start,size\n0,16\n1,4\n", {"size_unit": "Mbit"}),
    ("start,load\n0,2e6\n1,5e5\n", {"columns": {"bytes": "load"}}),
    ("start,duration,bytes\n0,70,2e6\n1,9,5e5\n", {"columns": {"bytes": "bytes"}}),
    ("end,duration,bytes\n70,70,2e6\n10,9,5e5\n", {"columns": {"bytes": "bytes"}}),
    ("start,bytes\n0,2e6\n0.5,0\n0.7,\n1,5e5\n", {"skip_invalid": True})])
def test_the_same_two_flows_in_many_forms(work, text, traffic):
    """The first has half its 16 Mbit left when the second comes, and they share for a second."""
    data = work.run_file(scenario(work, text, **traffic))
    assert list(data["sent"][0, 0, 0, :4]) == pytest.approx([8, 8, 4, 0], abs=1e-6)
    assert work.summary()[0]["flow_time"] == pytest.approx((2.5 + 1) / 2)


@pytest.mark.parametrize("text, traffic, reason", [
    ("start,size\n0,16\n", {}, "set `size_unit`"),
    ("start,mega_bytes\n0,16\n", {}, "set `size_unit`"),
    ("start,bytes (thousands)\n0,16\n", {}, "set `size_unit`"),
    ("start,Mbit/s\n0,16\n", {"columns": {"bytes": "Mbit/s"}}, "set `size_unit`"),
    ("start,size_Mb\n0,16\n", {}, "set `size_unit`"),
    ("start,duration,bytes\n0,1,16\n", {}, "for flows set `columns.bytes`"),
    ("start,bytes_in,bytes_out\n0,1,16\n", {}, "columns.bytes"),
    ("start,bytes\n0,-5\n", {}, "flows.csv:2"),
    ("start,bytes\n0,5\n1,\n", {}, "flows.csv:3"),
    ("start,bytes\n0,5 MB\n", {}, "flows.csv:2"),
    ("time,bytes\n46095.41667,5\n46095.41671,5\n", {}, "a spreadsheet's day numbers"),
    ("start,bytes\n0,0\n", {}, "nothing to send"),
    ("start,bytes\n0,5\n", {"period_length": 60}, "a period is a second")])
def test_a_trace_in_doubt_is_refused(work, text, traffic, reason):
    assert reason in work.refuse("check", scenario(work, text, **traffic))


@pytest.mark.parametrize("keys, traffic", [({"throughput": None}, {}),
                                           ({}, {"columns": {"bytes": "none"}})])
def test_calls_with_a_column_of_bytes_stay_calls(work, keys, traffic):
    data = work.run_file(scenario(work, "start,duration,bytes\n0,2.5,9\n", keys=keys, **traffic))
    assert "sent" not in data and list(data["present"][0, 0, 0]) == [1, 1, 0]


def test_a_flow_that_outlasts_the_trace_is_warned_of(work):
    said = work.call("run", scenario(work, "start,GB\n0,1\n"), "-o", "study.h5").stderr
    assert "still waiting or sending at the end" in said


HEADER = "time,event,user,value\n"


def test_a_log_written_by_hand(work):
    log = HEADER + "0,arrive,1,1\n0,size,1,16\n0,arrive,2,1\n0,size,2,4\n"
    work.run_file(scenario(work, log, "events", {"periods": 5}))
    assert work.summary()[0]["flow_time"] == pytest.approx((2.5 + 1) / 2)


@pytest.mark.parametrize("log, traffic, reason", [
    ("0,arrive,1,1\n0,size,1,16\n1,arrive,2,1\n", {}, "user 2 lacks a `size` row"),
    ("0,arrive,1,1\n0,size,1,16\n0,length,1,2\n", {}, "has no such row yet"),
    ("0,arrive,1,1\n1,size,1,16\n", {}, "who has just arrived"),
    ("0,arrive,1,1\n0,size,1,nan\n", {}, "a size in Mbit"),
    ("0,arrive,1,1\n1,depart,1,\n", {"blocked": "wait"}, "give each a `length` row")])
def test_a_log_with_unclear_demands_is_refused(work, log, traffic, reason):
    assert reason in work.refuse("check", scenario(work, HEADER + log, "events", **traffic))
