# SPDX-License-Identifier: GPL-2.0
"""lvds-tv doctor on the build machine, for a tree that has not been booted."""

import json
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

from . import userland
from .common import Arg, Failure
from .fdt import Node


@dataclass(frozen=True)
class Finding:
    check: str
    status: str
    text: str
    cure: Optional[str]

    def __str__(self) -> str:
        return f"{self.text}; {self.cure}" if self.cure else self.text


def facts(findings: list[Finding]) -> dict[str, str]:
    """The text of what is no fault, by the name of its check."""
    return {each.check: each.text for each in findings if each.status == "ok"}


def examine(panel: Node, *options: Arg, base: Optional[Node] = None,
            modules: Optional[Path] = None) -> list[Finding]:
    """With a kernel's modules, it also finds drivers that claim the node."""
    with tempfile.TemporaryDirectory(prefix="lvds-tv-") as folder:
        panel.root.unpack(Path(folder, "sys/firmware/devicetree/base"))
        if base:
            base.unpack(Path(folder, "base"))
            options += ("--base", f"{folder}/base")
        if modules:
            Path(folder, "lib/modules").mkdir(parents=True)
            Path(folder, "lib/modules", modules.name).symlink_to(modules)
        done = subprocess.run(
            [userland.host_tool(), "doctor", "--json", "--tree-only", *options,
             "--root", folder, panel.path],
            capture_output=True, text=True, errors="replace")
    if done.returncode not in (0, 1):
        raise Failure(done.stderr.removeprefix("lvds-tv: ").strip() or
                      f"lvds-tv doctor ended with status {done.returncode}")
    return [Finding(each["check"], each["status"], each["text"], each["cure"])
            for each in json.loads(done.stdout)["findings"]]
