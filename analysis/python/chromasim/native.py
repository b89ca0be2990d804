"""Finds the compiled module and the program. An installation by CMake or .deb has no module."""

import contextlib
import ctypes
import importlib
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn


class MissingCore:
    def __getattr__(self, name: str) -> NoReturn:
        raise ImportError("this installation only loads results; to run studies from Python, use "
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

__all__ = ["Decision", "core", "program", "run_program", "share_library"]


def program() -> str:
    package = Path(__file__).parent
    prefix = package if (package / "bin").is_dir() else package.parents[3]
    return str(prefix / "bin/chromasim")


def run_program() -> NoReturn:
    """The `chromasim` command of a wheel."""
    os.environ.setdefault("CHROMASIM_PYTHON", sys.executable)
    os.execv(program(), ["chromasim", *sys.argv[1:]])


def share_library() -> None:
    """Lets C++ plug-ins find our code. That shows our HDF5 too, so h5py binds to its own first."""
    with contextlib.suppress(ImportError):
        importlib.import_module("h5py")
    ctypes.CDLL(os.fsdecode(core.library_path()), mode=ctypes.RTLD_GLOBAL)
