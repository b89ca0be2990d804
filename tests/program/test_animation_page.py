"""The page in a browser, against the results file and the events of `replay`."""

import json
import re
import shutil
import time

import pytest
from selenium.webdriver import Keys

from animated import CALLS, KINDS, PAIR, animate, run_kind
from browser import Browser
from harness import BUILD, COUNTS, ROOT, rows

LEVELS = ("present", "colored")
OPTIONAL = ("handoffs", "dropped", "evicted", "cut_off")


@pytest.fixture(scope="module")
def chromium():
    if not shutil.which("chromedriver") and (BUILD.parent / "conda/toolchain").exists():
        pytest.skip("conda-forge has no Chromium, and the system has none either")
    with Browser() as started:
        yield started


@pytest.fixture
def browser(chromium):
    yield chromium
    assert chromium.complaints() == []


def stored_counts(data, replication, first, period):
    """For each colorer, at the end of that period, counted from the start of `first`."""
    def count(series, colorer):
        values = data[series][0, colorer, replication] if series in data else [0] * period
        return values[period - 1] if series in LEVELS else sum(values[first - 1:period])

    return [{series: count(series, colorer) for series in COUNTS + OPTIONAL}
            for colorer in range(data["present"].shape[1])]


def shown_counts(browser):
    shown = [dict.fromkeys(OPTIONAL, 0) | counts for counts in browser.counts()]
    return [{series: counts[series] for series in COUNTS + OPTIONAL} for counts in shown]


def all_colorers(kind):
    return [f"--colorer={each if isinstance(each, str) else each['name']}"
            for each in KINDS[kind]["colorers"]]


def test_a_band_shows_its_real_channels(work, browser):
    run_kind(work, "wifi")
    browser.open(animate(work))
    told = []
    for _ in range(12):
        browser.press(Keys.ARROW_RIGHT)
        told += browser.texts(".story span")
    struck = re.findall(r"Channel (\d+) is out", " ".join(told))
    blocks = re.findall(r"(?:gets|evicted from) ([\d–]+)", " ".join(told))
    assert struck and set(struck) <= {"52", "56", "60", "64"}
    assert blocks and set(blocks) <= {"36–64", "36–48", "52–64"}


def test_the_interference_is_the_stored_one(work, browser):
    data = run_kind(work, "random graph", colors=2, sharing={"adjacent": [0.25]},
                    colorers=["LEAST", "LEAST+SEARCH"])
    browser.open(animate(work))
    for stored in data["interference"][0, :, 0].T:
        browser.press(Keys.PAGE_DOWN)
        assert [counts["interference"] for counts in browser.counts()] == list(stored)


def numbers(text):
    """Of a list such as "1–3, 7"."""
    return {number for first, last in re.findall(r"(\d+)(?:–(\d+))?", text)
            for number in range(int(first), int(last or first) + 1)}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("first, width", [(1, 1280), (3, 375)])
def test_the_counts_are_the_stored_ones(work, browser, kind, first, width):
    data = run_kind(work, kind)
    periods = range(first, data["present"].shape[3] + 1)
    browser.open(animate(work, "--replication", 1, "--from", first, *all_colorers(kind)), width)
    assert f"periods {first} to {periods[-1]}" in browser.find("#facts").text
    for period in periods:
        browser.press(Keys.PAGE_DOWN)
        assert shown_counts(browser) == stored_counts(data, 1, first, period)
    for period in reversed(periods[:-1]):
        browser.click("#period-back")
        assert shown_counts(browser) == stored_counts(data, 1, first, period)
    assert browser.driver.execute_script("return document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("kind", KINDS)
def test_it_plays_steps_and_scrubs(work, browser, kind):
    data = run_kind(work, kind)
    browser.open(animate(work, *all_colorers(kind)))

    def picture():
        canvas = browser.find(".network")
        return browser.driver.execute_script("return arguments[0].toDataURL()", canvas)

    start = picture()
    browser.press(Keys.RIGHT, Keys.RIGHT, Keys.LEFT)
    browser.click("#forward")
    assert browser.step() == 2
    browser.point("#chart", (0.1, 0.5), (0.9, 0.5), (0.5, 0.5))
    middle, periods = picture(), data["present"].shape[3]
    assert abs(float(browser.find("#clock").text.split()[-1]) - periods / 2) <= 1
    browser.press(Keys.RIGHT, Keys.LEFT)
    assert picture() == middle != start
    browser.press(Keys.HOME)
    assert picture() == start

    browser.press("]", "+", "f" * 10, Keys.SPACE)
    deadline = time.monotonic() + 60
    while browser.find("#play").text == "Pause" and time.monotonic() < deadline:
        browser.wait()
    assert shown_counts(browser) == stored_counts(data, 0, 1, periods)


def test_a_jump_in_a_long_run_lands_on_the_stored_counts(work, browser):
    data = run_kind(work, "grid", periods=150)
    browser.open(animate(work))
    for share in (0.9, 0.2, 0.6, 0.61, 0.1):
        browser.point("#chart", (share - 0.01, 0.5), (share, 0.5))
        browser.press(Keys.PAGE_DOWN)
        period = int(re.match(r"End of period (\d+)", browser.find("#clock").text)[1])
        assert shown_counts(browser) == stored_counts(data, 0, 1, period)


class Replayed:
    """From `replay`: for each arrival, the users' sites and colors before and after it."""

    def __init__(self, work, colorer):
        self.before, self.after, self.sites = {}, {}, {}
        colors, newcomer = {}, None
        for row in rows(work.replay(colorer)):
            if row["event"] == "arrive":
                newcomer = row["user"]
                self.sites[newcomer] = int(row["value"]) - 1
                self.before[newcomer] = dict(colors)
            elif row["event"] == "color":
                colors[row["user"]] = int(row["value"])
            elif row["event"] == "depart":
                colors.pop(row["user"], None)
            elif row["event"] == "decided":
                self.after.setdefault(newcomer, dict(colors))

    def is_near(self, user, other):
        """On the grid of four columns, with a reuse distance of 2."""
        (row, column), (row2, column2) = (divmod(self.sites[each], 4) for each in (user, other))
        return max(abs(row - row2), abs(column - column2), abs(row + column - row2 - column2)) <= 1

    def holders(self, colors, user):
        return {(color, other) for other, color in colors.items()
                if other != user and self.is_near(user, other)}


def barring(lines):
    return {(color, user) for line in lines if line.startswith("Barred")
            for colors, users in re.findall(r"[:;] ([\d–, ]+) by users? ([\d, ]+)", line)
            for color in numbers(colors) for user in users.split(", ")}


def test_each_difference_is_found_and_explained(work, browser):
    run_kind(work, "grid", traffic=CALLS, spectrum=None, warmup=0, colors=9, periods=4)
    plain, chain = (Replayed(work, colorer) for colorer in PAIR)
    differing = [user for user in plain.sites
                 if (user in plain.after[user]) != (user in chain.after[user])]
    browser.open(animate(work))
    changes = 0
    for user in differing:
        browser.click("#disagreement")
        for panel, run in enumerate((plain, chain), 1):
            title, free, *lines = browser.texts(f"section:nth-child({panel}) .details li")
            held = run.holders(run.after[user], user)
            assert title.startswith(f"User {user} at site {run.sites[user] + 1} ")
            assert title.endswith("is blocked.") == (user not in run.after[user])
            assert barring(lines) == held
            assert numbers(free) == set(range(1, 10)) - {color for color, _ in held}
        before, after = chain.before[user], chain.after[user]
        moves = re.findall(r"User (\d+) changes from (\d+) to (\d+) for users? ([\d, ]+)",
                           browser.texts(".story")[1])
        changed = {each for each in before if after[each] != before[each]}
        assert {mover for mover, *_ in moves} == changed
        for mover, old, new, takers in moves:
            assert (before[mover], after[mover]) == (int(old), int(new))
            assert all(after[each] == int(old) and chain.is_near(mover, each)
                       for each in takers.split(", "))
        changes += len(moves)
    assert changes > 5 and not browser.find("#disagreement").is_enabled()


@pytest.mark.parametrize("kind, keys", [
    ("sinr", {}), ("grid", {}), ("plane", {"spectrum": {"separation": {"adjacent": 2}}}),
    ("grid", {"colors": 20, "spectrum": {"separation": {"same_site": 3, "adjacent": 2},
                                         "barred": [4, 5], "blocks": "contiguous"}})])
def test_under_any_rule_the_colors_shown_free_agree_with_first_fit(work, browser, kind, keys):
    run_kind(work, kind, **keys | {"colorers": ["FF", "RANDOM"]})
    browser.open(animate(work))
    seen = []
    while len(seen) < 12 and browser.find("#disagreement").is_enabled():
        browser.press("n")
        title, free, *_ = browser.texts("section:nth-child(1) .details li")
        seen.append("is blocked" in title)
        if seen[-1]:
            assert free == "Free: none."
        else:
            assert min(numbers(title.split("holds")[1])) in numbers(free)
    assert True in seen and False in seen


def test_pointing_at_a_site_shows_its_colors(work, browser):
    run_kind(work, "grid", graph={"model": "hex-grid", "rows": 1, "columns": 3}, traffic=CALLS,
             spectrum=None, colorers=["FF"])
    users = json.loads(work.call("replay", "study.h5", "--snapshot", 8).stdout)["users"]
    browser.open(animate(work))
    browser.press(Keys.END)
    browser.point(".network", (0.5, 0.5))
    assert "site 2" in browser.find(".details li").text.lower()
    browser.point("h1", (0.5, 0.5))
    browser.press("[")
    title, _, *lines = browser.texts(".details li")
    assert numbers(title.removeprefix("Site 3")) == {u["color"] for u in users if u["site"] == 3}
    assert barring(lines) == {(user["color"], str(user["id"])) for user in users}
    assert "site 3" in browser.find(".strip-title").text


def test_names_stay_text(work, browser):
    name = "</script><!-- <img src=x onerror=alert(1)> {run} @style@ &amp; é"
    work.write("sites.csv", f"name,x,y\n{name},0,0\nb,0,0\n")
    work.run(graph={"model": "sites", "path": "sites.csv", "radius": 1}, traffic=CALLS,
             colorers=[{"name": name, "preset": "FF"}])
    browser.open(animate(work))
    browser.press("]")
    assert browser.texts(".name") == [name]
    assert browser.texts(".details li")[0].startswith(f"Site {name} holds")
    assert browser.texts("img") == []


def test_every_difference_of_a_cluster_is_reached_and_each_change_has_its_reason(work, browser):
    work.run(periods=150, colorers=["LF", "PACK+CHAIN"], replications=1)
    blocked = []
    for colorer in "LF", "PACK+CHAIN":
        waiting, refused = set(), set()
        for row in rows(work.replay(colorer)):
            if row["event"] == "arrive" and float(row["time"]) > 0:
                waiting.add(row["user"])
            elif row["event"] == "color":
                waiting.discard(row["user"])
            elif row["event"] == "decided":
                refused, waiting = refused | waiting, set()
        blocked.append(refused)
    browser.open(animate(work))
    visit = """const done = arguments[0], titles = [];
        const button = document.querySelector("#disagreement");
        const next = () => button.disabled ? done(titles) : (button.click(), requestAnimationFrame(
            () => next(titles.push(document.querySelector(".details li").textContent))));
        next();"""
    found = [title.split()[1] for title in browser.driver.execute_async_script(visit)]
    assert sorted(found) == sorted(blocked[0] ^ blocked[1])

    stories = """const [key, done] = arguments, all = [];
        const next = () => all.length === 149 ? done(all) : (
            document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true})),
            requestAnimationFrame(
                () => next(all.push(document.querySelectorAll(".story")[1].textContent))));
        next();"""
    browser.press(Keys.HOME)
    forwards = browser.driver.execute_async_script(stories, "ArrowRight")
    browser.press(Keys.END)
    assert browser.driver.execute_async_script(stories, "ArrowLeft") == forwards[::-1]
    assert not re.search(r"changes from \d+ to \d+\.", "".join(forwards))


def test_a_laptop_shows_the_legend_and_the_networks_without_scrolling(work, browser):
    work.run_file(ROOT / "scenarios/starter.yaml", "--set", "periods=10")
    work.call("animate", "study.h5", "-o", "page.html")
    browser.open(work.folder / "page.html", 1366, 650)
    for selector in ("#legend", ".network", ".story"):
        box = browser.find(selector).rect
        assert box["y"] + box["height"] <= 650, selector
