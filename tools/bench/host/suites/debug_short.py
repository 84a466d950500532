# SPDX-License-Identifier: GPL-2.0
"""What CI runs under the sanitizers: each test once, on one of its boards."""

from .. import kernel, selftests
from ..results import Tally
from . import system, units
from .debug import RELEASE


def run(tally: Tally) -> None:
    linux = kernel.get(RELEASE)

    def once_each(program: str) -> list[str]:
        boards: dict[str, list[str]] = {}
        for test in selftests.sample(tally, linux, program):
            fixture, _, name = test.split(".")
            boards.setdefault(f"{fixture}.{name}", []).append(test)
        # A fixture's boards take turns.
        return [some[turn % len(some)]
                for turn, some in enumerate(boards.values())]

    units.run(tally, RELEASE)
    selftests.run_all(tally, selftests.shared_guests(linux, once_each))
    tally.side_by_side(RELEASE, system.removals(linux, ""))
