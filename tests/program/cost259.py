"""A reader and an evaluator of COST 259 networks that share nothing with the product's."""

import itertools
import re
from collections import defaultdict


def numbers_after(key, text, kind=int):
    """Those of the statement `key ...;`, or none if there is no such statement."""
    found = re.search(rf"\b{key}\b([^;]*);", text)
    return [kind(word) for word in re.findall(r"[-+.\deE]+", found[1])] if found else []


class Network:
    """A carrier is a cell's name and a number from 1. The first of a cell is its control carrier.

    `pairs` maps two carriers to their separation, co-channel cost and adjacent-channel cost.
    """

    def __init__(self, text):
        text = re.sub(r"#.*", "", re.sub(r"\|[^|]*\|", "", text))
        general, cells, relations = re.split(r"\bCELLS\b|\bCELL_RELATIONS\b", text)
        lowest, highest = numbers_after("SPECTRUM", general)
        self.channels = range(lowest, highest + 1)
        self.usable, self.cells = {}, {}
        self.pairs = defaultdict(lambda: [0, 0.0, 0.0])
        self.read_cells(general, cells)
        self.read_relations(general, relations)

    def read_cells(self, general, text):
        everywhere = set(self.channels) - set(numbers_after("GLOBALLY_BLOCKED_CHANNELS", general))
        masts = defaultdict(list)
        for cell, body in re.findall(r"(\w+)\s*\{([^{}]*)\}", text):
            mast, _, demand, rest = body.split(";", 3)
            self.cells[cell] = [(cell, number + 1) for number in range(int(demand))]
            usable = everywhere - set(numbers_after("LBC", rest))
            self.usable |= dict.fromkeys(self.cells[cell], usable)
            masts[mast.strip()] += self.cells[cell]
        (co_site,), (co_cell,) = (numbers_after(f"{kind}_SEPARATION", general)
                                  for kind in ("CO_SITE", "DEFAULT_CO_CELL"))
        for carriers in masts.values():
            for one, other in itertools.combinations(carriers, 2):
                self.add(one, other, co_cell if one[0] == other[0] else co_site)

    def read_relations(self, general, text):
        handover = numbers_after("HANDOVER_SEPARATION", general)
        least = max(numbers_after("MINIMAL_SIGNIFICANT_INTERFERENCE", general, float), default=0)
        for source, target, body in re.findall(r"(\w+)\s+(\w+)\s*\{([^{}]*)\}", text):
            ratings = [own if own >= least else 0 for own in numbers_after("DA", body, float)]
            stated, hands_over = numbers_after("S", body), numbers_after("H", body)
            for one, other in itertools.product(self.cells[source], self.cells[target]):
                by_kind = handover[2 * (one[1] > 1) + (other[1] > 1)] if hands_over else 0
                self.add(one, other, max([by_kind, *stated]), *ratings)

    def add(self, one, other, separation, same=0, adjacent=0):
        pair = self.pairs[min(one, other), max(one, other)]
        pair[:] = max(pair[0], separation), pair[1] + same, pair[2] + adjacent

    def judge(self, plan):
        """The cost and the number of broken rules. `plan` maps each carrier to its channel."""
        cost = 0
        broken = sum(plan[carrier] not in usable for carrier, usable in self.usable.items())
        for (one, other), (separation, same, adjacent) in self.pairs.items():
            distance = abs(plan[one] - plan[other])
            cost += {0: same, 1: adjacent}.get(distance, 0)
            broken += distance < separation
        return cost, broken


def plan_in(rows):
    """From the rows of the table that `chromasim plan` writes."""
    return {(row["site"], int(row["carrier"])): int(row["channel"]) for row in rows}
