# SPDX-License-Identifier: GPL-2.0
"""make install-tree: what it writes, keeps and removes."""

import os
import re
import tempfile
from pathlib import Path

from .. import apt, common, kernel, shipping, trees
from ..common import ROOT, Failure, file_marks
from ..results import Tally

OLDEST, *_, NEWEST = kernel.RELEASES
PANEL = "drivers/gpu/drm/panel/lvds-tv"
# A release, a kernel, and a file of that release that this one lacks.
UPGRADES = (("24f9e82", OLDEST, f"{PANEL}/lvds-tv-sink.h"),
            ("02ae9c8", OLDEST, f"{PANEL}/lvds-tv-io.c"),
            ("02ae9c8", NEWEST, f"{PANEL}/lvds-tv-io.c"),
            ("4a4f3d6", OLDEST, f"{PANEL}/of/extras.c"),
            ("4a4f3d6", NEWEST, "include/drm/drm_lvds_panel.h"))
FOLDERS = (PANEL, "drivers/gpu/drm/bridge", "tools/lvds-tv",
           "tools/testing/selftests/drivers/lvds-tv")
CORE = ("include/drm/drm_panel.h", "drivers/gpu/drm/bridge/panel.c")
BRIDGE_HEADER = "include/drm/drm_bridge.h"


def _refusals() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for target, reason in (("", "usage"), (ROOT, "this project"),
                               (folder, "not a kernel source tree")):
            output = shipping.refused("make", "-s", "-C", ROOT, "install-tree",
                                      f"KSRC={target}")
            if reason not in output or os.listdir(folder):
                raise Failure(f"KSRC={target}: {output}")


def _no_compat(tree: Path, names: list[str]) -> None:
    for name in names:
        if name.endswith((".c", ".h", "Makefile")) and (
                "compat" in name or re.search(
                    r"\bCOMPAT_|compat\.h|LINUX_VERSION_CODE",
                    (tree / name).read_text())):
            raise Failure(f"{name} has compat code")


def _fresh(tally: Tally, release: str) -> None:
    with trees.scratch(release, *trees.TOUCHED) as tree:
        pristine = file_marks(tree)
        trees.install(tree)
        once = file_marks(tree)
        written = trees.changed(pristine, once)
        with tally.case(f"{release}: a second install-tree changes nothing"):
            trees.install(tree)
            if again := trees.changed(once, file_marks(tree)):
                raise Failure("\n".join(again))
        with tally.case(f"{release}: install-tree keeps hard-linked files"):
            source = file_marks(kernel.source(release))
            if hit := [name for name, _ in pristine.items() - source.items()]:
                raise Failure("\n".join(hit))
        with tally.case(f"{release}: install-tree leaves no file out"):
            if lost := [path for folder in FOLDERS
                        for path in common.sources(ROOT / folder, f"{folder}/")
                        if not (tree / path).exists()]:
                raise Failure("\n".join(lost))
        if release == NEWEST:
            with tally.case(f"{release}: install-tree adds no compat code"):
                _no_compat(tree, written)
        else:
            with tally.case(f"{release}: install-tree leaves the core alone"):
                if hit := [name for name in CORE if name in written]:
                    raise Failure("\n".join(hit))


def _write(path: Path, text: str) -> None:
    """Through a new inode, which leaves the shared source alone."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.write_text(text)


def _unknown_core() -> None:
    with trees.scratch(NEWEST, *trees.TOUCHED) as tree:
        _write(tree / CORE[1], "/* Written anew. */\n")
        before = file_marks(tree)
        output = trees.install(tree)
        if {*CORE} & {*trees.changed(before, file_marks(tree))} or (
                "-DCOMPAT_NO_PANEL_MODE_VALID" not in
                (tree / PANEL / "Makefile").read_text()):
            raise Failure(output)


def _embedded_bridge() -> None:
    """Move the panel bridge as Linux 7.4 does. The result is not compiled."""
    moved = "drivers/gpu/drm/drm_panel.c"
    with trees.scratch(NEWEST, *trees.TOUCHED) as tree:
        for source, target, old, new in (
                (CORE[1], moved, "panel_bridge->panel", "panel"),
                (CORE[0], CORE[0], "struct kref refcount",
                 "struct drm_bridge bridge"),
                (BRIDGE_HEADER, BRIDGE_HEADER, "devm_drm_put_bridge", "gone")):
            _write(tree / target,
                   (tree / source).read_text().replace(old, new))
        (tree / CORE[1]).unlink()
        common.run(ROOT / "tools/ship/patches", tree, "-o", tree.parent)
        output = trees.install(tree)
        if ("without compat code" not in output or
                "drm_bridge_to_panel(bridge)" not in
                (tree / moved).read_text()):
            raise Failure(output)


def _upgrade(commit: str, release: str, edited: str) -> None:
    """It must end as a fresh install does, but for what the user wrote."""
    users = {f"{PANEL}/mine.c", f"{PANEL}/compat/mine.h", edited}
    with trees.scratch(release, *trees.TOUCHED) as tree, \
            trees.scratch(release, *trees.TOUCHED) as fresh:
        trees.install(tree, shipping.released(commit, tree.parent))
        if not (tree / edited).exists():
            raise Failure(f"the earlier release did not install {edited}")
        for name in users:
            _write(tree / name, "/* The user's. */\n")
        output = trees.install(tree)
        if f"left {edited}" not in output or "\nremoved " not in f"\n{output}":
            raise Failure(output)
        trees.install(fresh)
        for name in users:
            _write(fresh / name, "/* The user's. */\n")
        common.run("diff", "--recursive", "--no-dereference", fresh, tree)


def run(tally: Tally) -> None:
    if not tally.first_time("install-tree"):
        return
    apt.install("git", "make", "unifdef")
    tally.check("install-tree refuses what is not a kernel tree", _refusals)
    for release in (OLDEST, NEWEST):
        with tally.guard(f"{release}: install-tree"):
            _fresh(tally, release)
    tally.check("a core that install-tree does not know gets compat code",
                _unknown_core)
    tally.check("a mock of Linux 7.4 gets the core change, and no shim",
                _embedded_bridge)
    for commit, release, edited in UPGRADES:
        tally.check(f"{release}: install-tree upgrades {commit}, and keeps "
                    "the user's files", _upgrade, commit, release, edited)
