"""`run` and its kin give what the program gives."""

import gc
import io
import json
import os
import signal
import subprocess
import sys
import threading
import warnings

import networkx
import numpy as np
import pandas
import pytest

import chromasim
from harness import BASE, BUILD, ROOT, same_data
from studies import CALLS, KINDS

pytestmark = pytest.mark.filterwarnings("ignore:too few calls", "ignore:the recorded periods")


def printed(work, *command):
    return pandas.read_csv(io.StringIO(work.call(*command, "--format", "csv").stdout),
                           float_precision="round_trip")


@pytest.mark.parametrize("kind", KINDS)
def test_the_data_are_the_programs(work, kind):
    expected = work.run_file(work.write("study.yaml", json.dumps(KINDS[kind])), "--set", "seed=7")
    for scenario in (KINDS[kind], work.folder / "study.yaml"):
        chromasim.run(scenario, set={"seed": np.int64(7)}, threads=2).save(work.folder / "own.h5")
        assert same_data(work.data("own.h5"), expected)


def test_the_tables_are_the_programs(work):
    keys = BASE | {"sweep": {"colors": [3, 4]}}
    work.run(**keys)
    results = chromasim.run(keys | {"sweep": {"colors": range(3, 5)}})
    for table, command in [(results.summary(), ["summary", "study.h5"]),
                           (results.summary("LF"), ["summary", "study.h5", "--versus", "LF"]),
                           (chromasim.compare(work.folder / "study.h5"), ["compare", "study.h5"]),
                           (chromasim.dimension(keys, coverage=0.9),
                            ["dimension", "study.yaml", "--coverage", 0.9])]:
        pandas.testing.assert_frame_equal(table, printed(work, *command), check_dtype=False)
    events = results.replay("LF", point=1)
    lines = work.replay("LF", point=1).splitlines()[1:]
    assert list(events.event) == [line.split(",")[1] for line in lines]


def test_dimension_takes_any_target_and_seeks_the_load(work):
    work.write("study.yaml", json.dumps(KINDS["queue"]))
    expected = printed(work, "dimension", "study.yaml", "--gave-up", 0.1, "--load")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        table = chromasim.dimension(KINDS["queue"], gave_up=0.1, load=True)
    pandas.testing.assert_frame_equal(table, expected, check_dtype=False)
    with pytest.raises(chromasim.InputError, match="give one target"):
        chromasim.dimension(CALLS, patience=1)


def test_results_outlive_nothing_that_they_need():
    results = chromasim.run(CALLS)
    data, folder = results.data, results.path.parent
    del results
    gc.collect()
    assert not folder.exists() and data.arrivals.sum() > 0


def test_figures_and_notebooks_keep_text_as_text():
    name = "<b>$x^$"
    results = chromasim.run(CALLS | {"colorers": [{"name": name, "preset": "FF"}]})
    assert "&lt;b&gt;$x^$" in results._repr_html_()
    assert results.plot()._repr_png_().startswith(b"\x89PNG")
    with pytest.raises(chromasim.InputError, match="expected auto or one of"):
        results.plot("pie")


def test_a_networkx_graph_keeps_its_names_and_order(work):
    graph = networkx.cycle_graph(["z", "a <&> b", (1, 2), 7, "é"])
    graph.add_node("alone")
    keys = {"colors": 2, "graph": graph, "traffic": {"model": "reveal", "order": "given"},
            "colorers": ["FF"]}
    results = chromasim.run(keys)
    assert list(results.data.site_name[0].values) == list(map(str, graph))
    assert list(results.data.site_blocked.values.ravel()) == [0, 0, 0, 0, 1, 0]
    results.save(work.folder / "study.h5")
    assert "arrive,6,alone" in work.replay("FF")


def test_a_networkx_graph_brings_separations():
    graph = networkx.Graph([("a", "b", {"weight": 3}), ("b", "c", {"weight": 2})])
    graph.add_node("d")
    events = chromasim.run({"colors": 9, "colorers": ["FF"],
                            "graph": {"model": "file", "path": graph, "separations": True},
                            "traffic": {"model": "reveal", "order": "given"}}).replay()
    assert list(events[events.event == "color"].value) == ["1", "4", "1", "1"]


def test_data_frames_stand_for_files(work):
    sites, calls = (ROOT / f"scenarios/town-{name}.csv" for name in ("sites", "calls"))
    keys = {"colors": 2, "colorers": ["FF"], "periods": None, "replications": 1,
            "graph": {"model": "sites", "path": str(sites), "radius": 900},
            "traffic": {"model": "trace", "path": str(calls), "period_length": 600}}
    expected = work.run(**keys)
    events = work.replay("FF")
    results = chromasim.run(keys, set={"graph.path": pandas.read_csv(sites, index_col=0),
                                       "traffic.path": pandas.read_csv(calls)})
    results.save(work.folder / "study.h5")
    assert same_data(work.data(), expected) and work.replay("FF") == events


def test_timestamps_and_lengths_of_time_are_understood():
    calls = pandas.DataFrame({"start": pandas.date_range("2025-03-01", periods=3, freq="60s"),
                              "duration": pandas.to_timedelta([1.5] * 3, unit="min"), "site": "A"})
    data = chromasim.run({"colors": 1, "traffic": calls, "colorers": ["FF"]}).data
    assert data.blocked.sum() == 1


@pytest.mark.parametrize("call, cause", [
    (lambda: chromasim.run(CALLS | {"colros": 3}), "did you mean 'colors'"),
    (lambda: chromasim.run("missing.yaml"), "missing.yaml"),
    (lambda: chromasim.run(CALLS, set={"traffic.erlangs": -1}), "traffic.erlangs"),
    (lambda: chromasim.run(CALLS | {"colorers": [object]}), "must derive"),
    (lambda: chromasim.run(CALLS, threads=0), "threads"),
    (lambda: chromasim.run(CALLS, output=__file__), "exists"),
    (lambda: chromasim.run(CALLS | {"traffic": pandas.DataFrame({"a": [1]})}), "<table 1>:1"),
    (lambda: chromasim.dimension(CALLS), "one target"),
    (lambda: chromasim.replay(__file__), "test_studies.py"),
    (lambda: chromasim.compare(__file__), "test_studies.py")])
def test_bad_input_raises_one_type(call, cause):
    with pytest.raises(chromasim.InputError, match=cause):
        call()


def test_ctrl_c_keeps_the_finished_runs(work):
    """The signal comes from a Python thread, so the study must have released the GIL."""
    keys = BASE | {"colorers": ["FF"], "replications": 1, "sweep": {"periods": [10**5, 3 * 10**7]}}
    checkpoint = work.folder / "own.h5.checkpoint"

    def interrupt():
        while not checkpoint.exists() or checkpoint.stat().st_size < 10**6:
            pass
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as stop:
        chromasim.run(keys, output=work.folder / "own.h5", threads=2)
    with pytest.warns(UserWarning, match="partial"):
        assert list(stop.value.results.summary().replications) == [1, 0]


def test_a_progress_bar_shows_when_asked(capsys):
    chromasim.run(CALLS, progress=True)
    assert "%|" in capsys.readouterr().err


def test_a_plugin_loads():
    script = ("import chromasim, sys\n"
              f"keys = {BASE | {'colorers': [{'fit': 'offset'}]}}\n"
              "print(int(chromasim.run(keys, plugins=sys.argv[1:]).data.colored.max()))")
    done = subprocess.run([sys.executable, "-c", script, BUILD / "plugins/libcomponent.so"],
                          capture_output=True, text=True)
    assert int(done.stdout or 0) > 10, done.stderr


@pytest.mark.parametrize("separations", [False, True])
@pytest.mark.parametrize("nodes", [(5, 3, 1), ("1", "01", "1.0"), ('a"\n', " a", "#")])
def test_weights_follow_the_order_of_a_graphs_nodes(nodes, separations):
    graph = {"model": "file", "path": networkx.path_graph(nodes), "separations": separations}
    data = chromasim.run(CALLS | {"graph": graph, "traffic": {"model": "poisson", "erlangs": 2,
                                                              "weights": [1, 0, 0]}}).data
    assert list(data.site_name[0].values) == list(map(str, nodes))
    assert list(data.site_arrivals.values.ravel() > 0) == [True, False, False]


def test_a_separation_that_is_no_whole_number_is_refused_with_its_edge():
    graph = networkx.Graph([("a", "b", {"weight": 0.5})])
    with pytest.raises(chromasim.InputError, match="from 'a' to 'b'"):
        chromasim.run(CALLS | {"graph": {"model": "file", "path": graph, "separations": True}})


def test_a_large_graph_is_kept_as_briefly_as_an_edge_list():
    graph = networkx.gnm_random_graph(10**4, 10**5, seed=1)
    data = chromasim.run(CALLS | {"graph": graph, "periods": 1, "warmup": 0}).data
    plain = "\n".join(networkx.generate_edgelist(graph, data=False))
    assert len(str(data.input_text.values[0])) < 1.5 * len(plain)


@pytest.mark.parametrize("kind", ["lines", "bars", "tradeoff", "classes"])
def test_a_logarithmic_axis_stays_readable_and_marks_zeros_as_bounds(kind):
    """A trace fixes the blocked calls: 100 with one color, a single one with two, and then none."""
    calls = pandas.DataFrame({"start": [*(i / 2 for i in range(200)), 50.1], "duration": 0.9})
    traffic = {"model": "trace", "path": calls, "classes": [{"width": 1}, {"width": 1}]}
    results = chromasim.run({"graph": {"model": "hex-grid", "rows": 1, "columns": 1},
                             "traffic": traffic, "colorers": ["FF"], "replications": 2,
                             "periods": 100, "sweep": {"colors": [1, 2, 3]}})
    panels = results.plot(kind, measure="blocking", log=True).axes
    along = "x" if kind == "bars" else "y"
    assert all(getattr(panel, f"get_{along}lim")()[0] > 1e-4 for panel in panels)
    bounds = [value for panel in panels for line in panel.lines if line.get_marker() in ("v", "<")
              for value in getattr(line, f"get_{along}data")()]
    summary = results.summary()
    assert summary.filter(regex="^blocking.*_high").iloc[2].isin(bounds).any()


def test_tables_and_figures_start_no_program():
    script = f"""
import sys
import chromasim, matplotlib.font_manager  # which may list the system's fonts
results = chromasim.run({CALLS!r})
started = []
sys.addaudithook(lambda event, arguments: started.append(arguments) if event in (
    "subprocess.Popen", "os.exec", "os.posix_spawn", "os.system") else None)
assert len(results.summary()) == len(results.compare()) == 1
assert results.plot().axes[0].get_xlabel() == "blocking probability"
assert results.plot("graph").axes and "blocking" in results._repr_html_()
assert not [arguments for arguments in started if "chromasim" in str(arguments)], started
"""
    subprocess.run([sys.executable, "-B", "-c", script], check=True)


def test_tables_and_figures_take_lists_in_one_text_and_numpy_numbers():
    results = chromasim.run(CALLS | {"sweep": {"colors": [8, 12], "traffic.erlangs": [1, 2]}})
    keys = ["colors", "traffic.erlangs"]
    groups = results.compare(",".join(keys))[keys]
    assert groups.values.tolist() == [[8, 1], [8, 2], [12, 1], [12, 2]]
    figure = results.plot("graph", points=np.arange(1), period=np.int64(2), replication=np.int64(0))
    assert "period 2" in figure.axes[0].get_title()
    for wrong in ({"period": 2.5}, {"replication": 0.7}, {"replication": 2**64}):
        with pytest.raises(chromasim.InputError, match="expected"):
            results.plot("graph", **wrong)
