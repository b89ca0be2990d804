"""The results file, as other tools see it, and the tables made from it."""

import re
import shutil
import subprocess

import h5py
import numpy as np
import pytest
import xarray

from harness import BUILD, COUNTS, ROOT, rows

T_17 = 2.1098156  # the tabulated 97.5% quantile of Student's t with 17 degrees of freedom


@pytest.fixture
def shipped(work):
    printed = work.call("run", ROOT / "scenarios/permanent-regime.yaml")
    assert all(line.startswith("warning: ") for line in printed.stderr.splitlines())
    assert "LF+10TS" in printed.stdout
    return work.folder / "permanent-regime.h5"


def test_h5py_finds_the_summary(work, shipped):
    with h5py.File(shipped) as file:
        assert file.attrs["format_version"] == 1
        assert file.attrs["seed"] == "1"
        assert list(file["period"]) == list(range(1, 16))
        assert file["colored"].compression == "gzip"
        assert file["colored"].dtype == np.int32
        names = list(file["colorer"].asstr())
        for row in work.summary(name=shipped):
            run = {key: file[key][row["point"], names.index(row["colorer"])] for key in COUNTS}
            means = run["colored"].mean(axis=1)
            assert row["traffic.rate"] == file["traffic_rate"][row["point"]]
            assert row["replications"] == 18
            assert row["colored"] == pytest.approx(means.mean())
            if means.std() > 0:
                margin = T_17 * means.std(ddof=1) / np.sqrt(18)
                assert row["colored"] - row["colored_low"] == pytest.approx(margin)
            assert row["final"] == pytest.approx(run["colored"][:, -1].mean())
            assert row["changes"] == pytest.approx(run["changes"].sum() / 18)
            assert row["coverage"] == pytest.approx(run["colored"].sum() / run["present"].sum())
            assert row["blocking"] == pytest.approx(run["blocked"].sum() / run["arrivals"].sum())


def test_xarray_finds_the_summary(work, shipped):
    with xarray.open_dataset(shipped) as data:
        assert data.colored.dims == ("point", "colorer", "replication", "period")
        means = data.colored.mean(["replication", "period"]).swap_dims(point="traffic_rate")
        for row in work.summary(name=shipped):
            found = means.sel(traffic_rate=row["traffic.rate"], colorer=row["colorer"])
            assert float(found) == pytest.approx(row["colored"])


def test_ncdump_finds_the_summary(work, shipped):
    text = subprocess.run(["ncdump", shipped], text=True, capture_output=True, check=True).stdout
    assert "int colored(point, colorer, replication, period)" in text
    values = re.search(r"\n colored =([^;]*);", text).group(1).split(",")
    means = np.array(values, dtype=int).reshape(60, -1).mean(axis=1)
    assert list(means) == pytest.approx([row["colored"] for row in work.summary(name=shipped)])


def test_short_runs_are_padded_and_exported_without_the_padding(work):
    data = work.run(cases=[{"periods": 3, "replications": 1}, {"periods": 5, "replications": 2}])
    assert (data["present"][0, :, 0] == [20, 20, 20, -1, -1]).all()
    assert (data["present"][0, :, 1] == -1).all()
    exported = rows(work.call("export", "study.h5").stdout)
    assert len(exported) == 2 * (3 + 2 * 5)
    for row in exported:
        place = (int(row["point"]), ["LF", "LF+10TS"].index(row["colorer"]),
                 int(row["replication"]), int(row["period"]) - 1)
        assert [int(row[key]) for key in COUNTS] == [data[key][place] for key in COUNTS]
    assert work.summary()[0]["coverage"] == data["colored"][0, 0, 0, :3].sum() / 60


def test_names_stay_text(work):
    names = ["=1+1", 'a,"b"', "<b>é\\"]
    work.run(colorers=[{"name": name, "preset": "LF"} for name in names])
    assert [row["colorer"] for row in work.summary()] == names
    for command in (["summary", "study.h5", "--format", "csv"], ["export", "study.h5"]):
        found = {row["colorer"] for row in rows(work.call(*command).stdout)}
        assert found == {"'=1+1", *names[1:]}


def test_a_file_that_another_tool_rewrote_still_reads(work):
    work.run()
    expected = work.summary()
    subprocess.run(["nccopy", "-d0", "study.h5", "copy.h5"], cwd=work.folder, check=True)
    assert work.summary(name="copy.h5") == expected


def test_bad_results_get_one_clear_line(work):
    work.run()
    whole = (work.folder / "study.h5").read_bytes()
    work.write("cut.h5", whole[:len(whole) // 2])
    h5py.File(work.folder / "foreign.h5", "w").close()
    with h5py.File(work.folder / "study.h5", "r+") as file:
        file.attrs["format_version"] = 2
    for name, cause in [("cut.h5", "truncated"), ("foreign.h5", "not Chromasim's"),
                        ("study.h5", "format version 2"), ("study.yaml", "not an HDF5 file"),
                        ("absent.h5", "No such file")]:
        message = work.refuse("summary", name)
        assert name in message and cause in message and message.count("\n") == 1


def test_a_stored_file_of_format_1_still_opens_whole(work):
    """The file is never made anew. It has every dataset that a grid can have."""
    shutil.copy(ROOT / "tests/data/format-1.h5", work.folder / "study.h5")
    data = work.data()
    names = ["FF", "PACK+CHAIN", "OPT"]
    exported = rows(work.call("export", "study.h5").stdout)
    assert len(exported) == 3 * 2 * (3 + 5)
    for row in exported:
        place = (int(row["point"]), names.index(row["colorer"]), int(row["replication"]),
                 int(row["period"]) - 1)
        for key in data.keys() - {"site_arrivals", "site_blocked"}:
            assert float(row[key] or -1) == data[key][place]
    assert work.summary()[3]["colored"] == pytest.approx(data["colored"][1, 0].mean())
    assert work.call("replay", "study.h5", "--point", 1, "--colorer", "FF").stderr == ""
    if BUILD.name != "sanitize":  # Python cannot load a library that is built for the sanitizers
        work.call("report", "study.h5")
