"""The PettingZoo environments, with an agent at each site that sees only its surroundings."""

import copy
from collections.abc import Mapping
from typing import Any

import numpy
from gymnasium import spaces
from pettingzoo import ParallelEnv

from .errors import InputError
from .native import core
from .observation import REPORT, Observation
from .player import Player, Rules, Traffic, checked_price, open_scenario
from .results import warn_each
from .source import Changes, Scenario, Source

Infos = dict[str, dict[str, Any]]
Step = tuple[dict[str, Observation], dict[str, float], dict[str, bool], dict[str, bool], Infos]


class SiteAgents(ParallelEnv):  # type: ignore[misc]
    """An agent has the name of its site. An action is a color, or 0. An observation has
    `observation`, with a row for each color, and `action_mask`. All agents end together, and
    their last infos have `counts`: each series, summed over the episode."""

    metadata = {"name": "chromasim_sites_v0", "render_modes": []}
    render_mode = None

    def __init__(self, names: list[str], colors: int, features: int) -> None:
        self.possible_agents = names
        self.agents: list[str] = []
        self._shape = (len(names), colors, features)
        self.action_spaces: dict[str, Any] = {name: spaces.Discrete(colors + 1) for name in names}
        self.observation_spaces = {
            name: spaces.Dict(observation=spaces.Box(0, 1, (colors, features), numpy.float32),
                              action_mask=spaces.Box(0, 1, (colors + 1,), numpy.int8))
            for name in names}

    def observation_space(self, agent: str) -> spaces.Dict:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def __copy__(self) -> "SiteAgents":
        return copy.deepcopy(self)

    def _fill(self, features: Any, masks: Any) -> None:
        raise NotImplementedError

    def _observe(self) -> dict[str, Observation]:
        features = numpy.zeros(self._shape, numpy.float32)
        masks = numpy.zeros((self._shape[0], self._shape[1] + 1), numpy.int8)
        self._fill(features, masks)
        return {name: {"observation": own, "action_mask": mask}
                for name, own, mask in zip(self.possible_agents, features, masks)}

    def _check(self, actions: Mapping[str, Any]) -> None:
        if not self.agents:
            raise RuntimeError("call reset() first")
        if not actions.keys() <= self.action_spaces.keys():
            stranger = next(name for name in actions if name not in self.action_spaces)
            raise InputError(f"there is no agent {stranger!r}; agents have their sites' names, "
                             f"such as {self.agents[0]!r}")

    def _outcome(self, rewards: list[float], time: float, counts: dict[str, float] | None) -> Step:
        """`counts` is given once the episode is over."""
        names = self.possible_agents
        infos: Infos = {name: {"time": time} for name in names}
        if counts is not None:
            self.agents = []
            infos = {name: {"time": time, "counts": counts} for name in names}
        return (self._observe(), dict(zip(names, rewards)), dict.fromkeys(names, False),
                dict.fromkeys(names, counts is not None), infos)


class AccessPointRuns:
    """The compiled episodes of access points. A copy or a pickle takes the actions so far again."""

    def __init__(self, source: Source, arguments: tuple[int, str, float],
                 episodes: "core.AccessPointEpisodes") -> None:
        self.source = source
        self.arguments = arguments
        self.episodes = episodes
        self.traffic = Traffic()
        self.actions: list[list[int]] = []

    def begin(self, traffic: Traffic, actions: list[list[int]]) -> None:
        self.traffic, self.actions = traffic, list(actions)
        if traffic.replication >= 0:
            with self.source.own_errors():
                self.episodes.reset(traffic.seed, traffic.replication)
        for chosen in actions:
            self.episodes.step(chosen)

    def __getstate__(self) -> tuple[Any, ...]:
        return self.source, self.arguments, self.traffic, self.actions

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.source, self.arguments, traffic, actions = state
        self.episodes = core.AccessPointEpisodes(self.source, *self.arguments)
        self.begin(traffic, actions)

    def __deepcopy__(self, copies: object) -> "AccessPointRuns":
        twin = AccessPointRuns(self.source, self.arguments, self.episodes.copy())
        twin.begin(self.traffic, self.actions)
        return twin


class AccessPointAgents(SiteAgents):
    """A step is one period. Before it, each access point keeps its channel (0) or takes another.
    `channels[action]` is the real number of an action's channel."""

    def __init__(self, runs: AccessPointRuns) -> None:
        self._runs = runs
        self.channels = runs.episodes.channels
        super().__init__(runs.episodes.agents, len(self.channels) - 1, features=3)

    def _fill(self, features: Any, masks: Any) -> None:
        self._runs.episodes.observe(features, masks)

    def reset(self, seed: int | None = None,
              options: Any = None) -> tuple[dict[str, Observation], Infos]:
        self._runs.begin(self._runs.traffic.after_reset(seed), [])
        self.agents = list(self.possible_agents)
        return self._observe(), {name: {"time": 0.0} for name in self.agents}

    def step(self, actions: Mapping[str, Any]) -> Step:
        self._check(actions)
        chosen = [actions.get(name, 0) for name in self.agents]
        episodes = self._runs.episodes
        rewards = episodes.step(chosen)
        self._runs.actions.append(chosen)
        return self._outcome(rewards, float(len(self._runs.actions)),
                             episodes.counts() if episodes.is_over() else None)


class CallAgents(SiteAgents):
    """A step is one call, as in `ChannelAssignment-v1`. Only the agent of its site has a choice.
    Each agent pays for the calls that are lost at its site. Any other reward is split evenly."""

    # Of version 1's features, those that need no look beyond the adjacent sites' neighbors.
    LOCAL_FEATURES = [0, 1, 3, 4, 5]

    def __init__(self, player: Player) -> None:
        if not player.episodes.sites:
            raise InputError("an agent at each site needs a graph with sites, such as hex-grid")
        self._player = player
        super().__init__(player.episodes.site_names, player.episodes.colors,
                         features=len(self.LOCAL_FEATURES) + 2)

    def _site(self) -> int:
        return int(self._player.buffers.site[0].argmax())

    def _time(self) -> float:
        return float(self._player.buffers.report[0, REPORT.index("time")])

    def _fill(self, features: Any, masks: Any) -> None:
        buffers, site = self._player.buffers, self._site()
        masks[:, 0] = 1
        masks[site] = buffers.mask[0]
        features[site, :, :-2] = buffers.features[0][:, self.LOCAL_FEATURES]
        features[site, :, -2:] = buffers.user[0, [0, 2]]

    def reset(self, seed: int | None = None,
              options: Any = None) -> tuple[dict[str, Observation], Infos]:
        self._player.reset(0, seed)
        self.agents = list(self.possible_agents)
        return self._observe(), {name: {"time": self._time()} for name in self.agents}

    def step(self, actions: Mapping[str, Any]) -> Step:
        self._check(actions)
        site, episodes = self._site(), self._player.episodes
        reward, is_over = episodes.step(actions.get(self.agents[site], 0))
        losses = episodes.latest_losses()
        rewards = [reward / len(self.agents) if losses is None else 0.0] * len(self.agents)
        for place, value in losses or []:
            rewards[place] -= value
        return self._outcome(rewards, self._time(), episodes.counts(0) if is_over else None)


def make(scenario: Scenario, changes: Changes, point: int, reward: str | None,
         change_price: float) -> SiteAgents:
    arguments = (point, str(reward or ""), checked_price("change_price", change_price))
    source, episodes = open_scenario(scenario, changes, point,
                                     lambda own: core.AccessPointEpisodes(own, *arguments))
    if episodes.is_always_on:
        warn_each(episodes.warnings)
        return AccessPointAgents(AccessPointRuns(source, arguments, episodes))
    if change_price:
        raise InputError("change_price: only always-on users change their channels here")
    return CallAgents(Player(scenario, changes, Rules(point, 1, reward), 1))
