# SPDX-License-Identifier: GPL-2.0
"""The tests again, under the kernel's sanitizers, with line coverage."""

import os

from .. import coverage, kernel, selftests
from ..guest import boot
from ..results import Tally
from . import races, system, units

RELEASE = "6.12-debug"


def run(tally: Tally) -> None:
    linux = kernel.get(RELEASE)
    outcomes = [boot(units.guest(linux, coverage.COLLECT))]
    units.count(tally, f"{RELEASE} kunit", outcomes[0].output)
    outcomes += selftests.run_all(tally, selftests.shared_guests(
        linux, coverage.COLLECT, sample=os.environ.get("BOARDS") != "all"))
    outcomes += system.run(tally, RELEASE, coverage.COLLECT)
    races.run(tally, RELEASE)
    print(coverage.report(linux, outcomes))
