"""Tells whether a Python colorer or part is still the one that a study began with."""

import contextlib
import dis
import hashlib
import sys
import sysconfig
import types
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from .parts import Part

PLAIN = (type(None), bool, int, float, complex, str)
# What Python itself keeps in a class, and what changes when the class is only moved or described.
BOOKKEEPING = {"__dict__", "__weakref__", "__module__", "__doc__", "__slotnames__", "_abc_impl",
               "__firstlineno__", "__static_attributes__", "__dataclass_fields__",
               "__dataclass_params__"}

# A part may change its own data while it runs, for example by counting its calls. That is no edit,
# so this maps each checksum that a study has left behind to the version that it began with.
_versions_before: dict[str, str] = {}


def codes_in(code: types.CodeType) -> Iterator[types.CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from codes_in(constant)


def is_module_function(value: Any) -> bool:
    """As `random.choice`: a method of a library's hidden generator, whose state always differs."""
    if not isinstance(value, (types.MethodType, types.BuiltinMethodType)):
        return False
    module = type(value.__self__).__module__
    return (module in ("random", "numpy.random.mtrand")
            and getattr(sys.modules[module], value.__name__, None) == value)


class Checksum:
    """Of a class or an object: its code and data, and all that they refer to in turn. The classes
    and functions of installed libraries count by name alone, but for those of `own_package`."""

    def __init__(self, root: Any, own_package: str) -> None:
        self._own_package = own_package
        self._hash = hashlib.sha256()
        self._seen: dict[int, tuple[int, Any]] = {}
        waiting = [root]
        while waiting:  # without recursion, since a graph's objects may form a long chain
            waiting += self._add(waiting.pop())

    def text(self) -> str:
        return self._hash.hexdigest()

    def _add(self, value: Any) -> Sequence[Any]:
        """Hashes what stands for `value` itself, and returns what it holds."""
        if type(value) in PLAIN:
            self._hash.update(ascii(value).encode() + b";")
            return []
        if type(value) is bytes:
            self._hash.update(hashlib.sha256(value).digest())
            return []
        if type(value) not in (tuple, frozenset, types.CodeType):  # which Python may share or not
            if id(value) in self._seen:
                return ["as before", self._seen[id(value)][0]]
            self._seen[id(value)] = len(self._seen), value
        contents = self._contents(value)
        return [type(value).__name__, len(contents), *contents]

    def _contents(self, value: Any) -> Sequence[Any]:
        if type(value) in (list, tuple):
            return list(value)
        if type(value) in (dict, types.MappingProxyType):
            return [*value, *value.values()]
        if isinstance(value, (set, frozenset)):
            return sorted(Checksum(item, self._own_package).text() for item in value)
        if isinstance(value, types.CodeType):
            return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
        if isinstance(value, types.ModuleType):
            return [value.__name__]
        if isinstance(value, (type, types.FunctionType)):
            return self._definition(value)
        if is_module_function(value):
            return [type(value.__self__), value.__name__]
        return self._state(value)

    def _is_library(self, name: str) -> bool:
        package = name.partition(".")[0]
        if package in ("chromasim", self._own_package, "__main__"):
            return package == "chromasim"
        path = Path(getattr(sys.modules.get(name), "__file__", None) or "")
        return (package in sys.builtin_module_names
                or path.is_relative_to(sysconfig.get_path("stdlib"))
                or not {"site-packages", "dist-packages"}.isdisjoint(path.parts))

    def _definition(self, value: type | types.FunctionType) -> Sequence[Any]:
        is_library = self._is_library(value.__module__ or "")
        if isinstance(value, type):
            if is_library:
                return [value.__module__, value.__qualname__]
            return [value.__bases__,
                    *(item for item in vars(value).items() if item[0] not in BOOKKEEPING)]
        contents: list[Any] = [value.__defaults__, value.__kwdefaults__, vars(value)]
        for cell in value.__closure__ or ():
            with contextlib.suppress(ValueError):  # it is still empty
                contents.append(cell.cell_contents)
        if is_library:
            return [value.__module__, value.__qualname__, *contents]
        return [value.__code__, *contents, *self._globals_of(value)]

    def _globals_of(self, function: types.FunctionType) -> Iterator[Any]:
        """Those that it reads. Of the user's own modules, the members that it names."""
        codes = list(codes_in(function.__code__))
        names = sorted({name for code in codes for name in code.co_names})
        for step in (step for code in codes for step in dis.get_instructions(code)):
            if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval in function.__globals__:
                yield from self._with_members(function.__globals__[step.argval], names, set())

    def _with_members(self, value: Any, names: list[str], seen: set[str]) -> Iterator[Any]:
        yield value
        if isinstance(value, types.ModuleType) and not (value.__name__ in seen
                                                        or self._is_library(value.__name__)):
            seen.add(value.__name__)
            for name in names:
                if name in vars(value):
                    yield from self._with_members(vars(value)[name], names, seen)

    @staticmethod
    def _state(value: Any) -> Sequence[Any]:
        """What pickling would keep. Where that is refused, as for a lock, the type must do."""
        if isinstance(value, property):
            return [value.fget, value.fset]
        if isinstance(value, (types.MethodType, staticmethod, classmethod)):
            return [value.__func__, getattr(value, "__self__", None)]
        try:
            if type(value).__module__.startswith("torch") and hasattr(value, "detach"):
                return [value.detach().cpu().tolist()]  # a tensor's pickle holds its address
            pieces = value.__reduce_ex__(4)
        except Exception:
            return [type(value), getattr(value, "__dict__", None)]
        if isinstance(pieces, str):
            return [pieces, getattr(value, "__wrapped__", None)]
        return [type(value), *pieces[:3], *(list(items or ()) for items in pieces[3:5])]


def checksum_of(part: Part) -> str:
    own = part.given if isinstance(part.given, type) else type(part.given)
    return Checksum(part.given, own.__module__.partition(".")[0]).text()


@contextlib.contextmanager
def versions_during_study(parts: Sequence[Part]) -> Iterator[dict[str, str]]:
    """By name, a text for each part that changes when the part is edited."""
    checksums = {part.name: checksum_of(part) for part in parts}
    versions = {name: _versions_before.get(own, own) for name, own in checksums.items()}
    try:
        yield versions
    finally:
        for part in parts:
            if (after := checksum_of(part)) != checksums[part.name]:
                _versions_before[after] = versions[part.name]
