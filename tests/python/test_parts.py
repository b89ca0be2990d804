"""Colorers, orders and fits in Python."""

import html
import json
import re
import traceback
from dataclasses import dataclass

import networkx
import pytest

import chromasim
from studies import CALLS, KINDS, FirstFit, agree


class Lowest(chromasim.Fit):
    def choose(self, decision, user, free):
        return free[0]


class LargestFirst(chromasim.Order):
    def next(self, decision, waiting):
        return min(waiting, key=lambda user: (-len(decision.neighbors(user)), user))


@dataclass
class Guarded(chromasim.Colorer):
    spare: int = 0

    def decide(self, decision):
        for user in decision.offered:
            if len(free := decision.free_colors(user)) > self.spare:
                decision.assign(user, free[0])


def deciding(decide):
    return type("Own", (chromasim.Colorer,), {"decide": lambda self, decision: decide(decision)})


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("threads", [1, 3])
def test_python_parts_give_the_counts_of_ours(kind, threads):
    colorers = ["FF", FirstFit, {"recolor": "chain"}, {"fit": Lowest, "recolor": "chain"},
                {"order": "lf"}, {"order": LargestFirst, "fit": Lowest}]
    results = chromasim.run(KINDS[kind] | {"colorers": colorers, "replications": 2},
                            threads=threads)
    assert agree(results, 0, 1) and agree(results, 2, 3) and agree(results, 4, 5)
    assert results.replay("FirstFit").equals(results.replay("FF"))


def test_arguments_are_keys_that_can_be_swept():
    results = chromasim.run(CALLS | {
        "colorers": [Guarded, {"name": "ours", "preset": "FF"}, Guarded(spare=2)],
        "cases": [{"colorers.Guarded.spare": n, "colorers.ours.guard": n} for n in (0, 2)]})
    blocked = results.data.blocked.sum(["replication", "period"]).values
    assert agree(results) and blocked[0, 0] < blocked[1, 0] == blocked[0, 2]
    with pytest.raises(chromasim.InputError, match="did you mean 'spare'"):
        chromasim.run(CALLS | {"colorers": [{"preset": Guarded, "spar": 1}]})


def test_a_decision_shows_the_network():
    times = []

    def decide(decision):
        graph = decision.graph()
        for user in decision.offered:
            near = {decision.site(user), *decision.adjacent_sites(decision.site(user))}
            assert set(graph[user]) == {other for other in graph if other != user
                                        and graph.nodes[other]["site"] in near}
            held = {decision.color(other) for other in decision.neighbors(user)}
            assert set(decision.free_colors(user)) == set(range(1, decision.colors + 1)) - held
            assert decision.blockers(user, 1) == [other for other in sorted(graph[user])
                                                  if decision.color(other) == 1]
        mark = decision.mark()
        for user in decision.users:
            decision.assign(user, 1)
        decision.roll_back(mark)
        assert isinstance(graph, networkx.Graph) and decision.site_names[0] == "1"
        times.append(decision.time)
        FirstFit().decide(decision)

    assert agree(chromasim.run(CALLS | {"colorers": ["FF", deciding(decide)]}))
    assert times == sorted(times) and 11 < times[-1] <= 12


def test_the_notices_keep_a_colorers_state_right():
    class Counting(FirstFit):
        def __init__(self):
            self.colors = {}

        def decide(self, decision):
            super().decide(decision)
            self.colors |= {user: decision.color(user) for user in decision.offered}
            assert self.colors == {user: decision.color(user) for user in decision.users}

        def notice_departure(self, user, color, site):
            assert self.colors.pop(user) == color

        def notice_color(self, user, color, new_color):
            self.colors[user] = new_color

    assert agree(chromasim.run(KINDS["rules"] | {"colorers": ["FF", Counting]}))


def test_an_exception_arrives_with_its_own_traceback():
    def divide(decision):
        return 1 / 0

    with pytest.raises(ZeroDivisionError) as caught:
        chromasim.run(CALLS | {"colorers": [deciding(divide)], "replications": 4}, threads=2)
    assert traceback.extract_tb(caught.value.__traceback__)[-1].line == "return 1 / 0"


@pytest.mark.parametrize("decide, error, cause", [
    (lambda decision: [decision.assign(user, 1) for user in decision.offered], RuntimeError,
     "a neighbor holds"),
    (lambda decision: decision.assign(10**9, 1), KeyError, "not present"),
    (lambda decision: decision.assign(decision.offered[0], -1), ValueError, "from 0 to 12"),
    (lambda decision: decision.adjacent_sites(12), IndexError, "no site 12"),
    (lambda decision: decision.sinr(decision.offered[0], 1), RuntimeError, "needs `radio`")])
def test_a_broken_rule_raises(decide, error, cause):
    with pytest.raises(error, match=cause):
        chromasim.run(CALLS | {"colorers": [deciding(decide)]})


def test_a_decision_that_is_kept_raises():
    kept = []
    chromasim.run(CALLS | {"colorers": [deciding(kept.append)]})
    uses = [lambda old: old.offered, lambda old: old.free_colors(1), lambda old: old.assign(1, 1),
            lambda old: old.graph(), lambda old: old.roll_back(0), lambda old: old.random(),
            lambda old: chromasim.observe(old, 1), lambda old: old.adjacent_sites(0)]
    for use in uses:
        with pytest.raises(RuntimeError, match="this decision is over"):
            use(kept[0])


def test_a_need_is_checked_before_anything_runs():
    needy = type("Needy", (FirstFit,), {"needs_radio": True})
    with pytest.raises(chromasim.InputError, match="needs the section `radio`"):
        chromasim.run(CALLS | {"colorers": [needy]})


def test_conform_passes_good_parts_and_finds_bad_ones():
    def by_neighbors(decision):
        for user in decision.offered:
            held = {decision.color(other) for other in decision.neighbors(user)}
            decision.assign(user, min(set(range(1, decision.colors + 1)) - held, default=0))

    chromasim.conform(FirstFit)
    chromasim.conform(Lowest)
    with pytest.warns(UserWarning, match="not for spectrum rules"):
        chromasim.conform(deciding(by_neighbors))
    with pytest.raises(chromasim.ColorerError, match="a neighbor holds"):
        chromasim.conform(deciding(lambda own: [own.assign(user, 1) for user in own.offered]))


def test_a_python_colorer_can_be_watched(tmp_path):
    results = chromasim.run(CALLS | {"colorers": ["FF", FirstFit]})
    animation = results.animate(first=3, last=4)
    steps = json.loads(re.search(r'"steps":(.*?)}</script>', animation.html, re.S)[1])
    assert all(ours == theirs for _, ours, theirs in steps)
    arrivals = sum(event[0] == "arrive" for _, events, _ in steps[1:] for event in events)
    assert arrivals == results.data["arrivals"][0, 1, 0, 2:4].sum()
    framed = re.search('srcdoc="([^"]*)"', animation._repr_html_())[1]
    assert html.unescape(framed) == animation.html
    animation.save(tmp_path / "page.html")
    assert (tmp_path / "page.html").read_text() == animation.html
    with pytest.raises(chromasim.InputError, match="1 to 10"):
        results.animate("FirstFit", last=11)


def yielding(self, decision):
    yield from decision.offered


async def waiting(self, decision):
    pass


@pytest.mark.parametrize("decide, cause", [
    (lambda self, decision: 1, "returned 1 and assigned nothing"),
    (lambda self, decision: dict.fromkeys(decision.offered, 1), "assigned nothing"),
    (yielding, "is a generator"), (waiting, "or a coroutine")])
def test_a_decide_that_cannot_have_worked_is_caught(decide, cause):
    colorer = type("Own", (chromasim.Colorer,), {"decide": decide})
    with pytest.raises(RuntimeError, match=cause):
        chromasim.run(CALLS | {"colorers": [colorer]})
    with pytest.raises(chromasim.ColorerError, match=cause):
        chromasim.conform(colorer)


def test_a_decide_that_assigns_may_return_what_it_likes():
    def decide(decision):
        FirstFit().decide(decision)
        return len(decision.offered)

    assert agree(chromasim.run(CALLS | {"colorers": ["FF", deciding(decide)]}))


def test_conform_fails_a_colorer_that_serves_nobody():
    with pytest.raises(chromasim.ColorerError, match="gave nobody a color"):
        chromasim.conform(deciding(lambda decision: None))
