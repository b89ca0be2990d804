"""Every composition of parts runs to its end, or is refused beforehand."""

import itertools
import json
import random

import pytest

from drawn import draw_with_features
from harness import BUILD, ROOT

ORDERS = ["arrival", "lf", "dsatur", "smallest-first"]
FITS = ["first", "next", "best", "random", "pack", "least-interfered", "borrow", "least-cost",
        "least-power"]
RECOLORINGS = ["none", "sequential", "sequential-permuted", "tabu", "chain", "deep", "shift",
               "search"]
BUDGETS = [None, 0, 0.05, 1]
EXTRAS = [{}, {"guard": 1}, {"repack": True}, {"max_harm": 0.5}, {"hold": 0.5}]
CROWDED = {"colors": 14, "graph": {"model": "hex-grid", "rows": 4, "columns": 4},
           "traffic": {"model": "fixed-rate", "users": 40, "rate": 5}, "periods": 200}


def test_the_parts_here_are_all_that_there_are():
    schema = (ROOT / "scenarios/scenario.schema.json").read_text()
    compact = json.dumps(json.loads(schema))
    assert all(json.dumps(names) in compact for names in (ORDERS, FITS, RECOLORINGS))


@pytest.mark.parametrize("seed", range(4 if BUILD.name == "sanitize" else 24))
def test_a_composition_that_is_accepted_runs_to_its_end(work, seed):
    draw = random.Random(seed)
    keys = draw_with_features(draw, work) | {"replications": 1}
    accepted = []
    for fit, recolor in itertools.product(FITS, RECOLORINGS):
        parts = {"fit": fit, "recolor": recolor} | draw.choice(EXTRAS)
        parts |= {"search_moves": 200} if recolor == "deep" else {}
        parts |= {"sweeps": 10} if recolor == "search" else {}
        checked = work.call("check", work.scenario(**keys | {"colorers": [parts]}), status=None)
        assert checked.returncode in (0, 2), checked.stderr
        accepted += [parts] * (checked.returncode == 0)
    colorers = [parts | {"name": f"c{number}", "order": order, "change_budget": budget}
                for number, (parts, order, budget)
                in enumerate(itertools.product(accepted, ORDERS, BUDGETS))]
    assert len(accepted) >= 10
    for some in (colorers[::2], colorers[1::2]):  # a study has at most 1,000
        data = work.run(**keys | {"colorers": some})
        assert (data["arrivals"] == data["arrivals"][:, :1]).all()
        for colorer, changes in zip(some, data["changes"][0]):
            assert colorer["change_budget"] != 0 or changes.sum() == 0, (colorer, keys)


def test_a_fit_that_refuses_works_with_every_recoloring(work):
    """`borrow` refuses only once it has learnt the load, which takes a longer run."""
    colorers = [{"name": f"{recolor} {budget}", "preset": "BORROW", "recolor": recolor,
                 "change_budget": budget, "max_price": limit}
                for recolor in RECOLORINGS for budget, limit in [(0.05, None), (None, 0.5)]]
    data = work.run(**CROWDED, colorers=colorers, replications=1)
    assert (data["blocked"].sum(axis=-1) > 0).all()
