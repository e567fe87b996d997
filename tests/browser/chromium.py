"""Finding a Chromium for the browser tests. Run as a module, it installs one where it can."""

import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
MISSING = "No Chromium on PATH, and none from Playwright: the browser tests are skipped."


def find(playwright):
    names = ("chromium", "chromium-browser", "google-chrome")
    candidates = [*map(shutil.which, names), playwright.chromium.executable_path]
    return next((path for path in candidates if path and Path(path).exists()), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find(playwright), args=FLAGS)


@contextmanager
def watched_page(browser, **options):
    """Yield a new page, in which our own scripts must raise no error."""
    page, errors = new_page(browser, **options)
    try:
        yield page
    finally:
        page.context.close()
    assert not errors


def new_page(browser, **options):
    """Return a page, and a list that collects the errors that our own scripts raise in it."""
    page, errors = browser.new_context(**options).new_page(), []
    page.set_default_timeout(60_000)

    def note(error):
        if "blob:" in (error.stack or "") or page.url.startswith("file:"):
            errors.append(error.stack or error.message)

    page.on("pageerror", note)
    return page, errors


def install(playwright):
    if not find(playwright) and shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], check=False)
    if not find(playwright):
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
    if not find(playwright):
        print(MISSING)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        install(playwright)
