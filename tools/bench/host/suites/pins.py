# SPDX-License-Identifier: GPL-2.0
"""The kselftests, judged from the bench's pins."""

from .. import kernel, selftests
from ..results import Tally


def run(tally: Tally, release: str = "6.12") -> None:
    if tally.first_time(f"selftests on {release}"):
        selftests.run_all(tally, kernel.get(release))
