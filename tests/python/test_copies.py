"""A Python copy of a built-in colorer gives its counts, in drawn scenarios of every kind."""

import random

import pytest

import chromasim
from drawn import add_rules, draw_with_demands, draw_with_features
from studies import FirstFit, agree

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


class Guarded(chromasim.Colorer):
    def decide(self, decision):
        for user in decision.offered:
            if len(free := decision.free_colors(user)) > (0 if decision.has_moved(user) else 1):
                decision.assign(user, free[0])


class NextFit(chromasim.Fit):
    def __init__(self):
        self.last = 0

    def choose(self, decision, user, free):
        self.last = next((color for color in free if color > self.last), free[0])
        return self.last


class LeastInterfered(chromasim.Fit):
    def choose(self, decision, user, free):
        return min(free, key=lambda color: decision.interference(user, color))


class LargestFirst(chromasim.Colorer):
    """With Best-Fit."""

    def decide(self, decision):
        waiting = sorted(decision.offered, key=lambda user: (-len(decision.neighbors(user)), user))
        while waiting:
            user = waiting.pop(0)
            rivals = [decision.free_colors(other) for other in decision.neighbors(user)
                      if other in waiting]
            if free := decision.free_colors(user):
                decision.assign(user, min(free, key=lambda color: sum(color in own
                                                                      for own in rivals)))


class Cheapest(chromasim.Colorer):
    def decide(self, decision):
        for user in sorted(decision.offered, key=lambda own: (-len(decision.neighbors(own)), own)):
            allowed = [color for color in range(1, decision.colors + 1)
                       if decision.is_allowed(user, color)]
            decision.assign(user, min(allowed, key=lambda own: decision.cost(user, own), default=0))


class FixedPlan(chromasim.Colorer):
    def __init__(self, owned, names):
        self.owned = [owned.get(name, set()) for name in names]
        self.widths = {}

    def may_keep(self, user, color, site):
        return set(range(color, color + self.widths[user])) <= self.owned[site]

    def decide(self, decision):
        for user in decision.offered:
            self.widths[user] = decision.width(user)
            own = (color for color in decision.free_colors(user)
                   if self.may_keep(user, color, decision.site(user)))
            decision.assign(user, next(own, 0))


def held(hold, *colorers):
    return [(own if isinstance(own, dict) else {"preset": own}) | {"name": f"c{i}", "hold": hold}
            for i, own in enumerate(colorers)]


@pytest.mark.parametrize("seed", range(110))
def test_a_copy_of_a_greedy_colorer_gives_its_counts(work, monkeypatch, seed):
    monkeypatch.chdir(work.folder)
    draw = random.Random(seed)
    keys = (draw_with_features if seed < 80 else draw_with_demands)(draw, work)
    pairs = ["FF", FirstFit, {"preset": "FF", "guard": 1}, Guarded, "NF", {"fit": NextFit},
             "LF", LargestFirst] + ["LI", {"fit": LeastInterfered}] * bool(keys.get("radio"))
    if "sharing" in keys:
        # FF shares a color in each user's turn, and a whole colorer's users do after its decision.
        pairs = [*pairs[4:6], *pairs[8:], "LEAST", Cheapest]
    results = chromasim.run(keys | {"colorers": held(draw.choice([0, 0.5]) * (seed < 80), *pairs)})
    for first in range(0, len(pairs), 2):
        assert agree(results, first, first + 1), (pairs[first], keys)


def plan_of_fca(keys):
    """The colors that it gives at each site, when all are often flooded; and the sites' names."""
    spectrum = {name: {"rate": 0} if name == "outages" else rule
                for name, rule in keys["spectrum"].items()}
    traffic = keys["traffic"] | {"erlangs": 30, "profile": [1, 0, 0, 0], "cycle": 4,
                                 "dwell": None, "blocked": "leave"}
    events = chromasim.run(keys | {"spectrum": spectrum, "traffic": traffic, "periods": 100,
                                   "colorers": ["FCA"], "replications": 1}).replay()
    values = {kind: dict(zip(rows.user, rows.value)) for kind, rows in events.groupby("event")}
    widths = {own["name"]: own["width"] for own in traffic.get("classes", [])}
    owned = {}
    for user, color in values["color"].items():
        width = widths[values["class"][user]] if widths else 1
        block = range(int(color), int(color) + width)
        owned.setdefault(values["arrive"][user], set()).update(block)
    return owned, sorted(set(values["arrive"].values()), key=int)


@pytest.mark.parametrize("seed", range(12))
def test_a_copy_of_the_fixed_plan_gives_its_counts_with_hand_offs(seed):
    draw = random.Random(seed)
    keys = {"graph": {"model": "hex-grid", "rows": 2, "columns": 3, "reuse_distance": 2},
            "traffic": {"model": "poisson", "erlangs": 1, "dwell": {"mean": 0.5},
                        "blocked": draw.choice(["leave", "retry"])},
            "periods": 50, "replications": 2, "seed": seed}
    add_rules(draw, keys)
    results = chromasim.run(keys | {"colorers": ["FCA", FixedPlan(*plan_of_fca(keys))]})
    assert agree(results) and results.data.handoffs.sum() > 0, keys
