"""All that threads share. ThreadSanitizer runs this file."""

import json

import pytest

from harness import same_data

CALLS = {"model": "poisson", "rate": 9, "dwell": {"mean": 1}}
CELLS = {"model": "hex-grid", "rows": 2, "columns": 3}


@pytest.mark.parametrize("keys", [
    {"sweep": {"periods": [5, 70000], "colors": [3, 9]}, "colorers": ["FF", "RANDOM"],
     "replications": 2, "traffic": {"model": "fixed-rate", "users": 4, "rate": 1}},
    {"graph": CELLS, "traffic": CALLS, "colorers": ["FCA", "PACK+DEEP", "OPT"], "periods": 3,
     "sweep": {"colors": [5, 7], "graph.rows": [1, 2]}},
    {"warmup": "auto", "replications": {"precision": 0.05, "max": 300}, "colorers": ["FF", "NF"],
     "sweep": {"colors": [2, 3, 4]}},
    {"graph": CELLS | {"reuse_distance": 1}, "traffic": CALLS, "colorers": ["LI", "PACK+CHAIN"],
     "radio": {"sinr": 9, "shadowing": 6, "fading": "rayleigh"}, "periods": 3,
     "sweep": {"radio.rule": ["admit", "audit"], "radio.cell_radius": [100, 200]}},
], ids=["long runs", "shared sites", "precision", "radio"])
def test_any_thread_count_gives_the_same_data(work, keys):
    alone = work.run("-j", 1, **keys)
    assert all(same_data(alone, work.run("-j", threads, **keys)) for threads in (2, 5))


def test_any_thread_count_gives_the_same_dimensions(work):
    command = ["dimension", work.scenario(), "--coverage", 0.9, "--format", "json", "-j"]
    one, three = (json.loads(work.call(*command, threads).stdout) for threads in (1, 3))
    assert one == three and one[0]["colors"] > 1


def test_an_interrupted_study_resumes_on_other_threads(work):
    whole = work.run(periods=300, replications=60)
    with work.start("run", "study.yaml", "-o", "cut.h5", "-j", 3) as process:
        work.wait_for_size("cut.h5.checkpoint", 20_000, process)
        process.terminate()
    work.call("run", "study.yaml", "-o", "cut.h5", "--resume", "-j", 2)
    assert same_data(whole, work.data("cut.h5"))
