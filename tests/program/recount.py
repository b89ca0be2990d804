"""A run's series and measures, counted again from its events by the manual's definitions."""

import math
from collections import Counter
from dataclasses import dataclass, field


@dataclass
class User:
    arrived: float
    site: str
    kind: str = ""
    color: int = 0
    offered: bool = False
    served: bool = False
    moving: bool = False
    evicted: bool = False
    neighbors: set = field(default_factory=set)


class Recount:
    """Also asserts that each decision obeys the rules, and `hold`."""

    reasons_despite_a_free_color = ["refused by the colorer"]

    def __init__(self, events, rules, hold=0, offline=False, late_penalty=1, holds_end_at=math.inf):
        self.rules = rules
        self.hold, self.offline, self.late_penalty = hold, offline, late_penalty
        self.holds_end_at = holds_end_at
        self.users = {}
        self.earlier = set()
        self.now = Counter()
        self.periods = []
        self.site_arrivals, self.site_blocked = Counter(), Counter()
        self.class_arrivals, self.class_blocked = Counter(), Counter()
        self.time = 0
        for row in events:
            if not rules.least and float(row["time"]) > self.time:
                elapsed = float(row["time"]) - self.time
                self.now["mean_interference"] += elapsed * self.total_cost()
            self.time = float(row["time"])
            getattr(self, row["event"].replace("class", "classify"))(row["user"], row["value"])

    def neighbors_of(self, user):
        return [self.users[other] for other in user.neighbors]

    def total_cost(self):
        return sum(self.rules.cost(user, user.color, self.neighbors_of(user))
                   for user in self.users.values() if user.color > 0) / 2

    def interference(self, _, value):
        assert math.isclose(float(value), self.total_cost(), abs_tol=1e-9)

    def is_held(self, user):
        ends = min(user.arrived + self.hold, self.holds_end_at)
        return not user.offered and 0 < self.time < ends

    def block(self, name, reason):
        user = self.users[name]
        self.now["logged_as_blocked"] += 1
        assert user.color == 0 and not user.offered
        if reason != "left during the hold" and self.rules.least:
            if self.rules.free_colors(user, self.neighbors_of(user)):
                assert reason in self.reasons_despite_a_free_color
            else:
                is_usable = self.rules.free_colors(user, [])
                assert reason == ("no free color" if is_usable else "no usable color")

    def count_blocked(self, user):
        self.now["blocked"] += 1
        self.site_blocked[user.site] += 1
        self.class_blocked[user.kind] += 1

    def arrive(self, name, site):
        self.users[name] = User(self.time, site)
        self.now["arrivals"] += 1
        self.site_arrivals[site] += 1

    def classify(self, name, kind):
        self.users[name].kind = kind
        self.class_arrivals[kind] += 1

    def outage(self, _, value):
        color, _, site = value.partition(" ")
        assert not self.rules.is_struck(int(color), site)
        self.rules.struck.add((int(color), site))

    def restore(self, _, value):
        color, _, site = value.partition(" ")
        self.rules.struck.remove((int(color), site))

    def holds_struck(self, user):
        return any(self.rules.is_struck(color, user.site) for color in self.rules.block(user))

    def evict(self, name, _):
        assert self.holds_struck(self.users[name])
        self.users[name].evicted = True
        self.now["evicted"] += 1

    def depart(self, name, _):
        user = self.users.pop(name)
        self.now["departures"] += 1
        if self.hold > 0 and not user.offered:
            self.count_blocked(user)
        for other in user.neighbors:
            self.users[other].neighbors.remove(name)

    def link(self, name, other):
        self.users[name].neighbors.add(other)
        self.users[other].neighbors.add(name)

    def unlink(self, name, other):
        self.users[name].neighbors.remove(other)
        self.users[other].neighbors.remove(name)

    def move(self, name, site):
        self.users[name].site = site
        self.now["handoffs"] += self.users[name].color > 0

    def color(self, name, value):
        user = self.users[name]
        before, user.color = user.color, int(value)
        self.now["changes"] += before > 0 and user.color > 0
        if user.color == 0 and not user.evicted and not (self.offline and self.time.is_integer()):
            user.moving = True
            self.now["handoffs"] += user.site == ""
        if user.color > 0 and not user.served:
            assert not self.is_held(user)
            user.served = True
            self.now["served"] += 1
            self.now["waiting"] += self.time - user.arrived
            self.now["profit"] += self.late_penalty**(user.arrived - self.time)

    def decided(self, *_):
        for user in self.users.values():
            neighbors = self.neighbors_of(user)
            assert user.color == 0 or self.rules.permits(user, user.color, neighbors)
            self.now["dropped"] += user.moving and user.color == 0 and not self.offline
            self.now["cut_off"] += user.evicted and user.color == 0 and not self.offline
            user.moving = user.evicted = False
            if not user.offered and not self.is_held(user):
                user.offered = True
                if user.color == 0:
                    assert self.rules.least or self.offline \
                        or not self.rules.free_colors(user, neighbors)
                    self.count_blocked(user)

    def period(self, _, number):
        assert self.now["logged_as_blocked"] == self.now["blocked"]
        self.now["present"] = len(self.users)
        self.now["colored"] = sum(user.color > 0 for user in self.users.values())
        self.now["interference"] = 0 if self.rules.least else self.total_cost()
        self.now["stayed"] = len(self.earlier & set(self.users))
        if number == "0":
            for totals in (self.site_arrivals, self.site_blocked, self.class_arrivals,
                           self.class_blocked):
                totals.clear()
        else:
            self.periods.append(self.now)
        self.now = Counter()
        self.earlier = set(self.users)

    def series(self, name):
        return [period[name] for period in self.periods]


def quotient(numerator, denominator):
    return numerator / denominator if denominator > 0 else None


def fairness(runs):
    """Jain's index, with each share's square less its sampling variance."""
    arrivals = sum((run.site_arrivals for run in runs), Counter())
    blocked = sum((run.site_blocked for run in runs), Counter())
    shares = {site: max(1 - blocked[site] / count, 0) for site, count in arrivals.items()
              if count > 1}
    noise = sum(share * (1 - share) / (arrivals[site] - 1) for site, share in shares.items())
    squares = sum(share**2 for share in shares.values()) - noise
    if squares <= 1e-12:
        return None
    return min((sum(shares.values())**2 - noise) / (len(shares) * squares), 1)


def measures(runs, optima):
    """The summary's row for these replications. `optima` are those of OPT, if it ran."""
    def total(name):
        return math.fsum(value for run in runs for value in run.series(name))

    found = {
        "colored": total("colored") / len(runs) / len(runs[0].periods),
        "final": sum(run.periods[-1]["colored"] for run in runs) / len(runs),
        "coverage": quotient(total("colored"), total("present")),
        "blocking": quotient(total("blocked"), total("arrivals")),
        "changes_per_arrival": quotient(total("changes"), total("arrivals")),
        "change_share": quotient(total("changes"), total("stayed")),
        "dropping": quotient(total("dropped"), total("handoffs")),
        "cut_off": quotient(total("cut_off"), total("served")),
        "wait": quotient(total("waiting"), total("served")),
        "fairness": fairness(runs),
        **{name: total(name) / len(runs)
           for name in ("changes", "handoffs", "evicted", "profit")},
        **{f"blocking_{kind}": quotient(sum(run.class_blocked[kind] for run in runs),
                                        sum(run.class_arrivals[kind] for run in runs))
           for kind in runs[0].rules.widths},
    }
    ratios = [own / best for run, optimum in zip(runs, optima)
              for own, best in zip(run.series("colored"), optimum.series("colored")) if best > 0]
    return found | {"ratio": quotient(sum(ratios), len(ratios)),
                    "ratio_worst": min(ratios, default=None)}
