# SPDX-License-Identifier: GPL-2.0
"""The lvds-tv program's own tests, on the build machine."""

import subprocess
import tempfile
from xml.etree import ElementTree

from .. import apt, common, userland
from ..common import ROOT, Failure
from ..results import Tally

TOOL = ROOT / "tools/lvds-tv"
# Every test ran, and all passed or some failed; or ONLY chose none.
PYTEST_FINISHED = (0, 1, 5)


def pytest(tally: Tally, tests: str, *environment: str) -> None:
    """Run a file or a folder of the tool's tests, and count each."""
    apt.install("python3-pytest")
    with tempfile.NamedTemporaryFile() as report:
        done = subprocess.run(
            ["env", f"LVDS_TV={userland.host_tool()}", f"ONLY={tally.only}",
             *environment, "/usr/bin/python3", "-B", "-m", "pytest",
             f"--junitxml={report.name}", TOOL / tests], text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
        xml = report.read()
    if done.returncode not in PYTEST_FINISHED or not xml:
        raise Failure(done.stdout)
    for test in ElementTree.fromstring(xml).iter("testcase"):
        name = f"lvds-tv {test.get('classname')}: {test.get('name')}"
        if not len(test):
            tally.ok(name)
        elif test[0].tag == "skipped":
            tally.skip(name, test[0].get("message", ""))
        else:
            tally.fail(name, test[0].text or "")


def run(tally: Tally) -> None:
    with tally.guard("lvds-tv"):
        apt.install("sigrok-cli")
        with common.step("testing lvds-tv"):
            pytest(tally, "tests")
