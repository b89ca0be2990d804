"""Turns what Python users hold into a scenario's text, changes and inputs."""

import contextlib
import json
import os
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import pandas

from .errors import InputError
from .graphs import GraphFunction, is_graph, node_names, node_values
from .native import core
from .parts import Part, is_part

FilePath = str | os.PathLike[str]
Scenario = FilePath | Mapping[str, Any]
Changes = Mapping[str, Any] | None


def graph_text(graph: Any, values: str) -> str:
    """DIMACS, in which the nodes go by their order. A comment gives their names.

    `values` is what the edges carry: "separations", "weights", or nothing.
    """
    names = node_names(graph)
    edges = "".join(edge_lines(graph, values))
    count = edges.count("\n")
    return (f"p edge {len(names)} {count}\nc chromasim names {json.dumps(names)}\n"
            f"{values_line(graph)}{edges}")


def values_line(graph: Any) -> str:
    """`value` is a common attribute for other things, so one that does not fit only draws a
    warning."""
    try:
        worth = node_values(graph)
    except ValueError as error:
        warnings.warn(f"graph: did not take the nodes' `value` for what they are worth, since "
                      f"{error}", stacklevel=2)
        return ""
    return f"c chromasim values {json.dumps(worth)}\n" if worth else ""


def edge_lines(graph: Any, values: str) -> Iterator[str]:
    """Without values it goes node by node, which is several times as fast."""
    numbers = {node: number for number, node in enumerate(graph, 1)}
    if values:
        for one, other, data in graph.edges(data=True):
            value = (data.get("weight", 1) if values == "weights"
                     else separation_of(one, other, data))
            yield f"e {numbers[one]} {numbers[other]} {value}\n"
        return
    for node, neighbors in graph.adjacency():
        own = numbers[node]
        least = 0 if graph.is_directed() else own  # the others have listed their edge already
        yield "".join([f"e {own} {other}\n" for other in map(numbers.__getitem__, neighbors)
                       if other >= least])


def separation_of(one: Any, other: Any, data: Mapping[str, Any]) -> int:
    value = data.get("separation", data.get("weight", 1))
    with contextlib.suppress(TypeError, ValueError):
        if float(value).is_integer() and float(value) >= 0:
            return int(float(value))
    raise InputError(f"graph: the edge from {one!r} to {other!r} needs a separation that is a "
                     f"whole number of at least 0, not {value!r}")


def table_text(table: Any) -> str:
    """CSV. An index with a name is a column, and lengths of time are in seconds."""
    levels = [name for name in table.index.names if name and name not in table.columns]
    table = table.reset_index(levels) if levels else table.copy()
    for name in table.select_dtypes("timedelta"):
        table[f"{name} (s)"] = table.pop(name).dt.total_seconds()
    return str(table.to_csv(index=False))


class Source:
    """What the compiled module reads. It appends the exceptions of Python's parts to `errors`."""

    def __init__(self, scenario: Scenario | None = None, changes: Changes = None,
                 plugins: Sequence[FilePath] = (), parts: Sequence[Any] = ()) -> None:
        self.file = b""
        self._folder = os.getcwdb() if isinstance(scenario, (str, os.PathLike)) else b""
        self.text = ""
        self.plugins = [os.fspath(plugin) for plugin in plugins]
        self.inputs: dict[str, str] = {}
        self.parts: list[Part] = []
        self.versions: dict[str, str] = {}
        self.errors: list[BaseException] = []
        self.calls = core.PartCalls()
        for part in parts:
            self.name_of(part)
        if isinstance(scenario, Mapping):
            self.text = self.to_json(scenario, "", indent=1)
        elif isinstance(scenario, (str, os.PathLike)):
            self.file = os.fsencode(scenario)
        elif scenario is not None:
            raise InputError(f"expected a scenario's path or a dict, found {scenario!r}")
        self.changes = [f"{key}={self.to_json(value, key)}"
                        for key, value in (changes or {}).items()]

    def __getstate__(self) -> dict[str, Any]:
        """For an environment's pickle, which may be opened in another folder."""
        state = {name: vars(self)[name] for name in ("text", "inputs", "changes", "plugins")}
        file = os.path.join(self._folder, self.file) if self.file else b""
        return state | {"file": file, "parts": [part.given for part in self.parts]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(vars(Source(parts=state.pop("parts"))) | state)

    def to_json(self, value: Any, key: str, indent: int | None = None) -> str:
        return json.dumps(self.plain(value, key), ensure_ascii=False, indent=indent)

    def name_of(self, given: Any) -> str:
        if not is_part(given):
            raise InputError(f"expected a Colorer, or a part of one, found {given!r}")
        if not any(part.given is given for part in self.parts):
            self.parts.append(Part(given, [part.name for part in self.parts]))
        return next(part.name for part in self.parts if part.given is given)

    def keep(self, text: str, kind: str) -> str:
        """The path that stands for that input."""
        path = next((path for path, kept in self.inputs.items() if kept == text), None)
        path = path or f"<{kind} {len(self.inputs) + 1}>"
        self.inputs[path] = text
        return path

    def plain(self, value: Any, key: str, values: str = "") -> Any:
        """`value`, which stands at the dotted `key`, in the types of JSON."""
        if is_graph(value) or isinstance(value, pandas.DataFrame):
            return self.plain_input(value, key, values)
        if isinstance(value, Mapping):
            values = next((kind for kind in ("separations", "weights")
                           if not isinstance(value.get(kind), Iterable) and value.get(kind)), "")
            return {str(name): self.plain(own, f"{key}.{name}".lstrip("."), values)
                    for name, own in value.items()}
        if isinstance(value, GraphFunction) and key.rpartition(".")[2] == "graph":
            return {"model": self.name_of(value)}
        if is_part(value):
            name = self.name_of(value)
            role = next(part.role for part in self.parts if part.name == name)
            if key == "colorers" and role in ("order", "fit", "recolor"):
                raise InputError(f"colorers: {name} is only a part of a colorer; write "
                                 f"{{{role!r}: {name}}}")
            return name
        if hasattr(value, "tolist"):
            value = value.tolist()
        if isinstance(value, (list, tuple, range)):
            return [self.plain(item, key) for item in value]
        if value is None or isinstance(value, (bool, int, float, str)):
            return value
        if isinstance(value, os.PathLike):
            return os.fspath(value)
        if callable(value) and "graph" in key.split("."):
            raise InputError(f"{key}: wrap the function in chromasim.DrawnGraph if it draws a whole"
                             " graph, or in chromasim.EvolvingGraph if it links each newcomer")
        raise InputError(f"{key}: a scenario cannot hold {value!r}; a class of your own must "
                         "derive from chromasim.Colorer, Order, Fit or Recoloring")

    def plain_input(self, value: Any, key: str, values: str) -> Any:
        if is_graph(value):
            path = self.keep(graph_text(value, values), "graph")
        else:
            path = self.keep(table_text(value), "table")
        section = key.rpartition(".")[2]
        if section == "graph":
            return {"model": "file" if is_graph(value) else "sites", "path": path}
        return {"model": "trace", "path": path} if section == "traffic" else path

    @contextlib.contextmanager
    def own_errors(self) -> Iterator[None]:
        """Raises a part's own exception, with its traceback, in place of the study's failure."""
        self.errors.clear()
        try:
            yield
        except Exception as failure:
            if not self.errors:
                raise
            if hasattr(self.errors[0], "add_note"):
                self.errors[0].add_note(str(failure))
            raise self.errors[0] from self.errors[0].__cause__
