"""Users of unequal worth: the value served and lost, and OPT's greatest value."""

import itertools
import random

import pytest

from drawn import LATE_PENALTY, add_rules, add_values, draw_scenario
from harness import dimacs, rows, same_data
from recount import Recount
from rules import Rules


class ValueRecount(Recount):
    """A user is worth its class's value times that of the site where it arrived."""

    def __init__(self, events, rules, worth, **options):
        self.worth = worth
        self.first_sites = {}
        super().__init__(events, rules, **options)

    def value(self, user):
        return self.worth.get(user.kind, 1) * self.worth.get(self.first_sites[id(user)], 1)

    def arrive(self, name, site):
        super().arrive(name, site)
        self.first_sites[id(self.users[name])] = site
        self.now["value_offered"] += self.value(self.users[name])

    def classify(self, name, kind):
        self.now["value_offered"] -= self.value(self.users[name])
        super().classify(name, kind)
        self.now["value_offered"] += self.value(self.users[name])

    def count_blocked(self, user):
        super().count_blocked(user)
        self.now["value_lost"] += self.value(user)

    def decided(self, *event):
        self.now["value_lost"] += sum(self.value(user) for user in self.users.values()
                                      if user.color == 0 and (user.moving or user.evicted))
        super().decided(*event)

    def period(self, *event):
        self.now["value_served"] = sum(self.value(user) for user in self.users.values()
                                       if user.color > 0)
        super().period(*event)


@pytest.mark.parametrize("seed", range(40))
def test_the_series_equal_a_recount(work, seed):
    draw = random.Random(seed)
    keys = draw_scenario(draw, work)
    if seed % 2:
        add_rules(draw, keys)
    worth = add_values(draw, keys, work)
    keys["colorers"] = [colorer | {"hold": 0} for colorer in keys["colorers"]]
    data = work.run(**keys)
    for position, colorer in enumerate(keys["colorers"]):
        is_optimum = colorer["name"] == "OPT"
        rules = Rules(keys["colors"], keys.get("spectrum"), keys["traffic"]["classes"])
        run = ValueRecount(rows(work.replay(colorer["name"])), rules, worth, offline=is_optimum,
                           late_penalty=LATE_PENALTY)
        for name in ["value_served", "value_offered"] + ["value_lost"] * (not is_optimum):
            assert list(data[name][0, position, 0]) == pytest.approx(run.series(name)), (name, keys)
        if is_optimum:
            assert (data["value_served"][0, position] >= data["value_served"][0] - 1e-9).all()


def revealed(work, edges, values, **keys):
    table = "".join(f"{site + 1},{value}\n" for site, value in enumerate(values))
    graph = {"model": "file", "path": work.write("sites.col", dimacs(len(values), edges)),
             "site_table": work.write("values.csv", "site,value\n" + table)}
    return {"graph": graph, "traffic": {"model": "reveal", "order": "given"}, "periods": None,
            "replications": 1, "colorers": ["OPT", "FF"]} | keys


@pytest.mark.parametrize("seed", range(30))
def test_opt_serves_the_greatest_value_of_all_colorings(work, seed):
    draw = random.Random(seed)
    count, colors, gap = 7, draw.randint(1, 3), draw.choice([1, 1, 2])
    edges = [pair for pair in itertools.combinations(range(count), 2) if draw.random() < 0.6]
    values = [draw.choice([0, 1, 2, 7, round(draw.uniform(0.1, 5), 3)]) for _ in range(count)]
    data = work.run(**revealed(work, edges, values, colors=colors,
                               spectrum={"separation": {"adjacent": gap}}))
    proper = [held for held in itertools.product(range(colors + 1), repeat=count)
              if not any(held[a] and held[b] and abs(held[a] - held[b]) < gap for a, b in edges)]
    best = [max(sum(itertools.compress(values[:shown], held)) for held in proper)
            for shown in range(1, count + 1)]
    assert list(data["value_served"][0, 0, 0]) == pytest.approx(best)
    assert list(data["value_bound"][0, 0, 0]) == pytest.approx(best, rel=1e-5)


def test_the_ratio_is_of_values(work):
    """First-Fit gives the one color to the first of two neighbors, who is worth a quarter."""
    work.run(**revealed(work, [(0, 1)], [1, 4], colors=1))
    optimum, first_fit = work.summary()
    assert (optimum["final_value"], first_fit["final_value"]) == (4, 1)
    assert (first_fit["ratio_worst"], first_fit["loss"]) == (0.25, 0.8)
    compared = rows(work.call("compare", "study.h5", "--format", "csv").stdout)
    assert [float(row["arpd"]) for row in compared] == [0, 75]
    work.run(**revealed(work, [(0, 1)], [1, 4], colors=1, colorers=["FF"]))
    (compared,) = rows(work.call("compare", "study.h5", "--format", "csv").stdout)
    assert float(compared["arpd"]) == pytest.approx(80)


def test_values_change_nothing_for_a_colorer_that_ignores_them(work):
    def data(value):
        classes = [{"name": "voice"}, {"name": "video", "value": value}]
        return work.run(traffic={"model": "poisson", "rate": 9, "classes": classes})

    plain, valued = data(None), data(3)
    assert "value_served" not in plain and same_data(plain, {name: valued[name] for name in plain})


@pytest.mark.parametrize("value", ["-1", "nan", "inf", "much"])
def test_a_bad_value_is_refused_with_its_place(work, value):
    message = work.refuse("run", work.scenario(**revealed(work, [(0, 1)], [1, value], colors=1)))
    assert "values.csv:3" in message and "value" in message
    traffic = {"model": "poisson", "rate": 1, "classes": [{"name": "voice", "value": value}]}
    assert "value" in work.refuse("run", work.scenario(traffic=traffic))


def test_opt_is_refused_with_values_under_sharing(work):
    keys = revealed(work, [(0, 1)], [1, 2], colors=1, sharing=True)
    assert "value" in work.refuse("run", work.scenario(**keys))


def test_a_site_file_may_use_the_heading_for_something_else(work):
    graph = {"model": "sites", "radius": 2,
             "path": work.write("sites.csv", "x,y,value\n0,0,high\n1,0,low\n")}
    assert "did not take the column `value`" in work.warnings(graph=graph)
    assert "value_served" not in work.data()
    named = work.scenario(graph=graph | {"columns": {"value": "value"}})
    assert "sites.csv:2" in work.refuse("run", named, "--force")
