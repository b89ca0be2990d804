"""A trained policy as a colorer."""

from collections.abc import Callable
from typing import Any

from .native import Decision
from .observation import Buffers, Mask, Observation
from .parts import Colorer


def observe(decision: Decision, user: int, version: int = 0) -> tuple[Observation, Mask]:
    """What that version of the environment would show for this user, without moves: the
    observation, and the action mask."""
    buffers = Buffers(1, decision.colors, decision.site_count, version)
    decision._observe(user, buffers)
    return buffers.views(0), buffers.mask[0]


class PolicyColorer(Colorer):
    """Colors each offered user by `policy(observation, mask)`, as a step of the environment of that
    `version` does without moves. All runs share the policy, so it must not learn meanwhile."""

    version = 0
    every_handoff = False

    def __init__(self, policy: Callable[[Observation, Mask], Any], version: int = 0,
                 every_handoff: bool = False) -> None:
        self.policy = policy
        self.version = version
        self.every_handoff = every_handoff

    def may_keep(self, user: int, color: int, site: int) -> bool:
        return not self.every_handoff

    def __deepcopy__(self, copies: object) -> "PolicyColorer":
        return self

    def decide(self, decision: Decision) -> None:
        for user in decision.offered:
            observation, mask = observe(decision, user, self.version)
            action = int(self.policy(observation, mask))
            if not 0 <= action < len(mask):
                raise ValueError(f"expected an action from 0 to {len(mask) - 1}, found {action}")
            if action and (decision.is_allowed(user, action) if self.version
                           else action in decision.free_colors(user)):
                decision.assign(user, action)
