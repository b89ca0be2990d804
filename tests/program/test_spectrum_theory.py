"""Spectrum rules against exact values. Each tolerance is at least four standard errors."""

import pytest

from theory import erlang_b, first_fit_blocking, product_form_blocking

CELL = {"model": "hex-grid", "rows": 1, "columns": 1}
PAIR = {"model": "hex-grid", "rows": 1, "columns": 2}
CLIQUE = {"model": "erdos-renyi", "density": 1}
WIDTHS = [{"name": "narrow", "width": 1}, {"name": "wide", "width": 2}]


def steady_row(work, colors, graph, spectrum, colorer="FF", periods=100000, **traffic):
    work.run(colors=colors, graph=graph, traffic={"model": "poisson", **traffic}, warmup=100,
             periods=periods, replications=10, colorers=[colorer], spectrum=spectrum)
    return work.summary()[0]


def overlap(one, other):
    return bool(set(one) & set(other))


@pytest.mark.parametrize("graph, key", [(CELL, "same_site"), (CLIQUE, "adjacent")])
def test_a_separation_leaves_fewer_servers(work, graph, key):
    row = steady_row(work, 28, graph, {"separation": {key: 3}}, periods=20000, erlangs=10)
    assert row["blocking"] == pytest.approx(erlang_b(10, 10), rel=0.01)


def test_allowed_lists_under_first_fit(work):
    exact = first_fit_blocking([[(1,)], [(1,), (2,)]], overlap)
    assert exact == pytest.approx([2 / 3, 2 / 7])
    steady_row(work, 2, PAIR, {"allowed": {1: [1]}}, erlangs=1)
    assert work.site_blocking() == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("colorer", ["PACK+CHAIN", "PACK+DEEP", "LF+10TS"])
def test_allowed_lists_under_repacking(work, colorer):
    exact = product_form_blocking(2, 2, 1, lambda calls: calls[0] <= 1 and sum(calls) <= 2)
    assert exact == pytest.approx([5 / 9, 1 / 3])
    steady_row(work, 2, PAIR, {"allowed": {1: [1]}}, colorer, periods=50000, erlangs=1)
    assert work.site_blocking() == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("graph, scope", [(CLIQUE, "network"), (CELL, "network"),
                                          (PAIR | {"reuse_distance": 1}, "site")])
def test_one_color_that_is_struck(work, graph, scope):
    arrive, leave, strike, back = 1.5, 0.5, 0.4, 1.25
    outages = {"rate": strike, "duration": {"mean": 1 / back}, "scope": scope}
    row = steady_row(work, 1, graph, {"outages": outages}, erlangs=arrive / leave,
                     holding={"mean": 1 / leave})
    free = back / (strike + back) * (leave + strike) / (arrive + leave + strike)
    assert 1 - row["blocking"] == pytest.approx(free, rel=0.01)
    assert row["cut_off"] == pytest.approx(strike / (leave + strike), rel=0.01)
    assert row["changes"] == 0


@pytest.mark.parametrize("blocks, step, tabulated", [("aligned", 2, [0.171857, 0.407860]),
                                                     ("contiguous", 1, [0.160393, 0.426735])])
def test_wide_calls_under_first_fit(work, blocks, step, tabulated):
    exact = first_fit_blocking([[(color,) for color in range(1, 5)],
                                [(color, color + 1) for color in range(1, 4, step)]], overlap)
    assert exact == pytest.approx(tabulated, abs=1e-6)
    row = steady_row(work, 4, CELL, {"blocks": blocks}, periods=200000, erlangs=2, classes=WIDTHS)
    assert [row["blocking_narrow"], row["blocking_wide"]] == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize("blocks", ["aligned", "contiguous"])
@pytest.mark.parametrize("colorer", ["PACK+CHAIN", "PACK+DEEP"])
def test_wide_calls_under_repacking_follow_kaufman_and_roberts(work, blocks, colorer):
    exact = product_form_blocking(2, 4, 1, lambda calls: calls[0] + 2 * calls[1] <= 4)
    assert exact == pytest.approx([25 / 137, 53 / 137])
    row = steady_row(work, 4, CELL, {"blocks": blocks}, colorer, erlangs=2, classes=WIDTHS)
    assert [row["blocking_narrow"], row["blocking_wide"]] == pytest.approx(exact, rel=0.012)


@pytest.mark.parametrize("replications, periods", [(10, 100), (1, 1000)], ids=["runs", "batches"])
def test_the_interval_of_each_class_covers(work, replications, periods):
    work.run(colors=4, graph=CELL, traffic={"model": "poisson", "erlangs": 2, "classes": WIDTHS},
             warmup=10, periods=periods, replications=replications, colorers=["FF"],
             sweep={"seed": {"from": 1, "to": 1000}})
    rows = work.summary()
    for name, exact in [("blocking_narrow", 0.171857), ("blocking_wide", 0.407860)]:
        covered = sum(row[name + "_low"] is not None
                      and row[name + "_low"] <= exact <= row[name + "_high"] for row in rows)
        assert 920 <= covered <= 985
