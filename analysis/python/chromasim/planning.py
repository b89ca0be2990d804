"""Channel plans, as `chromasim plan` makes them."""

import json
import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas

from .errors import InputError, Interrupted
from .files import publish
from .job import Job
from .native import core
from .source import Changes, FilePath, Scenario, Source, table_text
from .studies import say, thread_count


@dataclass(frozen=True)
class Score:
    """How good a plan is. `broken_rules` has a sentence for each violation. The throughputs are
    the mean, the geometric mean and the fifth percentile in Mbit/s, if the scenario has them."""

    interference: float
    violations: int
    unserved: int
    changes: int
    broken_rules: list[str] = field(repr=False)
    throughput: float | None = None
    throughput_geomean: float | None = None
    throughput_p5: float | None = None

    @staticmethod
    def of(facts: dict[str, Any]) -> "Score":
        return Score(**{name: facts[name] for name in Score.__dataclass_fields__ if name in facts})


class Plan(Score):
    """A new plan. `table` has a row for each user, and `before` is the score of today's.

    For a single scan, `ranking` has every channel of each band, the best first.
    """

    def __init__(self, json_text: str, csv_text: str) -> None:
        self._facts = json.loads(json_text)
        self._csv = csv_text
        super().__init__(**vars(Score.of(self._facts)))
        self.before = Score.of(self._facts["before"])
        self.change_price: float = self._facts["change_price"]

    @cached_property
    def table(self) -> pandas.DataFrame:
        table = pandas.DataFrame(self._facts["users"]).astype({"channel": "Int64", "was": "Int64"})
        return table.drop(columns=["x", "y", "floor"])

    @cached_property
    def tradeoff(self) -> pandas.DataFrame:
        columns = ["changes", "interference", "violations", "unserved"]
        columns += [name for name in self._facts if name.startswith("throughput")]
        return pandas.DataFrame(self._facts["tradeoff"], columns=columns)

    @cached_property
    def ranking(self) -> pandas.DataFrame:
        return pandas.DataFrame(self._facts.get("ranking", []))

    def save(self, path: FilePath, force: bool = False) -> None:
        """Writes the CSV of `chromasim plan -o`."""
        if os.path.lexists(path) and not force:
            raise InputError(f"{os.fspath(path)} exists; pass force=True to replace it")
        publish(Path(path), self._csv.encode())

    def plot(self) -> Any:
        """The map before and after, and the trade-off if the plan was made with one."""
        from .figures.plans import plan_figure
        return plan_figure(self._facts)


def plan(source: Scenario, set: Changes = None, *, current: Any = None,
         max_changes: int | None = None, change_price: float | None = None,
         seconds: float | None = None, min_signal: float | None = None, tradeoff: bool = False,
         threads: int | None = None, progress: bool | None = None) -> Plan:
    """Plans the network of a scenario, of a COST 259 file, or of Wi-Fi scans.

    `current` has today's channels: a file, a DataFrame or an earlier `Plan`. With `min_signal`, it
    may lower powers until the stations get that many dBm. With `tradeoff`, it also finds the best
    plans with fewer and more changes. Ctrl-C raises `Interrupted`, whose `plan` is the best so far.
    """
    if max_changes is not None and not (max_changes >= 0 and float(max_changes).is_integer()):
        raise InputError(f"max_changes: expected a whole number from 0, found {max_changes!r}")
    network = Source(source, set)
    current = current.table if isinstance(current, Plan) else current
    if isinstance(current, pandas.DataFrame):
        current = network.keep(table_text(current), "current plan")
    job = Job(network, progress)
    limit = None if max_changes is None else min(int(max_changes), 2**31)
    answers: list[tuple[str, str, list[str], list[str]]] = []
    try:
        job.run(lambda: answers.append(core.plan(
            network, os.fsencode(current or ""), limit, change_price, seconds, min_signal,
            thread_count(network, threads), bool(tradeoff), job.goes_on)))
    except KeyboardInterrupt:
        interrupted = Interrupted("interrupted; `plan` of this exception is the best so far")
        interrupted.plan = Plan(*answers[0][:2]) if answers else None
        raise interrupted from None
    json_text, csv_text, notes, doubts = answers[0]
    found = Plan(json_text, csv_text)
    if found.violations and max_changes != 0:
        doubts.append(f"no legal plan was found: {found.broken_rules[0]}; see `broken_rules`")
    say(notes, doubts)
    return found
