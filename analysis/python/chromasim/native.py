"""Finds the compiled module and the program. An installation by CMake or .deb has no module."""

import importlib
import os
import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn


class MissingCore:
    def __getattr__(self, name: str) -> NoReturn:
        raise ImportError("this installation only reads results; to run studies from Python, use "
                          "`pip install` on Chromasim's source or wheel, or `./task python`")


if TYPE_CHECKING:
    from . import _core as core
    from ._core import Decision
else:
    try:
        core = importlib.import_module("._core", __package__)
        Decision = core.Decision
    except ModuleNotFoundError:
        core = MissingCore()
        Decision = Any

__all__ = ["Decision", "core", "prefix", "program", "run_program"]


def prefix() -> Path:
    """The folder that holds `bin` and `lib`. In a wheel, that is the package itself."""
    package = Path(__file__).parent
    return package if (package / "bin").is_dir() else package.parents[3]


def program() -> str:
    return str(prefix() / "bin/chromasim")


def run_program() -> NoReturn:
    """The `chromasim` command of a wheel."""
    os.environ.setdefault("CHROMASIM_PYTHON", sys.executable)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and exec would keep that
    os.execv(program(), ["chromasim", *sys.argv[1:]])
