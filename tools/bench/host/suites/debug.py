# SPDX-License-Identifier: GPL-2.0
"""The tests again, under the kernel's sanitizers, with line coverage."""

from functools import partial

from .. import coverage, kernel, selftests
from ..results import Tally
from . import races, system, units

RELEASE = "6.12-debug"


def run(tally: Tally) -> None:
    linux = kernel.get(RELEASE)
    outcomes = units.run(tally, RELEASE, coverage.COLLECT)
    outcomes += selftests.run_all(tally, selftests.shared_guests(
        linux, partial(selftests.sample, tally, linux), coverage.COLLECT))
    outcomes += system.run(tally, RELEASE, coverage.COLLECT)
    races.run(tally, RELEASE)
    if not tally.only:
        print(coverage.report(linux, outcomes))
