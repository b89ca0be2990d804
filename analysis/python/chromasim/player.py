"""What all environments share: a scenario, the traffic that each episode meets, and copies."""

import copy
import math
import numbers
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from .errors import InputError
from .native import core
from .observation import Buffers
from .parts import Colorer
from .results import warn_each
from .source import Changes, Scenario, Source

Baseline = str | Colorer | type[Colorer]
Compiled = TypeVar("Compiled")


def open_scenario(scenario: Scenario, changes: Changes, point: int,
                  make: Callable[[Source], Compiled]) -> tuple[Source, Compiled]:
    """An environment's scenario may leave out `colorers`."""
    if point < 0:
        raise InputError("points count from 0")
    source = Source(scenario, changes)
    try:
        with source.own_errors():
            return source, make(source)
    except InputError as error:
        if "colorers: it is missing" not in str(error):
            raise
    source = Source(scenario, dict(changes or {}) | {"colorers": ["FF"]})
    with source.own_errors():
        return source, make(source)


def checked_price(name: str, price: Any) -> float:
    if isinstance(price, bool) or not (isinstance(price, numbers.Real)
                                       and 0 <= float(price) < math.inf):
        raise InputError(f"{name}: expected a number of at least 0, found {price!r}")
    return float(price)


def refuse_rendering(render_mode: str | None) -> None:
    if render_mode is not None:
        raise InputError(f"render_mode: expected None, found {render_mode!r}")


@dataclass(frozen=True)
class Traffic:
    """Which run an episode is. Before the first, the replication is -1."""

    seed: int = 0
    replication: int = -1

    def after_reset(self, seed: int | None) -> "Traffic":
        """Replication 0 of a new seed, or else the next replication. If no seed was ever given,
        one is drawn, and not sooner, so that forks differ too."""
        if seed is None and self.replication >= 0:
            return Traffic(self.seed, self.replication + 1)
        if seed is not None and not 0 <= seed < 2**64:
            raise InputError(f"seed: expected 0 to 2^64 - 1, found {seed}")
        return Traffic(secrets.randbits(64) if seed is None else int(seed), 0)


@dataclass(frozen=True)
class Rules:
    """The arguments of `core.Episodes` after the source."""

    point: int
    version: int = 0
    reward: str | None = None
    move_price: float | None = None
    every_handoff: bool = False

    def episodes(self, source: Source) -> "core.Episodes":
        price = None if self.move_price is None else checked_price("move_price", self.move_price)
        return core.Episodes(source, self.point, self.version == 1, str(self.reward or ""), price,
                             bool(self.every_handoff))


class Player:
    """The episodes of one point of a scenario, in which a step is one user.

    A copy or a pickle holds the actions so far, and takes them again on the same traffic.
    """

    def __init__(self, scenario: Scenario, changes: Changes, rules: Rules, count: int) -> None:
        if rules.point < 0 or count < 1:
            raise InputError("points count from 0, and there must be at least one environment")
        self.rules = rules
        self.source, self.episodes = open_scenario(scenario, changes, rules.point, rules.episodes)
        warn_each(self.episodes.warnings)
        self.traffics = [Traffic(self.episodes.seed)] * count
        self._resume([b""] * count)

    def _resume(self, actions: list[bytes]) -> None:
        self.buffers = Buffers(len(actions), self.episodes.colors, self.episodes.sites,
                               self.rules.version)
        self.episodes.attach(self.buffers)
        for index, traffic in enumerate(self.traffics):
            if traffic.replication >= 0:
                self.episodes.reset(index, traffic.seed, traffic.replication)
                self.episodes.repeat(index, actions[index])

    def _actions(self) -> list[bytes]:
        return [self.episodes.actions(index) if traffic.replication >= 0 else b""
                for index, traffic in enumerate(self.traffics)]

    def __getstate__(self) -> tuple[Any, ...]:
        return self.source, self.rules, self.traffics, self._actions()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.source, self.rules, self.traffics, actions = state
        self.episodes = self.rules.episodes(self.source)
        self._resume(actions)

    def __deepcopy__(self, copies: object) -> "Player":
        """It shares the scenario, which is then not read again."""
        twin = object.__new__(Player)
        twin.source, twin.rules, twin.traffics = self.source, self.rules, copy.copy(self.traffics)
        twin.episodes = self.episodes.copy()
        twin._resume(self._actions())
        return twin

    def reset(self, index: int, seed: int | None) -> None:
        traffic = self.traffics[index] = self.traffics[index].after_reset(seed)
        with self.source.own_errors():
            self.episodes.reset(index, traffic.seed, traffic.replication)

    def _known(self, colorer: Baseline) -> str:
        name = colorer if isinstance(colorer, str) else self.source.name_of(colorer)
        if not self.episodes.knows(name):
            self.episodes.learn(name, self.source)
        return name

    def suggest(self, colorer: Baseline) -> int:
        with self.source.own_errors():
            return self.episodes.suggest(self._known(colorer))

    def play(self, colorer: Baseline) -> dict[str, float]:
        traffic = self.traffics[0]
        with self.source.own_errors():
            return self.episodes.play(self._known(colorer), traffic.seed,
                                      max(traffic.replication, 0))
