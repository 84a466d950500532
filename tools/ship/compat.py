# SPDX-License-Identifier: GPL-2.0
"""The shims: added to an older kernel, and kept out of the newest."""

import re
import subprocess
from pathlib import Path

from edits import ROOT, Edits, Refusal, run, sources
from tree import BRIDGES, PANEL, PANELS, SELFTESTS

FOLDER = f"{PANEL}/compat"
NO_MODE_VALID = "-DCOMPAT_NO_PANEL_MODE_VALID"
# This only checks the kernel's configuration, as Kconfig does in a tree.
OUT_OF_TREE_ONLY = "-DCOMPAT_NO_BRIDGE_IN_PANEL"


def needed_flags(tree: Path) -> list[str]:
    """A flag for each thing that a kernel's source lacks."""
    if not (tree / PANELS / "Kconfig").is_file():
        raise Refusal(f"{tree} is not a kernel source tree: it has no "
                      f"{PANELS}/Kconfig")
    done = subprocess.run(["sh", ROOT / "drivers/compat/features.sh", tree],
                          capture_output=True, text=True)
    if done.returncode:
        raise Refusal(done.stderr.strip())
    return [flag for flag in done.stdout.split() if flag != OUT_OF_TREE_ONLY]


def add(edits: Edits, flags: list[str]) -> None:
    """Have an older kernel force the compat header into both drivers."""
    for name in sources("drivers/compat/*.h") + sources(
            "drivers/compat/include"):
        edits.copy(name, name.replace("drivers/compat", FOLDER))
    options = (f"-include $(srctree)/{FOLDER}/compat.h "
               f"-I$(srctree)/{FOLDER}/include {' '.join(flags)}\n")
    edits.append(f"{PANEL}/Makefile", f"\nsubdir-ccflags-y += {options}")
    edits.append(f"{SELFTESTS}/Makefile", f"\nCFLAGS += {' '.join(flags)}\n")
    edits.insert(f"{BRIDGES}/Makefile", r"^obj-.* thc63lvd103\.o$", "".join(
        f"CFLAGS_{Path(name).stem}.o += {options}"
        for name in sources(f"{BRIDGES}/*.c")))


def resolve(edits: Edits) -> None:
    """Take the branches for older kernels out of the copied sources."""
    for name in edits.copied:
        symbols = re.findall(r"\bCOMPAT_\w+", edits.text(name))
        if symbols and name.endswith((".c", ".h")):
            edits.put(name, run("unifdef", "-B", "-x2",
                                *(f"-U{symbol}" for symbol in set(symbols)),
                                stdin=edits.text(name)))
