# SPDX-License-Identifier: GPL-2.0
"""The kselftests, judged from the bench's pins."""

from .. import kernel, selftests
from ..results import Tally


def run(tally: Tally, release: str = "6.12") -> None:
    if tally.first_time(f"selftests on {release}"):
        linux = kernel.get(release)
        selftests.run_all(tally, [
            selftests.with_tests(linux, program, tests)
            for program in selftests.programs()
            if (tests := selftests.wanted(tally, linux, program))])
