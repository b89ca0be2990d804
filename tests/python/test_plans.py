"""Sharing and channel plans from Python."""

import pickle

import gymnasium
import networkx
import pandas
import pytest

import chromasim
from studies import CALLS, FirstFit, agree

TRIANGLE = networkx.Graph([("a", "b", {"weight": 4}), ("b", "c", {"weight": 2}),
                           ("a", "c", {"weight": 1})])
NETWORK = {"colors": 2, "sharing": True,
           "graph": {"model": "file", "path": TRIANGLE, "weights": True}}
TODAY = pandas.DataFrame({"site": ["a", "b", "c"], "channel": 1})


def test_a_plan_from_a_graph_and_a_table(tmp_path):
    found = chromasim.plan(NETWORK, current=TODAY, tradeoff=True)
    assert (found.before.interference, found.interference, found.changes) == (7, 1, 1)
    assert list(found.table.channel) == [1, 2, 1]
    assert found.tradeoff[["changes", "interference"]].values.tolist() == [[0, 7], [1, 1]]
    assert len(found.plot().axes) == 4
    assert pickle.loads(pickle.dumps(found)).table.equals(found.table)
    found.save(tmp_path / "plan.csv")
    with pytest.raises(chromasim.InputError, match="force"):
        found.save(tmp_path / "plan.csv")
    for current in found, tmp_path / "plan.csv":
        assert chromasim.plan(NETWORK, current=current).changes == 0


def test_a_pin_and_a_bad_row():
    found = chromasim.plan(NETWORK, current=TODAY.assign(pinned=[False, True, False]))
    assert list(found.table.channel) == [2, 1, 2]
    with pytest.raises(chromasim.InputError, match="a channel from 1 to 2"):
        chromasim.plan(NETWORK, current=TODAY.assign(channel=3))


def test_a_user_whom_a_colorer_leaves_out_gets_the_cheapest_color():
    results = chromasim.run(CALLS | {"sharing": True, "colorers": ["FF", FirstFit]})
    assert agree(results) and results.data.blocked.sum() == 0 < results.data.interference.sum()


def test_a_class_that_is_older_than_our_preset_keeps_its_name():
    least = type("Least", (FirstFit,), {})
    assert agree(chromasim.run(CALLS | {"colorers": ["FF", least]}))


def test_the_environment_that_rewards_service_refuses_sharing():
    with pytest.raises(chromasim.InputError, match="sharing"):
        gymnasium.make("chromasim:ChannelAssignment-v0", scenario=CALLS | {"sharing": True})


OFFICE = {"band": {"name": "wifi-5", "channels": ["36-48"]}, "sharing": True, "periods": 1,
          "graph": pandas.DataFrame({"site": ["a", "b"], "x": [0, 5], "y": 0, "floor": [1, 2]}),
          "throughput": {"model": "csma"}, "traffic": {"model": "always-on"}}
FULL_RATE = {20: 234 * 25 / 3 / 13.6, 40: 468 * 25 / 3 / 13.6, 80: 980 * 25 / 3 / 13.6}


def test_a_wifi_plan_has_throughputs_and_a_picture():
    today = pandas.DataFrame({"site": ["a", "b"], "channel": 36, "width": 20})
    found = chromasim.plan(OFFICE, current=today, tradeoff=True)
    assert found.before.throughput_geomean == pytest.approx(FULL_RATE[20] * 80 / 161)
    assert found.throughput_geomean == pytest.approx(FULL_RATE[80] * 80 / 161)
    assert list(found.table.width) == [80, 80] and len(found.plot().axes) == 4
    assert chromasim.plan(OFFICE, current=found).changes == 0


def test_a_python_colorer_chooses_widths():
    class Narrow(chromasim.Colorer):
        def decide(self, decision):
            for user in decision.offered:
                decision.set_width(user, decision.widths(user)[1])
                color = decision.free_colors(user)[0]
                assert decision.channel(color) in (36, 44)
                decision.assign(user, color)

    results = chromasim.run(OFFICE | {"colorers": [Narrow]})
    assert results.summary().throughput[0] == pytest.approx(FULL_RATE[40] * 80 / 81)


def test_the_figures_of_a_wifi_study():
    results = chromasim.run(OFFICE | {"colorers": ["LEAST", "THROUGHPUT"]})
    assert "Mbit/s" in results.plot(kind="map").axes[-1].get_ylabel()
    assert [text.get_text() for text in results.plot(kind="graph").axes[0].texts] == ["36", "36"]
    for kind in "auto", "series":
        assert results.plot(kind=kind).axes
