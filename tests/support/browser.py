"""The system's Chromium, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager

import pytest
from django.db import connections

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# Without these it calls its maker's servers at every start.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_chromium():
    chosen = os.environ.get("FLEXHUB_TEST_CHROMIUM")
    for name in [chosen] if chosen else NAMES:
        if found := shutil.which(name):
            return found
    reason = "Chromium is not installed: put it on PATH, or name it in FLEXHUB_TEST_CHROMIUM"
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def watch_policy(context):
    """A list that fills with what the content security policy blocks in any of a context's pages."""
    violations = []

    def note(message):
        if "Content Security Policy" in message.text:
            violations.append(f"{message.page and message.page.url}: {message.text}")

    context.on("console", note)
    return violations


@contextmanager
def running_chromium():
    from playwright.sync_api import sync_playwright

    program = find_chromium()
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread. Django takes that for asynchronous code, and gives it
        # database connections of its own.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
        browser = playwright.chromium.launch(executable_path=program, args=QUIET)
        try:
            yield browser
        finally:
            browser.close()
            connections.close_all()
