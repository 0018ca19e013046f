"""The system's Chromium, driven by Playwright. A script error or a CSP violation fails the test."""

import os

import pytest

from tests.support import needs

PHONE = {"width": 375, "height": 740}
DESKTOP = {"width": 1280, "height": 900}
QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]


@pytest.fixture(scope="module")
def chromium():
    path = needs.program("Chromium", "chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django takes for async code.
        patch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield browser
        browser.close()


@pytest.fixture
def open_page(chromium):
    """`open_page(base_url, viewport)`: a page with cookies of its own."""
    contexts, problems = [], []

    def on_console(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def new_page(base_url, viewport=DESKTOP, **options):
        context = chromium.new_context(
            base_url=base_url, viewport=viewport, locale="ru-RU", **options
        )
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("console", on_console)
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def page(live_server, open_page):
    return open_page(live_server.url)


@pytest.fixture
def phone(live_server, open_page):
    return open_page(live_server.url, PHONE, has_touch=True)


def sign_in(page, login, password=None):
    if password is None:
        from tests.support.factories import PASSWORD

        password = PASSWORD
    page.goto("/sign-in/")
    page.get_by_label("Логин").fill(login)
    page.get_by_label("Пароль").fill(password)
    page.get_by_role("button", name="Войти").click()
    page.wait_for_url(lambda url: "/sign-in/" not in url)


def fill_talon(page, answers):
    for key, text in answers.items():
        field = page.locator(f'[name="{key}"]')
        if field.first.get_attribute("type") == "radio":
            is_no = text.lower().startswith(("не", "no"))
            field.nth(int(is_no)).check()
        else:
            field.fill(text)


def send_talon(page, answers):
    """Fill in the talon on an open task page, send it, and wait for its protocol."""
    fill_talon(page, answers)
    shown = page.locator("#protocol [data-talon]")
    before = shown.get_attribute("data-talon") if shown.count() else ""
    page.get_by_role("button", name="Отправить талон").click()
    page.locator(f'#protocol [data-state="done"]:not([data-talon="{before}"])').wait_for()


def serious_violations(page):
    """What axe finds serious or critical on the page."""
    from axe_playwright_python.sync_playwright import Axe

    return [
        (violation["id"], [node["html"] for node in violation["nodes"]])
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]


def overflows(page):
    """Whether the page scrolls sideways."""
    return page.evaluate("document.documentElement.scrollWidth > window.innerWidth")
