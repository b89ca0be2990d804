"""`ChannelAssignment-v0`: a step is one offered user, and the action its color, or 0 to refuse."""

import secrets
from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy
from gymnasium import spaces
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from .errors import InputError
from .native import core
from .observation import Buffers, Observation
from .parts import Colorer
from .results import warn_each
from .source import Changes, Scenario, Source

Info = dict[str, Any]
Baseline = str | Colorer | type[Colorer]


class Player:
    """The episodes of one point of a scenario, and the traffic that each meets next."""

    def __init__(self, scenario: Scenario, changes: Changes, point: int, count: int) -> None:
        if point < 0 or count < 1:
            raise InputError("points count from 0, and there must be at least one environment")
        self.source = Source(scenario, changes)
        try:
            self.episodes = core.Episodes(self.source, point)
        except InputError as error:
            if "colorers: it is missing" not in str(error):
                raise
            self.source = Source(scenario, dict(changes or {}) | {"colorers": ["FF"]})
            self.episodes = core.Episodes(self.source, point)
        warn_each(self.episodes.warnings)
        self.buffers = Buffers(count, self.episodes.colors, self.episodes.sites)
        self.episodes.attach(self.buffers)
        self.seeds = [self.episodes.seed] * count
        self.replications = [-1] * count

    def spaces(self) -> tuple[spaces.Dict, Any]:
        boxes: dict[str, spaces.Space[Any]] = {
            name: spaces.Box(0, 1, array.shape, array.dtype.type)
            for name, array in self.buffers.views(0).items()}
        return spaces.Dict(boxes), spaces.Discrete(self.episodes.colors + 1)

    def reset(self, index: int, seed: int | None) -> None:
        """Replication 0 of a new seed, or else the next replication. If no seed was ever given,
        one is drawn."""
        if seed is not None:
            if not 0 <= seed < 2**64:
                raise InputError(f"seed: expected 0 to 2^64 - 1, found {seed}")
            self.seeds[index], self.replications[index] = int(seed), -1
        elif self.replications[index] < 0:
            self.seeds[index] = secrets.randbits(64)  # not sooner, so that forks differ too
        self.replications[index] += 1
        self.episodes.reset(index, self.seeds[index], self.replications[index])

    def known(self, colorer: Baseline) -> str:
        name = colorer if isinstance(colorer, str) else self.source.name_of(colorer)
        if not self.episodes.knows(name):
            self.episodes.learn(name, self.source)
        return name


def refuse_rendering(render_mode: str | None) -> None:
    if render_mode is not None:
        raise InputError(f"render_mode: expected None, found {render_mode!r}")


class ChannelAssignment(gymnasium.Env):
    """The reward is 1 if the user is served. An action that is masked refuses it. The last step's
    info has `counts`: each series, summed over the recorded periods."""

    def __init__(self, scenario: Scenario, set: Changes = None, point: int = 0,
                 render_mode: str | None = None) -> None:
        refuse_rendering(render_mode)
        self._player = Player(scenario, set, point, 1)
        self.observation_space, self.action_space = self._player.spaces()
        self._step = self._player.episodes.step
        self._views = list(self._player.buffers.views(0).items())
        self._mask = self._player.buffers.mask[0]

    def reset(self, *, seed: int | None = None,
              options: Info | None = None) -> tuple[Observation, Info]:
        super().reset(seed=seed)
        self._player.reset(0, seed)
        return {name: view.copy() for name, view in self._views}, {"action_mask": self._mask.copy()}

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, Info]:
        outcome = self._step(action)
        observation = {name: view.copy() for name, view in self._views}
        info: Info = {"action_mask": self._mask.copy()}
        if outcome > 1:
            info["counts"] = self._player.episodes.counts(0)
        return observation, float(outcome & 1), False, outcome > 1, info

    def action_masks(self) -> NDArray[numpy.bool_]:
        return numpy.array(self._mask, numpy.bool_)

    def suggest(self, colorer: Baseline) -> int:
        """The action of a preset, of one of the scenario's colorers, or of a `Colorer`. It changes
        no other user's color, so for one that does, see `play`."""
        with self._player.source.own_errors():
            return self._player.episodes.suggest(self._player.known(colorer))

    def play(self, colorer: Baseline) -> dict[str, float]:
        """The `counts` of that colorer on the whole of this episode's traffic."""
        player = self._player
        with player.source.own_errors():
            return player.episodes.play(player.known(colorer), player.seeds[0],
                                        max(player.replications[0], 0))


class ChannelAssignmentVector(VectorEnv):
    """Steps `num_envs` episodes in one call. One that has ended is reset by the next step."""

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(self, num_envs: int, scenario: Scenario, set: Changes = None,
                 point: int = 0, render_mode: str | None = None,
                 max_episode_steps: int | None = None) -> None:
        refuse_rendering(render_mode)
        if max_episode_steps is not None and max_episode_steps < 1:
            raise InputError(f"max_episode_steps: expected at least 1, found {max_episode_steps}")
        self._max_steps = max_episode_steps
        self._steps = numpy.zeros(num_envs, numpy.int64)
        self._player = Player(scenario, set, point, num_envs)
        self.num_envs = num_envs
        self.single_observation_space, self.single_action_space = self._player.spaces()
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._views = self._player.buffers.views(slice(None))
        self._ended: list[int] = []

    def _observe(self) -> tuple[Observation, Info]:
        info = {"action_mask": self._player.buffers.mask.copy(),
                "_action_mask": numpy.ones(self.num_envs, numpy.bool_)}
        return {name: view.copy() for name, view in self._views.items()}, info

    def reset(self, *, seed: int | Sequence[int | None] | None = None,
              options: Info | None = None) -> tuple[Observation, Info]:
        """One seed s stands for s, s + 1, and so on. The option `reset_mask` picks episodes."""
        if not isinstance(seed, (Sequence, numpy.ndarray)):
            seed = [None if seed is None else int(seed) + index for index in range(self.num_envs)]
        chosen = (options or {}).get("reset_mask", [True] * self.num_envs)
        for name, values in ("seeds", seed), ("flags in reset_mask", chosen):
            if len(values) != self.num_envs:
                raise InputError(f"expected {self.num_envs} {name}, found {len(values)}")
        for index, own in enumerate(seed):
            if chosen[index]:
                self._player.reset(index, own)
                self._steps[index] = 0
        self._ended = [index for index in self._ended if not chosen[index]]
        return self._observe()

    def step(self, actions: Any) -> tuple[Observation, NDArray[Any], NDArray[Any], NDArray[Any],
                                          Info]:
        rewards, over = numpy.empty(self.num_envs), numpy.empty(self.num_envs, numpy.bool_)
        episodes = self._player.episodes
        episodes.step_all(numpy.asarray(actions).astype(numpy.int64, casting="same_kind"), rewards,
                          over)
        for index in self._ended:
            self._player.reset(index, None)
            rewards[index], over[index], self._steps[index] = 0, False, -1
        observation, info = self._observe()
        for index in over.nonzero()[0].tolist():
            info = self._add_info(info, {"counts": episodes.counts(index)}, index)
        if self._max_steps is not None:
            self._steps += 1
            over |= self._steps >= self._max_steps
        self._ended = over.nonzero()[0].tolist()
        return observation, rewards, numpy.zeros(self.num_envs, numpy.bool_), over, info

    def action_masks(self) -> NDArray[numpy.bool_]:
        return self._player.buffers.mask.astype(numpy.bool_)
