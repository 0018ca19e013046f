"""Running a management command in a process of its own."""

import os
import subprocess
import sys
from collections.abc import Mapping


class SubcommandError(Exception):
    """The message is the end of what the command wrote to standard error."""


def run_command(
    arguments: list[str], variables: Mapping[str, str] | None = None, timeout: float | None = None
) -> None:
    own = {"PYTHONPATH": os.pathsep.join(sys.path), "PYTHONUTF8": "1"}
    done = subprocess.run(
        [sys.executable, "-P", "-m", "django", *arguments],
        env={**os.environ, **own, **(variables or {})},
        capture_output=True,
        timeout=timeout,
        check=False,
    )
    if done.returncode:
        raise SubcommandError(done.stderr.decode(errors="replace").strip()[-2000:])
