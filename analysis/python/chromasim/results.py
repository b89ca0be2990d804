"""A study's results, as tables and figures."""

import atexit
import io
import json
import math
import os
import shutil
import warnings
import weakref
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas
import xarray

from .animation import Animation
from .dataset import load
from .errors import InputError
from .native import core, program
from .source import FilePath, Source
from .study import Study, ask

MOST_BYTES_IN_MEMORY = 2**27


def table_of(rows: list[dict[str, Any]]) -> Any:
    return pandas.DataFrame([{name: math.nan if value is None else value
                              for name, value in row.items()} for row in rows])


def warn_each(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message.removeprefix("warning: "), stacklevel=3)


class Results:
    """A results file. `parts` and `plugins` are those that its study ran with, for `replay`."""

    def __init__(self, path: FilePath, parts: Sequence[Any] = (),
                 plugins: Sequence[FilePath] = ()) -> None:
        self.path = Path(path).absolute()
        self._parts = parts
        self._plugins = plugins
        self._remove_folder: weakref.finalize | None = None

    def _own_folder(self) -> None:
        """Its folder is temporary, and goes when it does."""
        self._remove_folder = weakref.finalize(self, shutil.rmtree, self.path.parent, True)

    @cached_property
    def data(self) -> xarray.Dataset:
        """What `chromasim.load` gives."""
        data = load(self.path)
        if data.nbytes <= MOST_BYTES_IN_MEMORY:
            data.load().close()
        elif self._remove_folder is not None and self._remove_folder.detach():
            atexit.register(shutil.rmtree, self.path.parent, True)  # it is read on demand
        return data

    def _ask(self, command: str, *options: str) -> tuple[Any, list[str]]:
        answer, said = ask(program(), str(self.path), command, "--format=json", *options)
        return table_of(answer), said

    def summary(self, versus: str | None = None) -> Any:
        """A DataFrame with a row for each point and colorer, with 95% intervals. With `versus`, of
        the paired differences from that colorer."""
        table, said = self._ask("summary", *[f"--versus={versus}"] * (versus is not None))
        warn_each(said)
        return table

    def compare(self, by: str | Sequence[str] = ()) -> Any:
        """A DataFrame of the ARPDs across the points, grouped by these swept keys."""
        keys = [by] if isinstance(by, str) else by
        table, said = self._ask("compare", *(f"--by={key}" for key in keys))
        warn_each(said)
        return table

    def replay(self, colorer: str = "", point: int = 0, replication: int = 0,
               inputs: FilePath = "") -> Any:
        """Simulates one run again, and gives its events as a DataFrame."""
        if point < 0 or replication < 0:
            raise InputError("points and replications count from 0")
        source = Source(plugins=self._plugins, parts=self._parts)
        with source.own_errors():
            text, said = core.replay(source, os.fsencode(self.path), point, colorer, replication,
                                     os.fspath(inputs))
        warn_each(said)
        events = pandas.read_csv(io.StringIO(text), dtype={"user": "UInt64", "value": str},
                                 keep_default_na=False, na_values={"user": ""},
                                 float_precision="round_trip")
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
        with source.own_errors():
            html, said = core.animate(source, os.fsencode(self.path), names, point, replication,
                                      first, last or 0, os.fspath(inputs))
        warn_each(said)
        return Animation(html)

    def plot(self, kind: str = "auto", *, measure: str | None = None, x: str | None = None,
             log: bool = False, colorers: Sequence[str] = (), points: Sequence[int] = (),
             replication: int = 0, period: int | None = None, title: str = "") -> Any:
        """A matplotlib Figure, as `chromasim plot` draws it."""
        from .figures import draw
        from .figures.style import Options

        study = Study(program(), str(self.path))
        study.choose(list(colorers), list(points))
        plugins = [os.fspath(plugin) for plugin in self._plugins]
        options = Options(measure, x, log, replication, period, plugins)
        with study.data:
            figure = draw(study, kind, options, title)
        warn_each(study.warnings)
        return figure

    def save(self, path: FilePath) -> None:
        """Copies the file. One that is there already is replaced, once the copy is whole."""
        target = Path(os.path.realpath(path))
        staged = target.with_name(f".chromasim-{os.getpid()}.tmp")
        try:
            shutil.copyfile(self.path, staged)
            staged.replace(target)
        finally:
            staged.unlink(missing_ok=True)

    def __repr__(self) -> str:
        return f"chromasim.Results({json.dumps(str(self.path))})"

    def _repr_html_(self) -> str:
        from .report import summary_html

        study = Study(program(), str(self.path))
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
