"""Measures the animation's page in headless Chromium, which draws without a GPU."""

import statistics
import sys

from measure import ROOT, show

sys.path.append(str(ROOT / "tests/program"))
from browser import Browser  # noqa: E402

# Milliseconds from each frame to the next.
FRAME_GAPS = """const [count, done] = arguments;
const times = [];
const note = (now) => (times.push(now) > count
    ? done(times.slice(1).map((time, i) => time - times[i])) : requestAnimationFrame(note));
requestAnimationFrame(note);"""
# Milliseconds from moving the slider until the frame that shows it has been drawn.
JUMP = """const [share, done] = arguments;
const slider = document.getElementById("position");
const start = performance.now();
slider.value = share * slider.max;
slider.dispatchEvent(new Event("input"));
requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));"""
LOAD = "return performance.getEntriesByType('navigation')[0].duration"


def measure_page(path):
    show("Two colorers, 10,000 calls each: the page, MB", path.stat().st_size / 1e6, at_most=3)
    with Browser() as browser:
        browser.open(path)
        show("The time to open it, ms", browser.driver.execute_script(LOAD))
        for keys in ("", "fff"):
            browser.press(keys + " ")
            gaps = sorted(browser.driver.execute_async_script(FRAME_GAPS, 200))
            speed = browser.find("#speed").get_attribute("value")
            show(f"Frames a second, at {speed} steps a second", 1000 / statistics.mean(gaps),
                 at_least=30, detail=f"the longest took {gaps[-1]:.0f} ms")
            browser.press(" ")
        jumps = [browser.driver.execute_async_script(JUMP, 0.618 * i % 1) for i in range(50)]
        show("The slowest of 50 jumps, ms", max(jumps), at_most=100,
             detail=f"the median took {statistics.median(jumps):.0f} ms")
