"""Checks that need Chromium or the package index. CI runs them; `make test` does not."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture
def page():
    names = os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "install Chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser.new_page(viewport={"width": 1400, "height": 1000})
        browser.close()
