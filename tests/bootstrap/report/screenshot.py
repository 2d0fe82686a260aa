"""Take docs/report.png from the demo's report. docs/report.md has the command."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from conftest import OFFLINE
from playwright.sync_api import sync_playwright

PICTURE = Path(__file__).parents[3] / "docs" / "report.png"
WIDTH, ROWS = 1000, 4

if __name__ == "__main__":
    with TemporaryDirectory() as out, sync_playwright() as playwright:
        subprocess.run([sys.executable, "-m", "bootstrap", "demo", "--out", out], check=True)
        # Grey text edges make a much smaller file than coloured ones.
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-lcd-text", *OFFLINE]
        )
        page = browser.new_page(viewport={"width": WIDTH, "height": 5000})
        page.goto(Path(out, "report.html").as_uri())
        page.click("#next-place")
        page.locator(".row").nth(1).locator("mark").first.hover()
        last = page.locator(".row").nth(ROWS - 1).bounding_box()
        page.screenshot(
            path=PICTURE, clip={"x": 0, "y": 0, "width": WIDTH, "height": last["y"] + last["height"]}
        )
