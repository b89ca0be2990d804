"""Records the README's animation from the real page. It needs the packages of `./task test`."""

import io
import sys
import tempfile
from pathlib import Path

import chromasim
from PIL import Image

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[1] / "tests/program"))
from browser import Browser  # noqa: E402

SCENARIO = {"colors": 15, "graph": {"model": "hex-grid", "rows": 4, "columns": 5,
                                    "reuse_distance": 2},
            "traffic": {"model": "poisson", "erlangs": 4.5}, "warmup": 5, "periods": 12,
            "colorers": ["FF", "PACK+CHAIN"]}
WIDTH = 900
STEPS = 90


def screenshot(browser: Browser) -> Image.Image:
    """From the controls down to the sentences."""
    story = browser.find(".story").rect
    picture = Image.open(io.BytesIO(browser.driver.get_screenshot_as_png())).convert("RGB")
    return picture.crop((0, browser.find("nav").rect["y"] - 4, WIDTH, story["y"] + story["height"]))


def main() -> None:
    frames, milliseconds = [], []
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        page = Path(folder) / "page.html"
        chromasim.run(SCENARIO).animate().save(page)
        browser.open(page, WIDTH, 1000)
        browser.point("#chart", (0.49, 0.5), (0.5, 0.5))
        for _ in range(STEPS):
            browser.click("#forward")
            frames.append(screenshot(browser))
            milliseconds.append(1300 if browser.texts(".story .change") else 130)
    palette = frames[milliseconds.index(max(milliseconds))].quantize(255)
    first, *others = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    first.save(HERE / "animation.gif", save_all=True, append_images=others, duration=milliseconds,
               loop=0)


if __name__ == "__main__":
    main()
