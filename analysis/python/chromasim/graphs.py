"""Graph models written in Python: a function that draws a graph, or one that links a newcomer."""

import inspect
import numbers
import random
import sys
from collections.abc import Callable, Iterable
from typing import Any

from .errors import InputError

GREATEST_VALUE = 1e12
NOT_REPEATABLE = ("graph: {} gave two different results for one seed, so the colorers would not "
                  "meet the same graphs; take all its randomness from its argument `{}`")

# The names of the nodes, the edges by the nodes' positions, and the nodes' values if they have any.
Drawn = tuple[list[str], list[tuple[int, int]], list[float]]


def is_graph(value: object) -> bool:
    return "networkx" in sys.modules and isinstance(value, sys.modules["networkx"].Graph)


def node_names(graph: Any) -> list[str]:
    names = [str(node) for node in graph]
    if len(set(names)) < len(names):
        raise InputError("graph: two nodes have the same name as text; relabel them")
    if not names:
        raise InputError("graph: it has no node")
    return names


def node_values(graph: Any) -> list[float]:
    """The nodes' attribute `value`, which is 1 where it is missing; or nothing if no node has one.
    Raises `ValueError` for one that is no value."""
    given = dict(graph.nodes(data="value"))
    for node, value in given.items():
        if value is not None and not (isinstance(value, numbers.Real)
                                      and 0 <= float(value) <= GREATEST_VALUE):
            raise ValueError(f"node {node!r} has the value {value!r}, which is no number from 0 to "
                             f"{GREATEST_VALUE:g}")
    if all(value is None for value in given.values()):
        return []
    return [1.0 if value is None else float(value) for value in given.values()]


class Drawer:
    """Calls a function that draws, with the keys of one point.

    The sites of every draw are the nodes of the graph of seed 0, in that order, since keys such as
    `hot_spots` and the results go by the sites' places in the list.
    """

    def __init__(self, function: Callable[..., Any], keys: dict[str, Any]) -> None:
        self._function = function
        self._keys = keys
        self._names, _, values = self._describe(self._call(0))
        self._has_values = bool(values)

    def _call(self, seed: int) -> Any:
        graph = self._function(seed % 2**32, **self._keys)  # NumPy's older generator takes no more
        if not is_graph(graph):
            raise InputError(f"graph: expected the function to return a networkx graph, found "
                             f"{type(graph).__name__}")
        return graph

    @staticmethod
    def _describe(graph: Any) -> tuple[list[str], list[tuple[str, str]], list[float]]:
        edges = [(str(one), str(other)) for one, other in graph.edges()]
        try:
            return node_names(graph), edges, node_values(graph)
        except ValueError as error:
            raise InputError(f"graph: {str(error).removeprefix('graph: ')}") from None

    def draw(self, seed: int) -> Drawn:
        names, edges, values = self._describe(self._call(seed))
        if set(names) != set(self._names):
            raise InputError("graph: every draw must have the same nodes, and two draws differ")
        if values and not self._has_values:
            raise InputError("graph: the nodes have values in only some draws; give at least one "
                             "node a `value` in each")
        positions = {name: position for position, name in enumerate(self._names)}
        worth = dict(zip(names, values))
        return (self._names, [(positions[one], positions[other]) for one, other in edges],
                [worth.get(name, 1.0) for name in self._names] if self._has_values else [])

    def trial(self) -> object:
        """Results that must be the same at each call."""
        return [self.draw(seed) for seed in range(3)]


class Linker:
    """Keeps the graph of one run, and calls a function that links, with the keys of one point."""

    def __init__(self, function: Callable[..., Any], keys: dict[str, Any]) -> None:
        self._function = function
        self._keys = keys
        self.start(0)

    def start(self, seed: int) -> None:
        import networkx

        self._graph = networkx.Graph()
        self._random = random.Random(seed)

    def arrive(self, user: int) -> list[int]:
        chosen = self._function(user, self._graph, self._random, **self._keys)
        if not isinstance(chosen, Iterable):
            raise InputError(f"graph: expected the function to return the neighbors of user {user},"
                             f" found {chosen!r}")
        neighbors = [other for other in chosen if other != user]
        for other in neighbors:
            if other not in self._graph:
                raise InputError(f"graph: the function linked user {user} to {other!r}, who is not "
                                 "in the graph")
        self._graph.add_node(user)
        self._graph.add_edges_from((user, other) for other in neighbors)
        return [int(other) for other in self._graph[user] if other != user]

    def depart(self, user: int) -> None:
        self._graph.remove_node(user)

    def trial(self) -> object:
        """Results that must be the same at each call."""
        self.start(0)
        return [sorted(self.arrive(user)) for user in range(1, 41)]


class GraphFunction:
    """A function that stands for a graph model. Its arguments after the fixed ones are the model's
    keys, if they are a `bool`, an `int` of at least 0, a `float` or a `str`."""

    role: str
    arguments: tuple[str, ...]
    caller: type[Drawer] | type[Linker]

    def __init__(self, function: Callable[..., Any]) -> None:
        try:
            inspect.signature(function).bind_partial(*self.arguments)
        except TypeError:
            raise InputError(f"{type(self).__name__}: expected a function of "
                             f"({', '.join(self.arguments)}), found {function!r}") from None
        self.function = function
        name = getattr(function, "__name__", "")
        self.name = f"python:{name if name.isidentifier() else self.role}"

    def maker(self) -> Callable[..., Drawer | Linker]:
        """What makes a caller from the keys. It first tries whether the function repeats itself."""
        tried: list[dict[str, Any]] = []

        def make(**keys: Any) -> Drawer | Linker:
            caller = self.caller(self.function, keys)
            if keys not in tried:
                if caller.trial() != caller.trial():
                    raise InputError(NOT_REPEATABLE.format(self.name, self.arguments[-1]))
                tried.append(keys)
            return caller

        return make


class DrawnGraph(GraphFunction):
    """A graph of sites that `function(seed)` draws for each replication, as a networkx graph. All
    draws of a point must have the same nodes. Attributes of the edges are not read."""

    role = "draw"
    arguments = ("seed",)
    caller = Drawer


class EvolvingGraph(GraphFunction):
    """A graph in which `function(user, graph, random)` returns the neighbors of each newcomer.

    `graph` is a networkx graph of the others who are present, and `random` a `random.Random`. The
    function may keep attributes on the nodes, after `graph.add_node(user)`. A user who is turned
    away stays in `graph` for as long as it would have, so that all colorers meet the same links.
    """

    role = "link"
    arguments = ("user", "graph", "random")
    caller = Linker
