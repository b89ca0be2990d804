"""Running studies: common traffic, determinism, replay, and manners on the command line."""

import hashlib
import os
import pty
import subprocess

import numpy as np
import pytest

from harness import COUNTS, PROGRAM, ROOT, dimacs, rows, same_data


def test_added_points_colorers_and_replications_change_no_other_run(work):
    alone = work.run(colorers=["LF+10TS"], replications=2)
    among = work.run(colorers=["RANDOM", "LF+10TS"], sweep={"traffic.rate": [1, 3]})
    assert same_data(alone, {key: value[1:, 1:, :2] for key, value in among.items()})
    assert not same_data(alone, work.run(colorers=["LF+10TS"], replications=2, seed=2))


def test_warmup_is_simulated_and_not_recorded(work):
    whole = work.run(periods=12)
    assert same_data(work.run(warmup=5, periods=7), {k: v[..., 5:] for k, v in whole.items()})


def test_every_colorer_and_k_meets_the_same_traffic(work):
    work.run(colorers=["LF", "RANDOM", "LF+10TS"], sweep={"colors": [2, 70]})

    def traffic(*run):
        return [row for row in rows(work.replay(*run)) if row["event"] not in ("color", "block")]

    assert traffic("LF", 0, 1) == traffic("RANDOM", 1, 1) == traffic("LF+10TS", 0, 1)
    assert traffic("LF", 0, 1) != traffic("LF", 0, 2)


def recount(events):
    """The counts of each recorded period, from the events alone."""
    links, colors, before, newcomers = {}, {}, {}, []
    counts, periods = dict.fromkeys(COUNTS, 0), []
    for row in events:
        event, user, value = row["event"], row["user"], row["value"]
        if event == "arrive":
            links[user], colors[user] = set(), "0"
            newcomers.append(user)
            counts["arrivals"] += 1
        elif event == "link":
            links[user].add(value)
        elif event == "depart":
            del colors[user]
            counts["departures"] += 1
        elif event == "color":
            colors[user] = value
        elif event == "decided":
            assert all(c == "0" or c != colors.get(w) for v, c in colors.items() for w in links[v])
            counts["changes"] += sum(before.get(v, "0") not in ("0", c) for v, c in colors.items())
            counts["blocked"] += sum(colors[v] == "0" for v in newcomers)
            before, newcomers = dict(colors), []
        elif event == "period":
            counts.update(present=len(colors), colored=sum(c != "0" for c in colors.values()))
            periods += [counts] if value != "0" else []
            counts = dict.fromkeys(COUNTS, 0)
    return periods


@pytest.mark.parametrize("blocked", ["retry", "stay", "leave"])
@pytest.mark.parametrize("colorer", ["LF+SRP", "LF+10TS"])
def test_the_events_of_a_replay_give_the_stored_counts(work, blocked, colorer):
    data = work.run("--set", f"traffic.blocked={blocked}", colorers=[colorer], warmup=3, periods=60)
    periods = recount(rows(work.replay(colorer, replication=2)))
    assert data["changes"][0, 0, 2].sum() > 0 and data["blocked"][0, 0, 2].sum() > 0
    for key in COUNTS:
        assert [period[key] for period in periods] == list(data[key][0, 0, 2])


def test_replay_notices_a_changed_input(work):
    path = work.write("g.col", dimacs(3, [(0, 1)]))
    work.run(graph={"model": "file", "path": path})
    work.write("g.col", dimacs(3, [(0, 2)]))
    assert "'g.col' has changed" in work.refuse("replay", "study.h5", "--colorer", "LF")


@pytest.mark.parametrize("cluster, arrivals", [(1, [1] * 25), (10, [10, 10, 5]), ("n", [25]),
                                               ("n/2", [12, 12, 1]), ("n/10", [2] * 12 + [1])])
def test_reveal_cuts_clusters(work, cluster, arrivals):
    data = work.run(traffic={"model": "reveal", "users": 25, "cluster": cluster}, periods=None)
    assert list(data["arrivals"][0, 0, 0]) == arrivals


def test_a_clique_takes_exactly_k_colors(work):
    data = work.run(graph={"model": "erdos-renyi", "density": 1}, colorers=["NF", "DSATUR"],
                    traffic={"model": "fixed-rate", "users": 1100, "rate": 2}, periods=2,
                    replications=1, sweep={"colors": [1, 64, 1025, 4000]})
    assert (data["colored"] == np.array([1, 64, 1025, 1100]).reshape(4, 1, 1, 1)).all()


def test_pinned_fingerprint_of_the_shipped_study(work):
    """Our own output, pinned: it guards against any change of the random streams or tie-breaks."""
    data = work.run_file(ROOT / "scenarios/permanent-regime.yaml", "--set", "colors=7")
    digest = hashlib.sha256(b"".join(data[key].tobytes() for key in COUNTS)).hexdigest()
    assert digest[:16] == "0186b0b896e169d0"


def test_results_are_replaced_only_by_force(work):
    work.write("study.h5", "precious")
    assert "--force" in work.refuse("run", work.scenario())
    assert (work.folder / "study.h5").read_text() == "precious"
    work.call("run", "study.yaml", "--force")
    assert sorted(os.listdir(work.folder)) == ["study.h5", "study.yaml"]


def test_a_terminal_sees_progress_and_an_interrupt_keeps_the_old_results(work):
    work.write("study.h5", "precious")
    screen, terminal = pty.openpty()
    command = [PROGRAM, "run", work.scenario(periods=10**8), "--force"]
    with subprocess.Popen(command, cwd=work.folder, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b" left" not in shown:
            shown += os.read(screen, 1000)
        process.terminate()
        assert process.wait(60) == 130
    os.close(screen)
    assert (work.folder / "study.h5").read_text() == "precious"


def test_help_version_and_list(work):
    assert "Examples:" in work.call("--help").stdout
    assert "Examples:" in work.call("run", "--help").stdout
    assert work.call("--version").stdout.startswith("chromasim 1.")
    listed = work.call("list").stdout
    assert all(word in listed for word in ("erdos-renyi", "fixed-rate", "LF+SRP", "patience"))
    assert "did you mean 'summary'" in work.refuse("sumary")
    assert "--threads" in work.refuse("run", work.scenario(), "-j", "-1")
