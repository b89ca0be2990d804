"""Spectrum rules in scenarios: their errors, sweeps, results and plug-ins."""

import json

import pytest

from harness import BUILD, rows, same_data
from recount import Recount
from rules import Rules
from theory import first_fit_blocking

GRID = {"model": "hex-grid", "rows": 2, "columns": 3}
CLASSES = [{"name": "voice", "share": 3, "width": 1}, {"name": "video", "share": 1, "width": 2}]
CALLS = {"model": "poisson", "erlangs": 2, "classes": CLASSES}
RULES = {"separation": {"same_site": 2}, "barred": [5], "allowed": {"2": [1, 2, 3, 9]},
         "outages": {"rate": 0.2, "duration": {"mean": 0.5}, "scope": "site"}}
STUDY = {"colors": 12, "graph": GRID, "traffic": CALLS, "spectrum": RULES, "colorers": ["FF"]}
FAULTY = BUILD / "plugins/libfaulty.so"


@pytest.mark.parametrize("lines, place, cause", [
    ("spectrum: {barred: [2, 13]}", "5:24", "from 1 to k, which is 12, found 13"),
    ("spectrum: {barred: [0]}", "5:21", "a color from 1 to 12"),
    ("spectrum: {barred: [1-12]}", "5:20", "leaves no color"),
    ("spectrum: {allowed: {7: [1]}}", "5:22", "one of the graph's sites"),
    ("spectrum: {allowed: {2: [3]}, barred: [3]}", "5:25", "left with no color"),
    ("spectrum: {allowed: [1, 6]}", "5:21", "a map such as"),
    ("spectrum: {separation: 3}", "5:24", "same_site, adjacent"),
    ("spectrum: {separation: {adjacent: 0}}", "5:35", "from 1 to"),
    ("spectrum: {seperation: {adjacent: 2}}", "5:12", "did you mean 'separation'"),
    ("spectrum: {outages: {colors: [2]}}", "5:21", "rate: it is missing"),
    ("spectrum: {outages: {rate: 1, colors: [40]}}", "5:40", "found 40"),
    ("spectrum: {outages: {rate: 1, duration: {sigma: 2}}}", "5:49", "lognormal"),
    ("  classes: [{width: 13}]", "5:21", "at most k"),
    ("  classes: [{width: 8}]\nspectrum: {barred: [3]}", "5:21", "no aligned block of 8"),
    ("  classes: [{name: a}, {name: a}]", "5:31", "duplicate name"),
    ("  classes: [{share: 0}]", "5:12", "add up"),
    ("  classes: [{widht: 2}]", "5:14", "did you mean 'width'")])
def test_a_rule_that_cannot_be_met_is_refused_at_its_place(work, lines, place, cause):
    work.write("s.yaml", "graph: {model: hex-grid, rows: 2, columns: 3}\ntraffic:\n  rate: 1\n"
                         f"  model: poisson\n{lines}\ncolors: 12\nperiods: 2\ncolorers: [FF]\n")
    message = work.refuse("run", "s.yaml")
    assert f"s.yaml:{place}:" in message and cause in message


@pytest.mark.parametrize("spectrum", [{"allowed": {"1": [1]}}, {"separation": {"same_site": 2}},
                                      {"outages": {"rate": 1, "scope": "site"}}])
def test_rules_for_sites_need_sites(work, spectrum):
    assert "a graph with sites" in work.refuse("run", work.scenario(spectrum=spectrum))


def test_each_swept_number_of_colors_must_suit_the_rules(work):
    scenario = work.scenario(**STUDY, sweep={"colors": [12, 8]})
    assert "which is 8, found 9" in work.refuse("run", scenario)


def test_rules_that_ask_nothing_change_nothing(work):
    keys = {"graph": GRID, "traffic": {"model": "poisson", "erlangs": 2},
            "colorers": ["FF", "RANDOM", "LF+10TS", "PACK", "PACK+CHAIN"]}
    plain = work.run(**keys)
    idle = work.run(**keys | {"traffic": keys["traffic"] | {"classes": [{"share": 2}, {}]}},
                    spectrum={"barred": [], "outages": {"rate": 0}})
    assert same_data(plain, {name: idle[name] for name in plain})


def test_all_colorers_meet_the_same_classes_and_outages(work):
    data = work.run(**STUDY | {"colorers": ["FF", "RANDOM"]})
    assert (data["class_arrivals"][0, 0] == data["class_arrivals"][0, 1]).all()
    one, other = ([row for row in rows(work.replay(name)) if row["event"] in ("class", "outage")]
                  for name in ("FF", "RANDOM"))
    assert one == other and len(one) > 100


def test_the_resolved_scenario_repeats_a_swept_study(work):
    sweep = {"spectrum.barred": [[], [5, "7-8"]], "traffic.classes.1.width": [2, 3],
             "spectrum.outages.duration.mean": [1, 2]}
    data = work.run("--set", "spectrum.allowed.4=1-6", **STUDY, sweep=sweep)
    assert [row["spectrum.barred"] for row in work.summary()[::4]] == ["[]", "[5, 7-8]"]
    assert same_data(data, work.run_file(work.write("again.yaml", work.attribute("scenario"))))


def test_points_may_have_classes_of_their_own(work):
    cases = [{"traffic.classes": [{"name": "low"}]},
             {"traffic.classes": [{"name": "=b", "width": 2}, {"name": "low"}]}]
    work.run(**STUDY | {"spectrum": None}, cases=cases)
    assert list(work.dataset("class")) == [b"low", b"=b"]
    first, second = work.summary()
    assert first["blocking_low_"] == first["blocking"] and first["blocking_=b"] is None
    assert second["blocking_=b"] > second["blocking_low_"]


@pytest.mark.parametrize("keys", [{"replications": 5}, {"replications": 1, "periods": 90}])
def test_threads_and_shards_give_the_same_data(work, keys):
    whole = work.run("-j", 1, **STUDY | keys | {"colorers": ["FCA", "PACK+CHAIN", "RANDOM"]})
    assert same_data(whole, work.run_file("study.yaml", "-j", 3))
    for index in range(2):
        work.call("run", "study.yaml", "--shard", f"{index}/2", "-o", f"{index}.h5")
    work.call("merge", "0.h5", "1.h5", "-o", "merged.h5")
    assert same_data(whole, work.data("merged.h5"))
    assert work.summary(name="merged.h5") == work.summary()


@pytest.mark.parametrize("outages", [RULES["outages"], None])
def test_a_log_plays_back_with_its_classes_and_outages(work, outages):
    first = work.run(**STUDY, replications=1)
    traffic = {"model": "events", "path": work.write("log.csv", work.replay("FF")),
               "blocked": "leave", "classes": CLASSES[::-1]}
    again = work.run(**STUDY | {"traffic": traffic, "spectrum": RULES | {"outages": outages}},
                     replications=1, seed=9, periods=None)
    assert first["cut_off"].sum() > 0
    for name in ("colored", "blocked", "evicted", "cut_off"):
        assert (first[name] == again[name]).all()
    assert (first["class_blocked"] == again["class_blocked"][..., ::-1]).all()
    lacking = work.scenario(**STUDY | {"traffic": traffic | {"classes": None}})
    assert "log.csv:" in work.refuse("run", lacking)


class FirstFitCheck(Recount):
    """For a decision that offers one user: it got its lowest free color, or none is free."""

    def color(self, name, value):
        if value != "0":
            assert self.free_colors(self.users[name])[0] == int(value)
        super().color(name, value)

    def count_blocked(self, user):
        assert not self.free_colors(user)
        super().count_blocked(user)

    def free_colors(self, user):
        return self.rules.free_colors(user, [self.users[other] for other in user.neighbors])


def test_first_fit_misses_no_free_color(work):
    work.run(**STUDY, periods=30)
    run = FirstFitCheck(rows(work.replay("FF")), Rules(12, RULES, CLASSES))
    assert sum(run.series("blocked")) > 0 and sum(run.series("evicted")) > 0


def test_a_fixed_plan_serves_wide_calls_and_keeps_sites_apart(work):
    keys = STUDY | {"colors": 40, "colorers": ["FCA"], "spectrum": {"separation": {"adjacent": 2}}}
    work.run(**keys)
    assert work.summary()[0]["blocking_video"] < 0.5
    alone = work.run(**keys | {"traffic": CALLS | {"weights": [1, 0, 0, 0, 0, 0], "erlangs": 50}})
    assert alone["colored"].max() <= 8  # it borrows nothing from its idle neighbors


def test_dimension_answers_for_each_class(work):
    def exact(colors):
        return first_fit_blocking([[(color,) for color in range(colors)],
                                   [(color, color + 1) for color in range(0, colors - 1, 2)]],
                                  lambda one, other: bool(set(one) & set(other)))

    classes = [{"name": "voice"}, {"name": "video", "width": 2}]
    scenario = work.scenario(graph={"model": "erdos-renyi", "density": 1}, colorers=["FF"],
                             traffic=CALLS | {"classes": classes}, warmup=10, periods=3000)
    done = work.call("dimension", scenario, "--blocking", 0.22, "--format", "json")
    found = {row["class"]: row["colors"] for row in json.loads(done.stdout)}
    for kind, name in enumerate(["voice", "video"]):
        assert found[name] == next(k for k in range(2, 9) if exact(k)[kind] <= 0.22)
    assert found["voice"] <= found["(all)"] <= found["video"]
    assert "began with 2 colors" in done.stderr


def test_a_plugin_that_uses_free_colors_obeys(work):
    work.run("--plugin", BUILD / "plugins/libcomponent.so", **STUDY | {"colorers": ["COMPONENT"]})
    log = work.call("replay", "study.h5", "--plugin", BUILD / "plugins/libcomponent.so").stdout
    assert sum(FirstFitCheck(rows(log), Rules(12, RULES, CLASSES)).series("served")) > 20


def test_a_plugin_that_ignores_the_rules_is_caught(work):
    scenario = work.scenario(**STUDY | {"colorers": ["naive"]})
    assert "is barred, or too near" in work.call("run", scenario, "--plugin", FAULTY,
                                                 status=1).stderr
    done = work.call("conform", "--plugin", FAULTY, "naive")
    assert "conforms" in done.stdout and "not for spectrum rules" in done.stderr


def test_a_part_that_needs_interchangeable_colors_is_refused(work):
    scenario = work.scenario(**STUDY | {"colorers": [{"recolor": "swapping"}]})
    assert "'swapping' needs interchangeable" in work.refuse("run", scenario, "--plugin", FAULTY)


def test_dimension_starts_each_point_at_its_own_least_colors(work):
    """Erlang B at 1 Erlang is 0.0625 with 3 colors, and 0.0154 with 4."""
    work.scenario(graph={"model": "hex-grid", "rows": 1, "columns": 1}, colorers=["FF"],
                  traffic={"model": "poisson", "erlangs": 1}, periods=3000,
                  sweep={"spectrum.barred": [[], [9], [1]]})
    found = rows(work.call("dimension", "study.yaml", "--blocking", 0.03, "--format", "csv").stdout)
    assert [row["colors"] for row in found] == ["4", "9", "5"]
    assert all(row["certain"] == "1" for row in found)
