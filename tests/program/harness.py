"""Drives the built program as a user would, in a folder of its own."""

import contextlib
import csv
import io
import json
import os
import subprocess
import time
from pathlib import Path

import h5py
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CHROMASIM_BUILD", ROOT / "build/release"))
PROGRAM = str(BUILD / "bin/chromasim")
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the public data are not here")

COUNTS = ("present", "colored", "changes", "arrivals", "departures", "blocked")
BASE = {
    "colors": 4,
    "graph": {"model": "erdos-renyi", "density": 0.3},
    "traffic": {"model": "fixed-rate", "users": 20, "rate": 3},
    "periods": 12,
    "replications": 4,
    "colorers": ["LF", "LF+10TS"],
}


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def dimacs(vertices, edges):
    """DIMACS text for edges whose vertices count from 0."""
    return f"p edge {vertices} {len(edges)}\n" + "".join(f"e {a + 1} {b + 1}\n" for a, b in edges)


def same_data(one, other):
    return one.keys() == other.keys() and all(np.array_equal(one[key], other[key], equal_nan=True)
                                              for key in one)


class WorkDir:
    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def scenario(self, **keys):
        """Writes study.yaml: BASE with these keys changed, and those that are None left out."""
        chosen = {key: value for key, value in {**BASE, **keys}.items() if value is not None}
        return self.write("study.yaml", json.dumps(chosen, ensure_ascii=False))

    def call(self, *arguments, status=0, **options):
        """With a `status` of None, any will do."""
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, text=True,
                              capture_output=True, timeout=600, **options)
        assert status is None or done.returncode == status, done.stderr
        return done

    def start(self, *arguments):
        return subprocess.Popen([PROGRAM, *map(str, arguments), "--quiet"], cwd=self.folder)

    def wait_for_size(self, name, size, process):
        """Until the file has grown that large, or the process has ended."""
        while process.poll() is None:
            with contextlib.suppress(FileNotFoundError):
                if (self.folder / name).stat().st_size >= size:
                    return
            time.sleep(0.001)

    def refuse(self, *arguments):
        """The message for bad input, which must leave no file behind."""
        before = set(self.folder.iterdir())
        done = self.call(*arguments, status=2)
        assert done.stdout == ""
        assert set(self.folder.iterdir()) == before
        return done.stderr

    def run_file(self, scenario, *arguments):
        self.call("run", scenario, "-o", "study.h5", "--force", "--quiet", *arguments)
        return self.data()

    def run(self, *arguments, **keys):
        return self.run_file(self.scenario(**keys), *arguments)

    def warnings(self, *arguments, **keys):
        """What `run` says on standard error."""
        return self.call("run", self.scenario(**keys), "-o", "study.h5", "--force",
                         *arguments).stderr

    def data(self, name="study.h5"):
        """Every dataset that a run fills, but for the time taken."""
        with h5py.File(self.folder / name) as file:
            return {key: file[key][:] for key in file if file[key].ndim == 4}

    def summary(self, *arguments, name="study.h5"):
        return json.loads(self.call("summary", name, "--format", "json", *arguments).stdout)

    def replay(self, colorer, point=0, replication=0):
        return self.call("replay", "study.h5", "--point", point, "--colorer", colorer,
                         "--replication", replication).stdout

    def attribute(self, name):
        with h5py.File(self.folder / "study.h5") as file:
            return file.attrs[name]

    def dataset(self, name):
        with h5py.File(self.folder / "study.h5") as file:
            return file[name][:]

    def site_blocking(self):
        """Of the first point and colorer."""
        blocked, arrivals = (self.dataset(name)[0, 0].sum(axis=0)
                             for name in ("site_blocked", "site_arrivals"))
        return list(blocked / arrivals)

    def graph_facts(self, path, *options):
        return json.loads(self.call("graph", path, "--format", "json", *options).stdout)
