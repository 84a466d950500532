# SPDX-License-Identifier: GPL-2.0
"""Every supported kernel builds without warnings, and passes the tests."""

from .. import kernel, selftests
from ..results import Tally
from . import headers, pins, real_board, system, units


def run_on(tally: Tally, release: str) -> None:
    with tally.guard(f"Linux {release}"):
        units.run(tally, release)
        pins.run(tally, release)
        system.run(tally, release)
        tally.check(f"{release} real_board", real_board.passes, "lc320wun",
                    release)


def run(tally: Tally) -> None:
    headers.run(tally)
    with tally.guard("Linux 5.10"):
        # Debian's 5.10 has no KUnit.
        selftests.run_on_stock(tally, kernel.get("stock-5.10"))
    for release in kernel.RELEASES:
        run_on(tally, release)
