"""Drives an animation's page in headless Chromium, as a user would."""

import json
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

# Resolves once the page has drawn what was due.
NEXT_FRAME = "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
COUNTS = """return [...document.querySelectorAll("main section")].map((panel) =>
    Object.fromEntries([...panel.querySelectorAll("dd")].map((value) =>
        [value.dataset.series, Number(value.textContent)])))"""


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        # Chromium's sandbox refuses to run as root. No host name resolves.
        for argument in ("--headless", "--no-sandbox", "--disable-dev-shm-usage",
                         "--disable-background-networking",
                         "--host-resolver-rules=MAP * ~NOTFOUND"):
            options.add_argument(argument)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.driver.quit()

    def open(self, path, width=1280, height=900, density=1):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": density, "mobile": False})
        self.address = path.as_uri()
        self.driver.get_log("performance")
        self.driver.get(self.address)
        self.wait()

    def wait(self):
        self.driver.execute_async_script(NEXT_FRAME)

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)",
            selector)

    def press(self, *keys):
        webdriver.ActionChains(self.driver).send_keys(*keys).perform()
        self.wait()

    def click(self, selector):
        self.find(selector).click()
        self.wait()

    def point(self, selector, *path):
        """Moves the mouse to (x, y), as shares of the element. Through several, it drags."""
        target = self.find(selector)
        actions = webdriver.ActionChains(self.driver, duration=0)
        for i, (x, y) in enumerate(path):
            actions.move_to_element_with_offset(target, (x - 0.5) * target.size["width"],
                                                (y - 0.5) * target.size["height"])
            if i == 0 and len(path) > 1:
                actions.click_and_hold()
        (actions.release() if len(path) > 1 else actions).perform()
        self.wait()

    def step(self):
        return int(self.find("#position").get_attribute("data-step"))

    def counts(self):
        """For each colorer."""
        return self.driver.execute_script(COUNTS)

    def complaints(self):
        """What the console has shown, and the requests for anything but the page."""
        events = [json.loads(entry["message"])["message"]
                  for entry in self.driver.get_log("performance")]
        addresses = [event["params"]["request"]["url"] for event in events
                     if event["method"] == "Network.requestWillBeSent"]
        return ([entry["message"] for entry in self.driver.get_log("browser")]
                + [address for address in addresses if address != self.address])
