# SPDX-License-Identifier: GPL-2.0
"""The random walk on two CPUs in real time, where threads truly overlap."""

from .. import kernel, selftests
from ..guest import Guest, boot
from ..results import Tally

BOARDS = ("lc470wuf+biased+flaky", "lc320wun+biased+flaky",
          "lc420wue-direct+flaky", "v470h2+biased+flaky")


def run(tally: Tally, release: str = "6.12") -> None:
    prefix = f"{release} real time"
    wanted = {test.split(".")[1] for test in selftests.tests("stress")
              if tally.wants(f"{prefix} {test}")}
    boards = [board for board in BOARDS if board in wanted]
    if not boards:
        return
    # This takes real time, so the boards run in parallel.
    outcome = boot(Guest(kernel.get(release), boards, f"""
        export LVDS_TV_REAL_TIME=1 LVDS_TV_STEPS=160
        mkdir /out
        for board in {" ".join(boards)}; do
            /tests/stress -v $board >/out/$board 2>&1 &
        done
        wait
    """, files=selftests.files("stress"), real_time=True, timeout=1200))
    for board in boards:
        selftests.count(tally, prefix, outcome.files[board].decode())
    if any(b"not ok" in report for report in outcome.files.values()):
        print(outcome.log)
