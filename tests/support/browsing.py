"""Pages in Debian's Chromium, with no network."""

import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from tests.support.installing import needed

DESKTOP, PHONE = 1280, 320
# No name resolves, for the page or for Chromium's own services.
NO_NETWORK = "--host-resolver-rules=MAP * ~NOTFOUND"


@contextmanager
def chromium():
    program = needed(shutil.which("chromium"), "chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[NO_NETWORK])


@contextmanager
def opened(browser, file, width):
    """The loaded page, the addresses that it asked for, and what went wrong in it."""
    with browser.new_context(offline=True, viewport={"width": width, "height": 800}) as context:
        page, asked, faults = context.new_page(), [], []
        page.on("request", lambda request: asked.append(request.url))
        page.on("requestfailed", lambda request: faults.append(f"failed: {request.url}"))
        page.on("console", lambda message: faults.append(f"{message.type}: {message.text}"))
        page.on("pageerror", lambda error: faults.append(f"script: {error}"))
        page.goto(file.as_uri())
        yield page, asked, faults
