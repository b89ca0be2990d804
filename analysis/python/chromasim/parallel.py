"""The way to the PettingZoo environments, which imports PettingZoo only when one is asked for."""

from typing import TYPE_CHECKING

from .source import Changes, Scenario

if TYPE_CHECKING:
    from .site_agents import SiteAgents


def parallel_env(scenario: Scenario, set: Changes = None, *, point: int = 0,
                 reward: str | None = None, change_price: float = 0) -> "SiteAgents":
    """A PettingZoo environment with an agent at each site, which sees only its surroundings.

    With always-on traffic, the agents are access points that choose their channels before each
    period. Each gets minus its own "interference", or its own "throughput" if that is the `reward`,
    and pays `change_price` for a change. With other traffic, each agent colors its site's calls.
    """
    from .site_agents import make

    return make(scenario, set, point, reward, change_price)
