"""Colorers, orders and fits written in Python."""

import copy
import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .errors import InputError
from .native import Decision

KINDS = ("bool", "int", "float", "str")


class PartBase:
    """Each run makes an instance of its own. The arguments of `__init__` are the part's keys in a
    scenario, which can be swept. An instance in place of the class is copied for each run.

    A scenario that does not meet one of the needs below is refused before it runs.
    """

    needs_sites = False
    needs_radio = False
    needs_interchangeable_colors = False
    needs_pairwise_conflicts = False


class Colorer(PartBase):
    """A whole colorer. One that keeps state may override the notices."""

    def decide(self, decision: Decision) -> None:
        """Colors as many of `decision.offered` as it sees fit. It may change colors, but must
        leave a proper coloring, and a color to all who had one."""
        raise NotImplementedError(f"{type(self).__name__} needs a method decide(self, decision)")

    def notice_departure(self, user: int, color: int, site: int | None) -> None:
        """The user is about to leave, or to be turned away."""

    def notice_move(self, user: int, site: int, new_site: int) -> None:
        """The user is about to move."""

    def notice_color(self, user: int, color: int, new_color: int) -> None:
        """The user has lost its color in a hand-off or an outage, or got one from `initial`."""

    def may_keep(self, user: int, color: int, site: int) -> bool:
        """The user has moved to `site`, where its color is free. If it may not keep that, it is
        offered again, and is dropped unless it gets another."""
        return True

    def _overrides(self, method: str) -> bool:
        return getattr(type(self), method) is not getattr(Colorer, method)


class Order(PartBase):
    """Says whose turn it is. It goes under a colorer's key `order`."""

    def next(self, decision: Decision, waiting: list[int]) -> int:
        """One of the `waiting` users."""
        raise NotImplementedError(f"{type(self).__name__} needs a method next")


class Fit(PartBase):
    """Says which free color a user takes. It goes under a colorer's key `fit`."""

    def choose(self, decision: Decision, user: int, free: list[int]) -> int:
        """One of the `free` colors, which are in rising order and not empty."""
        raise NotImplementedError(f"{type(self).__name__} needs a method choose")


def graph_of(decision: Decision) -> Any:
    import networkx

    graph = networkx.Graph()
    for user in decision.users:
        graph.add_node(user, color=decision.color(user), site=decision.site(user),
                       width=decision.width(user))
    graph.add_edges_from((user, other) for user in decision.users
                         for other in decision.neighbors(user))
    return graph


@dataclass
class Key:
    name: str
    kind: str
    default: bool | int | float | str | None
    optional: bool


def annotated_type(annotation: object) -> str:
    """The name of the type, apart from None. An annotation may be a text."""
    written = annotation.__name__ if isinstance(annotation, type) else str(annotation)
    return re.sub(r"^(?:typing\.)?Optional\[(.*)\]$", r"\1", written).removesuffix(" | None")


def keys_of(part: type) -> list[Key]:
    """The arguments whose annotation, or else default, is a flag, a number or a text."""
    keys = []
    for argument in inspect.signature(part).parameters.values():
        required = argument.default is argument.empty
        default = None if required else argument.default
        kinds = (annotated_type(argument.annotation), type(default).__name__)
        kind = next((kind for kind in kinds if kind in KINDS), None)
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            continue
        if kind is None and required:
            raise InputError(f"{part.__name__}: annotate its argument {argument.name!r} as one of "
                             f"{', '.join(KINDS)}, or give an instance in place of the class")
        if kind is not None:
            default = float(default) if kind == "float" and default is not None else default
            keys.append(Key(argument.name, kind, default, not required))
    return keys


def is_part(value: object) -> bool:
    return issubclass(value if isinstance(value, type) else type(value), PartBase)


class Part:
    """A class or an instance, as the scenario names it."""

    def __init__(self, given: Any, taken: list[str]) -> None:
        own = given if isinstance(given, type) else type(given)
        self.given = given
        self.role = "order" if issubclass(own, Order) else "fit" if issubclass(own, Fit) else "all"
        self.name: str = own.__name__
        while self.name in taken:
            self.name += "'"
        self.keys = keys_of(own) if own is given else []
        self.make: Callable[..., Any] = given if own is given else lambda: copy.deepcopy(given)
