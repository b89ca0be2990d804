"""A study's results, as tables and figures."""

import contextlib
import io
import json
import math
import os
import pickle
import shutil
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas
import xarray

from .animation import Animation
from .dataset import load
from .errors import InputError
from .files import staged
from .job import Job
from .library import ask
from .lock import LIBRARY_LOCK
from .native import core
from .source import FilePath, Source
from .study import Study
from .temporary import TemporaryResults

MOST_BYTES_IN_MEMORY = 2**27


def table_of(rows: list[dict[str, Any]]) -> Any:
    return pandas.DataFrame([{name: math.nan if value is None else value
                              for name, value in row.items()} for row in rows])


def warn_each(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message.removeprefix("warning: "), stacklevel=3)


def pickled_parts(parts: Sequence[Any]) -> list[bytes]:
    """Leaves out those that cannot be pickled, such as a lambda. Only a replay needs them."""
    kept = []
    for part in parts:
        with contextlib.suppress(pickle.PicklingError, AttributeError, TypeError):
            kept.append(pickle.dumps(part))
    return kept


def unpickle_results(file: Path | TemporaryResults, parts: list[bytes],
                     plugins: Sequence[FilePath]) -> "Results":
    known = []
    for part in parts:
        with contextlib.suppress(AttributeError, ImportError):  # this process lacks its class
            known.append(pickle.loads(part))
    return Results(file, known, plugins)


class Results:
    """A results file. `parts` and `plugins` are those that its study ran with, for `replay`.

    It may be copied, pickled, inherited by a fork and shared by threads. A pickle holds all of a
    temporary file, and only the path of any other.
    """

    def __init__(self, path: FilePath | TemporaryResults, parts: Sequence[Any] = (),
                 plugins: Sequence[FilePath] = ()) -> None:
        self._file: Path | TemporaryResults = (path if isinstance(path, TemporaryResults)
                                               else Path(path).absolute())
        self._parts = parts
        self._plugins = plugins
        self._data: xarray.Dataset | None = None

    @property
    def path(self) -> Path:
        """A temporary file goes with this object and its copies."""
        return self._file.path if isinstance(self._file, TemporaryResults) else self._file

    @property
    def data(self) -> xarray.Dataset:
        """What `chromasim.load` gives."""
        with LIBRARY_LOCK:
            if self._data is None:
                self._data = load(self.path)
                if self._data.nbytes <= MOST_BYTES_IN_MEMORY:
                    self._data.load().close()
                elif isinstance(self._file, TemporaryResults):
                    self._file.folder().keep_until_exit()  # it is read on demand
            return self._data

    @data.setter
    def data(self, data: xarray.Dataset) -> None:
        self._data = data

    def __reduce__(self) -> tuple[Any, ...]:
        return unpickle_results, (self._file, pickled_parts(self._parts), self._plugins)

    def __copy__(self) -> "Results":
        return Results(self._file, self._parts, self._plugins)

    def __deepcopy__(self, copies: object) -> "Results":
        return self.__copy__()  # the file never changes

    def summary(self, versus: str | None = None) -> Any:
        """A DataFrame with a row for each point and colorer, with 95% intervals. With `versus`, of
        the paired differences from that colorer."""
        rows, said = ask(str(self.path), "summary", versus=str(versus or ""))
        warn_each(said)
        return table_of(rows)

    def table(self, format: str = "table", *, show: str | Sequence[str] = (),
              versus: str | None = None, wide: bool = False) -> str:
        """The summary as `chromasim summary` prints it: a "table" for a terminal, "latex" or
        "markdown". `show` names its measures, and `wide` gives each colorer a column."""
        shown = show.split(",") if isinstance(show, str) else list(show)
        text, said = ask(str(self.path), "table", format=format, shown=shown, wide=bool(wide),
                         versus=str(versus or ""))
        warn_each(said)
        return str(text)

    def sites(self) -> Any:
        """A DataFrame with a row for each point, colorer and site, which goes by its name. It has
        the site's arrivals and blocked calls in all replications, and any mean throughput."""
        with LIBRARY_LOCK:
            study = Study(str(self.path))
            with study.data:
                return table_of(study.site_rows())

    def compare(self, by: str | Sequence[str] = ()) -> Any:
        """A DataFrame of the ARPDs across the points, grouped by these swept keys."""
        listed = by if isinstance(by, str) else ",".join(by)
        keys = [key.strip() for key in listed.split(",") if key.strip()]
        rows, said = ask(str(self.path), "comparison", by=keys)
        warn_each(said)
        return table_of(rows)

    def _simulate(self, colorer: str, point: int, replication: int, snapshot: int,
                  inputs: FilePath = "") -> str:
        """A run's event log, or its graph at the end of the period `snapshot` unless that is 0."""
        source = Source(plugins=self._plugins, parts=self._parts)
        job = Job(source)
        try:
            text, said = job.run(lambda: core.replay(
                source, os.fsencode(self.path), point, colorer, replication, snapshot,
                os.fspath(inputs), job.goes_on))
        except InputError as error:
            if "unknown preset" in str(error) or "python:" in str(error):
                raise InputError(f"{error}\n  If it was written in Python, open the results with "
                                 "chromasim.Results(path, parts=[...]).") from None
            raise
        warn_each(said)
        return str(text)

    def replay(self, colorer: str = "", point: int = 0, replication: int = 0,
               inputs: FilePath = "") -> Any:
        """Simulates one run again, and gives its events as a DataFrame."""
        if point < 0 or replication < 0:
            raise InputError("points and replications count from 0")
        text = self._simulate(colorer, point, replication, 0, inputs)
        events = pandas.read_csv(io.StringIO(text), dtype={"user": "UInt64", "value": str},
                                 keep_default_na=False, na_values={"user": ""},
                                 converters={"time": json.loads})  # which keeps every digit
        # The program guards names that a spreadsheet would run.
        events["value"] = events["value"].str.replace(r"^'(?=[-+=@\t\r])", "", regex=True)
        return events

    def animate(self, colorers: str | Sequence[str] = (), point: int = 0, replication: int = 0, *,
                first: int = 1, last: int | None = None, inputs: FilePath = "") -> Animation:
        """Plays the periods from `first` to `last`, as `chromasim animate` does."""
        if min(point, replication) < 0 or first < 1 or (last is not None and last < 1):
            raise InputError("points and replications count from 0, and periods from 1")
        names = [colorers] if isinstance(colorers, str) else list(colorers)
        source = Source(plugins=self._plugins, parts=self._parts)
        job = Job(source)
        html, said = job.run(lambda: core.animate(source, os.fsencode(self.path), names, point,
                                                  replication, first, last or 0, os.fspath(inputs),
                                                  job.goes_on))
        warn_each(said)
        return Animation(html)

    def plot(self, kind: str = "auto", *, measure: str | None = None, x: str | None = None,
             log: bool = False, colorers: Sequence[str] = (), points: Sequence[int] = (),
             replication: int = 0, period: int | None = None, title: str = "",
             xlabel: str | None = None, ylabel: str | None = None,
             labels: Mapping[str, str] | None = None, size: tuple[float, float] | None = None,
             style: str = "screen", overlay: bool = False) -> Any:
        """A matplotlib Figure, as `chromasim plot` draws it. `labels` gives other names to
        colorers, cases and swept keys, and `size` is in inches."""
        from .figures import draw
        from .figures.finishing import checked_size
        from .figures.style import Options

        plugins = [os.fspath(plugin) for plugin in self._plugins]
        options = Options(measure, x, log, replication, period, plugins, overlay, title, xlabel,
                          ylabel, checked_size(size), style)
        with LIBRARY_LOCK:
            study = Study(str(self.path), self._simulate if self._parts else None)
            with study.data:
                study.choose(list(colorers), list(points))
                study.rename(dict(labels or {}))
                figure = draw(study, kind, options)
        warn_each(study.warnings_of_drawn())
        return figure

    def save(self, path: FilePath) -> None:
        """Copies the file. One that is there already is replaced, once the copy is whole."""
        with staged(path) as file:
            shutil.copyfile(self.path, file)

    def __repr__(self) -> str:
        return f"chromasim.Results({json.dumps(str(self.path))})"

    def _repr_html_(self) -> str:
        from .report import summary_html

        with LIBRARY_LOCK:
            study = Study(str(self.path))
            with study.data:
                return summary_html(study)


def compare(results: Results | FilePath, by: str | Sequence[str] = ()) -> Any:
    """As `Results.compare`, for a path too."""
    return (results if isinstance(results, Results) else Results(results)).compare(by)


def replay(results: Results | FilePath, colorer: str = "", point: int = 0, replication: int = 0,
           inputs: FilePath = "") -> Any:
    """As `Results.replay`, for a path too."""
    own = results if isinstance(results, Results) else Results(results)
    return own.replay(colorer, point, replication, inputs)
