"""Runs studies, as the program's commands do."""

import json
import os
import shutil
import sys
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .errors import ColorerError, InputError, Interrupted
from .native import core
from .results import Results, table_of, warn_each
from .source import Changes, FilePath, Scenario, Source


def progress_bar(wanted: bool | None) -> Any:
    """Unasked, it shows in a notebook or a terminal, once the work has taken half a second."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # without widgets, a notebook gets a bar of text
        from tqdm.auto import tqdm

    shown = "ipykernel" in sys.modules or sys.stderr.isatty() if wanted is None else wanted
    return tqdm(total=1, disable=not shown, leave=False, delay=0 if wanted else 0.5,
                bar_format="{l_bar}{bar}| {remaining} left")


def thread_count(source: Source, threads: int | None) -> int:
    """0 stands for all cores. Python's parts would only wait for each other."""
    if threads is not None and not (isinstance(threads, int) and 1 <= threads <= 10_000):
        raise InputError(f"threads: expected a whole number from 1 to 10000, found {threads!r}")
    return threads or (1 if source.parts else 0)


def say(notes: list[str], doubts: list[str]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
    warn_each(doubts)


def finished_runs(output: Path, source: Source) -> Results | None:
    checkpoint = output.with_name(output.name + ".checkpoint")
    if not checkpoint.exists():
        return None
    results = Results(Path(tempfile.mkdtemp(prefix="chromasim-"), "partial.h5"),
                      [part.given for part in source.parts], source.plugins)
    results._own_folder()
    core.save_partial(os.fsencode(checkpoint), os.fsencode(results.path))
    return results


def run_into(output: Path, source: Source, threads: int, resume: bool, force: bool,
             progress: bool | None) -> None:
    with progress_bar(progress) as bar:
        def show(share: float) -> None:
            bar.update(min(share, 1) - bar.n)

        try:
            with source.own_errors():
                core.run(source, os.fsencode(output), threads, resume, force, say, show)
        except KeyboardInterrupt as stop:
            if source.errors and not isinstance(source.errors[0], KeyboardInterrupt):
                raise source.errors[0] from None
            interrupted = Interrupted(str(stop) or "interrupted")
            if "No run was finished" not in str(stop):
                interrupted.results = finished_runs(output, source)
            raise interrupted from None


def run(scenario: Scenario, set: Changes = None, *, threads: int | None = None,
        output: FilePath | None = None, resume: bool = False, force: bool = False,
        plugins: Sequence[FilePath] = (), progress: bool | None = None) -> Results:
    """Runs a study, from a YAML file or a dict with the same keys.

    `set` changes dotted keys, as `--set` does. In either, a networkx graph or a DataFrame may stand
    for a file, and a class of your own for a colorer, an order or a fit. Without `output`, the file
    is temporary: see `Results.save`. Ctrl-C raises `Interrupted`, which holds the finished runs.
    """
    source = Source(scenario, set, plugins)
    count = thread_count(source, threads)
    if resume and output is None:
        raise InputError("resume needs the `output` of the study to go on with")
    folder = tempfile.mkdtemp(prefix="chromasim-") if output is None else None
    results = Results(output or Path(folder or "", "results.h5"),
                      [part.given for part in source.parts], plugins)
    try:
        run_into(results.path, source, count, resume, force, progress)
    except BaseException:
        if folder is not None and not os.listdir(folder):
            shutil.rmtree(folder)
        raise
    if folder is not None:
        results._own_folder()
    return results


def dimension(scenario: Scenario, set: Changes = None, *, blocking: float | None = None,
              coverage: float | None = None, first: int = 1, last: int = 10_000,
              threads: int | None = None, plugins: Sequence[FilePath] = (),
              progress: bool | None = None) -> Any:
    """A DataFrame of the fewest colors, from `first` to `last`, that meet one of the targets."""
    if first < 1 or last < 1:
        raise InputError("first and last: expected at least 1 color")
    source = Source(scenario, set, plugins)
    with progress_bar(progress) as bar, source.own_errors():
        def show(colors: int, share: float) -> None:
            bar.set_description(f"{colors} colors", refresh=False)
            bar.update(min(share, 1) - bar.n)

        text, said = core.dimension(source, blocking, coverage, first, last,
                                    thread_count(source, threads), show)
    warn_each(said)
    return table_of(json.loads(text))


def conform(colorer: Any, plugins: Sequence[FilePath] = ()) -> None:
    """Puts a colorer, written as in a scenario, through the tests of `chromasim conform`. Raises
    `ColorerError` at a fault, and warns if it fails only under spectrum rules or SINR."""
    source = Source(plugins=plugins)
    entry = source.plain(colorer, "colorers")
    if isinstance(entry, str) and source.parts and source.parts[0].role != "all":
        entry = {source.parts[0].role: entry}
    with source.own_errors():
        if fault := core.find_fault(source, json.dumps(entry), False):
            raise ColorerError(fault)
    if fault := core.find_fault(source, json.dumps(entry), True):
        warn_each([f"it is not for spectrum rules or SINR: {fault}"])
