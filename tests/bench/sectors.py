"""Users among sectors: beside a model in NumPy, and as the network grows.

As a script, it draws that many users in NumPy, and prints the seconds taken and their mean SINR.
"""

import statistics
import sys
import time

import numpy as np

from measure import ROOT, show, show_ratio

sys.path.append(str(ROOT / "tests/program"))
from calibration import SETTINGS, draw_users  # noqa: E402

SETTING = SETTINGS["UMa-6GHz"]
USERS_AT_ONCE = 570


def beside_numpy(bench):
    """Ours is a whole process, which colors the users too. NumPy's is timed within."""
    periods = 2000
    study = bench.study(SETTING.keys() | {
        "colors": 64, "colorers": ["FF"], "periods": periods,
        "traffic": {"model": "fixed-rate", "users": USERS_AT_ONCE, "rate": USERS_AT_ONCE}})
    peer = bench.script("sectors.py", periods * USERS_AT_ONCE)
    turns = [(bench.once(peer).numbers(), bench.once(study).seconds) for _ in range(5)]
    theirs = statistics.median(seconds for (seconds, _), _ in turns)
    ours = statistics.median(seconds for _, seconds in turns)
    own_sinr = bench.dataset("sinr_sum").sum() / bench.dataset("colored").sum()
    show("Drawing users among 57 sectors: NumPy's time / ours", theirs / ours, at_least=5,
         detail=f"{theirs:.3g} / {ours:.3g}; mean SINR {turns[0][0][1]:.2f} and {own_sinr:.2f} dB")


def microseconds_a_step(bench, rings, load):
    """Of travellers who are admitted by SINR. A call takes ten steps."""
    sites = 3 * (3 * rings * (rings + 1) + 1)
    bench.once(bench.study({
        "colors": 12, "colorers": ["FF"], "periods": 3 + 30_000 // sites,
        "graph": {"model": "hex-sites", "rings": rings, "wrap": True},
        "traffic": {"model": "poisson", "erlangs": 2, "speed": 100},
        "radio": SETTING.keys()["radio"] | {"sinr": -9, "cutoff": 1000, "load": load,
                                            "path_loss": {"model": "uma"}}}))
    steps = 10 * bench.dataset("present").sum()
    return 1e6 * bench.dataset("seconds").sum() / steps


def sectors(bench):
    beside_numpy(bench)
    for load in ("users", "full"):
        large, small = (microseconds_a_step(bench, rings, load) for rings in (60, 8))
        show_ratio(f"A cutoff, load {load}: us a step at 32,943 sites / at 651", large, small,
                   at_most=4)
    example = bench.scenario(ROOT / "scenarios/calibration.yaml", threads=2)
    figure = bench.program("chromasim", "plot", "out.h5", "-o", "calibration.svg", cores=2)
    costs = bench.compare(example, figure, rounds=3)
    show("The example `calibration`, with its figure: s", sum(cost.seconds for cost in costs),
         at_most=5)


def main():
    random, batches = np.random.default_rng(1), int(sys.argv[1]) // USERS_AT_ONCE
    start = time.perf_counter()
    means = [draw_users(SETTING, USERS_AT_ONCE, random)[1].mean() for _ in range(batches)]
    print(time.perf_counter() - start, np.mean(means))


if __name__ == "__main__":
    main()
