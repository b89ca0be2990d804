"""Plans for COST 259 networks keep the separations of their control carriers."""

import itertools
import random
import re

import pytest

from harness import SHARED, needs_shared, rows

COLORERS = ["FF", "RANDOM", "DSATUR", "RLF", "FCA", "LF+SRP", "LF+10TS", "PACK+DEEP",
            "BORROW+SHIFT"]
CO_CELL = 2


def network(channels, demands, relations, separations):
    """Each cell has a mast of its own."""
    return ("FORMAT { TYPE SCENARIO; VERSION 1.0; } GENERAL_INFORMATION { "
            f"SPECTRUM (1, {channels}); DEFAULT_CO_CELL_SEPARATION {CO_CELL}; "
            f"HANDOVER_SEPARATION {' '.join(map(str, separations))}; }} CELLS {{ "
            + "".join(f"{cell} {{ M{cell}; 1; {demand}; }} " for cell, demand in demands.items())
            + "} CELL_RELATIONS { " + "".join(f"{a} {b} {{ H 1; }} " for a, b in relations) + "}")


def plan(folder, text, colorers, **traffic):
    return folder.run(graph={"model": "cost259", "path": folder.write("network.scen", text)},
                      traffic={"model": "reveal", "demand": True} | traffic, colors=None,
                      periods=None, colorers=colorers, replications=1)


def carriers_in(events):
    """For each cell, its channels in the order of the ids. A carrier without one has 0."""
    cells, colors = {}, {}
    for row in rows(events):
        if row["event"] == "arrive":
            cells.setdefault(row["value"], []).append(int(row["user"]))
        elif row["event"] == "color":
            colors[int(row["user"])] = int(row["value"])
    return {cell: [colors.get(user, 0) for user in sorted(users)] for cell, users in cells.items()}


def broken(carriers, relations, separations):
    return sum(own > 0 and other > 0 and abs(own - other) < separations[2 * (i > 0) + (j > 0)]
               for a, b in relations for i, own in enumerate(carriers.get(a, []))
               for j, other in enumerate(carriers.get(b, [])))


@pytest.mark.parametrize("demand", [True, False])
def test_two_control_carriers_do_not_fit_in_two_channels(work, demand):
    text = network(2, {1: 1, 2: 1}, [(1, 2), (2, 1)], [2, 1, 2, 1])
    assert (plan(work, text, ["OPT", "FF"], demand=demand)["colored"][..., -1] == 1).all()


@pytest.mark.parametrize("seed", range(10))
def test_drawn_plans_are_legal_and_the_optimum_is_that_of_brute_force(work, seed):
    draw = random.Random(seed)
    demands = dict(zip("123", draw.choice([(2, 2, 1), (1, 3, 1), (2, 1, 2)])))
    relations = draw.sample(list(itertools.permutations(demands, 2)), 4)
    separations = [draw.randint(1, 3) for _ in range(4)]
    channels = draw.randint(4, 6)
    data = plan(work, network(channels, demands, relations, separations), ["OPT", *COLORERS],
                cluster=draw.choice([1, "n"]))
    for colorer in ["OPT", *COLORERS]:
        assert broken(carriers_in(work.replay(colorer)), relations, separations) == 0, colorer

    def cell_plans(demand):
        return [own for own in itertools.product(range(channels + 1), repeat=demand)
                if all(abs(a - b) >= CO_CELL for a, b in itertools.combinations(own, 2) if a and b)]

    best = max(sum(channel > 0 for own in choice for channel in own)
               for choice in itertools.product(*map(cell_plans, demands.values()))
               if broken(dict(zip(demands, choice)), relations, separations) == 0)
    assert data["colored"][0, 0, 0, -1] == best


def test_a_separation_of_0_beside_larger_ones_is_said_and_kept_legal(work):
    plan(work, network(6, {1: 2, 2: 2}, [(1, 2)], [3, 2, 1, 0]), ["FF"])
    assert broken(carriers_in(work.replay("FF")), [("1", "2")], [3, 2, 1, 0]) == 0
    assert "counts as 1" in work.call("check", "study.yaml").stderr


def test_the_log_of_a_plan_keeps_its_control_carriers(work):
    relations = [("1", "2"), ("2", "3"), ("3", "1")]
    plan(work, network(9, {1: 2, 2: 2, 3: 2}, relations, [3, 1, 2, 1]), ["FF"])
    log = work.replay("FF")
    events = {"model": "events", "path": work.write("log.csv", log), "blocked": "stay"}
    work.run(graph={"model": "cost259", "path": "network.scen"}, traffic=events, colors=None,
             periods=None, colorers=["FF"], replications=1)
    assert carriers_in(work.replay("FF")) == carriers_in(log)


@needs_shared
@pytest.mark.parametrize("name", ["K", "Tiny"])
def test_public_networks_get_legal_plans(work, name):
    text = (SHARED / f"data/radio/cost259/{name}.scen").read_text()
    relations = re.findall(r"(\d+)\s+(\d+)\s*\{[^}]*\bH\s", text)
    plan(work, text, ["FF", "PACK+CHAIN", "FCA"], cluster="n/10")
    for colorer in "FF", "PACK+CHAIN", "FCA":
        carriers = carriers_in(work.replay(colorer))
        assert len(relations) > 10 and broken(carriers, relations, [2, 1, 2, 1]) == 0


@pytest.mark.parametrize("later", ["", "3,depart,2,\n"])
def test_a_starting_plan_that_breaks_a_control_separation_is_refused(work, later):
    text = network(4, {1: 1, 2: 1}, [(1, 2)], [2, 1, 2, 1])
    events = "time,event,user,value\n0,arrive,1,1\n0,arrive,2,2\n0,color,1,1\n0,color,2,2\n" + later
    work.scenario(graph={"model": "cost259", "path": work.write("network.scen", text)}, colors=None,
                  traffic={"model": "events", "path": work.write("e.csv", events)}, periods=None)
    assert "in conflict with user 1" in work.refuse("run", "study.yaml")
