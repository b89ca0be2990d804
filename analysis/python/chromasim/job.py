"""Calls the compiled module on a thread of its own.

Only the main thread hears Ctrl-C, and only while it runs Python. So the caller waits and shows the
progress, and is free to leave however long a file or a colorer takes.
"""

import atexit
import functools
import sys
import threading
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from .source import Source

Answer = TypeVar("Answer")

SECONDS_TO_STOP = 1.0


@functools.cache
def bar_class() -> Any:
    """Only once, since changing the filter of warnings is not safe among threads."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # without widgets, a notebook gets a bar of text
        from tqdm.auto import tqdm
    return tqdm


def progress_bar(wanted: bool | None) -> Any:
    """Unasked, it shows in a notebook or a terminal, once the work has taken half a second."""
    shown = "ipykernel" in sys.modules or sys.stderr.isatty() if wanted is None else wanted
    return bar_class()(total=1, disable=not shown, leave=False, delay=0 if wanted else 0.5,
                       miniters=0, bar_format="{l_bar}{bar}| {elapsed}, {remaining} left")


class Job:
    """One call for `source`. The work must ask `goes_on` now and then."""

    def __init__(self, source: Source, progress: bool | None = None) -> None:
        self._source = source
        self._progress = progress
        self._share = 0.0
        self._label = ""
        self._is_stopped = False
        self._is_exiting = False
        self._done = threading.Event()
        self._answer: Any = None
        self._error: BaseException | None = None

    def goes_on(self, share: float, label: str = "") -> bool:
        self._share, self._label = min(share, 1), label
        return not self._is_stopped

    def run(self, work: Callable[[], Answer]) -> Answer:
        """What `work` returns or raises. Work that does not stop in time is left to end alone."""
        atexit.register(self._stop_for_exit)
        try:
            with progress_bar(self._progress) as bar:
                threading.Thread(target=self._work, args=[work], daemon=True).start()
                while not self._done.wait(0.1):
                    bar.set_description(self._label, refresh=False)
                    bar.update(self._share - bar.n)
        except BaseException:
            self._stop()
            raise
        finally:
            atexit.unregister(self._stop_for_exit)
        if self._is_exiting:
            raise SystemExit  # which ends a daemon thread without a traceback
        if self._error is not None:
            raise self._take_error()
        answer: Answer = self._answer
        return answer

    def _work(self, work: Callable[[], Any]) -> None:
        try:
            with self._source.own_errors():
                self._answer = work()
        except BaseException as error:
            self._error = error
        finally:
            self._done.set()

    def _take_error(self) -> BaseException:
        """Kept here, it would form a cycle with its traceback, and outlive its handler."""
        error, self._error = self._error, None
        assert error is not None
        return error

    def _stop(self) -> None:
        self._is_stopped = True
        self._source.calls.interrupt()
        self._done.wait(SECONDS_TO_STOP)

    def _stop_for_exit(self) -> None:
        self._is_exiting = True
        self._stop()
