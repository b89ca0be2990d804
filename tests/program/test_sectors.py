"""Masts, antennas, attachment and powers by color, recomputed from the places in the log."""

import json
import math

import numpy as np
import pytest

from harness import BUILD, rows, same_data

HORN = str(BUILD / "plugins/libhorn.so")
MASTS = {"model": "hex-sites", "rings": 1, "spacing": 400}
DROPS = {"model": "fixed-rate", "users": 150, "rate": 150, "initial": "FF"}
UMA = {"model": "uma", "frequency": 2000}
SECTOR = {"model": "parabolic"}
USUAL = {"graph": MASTS, "traffic": DROPS, "colors": 90, "periods": 2, "replications": 1,
         "colorers": ["FF"]}
SITE_FILE = """site,x,y,azimuth,tilt,height,power
A1,1000,2000,0,4,30,43
A2,1000,2000,120,8,30,46
A3,1000,2000,240,,22,43
B,1600,2100,,,18,37
C,1200,2700,190,6,35,
"""


def run(work, **keys):
    return work.run(**USUAL | keys)


def steps(work, colorer="FF"):
    """For each `place` row of the log: the user, its place, and its site before and after."""
    log, sites = rows(work.replay(colorer)), {}
    for row, following in zip(log, log[1:]):
        if row["event"] in ("arrive", "move"):
            sites[row["user"]] = row["value"]
        elif row["event"] == "place":
            before = sites[row["user"]]
            after = following["value"] if following["event"] == "move" else before
            yield row["user"], np.array(row["value"].split(), dtype=float), before, after


class Network:
    """The manual's link budget, in double precision, for the sites of a results file."""

    def __init__(self, work, heights=25, tilts=None, powers=30, periods=()):
        self.places = np.c_[work.dataset("site_x")[0], work.dataset("site_y")[0]]
        self.azimuths = work.dataset("site_azimuth")[0]
        self.heights, self.tilts, self.powers = heights, tilts, np.array(powers)
        self.images = np.array([(0, 0), *periods])

    def angles(self, place):
        steps = (place - self.places)[:, None] + self.images
        east, north = steps[range(len(steps)), np.hypot(*steps.T).T.argmin(axis=1)].T
        ground = np.hypot(east, north)
        beside = (np.degrees(np.arctan2(east, north)) - self.azimuths + 180) % 360 - 180
        return ground, beside, np.degrees(np.arctan2(np.array(self.heights) - 1.5, ground))

    def gains(self, place):
        """Of a parabolic antenna under UMa at 2 GHz, out of sight."""
        ground, beside, below = self.angles(place)
        off_tilt = 0 if self.tilts is None else below - self.tilts
        vertical = np.minimum(12 * (off_tilt / 10) ** 2, 20)
        pattern = np.nan_to_num(14 - np.minimum(12 * (beside / 70) ** 2 + vertical, 25))
        distance = np.hypot(ground, np.array(self.heights) - 1.5)
        return pattern - (13.54 + 39.08 * np.log10(distance) + 20 * math.log10(2))

    def received(self, place):
        return self.powers + self.gains(place)


def assert_histogram(work, name, axis, values):
    edges = np.append(work.dataset(axis)[1:], np.inf)
    expected = np.searchsorted(np.sort(values), edges)
    # Single precision may put a value that is next to an edge on its other side.
    assert abs(work.dataset(name)[0, 0, 0].cumsum() - expected).max() <= 1


def assert_full_load(work, network, names, noise, cutoff=math.inf):
    losses, sinrs = [], []
    for _, place, site, _ in list(steps(work))[DROPS["users"]:]:
        heard = np.where(network.angles(place)[0] <= cutoff, network.received(place), -np.inf)
        own = names.index(site)
        assert heard[own] > heard.max() - 1e-3
        others = np.delete(10 ** (heard / 10), own).sum()
        losses.append(-network.gains(place)[own])
        sinrs.append(heard[own] - 10 * math.log10(others + 10 ** (noise / 10)))
    assert len(sinrs) == 300
    assert_histogram(work, "coupling_loss_histogram", "coupling_loss", losses)
    assert_histogram(work, "sinr_histogram", "sinr", sinrs)
    assert work.summary()[0]["mean_sinr"] == pytest.approx(np.mean(sinrs), abs=1e-3)


def wrapping_steps(rings, spacing):
    first = spacing * (rings + 1 + rings * np.exp(1j * np.pi / 3))
    return [(step.real, step.imag) for step in first * np.exp(1j * np.pi / 3 * np.arange(6))]


@pytest.mark.parametrize("rings, sectors, wrap, cutoff", [
    (1, 3, False, None), (2, 3, True, None), (1, 6, True, None), (4, 2, True, 650),
    (3, 3, False, 900)])
def test_users_attach_to_the_strongest_site_and_hear_all_others(work, rings, sectors, wrap, cutoff):
    run(work, graph=MASTS | {"rings": rings, "sectors": sectors, "wrap": wrap},
        radio={"path_loss": UMA, "antenna": SECTOR | {"tilt": 98}, "load": "full", "noise": -100,
               "cutoff": cutoff})
    network = Network(work, tilts=8, periods=wrapping_steps(rings, 400) * wrap)
    assert len(network.places) == sectors * (3 * rings * (rings + 1) + 1)
    names = [str(site + 1) for site in range(len(network.places))]
    assert_full_load(work, network, names, -100, cutoff or math.inf)


def test_a_site_file_brings_azimuths_tilts_heights_and_powers(work):
    graph = {"model": "sites", "path": work.write("sites.csv", SITE_FILE)}
    said = work.warnings(**USUAL | {"graph": graph, "colors": 150, "radio": {
        "path_loss": UMA, "antenna": SECTOR | {"tilt": 2}, "power": 40, "noise": -95,
        "attach": "strongest", "load": "full", "min_distance": 60}})
    assert "warning" not in said
    network = Network(work, [30, 30, 22, 18, 35], np.array([4, 8, 2, 2, 6]), [43, 46, 43, 37, 40])
    assert_full_load(work, network, ["A1", "A2", "A3", "B", "C"], -95)


def test_a_plug_in_adds_an_antenna_and_a_path_loss(work):
    class Horns(Network):
        def gains(self, place):
            ground, beside, below = self.angles(place)
            loss = np.maximum(40 * np.log10(ground) - 20 * math.log10(40 * 1.5), 0)
            return 12 - abs(beside) / 6 - abs(below - 5) - loss

    radio = {"path_loss": {"model": "plane-earth", "sender_height": 40}, "load": "full",
             "antenna": {"model": "horn", "gain": 12, "tilt": 95}, "noise": -60}
    run(work, plugins=[HORN], radio=radio)
    work.replay = lambda colorer: work.call("replay", "study.h5", "--plugin", HORN).stdout
    assert_full_load(work, Horns(work, 40), [str(site) for site in range(1, 22)], -60)
    assert "horn" in work.call("list", "--plugin", HORN).stdout
    broken = work.scenario(**USUAL | {"plugins": [HORN], "radio": radio | {
        "path_loss": {"model": "broken"}}})
    assert "the path loss 'broken' gave" in work.call("run", broken, "--force", status=None).stderr


def test_users_are_spread_evenly_and_keep_their_distance(work):
    run(work, traffic=DROPS | {"users": 500, "rate": 500}, periods=9,
        radio={"path_loss": UMA, "antenna": SECTOR, "attach": "cell"})
    network = Network(work)
    own = np.array([[values[int(site) - 1] for values in network.angles(place)]
                    for _, place, site, _ in steps(work)])
    assert own[:, 0].min() > 34.999 and abs(own[:, 1]).max() < 60.001
    share = math.pi * (150 ** 2 - 35 ** 2) / (400 ** 2 * math.sqrt(3) / 2 - math.pi * 35 ** 2)
    assert (own[:, 0] < 150).mean() == pytest.approx(share, abs=4 * math.sqrt(0.25 / len(own)))


@pytest.mark.parametrize("wrap, margin", [(True, 0), (False, 4)])
def test_travellers_hand_off_by_the_margin(work, wrap, margin):
    data = run(work, graph=MASTS | {"wrap": wrap}, periods=3,
               traffic={"model": "poisson", "erlangs": 1, "speed": 900, "step": 0.05},
               radio={"path_loss": UMA, "antenna": SECTOR, "handoff_margin": margin})
    network = Network(work, periods=wrapping_steps(1, 400) * wrap)
    moves, last = 0, {}
    for user, place, before, after in steps(work):
        heard = network.received(place)
        lead = heard.max() - heard[int(before) - 1]
        assert lead > margin - 1e-3 if after != before else lead < margin + 1e-3
        assert after == before or heard[int(after) - 1] > heard.max() - 1e-3
        assert network.angles(place)[0].min() < 400 / math.sqrt(3) + 1e-3
        if user in last:
            length = np.hypot(*(place - last[user] + network.images).T).min()
            assert length == pytest.approx(45, abs=1e-3) or (length == 0 and not wrap)
        moves, last[user] = moves + (after != before), place
    assert moves == data["handoffs"].sum() > 50


def test_indoor_users_stay_where_they_are(work):
    data = run(work, traffic={"model": "poisson", "erlangs": 1, "speed": 900},
               radio={"path_loss": UMA | {"indoor_share": 1}, "antenna": SECTOR})
    assert data["arrivals"].sum() > 20 and data["handoffs"].sum() == 0


def test_the_sectors_of_a_mast_share_their_shadowing(work):
    """So the best of a mast's sectors is the one that faces the user, however deep the shadow."""
    run(work, radio={"path_loss": UMA, "antenna": SECTOR, "shadowing": 12})
    network = Network(work)
    found = [network.angles(place) + (int(site) - 1,) for _, place, site, _ in steps(work)]
    assert all(abs(beside[site]) < 60.001 for _, beside, _, site in found)
    assert sum(ground[site] > ground.min() for ground, _, _, site in found) > 50


def test_reuse_three_may_be_written_by_powers_or_by_allowed_colors(work):
    keys = {"colors": 6, "traffic": {"model": "poisson", "erlangs": 2}, "periods": 5}
    radio = {"path_loss": UMA, "antenna": SECTOR, "load": "full", "sinr": 9}
    allowed = {site + 1: [2 * (site % 3) + 1, 2 * (site % 3) + 2] for site in range(21)}
    powers = [{"power": "off"}] + [{"sector": site, "colors": allowed[site], "power": 30}
                                   for site in (1, 2, 3)]
    by_lists = run(work, **keys, radio=radio, spectrum={"allowed": allowed})
    assert same_data(by_lists, run(work, **keys, radio=radio | {"color_powers": powers}))
    assert by_lists["sinr_sum"].sum() > run(work, **keys, radio=radio)["sinr_sum"].sum()


def test_least_power_takes_the_weak_colors_first(work):
    run(work, colors=4, traffic=DROPS | {"users": 1, "rate": 1, "initial": "soft"}, periods=9,
        colorers=[{"name": "soft", "fit": "least-power"}],
        radio={"antenna": SECTOR, "color_powers": [{"colors": "3-4", "power": 20}]})
    assert {row["value"] for row in rows(work.replay("soft")) if row["event"] == "color"} == {"3"}


def test_full_load_on_measured_powers(work):
    path = work.write("powers.csv", "from,to,power\nA,A,-50\nB,B,-50\nA,B,-62.5\nB,A,-62.5\n")
    data = run(work, graph={"model": "measured", "path": path}, radio={"load": "full"},
               traffic=DROPS | {"users": 1, "rate": 1})
    assert list(work.dataset("sinr")[data["sinr_histogram"].ravel() > 0]) == [12]


def test_a_power_column_counts_without_an_antenna(work):
    """Two masts are so far apart that each user hears the noise alone."""
    path = work.write("sites.csv", "x,y,power (W)\n0,0,1\n1e6,0,100\n")
    data = run(work, graph={"model": "sites", "path": path, "radius": 1}, periods=1, colors=1,
               traffic={"model": "always-on"},
               radio={"sinr": 0, "noise": 9.5, "path_loss": {"exponent": 1e-9}, "cutoff": 1000})
    assert list(work.dataset("sinr")[data["sinr_histogram"].ravel() > 0]) == [20, 40]


@pytest.mark.parametrize("path_loss, columns, is_used", [
    (UMA, None, True), (UMA | {"sender_height": 25}, None, False), (None, None, False),
    (None, {"height": "height"}, True)])
def test_a_height_column_counts_unless_the_scenario_speaks_against_it(work, path_loss, columns,
                                                                      is_used):
    path = work.write("sites.csv", "x,y,height\n0,0,30\n900,0,40\n")
    said = work.warnings(**USUAL | {
        "graph": {"model": "sites", "path": path, "columns": columns},
        "radio": {"sinr": 0, "path_loss": path_loss}})
    assert ("did not use the sites' heights" not in said) == is_used
    assert ("sinr_sum" in work.data()) == is_used
    assert "warning: period" not in work.call("replay", "study.h5").stderr


def test_sectors_that_were_surveyed_apart_are_one_mast_and_share_out_its_ground(work):
    path = work.write("sites.csv", "x,y,azimuth\n0,0,0\n1,0,60\n0,-2,120\n")
    said = work.warnings(**USUAL | {"graph": {"model": "sites", "path": path},
                                    "radio": {"antenna": SECTOR}})
    assert "moved 2 sectors" in said
    bearings = {site: [] for site in "123"}
    for _, place, site, _ in steps(work):
        bearings[site].append((math.degrees(math.atan2(*place)) + 120) % 360 - 120)
    assert [(min(own), max(own)) for own in bearings.values()] == [
        pytest.approx(wedge, abs=9) for wedge in [(-120, 30), (30, 90), (90, 240)]]


def test_a_call_with_a_position_goes_to_the_sector_that_faces_it(work):
    calls = "start,duration,x,y\n0.1,1,850,1910\n0.2,1,1100,1950\n0.3,1,990,2100\n"
    run(work, graph={"model": "sites", "path": work.write("sites.csv", SITE_FILE)}, periods=None,
        traffic={"model": "trace", "path": work.write("calls.csv", calls)},
        radio={"path_loss": UMA, "antenna": SECTOR})
    assert [site for _, _, site, _ in steps(work)] == ["A3", "A2", "A1"]


@pytest.mark.parametrize("keys, words", [
    ({"colorers": ["FCA"]}, "goes by adjacent sites, and none are"),
    ({"radio": {"antenna": SECTOR, "handoff_margin": 1}}, "no effect without `traffic.speed`"),
    ({"radio": {"antenna": {"model": "3gpp", "tilt": 99}}}, "a tilt has no effect"),
    ({"radio": {"noise": -90}}, "send alike in all directions")])
def test_what_has_no_effect_is_said(work, keys, words):
    assert words in work.warnings(**USUAL | {"radio": {"antenna": SECTOR}} | keys)


def test_studies_with_and_without_cells_share_a_file_and_merge(work):
    keys = USUAL | {"graph": {"model": "hex-grid", "rows": 3, "columns": 3, "reuse_distance": 1},
                    "radio": {"sinr": 3, "rule": "audit"}, "replications": 2}
    alone = work.run(**keys)["sinr_histogram"]
    both = work.run(**keys, cases=[{}, {"radio.attach": "strongest"}])
    assert np.array_equal(both["sinr_histogram"][:1, ..., -101:], alone[..., -101:])
    assert np.isnan(both["sir_histogram"][0]).all() and both["sir_histogram"][1].sum() == 600
    for shard in (0, 1):
        work.call("run", "study.yaml", "--shard", f"{shard}/2", "-o", f"part{shard}.h5")
    work.call("merge", "part0.h5", "part1.h5", "-o", "merged.h5")
    assert same_data(both, work.data("merged.h5"))


def test_hand_offs_after_a_stay_go_to_a_bordering_sector(work):
    run(work, graph=MASTS | {"wrap": True}, radio={"antenna": SECTOR}, periods=20,
        traffic={"model": "poisson", "erlangs": 1, "dwell": {"mean": 0.1}})
    sites, reached = {}, set()
    for row in rows(work.replay("FF")):
        if row["event"] == "move" and sites[row["user"]] == "1":
            reached.add(int(row["value"]))
        if row["event"] in ("arrive", "move"):
            sites[row["user"]] = row["value"]
    # Sector 1 faces east. Masts 2, 3 and 7 lie east, north-east and south-east of it.
    assert reached == {2, 3, 5, 6, 8, 21}


ERDOS = {"model": "erdos-renyi", "density": 0.1}
CALLS = {"model": "poisson", "erlangs": 1}


@pytest.mark.parametrize("keys, cause", [
    ({"graph": MASTS | {"rings": 0}}, "graph.rings: expected a whole number from 1"),
    ({"graph": MASTS | {"sectors": 4}}, "1, 2, 3 or 6"),
    ({"graph": ERDOS | {"sectors": 3}}, "model: hex-sites"),
    ({"graph": ERDOS, "radio": {"antenna": SECTOR}}, "antenna: it needs sites with positions"),
    ({"graph": {"model": "geometric", "radius": 0.1}, "radio": {"attach": "strongest"}},
     "it needs sites with positions"),
    ({"graph": {"model": "geometric", "radius": 0.1}, "radio": {"load": "full"}}, "with sites"),
    ({"graph": MASTS | {"sectors": 1}, "radio": {"antenna": SECTOR}}, "no site has an azimuth"),
    ({"radio": {"antenna": SECTOR | {"tilt": 400}}}, "radio.antenna.tilt: expected"),
    ({"radio": {"antenna": SECTOR | {"tilt": 45}}}, "or a downtilt from -30 to 30"),
    ({"radio": {"antenna": SECTOR | {"tilt": 100}}}, "needs the height of site '1'"),
    ({"radio": {"shadowing": "standard"}}, "only the path losses uma, umi and indoor"),
    ({"radio": {"path_loss": UMA | {"line_of_sight": "often"}}}, "true, false or random"),
    ({"radio": {"min_distance": 300}}, "leaves no room"),
    ({"radio": {"color_powers": [{"colors": 91, "power": 3}]}}, "from 1 to k"),
    ({"radio": {"color_powers": [{"sector": 4, "power": 3}]}}, "no site is that sector"),
    ({"radio": {"color_powers": [{"sector": 2, "power": "off"}]}}, "'2' is left with no color"),
    ({"radio": {"color_powers": [{"power": 3}]}, "sharing": True}, "under `sharing`"),
    ({"radio": {"sinr": 3}, "colors": None, "band": {"name": "wifi-5"}}, "Wi-Fi has no masts"),
    ({"traffic": CALLS | {"speed": 9}}, "it needs `radio`"),
    ({"traffic": CALLS | {"speed": 9}, "radio": {"attach": "cell"}}, "need `strongest`"),
    ({"traffic": CALLS | {"dwell": {"mean": 1}}, "radio": {"attach": "strongest"}}, "at random"),
    ({"traffic": CALLS | {"speed": 9000}, "radio": {"cutoff": 500}}, "lower `traffic.step`"),
    ({"traffic": {"model": "always-on"}, "radio": {"attach": "strongest"}}, "use `cell`")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_impossible_values_are_refused(work, keys, cause):
    assert cause in work.refuse("run", work.scenario(**USUAL | keys))


@pytest.mark.parametrize("old, new, cause", [
    ("120,8", "120,400", "sites.csv:3:"), ("120,8", "120,98", "as in the rows above"),
    ("120,8", "720,8", "0 to 360 degrees"), ("8,30", "8,-30", "above the ground"),
    ("30,46", "30,460", "a power from"), ("azimuth", "azimuth (rad)", "in degrees"),
    ("height", "height (m AMSL)", "heights above the ground"), ("120,8", "-1,8", "faces no way"),
    ("height", "z", "`columns.height`")])
def test_impossible_antennas_in_a_site_file_are_refused(work, old, new, cause):
    graph = {"model": "sites", "path": work.write("sites.csv", SITE_FILE.replace(old, new)),
             "radius": 0}
    keys = USUAL | {"graph": graph, "radio": {"path_loss": UMA, "antenna": SECTOR}}
    assert cause in work.refuse("run", work.scenario(**keys))


def test_the_page_knows_the_sectors(work):
    run(work, radio={"antenna": SECTOR}, traffic=CALLS)
    work.call("animate", "study.h5", "-o", "page.html")
    assert json.dumps({"azimuth": 210.0}, separators=",:")[1:-3] in (
        work.folder / "page.html").read_text()
