"""Distributions among sectors, against an independent model and against 3GPP's companies."""

import csv

import numpy as np
import pytest

from calibration import SETTINGS, TURN, draw_users
from harness import ROOT, SHARED, WorkDir, needs_shared

PERCENTS = np.arange(5, 100, 5)
HISTOGRAMS = {"coupling_loss_histogram": "coupling_loss", "sinr_histogram": "sinr",
              "sir_histogram": "sinr"}


def shares_below(work, name, point):
    """The upper edges of a histogram's bins, and the share of the users below each."""
    counts = work.dataset(name)[point].sum(axis=(0, 1))
    return work.dataset(HISTOGRAMS[name]) + 1.0, counts.cumsum() / counts.sum()


def assert_same_distribution(work, histogram, point, values):
    """By Kolmogorov and Smirnov's bound for two samples, at a level of 10^-4."""
    own_users = work.dataset("colored")[point].sum()
    bound = np.sqrt(np.log(2e4) / 2 * (1 / len(values) + 1 / own_users))
    edges, below = shares_below(work, histogram, point)
    expected = np.searchsorted(np.sort(values), edges) / len(values)
    assert abs(below - expected)[:-1].max() < bound


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    work = WorkDir(tmp_path_factory.mktemp("calibration"))
    assert "warning" not in work.call("run", ROOT / "scenarios/calibration.yaml", "-o",
                                      "study.h5").stderr
    return work


@pytest.mark.parametrize("point, name", enumerate(SETTINGS))
def test_the_example_agrees_with_a_model_in_numpy(example, point, name):
    drawn = draw_users(SETTINGS[name], 100_000, np.random.default_rng(point))
    for histogram, values in zip(HISTOGRAMS, drawn):
        assert_same_distribution(example, histogram, point, values)


@needs_shared
def test_all_228_percentiles_lie_inside_the_companies_range(example):
    with open(SHARED / "data/cellular/r1_165974.csv") as file:
        reference = {(row["scenario"], float(row["cdf_percent"])): row
                     for row in csv.DictReader(file)}
    inside = 0
    for point, name in enumerate(SETTINGS):
        for histogram, column in zip(HISTOGRAMS, ("coupling_gain", "sinr", "sir")):
            edges, below = shares_below(example, histogram, point)
            values = np.interp(PERCENTS / 100, below, edges)
            values = -values[::-1] if column == "coupling_gain" else values
            for percent, value in zip(PERCENTS, values):
                row = reference[name, percent]
                inside += float(row[f"{column}_db_min"]) <= value <= float(row[f"{column}_db_max"])
    assert inside == 228


@pytest.mark.parametrize("kind, words", [
    ("auto", ["coupling loss (dB)", "SINR (dB)", "SIR (dB)", "UMa 6 GHz", "UMi 30 GHz"]),
    ("sinr", ["SINR (dB)", "UMa 30 GHz", "UMi 6 GHz"]), ("coupling-loss", ["coupling loss (dB)"]),
    ("coverage", ["SINR at full load", "without shadowing"]), ("map", ["blocking probability"]),
    ("graph", ["570 of 570 users"])])
def test_its_figures(example, kind, words):
    example.call("plot", "study.h5", "--kind", kind, "-o", "figure.svg")
    figure = (example.folder / "figure.svg").read_text()
    assert all(word in figure for word in words)
    assert figure.count('id="axes_') == {"auto": 3, "coverage": 2, "map": 2}.get(kind, 1)


def test_a_large_lattice_under_deep_shadowing_agrees_with_plain_draws(work):
    """The strongest of 1,027 masts is then often a far one. With wrapping, every user is as one in
    the middle of the rings."""
    work.run(graph={"model": "hex-sites", "rings": 18, "sectors": 1, "wrap": True}, colors=40,
             traffic={"model": "fixed-rate", "users": 2000, "rate": 2000}, periods=20,
             replications=1, colorers=["FF"], radio={"shadowing": 22, "load": "full"})
    random, users, steps = np.random.default_rng(1), 10_000, range(-18, 19)
    masts = np.array([i + j * TURN for i in steps for j in steps if abs(i + j) <= 18])
    places = random.uniform(-0.5, 0.5, (users, 2)) @ np.array([1, TURN])
    powers = 10 ** random.normal(0, 2.2, (users, len(masts))) / abs(places[:, None] - masts) ** 4
    sirs = -10 * np.log10(powers.sum(axis=1) / powers.max(axis=1) - 1)
    assert_same_distribution(work, "sir_histogram", 0, sirs)


def test_travellers_cross_borders_as_often_as_geometry_says(work):
    """Straight ways cross a border of length L for each area A at the rate 2 v L / (π A). A hexagon
    of side s has 3 s of its own."""
    side, speed = 500 / np.sqrt(3), 1000
    data = work.run(graph={"model": "hex-sites", "sectors": 1, "wrap": True}, colors=60,
                    traffic={"model": "poisson", "erlangs": 10, "speed": speed, "step": 0.004},
                    radio={"handoff_margin": 0}, warmup=5, periods=40, replications=1,
                    colorers=["FF"])
    rate = 2 * speed * 3 * side / (np.pi * 1.5 * np.sqrt(3) * side ** 2)
    assert data["handoffs"].sum() / data["present"].sum() == pytest.approx(rate, rel=0.04)
