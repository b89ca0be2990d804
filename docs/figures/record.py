"""Records the README's animation from the real page. It needs the packages of `./task test`."""

import io
import sys
import tempfile
from pathlib import Path

import chromasim
import numpy
from PIL import Image

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[1] / "tests/program"))
from browser import Browser  # noqa: E402

SCENARIO = {"colors": 15, "graph": {"model": "hex-grid", "rows": 4, "columns": 5,
                                    "reuse_distance": 2},
            "traffic": {"model": "poisson", "erlangs": 4.5}, "warmup": 5, "periods": 12,
            "colorers": ["FF", "PACK+CHAIN"]}
WIDTH = 1120
STEPS = 90
TRANSPARENT = 255


def screenshot(browser: Browser) -> Image.Image:
    """From the time line down to the sentences."""
    story = browser.find(".story").rect
    picture = Image.open(io.BytesIO(browser.driver.get_screenshot_as_png())).convert("RGB")
    top = browser.find("#timeline").rect["y"]
    return picture.crop((0, top, WIDTH, story["y"] + story["height"]))


def save_gif(frames: list[Image.Image], milliseconds: list[int], path: Path) -> None:
    """A pixel that stays as it was is transparent, which keeps the file small."""
    palette = frames[milliseconds.index(max(milliseconds))].quantize(TRANSPARENT)
    indexed = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    pixels = [numpy.array(frame) for frame in indexed]
    for frame, before, after in zip(indexed[1:], pixels, pixels[1:]):
        frame.paste(TRANSPARENT, mask=Image.fromarray(before == after))
    indexed[0].save(path, save_all=True, append_images=indexed[1:], duration=milliseconds, loop=0,
                    transparency=TRANSPARENT, disposal=1, optimize=False)


def main() -> None:
    frames, milliseconds = [], []
    with tempfile.TemporaryDirectory() as folder, Browser() as browser:
        page = Path(folder) / "page.html"
        chromasim.run(SCENARIO).animate().save(page)
        browser.open(page, WIDTH, 1100)
        browser.point("#chart", (0.49, 0.5), (0.5, 0.5))
        for _ in range(STEPS):
            browser.click("#forward")
            frames.append(screenshot(browser))
            milliseconds.append(1300 if browser.texts(".story .change") else 130)
    save_gif(frames, milliseconds, HERE / "animation.gif")


if __name__ == "__main__":
    main()
