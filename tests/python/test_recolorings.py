"""Recolorings written in Python, and the series that a part records."""

import numpy as np
import pytest

import chromasim
from studies import CALLS, KINDS, FirstFit, agree


class MoveOne(chromasim.Recoloring):
    series = ["attempts", "moves"]

    def admit(self, decision, user):
        decision.record("attempts")
        for color in range(1, decision.colors + 1):
            blockers = decision.blockers(user, color)
            if len(blockers) == 1:
                for other_color in set(decision.free_colors(blockers[0])) - {color}:
                    mark = decision.mark()
                    decision.assign(blockers[0], other_color)
                    if color in decision.free_colors(user):
                        decision.assign(user, color)
                        decision.record("moves")
                        return
                    decision.roll_back(mark)


class Vandal(chromasim.Recoloring):
    def admit(self, decision, user):
        for other in decision.neighbors(user):
            decision.assign(other, 0)


@pytest.mark.parametrize("kind", KINDS)
def test_it_composes_with_our_orders_and_fits(kind):
    colorers = [{"name": "own", "order": "lf", "fit": "pack", "recolor": MoveOne}]
    data = chromasim.run(KINDS[kind] | {"colorers": colorers}).data
    assert (data.own_attempts >= data.own_moves).all() and (data.own_moves >= data.changes).all()
    if kind == "calls":
        assert (data.own_moves == data.changes).all() and data.changes.sum() > 0
        assert (data.own_attempts == data.blocked + data.changes).all()


def test_an_attempt_that_serves_nobody_is_undone():
    assert agree(chromasim.run(CALLS | {"colorers": ["FF", {"recolor": Vandal}]}))


def test_it_obeys_the_change_budget():
    colorers = [{"name": "own", "recolor": MoveOne}]
    data = chromasim.run(CALLS | {"colorers": colorers, "periods": 100,
                                  "sweep": {"colorers.own.change_budget": [0, 0.02, 100]}}).data
    none, few, all_ = data.changes.values.reshape(3, -1).sum(axis=1)
    assert none == 0 < few <= 0.02 * data.arrivals[1].sum() + 2 and all_ > 2 * few


def test_a_series_reaches_the_file_and_the_summary(work):
    class Counter(FirstFit):
        series = ["worth"]

        def decide(self, decision):
            for user in decision.offered:
                decision.record("worth", decision.value(user))
            super().decide(decision)

    traffic = CALLS["traffic"] | {"classes": [{"value": 0.5}, {"value": 3}]}
    results = chromasim.run(CALLS | {"traffic": traffic, "replications": 3,
                                     "colorers": [Counter, "FF"]}, output=work.folder / "study.h5")
    data = work.data()
    assert (data["own_worth"][0, 0] == data["value_offered"][0, 0]).all()
    assert np.isnan(data["own_worth"][0, 1]).all()
    mean = data["value_offered"][0, 0].mean()
    assert results.summary().own_worth[0] == pytest.approx(mean)
    assert [row["own_worth"] for row in work.summary()] == [pytest.approx(mean), None]


@pytest.mark.parametrize("names, recorded, words", [
    (["tries"], ("other", 1), "other"), (["tries"], ("tries", float("nan")), "tries"),
    (["a/b"], ("a/b", 1), "a/b"), (list("abcdefghi"), ("a", 1), "8")])
def test_a_bad_series_is_named(names, recorded, words):
    class Recorder(chromasim.Colorer):
        series = names

        def decide(self, decision):
            decision.record(*recorded)

    with pytest.raises(Exception, match=words):
        chromasim.run(CALLS | {"colorers": [Recorder]})
