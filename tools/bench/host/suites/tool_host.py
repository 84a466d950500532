# SPDX-License-Identifier: GPL-2.0
"""The lvds-tv program's own tests, on the build machine."""

import subprocess

from .. import apt, common, userland
from ..common import JOBS, ROOT
from ..results import Tally


def run(tally: Tally) -> None:
    with tally.guard("lvds-tv"):
        apt.install("sigrok-cli")
        out = userland.host_tool().parent
        make = ["make", "-s", "--no-print-directory", f"-j{JOBS}",
                "-C", str(ROOT / "tools/lvds-tv"), f"O={out}"]
        with common.step("building lvds-tv's fuzzer"):
            common.run(*make, out / "fuzz")
        # Not common.run(): a failing test must not cut the others' lines off.
        with common.step("testing lvds-tv"):
            done = subprocess.run([*make, "check"], stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, text=True,
                                  errors="replace")
        tally.tap("lvds-tv", done.stdout)
