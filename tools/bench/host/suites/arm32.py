# SPDX-License-Identifier: GPL-2.0
"""The kselftests on Debian's 32-bit ARM kernel, with a 32-bit checker."""

from .. import kernel, selftests
from ..results import Tally


def run(tally: Tally) -> None:
    selftests.run_on_stock(tally, kernel.get("stock-armhf"))
