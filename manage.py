#!/usr/bin/env python
"""Django's management commands; the same as `talon manage`."""

import sys

from grader.launcher import main

if __name__ == "__main__":
    main(["manage", *sys.argv[1:]])
