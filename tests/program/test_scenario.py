"""What scenarios mean, and what is said of wrong ones."""

import pytest

from harness import ROOT, dimacs, same_data

CLEAN = """\
colors: 4
graph: {model: erdos-renyi, density: 0.25}
traffic:
  model: fixed-rate
  users: 50
  rate: 5
periods: 10
colorers: [LF, LF+10TS]
"""

FAULTS = [
    ("colors: 4", "colros: 4", "1:1", ["colros", "did you mean 'colors'"]),
    ("colors: 4", "colors: 0", "1:9", ["colors", "from 1 to", "'0'"]),
    ("colors: 4", "colors: 4.5", "1:9", ["colors", "a whole number"]),
    ("colors: 4", "colors: [4, 5]", "1:9", ["colors", "under 'sweep'"]),
    ("colors: 4", "seed: 1", "1:1", ["colors", "missing"]),
    ("0.25", "1.5", "2:38", ["graph.density", "from 0 to 1", "'1.5'"]),
    ("0.25", "0,25", "2:38", ["density", "comma"]),
    ("0.25", ".nan", "2:38", ["graph.density"]),
    ("erdos-renyi", "erdos-reny", "2:16", ["graph.model", "did you mean 'erdos-renyi'"]),
    ("erdos-renyi, density: 0.25", "file, path: no.col", "2:28", ["graph.path", "No such file"]),
    ("rate: 5", "rate: 51", "6:9", ["traffic.rate", "at most traffic.users"]),
    ("rate: 5", "rate: 5\n  rate: 6", "7:3", ["duplicate key 'rate'", "line 6"]),
    ("rate: 5", "rate: 5\n  cluster: 6", "7:3", ["traffic.cluster", "model: reveal"]),
    ("  rate: 5", "\trate: 5", "6:1", ["tabs"]),
    ("periods: 10", "periods: 10\nname: 'open", "8:7", ["quote is never closed"]),
    ("TS]", "TS]\n---\nseed: 2", "9:1", ["second YAML document"]),
    ("LF+10TS", "LF+SPR", "8:16", ["did you mean 'LF+SR"]),
    ("LF+10TS", "lf", "8:16", ["duplicate name"]),
    ("LF+10TS", "LF+0TS", "8:16", ["patience"]),
    ("LF+10TS", "{order: lf, patience: 5}", "8:28", ["patience", "recolor: tabu"]),
    ("TS]", "TS]\nsweep: {traffic.rat: [1]}", "9:9", ["did you mean 'rate'"]),
    ("TS]", "TS]\nsweep: {traffic.rate: [1, 99]}", "9:27", ["traffic.rate", "99"]),
    ("TS]", "TS]\nsweep: {colors: {from: 5, to: 1}}", "9:17", ["do not lead from 5 to 1"]),
    ("TS]", "TS]\nsweep: {warmup: [1,000, 2,000]}", "9:18", ["without a comma"]),
]


@pytest.mark.parametrize("right, wrong, place, words", FAULTS)
def test_a_fault_is_named_with_its_place(work, right, wrong, place, words):
    message = work.refuse("run", work.write("s.yaml", CLEAN.replace(right, wrong)))
    assert f"s.yaml:{place}: " in message
    assert all(word in message for word in words), message


@pytest.mark.parametrize("change, words", [("colors=x", "a whole number"), ("colors", "KEY=VALUE"),
                                           ("trafic.rate=1", "did you mean 'traffic'")])
def test_a_fault_in_set_is_named(work, change, words):
    message = work.refuse("run", work.write("s.yaml", CLEAN), "--set", change)
    assert f"--set {change}" in message and words in message


def test_points_are_cases_crossed_with_the_sweep_first_key_slowest(work):
    work.run(colorers=["LF"], cases=[{"colors": 2, "traffic": {"users": 9}}, {"colors": 3}],
             sweep={"traffic.rate": [2, 1], "graph.density": {"from": 0.1, "to": 0.3, "step": 0.1}})
    keys = ("colors", "traffic.users", "traffic.rate", "graph.density")
    assert [tuple(row[key] for key in keys) for row in work.summary()] == [
        (*case, rate, density)
        for case in [(2, 9), (3, 20)] for rate in (2, 1) for density in (0.1, 0.2, 0.3)]


def test_set_equals_editing_and_pins_a_swept_key(work):
    edited = work.run(colors=3, colorers=["FF", {"preset": "LF+10TS", "penalty": 0.9}])
    changes = ["colors=3", "colorers=[FF, LF+10TS]", "colorers.LF+10TS.penalty=0.9"]
    options = [word for change in changes for word in ("--set", change)]
    assert same_data(edited, work.run(*options, sweep={"colors": [5, 6]}))


def test_a_preset_equals_its_parts(work):
    parts = {"order": "lf", "fit": "best", "recolor": "tabu", "patience": 3}
    assert same_data(work.run(colorers=["LF+3TS"]), work.run(colorers=[parts]))


def test_a_time_limit_cuts_the_search_short(work):
    data = work.run(colorers=["LF", {"preset": "LF+10TS", "time_limit": 1e-12}, "LF+10TS"])
    assert (data["colored"][0, 0] == data["colored"][0, 1]).all()
    assert data["colored"][0, 2].sum() > data["colored"][0, 0].sum()


@pytest.mark.parametrize("keys", [
    {},
    {"seed": 2**64 - 1, "name": "1e3"},
    {"sweep": {"colorers.LF.fit": ["first", "next"], "colorers.LF.recolor": ["none", "tabu"]}},
    {"cases": [{"graph": {"model": "file", "path": "g.col"}}, {"graph.density": 0.5}]},
    {"cases": [{"traffic": {"model": "reveal", "users": 9}}, {"warmup": 2}]},
])
def test_the_resolved_scenario_means_the_same(work, keys):
    work.write("g.col", dimacs(9, [(0, 1), (1, 2)]))
    data = work.run(**keys)
    resolved = work.call("check", "study.yaml").stdout
    assert resolved.startswith(work.attribute("scenario"))
    assert same_data(data, work.run_file(work.write("again.yaml", resolved)))


def test_check_fills_in_defaults_and_counts_runs(work):
    printed = work.call("check", ROOT / "scenarios/permanent-regime.yaml").stdout
    assert all(line in printed for line in ("warmup: 0", "blocked: retry", "penalty: 0.1"))
    assert "1080 runs" in printed


def test_paths_are_relative_to_the_scenario(work):
    work.write("in here/é.col", dimacs(2, [(0, 1)]))
    text = CLEAN.replace("erdos-renyi, density: 0.25", "file, path: é.col")
    assert (work.run_file(work.write("in here/s.yaml", text))["colored"] <= 4).all()


def test_no_change_to_one_colorer_reaches_the_first_coloring_of_another(work):
    plain = work.run(colorers=["FF"])
    beside = work.run(colorers=["FF", {"name": "LF", "fit": "next"}])
    assert same_data(plain, {key: value[:, :1] for key, value in beside.items()})


def test_a_colorer_named_after_a_preset_starts_from_it(work):
    named = work.run(colorers=[{"name": "LF", "recolor": "tabu"}])
    assert same_data(named, work.run(colorers=["LF+10TS"]))


def test_set_of_a_section_ends_the_sweep_of_its_keys(work):
    work.run("--set", "graph={model: geometric, radius: 0.2}", sweep={"graph.density": [0.1, 0.2]})
    assert len(work.summary()) == 2


def test_the_scenario_is_never_the_output(work):
    path = work.scenario()
    assert "the scenario itself" in work.refuse("run", path, "-o", path, "--force")
