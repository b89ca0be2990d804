"""Times whole processes side by side, and prints ratios."""

import json
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import h5py

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass
class Job:
    command: list
    cores: int = 1


@dataclass
class Cost:
    seconds: float
    mebibytes: float
    output: str

    def numbers(self):
        return [float(word) for word in self.output.split()]


class Bench:
    def __init__(self, programs, folder):
        self.programs = programs
        self.folder = folder
        self.studies = 0

    def program(self, name, *arguments, cores=1):
        return Job([self.programs / name, *arguments], cores)

    def script(self, name, *arguments):
        return Job([sys.executable, HERE / name, *arguments])

    def scenario(self, path, *options, threads=1):
        return self.program("chromasim", "run", path, "-o", "out.h5", "--force", "-j", threads,
                            *options, cores=threads)

    def study(self, keys, *options, threads=1):
        self.studies += 1
        path = self.folder / f"study{self.studies}.yaml"
        path.write_text(json.dumps(keys))
        return self.scenario(path, *options, threads=threads)

    def dataset(self, name):
        """Of the latest study."""
        with h5py.File(self.folder / "out.h5") as file:
            return file[name][:]

    def arrivals(self):
        return self.dataset("arrivals").sum()

    def events(self):
        return self.arrivals() + self.dataset("departures").sum()

    def once(self, job):
        """A job is held to its cores, so that no helper thread gets one for free."""
        cores = sorted(os.sched_getaffinity(0))[-job.cores:]
        command = ["/usr/bin/time", "-f", "%M", "-o", "peak", *map(str, job.command)]
        start = time.perf_counter()
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True,
                              preexec_fn=lambda: os.sched_setaffinity(0, cores))
        seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"{job.command} failed:\n{done.stderr}")
        return Cost(seconds, int((self.folder / "peak").read_text()) / 1024, done.stdout)

    def compare(self, *jobs, rounds=5):
        """The median cost of each job. They take turns, so that a slow spell hits all alike."""
        turns = [[self.once(job) for job in jobs] for _ in range(rounds)]
        return [Cost(statistics.median(cost.seconds for cost in costs),
                     max(cost.mebibytes for cost in costs), costs[0].output)
                for costs in zip(*turns)]


def show(what, value, at_most=None, at_least=None, detail=""):
    if at_most is not None:
        target, met = f"<= {at_most}", value <= at_most
    elif at_least is not None:
        target, met = f">= {at_least}", value >= at_least
    else:
        target, met = "", None
    verdict = {True: "met", False: "MISSED", None: ""}[met]
    print(f"{what:<64} {value:8.2f}  {target:<8} {verdict:<6}  {detail}", flush=True)


def show_ratio(what, one, other, **target):
    show(what, one / other, detail=f"{one:.3g} / {other:.3g}", **target)
