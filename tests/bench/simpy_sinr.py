"""First-Fit with admission by SINR on the 7 x 7 grid, in SimPy, with NumPy for the powers.

It keeps each call's interference up to date, and tests all colors at once.
Usage: simpy_sinr.py COLORS ERLANGS REUSE_DISTANCE DECIBELS PERIODS. Prints the blocking.
"""

import math
import random
import sys

import numpy as np
import simpy

from simpy_grid import CELLS, steps_between

X = np.array([math.sqrt(3) * (column + row / 2) for row, column in CELLS])
Y = np.array([1.5 * row for row, _ in CELLS])


def draw_offset():
    """A uniform point of a hexagon of radius 1."""
    while True:
        x, y = random.uniform(-1, 1) * math.sqrt(3) / 2, random.uniform(-1, 1)
        if abs(y) <= 1 - abs(x) / math.sqrt(3):
            return x, y


class Grid:
    def __init__(self, environment, colors, reuse_distance, decibels):
        self.environment = environment
        self.budget = 10**(-decibels / 10)
        self.near = [np.flatnonzero([steps_between(cell, other) < reuse_distance
                                     for other in CELLS]) for cell in CELLS]
        self.held = np.zeros((len(CELLS), colors), dtype=bool)
        # By color and site: its call's interference over its signal, from each site and in all.
        self.ratios = np.zeros((len(CELLS), colors, len(CELLS)))
        self.sums = np.zeros((colors, len(CELLS)))
        self.active = np.zeros((colors, len(CELLS)))
        self.arrivals = 0
        self.blocked = 0

    def call(self, cell, color, ratios, own):
        self.sums[color] += self.ratios[cell, color]
        self.sums[color, cell] = own
        self.ratios[:, color, cell] = ratios
        self.active[color, cell] = self.held[cell, color] = 1
        yield self.environment.timeout(random.expovariate(1))
        self.active[color, cell] = self.held[cell, color] = 0
        self.ratios[:, color, cell] = self.sums[color, cell] = 0
        self.sums[color] -= self.ratios[cell, color]

    def traffic(self, rate):
        while True:
            yield self.environment.timeout(random.expovariate(rate))
            self.arrivals += 1
            cell = random.randrange(len(CELLS))
            x, y = draw_offset()
            squared = (X - (X[cell] + x))**2 + (Y - (Y[cell] + y))**2
            ratios = (squared[cell] / squared)**2
            own = self.active @ ratios
            worst = (self.sums + self.ratios[cell]).max(axis=1)
            free = (np.maximum(own, worst) <= self.budget) & ~self.held[self.near[cell]].any(axis=0)
            color = free.argmax()
            if free[color]:
                self.environment.process(self.call(cell, color, ratios, own[color]))
            else:
                self.blocked += 1


def main():
    colors, erlangs, reuse_distance, decibels, periods = map(int, sys.argv[1:])
    random.seed(1)
    environment = simpy.Environment()
    grid = Grid(environment, colors, reuse_distance, decibels)
    environment.process(grid.traffic(erlangs * len(CELLS)))
    environment.run(until=periods)
    print(grid.blocked / grid.arrivals)


if __name__ == "__main__":
    main()
