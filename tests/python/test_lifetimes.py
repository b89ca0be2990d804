"""Results survive copies, processes and threads. Studies survive Ctrl-C and the end of Python."""

import copy
import gc
import multiprocessing
import pickle
import random
import signal
import subprocess
import sys
import tempfile
import textwrap
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
import pytest

import chromasim
import chromasim.temporary
from drawn import draw_with_features
from harness import BUILD
from studies import CALLS, FirstFit

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """The folder for temporary files."""
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setenv("TMPDIR", str(folder))
    return folder


def contents(results):
    return (results.summary().to_csv(), results.replay("FirstFit").to_csv(),
            results.data.colored.values.tobytes())


def pickled(results):
    return pickle.loads(pickle.dumps(results))


def through_a_pool(results):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply(copy.copy, [results])


def through_a_thread(results):
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(pickled, results).result()


@pytest.mark.parametrize("seed", range(12))
def test_results_survive_any_journey_and_leave_nothing_behind(work, scratch, monkeypatch, seed):
    monkeypatch.chdir(work.folder)
    draw = random.Random(seed)
    monkeypatch.setattr(chromasim.temporary, "MOST_BYTES_KEPT", draw.choice([2**12, 2**22]))
    results = chromasim.run(draw_with_features(draw, work) | {"colorers": ["LF", FirstFit]})
    expected = contents(results)
    for move in draw.choices([pickled, copy.copy, copy.deepcopy, through_a_pool, through_a_thread],
                             k=3):
        results = move(results)
        gc.collect()
        assert contents(results) == expected, move.__name__
    del results
    gc.collect()
    assert not list(scratch.iterdir())


def run_with_seed(seed):
    return chromasim.run(CALLS | {"colorers": [FirstFit], "seed": seed})


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_returns_whole_results(scratch, method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        returned = pool.map(run_with_seed, range(3))
    assert not list(scratch.iterdir())
    assert list(map(contents, returned)) == [contents(run_with_seed(seed)) for seed in range(3)]


def test_results_are_pickled_though_their_colorer_cannot_be():
    results = chromasim.run(CALLS | {"colorers": [chromasim.PolicyColorer(lambda *seen: 1)]})
    assert pickled(results).summary().equals(results.summary())


@pytest.mark.parametrize("drops", ["parent", "child"])
def test_a_fork_and_its_parent_each_keep_their_results(scratch, drops):
    kept = [run_with_seed(1)]
    expected = contents(kept[0])
    fork = multiprocessing.get_context("fork")
    dropped = fork.Event()

    def take_part(who):
        if who == drops:
            kept.clear()
            gc.collect()
            dropped.set()
        else:
            assert dropped.wait(60) and contents(copy.copy(kept[0])) == expected

    child = fork.Process(target=take_part, args=["child"])
    child.start()
    take_part("parent")
    child.join()
    kept.clear()
    gc.collect()
    assert child.exitcode == 0 and not list(scratch.iterdir())


def test_threads_may_run_read_draw_and_save_at_once(tmp_path):
    shared = run_with_seed(0)

    def use(seed):
        own = run_with_seed(seed % 2)
        own.save(tmp_path / f"{seed}.h5")
        assert shared.plot().axes
        return contents(chromasim.Results(tmp_path / f"{seed}.h5", [FirstFit])), contents(shared)

    expected = [use(0), use(1)]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(use, range(12))) == expected * 6


def test_a_fork_does_not_inherit_the_lock_of_a_thread_that_is_reading(capfd):
    results = run_with_seed(1)
    done = threading.Event()

    def read():
        while not done.is_set():
            assert copy.copy(results).data.colored.size > 0

    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(read)
        children = [multiprocessing.get_context("fork").Process(target=lambda: results.data)
                    for _ in range(10)]
        for child in children:
            child.start()
            child.join(20)
            child.kill()
        done.set()
        reading.result()
    assert [child.exitcode for child in children] == [0] * 10 and capfd.readouterr().err == ""


def test_a_failed_study_hands_over_its_finished_runs_and_leaves_no_folder(scratch):
    class Failing(chromasim.Colorer):
        def decide(self, decision):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError) as failure:
        chromasim.run(CALLS | {"colorers": ["FF", Failing], "replications": 3})
    assert not list(scratch.iterdir())
    assert list(failure.value.results.summary().replications) == [3, 0]


def start(script):
    """A Python of its own, which has `CALLS`, `FirstFit` and the usual modules."""
    imports = ("import os, sys, threading, time, gymnasium, chromasim\n"
               "from studies import CALLS, FirstFit\n")
    return subprocess.Popen([sys.executable, "-B", "-c", imports + textwrap.dedent(script)],
                            cwd=Path(__file__).parent, text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.PIPE)


def output_of(process):
    """It must end well, and silently."""
    try:
        printed, errors = process.communicate(timeout=120)
    finally:
        process.kill()
    assert (process.returncode, errors) == (0, "")
    return printed


def test_a_plugin_does_not_hand_our_hdf5_to_other_packages():
    assert output_of(start(f"""
        import ctypes
        keys = CALLS | {{"colorers": [{{"fit": "offset"}}], "name": "plugins"}}
        chromasim.run(keys, plugins=["{BUILD / 'plugins/libcomponent.so'}"]).data
        print(hasattr(ctypes.CDLL(None), "H5Fcreate"))""")) == "False\n"


def test_an_environment_may_pass_from_thread_to_thread():
    assert output_of(start("""
        env = gymnasium.make("ChannelAssignment-v0", scenario=CALLS).unwrapped
        for step in [env.reset, lambda: print(env.suggest(FirstFit))] * 3:
            thread = threading.Thread(target=step)
            thread.start()
            thread.join()
        env.reset()""")) == "1\n" * 3


@pytest.mark.parametrize("work_for_ever", [
    "chromasim.run(CALLS | {'periods': 10**9})",
    "chromasim.run(CALLS | {'periods': 10**9, 'colorers': [FirstFit, FirstFit()]}, threads=2)",
    "chromasim.run(CALLS | {'colorers': [FirstFit]})",
    "chromasim.dimension(CALLS | {'periods': 10**9, 'colorers': [FirstFit]}, blocking=0.1)",
    "gymnasium.make('ChannelAssignment-v0', scenario=CALLS).unwrapped.play(FirstFit)"])
def test_python_may_exit_while_a_daemon_thread_works(scratch, work_for_ever):
    output_of(start(f"""
        def work():
            while True:
                {work_for_ever}
        threading.Thread(target=work, daemon=True).start()
        time.sleep(1)"""))


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("stall", ["while True: pass", "time.sleep(3600)"])
def test_ctrl_c_is_felt_in_a_colorer_that_never_returns(stall, threads):
    process = start(f"""
        class Stalling(chromasim.Colorer):
            def decide(self, decision):
                time.sleep(0.5)  # for the other thread to finish its run
                print("stalled", flush=True)
                {stall}
        try:
            chromasim.run(CALLS | {{"colorers": ["FF", Stalling]}}, threads={threads})
        except chromasim.Interrupted as stop:
            print(stop.results.path.exists())""")
    assert process.stdout.readline() == "stalled\n"
    process.send_signal(signal.SIGINT)
    assert output_of(process) == "True\n"


@pytest.mark.parametrize("method", ["replay", "animate"])
def test_ctrl_c_is_felt_in_a_replay(tmp_path, method):
    """The file is made to claim a warm-up that would take minutes."""
    chromasim.run(CALLS | {"traffic": {"model": "poisson", "rate": 0.001}}).save(tmp_path / "a.h5")
    with h5py.File(tmp_path / "a.h5", "r+") as file:
        file["point_warmup"][0] = 2 * 10**9
    process = start(f"""
        import signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(1)
        try:
            chromasim.Results("{tmp_path / 'a.h5'}").{method}()
        except KeyboardInterrupt:
            time.sleep(0.2)
            print(any(thread.name.endswith("(_work)") for thread in threading.enumerate()))""")
    assert output_of(process) == "False\n"


def test_a_file_that_is_read_on_demand_can_be_replayed(monkeypatch):
    monkeypatch.setattr(chromasim.results, "MOST_BYTES_IN_MEMORY", 0)
    results = run_with_seed(1)
    arrivals = results.data.arrivals
    assert (results.replay().event == "arrive").sum() > arrivals.sum() > 0
