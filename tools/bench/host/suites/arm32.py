# SPDX-License-Identifier: GPL-2.0
"""The kselftests on Debian's 32-bit ARM kernel, with a 32-bit checker."""

from .. import kernel, selftests
from ..results import Tally


def run(tally: Tally) -> None:
    # That kernel has none of the mainline drivers that some boards need.
    selftests.run_all(tally, selftests.shared_guests(
        tally, kernel.get("stock-armhf"), "", sample=True, mainline=False))
