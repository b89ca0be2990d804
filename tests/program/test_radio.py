"""The section `radio`: its counts, its colorers, its files and its errors."""

import itertools
import math
import random

import numpy as np
import pytest

from harness import COUNTS, SHARED, needs_shared, rows
from recount import Recount
from rules import Rules

CELLS = {"model": "hex-grid", "rows": 3, "columns": 3, "reuse_distance": 1}
CALLS = {"model": "poisson", "erlangs": 2}
GREEDY = ["FF", "RANDOM", "LI", "LF", "DSATUR", "RLF", "LF+SR", "LF+SRP", "PACK", "PACK+CHAIN",
          "PACK+OVERLOAD", "FCA"]
LEAKAGE = [1, 10**-1.2]


class Powers(Recount):
    """Also sums the measured powers, for a threshold of 6 dB."""

    def __init__(self, events, rules, powers, admits, refuses):
        self.powers, self.admits = powers, admits
        self.reasons_despite_a_free_color = (["SINR too low"] * admits
                                             + ["refused by the colorer"] * refuses)
        super().__init__(events, rules)

    def impaired(self):
        def leakage(one, other):
            gaps = [abs(a - b) for a in self.rules.block(one) for b in self.rules.block(other)]
            return sum(LEAKAGE[gap] for gap in gaps if gap < 2) / len(self.rules.block(other))

        colored = {name: user for name, user in self.users.items() if user.color > 0}
        return {name for name, user in colored.items()
                if self.powers[user.site, user.site] < 10**0.6 * (1e-8 + sum(
                    self.powers[other.site, user.site] * leakage(other, user)
                    for other in colored.values() if other is not user))}

    def move(self, name, site):
        before = self.impaired()
        super().move(name, site)
        self.now["disturbed"] += len(self.impaired() - before - {name})

    def decided(self, *row):
        super().decided(*row)
        assert not (self.admits and self.impaired())

    def period(self, *row):
        self.now["impaired"] = len(self.impaired())
        super().period(*row)


@pytest.mark.parametrize("seed", range(24))
def test_the_counts_equal_a_recount_of_the_powers(work, seed):
    draw = random.Random(seed)
    decibels = {(a, b): draw.uniform(-52, -48) if a == b else draw.uniform(-70, -52)
                for a, b in itertools.product("ABCDEF", repeat=2)}
    text = "from,to,power\n" + "".join(f"{a},{b},{power}\n" for (a, b), power in decibels.items())
    traffic = draw.choice([{"model": "poisson", "erlangs": 2, "dwell": {"mean": 0.5}},
                           {"model": "poisson", "erlangs": 2, "dwell": {"mean": 2}},
                           {"model": "fixed-rate", "users": 14, "rate": 4}])
    classes = draw.choice([None, [{"name": "a", "width": 1}, {"name": "b", "width": 2}]])
    spectrum = draw.choice([None, {"barred": [3], "outages": {"rate": 0.3}}])
    rule = "admit" if seed < 18 else "audit"
    colorer = GREEDY[seed % len(GREEDY)]
    graph = {"model": "measured", "path": work.write("p.csv", text), "threshold": -54}
    data = work.run(colors=6, colorers=[colorer], spectrum=spectrum, periods=6, warmup=1,
                    graph=graph,
                    traffic=traffic | {"classes": classes}, replications=1,
                    radio={"sinr": 6, "noise": -80, "leakage": [-12], "rule": rule})
    run = Powers(rows(work.replay(colorer)), Rules(6, spectrum, classes),
                 {pair: 10**(power / 10) for pair, power in decibels.items()}, rule == "admit",
                 refuses=colorer in ("PACK+OVERLOAD", "BORROW", "FCA"))
    for name in {"colored", "impaired", "disturbed", "handoffs", "dropped"} & set(data):
        assert list(data[name][0, 0, 0]) == run.series(name), name
    assert data["sinr_histogram"].sum() == data["colored"].sum() > 0


@pytest.mark.parametrize("graph, moves", [(CELLS | {"reuse_distance": 2}, {"dwell": {"mean": 1}}),
                                          ({"model": "geometric", "radius": 0.4}, {"speed": 1})])
def test_an_audit_changes_no_coloring(work, graph, moves):
    keys = {"graph": graph, "traffic": {"model": "poisson", "rate": 14, **moves},
            "colorers": ["FF", "LF+10TS", "PACK+DEEP", "RANDOM"], "periods": 5}
    plain = work.run(**keys)
    audited = work.run(radio={"sinr": 15, "rule": "audit", "link_distance": 0.2}, **keys)
    assert all(np.array_equal(plain[name], audited[name]) for name in COUNTS)
    assert audited["impaired"].sum() > 0 and audited["disturbed"].sum() > 0


def test_a_traveller_who_would_disturb_others_gives_way(work):
    data = work.run(graph={"model": "geometric", "radius": 0}, colorers=["FF"],
                    traffic={"model": "poisson", "rate": 30, "speed": 1},
                    radio={"sinr": 9, "link_distance": 0.08})
    assert data["impaired"].sum() == 0
    assert data["handoffs"].sum() > data["dropped"].sum() > 0 and data["disturbed"].sum() > 0
    assert work.summary()[0]["impaired_high"] == 0


def test_draws_do_not_depend_on_the_colorer(work):
    """With a color for each user, the SINR is that of its place, shadowing and fading alone."""
    data = work.run(colors=99, graph=CELLS | {"reuse_distance": 9}, traffic=CALLS,
                    colorers=["FF", "RANDOM"],
                    radio={"sinr": -30, "rule": "audit", "noise": -90, "shadowing": 8,
                           "fading": "rayleigh"})
    first, other = data["sinr_histogram"][0]
    assert np.array_equal(first, other) and not np.array_equal(first[0], first[1])


def colors_given(work, powers, sites, colorer, colors=3, **radio):
    trace = "start,duration,site\n" + "".join(f"{i},99,{site}\n" for i, site in enumerate(sites))
    work.run(graph={"model": "measured", "path": work.write("powers.csv", powers)}, colors=colors,
             traffic={"model": "trace", "path": work.write("calls.csv", trace)}, periods=len(sites),
             replications=1, colorers=[colorer], radio={"sinr": 9, "signal": -50, **radio})
    given = {row["user"]: int(row["value"]) for row in rows(work.replay(colorer))
             if row["event"] == "color"}
    return [given.get(str(user + 1), 0) for user in range(len(sites))]


def test_the_least_interfered_color_is_taken(work):
    powers = "from,to,power\nA,B,-90\nA,C,-90\nB,C,-90\nA,D,-70\nB,D,-80\nC,D,-75\n"
    assert colors_given(work, powers, "ABCD", "LI") == [1, 2, 3, 2]
    assert colors_given(work, powers, "ABCD", "FF") == [1, 1, 1, 1]


def test_admission_protects_a_call_in_progress(work):
    assert colors_given(work, "from,to,power\nB,A,-58.9\n", "AB", "FF") == [1, 2]
    assert colors_given(work, "from,to,power\nB,A,-59\n", "AB", "FF") == [1, 1]
    assert colors_given(work, "src;dst;RSSI\nB;A;-50\nB;A;-68,2\n", "AB", "FF") == [1, 1]
    assert colors_given(work, "from,to,power\nB,A,-40\n", "AB", "FF", leakage=[-18]) == [1, 3]


def test_a_chain_moves_one_of_two_who_interfere_together(work):
    powers = "from,to,power\nA,D,-60\nB,D,-61\nC,D,-50\nA,C,-50\n"
    assert colors_given(work, powers, "ABCD", "FF", colors=2) == [1, 1, 2, 0]
    assert colors_given(work, powers, "ABCD", "PACK+CHAIN", colors=2)[3] > 0


@pytest.mark.parametrize("keys, cause", [
    ({"colorers": ["PACK+DEEP"]}, "'deep' needs every conflict"),
    ({"colorers": ["PACK+DEEP"]}, "'deep' needs every conflict"),
    ({"colorers": ["OPT"]}, "'optimum' needs every conflict"),
    ({"colorers": ["LI"], "radio": None}, "needs the section `radio`"),
    ({"graph": {"model": "erdos-renyi", "density": 0.5}}, "it needs distances or powers"),
    ({"radio": {"rule": "audit"}}, "radio.sinr: it is missing"),
    ({"radio": {"sinr": 9, "leakage": [18]}}, "radio.leakage: expected"),
    ({"radio": {"sinr": 9, "cutoff": 600}}, "at least 1000 m"),
    ({"radio": {"sinr": 9, "path_loss": {"model": "hata", "exponent": 3}}}, "model: log-distance"),
    ({"radio": {"sinr": 9, "path_loss": {"model": "uma", "receiver_height": 1}}}, "more than 1 m")])
def test_what_cannot_work_is_refused(work, keys, cause):
    usual = {"graph": CELLS, "traffic": CALLS, "radio": {"sinr": 9}, "colorers": ["FF"]}
    message = work.refuse("run", work.scenario(**usual | keys))
    assert cause in message and "study.yaml:1:" in message


@pytest.mark.parametrize("text, cause", [
    ("from,to,power\nA,B,loud\n", "powers.csv:2:5:"),
    ("from,to,power\nA,,-60\n", "a site's name"),
    ("from,to,power (mW)\nA,B,0.001\n", "must be in dBm"),
    ("from,to,loss\nA,B,60\n", "from, to and power"),
    ("from,to,power\nA,B,-60\nA,A,-40\n", "site 'B' has no row to itself")])
def test_unclear_powers_are_refused(work, text, cause):
    graph = {"model": "measured", "path": work.write("powers.csv", text)}
    assert cause in work.refuse("run", work.scenario(graph=graph, radio={"sinr": 9}))


@pytest.mark.parametrize("loss, radius, warning", [
    ({"model": "hata", "frequency": 2600}, 15000, "from 150 to 2000 MHz"),
    ({"model": "hata"}, 500, "from 1000 m"),
    ({"model": "indoor"}, 100, "up to 150 m"),
    ({"model": "uma"}, 300, None)])
def test_a_formula_warns_outside_its_range(work, loss, radius, warning):
    work.scenario(graph=CELLS, colorers=["FF"],
                  radio={"sinr": 9, "path_loss": loss, "cell_radius": radius})
    said = work.call("check", "study.yaml").stderr
    assert warning in said if warning else "warning" not in said


def test_a_study_may_mix_points_with_and_without_a_radio(work):
    keys = {"graph": CELLS, "traffic": CALLS, "colorers": ["FF"],
            "cases": [{"radio.sinr": 9, "radio.rule": "audit"}, {"colors": 5}]}
    whole = work.run(**keys)
    assert [row["impaired"] is None for row in work.summary()] == [False, True]
    for shard in range(2):
        work.call("run", "study.yaml", "--shard", f"{shard}/2", "-o", f"{shard}.h5", "-q")
    work.call("merge", "0.h5", "1.h5", "-o", "all.h5")
    assert np.array_equal(work.data("all.h5")["sinr_histogram"], whole["sinr_histogram"],
                          equal_nan=True)


@needs_shared
def test_the_grenoble_survey_is_read(work):
    graph = {"model": "measured", "path": str(SHARED / "data/radio/grenoble.k7.gz")}
    data = work.run(graph=graph, traffic=CALLS, colorers=["FF"], radio={"sinr": 9, "signal": -60})
    assert data["site_arrivals"].shape[-1] == 50 and data["blocked"].sum() > 0


def test_sites_that_do_not_interfere_can_still_hand_off(work):
    graph = {"model": "sites", "path": work.write("s.csv", "x,y\n0,0\n900,0\n"), "radius": 0}
    keys = {"traffic": CALLS | {"dwell": {"mean": 1}}, "radio": {"sinr": 9}, "colorers": ["FF"]}
    assert "no call hands off" in work.call("check", work.scenario(graph=graph, **keys)).stderr
    assert work.run(graph=graph | {"handoff_radius": 1000}, **keys)["handoffs"].sum() > 0


def test_a_case_may_take_the_radio_away(work):
    work.run(graph=CELLS, traffic=CALLS, colorers=["FF"], radio={"sinr": 9},
             cases=[{"radio": None}, {"radio.sinr": 30}])
    plain, admitted = work.summary()
    assert (plain["radio"], admitted["radio"]) == ("off", "on")
    assert plain["impaired"] is None and admitted["blocking"] > plain["blocking"]


@pytest.mark.parametrize("wide, narrow, decibels", [
    (4, [1, 2, 3, 4], 14.5), (4, [1], 14.5 + 10 * math.log10(4)), (1, [1], 14.5)])
def test_a_wide_user_has_the_mean_interference_of_its_colors(work, wide, narrow, decibels):
    """Each user at B is 14.5 dB below the wanted power at A. Nobody hears A."""
    lines = ["time,event,user,value", "0,arrive,9,A", "0,class,9,wide", "0,color,9,1"]
    for color in narrow:
        lines += [f"0,arrive,{color},B", f"0,class,{color},narrow", f"0,color,{color},{color}"]
    powers = "from,to,power\nA,A,-50\nB,B,-50\nB,A,-64.5\n"
    classes = [{"name": "wide", "width": wide}, {"name": "narrow", "width": 1}]
    data = work.run(graph={"model": "measured", "path": work.write("p.csv", powers)},
                    traffic={"model": "events", "path": work.write("e.csv", "\n".join(lines)),
                             "classes": classes}, radio={"sinr": 9}, colors=4, periods=None,
                    colorers=["FF"], replications=1)
    bins = work.dataset("sinr")[data["sinr_histogram"].ravel() > 0]
    assert list(bins) == [math.floor(decibels), 70] and data["colored"].item() == len(narrow) + 1


@pytest.mark.parametrize("loss, words", [
    ({"model": "free-space", "frequency": 2.4}, "for 2.4 GHz, write 2400"),
    ({"model": "free-space", "frequency": 60}, "for 60 GHz, write 60000"),
    ({"model": "hata", "frequency": 0.9}, "for 0.9 GHz, write 900"),
    ({"model": "uma", "sender_height": 300}, "fitted for 25 m"),
    ({"model": "umi", "sender_height": 50}, "fitted for 10 m"),
    ({"model": "indoor", "sender_height": 30}, "fitted for 3 m")])
def test_a_value_that_a_formula_is_not_for_is_said_wherever_its_results_are(work, loss, words):
    said = work.warnings(graph=CELLS, traffic=CALLS, radio={"sinr": 3, "path_loss": loss},
                         colorers=["FF"])
    assert said.count(words) == 1
    for command in (["summary", "study.h5"], ["compare", "study.h5"],
                    ["dimension", "study.yaml", "--blocking", 1]):
        assert words in work.call(*command).stderr


def test_a_large_survey_counts_as_each_of_its_parts_does(work):
    """Islands that do not hear each other, so a search by site must find what a full one does."""
    def colored(islands):
        powers = "from,to,power\n" + "".join(
            f"{5 * island + a + 1},{5 * island + b + 1},{-50 if a == b else -54 - 2 * a - b}\n"
            for island in range(islands) for a, b in itertools.product(range(5), repeat=2)
            if a == b or (a + 2 * b) % 4)
        data = work.run(graph={"model": "measured", "path": work.write("p.csv", powers)}, colors=2,
                        traffic={"model": "reveal", "order": "given", "cluster": 5}, periods=None,
                        radio={"sinr": 9, "leakage": [-6]}, colorers=["FF", "LI", "PACK+CHAIN"],
                        replications=1)
        return data["colored"][..., -1].ravel()

    many, one = colored(120), colored(1)
    assert np.array_equal(many, 120 * one) and 1 < one[0] < 5
