# SPDX-License-Identifier: GPL-2.0
"""The drivers in a kernel tree: installed, as patches, and built in."""

import shutil
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Iterator

from .. import apt, common, kernel, modules, selftests, trees, userland
from ..common import CACHE, JOBS, Failure, locked, stale, step
from ..guest import boot
from ..results import Tally
from . import install_tree, patches, real_board

OLDEST, *_, NEWEST = kernel.RELEASES
PANEL = "drivers/gpu/drm/panel/lvds-tv"
BRIDGE = "drivers/gpu/drm/bridge/thc63lvd103"
# What being built in, or the core's mode_valid hook, can change.
PROGRAMS = ("lifecycle", "power", "refresh")
# The runner puts a program's own report behind "# ", and adds its verdict.
RUN = """ln -s /proc/self/fd/1 /dev/stdout
/tests/run_kselftest.sh --no-error-on-fail --test drivers/lvds-tv:{} |
    sed -n '/^not ok/p; s/^# //p'"""


@contextmanager
def _configured(release: str, how: str) -> Iterator[Path]:
    """A copy of the bench's kernel, with the drivers installed and enabled."""
    base = kernel.get(release)
    tree = CACHE / "kernels" / f"in-tree-{release}"
    fragment = (base.kdir / "bench.config").read_text() + (
        f"CONFIG_DRM_PANEL_LVDS_TV={how}\n"
        f"CONFIG_DRM_THINE_THC63LVD103={how}\n")
    with locked(f"{tree.name}-in-use"):
        with stale(tree, f"{base.image.stat().st_mtime_ns}") as needed:
            if needed:
                with step(f"copying the build of Linux {release}"):
                    trees.copy_build(release, tree)
        trees.install(tree)
        # This fails if kunit.py's configuration has an option that is dropped.
        kernel.configure(tree, (tree / PANEL / "tests/.kunitconfig")
                         .read_text(), *kernel.ARM64)
        kernel.configure(tree, fragment, *kernel.ARM64)
        yield tree


def _check_older(release: str) -> None:
    with _configured(release, "m") as tree:
        common.run("make", "-C", tree, *kernel.ARM64, f"-j{JOBS}",
                   f"{PANEL}/", f"{BRIDGE}.o")
        objects = (f"{PANEL}/panel-lvds-tv.o", f"{BRIDGE}.o")
        if not all((tree / name).exists() for name in objects):
            raise Failure(f"make did not build {' and '.join(objects)}")


def _install_selftests(tree: Path) -> dict[str, Path]:
    """The tree's selftests and tool, by their paths in the guest."""
    apt.install("rsync")
    make = ("make", f"-j{JOBS}", *kernel.ARM64, *userland.cross_make_args())
    installed = tree / "installed"
    shutil.rmtree(installed / "tests", ignore_errors=True)
    with step("building the selftests and the tool in the kernel tree"):
        common.run(*make, "-C", tree / "tools/testing/selftests", "install",
                   "TARGETS=drivers/lvds-tv",
                   f"INSTALL_PATH={installed}/tests")
        common.run(*make, "-C", tree / "tools/lvds-tv", f"O={installed}/tool")
    return {"bin/lvds-tv": installed / "tool/lvds-tv",
            **{str(path.relative_to(installed)): path
               for path in installed.glob("tests/**/*") if path.is_file()}}


def _check_built_in(tally: Tally) -> None:
    with _configured(NEWEST, "y") as tree:
        name = f"{NEWEST}-built-in"
        kernel.compile_tree(name, tree)
        built = kernel.from_tree(name, tree)
        files = _install_selftests(tree)
        # Only the bench is loaded, so the drivers must be the kernel's own.
        selftests.run_all(tally, [
            replace(selftests.guest(built, program), load=(modules.BENCH,),
                    files=files, script=RUN.format(program))
            for program in PROGRAMS])
        with tally.case(f"{name}: run_kselftest.sh passes without the bench"):
            one = real_board.guest(built, RUN.format("real_board"), files)
            real_board.expect(boot(replace(one, load=real_board.PARTS)).output)


def run(tally: Tally) -> None:
    install_tree.run(tally)
    with tally.guard("make patches"):
        patches.run(tally)
    tally.check(f"{OLDEST}: the drivers compile in the tree",
                _check_older, OLDEST)
    with tally.guard(f"{NEWEST}: the drivers built in"):
        _check_built_in(tally)
