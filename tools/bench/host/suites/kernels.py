# SPDX-License-Identifier: GPL-2.0
"""Every supported kernel builds without warnings, and passes the tests."""

import os

from .. import kernel, selftests
from ..results import Tally
from . import headers, pins, system, units


def run_on(tally: Tally, release: str) -> None:
    with tally.guard(f"Linux {release}"):
        units.run(tally, release)
        pins.run(tally, release)
        system.run(tally, release)


def _run_on_oldest(tally: Tally) -> None:
    """Debian's 5.10 has no KUnit, and none of the mainline encoders."""
    selftests.run_all(tally, selftests.shared_guests(
        tally, kernel.get("stock-5.10"), "",
        sample=os.environ.get("BOARDS") != "all", mainline=False))


def run(tally: Tally) -> None:
    headers.run(tally)
    with tally.guard("Linux 5.10"):
        _run_on_oldest(tally)
    for release in kernel.RELEASES:
        run_on(tally, release)
