"""Large networks start in little memory, and a long step shows itself and hears Ctrl-C."""

import os
import pty
import random
import resource
import select
import signal
import subprocess

import pytest

from harness import BUILD, PROGRAM

CALLS = {"model": "poisson", "rate": 100}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_DATA, (200 * 2**20, 200 * 2**20))


def run_capped(folder, **keys):
    keys = {"traffic": CALLS, "periods": 1, "replications": 1} | keys
    folder.call("run", folder.scenario(**keys), "-j", 1, "--force", preexec_fn=cap_memory)
    return folder.data()


def random_sites(folder, count, side):
    draw = random.Random(count)
    lines = (f"{draw.uniform(0, side):.1f},{draw.uniform(0, side):.1f}\n" for _ in range(count))
    return {"model": "sites", "path": folder.write("sites.csv", "x,y\n" + "".join(lines))}


@pytest.mark.parametrize("count, side, radius", [(1000, 3160, 500), (10_000, 10_000, 200),
                                                 (10_000, 10_000, 280)])
def test_a_plan_for_an_ordinary_map_takes_little_memory(work, count, side, radius):
    data = run_capped(work, graph=random_sites(work, count, side) | {"radius": radius}, colors=300,
                      colorers=["FCA", "BORROW"])
    assert data["blocked"].sum() == 0 < data["arrivals"].sum()


def test_a_plan_for_a_star_takes_little_memory(work):
    data = run_capped(work, graph={"model": "clique-stable", "clique": 1, "stable": 10**5},
                      colorers=["BORROW"])
    assert data["blocked"].sum() == 0 < data["arrivals"].sum()


def test_a_sweep_of_the_radius_keeps_few_graphs_and_gives_each_its_own_data(work):
    graph = random_sites(work, 10_000, 10_000)
    keys = {"colors": 1, "colorers": ["FF"], "spectrum": {"separation": {"same_site": 2}},
            "traffic": CALLS | {"rate": 3000}}
    data = run_capped(work, graph=graph, sweep={"graph.radius": [*range(300, 400), 300]}, **keys)
    assert work.dataset("site_x").shape == (1, 10_000)
    alone = run_capped(work, graph=graph | {"radius": 350}, **keys)
    assert data["blocked"][50] == alone["blocked"][0] and data["blocked"][0] == data["blocked"][-1]


def test_an_animation_of_a_long_quiet_trace_ends_where_its_page_is_full(work):
    calls = work.write("calls.csv", "start,duration,site\n0,1,A\n3000000,1,A\n")
    work.run(graph=None, traffic={"model": "trace", "path": calls}, periods=None, colorers=["FF"],
             replications=1)
    assert "of 3000002" in work.call("animate", "study.h5", preexec_fn=cap_memory).stdout
    assert (work.folder / "study-animation.html").stat().st_size < 3 * 10**6
    assert "allows up to --to" in work.refuse("animate", "study.h5", "--to", 3 * 10**6)


def interrupt_once_shown(folder, words, *arguments):
    """Presses Ctrl-C when a terminal shows those words, and returns the exit status."""
    screen, terminal = pty.openpty()
    scratch = folder.folder / "scratch"
    scratch.mkdir()
    with subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=folder.folder, stderr=terminal,
                          env=os.environ | {"TMPDIR": str(scratch)}) as process:
        os.close(terminal)
        shown = b""
        try:
            for _ in range(300):  # it draws ten times a second
                assert select.select([screen], [], [], 30)[0], shown
                shown += os.read(screen, 1000)
                if words.encode() in shown:
                    break
            assert words.encode() in shown
            process.send_signal(signal.SIGINT)
            status = process.wait(60)
        finally:
            process.kill()
    os.close(screen)
    assert not list(scratch.iterdir())
    return status


ENDLESS = {"plugins": [str(BUILD / "plugins/libendless.so")], "replications": 1}


@pytest.mark.parametrize("command, warmup, words", [
    (["run"], 0, " left"), (["run"], "auto", "finding the warm-up... "),
    (["dimension", "--coverage", 1], 0, "1 color [")])
def test_a_decision_that_never_ends_shows_and_can_be_left(work, command, warmup, words):
    work.scenario(**ENDLESS, colorers=["endless"], warmup=warmup)
    assert interrupt_once_shown(work, words, *command, "study.yaml") == 130
    assert not list(work.folder.glob("study.h5*"))


def test_the_runs_before_such_a_decision_are_kept(work):
    work.scenario(**ENDLESS, colorers=["FF", "endless"])
    assert interrupt_once_shown(work, " left", "run", "study.yaml", "-j", 1) == 130
    assert [row["replications"] for row in work.summary()] == [1, 0]


@pytest.mark.parametrize("command", ["check", "run"])
def test_a_file_that_is_slow_to_read_shows_and_can_be_left(work, command):
    os.mkfifo(work.folder / "slow")
    work.scenario(graph={"model": "file", "path": "slow"})
    status = interrupt_once_shown(work, "reading the scenario", command, "study.yaml")
    assert status == -signal.SIGINT
