# SPDX-License-Identifier: GPL-2.0
"""For the doctor's tests, until they have moved to tool.py."""
from tool import case, equal, lvds_tv, refused  # noqa: F401


def run_cases():
    pass
