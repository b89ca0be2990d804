"""Colorers, orders, fits and recolorings written in Python."""

import copy
import inspect
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .errors import InputError
from .graphs import GraphFunction
from .native import Decision

KINDS = ("bool", "int", "float", "str")


class PartBase:
    """Each run makes an instance of its own. The arguments of `__init__` are the part's keys in a
    scenario, which can be swept. An instance in place of the class is copied for each run.

    `series` names what the part adds up by `decision.record`. The results have each as `own_NAME`.
    A scenario that does not meet one of the needs below is refused before it runs.
    """

    series: Sequence[str] = ()
    needs_sites = False
    needs_radio = False
    needs_interchangeable_colors = False
    needs_pairwise_conflicts = False

    def _overrides(self, method: str) -> bool:
        base = Recoloring if isinstance(self, Recoloring) else Colorer
        return getattr(type(self), method) is not getattr(base, method)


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


class Recoloring(PartBase):
    """Changes colors to serve a user who has no free one. It goes under a colorer's key `recolor`.
    A call whose changes exceed what is left of the colorer's `change_budget` is undone."""

    def start(self, decision: Decision) -> None:
        """Called before the first offered user has its turn."""

    def admit(self, decision: Decision, user: int) -> None:
        """Tries to give `user` a color by `decision.assign`. If it has none afterwards, whatever
        this call has changed is undone."""
        raise NotImplementedError(f"{type(self).__name__} needs a method admit")

    def finish(self, decision: Decision) -> None:
        """Called after the last offered user has had its turn."""


def graph_of(decision: Decision) -> Any:
    import networkx

    graph = networkx.Graph()
    for user in decision.users:
        graph.add_node(user, color=decision.color(user), site=decision.site(user),
                       site_name=decision.site_name(user), width=decision.width(user),
                       value=decision.value(user))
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


def keys_of(part: Callable[..., Any], passed_over: int = 0) -> list[Key]:
    """The arguments, after so many others, whose annotation or else default is a flag, a number or
    a text."""
    keys = []
    for argument in list(inspect.signature(part).parameters.values())[passed_over:]:
        required = argument.default is argument.empty
        default = None if required else argument.default
        kinds = (annotated_type(argument.annotation), type(default).__name__)
        kind = next((kind for kind in kinds if kind in KINDS), None)
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            continue
        if kind is None and required:
            other_way = ("an instance in place of the class" if isinstance(part, type)
                         else "it a default")
            raise InputError(f"{getattr(part, '__name__', part)}: annotate its argument "
                             f"{argument.name!r} as one of {', '.join(KINDS)}, or give {other_way}")
        if kind is not None:
            default = float(default) if kind == "float" and default is not None else default
            keys.append(Key(argument.name, kind, default, not required))
    return keys


def is_part(value: object) -> bool:
    return isinstance(value, GraphFunction) or issubclass(
        value if isinstance(value, type) else type(value), PartBase)


def series_of(part: Any) -> list[str]:
    """A class of an earlier release may have an attribute `series` of another kind."""
    names = part.series
    if isinstance(names, (list, tuple)) and all(isinstance(name, str) for name in names):
        return list(names)
    return []


class Part:
    """A class, an instance or a graph's function, as the scenario names it and the compiled module
    makes it."""

    def __init__(self, given: Any, taken: list[str]) -> None:
        self.given = given
        self.make: Callable[..., Any]
        self.series: list[str] = []
        if isinstance(given, GraphFunction):
            self.role, self.name = given.role, given.name
            self.keys = keys_of(given.function, len(given.arguments))
            self.make = given.maker()
        else:
            own = given if isinstance(given, type) else type(given)
            roles = {Order: "order", Fit: "fit", Recoloring: "recolor", PartBase: "all"}
            self.role = next(role for base, role in roles.items() if issubclass(own, base))
            self.name = own.__name__
            self.keys = keys_of(own) if own is given else []
            self.series = series_of(given)
            self.make = given if own is given else lambda: copy.deepcopy(given)
        while self.name in taken:
            self.name += "'"
