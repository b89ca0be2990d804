"""What figures know of a study."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

import numpy

from .dataset import load
from .errors import InputError
from .library import ask

Row = dict[str, Any]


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
    """`snapshot(colorer, point, replication, period)` simulates a run again, and gives its graph as
    JSON. It is needed only for a study with parts that are written in Python."""

    def __init__(self, path: str,
                 snapshot: Callable[[str, int, int, int], str] | None = None) -> None:
        self.path = path
        self.snapshot = snapshot
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the figure itself says if it is partial
            self.data = load(path)
        self.title = str(self.data.attrs["title"])
        self.partial = bool(self.data.attrs["partial"])
        self.all_colorers = [str(name) for name in self.data["colorer"].values]
        self.colorers = self.all_colorers
        self.points = list(range(self.data.sizes["point"]))
        self.warnings: list[str] = []
        # The measures that have been drawn, and the user's own words for colorers, cases and keys.
        self.drawn: set[str] = set()
        self.renamed: dict[str, str] = {}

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

    def ask(self, kind: str, **options: Any) -> Any:
        answer, said = ask(self.path, kind, **options)
        lines = [f"warning: {line}" for line in said]
        self.warnings += [line for line in lines if line not in self.warnings]
        return answer

    def warnings_of_drawn(self) -> list[str]:
        """Leaves out those that begin with the name of a measure that has not been drawn."""
        others = set(vars(self).get("summary", [{}])[0]) - self.drawn
        hidden = tuple(f"warning: {name}: " for name in others if f"{name}_low" in others)
        return [line for line in self.warnings if not line.startswith(hidden)]

    def rename(self, names: dict[str, str]) -> None:
        swept = [self.data[name] for name in self.data.attrs["swept"].split()]
        known = [*self.all_colorers, *self.key_labels,
                 *(str(text) for key in swept if key.dtype.kind in "OU" for text in key.values)]
        for name in names.keys() - set(known):
            raise InputError(f"--label: expected one of {', '.join(dict.fromkeys(known))} before "
                             f"the =, found {name!r}")
        self.renamed = names

    def name_of(self, value: object) -> str:
        """How a figure shows a colorer, or a swept key's value."""
        return self.renamed.get(value, value) if isinstance(value, str) else value_text(value)

    @cached_property
    def key_labels(self) -> dict[str, list[str]]:
        """Each swept key in words, and its unit."""
        return dict(self.ask("key_labels"))

    def axis_label(self, axis: Axis) -> str:
        labels = []
        for key in axis.keys:
            words, unit = self.key_labels.get(key, (key, ""))
            labels.append(self.renamed.get(key, f"{words} ({unit})" if unit else words))
        return ", ".join(labels)

    def setting_text(self, key: str, value: object) -> str:
        """As in "offered load: 10 Erlangs per site"."""
        words, unit = (self.renamed[key], "") if key in self.renamed else self.key_labels[key]
        if key == "label":
            return self.name_of(value)
        if value == 1:
            unit = re.sub(r"^(channel|period|cell|degree|Erlang|change|download)s", r"\1", unit)
        return f"{words}: {self.name_of(value)} {unit if isinstance(value, Real) else ''}".rstrip()

    @cached_property
    def summary(self) -> list[Row]:
        points = set(self.points)
        return [row for row in self.ask("summary", versus="")
                if row["colorer"] in self.colorers and row["point"] in points]

    @cached_property
    def comparison(self) -> list[Row]:
        if len(self.points) < self.data.sizes["point"]:
            raise InputError("--point: this kind of figure is taken across all points")
        return [row for row in self.ask("comparison", by=[])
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
        if "label" in cases and len({row["label"] for row in rows}) == len(
                {tuple(row[key] for key in cases) for row in rows}):
            cases = ("label",)
        sweep = [Axis((key["long_name"],)) for key in varied if not key["in_cases"]]
        return ([Axis(cases)] if cases else []) + sweep

    def point_label(self, point: int) -> str:
        """Its swept keys. A `label` stands for all that the cases vary."""
        swept = [self.data[name] for name in self.data.attrs["swept"].split()]
        values = {key.attrs["long_name"]: key.values[point:].item(0) for key in swept}
        if values.get("label"):
            swept = [key for key in swept
                     if key.attrs["long_name"] == "label" or not key.attrs["in_cases"]]
        names = [key.attrs["long_name"] for key in swept]
        return ", ".join(filter(None, (self.setting_text(name, values[name]) for name in names)))

    def short_labels(self, points: list[int]) -> list[str]:
        """For each point, the swept keys that it takes to tell these apart, in the order given."""
        labels: list[tuple[str, ...]] = [() for _ in points]
        for name in self.data.attrs["swept"].split():
            key = self.data[name]
            dotted = key.attrs["long_name"]
            longer = [(*label, self.setting_text(dotted, key.values[point:].item(0)))
                      for label, point in zip(labels, points)]
            labels = longer if len(set(longer)) > len(set(labels)) else labels
        return [", ".join(label) for label in labels]

    def site_names(self, point: int) -> list[str]:
        count = int(self.data["point_sites"][point])
        names = [""] * count
        if count > 0 and "site_name" in self.data:
            site_set = int(self.data["point_site_set"][point])
            names = list(self.data["site_name"].values[site_set, :count])
        return [str(name or number) for number, name in enumerate(names, 1)]

    def site_rows(self) -> list[Row]:
        if "site_arrivals" not in self.data:
            raise InputError("this study has no sites")
        totals = {name: self.data[f"site_{name}"].sum("replication").values
                  for name in ("arrivals", "blocked")}
        with numpy.errstate(invalid="ignore", divide="ignore"):
            totals["blocking"] = totals["blocked"] / totals["arrivals"]
        if "site_throughput" in self.data:
            totals["throughput"] = self.data["site_throughput"].mean("replication").values
        return [{"point": point, "colorer": colorer, "site": site,
                 **{name: values[point, turn, position] for name, values in totals.items()}}
                for point in self.points for turn, colorer in enumerate(self.all_colorers)
                for position, site in enumerate(self.site_names(point))]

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
        name = wanted or str(self.ask("main_measure", points=self.points))
        self.drawn.add(name)
        return name
