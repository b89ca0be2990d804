"""A plain model of ideal CSMA, and networks for it. It shares nothing with the product."""

import csv
import itertools
import math
from dataclasses import dataclass

THETA = 80
NEEDS = [-82, -79, -77, -74, -70, -66, -65, -64, -59, -57, -54, -52]
BITS = [1 / 2, 1, 3 / 2, 2, 3, 4, 9 / 2, 5, 6, 20 / 3, 15 / 2, 25 / 3]
SUBCARRIERS = {20: 234, 40: 468, 80: 980, 160: 1960}
CHANNELS_5 = [*range(36, 65, 4), *range(100, 145, 4), *range(149, 166, 4)]
BLOCKS_5 = {20: [(channel,) for channel in CHANNELS_5],
            80: [tuple(range(first, first + 13, 4)) for first in (36, 52, 100, 116, 132, 149)],
            160: [tuple(range(first, first + 29, 4)) for first in (36, 100)]}
BLOCKS_5[40] = [half for block in BLOCKS_5[80] for half in (block[:2], block[2:])]


def rate(signal, width):
    steps = sum(signal >= needs + 3 * math.log2(width / 20) for needs in NEEDS)
    return BITS[steps - 1] * SUBCARRIERS[width] / 13.6 if steps else 0


def block_of(channel, width):
    return next(block for block in BLOCKS_5[int(width)] if int(channel) in block)


def geometric_mean(values):
    return math.prod(value ** (1 / len(values)) for value in values)


@dataclass
class Network:
    """`powers[to, sender]` is in dBm, and a site's power from itself is that at its stations."""

    size: int
    powers: dict

    def sensed(self, to, sender, blocks):
        """As a share of -82 dBm. Less than a quarter of it is left out."""
        if to == sender or not set(blocks[to]) & set(blocks[sender]):
            return 0
        share = 10 ** ((self.powers.get((to, sender), -300) + 82) / 10) / len(blocks[sender])
        return share if share >= 0.25 else 0

    def airtimes(self, blocks):
        sites = range(self.size)
        sensed = [[self.sensed(to, sender, blocks) for sender in sites] for to in sites]
        sets = [()]
        for site in sites:
            grown = [own + (site,) for own in sets]
            sets += [own for own in grown
                     if all(sum(sensed[to][sender] for sender in own) < 1 for to in own)]
        total = sum(THETA ** len(own) for own in sets)
        return [sum(THETA ** len(own) for own in sets if site in own) / total for site in sites]

    def throughputs(self, blocks):
        return [airtime * rate(self.powers[site, site], 20 * len(blocks[site]))
                for site, airtime in enumerate(self.airtimes(blocks))]

    def table(self):
        return "from,to,power\n" + "".join(f"{sender + 1},{to + 1},{power}\n"
                                           for (to, sender), power in self.powers.items())

    def keys(self, folder, **band):
        return {"colors": None, "band": {"name": "wifi-5", **band}, "sharing": True,
                "graph": {"model": "measured", "path": folder.write("powers.csv", self.table())},
                "throughput": {"model": "csma"}, "traffic": {"model": "always-on"}, "periods": 2,
                "replications": 1, "colorers": ["THROUGHPUT"]}


def graph_network(size, edges, signal=-40):
    """Adjacent sites hear each other well, and others not at all."""
    powers = {(site, site): signal for site in range(size)}
    return Network(size, powers | {pair: -60 for edge in edges for pair in (edge, edge[::-1])})


def drawn_network(draw, size, density):
    """The two directions differ, and many powers are near the threshold."""
    powers = {(site, site): draw.uniform(-72, -45) for site in range(size)}
    for one, other in itertools.combinations(range(size), 2):
        if draw.random() < density:
            power = draw.uniform(-90, -68)
            powers |= {(one, other): power, (other, one): power + draw.uniform(-3, 3)}
    return Network(size, powers)


def office_table(draw, count=36, floors=3):
    """Access points anywhere on their floors, each with about 270 square metres."""
    depth = math.sqrt(270 * count / floors / 2)
    return "site,x,y,floor\n" + "".join(
        f"ap{i},{draw.uniform(0, 2 * depth):.2f},{draw.uniform(0, depth):.2f},{i % floors}\n"
        for i in range(count))


def plan_table(blocks):
    return "site,channel,width\n" + "".join(f"{site + 1},{block[0]},{20 * len(block)}\n"
                                            for site, block in enumerate(blocks))


def packet_level_offices(path):
    """For each of Komondor's runs: its rows, its network and its blocks."""
    with open(path) as file:
        rows = [{key: float(text) for key, text in row.items()} for row in csv.DictReader(file)]
    for _, group in itertools.groupby(rows, key=lambda row: row["deployment"]):
        office = list(group)
        powers = {}
        for (to, receiver), (sender, own) in itertools.product(enumerate(office), repeat=2):
            place = ("station_x", "station_y") if to == sender else ("x", "y")
            metres = math.dist([receiver[key] for key in place], (own["x"], own["y"]))
            powers[to, sender] = round(20 - 54.12 - 20.6067 * math.log10(metres)
                                       - 0.770175 * metres, 3)
        blocks = [tuple(CHANNELS_5[int(row["first_channel"]) - 1:][:int(row["channels"])])
                  for row in office]
        yield office, Network(len(office), powers), blocks
