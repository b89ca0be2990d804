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

STARTER = HERE.parents[1] / "scenarios/starter.yaml"
WIDTH = 860
SCROLL_BAR = 16
STEPS = 50
TRANSPARENT = 255


def screenshot(browser: Browser) -> Image.Image:
    """From the colorers' names down to the sentences."""
    story = browser.find(".story").rect
    picture = Image.open(io.BytesIO(browser.driver.get_screenshot_as_png())).convert("RGB")
    top = browser.find("main").rect["y"]
    return picture.crop((0, top, WIDTH - SCROLL_BAR, story["y"] + story["height"]))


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
        chromasim.run(STARTER).animate(last=20).save(page)
        browser.open(page, WIDTH, 660)
        browser.click("#disagreement")
        for _ in range(STEPS):
            frames.append(screenshot(browser))
            milliseconds.append(2500 if browser.texts(".story .change") else 400)
            browser.click("#forward")
    save_gif(frames, milliseconds, HERE / "animation.gif")


if __name__ == "__main__":
    main()
