"""Downloads among 57 sectors that share one channel, in SimPy, with NumPy for the rates.

A sector sends while it has a flow, and its flows take turns. At each arrival and departure, all
rates are found anew in one product of a matrix and a vector.
Usage: simpy_flows.py RATE SECONDS. Prints the mean flow time, and the share of busy sectors.
"""

import sys

import numpy as np
import simpy

from measure import ROOT

sys.path.append(str(ROOT / "tests/program"))
from calibration import Setting, draw_gains  # noqa: E402

SETTING = Setting("uma", 2)
SECTORS = 57
MEAN_SIZE = 4
SHANNON = {"model": "shannon", "bandwidth": 20, "efficiency": 0.6, "ceiling": 4.4}


class Network:
    def __init__(self, environment):
        self.environment = environment
        # A row for each flow: its sector, its bits to go, and the powers as shares of its signal.
        self.sectors = np.zeros(0, dtype=int)
        self.left = np.zeros(0)
        self.ratios = np.zeros((0, SECTORS))
        self.noise = np.zeros(0)
        self.rates = np.zeros(0)
        self.ends = []
        self.updated = self.busy = self.busy_time = 0
        self.server = environment.process(self.serve())

    def advance(self):
        passed = self.environment.now - self.updated
        self.left -= self.rates * passed
        self.busy_time += self.busy * passed
        self.updated = self.environment.now

    def add(self, gains, size):
        """Returns the event of the flow's end."""
        self.advance()
        sector = gains.argmax()
        ratios = 10 ** ((gains - gains[sector]) / 10)
        ratios[sector] = 0
        self.sectors = np.append(self.sectors, sector)
        self.left = np.append(self.left, size)
        self.ratios = np.vstack([self.ratios, ratios])
        self.noise = np.append(self.noise,
                               10 ** ((SETTING.noise - SETTING.power - gains[sector]) / 10))
        self.ends.append(self.environment.event())
        self.server.interrupt()
        return self.ends[-1]

    def remove(self, flow):
        self.advance()
        self.sectors, self.left, self.ratios, self.noise = (
            np.delete(values, flow, axis=0)
            for values in (self.sectors, self.left, self.ratios, self.noise))
        self.ends.pop(flow).succeed()

    def serve(self):
        while True:
            counts = np.bincount(self.sectors, minlength=SECTORS)
            self.busy = np.count_nonzero(counts)
            sinr = 1 / (self.noise + self.ratios @ np.minimum(counts, 1.0))
            bits = np.minimum(SHANNON["efficiency"] * np.log2(1 + sinr), SHANNON["ceiling"])
            self.rates = SHANNON["bandwidth"] * bits / counts[self.sectors]
            times = self.left / self.rates
            try:
                if len(times) == 0:
                    yield self.environment.event()
                first = times.argmin()
                yield self.environment.timeout(max(times[first], 0))
                self.remove(first)
            except simpy.Interrupt:
                pass


def download(environment, network, gains, size, times):
    start = environment.now
    yield network.add(gains, size)
    times.append(environment.now - start)


def arrivals(environment, network, rate, times):
    """The users' gains are drawn 570 at a time, as NumPy does best."""
    random = np.random.default_rng(1)
    while True:
        for gains in draw_gains(SETTING, 570, random):
            yield environment.timeout(random.exponential(1 / rate))
            size = random.exponential(MEAN_SIZE)
            environment.process(download(environment, network, gains, size, times))


def main():
    rate, seconds = map(float, sys.argv[1:])
    environment = simpy.Environment()
    network, times = Network(environment), []
    environment.process(arrivals(environment, network, rate, times))
    environment.run(until=seconds)
    print(np.mean(times), network.busy_time / seconds / SECTORS)


if __name__ == "__main__":
    main()
