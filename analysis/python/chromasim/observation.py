"""The arrays that an agent sees."""

from typing import Any

import numpy
from numpy.typing import NDArray

FEATURES = 4
Observation = dict[str, NDArray[Any]]
Mask = NDArray[numpy.int8]


class Buffers:
    """Where the compiled module writes, with a row for each episode."""

    def __init__(self, rows: int, colors: int, sites: int) -> None:
        self.features = numpy.zeros((rows, colors, FEATURES), numpy.float32)
        self.mask = numpy.zeros((rows, colors + 1), numpy.int8)
        self.site = numpy.zeros((rows, sites), numpy.int8)
        self.use = numpy.zeros((rows, sites, colors), numpy.int8)

    def views(self, rows: int | slice) -> Observation:
        names = ("features", "site", "use") if self.site.size else ("features",)
        return {name: getattr(self, name)[rows] for name in names}
