"""The least share of value that an online policy loses, by a linear program over all colorings.

It uses no symmetry, and no iteration. Calls end at rate 1.
"""

import itertools
from collections import defaultdict
from dataclasses import dataclass

import numpy
from scipy import optimize, sparse

from recount import User


@dataclass
class Network:
    """`rates` and `values` go by (site, class). Sites are names, and `neighbors` maps each to those
    that it interferes with and hands off to."""

    rules: object
    neighbors: dict
    rates: dict
    values: dict
    handoff_rate: float = 0

    def fits(self, calls, kind, color):
        site, name = kind
        near = [User(0, *other, held) for other, held in calls
                if other[0] == site or other[0] in self.neighbors[site]]
        return self.rules.permits(User(0, site, name), color, near)

    def colorings(self):
        found = [frozenset()]
        for call in itertools.product(self.values, sorted(self.rules.open)):
            found += [calls | {call} for calls in found if self.fits(calls, *call)]
        return found


def kinds_of(calls, *more):
    return tuple(sorted([kind for kind, _ in calls] + list(more)))


def least_loss(network, changes=False):
    """Maximises the rate of loss g under g <= the rate at which loss and the state's cost grow.

    The variables are g, each state's cost, and the cost of each state with one call yet to place.
    """
    states = network.colorings()
    name = kinds_of if changes else frozenset
    columns = defaultdict(itertools.count(1).__next__)
    entries, limits = [], []

    def at_most(limit, *terms):
        entries.extend((weight, len(limits), column) for weight, column in terms)
        limits.append(limit)

    colorable = {kinds_of(calls) for calls in states}
    for calls in {name(calls): calls for calls in states}.values():
        own = columns[name(calls)]
        growth = []
        for kind, value in network.values.items():
            offered = columns[name(calls), kind]
            at_most(value, (1, offered), (-1, own))
            if changes:
                admitted = {kinds_of(calls, kind)} & colorable
            else:
                admitted = [calls | {(kind, color)} for color in network.rules.open
                            if network.fits(calls, kind, color)]
            for state in admitted:
                at_most(0, (1, offered), (-1, columns[state]))
            growth.append((network.rates[kind], offered))
        for call in calls:
            (site, user_class), rest = call[0], name(calls - {call})
            growth.append((1, columns[rest]))
            growth += [(network.handoff_rate / len(network.neighbors[site]),
                        columns[rest, (other, user_class)]) for other in network.neighbors[site]]
        at_most(0, (1, 0), (sum(rate for rate, _ in growth), own),
                *((-rate, column) for rate, column in growth))
    weights, rows, places = zip(*entries)
    solved = optimize.linprog(-numpy.eye(1, len(columns) + 1)[0],
                              sparse.coo_matrix((weights, (rows, places))), limits,
                              bounds=(None, None))
    assert solved.success, solved.message
    return solved.x[0] / sum(rate * network.values[kind] for kind, rate in network.rates.items())


def reservation_losses(colors, loads, values):
    """One site with a cheap class and a dear one. For each number of colors that the cheap one may
    fill, from 0, the share of the value that is lost, and the cheap one's blocking."""
    for limit in range(colors + 1):
        weights = [1]
        for busy in range(colors):
            weights.append(weights[-1] * (loads[1] + loads[0] * (busy < limit)) / (busy + 1))
        blocking = numpy.array([sum(weights[limit:]), weights[-1]]) / sum(weights)
        yield numpy.average(blocking, weights=numpy.multiply(loads, values)), blocking[0]
