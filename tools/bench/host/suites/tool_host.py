# SPDX-License-Identifier: GPL-2.0
"""The lvds-tv program's own tests, on the build machine."""

import subprocess

from .. import apt, common
from ..common import BUILD, JOBS, ROOT
from ..results import Tally


def run(tally: Tally) -> None:
    apt.install("gcc", "libc6-dev", "make", "pkgconf", "libdrm-dev",
                "sigrok-cli")
    out = BUILD / "lvds-tv"
    make = ["make", "-s", "--no-print-directory", f"-j{JOBS}",
            "-C", str(ROOT / "tools/lvds-tv"), f"O={out}"]
    with tally.guard("lvds-tv"):
        with common.step("building lvds-tv and its fuzzer"):
            common.run(*make, "all", out / "fuzz")
        # Not common.run(): a failing test must not cut the others' lines off.
        with common.step("testing lvds-tv"):
            done = subprocess.run([*make, "check"], stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT, text=True,
                                  errors="replace")
        tally.tap("lvds-tv", done.stdout)
