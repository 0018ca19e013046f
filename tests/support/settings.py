"""The embedded mode in a throwaway folder, so that tests never touch real data.

TALON_TEST_DATABASE=postgres runs the same tests on PostgreSQL.
"""

import atexit
import os
import shutil
import tempfile

from tests.support.needs import POSTGRES_URL

for name in list(os.environ):
    if name in ("DATABASE_URL", "REDIS_URL") or (
        name.startswith("TALON_") and not name.startswith("TALON_TEST_")
    ):
        del os.environ[name]
os.environ["TALON_SETTINGS"] = os.devnull
os.environ["TALON_DATA"] = folder = tempfile.mkdtemp(prefix="talon-tests-")
atexit.register(shutil.rmtree, folder, ignore_errors=True)
if on_postgres := os.environ.get("TALON_TEST_DATABASE") == "postgres":
    os.environ["DATABASE_URL"] = POSTGRES_URL

from grader.settings import *  # noqa: E402, F403
from grader.settings import DATABASES  # noqa: E402

DATABASES["default"]["CONN_MAX_AGE"] = 0
if on_postgres:
    DATABASES["default"]["TEST"] = {"NAME": f"talon_test_{os.getpid()}"}
else:
    # A file, not memory: threads must lock each other out as they do in service.
    DATABASES["default"]["TEST"] = {"NAME": f"{folder}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
TALON_BACKGROUND_THREADS = False
