# SPDX-License-Identifier: GPL-2.0
"""The Makefile's targets, and the suites that each runs."""

import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Callable, Sequence

from . import benchmark, demo, manual, mutate, soak, try_tree
from .. import kernel
from ..common import CACHE, ROOT, Failure
from ..results import Tally
from ..suites import available, kernels

DEFAULT = ("tool_host", "units", "pins", "system", "tool_guest", "races",
           "schedule", "try_tree", "sixth_panel", "released", "real_board")
# These start first, so that the short ones fill the gaps at the end.
LONGEST = ("debug", "debug_short", "kernels", "intree", "players", "pins",
           "arm32")
# These stand for every suite, with one of the two forms of "debug".
ALL_BUT = {"all": "debug_short", "ci": "debug"}


def _suite(tally: Tally, name: str) -> None:
    start = time.monotonic()
    with tally.guard(name):
        available()[name](tally)
    if not tally.only:
        print(f"===== {name} took {time.monotonic() - start:.0f} s",
              flush=True)


def _tally() -> Tally:
    # Taken out, so that a test that runs make does not pass it on.
    return Tally(os.environ.pop("ONLY", ""))


def _test(names: Sequence[str]) -> bool:
    for name in names:
        if name not in available():
            raise Failure(f"no suite '{name}': choose all, or from "
                          f"{', '.join(available())}")
    tally, start = _tally(), time.monotonic()
    order = dict.fromkeys([*filter(names.__contains__, LONGEST), *names])
    # Two at a time: each uses what the other leaves idle.
    pool = ThreadPoolExecutor(2)
    try:
        list(pool.map(lambda name: _suite(tally, name), order))
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"===== {time.monotonic() - start:.0f} s in all, and "
          f"{sum(os.times()[:4]):.0f} s of CPU time")
    return tally.conclude()


def _test_tree() -> bool:
    kernel.own_source()
    tally = _tally()
    kernels.run_on(tally, kernel.OWN)
    return tally.conclude()


def _chosen() -> Sequence[str]:
    names = os.environ.get("SUITES", "").split()
    if len(names) == 1 and names[0] in ALL_BUT:
        return [name for name in available() if name != ALL_BUT[names[0]]]
    return names or DEFAULT


COMMANDS: dict[str, Callable[[], bool]] = {
    "demo": lambda: demo.run(os.environ.get("PANEL") or "lc470wuf"),
    "try": lambda: try_tree.run(*(os.environ.get(name, "")
                                  for name in ("TREE", "BASE", "NODE"))),
    "test": lambda: _test(_chosen()),
    "test-kernels": lambda: _test(["kernels"]),
    "test-tree": _test_tree,
    "lint": lambda: _test(["lint"]),
    "bench": benchmark.run,
    "soak": lambda: soak.run(os.environ.get("SEED", "")),
    "mutate": lambda: mutate.run(os.environ.get("MUTANTS", "").split()),
    "docs": manual.run,
}


def main(args: list[str]) -> int:
    try:
        if len(args) != 1 or args[0] not in COMMANDS:
            raise Failure(f"usage: run {'|'.join(COMMANDS)}")
        for folder in (ROOT, CACHE):
            if " " in str(folder):
                raise Failure(f"make cannot build in '{folder}': move it to "
                              "a path without spaces")
        return 0 if COMMANDS[args[0]]() else 1
    except Failure as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
