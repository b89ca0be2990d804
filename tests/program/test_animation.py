"""`animate` as a command. test_animation_page.py opens what it writes."""

import json
import re

import pytest

from animated import KINDS, animate, run_kind
from harness import ROOT

BUSY = {"colors": 70, "graph": {"model": "hex-grid", "rows": 7, "columns": 7}, "warmup": 0,
        "traffic": {"model": "poisson", "erlangs": 10}, "replications": 1}


def data_of(page):
    return json.loads(re.search(r'application/json">(.*?)</script>', page.read_text(), re.S)[1])


@pytest.mark.parametrize("kind", KINDS)
def test_each_arrival_is_in_the_page(work, kind):
    arrivals = run_kind(work, kind)["arrivals"][0, :2, 1].sum(axis=1)
    steps = data_of(animate(work, "--replication", 1))["steps"][1:]
    assert [sum(event[0] == "arrive" for step in steps for event in step[colorer])
            for colorer in (1, 2)] == list(arrivals)


def test_ten_thousand_calls_fit_in_three_megabytes(work):
    assert work.run(**BUSY, periods=21, colorers=["FF", "BORROW+SHIFT"])["arrivals"].sum() > 20_000
    page = animate(work)
    assert data_of(page)["last"] == 21 and page.stat().st_size < 3e6


def test_a_long_run_plays_a_window_and_says_which(work):
    work.run(**BUSY, periods=1000, colorers=["FF"])
    said = work.call("animate", "study.h5", "--from", 11).stdout
    last = data_of(work.folder / "study-animation.html")["last"]
    assert 30 < last < 200 and f"periods 11 to {last} of 1000" in said
    most = re.search(r"--to (\d+)", work.refuse("animate", "study.h5", "--to", 1000))[1]
    assert data_of(animate(work, "--to", most))["last"] == int(most)
    assert "at most 500000 events" in work.refuse("animate", "study.h5", "--to", int(most) + 1)


@pytest.mark.parametrize("keys, words", [
    ({"graph": {"model": "hex-grid", "rows": 71, "columns": 71}}, "at most 5000 sites"),
    ({"traffic": {"model": "poisson", "erlangs": 5000}}, "period 1 alone")])
def test_too_large_a_network_is_refused(work, keys, words):
    work.run(**BUSY | keys, periods=1, colorers=["FF"])
    assert words in work.refuse("animate", "study.h5")


@pytest.mark.parametrize("options, words", [
    (["--colorer", "LF+1OTS"], "LF+10TS"), (["--point", 1], "--point"),
    (["--replication", 4], "0 to 3"), (["--from", 13], "1 to 12"), (["--to", 13], "1 to 12"),
    (["--from", 0], "--from"), (["--from", 5, "--to", 4], "before period 5"),
    (["-o", "study.h5"], ".html"), (["-o", "nowhere/page.html"], "nowhere"),
    ([f"--colorer={name}" for name in ("LF", "LF+10TS", "FF", "NF", "RLF")], "at most 4")])
def test_bad_options_are_refused(work, options, words):
    work.run(colorers=["LF", "LF+10TS", "FF", "NF", "RLF"])
    assert words in work.refuse("animate", "study.h5", *options)


def test_results_of_release_1_play(work):
    work.call("animate", ROOT / "tests/data/format-1.h5", "-o", "page.html")
    assert len(data_of(work.folder / "page.html")["ends"]) > 1


def test_an_adversary_is_not_passed_off_as_the_same_traffic(work):
    work.run_file(ROOT / "scenarios/paper/proposition-3.yaml")
    assert "their links differ" in work.call("animate", "study.h5").stderr
