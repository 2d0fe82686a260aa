"""Take docs/review.png from the bundled story: `python tests/bootstrap/review/screenshot.py`."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[3]
STORY = [ROOT / "bootstrap" / "sample" / f"lighthouse.{language}.txt" for language in ("ko", "en")]
SIMR = [sys.executable, "-m", "bootstrap"]

if __name__ == "__main__":
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        subprocess.run([*SIMR, "run", *STORY], cwd=folder, check=True)
        with subprocess.Popen(
            [*SIMR, "review", "--no-browser"], cwd=folder, stdout=subprocess.PIPE
        ) as server:
            try:
                # Grey text edges make a much smaller file than coloured ones.
                browser = playwright.chromium.launch(
                    executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
                )
                page = browser.new_page(viewport={"width": 1280, "height": 760})
                page.goto(server.stdout.readline().split()[-1].decode())
                page.locator("#place-list .item").first.click()
                for key in ("ArrowUp", "Enter"):
                    page.keyboard.press(key)
                page.locator("#glossary .words").first.click()
                page.wait_for_selector(".example")
                page.wait_for_selector("[aria-busy=false]")
                page.screenshot(path=ROOT / "docs" / "review.png", animations="disabled")
            finally:
                server.terminate()
