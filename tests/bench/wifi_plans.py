"""The throughput model against packet-level runs, and Wi-Fi plans against the baselines."""

import json
import random
import sys

import numpy as np

from measure import ROOT, show

sys.path.append(str(ROOT / "tests/program"))
import wifi  # noqa: E402

DATA = ROOT.parent / "shared/data/wifi"
KEYS = {"band": {"name": "wifi-5"}, "sharing": True, "throughput": {"model": "csma"}}
BASELINES = ["HOSTAPD", "OPENWIFI"]


def has_public_data():
    if not DATA.is_dir():
        print("The public Wi-Fi data are skipped: ../shared/data/wifi does not hold them")
    return DATA.is_dir()


def write(bench, name, text):
    (bench.folder / name).write_text(text)
    return name


def plan(bench, keys):
    scenario = write(bench, "wifi.yaml", json.dumps(keys))
    cost = bench.once(bench.program("chromasim", "plan", scenario, "-j", 1, "--format", "json"))
    return cost, json.loads(cost.output)


def packet_level(bench):
    if not has_public_data():
        return
    errors, sums, shares = np.zeros(2), np.zeros(2), []
    for office, network, blocks in wifi.packet_level_offices(DATA / "packet_level.csv"):
        graph = {"model": "measured", "path": write(bench, "powers.csv", network.table())}
        seconds, *airtimes = bench.once(bench.program(
            "bench_judge", write(bench, "wifi.yaml", json.dumps(KEYS | {"graph": graph})),
            write(bench, "now.csv", wifi.plan_table(blocks)))).numbers()
        kind = int(any(len(block) > 1 for block in blocks))
        for row, airtime in zip(office, airtimes):
            errors[kind] += abs(airtime * row["alone_mbps"] - row["mbps"])
            sums[kind] += row["mbps"]
        shares.append((1000 * seconds / office[0]["cpu_seconds"], seconds))
    for name, error, target in zip(["20 MHz", "Mixed widths"], errors / sums, [0.20, 0.31]):
        show(f"{name}: mean error / mean throughput", error, at_most=target, detail=f"{error:.3f}")
    show("Judging an office, at worst: thousandths of Komondor's time", max(shares)[0], at_most=1,
         detail=f"{1000 * max(shares)[1]:.2f} ms")


def offices(bench):
    """On each office, a baseline has the fixed width that gives it the best geometric mean. The
    last figure gives it the width that is best for the fifth percentile instead."""
    gains = []
    for seed in range(20):
        table = write(bench, "office.csv", wifi.office_table(random.Random(seed)))
        keys = KEYS | {"graph": {"model": "sites", "path": table}}
        ours = plan(bench, keys)[1]
        bench.once(bench.study(keys | {"traffic": {"model": "always-on"}, "periods": 1,
                                       "colorers": BASELINES,
                                       "sweep": {"band.widths": [20, 40, 80, 160]}}))
        theirs = bench.dataset("site_throughput")[:, :, 0]
        means, fifths = np.exp(np.log(theirs).mean(axis=-1)), np.percentile(theirs, 5, axis=-1)
        gains.append([ours["throughput_geomean"] / means.max(axis=0),
                      ours["throughput_p5"] / fifths[means.argmax(axis=0), [0, 1]],
                      ours["throughput_p5"] / fifths.max(axis=0)])
    figures = [("geometric mean", 1), ("5th percentile", None), ("best 5th percentile", None)]
    for i, name in enumerate(BASELINES):
        for j, (figure, target) in enumerate(figures):
            own = np.array(gains)[:, j, i]
            show(f"20 offices, {figure}: the least of plan / {name}", own.min(), at_least=target,
                 detail=f"median {np.median(own):.2f}, most {own.max():.2f}")


def radar(bench):
    """The guide's office for four weeks, with a strike a day at each access point."""
    def month(colorer):
        return bench.scenario(ROOT / "scenarios/office-radar.yaml", "--set", "cases=null", "--set",
                              f"colorers=[{colorer}]", "--set", "replications=1", "--set",
                              "periods=672")

    colorers = [*BASELINES, "THROUGHPUT"]
    for name, cost in zip(colorers, bench.compare(*map(month, colorers), rounds=3)):
        show(f"The office under radar for four weeks, {name}: s", cost.seconds)


def large_wifi(bench):
    for band, column in ("wifi-5", "5Ghz_chan"), ("wifi-2.4", "2.4Ghz_chan"):
        if has_public_data():
            graph = {"model": "sites", "path": str(DATA / "conference_aps.csv"),
                     "floor_height": 1000,
                     "columns": {"x": "map_x", "y": "map_y", "floor": "map_id", "channel": column}}
            cost, found = plan(bench, KEYS | {"band": {"name": band}, "graph": graph})
            show(f"The conference, {band}: s", cost.seconds, at_most=10,
                 detail=f"geometric mean {found['before']['throughput_geomean']:.0f} -> "
                        f"{found['throughput_geomean']:.0f} Mbit/s")
        table = write(bench, "tower.csv", wifi.office_table(random.Random(1), 5000, 10))
        cost, found = plan(bench, KEYS | {"band": {"name": band},
                                          "graph": {"model": "sites", "path": table}})
        show(f"5,000 access points, {band}: s", cost.seconds, at_most=300,
             detail=f"geometric mean {found['throughput_geomean']:.0f} Mbit/s")
        show(f"5,000 access points, {band}: peak MiB", cost.mebibytes, at_most=1024)
