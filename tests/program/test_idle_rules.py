"""A rule that forbids nothing changes no count."""

import random

import numpy as np
import pytest

from drawn import WITH_SITES, draw_scenario
from harness import BUILD, COUNTS

# FCA is left out: under any rule, its sites take turns at the colors in place of being dealt them.
ANYWHERE = ["FF", "NF", "RANDOM", "LF", "DSATUR", "LF+SR", "LF+SRP", "LF+10TS", "RLF", "PACK",
            "PACK+CHAIN", "PACK+OVERLOAD", {"name": "repack", "preset": "PACK", "repack": True},
            {"name": "shift", "preset": "PACK", "recolor": "shift", "guard": 1}]
PAIRWISE = [{"name": "deep", "preset": "PACK+DEEP", "search_moves": 300}, "OPT"]
ON_SITES = ["BORROW", "BORROW+SHIFT", {"name": "guarded", "preset": "BORROW+SHIFT", "guard": 1},
            {"name": "budget", "preset": "BORROW+SHIFT", "change_budget": 0.1}]
GRID = {"colors": 70, "graph": {"model": "hex-grid", "rows": 7, "columns": 7},
        "traffic": {"model": "poisson", "erlangs": 9, "dwell": {"mean": 0.5}},
        "warmup": 3, "periods": 4, "replications": 1}


def one_more_and_barred(keys, color):
    return keys | {"colors": keys["colors"] + 1, "spectrum": {"barred": [color]}}


def assert_same_counts(work, keys, *others):
    plain = work.run(**keys)
    for other in others:
        ruled = work.run(**other)
        for name in (*COUNTS, "dropped") if "dropped" in plain else COUNTS:
            for position, colorer in enumerate(keys["colorers"]):
                assert np.array_equal(plain[name][:, position], ruled[name][:, position]), \
                    (name, colorer, other)
    return plain


@pytest.mark.parametrize("seed", range(6 if BUILD.name == "sanitize" else 40))
def test_a_color_that_is_added_and_barred(work, seed):
    draw = random.Random(seed)
    keys = draw_scenario(draw, work) | {"colors": draw.randint(2, 7)}
    keys["colorers"] = ANYWHERE + PAIRWISE + ON_SITES * (keys["graph"]["model"] in WITH_SITES)
    assert_same_counts(work, keys, one_more_and_barred(keys, keys["colors"] + 1),
                       one_more_and_barred(keys, draw.randint(1, keys["colors"])))


def test_the_searches_on_a_busy_grid(work):
    keys = GRID | {"colorers": [*ON_SITES, "PACK+CHAIN", "LF+10TS", PAIRWISE[0]]}
    plain = assert_same_counts(work, keys, one_more_and_barred(keys, 71))
    assert (plain["changes"][0, 1:].sum(axis=-1) > 0).all()


def test_an_sinr_that_everyone_meets(work):
    keys = GRID | {"colorers": [*ON_SITES, "PACK+CHAIN", "LF+10TS"]}
    assert_same_counts(work, keys, keys | {"radio": {"sinr": -20}})
