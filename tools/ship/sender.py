# SPDX-License-Identifier: GPL-2.0
"""Who signs for patches and packages: the user, if git knows who that is."""

import shutil
import subprocess

from edits import ROOT


def _setting(key: str) -> str:
    if not shutil.which("git"):
        return ""
    return subprocess.run(["git", "config", key], cwd=ROOT, text=True,
                          capture_output=True).stdout.strip()


def identity() -> tuple[str, str]:
    """A name and an address, or placeholders that are plainly nobody's."""
    return (_setting("user.name") or "lvds-tv",
            _setting("user.email") or "lvds-tv@example.invalid")
