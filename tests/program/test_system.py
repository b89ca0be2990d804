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


def test_checksums_need_no_openssl_provider(shop):
    shop.write("g.col", PATH)
    environment = os.environ | {"OPENSSL_CONF": shop.write("openssl.cnf", NO_PROVIDER)}
    shop.call("run", shop.scenario(**FROM_FILE), env=environment)
    assert shop.attribute("input_checksums").startswith(hashlib.sha256(PATH.encode()).hexdigest())


def test_shards_whose_checksums_failed_are_not_merged(shop):
    shop.write("g.col", PATH)
    for index in range(2):
        shop.call("run", shop.scenario(**FROM_FILE), "--shard", f"{index}/2", "-o", f"{index}.h5")
        with h5py.File(shop.folder / f"{index}.h5", "r+") as file:
            file.attrs["input_checksums"] = "0" * 64 + "  g.col\n"
    assert "zeros" in shop.refuse("merge", "0.h5", "1.h5", "-o", "all.h5")


def test_the_solver_ignores_its_environment_variables(shop):
    plain = shop.run(colorers=["OPT"], colors=5, replications=2, periods=30,
                     graph={"model": "erdos-renyi", "density": 0.35},
                     traffic={"model": "fixed-rate", "users": 40, "rate": 8})
    tuned = {"CADICAL_PHASE": "0", "CADICAL_SEED": "5", "CADICAL_REVERSE": "1", "CADICAL_WALK": "0"}
    shop.call("run", "study.yaml", "-o", "tuned.h5", env=os.environ | tuned)
    assert same_data(plain, shop.data("tuned.h5"))
    assert shop.attribute("solver_version").startswith("CaDiCaL ")


@pytest.mark.parametrize("exists", [True, False])
def test_results_go_through_a_link(shop, exists):
    target = shop.folder / shop.write("store/real.h5", "earlier")
    if not exists:
        target.unlink()
    (shop.folder / "study.h5").symlink_to("store/real.h5")
    data = shop.run()
    assert (shop.folder / "study.h5").is_symlink() and same_data(data, shop.data("store/real.h5"))


def test_a_closed_pipe_leaves_no_temporary_file(shop):
    with shop.start("run", shop.scenario(periods=2000, replications=10**5)) as process:
        shop.wait_for_size("study.h5.checkpoint", 50_000, process)
        process.terminate()
    temporary = shop.folder / "tmp"
    temporary.mkdir()
    with subprocess.Popen([PROGRAM, "export", "study.h5"], cwd=shop.folder, stdout=subprocess.PIPE,
                          env=os.environ | {"TMPDIR": str(temporary)}) as process:
        process.stdout.readline()
        process.stdout.close()
    assert process.returncode == -signal.SIGPIPE and not list(temporary.iterdir())


def test_a_terminated_merge_leaves_no_file(shop):
    scenario = shop.scenario(periods=1, replications=50_000, colorers=["FF"],
                             traffic={"model": "fixed-rate", "users": 1, "rate": 1})
    for index in range(2):
        shop.call("run", scenario, "--shard", f"{index}/2", "-o", f"{index}.h5")
    before = set(shop.folder.iterdir())
    with shop.start("merge", "0.h5", "1.h5", "-o", "all.h5") as process:
        while set(shop.folder.iterdir()) == before and process.poll() is None:
            time.sleep(0.001)
        process.terminate()
    # On a busy machine the signal may come too late.
    assert set(shop.folder.iterdir()) - {shop.folder / "all.h5"} == before


def test_graphml_may_have_a_namespace_prefix(shop):
    path = shop.write("g.graphml", """<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
        <g:graph><g:node id="a"><y:node id="drawing"/></g:node><g:node id="b"/><g:node id="c"/>
        <g:edge source="a" target="b"/></g:graph></g:graphml>""")
    facts = shop.graph_facts(path)
    assert (facts["vertices"], facts["edges"]) == (3, 1)


def test_gzip_may_end_in_zeros_but_in_nothing_else(shop):
    packed = gzip.compress(PATH.encode())
    assert shop.graph_facts(shop.write("g.gz", packed + bytes(512)))["edges"] == 2
    assert "damaged" in shop.refuse("graph", shop.write("g.gz", packed + b"\0\0more"))


@pytest.mark.parametrize("header", ["|", ">-", "|2 # a remark"])
def test_a_block_scalar_may_hold_tabs(shop, header):
    starter = (ROOT / "scenarios/starter.yaml").read_text()
    note = f"x-note: {header}\n  one\n  \ttwo [\n"
    shop.call("check", shop.write("s.yaml", note + starter))
    assert "tabs" in shop.refuse("check", shop.write("s.yaml", note + "x-map:\n\tkey: 1\n"))


def test_results_may_have_a_user_block(shop):
    shop.run()
    shop.write("note.txt", "a remark")
    subprocess.run(["h5jam", "-i", "study.h5", "-u", "note.txt", "-o", "jammed.h5"],
                   cwd=shop.folder, check=True)
    assert shop.summary(name="jammed.h5") == shop.summary()


@pytest.mark.parametrize("cut", [{"period": slice(5)}, {"point": [1]}, {"colorer": 0},
                                 {"replication": [0, 2]}])
def test_results_that_xarray_cut_down_are_named_so(shop, cut):
    shop.run(sweep={"colors": [3, 4]})
    with xarray.open_dataset(shop.folder / "study.h5") as data:
        data.isel(cut).to_netcdf(shop.folder / "cut.h5")
    message = shop.refuse("summary", "cut.h5")
    assert "xarray" in message and "damaged" not in message


def arpds(folder, name):
    return [row["arpd"] for row in rows(folder.call("compare", name, "--format", "csv").stdout)]


def test_release_1_files_get_the_corrected_measures(shop):
    """Both files hold the study in their attribute `scenario`, whose users leave if blocked."""
    with h5py.File(ROOT / "tests/data/leave-1.h5") as file:
        shop.run_file(shop.write("study.yaml", file.attrs["scenario"]))
    for name in ("leave-1.h5", "leave-1.checkpoint"):
        shutil.copy(ROOT / "tests/data" / name, shop.folder)
        for old, new in zip(shop.summary(name=name), shop.summary(), strict=True):
            assert new.items() <= old.items()
        assert arpds(shop, name) == arpds(shop, "study.h5")
