# SPDX-License-Identifier: GPL-2.0
"""Which files of a kernel tree an earlier install-tree put there.

A manifest is what sha256sum prints. A file is ours only if one lists both
its name and its content.
"""

import contextlib
import hashlib
import re
from pathlib import Path

from edits import ROOT, Edits
from tree import PANEL

NAME = f"{PANEL}/.installed"
# That release left none in the tree. This lists those of its files that have
# gone since; the install_tree suite notices when another one goes.
FIRST_RELEASE = ROOT / "tools/ship/0.1.0.manifest"


def _sum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _installed(tree: Path) -> set[tuple[str, ...]]:
    text = "".join(path.read_text(errors="replace")
                   for path in (FIRST_RELEASE, tree / NAME) if path.is_file())
    return {(name, content) for content, name in
            re.findall(r"^([0-9a-f]{64})  (\w.*?)\r?$", text, re.M)
            if ".." not in Path(name).parts}


def dropped(edits: Edits) -> tuple[list[str], list[str]]:
    """Files that the edits no longer bring: those as installed, and not."""
    installed = _installed(edits.tree)
    names = sorted({name for name, _ in installed
                    if name not in edits.contents and
                    (edits.tree / name).is_file()})
    ours = [name for name in names if not (edits.tree / name).is_symlink() and
            (name, _sum((edits.tree / name).read_bytes())) in installed]
    return ours, [name for name in names if name not in ours]


def remove(tree: Path, names: list[str]) -> None:
    for name in names:
        (tree / name).unlink()
        with contextlib.suppress(OSError):
            for folder in list(Path(name).parents)[:-1]:
                (tree / folder).rmdir()


def write(edits: Edits) -> None:
    listing = Edits(edits.tree)
    listing.put(NAME, "".join(f"{_sum(edits.contents[name])}  {name}\n"
                              for name in sorted(edits.copied)))
    listing.write(edits.tree)
