"""Results say where they are exact, and where they could mislead."""

import pytest

from harness import ROOT, rows

CELL = {"model": "hex-grid", "rows": 1, "columns": 1}
EVENTS = "time,event,user,value\n1,arrive,1,\n2,arrive,2,\n2,link,1,2\n3,depart,1,\n"


def fixed_traffics(folder):
    path = {"model": "file", "path": folder.write("path.txt", "1 2\n2 3\n")}
    return {
        "reveal": {"graph": path, "traffic": {"model": "reveal", "order": "given"}},
        "events": {"graph": None,
                   "traffic": {"model": "events", "path": folder.write("e.csv", EVENTS)}},
        "trace": {"graph": path, "traffic": {"model": "trace", "path": folder.write(
            "t.csv", "start,duration,site\n0.5,2,1\n1.5,2,2\n")}},
        "clique": {"graph": {"model": "erdos-renyi", "density": 1},
                   "traffic": {"model": "reveal", "users": 2}}}


@pytest.mark.parametrize("replications", [1, 5])
@pytest.mark.parametrize("kind", ["reveal", "events", "trace", "clique"])
def test_where_nothing_is_random_the_values_are_exact(work, kind, replications):
    said = work.warnings(**fixed_traffics(work)[kind], colors=2, periods=None, colorers=["FF"],
                         replications=replications)
    row = work.summary()[0]
    assert (row["blocking"], row["coverage"]) == (0, 1)
    assert all(value is None for name, value in row.items() if name.endswith(("_low", "_high")))
    assert ("are the same" in said) == (replications > 1) and said.count("warning") <= 1


def test_a_random_order_or_colorer_keeps_its_intervals(work):
    graph = {"model": "file", "path": work.write("g.txt", "1 4\n2 3\n3 4\n")}
    keys = {"graph": graph, "colors": 2, "periods": None, "replications": 30}
    for order, colorer in ("random", "FF"), ("given", "RANDOM"):
        said = work.warnings(**keys, traffic={"model": "reveal", "order": order},
                             colorers=[colorer])
        row = work.summary()[0]
        assert row["blocking_low"] < row["blocking"] < row["blocking_high"] and "same" not in said


@pytest.mark.parametrize("profile, cycle, phases", [
    ([0.1, 1, 1, 0.1], 1, "one phase"), ([1, 0.1, 0.1, 1], 0.5, "one phase"),
    ([0.1, 1, 1, 0.1], 1.00001, "one phase"), ([1, 2, 3], 2, "2 phases"),
    ([1, 2, 3, 4], 1.5, "3 phases"), ([1, 2, 3, 4], 4, None), ([1, 2, 3, 4], 24, None),
    ([1, 2, 3, 4], 0.731, None), ([2, 2], 1, None)])
def test_periods_that_end_in_few_phases_of_a_profile_are_said(work, profile, cycle, phases):
    said = work.warnings(graph=CELL, periods=1000, colorers=["FF"],
                         traffic={"model": "poisson", "erlangs": 1, "profile": profile,
                                  "cycle": cycle})
    assert f"meet only {phases}" in said if phases else "phase" not in said


@pytest.mark.parametrize("length, is_said", [(24, True), (1, False)])
def test_periods_that_end_when_a_trace_is_quiet_are_said(work, length, is_said):
    calls = "".join(f"{24 * day + 9 + i / 37},3,A\n" for day in range(20) for i in range(100))
    traffic = {"model": "trace", "path": work.write("t.csv", "start,duration,site\n" + calls),
               "period_length": length}
    said = work.warnings(graph=None, traffic=traffic, periods=None, colorers=["FF"])
    assert ("not time averages" in said) == is_said


def dimension(folder, *options, **keys):
    folder.scenario(**{"graph": CELL, "traffic": {"model": "poisson", "erlangs": 10}, "warmup": 10,
                       "periods": 500, "replications": 10, "colorers": ["FF"]} | keys)
    done = folder.call("dimension", "study.yaml", "--format", "csv", *options)
    return [int(row["colors"]) for row in rows(done.stdout)], done.stderr


def test_an_answer_from_runs_that_are_all_the_same_is_certain(work):
    work.scenario(graph={"model": "clique-stable", "clique": 4, "stable": 3}, periods=None,
                  traffic={"model": "reveal", "order": "given"}, colorers=["FF"])
    found = rows(work.call("dimension", "study.yaml", "--blocking", 0, "--format", "csv").stdout)[0]
    assert (found["colors"], found["certain"]) == ("5", "1")


def test_dimension_says_if_the_least_that_it_tried_was_enough(work):
    assert dimension(work, "--blocking", 0.01, "--from", 15) == ([18], "")
    colors, said = dimension(work, "--blocking", 0.01, "--from", 24)
    assert colors == [24] and "24 colors, was enough, so fewer may do" in said


@pytest.mark.parametrize("measure, words, keys", [
    ("impaired", "of the colored users are impaired", {"radio": {"sinr": 12, "rule": "audit"}}),
    ("dropping", "of the hand-offs are dropped",
     {"traffic": {"model": "poisson", "erlangs": 2, "dwell": {"mean": 0.2}}}),
    ("cut_off", "of the served users are cut off", {"spectrum": {"outages": {"rate": 1}}})])
def test_dimension_names_the_losses_that_its_target_does_not_count(work, measure, words, keys):
    base = {"graph": CELL | {"rows": 3, "columns": 3, "reuse_distance": 1, "wrap": True},
            "traffic": {"model": "poisson", "erlangs": 2}, "periods": 100}
    (colors,), said = dimension(work, "--blocking", 0.1, **base | keys)
    work.run_file("study.yaml", "--set", f"colors={colors}")
    stated = float(said.partition(f"% {words}")[0].split()[-1])
    assert stated == pytest.approx(100 * work.summary()[0][measure], rel=0.05)


def test_dimension_says_if_more_colors_miss_the_target_again(work):
    """Eight of 9 colors hold one wide call. With 16, two of them leave no room for a narrow one."""
    classes = [{"name": "narrow", "share": 1, "width": 1},
               {"name": "wide", "share": 20, "width": 8}]
    colors, said = dimension(work, "--blocking", 0.1, periods=2000,
                             traffic={"model": "poisson", "erlangs": 1, "classes": classes},
                             spectrum={"blocks": "contiguous"})
    assert colors[1] == 9 and "class 'narrow': 9 colors meet the target, but more" in said


@pytest.mark.parametrize("example, words", [
    ("reuse-distance", "goes to the site that it hears best"),
    ("gsm", "over two rings"), ("gsm", "carrier holds one call")])
def test_an_example_and_its_page_state_what_the_answer_rests_on(example, words):
    page = "docs/spectrum.md" if example == "gsm" else "docs/radio.md"
    for path in (f"scenarios/{example}.yaml", page):
        assert words in " ".join((ROOT / path).read_text().replace("#", "").split())


def test_the_radar_example_strikes_as_often_as_it_says_and_bonds_only_real_blocks(work):
    channels = [*range(36, 65, 4), *range(100, 145, 4), *[None] * 4, *range(149, 162, 4)]
    work.run_file(ROOT / "scenarios/wifi-radar.yaml", "--set", "sweep={}", "--set", "periods=2000",
                  "--set", "replications=1", "--set", "colorers=[RANDOM]",
                  "--set", "traffic.classes.2.width=8")
    events = rows(work.replay("RANDOM"))
    strikes = sum(event["event"] == "outage" for event in events)
    assert 16 * 2020 / strikes == pytest.approx(4, rel=0.05)
    wide = {event["user"] for event in events if event["value"] == "80 MHz"}
    starts = {int(event["value"]) for event in events
              if event["event"] == "color" and event["user"] in wide} - {0}
    blocks = {(channels[start - 1], channels[start + 6]) for start in starts}
    assert blocks == {(36, 64), (100, 128)}
