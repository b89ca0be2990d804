"""Results that the user has given no file."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator
from multiprocessing.util import Finalize
from pathlib import Path
from typing import Any

from .lock import LIBRARY_LOCK

# A program may hold more small results than it may open files.
MOST_BYTES_KEPT = 2**22


class Folder:
    """A temporary folder, which only the process that made it removes: when the object goes, or
    at the latest when that process ends, be it a worker of a pool."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="chromasim-"))
        self.process = os.getpid()
        self.remove = Finalize(self, shutil.rmtree, [self.path, True], exitpriority=0)

    def keep_until_exit(self) -> None:
        self.remove.cancel()
        self.remove = Finalize(None, shutil.rmtree, [self.path, True], exitpriority=0)


class TemporaryResults:
    """The content of a results file, which outlasts its path.

    It holds the bytes of a small file, and a large one open. Each process that asks for the path
    gets a file of its own, so a fork or a pickled copy never depends on another's.
    """

    def __init__(self, content: bytes | int) -> None:
        """`content` is the bytes, or a file descriptor to take over."""
        self._content = content
        self._folder: Folder | None = None
        if isinstance(content, int):
            weakref.finalize(self, os.close, content).atexit = False

    @staticmethod
    def path_in(folder: Folder) -> Path:
        return folder.path / "results.h5"

    @classmethod
    def of(cls, folder: Folder) -> "TemporaryResults":
        """Takes over the file that was written to `path_in(folder)`. A small one is removed until
        it is asked for, so that a pool which kills its workers finds nothing to leave behind."""
        path = cls.path_in(folder)
        if path.stat().st_size <= MOST_BYTES_KEPT:
            results = cls(path.read_bytes())
            folder.remove()
        else:
            results = cls(os.open(path, os.O_RDONLY))
            results._folder = folder
        return results

    def folder(self) -> Folder:
        with LIBRARY_LOCK:
            if self._folder is None or self._folder.process != os.getpid():
                folder = Folder()
                with open(self.path_in(folder), "wb") as file:
                    file.writelines(self._pieces())
                self._folder = folder
            return self._folder

    @property
    def path(self) -> Path:
        return self.path_in(self.folder())

    def _pieces(self) -> Iterator[bytes]:
        if isinstance(self._content, bytes):
            yield self._content
            return
        for start in range(0, os.fstat(self._content).st_size, MOST_BYTES_KEPT):
            yield os.pread(self._content, MOST_BYTES_KEPT, start)

    def __reduce__(self) -> tuple[Any, ...]:
        return TemporaryResults, (b"".join(self._pieces()),)
