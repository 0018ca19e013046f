"""python -m benchmarks.load NAME…"""

import argparse
import os
import platform
import sys
from functools import partial

import psutil

from benchmarks.load import bulk, hall, workers

BENCHMARKS = {
    "hall": hall.run,
    "hall-harder": hall.run_harder,
    "workers": workers.run,
    "bulk": partial(bulk.compare, workers=True),
    "bulk-embedded": partial(bulk.compare, workers=False),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load")
    parser.add_argument("names", nargs="+", choices=BENCHMARKS)
    names = parser.parse_args().names
    memory = psutil.virtual_memory().total / 2**30
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB, "
        f"Python {platform.python_version()}"
    )
    for name in names:
        print(f"\n== {name} (load average at the start: {psutil.getloadavg()[0]:.1f})")
        BENCHMARKS[name]()
        sys.stdout.flush()


main()
