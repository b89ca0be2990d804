"""The Gymnasium environments: a step is one user, and the action its color, or 0 to refuse."""

import copy
from collections.abc import Sequence
from typing import Any

import gymnasium
import numpy
from gymnasium import spaces
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from .errors import InputError
from .observation import REPORT, Observation
from .player import Baseline, Player, Rules, refuse_rendering
from .source import Changes, Scenario

Info = dict[str, Any]


def spaces_of(player: Player) -> tuple[spaces.Dict, Any]:
    boxes: dict[str, spaces.Space[Any]] = {
        name: spaces.Box(0, 1, array.shape, array.dtype.type)
        for name, array in player.buffers.views(0).items()}
    return spaces.Dict(boxes), spaces.Discrete(player.episodes.colors + 1)


class ChannelAssignment(gymnasium.Env):
    """Version 0, whose reward is 1 if the user is served. An action that is masked refuses it. The
    last step's info has `counts`: each series, summed over the recorded periods."""

    def __init__(self, scenario: Scenario, set: Changes = None, point: int = 0,
                 render_mode: str | None = None) -> None:
        self._open(scenario, set, Rules(point), render_mode)

    def _open(self, scenario: Scenario, changes: Changes, rules: Rules,
              render_mode: str | None) -> None:
        refuse_rendering(render_mode)
        self._player = Player(scenario, changes, rules, 1)
        self.observation_space, self.action_space = spaces_of(self._player)
        self._keep_at_hand()

    def _keep_at_hand(self) -> None:
        """Looking these up would take a fifth of a step."""
        self._step = self._player.episodes.step
        self._views = list(self._player.buffers.views(0).items())
        self._mask = self._player.buffers.mask[0]

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items()
                if name not in ("_step", "_views", "_mask")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._keep_at_hand()

    def __copy__(self) -> "ChannelAssignment":
        return copy.deepcopy(self)

    def _info(self) -> Info:
        return {"action_mask": self._mask.copy()}

    def reset(self, *, seed: int | None = None,
              options: Info | None = None) -> tuple[Observation, Info]:
        super().reset(seed=seed)
        self._player.reset(0, seed)
        return {name: view.copy() for name, view in self._views}, self._info()

    def step(self, action: Any) -> tuple[Observation, float, bool, bool, Info]:
        reward, is_over = self._step(action)
        observation = {name: view.copy() for name, view in self._views}
        info = self._info()
        if is_over:
            info["counts"] = self._player.episodes.counts(0)
        return observation, reward, False, is_over, info

    def action_masks(self) -> NDArray[numpy.bool_]:
        return numpy.array(self._mask, numpy.bool_)

    def suggest(self, colorer: Baseline) -> int:
        """The action of a preset, of one of the scenario's colorers, or of a `Colorer`. It changes
        no other user's color, so for one that does, see `play`."""
        return self._player.suggest(colorer)

    def play(self, colorer: Baseline) -> dict[str, float]:
        """The `counts` of that colorer on the whole of this episode's traffic."""
        return self._player.play(colorer)


class ChannelAssignmentV1(ChannelAssignment):
    """Version 1, whose return is minus the calls that are lost, each by its value.

    `reward` may be "lost", "interference" or "throughput"; under sharing, the default is
    "interference". With a `move_price`, the agent may take a color from others, for whom it then
    chooses, and pays that price for each change. With `every_handoff`, it chooses at each
    hand-off, also where the user could keep its color. The warm-up counts like any other period.
    """

    def __init__(self, scenario: Scenario, set: Changes = None, point: int = 0,
                 render_mode: str | None = None, *, reward: str | None = None,
                 move_price: float | None = None, every_handoff: bool = False) -> None:
        self._open(scenario, set, Rules(point, 1, reward, move_price, every_handoff), render_mode)

    def _info(self) -> Info:
        report = self._player.buffers.report[0].tolist()
        info: Info = dict(zip(REPORT, report[:2] + [int(count) for count in report[2:]]))
        info["action_mask"] = self._mask.copy()
        return info


class ChannelAssignmentVector(VectorEnv):
    """Steps `num_envs` episodes in one call. One that has ended is reset by the next step."""

    metadata = {"autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(self, num_envs: int, scenario: Scenario, set: Changes = None,
                 point: int = 0, render_mode: str | None = None,
                 max_episode_steps: int | None = None) -> None:
        self._open(num_envs, scenario, set, Rules(point), render_mode, max_episode_steps)

    def _open(self, num_envs: int, scenario: Scenario, changes: Changes, rules: Rules,
              render_mode: str | None, max_episode_steps: int | None) -> None:
        refuse_rendering(render_mode)
        if max_episode_steps is not None and max_episode_steps < 1:
            raise InputError(f"max_episode_steps: expected at least 1, found {max_episode_steps}")
        self._max_steps = max_episode_steps
        self._steps = numpy.zeros(num_envs, numpy.int64)
        self._player = Player(scenario, changes, rules, num_envs)
        self.num_envs = num_envs
        self.single_observation_space, self.single_action_space = spaces_of(self._player)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)
        self._ended: list[int] = []

    def _observe(self) -> tuple[Observation, Info]:
        buffers = self._player.buffers
        info: Info = dict(zip(REPORT, buffers.report.T.copy()), action_mask=buffers.mask.copy())
        info |= {f"_{name}": numpy.ones(self.num_envs, numpy.bool_) for name in info}
        return {name: view.copy() for name, view in buffers.views(slice(None)).items()}, info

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


class ChannelAssignmentVectorV1(ChannelAssignmentVector):
    """The same for version 1."""

    def __init__(self, num_envs: int, scenario: Scenario, set: Changes = None,
                 point: int = 0, render_mode: str | None = None,
                 max_episode_steps: int | None = None, *, reward: str | None = None,
                 move_price: float | None = None, every_handoff: bool = False) -> None:
        self._open(num_envs, scenario, set, Rules(point, 1, reward, move_price, every_handoff),
                   render_mode, max_episode_steps)
