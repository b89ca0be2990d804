"""What we assume of the system around us: libraries, links, signals and other tools' files."""

import gzip
import hashlib
import os
import shutil
import signal
import subprocess
import time

import h5py
import pytest
import xarray

from harness import PROGRAM, ROOT, dimacs, rows, same_data

PATH = dimacs(3, [(0, 1), (1, 2)])
FROM_FILE = {"graph": {"model": "file", "path": "g.col"}}
NO_PROVIDER = """openssl_conf = start
[start]
providers = providers
[providers]
null = null
[null]
activate = 1
"""


def test_checksums_need_no_openssl_provider(work):
    work.write("g.col", PATH)
    environment = os.environ | {"OPENSSL_CONF": work.write("openssl.cnf", NO_PROVIDER)}
    work.call("run", work.scenario(**FROM_FILE), env=environment)
    assert work.attribute("input_checksums").startswith(hashlib.sha256(PATH.encode()).hexdigest())


def test_shards_whose_checksums_failed_are_not_merged(work):
    work.write("g.col", PATH)
    for index in range(2):
        work.call("run", work.scenario(**FROM_FILE), "--shard", f"{index}/2", "-o", f"{index}.h5")
        with h5py.File(work.folder / f"{index}.h5", "r+") as file:
            file.attrs["input_checksums"] = "0" * 64 + "  g.col\n"
    assert "zeros" in work.refuse("merge", "0.h5", "1.h5", "-o", "all.h5")


def test_the_solver_ignores_its_environment_variables(work):
    plain = work.run(colorers=["OPT"], colors=5, replications=2, periods=30,
                     graph={"model": "erdos-renyi", "density": 0.35},
                     traffic={"model": "fixed-rate", "users": 40, "rate": 8})
    tuned = {"CADICAL_PHASE": "0", "CADICAL_SEED": "5", "CADICAL_REVERSE": "1", "CADICAL_WALK": "0"}
    work.call("run", "study.yaml", "-o", "tuned.h5", env=os.environ | tuned)
    assert same_data(plain, work.data("tuned.h5"))
    assert work.attribute("solver_version").startswith("CaDiCaL ")


@pytest.mark.parametrize("exists", [True, False])
def test_results_go_through_a_link(work, exists):
    target = work.folder / work.write("store/real.h5", "earlier")
    if not exists:
        target.unlink()
    (work.folder / "study.h5").symlink_to("store/real.h5")
    data = work.run()
    assert (work.folder / "study.h5").is_symlink() and same_data(data, work.data("store/real.h5"))


def test_a_closed_pipe_leaves_no_temporary_file(work):
    with work.start("run", work.scenario(periods=2000, replications=10**5)) as process:
        work.wait_for_size("study.h5.checkpoint", 50_000, process)
        process.terminate()
    temporary = work.folder / "tmp"
    temporary.mkdir()
    with subprocess.Popen([PROGRAM, "export", "study.h5"], cwd=work.folder, stdout=subprocess.PIPE,
                          env=os.environ | {"TMPDIR": str(temporary)}) as process:
        process.stdout.readline()
        process.stdout.close()
    assert process.returncode == -signal.SIGPIPE and not list(temporary.iterdir())


def test_a_terminated_merge_leaves_no_file(work):
    scenario = work.scenario(periods=1, replications=50_000, colorers=["FF"],
                             traffic={"model": "fixed-rate", "users": 1, "rate": 1})
    for index in range(2):
        work.call("run", scenario, "--shard", f"{index}/2", "-o", f"{index}.h5")
    before = set(work.folder.iterdir())
    with work.start("merge", "0.h5", "1.h5", "-o", "all.h5") as process:
        while set(work.folder.iterdir()) == before and process.poll() is None:
            time.sleep(0.001)
        process.terminate()
    # On a busy machine the signal may come too late.
    assert set(work.folder.iterdir()) - {work.folder / "all.h5"} == before


def test_graphml_may_have_a_namespace_prefix(work):
    path = work.write("g.graphml", """<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
        <g:graph><g:node id="a"><y:node id="drawing"/></g:node><g:node id="b"/><g:node id="c"/>
        <g:edge source="a" target="b"/></g:graph></g:graphml>""")
    facts = work.graph_facts(path)
    assert (facts["vertices"], facts["edges"]) == (3, 1)


def test_gzip_may_end_in_zeros_but_in_nothing_else(work):
    packed = gzip.compress(PATH.encode())
    assert work.graph_facts(work.write("g.gz", packed + bytes(512)))["edges"] == 2
    assert "damaged" in work.refuse("graph", work.write("g.gz", packed + b"\0\0more"))


@pytest.mark.parametrize("header", ["|", ">-", "|2 # a remark"])
def test_a_block_scalar_may_hold_tabs(work, header):
    starter = (ROOT / "scenarios/starter.yaml").read_text()
    note = f"x-note: {header}\n  one\n  \ttwo [\n"
    work.call("check", work.write("s.yaml", note + starter))
    assert "tabs" in work.refuse("check", work.write("s.yaml", note + "x-map:\n\tkey: 1\n"))


def test_results_may_have_a_user_block(work):
    work.run()
    work.write("note.txt", "a remark")
    subprocess.run(["h5jam", "-i", "study.h5", "-u", "note.txt", "-o", "jammed.h5"],
                   cwd=work.folder, check=True)
    assert work.summary(name="jammed.h5") == work.summary()


@pytest.mark.parametrize("cut", [{"period": slice(5)}, {"point": [1]}, {"colorer": 0},
                                 {"replication": [0, 2]}, {"period": slice(None, None, -1)}])
def test_results_that_xarray_cut_down_are_named_so(work, cut):
    work.run(sweep={"colors": [3, 4]})
    with xarray.open_dataset(work.folder / "study.h5") as data:
        data.isel(cut).to_netcdf(work.folder / "cut.h5")
    message = work.refuse("summary", "cut.h5")
    assert "xarray" in message and "damaged" not in message


def arpds(folder, name):
    return [row["arpd"] for row in rows(folder.call("compare", name, "--format", "csv").stdout)]


def test_release_1_files_get_the_corrected_measures(work):
    """Both files hold the study in their attribute `scenario`, whose users leave if blocked."""
    with h5py.File(ROOT / "tests/data/leave-1.h5") as file:
        work.run_file(work.write("study.yaml", file.attrs["scenario"]))
    for name in ("leave-1.h5", "leave-1.checkpoint"):
        shutil.copy(ROOT / "tests/data" / name, work.folder)
        for old, new in zip(work.summary(name=name), work.summary(), strict=True):
            assert new.items() <= old.items()
        assert arpds(work, name) == arpds(work, "study.h5")


def test_release_2_files_open_whole(work):
    """Both files hold the study in their attribute `scenario`, which has classes and outages."""
    with h5py.File(ROOT / "tests/data/outages-2.h5") as file:
        expected = work.run_file(work.write("study.yaml", file.attrs["scenario"]))
    for name in ("outages-2.h5", "outages-2.checkpoint"):
        shutil.copy(ROOT / "tests/data" / name, work.folder)
        exported = rows(work.call("export", name).stdout)
        assert all([int(row[series]) for row in exported] == list(expected[series].ravel())
                   for series in ("colored", "blocked", "cut_off"))
        assert arpds(work, name) == arpds(work, "study.h5")
        assert "do not allow for rare or long outages" in work.call("summary", name).stderr


def test_release_1s_sequential_recoloring_with_a_hold_is_warned_of(work):
    for hold in (0, 2):
        work.run(colorers=[{"preset": "LF+SR", "hold": hold}])
        assert "ignored" not in work.call("summary", "study.h5").stderr
        with h5py.File(work.folder / "study.h5", "r+") as file:
            file.attrs["chromasim_version"] = "1.0.0"
        assert ("ignored `hold`" in work.call("summary", "study.h5").stderr) == (hold > 0)
