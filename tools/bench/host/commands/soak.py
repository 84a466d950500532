# SPDX-License-Identifier: GPL-2.0
"""The two property tests and the selftests' random walk, made long."""

import random

from .. import kernel, selftests
from ..common import Failure, step
from ..guest import boot
from ..results import Tally
from ..suites import schedule, tool_host

STEPS_PER_BOARD = 2000
WAVEFORMS = 10000
RANDOM_BOARDS = 600


def _property_test(tally: Tally, seed: str) -> None:
    with tally.guard("property"), step(f"sampled waveforms from seed {seed}"):
        tool_host.pytest(tally, "tests/check_property.py",
                         f"PROPERTY_SEED={seed}", f"PROPERTY_RUNS={WAVEFORMS}")


def run(seed: str) -> bool:
    seed = seed or str(random.randrange(1, 10 ** 9))
    if not (seed.isascii() and seed.isdigit() and len(seed) < 10):
        raise Failure(f"SEED must be a number of up to 9 digits, not '{seed}'")

    guest = selftests.guest(kernel.get("6.12"), "stress", before=(
        f"export LVDS_TV_SEED={seed} LVDS_TV_STEPS={STEPS_PER_BOARD}"))
    total = STEPS_PER_BOARD * len(guest.boards)
    tally = Tally()
    _property_test(tally, seed)
    with tally.guard("schedule"), step(f"random boards from seed {seed}"):
        schedule.check_cases(
            tally, schedule.random_cases(int(seed), RANDOM_BOARDS))
    with tally.guard("soak"), step(f"{total} operations from seed {seed}"):
        selftests.count(tally, "soak", boot(guest).output)
    if tally.failed:
        print(f"To repeat this: make soak SEED={seed}")
    return tally.conclude()
