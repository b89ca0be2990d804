"""What figures know of a study."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Any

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
    def __init__(self, path: str) -> None:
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

    def ask(self, kind: str, **options: Any) -> Any:
        answer, said = ask(self.path, kind, **options)
        lines = [f"warning: {line}" for line in said]
        self.warnings += [line for line in lines if line not in self.warnings]
        return answer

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
        keys = [key.attrs | {"value": value_text(key.values[point:].item(0))} for key in swept]
        labels = [key["value"] for key in keys if key["long_name"] == "label" and key["value"]]
        return ", ".join(labels + [f"{key['long_name']} = {key['value']}" for key in keys
                                   if not (labels and key["in_cases"])])

    def short_labels(self, points: list[int]) -> list[str]:
        """For each point, the swept keys that it takes to tell these apart, in the order given."""
        labels: list[tuple[str, ...]] = [() for _ in points]
        for name in self.data.attrs["swept"].split():
            key = self.data[name]
            ending = key.attrs["long_name"].split(".")[-1]
            prefix = "" if ending == "label" else f"{ending} = "
            longer = [(*label, prefix + value_text(key.values[point:].item(0)))
                      for label, point in zip(labels, points)]
            labels = longer if len(set(longer)) > len(set(labels)) else labels
        return [", ".join(label) for label in labels]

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
        if "throughput" in known:
            return "throughput"
        if "wait" in known and "overloaded" in known:
            return "wait"
        if "downtime" in known and self.has_flag("point_always_on"):
            return "downtime"
        if "interference" in known:
            revealed = self.has_flag("point_revealed")
            return "final_interference" if revealed else "interference"
        if "impaired" in known and not self.data["point_admits"].values[self.points].any():
            return "impaired"
        if self.has_flag("point_continuous"):
            return "blocking"
        if "point_revealed" in self.data:
            return "final" if self.data["point_revealed"].values[self.points].any() else "colored"
        return "colored" if self.has_flag("point_steady") else "final"
