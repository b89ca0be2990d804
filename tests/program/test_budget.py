"""`change_budget`, and the backlog that a colorer without changes passes over."""

import numpy as np
import pytest

from harness import same_data

CELLS = {"model": "hex-grid", "rows": 4, "columns": 4}
STUDIES = {
    "calls": {"colors": 14, "graph": CELLS, "traffic": {"model": "poisson", "erlangs": 2.5}},
    "clusters": {"colors": 4, "graph": {"model": "erdos-renyi", "density": 0.3},
                 "traffic": {"model": "poisson", "rate": 25, "blocked": "retry"}},
    "first users": {"colors": 5, "graph": {"model": "erdos-renyi", "density": 0.04},
                    "traffic": {"model": "fixed-rate", "users": 300, "rate": 6}},
    "reveal": {"colors": 6, "graph": CELLS | {"rows": 9, "columns": 9}, "periods": None,
               "traffic": {"model": "reveal", "cluster": 8}}}
RECOLORINGS = [{"recolor": name} for name in ("sequential", "sequential-permuted", "tabu", "chain",
                                              "shift")] + [{"recolor": "deep", "search_moves": 200}]


@pytest.mark.parametrize("kind", STUDIES)
def test_changes_stay_within_the_budget_at_all_times(work, kind):
    parts = [{"order": "lf", "fit": "random"} | own for own in RECOLORINGS + [{"repack": True}]]
    keys = STUDIES[kind] | {"warmup": 0, "replications": 2}
    free = work.run(colorers=parts, **keys)
    assert same_data(free, work.run(colorers=[own | {"change_budget": 1e6} for own in parts],
                                    **keys))
    for budget in 0, 0.03:
        data = work.run(colorers=[own | {"change_budget": budget} for own in parts], **keys)
        changes, arrivals = (data[name].cumsum(axis=-1) for name in ("changes", "arrivals"))
        assert (changes <= budget * arrivals).all()
    assert changes.sum() > 0 and (free["changes"].cumsum(axis=-1) > budget * arrivals).any()


def test_a_budget_that_binds_is_spent(work):
    colorer = {"preset": "BORROW+SHIFT", "change_budget": 0.05}
    data = work.run(**STUDIES["calls"], warmup=0, periods=200, colorers=[colorer])
    assert data["changes"].sum() / data["arrivals"].sum() == pytest.approx(0.05, rel=0.02)


@pytest.mark.parametrize("graph, traffic", [
    ({"model": "geometric", "radius": 0.2, "wrap": True}, {"rate": 300}),
    ({"model": "geometric", "radius": 0.2}, {"rate": 300, "speed": 0.3}),
    (CELLS, {"erlangs": 8, "dwell": {"mean": 0.7}})])
def test_passing_over_a_backlog_changes_nothing(work, graph, traffic):
    """A `max_harm` that refuses nobody takes the path that looks at everyone."""
    keys = {"graph": graph, "traffic": {"model": "poisson", "blocked": "retry", **traffic},
            "periods": 3, "replications": 1}
    quick = [{"preset": "LF"}, {"preset": "FF"}, {"preset": "PACK", "repack": True}]
    data = work.run(colorers=quick, **keys)
    assert np.all(data["present"][..., -1] - data["colored"][..., -1] > 40)
    assert same_data(data, work.run(colorers=[own | {"max_harm": 1e9} for own in quick], **keys))
