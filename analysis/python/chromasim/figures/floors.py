"""The floors of a building, drawn one above the other."""

import numpy
from matplotlib.patches import Rectangle

from .style import Axes, Numbers

MOST_FLOORS = 12


class Floors:
    """`places` are moved so that no floor covers another. More than a few stay in one map."""

    def __init__(self, places: Numbers, floors: Numbers) -> None:
        self.numbers, rank = numpy.unique(floors, return_inverse=True)
        self.places = places
        if not 1 < len(self.numbers) <= MOST_FLOORS:
            self.numbers = self.numbers[:0]
            return
        size = numpy.ptp(places, axis=0)
        margin = 0.09 * (float(size.max()) or 1)
        self.corner = places.min(axis=0) - margin
        self.size = size + 2 * margin
        self.step = numpy.array([0, 1.06 * self.size[1]])
        self.places = places + rank[:, None] * self.step

    def outline(self, panel: Axes) -> None:
        """Frames and names each floor, in place of the axes."""
        for rank, number in enumerate(self.numbers):
            left, bottom = self.corner + rank * self.step
            panel.add_patch(Rectangle((left, bottom), *self.size, fill=False, edgecolor="#999999"))
            panel.annotate(f"floor {number:g}", (left, bottom + self.size[1] / 2), (-3, 0),
                           textcoords="offset points", rotation=90, ha="right", va="center",
                           fontsize=8)
            panel.set(frame_on=False, xticks=[], yticks=[], xlabel="", ylabel="")
            panel.autoscale_view()
