"""Fixtures for every test of the service."""

import gc

import pytest

# At the default, much of the run goes to looking for cycles among modules and collected tests.
gc.set_threshold(50_000)

pytest_plugins = [
    "tests.support.fixtures",
    "tests.support.browser",
    "tests.support.deployment",
    "tests.support.strict_sqlite",
]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "deploy" in item.fixturenames:  # Each starts several processes.
            item.add_marker(pytest.mark.slow)
        if "chromium" in item.fixturenames:
            item.add_marker(pytest.mark.browser)
            # The semester on a server stands for the rest in a bare run.
            if item.name != "test_a_semester[server]":
                item.add_marker(pytest.mark.slow)
        elif "db" in item.fixturenames or item.get_closest_marker("django_db"):
            item.add_marker(pytest.mark.database)
