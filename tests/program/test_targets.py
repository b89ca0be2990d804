"""Our colorers against the paper's and against the published record."""

import json

from harness import ROOT, SHARED, needs_shared

SCENARIOS = ROOT / "scenarios"


def test_packing_beats_reinforcement_learning_on_the_grid(work):
    work.run_file(SCENARIOS / "grid.yaml", "--set", "traffic.erlangs=10",
                  "--set", "colorers=[PACK, PACK+CHAIN]", "--set", "periods=150")
    pack, chain = work.summary()
    assert pack["blocking"] <= 0.170 and pack["changes"] == 0
    assert chain["blocking_high"] <= 0.112 and chain["changes_per_arrival_high"] <= 0.5


def test_chains_color_as_many_as_tabu_search_with_fewer_changes(work):
    keys = ["--set", "colorers=[LF+10TS, {preset: PACK+CHAIN, max_changes: 2}]"]
    work.run_file(SCENARIOS / "trade-off.yaml", *keys, "--set", "periods=20000")
    tabu, chain = work.summary()
    assert chain["colored"] >= tabu["colored"]
    assert chain["changes"] <= 0.85 * tabu["changes"]
    work.run_file(SCENARIOS / "trade-off.yaml", "--set", "colorers=[PACK+DEEP]")
    assert work.summary()[0]["colored_low"] >= 49.99


def on_dimacs(work, name, *changes):
    changes = [f"graph.folder={SHARED}/data/dimacs", *changes]
    work.run_file(SCENARIOS / f"paper/{name}.yaml", *(f"--set={change}" for change in changes))
    return json.loads(work.call("compare", "study.h5", "--format", "json").stdout)


@needs_shared
def test_deep_recoloring_beats_the_papers_best_arpd(work):
    (deep,) = on_dimacs(work, "table-3", "colorers=[PACK+DEEP]", "replications=4")
    assert deep["arpd"] <= 2.5 and deep["changes"] <= 2500


@needs_shared
def test_the_overload_settings_color_more_with_half_the_colors(work):
    lf, *_, overload = on_dimacs(work, "half-the-colors")
    assert overload["arpd"] < lf["arpd"] - 1 and overload["changes"] == 0


@needs_shared
def test_a_budget_beats_the_papers_best_on_both_counts(work):
    colorer = "{preset: PACK+CHAIN, order: dsatur, change_budget: 0.03}"
    (thrifty,) = on_dimacs(work, "table-3", f"colorers=[{colorer}]")
    assert thrifty["arpd"] < 7.9 and thrifty["changes"] <= 159
