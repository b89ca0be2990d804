"""Our figures against the paper's Table 1, and against an independent implementation."""

import numpy as np
import pytest

from harness import ROOT, SHARED, needs_shared, rows

# k, r: mean colored and total changes of LF, LF+SR, LF+SRP and LF+10TS, over 4,000 replications.
INDEPENDENT_REGIME = {
    (9, 1): [(49.98, 0), (50.00, 0.3), (50.00, 0.3), (50.00, 0.1)],
    (9, 5): [(49.71, 0), (49.99, 9.7), (49.99, 9.6), (50.00, 2.4)],
    (9, 15): [(49.81, 0), (50.00, 16.8), (50.00, 16.3), (50.00, 2.7)],
    (7, 1): [(48.59, 0), (49.68, 11.6), (49.68, 11.3), (49.91, 5.1)],
    (7, 5): [(47.00, 0), (49.10, 48.0), (49.10, 47.4), (49.81, 23.0)],
    (7, 15): [(47.24, 0), (49.02, 90.2), (49.02, 86.9), (49.85, 38.2)],
}


def test_the_permanent_regime_matches_the_independent_figures(work):
    work.run_file(ROOT / "scenarios/permanent-regime.yaml", "--set", "replications=1000",
                  "--set", "sweep={colors: [9, 7], traffic.rate: [1, 5, 15]}")
    expected = [pair for pairs in INDEPENDENT_REGIME.values() for pair in pairs]
    for row, (colored, changes) in zip(work.summary(), expected, strict=True):
        assert row["colored"] == pytest.approx(colored, abs=0.1)
        sampling = row["changes_high"] - row["changes"]
        assert row["changes"] == pytest.approx(changes, rel=0.2, abs=0.05 + sampling)


def reveal(work, graphs, cluster, **keys):
    """Colored at the end and total changes, by graph, colorer and order."""
    cases = [{"graph.path": str(SHARED / "data" / path), "colors": k} for path, k in graphs]
    data = work.run(graph={"model": "file", "drop_isolated": True}, periods=None, cases=cases,
                    traffic={"model": "reveal", "cluster": cluster}, **keys)
    return data["colored"].max(axis=3), data["changes"].clip(0).sum(axis=3)


@needs_shared
@pytest.mark.parametrize("name, preset", [("First-Fit", "FF"), ("Next-Fit", "NF")])
def test_table_1_reproduces_within_sampling_error(work, name, preset):
    misprint = ("le450_5b", "Next-Fit", "1")
    table = [row for row in rows((SHARED / "paper/table1.csv").read_text())
             if row["colorer"] == name and (row["graph"], name, row["extra_colors"]) != misprint]
    graphs = [(f"dimacs/{row['graph']}.col", int(row["chi"]) + int(row["extra_colors"]))
              for row in table]
    colored = reveal(work, graphs, 1, colorers=[preset], replications=20)[0][:, 0]
    gap = colored.mean(axis=1) - [float(row["colored"]) for row in table]
    # The paper averages 10 orders. The 0.1 stands for variance too rare for 20 orders to show.
    error = np.sqrt((colored.var(axis=1, ddof=1) + 0.1) * (1 / 10 + 1 / 20))
    assert np.abs(gap / error).max() < 5
    assert np.mean((gap / error) ** 2) < 1.5
    assert np.mean(np.abs(gap) / [int(row["n"]) for row in table]) < 0.004


@needs_shared
@pytest.mark.parametrize("cluster, expected", [
    (1, {"LF": (9.4, 0)}),
    ("n", {"LF": (7.3, 0)}),
    ("n/10", {"LF": (9.2, 0), "LF+SR": (8.55, 1130), "LF+SRP": (8.55, 1080),
              "LF+10TS": (6.9, 570), "LF+50TS": (6.6, 650)}),
])
def test_arpds_match_the_independent_figures(work, cluster, expected):
    files = [row for row in rows((SHARED / "data/files.csv").read_text())
             if row["file"].startswith("dimacs/")]
    colored, changes = reveal(work, [(row["file"], int(row["chi"])) for row in files], cluster,
                              colorers=list(expected), replications=30)
    sizes = np.array([int(row["non_isolated"]) for row in files]).reshape(-1, 1, 1)
    by_order = 100 * (1 - colored / sizes).mean(axis=0)
    # The independent means are rounded, and we take them to be over the paper's 10 orders.
    allowed = 0.05 + 3 * by_order.std(axis=1, ddof=1) * np.sqrt(1 / 10 + 1 / 30)
    assert (abs(by_order.mean(axis=1) - [arpd for arpd, _ in expected.values()]) < allowed).all()
    totals = changes.mean(axis=2).sum(axis=0)
    assert list(totals) == pytest.approx([total for _, total in expected.values()], rel=0.2)
