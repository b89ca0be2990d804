"""What figures know of a study. All statistics come from the program, so that they agree."""

import json
import subprocess
import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .dataset import load
from .errors import InputError

Row = dict[str, Any]


def ask(program: str, path: str, command: str, *options: str) -> tuple[Any, list[str]]:
    """The JSON that a command prints for these results, and its warnings."""
    done = subprocess.run([program, command, *options, "--", path], check=False,
                          capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode != 0:
        raise InputError(done.stderr.removeprefix("error: ").strip())
    return json.loads(done.stdout), done.stderr.splitlines()


def value_text(value: object) -> str:
    if value is None or value != value:
        return "–"
    return f"{value:.10g}" if isinstance(value, float) else str(value)


@dataclass(frozen=True)
class Axis:
    """A swept key, or several that change together in `cases`."""

    keys: tuple[str, ...]

    @property
    def label(self) -> str:
        return ", ".join(self.keys)

    def value(self, row: Row) -> Any:
        if len(self.keys) == 1:
            return row[self.keys[0]]
        return ", ".join(value_text(row[key]) for key in self.keys)

    def values(self, rows: list[Row]) -> list[Any]:
        """Each once: numbers in rising order, anything else as it comes."""
        values = list(dict.fromkeys(self.value(row) for row in rows))
        return sorted(values) if self.is_numeric(rows) else values

    def is_numeric(self, rows: list[Row]) -> bool:
        return all(isinstance(self.value(row), (int, float)) for row in rows)


class Study:
    def __init__(self, program: str, path: str) -> None:
        self.program = program
        self.path = path
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the figure itself says if it is partial
            self.data = load(path)
        self.title = str(self.data.attrs["title"])
        self.partial = bool(self.data.attrs["partial"])
        self.all_colorers = [str(name) for name in self.data["colorer"].values]
        self.colorers = self.all_colorers
        self.points = list(range(self.data.sizes["point"]))
        self.warnings: list[str] = []

    def choose(self, colorers: list[str], points: list[int]) -> None:
        """Narrows what is drawn. An empty list means all."""
        if any(point not in self.points for point in points):
            raise InputError(f"--point: expected 0 to {self.points[-1]}")
        by_name = {name.lower(): name for name in self.all_colorers}
        chosen = [name if name in self.all_colorers else by_name.get(name.lower(), name)
                  for name in colorers]
        for name in set(chosen) - set(self.all_colorers):
            known = ", ".join(self.all_colorers)
            raise InputError(f"--colorer: expected one of {known}, found {name!r}")
        self.colorers = list(dict.fromkeys(chosen)) or self.colorers
        self.points = sorted(set(points)) or self.points

    def ask(self, command: str, *options: str) -> Any:
        answer, said = ask(self.program, self.path, command, *options)
        self.warnings += [line for line in said if line not in self.warnings]
        return answer

    @cached_property
    def summary(self) -> list[Row]:
        points = set(self.points)
        return [row for row in self.ask("summary", "--format=json")
                if row["colorer"] in self.colorers and row["point"] in points]

    @cached_property
    def comparison(self) -> list[Row]:
        if len(self.points) < self.data.sizes["point"]:
            raise InputError("--point: this kind of figure is taken across all points")
        return [row for row in self.ask("compare", "--format=json")
                if row["colorer"] in self.colorers]

    @cached_property
    def classes(self) -> dict[str, str]:
        """Each class of users, with the column of the summary that is its blocking."""
        names = map(str, self.data["class"].values) if "class" in self.data.coords else []
        columns = [name for name in self.summary[0]
                   if name.startswith("blocking_") and not name.endswith(("_low", "_high"))]
        return dict(zip(names, columns))

    def axes(self, rows: list[Row]) -> list[Axis]:
        """Those along which `rows` differ."""
        swept = [self.data[name].attrs for name in self.data.attrs["swept"].split()]
        varied = [key for key in swept if len({row.get(key["long_name"]) for row in rows}) > 1]
        cases = tuple(key["long_name"] for key in varied if key["in_cases"])
        sweep = [Axis((key["long_name"],)) for key in varied if not key["in_cases"]]
        return ([Axis(cases)] if cases else []) + sweep

    def point_label(self, point: int) -> str:
        keys = [self.data[name] for name in self.data.attrs["swept"].split()]
        return ", ".join(f"{key.attrs['long_name']} = {value_text(key.values[point:].item(0))}"
                         for key in keys)

    def has_flag(self, name: str) -> bool:
        return bool(self.data[name].values[self.points].all())

    @property
    def is_benchmark(self) -> bool:
        """Whether its points are many instances, which are judged together."""
        return not self.has_flag("point_steady") and any(
            (len(axis.keys) > 1 or axis.label.endswith(".path"))
            and len(axis.values(self.summary)) > 12 for axis in self.axes(self.summary))

    def measure(self, wanted: str | None) -> str:
        """The column of the summary by that name, or the one that says the most."""
        columns = list(self.summary[0])
        known = [name for name in columns[columns.index("replications") + 1:]
                 if not name.endswith(("_low", "_high")) and name != "partial"]
        if wanted is not None and wanted not in known:
            raise InputError(f"--measure: expected one of {', '.join(known)}, found {wanted!r}")
        if wanted is not None:
            return wanted
        if "ratio_bound" in known:
            return "ratio"
        if "impaired" in known and not self.data["point_admits"].values[self.points].any():
            return "impaired"
        if self.has_flag("point_continuous"):
            return "blocking"
        return "colored" if self.has_flag("point_steady") else "final"
