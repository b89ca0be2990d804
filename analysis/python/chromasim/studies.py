"""Runs studies, as the program's commands do."""

import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .errors import ColorerError, InputError, Interrupted
from .job import Job
from .native import core
from .results import Results, table_of, warn_each
from .source import Changes, FilePath, Scenario, Source
from .temporary import Folder, TemporaryResults
from .versions import versions_during_study


def thread_count(source: Source, threads: int | None) -> int:
    """0 stands for all cores. Python's parts would only wait for each other."""
    if threads is not None and not (isinstance(threads, int) and 1 <= threads <= 10_000):
        raise InputError(f"threads: expected a whole number from 1 to 10000, found {threads!r}")
    return threads or (1 if source.parts else 0)


def say(notes: list[str], doubts: list[str]) -> bool:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
    warn_each(doubts)
    return True


def results_of(file: Path | TemporaryResults, source: Source) -> Results:
    return Results(file, [part.given for part in source.parts], source.plugins)


def finished_runs(output: Path, source: Source) -> Results | None:
    """Those in the checkpoint of a study that has not ended."""
    checkpoint = output.with_name(output.name + ".checkpoint")
    folder = Folder()
    try:
        target = os.fsencode(TemporaryResults.path_in(folder))
        if checkpoint.exists() and core.save_partial(os.fsencode(checkpoint), target):
            return results_of(TemporaryResults.of(folder), source)
    except (InputError, RuntimeError, OSError):
        pass  # the failure that ended the study matters more, and may have the same cause
    folder.remove()
    return None


def run_into(output: Path, source: Source, job: Job,
             options: tuple[int, bool, bool, bool, bool]) -> None:
    """`options` are those of `core.run`. A failure takes the finished runs along, as `results`."""
    try:
        job.run(lambda: core.run(source, os.fsencode(output), *options, say, job.goes_on))
    except InputError as error:
        if "the code and data of" in str(error):
            raise InputError(f"{str(error).splitlines()[0]}\n  Pass force=True in place of resume "
                             "to start over, or trust_parts=True if no result changes.") from None
        raise
    except KeyboardInterrupt:
        interrupted = Interrupted("interrupted; `results` of this exception has finished runs")
        interrupted.results = finished_runs(output, source)
        raise interrupted from None
    except Exception as error:
        vars(error).setdefault("results", finished_runs(output, source))
        raise


def run(scenario: Scenario, set: Changes = None, *, threads: int | None = None,
        output: FilePath | None = None, resume: bool = False, force: bool = False,
        plugins: Sequence[FilePath] = (), progress: bool | None = None,
        trust_parts: bool = False) -> Results:
    """Runs a study, from a YAML file or a dict with the same keys.

    `set` changes dotted keys, as `--set` does. In either, a networkx graph or a DataFrame may stand
    for a file, and a class of your own for a colorer or a part of one. Without `output`, the file
    is temporary: see `Results.save`. Ctrl-C raises `Interrupted`, which holds the finished runs.
    `resume` refuses a study whose Python parts were edited since, unless you `trust_parts`.
    """
    source = Source(scenario, set, plugins)
    options = (thread_count(source, threads), bool(resume), bool(force), bool(trust_parts),
               output is None)
    job = Job(source, progress)
    if output is not None:
        with versions_during_study(source.parts) as source.versions:
            run_into(Path(output).absolute(), source, job, options)
        return results_of(Path(output), source)
    if resume:
        raise InputError("resume needs the `output` of the study to go on with")
    folder = Folder()
    try:
        run_into(TemporaryResults.path_in(folder), source, job, options)
    except BaseException:
        folder.remove()
        raise
    return results_of(TemporaryResults.of(folder), source)


def dimension(scenario: Scenario, set: Changes = None, *, blocking: float | None = None,
              coverage: float | None = None, first: int = 1, last: int = 10_000,
              threads: int | None = None, plugins: Sequence[FilePath] = (),
              progress: bool | None = None, load: bool = False,
              **target: float | None) -> Any:
    """A DataFrame of the fewest colors, from `first` to `last`, that meet one target; or with
    `load`, of the greatest load that does. A target is named after its measure, as in
    `blocking=0.02`, `throughput_p5=2` or `wait=0.5`."""
    given = {"blocking": blocking, "coverage": coverage, **target}
    levels = {name: level for name, level in given.items() if level is not None}
    if first < 1 or last < 1:
        raise InputError("first and last: expected at least 1 color")
    source = Source(scenario, set, plugins)
    count = thread_count(source, threads)
    job = Job(source, progress)

    def goes_on(what: str, share: float) -> bool:
        return job.goes_on(share, what)

    text, said = job.run(lambda: core.dimension(source, levels, load, first, last, count, goes_on))
    warn_each(said)
    return table_of(json.loads(text))


def conform(colorer: Any, plugins: Sequence[FilePath] = ()) -> None:
    """Puts a colorer, written as in a scenario, through the tests of `chromasim conform`. Raises
    `ColorerError` at a fault, and warns if it fails only under spectrum rules or SINR."""
    source = Source(plugins=plugins)
    entry = source.plain(colorer, "colorer")
    if isinstance(entry, str) and source.parts and source.parts[0].role != "all":
        entry = {source.parts[0].role: entry}
    with source.own_errors():
        if fault := core.find_fault(source, json.dumps(entry), False):
            raise ColorerError(fault)
    if fault := core.find_fault(source, json.dumps(entry), True):
        warn_each([f"it is not for spectrum rules or SINR: {fault}"])
