"""The arrays that an agent sees."""

from typing import Any

import numpy
from numpy.typing import NDArray

from .errors import InputError

# By the version of the environment.
FEATURES = (4, 6)
USER_FEATURES = (0, 4)
# What version 1 says in its `info`: the present, and then what has happened since the last step.
REPORT = ("time", "value", "user", "arrivals", "departures", "blocked", "handoffs", "dropped",
          "evicted", "cut_off", "changes")
Observation = dict[str, NDArray[Any]]
Mask = NDArray[numpy.int8]


class Buffers:
    """Where the compiled module writes, with a row for each episode."""

    def __init__(self, rows: int, colors: int, sites: int, version: int = 0) -> None:
        if version not in (0, 1):
            raise InputError(f"version: expected 0 or 1, found {version!r}")
        self.features = numpy.zeros((rows, colors, FEATURES[version]), numpy.float32)
        self.mask = numpy.zeros((rows, colors + 1), numpy.int8)
        self.site = numpy.zeros((rows, sites), numpy.int8)
        self.use = numpy.zeros((rows, sites, colors), numpy.int8)
        self.user = numpy.zeros((rows, USER_FEATURES[version]), numpy.float32)
        self.report = numpy.zeros((rows, len(REPORT) * version))

    def views(self, rows: int | slice) -> Observation:
        arrays = {name: getattr(self, name) for name in ("features", "site", "use", "user")}
        return {name: array[rows] for name, array in arrays.items() if array.size}
