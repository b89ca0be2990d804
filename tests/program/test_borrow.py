"""BORROW and BORROW+SHIFT against theory, the fixed plan and packing."""

import pytest

from harness import ROOT, SHARED, needs_shared
from theory import erlang_b

GRID = {"model": "hex-grid", "rows": 7, "columns": 7}


def blocking(work, colorers, graph=GRID, colors=70, periods=150, spectrum=None, **traffic):
    work.run(colors=colors, graph=graph, traffic={"model": "poisson", **traffic}, warmup=30,
             periods=periods, replications=2, colorers=colorers, spectrum=spectrum)
    return [row["blocking"] for row in work.summary()]


@pytest.mark.parametrize("wrap", [False, True])
@pytest.mark.parametrize("erlangs", [7, 8.5, 10, 14])
def test_borrowing_is_never_far_behind(work, erlangs, wrap):
    plan, pack, borrow = blocking(work, ["FCA", "PACK", "BORROW"], GRID | {"wrap": wrap},
                                  erlangs=erlangs)
    assert borrow <= min(plan, pack) + 0.005
    assert work.summary()[2]["changes"] == 0
    assert borrow <= 0.056 or (erlangs, wrap) != (7, True)


@pytest.mark.parametrize("traffic", [
    {"erlangs": 8, "hot_spots": [1, 17, 25, 40], "hot_factor": 3},
    {"erlangs": 8, "profile": [0.5] * 30 + [1.6] * 30},
    {"erlangs": 9, "holding": {"distribution": "lognormal", "mean": 1, "sigma": 1}}])
def test_it_follows_uneven_and_changing_loads(work, traffic):
    plan, pack, borrow = blocking(work, ["FCA", "PACK", "BORROW"], GRID | {"wrap": True}, **traffic)
    assert borrow <= min(plan, pack) + 0.005


@needs_shared
@pytest.mark.parametrize("erlangs", [3, 6])
def test_it_holds_on_real_sites(work, erlangs):
    sites = {"model": "sites", "path": f"{SHARED}/data/wireless/melbourne_cbd_optus_sites.csv",
             "radius": 200}
    plan, pack, borrow, shift = blocking(work, ["FCA", "PACK", "BORROW", "BORROW+SHIFT"], sites,
                                         colors=24, erlangs=erlangs)
    assert shift < borrow <= min(plan, pack) + 0.005


def test_a_single_cell_blocks_as_erlang_says(work):
    cell = GRID | {"rows": 1, "columns": 1}
    found = blocking(work, ["FF", "BORROW", "BORROW+SHIFT"], cell, 10, 20000, erlangs=10)
    assert found[0] == found[1] == found[2] == pytest.approx(erlang_b(10, 10), abs=0.005)


def test_shifts_come_near_perfect_packing(work):
    work.run_file(ROOT / "scenarios/grid.yaml", "--set", "traffic.erlangs=10",
                  "--set", "colorers=[BORROW+SHIFT]", "--set", "periods=400")
    (shift,) = work.summary()
    assert shift["blocking"] <= 0.110 and shift["changes_per_arrival"] <= 0.42


def test_on_a_line_shifts_serve_whoever_can_be(work):
    """With three cells in a row, one change frees a color whenever any recoloring could."""
    line = GRID | {"rows": 1, "columns": 3, "reuse_distance": 2}
    for colors, erlangs in (3, 1), (140, 65):
        shift, deep, plain = blocking(work, ["BORROW+SHIFT", "PACK+DEEP", "RANDOM"], line, colors,
                                      erlangs=erlangs)
        assert shift == deep < plain


def test_under_spectrum_rules_both_still_pay(work):
    first, borrow, shift = blocking(work, ["FF", "BORROW", "BORROW+SHIFT"], colors=40, periods=20,
                                    spectrum={"separation": {"same_site": 3}}, erlangs=5)
    assert shift < borrow < first


@pytest.mark.parametrize("guarded", [{"preset": "BORROW+SHIFT"},
                                     {"preset": "PACK+CHAIN", "guard_shifts": True}])
def test_a_guard_counts_the_colors_that_changes_can_free(work, guarded):
    colorers = [guarded | {"name": "open"}, guarded | {"name": "guarded", "guard": 1},
                guarded | {"name": "free only", "guard": 1, "guard_shifts": False}]
    blocking(work, colorers, periods=15, erlangs=9, dwell={"mean": 0.5})
    unguarded, counted, free_only = work.summary()
    assert counted["dropping"] < 0.7 * unguarded["dropping"]
    assert unguarded["blocking"] < counted["blocking"] < 0.7 * free_only["blocking"]


@pytest.mark.parametrize("erlangs, wrap", [(7, False), (10, True)])
def test_a_rule_that_changes_nothing_costs_nothing(work, erlangs, wrap):
    plan, pack, borrow = blocking(work, ["FCA", "PACK", "BORROW"], GRID | {"wrap": wrap}, 71,
                                  spectrum={"barred": [71]}, erlangs=erlangs)
    assert borrow <= min(plan, pack) + 0.005


def test_a_small_budget_does_no_harm(work):
    budgets = [{"name": f"b{each}", "preset": "BORROW+SHIFT", "change_budget": each}
               for each in (0, 0.02, 0.1)]
    borrow, none, small, larger = blocking(work, ["BORROW", *budgets], GRID | {"wrap": True},
                                           erlangs=10)
    assert larger < none == borrow and small <= borrow + 0.005


@pytest.mark.parametrize("budget", [0, 0.1])
def test_a_guard_works_under_a_budget(work, budget):
    colorer = {"preset": "BORROW+SHIFT", "change_budget": budget}
    blocking(work, [colorer | {"name": "open"}, colorer | {"name": "guarded", "guard": 1}],
             periods=15, erlangs=9, dwell={"mean": 0.5})
    unguarded, guarded = work.summary()
    assert guarded["dropping"] < 0.7 * unguarded["dropping"]
