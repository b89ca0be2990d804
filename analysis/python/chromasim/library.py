"""Asks the C++ library for statistics, so that tables and figures agree with the program's.

It goes through ctypes, since an installation by CMake or .deb has no compiled module.
"""

import ctypes
import functools
import json
import os
import threading
from typing import Any

from .errors import InputError
from .lock import LIBRARY_LOCK
from .native import prefix

SECONDS_TO_STOP = 1.0
Receiver = ctypes.CFUNCTYPE(None, ctypes.c_char_p)


@functools.cache
def load_library() -> Any:
    """Its symbols stay private, or other packages would take its HDF5 for their own."""
    query = ctypes.CDLL(str(prefix() / "lib/libchromasim.so"), ctypes.RTLD_LOCAL).chromasim_query
    query.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.POINTER(ctypes.c_bool), Receiver]
    query.restype = None
    return query


def ask(path: str, kind: str, **options: Any) -> tuple[Any, list[str]]:
    """The answer about these results, and its warnings. `sim/output/queries.cpp` has the kinds."""
    replies: list[bytes] = []
    stop = ctypes.c_bool(False)
    request = json.dumps({"kind": kind, **options}).encode()
    arguments = (os.fsencode(path), request, ctypes.pointer(stop), Receiver(replies.append))
    # On a thread of its own, the work leaves this one free to hear Ctrl-C.
    worker = threading.Thread(target=load_library(), args=arguments, daemon=True)
    with LIBRARY_LOCK:
        worker.start()
        try:
            worker.join()
        finally:
            stop.value = True
            worker.join(SECONDS_TO_STOP)
    reply = json.loads(replies[0])
    if "error" in reply:
        raise InputError(reply["error"])
    return reply["answer"], reply["warnings"]


@functools.cache
def declarations() -> dict[str, dict[str, dict[str, Any]]]:
    """What the library declares of all `series` and `measures`, by name."""
    declared: dict[str, dict[str, dict[str, Any]]] = ask("", "declarations")[0]
    return declared
