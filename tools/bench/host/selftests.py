# SPDX-License-Identifier: GPL-2.0
"""Running the kselftests in the bench, each program in a guest of its own."""

import functools
import re
import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Sequence

from . import userland
from .common import CROSS, JOBS, run
from .guest import Guest, Outcome, boot, prepare
from .kernel import Kernel
from .results import Tally


def programs() -> list[str]:
    return sorted(path.stem for path in userland.SELFTESTS.glob("*.c"))


@functools.cache
def boards(program: str) -> list[str]:
    """The boards that a program's tests run on."""
    dump = run(f"{CROSS}readelf", "-p", "tv_boards",
               userland.selftests() / program)
    return sorted(set(re.findall(r"\]\s+(\S+)", dump)))


def files(*names: str) -> dict[str, Path]:
    """The programs and the checker, as a guest needs them."""
    return {"bin/lvds-tv": userland.guest_tool(),
            **{f"tests/{name}": userland.selftests() / name for name in names}}


def guest(kernel: Kernel, program: str, args: Sequence[str] = (),
          before: str = "", after: str = "") -> Guest:
    # A failed test shows in the TAP output, not in the script's status.
    script = f"{before}\n/tests/{program} {shlex.join(args)} || true\n{after}"
    # Without KASAN, this makes a use after free crash. It slows the boot.
    wipe = "init_on_free=1" if program in ("mainline", "lifecycle") else ""
    return Guest(kernel, boards(program), script, files=files(program),
                 command_line=wipe, timeout=1200)


def count(tally: Tally, name: str, output: str) -> None:
    """The bench has every board, so a skip there means that one is broken."""
    tally.tap(name, re.sub(r"^ok (.*)# SKIP", r"not ok \1skipped:",
                           output, flags=re.M))


def run_all(tally: Tally, kernel: Kernel, after: str = "") -> list[Outcome]:
    guests = {name: guest(kernel, name, after=after) for name in programs()}
    prepare(next(iter(guests.values())))
    outcomes = []
    with ThreadPoolExecutor(JOBS) as pool:
        running = {name: pool.submit(boot, one)
                   for name, one in guests.items()}
        for name, result in running.items():
            with tally.guard(f"{kernel.name} {name}"):
                outcomes.append(result.result())
                count(tally, kernel.name, outcomes[-1].output)
    return outcomes
