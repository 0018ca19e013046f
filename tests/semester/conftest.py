import os
import shlex

import pytest

from tests.semester.installations import Classroom, Server
from tests.support.deployment import TALON


@pytest.fixture
def talon_command():
    """The checkout's, or the one that TALON_TEST_COMMAND names."""
    return tuple(shlex.split(os.environ.get("TALON_TEST_COMMAND", ""))) or TALON


@pytest.fixture(params=["server", "embedded"])
def install(request, tmp_path, talon_command):
    """`install()`: a fresh installation of this kind, not yet started."""
    made = []

    def new_installation():
        folder = tmp_path / f"site-{len(made)}"
        if request.param == "server":
            made.append(Server(folder, talon_command, request.getfixturevalue("postgres")))
        else:
            made.append(Classroom(folder, talon_command))
        return made[-1]

    yield new_installation
    for installation in made:
        installation.stop()


@pytest.fixture
def browse(open_page):
    """`browse(site, viewport)`: somebody's browser. It accepts the test's own certificate."""

    def new_browser(site, viewport):
        page = open_page(site.address, viewport, ignore_https_errors=True)
        page.set_default_timeout(60_000)
        return page

    return new_browser
