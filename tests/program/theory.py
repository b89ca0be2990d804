"""Exact answers from queueing theory."""

import itertools
import math

import numpy


def erlang_b(colors, load):
    terms = [load**busy / math.factorial(busy) for busy in range(colors + 1)]
    return terms[-1] / sum(terms)


def product_form_blocking(sites, colors, load, fits):
    """The blocking at each site, where a call is taken whenever the new counts of calls `fits`."""
    weights = {state: math.prod(load**count / math.factorial(count) for count in state)
               for state in itertools.product(range(colors + 1), repeat=sites) if fits(state)}

    def blocks(state, site):
        return tuple(count + (own == site) for own, count in enumerate(state)) not in weights

    return [sum(weight for state, weight in weights.items() if blocks(state, site))
            / sum(weights.values()) for site in range(sites)]


def guarded_cell(colors, guard, new, moving):
    """The blocking and the dropping of a birth-and-death chain whose calls end at rate 1."""
    weights = [1]
    for busy in range(colors):
        weights.append(weights[-1] * (moving + new * (busy < colors - guard)) / (busy + 1))
    return sum(weights[colors - guard:]) / sum(weights), weights[-1] / sum(weights)


def stationary(rates):
    """The long-run shares of the states of a Markov chain with these rates between them."""
    balance = numpy.vstack([(rates - numpy.diag(rates.sum(axis=1))).T, numpy.ones(len(rates))])
    return numpy.linalg.lstsq(balance, numpy.eye(len(rates) + 1)[-1], rcond=None)[0]


def two_cells(colors, load, moves):
    """The dropping and the hand-offs a period, for two cells that do not interfere. Calls end at
    rate 1, and cross over at the rate `moves`."""
    states = list(itertools.product(range(colors + 1), repeat=2))
    rates = numpy.zeros((len(states), len(states)))
    for state in states:
        for order in (1, -1):
            own, other = state[::order]
            steps = [((min(own + 1, colors), other), load), ((own - 1, other), own),
                     ((own - 1, min(other + 1, colors)), own * moves)]
            for target, rate in steps[:3 if own else 1]:
                rates[states.index(state), states.index(target[::order])] += rate
    shares = stationary(rates)
    handoffs = sum(share * own * moves for share, (own, _) in zip(shares, states))
    dropped = sum(share * own * moves for share, (own, other) in zip(shares, states)
                  if other == colors)
    return dropped / handoffs, 2 * handoffs


def first_fit_blocking(choices, conflict):
    """For kinds of call that each offer 1 Erlang and take the first of their `choices` that is in
    no `conflict` with a call in progress: the blocking of each, from the Markov chain."""
    def take(state, kind):
        return next((own for own in choices[kind]
                     if not any(conflict(own, held) for held in state)), None)

    states, steps = [frozenset()], []
    for state in states:
        taken = filter(None, (take(state, kind) for kind in range(len(choices))))
        for target in [state | {own} for own in taken] + [state - {own} for own in state]:
            if target not in states:
                states.append(target)
            steps.append((states.index(state), states.index(target)))
    rates = numpy.zeros((len(states), len(states)))
    for step in steps:
        rates[step] += 1
    return [sum(share for share, state in zip(stationary(rates), states) if not take(state, kind))
            for kind in range(len(choices))]


def waiting_room(colors, load, patience=math.inf, room=400):
    """A queue whose calls last 1, and give up after `patience`, both in the mean and exponentially.
    The shares of arrivals who find every color taken, who give up, and who find the room full; and
    the mean length of the queue."""
    weights = [1]
    for users in range(1, colors + room + 1):
        leaving = min(users, colors) + max(users - colors, 0) / patience
        weights.append(weights[-1] * load / leaving)
    chances = numpy.array(weights[colors:]) / sum(weights)
    length = chances @ numpy.arange(room + 1)
    return chances.sum(), length / patience / load, chances[-1], length


def coupled_cells(arrivals, alone, together, most=32):
    """The mean flows in two cells, each of which ends flows at the rate `alone` while the other is
    idle, and else at `together`. Each argument is a pair."""
    states = list(itertools.product(range(most), repeat=2))
    generator = numpy.zeros((len(states), len(states)))
    for number, counts in enumerate(states):
        for cell, step in enumerate((most, 1)):
            if counts[cell] < most - 1:
                generator[number, number + step] = arrivals[cell]
            if counts[cell] > 0:
                generator[number, number - step] = (together if counts[1 - cell] else alone)[cell]
    generator -= numpy.diag(generator.sum(axis=1))
    generator[:, 0] = 1  # in place of one balance, the chances add up to 1
    return numpy.linalg.solve(generator.T, numpy.eye(len(states))[0]) @ numpy.array(states)
